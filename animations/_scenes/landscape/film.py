"""The hockey stick turns out to be the cut edge of a landscape, whose poles are Erlang's zeros."""

from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from .... import queues
from ...._common import checks
from ...._common.types import Complexes
from ...._drawing.layout.page import Page
from ...._drawing.layout.text import percent
from ...._drawing.marks import curves, shapes
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.ground import BACK, CEILING, LEFT, RIGHT, Ground, ridge_look
from ...._drawing.marks.relief import Eye
from ...._drawing.theme.themes import SMALL
from ...._drawing.theme.words import formula, say
from ..._pen import Pen
from ..._scene import Scene
from ..._staging import Draw, staged
from ..._timeline import Moment, Timeline, chapter
from .camera import Shot, shot_at, shots_on

_MOST_SERVERS = 16
# The heights of the contour map, and the strength of colour above each.
_LEVELS, _TINTS = (0.5, 0.8, 1.1, 1.35, 1.75, 2.4, 3.4), (0.1, 0.16, 0.25, 0.36, 0.49, 0.63, 0.8)
# In ems: the room for words beside the map.
_MARGIN = 15


def landscape(m: int = 5, *, title: str | bool = True) -> Scene:
    """The hockey stick turns out to be the cut edge of a landscape, whose poles are the zeros.

    Parameters
    ----------
    m
        Servers: a whole number from 2 to 16.
    title
        As for `morph`.

    Examples
    --------
    >>> len(landscape().chapters)
    6
    """
    m = checks.whole("m", m, 2, _MOST_SERVERS)
    statement = say("The hockey stick is the flank of a pole")
    return staged(partial(_build, m=m), timeline_for(m), title, statement)


def timeline_for(m: int) -> Timeline:
    stick = say("With {m} servers, the time is a hockey stick", m=m)
    axis = say("Erlang’s formula goes on, below 0 and beyond 100%")
    tilt = say("Make the utilization complex: the curve edges a landscape")
    mirror = say("The near half mirrors it: {m} poles in all", m=m)
    dots = say("These poles are the denominator’s zeros: Erlang’s zeros")
    return Timeline(
        chapter(stick, stick=3.0, name_stick=0.4),
        chapter(axis, axis=3.1, name_parts=0.4),
        chapter(tilt, tilt=4.2, name_poles=1.3),
        chapter(mirror, mirror=3.1, name_ends=0.4),
        chapter(say("Now look down on it from above"), above=3.6, name_map=0.4),
        chapter(dots, clear=1.5, name_dots=1.5),
    )


def _build(page: Page, m: int) -> Draw:
    colors, ground = page.colors, Ground(m)
    shots, caps, regions = shots_on(page), ground.caps(), ground.regions(_LEVELS)
    closest = shots["tilt"].eye(ground)
    # It takes a second to sample, and half of the chapters have no use for it.
    relief = cache(partial(ground.relief, colors, closest, page.pixels_per_em))
    loads = curves.loads(m)
    rho = np.linspace(0, np.interp(-1 / CEILING, -1 / queues.stretch(m, loads), loads), 400)
    stick = queues.stretch(m, rho)
    (ridge_color, ridge_alpha), rim = ridge_look(ground, colors), colors.tint(colors.erlang, 0.45)

    @lru_cache(maxsize=1)
    def ridges_seen(eye: Eye, front: float) -> Complexes:
        return ground.ridges(relief(), eye, front)

    def draw(pen: Pen, now: Moment) -> None:
        shot = shot_at(now, shots)
        eye, front = shot.eye(ground), shot.front
        solid = ease(now.share("tilt"), 0.0, 0.27)
        gone = now.progress("clear")
        # From above, shadows would hide the symmetry, so the ground gives way to a contour map.
        mapped = ease(eye.tilt, 1.42, np.pi / 2 - 0.01)
        with pen.faded(solid * (mapped < 1)):
            if solid * (mapped < 1):
                pen.picture(
                    "ground", relief().bounds(eye, front), partial(relief().pixels, eye, front)
                )
                pen.line("ridges", ridges_seen(eye, front), ridge_color, 0.045, alpha=ridge_alpha)
        with pen.faded(mapped):
            _draw_map(pen, eye, regions, gone)
        with pen.faded(1 - gone):
            _draw_cut(pen, shot, eye, ground, now.shown("axis"))
            with pen.faded(solid):
                for cap in caps:
                    if cap.imag.max() > front:
                        top = eye.place(cap.real + 1j * np.maximum(cap.imag, front), CEILING)
                        pen.line("cap", top, rim, 0.06, fill=colors.erlang)
        drawn = 1 + round((len(rho) - 1) * now.progress("stick", 0.3) ** 0.6)
        x, height = rho[:drawn], stick[:drawn]
        with pen.faded(ease(front, -0.06, 0.0)):
            end = between(x[-1], 1, now.shown("name_stick"))
            under = eye.place(np.r_[0, x, end, end], np.r_[0, height, height[-1], 0])
            pen.area("real-utilizations", under, colors.tint(colors.erlang, 0.38))
        points = eye.place(x, height)
        if front < 0 and mapped < 1:
            points[~relief().in_sight(eye, front, x, np.zeros(1), height)[0]] = np.nan
        with pen.faded(gone):
            _draw_axes_and_circle(pen, eye)
        pen.line("hockey-stick", points, colors.ink, 0.28)
        _draw_scales(pen, shot, eye, now)
        _name_the_peaks(pen, eye, ground, now, points[np.searchsorted(height, 1.3) - 1])
        _draw_plan(pen, eye, ground, now, gone)

    return draw


