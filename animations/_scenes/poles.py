"""The morph, seen in the plane: each pole's term is an arrow, and head to tail they make R/S."""

from functools import partial
from typing import Any, NamedTuple

import numpy as np

from ... import queues, roots
from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing import chain, curves, plane
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.text import percent
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import DIAMOND, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, Story, staged
from .._timing import between, ease, ramp
from .poles_lanes import draw_lanes, name_the_lanes, name_the_last_arrow

# The last arrow's length where the film pauses, and where it is longest.
_CURLED, _LONGEST = 0.65, 3
# In ems: an arrow's shaft, and the room after a chain for its total.
_WEIGHT, _AFTER = 0.36, 3.8


class Rooms(NamedTuple):
    readout: Box
    plane: Box
    # For the formula, then the lanes, and then Erlang's chain.
    upper: Box
    lower: Box


def poles(m: int = 8, *, title: str | bool = True) -> Scene:
    """Each pole's term is an arrow. All but one curl up, and that one becomes the fast queue.

    Parameters
    ----------
    m
        Servers: a whole number from 3 to 16.
    title
        As for `morph`.

    Examples
    --------
    >>> poles(4).chapters[2].caption
    'As utilization rises, all the arrows but one curl up'
    """
    m = checks.whole("m", m, 3, limits.LANES)
    story = story_for(m)
    statement = say("Each pole is an arrow, and the pole at 1 is the fast queue")
    return staged(partial(_build, m=m, story=story), story, title, statement)


def story_for(m: int) -> Story:
    return Story(
        terms=(4, say("The morphing formula is a sum of one term for each pole: an arrow")),
        chain=(
            5.5,
            say(
                "With no traffic the {m} terms are equal, and the model has {m} parallel lanes", m=m
            ),
        ),
        curl=(7.5, say("As utilization rises, all the arrows but one curl up")),
        fast=(6.5, say("That one grows without bound, as the lanes merge into one fast queue")),
        erlang=(
            7.5,
            say("Erlang’s exact sum has the very same last arrow: only the others differ"),
        ),
    )


def utilization_at(story: Story, m: int, now: float) -> float:
    """Near 1 it moves evenly in the logarithm of the last arrow."""
    curled, heavy = (chain.utilization_for(m, length) for length in (_CURLED, _LONGEST))
    back = ease(now, story.start["erlang"] + 0.5, story.start["erlang"] + 3.5)
    up = story.action("fast", now, 0.4) * (1 - back)
    return 1 - (1 - curled * story.action("curl", now, 0.3)) * ((1 - heavy) / (1 - curled)) ** up


def rooms_on(page: Page) -> Rooms:
    body = page.body
    if body.height > 1.2 * body.width:
        return Rooms(*body.rows(3.3, 20, 13, 14, gap=0.8))
    left, right = body.cut_left(0.33 * body.width, gap=3.2 if page.wide else 2)
    readout, disc = left.rows(3.3, left.height - 3.6, gap=0.3)
    return Rooms(readout, disc, *right.rows(11.8, 12, gap=0.8))


def scale_at(room: Box, m: int, rho: float) -> float:
    """The ems to a service time. The camera draws back only once the chain would not fit."""
    held = 1.03 * float(queues.stretch(m, chain.utilization_for(m, _CURLED)))
    longest = (held**14 + float(queues.stretch(m, rho)) ** 14) ** (1 / 14)
    arch = chain.joints(m, 0.999, "morphing").imag.max()
    return min((room.width - _AFTER) / longest, (room.height - 4.2) / arch)


