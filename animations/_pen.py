"""One artist that draws all that moves, straight to the renderer.

A scene says afresh for each frame what to draw, so a frame cannot depend on the one before. Going
round matplotlib's artists saves most of a frame's cost, and works for PDF and SVG as for pixels.
Points are complex numbers, in ems on the page.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox

from .._common.types import Complexes, Size
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page
from .._drawing.layout.text import families_for
from .._drawing.marks import chain
from .._drawing.marks.shapes import gapped
from .._drawing.theme.words import Phrase
from . import _lettering as lettering

# Sizes of text, against the body's. The least is 3.3% of a slide's height, for the back row.
TICK, LABEL, READOUT = 1.3, 1.5, 2.2
# A circle as four Bézier arcs; 0.5523 is the handle length that best fits a quarter.
_ARC = np.array([1 + 0.5523j, 0.5523 + 1j, 1j])
CIRCLE = np.concatenate([[1], _ARC, 1j * _ARC, -_ARC, -1j * _ARC, [1]])
DIAMOND = np.array([1.2, 1.2j, -1.2, -1.2j, 1.2])
_CODES = {
    len(CIRCLE): np.array([Path.MOVETO, *[Path.CURVE4] * 12, Path.CLOSEPOLY], dtype=np.uint8),
    len(DIAMOND): np.array([Path.MOVETO, *[Path.LINETO] * 3, Path.CLOSEPOLY], dtype=np.uint8),
}
# A rounded box: the same arcs, each about its own corner.
_CORNERS = np.array([[1, *_ARC]]) * np.array([[1], [1j], [-1], [-1j]])
_CORNER_OF: Complexes = np.array([[1 + 1j], [-1 + 1j], [-1 - 1j], [1 - 1j]])
_BOX_CODES = np.array(
    [Path.MOVETO, *[*[Path.CURVE4] * 3, Path.LINETO] * 3, *[Path.CURVE4] * 3, Path.CLOSEPOLY],
    dtype=np.uint8,
)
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
    # For a picture: its RGBA rows from the bottom up, given its box and its size in pixels.
    paint: Callable[[Box, Size], Any] | None = None

    def likeness(self) -> tuple[object, ...]:
        """Equal for marks that give the same pixels."""
        codes = None if self.path.codes is None else np.asarray(self.path.codes).tobytes()
        return np.asarray(self.path.vertices).tobytes(), codes, *self[2:]


def _vertices(points: Complexes) -> np.ndarray:
    return np.ascontiguousarray(points, dtype=np.complex128).view(np.float64).reshape(-1, 2)


class Pen(Artist):
    """Collects the marks of one frame, and draws them in order."""

    def __init__(self, page: Page) -> None:
        super().__init__()
        self.page = page
        self.marks: list[Mark] = []
        settings = matplotlib.rcParams
        self._face = lettering.Face(tuple(settings["font.family"]), settings["mathtext.fontset"])
        self._plain_faces: dict[str, lettering.Face] = {}
        self._alpha, self._clip = 1.0, None
        # Whether this frame's picture runs under the title, which must then be drawn again.
        self.under_title = False
        self.set(zorder=10, transform=page.transform)
        page.figure.add_artist(self)

    @property
    def opaque(self) -> bool:
        return to_rgba(self.page.figure.get_facecolor())[3] == 1

    @contextmanager
    def faded(self, alpha: float) -> Iterator[None]:
        """Whatever is drawn in the block has at most that opacity."""
        before, self._alpha = self._alpha, self._alpha * alpha
        try:
            yield
        finally:
            self._alpha = before

    @contextmanager
    def clipped(self, box: Box) -> Iterator[None]:
        before, self._clip = self._clip, box
        try:
            yield
        finally:
            self._clip = before

    def _add(self, name: str, path: Path, alpha: float = 1, **look: Any) -> None:
        if alpha * self._alpha > 0 and len(path):
            self.marks.append(Mark(name, path, alpha=alpha * self._alpha, clip=self._clip, **look))

    def line(self, name: str, points: Complexes, color: str, width: float, **look: Any) -> None:
        """Join the points; a NaN makes a gap. ``look`` may hold alpha, dashes and fill."""
        if width > 0:
            self._add(name, Path(_vertices(np.asarray(points))), stroke=color, width=width, **look)

    def area(self, name: str, points: Complexes, color: str, **look: Any) -> None:
        self._add(name, Path(_vertices(points)), fill=color, **look)

    def box(
        self, name: str, box: Box, fill: str | None, rounding: float = 0.35, **look: Any
    ) -> None:
        if box.width > 0 and box.height > 0:
            radius = min(rounding, box.width / 2, box.height / 2)
            reach = (box.width / 2 - radius) * _CORNER_OF.real + 1j * (
                box.height / 2 - radius
            ) * _CORNER_OF.imag
            outline = (complex(box.x, box.y) + reach + radius * _CORNERS).ravel()
            self._add(
                name, Path(_vertices(np.append(outline, outline[0])), _BOX_CODES), fill=fill, **look
            )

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
        path = Path(_vertices(outlines), np.tile(_CODES[len(shape)], len(outlines)))
        self._add(name, path, fill=fill, **look)

    def arrows(
        self, name: str, tails: Complexes, tips: Complexes, color: str, weight: float
    ) -> None:
        self.area(name, gapped(chain.outlines(tails, tips, weight)), color)

    def picture(self, name: str, box: Box, paint: Callable[[Box, Size], Any]) -> None:
        """Pixels, which are asked for only when it is known how many the box holds."""
        self._add(name, Path([box[:2], (box.right, box.top)]), paint=paint)

    def plate(self, words: Box) -> None:
        """Clears a place for words, over what has been drawn. A clear page cannot."""
        if self.opaque:
            self.box(
                "plate",
                words.inset(-0.6, -0.2, -0.6, -0.2),
                to_hex(self.page.figure.get_facecolor()),
                0.6,
            )

    def remark(self, point: complex, words: str, shift: complex, **look: Any) -> None:
        """Bold words ``shift`` ems from a point, with a leader to it."""
        look = {"align": "center", "bold": True, **look}
        box = self.text(point + shift, words, **look)
        near = complex(
            np.clip(point.real, box.left, box.right), np.clip(point.imag, box.bottom, box.top)
        )
        step = 0.3 * (near - point) / max(abs(near - point), 0.6)
        ink = self.page.colors.text(look.get("color", self.page.colors.ink))
        self.line("leader", np.array([point + step, near - step]), ink, 0.07 * bool(words))

    def _face_for(self, words: str, bold: bool = False) -> lettering.Face:
        """Words that are no phrase may be the user's: they are plain, and in any script."""
        face = self._face
        if not isinstance(words, Phrase):
            if words not in self._plain_faces:
                families = tuple(families_for(words, list(face.families)))
                self._plain_faces[words] = face._replace(families=families, plain=True)
            face = self._plain_faces[words]
        return face._replace(bold=bold)

    def _size(self, scale: float) -> float:
        return max(scale * self.page.font_size, self.page.smallest)

    def text(
        self,
        at: complex,
        words: str,
        scale: float = 1,
        *,
        width: float = 200,
        lines: int = 1,
        align: str = "left",
        hang: bool = False,
        bold: bool = False,
        plate: bool = False,
        **look: Any,
    ) -> Box:
        """Write words that recur, within ``width`` ems, and return their box. They are centred in
        height on ``at``; or, to ``hang`` from it, their first line is."""
        page, face = self.page, self._face_for(words, bold)
        words, size = lettering.fit(
            words, face, self._size(scale), width * page.em, lines, page.smallest
        )
        outline, line = (
            lettering.phrase(words, face, _ALIGNMENT[align]),
            lettering.LEADING * size / page.em,
        )
        height, width = line * (words.count("\n") + 1), outline.width * size / page.em
        at -= 0.5j * (height - line) * hang
        box = Box(at.real - _ALIGNMENT[align] * width, at.imag - height / 2, width, height)
        if plate and words:
            with self.faded(look.get("alpha", 1)):
                self.plate(box)
        self._write(words, outline, at, size, **look)
        return box

    def number(
        self,
        at: complex,
        digits: str,
        scale: float = 1,
        *,
        align: str = "left",
        bold: bool = False,
        **look: Any,
    ) -> None:
        """Write a readout that changes from frame to frame."""
        outline = lettering.number(digits, self._face._replace(bold=bold), _ALIGNMENT[align])
        self._write(digits, outline, at, self._size(scale), **look)

    def width_of(self, words: str) -> float:
        """The width of body text, in ems."""
        width = lettering.phrase(words, self._face_for(words)).width
        return width * self.page.font_size / self.page.em

    def _write(
        self,
        words: str,
        outline: lettering.Outline,
        at: complex,
        size: float,
        color: str | None = None,
        **look: Any,
    ) -> None:
        if self._alpha * look.get("alpha", 1) > 0:
            vertices = np.add(
                np.multiply(outline.path.vertices, size / self.page.em), (at.real, at.imag)
            )
            ink = self.page.colors.text(color or self.page.colors.ink)
            self._add(words, Path(vertices, outline.path.codes), fill=ink, font_size=size, **look)

    def draw(self, renderer: RendererBase) -> None:
        self.draw_marks(renderer, self.marks)

    def draw_marks(self, renderer: RendererBase, marks: list[Mark]) -> None:
        to_display = Affine2D(self.get_transform().get_matrix())
        for mark in marks:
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
            if mark.paint:
                _draw_picture(renderer, context, mark, to_display)
            else:
                fill = (*_rgb(mark.fill), mark.alpha) if mark.fill else None
                renderer.draw_path(context, mark.path, to_display, fill)
            context.restore()


def _draw_picture(renderer: RendererBase, context: Any, mark: Mark, to_display: Affine2D) -> None:
    """On whole pixels, so that nothing is resampled. A vector file has pixels of its own size."""
    assert mark.paint
    finer = renderer.get_image_magnification()
    corners = np.round(to_display.transform(mark.path.vertices) * finer)
    width, height = (corners[1] - corners[0]).astype(int).tolist()
    low, high = to_display.inverted().transform(corners / finer)
    pixels = mark.paint(Box(*low, *(high - low)), (width, height))
    if mark.alpha < 1:  # only some renderers heed the context's own
        pixels = pixels.copy()
        pixels[..., 3] = mark.alpha * pixels[..., 3]
        context.set_alpha(1)
    left, bottom = corners[0] / finer
    renderer.draw_image(context, left, bottom, pixels)
