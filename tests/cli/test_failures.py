"""Ctrl-C, a full disk, and an encoder that dies: one line, no leftovers, the old output intact."""

import os
import resource
import signal
import subprocess
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from commands import MORPHQ, run

LONG_FILM = ["animate", "morph", "--seconds", "600", "--size", "320x180"]


def contents():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def with_old_output(output):
    old = Path(output + "frame-00001.png" if output.endswith("/") else output)
    old.parent.mkdir(exist_ok=True)
    old.write_text("old")
    return contents()


def encoder_of(process):
    """Wait until the process has an ffmpeg at work on the film itself."""
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        for child in process.children(recursive=True):
            with suppress(psutil.Error):
                if (
                    "ffmpeg" in child.name()
                    and "pipe:0" in child.cmdline()
                    and "palettegen" not in child.cmdline()
                ):
                    time.sleep(0.2)
                    return child
        time.sleep(0.02)
    process.kill()
    pytest.fail("no encoder started")


@pytest.mark.parametrize(
    ("command", "output", "victim", "sent", "status", "message"),
    [
        (LONG_FILM, "a.mp4", "group", signal.SIGINT, 130, "interrupted"),
        (LONG_FILM, "a.gif", "morphq", signal.SIGINT, 130, "interrupted"),
        (LONG_FILM, "a/", "morphq", signal.SIGTERM, 130, "interrupted"),
        (LONG_FILM, "a.mp4", "encoder", signal.SIGKILL, 1, "encoder was stopped"),
        (LONG_FILM, "a.webm", "encoder", signal.SIGTERM, 1, "encoder failed"),
        (["gallery", "morph"], "a/", "group", signal.SIGINT, 130, "interrupted"),
    ],
)
def test_a_signal(command, output, victim, sent, status, message):
    before = with_old_output(output)
    process = psutil.Popen(
        [*MORPHQ, *command, "-o", output],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        # A shell that runs the tests in the background would hand down an ignored SIGINT.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    )
    encoder = encoder_of(process)
    if victim == "group":
        os.killpg(process.pid, sent)
    else:
        (encoder if victim == "encoder" else process).send_signal(sent)
    err = process.communicate(timeout=60)[1]
    assert (process.returncode, err.count("\n")) == (status, 1), err
    assert message in err
    assert not encoder.is_running()
    assert contents() == before


@pytest.mark.parametrize(
    "line",
    [
        *(
            f"animate morph --draft -o {name}"
            for name in ("a.mp4", "a.webm", "a.gif", "a.webp", "a/")
        ),
        "plot zeros -o a.png",
        "zeros 1e4 -o a.csv",
    ],
)
def test_a_disk_that_takes_no_more(line):
    """A cap on file size makes writes fail as a full disk does."""
    import matplotlib.font_manager  # noqa: F401 (so that its cache is not written under the cap)

    before = with_old_output(line.split()[-1])
    result = run(
        *line.split(),
        env={"PYTHONDONTWRITEBYTECODE": "1"},  # the cap would leave cut-off .pyc files behind
        text=True,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (9000, 9000)),
    )
    assert (result.returncode, result.stderr) == (
        1,
        f"morphq: cannot write '{line.split()[-1].rstrip('/')}': File too large\n",
    )
    assert contents() == before
