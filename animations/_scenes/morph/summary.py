"""The end of the morph film: m slow queues, beside the one that they come to act like."""

from collections.abc import Callable

import numpy as np

from ...._drawing.layout.box import Box
from ...._drawing.layout.page import Page
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between
from ...._drawing.marks.queue import Floor, Look
from ...._drawing.theme.words import say
from ..._crowd import draw_floor
from ..._pen import LABEL, Pen
from ..._timeline import Moment

# In ems: the room between the two, and for the name under each.
_GAP, _NAME = 5, 3.2


def build_summary(page: Page, m: int) -> Callable[[Pen, Moment], None]:
    colors, look, body = page.colors, Look.of(page.colors, "morphing"), page.body
    upright = body.height > 1.2 * body.width
    cells = body.rows(1.5, 1, gap=_GAP) if upright else body.columns(1, 1, gap=0.09 * body.width)
    rooms = [cell.inset(bottom=_NAME) for cell in cells]
    largest = min(0.22 * rooms[1].width, 0.48 * rooms[1].height)
    sizes = queue.sizes_for(m, rooms[0].height, largest, rooms[1].width / 34)
    slow, fast = (queue.floor_in(room, n, *sizes) for room, n in zip(rooms, (m, 1), strict=True))
    line = int((fast.heads[0] - fast.tail) / (queue.PITCH * fast.customer)) + 1
    # The arrow leads from name to name. Between the floors, one would seem to feed the other.
    names = say("Light traffic"), say("Heavy traffic")
    width = min(0.62 * cells[0].width, 13)
    ends = np.array([cells[0].x + width / 2 + 1, cells[1].x - width / 2 - 1]) + 1j * (
        body.bottom + 1.2
    )
    if upright:
        ends = body.x + 1j * np.array([cells[0].bottom - 0.5, cells[1].top + 0.5])

    def draw_system(pen: Pen, floor: Floor, cell: Box, name: str, waiting: int) -> None:
        lane, at = floor.lanes // 3, complex(cell.x, cell.bottom + 1.2)
        draw_floor(pen, floor, look, [(lane, queue.WORK_LEFT, 1)])
        crowd = np.append(floor.seats[lane], floor.places(lane, waiting))
        pen.dots("customers", crowd, floor.customer, look.customer)
        pen.text(at, name, 1.2 * LABEL, align="center", bold=True, width=width)

    def draw(pen: Pen, now: Moment) -> None:
        if not now.shown("before"):
            return
        with pen.faded(now.shown("before")):
            draw_system(pen, slow, cells[0], names[0], 0)
        if grown := now.progress("arrow"):
            pen.arrows("becomes", ends[:1], between(ends[:1], ends[1:], grown), colors.ink, 0.4)
        with pen.faded(now.shown("after")):
            draw_system(pen, fast, cells[1], names[1], line)

    return draw
