"""The talk as a vector PDF, with a page for each step and for each chapter's last frame."""

import io
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any, cast

import matplotlib
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.transforms import Affine2D
from PIL import Image
from pypdf import PageObject, PdfReader, PdfWriter
from pypdf.annotations import Link
from pypdf.generic import DecodedStreamObject, DictionaryObject, IndirectObject, NameObject

from ..._drawing.opening import new_figure
from ..._drawing.output import saving
from ..._drawing.theme.rc_params import using_matplotlib
from .._layouts import HEIGHT, SPARE_ABOVE, Rect
from .._plan import Plan, PlannedSlide
from .._render_queue import Clip, Still
from .._slides import Run
from .._typesetting import GAP, INDENT, LEADING, SCRIPT_RISE, Piece, Text, height_of
from .text_colors import ink_of, inks

# From the top of a line to its baseline, in font sizes.
_ASCENT = 0.96


def _placed(text: Text) -> Iterator[tuple[Rect, Run, bool]]:
    """Each piece with its box, and whether it marks a list's item."""
    size, spare = text.size, text.rect.height - text.size * height_of(text.lines)
    y = text.rect.y + spare * SPARE_ABOVE[text.anchor]
    for paragraph, lines in zip(text.paragraphs, text.lines, strict=True):
        marker = Piece(INDENT * (paragraph.depth - 1), INDENT, Run(paragraph.marker))
        for number, line in enumerate(lines):
            for piece in [marker] * bool(paragraph.marker and not number) + line:
                box = Rect(text.rect.x + size * piece.x, y, size * piece.width, size * LEADING)
                yield box, piece.run, piece is marker
            y += size * LEADING
        y += size * GAP


def _words(plan: Plan, planned: PlannedSlide, number: int) -> Figure:
    """All of a slide but what is already a PDF: its background, its text, a user's picture."""
    figure, colors, layouts = new_figure(), inks(plan.theme.palette), plan.layouts
    figure.set_size_inches(layouts.width / 72, HEIGHT / 72)
    points = (
        Affine2D().translate(0, -HEIGHT).scale(1 / layouts.width, -1 / HEIGHT) + figure.transFigure
    )
    is_cover = planned.layout is layouts.cover
    for text in filter(None, [planned.title, *planned.texts]):
        for box, run, is_marker in _placed(text):
            y = box.y + text.size * (_ASCENT - SCRIPT_RISE[run.script])
            color = colors["accent" if is_marker else ink_of(run, text is planned.title, is_cover)]
            font = plan.typesetter.font(run, text.size)
            figure.text(
                box.x, y, run.text, transform=points, font=font, color=color, parse_math=False
            )
            if run.link:
                line = Line2D([box.x, box.x + box.width], [y + 0.12 * text.size] * 2, color=color)
                figure.add_artist(line).set(transform=points, linewidth=0.04 * text.size)
    if not is_cover and planned.title:
        x, y, width, height = layouts.number
        look = {"ha": "right", "va": "center", "size": 13, "color": colors["muted"]}
        figure.text(x + width, y + height / 2, str(number), transform=points).set(**look)
    if isinstance(view := planned.views[0], Still) and not view.pdf:
        x, y, width, height = view.rect
        share = x / layouts.width, 1 - (y + height) / HEIGHT, width / layouts.width, height / HEIGHT
        ax = figure.add_axes(share)
        ax.set_axis_off()
        with Image.open(view.raster) as image:
            image.thumbnail(view.rect.pixels)
            ax.imshow(image.convert("RGBA"), interpolation="none", aspect="auto")
    return figure


def _all_words(plan: Plan) -> PdfReader:
    """One file, so that its pages share their fonts."""
    buffer = io.BytesIO()
    with using_matplotlib(plan.theme):
        sample = new_figure()
        sample.text(0, 0, "", font=plan.typesetter.font(Run("", code=True)))
        # Fonts are embedded when the file closes, so the settings must still be in force then.
        with matplotlib.rc_context(saving.file_settings(sample)), PdfPages(buffer) as pages:
            for number, planned in enumerate(plan.slides, start=1):
                saving.write(_words(plan, planned, number), pages, "pdf")
    return PdfReader(buffer)


def _as_form(pdf: PdfWriter, page: PageObject) -> IndirectObject:
    """A page as an object that other pages can show. Merging it would parse all of its drawing."""
    form, contents = DecodedStreamObject(), page.get_contents()
    form.set_data(contents.get_data() if contents is not None else b"")
    entries = {"/Type": NameObject("/XObject"), "/Subtype": NameObject("/Form")}
    entries |= {"/BBox": page.mediabox, "/Resources": page["/Resources"].clone(pdf)}
    form.update({NameObject(key): value for key, value in entries.items()})
    return pdf._add_object(form.flate_encode())


def _show(page: PageObject, layers: list[tuple[Rect, IndirectObject]]) -> None:
    """Lay the forms on the page, each scaled to its rectangle."""
    forms, drawing = DictionaryObject(), []
    for number, (rect, form) in enumerate(layers):
        forms[NameObject(f"/L{number}")] = form
        scale, y = rect.width / cast("Any", form)["/BBox"].width, HEIGHT - rect.y - rect.height
        drawing.append(f"q {scale:.6f} 0 0 {scale:.6f} {rect.x:.3f} {y:.3f} cm /L{number} Do Q")
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/XObject"): forms})
    contents = DecodedStreamObject()
    contents.set_data("\n".join(drawing).encode())
    page.replace_contents(contents.flate_encode())


def _pages_of(view: Still | Clip | None) -> list[list[tuple[Rect, Path]]]:
    if isinstance(view, Clip):
        return [[(view.rect, page)] for page in view.ends.values()]
    return [[(view.rect, view.pdf)] if view and view.pdf else []]


def write(plan: Plan, path: Path) -> None:
    pdf = PdfWriter()
    # A reader must outlive the writing, since what was copied from it is known by its identity.
    reader_of = cache(lambda file: PdfReader(file))
    form_of = cache(lambda file: _as_form(pdf, reader_of(file).pages[0]))
    all_words = _all_words(plan)
    for planned, words in zip(plan.slides, all_words.pages, strict=True):
        first, background = len(pdf.pages), (plan.layouts.whole, _as_form(pdf, words))
        fixed = [(still.rect, still.pdf) for still in planned.fixed if still.pdf]
        texts = filter(None, [planned.title, *planned.texts])
        links = [(box, run.link) for text in texts for box, run, _ in _placed(text) if run.link]
        for pictures in (page for view in planned.views for page in _pages_of(view)):
            page = pdf.add_blank_page(plan.layouts.width, HEIGHT)
            _show(page, [background, *((rect, form_of(file)) for rect, file in pictures + fixed)])
            for (x, y, width, height), address in links:
                corners = (x, HEIGHT - y - height, x + width, HEIGHT - y)
                pdf.add_annotation(page, Link(rect=corners, url=address))
        if planned.title:
            pdf.add_outline_item(title=planned.heading, page_number=first)
    pdf.add_metadata({"/Title": plan.talk.title, "/Author": plan.talk.author, "/Creator": "morphq"})
    pdf.write(path)
