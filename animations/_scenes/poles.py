"""The morph, seen in the plane: each pole's term is an arrow, and head to tail they make R/S."""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from ... import queues, roots
from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing import chain, curves
from ..._drawing.box import Box
from ..._drawing.easing import between, ease, ramp
from ..._drawing.page import Page
from ..._drawing.plane import gapped
from ..._drawing.text import percent
from ..._drawing.words import formula, say
from .. import _plane_view as stage
from .._pen import DIAMOND, LABEL, READOUT, TICK, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment, Timeline, chapter

# In service times: about how long the chain is when it has curled, and the most that fits.
_CURLED, _LONGEST = 1.13, 1.72
# In ems: the room after a chain for its total, and under it for its scale; and the longest that an
# arrow is while it stands on its pole.
_AFTER, _UNDER, _PERCHED = 5.6, 3.2, 2.8
# Against the figure's, which has less room.
_WEIGHT = 1.7


class Rooms(NamedTuple):
    readout: Box
    formula: Box
    first_plane: Box
    plane: Box
    last_plane: Box
    chain: Box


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
    statement = say("The pole at 1 is the fast queue")
    return staged(partial(_build, m=m), the_timeline(), title, statement)


def the_timeline() -> Timeline:
    erlang = say("Erlang’s exact sum has the very same last arrow")
    return Timeline(
        chapter(say("The morphing model is a sum: one arrow per pole"), sprout=2.4, terms=1.0),
        chapter(say("Head to tail, they add up to the time"), fly=3.3, total=1.2),
        chapter(say("As utilization rises, all the arrows but one curl up"), curl=6.5),
        chapter(
            say("That one grows without bound: it is the fast queue"),
            grow=4.7,
            name=0.8,
        ),
        chapter(erlang, back=1.4, others=2.2, copy=1.8, error=1.1),
    )


def utilization_at(now: Moment, m: int) -> float:
    """It stops at whole percentages, and before the chain outgrows the frame."""
    curled, heavy = (math.floor(100 * (1 - 1 / r) ** (1 / m)) / 100 for r in (_CURLED, _LONGEST))
    up = now.progress("grow", 0.3) - now.progress("back")
    return curled * now.progress("curl", 0.3) + (heavy - curled) * up


def rooms_on(page: Page) -> Rooms:
    body = page.body
    if not page.wide:
        body = body.fit(max(body.width / body.height, 0.72))
        readout, disc, lower = body.rows(2.6, 0.46 * body.height, 0.54 * body.height - 2.6)
        first, terms = body.cut_bottom(0.27 * body.height)
        return Rooms(readout, terms, first, disc, disc, lower)
    # The chain passes under the plane only as its last arrow, which is low.
    terms, first = body.columns(1, 1, gap=2.5)
    disc = body.inset(left=0.655 * body.width, bottom=_UNDER + 3.2)
    middle = disc._replace(left=body.left + 0.33 * body.width, width=0.42 * body.width)
    readout = Box(body.left, body.top - 2.8, 0.36 * body.width, 2.8)
    return Rooms(readout, terms, first, middle, disc, body)


