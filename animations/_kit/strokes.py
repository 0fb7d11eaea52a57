"""What a frame is made of: paths and pixels on the page, and how they go to a renderer.

Going round matplotlib's artists saves most of a frame's cost, and works for PDF and SVG as for
pixels. Places are in ems.
"""

from collections.abc import Hashable, Iterable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from numpy.typing import NDArray
from PIL import Image

from ..._drawing.layout.box import Box

Pixels = NDArray[np.uint8]
_rgb = lru_cache(maxsize=1024)(to_rgb)


class Picture(NamedTuple):
    """RGBA rows from the bottom up. Pictures with equal keys have equal pixels."""

    key: Hashable
    pixels: Pixels


class Stroke(NamedTuple):
    """One path to draw. ``name`` says what it shows, or for text holds the words."""

    name: str
    path: Path
    fill: str | None = None
    edge: str | None = None
    width: float = 0
    alpha: float = 1
    dashes: tuple[float, ...] | None = None
    clip: Box | None = None
    # The size of text, in points.
    font_size: float = 0
    # It fills the box between the path's two points.
    picture: Picture | None = None

    def likeness(self) -> Hashable:
        """Equal for strokes that give the same pixels."""
        codes = None if self.path.codes is None else np.asarray(self.path.codes).tobytes()
        key = self.picture.key if self.picture else None
        return np.asarray(self.path.vertices).tobytes(), codes, *self[2:-1], key

    def extents(self) -> NDArray[np.float64]:
        """The left, bottom, right and top of all that it can touch."""
        x, y = np.asarray(self.path.vertices).T
        ends = [np.fmin.reduce(x), np.fmin.reduce(y), np.fmax.reduce(x), np.fmax.reduce(y)]
        return np.nan_to_num(ends) + self.width * np.array([-1, -1, 1, 1])


def path_through(points: Any, codes: Any = None) -> Path:
    """From complex points. Matplotlib would drop some from a long path, and so make it shimmer."""
    vertices = np.ascontiguousarray(points, dtype=np.complex128).view(np.float64).reshape(-1, 2)
    path = Path(vertices, codes)
    path.should_simplify = False
    return path


def draw(renderer: RendererBase, strokes: Iterable[Stroke], em: float) -> None:
    """``em`` is in points."""
    per_em = float(renderer.points_to_pixels(em))  # pyright: ignore[reportArgumentType]
    to_display = Affine2D().scale(per_em)
    for stroke in strokes:
        context = renderer.new_gc()
        context.set_snap(False)
        context.set_linewidth(stroke.width * em if stroke.edge else 0)
        if stroke.clip:
            context.set_clip_rectangle(Bbox.from_bounds(*np.multiply(stroke.clip, per_em)))
        if stroke.picture:
            _draw_picture(renderer, context, stroke, per_em)
        else:
            context.set_alpha(stroke.alpha)
            if stroke.edge:
                context.set_foreground((*_rgb(stroke.edge), stroke.alpha), isRGBA=True)
                context.set_joinstyle("round")
                context.set_capstyle("butt" if stroke.dashes else "round")
            if stroke.dashes:
                context.set_dashes(0, [length * em for length in stroke.dashes])
            fill = (*_rgb(stroke.fill), stroke.alpha) if stroke.fill else None
            renderer.draw_path(context, stroke.path, to_display, fill)
        context.restore()


def _draw_picture(renderer: RendererBase, context: Any, stroke: Stroke, per_em: float) -> None:
    """It is on whole pixels already. A vector file has pixels of its own size."""
    assert stroke.picture
    pixels, finer = stroke.picture.pixels, renderer.get_image_magnification()
    corners = np.round(np.asarray(stroke.path.vertices) * per_em * finer)
    width, height = np.maximum(corners[1] - corners[0], 1).astype(int).tolist()
    if pixels.shape[:2] != (height, width):
        pixels = np.array(Image.fromarray(pixels).resize((width, height)))
    if stroke.alpha < 1:  # only some renderers heed the context's own
        pixels = pixels.copy()
        pixels[..., 3] = (stroke.alpha * np.arange(256)).astype(np.uint8)[pixels[..., 3]]
    left, bottom = corners[0] / finer
    renderer.draw_image(context, left, bottom, pixels)
