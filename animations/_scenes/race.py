"""One stream of customers goes at once to parallel queues, a shared queue and a fast queue."""

from dataclasses import replace
from functools import partial
from typing import NamedTuple

import numpy as np

from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing import queue
from ..._drawing.box import Box
from ..._drawing.easing import between, ease
from ..._drawing.page import Page
from ..._drawing.queue import Floor, Look
from ..._drawing.words import say
from .._crowd import Crowd, crowd_at, draw_customers, draw_floor, sweeps_of
from .._pen import LABEL, READOUT, Pen
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment
from .._visits import Visits
from .race_chart import build_bars, build_means
from .race_model import MODELS, RaceModel, clock_at

# In ems: the height of a system's name, and the thickness of its clock's bar.
_NAME, _CLOCK = 2.2, 1.5
# In seconds: to walk the length of a floor.
_WALK = 1.2


class Place(NamedTuple):
    floor: Floor
    name: Box
    clock: Box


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


def places_on(page: Page, m: int) -> dict[str, Place]:
    """Side by side, or on a narrow page one above another."""
    body, places = page.body, {}
    cells = body.columns(1, 1, 1, gap=1.3)
    if not page.wide:
        cells = body.rows(1, 1, max(1 / m**0.5, 0.7), gap=1)
    boxes = [cell.inset(top=_NAME) for cell in cells]
    if page.wide:
        boxes = [box.inset(0, _NAME, _CLOCK + 0.5, 0.2) for box in boxes]
    _, _, width, height = boxes[0]
    whole, customer = queue.sizes_for(m, height, 0.22 * width, min(width / 25, 0.8))
    for model, cell, box in zip(MODELS, cells, boxes, strict=True):
        name, clock = cell.inset(bottom=cell.height - _NAME).columns(1.1, 1, gap=1)
        if page.wide:
            # Upright, the clocks start level, and each parts its system from the next.
            name, clock = (
                name._replace(width=cell.width),
                box._replace(left=box.right + 0.5, width=_CLOCK),
            )
        shared = model == "erlang"
        floor = queue.floor_in(box, 1 if model == "fast" else m, whole, customer, shared)
        # The lines have all the room: no stream fans out to them.
        start = box.left + queue.TRACK / 2 * customer
        fan_out = floor.fan_out if floor.shared else (start - 0.1, start)
        floor = replace(floor, box=box.inset(left=start - box.left), fan_out=fan_out, tail=start)
        places[model] = Place(floor, name, clock)
    return places


def _build(page: Page, race: RaceModel) -> Draw:
    m, colors, (visits, marked) = race.m, page.colors, race.cut
    names, places = queue.system_names(m), places_on(page, m)
    shown = {model: race.shown(visits[model]) for model in MODELS}
    stays = {model: (v.left - v.joined)[marked] / race.service for model, v in visits.items()}
    speed = places["fast"].floor.box.width / _WALK
    draw_means, draw_bars = build_means(page, race), build_bars(page, race)

    def draw_system(pen: Pen, now: Moment, model: str, followed: float) -> None:
        (floor, name, clock), look = places[model], Look.of(colors, model)
        crowd = crowd_at(floor, shown[model], clock_at(now), speed, floor.box.right)
        # They swell into sight, and once served they dwindle, so as not to be taken for a line.
        x, door = crowd.points.real, floor.centre + floor.servers[1][0]
        coming = ease(x, floor.tail - floor.customer, floor.tail + floor.customer)
        sizes = floor.customer * coming * ease(x, floor.box.right, door)
        pale = colors.tint(look.customer, round(between(1, 0.35, followed), 2))
        # The fast server has no part in the idling.
        with pen.faded(1 - 0.75 * now.shown("idle") if model == "fast" else 1):
            # When the marked customer has finished, the others make way for the result.
            others = 1 - now.shown("park", until="halt")
            draw_floor(
                pen, floor, look, sweeps_of(crowd._replace(taken_up=others * crowd.taken_up))
            )
            with pen.faded(others):
                draw_customers(pen, f"{model}-customers", crowd, sizes, pale)
        align = "center" if page.wide else "left"
        at = complex(name.x if page.wide else name.left, name.y)
        look = {"color": colors.model(model), "bold": True, "align": align, "width": name.width}
        pen.text(at, names[model], LABEL, **look)
        if page.wide:
            pen.box("clock-track", clock, colors.tint(colors.model(model), 0.1), 0.3)
        if followed:
            with pen.faded(followed):
                stay = (clock_at(now) - visits[model].joined[marked]) / race.service
                _draw_clock(pen, clock, model, stay, stays)
                _draw_marked(
                    pen, floor, _place_of(marked, floor, crowd, shown[model], clock_at(now))
                )

    def draw_idling(pen: Pen, now: Moment) -> None:
        moment, lanes = clock_at(now), shown["parallel"]
        busy = lanes.server[(lanes.started <= moment) & (moment < lanes.left)]
        if len(idle := np.setdiff1d(np.arange(m), busy)) and lanes.waiting(moment):
            with pen.faded(now.shown("idle")):
                _flag_idle(pen, places["parallel"].floor, idle)
        if shown["erlang"].serving(moment) == m:
            floor, _, beside_name = places["erlang"]
            at = complex(floor.centre, floor.box.bottom - 1.4)
            if not page.wide:
                at = complex(beside_name.x + 2, beside_name.y)
            look = {"color": colors.erlang, "align": "center", "bold": True, "width": 11}
            pen.text(at, say("all busy"), 1.2 * LABEL, alpha=now.shown("busy"), **look)

    def draw(pen: Pen, now: Moment) -> None:
        if alpha := now.shown(until="run"):
            with pen.faded(alpha):
                for model in MODELS:
                    draw_system(pen, now, model, now.shown("walk_in", until="halt"))
                if now.shown("idle"):
                    draw_idling(pen, now)
        draw_means(pen, now)
        draw_bars(pen, now)

    return draw