def _build(page: Page, m: int) -> Draw:
    rooms = rooms_on(page)
    unity, exact = roots.morphing_zeros(m), roots.erlang_zeros(m)
    start = complex(rooms.chain.left + 0.4, rooms.chain.bottom + _UNDER)
    scale = (rooms.chain.width - _AFTER - 0.4) / _LONGEST
    poles = unity[chain.order_in_chain(m, "morphing")]
    grown = the_timeline().at(the_timeline().end("grow"))
    longest = 1 / (m * (1 - utilization_at(grown, m)))
    room = page.body.right - _view_at(grown, rooms).place(1).real
    perched_scale = min(room / longest, _PERCHED * m)

    def draw(pen: Pen, now: Moment) -> None:
        rho, erlang = utilization_at(now, m), now.shown("others")
        view = _view_at(now, rooms)
        _draw_plane(pen, view, unity, exact, rho, now.shown("curl"), erlang)
        with pen.faded(now.shown("curl")):
            _write_utilization(pen, rooms.readout, rho)
        with pen.faded(now.shown(until="fly")):
            _write_formula(pen, rooms.formula, m)
        with pen.faded(now.shown("total", until="back")):
            _draw_scale(pen, start, scale)

        joints = chain.joints(m, rho, "morphing")
        # It slides along, so that Erlang's longer chain can end level with it.
        short = scale * (queues.stretch(m, rho) - joints[-1].real) * now.progress("back")
        placed, flown = start + short + scale * joints, _in_turn(now.share("fly"), m)
        _fill_arch(pen, "morphing", placed, now.shown("curl"))
        perched = min(_PERCHED, scale / m) * _in_turn(now.share("sprout"), m)
        # A copy of each stays on its pole, at a scale that has room for the last.
        with pen.faded(now.shown("fly", until="back")):
            small = between(m * perched, perched_scale, now.progress("fly")) * np.diff(joints)
            _draw_arrows(pen, "terms", view.place(poles), view.place(poles) + small, 0.65)
        tails = between(view.place(poles), placed[:-1], flown)
        _draw_arrows(pen, "morphing", tails, tails + between(perched, np.diff(placed), flown))
        with pen.faded(now.shown("total", until="back")):
            pen.number(placed[-1] + 0.6, f"{joints[-1].real:.2f}", READOUT, bold=True)
        with pen.faded(now.shown("name", until="back")):
            look = {"align": "center", "bold": True, "width": int(abs(placed[-1] - placed[-2]))}
            pen.text(placed[-2:].mean() + 1.9j, curves.model_name("fast"), 1.2 * LABEL, **look)
        if erlang:
            _draw_erlang(pen, now, m, rho, placed, scale)

    return draw


def _view_at(now: Moment, rooms: Rooms) -> View:
    """The plane makes way for each chain."""
    box = between(np.array(rooms.first_plane), rooms.plane, now.progress("fly"))
    box = Box(*between(box, rooms.last_plane, now.progress("back")).tolist())
    return View.holding(box.inset(right=_PERCHED - 0.6), (-1.09, 1.09, -1.09, 1.09))


def _in_turn(share: float, count: int) -> np.ndarray:
    """From 0 to 1 for each of several things, which set off one after another."""
    starts = np.linspace(0, 0.5, count)
    return ease(share, starts, starts + 0.5)


def _write_utilization(pen: Pen, room: Box, rho: float) -> None:
    at, colors = complex(room.left, room.y), pen.page.colors
    pen.dots("key-utilization", at + 0.6, 0.5, colors.ink, DIAMOND)
    name = pen.text(
        at + 1.7, curves.utilization_name(), LABEL, color=colors.muted, width=room.width - 7
    )
    pen.number(complex(name.right + 0.7, room.y + 0.2), percent(rho, 0), READOUT, bold=True)


def _write_formula(pen: Pen, room: Box, m: int) -> None:
    """Each term in its arrows' colour."""
    colors = pen.page.colors
    parts = [
        (formula(r"\dfrac{R}{S} ="), colors.ink),
        (formula(rf"\dfrac{{1/{m}}}{{1 - \rho/z_1}} + \cdots"), colors.morphing),
        (formula(rf"+\;\dfrac{{1/{m}}}{{1 - \rho}}"), colors.ink),
    ]
    scale = min(READOUT, room.width / sum(pen.width_of(part) + 0.3 for part, _ in parts))
    x = room.left
    for part, color in parts:
        x = pen.text(complex(x, room.y), part, scale, color=color).right + 0.3 * scale


