"""A chart in a film: real axes, whose ticks glide when their ranges move."""

from bisect import bisect_left
from collections.abc import Sequence
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.typing import ColorType
from numpy.typing import ArrayLike

from ... import queues
from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.marks import curves, looks, shapes
from ..._drawing.marks.easing import between, ease, ramp
from .panel import Mark, Panel, color_of, size_of, words_of
from .paths import as_points
from .pen import TICK
from .take import Notes, Take
from .ticks import round_values, written

# In ems: the room for ticks below, for an axis's name, and for a digit; and from tick to tick.
_TICKS, _NAME, _DIGIT, _APART = 2.1, 1.8, 0.84, (8.5, 5.2)


# Each with its name.
Ticks = tuple[tuple[float, str], ...]


class _Axis(NamedTuple):
    start: float
    end: float
    is_log: bool
    is_percent: bool

    @classmethod
    def checked(cls, name: str, ends: Any, log: str, percent: str) -> "_Axis":
        values = (
            checks.reals(f"{name}, on a log axis,", ends, 0, ends="(]")
            if name in log
            else checks.reals(name, ends, -1e300)
        )
        if values.shape != (2,) or not values[0] < values[1]:
            raise ValueError(f"{name} must be a range (low, high); got {checks.show(ends)}")
        return cls(*values.tolist(), name in log, name in percent)  # pyright: ignore[reportCallIssue]

    def share(self, x: Any) -> Any:
        if self.is_log:
            return np.log(x / self.start) / np.log(self.end / self.start)
        return (x - self.start) / (self.end - self.start)

    def at(self, share: Any) -> Any:
        if self.is_log:
            return self.start * (self.end / self.start) ** share
        return between(self.start, self.end, share)


@lru_cache(maxsize=16)
def _ticks_of(axes: tuple[_Axis, _Axis], room: Box) -> tuple[Ticks, ...]:
    found = []
    for axis, length, apart in zip(axes, room[2:], _APART, strict=True):
        values = round_values(*axis[:3], most=max((length - 5) / apart, 2))
        found.append(tuple((x, written(x, axis.is_percent)) for x in values))
    return tuple(found)


class _Ticking(NamedTuple):
    """The ticks of the two axes at each moment of the rehearsal."""

    times: list[float]
    ticks: list[tuple[Ticks, ...]]
    # The length of the longest name on each.
    digits: list[int]

    @classmethod
    def of(cls, notes: Notes) -> "_Ticking":
        ticks = [_ticks_of(*note) for _, note in notes]
        # In a quick zoom, a tick that lasts for just one moment would only flicker.
        ticks[1:-1] = [
            tuple(
                tuple(tick for tick in own if tick in old + new)
                for old, own, new in zip(*run, strict=True)
            )
            for run in zip(ticks, ticks[1:], ticks[2:], strict=False)
        ]
        names = [[name for both in ticks for _, name in both[k]] for k in (0, 1)]
        digits = [max(map(len, each), default=1) for each in names]
        return cls([seconds for seconds, _ in notes], ticks, digits)

    def at(self, seconds: float) -> tuple[tuple[Ticks, ...], tuple[Ticks, ...], float]:
        """Those before and those after, and how far the change has gone."""
        after = min(bisect_left(self.times, seconds), len(self.times) - 1)
        before = max(after - 1, 0)
        old, new = self.ticks[before], self.ticks[after]
        return old, new, 1.0 if old == new else ramp(seconds, self.times[before], self.times[after])


def _letters(name: str, value: Any) -> str:
    if value not in ("", "x", "y", "xy"):
        raise ValueError(f'{name} must be "x", "y", "xy" or ""; got {checks.show(value)}')
    return value


@lru_cache(maxsize=16)
def _stretch(m: float, model: str) -> Complexes:
    # As many points at every m, so that a label keeps to its part of the curve.
    rho = limits.schwartz_reach(m) if model == "schwartz" else 1
    rho = rho * curves.even_loads(m)
    return rho + 1j * queues.stretch(m, rho, model)


