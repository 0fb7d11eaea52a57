"""The morph, seen in the plane: each pole's term is an arrow, and head to tail they make R/S."""

from functools import cache, partial
from typing import NamedTuple

import numpy as np

from ... import queues, roots
from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.layout.text import percent
from ..._drawing.marks import chain, curves, shapes
from ..._drawing.marks.easing import between, ease, ramp
from ..._drawing.theme.words import formula, say
from .. import _plane_view as stage
from .._pen import DIAMOND, LABEL, READOUT, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment, Timeline, chapter

# In service times: about how long the chain is when it has curled, and the most that fits.
_CURLED, _LONGEST = 1.14, 1.66
# In ems: the longest that an arrow is while it stands on its pole.
_PERCHED = 2.8
# Against the figure's, which has less room.
_WEIGHT = 1.9


class Rooms(NamedTuple):
    formula: Box
    first_plane: Box
    plane: Box
    # Where Erlang's chain starts, and the ems to a service time.
    start: complex
    scale: float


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
    fast = say("That one grows without bound: it is the fast queue")
    erlang = say("Erlang’s exact sum ends with the very same arrow")
    return Timeline(
        chapter(say("The morphing model is a sum: one arrow per pole"), sprout=2.4, terms=1.0),
        chapter(say("Head to tail, they add up to the time"), fly=3.3, total=1.2),
        chapter(say("As utilization rises, all the arrows but one curl up"), curl=6.5),
        chapter(fast, grow=4.7, name=0.8),
        chapter(erlang, exact_poles=1.2, others=3.4, error=1.9),
    )


@cache
def _stops(m: int) -> list[float]:
    """The last whole percentages at which Erlang's chain, the longer, is within those lengths."""
    rho = np.arange(100) / 100
    return [float(rho[queues.stretch(m, rho) < most][-1]) for most in (_CURLED, _LONGEST)]


def utilization_at(now: Moment, m: int) -> float:
    curled, heavy = _stops(m)
    return between(curled * now.progress("curl", 0.3), heavy, now.progress("grow", 0.3))


def rooms_on(page: Page) -> Rooms:
    """Erlang's arch hangs under the chain. The plane stands over the last arrow, which is low."""
    body = page.body if page.wide else page.body.fit(max(page.body.width / page.body.height, 0.8))
    scale = (body.width - 1.2) / _LONGEST
    start = complex(body.left + 0.4, body.bottom + max(0.21 * scale, 5))
    if page.wide:
        terms, first = body.columns(1, 1, gap=2.5)
        disc = Box(
            body.right - 0.38 * body.width,
            start.imag + 1.6,
            0.38 * body.width,
            body.top - start.imag - 1.6,
        )
    else:
        first, terms = body.cut_bottom(0.27 * body.height)
        disc = body.inset(
            bottom=start.imag - body.bottom + 0.24 * scale, top=2.8, left=0.42 * body.width
        )
    return Rooms(terms, first, disc, start, scale)


def _terms(m: int, rho: float, model: str) -> tuple[Complexes, Complexes]:
    """The poles and their terms, with the fast queue's last. Any order would do: in this one
    the morphing model's arch is above the line, and Erlang's below it."""
    order = chain.order_in_chain(m, "morphing")
    poles = roots.erlang_zeros(m) if model == "erlang" else roots.morphing_zeros(m)
    return poles[order], roots.pole_terms(m, rho, model)[order]


