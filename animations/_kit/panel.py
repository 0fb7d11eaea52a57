"""What every panel can draw: dots, curves, areas, arrows, pictures and labels."""

import re
import warnings
from collections.abc import Callable
from functools import lru_cache
from pathlib import Path
from typing import Any, Literal, NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgba
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ..._common import checks
from ..._common.types import Complexes, Size
from ..._drawing.layout.box import Box
from ..._drawing.layout.text import check_plain
from ..._drawing.marks import chain, looks, shapes
from ..._drawing.marks.easing import between
from ..._drawing.marks.shapes import Window
from ..._drawing.marks.strokes import STAGE_ZOOM, Dash
from ..._drawing.theme.palette import COLOR_NAMES, Palette
from ..._drawing.theme.words import Phrase, again
from . import pictures
from .labels import Label
from .memory import key_of
from .mistakes import calling_site, place_of
from .paths import anchors_along, anchors_among, as_points, drawn_part, one_path
from .pen import CIRCLE, DIAMOND, LABEL, TICK
from .take import Take
from .timeline import checked_window

# In ems, at a size of 1: a dot's diameter, a curve's width, and that of an arrow's shaft.
DOT, CURVE, ARROW = 1.0, 0.25, 0.5
# In ems: what is farther off the page than this is drawn as if it were this far.
_FAR = 1e9
_SQUARE: Complexes = np.array([0, 1, 1 + 1j, 1j, 0])


class _Outline(NamedTuple):
    """Where a label may stand by a mark. The points are found only if one asks."""

    anchors: Callable[[], Complexes]
    radius: float
    joined: bool
    view: Box


class Mark:
    """Something that has been drawn, for `label` to name.

    Attributes
    ----------
    points
        Complex numbers in its panel's own coordinates: x + iy on a chart. A NaN is a gap.
    color
        As ``#rrggbb``.
    """

    def __init__(self, points: Complexes, color: str, outline: _Outline) -> None:
        self.points, self.color, self._outline = points, color, outline


@lru_cache(maxsize=512)
def _resolved(color: Any, colors: Palette) -> tuple[str, float]:
    if color in COLOR_NAMES:
        return colors.role(color), 1.0
    return to_hex(color), to_rgba(color)[3]


def color_of(color: ColorType, colors: Palette) -> tuple[str, float]:
    """As #rrggbb and an opacity."""
    try:
        return _resolved(color if isinstance(color, str) else tuple(color), colors)
    except (TypeError, ValueError):
        raise ValueError(
            f"color must be one of {', '.join(COLOR_NAMES)}, or a matplotlib colour; got "
            f"{checks.show(color)}.{checks.suggestion(str(color), COLOR_NAMES)}"
        ) from None


def share_of(name: str, value: Any) -> float:
    """From 0 to 1. Arithmetic on shares often goes a little beyond, which does no harm."""
    if not isinstance(value, float) or value != value:
        value = checks.real(
            name, value + 0 if isinstance(value, bool | np.bool_) else value, -1e300
        )
    return min(max(value, 0.0), 1.0)


def size_of(value: Any) -> float:
    return value if isinstance(value, int | float) and 0 <= value <= 1000 else _sizes(value).item()


def _sizes(values: Any) -> Any:
    is_plain = isinstance(values, np.ndarray) and values.dtype == np.float64
    if is_plain and ((values >= 0) & (values <= 1000)).all():
        return values
    return checks.reals("size", values, 0, 1000)


def _direction(toward: Any) -> complex:
    is_plain = type(toward) in (int, float, complex) and abs(toward) < _FAR
    return complex(toward if is_plain else checks.complexes("toward", toward).item())


def words_of(name: str, words: Any) -> str:
    return again(words) if isinstance(words, Phrase) else check_plain(name, words)


