"""The page that shows a rendered gallery."""

from collections.abc import Iterable, Sequence
from html import escape
from itertools import groupby
from pathlib import Path
from string import Template

from .._drawing.output.web import font_rules
from .._drawing.theme.themes import Theme
from ._items import HEADINGS, Item

SLIDES = "slides.pdf"


def poster_of(film: Item) -> str:
    return f"{film.name}-poster.png"


def _card(item: Item, theme: str) -> str:
    caption = escape(item.caption)
    shown = {
        "figure": f'<a href="{item.file}"><img src="{item.file}" alt="{caption}"></a>',
        "film": f'<video src="{item.file}" poster="{poster_of(item)}" controls></video>',
        "lesson": f'<a class="open" href="{item.file}">Open the explorer</a>',
    }
    return (
        f"<figure>{shown[item.kind]}<figcaption><h3>{item.name}</h3><p>{caption}</p>"
        f"<pre>{escape(item.command(theme))}</pre><pre>{escape(item.python(theme))}</pre>"
        "</figcaption></figure>\n"
    )


def _section(kind: str, items: Iterable[Item], theme: str) -> str:
    cards = "".join(_card(item, theme) for item in items)
    return f"<h2>{HEADINGS[kind]}</h2>\n<section>\n{cards}</section>\n"


def index_page(items: Sequence[Item], look: Theme, theme: str) -> str:
    """``theme`` is the name or the file, as the page's commands are to give it."""
    sections = "".join(
        _section(kind, group, theme) for kind, group in groupby(items, lambda item: item.kind)
    )
    has_slides = any(item.kind == "figure" for item in items)
    slides = f'<a href="{SLIDES}">The figures as one PDF of slides</a>' if has_slides else ""
    template = (Path(__file__).parent / "template.html").read_text(encoding="utf-8")
    colors = look.palette
    return Template(template).substitute(
        vars(colors),
        faint=colors.faint,
        link=colors.text(colors.erlang),
        fonts=font_rules(look, template + sections),
        slides=slides,
        sections=sections,
    )
