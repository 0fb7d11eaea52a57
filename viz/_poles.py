"""The time in the system as a chain of arrows, one for each pole."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import FigureBase

from .. import roots
from .._common import checks
from .._common.types import Complexes
from .._drawing import chain, curves, plane
from .._drawing.box import Box
from .._drawing.labels import pill
from .._drawing.layers import stands_for
from .._drawing.page import Page, open_page
from .._drawing.text import percent, significant
from .._drawing.themes import SMALL
from .._drawing.words import say

_MOST_SERVERS, _MOST_ROWS = 32, 4
# The last arrow's length in each row. Erlang's arches are taller, so its chains must be longer.
_LENGTHS = {"morphing": (0.5, 1.55), "erlang": (0.8, 2.5)}
# In ems: the room under a chain and over it, after it for its total, and for the formula.
_UNDER, _OVER, _AFTER, _FORMULA = 1.1, 1.5, 5.6, 4
# The least from the last chain up to the plane, which leaves room for its words.
_BELOW_PLANE = 4.4
# And the room over the plane for its heading.
_HEADING = 1.7


def poles(
    m: int = 8,
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
    model: str = "morphing",
    rho: float | Sequence[float] | None = None,
) -> FigureBase:
    """Each pole's term as an arrow. Head to tail they add up to R/S, at a few utilizations.

    Parameters
    ----------
    m
        Servers: a whole number from 3 to 32.
    fig, title
        As for `convergence`.
    model
        morphing or erlang.
    rho
        Up to 4 utilizations, from 0 to 99.9%. By default three that suit m.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(poles(4, model="erlang", rho=[0.5, 0.9]))
    ['50%', '90%']
    """
    m = checks.whole("m", m, 3, _MOST_SERVERS)
    model = checks.choice("model", model, _LENGTHS)
    loads = _utilizations(m, model, rho)
    statement = say("Each pole is an arrow, and the pole at 1 is the fast queue")
    with open_page(title, statement, fig=fig) as page:
        note = say("Poles are zeros of the denominator. A nearer one has a longer arrow.")
        if not page.wide:
            page.footnote(note)
        chains = [chain.joints(m, load, model) for load in loads]
        body = page.body.inset(bottom=3.4)
        # The first chains are the shortest, so the plane stands to their right.
        side = min(0.3 * body.width, body.height - _BELOW_PLANE - 6)
        below = 2.6 * page.wide
        plane_room = Box(body.right - side, body.top - _HEADING - side - below, side, side + below)
        room, left = body.inset(top=_FORMULA), min(joints.real.min() for joints in chains)
        scale, rows = _scale_and_rows(room, plane_room, [joints - left for joints in chains])
        limits = left - 0.5 / scale, left + (room.width - 0.5) / scale
        panels = [_open_row(page, row, limits, scale) for row in rows]
        _draw_scale(page, panels[-1], limits[1])
        # The plane shows one utilization, and that chain's arrows carry their poles' numbers.
        shown = min(filter(None, loads), default=0)
        for row, ax, load, joints in zip(rows, panels, loads, chains, strict=True):
            page.step(percent(load))
            _draw_chain(page, ax, joints, scale, model, load)
            clear = row.inset(right=(side + 0.5) * _is_beside(row, plane_room))
            _explain(page, clear, page.place(ax, joints), model, loads, load)
        page.step(percent(loads[0]))
        _write_formula(page, body.inset(right=side + 1), m, model)
        disc, poles = _draw_poles(page, plane_room, m, model)
        if page.wide:
            look = {"ha": "center", "va": "top", "color": page.colors.muted, "lines": 3}
            page.text(plane_room.x, plane_room.bottom + below, note, SMALL, width=side + 1, **look)
        page.step(percent(shown))
        _draw_utilization(page, disc, poles, model, shown)
        row = loads.index(shown)
        if shown:
            _number_alike(
                page, page.place(disc, poles), page.place(panels[row], chains[row]), model
            )
    return page.figure


def _utilizations(m: int, model: str, rho: float | Sequence[float] | None) -> list[float]:
    if rho is None:
        return [0, *(chain.utilization_for(m, length) for length in _LENGTHS[model])]
    loads = np.unique(checks.reals("rho", rho, 0, 0.999)).tolist()
    if not 1 <= len(loads) <= _MOST_ROWS:
        raise ValueError(f"rho must hold from 1 to {_MOST_ROWS} values; got {len(loads)}")
    return loads


def _is_beside(row: Box, plane_room: Box) -> bool:
    return row.bottom + _BELOW_PLANE > plane_room.bottom


def _scale_and_rows(
    room: Box, plane_room: Box, chains: Sequence[Complexes]
) -> tuple[float, list[Box]]:
    """The most ems to a service time at which all fits, and a row for each chain."""
    arches, lengths = np.array([(joints.imag.max(), joints.real.max()) for joints in chains]).T
    least = min(3.6, 0.9 * room.height / len(chains))
    scale = (room.width - _AFTER - 0.5) / lengths.max()
    while True:
        heights = np.maximum(arches * scale + _UNDER + _OVER, least)
        spare = room.height - heights.sum()
        rows = room.rows(*(heights + spare / len(chains)))
        beside = np.array([_is_beside(row, plane_room) for row in rows])
        if (
            spare >= 0
            and (room.left + scale * lengths[beside] + _AFTER + 1 < plane_room.left).all()
        ):
            return scale, rows
        scale *= 0.98


def _open_row(page: Page, box: Box, limits: tuple[float, float], scale: float) -> Axes:
    ax = page.axes(box, xlim=limits, ylim=(-_UNDER / scale, (box.height - _UNDER) / scale))
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    ax.patch.set_visible(False)
    ax.axvline(0, color=page.colors.faint, linewidth=0.06 * page.em, zorder=0, gid="guide-axis")
    return ax


def _draw_scale(page: Page, ax: Axes, right: float) -> None:
    ax.spines["bottom"].set_visible(True)
    ax.set_xlabel(curves.stretch_name())
    page.fit(ax.xaxis.label, page.size_of(ax)[0])
    curves.tidy_ticks(ax.xaxis, 5 if right < 100 else 3)


def _draw_poles(page: Page, room: Box, m: int, model: str) -> tuple[Axes, Complexes]:
    """Returns the plane, and its poles in the order of their arrows."""
    box, colors = room._replace(bottom=room.top - room.width, height=room.width), page.colors
    ax = page.axes(box, xlim=(-1.36, 1.36), ylim=(-1.36, 1.36), aspect="equal")
    ax.set_axis_off()
    zeros = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    plane.draw_circle(page, ax, 0.07)
    size = 0.85 * plane.marker_size_on(page, ax, m)
    hollow = partial(plane.draw_rings, markerfacecolor=colors.background)
    draw = plane.draw_dots if model == "erlang" else hollow
    draw(page, ax, zeros[1:], size)
    draw(page, ax, zeros[:1], max(size, 0.5), color=colors.ink, name="pole-at-1")
    at = page.place(ax, 1)
    page.text(at.real + 0.7, at.imag + 0.1, "1", fontweight="bold")
    return ax, zeros[chain.order_in_chain(m, model)]


def _draw_utilization(page: Page, ax: Axes, poles: Complexes, model: str, rho: float) -> None:
    """With a line to each pole."""
    colors = page.colors
    pale, weight = colors.tint(colors.model(model), 0.55), min(0.08, 1.6 / len(poles))
    spokes = plane.joined(np.array([rho]), poles[:-1])
    plane.draw_path(ax, spokes, "distances", color=pale, linewidth=weight * page.em)
    look = {"color": colors.ink, "linewidth": 0.14 * page.em}
    plane.draw_path(ax, np.array([rho, 1 + 0j]), "distance-to-1", **look)
    mark = {"color": colors.ink, "marker": "D", "name": "utilization", "zorder": 5}
    plane.draw_dots(page, ax, np.array([complex(rho)]), 0.5, **mark)
    style: dict[str, Any] = {"ha": "center", "va": "center", "bbox": pill(page), "zorder": 4}
    ax.text(rho - 1.7 * page.data_per_em(ax), 0, "$ρ$", **style)
    box, heading = page.box_of(ax), say("At a utilization $ρ$ of {rho}", rho=percent(rho))
    page.text(box.x, box.top + 0.6, heading, SMALL, ha="center", va="bottom", width=box.width + 1.5)


def _number_alike(page: Page, poles: Complexes, joints: Complexes, model: str) -> None:
    """Each pole and its arrow, both given on the page, if there is room."""
    poles, arrows = poles[:-1], np.diff(joints)[:-1]
    outward = poles - poles.mean()
    beside_poles = poles + 1.2 * outward / abs(outward)
    beside_arrows = joints[:-2] + arrows / 2 - 1.05j * arrows / abs(arrows)
    if len(poles) < 10 and min(*abs(np.diff(beside_arrows)), *abs(np.diff(poles)) / 1.6) > 0.9:
        look: dict[str, Any] = {"color": page.colors.model(model), "ha": "center", "va": "center"}
        # Erlang's are inside the circle, and a name may fall on it.
        clearing = pill(page) if model == "erlang" else None
        for k, (pole, arrow) in enumerate(zip(beside_poles, beside_arrows, strict=True), start=1):
            page.text(pole.real, pole.imag, f"$z_{{{k}}}$", bbox=clearing, **look)
            page.text(arrow.real, arrow.imag, str(k), SMALL, **look)


def _draw_chain(
    page: Page, ax: Axes, joints: Complexes, scale: float, model: str, rho: float
) -> None:
    shapes = chain.outlines(joints[:-1], joints[1:], 0.34 / scale)
    for name, part, points, color in (
        ("other-poles", shapes[:-1], joints[:-1], page.colors.model(model)),
        ("fast-queue", shapes[-1:], joints[-2:], page.colors.ink),
    ):
        corners = list(plane.vertices(part))
        arrows = PolyCollection(corners, color=color, linewidth=0.04 * page.em, gid=name)
        ax.add_collection(arrows, autolim=False).set_clip_on(False)
        stands_for(arrows, points.real, points.imag)
    placed = page.place(ax, joints)
    # Erlang's arch may overhang the chain's end.
    x, y = placed.real[placed.imag < placed[-1].imag + 2.5].max() + 0.6, placed[-1].imag
    look = {"width": _AFTER - 0.6, "color": page.colors.muted}
    page.text(x, y - 0.2, f"$R/S$ = {significant(joints[-1].real)}", **look)
    page.text(x, y + 0.45, f"$ρ$ = {percent(rho)}", va="bottom", fontweight="bold", width=_AFTER)


def _explain(
    page: Page, row: Box, joints: Complexes, model: str, loads: list[float], rho: float
) -> None:
    """Words above a chain, whose joints are given on the page."""
    m, color, ink = len(joints) - 1, page.colors.model(model), page.colors.ink
    look: dict[str, Any] = {"va": "bottom", "lines": 3, "fontweight": "bold"}
    look["scale"] = 1 if page.wide else SMALL

    def write(words: str, start: complex, color: str) -> None:
        """Along the chain if it is long enough; or else after its total, or over it."""
        x, y, right = start.real, start.imag, joints[-1].real
        least, after = (0.32 if rho == 0 else 0.26) * page.body.width, joints.real.max() + _AFTER
        if right - x < least and row.right - after > 0.25 * page.body.width:
            x, y, right = after + 0.6, y - 1.5, row.right
        elif right - x < least:
            y, right = y + 1.5, row.right
        # The title says as much, so they can go where there is no room at all.
        if right - x > 0.22 * page.body.width:
            page.text(x, y, words, color=color, width=right - x, **look)

    turn = joints[-2]
    if rho == 0 and model == "morphing":
        write(
            say("{m} equal terms, as for {m} parallel queues", m=m), joints[0] + 0.5 + 0.8j, color
        )
    elif rho == loads[-1]:
        words = say("The pole at 1: the time in one queue, {m} times as fast", m=m)
        write(words, complex(joints.real[:-1].max() + 1, turn.imag + 0.8), ink)
    elif rho > 0 and rho == min(filter(None, loads)):
        curl = say("The other {others} curl up. Their imaginary parts cancel.", others=m - 1)
        stay = say("The other {others} stay short. Their imaginary parts cancel.", others=m - 1)
        words, top = curl if model == "morphing" else stay, joints.imag.max()
        x = joints.real[joints.imag > (top + turn.imag) / 2].max() + 2.6
        if top - turn.imag > 4.2 and row.right - x > 13:
            look |= {"va": "top", "width": min(row.right - x, 16)}
            page.text(x, min(top + 0.8, row.top - 0.5), words, color=color, **look)
        elif row.right - joints[-1].real > _AFTER + 11:
            write(words, joints[-1] + 0.8j, color)


def _write_formula(page: Page, room: Box, m: int, model: str) -> None:
    """The sum, each part in the colour of its arrows."""
    whole = rf"\dfrac{{1}}{{1 - \rho^{{{m}}}}} =" if model == "morphing" else ""
    x, y, scale = room.left, room.top - 1.9, min(room.width / 31, 1.1)
    name = page.text(x, y, curves.model_name(model), scale, va="baseline", width=7 * scale)
    x = page.box_of(name).right + 0.8
    terms = chain.terms_written(m, model, page.colors)
    for part, color in [(rf"$R/S = {whole}$", page.colors.ink), *terms]:
        x = page.box_of(page.text(x, y, part, scale, color=color, va="baseline")).right + 0.3
