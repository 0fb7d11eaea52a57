"""A queueing system in a film: its lanes and servers, and the customers who pass through.

Height is capacity. A server twice as tall is twice as fast, and a part of a lane is a narrow one.
"""

from typing import NamedTuple

import numpy as np

from .._common.types import Complexes, Floats
from .._drawing.box import Box
from .._drawing.key import draw_sample, sample
from .._drawing.page import Page
from .._drawing.themes import SMALL
from .._drawing.words import say
from ._pen import Pen
from ._timing import between, ease, ramp
from ._visits import Indices, Visits

# In seconds: to cross an empty lane, to move up a place, to step into or out of a server, to go
# from a shared line to the server's door, and to fade away.
CROSSING, _STEP, _DOORWAY, _FANNING, FAREWELL = 1.8, 0.17, 0.3, 0.3, 0.4
_ROOM_TINT, _SLOT_TINT, _BUSY_TINT = 0.12, 0.22, 0.4
# From one place in line to the next, in radii.
_PITCH = 2.35
# The size of those on their way, and in ems the room for "+12" at the tail of a line.
_ON_THE_WAY, _COUNT = 0.6, 2.2


class Floor(NamedTuple):
    """Where everything stands in one frame, in ems."""

    rooms: list[Box]
    servers: list[Box]
    # Of a customer in each room.
    radii: Floats

    @property
    def shared(self) -> bool:
        return len(self.rooms) < len(self.servers)


class Crowd(NamedTuple):
    """The customers in sight: their numbers in the visits, their places, and their radii."""

    who: Indices
    points: Complexes
    radii: Floats
    # From 0 on the way in to 1 once they have arrived.
    arrived: Floats
    # From 1 while they stand in line to 0 as they leave it.
    in_line: Floats

    # How many more wait in each line than it has room for.
    hidden: Indices

    def inside(self, box: Box) -> int:
        """How many touch the box."""
        across = np.maximum(abs(self.points.real - box.x) - box.width / 2, 0)
        up = np.maximum(abs(self.points.imag - box.y) - box.height / 2, 0)
        return int((np.hypot(across, up) < self.radii).sum())


def stack(box: Box, shares: Floats, gap: float) -> list[Box]:
    """Bands from the top down, with heights in those shares. The gap above one closes with it."""
    gaps = gap * np.minimum(shares[1:] / shares.max() * 4, 1)
    heights = shares / shares.sum() * (box.height - gaps.sum())
    bottoms = box.top - np.cumsum(heights) - np.append(0, np.cumsum(gaps))
    return [
        Box(box.left, y, box.width, h)
        for y, h in zip(bottoms.tolist(), heights.tolist(), strict=True)
    ]


def crowd_at(floor: Floor, visits: Visits, now: float) -> Crowd:
    """A customer enters a server only once the last has left it, so it never holds two."""
    lead = _FANNING * floor.shared
    coming = visits.joined - lead - CROSSING <= now
    who = np.flatnonzero(coming & (now < visits.left + FAREWELL) & (visits.line < len(floor.rooms)))
    line, server, joined, started, left, _ = visits.only(who)
    radius, tail = floor.radii[line], floor.rooms[0].left
    door = floor.servers[0].left - radius
    head, pitch = door - 1.1 * radius * floor.shared - 0.12, _PITCH * radius

    # Each comes at a steady pace and waits at the head, but keeps a place behind the one in front.
    x = between(tail, head, ramp(now, joined - lead - CROSSING, joined - lead))
    x = x + pitch * np.maximum(now - started + lead, 0) / _STEP
    for number in set(line.tolist()):
        mine = line == number
        ranks = pitch[mine] * np.arange(mine.sum())
        x[mine] = np.minimum.accumulate(x[mine] + ranks) - ranks
    levels = np.array([box.y for box in floor.servers])[server]
    points = np.minimum(x, head) + 1j * np.array([box.y for box in floor.rooms])[line]

    doorway = np.minimum(_DOORWAY, (left - started) / 2)
    points = between(points, door + 1j * levels, ease(now, started - max(lead, 0.05), started))
    stepped_in, stepped_out = ramp(now, started, started + doorway), ramp(now, left - doorway, left)
    reach = floor.servers[0].width / 2 + radius
    gone = ramp(now, left, left + FAREWELL)
    points = (
        points + reach * (stepped_in * (2 - stepped_in) + stepped_out**2) + 0.7 * gone * (2 - gone)
    )

    arrived = ease(now, joined - lead - 0.2, joined - lead)
    # Those on their way are small. Those in line keep clear of the count of others out of sight.
    sizes = ramp(points.real - tail - _COUNT * arrived, 0.3 * radius, 1.3 * radius) * (
        1 - ease(gone)
    )
    sizes = sizes * between(_ON_THE_WAY, 1, np.maximum(arrived, visits.marked[who]))
    unseen = (joined <= now) & (sizes < 0.5) & (now < started)
    hidden = np.bincount(line[unseen], minlength=len(floor.rooms))

    in_line = ease(now, joined - lead, joined - lead + 0.2) * ease(
        now, started - lead + 0.1, started - lead - 0.1
    )
    return Crowd(who, points, radius * sizes, arrived, in_line * sizes, hidden)


