"""What a frame is made of: paths and pixels on the page, and how they go to a renderer.

Going round matplotlib's artists saves most of a frame's cost, and works for PDF and SVG as for
pixels. Places are in ems.
"""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox
from PIL import Image

from ..._common.types import Pixels
from ..._drawing.layout.box import Box

_rgb = lru_cache(maxsize=1024)(to_rgb)


class Picture(NamedTuple):
    """RGBA rows from the bottom up. Pictures with equal keys have equal pixels."""

    key: Hashable
    pixels: Pixels
    is_solid: bool


@dataclass(eq=False)
class Stroke:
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
    has_halo: bool = False

    @cached_property
    def likeness(self) -> Hashable:
        """Equal for strokes that give the same pixels."""
        codes = None if self.path.codes is None else np.asarray(self.path.codes).tobytes()
        key = self.picture.key if self.picture else None
        look = self.fill, self.edge, self.width, self.alpha, self.dashes, self.clip
        return np.asarray(self.path.vertices).tobytes(), codes, *look, key

    @cached_property
    def extents(self) -> tuple[float, float, float, float]:
        """The left, bottom, right and top of all that it can touch. NaN if it is all gaps."""
        (x, y), least, most = np.asarray(self.path.vertices).T, np.fmin.reduce, np.fmax.reduce
        # A gap may be NaN + 0i, which is not at the foot of the page.
        y, edge = y + 0 * x, self.width
        return least(x) - edge, least(y) - edge, most(x) + edge, most(y) + edge


def path_through(points: Any, codes: Any = None) -> Path:
    """From complex points. A piece of it is drawn just as it is in the whole, however short."""
    vertices = np.ascontiguousarray(points, dtype=np.complex128).view(np.float64).reshape(-1, 2)
    path = Path(vertices, codes)
    path.should_simplify = codes is None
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
    if stroke.picture.is_solid and stroke.alpha == 1 and isinstance(renderer, RendererAgg):
        # Copying is several times as quick as Agg's blending.
        left, bottom = corners[0].astype(int).tolist()
        place = np.asarray(renderer.buffer_rgba())[::-1][bottom:, left:][:height, :width]
        place[:] = pixels[: place.shape[0], : place.shape[1]]
        return
    if stroke.alpha < 1:  # only some renderers heed the context's own
        pixels = pixels.copy()
        pixels[..., 3] = (stroke.alpha * np.arange(256)).astype(np.uint8)[pixels[..., 3]]
    left, bottom = corners[0] / finer
    renderer.draw_image(context, left, bottom, pixels)
