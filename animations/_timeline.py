"""A film's timeline: chapters of named cues, each of which starts when the one before it ends."""

import math
from typing import NamedTuple

from .._common import checks
from .._drawing.marks.easing import cruise, ease, ramp

# In seconds: for something to come into view or to leave it. A chapter opens with as long a pause,
# in which what it no longer needs goes, and the caption changes.
FADE = 0.4
# It closes with this one, so that it ends on a frame to talk over.
_CLOSING_PAUSE = 0.6


class ChapterPlan(NamedTuple):
    caption: str
    cues: dict[str, float]
    played: bool = True

    def only_if(self, played: bool) -> "ChapterPlan":
        """A chapter that is left out keeps its cues' names, but they never come."""
        return self._replace(played=played)


def chapter(caption: str, /, **cues: float) -> ChapterPlan:
    """A caption, and what happens under it: each cue in order, with its length in seconds."""
    return ChapterPlan(caption, cues)


class Timeline:
    """When each cue and each chapter comes, in seconds of the film at its own length."""

    def __init__(self, *plans: ChapterPlan) -> None:
        self._spans: dict[str, tuple[float, float]] = {}
        # The start and the caption of each chapter that is played.
        self.chapters: list[tuple[float, str]] = []
        clock = 0.0
        for caption, cues, played in plans:
            if played:
                self.chapters.append((clock, caption))
                clock += FADE if clock else 0
            for name, seconds in cues.items():
                if name in self._spans or not seconds > 0:
                    raise ValueError(f"the cue '{name}' must come once, and take some time")
                self._spans[name] = (clock, clock + seconds) if played else (math.inf, math.inf)
                clock += seconds if played else 0
            clock = round(clock + (_CLOSING_PAUSE if played else 0), 6)
        self.seconds = clock

    def span(self, cue: str) -> tuple[float, float]:
        if cue not in self._spans:
            raise ValueError(f"this film has no cue '{cue}'.{checks.suggestion(cue, self._spans)}")
        return self._spans[cue]

    def start(self, cue: str) -> float:
        return self.span(cue)[0]

    def end(self, cue: str) -> float:
        return self.span(cue)[1]

    def chapter_end(self, cue: str) -> float:
        """The end of the chapter that has that cue."""
        later = (start for start, _ in self.chapters if start > self.start(cue))
        return next(later, self.seconds)

    def at(self, seconds: float) -> "Moment":
        return Moment(self, seconds)


class Moment(NamedTuple):
    """One time in a film, which knows how far each cue has got."""

    timeline: Timeline
    seconds: float

    def share(self, cue: str) -> float:
        """From 0 to 1 over the cue, at a steady pace."""
        start, end = self.timeline.span(cue)
        return float(ramp(self.seconds, start, end)) if start < math.inf else 0.0

    def progress(self, cue: str, turn: float = 0.5) -> float:
        """As `share`, but speeding up over the first ``turn`` of it, and slowing over the last."""
        share = self.share(cue)
        return float(cruise(share, 0.0, 1.0, turn)) if share < 1 else 1.0

    def shown(self, since: str | None = None, until: str | None = None) -> float:
        """The opacity of what comes in as one cue starts, and has gone when another does."""
        first = self.timeline.start(since) if since else -math.inf
        last = self.timeline.start(until) if until else math.inf
        if last <= first < math.inf:
            raise ValueError(f"the cue '{until}' must come after '{since}'")
        return ease(self.seconds - first, 0.0, FADE) * ease(last - self.seconds, 0.0, FADE)
