"""A panel: Axes on a page, with the marks and labels that every figure is drawn with.

A point is x + iy. Write labels last: each avoids only what is drawn, within the limits then set.
"""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from ..._common.types import Complexes, Floats
from ..layout.box import Box
from ..layout.figure_page import FigurePage
from ..layout.record import role_of
from ..theme.themes import SMALL
from . import chain, labels
from .labels import Obstacle, Surroundings
from .strokes import DOT, LARGE, Dash, Depth, Weight

# How many places along a line are tried for its label, and the widest that a label is, in ems.
_PLACES, _WIDEST = 40, 14


def vertices(points: Any) -> Floats:
    """Complex points as matplotlib takes them: x and y along a last axis."""
    return np.stack([np.real(points), np.imag(points)], axis=-1)


class Panel:
    """``room`` is where its labels may go, if that is more than its Axes."""

    def __init__(self, page: FigurePage, ax: Axes, room: Box | None = None) -> None:
        self.page, self.ax, self.colors = page, ax, page.colors
        self.room = None if page.user_axes else room
        # What labels keep clear of besides lines, as points of its data.
        self.solids: list[Complexes] = []
        # −1 for an axis that reads the negative of its data.
        self.signs = np.ones(2)
        page.drawing.panels.append(self)

    def make_main(self) -> None:
        """The user's marks go on the main panel, which is otherwise the first."""
        self.page.drawing.panels.sort(key=lambda panel: panel is not self)

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        """The least and the greatest x and y that its axes read."""
        across, up = np.array([self.ax.get_xlim(), self.ax.get_ylim()]) * self.signs[:, None]
        return sorted(across), sorted(up)

    def read(self, x: float, y: float) -> complex:
        """The point of its data at which its axes read x and y."""
        return complex(*self.signs * (x, y))

    @property
    def box(self) -> Box:
        return self.page.box_of(self.ax)

    @property
    def per_em(self) -> float:
        """The length of an em along the x axis, in its data."""
        return float(np.ptp(self.ax.get_xlim())) / self.box.width

    def on_page(self, points: Any) -> Any:
        self.ax.apply_aspect()
        to_page = self.ax.transData + self.page.transform.inverted()
        return (to_page.transform(vertices(np.ravel(points))) @ (1, 1j)).reshape(np.shape(points))[
            ()
        ]

    def strip_frame(self) -> None:
        """No ticks, spines or background. Its lines still count as data, unlike a diagram's."""
        self.ax.set(xticks=[], yticks=[], frame_on=False)
        self.ax.xaxis.label.set_visible(False)
        self.ax.yaxis.label.set_visible(False)

    def line(
        self,
        points: Any,
        name: str,
        color: str,
        weight: float = Weight.LINE,
        dash: Any = Dash.SOLID,
        depth: float = Depth.CURVE,
        **style: Any,
    ) -> Line2D:
        """Through the points, or through a pair (xs, ys). ``name`` becomes its gid."""
        x, y = points if isinstance(points, tuple) else (np.real(points), np.imag(points))
        look = {"color": color, "linewidth": weight * self.page.em, "linestyle": dash}
        return self.ax.plot(x, y, gid=name, zorder=depth, **{"marker": "None", **look, **style})[0]

    def dots(self, points: Any, name: str, color: str, size: float = DOT, **style: Any) -> Line2D:
        """``size`` is their diameter in ems."""
        look = {"marker": "o", "markersize": size * self.page.em, "markeredgewidth": 0}
        look |= {"dash": "None", "depth": Depth.MARK}
        return self.line(np.atleast_1d(points), name, color, **(look | style))

    def rings(self, points: Any, name: str, color: str, size: float = DOT, **style: Any) -> Line2D:
        """Open rings that go with dots of that size. Where they are few, a ring can hold a dot."""
        look = {"markerfacecolor": "none", "markeredgewidth": 0.2 * size * self.page.em}
        diameter = float(np.interp(size, [0.25, DOT], [0.2, 1.58 * DOT]))
        return self.dots(points, name, color, diameter, **(look | {"depth": Depth.FRONT} | style))

    def marker(self, point: complex, name: str, color: str, **style: Any) -> Line2D:
        """The one point that a title names: a dot with a rim of background, over all else."""
        rim = {"markeredgewidth": 0.1 * self.page.em, "markeredgecolor": self.colors.background}
        return self.dots(point, name, color, **rim | {"depth": Depth.TOP, "clip_on": False} | style)

    def area(self, outline: Complexes, name: str, color: str, depth: float = Depth.FILL) -> Polygon:
        shape = Polygon(vertices(outline), facecolor=color, linewidth=0, zorder=depth, gid=name)
        self.ax.add_patch(shape)
        return shape

    def areas(
        self, outlines: Complexes, name: str, color: Any, depth: float = Depth.FILL
    ) -> PolyCollection:
        look: dict[str, Any] = {"facecolor": color, "linewidth": 0, "zorder": depth, "gid": name}
        shapes = PolyCollection(list(vertices(outlines)), **look)
        self.ax.add_collection(shapes, autolim=False)
        return shapes

    def arrow(self, tail: complex, tip: complex, color: str) -> None:
        """On the page, beside the panel or between two."""
        (outline,) = chain.outlines(np.array([tail]), np.array([tip]), Weight.BOLD)
        look: dict[str, Any] = {
            "facecolor": color,
            "linewidth": 0,
            "transform": self.page.transform,
        }
        self.page.figure.add_artist(Polygon(vertices(outline), **look))

    def color_scale(self, colors: ScalarMappable, box: Box) -> Axes:
        """A bar of the colours, along the box."""
        way = "horizontal" if box.wide else "vertical"
        bar = self.page.figure.colorbar(colors, cax=self.page.axes(box), orientation=way)
        bar.ax.spines[:].set_visible(False)
        return bar.ax

    def band(self, x: Any, first: Any, second: Any, name: str, color: str) -> None:
        """Fill between two curves."""
        look: dict[str, Any] = {"facecolor": color, "linewidth": 0, "zorder": Depth.FILL}
        self.ax.fill_between(x, first, second, gid=name, **look)

    def write(
        self,
        point: complex,
        words: str,
        shift: complex = 0,
        *,
        scale: float = 1,
        width: float = _WIDEST,
        lines: int = 3,
        plate: str | None = None,
        bold: bool = False,
        **style: Any,
    ) -> Annotation:
        """Words at a known spot, ``shift`` ems from the point. ``plate`` is a colour behind them."""
        page = self.page
        size = max(scale * (page.small if page.user_axes else page.font_size), page.smallest)
        style = {"ha": "center", "va": "center", "zorder": Depth.LABEL, "fontsize": size, **style}
        style["fontweight"] = "bold" if bold else "normal"
        style["color"] = page.ink_for(style.get("color", self.colors.ink))
        if plate:
            shape = "round,pad=0.14,rounding_size=0.4"
            style["bbox"] = {"boxstyle": shape, "linewidth": 0, "facecolor": plate}
        offset = shift.real * page.em, shift.imag * page.em
        style |= {"textcoords": "offset points", "annotation_clip": False}
        text = self.ax.annotate(words, (point.real, point.imag), offset, **style)
        page.fit(text, width, lines)
        return text

    def label(self, line: Line2D, words: str, near: float = 0.5, **style: Any) -> Annotation | None:
        """Name a line in its own colour, if possible ``near`` that share of its visible length."""
        self.ax.apply_aspect()
        points = labels.visible_points(line, self.ax.bbox, self.page.pixels_per_em / 4)
        if not len(points):
            return None
        shares = np.linspace(0, 1, _PLACES)
        anchors = points[np.round(shares * (len(points) - 1)).astype(int)]
        return self._place(anchors, 3 * abs(shares - near), self._gaps(line), words, line, **style)

    def label_at(
        self, point: complex, words: str, like: Line2D | None = None, **style: Any
    ) -> None:
        """Name a point, on its clearest side. It is in the colour of ``like``, and comes with it."""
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

    def _pixels(self, points: Any) -> Floats:
        self.ax.apply_aspect()
        return self.ax.transData.transform(vertices(np.atleast_1d(points)))

    def _radius(self, line: Line2D | None) -> float:
        if line is None or line.get_marker() == "None":
            return 0
        return line.get_markersize() / 2 / self.page.em

    def _gaps(self, line: Line2D | None) -> Floats:
        return labels.BESIDE + self._radius(line)

    def _texts(self) -> list[Text]:
        """The words that are there already, on this panel or on the page round it."""
        holders = [panel.ax for panel in self.page.drawing.panels if panel.ax.get_visible()]
        holders += [] if self.page.user_axes else [self.page.figure]
        texts = [text for holder in holders for text in holder.texts]
        return [text for text in texts if text.get_visible() and text.get_text()]

    def _obstacles(self, named: Line2D | None) -> list[Obstacle]:
        found = [Obstacle(self._pixels(points)) for points in self.solids]
        for key in (part for part in self.ax.get_children() if isinstance(part, Legend)):
            across, up = np.linspace(*key.get_window_extent().get_points(), 20).T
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
        if float(narrow.get_fontsize()) >= max(
            0.9 * float(wide.get_fontsize()), self.page.smallest
        ):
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
        width: float = _WIDEST,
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
        around = Surroundings(bounds, page.pixels_per_em, obstacles, self._texts())
        look: dict[str, Any] = {"scale": SMALL} if minor else {"bold": True}
        look |= {"color": like.get_color(), **style} if like else style
        width, tries, found = min(width, 0.8 * room.width), [], False
        # Where it does not fit beside what it names, it may wrap, and then stand off on a leader.
        for distances in [gaps] if gaps is labels.LEADERS else [gaps, labels.LEADERS[:4]]:
            if distances[0] == labels.LEADERS[0]:
                look["arrowprops"] = self._leader(look.get("color", self.colors.ink), tip)
            for text in self._wrappings(complex(*to_data(anchors[0])), words, width, look):
                half = labels.half_size(labels.extent(text))
                tries.append(
                    (labels.clearest(half, anchors, cost, distances, toward, around), text)
                )
                if found := tries[-1][0].cost < labels.CLASH + abs(toward):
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
