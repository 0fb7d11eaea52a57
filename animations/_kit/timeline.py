"""A film's timeline: chapters of named cues, each of which starts when the one before it ends."""

import math
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..._common import checks, limits
from ..._drawing.marks.easing import between, cruise, ease, ramp
from ..._drawing.marks.shapes import Window

# In seconds: for something to come into view or to leave it. A chapter opens with as long a pause,
# in which what it no longer needs goes, and the caption changes.
FADE = 0.4
# It closes with this one, so that it ends on a frame to talk over.
_CLOSING_PAUSE = 0.6
DISC: Window = (-1.2, 1.2, -1.08, 1.08)


class ChapterPlan(NamedTuple):
    caption: str
    cues: dict[str, float]
    played: bool = True

    def only_if(self, played: bool) -> "ChapterPlan":
        """A chapter that is left out keeps its cues' names, but they never come."""
        return self._replace(played=bool(played))


def chapter(caption: str, /, **cues: float) -> ChapterPlan:
    """One part of a `film`: a caption, and what happens under it.

    Parameters
    ----------
    caption
        Plain text, for the foot of the frame.
    **cues
        A name of your own for each thing that happens, in order, with its length in seconds.

    Examples
    --------
    >>> m = 8
    >>> plan = chapter("Erlang’s zeros leave the circle", leave=3, name=0.5).only_if(m > 2)
    """
    for name, seconds in cues.items():
        cues[name] = checks.real(f"the cue '{name}'", seconds, 0, limits.FILM_SECONDS, ends="(]")
    return ChapterPlan(caption, cues)


class Timeline:
    """When each cue and each chapter comes, in seconds of the film at its own length."""

    def __init__(self, *plans: ChapterPlan) -> None:
        self.spans: dict[str, tuple[float, float]] = {}
        # The start and the caption of each chapter that is played.
        self.chapters: list[tuple[float, str]] = []
        clock = 0.0
        for caption, cues, played in plans:
            if played:
                self.chapters.append((clock, caption))
                clock += FADE if clock else 0
            for name, seconds in cues.items():
                if name in self.spans:
                    raise ValueError(f"the cue '{name}' must come once in a film")
                self.spans[name] = (clock, clock + seconds) if played else (math.inf, math.inf)
                clock += seconds if played else 0
            clock = round(clock + (_CLOSING_PAUSE if played else 0), 6)
        self.seconds = clock

    @property
    def rests(self) -> list[float]:
        """The end of each chapter."""
        return [*(start for start, _ in self.chapters[1:]), self.seconds]


def checked_window(name: str, window: Any) -> Window:
    try:
        left, right, bottom, top = map(float, window)
        if 0 < right - left < math.inf and 0 < top - bottom < math.inf:
            return left, right, bottom, top
    except (TypeError, ValueError):
        pass
    raise ValueError(
        f"{name} must be (x0, x1, y0, y1), with x0 < x1 and y0 < y1; got {checks.show(window)}"
    )


class Moment:
    """One time in a film, which knows how far each cue has got.

    Attributes
    ----------
    seconds
        The time, in the film at its own length.
    """

    def __init__(self, timeline: Timeline, seconds: float) -> None:
        self._spans, self.seconds = timeline.spans, seconds

    def span(self, cue: str) -> tuple[float, float]:
        """When the cue starts and ends, in seconds. Both are infinite if it is left out."""
        if cue not in self._spans:
            hint, known = checks.suggestion(str(cue), self._spans), ", ".join(self._spans)
            raise ValueError(f"this film has no cue '{cue}'. Its cues are: {known}.{hint}")
        return self._spans[cue]

    def share(self, cue: str) -> float:
        """From 0 to 1 over the cue, at a steady pace."""
        start, end = self.span(cue)
        return float(ramp(self.seconds, start, end)) if start < math.inf else 0.0

    def progress(self, cue: str, turn: float = 0.5) -> float:
        """As `share`, but speeding up over the first ``turn`` of it, and slowing over the last."""
        if not 0 < turn <= 0.5:
            checks.real("turn", turn, 0, 0.5, ends="(]")
        share = self.share(cue)
        return float(cruise(share, 0.0, 1.0, turn)) if share < 1 else 1.0

    def shown(self, since: str | None = None, until: str | None = None) -> float:
        """The opacity of what comes in as one cue starts, and has gone when another does."""
        first = self.span(since)[0] if since else -math.inf
        last = self.span(until)[0] if until else math.inf
        if last <= first < math.inf:
            raise ValueError(f"the cue '{until}' must come after '{since}'")
        return ease(self.seconds - first, 0.0, FADE) * ease(last - self.seconds, 0.0, FADE)

    def _in_order(self, cues: Mapping[str, Any]) -> Iterator[tuple[Any, float]]:
        """Each goal that has been set out for, and how much of the way to it is done."""
        for cue in sorted(cues, key=self.span):
            if share := self.progress(cue):
                yield cues[cue], share

    def value(self, start: ArrayLike, *, log: bool = False, **cues: ArrayLike) -> Any:
        """A number or an array that eases from ``start`` to each value, during its cue.

        With ``log`` it grows by a steady ratio, and all the values must be above 0.
        """
        if log:
            for name, value in {"start": start, **cues}.items():
                checks.reals(f"with log, {name}", value, 0, ends="(]")
        value: Any = np.asarray(start)
        for goal, share in self._in_order(cues):
            goal = np.asarray(goal)
            eased = value * (goal / value) ** share if log else between(value, goal, share)
            value = eased if share < 1 else goal + 0 * value
        return value if value.ndim else value.item()

    def window(self, start: ArrayLike | None = None, **cues: ArrayLike | None) -> Window:
        """As `value`, for a window (x0, x1, y0, y1). None holds the unit disc.

        The zoom is steady, about the point that the two windows share.
        """
        goals = {
            name: checked_window(name, DISC if window is None else window)
            for name, window in {"start": start, **cues}.items()
        }
        window = goals.pop("start")
        for goal, share in self._in_order(goals):
            across, up = _zoomed(window[:2], goal[:2], share), _zoomed(window[2:], goal[2:], share)
            window = (*across, *up) if share < 1 else goal
        return window


def _zoomed(
    old: tuple[float, float], new: tuple[float, float], share: float
) -> tuple[float, float]:
    growth = math.log((new[1] - new[0]) / (old[1] - old[0]))
    left = math.expm1(-(1 - share) * growth) / math.expm1(-growth) if growth else 1 - share
    return between(new[0], old[0], left), between(new[1], old[1], left)
