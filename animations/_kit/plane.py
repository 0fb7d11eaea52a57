"""The complex plane in a film, with the house marks."""

from collections.abc import Callable, Sequence
from functools import cache, lru_cache, partial
from typing import Any

import numpy as np
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ... import roots
from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.marks import looks, polar, shapes
from ..._drawing.marks.easing import between, ease, ramp
from ..._drawing.marks.rays import MOST_BETWEEN, MOST_SERVERS, Rays, inks_for
from ..._drawing.marks.shapes import Window
from ..._drawing.marks.strokes import STAGE_ZOOM
from ..._drawing.theme.palette import Palette
from . import pictures
from .memory import key_of
from .panel import Mark, Panel, color_of, share_of, size_of
from .paths import anchors_among, as_points
from .pen import TICK
from .take import Take
from .ticks import written

# More markers than this are one band at any size of film.
_MOST_MARKERS = 1024
# Later pairs are born inside the band of dots, where a birth would not show.
_LAST_BIRTH = 30
# A pair swells into view over so much of m, before it is born.
_SWELLING = 0.4
# Up to so many ems to a unit, a curve of fixed points is smooth.
_SMOOTH = 90
_BENDS = {"morphing": 0.0, "erlang": 1.0}
_SOLVERS = {
    "erlang": roots.erlang_zeros,
    "morphing": roots.morphing_zeros,
    "exponential": roots.exponential_zeros,
}
# Where a label may stand on a closed curve: ever closer together towards 1, where films zoom in.
_ANCHORS = np.sin(np.linspace(0, np.pi / 2, 35)[1:-1]) ** 2


@lru_cache(maxsize=4)
def _solved(model: str, m: float) -> Complexes:
    zeros = _SOLVERS[model](m)
    zeros.flags.writeable = False
    return zeros


@cache
def _whole(outline: Callable[[Window | None], Complexes]) -> Complexes:
    return outline(None)


def _carried(
    function: Callable[[Complexes], Any] | None, sectors: int, colors: Palette, color: str
) -> tuple[Complexes, Complexes, list[tuple[Complexes, str]]]:
    """A polar grid's rim, its lines, and each ring's tiles with their colour."""
    grid = polar.Grid.of(sectors)
    if function is not None:
        grid = polar.Grid(*(pictures.values_of(function, z) + 0j for z in grid))
    tiles = [(shapes.gapped(cells), tint) for cells, tint in grid.tiles(colors, color)]
    return grid.rim, grid.lines, tiles


