"""Draws a system of queues and its customers, with a canvas's own marks."""

from typing import TYPE_CHECKING

import numpy as np

from .._common.types import Complexes, Floats
from .._drawing.marks import queue
from .._drawing.marks.queue import Floor, Look
from ._crowd import Crowd

if TYPE_CHECKING:
    from ._kit import Panel

# A curve of size 1 is a quarter of an em wide.
_SIZE_PER_EM = 4


def draw_floor(
    canvas: "Panel", floor: Floor, look: Look, sweeps: list[tuple[int, float, float]]
) -> None:
    """``sweeps`` has the lane, the work left and an opacity for each server that is busy."""
    thin, wide = _SIZE_PER_EM * floor.stroke, _SIZE_PER_EM * queue.TRACK * floor.customer
    canvas.curve(floor.wires, color=look.wire, name="wires", size=thin)
    if floor.fan_in:
        canvas.area(floor.arrow_head, color=look.wire, opacity=1)
    canvas.curve(floor.tracks, color=look.track, name="tracks", size=wide)
    outlines = _closed(floor.servers[0])
    canvas.area(outlines, color=look.server, name="servers", opacity=1)
    # Most are fully there, and one mark for all of those costs far less than one each.
    for opacity in sorted({alpha for _, _, alpha in sweeps}):
        alike = [floor.sweep(lane, work) for lane, work, alpha in sweeps if alpha == opacity]
        canvas.area(alike, color=look.sweep, opacity=opacity)
    canvas.curve(outlines, color=look.rim, size=thin)


def _closed(outlines: list[Complexes]) -> Complexes:
    return np.concatenate([np.append(outline, [outline[0], np.nan]) for outline in outlines])[:-1]


def draw_customers(
    canvas: "Panel", name: str, crowd: Crowd, radius: Floats | float, color: str
) -> None:
    """Those who move have a trail, and so do not seem to be waiting."""
    way = crowd.points - crowd.behind
    moving = (abs(way) > 1.2 * radius) & (np.asarray(radius) > 0)
    side = (1j * radius * np.exp(1j * np.angle(way)))[moving]
    head = crowd.points[moving]
    tail = head - way[moving] * np.minimum(4 * abs(side) / abs(way[moving]), 1)
    if len(head):
        trails = np.column_stack([head + 0.95 * side, head - 0.95 * side, tail])
        canvas.area(trails, color=color, opacity=0.3)
    canvas.dots(crowd.points, color=color, name=name, size=2 * radius)
