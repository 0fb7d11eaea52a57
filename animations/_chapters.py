"""A film's chapters, and their captions."""

from bisect import bisect_left
from collections.abc import Sequence
from typing import Any, NamedTuple

from matplotlib.figure import Figure

from .._common import checks, limits
from .._drawing.layout.page import Page
from .._drawing.layout.text import check_plain
from .._drawing.marks.easing import ease
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import Phrase, again
from ._pen import TICK, Pen
from ._strip import take_strip

# In seconds at a film's own length: for one caption to go, and as long again for the next to come.
_FADE = 0.22


class Chapter(NamedTuple):
    """A part of a film, from just after ``start`` to ``end``. Both are shares of the whole."""

    start: float
    end: float
    caption: str


def checked(chapters: Any) -> list[Chapter]:
    """Chapters from pairs of a start and a caption. A film with none is one with no caption."""
    wanted = "chapters must be pairs (start, caption), with starts that rise from 0 and are below 1"
    try:
        pairs = [(c.start, c.caption) if isinstance(c, Chapter) else tuple(c) for c in chapters]
        starts = [checks.real("start", start, 0, 1, ends="[)") for start, _ in pairs] or [0.0]
    except (TypeError, ValueError):
        raise ValueError(f"{wanted}; got {checks.show(chapters)}") from None
    if starts[0] or starts != sorted(set(starts)) or len(starts) > limits.CHAPTERS:
        raise ValueError(f"{wanted}, and at most {limits.CHAPTERS}; got {checks.show(chapters)}")
    captions = [c if isinstance(c, Phrase) else check_plain("a caption", c) for _, c in pairs]
    return list(map(Chapter, starts, [*starts[1:], 1.0], captions or [""]))


def frame_times(count: int, chapter: Chapter | None = None) -> list[float]:
    """The times of a film's frames, or of those among them that are in one chapter."""
    times = [index / max(count - 1, 1) for index in range(count)]
    if chapter is None:
        return times
    return [t for t in times if chapter.start < t <= chapter.end or t == chapter.start == 0]


class Captions:
    """Takes a strip at the foot of a figure, and writes the caption at t there."""

    def __init__(self, figure: Figure, chapters: Sequence[Chapter], seconds: float) -> None:
        page = Page(figure)
        self._pen, self._chapters, self._fade = Pen(page), chapters, _FADE / seconds
        height = 2.3 if page.whole.width > 55 else 3.1
        take_strip(figure, height / page.whole.height)
        self._words = [again(chapter.caption) for chapter in chapters]
        self._place, self._width = complex(page.body.x, height / 2 + 0.6), page.body.width
        # One size for all, and a second line only once that size is small.
        widest = max(self._pen.width_of(words) for words in self._words)
        most_lines = max(words.count("\n") + 1 for words in self._words)
        self._scale = min(TICK, max(self._width / max(widest, 1), SMALL), 1.9 / most_lines)
        self._lines = max(most_lines, 2)
        self._pen.set_zorder(self._pen.get_zorder() + 1)

    def __call__(self, t: float) -> list[Pen]:
        number = bisect_left(self._chapters, t, key=lambda chapter: chapter.end)
        start, end, _ = self._chapters[number]
        # The change comes after the boundary, so that a chapter ends with its caption in full.
        fade = min(self._fade, (end - start) / 5)
        alpha = ease(t, start + fade, start + 2 * fade) if number else 1.0
        if number and t < start + fade:
            number, alpha = number - 1, ease(t, start + fade, start)
        self._pen.marks.clear()
        look = {"align": "center", "alpha": alpha, "width": self._width, "lines": self._lines}
        # A zoom may run under it.
        self._pen.text(self._place, self._words[number], self._scale, plate=True, **look)
        return [self._pen]
