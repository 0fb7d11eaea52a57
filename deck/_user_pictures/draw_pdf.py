"""A program: draws a PDF's first page as picture.png, and copies its drawing alone to picture.pdf.

This PDFium has no JavaScript, is given no forms to fill, and reads no file but installed fonts.
"""

import io
import json
import re
import sys
from pathlib import Path
from typing import Any

import pypdfium2 as pdfium
from PIL import Image, ImageChops
from pypdf import PdfReader, PdfWriter
from pypdf.generic import DictionaryObject, NameObject, NullObject, StreamObject
from pypdfium2 import raw

# What a stream may have besides its drawing: other files, and an editor's private data.
_BAGGAGE = ("/F", "/FFilter", "/FDecodeParms", "/Ref", "/OPI", "/AF", "/Alternates", "/OC")
_BAGGAGE += ("/Metadata", "/PieceInfo")
_NO_DRAWING = ("/Action", "/Annot", "/Catalog", "/EmbeddedFile", "/Filespec", "/Page", "/Pages")
_UNSEEN_ANNOTATIONS = (raw.FPDF_ANNOT_LINK, raw.FPDF_ANNOT_POPUP)
# Two drawings are compared at this size, and are alike if no level differs by more than that.
_SAMPLE_SIDE, _ALIKE = 800, 100


def _pixels(page: pdfium.PdfPage, scale: Any, alpha: int = 0) -> Image.Image:
    look: dict[str, Any] = {"draw_annots": False, "may_draw_forms": False}
    return page.render(scale, fill_color=(255, 255, 255, alpha), **look).to_pil()


def _has_notes(page: pdfium.PdfPage) -> bool:
    for number in range(raw.FPDFPage_GetAnnotCount(page)):
        annotation = raw.FPDFPage_GetAnnot(page, number)
        kind = raw.FPDFAnnot_GetSubtype(annotation)
        raw.FPDFPage_CloseAnnot(annotation)
        if kind not in _UNSEEN_ANNOTATIONS:
            return True
    return False


def _upright_copy(document: pdfium.PdfDocument) -> PdfReader:
    """The page as a form on a new one, which undoes its crop, its rotation and any encryption."""
    copy = pdfium.PdfDocument.new()
    page = copy.new_page(*document[0].get_size())
    page.insert_obj(document.page_as_xobject(0, copy).as_pageobject())
    page.gen_content()
    copy.save(data := io.BytesIO())
    return PdfReader(data)


def _is_foreign(entry: Any) -> bool:
    return isinstance(entry, DictionaryObject) and (
        entry.get("/Type") in _NO_DRAWING
        or entry.get("/Subtype") == "/PS"
        or any(key in entry for key in ("/JS", "/URI", "/EF"))
    )


def _scrub(resources: Any) -> None:
    """Take out all that they refer to that is not drawing."""
    pending, seen = [resources], set()
    while pending:
        holder = pending.pop()
        if id(holder) in seen:
            continue
        seen.add(id(holder))
        if isinstance(holder, StreamObject):
            for key in _BAGGAGE:
                holder.pop(key, None)
        keys: list[Any] = list(holder if isinstance(holder, dict) else range(len(holder)))
        for key in keys:
            entry = holder[key].get_object()
            if key == "/Properties" and isinstance(entry, dict):  # tags, layers and attachments
                entry.update({name: DictionaryObject() for name in entry})
            elif _is_foreign(entry):
                holder[key] = NullObject()
            elif isinstance(entry, dict | list):
                pending.append(entry)


def _drop_unused(form: Any) -> None:
    """Pages often share their resources, and the pictures of the others must not come along."""
    names = set(re.findall(rb"/[^\s/\[\]<>(){}%]+", form.get_data()))
    resources = form.get("/Resources", DictionaryObject()).get_object()
    pictures = resources.get("/XObject", DictionaryObject()).get_object()
    for name in [name for name in pictures if NameObject(name).renumber() not in names]:
        del pictures[name]


def _drawing_alone(document: pdfium.PdfDocument) -> bytes:
    page: Any = _upright_copy(document).pages[0]
    for form in page["/Resources"]["/XObject"].values():
        _drop_unused(form.get_object())
    _scrub(page["/Resources"])
    pdf = PdfWriter()
    pdf.add_page(page)
    pdf.write(data := io.BytesIO())
    return data.getvalue()


def _copy_if_faithful(document: pdfium.PdfDocument) -> bool:
    """A copy would show the layers that are hidden, for one."""
    try:
        data = _drawing_alone(document)
        scale = _SAMPLE_SIDE / max(document[0].get_size())
        pair = (_pixels(each[0], scale, 255) for each in (document, pdfium.PdfDocument(data)))
        if any(ImageChops.difference(*pair).convert("L").histogram()[_ALIKE:]):
            return False
    except Exception:  # an odd file can fail in almost any way, and its pixels still serve
        return False
    Path("picture.pdf").write_bytes(data)
    return True


def draw(room: list[int], source: str) -> dict[str, Any]:
    try:
        document = pdfium.PdfDocument(Path(source).read_bytes())
        page = document[0]
    except pdfium.PdfiumError as error:
        sys.exit("it needs a password" if "password" in str(error) else "it is no whole PDF")
    width, height = page.get_size()
    _pixels(page, min(room[0] / width, room[1] / height)).save("picture.png", compress_level=4)
    is_vector = _copy_if_faithful(document)
    return {"points": (width, height), "has_notes": _has_notes(page), "is_vector": is_vector}


if __name__ == "__main__":
    print(json.dumps(draw(**json.load(sys.stdin))))
