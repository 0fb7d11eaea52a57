"""The time in the system as a chain of arrows, one for each pole."""

from collections.abc import Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import FigureBase
from matplotlib.patches import Polygon

from .. import roots
from .._common import checks
from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, significant
from .._drawing.marks import chain, curves, plane
from .._drawing.output.layers import stands_for
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

_MOST_SERVERS, _MOST_ROWS = 32, 4
# The last arrow's length in each row. Erlang's arches are taller, so its chains must be longer.
_LENGTHS = {"morphing": (0.5, 1.55), "erlang": (0.8, 2.5)}
# In ems: the room over a chain, after it for its total, for the formula, and for the axis.
_OVER, _AFTER, _FORMULA, _AXIS = 2.0, 3.8, 3.7, 4.6
# A small plane's half width, in units of z.
_REACH = 1.18


class Columns(NamedTuple):
    """Each row has a utilization, its plane and its chain."""

    names: Box
    planes: Box
    chains: Box
    # How far the first two stand above the chain's real axis.
    lift: float = 0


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
                "Poles are zeros of the denominator. "
                "The nearer a pole is to $ρ$ (the diamond), the longer its arrow."
            )
        )
        page.step(percent(loads[0]))
        formula = _write_formula(page, m, model)
        chains = [chain.joints(m, load, model) for load in loads]
        columns, left = _columns_on(page, len(loads)), min(joints.real.min() for joints in chains)
        scale, levels = _scale_and_levels(columns, formula, [joints - left for joints in chains])
        (names, planes, room, lift), side = columns, columns.planes.width
        panels = [_open_row(page, room, level, left, scale) for level in levels]
        _draw_scale(page, panels[-1])
        _write_headings(page, columns, levels[0] + lift + side / 2 + 0.7)
        for level, ax, load, joints in zip(levels, panels, loads, chains, strict=True):
            page.step(percent(load))
            look = {"fontweight": "bold", "width": names.width - 0.3}
            page.text(names.left, level + lift + 0.2, percent(load), 1.5, **look)
            _draw_poles(page, Box(planes.left, level + lift - side / 2, side, side), m, model, load)
            _draw_chain(page, ax, joints, scale, model)
            _explain(page, room, page.place(ax, joints), model, loads, load)
    return page.figure


def _utilizations(m: int, model: str, rho: float | Sequence[float] | None) -> list[float]:
    if rho is None:
        return [0, *(chain.utilization_for(m, length) for length in _LENGTHS[model])]
    loads = np.unique(checks.reals("rho", rho, 0, 0.999)).tolist()
    if not 1 <= len(loads) <= _MOST_ROWS:
        raise ValueError(f"rho must hold from 1 to {_MOST_ROWS} values; got {len(loads)}")
    return loads


def _columns_on(page: Page, rows: int) -> Columns:
    body = page.body.inset(top=_FORMULA + 1.5 * (not page.wide))
    if body.height > 1.3 * body.width:
        # On a tall page each chain has the whole width, under its plane.
        side = min((body.height - _AXIS) / rows - 6.5, 0.36 * body.width)
        names, planes = body.inset(left=body.width - side - 6.5, right=1).cut_left(5.5)
        return Columns(names, planes, body, side / 2 + 2.4)
    side = min((body.height - _AXIS) / (rows - 0.5), 0.17 * body.width, 2 * _AXIS)
    names, rest = body.cut_left(min(0.12 * body.width, 5))
    return Columns(names, *rest.cut_left(side, gap=2.2 if page.wide else 1.2))


def _scale_and_levels(
    columns: Columns, formula: Box, chains: Sequence[Complexes]
) -> tuple[float, list[float]]:
    """The most ems to a service time at which all fits, and the height of each chain's axis."""
    room, side, count = columns.chains, columns.planes.width, len(chains)
    plane_top = columns.lift + side / 2
    least = np.append(plane_top, np.full(count - 1, max(side, plane_top + 1)))
    scale = (room.width - _AFTER - 0.5) / max(joints.real.max() for joints in chains)
    while True:
        # From the top to the first axis, and from each to the next.
        drops = scale * np.array([joints.imag.max() for joints in chains]) + _OVER
        # The first arch may rise beside the formula.
        beside = room.left + scale * chains[0].real < formula.left - 2
        drops[0] = (scale * chains[0].imag + 0.8 - _FORMULA * beside).max()
        drops = np.maximum(drops, least)
        if (spare := room.height - _AXIS - drops.sum()) > -1e-9:
            return scale, (room.top - np.cumsum(drops + spare / max(count, 2))).tolist()
        scale *= 0.98


