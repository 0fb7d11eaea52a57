"""Reads a talk, checks all of it, renders what is not in the cache, and writes one format."""

import errno
import os
import tempfile
from importlib import import_module
from pathlib import Path

from .._common import files, limits
from .._common.processes import unwinding
from .._common.text_files import read_text
from .._common.types import PathLike, Progress
from .._drawing.theme.loading import load
from .._drawing.theme.themes import Theme, active_theme
from ._plan import Planner, theme_named
from ._reading.talk import read
from ._render_queue import RenderQueue
from ._report import Report
from ._slides import Talk

BUILT_IN = Path(__file__).with_name("talk.md")
# Each ending's module in _writers. Only the one that is wanted is imported, with its library.
_WRITERS = {"pptx": "powerpoint", "html": "web_page", "htm": "web_page", "pdf": "pdf_pages"}


def _theme_for(talk: Talk, chosen: PathLike | None, folder: Path, report: Report) -> Theme:
    theme = (active_theme() or Theme.built_in("light")) if chosen is None else load(chosen)
    if talk.theme and chosen is None:
        with report.at(talk.theme_line):
            theme = theme_named(talk.theme, folder)
    return theme.shaped(None)


def build(
    source: PathLike | None,
    path: PathLike,
    *,
    theme: PathLike | None = None,
    draft: bool = False,
    progress: Progress | None = None,
) -> Path:
    """Make a talk from a Markdown file, and return the path written.

    All of the file is checked first. Its mistakes are raised as one ValueError, with a line for
    each, and whatever was at the path stays as it was. Pictures are kept in the user's cache
    folder, so a second build takes only seconds.

    Parameters
    ----------
    source
        A talk file, or None for the built-in talk.
    path
        Ends in .pptx, .html or .pdf; or in a slash, for a folder of the talk's pictures and films
        (give that as a string).
    theme
        A name or a theme file, in place of the one that the talk names.
    draft
        Make the films as quick, small previews.
    progress
        Called with the pictures done and the total, if any need rendering.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("short.md").write_text("# One server\\n\\nA visit takes $S/(1-\\\\rho)$.")
    >>> build("short.md", "short.pdf").name
    'short.pdf'
    """
    writer = "folder"
    if not files.names_folder(path):
        writer = _WRITERS[files.ending(path, _WRITERS, ", or in / for a folder of its pictures")]
    if source is not None and not os.fspath(source):
        raise ValueError("the talk file's name is empty")
    file = BUILT_IN if source is None else files.resolve(source)
    report = Report(str(file))
    talk = read(read_text(file, "talk file", limits.TEXT_FILE_BYTES), file.parent, report)
    look = _theme_for(talk, theme, file.parent, report)
    files.check_writable(files.resolve(path) / "slides.txt" if writer == "folder" else path)
    with unwinding(), tempfile.TemporaryDirectory(prefix="morphq-") as folder:
        renders = RenderQueue(Path(folder))
        plan = Planner(talk, look, renders, report, file.parent).plan(draft)
        report.deliver()
        if not plan.slides:
            raise ValueError(f"{file}: this talk has no slides. A line '# Title' starts one")
        write = import_module(f"._writers.{writer}", __package__).write
        renders.render(progress)
        with files.filling(path) if writer == "folder" else files.replacing(path) as scratch:
            write(plan, scratch)
    return files.resolve(path)


def new(path: PathLike) -> Path:
    """Write the source of the built-in talk, to edit. It never replaces a file.

    Examples
    --------
    >>> new("mine.md").read_text("utf-8").splitlines()[1]
    'title: Queues in the complex plane'
    """
    files.ending(path, ("md", "markdown", "qmd", "txt"))
    target = files.resolve(path)
    files.check_writable(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.touch(exist_ok=False)  # claims the name, even against another program
    except FileExistsError:
        raise OSError(
            errno.EEXIST, "It is there already, and is left as it is", str(target)
        ) from None
    try:
        return files.write_text(path, BUILT_IN.read_text("utf-8"))
    except BaseException:
        target.unlink(missing_ok=True)
        raise
