"""Reads a talk, checks all of it, renders what is not in the cache, and writes one format."""

import os
import warnings
from collections.abc import Iterator
from functools import partial
from importlib import import_module
from pathlib import Path

from .._common import checks, limits
from .._common.system import files, sources, temporary
from .._common.system.processes import unwinding
from .._common.system.text_files import read_text
from .._common.system.watching import at_each_change
from .._common.types import PathLike, Progress
from .._drawing.theme.loading import load
from .._drawing.theme.palette import PALETTES
from .._drawing.theme.themes import Theme, active_theme
from ._plan import Planner, theme_file, theme_named
from ._planned import Template
from ._reading.inline import file_meant
from ._reading.own_films import OwnFilms
from ._reading.talk import read
from ._render_queue import RenderQueue
from ._report import Report
from ._slides import Talk
from ._video.script import sentences

BUILT_IN = Path(__file__).with_name("talk.md")
# Each ending's module in _writers. Only the one that is wanted is imported, with its library.
_WRITERS = {"pptx": "powerpoint", "html": "web_page", "htm": "web_page", "pdf": "pdf_slides"}
_WRITERS |= {"mp4": "video"}
# Other tools' themes, which may lie beside the talk.
_STYLE_SHEETS = (".css", ".scss", ".sty")


def _writer_for(
    path: PathLike, template: PathLike | None, notes: bool, voice: PathLike | None
) -> str:
    writer = "folder"
    if not files.names_folder(path):
        writer = _WRITERS[files.ending(path, _WRITERS, ", or in / for a folder of its pictures")]
    if notes and writer != "pdf_slides":
        raise ValueError(f"the notes are printed to a .pdf; got '{path}'")
    if voice is not None and writer != "video":
        raise ValueError(f"a voice is for a video, whose name ends in .mp4; got '{path}'")
    if template is not None and writer != "powerpoint":
        warnings.warn("a template is for a .pptx, so it is ignored", stacklevel=3)
    return "pdf_notes" if notes else writer


def _talk_file(source: PathLike | None) -> Path:
    if source is not None and not os.fspath(source):
        raise ValueError("the talk file's name is empty")
    return BUILT_IN if source is None else files.resolve(source)


def _own_theme(talk: Talk, folder: Path, report: Report) -> Theme | None:
    """The one that the talk names, unless that is another tool's."""
    if not talk.theme:
        return None
    (line, name), file = talk.theme, theme_file(talk.theme.value, folder)
    ending = Path(name).suffix.lower()
    is_file = file and (ending == ".toml" or (os.path.isfile(file) and ending not in _STYLE_SHEETS))  # noqa: PTH113
    if is_file or name.strip().lower() in PALETTES:
        with report.at(line):
            return theme_named(name, folder)
    elif hint := checks.suggestion(name, PALETTES):
        report.warn(line, f"morphq has no theme '{name}', so it is ignored.{hint}")
    else:
        report.unsupported(
            line, f"the theme '{name}' is ignored: morphq has {', '.join(PALETTES)} and .toml files"
        )
    return None


def _template_for(
    talk: Talk, chosen: PathLike | None, theme: Theme, folder: Path, report: Report
) -> Template | None:
    from ._templates import reading

    if chosen is not None:
        return reading.read(files.resolve(chosen), theme)
    if talk.template:
        with report.at(talk.template.line):
            return reading.read(file_meant(talk.template.value, folder), theme)
    return None


