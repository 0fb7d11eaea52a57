"""The complex plane through a moving camera. A zoom runs out to the edges of the frame."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

import numpy as np

from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page
from .._drawing.marks import shapes
from .._drawing.marks.easing import between, ease
from .._drawing.marks.shapes import Window
from .._drawing.theme.words import formula
from ._pen import READOUT, TICK, Pen

# In ems: the height of a strip for the readouts, and more than that of the captions' strip.
_READOUTS, _CAPTIONS = 3.0, 3.5


class View(NamedTuple):
    """The point of the plane that is in the middle of the box, and the ems to one unit."""

    box: Box
    centre: complex
    scale: float

    @classmethod
    def holding(cls, box: Box, window: Window) -> "View":
        left, right, bottom, top = window
        scale = min(box.width / (right - left), box.height / (top - bottom))
        return cls(box, complex(left + right, bottom + top) / 2, scale)

    def towards(self, other: "View", share: float) -> "View":
        """Part of the way to another view. The zoom is steady, about the point that they share."""
        scale = self.scale * (other.scale / self.scale) ** share
        if abs(other.scale - self.scale) > 1e-9:
            share = (1 / scale - 1 / self.scale) / (1 / other.scale - 1 / self.scale)
        return View(self.box, between(self.centre, other.centre, share), scale)

    def place(self, z: Any) -> Any:
        return complex(self.box.x, self.box.y) + self.scale * (z - self.centre)

    def window(self, box: Box) -> Window:
        """The part of the plane that a box of the page shows."""
        low = self.centre + complex(box.left - self.box.x, box.bottom - self.box.y) / self.scale
        return (
            low.real,
            low.real + box.width / self.scale,
            low.imag,
            low.imag + box.height / self.scale,
        )


def plane_room(page: Page) -> Box:
    """All of a wide page, whose corners can take the readouts. A narrow one has them on top."""
    return page.body if page.wide else page.body.inset(top=_READOUTS)


@contextmanager
def filling_the_frame(pen: Pen, room: Box) -> Iterator[Box]:
    """What is drawn in the block runs off the frame, under the title and the caption. Gives the
    box in which it shows. On a clear page nothing could cover it, so it keeps between them."""
    whole = pen.page.whole
    frame = (
        whole.inset(bottom=-_CAPTIONS) if pen.opaque else room._replace(left=0, width=whole.width)
    )
    with pen.clipped(frame):
        yield frame
    heights = (np.asarray(mark.path.vertices)[:, 1] for mark in pen.marks)
    pen.under_title = pen.opaque and any((y > pen.page.body.top).any() for y in heights)


def dot_size(m: float, view: View) -> float:
    """A zero's diameter in ems. It follows the room between m points on the unit circle."""
    room = 2 * np.pi * view.scale / m
    return float(np.clip(0.56 * room**0.5, 0.4, min(1.15, 0.09 * view.scale + 0.1)))


def draw_rings(pen: Pen, name: str, places: Complexes, size: float, **look: Any) -> None:
    """The roots of unity, to go with dots of that size."""
    diameter = float(np.interp(size, [0.4, 1.15], [0.26, 1.65]))
    look = {"fill": None, "stroke": pen.page.colors.morphing, "width": 0.19 * size, **look}
    pen.dots(name, places, diameter / 2, **look)


def draw_circle(pen: Pen, view: View, points: Complexes | None = None) -> None:
    points = shapes.circle_points() if points is None else points
    pen.line("unit-circle", view.place(points), pen.page.colors.guide, 0.09)


def draw_origin_and_one(pen: Pen, view: View) -> None:
    """All the scale that the plane needs."""
    colors, origin = pen.page.colors, view.place(0)
    cross = shapes.joined(origin - np.array([0.3, 0.3j]), origin + np.array([0.3, 0.3j]))
    pen.line("origin", cross, colors.guide, 0.09)
    for at, name in ((origin - 1.3j, "0"), (view.place(1) + 1.7, "1")):
        # A zoom may take it off the page.
        alpha = ease(float(at.real), 0.6, 2.0)
        pen.number(at, name, TICK, color=colors.muted, align="center", alpha=alpha)


def write_count(
    pen: Pen, symbol: str, value: float, largest: float, color: str, row: int = 0
) -> None:
    """A readout such as "m = 4.4" at the top right, with room for it to reach ``largest``."""
    page = pen.page
    width = 0.58 * READOUT * max(len(f"{largest:,.0f}"), 3)
    at = complex(page.body.right - width, page.body.top - 1.2)
    at -= row * (3j if page.wide else width + 6.5)
    pen.plate(Box(at.real - 4.2, at.imag - 1.1, width + 4.2, 2.2))
    pen.text(at - 0.25 * READOUT, formula(f"{symbol} ="), READOUT, color=color, align="right")
    decimals = 0 if value % 1 == 0 or (value >= 10 and largest > 10) else 1
    pen.number(at, f"{value:,.{decimals}f}", READOUT, color=color, bold=True)
