"""The landscape's ground as an artist of Axes3D, drawn by the film's renderer."""

from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.transforms import IdentityTransform
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from ..layout.record import whole_figure
from ..layout.resolution import is_for_close_viewing
from .canvas import vertices
from .ground import BACK, LEFT, RIGHT, Ground, ridge_look
from .relief import Eye, Relief
from .strokes import Weight
from .surface import Space, seen_in

# The facets across and along, once the user has turned the Axes.
_MESH = (210, 90)
# How far the samples may be stretched: as far as a slide's are in a vector file.
_MOST_ENLARGED = 1.1


class Terrain(Artist):
    """The far half of the ground. Its place follows the Axes, whoever moves or tilts them."""

    def __init__(self, space: Space, ground: Ground) -> None:
        super().__init__()
        self._space, self._ground, self._colors = space.space, ground, space.colors
        self._em, self._pixels_per_em = space.page.em, space.page.pixels_per_em
        self._closest = self._eye(self._pixels_per_em)
        self._is_close = is_for_close_viewing(whole_figure(space.ax))
        self._relief: Relief | None = None

    def __getstate__(self) -> dict[str, Any]:
        return super().__getstate__() | {"_relief": None}  # pyright: ignore[reportOperatorIssue]

    def _eye(self, pixels_per_em: float) -> Eye | None:
        """None if the real axis is not level, or the view has perspective."""
        self._space.apply_aspect()
        seen = seen_in(self._space, *np.eye(5, 3, -1).T + np.outer([1, 1, 1], [0, 0, 0, 0, 1]))
        origin, *others = self._space.transData.transform(vertices(seen)) @ (1, 1j) / pixels_per_em
        across, back, up, all_three = np.array(others) - origin
        askew = abs(across.imag) + abs(back.real) + abs(across + back + up - all_three)
        if askew > 1e-6 or not 0 < back.imag < 0.99 * across.real:
            return None
        tilt = np.arcsin(back.imag / across.real)
        return Eye(origin, across.real, up.imag / np.cos(tilt), tilt)

    def draw(self, renderer: RendererBase) -> None:
        if self.get_visible():
            renderer.open_group("surface", self.get_gid())
            per_em = float(renderer.points_to_pixels(self._em))  # pyright: ignore[reportArgumentType]
            if (eye := self._eye(per_em)) and self._closest:
                self._draw_relief(renderer, eye, self._closest, per_em)
            else:
                self._draw_facets(renderer)
            renderer.close_group("surface")

    def _draw_relief(self, renderer: RendererBase, eye: Eye, closest: Eye, per_em: float) -> None:
        if self._relief is None:
            self._relief = self._ground.relief(self._colors, closest, self._pixels_per_em)
        box, finer = self._relief.bounds(eye, 0), renderer.get_image_magnification()
        left, bottom, width, height = np.round(np.array(box) * per_em * finer).astype(int)
        box = box._make(np.array([left, bottom, width, height]) / (per_em * finer))
        size = max(width, 1), max(height, 1)
        if self._is_close or per_em * finer > _MOST_ENLARGED * self._pixels_per_em:
            pixels = self._relief.far_half(eye, box, size)
        else:
            pixels = self._relief.pixels(eye, 0, box, size).copy()
        if (alpha := self.get_alpha()) is not None:
            pixels[..., 3] = alpha * pixels[..., 3]
        context = renderer.new_gc()
        context.set_clip_rectangle(self.get_clip_box())
        renderer.draw_image(context, left / finer, bottom / finer, pixels)
        context.restore()
        color, strength = ridge_look(self._ground, self._colors)
        ridges = per_em * self._ground.ridges(self._relief, eye, 0)
        look: dict[str, Any] = {"color": color, "alpha": strength, "lw": Weight.HAIR * self._em}
        line = Line2D(ridges.real, ridges.imag, marker="None", ls="-", **look)
        line.set(figure=self.figure, transform=IdentityTransform(), clip_box=self.get_clip_box())
        line.draw(renderer)

    def _draw_facets(self, renderer: RendererBase) -> None:
        x, y = np.meshgrid(np.linspace(LEFT, RIGHT, _MESH[0]), np.linspace(0, BACK, _MESH[1]))
        points = np.stack([x, y, self._ground.height(x, y)], axis=-1)
        corners = [points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]]
        facets = np.stack(corners, axis=2).reshape(-1, 4, 3)
        colors = self._ground.paint(self._colors, *facets.mean(axis=1).T) / 255
        mesh: Any = Poly3DCollection(facets, facecolors=colors, edgecolors=colors, linewidths=0.3)
        mesh.axes = self._space
        mesh.set(figure=self.figure, transform=self._space.transData)
        mesh.do_3d_projection()
        mesh.draw(renderer)