class Plane(Panel):
    """The complex plane. `Frame.plane` gives one, and it draws all that a `Panel` does."""

    def __init__(
        self, take: Take, room: Box, clip: Box, window: Window, ticks: Sequence[float]
    ) -> None:
        left, right, bottom, top = window
        # The ems to a unit, and the point that is in the middle of the room.
        self._scale = min(room.width / (right - left), room.height / (top - bottom))
        self._centre, self._middle = (
            complex(left + right, bottom + top) / 2,
            complex(room.x, room.y),
        )
        super().__init__(take, room, clip)
        for tick in ticks:
            take.pen.as_before((tick, self._to_page(tick), room), partial(self._draw_tick, tick))

    def _to_page(self, points: Any) -> Any:
        return self._middle + self._scale * (points - self._centre)

    def _from_page(self, points: Any) -> Any:
        return self._centre + (points - self._middle) / self._scale

    def _draw_tick(self, x: float) -> None:
        pen, room, at = self._pen, self._room, self._to_page(x)
        beyond = max(
            abs(at.real - room.x) - room.width / 2, abs(at.imag - room.y) - room.height / 2
        )
        with pen.faded(ease(beyond, 0.5, -0.5) if x != 1 else ease(beyond, 1.0, 0.0)):
            # The circle, the curve and every set of zeros pass through 1.
            arms = np.array([0.3j] * (x != 1) + [0.3] * (x == 0))
            pen.line("tick", shapes.joined(at - arms, at + arms), self._colors.guide, 0.09)
            beside = at + (1.6 if x == 1 else -1.3j)
            pen.write(pen.set_number(written(x), TICK), beside, self._colors.muted)
            pen.halo()

    def _closed_curve(
        self, outline: Callable[[Window | None], Complexes], look: looks.LineLook, **given: Any
    ) -> Mark:
        """It starts at 1, and grows both ways from there."""
        points = whole = _whole(outline)
        if (share := share_of("drawn", given.pop("drawn"))) < 1:
            half = np.interp(np.linspace(0, share / 2, 400), np.linspace(0, 1, len(whole)), whole)
            points = whole = np.append(half[:0:-1].conj(), half)
        elif self._scale > _SMOOTH and self._pen.draws:
            points = self._take.script.own_memory.once(outline, self._window_of(self._clip))
        anchors = partial(np.interp, _ANCHORS, np.linspace(0, 1, len(whole)), whole)
        return self._line(points, look, **given, drawn=float(share > 0), anchors=anchors)

    def circle(
        self,
        *,
        color: ColorType | None = None,
        name: str | None = None,
        size: float = 1,
        dash: bool = False,
        drawn: float = 1,
    ) -> Mark:
        """The unit circle, named "unit-circle"."""
        look = {"color": color, "name": name, "size": size, "dash": dash, "drawn": drawn}
        return self._closed_curve(shapes.circle_points, looks.CIRCLE, **look)

    def szego(
        self,
        *,
        color: ColorType | None = None,
        name: str | None = None,
        size: float = 1,
        dash: bool = False,
        drawn: float = 1,
    ) -> Mark:
        """The Szegő curve, named "szego-curve"."""
        look = {"color": color, "name": name, "size": size, "dash": dash, "drawn": drawn}
        return self._closed_curve(shapes.szego_points, looks.SZEGO, **look)

    def zeros(
        self,
        m: float,
        model: str = "erlang",
        *,
        color: ColorType | None = None,
        name: str | None = None,
        size: float = 1,
    ) -> Mark:
        """The zeros for m servers, at any real m, named "erlang-zeros" and so on.

        ``model`` is "erlang", "morphing", or "exponential" for the scaled zeros of the series.
        A pair swells into view just before it is born.
        """
        model, m = checks.choice("model", model, _SOLVERS), checks.real("m", m, 1, limits.SERVERS)
        look, zeros = looks.ZEROS[model], _solved(model, m)
        color, name = look.role if color is None else color, name or look.name
        # Near 1 they are farther apart, by as much as the view is narrow.
        left, right, bottom, top = self.window
        reach = np.hypot(max(1 - left, right - 1), max(top, -bottom))
        crowd = m if model == "morphing" else m * min(max(reach, m**-0.5), 1)
        diameter = size_of(size) * STAGE_ZOOM * looks.zero_size(crowd, self._scale / STAGE_ZOOM)
        due = np.ceil(m) + (np.ceil(m) + (model == "exponential")) % 2
        if due <= _LAST_BIRTH and 0 < (swollen := ease(m, due - _SWELLING, due)) < 1:
            born = _solved(model, due)
            with self._pen.faded(swollen):
                self._dots(
                    "unborn", born[[born.real.argmin()]], color, swollen * diameter, look.shape
                )
        seen = zeros
        if len(zeros) > _MOST_MARKERS and self._pen.draws:
            near = shapes.in_window(zeros, self._window_of(self._clip), 1 / self._scale)
            seen = shapes.evenly(zeros[near], _MOST_MARKERS)
        ink, radius = self._dots(name, seen, color, diameter, look.shape)

        def anchors() -> Complexes:
            """Every set has a zero at 1, so a label there would not say which it names."""
            points = anchors_among(zeros, len(zeros) // 2)
            return np.where((points == 1) & (len(zeros) > 1), np.nan, points)

        return self._mark(name, zeros, ink, radius, False, anchors)

    def chain(
        self,
        terms: ArrayLike,
        start: complex = 0,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        size: float = 1,
        drawn: float = 1,
    ) -> Mark:
        """The terms of a sum as arrows, head to tail. Its points are where they meet.

        ``drawn`` lays them one after another, and each takes as long.
        """
        steps = as_points("terms", terms).ravel()
        grown = ramp(share_of("drawn", drawn) * len(steps) - np.arange(len(steps)), 0, 1)
        joints = as_points("start", start) + np.append(0, np.cumsum((steps * grown)[grown > 0]))
        ink, radius = self._arrows(name, joints[:-1], joints[1:], color, size)
        return self._mark(name, joints, ink, radius)

    def grid(
        self,
        f: Callable[[Complexes], ArrayLike] | None = None,
        *,
        sectors: int = 32,
        color: ColorType = "szego",
        name: str | None = None,
        drawn: float = 1,
    ) -> Mark:
        """A polar grid of small squares on the unit disc, carried by the map f.

        ``sectors`` is even. ``drawn`` fills it from the rim inward. Its points are the rim's.
        """
        if (sectors := checks.whole("sectors", sectors, 4, 128)) % 2:
            raise ValueError(f"sectors must be even; got {sectors}")
        (ink, alpha), share = color_of(color, self._colors), share_of("drawn", drawn)
        pen, colors, clip, placed = self._pen, self._colors, self._clip, self._placed
        rim, lines, tiles = self._take.script.own_memory.once(_carried, f, sectors, colors, ink)

        def draw() -> None:
            with pen.faded(alpha * ease(share, 0.0, 0.2)):
                pen.area("inside", placed(rim), polar.ground(colors, ink), clip=clip)
                for number, (cells, tint) in enumerate(tiles):
                    filled = ease(share * (len(tiles) + 3) - number, 0.0, 3.0)
                    pen.area("tiles", placed(cells), tint, alpha=filled, clip=clip)
                pen.line("grid", placed(lines), polar.line_color(colors, ink), 0.035, clip=clip)

        pen.as_before((key_of(f), sectors, ink, alpha, share, self.window, self._room, clip), draw)
        return self._mark(name, rim, ink)

    def rays(
        self,
        m: float,
        model: str = "erlang",
        *,
        to: str | None = None,
        by: float = 0,
        color: ColorType | None = None,
        drawn: float = 1,
    ) -> None:
        """The wait as light: m rays on which it is a positive number, each from 0 to a pole.

        ``model`` is "erlang" or "morphing". With ``to``, the poles are the share ``by`` of the way
        to that model's, which needs a whole m of at most 16. ``drawn`` lights the rays one by one,
        from the real one. Draw them before the plane's other marks, which is quicker.
        """
        m, colors = checks.real("m", m, 1, MOST_SERVERS), self._colors
        first = checks.choice("model", model, _BENDS)
        last = first if to is None else checks.choice("to", to, _BENDS)
        bend = between(_BENDS[first], _BENDS[last], share_of("by", by))
        if 0 < bend < 1:
            checks.whole("m, while the poles move,", m, 1, MOST_BETWEEN)
        light = Rays(m, bend, self.window[3] - self.window[2], share_of("drawn", drawn))
        ends = [color_of(role if color is None else color, colors)[0] for role in _BENDS]
        low, high = self._to_page(np.reshape(light.reach, (2, 2)).T @ (1, 1j))
        box = Box.of((low.real, high.real, low.imag, high.imag)).within(self._clip)
        is_solid = self._pen.opaque and not self._pen.below

        def paint(part: Box, size: tuple[int, int]) -> Any:
            tables = [inks_for(colors, each, is_solid).astype(float) for each in ends]
            inks = between(tables[0], tables[1], ease(bend, 0.3, 0.7)).round().astype(np.uint8)
            return light.painted(self._window_of(part), size, inks)

        if light.drawn and not self._take.script.is_learning:
            self._pen.picture("rays", box, (light, *ends, is_solid, self.window), paint, is_solid)

    def paint(self, f: Callable[[Complexes], ArrayLike]) -> None:
        """Colour the whole plane by the phase of f, which takes and returns NumPy arrays.

        It is faintest where f is positive, and has a ring for each doubling of |f|. All the
        colours meet at each zero and each pole.
        """

        def paint(part: Box, size: tuple[int, int]) -> Any:
            return pictures.portrait(f, self._colors, self._window_of(part), size)

        self._pen.picture("portrait", self._clip, (key_of(f), self.window), paint, True)
