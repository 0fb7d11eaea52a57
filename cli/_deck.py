"""``morphq deck``."""

import sys
from pathlib import Path
from typing import Annotated, Any

from .._common.commands import options
from .._common.commands.options import Open
from .._common.system import files
from ._terminal import progress_bar, report_failure, report_written, say
from ._viewer import show

_RENDERING = "Rendering the talk"


def deck(
    file: Annotated[str | None, options.option(str, "FILE")] = None,
    /,
    *,
    new: Annotated[str | None, options.option(str, "FILE")] = None,
    theme: Annotated[str | None, options.option(str, "THEME")] = None,
    template: Annotated[str | None, options.option(str, "FILE")] = None,
    notes: Annotated[bool, options.flag()] = False,
    voice: Annotated[str | None, options.option(str, "PATH")] = None,
    watch: Annotated[bool, options.flag()] = False,
    draft: Annotated[bool, options.flag()] = False,
    run_code: Annotated[bool, options.flag()] = False,
    open: Open = False,
    output: Annotated[str | None, options.output_option()] = None,
) -> None:
    """Make a whole talk from one Markdown file: as PowerPoint, a web page, a PDF or a video.

    Example: morphq deck --new talk.md, and then morphq deck talk.md -o talk.pptx

    Parameters
    ----------
    file
        The talk file. By default the built-in talk.
    new
        Write the built-in talk's source to this new file, to edit, and build nothing.
    theme
        A name or a theme file, in place of the one that the talk names.
    template
        A .pptx or .potx whose master the .pptx is built on.
    notes
        Write a .pdf to print, of each slide with its notes.
    voice
        The sound of an .mp4: a folder with a recording for each click, or a Piper voice's .onnx.
    watch
        Build again whenever the talk, or a file that it names, is saved.
    draft
        Make the films, or the whole video, as quick, small previews.
    run_code
        Run the films of your own that the talk names, as in 'animate mine.py'. They can do
        whatever any program can.
    output
        Ends in .pptx, .html, .pdf or .mp4, or in / for a folder. By default the talk's name with
        .pptx, or with .mp4 if there is a voice.
    """
    from .. import deck

    if new is not None:
        if any((draft, notes, watch, run_code)) or {file, theme, template, voice, output} != {None}:
            raise ValueError("--new only writes a talk file. Build it after: morphq deck FILE")
        _report(deck.new(new), "", open)
        return
    if output is None:
        ending = "-notes.pdf" if notes else ".pptx" if voice is None else ".mp4"
        output = (Path(file or "talk").stem or "talk") + ending
    settings: dict[str, Any] = {
        "theme": theme,
        "template": template,
        "notes": notes,
        "voice": voice,
        "draft": draft,
        "run_code": run_code,
    }
    if watch:
        _watch(file, output, settings, open)
        return
    with progress_bar(_RENDERING) as progress:
        written = deck.build(file, output, progress=progress, **settings)
    _report(written, output, open)


def _report(written: Path, output: str, open: bool) -> None:
    report_written(written, files.names_folder(output))
    if output.lower().endswith(".mp4"):
        report_written(written.with_suffix(".vtt"))
    sys.stdout.flush()
    if open:
        show(written)


def _watch(file: str | None, output: str, settings: dict[str, Any], open: bool) -> None:
    from .. import deck

    if file is None:
        raise ValueError("--watch needs a talk file. To start one: morphq deck --new talk.md")

    def progress(done: int, total: int) -> None:
        if not done:
            say(f"rendering {total} of the talk’s pictures")

    results = deck.watch(file, output, progress=progress, **settings)
    say(f"watching '{file}'. Ctrl-C stops")
    for result in results:
        if isinstance(result, Path):
            _report(result, output, open)
            open = False
        else:
            report_failure(result)
