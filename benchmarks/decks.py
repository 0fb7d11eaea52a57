"""The built-in talk: from nothing, after an edit, and in other formats; and its memory.

Run: python benchmarks/decks.py
"""

import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from measure import machine, peak_megabytes, verdict

from morphq import deck
from morphq._drawing.theme.themes import Theme
from morphq.deck._plan import Planner
from morphq.deck._reading.talk import read
from morphq.deck._render_queue import Clip, RenderQueue
from morphq.deck._report import Report


def seconds_to_build(talk: Path, output: str) -> float:
    """As a user would, from the command's start to its end."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "morphq", "deck", talk, "-o", talk.with_name(output)]
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start


def seconds_to_rebuild(talk: Path, output: str) -> float:
    """In a process that has built it before, as with --watch."""
    deck.build(talk, talk.with_name(output))
    talk.write_text(talk.read_text("utf-8") + "\n<!-- edited -->\n", "utf-8")
    start = time.perf_counter()
    deck.build(talk, talk.with_name(output))
    return time.perf_counter() - start


def seconds_of_film(talk: Path) -> float:
    report = Report(str(talk))
    slides = read(talk.read_text("utf-8"), talk.parent, report)
    planner = Planner(
        slides, Theme.built_in("light"), RenderQueue(talk.parent), report, talk.parent
    )
    return sum(view.seconds for view in planner.plan(False).views if isinstance(view, Clip))


def memory_for(folder: Path, seconds: int, ending: str) -> float:
    """Of the writer alone: the film is in the cache by then."""
    talk = folder / f"{seconds}.md"
    talk.write_text(f"```morphq\nanimate zeros --seconds {seconds}\n```")
    seconds_to_build(talk, "warm.pptx")
    output = folder / f"memory.{ending}"
    return peak_megabytes(f"from morphq import deck; deck.build({str(talk)!r}, {str(output)!r})")


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["MORPHQ_CACHE"] = str(folder / "cache")
        talk = deck.new(folder / "talk.md")
        first = seconds_to_build(talk, "talk.pptx")
        talk.write_text(talk.read_text("utf-8").replace("hockey stick", "long handle"), "utf-8")
        again = {
            ending: seconds_to_build(talk, f"talk.{ending}") for ending in ("pptx", "html", "pdf")
        }
        played = seconds_of_film(talk)
        print(f"from nothing {first:.0f} s, for {played:.0f} s of film")
        for ending, seconds in again.items():
            size = (folder / f"talk.{ending}").stat().st_size / 1e6
            watched = seconds_to_rebuild(talk, f"talk.{ending}")
            print(f"{ending:5} edited {seconds:.1f} s, watched {watched:.1f} s, {size:.1f} MB")
        verdict("first build over the films' length", first / played, 0.5, at_least=False)
        verdict("second build over the first", again["pptx"] / first, 0.1, at_least=False)
        for ending in ("pptx", "html"):
            short, long = (memory_for(folder, seconds, ending) for seconds in (12, 240))
            print(f"{ending:5} memory, with 12 s of film {short:.0f} MB, with 240 s {long:.0f} MB")
