"""One artist that draws all that moves, straight to the renderer.

A scene says afresh for each frame what to draw, so a frame cannot depend on the one before. Going
round matplotlib's artists saves most of a frame's cost, and works for PDF and SVG as for pixels.
Points are complex numbers, in ems on the page.
"""

from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from .._common.types import Complexes
from .._drawing.box import Box
from .._drawing.page import Page
from . import _lettering

# A circle as four Bézier arcs; 0.5523 is the handle length that best fits a quarter.
_ARC = np.array([1 + 0.5523j, 0.5523 + 1j, 1j])
CIRCLE = np.concatenate([[1], _ARC, 1j * _ARC, -_ARC, -1j * _ARC, [1]])
DIAMOND = np.array([1.2, 1.2j, -1.2, -1.2j, 1.2])
_CODES = {
    len(CIRCLE): np.array([Path.MOVETO, *[Path.CURVE4] * 12, Path.CLOSEPOLY], dtype=np.uint8),
    len(DIAMOND): np.array([Path.MOVETO, *[Path.LINETO] * 3, Path.CLOSEPOLY], dtype=np.uint8),
}
# From the baseline to the middle of a digit, against the font size.
_MIDLINE = 0.35
_ALIGNMENT = {"left": 0.0, "center": 0.5, "right": 1.0}
_rgb = lru_cache(maxsize=1024)(to_rgb)


class Mark(NamedTuple):
    """One path to draw. ``name`` says what it shows, or for text holds the words."""

    name: str
    path: Path
    fill: str | None = None
    stroke: str | None = None
    width: float = 0
    alpha: float = 1
    dashes: tuple[float, float] | None = None
    clip: Box | None = None
    # The size of text, in points.
    font_size: float = 0


def _vertices(points: Complexes) -> np.ndarray:
    return np.ascontiguousarray(points, dtype=np.complex128).view(np.float64).reshape(-1, 2)


def placer(page: Page, ax: Axes) -> Callable[[Any], Complexes]:
    """A function from x + iy in the data of the Axes to the page."""
    ax.apply_aspect()
    transform = ax.transData + page.transform.inverted()
    return lambda z: transform.transform(_vertices(z)).view(np.complex128).reshape(np.shape(z))


class Pen(Artist):
    """Collects the marks of one frame, and draws them in order."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page
        self.marks: list[Mark] = []
        settings = matplotlib.rcParams
        self._font = tuple(settings["font.family"]), settings["mathtext.fontset"]
        self.set(zorder=10, transform=page.transform)
        page.figure.add_artist(self)

    def line(self, name: str, points: Complexes, color: str, width: float, **look: Any) -> None:
        """Join the points; a NaN makes a gap. ``look`` may hold alpha, dashes, clip and fill."""
        self.marks.append(Mark(name, Path(_vertices(points)), stroke=color, width=width, **look))

    def area(self, name: str, points: Complexes, color: str, **look: Any) -> None:
        self.marks.append(Mark(name, Path(_vertices(points)), fill=color, **look))

    def dots(
        self,
        name: str,
        centres: Any,
        radius: Any,
        fill: str | None,
        shape: Complexes = CIRCLE,
        **look: Any,
    ) -> None:
        """Shapes as one path. Matplotlib's markers would jump from pixel to pixel."""
        outlines = np.reshape(centres, (-1, 1)) + np.reshape(radius, (-1, 1)) * shape
        if len(outlines):
            path = Path(_vertices(outlines), np.tile(_CODES[len(shape)], len(outlines)))
            self.marks.append(Mark(name, path, fill, **look))

    def text(self, at: complex, words: str, scale: float = 1, **look: Any) -> None:
        """Write words that recur, centred in height on ``at``. They may hold mathtext."""
        self._write(_lettering.phrase, at, words, scale, **look)

    def number(self, at: complex, digits: str, scale: float = 1, **look: Any) -> None:
        """Write a readout that changes from frame to frame."""
        self._write(_lettering.number, at, digits, scale, **look)

    def width_of(self, words: str) -> float:
        """The width of body text, in ems."""
        return (
            _lettering.phrase(words, *self._font, False).width * self.page.font_size / self.page.em
        )

    def _write(
        self,
        layout: Callable[..., _lettering.Outline],
        at: complex,
        words: str,
        scale: float,
        color: str | None = None,
        align: str = "left",
        alpha: float = 1,
        bold: bool = False,
    ) -> None:
        if alpha <= 0:
            return
        outline = layout(words, *self._font, bold)
        size = scale * self.page.font_size
        origin = (-_ALIGNMENT[align] * outline.width, -_MIDLINE)
        vertices = np.add(outline.path.vertices, origin) * (size / self.page.em) + (
            at.real,
            at.imag,
        )
        path, color = Path(vertices, outline.path.codes), color or self.page.colors.ink
        self.marks.append(Mark(words, path, color, alpha=alpha, font_size=size))

    def draw(self, renderer: RendererBase) -> None:
        to_display = Affine2D(self.get_transform().get_matrix())
        for mark in self.marks:
            if mark.alpha <= 0:
                continue
            context = renderer.new_gc()
            context.set_snap(False)
            context.set_linewidth(mark.width * self.page.em if mark.stroke else 0)
            context.set_alpha(mark.alpha)
            if mark.stroke:
                context.set_foreground((*_rgb(mark.stroke), mark.alpha), isRGBA=True)
                context.set_joinstyle("round")
                context.set_capstyle("butt" if mark.dashes else "round")
            if mark.dashes:
                context.set_dashes(0, [length * self.page.em for length in mark.dashes])
            if mark.clip:
                context.set_clip_rectangle(Bbox.from_bounds(*mark.clip).transformed(to_display))
            fill = (*_rgb(mark.fill), mark.alpha) if mark.fill else None
            renderer.draw_path(context, mark.path, to_display, fill)
            context.restore()
