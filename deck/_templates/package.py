"""Opens a template, and leaves only its masters and layouts."""

import copy
import io
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from pptx import Presentation
from pptx.opc.constants import CONTENT_TYPE, RELATIONSHIP_TYPE
from pptx.opc.package import Part
from pptx.opc.packuri import PackURI
from pptx.oxml.ns import nsdecls, qn

from ..._common import checks, limits
from .office_xml import every, first, placeholders, remove, xml

_TYPES = "[Content_Types].xml"
# These describe the template's own slides and authors.
_STALE = ("/slide", "/printerSettings", "/commentAuthors", "/authors", "/changesInfo")
_STALE_IN_PACKAGE = (RELATIONSHIP_TYPE.THUMBNAIL, RELATIONSHIP_TYPE.EXTENDED_PROPERTIES)
# PowerPoint offers to repair a file without these, and LibreOffice leaves them out.
_NEEDED = {
    "presProps": ("presentationPr", RELATIONSHIP_TYPE.PRES_PROPS, CONTENT_TYPE.PML_PRES_PROPS),
    "viewProps": ("viewPr", RELATIONSHIP_TYPE.VIEW_PROPS, CONTENT_TYPE.PML_VIEW_PROPS),
}
_UNUSED_INDEX = 100


def opened(path: Path) -> Any:
    """Raises ValueError for anything but a .pptx or .potx within the limit."""
    if not path.is_file():
        beside = [file.name for file in path.parent.glob("*.p?tx")]
        raise checks.Mistakes(
            f"there is no template '{path}'.{checks.suggestion(path.name, beside)}"
        )
    repacked = io.BytesIO()
    with zipfile.ZipFile(path) as archive, zipfile.ZipFile(repacked, "w") as plain:
        # An entry is never unpacked beyond the size that it declares.
        size = max(path.stat().st_size, sum(entry.file_size for entry in archive.infolist()))
        if size > limits.TEMPLATE_BYTES:
            most = f"{limits.TEMPLATE_BYTES:,} bytes, also once unpacked"
            raise checks.Mistakes(f"a template may have at most {most}; got {size:,}")
        for name in dict.fromkeys(archive.namelist()):
            with archive.open(name) as entry:
                data = entry.read(limits.TEMPLATE_BYTES)
            if name == _TYPES:  # python-pptx refuses a template's type, and macros are unwanted
                if b"macroEnabled" in data:
                    raise checks.Mistakes("a template cannot hold macros: save it as .potx")
                wanted = CONTENT_TYPE.PML_PRESENTATION_MAIN.encode()
                data = data.replace(CONTENT_TYPE.PML_TEMPLATE_MAIN.encode(), wanted)
            plain.writestr(name, data)
    return Presentation(repacked)


def empty(deck: Any) -> None:
    """Take out the sample slides, and all that would keep them in the file."""
    for path in ("p:sldIdLst/p:sldId", "p:custShowLst", "p:notesMasterIdLst", "p:modifyVerifier"):
        for element in every(deck.element, path):
            remove(element)
    for sections in deck.element.xpath("p:extLst/p:ext[*[local-name()='sectionLst']]"):
        remove(sections)
    package = deck.part.package
    for kind in _STALE_IN_PACKAGE:
        with suppress(KeyError, ValueError):
            package.drop_rel(package.relate_to(package.part_related_by(kind), kind))
    for part in [*package.iter_parts()]:
        for key in [key for key, each in part.rels.items() if each.reltype.endswith(_STALE)]:
            part.rels.pop(key)
            _drop_links(part, key)
    for name, (tag, relation, kind) in _NEEDED.items():
        if relation not in {each.reltype for each in deck.part.rels.values()}:
            blob = f"<p:{tag} {nsdecls('p')}/>".encode()
            deck.part.relate_to(Part(PackURI(f"/ppt/{name}.xml"), kind, package, blob), relation)
    # Keynote refuses a deck whose size contradicts its stated type.
    deck.element.sldSz.attrib.pop("type", None)


def _drop_links(part: Any, key: str) -> None:
    """A master may have a button that leads to a sample slide."""
    for holder in filter(None, (getattr(part, n, None) for n in ("slide_master", "slide_layout"))):
        for link in holder.element.xpath(f".//*[@r:id='{key}']"):
            remove(link)


def give_styles(master: Any) -> bool:
    """LibreOffice keeps a master's styles in its sample words, where PowerPoint does not look, and
    gives its layouts another master's. Put that right, and tell whether it was so."""
    if every(master.element, "p:txStyles"):
        return False
    for shape in every(master.element, "p:cSld/p:spTree/p:sp"):
        levels = xml("<a:lstStyle/>")
        for number, sample in enumerate(every(shape, "p:txBody/a:p")[:9], start=1):
            level, run = first([sample], "a:pPr"), first([sample], ".//a:rPr")
            run = first([sample], "a:endParaRPr") if run is None else run
            if level is not None and run is not None:
                levels.append(level := copy.deepcopy(level))
                level.append(run := copy.deepcopy(run))
                level.tag, run.tag = qn(f"a:lvl{number}pPr"), qn("a:defRPr")
                level.attrib.pop("lvl", None)
        if len(levels) and not every(shape, "p:txBody/a:lstStyle"):
            first([shape], "p:txBody/a:bodyPr").addnext(levels)
    for layout in master.slide_layouts:
        for kind in ("title", "body"):
            shapes = placeholders(layout, kind)
            for number, shape in enumerate(shapes, start=_UNUSED_INDEX):
                if kind == "body":  # it gives them all the title's
                    first([shape], ".//p:ph").set("idx", str(number))
                if len(shapes) == 1 and (own := placeholders(master, kind)):
                    shape[1:] = [copy.deepcopy(child) for child in own[0][1:]]
    return True
