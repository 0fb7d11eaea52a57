"""The talk as one HTML file, which needs no network."""

import base64
import mimetypes
from html import escape
from pathlib import Path
from typing import TextIO

from ..._drawing.output.web import fill, font_rules, hash_of, joined_script
from .._layouts import Rect
from .._plan import Plan, PlannedSlide
from .._render_queue import Clip, Still
from .._slides import Paragraph, Run
from .._typesetting import CODE_SIZE, GAP, INDENT, LEADING, SCRIPT_RISE, SCRIPT_SIZE, Text
from .text_colors import inks

_PLAYER = Path(__file__).parents[1] / "player"
# A multiple of three, so that the pieces of base64 join.
_CHUNK = 3 * 2**18
_TYPES = {".svg": "image/svg+xml", ".mp4": "video/mp4", ".jpg": "image/jpeg"}


def _place(rect: Rect) -> str:
    return "left:{:.2f}px;top:{:.2f}px;width:{:.2f}px;height:{:.2f}px".format(*rect)


def _run(run: Run) -> str:
    html = "<br>" if run.text == "\n" else escape(run.text)
    marks = {"strong": run.bold, "em": run.italic, "code": run.code}
    marks |= {"sup": run.script > 0, "sub": run.script < 0}
    for tag in (tag for tag, wanted in marks.items() if wanted):
        html = f"<{tag}>{html}</{tag}>"
    link = f'<a href="{escape(run.link)}" target="_blank" rel="noopener noreferrer">'
    return f"{link}{html}</a>" if run.link else html


def _paragraphs(paragraphs: list[Paragraph], tag: str = "p") -> str:
    return "".join(
        f'<{tag} dir="auto" style="--depth:{each.depth}"'
        + f' data-marker="{each.marker}"' * bool(each.marker)
        + f">{''.join(map(_run, each.runs))}</{tag}>"
        for each in paragraphs
    )


def _text(text: Text, tag: str = "p") -> str:
    style = f"{_place(text.rect)};font-size:{text.size:g}px"
    return (
        f'<div class="text {text.anchor}" style="{style}">{_paragraphs(text.paragraphs, tag)}</div>'
    )


class _Media:
    """Each file is written once, after the slides, and named in them by a number."""

    def __init__(self) -> None:
        self._names: dict[Path, str] = {}

    def name(self, file: Path) -> str:
        return self._names.setdefault(file, f"media-{len(self._names) + 1}")

    def image(self, view: Still | Clip, kind: str, opens: bool = False) -> str:
        """A clip is its last frame. It names its film and, if it ``opens`` a slide, its first."""
        if isinstance(view, Still):
            sources = f'data-still="{self.name(view.svg or view.raster)}"'
        else:
            sources = f'data-still="{self.name(view.last)}" data-film="{self.name(view.video)}"'
            sources += f' data-poster="{self.name(view.first)}"' if opens else ""
        return (
            f'<img class="{kind}" {sources} alt="{escape(view.alt)}" style="{_place(view.rect)}">'
        )

    def write(self, page: TextIO) -> None:
        for file, name in self._names.items():
            kind = _TYPES.get(file.suffix) or mimetypes.types_map[file.suffix]
            page.write(f'<script type="text/plain" id="{name}" data-type="{kind}">')
            with file.open("rb") as source:
                while chunk := source.read(_CHUNK):
                    page.write(base64.b64encode(chunk).decode())
            page.write("</script>\n")


def _section(plan: Plan, planned: PlannedSlide, number: int, media: _Media) -> str:
    is_cover = planned.layout is plan.layouts.cover
    parts = [_text(planned.title, "h1" if is_cover else "h2")] if planned.title else []
    # In the order of reading.
    placed = [(text.rect.y + text.rect.height, _text(text)) for text in planned.texts]
    placed += [(s.rect.y + s.rect.height, media.image(s, "fixed")) for s in planned.fixed]
    parts += [html for _, html in sorted(placed)]
    if planned.title and not is_cover:
        parts.append(f'<div class="number" style="{_place(plan.layouts.number)}">{number}</div>')
    parts += [media.image(view, "view", not n) for n, view in enumerate(planned.views) if view]
    notes = "".join(f"<div>{_paragraphs(part)}</div>" for part in planned.notes)
    parts.append(f"<aside>{notes}</aside>")
    return f'<section class="slide{" cover" * is_cover}">{"".join(parts)}</section>\n'


def write(plan: Plan, path: Path) -> None:
    media, script = _Media(), joined_script(_PLAYER)
    slides = "".join(
        _section(plan, planned, n, media) for n, planned in enumerate(plan.slides, start=1)
    )
    values = inks(plan.theme.palette) | {"background": plan.theme.palette.background}
    values |= {"width": f"{plan.layouts.width}px", "leading": LEADING, "gap": GAP, "indent": INDENT}
    values |= {
        "script": SCRIPT_SIZE,
        "up": SCRIPT_RISE[1],
        "down": SCRIPT_RISE[-1],
        "code": CODE_SIZE,
    }
    texts = [text for planned in plan.slides for text in (planned.title, *planned.texts) if text]
    paragraphs = [each for text in texts for each in text.paragraphs]
    looks = {(run.bold, run.italic) for each in paragraphs for run in each.runs}
    rules = font_rules(plan.theme, slides, looks | {(False, False)})
    rules += f":root {{ {' '.join(f'--{name}: {value};' for name, value in values.items())} }}\n"
    parts = {
        "title": escape(plan.title or "Talk"),
        "style": f"<style>\n{rules}{(_PLAYER / 'style.css').read_text('utf-8')}</style>",
        "slides": slides,
        "script_hash": hash_of(script),
        "script": f'<script type="module">{script}</script>',
    }
    before, after = (_PLAYER / "index.html").read_text("utf-8").split("<!-- media -->")
    with path.open("w", encoding="utf-8", newline="\n") as page:
        page.write(fill(before, parts))
        media.write(page)
        page.write(fill(after, parts))