def _draw_map(pen: Pen, eye: Eye, regions: list[Complexes], gone: float) -> None:
    """As the ground goes, a faint trace of its peaks stays."""
    colors, corners = (
        pen.page.colors,
        np.array([LEFT, RIGHT, RIGHT, LEFT]) + 1j * BACK * np.array([-1, -1, 1, 1]),
    )
    # A projector loses the darkest shades.
    least = 0.1 * colors.dark * (1 - gone)
    lowest = colors.tint(colors.erlang, least + 0.05 * (1 - gone))
    pen.area("map", eye.place(corners, 1), lowest, alpha=1 - gone)
    for region, level, tint in zip(regions, _LEVELS, _TINTS, strict=True):
        left = 0.6 * (tint - 0.1) * (level > 1)
        color = colors.tint(colors.erlang, least + between(tint, left, gone))
        pen.area("map", eye.place(region, level), color, alpha=1 if level > 1 else 1 - gone)


def _draw_cut(pen: Pen, shot: Shot, eye: Eye, ground: Ground, alpha: float) -> None:
    """The face of the cut, and its edge. While the cut is on the real axis, that is |R|/S there."""
    colors, x = pen.page.colors, np.linspace(shot.left, shot.right, 1600)
    edge = eye.place(x + 1j * shot.front, ground.height(x, shot.front))
    feet = eye.place(x[[-1, 0]] + 1j * shot.front)
    pen.area("face", np.append(edge, feet), colors.tint(colors.guide, 0.16), alpha=alpha)
    alpha *= ease(eye.tilt, np.pi / 2, 1.3)
    pen.line("cut", edge, colors.muted, 0.08, alpha=alpha)


def _draw_scales(pen: Pen, shot: Shot, eye: Eye, now: Moment) -> None:
    """The axes of the chart, which go on as the edges of the ground."""
    colors, width = pen.page.colors, pen.page.body.width
    tick: dict[str, Any] = {"color": colors.muted, "align": "center"}
    foot, middle = eye.place(shot.left), eye.place((shot.left + shot.right) / 2) - 2.6j
    with pen.faded(now.shown(until="mirror")):
        frame = np.array([eye.place(shot.left, CEILING), foot, eye.place(shot.right)])
        pen.line("axes", frame, colors.guide, 0.07)
        for height in (1, 3, 5):
            at = eye.place(shot.left, height)
            pen.line("tick", at - np.array([0, 0.3]), colors.guide, 0.07)
            pen.number(at - 0.9, str(height), SMALL, **tick)
        old, new = now.shown(until="tilt"), now.shown("tilt")
        for x in (-1, -0.5, 0, 0.5, 1):
            with pen.faded(ease(x - shot.left, -0.06, 0.0)):
                at = eye.place(x)
                pen.line("tick", at - np.array([0, 0.3j]), colors.guide, 0.07)
                pen.number(at - 1.1j, percent(x), SMALL, alpha=old, **tick)
                pen.number(at - 1.1j, f"{x:g}".replace("-", "−"), SMALL, alpha=new, **tick)
        look = {"align": "center", "width": width}
        pen.text(middle, curves.utilization_name(), alpha=old, **look)
        pen.text(middle, say("Real part of the complex utilization $z$"), alpha=new, **look)
        at = frame[0] - 1.2 + 1.5j
        pen.text(at, curves.stretch_name(), alpha=now.shown(until="axis"), width=0.8 * width)
        pen.text(at, say("$|R|/S$, cut off at 5"), alpha=now.shown("axis"), width=8.5)
        with pen.faded(ease(eye.tilt, 0.25, 0.38)):
            # It runs along the ground's edge, and up to its name above the skyline.
            ends = eye.place(RIGHT + 1j * np.array([0, BACK]), np.array([0, 0.8])) + 0.7
            pen.arrows("depth", ends[:1], ends[1:], colors.guide, 0.12)
            above = complex(pen.page.body.right, ends[1].imag + 1.5)
            pen.text(above, say("Im $z$, into the page"), SMALL, align="right", width=4.6, lines=3)


