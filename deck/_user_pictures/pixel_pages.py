"""Pixels as a PDF page. Pillow would make a JPEG of them, and lose what is clear."""

import io
import struct
from pathlib import Path
from typing import Any

from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import (
    ArrayObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    PdfObject,
    StreamObject,
)

POINTS_A_PIXEL = 72 / 96
_SPACES = {"L": "/DeviceGray", "RGB": "/DeviceRGB"}


def _object(value: Any) -> Any:
    if isinstance(value, PdfObject):
        return value
    if isinstance(value, dict):
        return DictionaryObject({NameObject(f"/{k}"): _object(v) for k, v in value.items()})
    if isinstance(value, list):
        return ArrayObject(map(_object, value))
    return NameObject(value) if isinstance(value, str) else NumberObject(value)


def _stream(pdf: PdfWriter, data: bytes, **entries: Any) -> PdfObject:
    stream = StreamObject()
    stream.set_data(data)
    stream.update(_object(entries))
    return pdf._add_object(stream)


def _packed(image: Image.Image) -> bytes:
    """The data of a PNG's chunks, which a PDF can read as it is."""
    image.save(png := io.BytesIO(), "png", compress_level=4)
    png.seek(8)
    parts = []
    while head := png.read(8):
        length, kind = struct.unpack(">I4s", head)
        data = png.read(length + 4)[:-4]
        if kind == b"IDAT":
            parts.append(data)
    return b"".join(parts)


def _image(pdf: PdfWriter, image: Image.Image, jpeg: bytes | None, **entries: Any) -> PdfObject:
    entries = {"ColorSpace": _SPACES[image.mode], "BitsPerComponent": 8, **entries}
    entries |= {"Type": "/XObject", "Subtype": "/Image"}
    entries |= {"Width": image.width, "Height": image.height}
    if jpeg:
        return _stream(pdf, jpeg, Filter="/DCTDecode", **entries)
    rows = {"Predictor": 15, "Colors": len(image.mode), "Columns": image.width}
    return _stream(pdf, _packed(image), Filter="/FlateDecode", DecodeParms=rows, **entries)


def write(raster: Path | io.BytesIO, size: tuple[float, float], target: Path) -> None:
    """``raster`` is one of ours. ``size`` is the page's, in pixels at 96 to the inch."""
    pdf, entries = PdfWriter(), {}
    data = raster.read_bytes() if isinstance(raster, Path) else raster.getvalue()
    with Image.open(io.BytesIO(data)) as image:
        profile = image.info.get("icc_profile") or b""
        if image.format == "JPEG":
            colors, jpeg = image, data
        else:
            *bands, alpha = image.convert("RGBA").split()
            colors, jpeg = Image.merge("RGB", bands), None
            if alpha.getextrema() != (255, 255):
                entries["SMask"] = _image(pdf, alpha, None)
        if profile[16:20] == b"RGB " and colors.mode == "RGB":
            entries["ColorSpace"] = ["/ICCBased", _stream(pdf, profile, N=3)]
        picture = _image(pdf, colors, jpeg, **entries)
    width, height = (side * POINTS_A_PIXEL for side in size)
    page = pdf.add_blank_page(width, height)
    drawing = _stream(pdf, f"q {width:f} 0 0 {height:f} 0 0 cm /Picture Do Q".encode())
    page.update(_object({"Resources": {"XObject": {"Picture": picture}}, "Contents": drawing}))
    pdf.write(target)
