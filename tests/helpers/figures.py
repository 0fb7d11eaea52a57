"""One build of each figure for all the checks that only read it, and ways to read one."""

import csv
import functools
import inspect
import io

import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

from morphq import viz
from morphq.gallery._items import FIGURES

# Layout does not depend on the number of pixels, so a small picture stands in for a large one.
SLIDE = (800, 450)
TAKE_AXES = [
    name for name, figure in FIGURES.items() if "ax" in inspect.signature(figure).parameters
]


def only_in_full(*values):
    """A case that `make test` leaves to `.ci/run`."""
    return pytest.param(*values, marks=pytest.mark.full)


def some_in_quick(names):
    """For a mechanism that all figures share: `make test` tries these, and `.ci/run` the rest."""
    quick = ("zeros", "field", "corner", "birthday", "series", "five-steps")
    return [name if name in quick else only_in_full(name) for name in names]


def some_films_in_quick(names):
    """The same for films, each of which takes a second to rehearse."""
    return [name if name in ("correction", "szego") else only_in_full(name) for name in names]


@functools.cache
def slide(name):
    """With its defaults. Do not change it."""
    with viz.theme(size=SLIDE):
        return FIGURES[name]()


def whole(drawing):
    return drawing.get_figure(root=True)


def axes_for(name, figure=None, place=111, **options):
    in_3d = name == "landscape" or options.get("surface")
    return (figure or Figure()).add_subplot(place, projection="3d" if in_3d else None)


def pixels(drawing, **options):
    with Image.open(viz.save(drawing, "a.png", **options)) as image:
        return np.asarray(image, int)


def rows(drawing, **options):
    """Its CSV, as complex numbers by layer."""
    found = {}
    table = csv.reader(io.StringIO(viz.save(drawing, "a.csv", **options).read_text("utf-8")))
    assert next(table) == ["layer", "x", "y"]
    for layer, x, y in table:
        found.setdefault(layer, []).append(complex(float(x), float(y)))
    return {layer: np.array(points) for layer, points in found.items()}