class Panel:
    """A place to draw, with coordinates of its own. `Frame.canvas` gives one in ems.

    Points are complex numbers, or else arrays x and y. Those that are not finite are gaps. A mark
    takes ``color``, which is a role of the theme such as "erlang" or any matplotlib colour;
    ``name``, by which `Scene.marks` gives its points; and ``size``, as a multiple of the usual.

    Attributes
    ----------
    window
        The (x0, x1, y0, y1) that its room shows.
    """

    def __init__(self, take: Take, room: Box, clip: Box) -> None:
        self._take, self._pen, self._colors = take, take.pen, take.page.colors
        # Labels keep to the room. Marks may run on to the edge of the clip.
        self._room, self._view, self._clip, self._is_framed = room, room, clip, False
        self.window: Window = self._window_of(room)

    def _to_page(self, points: Any) -> Any:
        return points

    def _from_page(self, points: Any) -> Any:
        return points

    def _window_of(self, box: Box) -> Window:
        low, high = self._from_page(np.array([complex(*box[:2]), complex(box.right, box.top)]))
        return float(low.real), float(high.real), float(low.imag), float(high.imag)

    def _point(self, name: str, point: Any) -> Complexes:
        return as_points(name, point)

    def _placed(self, points: Complexes) -> Complexes:
        with np.errstate(all="ignore"):
            placed = np.array(self._to_page(points), dtype=np.complex128, ndmin=1, order="C")
        parts = placed.view(np.float64)
        if not np.maximum.reduce(abs(parts), None, initial=0) < _FAR:
            placed[~np.isfinite(placed)] = complex(np.nan, np.nan)
            np.minimum(np.maximum(parts, -_FAR, out=parts), _FAR, out=parts)
        return placed

    def _mark(
        self,
        name: str | None,
        points: Complexes,
        color: str,
        radius: float = 0,
        joined: bool = True,
        anchors: Callable[[], Complexes] | None = None,
    ) -> Mark:
        self._take.name(name, points, joined)

        def on_page() -> Complexes:
            spread = anchors_along if joined else anchors_among
            return self._placed(anchors() if anchors else spread(points))

        return Mark(points, color, _Outline(on_page, radius, joined, self._view))

    def place(self, point: Any) -> Any:
        """Where a point, or each of an array of them, is on the canvas."""
        with np.errstate(all="ignore"):
            return self._to_page(self._point("point", point))[()]

    def dots(
        self,
        points: ArrayLike,
        y: ArrayLike | None = None,
        /,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        size: ArrayLike = 1,
        shape: Literal["dot", "ring", "diamond"] = "dot",
    ) -> Mark:
        """A dot at each point, one em across. ``size`` may be an array, with one for each."""
        own = as_points("points", points, y)
        form = checks.choice("shape", shape, ("dot", "ring", "diamond"))
        if np.ndim(size) and np.shape(size) != own.shape:
            raise ValueError(f"size must be one number, or {own.size:,}; got {np.size(size):,}")
        sizes = _sizes(size).ravel() if np.ndim(size) else size_of(size)
        ink, radius = self._dots(name, own.ravel(), color, DOT * sizes, form)
        return self._mark(name, own.ravel(), ink, radius, joined=False)

    def _dots(
        self, name: str | None, points: Complexes, color: ColorType, size: Any, shape: str
    ) -> tuple[str, float]:
        """``size`` is in ems. Returns the colour, and the largest radius."""
        (ink, alpha), largest = (
            color_of(color, self._colors),
            float(np.maximum.reduce(size, None, initial=0)),
        )
        look: dict[str, Any] = {"fill": ink, "alpha": alpha, "clip": self._clip}
        radii, reach = size / 2, largest / 2
        if shape == "ring" and largest:
            diameter, weight = (STAGE_ZOOM * x for x in looks.ring_for(largest / STAGE_ZOOM))
            radii, reach = radii * diameter / largest, (diameter + weight) / 2
            look |= {"fill": None, "edge": ink, "width": weight}
        if self._pen.draws and largest:
            placed, box = self._placed(points), self._clip
            seen = shapes.in_window(placed, (box.left, box.right, box.bottom, box.top), 1.2 * reach)
            if self._is_framed:  # at a chart's edge a dot is whole, or is not there
                box, look["clip"] = self._view, None
                seen = shapes.in_window(placed, (box.left, box.right, box.bottom, box.top), 0.05)
            radii = radii[seen] if np.ndim(radii) else radii
            outline = DIAMOND if shape == "diamond" else CIRCLE
            self._pen.dots(name or "dots", placed[seen], radii, outline, **look)
        return ink, reach

    def curve(
        self,
        points: ArrayLike,
        y: ArrayLike | None = None,
        /,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        size: float = 1,
        dash: bool = False,
        drawn: float = 1,
    ) -> Mark:
        """A line through the points, a quarter of an em wide; or one through each row of them.

        ``drawn`` is the share of its length that is there so far.
        """
        look = looks.LineLook("", "", CURVE / STAGE_ZOOM)
        return self._line(as_points("points", points, y), look, color, name, size, dash, drawn)

    def _line(
        self,
        own: Complexes,
        look: looks.LineLook,
        color: ColorType | None,
        name: str | None,
        size: float,
        dash: bool | None,
        drawn: float,
        anchors: Callable[[], Complexes] | None = None,
    ) -> Mark:
        """What is None comes from the look."""
        ink, alpha = color_of(look.role if color is None else color, self._colors)
        width, name = STAGE_ZOOM * look.weight * size_of(size), name or look.name or None
        pattern = look.dash if dash is None else Dash.DASHED if dash else Dash.SOLID
        if not (share := share_of("drawn", drawn)):
            own = own.ravel()[:0]
        elif share < 1:
            own, anchors = drawn_part(own, self._placed(own), self._view, share), None
        own = one_path(own)
        if self._pen.draws:
            dashes = None if pattern == Dash.SOLID else tuple(width * x for x in pattern[1])
            style = {"alpha": alpha, "dashes": dashes, "clip": self._clip}
            self._pen.line(name or "curve", self._placed(own), ink, width, **style)
        return self._mark(name if share else None, own, ink, width / 2, anchors=anchors)

    def area(
        self,
        points: ArrayLike,
        y: ArrayLike | None = None,
        /,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        opacity: float = 0.25,
    ) -> Mark:
        """Shade the inside of an outline, or of each row of them. On a chart, a curve that runs
        from left to right is shaded down to 0."""
        own = one_path(self._closed(as_points("points", points, y)))
        (ink, alpha), opacity = color_of(color, self._colors), share_of("opacity", opacity)
        if self._pen.draws:
            look = {"alpha": alpha * opacity, "clip": self._clip}
            self._pen.area(name or "area", self._placed(own), ink, **look)
        return self._mark(name, own, ink)

    def _closed(self, outline: Complexes) -> Complexes:
        return outline

    def arrow(
        self,
        start: Any,
        end: Any,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        size: float = 1,
        drawn: float = 1,
    ) -> Mark:
        """From one point to another, or from each of an array to its partner in another. Its
        shaft is half an em wide. Its points are each tail and its tip, with gaps between."""
        ends = np.broadcast_arrays(self._point("start", start), self._point("end", end))
        tails, tips = (each.ravel() for each in ends)
        tips = between(tails, tips, share_of("drawn", drawn))
        ink, radius = self._arrows(name, tails, tips, color, size)
        return self._mark(name, shapes.joined(tails, tips)[:-1], ink, radius)

    def _arrows(
        self, name: str | None, tails: Complexes, tips: Complexes, color: ColorType, size: float
    ) -> tuple[str, float]:
        (ink, alpha), weight = color_of(color, self._colors), ARROW * size_of(size)
        if self._pen.draws:
            outlines = shapes.gapped(
                chain.outlines(self._placed(tails), self._placed(tips), weight)
            )
            self._pen.area(name or "arrow", outlines, ink, alpha=alpha, clip=self._clip)
        return ink, weight / 2

    def image(
        self,
        pixels: ArrayLike | str | Path | Callable[[Window, Size], ArrayLike],
        window: ArrayLike | None = None,
        *,
        name: str | None = None,
    ) -> Mark:
        """A picture over that window. By default it is as large as the room allows.

        Parameters
        ----------
        pixels
            Grey, RGB or RGBA rows from the top down, as bytes or from 0 to 1. Or a file that
            imageio reads, which is looked for beside your own. Or a function of a window and its
            (width, height), which returns just that many pixels.
        """
        memory, box = self._take.script.own_memory, None
        if window is not None:
            left, right, bottom, top = checked_window("window", window)
            corners = self._placed(np.array([complex(left, bottom), complex(right, top)]))
            box = Box(
                corners.real.min(), corners.imag.min(), *np.ptp([corners.real, corners.imag], 1)
            )
        if callable(pixels):
            box, painter = box or self._view, pixels
            key = key_of(painter), self.window

            def paint(part: Box, size: Size) -> Any:
                return pictures.of_size(painter(self._window_of(part), size), size)

        else:
            source, key = pictures.source_of(pixels, calling_site()[0], memory)
            box = whole = box or self._view.fit(source.width / source.height)
            key = key, whole

            def paint(part: Box, size: Size) -> Any:
                return pictures.resampled(source, whole, part, size)

        self._pen.picture(name or "image", box.within(self._clip), key, paint)
        edge = (
            complex(box.left, box.bottom)
            + box.width * _SQUARE.real
            + box.height * 1j * _SQUARE.imag
        )
        return self._mark(name, self._from_page(edge), self._colors.ink)

    def label(
        self,
        mark: Mark | Any,
        words: str,
        *,
        toward: complex | None = None,
        color: ColorType | None = None,
        name: str | None = None,
        size: float = 1,
    ) -> None:
        """Name a mark, in its colour, or a point. The words find a clear place, and ride with it.

        Parameters
        ----------
        toward
            The side that you would like, such as 1j for above or -1 - 1j for below left. With 0
            the words are on the point itself.
        color
            Words that are "muted" are small and plain, as a chart's ticks are.
        """
        words, is_muted = words_of("words", words), isinstance(color, str) and color == "muted"
        if not isinstance(mark, Mark):
            if (point := self._point("the point to label", mark).ravel()).size != 1:
                raise ValueError(
                    f"a label needs a mark or one point, such as 1 + 2j; got {point.size:,} points"
                )
            mark = self._mark(
                None,
                point,
                color_of("ink" if color is None else color, self._colors)[0],
                0.3,
                False,
                lambda: point,
            )
        ink, alpha = color_of(mark.color if color is None else color, self._colors)
        hint = None if toward is None else _direction(toward)
        scale = size_of(size) * (TICK if is_muted else LABEL)
        # Its numbers may change, and it is still the same label.
        anchors, radius, joined, view = mark._outline
        identity = self._take.identity(re.sub(r"[−-]?\d[\d.,]*", "0", words), joined)
        if self._pen.alpha * alpha and words and scale and len(mark.points):
            if self._take.script.is_learning:
                if not isinstance(words, Phrase) and re.search(r"\$\S*[\\_^][^$]*\$", words):
                    where = place_of(calling_site())
                    warnings.warn(
                        f"{where}: a label is plain text, so its dollars show", stacklevel=1
                    )
                self._take.note("labels", None)
                return
            width = min(max(0.55 * self._room.width, 9), 13 * scale)
            text = self._pen.set(words, scale, bold=not is_muted, width=width, lines=2)
            about = identity, calling_site(), text, ink, mark.color, self._pen.alpha * alpha
            label = Label(*about, anchors(), radius, joined, hint, view, self._room)
            self._take.labels.append((name, self._from_page, label))
