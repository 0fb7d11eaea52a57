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
from .morph_lanes import three_digits
from .poles_lanes import draw_lanes

# The last arrow's length where the film pauses, and where it is longest.
_CURLED, _LONGEST = 0.65, 12.5
# In service times: a longer chain than this is drawn with a break, which is at the second.
_ON_SCALE, _BREAK = 2.2, 1.87
# In ems: the room after a chain for its total, under it for its scale, and an arrow on its pole.
_AFTER, _UNDER, _PERCHED = 4.6, 4.1, 2.6


class Rooms(NamedTuple):
    readout: Box
    plane: Box
    # For the formula, and then the lanes.
    upper: Box
    # For the chain, above which Erlang's comes in when the lanes have gone.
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
        terms=(4, say("The morphing shortcut is a sum of one term for each pole: an arrow")),
        chain=(5.5, say("Head to tail, the arrows add up to the time in the model’s queues")),
        curl=(7.5, say("As utilization rises, all the arrows but one curl up")),
        fast=(6.5, say("That one grows without bound, as the lanes merge into one fast queue")),
        erlang=(
            7.5,
            say("Erlang’s exact sum has the very same last arrow: only the others differ"),
        ),
    )


def utilization_at(story: Story, m: int, now: float) -> float:
    """Near 1 it moves in the logarithm of the last arrow, and slowly while that is on scale."""
    curled, heavy = (chain.utilization_for(m, length) for length in (_CURLED, _LONGEST))
    back = ease(now, story.start["erlang"] + 0.4, story.start["erlang"] + 2.4)
    up = (story.action("fast", now, 0.3) * (1 - back)) ** 1.6
    return 1 - (1 - curled * story.action("curl", now, 0.3)) * ((1 - heavy) / (1 - curled)) ** up


def rooms_on(page: Page) -> Rooms:
    body = page.body
    if body.height > 1.2 * body.width:
        return Rooms(*body.rows(3.3, 20, 14, 12, gap=0.8))
    upper, lower = body.cut_bottom(0.48 * body.height)
    if body.width > 50:
        # The chain passes under the plane only when its arch is small and its last arrow long.
        left, disc = body.inset(bottom=_UNDER + 1.7).cut_left(0.655 * body.width)
        readout, upper = upper.inset(bottom=0.6).cut_left(8)
        return Rooms(readout, disc, upper._replace(width=left.right - upper.left - 0.5), lower)
    left, disc = upper.cut_left(0.56 * body.width)
    readout, upper = left.rows(3.3, left.height - 3.3)
    return Rooms(readout, disc, upper, lower)


def scale_in(room: Box, m: int) -> float:
    """The ems to a service time."""
    arch = chain.joints(m, 0.999, "morphing").imag.max()
    return min((room.width - _AFTER - 0.3) / _ON_SCALE, (room.height - _UNDER) / arch)


def _build(page: Page, m: int, story: Story) -> Draw:
    colors, rooms = page.colors, rooms_on(page)
    view = View.holding(rooms.plane.inset(right=_PERCHED - 0.6, top=1.8), (-1.1, 1.1, -1.09, 1.09))
    muted: dict[str, Any] = {"scale": SMALL, "color": colors.muted}
    readout, heading = rooms.readout, view.place(1j) + 1.9j
    page.text(
        readout.left, readout.top - 0.6, curves.utilization_name(), width=readout.width, **muted
    )
    words, width = say("The poles, in the complex plane"), rooms.plane.width - 1.5
    page.text(heading.real, heading.imag, words, ha="center", width=width, **muted)
    page.step("formula")
    _write_formula(page, rooms, m)
    unity, exact = roots.morphing_zeros(m), roots.erlang_zeros(m)
    start, scale = (
        complex(rooms.lower.left + 0.3, rooms.lower.bottom + _UNDER),
        scale_in(rooms.lower, m),
    )
    last = utilization_at(story, m, story.seconds)
    own, other = (scale * chain.joints(m, last, model) for model in ("morphing", "erlang"))
    above = start + 1j * max(own.imag.max() + 2.2, 0.56 * rooms.lower.height)
    page.step("exact formula")
    over = complex(max(other[-1].real, 16), max(other.imag.max(), 2) + 2.4)
    _write_exact_formula(page, above + over, m)

    def draw(pen: Pen, now: float) -> None:
        rho, erlang = utilization_at(story, m, now), story.entered("erlang", now, 0.5)
        at = complex(readout.left, readout.top - 2.3)
        pen.dots("key-utilization", at + 0.45, 0.36, colors.ink, DIAMOND)
        pen.number(at + 1.3, percent(rho, 1), 1.7, bold=True)
        _draw_plane(pen, view, unity, exact, rho, erlang)
        pen.scenery["formula"] = ease(now - story.start["chain"], 0.45, 0.0)
        pen.scenery["exact formula"] = story.entered("erlang", now, 0.9)
        with pen.faded(story.entered("chain", now, 3.2) * (1 - story.entered("erlang", now))):
            draw_lanes(pen, rooms.upper, m, rho)

        joints = chain.joints(m, rho, "morphing")
        placed = start + scale * np.append(joints[:-1], min(joints[-1].real, _ON_SCALE))
        with pen.faded(story.entered("chain", now)):
            _draw_scale(pen, rooms.lower, start, scale)
        with pen.faded(story.entered("curl", now)):
            _fill_arch(pen, "morphing", placed)
        poles = view.place(unity[chain.order_in_chain(m, "morphing")])
        flown = _in_turn(now - story.start["chain"], m, 0.4, 2.8)
        arrows = between(_PERCHED * _in_turn(now, m, 0.8, 2.6), np.diff(placed), flown)
        _draw_arrows(pen, "morphing", tails := between(poles, placed[:-1], flown), tails + arrows)
        broken_at, broken = start + scale * _BREAK, ease(joints[-1].real / _ON_SCALE, 1.0, 1.06)
        _draw_break(pen, broken_at, broken)
        with pen.faded(story.entered("chain", now, 2.8)):
            _write_total(pen, placed, joints, "morphing", story.entered("erlang", now, 3.4))
        with pen.faded(story.entered("fast", now, 2.6) * (1 - story.entered("erlang", now))):
            _name_the_last_arrow(pen, start + 0.6 * scale, 1.27 * scale - 1.5, m)
            # Past the break, the scale no longer gives its length.
            with pen.faded(broken):
                _write_length(pen, broken_at, (joints[-1] - joints[-2]).real)
        if erlang:
            _draw_erlang(pen, m, rho, above, scale, placed, now - story.start["erlang"])

    return draw


