"""Steps, layers and the numbers of a figure."""

import re
from pathlib import Path

import numpy as np
import pytest
from artists import named
from figures import pixels, rows
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from pytest import approx

from morphq import queues, roots, viz
from morphq._drawing import open_page
from morphq._drawing.layout.steps import showing
from morphq._drawing.marks import Chart

pytestmark = pytest.mark.usefixtures("coarse_meshes", "loosely_packed")
SIZE = (480, 270)


def keyed(own_axes):
    ax = Figure().add_subplot() if own_axes else None
    return viz.stretch([2, 8], ax=ax, models=["erlang", "fast", "parallel"])


@pytest.mark.parametrize("own_axes", [False, True])
def test_a_label_and_a_row_of_the_key_come_in_with_their_layer(own_axes):
    ax = viz.zeros(ax=Figure().add_subplot() if own_axes else None)
    first, second = (viz.save(ax, "a.svg", step=n).read_text("utf-8") for n in (1, 2))
    for sign in ('id="erlang-zeros"', "<!-- Erlang’s zeros -->"):
        assert (sign in first, sign in second) == (False, True)
    assert re.search(r"<!-- Roots( | -->.*<!-- )of", first, re.S) and "Szegő" not in second
    ax = keyed(own_axes)
    first, second = (viz.save(ax, "a.svg", step=n).read_text("utf-8") for n in (1, 2))
    for sign in ('id="key-fast-8"', "<!-- One fast queue"):
        assert (sign in first, sign in second) == (False, True)


def test_a_range_of_steps_shows_only_what_they_bring_in():
    with viz.theme(size=SIZE):
        ax = viz.zeros()
    assert set(rows(ax, step=(2, 3))) == {"unit-circle", "erlang-zeros", "szego-curve"}
    assert (pixels(ax, step=(1, 3)) == pixels(ax, step=3)).all()
    assert 'id="morphing-zeros"' not in viz.save(ax, "a.svg", step=(2, 3)).read_text("utf-8")
    with pytest.raises(ValueError, match="from first to last; got 3-2"):
        viz.save(ax, "a.png", step=(3, 2))


def test_a_step_may_take_the_stage_and_its_numbers_stay():
    with open_page(False, "", []) as page:
        for name, room in zip("abc", page.body.columns(1, 1, 1), strict=True):
            page.step(name)
            for earlier in page.figure.axes:
                page.steps.change(earlier, visible=False)
            chart = Chart(page, room, "", "")
            chart.line(([0, 1], [0, 1]), name, page.colors.ink)
            page.steps.change(chart.ax, position=page.share_of(page.body))
    figure = page.figure
    before, shown = [ax.get_position().bounds for ax in figure.axes], []
    with showing(figure, 2):
        shown = [ax.get_position().width for ax in figure.axes if ax.get_visible()]
    assert len(shown) == 1 and shown[0] > 1.7 * before[1][2]
    assert [ax.get_position().bounds for ax in figure.axes if ax.get_visible()] == before
    assert set(rows(figure, step=2)) == {"a", "b"}
    figure = viz.five_steps()
    for step, edit in ((2, "1. Drop"), (3, "2. Add"), (6, "5. Scale")):
        svg = viz.save(figure, "a.svg", step=step).read_text("utf-8")
        assert re.findall(r"<!-- (\d\. \w+)", svg) == [edit]


def test_figures_in_one_take_turns_and_its_layout_engine_shifts_nothing():
    with viz.theme(size=SIZE):
        figure = Figure(layout="constrained")
        left, right = figure.subplots(1, 2)
        viz.zeros(ax=left), viz.stretch(4, ax=right)
        left.annotate("Mine", (-1, 0), (-0.5, 0.5), xycoords="axes fraction")
    assert viz.steps(figure) == [
        "roots of unity",
        "Erlang’s zeros",
        "Szegő curve",
        "erlang",
        "morphing",
        "gap",
    ]
    assert "Mine" not in viz.save(figure, "a.svg", step=5).read_text("utf-8")
    assert "Mine" in viz.save(figure, "a.svg", step=6).read_text("utf-8")
    places = []
    figure.canvas.mpl_connect("draw_event", lambda _: places.append(right.get_position().bounds))
    for step in range(1, 7):
        viz.save(figure, "a.png", step=step)
    assert np.ptp(places, axis=0).max() < 1e-9
    assert places[0] != approx(right.get_position().bounds), "the engine has had its say"
    assert viz.steps(Figure()) == ["whole figure"]


