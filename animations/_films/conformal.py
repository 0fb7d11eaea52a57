"""A polar grid bends, through conformal maps, from the unit disc into the Szegő curve."""

from functools import partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing import formula, say
from ..._drawing.layout import choose_title
from ..._drawing.marks import curves, polar
from .._kit import Frame, Moment, Plane, Scene, chapter, film

# A half turn about w = 1 in six sectors, by sector's edge and then outward. It is straight in
# ln w, so that its two ends lie along the rim.
_FAN = -np.exp(0.5j * np.pi * np.linspace(-1, 1, 49))[:, None] * np.linspace(0, 1, 17) ** 2
# About how far from 1 it is drawn, at any bend.
_FAN_REACH = 0.15
# Finer than the grid's own rim, which shows its facets when the camera goes in on the corner.
_CIRCLE = np.exp(2j * np.pi * np.sin(np.linspace(0, np.pi / 2, 401)) ** 2)
# The outline of one cell of the grid, as shares of its side.
_SQUARE = np.interp(np.linspace(0, 4, 33), range(5), [0, 1j, -1 + 1j, -1, 0])
_DISC, _CORNER = (-1.06, 1.06, -1.06, 1.06), (0.72, 1.16, -0.17, 0.17)


def conformal(m: int = 32, *, title: str | bool = True) -> Scene:
    """Lambert W bends the unit disc into the teardrop, and carries Erlang's zeros to their places.

    Parameters
    ----------
    m
        Servers: a whole number from 8 to 256.

    Examples
    --------
    >>> conformal(64).seconds
    34.0
    """
    m = checks.whole("m", m, 8, 256)
    polygon = say("In a new coordinate, Erlang’s zeros lie almost evenly too", m=m)
    bend = say("Lambert W bends it back, and small squares stay square")
    corner = say("But at 1, its branch point, it halves every angle")
    whole = say("So the half turn becomes a right angle, at saturation")
    return film(
        chapter(say("The roots of unity lie evenly on a circle"), grid=2.4),
        chapter(polygon, stalks=2.2, polygon=1.3),
        chapter(say("At 1 the rim is smooth: a half turn"), to_rim=1.5, fan=1.1, half_turn=0.4),
        chapter(bend, from_rim=1.4, bend=6.2, bent=0.4),
        chapter(corner, to_corner=2.2, right_angle=1.8),
        chapter(whole, from_corner=1.6, real_line=0.4),
        chapter(say("With more servers, they close in on the Szegő curve"), more=4.5),
        title=choose_title(title, say("Lambert W bends the circle into the teardrop")),
    )(partial(_draw, first=m))


