"""A film's chapters, and the times of their frames."""

from typing import Any, NamedTuple

from .._common import checks, limits
from .._drawing.layout.text import check_plain
from .._drawing.theme.words import Phrase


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
