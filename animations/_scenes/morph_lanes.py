"""The lanes of the morphing model at one utilization. The films `morph` and `poles` share them."""

import numpy as np

from ..._drawing.box import Box
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._floor import Floor, stack
from .._pen import Pen
from .._timing import ease
from .morph_model import State

# In ems: a server's width, and the room after it for those who leave and for its speed.
SERVER, AFTER = 3.6, 6.3


def floor_at(box: Box, state: State, after: float = AFTER) -> Floor:
    """The lanes always fill the box, as their capacities always add up to m."""
    bands = stack(box.inset(right=after), state.shares, min(0.5, 0.16 * box.height / state.lanes))
    rooms = [band.inset(right=SERVER + 0.25) for band in bands]
    servers = [band.inset(left=band.width - SERVER) for band in bands]
    heights = np.array([band.height for band in bands])
    return Floor(rooms, servers, np.minimum(0.4 * heights, 0.55 + 0.02 * heights))


def three_digits(value: float) -> str:
    """Of a readout from 1 to 100."""
    return f"{value:.{2 if value < 9.995 else 1}f}"


def speed_of(times: float) -> str:
    return three_digits(times) + "×"


def name_lanes(pen: Pen, floor: Floor, state: State, m: int) -> None:
    """Each server's speed; and a broken outline and a name for the lane that is only a part."""
    colors, shares = pen.page.colors, state.shares
    for share, server in zip(shares.tolist(), floor.servers, strict=True):
        scale = float(np.interp(server.height, (1.3, 5, 20), (SMALL, 1.1, 1.15)))
        at, speed = complex(server.right + AFTER, server.y), speed_of(share * m / shares.sum())
        # A sliver of a lane has its speed too, where the lane above leaves room for it.
        spacing = (server.height + floor.servers[0].height) / 2
        alpha = pen.settled(ease(spacing, 1.0, 1.1) * ease(share, 0.0, 0.02))
        pen.number(at, speed, scale, color=colors.morphing, align="right", alpha=alpha, bold=True)
    if shares[-1] < 1:
        room = floor.rooms[-1]
        partial = ease(float(shares[-1]), 0.99, 0.95) * ease(room.height, 0.1, 0.3)
        with pen.faded(pen.settled(partial)):
            pen.box("part", room, None, stroke=colors.guide, width=0.07, dashes=(0.4, 0.3))
            # In a corner, clear of the customers; there is none in a narrow lane.
            at = complex(room.left + 0.5, room.top - 0.75)
            alpha = pen.settled(ease(room.height / 2 - floor.radii[-1], 1.1, 1.3))
            pen.text(
                at,
                say("part of a lane"),
                SMALL,
                color=colors.muted,
                alpha=alpha,
                width=room.width - 1,
            )
