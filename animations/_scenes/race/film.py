"""One stream of customers goes at once to parallel queues, a shared queue and a fast queue."""

from functools import partial

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from ...._common import checks, limits
from ...._common.types import Complexes, Indices
from ...._drawing.layout.box import Box
from ...._drawing.layout.page import Page
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.queue import Floor, Look
from ...._drawing.theme.words import say
from ..._crowd import Crowd, crowd_at, draw_customers, draw_floor, sweeps_of
from ..._pen import LABEL, READOUT, Pen
from ..._scene import Scene
from ..._staging import Draw, staged
from ..._timeline import Moment
from ..._visits import Visits
from .chart import build_bars, build_means
from .model import MODELS, RaceModel, clock_at

# In ems: the room for a system's name, and for the number on its clock.
_NAME, _NUMBER = 2.3, 5
# In seconds: to walk the length of a floor.
_WALK = 1.2
# In ems: the thickness of a clock's bar while it runs.
_BAR = 1.0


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
    statement = say("One line beats many, and one fast server wins")
    if m == 1:
        statement = say("With one server, the race is a dead heat")
    return staged(partial(_build, race=model), model.timeline, title, statement)


def floors_on(page: Page, m: int) -> dict[str, Floor]:
    """Side by side, or on a narrow page one above another. A long line runs off its floor."""
    cells = page.body.columns(1, 1, 1, gap=1.2)
    if not page.wide:
        cells = page.body.rows(1, 1, max(1 / m**0.5, 0.7), gap=0.6)
    boxes = [cell.inset(bottom=0.4, top=_NAME + 0.4) for cell in cells]
    _, _, width, height = boxes[0]
    whole, customer = queue.sizes_for(m, height, 0.2 * width, min(width / 24, 0.8))
    floors = {}
    for model, box in zip(MODELS, boxes, strict=True):
        lanes, shared = 1 if model == "fast" else m, model == "erlang" and m > 1
        radius = whole / lanes**0.5
        centre, fan_out = box.right - radius - 2.9, (box.left - 2, box.left - 1)
        if shared:
            fan_out = centre - 0.6 * radius - min(0.2 * width, 0.5 * height), centre - 0.6 * radius
        floors[model] = Floor(box, lanes, whole, customer, fan_out, box.left, centre, None, shared)
    return floors


def _build(page: Page, race: RaceModel) -> Draw:
    m, colors, (visits, marked) = race.m, page.colors, race.cut
    names, floors = queue.system_names(m), floors_on(page, m)
    shown = {model: race.shown(visits[model]) for model in MODELS}
    stays = {model: (v.left - v.joined)[marked] / race.service for model, v in visits.items()}
    speed = floors["fast"].box.width / _WALK
    draw_means, draw_bars = build_means(page, race), build_bars(page, race)

    def draw_system(pen: Pen, now: Moment, model: str) -> None:
        floor, color, moment = floors[model], colors.model(model), clock_at(now)
        card, followed = floor.box.inset(bottom=-0.4, top=-0.4), now.shown("walk_in", until="halt")
        at, align = (card.x, "center") if page.wide else (card.left, "left")
        look = {"color": color, "bold": True, "align": align, "width": card.width}
        pen.text(complex(at, card.top + 1.2), names[model], LABEL, **look)
        # When the marked customer has finished, all else makes way for the result.
        result = now.shown("result", until="halt")
        crowd = crowd_at(floor, shown[model], moment, speed, card.right)
        look = Look.of(colors, model)
        # They swell into sight and dwindle out of it, and are grey beside the marked one.
        x, size = crowd.points.real, floor.customer
        sizes = size * ease(np.minimum(x - card.left, card.right - x), 0.0, 1.3 * size)
        with pen.clipped(card), pen.faded(1 - result):
            draw_floor(pen, floor, look, sweeps_of(crowd))
            shade = between(np.array(to_rgb(look.customer)), to_rgb(look.wire), followed)
            draw_customers(pen, f"{model}-customers", crowd, sizes, to_hex(tuple(shade)))
        pen.box("card", card, None, 0.6, stroke=color, width=0.12, alpha=1 - result)
        with pen.faded(followed):
            stay = min((moment - visits[model].joined[marked]) / race.service, stays[model])
            end = _draw_clock(pen, card, model, stay / max(stays.values()), result)
            look = {"color": color, "bold": True, "alpha": now.shown("times")}
            pen.number(end + 2.3, f"{stays[model]:.1f}", 1.4 * READOUT, **look)
            place = _place_of(marked, floor, crowd, shown[model], moment)
            _draw_marked(pen, floor, between(place, end, now.progress("result")))

    def draw_idling(pen: Pen, now: Moment) -> None:
        moment, lanes = clock_at(now), shown["parallel"]
        busy = lanes.server[(lanes.started <= moment) & (moment < lanes.left)]
        if len(idle := np.setdiff1d(np.arange(m), busy)) and lanes.waiting(moment):
            with pen.faded(now.shown("idle")):
                _flag_idle(pen, floors["parallel"], idle)
        if shown["erlang"].serving(moment) == m:
            floor = floors["erlang"]
            at = complex(floor.fan_out[0] + 0.6, floor.box.top - 0.125 * floor.box.height - 0.2)
            look = {
                "color": colors.erlang,
                "align": "right",
                "bold": True,
                "alpha": now.shown("busy"),
            }
            pen.text(at, say("all busy"), 1.3 * LABEL, width=at.real - floor.box.left - 0.5, **look)

    def draw(pen: Pen, now: Moment) -> None:
        if alpha := now.shown(until="run"):
            with pen.faded(alpha):
                for model in MODELS:
                    draw_system(pen, now, model)
                if now.shown("idle"):
                    draw_idling(pen, now)
        draw_means(pen, now)
        draw_bars(pen, now)

    return draw


