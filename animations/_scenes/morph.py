"""The flagship film: m parallel queues become one fast queue as the utilization rises."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..._common import checks, limits
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.text import percent
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._floor import (
    Crowd,
    Floor,
    add_customers_key,
    crowd_at,
    draw_crowd,
    draw_servers,
    draw_slots,
    room_color,
)
from .._pen import Pen
from .._scene import Scene
from .._staging import Draw, side_by_side, staged
from .._timing import ease
from .._visits import Visits
from .morph_chart import build_chart
from .morph_lanes import AFTER, SERVER, floor_at, name_lanes, speed_of
from .morph_model import MorphModel, State


def morph(m: int = 4, *, title: str | bool = True, seed: int = 39) -> Scene:
    """Parallel M/M/1 queues become one fast queue as the utilization rises.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    title
        Plain text, True for the film's own statement, or False for none.
    seed
        Seed of the simulated customers.

    Examples
    --------
    >>> morph(4).save("poster.png", at=0.5).name
    'poster.png'
    """
    model = MorphModel(checks.whole("m", m, 1, limits.LANES), checks.seed(seed))
    statement = say("As utilization rises, {m} queues morph into one fast queue", m=model.m)
    if model.m == 1:
        statement = say("With one server there is nothing to morph")
    return staged(partial(_build, model=model), model.story, title, statement)


def _build(page: Page, model: MorphModel) -> Draw:
    stage, chart = side_by_side(page, 0.6 if page.wide else 0.54, gap=1.5)
    readouts, lanes, foot = stage.rows(3.5, stage.height - 5.9, 1.2, gap=0.6)
    draw_readouts = _build_readouts(page, readouts, model.m)
    draw_chart, visits = build_chart(page, chart, model), model.visits
    follow = say("Follow this customer")
    add_customers_key(page, foot.inset(right=AFTER + 7))
    look = {"color": page.colors.morphing, "ha": "center", "width": 8}
    page.text(foot.right - AFTER - SERVER / 2, foot.y, say("servers"), SMALL, **look)

    def draw(pen: Pen, now: float) -> None:
        state = model.state(now)
        floor = floor_at(lanes, state)
        crowd = crowd_at(floor, visits, model.clock(now))
        for room in floor.rooms:
            pen.box("lane", room, room_color(page))
        draw_slots(pen, floor, visits, crowd)
        name_lanes(pen, floor, state, model.m)
        draw_servers(pen, floor, crowd, page.colors.morphing)
        draw_crowd(pen, floor, visits, crowd)
        _name_the_marked(pen, floor, visits, crowd, now, follow)
        draw_readouts(pen, state)
        draw_chart(pen, now, state)

    return draw


def _name_the_marked(
    pen: Pen, floor: Floor, visits: Visits, crowd: Crowd, now: float, words: str
) -> None:
    """The words go along with the marked customer, until the server is near."""
    for k in np.flatnonzero(visits.marked[crowd.who]):
        room, point, width = floor.rooms[0], crowd.points[k], min(pen.width_of(words), 12)
        shown = ease(point.real - room.left, 0.8, 2.0) * ease(
            now - visits.started[crowd.who[k]], 0.1, -0.2
        )
        if room.height > 4.4:
            x = np.clip(point.real, room.left + width / 2 + 0.5, room.right - width / 2 - 0.5)
            at = complex(x, point.imag + floor.radii[0] + 0.9)
        else:
            at = complex(
                min(point.real, room.right - width - 2) + width / 2 + 1,
                point.imag - max(room.height, 1.3),
            )
        pen.text(at, words, width=width, align="center", alpha=shown)


def _build_readouts(page: Page, box: Box, m: int) -> Callable[[Pen, State], None]:
    cells = box.inset(right=AFTER - 3).columns(1, 1, 1, gap=0.5)
    names = (say("Utilization $ρ$"), say("Lanes"), say("Their total speed"))
    for cell, name in zip(cells, names, strict=True):
        page.text(cell.left, cell.top - 0.6, name, SMALL, color=page.colors.muted, width=cell.width)

    def draw(pen: Pen, state: State) -> None:
        values = (
            percent(state.rho, 1),
            # The last sliver is not drawn, so the count is given no more finely than it is seen.
            f"{state.lanes:.{2 if state.lanes > 1.035 else 1}f}",
            speed_of(m),
        )
        colors = (None, None, page.colors.morphing)
        for cell, value, color in zip(cells, values, colors, strict=True):
            pen.number(complex(cell.left, cell.top - 2.4), value, 1.7, color=color, bold=True)

    return draw
