"""The talk as a PowerPoint file, with a slide for each step and each chapter."""

import copy
import io
import shutil
import unicodedata
import warnings
import zipfile
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.opc.package import Part
from pptx.oxml.ns import qn
from pptx.util import Pt

from .._layouts import Area, Rect
from .._plan import Plan, PlannedSlide
from .._render_queue import Clip, Still
from .._slides import Paragraph, plain
from .._typesetting import CODE_SIZE, GAP, INDENT, Text
from .powerpoint_master import BODY, NUMBER, TITLE, fill, open_presentation, put, theme_xml, xml
from .text_colors import ink_of

# Users of other tools report "Cannot play media" beyond about this many.
_MOST_CLIPS = 30
_SVG = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip r:embed="{}" '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main"/></a:ext></a:extLst>'
)
# In thousandths of a percent of the font's size.
_BASELINES = {1: "30000", -1: "-25000"}
# Further placeholders, for text after a formula, are numbered from here.
_FURTHER = 20


def _write_paragraphs(
    frame: Any, paragraphs: list[Paragraph], size: float | None, shrunk: bool = False, **kind: bool
) -> None:
    """``size`` is None in the notes. Only text that was ``shrunk`` departs from its layout's."""
    started: dict[int, int] = {}
    for number, paragraph in enumerate(paragraphs):
        target = frame.add_paragraph() if number else frame.paragraphs[0]
        look, indent = target._p.get_or_add_pPr(), Pt(INDENT * (size or 12))
        if _reads_leftward(paragraph):
            look.attrib.update({"rtl": "1", "algn": "r"})
        if not kind.get("is_title"):
            look.attrib.update(
                {"marL": str(indent * paragraph.depth), "lvl": str(max(paragraph.depth - 1, 0))}
            )
            look.set("indent", str(-indent * (paragraph.item is not None)))
            target.space_before = Pt(GAP * (size or 12) * bool(number))
            look.append(_marker(paragraph, started))
        for run in paragraph.runs:
            if run.text == "\n":
                target.add_line_break()
                continue
            added = target.add_run()
            added.text, added.font.italic = run.text, run.italic or None
            added.font.bold = (run.bold and not kind.get("is_title")) or None
            if size and (shrunk or run.code):
                added.font.size = Pt(size * (CODE_SIZE if run.code else 1))
            if run.script:
                added.font._rPr.set("baseline", _BASELINES[run.script])
            if size and ink_of(run, **kind) == "accent":
                added.font._rPr.append(xml(fill("accent")))
            if run.code:
                added.font.name = "Courier New"
            if run.link:
                added.hyperlink.address = run.link


def _reads_leftward(paragraph: Paragraph) -> bool:
    """Its first letter decides, as in a browser."""
    kinds = map(unicodedata.bidirectional, plain(paragraph.runs))
    return next((kind for kind in kinds if kind in ("L", "R", "AL")), "L") != "L"


def _marker(paragraph: Paragraph, started: dict[int, int]) -> Any:
    """``started`` holds, for each depth, where its unbroken run of numbers began."""
    number = max(paragraph.item or 0, 0)
    for depth in [d for d in started if d >= paragraph.depth + bool(number)]:
        del started[depth]
    if number:
        start = started.setdefault(paragraph.depth, number)
        return xml(f'<a:buAutoNum type="arabicPeriod" startAt="{min(start, 32767)}"/>')
    # PowerPoint counts from 1 at the least, so a 0 is a kind of bullet.
    return xml(f'<a:buChar char="{paragraph.marker[0]}"/>' if paragraph.marker else "<a:buNone/>")


def _remove(shape: Any) -> None:
    shape.element.getparent().remove(shape.element)


