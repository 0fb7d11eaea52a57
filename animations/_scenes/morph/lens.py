"""A lens that grows out of the morph film's chart, to show the gap between its two curves."""

import numpy as np

from ...._common.types import Complexes
from ...._drawing.layout.box import Box
from ...._drawing.marks.easing import between
from ...._drawing.marks.queue import Look
from ..._chart import CURVE
from ..._pen import READOUT, Pen
from ..._timeline import Moment

# In ems: the dashes of the morphing model's curve.
DASHES = 1.0, 0.6
# In ems: the radius of the ring round the place that is magnified.
_RING = 1.0
# The gap is magnified to this share of the lens's radius, and the curves rise at most so steeply.
_GAP, _SLOPE = 0.55, 0.2


def lens_on(chart: Box) -> tuple[complex, float]:
    """Its centre and its radius: over the flat part of the curves."""
    radius = min(0.41 * chart.height, 0.25 * chart.width)
    if chart.width < 2 * chart.height:
        return complex(chart.left + radius + 0.8, chart.top - radius - 0.2), radius
    return complex(chart.left + 0.31 * chart.width, chart.top - radius + 0.8), radius


def _growing(now: Moment, chart: Box, spot: complex) -> tuple[complex, float]:
    (centre, radius), grown = lens_on(chart), now.progress("magnify")
    return between(spot, centre, grown), between(_RING, radius, grown)


def draw_beam(pen: Pen, now: Moment, chart: Box, spot: complex) -> None:
    colors, (centre, radius) = pen.page.colors, _growing(now, chart, spot)
    if abs(centre - spot) > radius + _RING:
        # A beam between the two tangents that the ring and the lens share.
        turn = np.arccos((_RING - radius) / abs(centre - spot))
        sides = (centre - spot) / abs(centre - spot) * np.exp(1j * turn * np.array([1, -1]))
        beam = np.append(spot + _RING * sides, centre + radius * sides[::-1])
        pen.area("beam", beam, colors.guide, alpha=0.08)


def draw_lens(
    pen: Pen, now: Moment, chart: Box, exact: Complexes, low: Complexes, widest: int, verdict: str
) -> None:
    """The curves are points of the page, and farthest apart at the point of that number."""
    colors, grown = pen.page.colors, now.progress("magnify")
    spot, full = (exact[widest] + low[widest]) / 2, lens_on(chart)[1]
    (centre, radius), gap = _growing(now, chart, spot), abs(exact[widest] - low[widest])
    power = between(1, _GAP * full / max(gap, 0.05), grown)
    # To leave room for the verdict, the curves stand a little high in it, and are drawn out
    # sideways until they are not steep.
    step = low[widest + 5] - low[widest - 5]
    wider = between(1, max(step.imag / step.real / _SLOPE, 1), grown)
    edges = [curve - spot for curve in (exact, low)]
    edges = [0.24j * radius * grown + power * (wider * e.real + 1j * e.imag) for e in edges]

    pen.dots("ring", spot, _RING, None, stroke=colors.ink, width=0.14)
    pen.dots("lens", centre, radius, colors.background)
    inside = [_within(edge, radius) for edge in edges]
    band = np.append(inside[0], inside[1][::-1])
    pen.area("shortfall", centre + band, Look.of(colors, "morphing").server)
    pen.line("magnified-erlang", centre + inside[0], colors.erlang, 1.3 * CURVE)
    pen.line("magnified-morphing", centre + inside[1], colors.morphing, 1.3 * CURVE, dashes=DASHES)
    pen.dots("lens-rim", centre, radius, None, stroke=colors.ink, width=0.2)
    with pen.faded(now.shown("gap")):
        ends = centre + np.array([edge[widest] for edge in edges])
        pen.line("gap", ends, colors.ink, 0.2)
        pen.dots("gap-ends", ends, 0.34, colors.ink)
        look = {"align": "center", "bold": True, "width": int(1.6 * full)}
        pen.text(centre - 0.45j * full, verdict, READOUT, **look)


def _within(curve: Complexes, radius: float) -> Complexes:
    """The part of a curve, which runs from left to right, that is that near to 0."""
    x = np.linspace(-radius, radius, 200)
    points = x + 1j * np.interp(x, curve.real, curve.imag)
    return points[abs(points) < radius]
