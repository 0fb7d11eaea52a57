"""What every scene of ours shares: a story in chapters, a title, and a pen for what moves."""

from collections.abc import Callable
from functools import partial
from itertools import accumulate
from typing import Any

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .._drawing.box import Box
from .._drawing.page import Page
from .._drawing.text import choose_title
from .._drawing.words import again
from ._camera import Update
from ._pen import Pen
from ._scene import Scene
from ._scenery import Scenery
from ._timing import cruise, ease

# Draws the frame at a time, in seconds of the film at its own length.
Draw = Callable[[Pen, float], None]
# In seconds: a chapter's action waits for its caption, and rests before its end.
_LEAD, _REST = 0.5, 0.7
# For something to come into view, or to leave it.
_ENTRANCE = 0.45


class Story:
    """Chapters by name, each with its length in seconds and its caption."""

    def __init__(self, **chapters: tuple[float, str]) -> None:
        lengths, self.captions = zip(*chapters.values(), strict=True)
        ends = list(accumulate(map(float, lengths)))
        self.start = dict(zip(chapters, [0.0, *ends], strict=False))
        self.end = dict(zip(chapters, ends, strict=True))
        self.seconds = ends[-1]

    def action(self, name: str, now: Any, turn: float = 0.25) -> Any:
        """From 0 to 1 over that chapter, starting and stopping gently. It is 0 if there is none."""
        if name not in self.start:
            return 0.0 * now
        return cruise(now, self.start[name] + _LEAD, self.end[name] - _REST, turn)

    def entered(self, name: str, now: float, delay: float = 0) -> float:
        """From 0 to 1 as that chapter opens, or ``delay`` seconds later."""
        start = self.start.get(name, 2 * self.seconds) + delay
        return ease(now, start, start + _ENTRANCE)

    def rest(self, now: float) -> float:
        """1 where one chapter ends and the next begins, and 0 while there is action."""
        return ease(min(abs(now - end) for end in self.end.values()), _LEAD, 0.1)


def staged(build: Callable[[Page], Draw], story: Story, title: str | bool, statement: str) -> Scene:
    """Make a scene. ``build`` draws what stays still, and returns how to draw the rest.

    What it draws after ``page.step(name)`` shows only while ``pen.scenery[name]`` is set to an
    opacity. It must pickle, as a partial of a module's function does.
    """
    heading = choose_title(title, statement)
    stage = partial(_stage, build, story, heading)
    starts = [start / story.seconds for start in story.start.values()]
    scene = Scene(
        stage, seconds=story.seconds, chapters=list(zip(starts, story.captions, strict=True))
    )
    scene._title = heading
    return scene


class _Update:
    """Draws the frame at t. The camera keeps its background while ``backdrop`` stays the same."""

    def __init__(self, page: Page, draw: Draw, story: Story) -> None:
        self._draw, self._story = draw, story
        self._scenery, self._pen = Scenery(page), Pen(page)
        self.backdrop: object = None

    def __call__(self, t: float) -> list[Artist]:
        self._pen.marks.clear()
        self._pen.scenery.clear()
        now = t * self._story.seconds
        self._pen.rest = self._story.rest(now)
        self._draw(self._pen, now)
        fading, self.backdrop = self._scenery.show(self._pen.scenery)
        return [*fading, self._pen]


def _stage(build: Callable[[Page], Draw], story: Story, heading: str, figure: Figure) -> Update:
    page = Page(figure)
    # A scene is made before its theme is known, and so before its words are.
    if heading := again(heading):
        page.add_title(heading)
    return _Update(page, build(page), story)


def side_by_side(page: Page, share: float, gap: float = 2) -> tuple[Box, Box]:
    """Two rooms, the first with that share: in a row, or on a narrow page one above the other."""
    if page.wide:
        first, second = page.body.columns(share, 1 - share, gap=gap)
    else:
        first, second = page.body.rows(share, 1 - share, gap=0.6)
    return first, second
