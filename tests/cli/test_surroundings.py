"""Real processes in awkward surroundings."""

import os
import subprocess
import sys
from pathlib import Path

import pytest
from commands import MORPHQ, run
from PIL import Image
from systems import posix_only


def test_the_number_commands_never_import_matplotlib():
    code = """
import sys
from morphq.cli import main
for line in ("zeros 8", "queue -m 8 --rho .5", "poly 3", "simulate -m 1 --rho .1 --customers 1e3"):
    assert main(line.split()) == 0
sys.exit("matplotlib" in sys.modules)
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).returncode == 0


def test_the_quick_commands_import_neither_scipy_nor_mpmath():
    code = """
import sys
from morphq.cli import main
for line in ("zeros 8", "zeros 1e4 --of exponential", "queue -m 8 --rho .5", "poly 3"):
    assert main(line.split()) == 0
sys.exit(sorted({"scipy", "mpmath", "rich"} & set(sys.modules)) or 0)
"""
    assert subprocess.run([sys.executable, "-c", code], capture_output=True).stderr == b""


@pytest.mark.full
def test_workers_bear_output_at_start_up():
    Path("site").mkdir()
    Path("site/sitecustomize.py").write_text(
        'import os\nprint("buffered")\nos.write(1, b"\\x80 no end of line")'
    )
    paths = [str(Path("site").resolve()), *filter(None, [os.environ.get("PYTHONPATH")])]
    result = run("gallery", "diagram", "-o", "g", env={"PYTHONPATH": os.pathsep.join(paths)})
    assert (result.returncode, result.stderr) == (0, b"")
    assert Path("g/diagram.png").exists()


@pytest.mark.full
def test_the_gallery_does_not_run_the_callers_script_again():
    Path("talk.py").write_text(
        'from morphq.cli import main\nprint("once")\nmain(["gallery", "diagram", "-o", "g"])'
    )
    result = subprocess.run([sys.executable, "talk.py"], capture_output=True, text=True)
    assert (result.stdout, result.stderr) == (f"once\ng{os.sep}index.html\n", "")


def test_a_closed_pipe_ends_quietly():
    with subprocess.Popen(
        [*MORPHQ, "zeros", "1e5"], stdout=subprocess.PIPE, stderr=subprocess.PIPE
    ) as process:
        assert process.stdout.readline().split() == [b"k", b"re", b"im"]
        process.stdout.close()
        assert process.stderr.read() == b""
    assert process.returncode == 0


def test_a_closed_pipe_as_windows_reports_it():
    code = """
import errno, io, sys
from morphq.cli import main
class Closed(io.TextIOWrapper):
    def write(self, text):
        raise OSError(errno.EINVAL, "Invalid argument")
sys.stdout = Closed(sys.stdout.detach())
sys.exit(main(["zeros", "8"]))
"""
    result = subprocess.run([sys.executable, "-c", code], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")


@pytest.mark.parametrize("encoding", ["ascii", "cp1252"])
def test_a_narrow_encoding(encoding):
    env = {"PYTHONIOENCODING": encoding}
    assert b"Szego" in run("plot", "zeros", "--help", env=env).stdout
    written = run("poly", "3", "-o", "Szegő.txt", env=env)
    assert Path(os.fsdecode(written.stdout.strip())).exists()


@pytest.mark.full
def test_no_display_no_home_and_a_hostile_matplotlibrc():
    settings = [
        "text.usetex: True",
        "savefig.bbox: tight",
        "figure.autolayout: True",
        "backend: TkAgg",
    ]
    Path("matplotlibrc").write_text("\n".join([*settings, "font.size: 40", "savefig.dpi: 10"]))
    # Nothing can be made under a file, even by root.
    env = {
        "HOME": str(Path("matplotlibrc").resolve()),
        "DISPLAY": "",
        "XDG_CONFIG_HOME": "",
        "XDG_CACHE_HOME": "",
    }
    for line in ("plot five-steps", "animate morph --at 1"):
        result = run(*line.split(), env=env)
        assert (result.returncode, result.stderr) == (0, b"")
        with Image.open(result.stdout.strip()) as image:
            assert image.size == (1920, 1080)


@posix_only
def test_progress_shows_on_a_terminal():
    import pty

    screen, terminal = pty.openpty()
    line = [*MORPHQ, "animate", "zeros", "--size", "160x90", "--seconds", "0.2"]
    result = subprocess.run(
        line, stdout=subprocess.PIPE, stderr=terminal, env=os.environ | {"TERM": "xterm"}
    )
    assert result.stdout == b"zeros.mp4\n"
    assert b"Rendering zeros" in os.read(screen, 65536)
    os.close(screen), os.close(terminal)
