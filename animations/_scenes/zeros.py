"""The zeros glide along their true paths as m grows."""

import math
from functools import partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes, Floats
from ..._drawing import plane
from ..._drawing.box import Box
from ..._drawing.key import Entry, sample
from ..._drawing.page import Page
from ..._drawing.text import significant
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._plane_view import View, add_count, add_key, draw_axes, draw_ticks, plane_and_panel
from .._scene import Scene
from .._staging import Draw, Story, staged
from .._timing import between, ease, ramp
from .growing import Paths, draw_szego

_MOST_SERVERS = 100_000
# More markers than this are one band at any size of film.
_MOST_MARKERS = 1024
# The m at which the first chapters end, and from which the teardrop and its corner are the point.
_STOPS, _CLOSING_IN = {"gliding": 4, "births": 10}, 32
_TEARDROP = (-0.42, 1.12, -0.57, 0.57)


def zeros(m: float = 256, *, title: str | bool = True) -> Scene:
    """The zeros glide along their true paths as m grows, born in pairs on the negative axis.

    Parameters
    ----------
    m
        The number of servers to end on, from 2 to 100,000.
    title
        As for `morph`.

    Examples
    --------
    >>> zeros(64).frame(1, size=(640, 360)).shape
    (360, 640, 3)
    """
    largest = checks.real("m", m, 2, _MOST_SERVERS)
    statement = say("Erlang’s zeros close in on the Szegő curve")
    if largest < _CLOSING_IN:
        statement = say("Erlang’s zeros move as servers are added")
    story = story_to(largest)
    return staged(partial(_build, story=story, largest=largest), story, title, statement)


def story_to(largest: float) -> Story:
    chapters = {
        "one": (2, say("With one server there is one zero, at 1")),
        "gliding": (
            5.5,
            say("Erlang’s formula extends between whole numbers of servers, so the zeros glide"),
        ),
    }
    if largest > _STOPS["gliding"]:
        chapters["births"] = (
            5.5,
            say("At each even number, a zero appears on the negative axis and splits in two"),
        )
    if largest > _STOPS["births"]:
        chapters["closing"] = (
            6.5,
            say("With more servers, Erlang’s zeros close in on the Szegő curve"),
        )
    if largest >= _CLOSING_IN:
        chapters["corner"] = (4.5, say("They close in most slowly near the corner at 1"))
    return Story(**chapters)


def servers_at(story: Story, largest: float, now: float) -> float:
    """Steady over the first births, and then growing by a steady ratio."""
    m = 1.0
    for name, stop in _STOPS.items():
        m = between(m, min(stop, largest), story.action(name, now, 0.15))
    share = story.action("closing", now)
    return largest if share == 1 else m * (largest / m) ** share


def view_at(story: Story, largest: float, box: Box, now: float) -> View:
    view = View.holding(box, (-1.15, 1.15, -1.06, 1.06))
    if largest < _CLOSING_IN:
        return view
    view = view.towards(View.holding(box, _TEARDROP), story.action("closing", now, 0.5) ** 1.5)
    reach = min(7 / math.sqrt(largest), 0.6)
    corner = View.holding(box, (1 - 1.25 * reach, 1 + 0.3 * reach, -0.25 * reach, reach))
    return view.towards(corner, ease(now - story.start["corner"], 0.4, 3.0))


