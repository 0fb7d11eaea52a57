"""One stream of customers goes at once to parallel queues, a shared queue and a fast queue."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np

from ... import queues
from ..._common import checks, limits
from ..._common.types import Floats
from ..._drawing import curves
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.schematic import rectangle
from ..._drawing.themes import SMALL
from .._customers import STEP, TRAVEL, draw_customers
from .._floor import Floor, draw_lanes, draw_servers, shade_servers
from .._pen import Pen, placer
from .._scene import Scene
from .._staging import Draw, side_by_side, staged
from .._timing import ease
from .race_model import BLUR, MODELS, SECONDS, SPEED_UP, RaceModel

# Up to this many servers the systems are stacked; more need the height of a column each.
_MOST_STACKED = 6


def race(m: int = 4, *, title: str | bool = True, rho: float = 0.8, seed: int = 19) -> Scene:
    """The same customers go at once to parallel queues, one shared queue and one fast queue.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    title
        As for `morph`.
    rho
        Utilization, from 0.05 to 0.95. Heavier loads do not settle within a film.
    seed
        Seed of the simulated customers. The default is a run with idle servers early on.

    Examples
    --------
    >>> race(3, rho=0.7).seconds
    26.0
    """
    m, rho, seed = (
        checks.whole("m", m, 1, limits.LANES),
        checks.real("rho", rho, 0.05, 0.95),
        checks.seed(seed),
    )
    chapters = [
        (0, "The same customers, with the same work, go to all three"),
        (0.16, "With separate lines, a server idles while others have a queue"),
        (0.33, "With one line, no server idles while anyone waits"),
        (SPEED_UP + 0.02, "Now speed up time: bars show the mean length of each line"),
        (0.7, "Each running mean settles on its theoretical value"),
    ]
    statement = "In residence time, one line beats many, and one fast server wins"
    if m == 1:
        statement, chapters = (
            "With one server, the race is a dead heat",
            [chapters[0], *chapters[3:]],
        )
    return staged(
        partial(_build, race=RaceModel(m, rho, seed)), chapters, title, statement, SECONDS
    )


def _color(page: Page, model: str) -> str:
    return {"parallel": page.colors.guide, "erlang": page.colors.erlang, "fast": page.colors.ink}[
        model
    ]


def _text_color(page: Page, model: str) -> str:
    """The grey of a line is too faint for words."""
    return page.colors.muted if model == "parallel" else _color(page, model)


def _floors(page: Page, room: Box, m: int) -> dict[str, Floor]:
    names = {"parallel": f"{m} parallel", "erlang": f"M/M/{m}", "fast": "One fast"}
    stacked = m <= _MOST_STACKED and room.height > 21
    cells = room.rows(1, 1, 0.62, gap=1.1) if stacked else room.columns(1, 1, 1, gap=0.9)
    boxes = [cell.inset(left=6.2) if stacked else cell.inset(top=2.6) for cell in cells]
    pitch = min(boxes[0].height / m, 3.6)
    unit = min(
        0.41 * pitch,
        0.09 * boxes[0].width / math.sqrt(m) * 1.15,
        0.45 * boxes[2].height / math.sqrt(m),
    )
    customer, floors = min(0.6 * unit, 0.4), {}
    for model, cell, box in zip(MODELS, cells, boxes, strict=True):
        place = (
            {"x": cell.left, "y": cell.y}
            if stacked
            else {"x": cell.x, "y": cell.top - 0.7, "ha": "center"}
        )
        page.text(words=names[model], color=_text_color(page, model), fontweight="bold", **place)
        levels, middle = box.y + pitch * ((m - 1) / 2 - np.arange(m)), np.array([box.y])
        lines, servers = (
            levels if model == "parallel" else middle,
            middle if model == "fast" else levels,
        )
        radii = np.full(len(servers), unit * math.sqrt(m / len(servers)))
        floors[model] = Floor(
            box,
            lines,
            servers,
            radii,
            customer,
            unit * math.sqrt(m),
            2.55 * customer,
            shared=model == "erlang",
        )
    return floors


def _build(page: Page, race: RaceModel) -> Draw:
    stage, chart = side_by_side(page, 0.6, gap=1.5)
    floors, draw_means = _floors(page, stage, race.m), _build_chart(page, chart, race)
    step, travel = STEP * race.clock_rate, TRAVEL * race.clock_rate
    backdrop = Pen(page)
    for model, floor in floors.items():
        draw_lanes(backdrop, floor)
        draw_servers(backdrop, floor, _color(page, model), busy=np.zeros(len(floor.servers)))

    def draw(pen: Pen, t: float) -> None:
        now, blurred = race.now(t), ease(t, *BLUR)
        for model, floor in floors.items():
            run = race.runs[model]
            busy = np.full(len(floor.servers), race.rho)
            if blurred < 1:
                busy += (1 - blurred) * (run.visits.busy(now, len(busy), step) - busy)
            shade_servers(pen, floor, _color(page, model), busy)
            if blurred < 1:
                draw_customers(pen, floor, run.visits, now, step, travel, alpha=1 - blurred)
            if model == "parallel" and (calm := ease(t, SPEED_UP + 0.03, SPEED_UP)) > 0:
                waiting = float(
                    run.visits.places(now, step)[run.visits.present(now)].max(initial=0)
                )
                _flag_idle(pen, floor, calm * min(waiting, 1) * (1 - busy))
            if blurred > 0:
                _draw_mean_lines(
                    pen, floor, float(np.interp(now, run.time, run.mean_waiting)), blurred
                )
        draw_means(pen, now)

    return draw


def _flag_idle(pen: Pen, floor: Floor, wasted: Floats) -> None:
    """Mark each server that stands idle while someone waits in another line."""
    for level, radius, alpha in zip(floor.servers, floor.radii, wasted, strict=True):
        ring = {"stroke": pen.page.colors.ink, "width": 2 * floor.stroke, "alpha": alpha}
        pen.dots("idle", floor.centre + 1j * level, radius, None, **ring)
        if floor.customer > 0.3:  # or the word would not fit in the lane
            at = complex(floor.head - 0.4, level)
            pen.text(at, "idle", SMALL, align="right", alpha=alpha, bold=True)


def _draw_mean_lines(pen: Pen, floor: Floor, waiting: float, alpha: float) -> None:
    """Once customers are a blur, each line shows its mean length so far."""
    each = waiting / len(floor.lines)
    length = min(each, floor.slots) * floor.pitch
    bar = rectangle(Box(floor.head - 0.1 - length, -floor.customer, length, 2 * floor.customer))
    bars = np.append(bar, np.nan) + 1j * floor.lines[:, None]
    color = pen.page.colors.simulation
    pen.area("mean-line", bars.ravel(), color, alpha=0.75 * alpha)
    at = complex(floor.head, floor.lines[0] + 1.5 * floor.customer + 0.6)
    several = len(floor.lines) > 1
    words = f"{each:.1f} in {'each line' if several and floor.box.width > 20 else 'line'}"
    pen.number(at, words, SMALL, color=color, align="right", alpha=alpha)


def _build_chart(page: Page, room: Box, race: RaceModel) -> Callable[[Pen, float], None]:
    box = curves.plot_box(room).inset(right=2.2)
    ax = page.axes(box)
    theory = {model: float(queues.stretch(race.m, race.rho, model)) for model in MODELS}
    top = 1.05 * max(1.25 * theory["parallel"], *(run.mean.max() for run in race.runs.values()))
    ax.set(
        xscale="log",
        xlim=(1, race.customers),
        ylim=(0, top),
        xlabel=rf"Customers served, $\rho = {race.rho:g}$",
    )
    ax.set_ylabel("Mean $R/S$ so far" if box.height > 9 else "Mean $R/S$")
    ax.set_xticks(*curves.decades(1, race.customers, most=4))
    ax.minorticks_off()
    curves.tidy_ticks(ax.yaxis)
    place = placer(page, ax)
    heights = place(race.customers + 1j * np.array(list(theory.values()))).imag
    for below, above in ((2, 1), (1, 0)):
        heights[above] = max(heights[above], heights[below] + 1.2)
    for (model, value), height in zip(theory.items(), heights, strict=True):
        color = _color(page, model)
        ax.axhline(value, color=color, linewidth=0.07 * page.em, linestyle=(0, (4, 3)), gid=model)
        page.text(box.right + 0.6, height, f"{value:#.3g}", SMALL, color=_text_color(page, model))
    tracks = {model: place(run.count + 1j * run.mean) for model, run in race.runs.items()}

    def draw(pen: Pen, now: float) -> None:
        for model, run in race.runs.items():
            done = np.searchsorted(run.time, now)
            tip = np.interp([now], run.time, tracks[model])
            if done:
                pen.line(
                    f"mean-{model}", np.append(tracks[model][:done], tip), _color(page, model), 0.15
                )
                pen.dots(
                    "tip",
                    tip,
                    0.28 * ease(now - run.time[0], 0.0, race.clock_rate / 3),
                    _color(page, model),
                )

    return draw
