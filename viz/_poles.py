"""The time in the system as a chain of arrows, one for each pole."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import FigureBase

from .. import roots
from .._common import checks
from .._common.types import Complexes
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, percent, significant
from .._drawing.marks import LARGE, SMALL, Depth, Panel, Plane, Tint, Weight, chain, curves, shapes

_MOST_SERVERS, _MOST_ROWS = 32, 4
# The last arrow's length in each row. Erlang's arches are taller, so its chains must be longer.
_LENGTHS = {"morphing": (0.5, 1.55), "erlang": (0.8, 2.5)}
# In ems: the room before a chain for its utilization, after it for its total, and over and under.
_BEFORE, _AFTER, _OVER, _UNDER = 5.2, 3.8, 1.7, 0.9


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
    time = significant(1 / (m * (1 - loads[-1])))
    caption = sentences(
        "{model}, {m} servers: each pole gives one arrow, and head to tail they add up to the time "
        "in the system, which is written at the end in service times.",
        "Poles are zeros of the denominator. The nearer one is to the utilization $ρ$, the longer "
        "its "
        "arrow.",
        "Their imaginary parts cancel.",
        "The pole at 1 gives {time}: one queue, {m} times as fast",
        time=time,
        m=m,
        model=curves.model_name(model),
    )
    statement = say("As utilization rises, one pole takes over")
    with open_page(title, statement, caption, fig=fig) as page:
        room, side = page.body.columns(4, 1, gap=1)
        chains = [chain.joints(m, load, model) for load in loads]
        rows = _open_rows(page, room if page.explains else page.body, chains)
        for row, load, joints in zip(rows, loads, chains, strict=True):
            page.step(percent(load))
            _draw_chain(row, joints, model, load)
            if load == 0 and model == "morphing" and row.per_em < 1 / 6:
                row.write(joints[-1] / 2, say("{m} equal terms", m=m), 1.25j, lines=1)
        above = chains[-1][-2:].mean() + 0.3j * rows[-1].per_em
        rows[-1].label_at(above, say("The fast queue: {time}", time=time), toward=3j, scale=LARGE)
        rows[-1].make_main()
        for cell, load in zip(side.rows(*[1] * len(loads)), loads, strict=True):
            page.step(percent(load))
            with page.supporting():
                _draw_poles(page, cell, m, model, load)
    return page.figure


def _utilizations(m: int, model: str, rho: float | Sequence[float] | None) -> list[float]:
    if rho is None:
        return [0, *(chain.utilization_for(m, length) for length in _LENGTHS[model])]
    loads = np.unique(checks.reals("rho", rho, 0, 0.999)).tolist()
    if not 1 <= len(loads) <= _MOST_ROWS:
        raise ValueError(f"rho must hold from 1 to {_MOST_ROWS} values; got {len(loads)}")
    return loads


def _open_rows(page: FigurePage, room: Box, chains: Sequence[Complexes]) -> list[Panel]:
    """A panel for each chain, all to the largest scale that fits."""
    heading, room = room.cut_top(1.2)
    look: dict[str, Any] = {"scale": SMALL, "color": page.colors.muted}
    page.text(heading.cut_left(heading.width / 2)[0], curves.utilization_name(), ha="left", **look)
    left, right = min(j.real.min() for j in chains), max(j.real.max() for j in chains)
    arches, margin = np.array([joints.imag.max() for joints in chains]), _OVER + _UNDER
    scale = (room.width - _BEFORE - _AFTER) / (right - left)
    scale = min(scale, (room.height - margin * len(chains)) / max(arches.sum(), 1e-9))
    heights, rows = scale * arches + margin, []
    spare = (room.height - heights.sum()) / len(chains)
    for cell in room.rows(*heights + spare):
        x, y = left - _BEFORE / scale, -(_UNDER + spare / 2) / scale
        rows.append(row := Panel(page, page.axes(cell)))
        row.ax.set(xlim=(x, x + cell.width / scale), ylim=(y, y + cell.height / scale))
        row.strip_frame()
    return rows


def _draw_chain(row: Panel, joints: Complexes, model: str, rho: float) -> None:
    colors, color = row.colors, row.colors.model(model)
    for name, points, ink, weight in (
        ("other-poles", joints[:-1], color, chain.WEIGHT),
        ("fast-queue", joints[-2:], colors.ink, chain.LAST_WEIGHT),
    ):
        outlines = chain.outlines(points[:-1], points[1:], weight * row.per_em)
        arrows = row.areas(outlines, name, ink, Depth.CURVE)
        arrows.set(edgecolor=ink, linewidth=Weight.HAIR * row.page.em)
        stands_for(arrows, points.real, points.imag)
    row.solids.append(joints[:-1])
    look: dict[str, Any] = {"scale": LARGE, "ha": "left", "lines": 1}
    start = complex(row.ax.get_xlim()[0])
    row.write(start, percent(rho), width=_BEFORE - 0.6, bold=True, **look)
    # Erlang's arch may overhang the chain's end.
    end = joints.real[joints.imag < 1.5 * row.per_em].max()
    total = significant(joints[-1].real)
    row.write(end, total, 0.5, width=_AFTER - 0.5, color=colors.muted, **look)


def _draw_poles(page: FigurePage, room: Box, m: int, model: str, rho: float) -> None:
    """With a line from the utilization to each, in the colour of its arrow."""
    plane, colors = Plane(page, room, ticks=False), page.colors
    plane.ax.set_axis_off()
    zeros = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    plane.circle(Weight.HAIR)
    pale = colors.tint(colors.model(model), Tint.MUTED)
    plane.line(shapes.joined(np.array([rho]), zeros[1:]), "distances", pale, Weight.HAIR)
    plane.line(np.array([rho, 1 + 0j]), "distance-to-1", colors.ink)
    size = min(plane.dot_size(m), 0.4)
    plane.zeros(zeros[1:], size, model)
    plane.zeros(zeros[:1], size, model, color=colors.ink, name="pole-at-1")
    plane.dots(complex(rho), "utilization", colors.ink, size, marker="D", depth=Depth.TOP)
