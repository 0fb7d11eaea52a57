"""Pixels as a PDF page. Pillow would make a JPEG of them, and lose what is clear."""

import io
import struct
from pathlib import Path
from typing import Any

from PIL import Image
from pypdf import PageObject, PdfWriter

from .._pdf_objects import added_stream, pdf_object

POINTS_A_PIXEL = 72 / 96
_SPACES = {"L": "/DeviceGray", "RGB": "/DeviceRGB"}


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


def _image(page: PageObject, image: Image.Image, jpeg: bytes | None, **entries: Any) -> Any:
    entries = {"ColorSpace": _SPACES[image.mode], "BitsPerComponent": 8, **entries}
    entries |= {"Type": "/XObject", "Subtype": "/Image"}
    entries |= {"Width": image.width, "Height": image.height}
    if jpeg:
        return added_stream(page, jpeg, Filter="/DCTDecode", **entries)
    rows = {"Predictor": 15, "Colors": len(image.mode), "Columns": image.width}
    return added_stream(page, _packed(image), Filter="/FlateDecode", DecodeParms=rows, **entries)


def write(raster: Path | io.BytesIO, size: tuple[float, float], target: Path) -> None:
    """``raster`` is one of ours. ``size`` is the page's, in pixels at 96 to the inch."""
    pdf, entries = PdfWriter(), {}
    width, height = (side * POINTS_A_PIXEL for side in size)
    page = pdf.add_blank_page(width, height)
    data = raster.read_bytes() if isinstance(raster, Path) else raster.getvalue()
    with Image.open(io.BytesIO(data)) as image:
        profile = image.info.get("icc_profile") or b""
        if image.format == "JPEG":
            colors, jpeg = image, data
        else:
            *bands, alpha = image.convert("RGBA").split()
            colors, jpeg = Image.merge("RGB", bands), None
            if alpha.getextrema() != (255, 255):
                entries["SMask"] = _image(page, alpha, None)
        if profile[16:20] == b"RGB " and colors.mode == "RGB":
            entries["ColorSpace"] = ["/ICCBased", added_stream(page, profile, N=3)]
        picture = _image(page, colors, jpeg, **entries)
    drawing = added_stream(page, f"q {width:f} 0 0 {height:f} 0 0 cm /Picture Do Q".encode())
    page.update(pdf_object({"Resources": {"XObject": {"Picture": picture}}, "Contents": drawing}))
    pdf.write(target)
