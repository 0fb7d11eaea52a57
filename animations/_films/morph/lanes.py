"""The morph film's lanes: where they stand as they fuse, and who is in them."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...._drawing import say
from ...._drawing.layout import Box
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.queue import Floor, Look
from ..._crowd import CROSSING, crowd_at, sweeps_of
from ..._floor import draw_customers, draw_floor
from ..._kit import Frame, Moment, Panel
from .traffic import Traffic

# More lanes than this have one label between them.
_MOST_LABELLED = 4


def room_of(canvas: Panel) -> Box:
    left, right, bottom, top = canvas.window
    return Box(left, bottom, right - left, top - bottom)


def floors_for(traffic: Traffic, room: Box, beside: Box) -> list[Floor]:
    """Across the room; beside the chart; and the two parts of that, for before and after."""
    # They stand as their points do on the chart.
    parts = beside.columns(1, 1, gap=1.5) if beside.wide else beside.rows(1, 1.6, gap=1.5)[::-1]
    m, (light, heavy) = traffic.m, parts
    small = queue.sizes_for(
        m, light.height, min(0.17 * heavy.width, 0.46 * heavy.height), heavy.width / 36
    )
    large = queue.sizes_for(m, beside.height, 0.17 * beside.width, beside.width / 36)
    others = (beside, large), (light, small), (heavy, small)
    return [_across(room, traffic), *(queue.floor_in(box, m, *sizes) for box, sizes in others)]


def _across(room: Box, traffic: Traffic) -> Floor:
    """From edge to edge of the page, so that customers come and go out of sight."""
    m, width = traffic.m, room.left + room.right
    for_label = 2.0 if m > _MOST_LABELLED else 0.8
    box = Box(0, room.bottom, room.right, room.height).inset(top=for_label, bottom=0.4)
    # A customer must be seen to cross the fast server, even in the shortest service.
    largest = min(0.125 * width, 5.8, 0.5 * width * traffic.shortest)
    whole, customer = queue.sizes_for(m, box.height, largest)
    fan_out = 0.05 * width, 0.22 * width
    fan_in = box.right - max(0.13 * width, 0.16 * box.height), box.right - 1.6
    centre = fan_in[0] - max(1.1 * whole, 4.4)
    # Only the last line may outgrow its track, and those who walk in may not touch.
    fitting = (centre - whole - fan_out[1]) / (traffic.longest_separate_line() + 0.5)
    spaced = traffic.headway * centre / CROSSING / 1.25
    customer = min(customer, min(fitting, spaced) / queue.PITCH)
    return Floor(box, m, whole, customer, fan_out, fan_out[1] + customer, centre, fan_in)


def _moved(old: Floor, new: Floor, share: float) -> Floor:
    def part_way(name: str) -> Any:
        return between(np.array(getattr(old, name)), np.array(getattr(new, name)), share).tolist()

    sizes = "whole_radius", "customer", "fan_out", "tail", "centre", "fan_in"
    return replace(old, box=Box(*part_way("box")), **{name: part_way(name) for name in sizes})


def draw(
    frame: Frame, now: Moment, traffic: Traffic, floors: list[Floor], reached: float, rho: float
) -> None:
    """``reached`` is the number of a rest, or lies between two."""
    canvas, look = frame.canvas(), Look.of(frame.colors, "morphing")
    (first, beside, light, heavy), m, rests = floors, traffic.m, traffic.rests
    number, share, last = int(reached), reached % 1, len(rests) - 1
    # The last track grows out of the frame, to hold its line.
    floor = replace(first, tail=first.tail * (1 - 1.5 * ease(now.share(f"fuse_{last}"), 0.85, 1.0)))
    if now.share("aside"):
        floor = _moved(_moved(floor, beside, now.progress("aside")), heavy, now.progress("again"))
    fusion = (rests[number + 1].lanes, share) if share else None
    floor = replace(floor, lanes=rests[number].lanes, fusion=fusion)

    if live := now.shown(until="aside"):
        speed, edge = first.centre / CROSSING, first.box.right + room_of(canvas).left
        crowd = crowd_at(floor, traffic.in_lanes(number), now.seconds, speed, edge)
        # The simulation fades to the model's means.
        sweeps = [(lane, work, live * alpha) for lane, work, alpha in sweeps_of(crowd)]
        draw_floor(canvas, floor, look, sweeps + [(0, queue.WORK_LEFT, 1 - live)] * (live < 1))
        with frame.faded(2 * live):
            draw_customers(canvas, "customers", crowd, floor.customer, look.customer)
        if live < 1:
            line = np.append(floor.seats[0], floor.places(0, _room_in_line(floor)))
            with frame.faded(2 - 2 * live):
                canvas.dots(line, color=look.customer, size=2 * floor.customer)
    else:
        _draw_means(canvas, floor, look, rho)
    until = f"fuse_{number + 1}" if number < last else "aside"
    with frame.faded(resting := now.shown(f"rest_{number}", until)):
        if floor.lanes == 1 < m:
            top = floor.seats[0] + 1j * floor.whole_radius
            canvas.label(top, say("{m}× as fast", m=m), color="morphing", toward=1j, size=1.5)
        elif resting:
            _label_speed(canvas, floor, m, floor.lanes if floor.lanes <= _MOST_LABELLED else 1)
    if before := now.shown("before"):
        with frame.faded(before):
            _draw_means(canvas, light, look, rests[0].rho)
            _label_speed(canvas, light, m, 1)
            _label_speed(canvas, floor, m, 1)


def _label_speed(canvas: Panel, floor: Floor, m: int, count: int) -> None:
    speed, side = f"{round(m / floor.lanes, 1):g}×", np.exp(0.5j)
    for seat in floor.seats[:count]:
        rim = seat + floor.servers[1][0] * side
        canvas.label(rim, speed, color="morphing", toward=side, size=1.15)


def _room_in_line(floor: Floor) -> int:
    return int((floor.centre - floor.tail) / (queue.PITCH * floor.customer))


def _draw_means(canvas: Panel, floor: Floor, look: Look, rho: float) -> None:
    """Each lane holds its mean number, as far as its track reaches. One is never empty."""
    lanes, size = range(floor.lanes), floor.customer
    count = _room_in_line(floor)
    places = np.array([np.append(floor.seats[k], floor.places(k, count)) for k in lanes])
    there = ease(rho / (1 - rho) - np.arange(count + 1), 0.3, 0.7)
    there = there * ease(np.real(places) - floor.tail, -size / 4, 0.0)
    there[0, 0] = 1
    draw_floor(canvas, floor, look, [(k, queue.WORK_LEFT, there[k, 0]) for k in lanes])
    seen = there > 0
    canvas.dots(places[seen], color=look.customer, name="customers", size=2 * size * there[seen])
