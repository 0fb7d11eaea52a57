"""One stream of customers goes at once to parallel queues, a shared queue and a fast queue."""

from functools import partial

import numpy as np

from ..._common import checks, limits
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.text import percent
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._floor import (
    Floor,
    add_customers_key,
    crowd_at,
    draw_crowd,
    draw_servers,
    draw_slots,
    room_color,
    stack,
)
from .._pen import Pen
from .._scene import Scene
from .._staging import Draw, staged
from .._timing import ease, ramp
from .._visits import Visits
from .race_chart import build_results
from .race_model import MODELS, RaceModel

# In ems: the room after a server for those who leave.
_AFTER = 1.5


def race(m: int = 4, *, title: str | bool = True, rho: float = 0.8, seed: int = 19) -> Scene:
    """The same customers go at once to parallel queues, one shared queue and one fast queue.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    title
        As for `morph`.
    rho
        Utilization, from 0.05 to 0.95. Heavier traffic does not settle within a film.
    seed
        Seed of the simulated customers.

    Examples
    --------
    >>> race(3, rho=0.7).seconds
    30.0
    """
    m, rho = checks.whole("m", m, 1, limits.LANES), checks.real("rho", rho, 0.05, 0.95)
    model = RaceModel(m, rho, checks.seed(seed))
    statement = say("Same capacity: one line beats many, and one fast server wins")
    if m == 1:
        statement = say("With one server, the race is a dead heat")
    return staged(partial(_build, race=model), model.story, title, statement)


def _floor(box: Box, m: int, model: str) -> Floor:
    gap, width = min(0.4, 0.14 * box.height / m), min(2.6, 0.17 * box.width)
    whole = box.inset(right=_AFTER)
    bands = stack(whole, np.ones(m), gap)
    rooms = [band.inset(right=width + 0.25) for band in (bands if model == "parallel" else [whole])]
    servers = [
        band.inset(left=band.width - width) for band in ([whole] if model == "fast" else bands)
    ]
    radius = min(0.42 * bands[0].height, 0.62, 0.04 * box.width)
    return Floor(rooms, servers, np.full(len(rooms), radius))


def _build(page: Page, race: RaceModel) -> Draw:
    m, story, colors = race.m, race.story, page.colors
    names: dict[str, str] = {
        "parallel": say("{m} parallel", m=m),
        "erlang": say("One line, M/M/{m}", m=m),
        "fast": say("One server, {m}× as fast", m=m),
    }
    body, foot = page.body.cut_bottom(1.5 if page.wide else 2.8)
    tall = body.height > 1.25 * body.width
    cells = body.rows(1, 1, 1, gap=1) if tall else body.columns(1, 1, 1, gap=1)
    floors = {
        model: _floor(cell.inset(top=2, bottom=3), m, model)
        for model, cell in zip(MODELS, cells, strict=True)
    }
    shown = {model: race.shown(visits) for model, visits in race.visits.items()}
    longest = max((v.left - v.joined)[v.marked][0] for v in race.visits.values())
    foot, key_room = foot.columns(2.9, 1, gap=1) if page.wide else foot.rows(1, 1)
    draw_results, idle = build_results(page, race, names), say("idle")
    page.step("floors")
    add_customers_key(page, key_room)
    for (model, floor), cell in zip(floors.items(), cells, strict=True):
        look = {"color": colors.model(model), "fontweight": "bold", "width": cell.width - 0.5}
        page.text(cell.left, cell.top - 0.8, names[model], 1.1, **look)
        for room in floor.rooms:
            page.card(room, room_color(page), 0.35)
    notes = {
        "setting": say(
            "At {rho} utilization. In parallel, customers pick a line at random.",
            rho=percent(race.rho),
        ),
        "clocks": say("The marked customer’s time in the system, in service times"),
    }
    for step, note in notes.items():
        page.step(step)
        page.text(foot.left, foot.y, note, SMALL, color=colors.muted, width=foot.width)

    def draw(pen: Pen, now: float) -> None:
        draw_results(pen, now)
        if (seen := 1 - story.entered("means", now)) == 0:
            return
        timed = story.entered("marked", now, 0.45) - story.entered("idle", now)
        pen.scenery.update(
            floors=seen,
            setting=(1 - story.entered("marked", now) + story.entered("idle", now, 0.45)) * seen,
            clocks=timed * seen,
        )
        # Time starts gently.
        clock = max(now, 0.5) + 0.5 * ramp(now, 1.5, 0.5) ** 2
        with pen.faded(seen):
            for (model, floor), cell in zip(floors.items(), cells, strict=True):
                color, crowd = colors.model(model), crowd_at(floor, shown[model], clock)
                draw_slots(pen, floor, shown[model], crowd)
                busy = draw_servers(pen, floor, crowd, color)
                draw_crowd(pen, floor, shown[model], crowd)
                if model == "parallel" and (flagged := story.entered("idle", now)):
                    with pen.faded(flagged):
                        _flag_idle(pen, floor, shown[model], clock, busy, idle)
                with pen.faded(timed):
                    strip = cell._replace(height=2.6).inset(right=_AFTER)
                    _draw_clock(pen, strip, race.visits[model], clock, longest, race.service, color)

    return draw


def _draw_clock(
    pen: Pen, strip: Box, visits: Visits, now: float, longest: float, service: float, color: str
) -> None:
    """A bar and a number, which grow while the marked customer is in the system."""
    joined, left = visits.joined[visits.marked][0], visits.left[visits.marked][0]
    stay = float(np.clip(now, joined, left) - joined)
    colors, track = pen.page.colors, Box(strip.left + 3.4, strip.y - 0.55, strip.width - 3.4, 1.1)
    pen.box("clock-track", track, colors.tint(colors.guide, 0.14), 0.2)
    pen.box("clock", track._replace(width=track.width * stay / longest), color, 0.2)
    pen.number(complex(strip.left, strip.y), f"{stay / service:.1f}", 1.5, color=color, bold=True)


def _flag_idle(
    pen: Pen, floor: Floor, visits: Visits, now: float, busy: list[bool], word: str
) -> None:
    """Mark each server that stands idle while someone waits in another line."""
    waiting = np.minimum(ease(now - visits.joined, 0, 0.15), ease(visits.started - now, 0, 0.15))
    for number, (room, server) in enumerate(zip(floor.rooms, floor.servers, strict=True)):
        if busy[number]:
            continue
        mine = visits.line == number
        # The flag has gone by the time that the next customer reaches it.
        clear = np.maximum(
            ease(visits.started[mine] - now, 0.1, 0.4), ease(now - visits.left[mine], 0, 0.2)
        )
        with pen.faded(float(waiting[~mine].max(initial=0) * clear.min(initial=1))):
            pen.box("idle", server, None, stroke=pen.page.colors.ink, width=0.2)
            fits = server.width > pen.width_of(word) * SMALL + 0.5
            at = complex(server.x if fits else room.right - 0.4, server.y)
            if room.height > 0.95:
                pen.text(
                    at,
                    word,
                    SMALL,
                    align="center" if fits else "right",
                    bold=True,
                    width=room.width,
                )
