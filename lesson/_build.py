"""Writes the lesson's four files."""

import warnings
from pathlib import Path

from .. import explorer
from .._common import files
from .._common.types import PathLike
from ._notebook import notebook
from ._pages import pages
from ._source import cells


def build(folder: PathLike) -> Path:
    """Write lesson.ipynb, handout.html, answers.html and explorer.html, and return the folder.

    Nothing lands until all are done. A notebook there that has been changed is left alone, and the
    new one gets a number.

    Examples
    --------
    >>> sorted(file.name for file in build("class").iterdir())
    ['answers.html', 'explorer.html', 'handout.html', 'lesson.ipynb']
    """
    files.warn_if_named_like_a_file(folder)
    target, lesson = files.resolve(folder), cells()
    with files.filling(folder) as scratch:
        text, place = notebook(lesson), target / "lesson.ipynb"
        if place.is_file() and place.read_bytes() != text.encode():
            changed, place = place, files.free_name(place)
            warnings.warn(
                f"'{changed}' has been changed, so the new one is '{place.name}'", stacklevel=2
            )
        handout, answers = pages(lesson)
        written = {place.name: text, "handout.html": handout, "answers.html": answers}
        for name, content in (written | {"explorer.html": explorer.html()}).items():
            files.write_text(scratch / name, content)
    return target
