"""The user's Axes are theirs: what they hold stays as it was, and is not taken for ours."""

import layout
import matplotlib
import pytest
from figures import TAKE_AXES, axes_for, rows, some_in_quick
from matplotlib.figure import Figure

from morphq import viz
from morphq.gallery._items import FIGURES

pytestmark = pytest.mark.usefixtures("coarse_meshes", "loosely_packed")


@pytest.mark.parametrize("name", some_in_quick(TAKE_AXES))
def test_what_the_axes_held_stays_through_two_drawings_and_a_clearing(name):
    before, figure = dict(matplotlib.rcParams.copy()), Figure(figsize=(12, 6), dpi=50)
    ax, neighbour = axes_for(name, figure, 121), figure.add_subplot(122)
    neighbour.plot([0, 1], [1, 0], gid="neighbour")
    (line,) = ax.plot([0.25, 0.5], [1.5, 2], label="mine", gid="mine")
    legend, alone = ax.legend(), FIGURES[name](ax=axes_for(name))

    assert FIGURES[name](ax=ax, title="Mine") is ax
    assert (ax.get_title(), ax.get_legend(), ax.lines[0]) == ("Mine", legend, line)
    assert ax.get_legend_handles_labels() == ([line], ["mine"])
    assert figure.axes == [ax, neighbour] and not (figure.texts or figure.artists)
    assert set(viz.layers(ax)) == {"mine", *viz.layers(alone)}
    assert set(viz.layers(neighbour)) == {"neighbour"}
    found, first = rows(ax), rows(ax, step=1)
    assert set(found) - {"mine"} == {"neighbour", *rows(alone)}
    if ax.axison:
        assert found["mine"].tolist() == first["mine"].tolist() == [0.25 + 1.5j, 0.5 + 2j]

    limits, names = (ax.get_xlim(), ax.get_ylim()), viz.steps(alone)
    FIGURES[name](ax=ax)
    assert (ax.get_xlim(), ax.get_ylim(), viz.steps(ax)) == (*limits, names * 2)
    assert viz.save(figure, "both.png").stat().st_size
    ax.clear()
    assert (viz.steps(ax), viz.caption(ax), viz.layers(ax)) == (["whole figure"], "", {})
    assert viz.steps(FIGURES[name](ax=ax)) == names
    assert dict(matplotlib.rcParams.copy()) == before


@pytest.mark.parametrize("name", some_in_quick(n for n in FIGURES if n not in TAKE_AXES))
def test_a_figure_of_several_panels_keeps_to_its_subfigure(name):
    figure = Figure(figsize=(12, 6), dpi=50)
    mine, given = figure.subfigures(1, 2)
    (line,) = mine.add_subplot().plot([0, 1], gid="mine")
    assert FIGURES[name](fig=given, title="Mine") is given
    assert given.get_suptitle() == "Mine"
    assert all(ax.bbox.xmin > mine.bbox.xmax for ax in given.axes if ax is not line.axes)
    assert viz.layers(mine) == {"mine": [line]} and "mine" not in viz.layers(given)
    assert (viz.caption(mine), viz.caption(given)) == ("", viz.caption(figure))
    assert viz.save(figure, "both.png").stat().st_size


def test_clearing_one_of_two_leaves_the_steps_of_the_other():
    left, right = Figure().subplots(1, 2)
    viz.zeros(ax=left), viz.stretch(4, ax=right)
    assert viz.caption(left.figure) == f"{viz.caption(left)}\n\n{viz.caption(right)}"
    left.clear()
    assert viz.steps(right) == ["erlang", "morphing", "gap"]
    assert set(rows(right, step=1)) == {"erlang-4"}


def test_a_key_is_not_the_legend_and_its_samples_are_no_numbers():
    ax = Figure().add_subplot()
    ax.plot([0, 1], label="mine")
    legend = ax.legend(loc="lower right")
    viz.stretch([2, 8], ax=ax, models=["erlang", "fast", "parallel"])
    assert ax.get_legend() is legend and "key-fast-8" in viz.layers(ax)
    assert {layer.partition("-")[0] for layer in rows(ax)} == {"mine", "erlang", "fast", "parallel"}


def test_one_panel_of_ours_has_its_own_layers_and_the_returned_axes_have_all():
    disc, teardrop = viz.conformal(8).axes
    assert "szego-curve" in viz.layers(teardrop) and "szego-curve" not in viz.layers(disc)
    assert {"title", "erlang-zeros-magnified"} <= set(viz.layers(viz.zeros(256)))


@pytest.mark.parametrize("engine", [None, "compressed"])
@pytest.mark.parametrize("name", ["zeros", "distances", "corner"])
def test_labels_stay_inside_the_users_figure(name, engine):
    with viz.theme("light", size=(960, 540)):
        figure = Figure(layout=engine)
        FIGURES[name](ax=figure.subplots(1, 2)[0])
        assert layout.faults(figure, "light") == []


@pytest.mark.parametrize("name", ["zeros", "numbers-game", "corner", "stretch", "error-bound"])
@pytest.mark.full
def test_a_label_stays_within_small_axes(name):
    with viz.theme(size=(960, 540)):
        ax = FIGURES[name](ax=Figure().subplots(2, 2)[0, 0], title=False)
    viz.save(ax, "a.png")
    for text in ax.texts:
        assert all(ax.bbox.padded(4).contains(*at) for at in text.get_window_extent().corners())