def _build(page: Page, story: Story, largest: float) -> Draw:
    colors, (box, readout, key_room) = page.colors, plane_and_panel(page)
    meaning = say("the number of servers; $z$ is the complex utilization")
    write_count, paths = (
        add_count(page, readout, "m", meaning, colors.ink),
        Paths(roots.erlang_zeros, largest),
    )
    exact, model = (
        say("zeros of the exact formula’s denominator"),
        say("zeros of the morphing model’s $1 - z^m$"),
    )
    key = {
        "zeros": Entry(sample(colors.erlang, "o"), say("Erlang’s zeros"), exact),
        "roots": Entry(sample(colors.morphing, "o", hollow=True), say("Roots of unity"), model),
        "curve": Entry(
            sample(colors.szego), say("Szegő curve"), r"$|z\,e^{1-z}| = 1,\;\; |z| \leq 1$"
        ),
    }
    add_key(page, key_room, key)
    circle, curve = plane.circle_points(), roots.szego_curve(721)
    gap_words = say(
        "The widest gap: {gap}",
        gap=significant(float(roots.szego_distance(roots.erlang_zeros(largest)[1])), 2),
    )
    ruler = (
        readout._replace(height=3)
        if page.wide
        else readout.inset(left=readout.width - 17, bottom=1.6)
    )

    def draw(pen: Pen, now: float) -> None:
        m, view = servers_at(story, largest, now), view_at(story, largest, box, now)
        close_up = story.entered("corner", now)
        draw_axes(pen, view)
        around = plane.circle_points(view.window) if close_up else circle
        pen.line("unit-circle", view.place(around), colors.guide, 0.05, clip=box)
        draw_ticks(pen, view, [(0, "0")], -0.5 - 0.8j)
        draw_ticks(pen, view, [(1, "1")], 1 - 0.8j)
        draw_ticks(pen, view, [(-1, "−1")], -1.3 - 0.8j)
        drawn = ease(now - story.start.get("closing", np.inf), 0.1, 1.3)
        draw_szego(pen, view, plane.szego_points(view.window) if close_up else curve, drawn)
        exact = roots.erlang_zeros(m)
        trails = view.place(paths.trails(m, exact))
        pen.line(
            "trails", trails, colors.erlang, 0.06, alpha=0.4 * (1 - ramp(m, 10.0, 30.0)), clip=box
        )
        _draw_zeros(pen, view, m, exact, paths, 1 - 0.55 * close_up)
        if close_up:
            with pen.faded(story.entered("corner", now, 3.0)):
                _mark_gap(pen, view, exact[1], gap_words)
        write_count(pen, m)
        with pen.faded(story.entered("gliding", now) - story.entered("closing", now)):
            _draw_ruler(pen, ruler, m)
        pen.scenery.update(zeros=1, roots=1, curve=ease(drawn, 0.0, 0.3))

    return draw


def _draw_zeros(
    pen: Pen, view: View, m: float, exact: Complexes, paths: Paths, rings_alpha: float
) -> None:
    colors, size = pen.page.colors, plane.marker_size(m, view.scale * max(view.scale / 22, 1))
    ring, stroke = plane.ring_size(min(size, plane.marker_size(m, 1.5 * view.scale)))
    ringed = {"stroke": colors.morphing, "width": stroke, "clip": view.box}

    def seen(zeros: Complexes) -> Complexes:
        return view.place(
            plane.evenly(zeros[plane.in_window(zeros, view.window, 1 / view.scale)], _MOST_MARKERS)
        )

    _draw_ripples(pen, view.place(paths.birthplaces), m - paths.births, size)
    due, share = paths.swelling(m)
    pen.dots("unborn", view.place(0 * due - 1), share * ring / 2, None, alpha=share, **ringed)
    pen.dots("unborn", view.place(due), share * size / 2, colors.erlang, alpha=share)
    pen.dots(
        "morphing-zeros", seen(roots.morphing_zeros(m)), ring / 2, None, alpha=rings_alpha, **ringed
    )
    pen.dots("erlang-zeros", seen(exact), size / 2, colors.erlang, clip=view.box)


def _draw_ruler(pen: Pen, box: Box, m: float) -> None:
    """The whole numbers of servers, and m gliding between them."""
    colors, last = pen.page.colors, _STOPS["births"]
    ticks = complex(box.left + 0.4, box.top - 0.9) + np.linspace(0, box.width - 1.2, last)
    pen.line("ruler", ticks[[0, -1]], colors.guide, 0.07)
    pen.dots("whole-numbers", ticks, 0.13, colors.guide)
    for number, at in enumerate(ticks, start=1):
        pen.number(at - 1.1j, f"{number}", SMALL, color=colors.muted, align="center")
    pen.dots("knob", np.interp(m, np.arange(last) + 1, ticks), 0.36, colors.ink)


def _draw_ripples(pen: Pen, places: Complexes, ages: Floats, size: float) -> None:
    """A ring spreads from each of the first births, while they are slow enough to see."""
    for place, age in zip(places[:4], ramp(ages[:4], 0, 0.9), strict=True):
        if 0 < age < 1:
            look = {"stroke": pen.page.colors.erlang, "width": 0.08, "alpha": (1 - age) ** 2}
            pen.dots("birth", place, size / 2 + 1.6 * age, None, **look)


def _mark_gap(pen: Pen, view: View, zero: complex, words: str) -> None:
    curve = plane.szego_points(view.window)
    ends = view.place(np.array([zero, curve[np.nanargmin(abs(curve - zero))]]))
    pen.line("gap", ends, pen.page.colors.ink, 0.11, dashes=(0.3, 0.2))
    pen.dots("farthest", ends[0], 0.62, None, stroke=pen.page.colors.ink, width=0.1)
    # Inside the teardrop nothing else is drawn.
    pen.text(ends[1] - 0.8 - 0.7j, words, align="right", bold=True, width=12, lines=2, hang=True)
