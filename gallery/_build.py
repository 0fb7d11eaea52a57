"""Renders the gallery into a folder."""

import os
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from .. import explorer, viz
from .._common.system import files
from .._common.system.pool import Job, run_all
from .._common.types import PathLike, Progress, Size
from .._drawing.layout.record import whole_figure
from .._drawing.output import saving
from .._drawing.theme.loading import load
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme, check_film_size
from ._index import SLIDES, index_page, poster_of
from ._items import FIGURES, SCENES, Item, select


def render(item: Item, path: Path, theme: Theme, draft: bool = False) -> Item:
    """Returns the item with its caption, which a figure has only once it is drawn."""
    with theme.applied():
        if item.kind == "figure":
            viz.save(drawing := FIGURES[item.name](), path)
            return item._replace(caption=viz.caption(drawing))
        if item.kind == "film":
            at = 1 if path.suffix == ".png" else None  # a film ends on its point
            SCENES[item.name]().save(path, draft=draft, at=at)
        else:
            explorer.save(path)
    return item


def _render_slides(items: Sequence[Item], path: Path, theme: Theme) -> None:
    with using_matplotlib(theme):
        figures = [whole_figure(FIGURES[item.name]()) for item in items]
        with saving.several_pages(path, figures[0]) as pages:
            for figure in figures:
                saving.write(figure, pages, "pdf")


def build(
    folder: PathLike,
    names: Sequence[str] = (),
    *,
    figures_only: bool = False,
    theme: PathLike = "light",
    size: Size | str | None = None,
    draft: bool = False,
    progress: Progress | None = None,
) -> Path:
    """Render the items, and return the path of index.html. Nothing lands until all are done.

    The options are those of ``morphq gallery``. ``progress`` gets the jobs done and the total.

    Examples
    --------
    >>> build("talk", ["stretch"], theme="dark").name
    'index.html'
    """
    items, look = select(names, figures_only), load(theme).shaped(size)
    films, figures = ([item for item in items if item.kind == kind] for kind in ("film", "figure"))
    if films and look.asked_size:
        check_film_size(look.asked_size, even_sides=True)
    files.warn_if_named_like_a_file(folder)
    with files.filling(folder) as scratch:
        # The longest jobs first, so that the workers finish together.
        jobs: list[Job] = [partial(_render_slides, figures, scratch / SLIDES, look)] * bool(figures)
        jobs += [partial(render, item, scratch / item.file, look, draft) for item in items]
        jobs += [partial(render, film, scratch / poster_of(film), look, draft) for film in films]
        items = run_all(jobs, progress)[bool(figures) :][: len(items)]
        files.write_text(scratch / "index.html", index_page(items, look, os.fspath(theme)))
    return files.resolve(folder) / "index.html"
