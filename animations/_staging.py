"""What every scene of ours shares: a timeline, a title, and a pen that draws all the rest."""

from collections.abc import Callable
from functools import partial

from matplotlib.artist import Artist
from matplotlib.figure import Figure

from .._drawing.layout.box import Box
from .._drawing.layout.page import Page
from .._drawing.layout.text import choose_title
from .._drawing.theme.words import again
from ._camera import Update
from ._pen import Pen
from ._scene import Scene
from ._timeline import Moment, Timeline

Draw = Callable[[Pen, Moment], None]


def staged(
    build: Callable[[Page], Draw], timeline: Timeline, title: str | bool, statement: str
) -> Scene:
    """Make a scene. ``build`` lays out the page, and returns how to draw a frame on it.

    It must pickle, as a partial of a module's function does.
    """
    heading = choose_title(title, statement)
    chapters = [(start / timeline.seconds, caption) for start, caption in timeline.chapters]
    stage = partial(_stage, build, timeline, heading)
    scene = Scene(stage, seconds=timeline.seconds, chapters=chapters)
    scene._title, scene._is_ours = heading, True
    return scene


def _stage(
    build: Callable[[Page], Draw], timeline: Timeline, heading: str, figure: Figure
) -> Update:
    page = Page(figure)
    # A scene is made before its theme is known, and so before its words are.
    titles = [page.add_title(heading)] if (heading := again(heading)) else []
    draw, pen = build(page), Pen(page)
    places = [page.box_of(title) for title in titles]
    for title in titles:
        title.set_zorder(pen.get_zorder() + 1)

    def update(t: float) -> list[Artist]:
        pen.marks.clear()
        pen.under_title = False
        draw(pen, timeline.at(t * timeline.seconds))
        if not pen.under_title:
            return [pen]
        for place in places:
            pen.plate(place)
        return [pen, *titles]

    return update


def side_by_side(page: Page, share: float, gap: float = 2) -> tuple[Box, Box]:
    """Two rooms, the first with that share: in a row, or on a narrow page one above the other."""
    if page.wide:
        first, second = page.body.columns(share, 1 - share, gap=gap)
    else:
        first, second = page.body.rows(share, 1 - share, gap=0.6)
    return first, second
