"""The talk as a PowerPoint file, with a slide for each click."""

import copy
import io
import shutil
import uuid
import warnings
import zipfile
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from xml.sax.saxutils import quoteattr

from lxml import etree  # pyright: ignore[reportAttributeAccessIssue]
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml import parse_xml

from .._layouts import HEIGHT
from .._planned import Plan, PlannedSlide, Shown
from .._render_queue import Clip, Still
from .._slides import Paragraph, Run
from .._tables import Grid
from .._templates.office_xml import P14, every, first, remove, xml
from .._typesetting import Text
from .powerpoint_master import own_master, theme_xml
from .powerpoint_shapes import Shapes
from .powerpoint_text import Words

# Users of other tools report "Cannot play media" beyond about this many.
_MOST_CLIPS = 30
_SVG = (
    '<a:extLst><a:ext uri="{{96DAC541-7B7A-43D3-8B79-37D633B846F1}}"><asvg:svgBlip r:embed="{}" '
    'xmlns:asvg="http://schemas.microsoft.com/office/drawing/2016/SVG/main"/></a:ext></a:extLst>'
)
_SECTIONS = (
    '<p:ext uri="{{521415D9-36F7-43E2-AB2F-B90AF26B5E84}}">'
    f"<p14:sectionLst {P14}>{{}}</p14:sectionLst></p:ext>"
)
_SECTION = '<p14:section name={} id="{{{}}}"><p14:sldIdLst>{}</p14:sldIdLst></p14:section>'
_NO_CONTROLS = (
    '<p:showPr showNarration="1"><p:present/><p:sldAll/><p:extLst><p:ext uri="{2FDB2607-1784-4EEB-'
    f'B798-7EB5836EED8A}}"><p14:showMediaCtrls {P14} val="0"/></p:ext></p:extLst></p:showPr>'
)


def _autoplay(clips: list[tuple[int, float]]) -> Any:
    """The timing that starts them together. Each is its shape's number and its seconds."""
    timing = xml(Path(__file__).with_name("autoplay.xml").read_text("utf-8"))
    call, video = first([timing], ".//p:cTn[@presetClass]/.."), first([timing], ".//p:video")
    for index, (shape, seconds) in enumerate(clips):
        for model in (call, video):
            model.addprevious(own := copy.deepcopy(model))
            first([own], ".//p:spTgt").set("spid", str(shape))
        own = call.getprevious()
        first([own], ".//p:cBhvr/p:cTn").set("dur", str(round(1000 * seconds)))
        own[0].set("nodeType", "withEffect" if index else "afterEffect")
    remove(call)
    remove(video)
    for number, node in enumerate(every(timing, ".//p:cTn"), start=1):
        node.set("id", str(number))
    return timing


def _without_media_controls(properties: bytes) -> bytes:
    """They would come up over a film whenever the mouse moved."""
    root = parse_xml(properties)
    for earlier in every(root, "p:showPr"):
        remove(earlier)
    later = every(root, "p:clrMru") + every(root, "p:extLst")
    root.insert(len(root) - len(later), xml(_NO_CONTROLS))
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", standalone=True)


