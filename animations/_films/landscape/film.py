"""The hockey stick turns out to be the cut edge of a landscape, whose poles are Erlang's zeros."""

from functools import cache, lru_cache, partial
from typing import Any

import numpy as np

from .... import queues
from ...._common import checks
from ...._common.types import Size
from ...._drawing import formula, say
from ...._drawing.layout import Box, choose_title, percent
from ...._drawing.marks import curves
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.ground import CEILING, LEFT, RIGHT, Ground, ridge_look
from ...._drawing.marks.shapes import Window
from ...._drawing.theme.palette import Palette
from ..._kit import Frame, Moment, Plane, Scene, chapter, film
from .view import View, draw_axes, view_at

_MOST_SERVERS = 16
# The heights of the contour map, and the strength of colour above each.
_TINTS = {1e-9: 0.05, 0.5: 0.1, 0.8: 0.16, 1.1: 0.25, 1.35: 0.36, 1.75: 0.49, 2.4: 0.63, 3.4: 0.8}
# In pixels to an em: all coarser pictures, such as the rehearsal's, share one relief.
_COARSE = 4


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
    tilt = say("Make the utilization complex: the curve edges a landscape")
    dots = say("These poles are the denominator’s zeros: Erlang’s zeros")
    return film(
        chapter(say("With {m} servers, the time is a hockey stick", m=m), stick=3, knee=0.4),
        chapter(say("Erlang’s formula goes on, below 0 and beyond 100%"), axis=3.1, parts=0.4),
        chapter(tilt, tilt=4, peaks=1.3),
        chapter(say("The near half mirrors it: {m} poles in all", m=m), mirror=3, ends=0.4),
        chapter(say("Now look down on it from above"), above=3, map=0.4),
        chapter(dots, dots=1, circle=1.2, back=2.2, zeros=1.5),
        title=choose_title(title, say("The hockey stick is the flank of a pole")),
    )(partial(_draw, m=m))


class _Land:
    """What is worked out once."""

    def __init__(self, m: int, colors: Palette) -> None:
        self.ground, loads = Ground(m), curves.loads(m)
        self.caps, self.regions = self.ground.caps(), self.ground.regions([*_TINTS])
        end = np.interp(-1 / CEILING, -1 / queues.stretch(m, loads), loads)
        self.rho = np.linspace(0, end, 400)
        self.stick = queues.stretch(m, self.rho)
        self._sampled = cache(partial(self.ground.relief, colors))
        self.ridges = lru_cache(maxsize=1)(self.ground.ridges)

    def pixels(self, view: View, window: Window, size: Size) -> Any:
        """Only here is the page's sharpness known, so this chooses the relief for the lines too."""
        box = Box.of(window)
        self.relief = self._sampled(
            view.closest, max(round(view.em * size[0] / box.width), _COARSE)
        )
        return self.relief.pixels(view.eye, view.front, box, size)[::-1]


