"""Customers on the floor: where each is at a moment, and how they are drawn."""

import numpy as np

from .._common.types import Complexes, Floats
from .._drawing import schematic as shapes
from .._drawing.box import Box
from .._drawing.themes import SMALL
from ._floor import ROOM_TINT, Floor
from ._pen import Pen
from ._timing import ease, ramp
from ._visits import Indices, Visits

# In seconds of a film at its default length: to move up a place, and to come, go or move over.
STEP, TRAVEL = 0.3, 0.8
# Those coming or going are drawn at this share of full size, so as not to seem to be waiting.
_TRAVELLING = 0.58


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
        face = pen.page.colors.tint(pen.page.colors.guide, ROOM_TINT)
        pen.area("backing", shapes.rectangle(backing), face, alpha=alpha)
        pen.number(
            at, f"+{hidden[line]}", SMALL, color=color, align="right", alpha=alpha, bold=True
        )
