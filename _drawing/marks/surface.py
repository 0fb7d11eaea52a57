"""A panel in three dimensions, which fills its room and keeps its labels at a steady distance."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.lines import Line2D
from mpl_toolkits.mplot3d import proj3d
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from ..layout.box import Box
from ..layout.figure_page import FigurePage
from ..theme.themes import SMALL
from .canvas import vertices
from .labels import Obstacle
from .panel import Panel
from .strokes import Depth, Weight


class Scale(NamedTuple):
    """One of the three axes."""

    label: str
    limits: tuple[float, float]
    ticks: Sequence[float]
    names: Sequence[str]


def seen_in(space: Any, x: Any, y: Any, z: Any) -> Any:
    """Where points are seen, in the flat coordinates that a panel's labels take."""
    x, y, z = np.broadcast_arrays(x, y, z)
    across, up, _ = proj3d.proj_transform(x.ravel(), y.ravel(), z.ravel(), space.get_proj())
    return (across + 1j * up).reshape(x.shape)[()]


class Space(Panel):
    """A block of that ``shape``, seen from the front in a parallel projection.

    Its two level axes read x and y within ``readings``, and ``lift(x, y)`` gives the point of its
    surface there. That must pickle.
    """

    def __init__(
        self,
        page: FigurePage,
        scales: tuple[Scale, Scale, Scale],
        shape: tuple[float, float, float],
        view: tuple[float, float],
        lift: Callable[[float, float], tuple[float, float, float]],
        readings: tuple[list[float], list[float]],
    ) -> None:
        theirs = page.user_axes
        if theirs and theirs.name != "3d":
            raise ValueError(f'ax must be made with projection="3d"; got a {theirs.name} Axes')
        space: Any = page.axes(page.body.fit(), projection="3d")
        super().__init__(page, space, page.body)
        self.space, self.scales, self._lift, self._readings = space, scales, lift, readings
        space.computed_zorder = False
        space.set_proj_type("ortho")
        space.view_init(*view)
        space.set_box_aspect(shape, zoom=1 if theirs else 0.7)  # Axes clip what overhangs them
        for axis, scale in zip((space.xaxis, space.yaxis, space.zaxis), scales, strict=True):
            axis.set_ticks(scale.ticks, scale.names if theirs else [])
            axis.set_label_text(scale.label, visible=bool(theirs))
            axis.labelpad = 1.2 * page.em
            if not theirs:
                axis.set_pane_color((0, 0, 0, 0))
        space.set(xlim=scales[0].limits, ylim=scales[1].limits, zlim=scales[2].limits)

    def seen(self, x: Any, y: Any, z: Any) -> Any:
        return seen_in(self.space, x, y, z)

    @property
    def readings(self) -> tuple[list[float], list[float]]:
        return self._readings

    def read(self, x: float, y: float) -> complex:
        return complex(self.seen(*self._lift(x, y)))

    def _obstacles(self, named: Line2D | None) -> list[Obstacle]:
        """Its lines have no flat points until they are drawn."""
        return [Obstacle(self.ax.transData.transform(vertices(each))) for each in self.solids]

    def curve(
        self, x: Any, y: Any, z: Any, name: str, color: str, weight: float = Weight.LINE
    ) -> Line2D:
        look = {"color": color, "linewidth": weight * self.page.em, "zorder": Depth.MARK}
        return self.space.plot(*np.broadcast_arrays(x, y, z), gid=name, marker="None", **look)[0]

    def fill(self, room: Box, points: Any = None) -> None:
        """Make the points, or else the whole block, as large as the room allows. Axes3D is a square
        with a small block in its middle, so the square overhangs."""
        if self.page.user_axes:
            return
        points = points or map(np.ravel, np.meshgrid(*(scale.limits for scale in self.scales)))
        corners, square = vertices(self.on_page(self.seen(*points))), self.box
        scale = min((room.width, room.height) / np.ptp(corners, axis=0))
        centre = (corners.min(axis=0) + corners.max(axis=0)) / 2
        left, bottom = (room.x, room.y) - scale * (centre - square[:2])
        box = Box(left, bottom, scale * square.width, scale * square.height)
        self.space.set_position(self.page.share_of(box))
        self.space.patch.set_visible(False)

    def write_ticks(self, scale: Scale, at: Callable[[Any], Any], shift: complex, ha: str) -> None:
        """Matplotlib's own drift with the block's shape. ``at`` makes a point of a tick."""
        for place, name in zip(scale.ticks, scale.names, strict=True):
            look: dict[str, Any] = {"scale": SMALL, "color": self.colors.muted, "ha": ha}
            self.write(self.seen(*at(place)), name, shift, **look)

    def write_scales(self) -> None:
        """All three, for a block that is seen from its left."""
        across, back, up = self.scales
        left, (near, far), (floor, top) = across.limits[0], back.limits, up.limits
        self.write_ticks(across, lambda x: (x, near, floor), 0.3 - 1.2j, "center")
        self.write_ticks(back, lambda y: (left, y, floor), -0.9 - 0.3j, "right")
        self.write_ticks(up, lambda z: (left, far, z), -0.9, "right")
        self.write(self.seen(np.mean(across.limits), near, floor), across.label, 0.7 - 2.9j)
        self.write(self.seen(left, near, floor), back.label, -1.8 - 0.8j, ha="right", width=5)
        self.write(self.seen(left, far, top), up.label, -0.6 + 1.4j, width=7)

    def facet(self, x: Any, y: Any, z: Any, color: str, depth: float) -> None:
        """A flat shape with that outline."""
        outline = np.column_stack(np.broadcast_arrays(x, y, z))
        shape = Poly3DCollection([outline], facecolors=color, linewidths=0, zorder=depth)
        self.space.add_collection3d(shape, autolim=False)
