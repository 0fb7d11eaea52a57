"""A film is its chapters, and one function that says what a frame shows."""

import sys
from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Any

from ..._common import checks, limits
from ..._drawing.layout.text import choose_title
from ..._drawing.theme.themes import Theme
from ..._drawing.theme.words import Phrase
from .._scene import Scene
from .camera import FilmCamera
from .rehearsal import Draw
from .timeline import ChapterPlan, Timeline


def _named(module: str, name: str) -> Scene:
    return getattr(import_module(module), name)


class Film(Scene):
    def __init__(self, draw: Draw, timeline: Timeline, title: str) -> None:
        if not callable(draw):
            raise ValueError(f"a film needs a function of (frame, now); got {checks.show(draw)}")
        chapters = [(start / timeline.seconds, caption) for start, caption in timeline.chapters]
        super().__init__(draw, seconds=timeline.seconds, chapters=chapters)  # pyright: ignore[reportArgumentType]
        self._draw, self._timeline, self._title = draw, timeline, title
        function = draw.func if isinstance(draw, partial) else draw
        self._is_ours = str(getattr(function, "__module__", "")).startswith("morphq.")

    def __reduce_ex__(self, protocol: Any) -> Any:
        """A decorated function does not pickle, since its name is now the film's."""
        home = getattr(self._draw, "__module__", ""), getattr(self._draw, "__name__", "")
        if getattr(sys.modules.get(home[0]), home[1], None) is self:
            return _named, home
        return super().__reduce_ex__(protocol)

    def _camera(self, theme: Theme, captions: bool = True, opaque: bool = True) -> FilmCamera:
        shown = self._chapters * (captions and any(each.caption for each in self._chapters))
        return FilmCamera(self._draw, self._timeline, self._title, shown, theme, opaque)

    def _retitled(self, title: str | bool) -> Scene:
        scene = Film(self._draw, self._timeline, choose_title(title, self._title))
        scene._made_in = self._made_in
        return scene


def film(*chapters: ChapterPlan, title: str | None = None) -> Callable[[Draw], Scene]:
    """Make a `Scene` of a function that draws one frame.

    The function gets a `Frame` to draw on, and the `Moment` to draw. It is called many times and
    in any order, so what it draws must depend on that moment alone.

    Parameters
    ----------
    *chapters
        What `chapter` returns, for each in turn.
    title
        Plain text, for the head of every frame.

    Examples
    --------
    >>> from morphq.animations import chapter
    >>> @film(chapter("Servers are added", grow=4), title="Erlang’s zeros")
    ... def growing(frame, now):
    ...     frame.plane().zeros(now.value(2, grow=64, log=True))
    >>> len(growing.marks(1)["erlang-zeros"])
    64
    """
    if not all(isinstance(each, ChapterPlan) for each in chapters):
        raise ValueError('film takes its chapters, as in: @film(chapter("A caption", grow=3))')
    played = sum(each.played for each in chapters)
    checks.whole("the number of chapters", played, 1, limits.FILM_CHAPTERS)
    timeline = Timeline(*chapters)
    checks.real("a film's length in seconds", timeline.seconds, 0, limits.FILM_SECONDS)
    heading = title if isinstance(title, Phrase) else choose_title(title, "")
    return partial(Film, timeline=timeline, title=heading)