def _name_the_peaks(pen: Pen, eye: Eye, ground: Ground, now: Moment, knee: complex) -> None:
    colors, wide = pen.page.colors, pen.page.wide
    with pen.faded(now.shown("name_parts", until="tilt")):
        look: dict[str, Any] = {"align": "center", "width": 0.28 * pen.page.body.width}
        if ground.notch is not None:
            notch = eye.place(ground.notch, 1.1) + 0.9j
            pen.text(notch, say("$R$ passes through 0"), SMALL, color=colors.muted, **look)
        beyond = eye.place(1.13, 3.9) + 0.4
        room = {"width": round(pen.page.body.right - beyond.real), "lines": 3}
        pen.text(beyond, say("no steady state"), SMALL, color=colors.muted, **room)
        pen.text(eye.place(0.45, 0.5), say("real queues"), **look)
        pen.text(
            eye.place(LEFT) + 0.5 + 0.8j, say("no real queue"), SMALL, color=colors.muted, width=8.5
        )
    with pen.faded(now.shown("name_poles", until="mirror")):
        top = eye.place(1, CEILING)
        pen.remark(top, say("The pole at 1"), 2.2j if wide else 1.8j, width=9)
        others = ground.poles[1:]
        peak = eye.place(others[others.imag.argmax()], CEILING)
        words = say("Poles that no queue can reach")
        look = {"color": colors.erlang, "align": "left", "width": 9.5, "lines": 2}
        pen.remark(peak + 0.05 * eye.scale, words, 2.2 + 0.4j if wide else 0.8 + 3.6j, **look)
    with pen.faded(now.shown("name_ends", until="above")):
        pen.number(eye.place(0, 1) + 0.5 + 1.1j, percent(0), align="center", bold=True)
        pen.number(eye.place(1, CEILING) + 1.4j, percent(1), align="center", bold=True)
    for since, until, shift, align in (
        ("name_stick", "axis", -3.5 + 3.5j, "right"),
        ("name_ends", "above", -0.5 - 2.6j, "center"),
    ):
        with pen.faded(now.shown(since, until)):
            pen.remark(knee, say("The hockey stick"), shift, align=align, width=11)


def _draw_axes_and_circle(pen: Pen, eye: Eye) -> None:
    colors = pen.page.colors
    axes = eye.place(np.array([LEFT, RIGHT, np.nan, -BACK * 1j, BACK * 1j]))
    pen.line("axes", axes, colors.faint, 0.06)
    pen.line("unit-circle", eye.place(shapes.circle_points()), colors.guide, 0.08)
    for x, name, shift in ((-1, "−1", -0.9), (0, "0", -0.6), (1, "1", 1.0)):
        pen.number(eye.place(x) + shift - 0.9j, name, SMALL, color=colors.muted, align="center")
    at = eye.place(np.exp(-0.25j * np.pi)) + 0.5 - 0.7j
    pen.text(at, say("Unit circle"), SMALL, color=colors.muted, width=7)


def _draw_plan(pen: Pen, eye: Eye, ground: Ground, now: Moment, gone: float) -> None:
    """What is left when the ground has gone: the picture of the figure `zeros`."""
    page, colors, m = pen.page, pen.page.colors, len(ground.poles)
    with pen.faded(gone):
        pen.dots("erlang-zeros", eye.place(ground.poles), 0.5, colors.erlang)
    with pen.faded(now.shown("name_map")):
        words = say("real queues")
        pen.text(eye.place(0.5) - 1.1j, words, SMALL, align="center", width=8.5)
        at, width = complex(page.body.right - _MARGIN, page.body.y + 2), _MARGIN
        if not page.wide:
            at, width = complex(page.body.left, eye.place(BACK * 1j).imag + 2), page.body.width
        look = {"width": width, "lines": 3 if page.wide else 1, "hang": True}
        for alpha, name in (
            (now.shown(until="name_dots"), say("The {m} poles of $R(z)$", m=m)),
            (now.shown("name_dots"), curves.erlang_zeros_name(m)),
        ):
            pen.text(at, name, 1.15, color=colors.erlang, bold=True, alpha=alpha, **look)
    if page.wide:
        # Erlang's, whose denominator has a factor for each pole.
        exact = formula(r"\dfrac{R}{S} = 1 - \dfrac{z^m}{(z - z_1) \cdots (z - z_m)}")
        at = complex(page.body.right - _MARGIN, page.body.y - 2.4)
        pen.text(at, exact, 1.15, width=_MARGIN, alpha=now.shown("name_dots"))
