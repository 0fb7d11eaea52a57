"""The first page of a PDF."""

import warnings
from pathlib import Path
from typing import Any

from matplotlib.colors import to_rgb
from PIL import Image
from pypdf import PdfWriter
from pypdf.generic import RectangleObject

from . import pixel_pages, rasterizing
from .plates import Plate, plate_for


def _put_on(plate: Plate, file: Path) -> None:
    pdf = PdfWriter(clone_from=file)
    page = pdf.pages[0]
    size = page.mediabox.width, page.mediabox.height
    margin, (width, height) = plate.margin_for(size), plate.around(size)
    color = " ".join(f"{level:f}" for level in to_rgb(plate.color))
    ground = f"q {color} rg 0 0 {width:f} {height:f} re f Q 1 0 0 1 {margin:f} {margin:f} cm\n"
    contents = page.get_contents()
    assert contents is not None
    contents.set_data(ground.encode() + contents.get_data())
    page.replace_contents(contents)
    page.mediabox = RectangleObject((0, 0, width, height))
    pdf.write(file)


def prepare(path: Path, background: str, folder: Path) -> dict[str, Any]:
    raster, page = folder / "picture.png", folder / "picture.pdf"
    found = rasterizing.run("draw_pdf.py", path, folder, source=str(path.absolute()))
    width, height = (side / pixel_pages.POINTS_A_PIXEL for side in found["points"])
    size = width, height
    with Image.open(raster) as image:
        if plate := plate_for(image, background):
            plate.under(image).save(raster, compress_level=4)
            size = plate.around(size)
    if not found["is_vector"]:
        pixel_pages.write(raster, size, page)
    elif plate:
        _put_on(plate, page)
    if found["has_notes"]:
        warnings.warn(f"the comments and form fields of '{path.name}' are left out", stacklevel=2)
    return {"size": size, "raster": raster.name}