def _carried(m: float, sectors: int, bend: float) -> tuple[Complexes, ...]:
    """The rim, a stalk from each root of unity to its partner, the fan, and one square."""
    fan = np.exp(_FAN * ((1 - bend) * _FAN_REACH + (bend * _FAN_REACH) ** 2 / 2))
    square = np.exp(2 * np.pi / sectors * (_SQUARE - 1 + 1j * (sectors // 6)))
    return tuple(roots.szego_map_inverse(w, bend) for w in (_CIRCLE, polar.stalks(m), fan, square))


def _draw(frame: Frame, now: Moment, first: int) -> None:
    m, bend = now.value(first, more=4 * first, log=True), now.progress("bend", 0.35)
    sectors, pale = polar.sectors_for(first), frame.colors.tint(frame.colors.erlang, 0.5)
    rim, stalks, fan, square = frame.once(_carried, m, sectors, bend)
    # The camera holds the zeros as they move, and goes in on 1 before the bend and after it.
    zeros, top = stalks[:, -1], 1.05 * stalks.imag.max()
    held = zeros.real.min() - 0.05, np.logaddexp(20 * zeros[1:].real.max() + 2, 25) / 20, -top, top
    views = {"to_rim": _CORNER, "from_rim": held, "to_corner": _CORNER, "from_corner": held}
    plane = frame.plane(now.window(_DISC, stalks=held, **views), ticks=())
    carry = partial(roots.szego_map_inverse, bend=bend)
    plane.grid(carry, sectors=sectors, drawn=now.share("grid"))
    with frame.faded(now.shown("bend", until="to_corner")):
        plane.area(square, name="square", opacity=1)
    _draw_angle(frame, now, plane, fan)
    # Once bent, its sides would pass for lines of the grid.
    with frame.faded(now.shown("polygon", until="to_rim")):
        plane.curve(zeros[1:], color=pale, size=0.4)
    # From close to, only the angle matters.
    afar = 1 - 2 * now.value(0, to_rim=1, from_rim=0, to_corner=1, from_corner=0)
    with frame.faded(afar):
        plane.curve(
            stalks, color=pale, name="partners", size=0.36, drawn=1.6 * now.progress("stalks")
        )
    curve, size = plane.curve(rim, color="szego", name="rim", size=0.9), min(3.6 / m**0.45, 1.1)
    with frame.faded(afar):
        # So many rings would hide the curve that the zeros close in on.
        with frame.faded(now.shown(until="more")):
            plane.dots(stalks[:, 0], color="background", size=size)
            rings = plane.dots(stalks[:, 0], color="morphing", size=0.85 * size, shape="ring")
        swollen = np.clip(2.5 * now.progress("stalks") - 1.3, 0, 1)
        dots = plane.dots(zeros, color="erlang", name="erlang-zeros", size=swollen * size)
    for mark, words, shown in (
        (rings, say("Roots of unity"), now.shown(until="stalks")),
        (dots, say("Erlang’s zeros"), now.shown("polygon", until="to_rim")),
        (curve, say("Szegő curve"), now.shown("bent", "to_corner") + now.shown("real_line")),
    ):
        with frame.faded(shown):
            plane.label(mark, words, toward=1 - 0.6j)
    with frame.faded(now.shown("stalks", until="to_rim")):
        frame.formula(r"w = z\,e^{1-z}")
    with frame.faded(now.shown("bent", until="to_corner")):
        frame.formula(r"z = -W_0(-w/e)")
    with frame.faded(now.shown("more")):
        frame.readout(formula("m ="), round(m), color="erlang")


def _draw_angle(frame: Frame, now: Moment, plane: Plane, fan: Complexes) -> None:
    """The half turn at 1, and what becomes of it."""
    opened = fan[: 1 + round(now.progress("fan") * (len(fan) - 1))]
    with frame.faded(now.shown("fan", until="real_line")):
        for number, first in enumerate(range(0, len(opened) - 1, 8)):
            part, shade = opened[first : first + 9], 0.3 * (number % 2)
            outline = np.concatenate([part[0], part[:, -1], part[-1, ::-1]])
            plane.area(
                outline, color=frame.colors.tint(frame.colors.ink, shade), name="sectors", opacity=1
            )
            plane.curve(outline, size=0.5)
    with frame.faded(now.shown("right_angle", until="from_corner")):
        was = 1 + abs(fan[len(fan) // 2, -1] - 1) * np.append(_FAN[:, -1], _FAN[0, -1])
        plane.curve(was, color="muted", size=0.56, dash=True)
    # The utilizations of real queues end in the right angle.
    with frame.faded(now.shown("real_line", until="more")):
        corner = 1 + 0.06 * np.array([0, -1 + 1j, -2, -1 - 1j, 0])
        plane.area(plane.curve(corner, size=0.4).points, opacity=0.3)
        plane.dots(0, size=0.7)
        plane.curve([0, 1])
        plane.label(0.5, curves.utilization_name(), toward=1j)
    with frame.faded(now.shown("fan")):
        plane.label(1, "1", color="muted", toward=1 - 0.3j)
    # For every bend below 1 the rim is still smooth at 1, so no angle between is shown.
    for angle, shown in (("180°", ("half_turn", "from_rim")), ("90°", ("right_angle", "more"))):
        with frame.faded(now.shown(*shown)):
            plane.label(1, angle, toward=1 + 1j, size=1.5)
