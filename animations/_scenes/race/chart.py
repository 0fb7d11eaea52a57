"""The end of the race film: the running means, and what each exact mean is made of."""

import numpy as np

from ...._drawing.layout.box import Box
from ...._drawing.layout.page import Page
from ...._drawing.marks import queue
from ...._drawing.marks.easing import between
from ...._drawing.theme.words import say
from ..._chart import CURVE, Chart, round_values
from ..._pen import LABEL, READOUT, TICK, Pen
from ..._staging import Draw
from ..._timeline import Moment
from .model import MODELS, RaceModel


def build_means(page: Page, race: RaceModel) -> Draw:
    colors, names = page.colors, queue.system_names(race.m)
    decades = np.log10(race.runs["erlang"].customers)
    top = 1.05 * max(*(run.time.max() for run in race.runs.values()), 1.1 * race.theory["parallel"])
    room = 0.31 * page.body.width
    chart = Chart.within(page.body, (decades[0], decades[-1], 0, top), right=room)
    powers = range(1, int(decades[-1]) + 1, 1 if chart.box.width > 50 else 2)
    across = {float(k): f"{10**k:,}" for k in powers}
    up = {y: f"{y:g}" for y in round_values(0, top)}
    levels = chart.place(decades[-1], np.array(list(race.theory.values())))
    # The last two are close, and so their names step apart.
    lines = 1 if page.wide else 2
    heights = [max(levels[2].imag - 0.5, chart.box.bottom + 0.5)]
    for level in levels[1::-1].imag:
        heights.insert(0, max(level, heights[0] + 0.2 + 1.85 * lines))
    heights = np.array(heights) - max(heights[0] + 0.9 * lines - page.body.top, 0)

    def draw(pen: Pen, now: Moment) -> None:
        if not (alpha := now.shown("run", until="waiting")):
            return
        reached = between(decades[0], decades[-1], now.progress("run", 0.2))
        with pen.faded(alpha):
            chart.draw_axes(pen)
            chart.draw_ticks(pen, across, up)
            chart.name_across(pen, say("Customers"))
            chart.name_up(pen, say("Mean time"))
            for model, level, y in zip(MODELS, levels, heights, strict=True):
                color, times = colors.model(model), race.runs[model].time
                exact = np.array([complex(chart.box.left, level.imag), level])
                pen.line(f"exact-{model}", exact, color, 0.1, dashes=(0.5, 0.4))
                tip = chart.place(reached, np.interp(reached, decades, times))
                so_far = np.append(chart.place(decades, times)[decades < reached], tip)
                pen.line(f"mean-{model}", so_far, color, 0.85 * CURVE)
                pen.dots("tip", tip, 0.45, color)
                look = {"color": color, "bold": True, "width": room - 1, "lines": lines}
                pen.text(complex(level.real + 1, y), names[model], LABEL, **look)

    return draw


def build_bars(page: Page, race: RaceModel) -> Draw:
    colors, names = page.colors, queue.system_names(race.m)
    named = 10 if page.wide else 0
    unit = (page.body.width - named - 6.2) / race.theory["parallel"]

    def draw_bar(pen: Pen, now: Moment, model: str, row: Box) -> None:
        color, service = colors.model(model), 1 / race.m if model == "fast" else 1
        # The names stand to the left, where there is room, so that the bars are close together.
        height = min((0.72 if page.wide else 0.5) * row.height, 5.6)
        waiting = unit * (race.theory[model] - service) * now.progress("waiting")
        wait = Box(row.left + named, row.y - (0.5 if page.wide else 0.72) * height, waiting, height)
        served = wait._replace(left=wait.right, width=unit * service * now.progress("service"))
        at = complex(row.left, wait.y if page.wide else wait.top + 1.3)
        width, lines = (named - 1, 2) if named else (row.width / 2, 1)
        pen.text(at, names[model], LABEL, color=color, bold=True, width=width, lines=lines)
        edge = {"stroke": color, "width": 0.2}
        pen.box(f"{model}-wait", wait, colors.tint(colors.simulation, 0.22), 0, **edge)
        pen.box(f"{model}-service", served, color, 0, **edge)
        with pen.faded(now.shown("totals")):
            total = f"{race.theory[model]:.{1 if race.theory[model] >= 10 else 2}f}"
            pen.number(
                complex(served.right + 0.7, served.y), total, READOUT, color=color, bold=True
            )
        if model == "fast":
            # Its wait runs on past the end of the shared line's.
            x = wait.left + unit * (race.theory["erlang"] - 1)
            ends = x + 1j * np.array(
                [wait.bottom, wait.top + (row.height - height if named else 0)]
            )
            look = {"dashes": (0.45, 0.3), "alpha": now.shown("service")}
            pen.line("shared-wait", ends, colors.erlang, 0.2, **look)
        if model == "parallel":
            # In the bar; or where that has no room, under it.
            for part, words, cue in (
                (wait, say("waiting"), "service"),
                (served, say("in service"), "totals"),
            ):
                width = pen.width_of(words) * TICK
                at = complex(max(part.x, wait.left + width / 2), part.y)
                if part is served or part.width < width + 1:
                    at -= 1j * (height / 2 + 1)
                pen.text(at, words, TICK, align="center", width=12, alpha=now.shown(cue))

    def draw(pen: Pen, now: Moment) -> None:
        if alpha := now.shown("waiting"):
            with pen.faded(alpha):
                for model, row in zip(MODELS, page.body.rows(1, 1, 1), strict=True):
                    draw_bar(pen, now, model, row)

    return draw
