"""The new figure and the new film in the page on architecture meet what the tests demand. And a
slip in a new one names its file, and leaves the other commands alone."""

import re
import runpy
from pathlib import Path

import layout
import numpy as np
import pytest
from artists import xy
from figures import SLIDE
from films import Screen
from matplotlib.figure import Figure
from pytest import approx

from morphq import queues, viz
from morphq._drawing.theme import phrasebook

PAGE = (Path(__file__).parents[2] / "docs/architecture.md").read_text("utf-8")


def example(kind, package, change=lambda source: source):
    """As a module of that package."""
    (source,) = re.findall(rf"^```python {kind}\n(.*?)^```", PAGE, re.M | re.S)
    Path("_knee.py").write_text(change(source), "utf-8")
    return runpy.run_path(str(Path("_knee.py").resolve()), run_name=f"{package}._knee")["knee"]


@pytest.fixture
def added(monkeypatch):
    def add(function):
        monkeypatch.setattr(viz, "knee", function, raising=False)
        monkeypatch.setattr(viz, "__all__", [*viz.__all__, "knee"])

    return add


def test_the_figure(added, morphq):
    added(knee := example("figure", "morphq.viz"))
    with viz.theme(size=SLIDE):
        ax = knee()
    assert layout.faults(ax.figure, "stage") == []
    assert viz.steps(ax) == ["curve", "knee"] and "utilization" in viz.caption(ax)
    rho, time = xy(ax, "knee")
    assert queues.stretch(8, rho) == approx(time, abs=1e-3) and time == [2]
    assert knee(ax=(own := Figure().add_subplot())) is own
    assert morphq("plot knee -m 4 --steps --explain --size 320x180")[:2] == (
        0,
        "knee-1.png\nknee-2.png\n",
    )


def test_the_film():
    screen = Screen(example("film", "morphq.animations._films")())
    assert len(screen.scene.chapters) == 3
    assert np.ptp(screen.marks(0.1)["erlang"].real) < np.ptp(screen.marks(1)["erlang"].real)
    assert queues.stretch(8, screen.marks(1)["knee"].real) == approx(2, abs=1e-3)
    for _, end, caption in screen.scene.chapters:
        assert len(caption.split()) <= 10 and not screen.hard_to_read(end) + screen.faults(end)
    first, soon = (screen.scene.frame(t, size=(320, 180)) for t in (0, 0.05))
    assert (first != soon).any()


def test_a_missing_parameters_section_names_its_file_and_stops_no_other_command(added, morphq):
    added(example("figure", "morphq.viz", lambda source: source.replace("Parameters", "Notes")))
    status, _, err = morphq("plot knee")
    assert status == 2 and "_knee.py: the docstring of knee must describe m under Parameters" in err
    assert morphq("plot zeros --list")[0] == morphq("plot --help")[0] == 0


def test_a_phrase_that_is_not_written_out_names_its_line_and_the_others_are_still_read():
    Path("_knee.py").write_text('say("One")\nsay(words)\nsentences("Two", f"{three}")')
    with pytest.warns(
        UserWarning, match=r"_knee.py, line [23]: a phrase must be written"
    ) as caught:
        assert list(phrasebook._said_in(Path("_knee.py"))) == ["One", "Two"]
    assert len(caught) == 2
