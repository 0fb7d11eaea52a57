"""A panel: a canvas whose marks can be named.

Write labels last: each avoids only what is drawn, within the limits then set.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from ..._common.types import Floats
from ..layout.record import role_of
from ..theme.themes import SMALL
from . import labels
from .canvas import WIDEST, Canvas, vertices
from .formula import Formula
from .labels import Obstacle, Surroundings
from .strokes import LARGE, Weight

# How many places along a line are tried for its label.
_PLACES = 40


class Panel(Canvas):
    def label(self, line: Line2D, words: str, near: float = 0.5, **style: Any) -> Annotation | None:
        """Name a line in its own colour, if possible ``near`` that share of its visible length."""
        if not len(points := self._anchors(line)):
            return None
        shares = np.linspace(0, 1, _PLACES)
        anchors = points[np.round(shares * (len(points) - 1)).astype(int)]
        return self._place(anchors, 3 * abs(shares - near), self._gaps(line), words, line, **style)

    def label_at(
        self, point: complex, words: str, like: Line2D | None = None, **style: Any
    ) -> None:
        """Name a point, on its clearest side. It takes the colour and the step of ``like``."""
        self._place(self._pixels(point), np.zeros(1), self._gaps(like), words, like, **style)

    def point_out(
        self, point: complex, words: str, like: Line2D | None = None, **style: Any
    ) -> Annotation | None:
        """Join a bold remark to a point."""
        return self._place(self._pixels(point), np.zeros(1), labels.LEADERS, words, like, **style)

    def state(self, point: complex, words: str, like: Line2D | None = None, **style: Any) -> None:
        """Point out the picture's one number."""
        self.point_out(point, words, like, scale=LARGE, **style)

    def label_on(self, line: Line2D, words: str, nearest: complex, **style: Any) -> None:
        """Set a short label on the line itself, as on a contour map. It goes as near to that point
        as earlier labels allow."""
        bounds, em = self.ax.bbox, self.page.pixels_per_em
        if not len(points := labels.visible_points(line, bounds, em / 10)):
            return
        taken = [labels.extent(text) for text in self._texts()]
        text = self.write(nearest, words, plate=self.colors.background, **style)
        half = labels.half_size(labels.extent(text))
        points = np.clip(points, bounds.min + half, bounds.max - half)
        cost = np.hypot(*(points - self._pixels(nearest)).T)
        for box in taken:
            cost += 1e6 * (labels.apart(points, half, box) < 0.35 * em)
        text.xy = tuple(self.ax.transData.inverted().transform(points[cost.argmin()]))
        self.page.tie(line, text, same_color=False)

    def _anchors(self, line: Line2D) -> Floats:
        self.ax.apply_aspect()
        return labels.visible_points(line, self.ax.bbox, self.page.pixels_per_em / 4)

    def _pixels(self, points: Any) -> Floats:
        self.ax.apply_aspect()
        return self.ax.transData.transform(vertices(np.atleast_1d(points)))

    def _radius(self, line: Line2D | None) -> float:
        if line is None or line.get_marker() == "None":
            return 0
        return line.get_markersize() / 2 / self.page.em

    def _gaps(self, line: Line2D | None) -> Floats:
        return labels.BESIDE + self._radius(line)

    def _texts(self) -> list[Text | Formula]:
        """The words that are there already, on this panel or on the page round it."""
        holders = [panel.ax for panel in self.page.drawing.panels if panel.ax.get_visible()]
        holders += [] if self.page.user_axes else [self.page.figure]
        parts = [part for holder in holders for part in (*holder.texts, *holder.artists)]
        texts = [part for part in parts if isinstance(part, Text | Formula)]
        return [text for text in texts if text.get_visible() and text.get_text()]

    def _obstacles(self, named: Line2D | None) -> list[Obstacle]:
        found = [Obstacle(self._pixels(points)) for points in self.solids]
        for key in (part for part in self.ax.get_children() if isinstance(part, Legend)):
            box = key.get_window_extent()
            across, up = np.linspace(box.min, box.max, 20).T
            found.append(Obstacle(vertices((across + 1j * up[:, None]).ravel()), weight=4))
        for ax in {panel.ax: None for panel in self.page.drawing.panels if panel.ax.get_visible()}:
            for line in (line for line in ax.lines if self._is_in_the_way(line)):
                is_guide = (line.get_gid() or "").startswith("guide-")
                faint = is_guide or line.get_linewidth() <= Weight.HAIR * self.page.em
                points = labels.visible_points(line, ax.bbox, self.page.pixels_per_em / 4)
                found.append(
                    Obstacle(points, self._radius(line), 0.3 if faint else 1, line is named)
                )
        return found

    def _is_in_the_way(self, line: Line2D) -> bool:
        """A label that stays keeps clear of the lines that pass, too."""
        passes = bool((role := role_of(line)) and role.changes) and not self.page.steps.in_passing
        return (line.get_visible() or passes) and line.get_gid() != "guide-axis"

    def _leader(self, color: str, tip: str) -> dict[str, Any]:
        """``tip`` is one of matplotlib's styles of arrow."""
        em = self.page.em
        look = {"color": self.page.ink_for(color), "linewidth": Weight.THIN * em, "arrowstyle": tip}
        return look | {"shrinkA": 0.15 * em, "shrinkB": 0.55 * em}

    def _wrappings(
        self, point: complex, words: str, width: float, look: dict[str, Any]
    ) -> Iterator[Annotation]:
        """The words as wide as they may be; and then narrower, if that does not shrink them."""
        yield (wide := self.write(point, words, width=width, **look))
        width = 0.62 * labels.extent(wide).width / self.page.pixels_per_em
        narrow = self.write(point, words, width=width, **look)
        least = max(0.9 * float(wide.get_fontsize()), self.page.smallest)
        if float(narrow.get_fontsize()) >= least:
            yield narrow
        else:
            narrow.remove()

    def _place(
        self,
        anchors: Floats,
        cost: Floats,
        gaps: Floats,
        words: str,
        like: Line2D | None,
        toward: complex = 0,
        width: float = WIDEST,
        minor: bool = False,
        tip: str = "-",
        avoiding: Sequence[Obstacle] = (),
        **style: Any,
    ) -> Annotation | None:
        """A label is bold, unless it is ``minor``: it then names what only supports the point."""
        page, to_data = self.page, self.ax.transData.inverted().transform
        if not words or page.steps.withholding:
            return None
        room = self.room or self.box
        bounds = Bbox.from_bounds(*room).transformed(page.transform)
        # Words on a plate may lie on faint lines.
        obstacles = [
            each for each in self._obstacles(like) if each.weight >= 1 or "plate" not in style
        ]
        obstacles += avoiding
        around = Surroundings.of(bounds, page.pixels_per_em, obstacles, self._texts())
        look: dict[str, Any] = {"scale": SMALL} if minor else {"bold": True}
        look |= {"color": like.get_color(), **style} if like else style
        width, tries, found = min(width, 0.8 * room.width), [], False
        # Where it does not fit beside what it names, it may wrap, and then stand off on a leader.
        for distances in [gaps] if gaps is labels.LEADERS else [gaps, labels.LEADERS[:4]]:
            if distances[0] == labels.LEADERS[0]:
                look["arrowprops"] = self._leader(look.get("color", self.colors.ink), tip)
            for text in self._wrappings(complex(*to_data(anchors[0])), words, width, look):
                half = labels.half_size(labels.extent(text))
                spot = labels.clearest(half, anchors, cost, distances, toward, around)
                tries.append((spot, text))
                if found := spot.cost < labels.CLASH + abs(toward):
                    break
            if found:
                break
        spot, text = min(tries, key=lambda each: each[0].cost)
        for _, other in tries:
            if other is not text:
                other.remove()
        text.xy = tuple(to_data(spot.anchor))
        text.set_position(tuple(spot.offset * 72 / page.figure.dpi))
        if like:
            page.tie(like, text, same_color="color" not in style)
        return text
