"""Writing figures: whole or not at all, and the same bytes each time."""

import io
from contextlib import nullcontext
from pathlib import Path
from typing import Any

import matplotlib
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from .._common import checks, files
from .._common.types import PathLike
from .settings import drawing_alone
from .text import glyph_warnings_off
from .themes import Theme

# What each format would otherwise stamp with the date or a library's version.
METADATA: dict[str, dict[str, Any]] = {
    "png": {"Software": "morphq"},
    "pdf": {"Creator": "morphq", "CreationDate": None},
    "svg": {"Creator": "morphq", "Date": None},
}
FILE_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # journals refuse Type 3 fonts
    "pdf.use14corefonts": False,
    "svg.fonttype": "path",  # PowerPoint shifts live text
    "svg.hashsalt": "morphq",
    "svg.image_inline": True,
    "savefig.bbox": None,
}
# Pixels along the long side of a layer that a vector file holds as a picture.
_RASTER_SIDE = 2100


def theme_of(figure: FigureBase) -> Theme | None:
    """Some settings are read only while drawing, so a figure is saved in the theme it was made in.

    The figure itself holds that theme, so that a pickled one keeps it.
    """
    return getattr(figure, "_morphq_theme", None)


def remember_theme(figure: Figure, theme: Theme | None) -> None:
    vars(figure)["_morphq_theme"] = theme


def write(figure: Figure, target: Any, file_format: str, **options: Any) -> None:
    """Draw the figure into an open file, or a PDF of several pages."""
    theme = theme_of(figure)
    dpi = figure.dpi if file_format == "png" else _RASTER_SIDE / max(figure.get_size_inches())
    with (
        drawing_alone(),
        theme.applied() if theme else nullcontext(),
        matplotlib.rc_context(FILE_SETTINGS),
        glyph_warnings_off(),
    ):
        figure.savefig(target, format=file_format, dpi=dpi, **options)


def png_bytes(figure: Figure) -> bytes:
    """The figure as a notebook shows it."""
    buffer = io.BytesIO()
    write(figure, buffer, "png")
    return buffer.getvalue()


def save(figure_or_axes: FigureBase | Axes, path: PathLike, *, transparent: bool = False) -> Path:
    """Write a figure as PNG, PDF or SVG, and return the path.

    The file appears whole or not at all, and missing folders are made. The canvas is never
    cropped, PDFs embed TrueType fonts, and SVG text becomes paths.

    Parameters
    ----------
    figure_or_axes
        What a figure function returned, or a figure of your own.
    path
        Its ending picks the format.
    transparent
        Leave the background clear.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.save(viz.zeros(8), "zeros.pdf").name
    'zeros.pdf'
    """
    if not isinstance(figure_or_axes, FigureBase | Axes):
        raise ValueError(
            f"figure_or_axes must be a matplotlib Figure or Axes; got {checks.show(figure_or_axes)}"
        )
    figure = figure_or_axes.get_figure(root=True)
    assert isinstance(figure, Figure)
    file_format = files.ending(path, METADATA)
    with files.replacing(path) as scratch, scratch.open("wb") as file:
        write(figure, file, file_format, transparent=transparent, metadata=METADATA[file_format])
    return files.resolve(path)
