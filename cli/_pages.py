"""``morphq explore``, ``morphq lesson`` and ``morphq gallery``."""

import webbrowser
from typing import Annotated, Any

from cyclopts import Parameter

from .._common.commands import options, parsing
from .._common.commands.options import Open, Theme
from ._terminal import progress_bar, report_written, say
from ._viewer import show


def explore(
    *,
    theme: Annotated[str | None, options.option(str, "THEME")] = None,
    open: Open = False,
    output: Annotated[str | None, options.output_option()] = None,
) -> None:
    """Write the interactive lesson as one HTML file, which works offline.

    Example: morphq explore -o lesson.html

    Parameters
    ----------
    theme
        A name or a theme file, for its colours and font. By default the page follows the system.
    output
        Ends in .html. By default explorer.html, which is then opened in your browser.
    """
    from .. import explorer

    path = explorer.save("explorer.html" if output is None else output, theme=theme)
    report_written(path)
    if (open or output is None) and not webbrowser.open(path.resolve().as_uri()):
        say("no browser was found; open the file yourself")


def lesson(
    *,
    theme: Annotated[str | None, options.option(str, "THEME")] = None,
    open: Open = False,
    output: Annotated[str, options.output_option("FOLDER")] = "morphq-lesson",
) -> None:
    """Write the lesson for a class: a handout, a plan, lectures, notebooks and the explorer.

    Example: morphq lesson -o class

    Parameters
    ----------
    theme
        A name or a theme file, for the lectures and the explorer. The handout, the answers, the
        plan and the notebooks do not take it.
    output
        The folder. Other files in it are left alone, and so is a lecture or a notebook that has
        been changed.
    """
    from ..lesson import build

    folder = build(output, theme=theme)
    report_written(folder, folder=True)
    if open:
        show(folder / "handout.html")


def gallery(
    *names: Annotated[str, Parameter(metavar="NAME")],
    figures_only: Annotated[bool, options.flag()] = False,
    theme: Theme = "light",
    size: Annotated[Any, options.size_option()] = None,
    draft: Annotated[bool, options.flag()] = False,
    open: Open = False,
    output: Annotated[str, options.output_option("FOLDER")] = "morphq-gallery",
) -> None:
    """Render every figure and film, the lesson, a PDF of slides, and a page that shows them all.

    Example: morphq gallery zeros morph --theme dark -o talk

    Parameters
    ----------
    names
        Only these figures, films or "explorer". By default all.
    figures_only
        Leave out the films and the lesson.
    size
        Width and height in pixels. By default 1920x1080; figures for paper 2100x2100.
        With --figures-only, also a poster's size, such as A0.
    draft
        Make the films as quick, small previews.
    output
        The folder. Other files in it are left alone.
    """
    from ..gallery import build

    chosen = [word for name in names for word in parsing.words(name)]
    with progress_bar("Rendering the gallery") as progress:
        index = build(
            output,
            chosen,
            figures_only=figures_only,
            theme=theme,
            size=size,
            draft=draft,
            progress=progress,
        )
    report_written(index)
    if open:
        show(index)