class _Writer:
    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self._deck, self._layouts = open_presentation(plan)
        self._svgs: dict[Path, Part] = {}
        # Films go in as a few bytes each, and are streamed into their places at the end.
        self._films: dict[bytes, Path] = {}

    def _describe(self, shape: Any, view: Still | Clip) -> None:
        shape.element.xpath(".//p:cNvPr")[0].attrib.update({"name": view.name, "descr": view.alt})

    def _add_still(self, slide: Any, still: Still) -> Any:
        picture = slide.shapes.add_picture(str(still.raster), *map(Pt, still.rect))
        self._describe(picture, still)
        if still.svg:
            if still.svg not in self._svgs:
                package = slide.part.package
                name = package.next_partname("/ppt/media/vector%d.svg")
                self._svgs[still.svg] = Part(name, "image/svg+xml", package, still.svg.read_bytes())
            relation = slide.part.relate_to(self._svgs[still.svg], RELATIONSHIP_TYPE.IMAGE)
            picture.element.xpath(".//a:blip")[0].append(xml(_SVG.format(relation)))
        return picture

    def _add_clip(self, slide: Any, clip: Clip) -> None:
        stub = f"morphq film {clip.video.parent.name}".encode()
        self._films[stub] = clip.video
        movie = slide.shapes.add_movie(
            io.BytesIO(stub), *map(Pt, clip.rect), str(clip.first), "video/mp4"
        )
        self._describe(movie, clip)
        # The library's own timing waits for a click, and a second one would corrupt the file.
        timing = Path(__file__).with_name("autoplay.xml").read_text("utf-8")
        timing = timing.format(shape=movie.shape_id, milliseconds=round(1000 * clip.seconds))
        slide.element.replace(slide.element.find(qn("p:timing")), xml(timing))

    def _add_text(self, shape: Any, text: Text, area: Area, **kind: bool) -> None:
        if text.rect != area.rect:
            put(shape, text.rect)
        _write_paragraphs(
            shape.text_frame, text.paragraphs, text.size, text.size != area.size, **kind
        )

    def _another(self, slide: Any, model: Any, index: int) -> Any:
        """A copy of an empty placeholder, with that number."""
        element = copy.deepcopy(model.element)
        element.xpath(".//p:cNvPr")[0].set("id", str(max(s.shape_id for s in slide.shapes) + 1))
        element.ph.set("idx", str(index))
        slide.shapes.element.append(element)
        return slide.shapes[-1]

    def add_slide(self, planned: PlannedSlide, click: int) -> None:
        layout, is_cover = planned.layout, planned.layout is self._plan.layouts.cover
        slide = self._deck.slides.add_slide(self._layouts[layout.name])
        empty = {shape.placeholder_format.idx: shape for shape in slide.placeholders}
        if planned.title:
            self._add_text(empty.pop(TITLE), planned.title, layout.title, is_title=True)
        if planned.texts and layout.body:
            first = empty.pop(BODY)
            others = [
                self._another(slide, first, _FURTHER + n) for n in range(len(planned.texts) - 1)
            ]
            for shape, text in zip([first, *others], planned.texts, strict=True):
                # No layout has the others, so they must state their own size.
                area = layout.body if shape is first else Area(Rect(0, 0, 0, 0), 0)
                self._add_text(shape, text, area, is_cover=is_cover)
        for shape in empty.values():
            _remove(shape)
        for still in planned.fixed:
            self._add_still(slide, still)
        if planned.title and not is_cover:
            numbers = [
                s for s in slide.slide_layout.placeholders if s.placeholder_format.idx == NUMBER
            ]
            field = self._another(slide, numbers[0], NUMBER).element.xpath(".//a:fld/a:t")[0]
            field.text = str(len(self._deck.slides))
        if view := planned.views[click]:
            self._add_clip(slide, view) if isinstance(view, Clip) else self._add_still(slide, view)
        if notes := planned.notes[min(click, len(planned.notes) - 1)]:
            _write_paragraphs(slide.notes_slide.notes_text_frame, notes, None)

    def _finish(self) -> None:
        deck, talk = self._deck, self._plan.talk
        for key, relation in deck.part.rels.items():
            if relation.reltype == RELATIONSHIP_TYPE.NOTES_MASTER:  # Keynote insists on this list
                listed = f'<p:notesMasterIdLst><p:notesMasterId r:id="{key}"/></p:notesMasterIdLst>'
                deck.element.sldMasterIdLst.addnext(xml(listed))
        about = deck.core_properties
        about.title = self._plan.title[:255]
        about.author = about.last_modified_by = talk.author[:255]
        about.comments, about.created = "", datetime.now(UTC)
        about.modified = datetime.now(UTC)

    def save(self, path: Path) -> None:
        self._finish()
        self._deck.save(buffer := io.BytesIO())
        theme = self._deck.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME).partname
        with zipfile.ZipFile(buffer) as draft, zipfile.ZipFile(path, "w") as final:
            for entry in draft.infolist():
                data = draft.read(entry)
                if entry.filename.endswith((".mp4", ".png", ".jpg")):
                    entry.compress_type = zipfile.ZIP_STORED
                if entry.filename.endswith(".mp4"):
                    entry.file_size = self._films[data].stat().st_size
                    with self._films[data].open("rb") as film, final.open(entry, "w") as target:
                        shutil.copyfileobj(film, target)
                elif f"/{entry.filename}" == theme:
                    final.writestr(entry, theme_xml(data, self._plan.theme))
                else:
                    final.writestr(entry, data)


def write(plan: Plan, path: Path) -> None:
    if (clips := sum(isinstance(view, Clip) for view in plan.views)) > _MOST_CLIPS:
        warnings.warn(
            f"this deck has {clips} clips, and PowerPoint may refuse to play more than about "
            f"{_MOST_CLIPS}. Leave --chapters off some films, or present the .html",
            stacklevel=2,
        )
    writer = _Writer(plan)
    for planned in plan.slides:
        for click in range(len(planned.views)):
            writer.add_slide(planned, click)
    writer.save(path)