def _place_of(marked: int, floor: Floor, crowd: Crowd, visits: Visits, now: float) -> Complexes:
    """Nowhere until they come. In a line that runs out of sight they are at its edge, and once
    served they stay at the finish."""
    lane, joined, _, left = (column[marked] for column in visits)
    x = crowd.points[crowd.who == marked].real
    if not len(x) and now > joined:
        x = np.array([floor.box.right if now > left else floor.tail])
    return floor.way(lane, np.clip(x, floor.tail, floor.box.right - 0.6))


def _draw_marked(pen: Pen, floor: Floor, at: Complexes) -> None:
    colors, radius = pen.page.colors, max(floor.customer, 0.45)
    pen.dots("halo", at, 2.5 * radius, colors.simulation, alpha=0.22)
    pen.dots("marked", at, 1.25 * radius, colors.simulation, stroke=colors.ink, width=0.4 * radius)


def _draw_clock(pen: Pen, strip: Box, model: str, since: float, stays: dict[str, float]) -> None:
    """A bar that grows while the marked customer is in the system, and then its length."""
    color, longest = pen.page.colors.model(model), max(stays.values())
    share = float(np.clip(since, 0, stays[model])) / longest
    if strip.height > strip.width:
        bar = strip._replace(height=share * strip.height)
        at, align = complex(strip.right + 0.6, strip.bottom - 1.5), "right"
    else:
        bar = Box(strip.left, strip.y - _CLOCK / 2, share * (strip.width - 4.2), _CLOCK)
        at, align = complex(bar.right + 0.6, bar.y), "left"
    pen.box(f"{model}-clock", bar, color, 0.3)
    with pen.faded(ease(float(since - stays[model]), 0.0, 0.25)):
        pen.number(at, f"{stays[model]:.1f}", READOUT, color=color, bold=True, align=align)


def _flag_idle(pen: Pen, floor: Floor, idle: np.ndarray) -> None:
    """Each idle server gets a ring, and one a word."""
    colors, radius = pen.page.colors, floor.servers[1][0]
    seats = floor.seats[idle]
    pen.dots("idle-halos", seats, radius + min(0.8, 0.5 * radius), colors.ink, alpha=0.18)
    ring = {"stroke": colors.ink, "width": min(0.34, 0.4 * radius)}
    pen.dots("idle-servers", seats, radius, colors.background, **ring)
    at = min(seats, key=lambda seat: abs(seat.imag - floor.box.y)) - radius - 1.2
    look = {"align": "right", "bold": True, "width": at.real - floor.box.left}
    # On its empty track, if that is wide enough.
    narrow = queue.TRACK * floor.customer < 1.6
    pen.text(at, say("idle"), LABEL if narrow else 1.2 * LABEL, plate=narrow, **look)
