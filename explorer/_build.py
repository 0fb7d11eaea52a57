"""Puts the page's files and its numbers into one HTML file."""

import base64
import hashlib
import json
import re
from graphlib import TopologicalSorter
from pathlib import Path

from .._common import files
from .._common.types import PathLike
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


def html() -> str:
    """The whole page, as text.

    Examples
    --------
    >>> html().startswith("<!doctype html>")
    True
    """
    script = _script()
    parts = {
        "style": f"<style>\n{color_rules()}{_read('style.css')}</style>",
        "lesson": _fill(_read("lesson.html"), lesson_figures()),
        "data": f'<script type="application/json" id="data">{json.dumps(page_data())}</script>',
        "script": f'<script type="module">{script}</script>',
        "script_hash": base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    }
    return _fill(_read("index.html"), parts)


def save(path: PathLike) -> Path:
    """Write the page to a file that ends in .html, and return its path.

    Examples
    --------
    >>> save("lesson.html").stat().st_size < 1_500_000
    True
    """
    files.ending(path, ("html", "htm"))
    return files.write_text(path, html())