class Chart(Panel):
    """Real axes. `Frame.chart` gives one, and it draws all that a `Panel` does.

    Give it arrays x and y. Where it takes one point, that is a pair (x, y).
    """

    def __init__(
        self, take: Take, room: Box, x: Any, y: Any, names: Sequence[str], log: str, percent: str
    ) -> None:
        scales = _letters("log", log), _letters("percent", percent)
        self._axes = _Axis.checked("x", x, *scales), _Axis.checked("y", y, *scales)
        if isinstance(names, str) or len(names) != 2:
            raise ValueError(f"names must be a pair, for x and y; got {checks.show(names)}")
        across, up = (words_of("an axis's name", name) for name in names)
        take.note(key := take.identity("chart"), note := (self._axes, room))
        ticking = take.decided(key, _Ticking.of) or _Ticking.of([(take.seconds, note)])
        left, right = 0.9 + _DIGIT * ticking.digits[1], max(_DIGIT * ticking.digits[0] / 2, 0.6)
        self._box = room.inset(left, _TICKS + _NAME * bool(across), right, 2.4 if up else 0.8)
        if min(self._box[2:]) < 1:
            raise ValueError("this chart has too little room: give it a larger share")
        super().__init__(take, room, self._box.inset(-0.2, -0.2, -0.2, -0.2))
        self._view, self.window = self._box, (*self._axes[0][:2], *self._axes[1][:2])
        self._room, self._is_framed = self._box.inset(0, 0, -right, -0.6), True
        ticks = ticking.at(take.seconds)
        take.pen.as_before(
            (self._box, room, across, up), partial(self._draw_axes, room, across, up)
        )
        take.pen.as_before((self._box, self._axes, ticks), partial(self._draw_ticks, *ticks))

    def _to_page(self, points: Any) -> Any:
        box, (across, up) = self._box, self._axes
        x, y = across.share(np.real(points)), up.share(np.imag(points))
        return box.left + box.width * x + 1j * (box.bottom + box.height * y)

    def _from_page(self, points: Any) -> Any:
        box, (across, up) = self._box, self._axes
        x, y = (np.real(points) - box.left) / box.width, (np.imag(points) - box.bottom) / box.height
        return across.at(x) + 1j * up.at(y)

    def _point(self, name: str, point: Any) -> Complexes:
        is_pair = (
            isinstance(point, tuple | list) and len(point) == 2 and not np.iscomplexobj(point[0])
        )
        return as_points(name, *point) if is_pair else as_points(name, point)

    @property
    def _floor(self) -> float:
        return self._axes[1].start if self._axes[1].is_log else 0

    def _closed(self, outline: Complexes) -> Complexes:
        x = outline.real[np.isfinite(outline)]
        if outline.ndim != 1 or len(x) < 2 or (np.diff(x) < 0).any():
            return outline
        known = outline[np.isfinite(outline)]
        return np.append(known, x[[-1, 0]] + 1j * self._floor)

    def _draw_axes(self, room: Box, across: str, up: str) -> None:
        pen, box, muted = self._pen, self._box, self._colors.muted
        foot = complex(box.left, box.bottom)
        pen.line("axes", foot + np.array([1j * box.height, 0, box.width]), self._colors.guide, 0.1)
        pen.write(pen.set(across, TICK, width=box.width), complex(box.x, box.bottom - 3), muted)
        name = pen.set(up, TICK, width=room.width, align=0)
        pen.write(name, complex(room.left, box.top + 1.6), muted)

    def _draw_ticks(
        self, before: tuple[Ticks, ...], after: tuple[Ticks, ...], share: float
    ) -> None:
        """They slide with the range, and fade as they leave it or make way for others."""
        pen, box = self._pen, self._box
        sides = (box.width, -1j, -1.25j, 0.5), (1j * box.height, -1, -0.7, 1.0)
        for axis, old, new, (way, outward, shift, align) in zip(
            self._axes, map(dict, before), map(dict, after), sides, strict=True
        ):
            for x, name in (old | new).items():
                along = float(axis.share(x)) if x > 0 or not axis.is_log else -1.0
                alpha = ease(abs(way) * max(-along, along - 1), 1.6, 0.01)
                alpha *= (x in new or ease(share, 0.7, 0.0)) * (x in old or ease(share, 0.3, 1.0))
                at = complex(box.left, box.bottom) + along * way
                if alpha:
                    tick = np.array([at, at + 0.35 * outward])
                    pen.line("tick", tick, self._colors.guide, 0.1, alpha=alpha)
                    text = pen.set_number(name, TICK, align=align)
                    pen.write(text, at + shift, self._colors.muted, alpha)

    def bars(
        self,
        x: ArrayLike,
        y: ArrayLike,
        *,
        color: ColorType = "ink",
        name: str | None = None,
        size: float = 1,
    ) -> Mark:
        """A bar from 0 to each y, four fifths as wide as the least step in x. Its points are their
        tops."""
        tops, (ink, alpha) = as_points("x and y", x, y).ravel(), color_of(color, self._colors)
        feet = self._placed(tops.real + 1j * self._floor)
        steps = np.diff(np.unique(feet.real[np.isfinite(feet)]))
        half = 0.4 * size_of(size) * (steps.min() if len(steps) else self._box.width / 4)
        ends = np.column_stack([feet, feet, *[self._placed(tops)] * 2])
        outlines = (ends + half * np.array([-1, 1, 1, -1]))[np.isfinite(ends).all(axis=1)]
        self._pen.area(name or "bars", shapes.gapped(outlines), ink, alpha=alpha, clip=self._clip)
        return self._mark(name, tops, ink, joined=False)

    def stretch(
        self,
        m: float,
        model: str = "erlang",
        *,
        color: ColorType | None = None,
        name: str | None = None,
        size: float = 1,
        dash: bool | None = None,
        drawn: float = 1,
    ) -> Mark:
        """The time in the system, R/S, against the utilization. It is named after its model, which
        is any of `queues.MODELS`."""
        model, m = (
            checks.choice("model", model, looks.MODELS),
            checks.real("m", m, 1, limits.SERVERS),
        )
        return self._line(_stretch(m, model), looks.MODELS[model], color, name, size, dash, drawn)