def _build(page: Page, m: int) -> Draw:
    rooms = rooms_on(page)
    scale, heavy = rooms.scale, _stops(m)[1]
    # The morphing model's chain leaves room for Erlang's, which is longer and ends with it.
    shortfall = queues.stretch(m, heavy) - queues.stretch(m, heavy, "morphing")
    start = rooms.start + scale * float(shortfall)

    def draw(pen: Pen, now: Moment) -> None:
        rho, flown = utilization_at(now, m), _in_turn(now.share("fly"), m)
        box = Box(*between(np.array(rooms.first_plane), rooms.plane, now.progress("fly")).tolist())
        view = View.holding(box.inset(right=_PERCHED - 0.6), (-1.09, 1.09, -1.09, 1.09))
        poles, terms = _terms(m, rho, "morphing")
        joints = start + scale * np.append(0, np.cumsum(terms))
        _draw_plane(pen, now, view, m, rho)
        with pen.faded(now.shown(until="fly")):
            _write_formula(pen, rooms.formula, m)
        with pen.faded(now.shown("curl")):
            _write_utilization(pen, rho)
        with pen.faded(now.shown("total", until="exact_poles")):
            _draw_scale(pen, start, scale, joints[-1])
        _fill_arch(pen, "morphing", joints, now.shown("curl"))
        perched = min(_PERCHED, scale / m) * _in_turn(now.share("sprout"), m)
        tails = between(view.place(poles), joints[:-1], flown)
        _draw_arrows(pen, "morphing", tails, tails + between(perched, scale * terms, flown))
        with pen.faded(now.shown("curl") * ease(now.share("curl"), 0.9, 0.8)):
            _pair_one_off(pen, view, poles[-2], rho, joints[-3:-1])
        # Over its arrow, as far as the plane leaves room.
        at, low = joints[-2] + 1 + 2j, view.place(-1j).imag < start.imag + 3.6
        room = (view.place(-0.75).real if low else joints[-1].real) - at.real
        look = {"bold": True, "width": int(room), "alpha": now.shown("name")}
        pen.text(at, curves.model_name("fast"), 1.2 * LABEL, **look)
        if now.share("others"):
            exact = rooms.start + scale * np.append(0, np.cumsum(_terms(m, rho, "erlang")[1]))
            _draw_erlang(pen, now, joints, exact)

    return draw


def _in_turn(share: float, count: int) -> np.ndarray:
    """From 0 to 1 for each of several things, which set off one after another."""
    starts = np.linspace(0, 0.5, count)
    return ease(share, starts, starts + 0.5)


def _draw_utilization(pen: Pen, at: complex) -> None:
    colors = pen.page.colors
    pen.dots("utilization", at, 0.42, colors.background, DIAMOND, stroke=colors.ink, width=0.16)


def _write_utilization(pen: Pen, rho: float) -> None:
    body, colors = pen.page.body, pen.page.colors
    at = complex(body.left, body.top - 1.5)
    _draw_utilization(pen, at + 0.6)
    name = pen.text(at + 1.7, curves.utilization_name(), LABEL, color=colors.muted, width=14)
    pen.number(complex(name.right + 0.8, name.y + 0.2), percent(rho, 1), READOUT, bold=True)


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


def _draw_plane(pen: Pen, now: Moment, view: View, m: int, rho: float) -> None:
    """The poles, and a line to each from ρ: the shorter that is, the longer the pole's arrow."""
    colors, size, erlang = pen.page.colors, stage.dot_size(m, view), now.shown("exact_poles")
    unity, exact = roots.morphing_zeros(m)[1:], roots.erlang_zeros(m)[1:]
    stage.draw_circle(pen, view)
    with pen.faded(now.shown("curl")):
        for poles, color, alpha in (
            (unity, colors.morphing, 1 - erlang),
            (exact, colors.erlang, erlang),
        ):
            spokes = view.place(shapes.joined(np.array([rho]), poles))
            pen.line("distances", spokes, colors.tint(color, 0.5), 0.16, alpha=alpha)
        pen.line("distance-to-1", view.place(np.array([rho, 1])), colors.ink, 0.14)
        _draw_utilization(pen, view.place(rho))
    stage.draw_rings(pen, "morphing-zeros", view.place(unity), 0.9 * size, fill=colors.background)
    pen.dots("erlang-zeros", view.place(exact), size / 2, colors.erlang, alpha=erlang)
    # It is both models', and has its arrow's colour.
    pen.dots("pole-at-1", view.place(1), 0.5 * size, colors.ink)
    pen.number(view.place(1) + 1.2 + 1.9j, "1", LABEL, align="center", bold=True)


