"""Three systems race in three lanes. In each, one bar is the time that customers spend there."""

from functools import lru_cache, partial

import numpy as np

from ...._common import checks, limits
from ...._common.types import Complexes, Floats
from ...._drawing import say
from ...._drawing.layout import Box, choose_title, percent
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.queue import Floor, Look
from ..._crowd import Crowd, crowd_at, sweeps_of
from ..._floor import draw_customers, draw_floor
from ..._kit import Frame, Moment, Panel, Scene, chapter, film
from .model import LONGEST_STAY, MODELS, Race, simulate

# In ems: the room for the longest name, for a bar's number, and for the way out of a server.
_NAME, _NUMBER, _EXIT = 19, 6, 2.8
# In ems: a bar's thickness, how far a customer walks in a second, and the room for servers alone.
_BAR, _WALK, _SERVERS = 3.3, 16, 9
_SQUARE = np.array([0, 1, 1 + 1j, 1j, 0]) - 0.5j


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
    same = say("The same customers go to all three, at {rho} utilization", rho=percent(rho))
    follow = say("Follow one customer: how long do they stay in each?")
    idle = say("With separate lines, a server can idle while others queue")
    means = say("Over many customers, each mean approaches its exact value")
    verdict = say("The fast server wins on service, not on waiting", m=m)
    wins = say("One line beats many, and one fast server wins")
    heat = say("With one server, the race is a dead heat")
    return film(
        chapter(same, flow=3.8),
        chapter(follow, line_up=1.0, stay=LONGEST_STAY, finish=0.6),
        chapter(idle, halt=1.6, idle=0.7, busy=0.7).only_if(m > 1),
        chapter(means, goals=1.2, run=4.7, totals=0.6),
        chapter(verdict, split=1.4, parts=2.6).only_if(m > 1),
        title=choose_title(title, wins if m > 1 else heat),
    )(partial(_draw, m=m, rho=rho, seed=checks.seed(seed)))


def _draw(frame: Frame, now: Moment, m: int, rho: float, seed: int) -> None:
    # The simulation's clock starts with the marked customer, and slows to a halt at the idling.
    start, halting = now.span("stay")[0], now.share("halt")
    brakes, stands = now.span("halt" if m > 1 else "finish")
    first_still = now.span("flow")[1] + 0.6 - start
    race = simulate(m, rho, seed, first_still, (brakes + stands) / 2 - start)
    clock = (between(brakes, stands, halting - halting**2 / 2) if halting else now.seconds) - start
    # The queues have all the room that the names leave, and twice make way for the bars.
    _, right, bottom, top = frame.canvas().window
    narrow = 3 + 0.3 * right
    line = now.value(max(right - _NAME, narrow), line_up=narrow, goals=_SERVERS)
    lanes = Box(0, bottom, line, top - bottom).inset(bottom=0.3, top=0.6)
    floors = _floors(lanes, m, min(right / 14, 2.8))
    crowds = _draw_queues(frame, now, race, floors, clock)
    tips = _draw_bars(frame, now, race, floors, clock)
    if shown := now.shown("line_up", until="goals"):
        with frame.faded(shown):
            _draw_marked(frame.canvas(), race, floors, crowds, tips, clock)
    if m > 1 and now.shown("idle", until="goals"):
        _draw_idling(frame, now, race, floors, clock)


@lru_cache(maxsize=4)
def _floors(room: Box, m: int, largest: float) -> list[Floor]:
    """One above another, from the page's left edge up to the starting line."""
    lanes = room.rows(1, 1, max(m**-0.5, 0.7), gap=1.2)
    whole, customer = queue.sizes_for(m, lanes[0].height, largest, 0.7)
    floors = []
    for model, lane in zip(MODELS, lanes, strict=True):
        count, shared = 1 if model == "fast" else m, model == "erlang" and m > 1
        centre = room.right - _EXIT - whole / count**0.5
        fan_out = (centre - 4, centre - 0.6) if shared else (-2, -1)
        floors.append(Floor(lane, count, whole, customer, fan_out, -2, centre, None, shared))
    return floors


def _draw_queues(
    frame: Frame, now: Moment, race: Race, floors: list[Floor], clock: float
) -> list[Crowd]:
    canvas, shown, crowds = frame.canvas(), now.shown(until="goals"), []
    followed = now.shown("line_up", until="halt" if floors[0].lanes > 1 else "goals")
    for model, floor, visits in zip(MODELS, floors, race.visits, strict=True):
        look = Look.of(frame.colors, model)
        if not shown:
            draw_floor(canvas, floor, look, [])
            continue
        crowds.append(crowd := crowd_at(floor, visits, clock, _WALK, floor.box.right))
        draw_floor(canvas, floor, look, sweeps_of(crowd._replace(taken_up=shown * crowd.taken_up)))
        # They dwindle out of sight before the bars, and are pale beside the marked one.
        radii = shown * floor.customer * ease(floor.box.right - crowd.points.real, 1.0, 1.8)
        color = frame.colors.tint(look.customer, 1 - followed / 2)
        draw_customers(canvas, f"{model}-customers", crowd, radii, color)
    return crowds


