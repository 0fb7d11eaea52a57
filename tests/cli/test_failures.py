"""Ctrl-C, a full disk, and an encoder that dies: one line, no leftovers, the old output intact."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil
import pytest
from commands import MORPHQ, run
from figures import only_in_full
from systems import posix_only

pytestmark = posix_only
LONG_FILM = ["animate", "correction", "--seconds", "600", "--size", "320x180"]


def contents():
    return {path.as_posix(): path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def with_old_output(output):
    old = Path(output + "frame-00001.png" if output.endswith("/") else output)
    old.parent.mkdir(exist_ok=True)
    old.write_text("old")
    return contents()


def heed_signals():
    """A shell that runs the tests in the background, or nohup, hands them down ignored."""
    for number in (signal.SIGINT, signal.SIGHUP):
        signal.signal(number, signal.SIG_DFL)


def has_written():
    parts = list(Path().rglob(".morphq-*.part"))
    written = [*parts, *(file for part in parts if part.is_dir() for file in part.rglob("*"))]
    return any(file.is_file() and file.stat().st_size for file in written)


def encoder_of(process):
    """Wait until the process has an ffmpeg at work on the film itself."""
    deadline = time.monotonic() + 300
    while process.poll() is None and time.monotonic() < deadline:
        for child in process.children(recursive=True):
            with suppress(psutil.Error, OSError):
                if (
                    "ffmpeg" in child.name()
                    and "pipe:0" in child.cmdline()
                    and "palettegen" not in child.cmdline()
                    and has_written()
                ):
                    return child
        time.sleep(0.02)
    process.kill()
    pytest.fail("no encoder started")


@pytest.mark.parametrize(
    ("command", "output", "victim", "sent", "status", "message"),
    [
        (LONG_FILM, "a.mp4", "group", "SIGINT", 130, "interrupted"),
        only_in_full(LONG_FILM, "a.gif", "morphq", "SIGINT", 130, "interrupted"),
        only_in_full(LONG_FILM, "a/", "morphq", "SIGTERM", 130, "interrupted"),
        (LONG_FILM, "a.mp4", "encoder", "SIGKILL", 1, "encoder was stopped"),
        only_in_full(LONG_FILM, "a.webm", "encoder", "SIGTERM", 1, "encoder failed"),
        only_in_full(["gallery", "morph"], "a/", "group", "SIGINT", 130, "interrupted"),
        only_in_full(LONG_FILM, "a.mp4", "group", "SIGHUP", 130, "interrupted"),
        only_in_full(["gallery", "morph"], "a/", "group", "SIGHUP", 130, "interrupted"),
    ],
)
def test_a_signal(command, output, victim, sent, status, message):
    before, sent = with_old_output(output), getattr(signal, sent)
    process = psutil.Popen(
        [*MORPHQ, *command, "-o", output],
        stderr=subprocess.PIPE,
        text=True,
        start_new_session=True,
        preexec_fn=heed_signals,
    )
    encoder = encoder_of(process)
    if victim == "group":
        os.killpg(process.pid, sent)
    else:
        (encoder if victim == "encoder" else process).send_signal(sent)
    err = process.communicate(timeout=300)[1]
    assert (process.returncode, err.count("\n")) == (status, 1), err
    assert message in err
    assert not encoder.is_running()
    assert contents() == before


@pytest.mark.parametrize(
    "line",
    [
        "animate correction --draft -o a.mp4",
        *(
            only_in_full(f"animate correction --draft -o {name}")
            for name in ("a.webm", "a.gif", "a.webp", "a/")
        ),
        "plot zeros -o a.png",
        "zeros 1e4 -o a.csv",
    ],
)
def test_a_disk_that_takes_no_more(line):
    """A cap on file size makes writes fail as a full disk does."""
    import resource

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


def test_a_script_whose_terminal_closes_tidies_and_then_dies_of_the_signal():
    before = with_old_output("a.mp4")
    code = "from morphq import animations as a; a.morph().save('a.mp4', seconds=600, draft=True)"
    process = psutil.Popen([sys.executable, "-c", code], preexec_fn=heed_signals)
    encoder = encoder_of(process)
    process.send_signal(signal.SIGHUP)
    assert process.wait(300) == -signal.SIGHUP
    assert not encoder.is_running()
    assert contents() == before


@pytest.mark.full
def test_workers_end_when_their_parent_is_killed():
    process = psutil.Popen([*MORPHQ, "gallery", "morph"])
    encoder_of(process)
    family = process.children(recursive=True)
    process.kill(), process.wait()

    def alive(child):
        with suppress(psutil.NoSuchProcess):
            return child.status() != psutil.STATUS_ZOMBIE

    deadline = time.monotonic() + 300
    while any(map(alive, family)) and time.monotonic() < deadline:
        time.sleep(0.02)
    assert not any(map(alive, family))
    assert not list(Path().rglob("morph.mp4"))
