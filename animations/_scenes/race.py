"""One stream of customers goes at once to parallel queues, a shared queue and a fast queue."""

from functools import partial
from typing import NamedTuple

import numpy as np

from ..._common import checks, limits
from ..._drawing import queue
from ..._drawing.box import Box
from ..._drawing.easing import between, ease
from ..._drawing.page import Page
from ..._drawing.queue import Floor, Look
from ..._drawing.words import say
from .._crowd import CROSSING, Crowd, crowd_at, draw_customers, draw_floor, sweeps_of
from .._pen import LABEL, READOUT, Pen
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment
from .race_chart import build_bars, build_means
from .race_model import MODELS, RaceModel, clock_at

# In ems: the height of a system's name, and of the strip for its clock.
_NAME, _CLOCK = 2.2, 2.4


class Row(NamedTuple):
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


def rows_on(page: Page, m: int) -> dict[str, Row]:
    """One above another, with their lines' heads level, so that the same customer is too."""
    body, rows = page.body, {}
    beside = body.width > 55
    words, finish = (0, body.right - 0.32 * body.width) if beside else (_NAME, body.right - 0.8)
    shares = np.array([1, 1, max(0.95 / m**0.5, 0.5 * beside)])
    heights = (body.height - 2.4 - 3 * words) * shares / shares.sum()
    whole, customer = queue.sizes_for(m, heights[0], 0.075 * finish, 0.8)
    fan = min(0.14 * finish, 0.6 * heights[0])
    head = finish - 2 * fan - whole / m**0.5 - 2.2
    for model, cell in zip(MODELS, body.rows(*heights + words, gap=1.2), strict=True):
        lanes, shared = 1 if model == "fast" else m, model == "erlang" and m > 1
        box, radius = Box(0, cell.bottom, finish, cell.height - words), whole / lanes**0.5
        # Separate lines run straight out of the frame.
        fan_out, centre = (-2.0, -1.0), head + radius + (queue.PITCH - 0.95) * customer
        if shared:
            fan_out, centre = (head + customer, head + fan), head + fan + 0.6 * radius
        fan_in = finish - 1.4 - fan, finish - 1.4
        floor = Floor(box, lanes, whole, customer, fan_out, -1.0, centre, fan_in, shared)
        name, clock = cell.inset(bottom=box.height).columns(1.1, 1, gap=1)
        if beside:
            clock = Box(finish + 2.6, box.y - _CLOCK / 2, body.right - finish - 2.6, _CLOCK)
            name = clock._replace(bottom=clock.top, height=_NAME)
        rows[model] = Row(floor, name, clock)
    return rows


def _build(page: Page, race: RaceModel) -> Draw:
    m, colors, (visits, marked) = race.m, page.colors, race.cut
    names, rows = queue.system_names(m), rows_on(page, m)
    shown = {model: race.shown(visits[model]) for model in MODELS}
    stays = {model: (v.left - v.joined)[marked] / race.service for model, v in visits.items()}
    speed = rows["fast"].floor.heads[0] / (0.85 * CROSSING)
    draw_means, draw_bars = build_means(page, race), build_bars(page, race)

    def draw_row(pen: Pen, now: Moment, model: str, followed: float) -> None:
        (floor, name, clock), look = rows[model], Look.of(colors, model)
        crowd = crowd_at(floor, shown[model], clock_at(now), speed, floor.box.right)
        # Those who have been served dwindle, so that they are not taken for a line.
        door = floor.centre + floor.servers[1][0]
        sizes = floor.customer * ease(crowd.points.real, door + 5, door)
        pale = colors.tint(look.customer, round(between(1, 0.3, followed), 2))
        # The fast server has no part in the idling.
        with pen.faded(1 - 0.75 * now.shown("idle") if model == "fast" else 1):
            draw_floor(pen, floor, look, sweeps_of(crowd))
            draw_customers(pen, f"{model}-customers", crowd, sizes, pale)
        # The name makes way for the clock.
        at = complex(name.left, between(clock.y, name.y, followed))
        scale = min(LABEL, 0.95 * name.width / max(1, *map(pen.width_of, names.values())))
        pen.text(at, names[model], scale, color=colors.model(model), bold=True, width=name.width)
        if followed:
            with pen.faded(followed):
                stay = (clock_at(now) - visits[model].joined[marked]) / race.service
                _draw_clock(pen, clock, model, stay, stays)
                _draw_marked(pen, floor, crowd, marked, stay > 0)

    def draw_idling(pen: Pen, now: Moment) -> None:
        moment, lanes = clock_at(now), shown["parallel"]
        busy = lanes.server[(lanes.started <= moment) & (moment < lanes.left)]
        if len(idle := np.setdiff1d(np.arange(m), busy)) and lanes.waiting(moment):
            with pen.faded(now.shown("idle")):
                _flag_idle(pen, rows["parallel"].floor, idle)
        if shown["erlang"].serving(moment) == m:
            floor = rows["erlang"].floor
            at = complex(floor.fan_out[0], between(floor.box.y, floor.box.top, 0.65))
            look = {"color": colors.erlang, "align": "right", "bold": True, "width": int(at.real)}
            pen.text(at, say("all busy"), READOUT, alpha=now.shown("busy"), **look)

    def draw(pen: Pen, now: Moment) -> None:
        if alpha := now.shown(until="run"):
            with pen.faded(alpha):
                for model in MODELS:
                    draw_row(pen, now, model, now.shown("walk_in", until="halt"))
                if now.shown("idle"):
                    draw_idling(pen, now)
        draw_means(pen, now)
        draw_bars(pen, now)

    return draw


def _draw_marked(pen: Pen, floor: Floor, crowd: Crowd, marked: int, has_come: bool) -> None:
    """Once served, they stay at the finish."""
    colors, radius = pen.page.colors, max(floor.customer, 0.45)
    finish = complex(floor.box.right - 0.4, floor.box.y)
    at = crowd.points[(crowd.who == marked) & (crowd.points.real < finish.real)]
    if has_come and not len(at):
        at = finish
    pen.dots("halo", at, 2.5 * radius, colors.simulation, alpha=0.22)
    pen.dots("marked", at, 1.25 * radius, colors.simulation, stroke=colors.ink, width=0.4 * radius)


def _draw_clock(pen: Pen, strip: Box, model: str, since: float, stays: dict[str, float]) -> None:
    """A bar that grows while the marked customer is in the system, and then its length."""
    color, unit = pen.page.colors.model(model), (strip.width - 4.2) / max(stays.values())
    bar = Box(strip.left, strip.y - 0.75, unit * float(np.clip(since, 0, stays[model])), 1.5)
    pen.box(f"{model}-clock", bar, color, 0.2)
    with pen.faded(ease(float(since - stays[model]), 0.0, 0.25)):
        at = complex(bar.right + 0.6, bar.y)
        pen.number(at, f"{stays[model]:.1f}", READOUT, color=color, bold=True)


def _flag_idle(pen: Pen, floor: Floor, idle: np.ndarray) -> None:
    """Each idle server gets a ring, and the first a word."""
    colors, radius = pen.page.colors, floor.servers[1][0]
    ring = {"stroke": colors.ink, "width": min(0.3, 0.4 * radius)}
    pen.dots("idle-servers", floor.seats[idle], radius, colors.background, **ring)
    word, at = say("idle"), floor.seats[idle[0]] + radius + 0.9
    width = min(1.1 * READOUT * pen.width_of(word), floor.box.right - at.real)
    pen.box("patch", Box(at.real - 0.6, at.imag - 1.1, width + 1, 2.2), colors.background)
    pen.text(at, word, READOUT, bold=True, width=width)
