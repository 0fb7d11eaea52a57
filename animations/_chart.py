"""A chart, drawn by the pen."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
from matplotlib.ticker import MaxNLocator

from .._drawing.layout.box import Box
from .._drawing.marks.easing import ease
from .._drawing.marks.shapes import Window, joined
from ._pen import LABEL, TICK, Pen

# In ems: the weight of a curve that carries the point.
CURVE = 0.3


class Chart(NamedTuple):
    """The data that the box spans. For a logarithmic axis, give it the logarithms."""

    box: Box
    window: Window

    @classmethod
    def within(cls, room: Box, window: Window, left: float = 3.2, right: float = 2) -> "Chart":
        """With room round it for the ticks, and for the names of the axes."""
        return cls(room.inset(left, 3.9, right, 2.4), window)

    def place(self, x: Any, y: Any) -> Any:
        (left, right, bottom, top), box = self.window, self.box
        across = box.left + box.width * (x - left) / (right - left)
        return across + 1j * (box.bottom + box.height * (y - bottom) / (top - bottom))

    def draw_axes(self, pen: Pen) -> None:
        box = self.box
        corners = np.array([box.left, box.left, box.right]) + 1j * np.array(
            [box.top, box.bottom, box.bottom]
        )
        pen.line("axes", corners, pen.page.colors.guide, 0.1)

    def draw_ticks(self, pen: Pen, across: Mapping[float, str], up: Mapping[float, str]) -> None:
        """They slide with the window, and fade as they leave it."""
        colors, box = pen.page.colors, self.box
        marks = [(self.place(x, self.window[2]), -1j, name) for x, name in across.items()]
        marks += [(self.place(self.window[0], y), -1, name) for y, name in up.items()]
        for at, outward, name in marks:
            beyond = max(
                box.left - at.real, at.real - box.right, box.bottom - at.imag, at.imag - box.top
            )
            with pen.faded(ease(float(beyond), 0.6, 0.01)):
                pen.line("tick", joined(np.array([at]), at + 0.35 * outward), colors.guide, 0.1)
                shift, align = (-0.7, "right") if outward == -1 else (-1.25j, "center")
                pen.number(at + shift, name, TICK, color=colors.muted, align=align)

    def name_across(self, pen: Pen, words: str) -> None:
        at, color = complex(self.box.x, self.box.bottom - 3), pen.page.colors.muted
        pen.text(at, words, TICK, color=color, align="center", width=self.box.width)

    def name_up(self, pen: Pen, words: str) -> None:
        at, color = complex(self.box.left - 2.4, self.box.top + 1.6), pen.page.colors.muted
        pen.text(at, words, TICK, color=color, width=self.box.width + 2.4)

    def label(self, pen: Pen, at: complex, words: str, color: str, align: str = "left") -> Box:
        """A curve's name, within the room that the chart has on that side."""
        before, after = at.real - self.box.left - 0.5, pen.page.body.right - at.real
        width = {"left": after, "right": before, "center": 2 * min(before, after)}[align]
        look = {"color": color, "align": align, "width": int(width), "lines": 2}
        return pen.text(at, words, LABEL, bold=True, **look)


def round_values(low: float, high: float, most: int = 4) -> list[float]:
    """A few, for ticks."""
    ticks = np.round(MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high), 10)
    return [tick + 0 for tick in ticks.tolist() if low <= tick <= high]