def _in_turn(now: float, count: int, start: float, end: float) -> np.ndarray:
    """From 0 to 1 for each of several things, which set off one after another."""
    starts = np.linspace(start, (start + end) / 2, count)
    return ease(now, starts, starts + (end - start) / 2)


def _write_formula(page: Page, rooms: Rooms, m: int) -> None:
    """In the room that the lanes and the chain will take, each term in its arrow's colour."""
    colors, room = page.colors, rooms.lower
    if rooms.plane.bottom < room.top:
        room = Box(room.left, rooms.plane.bottom, rooms.plane.left - room.left, rooms.plane.height)
    elif rooms.plane.bottom > rooms.upper.top:
        room = rooms.upper
    scale, x, dots = min(room.width / 24, 1.5), room.left, r"+ \cdots" * (m > 3)
    term = rf"\dfrac{{{{1/{m}}}}}{{{{1 - \rho/z_{{{{{{}}}}}}}}}}"
    for part, color in (
        (rf"$\dfrac{{R}}{{S}} = \dfrac{{1}}{{1 - \rho^{{{m}}}}} =$", colors.ink),
        (rf"${term.format(1)} {dots} + {term.format(m - 1)}$", colors.morphing),
        chain.terms_written(m, "morphing", colors)[-1],
    ):
        x = page.box_of(page.text(x, room.y, part, scale, color=color, va="baseline")).right + 0.3
    words = say(
        "$R/S$ is the time in the system, with {m} servers. "
        "Each $z_k$ is a pole: a zero of the denominator.",
        m=m,
    )
    look: dict[str, Any] = {"color": colors.muted, "width": room.width - 2, "lines": 3, "va": "top"}
    page.text(room.left, room.y - 1.4 - scale, words, **look)


def _write_exact_formula(page: Page, end: complex, m: int) -> None:
    """Each term in its arrows' colour."""
    x, y = end.real, end.imag
    look: dict[str, Any] = {"ha": "right", "va": "baseline", "scale": 1.15 if page.wide else 1}
    terms = chain.terms_written(m, "erlang", page.colors)
    for part, color in reversed([(say("Erlang’s $R/S$ ="), page.colors.ink), *terms]):
        x = page.box_of(page.text(x, y, part, color=color, **look)).left - 0.3
    if page.wide:
        words = say("Other poles $z_k$, and another form of term")
        look |= {"scale": SMALL, "color": page.colors.muted, "width": end.real - x + 1}
        page.text(end.real, y + 2.7, words, **look)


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
    diameter, stroke = plane.ring_size(size)
    for gid, points, color in (
        ("morphing-zeros", unity[1:], colors.morphing),
        ("pole-at-1", 1, colors.ink),
    ):
        pen.dots(
            gid, view.place(points), diameter / 2, colors.background, stroke=color, width=stroke
        )
    pen.dots("erlang-zeros", view.place(exact[1:]), erlang * size / 2, colors.erlang)
    pen.dots("utilization", view.place(rho), 0.36, colors.ink, DIAMOND)
    pen.number(view.place(1) + 0.75 + 1.3j, "1", align="center", bold=True)


def _fill_arch(pen: Pen, model: str, placed: Complexes) -> None:
    colors = pen.page.colors
    pen.area("arch", placed[:-1], colors.tint(colors.model(model), chain.ARCH_TINT))