def _draw(frame: Frame, now: Moment, m: int) -> None:
    land, colors = frame.once(_Land, m, frame.colors), frame.colors
    view = view_at(now, Box.of(frame.canvas().window), land.ground.poles)
    plane, eye, front = frame.plane(view.window, ticks=()), view.eye, view.front
    solid = ease(now.share("tilt"), 0.0, 0.27)
    # From above, shadows would hide the symmetry, so the ground gives way to a contour map.
    mapped = ease(eye.tilt, 1.42, np.pi / 2 - 0.01)
    if lit := solid * (mapped < 1):
        with frame.faded(lit):
            bounds = LEFT, RIGHT, eye.place(1j * front).imag, view.top + view.em / 2
            plane.image(partial(land.pixels, view), bounds, name="ground")
            ridges = land.ridges(land.relief, eye, front)
            plane.curve(ridges, color=ridge_look(land.ground, colors), size=0.18)
    for region, (level, tint) in zip(land.regions, _TINTS.items(), strict=True) if mapped else ():
        color = colors.tint(
            colors.erlang, tint + 0.1 * colors.dark
        )  # a projector loses the darkest
        plane.area(eye.place(region, level), color=color, opacity=mapped)
    with frame.faded(now.shown("axis") * (1 - mapped)):
        x = np.linspace(view.left, view.right, 1600)
        edge = eye.place(x + 1j * front, land.ground.height(x, front))
        face = np.append(edge, eye.place(x[[-1, 0]] + 1j * front))
        plane.area(face, color=colors.tint(colors.guide, 0.16), name="face", opacity=1)
        plane.curve(edge, color="muted", name="cut", size=0.32)
    with frame.faded(solid):
        caps: Any = np.hstack([[*cap, np.nan] for cap in land.caps if cap.imag.max() > front])
        tops = eye.place(caps.real + 1j * np.maximum(caps.imag, front), CEILING)
        plane.area(tops, color="erlang", name="caps", opacity=1)
        plane.curve(tops, color=colors.tint(colors.erlang, 0.45), size=0.24)

    drawn = 1 + round((len(land.rho) - 1) * now.progress("stick", 0.3) ** 0.6)
    x, height = land.rho[:drawn], land.stick[:drawn]
    end = between(x[-1], 1, now.shown("knee"))
    under = eye.place(np.r_[0, x, end, end], np.r_[0, height, height[-1], 0])
    plane.area(under, color=colors.tint(colors.erlang, 0.38), opacity=ease(front, -0.06, 0.0))
    stick = eye.place(x, height)
    if front < 0 and lit:
        stick[~land.relief.in_sight(eye, front, x, np.zeros(1), height)[0]] = np.nan
    plane.curve(stick, name="hockey-stick", size=1.15)
    if opacity := now.shown(until="mirror"):
        with frame.faded(opacity):
            draw_axes(frame, now, plane, view)
    _name_the_parts(frame, now, plane, view, land)
    if opacity := now.shown("dots", until="back"):
        plane.circle(color=(colors.muted, opacity), drawn=now.progress("dots"))
    if size := now.shown("dots") * min(4 / m**0.5, 1.3):
        zeros = eye.place(land.ground.poles, CEILING)
        for glow in np.linspace(1.6, 2.6, 6):
            plane.dots(zeros, color=(colors.erlang, 0.06), size=glow * size)
        plane.dots(zeros, color=colors.ink if colors.dark else colors.background, size=1.3 * size)
        plane.dots(zeros, color="erlang", name="erlang-zeros", size=size)


def _name_the_parts(frame: Frame, now: Moment, plane: Plane, view: View, land: _Land) -> None:
    def name(since: str, until: str | None, at: complex, words: str, **look: Any) -> None:
        if opacity := now.shown(since, until):
            with frame.faded(opacity):
                plane.label(at, words, **look)

    place, poles, stick = view.eye.place, land.ground.poles, say("The hockey stick")
    farthest = max(poles[1:], key=np.imag)
    peak, pole = place(farthest + 0.04, CEILING), place(1, CEILING)
    name("knee", "axis", place(np.interp(1.3, land.stick, land.rho), 1.3), stick, toward=-1 + 1j)
    name("parts", "tilt", place(0.5, 0.5), say("real queues"), toward=0)
    name("parts", "tilt", place(-0.9, 2), say("no real queue"), color="muted", toward=1j)
    if (notch := land.ground.notch) is not None:
        name("parts", "tilt", place(notch, 1.3), formula("R = 0"), color="muted", toward=0)
    name("peaks", "mirror", pole, say("The pole at 1"), toward=1j)
    name("peaks", "mirror", peak, say("Poles that no queue can reach"), color="erlang", toward=1)
    # A label that is left to itself would flee the ground, so these are put on it.
    clear, below = max((farthest.real + 1) / 2, 0.5), -1.5j * view.em
    name("ends", "above", place(0.06, 1) - below, percent(0), toward=0)
    name("ends", "above", pole, percent(1), toward=1j)
    name("ends", "above", place(clear, 1) + below, stick, toward=0)
    name("map", "back", 0.4 + below, say("real queues"), toward=0)
    name("map", "dots", peak, say("The {m} poles of $R(z)$", m=len(poles)), toward=1)
    name("circle", "back", np.exp(-0.7j), say("Unit circle"), toward=1)
    name("zeros", None, peak, say("Erlang’s zeros"), color="erlang", toward=1, size=1.3)
