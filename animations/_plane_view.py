"""The complex plane through a moving camera, with a panel of readouts and a key beside it."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

import numpy as np

from .._drawing.box import Box
from .._drawing.column import Column
from .._drawing.key import Entry, key_row
from .._drawing.page import Page
from .._drawing.plane import Window
from .._drawing.themes import SMALL
from ._lettering import MIDLINE
from ._pen import Pen
from ._timing import between, ease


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

    @property
    def window(self) -> Window:
        across, up = self.box.width / 2 / self.scale, self.box.height / 2 / self.scale
        return (
            self.centre.real - across,
            self.centre.real + across,
            self.centre.imag - up,
            self.centre.imag + up,
        )

    def inside(self, point: complex, margin: float) -> float:
        """1 for a point of the page that is well within the box, falling to 0 near its edge."""
        box = self.box
        room = min(
            point.real - box.left,
            box.right - point.real,
            point.imag - box.bottom,
            box.top - point.imag,
        )
        return ease(float(room), margin, margin + 0.4)


def draw_axes(pen: Pen, view: View) -> None:
    box, origin = view.box, view.place(0)
    ends = [complex(box.left, origin.imag), complex(box.right, origin.imag), np.nan]
    ends += [complex(origin.real, box.bottom), complex(origin.real, box.top)]
    pen.line("axes", np.array(ends), pen.page.colors.faint, 0.06, clip=box)


def draw_ticks(
    pen: Pen, view: View, ticks: Iterable[tuple[complex, str]], shift: complex = -1j
) -> None:
    """Named points on the axes. They slide with the view, and fade at its edge."""
    colors = pen.page.colors
    for z, name in ticks:
        at = view.place(z)
        with pen.faded(pen.settled(view.inside(at + shift, 0.5))):
            pen.line("tick", at + np.array([-0.2j, 0.2j]), colors.guide, 0.07)
            pen.number(at + shift, name, SMALL, color=colors.muted, align="center")


def add_key(page: Page, room: Box, key: Mapping[str, Entry]) -> None:
    """Each entry is scenery, in the step of its name."""
    for step, entry in key.items():
        page.step(step)
        page.builder.tie(entry.like, entry.like)
    if page.wide:
        column = Column(page, room)
        for entry in key.values():
            column.entry(entry)
    else:
        key_row(page, room, list(key.values()))


def plane_and_panel(page: Page) -> tuple[Box, Box, Box]:
    """Rooms for the plane, for the readouts and for the key."""
    if page.wide:
        plane, panel = page.body.cut_left(
            page.body.width - min(18, 0.35 * page.body.width), gap=1.5
        )
        readouts, key = panel.rows(9, panel.height - 9.8, gap=0.8)
        return plane, readouts, key
    readouts, plane, key = page.body.rows(4.4, page.body.height - 7, 2.6, gap=0.3)
    return plane, readouts, key


def add_count(
    page: Page, room: Box, symbol: str, meaning: str, color: str
) -> Callable[[Pen, float], None]:
    """A large readout such as "m = 4.37", with its symbol in words under it. Returns how to write
    the number."""
    scale = min(2.2, room.height / 2.3)
    baseline = room.top - scale
    start = page.box_of(
        page.text(room.left, baseline, f"${symbol} =$", scale, color=color, va="baseline")
    ).right
    look = {
        "color": page.colors.muted,
        "width": room.width,
        "lines": 1 + (room.height > 5),
        "va": "top",
    }
    page.text(room.left, baseline - 0.3 * scale, meaning, SMALL, **look)
    at = complex(start + 0.1 * scale, baseline + MIDLINE * scale * page.font_size / page.em)

    def write(pen: Pen, value: float) -> None:
        decimals = 0 if value % 1 == 0 or value >= 100 else 1 if value >= 10 else 2
        pen.number(at, f"{value:,.{decimals}f}", scale, color=color)

    return write
