"""A queueing diagram in a film: where its wires, lines and servers stand, and their drawing."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from .._common.types import Complexes, Floats
from .._drawing import schematic as shapes
from .._drawing.box import Box
from ._pen import Pen
from ._timing import ease
from ._visits import Indices

ROOM_TINT, _BUSY_TINT = 0.1, 0.3
_GAP = np.array([np.nan])
# The room at the tail of a line for "+N", in ems.
_OVERFLOW = 2.4


@dataclass(frozen=True)
class Floor:
    """Where everything stands in one frame, in ems."""

    box: Box
    # The height on the page of each line and of each server, and each server's radius.
    lines: Floats
    servers: Floats
    radii: Floats
    # A customer's radius, and the largest that a server's gets.
    customer: float
    widest: float
    # From one place in line to the next.
    pitch: float
    # Whether one line feeds all the servers.
    shared: bool = False

    @property
    def sink(self) -> complex:
        return complex(self.box.right, self.box.y)

    @property
    def tail(self) -> float:
        return self.box.left + 0.19 * self.box.width

    @property
    def centre(self) -> float:
        return self.box.right - 0.16 * self.box.width - 0.6 * self.widest

    @property
    def head(self) -> float:
        return self.centre - self.widest - 0.025 * self.box.width

    @property
    def stroke(self) -> float:
        return min(0.1, 0.3 * self.customer)

    @property
    def slots(self) -> int:
        """How many can be seen waiting in a line."""
        return max(int((self.head - self.tail - _OVERFLOW) / self.pitch), 1)

    def place(self, line: Indices, server: Indices, place: Floats) -> Complexes:
        """The point for a place in line; between 1 and 0 it is on the way to the server."""
        in_line = self.head - self.pitch * (np.clip(place, 1, self.slots + 1) - 0.4)
        queued, served = in_line + 1j * self.lines[line], self.centre + 1j * self.servers[server]
        return served + np.minimum(place, 1) * (queued - served)

    def way_in(self, level: Floats, x: Floats) -> Complexes:
        """The point at x on the wire from the source to the line at that level."""
        rise = ease(x, self.box.left + 0.04 * self.box.width, self.tail)
        return x + 1j * (self.box.y + rise * (level - self.box.y))

    def way_out(self, level: Floats, x: Floats) -> Complexes:
        """The point at x on the wire from the server at that level to the sink."""
        rise = ease(x, self.centre + 0.3 * self.widest, self.box.right - 0.06 * self.box.width)
        return x + 1j * (level + rise * (self.box.y - level))


def _wires(floor: Floor, lines: NDArray[np.bool_], servers: NDArray[np.bool_]) -> Complexes:
    inward = np.linspace(floor.box.left, floor.tail, 17)
    outward = np.linspace(floor.centre, floor.box.right - 0.4, 21)
    wires = [floor.way_in(level, inward) for level in floor.lines[lines]]
    for index in np.flatnonzero(servers):
        level = floor.servers[index]
        start = floor.head + 1j * floor.lines[0 if floor.shared else index]
        link = shapes.link(start, floor.centre - 0.5 * floor.radii[index] + 1j * level)
        wires.append(
            np.concatenate([link if floor.shared else link[:1], floor.way_out(level, outward)])
        )
    return np.concatenate([part for wire in wires for part in (wire, _GAP)])


def draw_lanes(pen: Pen, floor: Floor, last_lane: float = 1) -> None:
    """Draw wires and waiting lines. ``last_lane`` is the opacity of one that is folding away."""
    colors, stroke = pen.page.colors, floor.stroke
    solid = np.arange(len(floor.lines)) < len(floor.lines) - (last_lane < 1)
    for lanes, alpha in ((~solid, last_lane), (solid, 1)):
        if lanes.any():
            servers = np.full(len(floor.servers), True) if floor.shared else lanes
            pen.line(
                "wires", _wires(floor, lanes, servers), colors.guide, 0.75 * stroke, alpha=alpha
            )
            walls = shapes.waiting_room(floor.head, floor.head - floor.tail, 3 * floor.customer)
            rooms = np.append(walls, _GAP) + 1j * floor.lines[lanes, None]
            face = colors.tint(colors.guide, ROOM_TINT)
            pen.line("lines", rooms.ravel(), colors.muted, stroke, fill=face, alpha=alpha)
    pen.area("arrow", shapes.arrow_head(floor.sink, 0.6), colors.guide)


def draw_servers(pen: Pen, floor: Floor, color: str, busy: Floats) -> None:
    """A server darkens while it works."""
    colors, stroke = pen.page.colors, floor.stroke
    # The last first, so that a folding server slips behind its neighbour.
    for level, radius, work in reversed(list(zip(floor.servers, floor.radii, busy, strict=True))):
        face = colors.tint(color, 0.08 + _BUSY_TINT * round(work, 1))
        pen.dots(
            "server", floor.centre + 1j * level, radius, face, stroke=color, width=1.3 * stroke
        )


def shade_servers(pen: Pen, floor: Floor, color: str, busy: Floats) -> None:
    """Darken servers that were drawn idle on the background, which is cheaper than redrawing."""
    levels = busy.round(1)
    for work in set(levels.tolist()) - {0}:
        centres = floor.centre + 1j * floor.servers[levels == work]
        pen.dots("busy", centres, floor.radii[levels == work], color, alpha=_BUSY_TINT * work)