def _build(page: Page, m: int, story: Story) -> Draw:
    colors, rooms = page.colors, rooms_on(page)
    view = View.holding(rooms.plane, (-1.1, 1.1, -1.3, 1.05))
    page.text(
        rooms.readout.left,
        rooms.readout.top - 0.6,
        curves.utilization_name(),
        SMALL,
        color=colors.muted,
        width=rooms.readout.width,
    )
    page.step("formula")
    _write_formula(page, rooms.upper._replace(bottom=rooms.upper.bottom - 6 * page.wide), m)
    page.step("exact formula")
    _write_exact_formula(page, rooms.upper, m)
    unity, exact = roots.morphing_zeros(m), roots.erlang_zeros(m)
    start = complex(rooms.lower.left + 0.3, rooms.lower.bottom + 4.2)

    def draw(pen: Pen, now: float) -> None:
        rho, erlang = utilization_at(story, m, now), story.entered("erlang", now, 0.5)
        at = complex(rooms.readout.left, rooms.readout.top - 2.3)
        pen.number(at, percent(rho, 1), 1.7, bold=True)
        _draw_plane(pen, view, unity, exact, rho, erlang)
        pen.scenery["formula"] = ease(now - story.start["chain"], 0.45, 0.0)
        pen.scenery["exact formula"] = story.entered("erlang", now, 0.9)
        with pen.faded(story.entered("chain", now, 2.9) * (1 - story.entered("erlang", now))):
            name_the_lanes(pen, draw_lanes(pen, rooms.upper, m, rho), story, m, now)

        scale, joints = scale_at(rooms.lower, m, rho), chain.joints(m, rho, "morphing")
        placed, flown = start + scale * joints, _in_turn(now - story.start["chain"], m, 0.4, 2.8)
        tails = between(view.place(unity[chain.order_in_chain(m, "morphing")]), placed[:-1], flown)
        grown = _in_turn(now, m, 0.8, 2.6)
        _draw_arrows(pen, "morphing", tails, tails + np.diff(placed) * grown)
        with pen.faded(story.entered("chain", now)):
            _draw_scale(pen, rooms.lower, start, scale)
        with pen.faded(story.entered("chain", now, 2.8)):
            _write_total(pen, placed, joints, "morphing", story.entered("erlang", now, 3.4))
        with pen.faded(story.entered("fast", now, 0.8) * (1 - story.entered("erlang", now))):
            name_the_last_arrow(pen, rooms.lower, placed, m)
        if erlang:
            above = complex(start.real, rooms.upper.bottom + 1.5)
            _draw_erlang(pen, m, rho, above, scale, placed, now - story.start["erlang"])

    return draw


def _in_turn(now: float, count: int, start: float, end: float) -> np.ndarray:
    """From 0 to 1 for each of several things, which set off one after another."""
    starts = np.linspace(start, (start + end) / 2, count)
    return ease(now, starts, starts + (end - start) / 2)


def _write_formula(page: Page, room: Box, m: int) -> None:
    formula = rf"$\dfrac{{R}}{{S}} = \dfrac{{1}}{{1 - \rho^{{{m}}}}} = "
    formula += rf"\dfrac{{1/{m}}}{{1 - \rho/z_1}} + \cdots + \dfrac{{1/{m}}}{{1 - \rho/z_{{{m}}}}}$"
    look = {"ha": "center", "width": room.width - 1}
    page.text(room.x, room.y + 1, formula, 1.5, va="center", **look)
    words = say("$R/S$ is the time in the system, and each $z$ is a pole: a zero of $1 - z^m$.")
    page.text(room.x, room.y - 2, words, SMALL, color=page.colors.muted, lines=3, va="top", **look)


def _write_exact_formula(page: Page, room: Box, m: int) -> None:
    """Its terms in their arrows' colours, at the top right, which the arch leaves free."""
    x, y = room.right, room.top - 2.1
    look: dict[str, Any] = {"ha": "right", "va": "baseline", "scale": 1.15 if page.wide else SMALL}
    terms = chain.terms_written(m, "erlang", page.colors)
    for part, color in reversed([(say("Erlang’s $R/S$ ="), page.colors.ink), *terms]):
        x = page.box_of(page.text(x, y, part, color=color, **look)).left - 0.3


def _draw_plane(
    pen: Pen, view: View, unity: Complexes, exact: Complexes, rho: float, erlang: float
) -> None:
    """The poles, and a line to each from ρ: the shorter it is, the longer the arrow."""
    colors, size = pen.page.colors, plane.marker_size(len(unity), view.scale)
    pen.line("unit-circle", view.place(plane.circle_points()), colors.guide, 0.07)
    for points, color, alpha in (
        (unity, colors.morphing, 1 - erlang),
        (exact, colors.erlang, erlang),
    ):
        spokes = view.place(plane.joined(np.array([rho]), points[1:]))
        pen.line("distances", spokes, colors.tint(color, 0.5), 0.07, alpha=alpha)
    pen.line("distance-to-1", view.place(np.array([rho, 1])), colors.ink, 0.12)
    name = view.place(rho) - 0.45 - 1.15j
    pen.dots("clearing", name - 0.1j, 0.6, colors.background)
    pen.text(name, say("$ρ$"), align="center")
    diameter, stroke = plane.ring_size(size)
    for gid, points, color in (
        ("morphing-zeros", unity[1:], colors.morphing),
        ("pole-at-1", 1, colors.ink),
    ):
        pen.dots(
            gid, view.place(points), diameter / 2, colors.background, stroke=color, width=stroke
        )
    pen.dots("erlang-zeros", view.place(exact[1:]), erlang * size / 2, colors.erlang)
    pen.dots("utilization", view.place(rho), 0.33, colors.ink, DIAMOND)
    pen.number(view.place(1) + 0.9 - 0.9j, "1", SMALL, align="center")
    look = {"align": "center", "width": view.box.width, "lines": 2, "hang": True}
    at = view.place(-1j) - 1.5j
    pen.text(at, say("The poles, in the complex plane"), SMALL, color=colors.muted, **look)


