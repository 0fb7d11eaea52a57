"""The morph film's dial of the utilization, which becomes the axis of its chart."""

import numpy as np

from ...._drawing.layout.box import Box
from ...._drawing.layout.text import percent
from ...._drawing.marks import curves
from ...._drawing.marks.easing import between, ease
from ..._chart import Chart
from ..._pen import LABEL, READOUT, Pen
from ..._timeline import Moment
from .model import decimals_for

DIAL_HEIGHT = 2.6


def draw_dial(pen: Pen, now: Moment, m: int, rho: float, chart: Chart) -> tuple[complex, complex]:
    """Returns where 0 and 1 are on it, as it moves to be the chart's axis."""
    colors, opened, words = pen.page.colors, now.progress("axis"), curves.utilization_name()
    strip: Box = pen.page.body._replace(height=DIAL_HEIGHT)
    width = min(pen.width_of(words) * LABEL, 0.3 * strip.width)
    number = READOUT * (2.2 + 0.8 * decimals_for(m))
    ends = np.array([strip.left + width + 1.4, strip.right - number - 1.8]) + 1j * strip.y
    start, end = between(ends, chart.place(np.array([0, 1]), chart.window[2]), opened)
    with pen.faded(ease(opened, 1.0, 0.7)):
        weight = between(0.55, 0.1, opened)
        pen.line("dial", np.array([start, end]), colors.faint, weight)
        pen.line("dial-reading", np.array([start, between(start, end, rho)]), colors.ink, weight)
    # Its name goes, and comes back under the axis.
    look = {"color": colors.muted, "width": width + 0.01, "alpha": now.shown(until="axis")}
    pen.text(complex(strip.left, strip.y), words, LABEL, **look)
    reading = percent(rho, decimals_for(m))
    look = {"align": "right", "bold": True, "alpha": now.shown(until="axis")}
    pen.number(complex(strip.right, strip.y), reading, READOUT, **look)
    return start, end
