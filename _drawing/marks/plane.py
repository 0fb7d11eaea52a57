"""A panel that is the complex plane, with the unit circle, the Szegő curve and the zeros."""

from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from ..._common.types import Complexes, Floats
from ..layout.box import Box
from ..layout.figure_page import FigurePage
from ..theme.themes import SMALL
from ..theme.words import say
from . import looks, shapes
from .panel import Panel
from .shapes import Window
from .strokes import Depth, Tint, Weight

DISC: Window = (-1.1, 1.1, -1.1, 1.1)
# In ems: the room for tick labels and an axis's name, to the left of a plane and below it.
_LEFT, _BELOW = 3.9, 3.2
# More dots than this make their own arc.
_MOST_JOINED = 200


class Plane(Panel):
    """The largest plane that shows the window in the room. A slide's has no ticks, unless asked."""

    def __init__(
        self,
        page: FigurePage,
        room: Box,
        window: Window = DISC,
        symbol: str = "z",
        ticks: bool | None = None,
    ) -> None:
        self.window, self.ticks = window, not page.on_stage if ticks is None else ticks
        # Far in, each tick's label is long.
        self._digits = max(-np.log10(min(window[1] - window[0], window[3] - window[2])), 0)
        inner = room.inset(_LEFT + 0.62 * self._digits, _BELOW, 0.8, 0.4) if self.ticks else room
        ax = page.axes(inner.fit(shapes.aspect_of(window)))
        super().__init__(page, ax)
        ax.set(xlim=window[:2], ylim=window[2:], aspect="equal")
        ax.set(xlabel=say("Re {z}", z=f"${symbol}$"), ylabel=say("Im {z}", z=f"${symbol}$"))
        if self.ticks:
            self._set_ticks()
        else:
            self.strip_frame()
        self.keep_labels_in(room)

    def keep_labels_in(self, room: Box) -> None:
        """They may go anywhere in it, but for where the ticks are."""
        if self.ticks:
            room = room.inset(self.box.left - room.left, self.box.bottom - room.bottom)
        self.room = None if self.page.user_axes else room

    def _set_ticks(self) -> None:
        widest = (5 + 0.9 * self._digits, 4.5)
        for axis, length, each in zip(
            (self.ax.xaxis, self.ax.yaxis), self.box[2:], widest, strict=True
        ):
            most = int(np.clip(length / each + 0.6, 1 if length < 7 or self._digits > 1 else 3, 5))
            axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10], min_n_ticks=1))
            axis.set_major_formatter(StrMethodFormatter("{x:,.12g}"))
            self.page.fit(axis.label, length + 2)
            if length < each:  # there is room for just one
                low, high = sorted(axis.get_view_interval())
                ticks = [tick for tick in axis.get_ticklocs() if low <= tick <= high] or [low]
                axis.set_ticks([ticks[len(ticks) // 2]])

    def _anchors(self, line: Line2D) -> Floats:
        """Every set of zeros has one at 1, so a label there would not say which it names."""
        points = super()._anchors(line)
        others = points[np.hypot(*(points - self._pixels(1 + 0j)).T) > 1]
        return others if len(others) else points

    def origin_and_one(self, origin: bool = True, one: bool = True) -> None:
        """All the scale that a plane with no ticks needs."""
        if self.ticks:
            for rule in (self.ax.axhline, self.ax.axvline):
                look = {"linewidth": Weight.HAIR * self.page.em, "zorder": Depth.FILL + 0.1}
                rule(0, color=self.colors.faint, gid="guide-axis", **look)
            return
        if origin:
            cross = {"marker": "+", "markeredgewidth": Weight.THIN * self.page.em}
            self.dots(0j, "guide-origin", self.colors.guide, 0.6, **cross)
            self.write(0j, "0", -1.05j, scale=SMALL, color=self.colors.muted)
        if one:
            self.write(1 + 0j, "1", 1.25, scale=SMALL, color=self.colors.muted)

    def dot_size(self, m: float) -> float:
        return looks.zero_size(m, 1 / self.per_em)

    def circle(self, weight: float = looks.CIRCLE.weight, zoomed: bool = False) -> Line2D:
        """If ``zoomed``, it is smooth however far in the window is. So is the Szegő curve."""
        points = shapes.circle_points(self.window if zoomed else None)
        color = self.colors.role(looks.CIRCLE.role)
        return self.line(points, looks.CIRCLE.name, color, weight, depth=Depth.GUIDE)

    def szego(self, weight: float = looks.SZEGO.weight, zoomed: bool = False) -> Line2D:
        points = shapes.szego_points(self.window if zoomed else None)
        color = self.colors.role(looks.SZEGO.role)
        return self.line(points, looks.SZEGO.name, color, weight, solid_joinstyle="miter")

    def zeros(self, points: Complexes, size: float, model: str = "erlang", **style: Any) -> Line2D:
        name, role, shape = looks.ZEROS[model]
        look = {"name": name, "color": self.colors.role(role), "size": size} | style
        if shape == "diamond":
            look["marker"] = "D"
        return (self.rings if shape == "ring" else self.dots)(points, **look)

    def join(self, zeros: Complexes, color: str, half: int = 0) -> None:
        """A faint arc through the zeros of one m, so that they read as a set. It leaves out 1, and
        with ``half`` keeps above the real axis (1) or below it (−1)."""
        zeros = zeros[abs(zeros - 1) > 1e-9]
        zeros = zeros[np.argsort(np.angle(zeros) % (2 * np.pi))]
        if 1 < len(zeros) < _MOST_JOINED:
            from scipy.interpolate import make_interp_spline  # slow to import

            order = np.arange(len(zeros))
            arc = make_interp_spline(order, zeros, min(len(zeros) - 1, 3))
            points = arc(np.linspace(0, order[-1], 200))
            pale = self.colors.tint(color, Tint.SHADE)
            self.line(
                points[half * points.imag >= 0], "guide-arc", pale, Weight.THIN, depth=Depth.GUIDE
            )

    def real_utilizations(
        self, name: str = "real-utilizations", color: str | None = None
    ) -> Line2D:
        """From 0 to 1, where a queue can be."""
        return self.line(np.array([0, 1 + 0j]), name, color or self.colors.ink, depth=Depth.FRONT)

    def frame(self, window: Window) -> Complexes:
        """Mark a part that is shown larger elsewhere, and return the frame's corners, anticlockwise
        from the lower left. A tiny part gets a larger frame."""
        left, right, bottom, top = window
        size = np.maximum([right - left, top - bottom], 0.5 * self.per_em)
        corners = complex(left + right, bottom + top) / 2 + size / 2 @ _CORNERS
        self.line(
            corners, "guide-frame", self.colors.ink, Weight.THIN, depth=Depth.TOP, clip_on=False
        )
        return corners[:4]

    def magnifies(self, whole: "Plane", window: Window) -> None:
        """Frame this plane, and join it to that window of a whole one to its left."""
        page, box, guide = self.page, self.box, self.colors.guide
        small = whole.on_page(whole.frame(window))
        large = complex(box.x, box.y) + np.array(box[2:]) / 2 @ _CORNERS
        rays = shapes.joined(small[[1, 2]], large[[0, 3]])
        on_page = {"transform": page.transform, "clip_on": False, "scalex": False, "scaley": False}
        self.line(large, "guide-frame", guide, Weight.THIN, **on_page)
        if not self.ticks:  # they would cross their labels
            self.line(rays, "guide-rays", guide, Weight.HAIR, depth=Depth.GUIDE, **on_page)


_CORNERS = np.array([[-1, 1, 1, -1, -1], [-1j, -1j, 1j, 1j, -1j]])
