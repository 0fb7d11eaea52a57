"""The flagship film: m parallel queues fuse into one fast queue as the utilization rises."""

from dataclasses import replace
from functools import partial

import numpy as np

from ...._common import checks, limits
from ...._drawing.layout.box import Box
from ...._drawing.layout.page import Page
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.queue import Floor, Look
from ...._drawing.theme.words import say
from ..._crowd import CROSSING, crowd_at, draw_customers, draw_floor, sweeps_of
from ..._pen import LABEL, READOUT, Pen
from ..._scene import Scene
from ..._staging import Draw, staged
from ..._timeline import Moment, Timeline, chapter
from .chart import build_chart
from .dial import DIAL_HEIGHT
from .model import Traffic, opening_seconds, rests_for
from .summary import build_summary

# More lanes than this have one label between them.
_MOST_LABELLED = 4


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
    m, seed = checks.whole("m", m, 1, limits.LANES), checks.seed(seed)
    statement = say("{m} queues morph into one fast queue", m=m)
    if m == 1:
        statement = say("With one server there is nothing to morph")
    return staged(partial(_build, m=m, seed=seed), timeline_for(m), title, statement)


def timeline_for(m: int) -> Timeline:
    """The cue ``fuse_k`` leads to rest number k, and ``rest_k`` stays there."""
    last = len(rests_for(m)) - 1
    alone = say("At first, {m} servers act like {m} separate queues", m=m)
    fewer = say("As traffic grows, they act like fewer, faster queues")
    verdict = say("This model is close, but its time is too low")
    if m == 1:
        alone = say("With almost no traffic, a customer is served at once")
        fewer = say("This queue is both the parallel and the fast one")
    if m == 2:
        verdict = say("For two servers the model is exact")
    fused, later = say("Near saturation: one queue, {m} times as fast", m=m), {"watch": 3.0}
    if last > 1:
        fused = say("Toward saturation, they fuse into one fast queue")
        later = {f"{cue}_{k}": s for k in range(2, last) for cue, s in (("fuse", 3.4), ("rest", 2))}
        later |= {f"fuse_{last}": 4.6, f"rest_{last}": 3.6}
    return Timeline(
        chapter(alone, work=opening_seconds(m), rest_0=1.2),
        chapter(fewer, fuse_1=4.4, rest_1=3.0),
        chapter(fused, **later).only_if(m > 1),
        chapter(
            verdict, axis=1.3, morphing=2.1, erlang=1.6, magnify=1.6, gap=0.6
        ).only_if(m > 1),
        chapter(
            say("Near saturation, {m} servers act like one fast server", m=m),
            pull_back=1.2, fast=2.0, compare=1.8, before=0.6, arrow=0.6, after=1.2,
        ).only_if(m > 1),
    )  # fmt: skip


def traffic_for(m: int, seed: int) -> Traffic:
    timeline, last = timeline_for(m), len(rests_for(m)) - 1
    starts = [0.0, *(timeline.end(f"fuse_{k}") for k in range(1, last + 1))]
    ends = [timeline.start(f"fuse_{k}") for k in range(1, last + 1)]
    ends.append(min(timeline.start("axis"), timeline.seconds))
    return Traffic(m, list(zip(starts, ends, strict=True)), seed)


def _first_floor(page: Page, traffic: Traffic) -> Floor:
    """From edge to edge of the frame, so that customers come and go out of sight."""
    m, width = traffic.m, page.whole.width
    room = page.body.inset(bottom=DIAL_HEIGHT + 0.4, top=0.8 if m > _MOST_LABELLED else 0)
    height = min(room.height, float(np.clip(0.18 * m, 0.62, 1.2)) * width)
    box = Box(0, room.y - height / 2, page.body.right, height)
    # A customer must be seen to cross the fast server, even in the shortest service.
    largest = min(0.125 * width, 5.6, 0.5 * width * traffic.shortest)
    whole, customer = queue.sizes_for(m, height, largest)
    fan_out, fan_in = (
        (0.05 * width, 0.22 * width),
        (box.right - max(0.13 * width, 0.16 * height), box.right - 1.6),
    )
    centre = fan_in[0] - max(1.1 * whole, 4.4)
    # Only the last line may outgrow its track, and those who walk in may not touch.
    longest = traffic.longest_separate_line()
    fitting = (centre - whole - fan_out[1]) / (longest + 0.5)
    spaced = traffic.headway * centre / CROSSING / 1.25
    customer = min(customer, min(fitting, spaced) / queue.PITCH)
    return Floor(box, m, whole, customer, fan_out, fan_out[1] + customer, centre, fan_in)


def _build(page: Page, m: int, seed: int) -> Draw:
    traffic, look = traffic_for(m, seed), Look.of(page.colors, "morphing")
    rests, first = traffic.rests, _first_floor(page, traffic)
    draw_chart, draw_summary = (
        build_chart(page, rests, replace(first, lanes=1)),
        build_summary(page, m),
    )
    fusions = [f"fuse_{k}" for k in range(1, len(rests))]

    def draw_queues(pen: Pen, now: Moment) -> None:
        number, share = divmod(sum(map(now.share, fusions)), 1)
        number = int(number)
        # The last track grows out of the frame, to hold its line.
        tail = between(first.tail, -first.tail / 2, ease(now.share(fusions[-1]), 0.85, 1.0))
        fusion = (rests[number + 1].lanes, share) if share else None
        floor = replace(first, lanes=rests[number].lanes, fusion=fusion, tail=tail)
        visits, speed = traffic.in_lanes(number), first.centre / CROSSING
        crowd = crowd_at(floor, visits, now.seconds, speed, page.whole.right)
        draw_floor(pen, floor, look, sweeps_of(crowd))
        draw_customers(pen, "customers", crowd, floor.customer, look.customer)
        until = fusions[number] if number < len(fusions) else None
        with pen.faded(now.shown(f"rest_{number}", until)):
            _write_speeds(pen, floor, m)

    def draw(pen: Pen, now: Moment) -> None:
        if alpha := now.shown(until="axis"):
            with pen.faded(alpha):
                draw_queues(pen, now)
        reached = sum(map(now.progress, fusions))
        rho = float(np.interp(reached, range(len(rests)), [rest.rho for rest in rests]))
        if alpha := now.shown("rest_0", until="before"):
            with pen.faded(alpha):
                draw_chart(pen, now, rho)
        draw_summary(pen, now)

    return draw


def _write_speeds(pen: Pen, floor: Floor, m: int) -> None:
    color, radius = pen.page.colors.morphing, floor.servers[1][0]
    if floor.lanes == 1 < m:
        at, words = floor.seats[0] + 1j * (radius + 1.9), say("{m}× as fast", m=m)
        width = 2 * (pen.page.body.right - at.real)
        pen.text(at, words, READOUT, color=color, align="center", bold=True, width=width)
        return
    speed = round(m / floor.lanes, 1)
    # A longer label would reach the ways out of the lower lanes.
    for seat in floor.seats[
        : floor.lanes if floor.lanes <= _MOST_LABELLED and speed % 1 == 0 else 1
    ]:
        at = seat + (radius + 0.45) * np.exp(0.3j) + 0.7j
        pen.number(at, f"{speed:g}×", 1.15 * LABEL, color=color, bold=True)