@sources.in_a_run()
def _build(
    file: Path,
    path: PathLike,
    writer: str,
    theme: PathLike | None,
    template: PathLike | None,
    voice: PathLike | None,
    draft: bool,
    run_code: bool,
    progress: Progress | None,
) -> Path:
    report, folder = Report(str(file)), file.parent
    films = OwnFilms(folder, run_code)
    talk = read(read_text(file, "talk file", limits.TEXT_FILE_BYTES), folder, report, films)
    if template:
        sources.will_read(files.resolve(template))
    named = _own_theme(talk, folder, report) if theme is None else load(theme)
    look = (named or active_theme() or Theme.built_in("light")).shaped(None)
    base = _template_for(talk, template, look, folder, report) if writer == "powerpoint" else None
    look = base.theme if base and not (named or active_theme()) else look
    files.check_writable(files.resolve(path) / "slides.txt" if writer == "folder" else path)
    with unwinding(), temporary.folder() as scratch:
        renders = RenderQueue(scratch)
        has_emoji = not writer.startswith(("pdf", "video"))
        has_subtitles = writer == "video" and any(sentences(each.notes) for each in talk.slides)
        planner = Planner(talk, look, renders, report, folder, base, has_emoji, has_subtitles)
        plan = planner.plan(draft)
        report.deliver()
        if not plan.slides:
            raise ValueError(f"{file}: this talk has no slides. A line '# Title' starts one")
        write = import_module(f"._writers.{writer}", __package__).write
        if writer == "video":  # what it renders depends on how long the words take
            write(plan, files.resolve(path), renders, voice, draft, progress)
        else:
            renders.render(progress)
            with files.filling(path) if writer == "folder" else files.replacing(path) as target:
                write(plan, target)
    return files.resolve(path)


def build(
    source: PathLike | None,
    path: PathLike,
    *,
    theme: PathLike | None = None,
    template: PathLike | None = None,
    notes: bool = False,
    voice: PathLike | None = None,
    draft: bool = False,
    run_code: bool = False,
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
        Ends in .pptx, .html, .pdf or .mp4; or in a slash, for a folder of the talk's pictures and
        films (give that as a string). A video's subtitles are written beside it too, as .vtt.
    theme
        A name or a theme file, in place of the one that the talk names.
    template
        A .pptx or .potx to build a .pptx on, in place of the talk's ``reference-doc``.
    notes
        Make the .pdf a script to print: each slide with its notes.
    voice
        For a video: a folder with a recording for each click, or the .onnx file of a Piper voice.
    draft
        Make the films, or the whole video, as quick, small previews.
    run_code
        Run the films of your own that the talk names, as in ``animate mine.py``. They can do
        whatever any program can, so without this they are refused.
    progress
        Called with the pictures done and the total, if any need rendering. A video counts afresh
        for its speech, its figures and its shots.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("short.md").write_text("# One server\\n\\nA visit takes $S/(1-\\\\rho)$.")
    >>> build("short.md", "short.pdf").name
    'short.pdf'
    """
    writer, file = _writer_for(path, template, notes, voice), _talk_file(source)
    return _build(file, path, writer, theme, template, voice, draft, run_code, progress)


def watch(
    source: PathLike,
    path: PathLike,
    *,
    theme: PathLike | None = None,
    template: PathLike | None = None,
    notes: bool = False,
    voice: PathLike | None = None,
    draft: bool = False,
    run_code: bool = False,
    progress: Progress | None = None,
) -> Iterator[Path | ValueError | OSError]:
    """`build` a talk now, and again whenever it or a file that it names is saved.

    Yields the path each time that it is written, or else the error, and never ends. A web page
    that is open shows each new build.

    Examples
    --------
    >>> from pathlib import Path
    >>> _ = Path("draft.md").write_text("# One server\\n\\nTo be written.")
    >>> next(watch("draft.md", "draft.html")).name
    'draft.html'
    """
    writer, file = _writer_for(path, template, notes, voice), _talk_file(source)
    # A name that is wrong from the start is no slip in the talk.
    read_text(file, "talk file", limits.TEXT_FILE_BYTES)
    writer = "watched_page" if writer == "web_page" else writer
    make = partial(_build, file, path, writer, theme, template, voice, draft, run_code, progress)
    if writer == "watched_page":
        from ._writers import watched_page

        return watched_page.watch(make, files.resolve(path))
    return at_each_change(make)


def new(path: PathLike) -> Path:
    """Write the source of the built-in talk, to edit. It never replaces a file.

    Examples
    --------
    >>> new("mine.md").read_text("utf-8").splitlines()[1]
    'title: Queues in the complex plane'
    """
    files.ending(path, ("md", "markdown", "qmd", "txt"))
    return files.write_new(path, BUILT_IN.read_text("utf-8"))
