"""The flagship film: m parallel queues become one fast queue as the load rises."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.ticker import NullLocator

from ... import queues
from ..._common import checks, limits
from ..._drawing import curves
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.plane import joined
from ..._drawing.schematic import rectangle
from ..._drawing.themes import SMALL
from .._customers import STEP, TRAVEL, draw_customers
from .._floor import Floor, draw_lanes, draw_servers
from .._pen import Pen, placer
from .._scene import Scene
from .._staging import Chapters, Draw, side_by_side, staged
from .._timing import ease
from .morph_model import FOLD, HANDOVER, SINGLE, MorphModel, State


def morph(m: int = 4, *, title: str | bool = True, seed: int = 39) -> Scene:
    """Parallel M/M/1 queues become one fast queue as the load rises.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    title
        Plain text, True for the film's own statement, or False for none.
    seed
        Seed of the simulated customers. The default is a lively run for four servers.

    Examples
    --------
    >>> morph(4).save("poster.png", at=0.5).name
    'poster.png'
    """
    model = MorphModel(checks.whole("m", m, 1, limits.LANES), checks.seed(seed))
    statement = f"As the load rises, {model.m} queues morph into one fast queue"
    if model.m == 1:
        statement = "With one server there is nothing to morph"
    return staged(partial(_build, model=model), _chapters(model.m), title, statement, model.seconds)


def _chapters(m: int) -> Chapters:
    if m == 1:
        return [
            (0, "One queue is both the parallel system and the fast one"),
            (0.5, "So all four curves are the same"),
        ]
    speed = "twice" if m == 2 else f"{m} times"
    verdict = (
        "For two servers the model is exact"
        if m == 2
        else "It is a model: Erlang’s exact curve runs a little higher"
    )
    return [
        (0, f"At light load, {m} servers act like {m} separate queues"),
        (FOLD + 0.09, "Lanes merge, and the servers that remain speed up"),
        (0.42, "The total capacity never changes"),
        (0.62, verdict),
        (SINGLE - 0.04, f"At heavy load they act like one server, {speed} as fast"),
    ]


def _build(page: Page, model: MorphModel) -> Draw:
    stage, chart = side_by_side(page, 0.58)
    readouts, lanes, bar = stage.rows(3.4, stage.height - 6.6, 2.2, gap=0.5)
    draw_readouts = _build_readouts(page, readouts)
    draw_marker = _build_chart(page, chart, model)
    page.text(bar.left, bar.y, "Capacity", SMALL, color=page.colors.muted)
    page.text(bar.right, bar.y, f"= {model.m}", SMALL, color=page.colors.muted, ha="right")
    step, travel = STEP * model.clock_rate, TRAVEL * model.clock_rate

    def draw(pen: Pen, t: float) -> None:
        state = model.state(t)
        floor, last = floor_at(lanes, model.m, state)
        busy = model.visits.busy(state.now, model.m, step)[: len(state.speeds)]
        draw_lanes(pen, floor, last_lane=ease(last, 0.25, 0.65))
        draw_servers(pen, floor, page.colors.morphing, busy)
        draw_customers(
            pen, with_closed_lanes(floor, model.m), model.visits, state.now, step, travel
        )
        _draw_capacity(pen, bar.inset(4.6, 0.6, 2.6, 0.6), state)
        draw_readouts(pen, state)
        draw_marker(pen, state)

    return draw


def floor_at(box: Box, m: int, state: State) -> tuple[Floor, float]:
    """The lanes, spread over the box, and the last one's share of a whole lane."""
    count = len(state.speeds)
    last = state.lanes - (count - 1)
    fold = ease(last, 0.8, HANDOVER / 4)
    spread = count - fold
    pitch = min(box.height / spread, 7.5)
    places = np.arange(count, dtype=float)
    places[-1] -= fold
    levels = box.y + pitch * ((spread - 1) / 2 - places)
    # A server's area is its speed, so the total area stays the same.
    unit = min(0.4 * box.height / m, 2.7 / math.sqrt(m), 1.5)
    radii = unit * np.sqrt(state.speeds)
    return Floor(
        box, levels, levels, radii, min(0.24 * pitch, 0.48), unit * math.sqrt(m), 1.2
    ), last


