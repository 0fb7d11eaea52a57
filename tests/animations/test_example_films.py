"""The films in examples/ run as their first lines say, and show what they claim."""

import re
import runpy
from pathlib import Path

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, parts
from pytest import approx

from morphq import queues, roots

FOLDER = Path(__file__).parents[2] / "examples"
FILMS = {
    "zeros_zoom": "journey",
    "more_servers": "knee",
    "portrait": "meeting",
    "formula": "distances",
    "queue_and_curve": "filling",
    "own_pool": "staffing",
}


def example(name):
    found = runpy.run_path(str(FOLDER / f"{name}.py"))[FILMS[name]]
    return found() if callable(found) else found


def test_each_is_listed_and_fits_a_page():
    assert {file.stem for file in FOLDER.glob("*.py")} == set(FILMS)
    assert max(len(file.read_text("utf-8").splitlines()) for file in FOLDER.glob("*.py")) <= 50


@pytest.mark.parametrize(
    "name", [name if name == "own_pool" else only_in_full(name) for name in FILMS]
)
def test_its_command(morphq, name):
    text = (FOLDER / f"{name}.py").read_text("utf-8")
    (options,) = re.findall(rf'Run: morphq animate examples/{name}\.py(.*)"""', text)
    line = f"animate '{FOLDER / name}.py'{options} --size 160x90 --fps 1 -o a.mp4"
    assert morphq(line) == (0, "a.mp4\n", "")


@pytest.mark.parametrize(
    ("theme", "size"),
    [("light", (640, 360)), only_in_full("dark", (360, 360)), only_in_full("paper", (360, 640))],
)
@pytest.mark.parametrize("name", FILMS)
def test_its_words_are_whole_and_apart_and_its_numbers_right(name, theme, size):
    screen = Screen(example(name), theme, size)
    assert not [fault for chapter in screen.scene.chapters for fault in screen.faults(chapter.end)]
    marks, words = screen.marks(1), screen.words(1)
    if name == "zeros_zoom":
        assert marks["exact"] == approx(roots.erlang_zeros(256)) and "256" in words
    elif name == "more_servers":
        assert marks["morphing"].imag == approx(1 / (1 - marks["morphing"].real ** 16))
    elif name == "portrait":
        assert marks["pole"] == approx([1])
    elif name == "formula":
        lengths = [abs(line[1] - line[0]) for line in parts(marks["distances"])]
        assert 0.6**6 / np.prod(lengths) == approx(queues.stretch(6, 0.6) - 1)
    elif name == "queue_and_curve":
        assert marks["now"] == approx([0.93 + 1j * queues.stretch(4, 0.93)]) and "93%" in words
    else:
        assert queues.erlang_c(24, load=19.2) > 0.2 > queues.erlang_c(25, load=19.2)
        assert "25 servers" in words
