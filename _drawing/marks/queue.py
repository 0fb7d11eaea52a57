"""The one drawing of a queue, for figures, films and the explorer.

A queue is a track that leads to a round server, whose area is its speed. Customers are of one size,
and a sweep in the server shows the work that is left. Places are complex numbers, in ems.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ..._common.types import Complexes, Floats, Indices
from ..layout.box import Box
from ..theme.palette import Palette
from ..theme.words import say
from . import drops
from .easing import between, ease

# In a customer's radii: a track's width, from one place in line to the next, and the width of a
# server's rim and of the wires that lead in and out. However small the customers, that is at
# least the last, in ems.
TRACK, PITCH, STROKE, LEAST_STROKE = 2.9, 2.3, 0.18, 0.11
# An ordinary server's radius, in the spacing of the lanes; and a customer's, in that radius.
SERVER, CUSTOMER = 0.44, 0.6
# Two tracks zip together. These are the shares of a fusion at which they start to close and have
# closed: at the server, and at the far end.
ZIP_STARTS, ZIP_ENDS = (0.0, 0.7), (0.7, 1.0)
# The share of a service that a still picture shows as left.
WORK_LEFT = 0.65
_SWEEP = np.linspace(0, 1, 65)


class Look(NamedTuple):
    wire: str
    track: str
    server: str
    sweep: str
    rim: str
    customer: str

    @classmethod
    def of(cls, colors: Palette, model: str) -> "Look":
        color = colors.model(model)
        face, sweep = 0.15, 0.6 if colors.dark else 0.48
        # A tint of ink would pass for the guides' grey, so the fast server is solid.
        if color == colors.ink:
            face, sweep = 0.72, 1.0
        return cls(
            wire=colors.tint(colors.guide, 0.75),
            track=colors.tint(colors.guide, 0.28 if colors.dark else 0.25),
            server=colors.tint(color, face),
            sweep=colors.tint(color, sweep),
            rim=colors.muted if color == colors.guide else color,
            customer=colors.simulation,
        )


def system_names(m: int) -> dict[str, str]:
    return {
        "parallel": say("{m} parallel", m=m),
        "erlang": say("One line, M/M/{m}", m=m),
        "fast": say("One server, {m}× as fast", m=m),
    }


def partners(before: int, after: int) -> Indices:
    """For each lane, the one that it becomes. Neighbours pair off, from the outside in."""
    pairs = before - after
    sizes = [2] * (pairs // 2) + [1] * (after - pairs) + [2] * (pairs - pairs // 2)
    return np.repeat(np.arange(after), sizes)


@dataclass(frozen=True)
class Floor:
    """Where a system of queues stands. Customers cross its box from left to right."""

    box: Box
    # How many servers there are, and the radius that one alone would have.
    lanes: int
    whole_radius: float
    # A customer's radius.
    customer: float
    # As x: between which the stream fans out, where the tracks start, the servers' centres, and
    # between which the ways out join again, if they are drawn.
    fan_out: tuple[float, float]
    tail: float
    centre: float
    fan_in: tuple[float, float] | None
    # Whether all wait in one line, which ends where the stream fans out.
    shared: bool = False
    # The lanes are that share of the way to being this many.
    fusion: tuple[int, float] | None = None

    def _levels(self, count: int) -> Floats:
        return self.box.top - self.box.height * (np.arange(count) + 0.5) / count

    @cached_property
    def partners(self) -> Indices:
        return partners(self.lanes, self.fusion[0] if self.fusion else self.lanes)

    def _zipped(self, x: Any) -> Any:
        if not self.fusion:
            return 0.0
        back = np.clip((self.centre - x) / (self.centre - self.fan_out[1]), 0, 1)
        return ease(self.fusion[1], between(*ZIP_STARTS, back), between(*ZIP_ENDS, back))

    def way(self, lane: Any, x: Any) -> Any:
        """The points at x of the ways through those servers."""
        goals = self._levels(self.partners[-1] + 1)[self.partners]
        level = between(self._levels(self.lanes)[lane], goals[lane], self._zipped(x))
        spread = ease(x, *self.fan_out) - (ease(x, *self.fan_in) if self.fan_in else 0)
        return x + 1j * between(self.box.y, level, spread)

    def _ways(self, start: float, end: float, lanes: int) -> Complexes:
        return self.way(np.arange(lanes)[:, None], np.linspace(start, end, 48))

    @property
    def stroke(self) -> float:
        return max(STROKE * self.customer, LEAST_STROKE)

    @cached_property
    def tracks(self) -> Complexes:
        """The middle line of each."""
        if self.shared:
            return self._ways(self.tail, self.heads[0], 1)
        return self._ways(self.tail, self.centre, self.lanes)

    @cached_property
    def wires(self) -> Complexes:
        """The ways in, and then the ways out, which end at the base of the arrow's head."""
        parts: list[tuple[float, float]] = [(self.box.left, self.fan_out[1])]
        if self.shared:
            parts = [(self.box.left, self.tail), (self.heads[0], self.centre)]
        if self.fan_in:
            parts.append((self.centre, self.arrow_head[1].real))
        return np.concatenate([self._ways(*part, self.lanes) for part in parts])

    @property
    def arrow_head(self) -> Complexes:
        size = 0.45 + 0.8 * self.customer
        return complex(self.box.right, self.box.y) + size * np.array([0, -1 + 0.45j, -1 - 0.45j])

    @cached_property
    def seats(self) -> Complexes:
        """Where each lane's customer is served."""
        return self.way(np.arange(self.lanes), float(self.centre))

    @cached_property
    def servers(self) -> tuple[list[Complexes], Floats]:
        """Their outlines, and each lane's radius. Lanes that fuse end up as fast as the others."""
        outlines, radii, sizes = [], [], np.bincount(self.partners)
        shares = between(sizes / self.lanes, 1 / len(sizes), self._zipped(float(self.centre)))
        for number, area in enumerate(np.pi * self.whole_radius**2 * shares):
            seats = self.seats[self.partners == number]
            if len(seats) == 2:
                parts, radius = drops.fusing(seats.mean(), abs(seats[0] - seats[1]) / 2, area)
            else:
                parts, radius = [drops.drop(seats[0], area)], np.sqrt(area / np.pi)
            outlines += parts
            radii += [radius] * len(seats)
        return outlines, np.array(radii)

    def sweep(self, lane: int, left: float) -> Complexes:
        """The share of a service that is left, as a clock's hand has still to cross it."""
        (outlines, radii), seat = self.servers, self.seats[lane]
        hand, reach = 1j * np.exp(2j * np.pi * left * _SWEEP), radii[lane]
        # As two servers become one, it spreads over all of that.
        apart = np.ptp(self.seats[self.partners == self.partners[lane]].imag) if self.fusion else 0
        if apart and (whole := ease(apart / reach, 1.6, 1.0)):
            edge = min(outlines, key=lambda outline: abs(outline.mean() - seat)) - seat
            edge = np.interp(np.angle(hand), np.angle(edge), abs(edge), period=2 * np.pi)
            reach = between(reach, edge, whole)
        return seat + np.append(0, reach * hand)

    @cached_property
    def heads(self) -> Floats:
        """The x of the first place in line, for each server."""
        if self.shared:
            return np.full(self.lanes, self.fan_out[0] - self.customer)
        return self.centre - self.servers[1] - (PITCH - 0.95) * self.customer

    def places(self, lane: int, count: int) -> Complexes:
        """Where that many stand in line."""
        return self.way(lane, self.heads[lane] - PITCH * self.customer * np.arange(count))


