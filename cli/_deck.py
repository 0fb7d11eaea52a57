"""``morphq deck``."""

from pathlib import Path
from typing import Annotated

from .._common import files, options
from .._common.options import Open
from ._terminal import progress_bar, report_written
from ._viewer import show


def deck(
    file: Annotated[str | None, options.option(str, "FILE")] = None,
    /,
    *,
    new: Annotated[str | None, options.option(str, "FILE")] = None,
    theme: Annotated[str | None, options.option(str, "THEME")] = None,
    draft: Annotated[bool, options.flag()] = False,
    open: Open = False,
    output: Annotated[str | None, options.output_option()] = None,
) -> None:
    """Make a whole talk from one Markdown file: as PowerPoint, a web page, a PDF or a folder.

    Example: morphq deck --new talk.md, and then morphq deck talk.md -o talk.pptx

    Parameters
    ----------
    file
        The talk file. By default the built-in talk.
    new
        Write the built-in talk's source to this new file, to edit, and build nothing.
    theme
        A name or a theme file, in place of the one that the talk names.
    draft
        Make the films as quick, small previews.
    output
        Ends in .pptx, .html or .pdf, or in / for a folder. By default the talk's name with .pptx.
    """
    from .. import deck

    if new is not None:
        if draft or (file, theme, output) != (None, None, None):
            raise ValueError("--new only writes a talk file. Build it after: morphq deck FILE")
        written = deck.new(new)
    else:
        output = f"{Path(file or 'talk').stem or 'talk'}.pptx" if output is None else output
        with progress_bar("Rendering the talk’s pictures") as progress:
            written = deck.build(file, output, theme=theme, draft=draft, progress=progress)
    report_written(written, new is None and files.names_folder(output or ""))
    if open:
        show(written)
