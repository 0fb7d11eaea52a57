"""How each house mark looks. Figures and films both read it here, in a slide's ems."""

from typing import Any, Literal, NamedTuple

import numpy as np

from .strokes import DOT, Dash, Weight

Shape = Literal["dot", "ring", "diamond"]
_SMALLEST_DOT = 0.25


class LineLook(NamedTuple):
    """``name`` is the mark's own, and ``role`` is that of its colour in the palette."""

    name: str
    role: str
    weight: float = Weight.LINE
    dash: Any = Dash.SOLID


class ZerosLook(NamedTuple):
    name: str
    role: str
    shape: Shape


CIRCLE = LineLook("unit-circle", "guide", Weight.THIN)
SZEGO = LineLook("szego-curve", "szego")
# The two rails, parallel and fast, are grey.
MODELS = {
    look.name: look
    for look in (
        LineLook("erlang", "erlang"),
        LineLook("morphing", "morphing", dash=Dash.DASHED),
        LineLook("parallel", "muted", Weight.THIN),
        LineLook("fast", "muted", Weight.THIN, Dash.LONG),
        LineLook("sakasegawa", "sakasegawa", dash=Dash.DASH_DOT),
        LineLook("schwartz", "schwartz", dash=Dash.DOTTED),
    )
}
ZEROS = {
    "erlang": ZerosLook("erlang-zeros", "erlang", "dot"),
    "morphing": ZerosLook("morphing-zeros", "morphing", "ring"),
    "exponential": ZerosLook("exponential-zeros", "ink", "diamond"),
}


def zero_size(m: float, unit: float) -> float:
    """A zero's diameter. It follows the room between m points on a circle of ``unit`` ems."""
    room = 2 * np.pi * unit / m
    return float(min(max(0.46 * room**0.42, _SMALLEST_DOT), DOT, 0.09 * unit + 0.17))


def ring_for(size: float) -> tuple[float, float]:
    """The diameter and the weight of a ring that goes with such dots. A large one can hold one."""
    diameter = np.interp(size, [0, _SMALLEST_DOT, DOT], [0, 0.2, 1.58 * DOT])
    return float(diameter * max(size / DOT, 1)), 0.2 * size
