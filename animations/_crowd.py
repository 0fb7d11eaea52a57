"""A queueing system in a film: its floor, and the customers who pass through it."""

from typing import NamedTuple

import numpy as np

from .._common.types import Complexes, Floats, Indices
from .._drawing.marks import queue
from .._drawing.marks.easing import between, ease, ramp
from .._drawing.marks.queue import Floor
from ._visits import Visits

# In seconds: to walk from the edge of the floor to a server, to move up a place, to step into or
# out of a server, and how far back a moving customer's trail reaches.
CROSSING, _STEP, _DOORWAY, _TRAIL = 2.3, 0.22, 0.32, 0.13
# The shares of a fusion over which two lines open up to take each other in, before they meet.
INTERLEAVING = 0.06, 0.3


class Crowd(NamedTuple):
    """The customers in sight: their numbers in the visits, their lanes and their places."""

    who: Indices
    lanes: Indices
    points: Complexes
    # Where each was a moment ago.
    behind: Complexes
    # The share of the service still to do, and from 0 to 1 as the server takes it up.
    work: Floats
    taken_up: Floats


def crowd_at(floor: Floor, visits: Visits, now: float, speed: float, edge: float) -> Crowd:
    """They walk ``speed`` ems a second. Those who have left are in sight up to the ``edge``."""
    near = (visits.joined - 1.2 * CROSSING < now) & (now < visits.left + CROSSING)
    visits = visits.only(near)
    x, earlier = (_along(floor, visits, moment, speed) for moment in (now, now - _TRAIL))
    seen = (floor.box.left - floor.customer < x) & (earlier < edge + floor.customer)
    lanes, _, started, left = visits.only(seen)
    points, behind = (floor.way(lanes, at[seen]) for at in (x, np.minimum(earlier, x)))
    work, taken_up = ramp(now, left, started), ease(now - started, 0.0, _DOORWAY / 2)
    return Crowd(np.flatnonzero(near)[seen], lanes, points, behind, work, taken_up)


def _along(floor: Floor, visits: Visits, now: float, speed: float) -> Floats:
    """Each customer's x. One is clear of the server by the time that the next steps in."""
    lanes, joined, started, left = visits
    size, heads = floor.customer, floor.heads[lanes]
    in_line = 1 - ease(now - started, 0.0, _STEP)
    ahead = _ahead(np.zeros_like(lanes) if floor.shared else lanes, in_line)
    if floor.fusion:
        together = _ahead(floor.partners[lanes], in_line)
        ahead = between(ahead, together, ease(floor.fusion[1], *INTERLEAVING))
    # Each walks up until the line stops them: a minimum, rounded so that they brake.
    walk, place = speed * (joined - now), queue.PITCH * size * ahead
    x = heads - 0.3 * size * np.logaddexp(walk / (0.3 * size), place / (0.3 * size))

    doorway = np.minimum(_DOORWAY, (left - started) / 2)
    stepped_in, stepped_out = ramp(now, started, started + doorway), ramp(now, left - doorway, left)
    x = between(x, floor.centre, stepped_in * (1.5 - 0.5 * stepped_in**2))
    reach = floor.servers[1][lanes] + 1.1 * size
    return x + reach * stepped_out**1.5 + speed * np.maximum(now - left, 0)


def _ahead(lines: Indices, in_line: Floats) -> Floats:
    """How many stand before each in the same line."""
    own = lines[:, None] == np.arange(lines.max(initial=0) + 1)
    return np.cumsum(own * in_line[:, None], axis=0)[own] - in_line


def sweeps_of(crowd: Crowd) -> list[tuple[int, float, float]]:
    busy = (crowd.taken_up > 0) & (crowd.work > 0)
    columns = (column[busy].tolist() for column in (crowd.lanes, crowd.work, crowd.taken_up))
    return list(zip(*columns, strict=True))
