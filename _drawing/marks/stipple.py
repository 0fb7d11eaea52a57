"""Up to millions of dots, painted as light at the resolution of whatever they are drawn on."""

from typing import Any, cast

import numpy as np
from contourpy import contour_generator
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import Colormap
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, TransformedPath
from numpy.typing import NDArray

from ..._common.types import Complexes, Floats
from .canvas import vertices

# In pixels. A smaller dot is spread over the four nearest, and keeps its area.
_SPECK = 0.6
# Where one dot is along the ramp; and the light, in dots, at which the ramp all but ends.
_ONE_DOT, _BRIGHTEST = 0.7, 8
# A dot's halo: how many radii it reaches, and its strength at the dot's centre.
_HALO_REACH, _HALO = 2.8, 0.36
_WITH_HALO = 1 + _HALO * _HALO_REACH**2 / 6


class Stipple(Artist):
    """Round dots whose light adds up. Their ``radii`` are lengths in the data, so that a zoom
    parts a crowd; but none is drawn over ``largest`` points."""

    def __init__(self, points: Complexes, radii: Floats, largest: float, ramp: Colormap) -> None:
        super().__init__()
        self.points, self.radii, self._largest, self._ramp = points, radii, largest, ramp

    def draw(self, renderer: RendererBase) -> None:
        if not self.get_visible():
            return
        finer, to_page = renderer.get_image_magnification(), self.get_transform()
        places = finer * to_page.transform(vertices(self.points))
        unit = finer * np.hypot(*np.diff(to_page.transform(np.array([[0, 0], [1, 0]])), axis=0)[0])
        largest = finer * float(renderer.points_to_pixels(self._largest))  # pyright: ignore[reportArgumentType]
        margin = int(_HALO_REACH * largest) + 3
        view = (self.get_clip_box() or Bbox.unit()).get_points() * finer
        low, high = np.floor(view[0]).astype(int) - margin, np.ceil(view[1]).astype(int) + margin
        near = ((places > low) & (places < high)).all(axis=1)
        # A second margin holds the parts of those dots that are out of view.
        width, height = high - low + 2 * margin
        radii = np.minimum(unit * self.radii[near], largest)
        light = light_of(places[near] - (low - margin), radii, (height, width))
        light, corner = light[2 * margin : -2 * margin, 2 * margin : -2 * margin], low + margin
        renderer.open_group("stipple", self.get_gid())
        context = renderer.new_gc()
        context.set_clip_rectangle(self.get_clip_box())
        if self.figure.canvas.get_default_filetype() == "ps":
            context.set_clip_path(_outline(light, corner, finer))
        renderer.draw_image(context, corner[0] / finer, corner[1] / finer, self._colored(light))
        context.restore()
        renderer.close_group("stipple")

    def _colored(self, light: NDArray[np.float32]) -> NDArray[np.uint8]:
        """Less light than one dot's is that dot's colour, partly clear."""
        levels = np.linspace(0, _BRIGHTEST, 2048)
        table = self._ramp(1 - (1 - _ONE_DOT) / np.maximum(levels, 1) ** 1.5, bytes=True)
        alpha = self.get_alpha()
        table[:, 3] = 255 * np.minimum(levels, 1) * (1 if alpha is None else alpha)
        rows = (np.minimum(light, _BRIGHTEST) * (1 / levels[1]) + 0.5).astype(np.uint16)
        return table.view(np.uint32)[rows].view(np.uint8)


def _outline(light: NDArray[np.float32], corner: Floats, finer: float) -> TransformedPath:
    """Of what is lit. PostScript has no clear pixels, so there the picture is cut to this."""
    contours = contour_generator(z=light, fill_type="ChunkCombinedCode")
    (points,), (codes,) = cast("Any", contours.filled(0.45, np.inf))
    path = Path(np.zeros((1, 2))) if points is None else Path(points, codes)
    return TransformedPath(path, Affine2D().translate(*corner + 0.5).scale(1 / finer))


def light_of(places: Floats, radii: Floats, shape: tuple[int, int]) -> NDArray[np.float32]:
    """How much of each pixel the dots cover, with their halos. All must lie well inside."""
    light, width = np.zeros(shape[0] * shape[1], np.float32), shape[1]
    cells = np.floor(places - 0.5).astype(np.intp)
    first, (across, up) = cells @ (1, width), (places - 0.5 - cells).astype(np.float32).T
    radii, specks = radii.astype(np.float32), radii < _SPECK

    def add(at: Any, amounts: Any) -> None:
        np.add.at(light, at.ravel(), amounts.astype(np.float32).ravel())

    at, area, x, y = first[specks], np.pi * radii[specks] ** 2, across[specks], up[specks]
    for column, wide in ((0, 1 - x), (1, x)):
        for row, high in ((0, 1 - y), (1, y)):
            add(at + row * width + column, _WITH_HALO * area * wide * high)
    reaches = np.where(specks, 0, np.ceil(_HALO_REACH * radii)).astype(int)
    for reach in np.unique(reaches[~specks]):
        alike, steps = np.flatnonzero(reaches == reach), np.arange(-reach, reach + 1)
        x, y = across[alike, None, None], up[alike, None, None]
        radius, away = radii[alike, None, None], np.hypot(steps - x, steps[:, None] - y)
        halo = _HALO * np.maximum(1 - away / (_HALO_REACH * radius), 0) ** 2
        offsets = steps + width * steps[:, None]
        add(first[alike, None, None] + offsets, np.clip(radius + 0.5 - away, 0, 1) + halo)
    return light.reshape(shape)
