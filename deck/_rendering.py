"""The jobs that render a talk's pictures. Each fills a folder with what every format needs."""

import pickle
from collections.abc import Iterable, Iterator
from contextlib import AbstractContextManager, nullcontext
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from PIL import Image

from .. import roots, viz
from .._common.types import Pixels, Places, Size
from .._drawing.layout.page import Page
from .._drawing.layout.record import drawings_in
from .._drawing.marks import polar
from .._drawing.marks.shapes import gapped
from .._drawing.opening import new_figure
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme
from .._drawing.theme.words import unformatted
from ._reading.commands import function_for
from ._slides import PictureCommand

# The first and the last of some chapters.
Span = tuple[int, int]
STILL_ENDINGS = ("png", "svg", "pdf")
# Colour at half resolution would blur thin lines. A poster is seen only until its film starts.
_POSTER: dict[str, Any] = {"quality": 82, "subsampling": 0, "optimize": True}


def make(request: PictureCommand) -> Any:
    """The figure or the scene, in the theme that is in force."""
    if request.own:
        return request.own.scene(request.arguments, request.title)
    made = function_for(request)(**request.arguments, title=request.title)
    for point, words in request.marks:
        viz.mark(made, point, words)
    return made


def own_title(request: PictureCommand) -> str:
    """That of a film, whatever the request puts in its place."""
    titled = request._replace(title=True)
    return (request.own.made(request.arguments) if request.own else make(titled)).title


@lru_cache(maxsize=4)
def _scene(pickled: bytes, theme: Theme) -> tuple[Any, PictureCommand]:
    """A scene keeps its camera, which the next chapter's job can then use."""
    with theme.applied():
        return make(request := pickle.loads(pickled)), request


def _running(request: PictureCommand) -> AbstractContextManager[None]:
    return request.own.running() if request.own else nullcontext()


def figure_facts(request: PictureCommand, theme: Theme) -> dict[str, Any]:
    """What only laying a figure out can tell. That checks its arguments too."""
    with theme.applied():
        drawing = make(request)
    title = unformatted(drawings_in(drawing)[0].statement)
    return {"title": title, "caption": viz.caption(drawing), "steps": viz.steps(drawing)}


def figure(request: PictureCommand, theme: Theme, steps: dict[int, Any], folder: Path) -> None:
    """``steps`` has the step, or the range of them, for each file's number."""
    with theme.applied():
        drawing = make(request)
        for number, step in steps.items():
            for ending in STILL_ENDINGS:
                viz.save(drawing, folder / f"{number}.{ending}", step=step)


def moment(
    request: PictureCommand, theme: Theme, at: float, chapter: Span | None, folder: Path
) -> None:
    """A still of a film."""
    with theme.applied(), _running(request):
        scene = make(request)
        for ending in STILL_ENDINGS:
            scene.save(folder / f"1.{ending}", at=at, chapter=chapter, captions=request.captions)


def clip(request: PictureCommand, theme: Theme, chapter: Span | None, folder: Path) -> None:
    """Some chapters or a whole film, the first and last frames, and each chapter's end."""
    look: dict[str, Any] = {"captions": request.captions}
    scene, request = _scene(pickle.dumps(request), theme)
    with theme.applied(), _running(request):
        parts = dict(enumerate(scene.chapters, start=1))
        numbers = range(chapter[0], chapter[1] + 1) if chapter else [*parts]
        timing = {"seconds": request.seconds, "fps": request.fps, "draft": request.draft}
        scene.save(folder / "film.mp4", chapter=chapter, **timing, **look)
        for name, t in (("first", parts[numbers[0]].start), ("last", parts[numbers[-1]].end)):
            Image.fromarray(scene.frame(t, **look)).save(folder / f"{name}.jpg", **_POSTER)
        for number in numbers:
            scene.save(folder / f"{number}.pdf", at=1, chapter=number, **look)


class Film(NamedTuple):
    """Some chapters of a film, from one t to another, for a video to shoot at its own pace."""

    # The same for every part of one film, and for nothing else.
    key: str
    start: float
    end: float
    request: PictureCommand
    theme: Theme

    def shots(self, times: Iterable[float], size: Size) -> Iterator[tuple[Pixels, Places]]:
        """Each frame, with the places where it differs from the last that the scene shot."""
        scene, request = _scene(pickle.dumps(self.request), self.theme)
        for t in times:
            with self.theme.applied(), _running(request):
                shot = scene._shot(t, size, request.captions)
            yield shot


def emblem(theme: Theme, folder: Path) -> None:
    """For the title slide: Erlang's zeros about the teardrop, stood on its round end."""
    with using_matplotlib(theme):
        page, stalks = Page(new_figure()), 1j * roots.szego_map_inverse(polar.stalks(32))
        ax, colors = page.axes(page.whole), page.colors
        up = 0.68 * page.whole.height / page.whole.width
        ax.set(xlim=(-0.62, 0.74), ylim=(0.33 - up, 0.33 + up))
        ax.set_axis_off()
        grid = polar.Grid.for_servers(32).bent(1)
        grid = polar.Grid(*(1j * sides for sides in grid))
        ax.fill(grid.rim.real, grid.rim.imag, color=polar.ground(colors), linewidth=0)
        for cells, color in grid.tiles(colors):
            ax.fill(np.real(cells).T, np.imag(cells).T, color=color, linewidth=0)
        paths, zeros, pale = gapped(stalks), stalks[:, -1], colors.tint(colors.erlang, 0.5)
        ax.plot(paths.real, paths.imag, color=pale, linewidth=0.08 * page.em)
        ax.plot(grid.rim.real, grid.rim.imag, color=colors.szego, linewidth=0.2 * page.em)
        ax.plot(zeros.real, zeros.imag, "o", color=colors.erlang, markersize=0.85 * page.em, mew=0)
        for ending in STILL_ENDINGS:
            viz.save(page.figure, folder / f"1.{ending}", transparent=True)
