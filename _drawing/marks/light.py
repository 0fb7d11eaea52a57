"""The rays as an artist of a figure, which is painted at the pixels of whatever draws it."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.colors import to_rgba
from matplotlib.transforms import Bbox

from ..._common.types import Pixels
from ..theme.palette import Palette
from .rays import Rays, inks_for


class Light(Artist):
    """It follows its Axes, so a zoom in a window shows more."""

    def __init__(self, m: float, model: str, colors: Palette) -> None:
        super().__init__()
        self._m, self._model, self._colors = m, model, colors
        self._last: tuple[object, Pixels] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_last": None}  # pyright: ignore[reportOperatorIssue]

    def draw(self, renderer: RendererBase) -> None:
        ax, finer = self.axes, renderer.get_image_magnification()
        if not (self.get_visible() and isinstance(ax, Axes)):
            return
        rays = Rays(self._m, float(self._model == "erlang"), abs(ax.viewLim.height))
        reach = Bbox(np.reshape(rays.reach, (2, 2)).T).transformed(ax.transData)
        if not (seen := Bbox.intersection(reach, ax.bbox)):
            return
        corners = np.round(seen.get_points() * finer)
        width, height = (corners[1] - corners[0]).astype(int).tolist()
        if min(width, height) < 1:
            return
        (left, bottom), (right, top) = ax.transData.inverted().transform(corners / finer).tolist()
        # Where it can be, it is solid, since EPS has no partly clear colours.
        is_solid = ax.get_figure(root=True).get_facecolor() == to_rgba(self._colors.background)  # pyright: ignore[reportOptionalMemberAccess]
        key = rays, (left, right, bottom, top), (width, height), is_solid
        if not self._last or self._last[0] != key:
            inks = inks_for(self._colors, self._colors.model(self._model), is_solid)
            self._last = key, rays.painted(*key[1:3], inks)
        pixels = self._last[1].copy()
        if (alpha := self.get_alpha()) is not None:
            pixels[..., 3] = alpha * pixels[..., 3]
        x, y = corners[0] / finer
        renderer.open_group("image", self.get_gid())
        renderer.draw_image(context := renderer.new_gc(), x, y, pixels)
        context.restore()
        renderer.close_group("image")