def _draw_arrows(pen: Pen, model: str, tails: Complexes, tips: Complexes) -> None:
    colors = pen.page.colors
    pen.arrows(f"{model}-arrows", tails[:-1], tips[:-1], colors.model(model), _WEIGHT)
    pen.arrows(f"{model}-fast-queue", tails[-1:], tips[-1:], colors.ink, _WEIGHT)


def _draw_scale(pen: Pen, room: Box, start: complex, scale: float) -> None:
    colors, origin = pen.page.colors, start - 1.2j
    pen.line("axis", np.array([origin, complex(room.right, origin.imag)]), colors.guide, 0.07)
    for x in np.arange(0, (room.right - start.real) / scale, 0.5).tolist():
        at = origin + scale * x
        # The halves go as the camera draws back, and each tick fades in at the edge.
        alpha = ease(scale, 10.0, 12.0) if x % 1 else 1
        alpha = pen.settled(alpha * ease(room.right - at.real, 0.0, 0.6))
        pen.line("tick", at - np.array([0, 0.3j]), colors.guide, 0.07, alpha=alpha)
        pen.number(at - 1j, f"{x:g}", SMALL, color=colors.muted, align="center", alpha=alpha)
    pen.text(
        complex(room.x, origin.imag - 2.4), curves.stretch_name(), align="center", width=room.width
    )


def _write_total(pen: Pen, placed: Complexes, joints: Complexes, model: str, named: float) -> None:
    """The sum at the tip; and, once there are two chains, its name and the last arrow's length."""
    color = pen.page.colors.model(model)
    pen.number(placed[-1] + 0.5, f"{joints[-1].real:.2f}", 1.3, bold=True, color=color)
    pen.line("drop", placed[-1] - np.array([0.35j, 1.2j]), color, 0.09 * (model == "morphing"))
    look = {"color": color, "alpha": ease(named, 0.3, 0.0), "width": _AFTER - 0.5}
    pen.text(placed[-1] + 0.6 + 1.3j, say("total"), SMALL, **look)
    with pen.faded(named):
        middle = placed[-2:].mean()
        pen.number(middle + 1j, f"{(joints[-1] - joints[-2]).real:.3f}", align="center", bold=True)
        at, width = (placed[0] + placed[-2]) / 2 + 0.2j, 0.72 * (placed[-2] - placed[0]).real
        name = say("Erlang") if model == "erlang" else curves.model_name(model)
        pen.text(at, name, color=color, align="center", bold=True, width=round(width))


def _draw_erlang(
    pen: Pen, m: int, rho: float, start: complex, scale: float, morphing: Complexes, since: float
) -> None:
    """Its own arrows grow in turn. Then a copy of the morphing chain's last slides into place."""
    joints = chain.joints(m, rho, "erlang")
    placed = start + scale * joints
    ends = 1.6 + 2 * np.linspace(0, 1, m)
    grown = np.append(ramp(since, ends[:-1], ends[1:]), since > 4)
    tails = np.append(placed[:-2], between(morphing[-2], placed[-2], ease(since, 4.0, 5.6)))
    _draw_arrows(pen, "erlang", tails, tails + np.diff(placed) * grown)
    with pen.faded(ease(since, 5.6, 6.05)):
        _write_total(pen, placed, joints, "erlang", 1)
        # The last arrows are alike, so the totals differ by just what the others do.
        corner = complex(morphing[-2].real, start.imag - 1)
        guide = {"color": pen.page.colors.guide, "width": 0.07, "dashes": (0.3, 0.25)}
        pen.line("morphing-others", np.array([morphing[-2] + 0.9j, corner]), **guide)
        gap = np.array([corner + 0.4j, corner, placed[-2] - 1j, placed[-2] - 0.6j])
        pen.line("error", gap, pen.page.colors.ink, 0.1)
        error = percent(float(queues.morphing_error(m, rho)), 1)
        look = {"align": "right", "bold": True, "width": corner.real - start.real - 0.4, "lines": 2}
        words = say("Morphing’s error: {error}", error=error)
        pen.text(corner - 0.4 - 0.4j, words, SMALL, hang=True, **look)