class _Writer:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._words, template = plan, Words(plan), plan.template
        self._deck, self._bases = (template.deck, template.bases) if template else own_master(plan)
        self._shapes = Shapes(plan, self._words)
        self._svgs: dict[Path, Part] = {}
        # Films go in as a few bytes each, and are streamed into their places at the end.
        self._films: dict[bytes, Path] = {}
        # Each section's name, and its slides.
        self._sections: list[tuple[str, list[int]]] = []

    def _add_still(self, slide: Any, still: Still) -> Any:
        picture = slide.shapes.add_picture(str(still.raster), *map(self._words.units, still.rect))
        if still.svg:
            if still.svg not in self._svgs:
                name = PackURI(f"/ppt/media/{uuid.uuid4().hex[:12]}.svg")
                self._svgs[still.svg] = Part(
                    name, "image/svg+xml", slide.part.package, still.svg.read_bytes()
                )
            relation = slide.part.relate_to(self._svgs[still.svg], RELATIONSHIP_TYPE.IMAGE)
            picture.element.xpath(".//a:blip")[0].append(xml(_SVG.format(relation)))
        return picture

    def _add_clip(self, slide: Any, clip: Clip) -> Any:
        stub = f"morphq film {clip.video}".encode(errors="replace")
        self._films[stub] = clip.video
        place = map(self._words.units, clip.rect)
        return slide.shapes.add_movie(io.BytesIO(stub), *place, str(clip.first), "video/mp4")

    def _add_picture(self, slide: Any, view: Still | Clip, plays: bool) -> int:
        """Returns its shape's number. A clip that has played stands at its last frame."""
        if isinstance(view, Clip) and not plays:
            view = Still(view.rect, view.name, view.alt, view.last)
        shape = (
            self._add_clip(slide, view) if isinstance(view, Clip) else self._add_still(slide, view)
        )
        shape.element.xpath(".//p:cNvPr")[0].attrib.update({"name": view.name, "descr": view.alt})
        return shape.shape_id

    def _title_of(self, planned: PlannedSlide) -> Text:
        """A slide with none gets one off its edge, for the outline and for screen readers."""
        if planned.title:
            return planned.title
        area, alt = planned.layout.title, next((view.alt for view in planned.views), "")
        area = area._replace(rect=area.rect._replace(y=-HEIGHT / 2 - area.rect.height))
        name = alt.partition(". ")[0][:100] or f"Slide {planned.number}"
        return Text(area, [Paragraph((Run(name),))], [], "title")

    def add_slide(self, planned: PlannedSlide, stop: int) -> None:
        layout, clips = planned.layout, []
        slide = self._deck.slides.add_slide(self._bases[layout.name])
        for shape in [*slide.placeholders]:
            remove(shape.element)
        for part in (self._title_of(planned), *planned.parts):
            if isinstance(part, Text):
                if shown := [
                    each for each in part.paragraphs if planned.has_come(each.click, stop)
                ]:
                    self._shapes.add_text(slide, part, layout, shown)
            elif isinstance(part, Grid) and planned.has_come(part.click, stop):
                self._shapes.add_table(slide, part)
            elif isinstance(part, Shown) and planned.has_come(part.click, stop):
                view, is_new = planned.view_at(part, stop)
                number = self._add_picture(slide, view, is_new)
                clips += [(number, view.seconds)] if isinstance(view, Clip) and is_new else []
        if clips:  # the library's own timing waits for a click, and a second would corrupt the file
            slide.element.replace(first([slide.element], "p:timing"), _autoplay(clips))
        if notes := planned.notes[min(stop, len(planned.notes) - 1)]:
            self._shapes.add_notes(slide.notes_slide, notes)
        if not self._sections or (layout is self._plan.layouts.section and not stop):
            self._sections.append((planned.heading or self._plan.title or "Talk", []))
        self._sections[-1][1].append(slide.slide_id)

    def _add_sections(self) -> None:
        listed, top = "", self._deck.element
        for index, (name, slides) in enumerate(self._sections):
            key = str(uuid.uuid5(uuid.NAMESPACE_OID, f"{index}")).upper()
            members = "".join(f'<p14:sldId id="{number}"/>' for number in slides)
            listed += _SECTION.format(quoteattr(name[:255]), key, members)
        if not every(top, "p:extLst"):
            top.append(xml("<p:extLst/>"))
        first([top], "p:extLst").insert(0, xml(_SECTIONS.format(listed)))

    def _finish(self) -> None:
        deck, talk = self._deck, self._plan.talk
        for key, relation in deck.part.rels.items():
            if relation.reltype == RELATIONSHIP_TYPE.NOTES_MASTER:  # Keynote insists on this list
                listed = f'<p:notesMasterIdLst><p:notesMasterId r:id="{key}"/></p:notesMasterIdLst>'
                deck.element.sldMasterIdLst.addnext(xml(listed))
        self._add_sections()
        about = deck.core_properties
        about.title, about.language = self._plan.title[:255], self._words.language[:255]
        about.author = about.last_modified_by = talk.author[:255]
        about.comments = about.subject = about.keywords = ""
        about.created = about.modified = datetime.now(UTC)

    def save(self, path: Path) -> None:
        self._finish()
        self._deck.save(buffer := io.BytesIO())
        theme = self._deck.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME).partname
        with zipfile.ZipFile(buffer) as draft, zipfile.ZipFile(path, "w") as final:
            for entry in draft.infolist():
                data = draft.read(entry)
                if entry.filename.endswith((".mp4", ".png", ".jpg")):
                    entry.compress_type = zipfile.ZIP_STORED
                if entry.filename.endswith(".mp4") and data in self._films:
                    entry.file_size = self._films[data].stat().st_size
                    with self._films[data].open("rb") as film, final.open(entry, "w") as target:
                        shutil.copyfileobj(film, target)
                elif f"/{entry.filename}" == theme and not self._plan.template:
                    final.writestr(entry, theme_xml(data, self._plan.theme))
                elif entry.filename == "ppt/presProps.xml":
                    final.writestr(entry, _without_media_controls(data))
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
        for stop in range(planned.stops):
            writer.add_slide(planned, stop)
    writer.save(path)