def _pair_one_off(pen: Pen, view: View, pole: complex, rho: float, arrow: Complexes) -> None:
    """One pole, its distance and its arrow stand out together, to show how they all belong."""
    color, ends = pen.page.colors.text(pen.page.colors.morphing), view.place(np.array([rho, pole]))
    pen.line("paired-distance", ends, color, 0.26)
    pen.dots("paired-pole", ends[1], 0.7, color)
    pen.arrows("paired-arrow", arrow[:1], arrow[1:], color, 1.25 * _WEIGHT * chain.WEIGHT)
    _draw_utilization(pen, ends[0])


def _fill_arch(pen: Pen, model: str, joints: Complexes, alpha: float) -> None:
    colors = pen.page.colors
    pen.area("arch", joints[:-1], colors.tint(colors.model(model), chain.ARCH_TINT), alpha=alpha)


def _draw_arrows(pen: Pen, model: str, tails: Complexes, tips: Complexes) -> None:
    colors = pen.page.colors
    pen.arrows(
        f"{model}-arrows", tails[:-1], tips[:-1], colors.model(model), _WEIGHT * chain.WEIGHT
    )
    if model == "morphing":
        pen.arrows(
            "fast-queue", tails[-1:], tips[-1:], colors.ink, 0.85 * _WEIGHT * chain.LAST_WEIGHT
        )


def _draw_scale(pen: Pen, start: complex, scale: float, tip: complex) -> None:
    """The chain's length, as a measure under it."""
    colors, ends = pen.page.colors, np.array([start, tip]) - 3j
    around = ends.mean() + np.array([-3.1, np.nan, 3.1])
    pen.line("measure", np.array([ends[0], *around, ends[1]]), colors.guide, 0.1)
    pen.line("tick", shapes.joined(ends + 0.4j, ends - 0.4j), colors.guide, 0.1)
    total = f"{(tip - start).real / scale:.2f}"
    pen.number(ends.mean(), total, READOUT, align="center", bold=True)


def _holds_a_name(joints: Complexes) -> bool:
    return bool(np.ptp(joints.imag) > 3.6 and abs(joints[-2] - joints[0]) > 14)


def _draw_erlang(pen: Pen, now: Moment, morphing: Complexes, exact: Complexes) -> None:
    """Its own arrows grow in turn, up to the shared one. Each chain is given by its joints."""
    colors, ends = pen.page.colors, np.linspace(0, 1, len(exact) - 1)
    _fill_arch(pen, "erlang", exact, now.shown("error"))
    grown = np.append(ramp(now.share("others"), ends[:-1], ends[1:]), 1)
    _draw_arrows(pen, "erlang", exact[:-1], exact[:-1] + np.diff(exact) * grown)
    for model, joints, side in (("morphing", morphing, 1j), ("erlang", exact, -1j)):
        # In its arch, if that has room, or else past it.
        at = (joints[0] + joints[-2]) / 2 + side * (
            1.5 if _holds_a_name(joints) else np.ptp(joints.imag) + 1.4
        )
        look = {"color": colors.model(model), "bold": True, "align": "center", "width": 10}
        alpha = now.shown("error" if model == "erlang" else "others")
        pen.text(at, curves.model_name(model), LABEL, alpha=alpha, **look)
    with pen.faded(now.shown("error")):
        # The shortfall lies between the tails, and is named over the arch, where there is room.
        tails, rise = np.array([exact[0], morphing[0]]), 1j * (np.ptp(morphing.imag) + 1.5)
        if not _holds_a_name(morphing):
            rise += 1.8j
        pen.line("error", tails, colors.ink, 0.3)
        pen.line("leader", tails.mean() + np.array([0, rise]), colors.muted, 0.1)
        error = percent(abs(tails[1] - tails[0]) / abs(exact[-1] - exact[0]), 1)
        look = {"bold": True, "width": 0.4 * pen.page.body.width}
        pen.text(tails[0] + rise + 1.2j, say("{error} short", error=error), 1.2 * LABEL, **look)
