"""The queues that the film `poles` shows beside its arrows: the model's lanes, and the fast one."""

from typing import Any

import numpy as np

from ... import queues
from ..._common.types import Complexes
from ..._drawing import plane, schematic
from ..._drawing.box import Box
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._staging import Story
from .._timing import ease
from .morph_lanes import floor_at, name_lanes
from .morph_model import State

# In ems: the room in which the arrivals fan out to the lanes, and after them for their speeds.
_FAN, _AFTER = 4, 3.8


def name_the_lanes(pen: Pen, room: Box, story: Story, m: int, now: float) -> None:
    beside, muted = room.height > 3, pen.page.colors.muted
    at = complex(room.right, room.y + 0.8) if beside else complex(room.left, room.top - 0.6)
    look: dict[str, Any] = {"align": "right" if beside else "left", "width": room.width}
    pen.text(at, say("The model, as lanes"), SMALL, color=muted, **look)
    look |= {"scale": 1 if beside else SMALL, "lines": 1 + 2 * beside, "hang": True, "bold": True}
    changes = (0, story.start["curl"] + 1, story.start["fast"] + 3.2, 2 * story.seconds)
    for name, start, end in zip(
        (say("{m} parallel queues", m=m), say("Fewer, and faster"), say("Nearly one fast queue")),
        changes,
        changes[1:],
        strict=False,
    ):
        alpha = ease(now - start, 0.0, 0.3) * ease(end - now, 0.0, 0.3)
        pen.text(at - (1.4j if beside else 1.1j), name, alpha=alpha, **look)


def draw_lanes(pen: Pen, room: Box, m: int, rho: float) -> Box:
    """The lanes of the film `morph`, with no customers. Returns the room left for their name."""
    colors, state = pen.page.colors, State(rho, m * float(queues.morphing_factor(m, rho)))
    if room.width > 32:
        words, room = room.inset(top=0.4, bottom=1.2).cut_left(room.width - 24, gap=1)
    else:
        words, room = room.cut_bottom(room.height - 2.6)
    source, floor = complex(room.left, room.y), floor_at(room.inset(left=_FAN), state, _AFTER)
    for lane, server in zip(floor.rooms, floor.servers, strict=True):
        # As wide as the lane's share of the arrivals.
        way, share = schematic.link(source, complex(lane.left, lane.y)), lane.height / room.height
        pen.line("arrivals", way, colors.tint(colors.guide, 0.6), 0.7 * share)
        _draw_waiting_room(pen, "lane", lane)
        face, stroke = colors.tint(colors.morphing, 0.25), min(0.11, server.height / 4)
        pen.box("server", server, face, stroke=colors.morphing, width=stroke)
    name_lanes(pen, floor, state, m, _AFTER)
    return words


def name_the_last_arrow(pen: Pen, room: Box, joints: Complexes, m: int) -> None:
    """Once it is long enough to hold its name clear of the total."""
    width, picture = (13.6, 7) if room.width > 32 else (0.5 * room.width, 0)
    at = joints[-2] + 1.2 + (2.2j if pen.page.wide else 2.8j)
    with pen.faded(pen.settled(ease(joints[-1].real - at.real - width - picture, -0.4, 1.0))):
        words = say("The pole at 1: the time in one queue, {m} times as fast", m=m)
        named = pen.text(at, words, bold=True, width=width, lines=3)
        if picture:
            _draw_fast_queue(pen, Box(named.right + 0.8, at.imag - 1.1, picture - 0.8, 2.2), m)


def _draw_fast_queue(pen: Pen, box: Box, m: int) -> None:
    """A lane with all of the speed, in the colour of its arrow."""
    colors, (lane, server) = pen.page.colors, box.cut_left(box.width - 2.8, gap=0.15)
    _draw_waiting_room(pen, "fast-lane", lane)
    pen.box("fast-server", server, colors.tint(colors.ink, 0.12), stroke=colors.ink, width=0.11)
    pen.number(complex(server.x, server.y), f"{m}×", align="center", bold=True)


def _draw_waiting_room(pen: Pen, name: str, box: Box) -> None:
    colors, walls = pen.page.colors, box.right - np.arange(1, 4) + 1j * box.bottom
    pen.box(name, box, colors.tint(colors.guide, 0.2))
    pen.line("slots", plane.joined(walls, walls + 1j * box.height), colors.background, 0.12)
