"""The lesson on paper: a handout with its pictures, the answers, and a teacher's plan."""

import ast
import base64
import tempfile
from html import escape
from pathlib import Path
from typing import Any

from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin

from .. import animations, viz
from .._drawing.output.web import fill, mathml
from .._drawing.theme.themes import Theme
from ._source import Cell

_ANSWERS, _CREDITS = "## Answers", "## Credits"
_TEMPLATE = Path(__file__).with_name("page.html")


def _html_of(words: str) -> str:
    def formula(latex: str, options: dict[str, Any]) -> str:
        return mathml(latex, options["display_mode"])

    markdown = MarkdownIt("commonmark", {"typographer": True}).enable(["smartquotes", "table"])
    return markdown.use(dollarmath_plugin, renderer=formula).render(words)


def _figure(drawing: Any, alt: str) -> str:
    """A film is shown part of the way through, where its second chapter ends."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "picture.svg"
        if isinstance(drawing, animations.Scene):
            drawing.save(path, at=1, chapter=2, captions=False)
        else:
            viz.save(drawing, path)
        data = base64.b64encode(path.read_bytes()).decode()
    caption = "" if isinstance(drawing, animations.Scene) else f" {viz.caption(drawing)}"
    image = f'<img alt="{escape(alt)}" src="data:image/svg+xml;base64,{data}">'
    return f"<figure>{image}<figcaption>{escape(alt)}.{escape(caption)}</figcaption></figure>\n"


def _run(cell: Cell, names: dict[str, Any]) -> tuple[str, Any]:
    """As a notebook would: what the lesson's own code prints, and the value of its last line."""
    printed: list[str] = []
    names["print"] = lambda *values: printed.append(" ".join(map(str, values)))
    *statements, last = ast.parse(cell.text).body
    if not isinstance(last, ast.Expr):
        statements, last = [*statements, last], ast.parse("None").body[0]
    assert isinstance(last, ast.Expr)
    exec(compile(ast.Module(statements, []), "lesson", "exec"), names)
    value = eval(compile(ast.Expression(last.value), "lesson", "eval"), names)
    return "\n".join(printed), value


def pages(cells: list[Cell]) -> tuple[str, str]:
    """The handout has no code. Each answer shows its check, and what that prints."""
    handout: list[str] = []
    answers: list[str] = []
    page, names = handout, {}
    with Theme.built_in("light").applied():
        for cell in cells:
            if not cell.is_code:
                before, heading, after = cell.text.partition(_ANSWERS)
                page = handout if before.startswith(_CREDITS) else page
                page.append(_html_of(before))
                if heading:
                    page = answers
                    page.append(_html_of(f"# Answers to the exercises{after}"))
            else:
                printed, value = _run(cell, names)
                if page is answers:
                    page.append(f"<pre>{escape(cell.text)}\n<samp>{escape(printed)}</samp></pre>\n")
                elif value is not None:
                    page.append(_figure(value, cell.alt))
    title = _title_of(cells[0].text)
    return _page(title, "".join(handout)), _page(f"Answers: {title}", "".join(answers))


def plain_page(words: str) -> str:
    return _page(_title_of(words), _html_of(words))


def _title_of(words: str) -> str:
    return words.partition("\n")[0].lstrip("# ")


def _page(title: str, body: str) -> str:
    return fill(_TEMPLATE.read_text("utf-8"), {"title": title, "body": body})