def sizes_for(m: int, height: float, largest: float, most: float = 1.0) -> tuple[float, float]:
    """The radius of one server as fast as m, at most ``largest``; and a customer's, at most
    ``most``. The m ordinary servers fit that height."""
    whole = min(SERVER * height / np.sqrt(m), largest)
    return float(whole), float(min(CUSTOMER * whole / np.sqrt(m), most))


def floor_in(box: Box, lanes: int, whole: float, customer: float, shared: bool = False) -> Floor:
    """A whole system within the box, with the sizes of `sizes_for`."""
    radius = whole / np.sqrt(lanes)
    # Fans need the more room, the farther they reach.
    fan = min(0.14 * box.width, 0.5 * box.height) if lanes > 1 else 0.04 * box.width
    joined = box.right - 0.8 - 0.8 * customer
    centre = joined - fan - radius
    fan_out = box.left + 0.03 * box.width, box.left + 0.03 * box.width + fan
    tail = fan_out[1] + customer
    if shared and lanes > 1:
        fan_out = centre - 0.8 * radius - fan, centre - 0.8 * radius
        tail = box.left + 0.07 * box.width + customer
    fan_in = joined - fan, joined
    return Floor(box, lanes, whole, customer, fan_out, tail, centre, fan_in, shared and lanes > 1)
