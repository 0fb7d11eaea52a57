"""The zeros glide along their true paths as m grows."""

import math
from functools import partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes, Floats
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.layout.text import significant
from ..._drawing.marks import shapes
from ..._drawing.marks.easing import between, ease, ramp
from ..._drawing.marks.shapes import Window
from ..._drawing.theme.words import say
from .. import _plane_view as stage
from .._pen import LABEL, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment, Timeline, chapter
from .growing import Paths, draw_szego, grown_from_one, name_szego

_MOST_SERVERS = 100_000
# More markers than this are one band at any size of film.
_MOST_MARKERS = 1024
# The m at which the first cues end, and from which the teardrop and its corner are the point.
_STOPS, _CLOSING_IN = {"second": 2, "glide": 4, "births": 10}, 32
# The second holds the teardrop, and the trails that lead to it.
_DISC, _TEARDROP = (-1.2, 1.2, -1.08, 1.08), (-1.04, 1.14, -0.74, 0.74)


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
    return staged(partial(_build, largest=largest), timeline_to(largest), title, statement)


def timeline_to(largest: float) -> Timeline:
    glide = say("Between whole numbers of servers, the zeros glide")
    if largest == 2:
        glide = say("With two servers there is a second zero, at −1")
    births = say("At each even number, a new zero appears and splits")
    closing = say("With more servers, they close in on the Szegő curve")
    corner = say("They close in most slowly near the corner at 1")
    return Timeline(
        chapter(say("With one server there is one zero, at 1"), circle=1.0, one=0.4),
        chapter(glide, second=0.5, glide=4.0),
        chapter(births, births=4.5).only_if(largest > _STOPS["glide"]),
        chapter(closing, closing=5.1, names=0.4).only_if(largest > _STOPS["births"]),
        chapter(corner, zoom=2.2, gaps=0.9, gap=0.4).only_if(largest >= _CLOSING_IN),
    )


def servers_at(now: Moment, largest: float) -> float:
    """Steady over the first births, and then growing by a steady ratio."""
    m = 1.0
    for cue, stop in _STOPS.items():
        m = between(m, min(stop, largest), now.progress(cue, 0.12))
    share = now.progress("closing", 0.25)
    return largest if share == 1 else m * (largest / m) ** share


def view_at(now: Moment, largest: float, room: Box) -> View:
    view = View.holding(room, _DISC)
    if largest < _CLOSING_IN:
        return view
    view = view.towards(View.holding(room, _TEARDROP), now.progress("closing") ** 2)
    reach = min(9 / math.sqrt(largest), 0.6)
    scale = min(room.height / 0.92, room.width / 1.3) / reach
    # The corner is low on the right, where the curve's lower half misses the caption.
    corner = View(room, 1 + complex(3 - room.width / 2, 0.4 * room.height) / scale, scale)
    return view.towards(corner, now.progress("zoom"))


def _build(page: Page, largest: float) -> Draw:
    colors, room, paths = page.colors, stage.plane_room(page), Paths(roots.erlang_zeros, largest)
    circle, curve = shapes.circle_points(), roots.szego_curve(721)
    last = roots.erlang_zeros(largest)
    gap = significant(float(roots.szego_distance(last[1])), 2)

    def draw_names(pen: Pen, now: Moment, view: View) -> None:
        with pen.faded(now.shown("glide", until="closing")):
            look = {"color": colors.erlang, "align": "center", "bold": True, "width": 11}
            pen.text(view.place(0.22 + 0.16j), say("Erlang’s zeros"), LABEL, **look)
            at, align = view.place(-1) - 1.5, "right"
            if at.real - room.left < 11:
                at, align = complex(room.left, page.body.top - 1.2), "left"
            look = {"color": colors.morphing, "align": align, "bold": True, "width": 11}
            pen.text(at, say("Roots of unity"), LABEL, **look)
        with pen.faded(now.shown("names", until="zoom")):
            name_szego(pen, view)

    def draw(pen: Pen, now: Moment) -> None:
        m, view, close_up = servers_at(now, largest), view_at(now, largest, room), now.share("zoom")
        exact = roots.erlang_zeros(m)
        with stage.filling_the_frame(pen, room) as frame:
            window = view.window(frame)
            around = grown_from_one(circle, between(0.08, 1, now.progress("circle", 0.3)))
            # The circle goes as the camera goes in.
            with pen.faded(ease(now.share("closing"), 0.45, 0.2) if largest >= _CLOSING_IN else 1):
                stage.draw_circle(pen, view, around)
            if alpha := now.shown(until="zoom"):
                trails, pale = paths.trails(m, exact), colors.tint(colors.erlang, 0.35)
                pen.line("trails", view.place(trails), pale, 0.16, alpha=alpha)
            stage.draw_origin_and_one(pen, view)
            if grown := now.progress("gaps"):
                _draw_gaps(pen, view, window, exact, grown)
            _draw_ripples(pen, view.place(paths.birthplaces), m - paths.births)
            _draw_zeros(pen, view, window, m, exact, paths, now.progress("zoom"))
            drawn = ease(now.share("closing"), 0.0, 0.22)
            draw_szego(pen, view, shapes.szego_points(window) if close_up else curve, drawn)
        draw_names(pen, now, view)
        if alpha := now.shown("gap"):
            with pen.faded(alpha):
                _mark_gap(pen, view, window, exact[1], say("The widest gap: {gap}", gap=gap))
        stage.write_count(pen, "m", m, largest, colors.ink)

    return draw


