"""The model's lanes, as the film `poles` shows them beside its arrows."""

import numpy as np

from ... import queues
from ..._drawing import plane, schematic
from ..._drawing.box import Box
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .morph_lanes import floor_at, three_digits
from .morph_model import State


def draw_lanes(pen: Pen, room: Box, m: int, rho: float) -> None:
    """The lanes of the film `morph`, with no customers, and their numbers."""
    colors, state = pen.page.colors, State(rho, m * float(queues.morphing_factor(m, rho)))
    if room.width > 24:
        room, words = room.inset(top=0.3, bottom=1.8).cut_left(room.width - 14, gap=1.2)
    else:
        room, words = room.inset(top=0.2, right=1).cut_bottom(4.3)
    _write_numbers(pen, words, m, state)
    source, floor = complex(room.left, room.y), floor_at(room.inset(left=3.2), state, 0)
    for lane, server in zip(floor.rooms, floor.servers, strict=True):
        # As wide as the lane's share of the arrivals.
        way, share = schematic.link(source, complex(lane.left, lane.y)), lane.height / room.height
        pen.line("arrivals", way, colors.tint(colors.guide, 0.6), 0.7 * share)
        pen.box("lane", lane, colors.tint(colors.guide, 0.2))
        walls = lane.right - np.arange(1, 4) + 1j * lane.bottom
        pen.line("slots", plane.joined(walls, walls + 1j * lane.height), colors.background, 0.12)
        face, stroke = colors.tint(colors.morphing, 0.25), min(0.11, server.height / 4)
        pen.box("server", server, face, stroke=colors.morphing, width=stroke)


def _write_numbers(pen: Pen, room: Box, m: int, state: State) -> None:
    """The time is all that the lanes and the arrows share, so it has the colour of their total."""
    colors, roomy = pen.page.colors, room.height > 6
    stretch = float(queues.stretch(m, state.rho, "morphing"))
    scale, pitch = (1.3, 2.45) if roomy else (1, 1.3)
    if roomy:
        at = complex(room.left, room.y + 1.8 * pitch)
        pen.text(at, say("The model’s queues"), SMALL, color=colors.muted, width=room.width)
    for row, (number, words, color) in enumerate(
        (
            (three_digits(state.lanes), say("lanes in parallel"), colors.ink),
            (three_digits(m / state.lanes), say("times as fast each"), colors.ink),
            (three_digits(stretch), say("time in the system"), colors.morphing),
        )
    ):
        at = complex(room.left + 2.2 * scale, room.y + pitch * (1 - row))
        pen.number(at, number, scale, bold=True, align="right", color=color)
        width = room.right - at.real - 0.5
        pen.text(at + 0.5, words, 1 if roomy else SMALL, color=color, width=width, lines=1 + roomy)