def with_closed_lanes(floor: Floor, m: int) -> Floor:
    """A lane that has gone lies on its neighbour, for those who are still on their way out."""
    levels = np.pad(floor.lines, (0, m - len(floor.lines)), mode="edge")
    return replace(floor, lines=levels, servers=levels)


def _draw_capacity(pen: Pen, bar: Box, state: State) -> None:
    """A bar of fixed length, divided among the servers."""
    colors = pen.page.colors
    pen.line(
        "capacity", rectangle(bar), colors.morphing, 0.1, fill=colors.tint(colors.morphing, 0.3)
    )
    cuts = bar.left + bar.width * np.cumsum(state.speeds)[:-1] / state.speeds.sum()
    if len(cuts):
        pen.line(
            "shares", joined(cuts + 1j * bar.bottom, cuts + 1j * bar.top), colors.morphing, 0.1
        )


def _build_readouts(page: Page, box: Box) -> Callable[[Pen, State], None]:
    cells = box.columns(1, 1, 1.1, 1.1)
    for cell, name in zip(
        cells,
        (r"Load $\rho$", r"Factor $\varphi$", r"Lanes $m\varphi$", "Their speed"),
        strict=True,
    ):
        page.text(cell.left, cell.top - 0.6, name, 0.92, color=page.colors.muted)

    def draw(pen: Pen, state: State) -> None:
        values = (
            f"{state.rho:.3f}",
            f"{state.factor:.3f}",
            f"{state.lanes:.1f}",
            f"{state.speeds[0]:.1f}×",
        )
        for cell, value in zip(cells, values, strict=True):
            pen.number(complex(cell.left, cell.top - 2.3), value, 1.5)

    return draw


def _build_chart(page: Page, room: Box, model: MorphModel) -> Callable[[Pen, State], None]:
    m = model.m
    box = curves.plot_box(room)
    ax = page.axes(box)
    top = 1.6 * float(queues.stretch(m, model.state(1).rho))
    curves.draw_load_axes(page, ax, curves.STRETCH_LABEL, (0.55 / m, top))
    ticks = [
        tick
        for tick in ((0.1, 0.3, 1, 3, 10, 30) if room.height > 18 else (0.1, 1, 10))
        if 0.55 / m < tick < top
    ]
    ax.set(yscale="log")
    ax.set_yticks(ticks, [f"{tick:g}" for tick in ticks])
    ax.yaxis.set_minor_locator(NullLocator())
    rho = curves.loads(m)
    lines = {
        name: curves.draw_model(page, ax, name, rho, queues.stretch(m, rho, name))
        for name in ("parallel", "fast", "erlang", "morphing")
    }
    lines["morphing"].set_linewidth(0.13 * page.em)
    lines["erlang"].set_linewidth(0.2 * page.em)
    ax.grid(False)
    place = placer(page, ax)
    # The rails are named on their outer sides, which the marker never crosses.
    upper, lower = place(np.array([0.5 + 2j, 0.5 + 2j / m]))
    if m > 1:
        page.text(
            upper.real - 0.3, upper.imag + 0.8, f"{m} parallel", ha="right", color=page.colors.muted
        )
        page.text(lower.real + 0.3, lower.imag - 0.8, "one fast", color=page.colors.muted)
    rows = {
        name: complex(box.left + 1, box.top - 0.7 - 1.5 * row)
        for row, name in enumerate(("erlang", "morphing"))
    }
    for name, at in rows.items():
        page.text(at.real, at.imag, name.title(), color=getattr(page.colors, name))

    def draw(pen: Pen, state: State) -> None:
        # The three stretches are in the ratio 1 : φ : 1/m.
        stretches = np.array([1, state.factor, 1 / m]) / (1 - state.rho)
        upper, marker, lower = place(state.rho + 1j * np.minimum(stretches, top))
        pen.line("between-rails", np.array([upper, lower]), page.colors.guide, 0.06)
        pen.dots(
            "marker", marker, 0.46, page.colors.morphing, stroke=page.colors.background, width=0.12
        )
        values = {"erlang": queues.stretch(m, state.rho), "morphing": stretches[1]}
        for name, at in rows.items():
            pen.number(
                at + 8.8, f"{values[name]:.2f}", color=getattr(page.colors, name), align="right"
            )

    return draw
