"""Three-dimensional Axes that fill their box, with labels at a steady distance."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.transforms import offset_copy
from mpl_toolkits.mplot3d import proj3d

from ..layout.box import Box
from ..layout.page import Page


class Scale(NamedTuple):
    """One of the three axes."""

    label: str
    limits: tuple[float, float]
    ticks: Sequence[float]
    names: Sequence[str]


def open_3d(
    page: Page,
    room: Box,
    scales: tuple[Scale, Scale, Scale],
    shape: tuple[float, float, float],
    elevation: float,
    azimuth: float,
) -> Any:
    """Axes3D seen from the front, whose block has that shape and fills the room."""
    if page.lent is not None and page.lent.name != "3d":
        raise ValueError(f'ax must be made with projection="3d"; got a {page.lent.name} Axes')
    space: Any = page.axes(room.fit(), projection="3d")
    space.computed_zorder = False
    space.set_proj_type("ortho")
    space.view_init(elevation, azimuth)
    space.set_box_aspect(shape, zoom=1 if page.lent else 0.7)  # Axes clip what overhangs them
    for axis, scale in zip((space.xaxis, space.yaxis, space.zaxis), scales, strict=True):
        axis.set_ticks(scale.ticks, scale.names if page.lent else [])
        axis.set_label_text(scale.label, visible=bool(page.lent))
        axis.labelpad = 1.2 * page.em
    space.set(xlim=scales[0].limits, ylim=scales[1].limits, zlim=scales[2].limits)
    if not page.lent:
        side = 1 if azimuth > -90 else -1
        left, right = (0.6, 4.2) if side > 0 else (4.6, 1.2)
        _fill(page, space, room.inset(left, 2.9, right, 1.2))
        _write_scales(page, space, scales, side)
    return space


def _fill(page: Page, space: Any, target: Box) -> None:
    """Axes3D is a square with a small block in its middle, so let the square overhang."""
    limits = np.meshgrid(space.get_xlim(), space.get_ylim(), space.get_zlim())
    xs, ys, zs = (limit.ravel() for limit in limits)
    x, y, _ = proj3d.proj_transform(xs, ys, zs, space.get_proj())
    from_display = page.transform.inverted()
    corners = from_display.transform(space.transData.transform(np.column_stack([x, y])))
    square = space.bbox.transformed(from_display)
    scale = min((target.width, target.height) / np.ptp(corners, axis=0))
    centre = (corners.min(axis=0) + corners.max(axis=0)) / 2
    origin = (target.x, target.y) - scale * (centre - square.min)
    space.set_position(np.ravel(np.array([origin, scale * square.size]) / page.whole[2:]))
    space.patch.set_visible(False)
    for axis in (space.xaxis, space.yaxis, space.zaxis):
        axis.set_pane_color((0, 0, 0, 0))


def _write_scales(page: Page, space: Any, scales: tuple[Scale, Scale, Scale], side: int) -> None:
    """Matplotlib's own labels drift with the block's shape and size; these keep their distance."""
    (x, y, z), outward = scales, "left" if side > 0 else "right"
    edge = x.limits[side > 0]

    def write(
        point: tuple[Any, Any, Any],
        words: str,
        shift: tuple[float, float],
        width: float = 30,
        **style: Any,
    ) -> None:
        dx, dy = np.array(shift) * page.em
        moved = offset_copy(space.transData, space.get_figure(root=True), dx, dy, "points")
        text = space.text(
            *point, words, transform=moved, **{"va": "center", "ha": outward, **style}
        )
        page.fit(text, width, 2)

    tick = {"fontsize": page.small, "color": page.colors.muted}
    for place, name in zip(x.ticks, x.names, strict=True):
        write((place, y.limits[0], z.limits[0]), name, (-0.3 * side, -1.2), ha="center", **tick)
    for place, name in zip(y.ticks, y.names, strict=True):
        write((edge, place, z.limits[0]), name, (0.9 * side, -0.3), **tick)
    for place, name in zip(z.ticks, z.names, strict=True):
        write((edge, y.limits[1], place), name, (0.9 * side, 0), **tick)
    write((np.mean(x.limits), y.limits[0], z.limits[0]), x.label, (-0.7 * side, -2.9), ha="center")
    write((edge, np.interp(0.15, (0, 1), y.limits), z.limits[0]), y.label, (1.8 * side, -1.5), 5)
    write((edge, y.limits[1], z.limits[1]), z.label, (0.6 * side, 1.4), 7, ha="center")


def projected(space: Any, point: tuple[float, float, float]) -> tuple[float, float]:
    """Where a point is seen, in the coordinates that ``annotate`` takes."""
    x, y, _ = proj3d.proj_transform(*point, space.get_proj())
    return float(x), float(y)
