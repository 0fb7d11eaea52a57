"""Puts the page's files and its numbers into one HTML file."""

import base64
import hashlib
import json
import re
from graphlib import TopologicalSorter
from pathlib import Path

from .._common import files
from .._common.types import PathLike
from .._drawing.restyling import load
from .._drawing.themes import Theme, active_theme
from .._drawing.web import font_rules
from ._content import color_rules, lesson_figures, page_data

_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)


def _read(name: str) -> str:
    return (Path(__file__).parent / "page" / name).read_text(encoding="utf-8")


def _script() -> str:
    """The modules as one script, each after those it imports. They share a single scope."""
    imports, pending = {}, ["main.js"]
    while pending:
        name = pending.pop()
        imports[name] = _IMPORT.findall(_read(name))
        pending += [other for other in imports[name] if other not in imports]
    joined = "\n".join(map(_read, TopologicalSorter(imports).static_order()))
    return re.sub(r"^export ", "", _IMPORT.sub("", joined), flags=re.MULTILINE)


def _fill(template: str, values: dict[str, str]) -> str:
    return re.sub(r"(?:<!--|\{\{)\s*(\w+)\s*(?:-->|\}\})", lambda slot: values[slot[1]], template)


def html(*, theme: PathLike | None = None) -> str:
    """The whole page, as text.

    Parameters
    ----------
    theme
        A name or a theme file, for its colours and its font. By default that of the block of
        ``viz.theme``; with none, or plain ``light``, the page is light or dark as the system is.

    Examples
    --------
    >>> html().startswith("<!doctype html>")
    True
    """
    around = active_theme()
    if around and around.shaped(None) == Theme.built_in("light"):
        around = None
    look, script = around if theme is None else load(theme), _script()
    lesson = _fill(_read("lesson.html"), lesson_figures())
    fonts = font_rules(look, _read("index.html") + lesson + script) if look else ""
    parts = {
        "style": f"<style>\n{fonts}{color_rules(look)}{_read('style.css')}</style>",
        "lesson": lesson,
        "data": f'<script type="application/json" id="data">{json.dumps(page_data(look))}</script>',
        "script": f'<script type="module">{script}</script>',
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    return _fill(_read("index.html"), parts)


def save(path: PathLike, *, theme: PathLike | None = None) -> Path:
    """Write the page to a file that ends in .html, in a theme as for `html`. Returns its path.

    Examples
    --------
    >>> save("lesson.html").stat().st_size < 1_500_000
    True
    """
    files.ending(path, ("html", "htm"))
    return files.write_text(path, html(theme=theme))