def test_the_command_writes_every_step_or_one(morphq):
    line = "plot zeros --size 320x180"
    assert morphq(f"{line} --steps -o z.png") == (0, "z-1.png\nz-2.png\nz-3.png\nz-4.png\n", "")
    morphq(f"{line} --step 2 -o two.png"), morphq(f"{line} -o all.png")
    assert Path("two.png").read_bytes() == Path("z-2.png").read_bytes()
    assert Path("all.png").read_bytes() == Path("z-4.png").read_bytes()
    listed = morphq(f"{line} --list")[1]
    assert "2. Erlang’s zeros" in listed and "  erlang-zeros\n" in listed
    assert len(list(Path().iterdir())) == 6


def test_the_command_takes_ranges_and_explains(morphq):
    line = "plot zeros --size 320x180"
    assert morphq(f"{line} --steps 2-3 -o z.png") == (0, "z-2.png\nz-3.png\n", "")
    morphq(f"{line} --step 1–3 -o first.png"), morphq(f"{line} --step 2-3 -o later.png")
    assert (
        Path("first.png").read_bytes()
        == Path("z-3.png").read_bytes()
        != Path("later.png").read_bytes()
    )
    assert f"Caption:\n  {viz.caption(viz.zeros())}\n" in morphq(f"{line} --list")[1]
    Path("t.toml").write_text("explain = true")
    morphq(f"{line} --explain -o a.svg"), morphq(f"{line} --theme t.toml -o b.svg")
    assert Path("a.svg").read_bytes() == Path("b.svg").read_bytes()
    assert 'id="caption"' in Path("a.svg").read_text("utf-8")
    for bad, cause in (
        ("--steps 2-9", "from 1 to 4"),
        ("--step 2-", "a range such as"),
        ("--steps --step 1", "not both"),
    ):
        status, _, err = morphq(f"{line} {bad}")
        assert status == 2 and cause in err


def test_the_numbers_are_those_plotted_in_full_precision():
    found = rows(viz.zeros(8))
    assert set(found) == {"unit-circle", "morphing-zeros", "erlang-zeros", "szego-curve"}
    assert (found["erlang-zeros"] == roots.erlang_zeros(8)).all()
    assert set(rows(viz.zeros(8), step=1)) == {"unit-circle", "morphing-zeros"}
    panels = rows(viz.szego([6, 12]))
    assert panels["zeros-12"] == approx(12 * panels["zeros-12/2"])
    assert (panels["zeros-12/3"] == roots.erlang_zeros(12)).all()
    stick = rows(viz.landscape(3))["hockey-stick"]
    assert stick.imag == approx(queues.stretch(3, stick.real))
    contour = rows(viz.error_map(surface=True))["contour-0.1"]
    assert queues.morphing_error(contour.imag, contour.real) == approx(0.1, abs=1e-3)


@pytest.mark.parametrize("own_axes", [False, True])
def test_a_label_and_the_key_follow_a_layer_that_is_restyled(own_axes):
    ax = keyed(own_axes)
    viz.layers(ax)["erlang-8"][0].set(color="purple", marker="s")
    viz.save(ax, "a.png")
    (sample,) = named(ax.figure, "key-erlang-8")
    assert (to_hex(sample.get_markerfacecolor()), sample.get_marker()) == ("#800080", "s")
    ax = viz.zeros(ax=Figure().add_subplot() if own_axes else None)
    viz.layers(ax)["erlang-zeros"][0].set(color="purple")
    viz.save(ax, "a.png")
    assert [text.get_color() for text in ax.texts if "Erlang" in text.get_text()] == ["purple"]
