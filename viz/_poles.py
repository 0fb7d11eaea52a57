"""The time in the system as a chain of arrows, one for each pole."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import FigureBase

from .. import roots
from .._common import checks
from .._common.types import Complexes
from .._drawing import chain, curves, plane
from .._drawing.box import Box
from .._drawing.layers import stands_for
from .._drawing.page import Page, open_page
from .._drawing.text import percent, significant
from .._drawing.themes import SMALL
from .._drawing.words import say

_MOST_SERVERS, _MOST_ROWS = 32, 4
# The last arrow's length in each row. Erlang's arches are taller, so its chains must be longer.
_LENGTHS = {"morphing": (0.5, 1.25), "erlang": (0.8, 2.5)}
# In ems: the room under a chain, and the room after the longest for its total.
_UNDER, _AFTER = 1.1, 3.6
# And the room for the utilization, to the left of its plane, and the most for the formula.
_BESIDE, _FORMULA = 5.2, 18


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
        page.footnote(
            say(
                "{model}, {m} servers. A pole is a zero of its denominator. The nearer that is to "
                "the utilization $ρ$, the longer is its arrow.",
                model=curves.model_name(model),
                m=m,
            )
        )
        chains = [chain.joints(m, load, model) for load in loads]
        body = page.body.inset(bottom=3.4)
        side = 13.5 if page.wide else 6.4
        room = body.inset(left=side + 1)
        left, right = min(c.real.min() for c in chains), max(c.real.max() for c in chains)
        scale, heights = _scale_and_heights(room, chains, right - left)
        limits = left - 0.5 / scale, left + (room.width - 0.5) / scale
        rows = body.inset(top=(spare := (body.height - sum(heights)) / 2), bottom=spare).rows(
            *heights
        )
        panels = [_open_row(page, row.inset(left=side + 1), limits, scale) for row in rows]
        _draw_scale(page, panels[-1], right)
        small = min(min(heights) - 0.2, 7.2) if page.wide else min(min(heights) - 2, 5.6)
        for row, ax, load, joints in zip(rows, panels, loads, chains, strict=True):
            page.step(percent(load))
            disc = _draw_poles(page, row._replace(width=side), small, m, model, load)
            _draw_chain(page, ax, joints, scale, model)
            if page.wide and load == min(filter(None, loads), default=None):
                _pair_up(page, disc, page.place(ax, joints), model)
            _explain(page, row, page.place(ax, joints), model, loads, load)
        if page.wide and (free := page.body.right - page.place(panels[0], chains[0][-1]).real) > 19:
            page.step(percent(loads[0]))
            _write_formula(
                page, rows[0].inset(left=rows[0].width - min(free - 4.5, _FORMULA)), m, model
            )

    return page.figure


def _utilizations(m: int, model: str, rho: float | Sequence[float] | None) -> list[float]:
    if rho is None:
        return [0, *(chain.utilization_for(m, length) for length in _LENGTHS[model])]
    loads = np.unique(checks.reals("rho", rho, 0, 0.999)).tolist()
    if not 1 <= len(loads) <= _MOST_ROWS:
        raise ValueError(f"rho must hold from 1 to {_MOST_ROWS} values; got {len(loads)}")
    return loads


def _scale_and_heights(
    room: Box, chains: Sequence[Complexes], length: float
) -> tuple[float, list[float]]:
    """The ems to a service time, and each row's height: its arch, but no less than its words."""
    arches = np.array([joints.imag.max() for joints in chains])
    least, scale = min(6.2, 0.9 * room.height / len(chains)), (room.width - _AFTER - 0.5) / length
    while (heights := np.maximum(arches * scale + _UNDER + 0.7, least)).sum() > room.height:
        scale *= 0.98
    return scale, (heights + min((room.height - heights.sum()) / len(chains), 5)).tolist()


def _open_row(page: Page, box: Box, limits: tuple[float, float], scale: float) -> Axes:
    ax = page.axes(box, xlim=limits, ylim=(-_UNDER / scale, (box.height - _UNDER) / scale))
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    ax.axvline(0, color=page.colors.faint, linewidth=0.06 * page.em, zorder=0, gid="guide-axis")
    return ax


def _draw_scale(page: Page, ax: Axes, right: float) -> None:
    ax.spines["bottom"].set_visible(True)
    ax.set_xlabel(curves.stretch_name())
    page.fit(ax.xaxis.label, page.size_of(ax)[0])
    curves.tidy_ticks(ax.xaxis, 5 if right < 100 else 3)