def _draw_arrows(pen: Pen, model: str, tails: Complexes, tips: Complexes) -> None:
    colors = pen.page.colors
    pen.arrows(f"{model}-arrows", tails[:-1], tips[:-1], colors.model(model), 1.3 * chain.WEIGHT)
    pen.arrows(f"{model}-fast-queue", tails[-1:], tips[-1:], colors.ink, 1.2 * chain.LAST_WEIGHT)


def _draw_break(pen: Pen, at: complex, opened: float) -> None:
    """The usual sign that part of a bar is left out."""
    colors, slant = pen.page.colors, np.array([-0.3 - 0.85j, 0.3 + 0.85j])
    edges = at + 0.3 * opened * np.array([[-1], [1]]) + slant
    with pen.faded(opened):
        pen.area("break", np.append(edges[0], edges[1, ::-1]), colors.background)
        pen.line("break-edges", plane.gapped(edges), colors.ink, 0.1)


def _draw_scale(pen: Pen, room: Box, start: complex, scale: float) -> None:
    colors, origin = pen.page.colors, start - 1.3j
    pen.line("axis", origin + scale * np.array([0, _BREAK - 0.15]), colors.guide, 0.07)
    for x in (0, 0.5, 1, 1.5):
        at = origin + scale * x
        pen.line("tick", at - np.array([0, 0.3j]), colors.guide, 0.07)
        pen.number(at - 1j, f"{x:g}", SMALL, color=colors.muted, align="center")
    at = complex(room.left + 0.41 * room.width, origin.imag - 2.3)
    pen.text(at, curves.stretch_name(), align="center", width=0.82 * room.width)


def _name_the_last_arrow(pen: Pen, start: complex, width: float, m: int) -> None:
    words, lines = say("The pole at 1: one queue, {m} times as fast", m=m), 1 + (width < 22)
    pen.text(start + (0.8 + 0.6 * lines) * 1j, words, 1.1, bold=True, width=width, lines=lines)


def _write_length(pen: Pen, broken_at: complex, length: float) -> None:
    """Under the arrow, past the end of the axis."""
    at = broken_at + 2.4 - 1.9j
    pen.text(at, say("length"), align="right", width=3.2)
    pen.number(at + 0.3, three_digits(length), bold=True)


def _write_total(pen: Pen, placed: Complexes, joints: Complexes, model: str, named: float) -> None:
    """The sum at the tip; and, once there are two chains, its name and the last arrow's length."""
    color = pen.page.colors.model(model)
    # With fewer digits, the error worked out from the two totals would not be the one shown.
    total = f"{joints[-1].real:.4f}" if named else three_digits(joints[-1].real)
    pen.number(placed[-1] + 0.4, total, 1.15, bold=True, color=color)
    with pen.faded(named):
        middle = placed[-2:].mean()
        pen.number(
            middle + 1.1j, f"{(joints[-1] - joints[-2]).real:.3f}", align="center", bold=True
        )
        # In the arch, or over one that is too low.
        rise, width = np.ptp(placed.imag), 0.66 * (placed[-2] - placed[0]).real
        at = (placed[0] + placed[-2]) / 2 + (
            0.8j if min(rise, width / 2) > 2.6 else 1j * (rise + 0.9)
        )
        name = say("Erlang") if model == "erlang" else curves.model_name(model)
        pen.text(at, name, color=color, align="center", bold=True, width=round(width))


def _draw_erlang(
    pen: Pen, m: int, rho: float, start: complex, scale: float, morphing: Complexes, since: float
) -> None:
    """Its own arrows grow in turn. Then a copy of the morphing chain's last slides into place."""
    colors, joints = pen.page.colors, chain.joints(m, rho, "erlang")
    placed, shown = start + scale * joints, ease(since, 5.6, 6.05)
    with pen.faded(shown):
        # The last arrows are alike, so the totals differ by just what the others do.
        corner, size = morphing[-2], placed[-2] - morphing[-2]
        band = Box(corner.real, corner.imag, size.real, size.imag).inset(bottom=0.3)
        pen.box("error", band, colors.tint(colors.guide, 0.3), 0)
        error = percent(float(queues.morphing_error(m, rho)), 1)
        words = say("So morphing is {error} too low", error=error)
        at, width = complex(band.right + 0.6, band.y + 0.35), pen.page.body.right - band.right - 1
        pen.text(at, words, 1.1 if band.height > 6 else SMALL, bold=True, width=min(width, 19))
    with pen.faded(ease(since, 3.4, 3.9)):
        _fill_arch(pen, "erlang", placed)
    ends = 1.6 + 2 * np.linspace(0, 1, m)
    grown = np.append(ramp(since, ends[:-1], ends[1:]), since > 4)
    tails = np.append(placed[:-2], between(morphing[-2], placed[-2], ease(since, 4.0, 5.6)))
    _draw_arrows(pen, "erlang", tails, tails + np.diff(placed) * grown)
    with pen.faded(shown):
        _write_total(pen, placed, joints, "erlang", 1)