def room_color(page: Page) -> str:
    return page.colors.tint(page.colors.guide, _ROOM_TINT)


def draw_slots(pen: Pen, floor: Floor, visits: Visits, crowd: Crowd) -> None:
    """The slot that each waiting customer fills, as in a textbook's diagram."""
    colors = pen.page.colors
    face = colors.tint(colors.simulation, _SLOT_TINT)
    for k in np.flatnonzero(crowd.in_line):
        line = visits.line[crowd.who[k]]
        room, width = floor.rooms[line], 2.1 * float(floor.radii[line])
        left = np.clip(crowd.points[k].real - width / 2, room.left, room.right - width)
        slot = Box(left, room.bottom, width, room.height)
        pen.box("slot", slot, face, 0.25, alpha=float(crowd.in_line[k]))


def draw_servers(pen: Pen, floor: Floor, crowd: Crowd, color: str) -> list[bool]:
    """A server is dark just when a customer is drawn in it. Returns which are."""
    colors, busy = pen.page.colors, [crowd.inside(box) > 0 for box in floor.servers]
    for box, working in zip(floor.servers, busy, strict=True):
        face = colors.tint(color, (0.25 if color == colors.ink else _BUSY_TINT) * working)
        stroke = min(0.11, box.height / 4)
        pen.box("busy-server" if working else "idle-server", box, face, stroke=color, width=stroke)
    return busy


def draw_crowd(pen: Pen, floor: Floor, visits: Visits, crowd: Crowd) -> None:
    """Those on their way are hollow, so as not to seem to be waiting. The one to follow is ink."""
    colors, marked = pen.page.colors, visits.marked[crowd.who]
    points, radii = crowd.points[~marked], crowd.radii[~marked]
    pen.dots("customers", points, radii, colors.simulation)
    hollows = 0.68 * radii * (1 - crowd.arrived[~marked])
    pen.dots("on-the-way", points[hollows > 0], hollows[hollows > 0], colors.background)
    for point, radius in zip(crowd.points[marked], crowd.radii[marked], strict=True):
        pen.dots("marked", point, radius, colors.ink)
        pen.dots(
            "marked-ring", point, 0.62 * radius, None, stroke=colors.background, width=0.2 * radius
        )
    for room, count in zip(floor.rooms, crowd.hidden.tolist(), strict=True):
        if count:
            at = complex(room.left + _COUNT / 2 + 0.1, room.y)
            pen.number(at, f"+{count}", SMALL, color=colors.simulation, align="center", bold=True)


def add_customers_key(page: Page, room: Box) -> None:
    """A hollow dot and a full one, each with its name, from the left of the room."""
    x, colors = room.left - 0.4, page.colors
    for name, hollow in ((say("arriving"), True), (say("waiting"), False)):
        if not hollow:
            page.card(
                Box(x + 0.3, room.y - 0.65, 1, 1.3),
                colors.tint(colors.simulation, _SLOT_TINT),
                0.15,
            )
        x = draw_sample(page, x, room.y, sample(colors.simulation, "o", hollow)) - 0.5
        words = page.text(x, room.y, name, SMALL, color=colors.muted, width=0.56 * room.width - 1.2)
        x = page.box_of(words).right + 0.7