def _draw_marked(
    canvas: Panel, race: Race, floors: list[Floor], crowds: list[Crowd], tips: Complexes, t: float
) -> None:
    """In a line that runs out of sight they are at its edge. Once served, they go to their time."""
    places = []
    for floor, crowd, visits, tip in zip(floors, crowds, race.visits, tips, strict=True):
        lane, _, _, left = (column[race.marked] for column in visits)
        least = between(-2, 1.2, ease(t, -0.4, 0.0))
        x = crowd.points[crowd.who == race.marked].real.max(initial=least)
        if t > left:  # they set off from the server's far side
            x = floor.centre + floor.servers[1][lane] + 1.1 * floor.customer
        places.append(between(floor.way(lane, x), tip - 1.5, ease(t - left, 0.0, 0.6)))
    canvas.dots(places, color="background", size=2.2)
    canvas.dots(places, name="marked", size=1.9)
    canvas.dots(places, color="simulation", size=1.4)


def _draw_idling(frame: Frame, now: Moment, race: Race, floors: list[Floor], clock: float) -> None:
    canvas, (lanes, pool, _), floor = frame.canvas(), race.visits, floors[1]
    busy = lanes.server[(lanes.started <= clock) & (clock < lanes.left)]
    idle, width = np.delete(floors[0].seats, busy), 2 * floor.servers[1][0]
    with frame.faded(now.shown("idle", until="goals") * (lanes.waiting(clock) > 0)):
        rings = canvas.dots(idle, name="idle-servers", size=width + 0.5)
        canvas.dots(idle, color="background", size=width - 0.2)
        canvas.label(rings, say("idle"), toward=-1)
    with frame.faded(now.shown("busy", until="goals") * (pool.serving(clock) == floor.lanes)):
        at = complex(floor.fan_out[0] + 1, floor.box.y + floor.box.height / 3)
        canvas.label(at, say("all busy"), toward=-1, color="erlang")


def _bar(start: complex, length: float, thickness: float = _BAR) -> Complexes:
    return start + length * _SQUARE.real + 1j * thickness * _SQUARE.imag


def _write_number(canvas: Panel, after: complex, digits: str, color: str) -> None:
    """Level with that point. A label that chose its own place would step out of line."""
    canvas.label(after + 0.6 + 0.62 * len(digits), digits, toward=0, color=color, size=1.5)


def _draw_bars(
    frame: Frame, now: Moment, race: Race, floors: list[Floor], clock: float
) -> Complexes:
    """The marked customer's clocks, which become the running means, and then the exact ones."""
    canvas, (count, means) = frame.canvas(), race.running(now.progress("run", 0.2))
    clocks = np.minimum(race.means[0], max(clock, 0) / race.service)
    times = now.value(clocks, goals=means, split=race.exact)
    reach = np.maximum(race.means.max(axis=1), race.exact[0])
    longest = now.value(race.means[0].max(), goals=reach.max(), totals=reach[-1])
    doors = np.array([complex(floor.box.right, floor.box.y) for floor in floors])
    starts = np.linspace(doors[0], doors[-1], 3) - 0.9j
    right, names = canvas.window[1], queue.system_names(floors[0].lanes)
    unit = (right - _NUMBER - starts[0].real) / longest
    timed, aimed = now.shown("stay", until="goals"), now.shown("run", until="split")
    heads = now.value(doors, line_up=starts + 1j * (_BAR / 2 + 1.85)) - 0.75
    for model, head, start, time, exact in zip(
        MODELS, heads, starts, times, race.exact, strict=True
    ):
        color = frame.colors.model(model)
        canvas.label(head, names[model], toward=1, color=color)
        if time:
            canvas.area(_bar(start, unit * time), color=color, name=f"{model}-time", opacity=1)
        if timed:
            with frame.faded(timed):
                _write_number(canvas, start + unit * time, f"{time:.1f}", color)
        if aimed:
            with frame.faded(aimed):
                goal = _bar(start, unit * exact, _BAR + 0.6)
                canvas.curve(goal, color=color, name=f"{model}-exact", size=0.6, dash=True)
        if shown := now.shown("totals"):
            with frame.faded(shown):
                total = f"{exact:.{1 if exact >= 10 else 2}f}"
                _write_number(canvas, start + unit * max(time, exact), total, color)
    if aimed:  # a readout would take a strip from the lanes for the whole film
        with frame.faded(aimed):
            at = complex(right - 11.5, floors[0].box.top - 1.2)
            canvas.label(at, say("Customers"), toward=-1, color="muted")
            _write_number(canvas, at, f"{count:,}", "ink")
    if now.share("split"):
        _draw_waits(frame, now, starts, unit * race.waits, unit)
    return starts + unit * times


def _draw_waits(frame: Frame, now: Moment, starts: Complexes, waits: Floats, unit: float) -> None:
    canvas, green = frame.canvas(), frame.colors.tint(frame.colors.simulation, 0.3)
    for model, start, wait in zip(MODELS, starts, waits, strict=True):
        hollow = _bar(start + 0.15, max(wait * now.progress("split") - 0.15, 0), _BAR - 0.3)
        canvas.area(hollow, color=green, name=f"{model}-wait", opacity=1)
    with frame.faded(now.shown("parts")):
        # The first word is in its part of the bar, if that has room.
        inside, under = waits[0] > 10, starts[0] - 0.5j * _BAR
        at = (starts[0] if inside else under) + waits[0] / 2
        canvas.label(at, say("waiting"), toward=0 if inside else -1j)
        canvas.label(under + waits[0] + unit / 2, say("in service"), toward=-1j, color="guide")
        shared = _bar(starts[2], waits[1])[1:3]
        canvas.curve(shared, color="erlang", name="shared-wait", size=0.8, dash=True)