def _place_of(marked: int, floor: Floor, crowd: Crowd, visits: Visits, now: float) -> Complexes:
    """Nowhere until they come. In a line that runs out of sight they are at its edge, and once
    served they stay beside their server."""
    lane, joined, _, left = (column[marked] for column in visits)
    x = crowd.points[crowd.who == marked].real
    if not len(x) and now > joined:
        x = np.array([floor.box.right if now > left else floor.box.left])
    return floor.way(lane, np.clip(x, floor.box.left + 1, floor.box.right - 2.1))


def _draw_marked(pen: Pen, floor: Floor, at: Complexes) -> None:
    colors, radius = pen.page.colors, max(floor.customer, 0.5)
    pen.dots("halo", at, 2.1 * radius, colors.simulation, alpha=0.3)
    pen.dots("marked", at, 1.3 * radius, colors.simulation, stroke=colors.ink, width=0.36 * radius)


def _draw_clock(pen: Pen, card: Box, model: str, share: float, result: float) -> complex:
    """A bar at the card's edge grows while the marked customer is in the system, and then takes
    the card's place. Returns the place for the customer, at its end."""
    if pen.page.wide:
        height = share * (card.height - _NUMBER)
        slim = Box(card.right - _BAR, card.bottom, _BAR, height)
        full = Box(card.x - 0.28 * card.width, card.bottom, 0.56 * card.width, height)
        end = complex(full.left + 1.6, full.top + 2)
    else:
        width = share * (card.width - 2.2 * _NUMBER)
        slim, full = (
            Box(card.left, card.bottom, width, _BAR / 2),
            Box(card.left, card.y - 2, width, 4),
        )
        end = complex(full.right + 2.1, full.y)
    bar = Box(*between(np.array(slim), full, result).tolist())
    pen.box(f"{model}-clock", bar, pen.page.colors.model(model), 0.5)
    return end


def _flag_idle(pen: Pen, floor: Floor, idle: Indices) -> None:
    """Each idle server gets a ring, and one a word."""
    colors, radius, seats = pen.page.colors, floor.servers[1][0], floor.seats[idle]
    ring = {"stroke": colors.ink, "width": min(0.4, 0.4 * radius)}
    pen.dots("idle-servers", seats, radius, colors.background, **ring)
    at = min(seats, key=lambda seat: abs(seat.imag - floor.box.y)) - radius - 1
    # On its empty track, if that is wide enough.
    narrow = queue.TRACK * floor.customer < 2
    look = {"align": "right", "bold": True, "width": at.real - floor.box.left, "plate": narrow}
    pen.text(at, say("idle"), LABEL if narrow else 1.3 * LABEL, **look)