def _draw_plane(
    pen: Pen,
    view: View,
    unity: Complexes,
    exact: Complexes,
    rho: float,
    moved: float,
    erlang: float,
) -> None:
    """The poles, and ρ: the nearer it is to one, the longer that one's arrow."""
    colors, size = pen.page.colors, 0.9 * stage.dot_size(len(unity), view)
    stage.draw_circle(pen, view)
    hollow = {"fill": colors.background}
    stage.draw_rings(pen, "morphing-zeros", view.place(unity[1:]), size, **hollow)
    stage.draw_rings(pen, "pole-at-1", view.place(unity[:1]), size, stroke=colors.ink, **hollow)
    pen.dots("erlang-zeros", view.place(exact[1:]), erlang * size / 2, colors.erlang, alpha=erlang)
    pen.dots("utilization", view.place(rho), 0.42, colors.ink, DIAMOND, alpha=moved)
    pen.number(view.place(1) + 1.1 + 1.8j, "1", LABEL, align="center", bold=True)


def _fill_arch(pen: Pen, model: str, placed: Complexes, alpha: float) -> None:
    colors = pen.page.colors
    pen.area("arch", placed[:-1], colors.tint(colors.model(model), chain.ARCH_TINT), alpha=alpha)


def _draw_arrows(pen: Pen, name: str, tails: Complexes, tips: Complexes, weight: float = 1) -> None:
    colors, weight = pen.page.colors, weight * _WEIGHT
    color = colors.erlang if name == "erlang" else colors.morphing
    pen.arrows(f"{name}-arrows", tails[:-1], tips[:-1], color, weight * chain.WEIGHT)
    last = 0.85 * weight * chain.LAST_WEIGHT
    pen.arrows(f"{name}-fast-queue", tails[-1:], tips[-1:], colors.ink, last)


def _draw_scale(pen: Pen, start: complex, scale: float) -> None:
    colors, origin = pen.page.colors, start - 1.5j
    pen.line("axis", origin + np.array([0, scale * _LONGEST]), colors.faint, 0.09)
    for number in (0, 1):
        at = origin + scale * number
        pen.line("tick", at + np.array([0.25j, -0.25j]), colors.guide, 0.09)
        pen.number(at - 1.1j, str(number), TICK, color=colors.muted, align="center")


def _draw_erlang(
    pen: Pen, now: Moment, m: int, rho: float, morphing: Complexes, scale: float
) -> None:
    """Its own arrows grow in turn. Then a copy of the morphing chain's last slides into place."""
    colors, rise = pen.page.colors, float(np.ptp(morphing.imag)) + 3.2
    joints = scale * chain.joints(m, rho, "erlang")
    placed = morphing[-1] + 1j * rise + joints - joints[-1]
    with pen.faded(now.shown("error")):
        # The last arrows are alike, so the totals differ by just what the others do.
        level = gapped(np.column_stack([morphing[-2:], placed[-2:]]))
        short = np.array([complex(placed[0].real, morphing[0].imag), morphing[0]])
        level = np.concatenate([level, [placed[0], short[0]]])
        pen.line("alike", level, colors.guide, 0.12, dashes=(0.4, 0.3))
        pen.line("error", short, colors.ink, 0.2)
        pen.dots("error-ends", short, 0.3, colors.ink)
    _fill_arch(pen, "erlang", placed, now.shown("copy"))
    ends = np.linspace(0, 1, m)
    grown = np.append(ramp(now.share("others"), ends[:-1], ends[1:]), now.share("copy") > 0)
    tails = np.append(placed[:-2], between(morphing[-2], placed[-2], now.progress("copy")))
    _draw_arrows(pen, "erlang", tails, tails + np.diff(placed) * grown)
    with pen.faded(now.shown("copy")):
        for model, joints in (("erlang", placed), ("morphing", morphing)):
            # In its arch, if that has room, or else over its last arrow.
            at, arch = (joints[0] + joints[-2]) / 2 + 1.2j, joints[:-1]
            if np.ptp(arch.imag) < 3.6 or np.ptp(arch.real) < 14:
                at = joints[-2:].mean() + 1.6j
            look = {"color": colors.model(model), "bold": True, "align": "center", "width": 10}
            pen.text(at, curves.model_name(model), LABEL, **look)
    words = say("{error} short", error=percent(float(queues.morphing_error(m, rho)), 1))
    look = {"bold": True, "alpha": now.shown("error"), "width": 20}
    pen.text(short[0] - 0.3 - 1.9j, words, 1.2 * LABEL, **look)