def _draw_poles(page: Page, room: Box, side: float, m: int, model: str, rho: float) -> Axes:
    """The plane in small, with a line from the utilization to each pole."""
    colors, words = page.colors, f"$ρ$ = {percent(rho)}"
    if page.wide:
        box = Box(room.left + _BESIDE, room.bottom + 0.1, side, side)
        page.text(room.left, box.y, words, 1.1, width=_BESIDE - 0.1, fontweight="bold")
        page.text(box.right + 0.15, box.y, "1", SMALL)
    else:
        box = Box(room.x - side / 2, room.bottom + 1.6, side, side)
        page.text(room.x, room.bottom + _UNDER, words, ha="center", width=room.width)
    ax = page.axes(box, xlim=(-1.15, 1.15), ylim=(-1.15, 1.15), aspect="equal")
    ax.set_axis_off()
    zeros = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    plane.draw_circle(page, ax, 0.05)
    color, size = colors.model(model), plane.marker_size(m, side / 2.3)
    look = {"color": colors.tint(color, 0.55), "linewidth": min(0.07, 1.2 / m) * page.em}
    plane.draw_path(ax, plane.joined(np.array([rho]), zeros[1:]), "distances", **look)
    look = {"color": colors.ink, "linewidth": 0.1 * page.em}
    plane.draw_path(ax, np.array([rho, 1 + 0j]), "distance-to-1", **look)
    draw = plane.draw_dots if model == "erlang" else plane.draw_rings
    draw(page, ax, zeros[1:], size)
    draw(page, ax, zeros[:1], max(size, 0.4), color=colors.ink, name="pole-at-1")
    mark = {"color": colors.ink, "marker": "D", "name": "utilization", "zorder": 5}
    plane.draw_dots(page, ax, np.array([complex(rho)]), 0.45, **mark)
    return ax


def _pair_up(page: Page, disc: Axes, joints: Complexes, model: str) -> None:
    """Give one pole and its arrow the same name, if the arrow is long enough to tell apart."""
    m, arrow = len(joints) - 1, joints[1] - joints[0]
    if abs(arrow) > 2.4 and model == "morphing":
        pole = roots.morphing_zeros(m)[chain.order_in_chain(m, model)[0]]
        beside = joints[0] + arrow / 2 - 1.1j * arrow / abs(arrow)
        for at in (page.place(disc, pole) + pole, beside):
            page.text(at.real, at.imag, "$z_k$", color=page.colors.morphing, ha="center")


def _draw_chain(page: Page, ax: Axes, joints: Complexes, scale: float, model: str) -> None:
    shapes = chain.outlines(joints[:-1], joints[1:], 0.3 / scale)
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
    end = complex(placed.real[placed.imag < placed[-1].imag + 2.5].max(), placed[-1].imag)
    total = significant(joints[-1].real)
    look = {"color": page.colors.muted, "width": _AFTER - 0.5}
    page.text(end.real + 0.5, end.imag + 0.12, total, 1.15, fontweight="bold", **look)
    page.text(end.real + 0.5, end.imag + 0.85, say("total"), SMALL, va="bottom", **look)


def _explain(
    page: Page, row: Box, joints: Complexes, model: str, loads: list[float], rho: float
) -> None:
    """Words above a chain, whose joints are given on the page."""
    m, color = len(joints) - 1, page.colors.model(model)
    x, y = joints.real[:-1].max() + 1.2, joints[0].imag + 2.2
    if rho > 0 and (joints[-1] - joints[-2]).real > 3.5:
        middle, length = joints[-2:].mean(), significant(1 / (m * (1 - rho)))
        page.text(middle.real - 0.4, middle.imag + 1, length, ha="center", fontweight="bold")
    remarks, right = [], row.right
    if rho == 0 and model == "morphing":
        x = joints[0].real + 0.5
        if joints[-1].real - x > 17:  # they fit along the chain
            y, right = y - 1.3, joints[-1].real
        elif page.wide:
            right -= _FORMULA + 1
        remarks = [(say("{m} equal terms, as for {m} parallel queues", m=m), color)]
    elif rho == loads[-1]:
        remarks = [
            (say("The pole at 1: the time in one queue, {m} times as fast", m=m), page.colors.ink)
        ]
    if rho > 0 and rho == min(filter(None, loads)):
        curl = say("The other {others} arrows curl up", others=m - 1)
        stay = say("The other {others} arrows stay short", others=m - 1)
        remarks.append((curl if model == "morphing" else stay, color))
    look = {"va": "bottom", "lines": 4, "scale": 1 if page.wide else SMALL, "fontweight": "bold"}
    for words, ink in remarks:
        # Words about the arch stand at its height.
        y = max(y, y - 3 + 0.8 * np.ptp(joints.imag)) if ink == color else y
        y = page.box_of(page.text(x, y, words, color=ink, width=right - x, **look)).top + 0.4


def _write_formula(page: Page, room: Box, m: int, model: str) -> None:
    """The sum, each part in the colour of its arrows."""
    other = (
        rf"\dfrac{{1/{m}}}{{1 - \rho/z_k}}"
        if model == "morphing"
        else rf"\dfrac{{1/{m}}}{{\rho - z_k}}"
    )
    x, y, scale = room.left, room.top - 2.2, room.width / 17.5
    for part, color in (
        (r"$R/S =$", page.colors.ink),
        (rf"$\Sigma\;{other}$", page.colors.model(model)),
        (rf"$+\;\dfrac{{1/{m}}}{{1 - \rho}}$", page.colors.ink),
    ):
        x = page.box_of(page.text(x, y, part, 1.2 * scale, color=color, va="baseline")).right + 0.3
    words = (
        say("the shortcut $1/(1 - ρ^{m})$, with a term for each pole $z_k$", m=m)
        if model == "morphing"
        else say("Erlang’s exact time, with a term for each pole $z_k$")
    )
    look = {"color": page.colors.muted, "width": room.width, "lines": 2, "va": "top"}
    page.text(room.left, y - 2.1, words, SMALL, **look)
