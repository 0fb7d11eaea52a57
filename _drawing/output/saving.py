"""Writing figures: whole or not at all, and the same bytes each time."""

import io
import re
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.text import Text
from PIL import Image

from ..._common.system import files
from ..._common.types import PathLike
from ..layout.record import record_of, whole_figure
from ..layout.resolution import painting_dpi
from ..layout.steps import left_out, showing, span_of
from ..theme.fonts import font_types
from ..theme.rc_params import using_matplotlib
from .layers import as_csv

# What each format would otherwise stamp with the date or a library's version.
METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": "morphq"},
    "pdf": {"Creator": "morphq", "CreationDate": None},
    "svg": {"Creator": "morphq", "Date": None},
    "eps": {"Creator": "morphq"},
}
# Journals ask for LZW in a TIFF. Colour at half resolution would blur a JPEG's thin lines.
_TIFF = {"format": "tiff", "compression": "tiff_lzw"}
_JPEG = {"format": "jpeg", "quality": 95, "subsampling": 0}
_BY_PILLOW: dict[str, dict[str, Any]] = {"tif": _TIFF, "tiff": _TIFF, "jpg": _JPEG, "jpeg": _JPEG}
PICTURES = (*METADATA, *_BY_PILLOW)
ENDINGS = (*PICTURES, "csv")
_FILE_SETTINGS: dict[Any, Any] = {
    "pdf.use14corefonts": False,
    "ps.useafm": False,
    "ps.usedistiller": None,
    "svg.fonttype": "path",  # PowerPoint shifts live text
    "svg.hashsalt": "morphq",
    "svg.image_inline": True,
    "savefig.bbox": None,
}


def file_settings(figure: Figure) -> dict[Any, Any]:
    """Journals refuse Type 3 fonts, so they are used only where nothing else works."""
    families = {family for text in figure.findobj(Text) for family in text.get_fontfamily()}
    in_pdf, in_eps = zip((42, 42), *map(font_types, families), strict=True)
    return _FILE_SETTINGS | {"pdf.fonttype": min(in_pdf), "ps.fonttype": min(in_eps)}


@contextmanager
def _in_its_theme(figure: Figure) -> Iterator[None]:
    """Some settings are read only while drawing, so a figure is saved in its own theme."""
    record = record_of(figure)
    with (
        using_matplotlib(record.theme if record.ours else None),
        matplotlib.rc_context(file_settings(figure)),
    ):
        yield


@contextmanager
def _without_kerning_tables() -> Iterator[None]:
    """A PDF states where each glyph goes, yet matplotlib embeds a font's kerning and ligatures,
    which takes over half of the time of saving. It has no option against that, so this stands in
    for fontTools' options. Should matplotlib come by them another way, saving is only slower."""
    from fontTools import subset  # slow to import

    usual = subset.Options

    class Lean(usual):
        def __init__(self, **options: Any) -> None:
            super().__init__(**options)
            self.drop_tables = [*self.drop_tables, "GPOS", "GSUB"]

    subset.Options = Lean
    try:
        yield
    finally:
        subset.Options = usual


@contextmanager
def several_pages(target: Any, sample: Figure) -> Iterator[Any]:
    """A PDF to `write` figures into, whose fonts are like the sample's.

    Fonts are embedded when the file closes, so the settings must still be in force then.
    """
    from matplotlib.backends.backend_pdf import PdfPages  # slow to import

    with (
        matplotlib.rc_context(file_settings(sample)),
        _without_kerning_tables(),
        PdfPages(target, metadata=METADATA["pdf"]) as pages,
    ):
        yield pages


def write(figure: Figure, target: Any, file_format: str, **options: Any) -> None:
    """Draw the figure into an open file, or a PDF of several pages."""
    dpi = figure.dpi if file_format == "png" else painting_dpi(figure)
    with (
        _in_its_theme(figure),
        _without_kerning_tables() if file_format == "pdf" else nullcontext(),
    ):
        figure.savefig(target, format=file_format, dpi=dpi, **options)


def png_bytes(figure: Figure, **options: Any) -> bytes:
    """The figure as a notebook shows it."""
    buffer = io.BytesIO()
    write(figure, buffer, "png", **options)
    return buffer.getvalue()


def _encoded(figure: Figure, ending: str, transparent: bool) -> bytes:
    buffer = io.BytesIO()
    if ending in METADATA:
        write(figure, buffer, ending, transparent=transparent, metadata=METADATA[ending])
        if ending == "eps":  # matplotlib has no way to leave its date out
            return re.sub(rb"%%CreationDate: .*\n", b"", buffer.getvalue(), count=1)
        return buffer.getvalue()
    png = png_bytes(figure, transparent=transparent, pil_kwargs={"compress_level": 0})
    image: Image.Image = Image.open(io.BytesIO(png))
    if _BY_PILLOW[ending] is _JPEG or image.getchannel("A").getextrema()[0] == 255:
        theme = record_of(figure).theme
        behind = Image.new("RGBA", image.size, theme.palette.background if theme else "white")
        image = Image.alpha_composite(behind, image).convert("RGB")
    image.save(buffer, dpi=(figure.dpi, figure.dpi), **_BY_PILLOW[ending])
    return buffer.getvalue()


def check_ending(path: PathLike, transparent: bool = False) -> str:
    ending = files.ending(path, ENDINGS)
    if transparent and _BY_PILLOW.get(ending) is _JPEG:
        raise ValueError(f"a JPEG cannot be transparent: use .png or .tif in place of '{path}'")
    return ending


def save(
    figure_or_axes: FigureBase | Axes,
    path: PathLike,
    *,
    transparent: bool = False,
    step: int | tuple[int, int] | None = None,
) -> Path:
    """Write a figure, or the numbers in it, and return the path.

    The file appears whole or not at all, and missing folders are made. The canvas is never
    cropped, PDF and EPS embed their fonts, and SVG text becomes paths.

    Parameters
    ----------
    figure_or_axes
        What a figure function returned, or a figure of your own.
    path
        Ends in .png, .pdf, .svg, .eps, .tif or .jpg; or in .csv for the plotted numbers, as
        ``layer,x,y``.
    transparent
        Leave the background clear.
    step
        Show the figure only up to this one of its `steps`, counted from 1; or, given a pair
        such as (2, 3), only what the steps in that range bring in.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.save(viz.zeros(8), "zeros.pdf", step=2).name
    'zeros.pdf'
    """
    figure, ending = whole_figure(figure_or_axes), check_ending(path, transparent)
    with files.replacing(path) as scratch:
        if ending == "csv":
            content = as_csv(figure, left_out(figure, *span_of(figure, step))).encode()
        else:
            with _in_its_theme(figure), showing(figure, step):
                content = _encoded(figure, ending, transparent)
        scratch.write_bytes(content)
    return files.resolve(path)
