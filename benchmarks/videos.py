"""The built-in talk as a video: from nothing, after an edit, and the memory of a long one.

Run: python benchmarks/videos.py [VOICE.onnx]
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import machine, peak_megabytes, verdict

from morphq import deck
from morphq._common.system import ffmpeg

# On a still slide, and over a long chapter of the film that is slowest to render.
EDITS = {
    "a still": ("Erlang worked this out for", "Erlang first worked this out for"),
    "a film": ("Mark each pole with a dot.", "Now mark each pole with a dot."),
}


def seconds_to_build(talk: Path, *options: str) -> float:
    """As a user would, from the command's start to its end."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "morphq", "deck", talk, "-o", talk.with_suffix(".mp4")]
    subprocess.run([*command, *options], check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def length_of(video: Path) -> float:
    log = subprocess.run(
        [ffmpeg.executable(), "-i", video], capture_output=True, check=False
    ).stderr
    hours, minutes, seconds = map(float, re.findall(rb"Duration: (\d+):(\d+):([\d.]+)", log)[0])
    return 3600 * hours + 60 * minutes + seconds


def report_times(folder: Path, *options: str) -> None:
    os.environ["MORPHQ_CACHE"] = str(folder / "cache")
    talk = deck.new(folder / "talk.md")
    first, length = seconds_to_build(talk, *options), length_of(video := folder / "talk.mp4")
    print(f"{first:.0f} s from nothing, for {length:.0f} s and {video.stat().st_size / 1e6:.0f} MB")
    verdict("first build over the video's length", first / length, 0.25, at_least=False)
    for name, (old, new) in EDITS.items():
        text = talk.read_text("utf-8")
        assert old in text
        talk.write_text(text.replace(old, new), "utf-8")
        again = seconds_to_build(talk, *options)
        verdict(f"{again:.1f} s for a sentence over {name}", again / first, 0.1, at_least=False)


def memory_for(folder: Path, repeats: int) -> tuple[float, float]:
    """Of every process, from nothing, with a recording of each slide; and the video's minutes."""
    os.environ["MORPHQ_CACHE"] = str(folder / "cache")
    (takes := folder / "takes").mkdir(parents=True)
    film = f"```morphq\nanimate zeros --seconds {repeats}\n```\n"
    slides = [f"# Slide\n::: notes\n{'Some words. ' * repeats}\n:::\n"] * 7
    (talk := folder / "talk.md").write_text("".join([film, *slides]))
    for number in range(1, 9):
        tone = ["-f", "lavfi", "-i", f"sine=d={2 * repeats}", takes / f"{number}.flac"]
        subprocess.run([ffmpeg.executable(), "-v", "error", *tone], check=True)
    paths = map(str, (talk, video := folder / "talk.mp4", takes))
    peak = peak_megabytes("import morphq.deck as d; d.build({!r}, {!r}, voice={!r})".format(*paths))
    return peak, length_of(video) / 60


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as name:
        report_times(Path(name, "silent"))
        for voice in sys.argv[1:]:
            print(f"with {Path(voice).name}")
            report_times(Path(name, "spoken"), "--voice", voice)
        short, long = (memory_for(Path(name, f"{repeats}"), repeats) for repeats in (12, 120))
        line = "{:.0f} MB for {:.0f} minutes, and {:.0f} MB for {:.0f}".format(*short, *long)
        verdict(line, long[0] / short[0], 1.2, at_least=False)
