"""A film of one's own at 1080p30, as a whole process, beside the same film in manim; and the time
from a save to a new sheet under --watch.

Run: python benchmarks/own_film.py. Set MANIM to manim's program if it is not on the path.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
from measure import machine, verdict

from morphq import roots

ROUNDS = 3
HERE = Path(__file__).resolve().parent
EXAMPLE = HERE.parent / "examples" / "zeros_zoom.py"
ANIMATE = [sys.executable, "-m", "morphq", "animate"]


def seconds_for(command: list[str | Path], folder: Path, tuned: str = "") -> float:
    start = time.perf_counter()
    environment = os.environ | {"MORPHQ_ZEROS": str(folder / "zeros.npz"), "MORPHQ_TUNED": tuned}
    subprocess.run(command, cwd=folder, env=environment, check=True, capture_output=True)
    return time.perf_counter() - start


def against_manim(manim: str, folder: Path) -> None:
    m = np.geomspace(2, 256, 720)
    zeros = np.full((len(m), 257), np.nan, complex)
    for row, found in zip(zeros, map(roots.erlang_zeros, m), strict=True):
        row[: len(found)] = found
    np.savez(folder / "zeros.npz", m=m, zeros=zeros, curve=roots.szego_curve())
    # Its cache of finished clips would make every round but the first a copy.
    theirs = [manim, "-r", "1920,1080", "--fps", "30", "--disable_caching", HERE / "manim_film.py"]
    runs = ([*ANIMATE, EXAMPLE], folder), (theirs, folder), (theirs, folder, "1")
    # The first round fills the caches of fonts and of text.
    times = np.array([[seconds_for(*run) for run in runs] for _ in range(ROUNDS + 1)])[1:].T
    for name, manims in zip(("a Dot for each zero", "one path for all"), times[1:], strict=True):
        line = f"morphq {np.median(times[0]):.1f} s, manim with {name} {np.median(manims):.1f} s"
        verdict(line, float(np.median(manims / times[0])), 4.5, at_least=True)


def from_save_to_sheet(folder: Path) -> None:
    film, text, waits = folder / "mine.py", EXAMPLE.read_text("utf-8"), []
    film.write_text(text, "utf-8")
    command, pipes = [*ANIMATE, film, "--sheet", "--watch"], {"stdout": subprocess.PIPE}
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.DEVNULL, **pipes) as watch:
        assert watch.stdout
        try:
            watch.stdout.readline()
            for servers in range(200, 200 + ROUNDS):
                start = time.perf_counter()
                film.write_text(text.replace("256", str(servers)), "utf-8")
                watch.stdout.readline()
                waits.append(time.perf_counter() - start)
        finally:
            watch.terminate()
    print(f"from a save to a new sheet: {np.median(waits):.2f} s")


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        from_save_to_sheet(Path(scratch))
        if program := shutil.which(os.environ.get("MANIM", "manim")):
            against_manim(program, Path(scratch))
        else:
            print("manim is not installed, so there is nothing to compare. conda-forge has it.")
