"""The errors of four shortcuts against Erlang's formula."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D

from .. import queues
from .._common import checks
from .._common.limits import schwartz_reach
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent
from .._drawing.marks import curves, plane
from .._drawing.marks.labels import label_line, point_out
from .._drawing.output.layers import stands_for
from .._drawing.theme.words import say

_MODELS = ("fast", "schwartz", "morphing", "sakasegawa")


def approximations(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """The errors of morphing, Sakasegawa, Schwartz and one fast queue, and the worst of each.

    Parameters
    ----------
    m
        Servers, from 2 to 1,000. Schwartz's fit is left out from 57, where it breaks down.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(approximations(16).axes)
    2
    """
    m = checks.real("m", m, 2, 1_000)
    # The errors of the fast queue and of Schwartz's fit are worst at the very ends.
    rho = np.union1d(curves.loads(m), [1 - 1e-9, *np.linspace(0.3, 1, 1400, endpoint=False)])
    models = [model for model in _MODELS if model != "schwartz" or schwartz_reach(m) == 1]
    errors = {model: queues.model_error(m, rho, model) for model in models}
    worst = {model: float(error[abs(error).argmax()]) for model, error in errors.items()}
    best = min(worst, key=lambda model: abs(worst[model]))
    values = {"m": m, "model": curves.model_name(best), "error": _size(worst[best])}
    statement = say("{model} has the smallest worst error for {m} servers: {error}", **values)
    if not worst[best]:
        statement = say("{model} is exact for {m} servers", **values)
    with open_page(title, statement, fig=fig) as page:
        first, second = (
            page.body.columns(1.75, 1, gap=2) if page.wide else page.body.rows(1.9, 1, gap=0.5)
        )
        up = say("Error in the time in the system: (exact − model) / exact")
        ax = curves.chart(page, first, curves.utilization_name(), up, left=3)
        reach = 1.6 * max(abs(worst["morphing"]), abs(worst["sakasegawa"]))
        below = max(-1.9 * errors["sakasegawa"].min(), 0.5 * reach)
        _frame_errors(page, ax, m, (-min(below, reach), reach))
        bars = _frame_bars(page, second, len(models), 1.15 * reach)
        lines, ranks = {}, sorted(models, key=lambda model: abs(worst[model]))
        for model in models:
            page.step(model)
            lines[model] = curves.draw_model(page, ax, model, rho, errors[model])
            lines[model].set_linewidth((0.26 if model == best else 0.13) * page.em)
            _draw_bar(page, bars, ranks.index(model), model, worst[model], lines[model])
        page.step("smallest")
        peak = complex(rho[abs(errors[best]).argmax()] if worst[best] else 0.5, worst[best])
        plane.draw_marker(page, ax, peak, "worst-point", page.colors.model(best))
        side = 2j if worst[best] >= 0 else -2j
        words = say("{model}: {error}", **values)
        point_out(
            page,
            ax,
            (peak.real, peak.imag),
            words,
            color=lines[best].get_color(),
            toward=side + 1,
            width=9.5,
        )
        for model in (model for model in reversed(models) if model != best):
            near = {"fast": 0.1, "schwartz": 0.85}.get(model, 0.55)
            label_line(page, lines[model], curves.model_name(model), near)
        label_line(page, ax.lines[0], curves.model_name("erlang"), 0.62, toward=1j)
    return page.figure


def _size(error: float) -> str:
    return percent(abs(error), 1 if 0 < abs(error) < 0.2 else 0)


def _frame_errors(page: Page, ax: Axes, m: float, span: tuple[float, float]) -> None:
    ax.set_ylim(span)
    ax.grid(False)
    curves.tidy_ticks(ax.yaxis, 7 if page.wide else 5, as_percent=True)
    curves.utilization_axis(page, ax, 0, 1 - 0.02 / m if m > 16 else 1, nines=m > 16)
    curves.draw_model(page, ax, "erlang", [0, 1], [0, 0], linewidth=0.1 * page.em)
    look = {"transform": ax.transAxes, "fontsize": page.small, "color": page.colors.muted}
    room = 0.4 * page.size_of(ax)[0]
    page.fit(ax.text(0.02, 0.99, say("Above 0: the model is too low"), va="top", **look), room, 2)
    page.fit(ax.text(0.02, 0.02, say("Below 0: too high"), va="bottom", **look), room, 2)


def _frame_bars(page: Page, room: Box, count: int, longest: float) -> Axes:
    heading = say("Worst error at any utilization")
    page.text(room.left, room.top - 1.25, heading, width=room.width, va="bottom")
    ax = page.axes(room.inset(top=2.2, bottom=3.1 * page.wide))
    ax.set(xlim=(0, longest), ylim=(count - 0.55, -0.65))
    ax.set_axis_off()
    return ax


def _draw_bar(page: Page, ax: Axes, row: int, model: str, error: float, line: Line2D) -> None:
    color, (width, height) = line.get_color(), page.size_of(ax)
    em = (ax.get_ylim()[0] - ax.get_ylim()[1]) / height
    thickness = min(0.24, 1.2 * em)
    (bar,) = ax.barh(row + thickness / 2, abs(error), thickness, color=color, gid=f"worst-{model}")
    if abs(error) > (end := ax.get_xlim()[1]):  # it runs off the scale, and a break says so
        bar.set_width(end * min(0.82 + 0.2 * abs(error), 1))
        slant = (
            end * (0.76 + np.array([-0.012, 0.012])),
            [row + 1.2 * thickness, row - 0.2 * thickness],
        )
        ax.plot(
            *slant,
            color=page.colors.background,
            linewidth=0.45 * page.em,
            gid="guide-break",
            solid_capstyle="butt",
        )
        page.builder.tie(bar, ax.lines[-1])
    stands_for(bar, row + 1, error)
    verdict = (
        say("{error} too low", error=_size(error))
        if error > 0
        else say("{error} too high", error=_size(error))
    )
    look: dict[str, Any] = {
        "color": page.ink_for(color),
        "fontweight": "normal" if row else "bold",
        "va": "baseline",
    }
    look["fontsize"] = page.font_size if page.wide else page.small
    y = row - 0.4 * em
    page.fit(ax.text(0, y, curves.model_name(model), **look), 0.5 * width)
    page.fit(
        ax.text(ax.get_xlim()[1], y, verdict if error else say("exact"), ha="right", **look),
        0.48 * width,
    )
