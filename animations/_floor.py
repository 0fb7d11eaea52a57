"""A queueing diagram in motion: lanes, servers, and the customers who pass through them."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._common.types import Complexes, Floats
from ..viz import _schematic as shapes
from ..viz._box import Box
from ..viz._themes import SMALL
from ._pen import Pen
from ._timing import ease, ramp

Indices = NDArray[np.intp]
# In seconds of a film at its default length: to move up a place, and to come, go or move over.
STEP, TRAVEL = 0.3, 0.8
_ROOM_TINT, _BUSY_TINT = 0.1, 0.3
_GAP = np.array([np.nan])
# The room at the tail of a line for "+N", in ems.
_OVERFLOW = 2.4
# Those coming or going are drawn at this share of full size, so as not to seem to be waiting.
_TRAVELLING = 0.58


class Visits(NamedTuple):
    """Stays in a line, each line's in the order served. One who moves over makes two visits."""

    customer: Indices
    line: Indices
    server: Indices
    joined: Floats
    # Infinite for one who moves over before being served.
    started: Floats
    left: Floats
    # Whether the visit ends by moving over, and the visit that it continues (or −1).
    moves_on: NDArray[np.bool_]
    continues: Indices

    def present(self, now: float) -> NDArray[np.bool_]:
        return (self.joined <= now) & (now < self.left)

    def waiting(self, now: float, lines: int) -> Indices:
        """How many wait in each line."""
        return np.bincount(self.line[self.present(now) & (now < self.started)], minlength=lines)

    def busy(self, now: float, servers: int, blur: float) -> Floats:
        """1 for a server at work and 0 for an idle one, changing over the time ``blur``."""
        since, until = (ease(now - time, -blur / 2, blur / 2) for time in (self.started, self.left))
        return np.bincount(self.server, (since - until).clip(min=0), servers).clip(max=1)

    def places(self, now: float, blur: float) -> Floats:
        """Each one's place in line, 0 at the server. It glides as those ahead start service."""
        # Not eased: when several short services end together, the speeds add up.
        ahead = ramp(self.started, now - blur / 2, now + blur / 2)
        places = np.empty_like(ahead)
        for line in range(self.line.max(initial=0) + 1):
            places[self.line == line] = np.cumsum(ahead[self.line == line])
        return places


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
    def source(self) -> complex:
        return complex(self.box.left, self.box.y)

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
            face = colors.tint(colors.guide, _ROOM_TINT)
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


def customer_points(
    floor: Floor, visits: Visits, now: float, step: float, travel: float
) -> tuple[Indices, Complexes, Floats]:
    """Who is in sight, where, and at what share of full size.

    ``step`` is the time it takes to move up one place, and ``travel`` to come, go or move over.
    """
    first, last = visits.continues < 0, ~visits.moves_on
    seen = np.flatnonzero(
        (visits.joined - travel * first <= now) & (now < visits.left + travel * last)
    )
    places = visits.places(now, step)

    def standing(index: Indices, place: Floats) -> Complexes:
        return floor.place(visits.line[index], visits.server[index], place)

    points, sizes = standing(seen, places[seen]), ramp(places[seen], floor.slots + 1, floor.slots)
    coming = ramp(now - visits.joined[seen], -travel, 0)
    # Nearly half the time goes on the fan of wires, which is short across the page but steep.
    x = floor.box.left + ramp(coming, 0, 0.45) * (floor.tail - floor.box.left)
    x += (1 - ramp(coming, 1, 0.45) ** 1.6) * (points.real - floor.tail)
    level = floor.lines[visits.line[seen]]
    in_reach = ramp(x, floor.head - 0.6 * floor.pitch, floor.centre)
    points = np.where(
        coming < 1,
        floor.way_in(level, x) + 1j * in_reach * (floor.servers[visits.server[seen]] - level),
        points,
    )
    on_the_way = _TRAVELLING * ramp(coming, 0, 0.12)
    sizes = on_the_way + ease(coming, 0.8, 1) * (sizes - on_the_way)

    going = ramp(now - visits.left[seen], 0, travel)
    level = floor.servers[visits.server[seen]]
    exit_point = floor.way_out(level, floor.centre + going * (floor.box.right - floor.centre))
    points = points + exit_point - (floor.centre + 1j * level)
    sizes = sizes * np.interp(going, (0, 0.25, 0.8, 1), (1, _TRAVELLING, _TRAVELLING, 0))

    for k in np.flatnonzero(~first[seen] & (now < visits.joined[seen] + travel)):
        moment, before = float(visits.joined[seen[k]]), visits.continues[seen[k : k + 1]]
        place = visits.places(moment, step)[before]
        moved = ease(now, moment, moment + travel)
        points[k] += (1 - moved) * (standing(before, place)[0] - points[k])
        sizes[k] += (1 - moved) * (ramp(place[0], floor.slots + 1, floor.slots) - sizes[k])
    return visits.customer[seen], points, sizes


def draw_customers(
    pen: Pen, floor: Floor, visits: Visits, now: float, step: float, travel: float, alpha: float = 1
) -> None:
    """Draw each customer, and "+N" for those that a line has no room to show."""
    _, points, sizes = customer_points(floor, visits, now, step, travel)
    color = pen.page.colors.simulation
    pen.dots("customers", points, floor.customer * sizes, color, alpha=alpha)
    hidden = visits.waiting(now, len(floor.lines)) - floor.slots
    for line in np.flatnonzero(hidden > 0):
        at = complex(floor.head - floor.pitch * (floor.slots + 0.2), floor.lines[line])
        # Newcomers pass behind the number.
        backing = Box(
            floor.tail, at.imag - floor.customer, at.real - floor.tail, 2 * floor.customer
        )
        face = pen.page.colors.tint(pen.page.colors.guide, _ROOM_TINT)
        pen.area("backing", shapes.rectangle(backing), face, alpha=alpha)
        pen.number(
            at, f"+{hidden[line]}", SMALL, color=color, align="right", alpha=alpha, bold=True
        )
