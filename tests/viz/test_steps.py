"""Steps, layers and the numbers of a figure."""

import csv
import io
import re
from pathlib import Path

import numpy as np
import pytest
from artists import named
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from PIL import Image
from pytest import approx

from morphq import queues, roots, viz
from morphq._drawing.layout.record import parts_of
from morphq.gallery._items import FIGURES

pytestmark = pytest.mark.usefixtures("coarse_meshes")
SIZE = (480, 270)


def pixels(drawing, **options):
    with Image.open(viz.save(drawing, "a.png", **options)) as image:
        return np.asarray(image, int)


def rows(drawing, **options):
    found = {}
    table = csv.DictReader(io.StringIO(viz.save(drawing, "a.csv", **options).read_text("utf-8")))
    assert table.fieldnames == ["layer", "x", "y"]
    for row in table:
        found.setdefault(row["layer"], []).append(complex(float(row["x"]), float(row["y"])))
    return {layer: np.array(points) for layer, points in found.items()}


def places(figure):
    """Where each text and each panel stands, as last drawn."""
    parts = [part for part in parts_of(figure) if hasattr(part, "get_position")]
    return [repr(part.get_position()) for part in parts]


@pytest.mark.parametrize("name", FIGURES)
def test_each_step_adds_something_and_moves_nothing(name):
    with viz.theme(size=SIZE):
        drawing = FIGURES[name]()
    whole, names = pixels(drawing), viz.steps(drawing)
    before, last = places(drawing.get_figure(root=True)), np.full_like(whole, 255)
    assert len(set(names)) == len(names) > 1
    for step in range(1, len(names) + 1):
        picture = pixels(drawing, step=step)
        assert (picture != last).any(), names[step - 1]
        # Whatever shifted would leave background where there was ink.
        erased = (last[..., :3].max(axis=-1) < 128) & (picture[..., :3].min(axis=-1) > 250)
        assert erased.sum() < 40, names[step - 1]
        assert places(drawing.get_figure(root=True)) == before
        last = picture
    assert (last == whole).all()


@pytest.mark.parametrize("own_axes", [False, True])
def test_a_row_of_the_key_comes_in_with_its_layer(own_axes):
    ax = viz.zeros(ax=Figure().add_subplot() if own_axes else None)
    first, second = (viz.save(ax, "a.svg", step=n).read_text("utf-8") for n in (1, 2))
    for sign in ('id="erlang-zeros"', 'id="key-erlang-zeros"', "<!-- Erlang’s zeros, "):
        assert (sign in first, sign in second) == (False, True)
    assert "<!-- Roots of unity" in first
    assert "Szegő" not in second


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


@pytest.mark.parametrize("name", FIGURES)
def test_every_line_is_a_listed_layer_and_every_figure_has_numbers(name):
    drawing = FIGURES[name]()
    layers = viz.layers(drawing)
    for line in (p for p in parts_of(drawing.get_figure(root=True)) if isinstance(p, Line2D)):
        assert line in layers[line.get_gid()]
    # EPS would draw anything that is partly clear as solid.
    assert {part.get_alpha() for part in parts_of(drawing.get_figure(root=True))} <= {None, 1}
    found = rows(drawing)
    assert found
    assert {re.sub(r"/\d$", "", layer) for layer in found} <= set(layers)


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
def test_the_key_follows_a_layer_that_is_restyled(own_axes):
    ax = viz.zeros(ax=Figure().add_subplot() if own_axes else None)
    viz.layers(ax)["erlang-zeros"][0].set(color="purple", marker="s")
    viz.save(ax, "a.png")
    (sample,) = named(ax.figure, "key-erlang-zeros")
    assert (to_hex(sample.get_markerfacecolor()), sample.get_marker()) == ("#800080", "s")