def _open_row(page: Page, room: Box, level: float, left: float, scale: float) -> Axes:
    """A strip about the chain's real axis. Its arch rises out of the strip."""
    limits = left - 0.5 / scale, left + (room.width - 0.5) / scale
    box = room._replace(bottom=level - 1.2, height=2.4)
    ax = page.axes(box, xlim=limits, ylim=(-1.2 / scale, 1.2 / scale), xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    ax.patch.set_visible(False)
    return ax


def _draw_scale(page: Page, ax: Axes) -> None:
    ax.spines["bottom"].set_visible(True)
    ax.set_xlabel(curves.stretch_name())
    page.fit(ax.xaxis.label, page.size_of(ax)[0])
    curves.tidy_ticks(ax.xaxis, 5 if ax.get_xlim()[1] < 100 and page.wide else 3)


def _draw_poles(page: Page, box: Box, m: int, model: str, rho: float) -> None:
    """With a line from the utilization to each, in the colour of its arrow."""
    colors = page.colors
    ax = page.axes(box, xlim=(-_REACH, _REACH), ylim=(-_REACH, _REACH), aspect="equal")
    ax.set_axis_off()
    zeros = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    plane.draw_circle(page, ax, 0.06)
    pale, weight = colors.tint(colors.model(model), 0.55), min(0.07, 1.2 / m)
    spokes = plane.joined(np.array([rho]), zeros[1:])
    plane.draw_path(ax, spokes, "distances", color=pale, linewidth=weight * page.em)
    look = {"color": colors.ink, "linewidth": 0.16 * page.em}
    plane.draw_path(ax, np.array([rho, 1 + 0j]), "distance-to-1", **look)
    size = min(plane.marker_size_on(page, ax, m), 0.44)
    hollow = partial(plane.draw_rings, markerfacecolor=colors.background)
    draw = plane.draw_dots if model == "erlang" else hollow
    draw(page, ax, zeros[1:], size)
    draw(page, ax, zeros[:1], 0.44, color=colors.ink, name="pole-at-1")
    mark = {"color": colors.ink, "marker": "D", "name": "utilization", "zorder": 5}
    plane.draw_dots(page, ax, np.array([complex(rho)]), 0.38, **mark)
    page.text(box.right, box.y + 0.1, "1", SMALL, fontweight="bold")


def _draw_chain(page: Page, ax: Axes, joints: Complexes, scale: float, model: str) -> None:
    colors, color = page.colors, page.colors.model(model)
    face = {"facecolor": colors.tint(color, chain.ARCH_TINT), "linewidth": 0, "zorder": 0}
    ax.add_artist(Polygon(plane.vertices(joints[:-1]), gid="guide-arch", clip_on=False, **face))
    for name, points, ink, weight in (
        ("other-poles", joints[:-1], color, chain.WEIGHT),
        ("fast-queue", joints[-2:], colors.ink, chain.LAST_WEIGHT),
    ):
        corners = list(plane.vertices(chain.outlines(points[:-1], points[1:], weight / scale)))
        arrows = PolyCollection(corners, color=ink, linewidth=0.04 * page.em, gid=name)
        ax.add_collection(arrows, autolim=False).set_clip_on(False)
        stands_for(arrows, points.real, points.imag)
    placed = page.place(ax, joints)
    # Erlang's arch may overhang the chain's end.
    x, y = placed.real[placed.imag < placed[-1].imag + 1.5].max() + 0.5, placed[-1].imag + 0.2
    total = significant(joints[-1].real)
    page.text(x, y, total, 1.4, fontweight="bold", color=color, width=_AFTER - 0.5)


def _explain(
    page: Page, room: Box, joints: Complexes, model: str, loads: list[float], rho: float
) -> None:
    """A remark on a chain, whose joints are given on the page. The title says as much, so it is
    left out where there is no room."""
    m, color, level = len(joints) - 1, page.colors.model(model), joints[-1].imag
    look: dict[str, Any] = {"scale": 1.15 if page.wide else SMALL, "lines": 2, "va": "bottom"}
    if rho == 0 and model == "morphing":
        words, detail = say("{m} equal terms", m=m), say("as for {m} parallel queues", m=m)
    elif rho == loads[-1]:
        length = significant(1 / (m * (1 - rho)))
        words = say("The pole at 1 gives {time}: one queue, {m} times as fast", time=length, m=m)
        x = joints.real[:-1].max() + 1.2
        right = joints[-1].real - 1.2 if joints[-1].real > room.x + 0.2 * room.width else room.right
        if right - x > 0.3 * room.width:
            page.text(x, level + 1, words, width=right - x, fontweight="bold", **look)
        return
    elif rho == min(filter(None, loads)):
        curl = say("The other {others} curl up", others=m - 1)
        stay = say("The other {others} stay short", others=m - 1)
        words, detail = curl if model == "morphing" else stay, say("Their imaginary parts cancel.")
    else:
        return
    x = max(joints.real.max() + _AFTER + 1, room.right - 0.36 * room.width)
    if (width := room.right - x) > 0.27 * room.width:
        page.text(x, level - 0.1, words, color=color, width=width, fontweight="bold", **look)
        look |= {"scale": 1 if page.wide else SMALL, "va": "top", "lines": 2}
        if width > 10:
            page.text(x, level - 0.3, detail, color=page.colors.muted, width=width, **look)


def _write_headings(page: Page, columns: Columns, y: float) -> None:
    look: dict[str, Any] = {"scale": SMALL, "color": page.colors.muted, "va": "baseline"}
    names, planes = columns.names, columns.planes
    poles = page.text(planes.x, y, say("Poles $z_k$"), ha="center", width=planes.width, **look)
    width = page.box_of(poles).left - names.left - 0.6
    page.text(names.left, y, curves.utilization_name(), width=width, lines=2, **look)


def _write_formula(page: Page, m: int, model: str) -> Box:
    """The sum at the top right, each part in the colour of its arrows. Returns its first part."""
    room, colors = page.body, page.colors
    whole = rf"\dfrac{{1}}{{1 - \rho^{{{m}}}}} =" if model == "morphing" else ""
    x, y, scale = room.right, room.top - 2.1, min(room.width / 36, 1.1)
    look: dict[str, Any] = {"scale": scale, "ha": "right", "va": "baseline"}
    terms = chain.terms_written(m, model, colors)
    for part, color in reversed([(rf"$R/S = {whole}$", colors.ink), *terms]):
        x = page.box_of(page.text(x, y, part, color=color, **look)).left - 0.3
    look |= {"color": colors.model(model), "fontweight": "bold", "width": 7 * scale}
    name = page.text(x - 0.5, y, curves.model_name(model), **look)
    if model == "morphing" and page.wide:
        look |= {"scale": SMALL, "color": colors.muted, "fontweight": "normal", "width": 9}
        name = page.text(x - 0.5, y - 1.45, say("an approximation"), **look)
    return page.box_of(name)
