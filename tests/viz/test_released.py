"""Scripts and talk files count on each figure's type, steps and layers, and on its numbers.

The stored file has those of the release. For each layer of a CSV it has the mean of the points, or
null if they depend on how much of the plane is in view.
"""

import json
from pathlib import Path

import pytest
from figures import axes_for, only_in_full, rows
from pytest import approx

from morphq import viz
from morphq.gallery._items import FIGURES

LINES = (Path(__file__).parent / "stored" / "released.jsonl").read_text("utf-8").splitlines()


@pytest.mark.parametrize(
    "case",
    [
        case if case["on"] == "light" and not case["options"] else only_in_full(case)
        for case in map(json.loads, LINES)
    ],
    ids=lambda case: "-".join([case["figure"], *case["options"], case["on"]]),
)
def test_a_figure_keeps_what_was_released(case):
    name, options = case["figure"], case["options"]
    if case["on"] == "axes":
        options = options | {"ax": axes_for(name)}
    with viz.theme("paper" if case["on"] == "paper" else "light"):
        drawing = FIGURES[name](**options)
    assert (type(drawing).__name__, viz.steps(drawing)) == (case["type"], case["steps"])
    assert set(case["layers"]) <= set(viz.layers(drawing))
    found = rows(drawing)
    assert set(case["means"]) <= set(found)
    for layer, mean in case["means"].items():
        assert not mean or found[layer].mean() == approx(complex(*mean), rel=1e-6, abs=1e-7), layer
