"""The user's own remarks."""

from pathlib import Path

import layout
import numpy as np
import pytest
from artists import points
from figures import pixels, rows
from matplotlib.figure import Figure
from pytest import approx

from morphq import queues, viz

pytestmark = pytest.mark.usefixtures("coarse_meshes", "loosely_packed")


def test_eight_marks_keep_clear_of_the_curves_and_of_each_other_and_a_ninth_is_refused():
    with viz.theme("dark", size=(960, 540)):
        ax = viz.stretch(4)
    for k, rho in enumerate(np.linspace(0.1, 0.85, 8)):
        at = rho, float(queues.stretch(4, rho))
        text = viz.mark(ax, at, f"Mark {k}")
        assert (text.xy, text.get_color(), text.get_fontfamily()[0]) == (at, "#eef1f5", "Lato")
    assert layout.faults(ax.figure, "stage") == []
    curve = ax.transData.transform(np.column_stack([(z := points(ax, "erlang-4")).real, z.imag]))
    for text in layout.drawn_texts(ax.figure):
        assert not text.words.startswith("Mark") or not text.box.count_contains(curve)
    assert len(viz.layers(ax)["mark"]) == 8 and "mark" not in rows(ax)
    with pytest.raises(ValueError, match="at most 8 marks"):
        viz.mark(ax, (0.5, 2), "One more")


def test_a_point_is_where_the_axes_read_so():
    assert viz.mark(viz.corner(), (-2, 3.5), "a").xy == (2, 3.5)
    too_low = viz.mark(target := viz.approximations(), (0, -0.75), "too low")
    assert too_low.xy == approx(viz.layers(target)["worst-fast"][0].get_xydata()[0])
    disc, teardrop = (figure := viz.conformal(8)).axes
    assert (viz.mark(figure, (0, 0), "a").axes, viz.mark(disc, (0, 0), "b").axes) == (
        teardrop,
        disc,
    )
    space = viz.landscape(3)
    mark = viz.mark(space, (0.5, 0), "On the hockey stick")
    space.figure.draw_without_rendering()
    stick = points(space, "hockey-stick")[2000]
    assert mark.xy == approx((stick.real, stick.imag))


@pytest.mark.parametrize(
    ("point", "words", "message"),
    [
        ((3, 0), "a", "x must be in view, from -1.1 to 1.1; got 3"),
        ((0, np.nan), "a", "point must be a number"),
        (1j, "a", "two numbers"),
        ((0, 0), " ", "needs words"),
        ((0, 0), 7, "must be text"),
        ((0, 0), "a" * 201, "at most 200 characters"),
    ],
)
def test_a_bad_mark_is_named(point, words, message):
    with pytest.raises(ValueError, match=message):
        viz.mark(viz.zeros(ax=Figure().add_subplot()), point, words)


def test_a_figure_that_is_not_ours_takes_none():
    with pytest.raises(ValueError, match="must hold one of morphq's figures"):
        viz.mark(Figure(), (0, 0), "a")


def test_the_command_takes_marks_as_people_type_them_and_their_words_stay_text(morphq):
    typed = "--mark '-0.5, 0: $5 & $\\x' --mark '(0,5; 50%):at 3:1'"
    assert morphq(f"plot zeros --size 480x270 {typed} -o z.png") == (0, "z.png\n", "")
    with viz.theme(size=(480, 270)):
        ax = viz.zeros()
    plain = pixels(ax)
    viz.mark(ax, (-0.5, 0), "$5 & $\\x"), viz.mark(ax, (0.5, 0.5), "at 3:1")
    assert (pixels(ax) != plain).any() and Path("a.png").read_bytes() == Path("z.png").read_bytes()
    for bad in ("here", "1: here", "0,0:", "a,b: here"):
        status, _, err = morphq(f"plot zeros --mark '{bad}'")
        assert (status, err.count("\n")) == (2, 1)
    assert not Path("zeros.png").exists()
