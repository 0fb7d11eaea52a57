"""Writes the lesson's files."""

import warnings
from pathlib import Path

from .. import explorer
from .._common import files
from .._common.types import PathLike
from ._notebook import notebook
from ._pages import pages, plain_page
from ._source import HANDOUT, PLAN, TASKS, cells


def build(folder: PathLike) -> Path:
    """Write the handout, its answers, a plan, two notebooks and the explorer; return the folder.

    Nothing lands until all are done. A notebook there that has been changed is left alone, and the
    new one gets a number.

    Examples
    --------
    >>> print(*sorted(file.name for file in build("class").iterdir()))
    answers.html answers.ipynb explorer.html handout.html lesson.ipynb plan.html
    """
    files.warn_if_named_like_a_file(folder)
    target = files.resolve(folder)
    with files.filling(folder) as scratch:
        handout, answers = pages(cells(HANDOUT))
        written = {"handout.html": handout, "answers.html": answers}
        written["plan.html"] = plain_page(PLAN.read_text("utf-8"))
        written["explorer.html"] = explorer.html()
        for name, answered in (("lesson.ipynb", False), ("answers.ipynb", True)):
            text = notebook(cells(TASKS), answered)
            written[_free_unless_same(target / name, text).name] = text
        for name, content in written.items():
            files.write_text(scratch / name, content)
    return target


def _free_unless_same(place: Path, text: str) -> Path:
    if not place.is_file() or place.read_bytes() == text.encode():
        return place
    free = files.free_name(place)
    warnings.warn(f"'{place}' has been changed, so the new one is '{free.name}'", stacklevel=3)
    return free