def _draw_zeros(
    pen: Pen, view: View, window: Window, m: float, exact: Complexes, paths: Paths, close_up: float
) -> None:
    # Near the corner the zeros are far apart.
    color, size = pen.page.colors.erlang, between(stage.dot_size(m, view), 0.8, close_up)

    def seen(zeros: Complexes) -> Complexes:
        near = zeros[shapes.in_window(zeros, window, 1 / view.scale)]
        return view.place(shapes.evenly(near, _MOST_MARKERS))

    due, share = paths.swelling(m)
    stage.draw_rings(pen, "unborn", view.place(0 * due - 1), size, alpha=share)
    pen.dots("unborn", view.place(due), share * size / 2, color, alpha=share)
    # Once the rings are many they would only mark the circle, so they go.
    if strength := ramp(m, 30.0, 14.0):
        stage.draw_rings(pen, "morphing-zeros", seen(roots.morphing_zeros(m)), size, alpha=strength)
    pen.dots("erlang-zeros", seen(exact), size / 2, color)


def _draw_ripples(pen: Pen, places: Complexes, ages: Floats) -> None:
    """A ring spreads from each of the first births, while they are slow enough to see."""
    for place, age in zip(places[:4], ramp(ages[:4], 0, 0.9), strict=True):
        if 0 < age < 1:
            look = {"stroke": pen.page.colors.erlang, "width": 0.22, "alpha": (1 - age) ** 2}
            pen.dots("birth", place, 0.55 + 3.4 * age, None, **look)


def _nearest_on_curve(window: Window, zeros: Complexes) -> Complexes:
    curve = shapes.szego_points(window)
    return curve[np.nanargmin(abs(curve - zeros[:, None]), axis=1)]


def _draw_gaps(pen: Pen, view: View, window: Window, exact: Complexes, grown: float) -> None:
    """From each zero in sight to the curve."""
    zeros = exact[shapes.in_window(exact, window, -1 / view.scale)]
    lines = shapes.joined(zeros, between(zeros, _nearest_on_curve(window, zeros), grown))
    pen.line("gaps", view.place(lines), pen.page.colors.tint(pen.page.colors.erlang, 0.55), 0.16)


def _mark_gap(pen: Pen, view: View, window: Window, zero: complex, words: str) -> None:
    ink, zeros = pen.page.colors.ink, np.array([zero])
    ends = view.place(np.append(zeros, _nearest_on_curve(window, zeros)))
    pen.line("gap", ends, ink, 0.2)
    pen.dots("farthest", ends[0], 0.62, pen.page.colors.erlang, stroke=ink, width=0.2)
    # Inside the teardrop nothing else is drawn.
    look = {"align": "right", "bold": True, "width": min(int(ends[1].real) - 2, 20), "lines": 2}
    pen.text(ends[1] - 0.8 - 1j, words, 1.2 * LABEL, hang=True, **look)
