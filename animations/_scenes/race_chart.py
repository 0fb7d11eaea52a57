"""The end of the race film: the running means, and what each is made of."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes

from ..._drawing import curves
from ..._drawing.box import Box
from ..._drawing.page import Page
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._staging import side_by_side
from .race_model import MODELS, RaceModel

_WAIT_TINT = 0.22


def build_results(
    page: Page, race: RaceModel, names: dict[str, str]
) -> Callable[[Pen, float], None]:
    chart, bars = side_by_side(page, 0.56 if page.wide else 0.48, gap=2.5)
    story, colors, count = race.story, page.colors, race.runs["erlang"].customers
    longest = max(run.time.max() for run in race.runs.values())
    page.step("results")
    ax = _draw_frame(page, chart, race, names, longest)
    tracks = {model: page.place(ax, count + 1j * run.time) for model, run in race.runs.items()}
    rows = bars.inset(bottom=1.6 if page.wide else 0.6, top=0.6 * page.wide).rows(1, 1, 1)
    for model, row in zip(MODELS, rows, strict=True):
        look = {"color": colors.model(model), "fontweight": "bold", "width": row.width}
        page.text(
            row.left,
            row.y + (1.15 if row.height > 5 else 0.75),
            names[model],
            1.1 if row.height > 5 else SMALL,
            **look,
        )
    page.step("parts")
    for run, row in zip(race.runs.values(), rows, strict=True):
        # The parts add up to the total as it is shown.
        wait = f"{run.wait[-1]:.2f}"
        service = f"{round(run.time[-1], 2) - float(wait):.2f}"
        words = say("{wait} waiting + {service} in service", wait=wait, service=service)
        below = row.y - _bar_height(row) - 0.8
        page.text(row.left, below, words, SMALL, color=colors.muted, width=row.width)
    steps = np.log(count / count[0]) / np.log(count[-1] / count[0])

    def draw(pen: Pen, now: float) -> None:
        seen, split = story.entered("means", now, 0.45), story.entered("verdict", now, 0.5)
        pen.scenery.update(results=seen, parts=split)
        reached = story.action("means", now, 0.2)
        with pen.faded(seen):
            for model, row in zip(MODELS, rows, strict=True) if seen else ():
                run, color = race.runs[model], colors.model(model)
                tip = np.interp(reached, steps, tracks[model])
                pen.line(
                    f"mean-{model}", np.append(tracks[model][steps < reached], tip), color, 0.17
                )
                pen.dots("tip", tip, 0.32, color)
                time, wait = (float(np.interp(reached, steps, y)) for y in (run.time, run.wait))
                _draw_bar(pen, row, color, time / longest, split * wait / longest, f"{time:.2f}")

    return draw


def _draw_frame(
    page: Page, room: Box, race: RaceModel, names: dict[str, str], longest: float
) -> Axes:
    ax = curves.chart(
        page,
        room,
        say("Customers so far (dashed: the exact means)"),
        say("Mean time in the system so far, in service times"),
        left=2.2,
    )
    ends = race.runs["erlang"].customers[[0, -1]]
    ax.set(xscale="log", xlim=ends, ylim=(0, 1.06 * max(longest, 1.15 * race.theory["parallel"])))
    ax.grid(False)
    curves.decade_ticks(ax.xaxis, *ends, most=6)
    box, levels = (
        page.box_of(ax),
        page.place(ax, ends[1] + 1j * np.array(list(race.theory.values()))).imag,
    )
    # The lines settle at their right ends. The last is named below its level, the others above.
    heights = [
        max(levels[2] - 1.5, box.bottom + 0.65) if levels[2] - box.bottom > 1.4 else levels[2] + 0.8
    ]
    for level in levels[1::-1]:
        heights.insert(0, max(level + 1.15, heights[0] + 1.3))
    for (model, time), y in zip(race.theory.items(), heights, strict=True):
        color = page.colors.model(model)
        ax.plot(ends, [time] * 2, color=color, linewidth=0.07 * page.em, dashes=(5, 4), gid=model)
        words = say("{system}: {time}", system=names[model], time=f"{time:.2f}")
        if race.m > 1 or model == "erlang":
            page.text(box.right, y, words, SMALL, color=color, ha="right", width=0.8 * box.width)
    return ax


def _bar_height(row: Box) -> float:
    return min(0.24 * row.height, 2)


def _draw_bar(pen: Pen, row: Box, color: str, time: float, wait: float, value: str) -> None:
    """``time`` and ``wait`` are shares of the full length."""
    height = _bar_height(row)
    track = Box(row.left, row.y - height, row.width - 3.8, height)
    pen.box("time", track._replace(width=track.width * time), color, 0.15)
    pale = pen.page.colors.tint(color, _WAIT_TINT)
    pen.box("wait", track._replace(width=track.width * wait), pale, 0.15, stroke=color, width=0.06)
    at = complex(track.left + track.width * time + 0.5, track.y)
    pen.number(at, value, 1.5 if row.height > 5 else 1, color=color, bold=True)
