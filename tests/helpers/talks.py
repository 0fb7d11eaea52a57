"""Talks to test with, and ways to read or plan one without rendering it."""

import shutil
import tempfile
import warnings
from pathlib import Path

from PIL import Image

from morphq._common.checks import Mistakes
from morphq._drawing.theme.themes import Theme
from morphq.deck._plan import Planner
from morphq.deck._reading.talk import read
from morphq.deck._render_queue import RenderQueue
from morphq.deck._report import Report

STORED = Path(__file__).parents[1] / "deck" / "stored" / "version-1.md"
GREEN = (0, 160, 80)


def sample_in(folder):
    Image.new("RGB", (40, 40), GREEN).save(folder / "square.png")
    return Path(shutil.copy(STORED, folder / "talk.md"))


def _delivered(report):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            report.deliver()
        except Mistakes as mistakes:
            mistakes.warned = [str(warning.message) for warning in caught]
            raise
    return [str(warning.message).removeprefix("t.md, ") for warning in caught]


def talk_of(text):
    """The talk, and its warnings."""
    talk = read(text, Path(), report := Report("t.md"))
    return talk, _delivered(report)


def plan_of(text, theme="light"):
    talk = read(text, Path(), report := Report("t.md"))
    renders = RenderQueue(Path(tempfile.mkdtemp(dir=".")))
    plan = Planner(talk, Theme.built_in(theme), renders, report, Path()).plan(draft=False)
    return plan, _delivered(report)


def block(line):
    return f"```morphq\n{line}\n```\n"
