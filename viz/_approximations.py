"""The errors of four shortcuts against Erlang's formula."""

from typing import Any

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D

from .. import queues
from .._common import checks
from .._common.limits import schwartz_reach
from .._common.types import Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Chart, Dash, Panel, Tint, Weight, curves

_MODELS = ("fast", "schwartz", "morphing", "sakasegawa")


def approximations(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """The errors of morphing, Sakasegawa, Schwartz and one fast queue, against Erlang's formula.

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
    statement = say("For {m} servers, {model} has the smallest worst error", **values)
    if not worst[best]:
        statement = say("{model} is exact for {m} servers", **values)
    with open_page(
        title, statement, [*_caption(worst), curves.nines_in_words(m > 16)], fig=fig
    ) as page:
        room, side = page.rooms(0.33)
        chart = _open_chart(page, room, m, worst)
        exact = chart.model("erlang", [0, 1], [0, 0])
        with page.supporting():
            bars = Panel(page, page.axes(side.inset(left=1, right=1)))
            bars.ax.set(xlim=(0, max(map(abs, worst.values()))), ylim=(len(worst) - 0.5, -0.6))
            bars.strip_frame()
        lines = {}
        for model in models:
            page.step(model)
            look = {"weight": Weight.BOLD, "dash": Dash.SOLID} if model == best else {}
            lines[model] = chart.model(model, rho, errors[model], **look)
            _point_off(chart, lines[model], rho, errors[model])
            _draw_bar(bars, model, worst)
        page.step("smallest")
        peak = complex(rho[abs(errors[best]).argmax()] if worst[best] else 0.5, worst[best])
        shade = page.colors.tint(page.colors.model(best), Tint.WASH)
        chart.band([0, 1], -peak.imag, peak.imag, "guide-least", shade)
        beyond = page.colors.tint(page.colors.morphing, Tint.MUTED)
        edge = np.minimum(errors["morphing"], abs(peak.imag))
        chart.band(rho, edge, errors["morphing"], "guide-beyond", beyond)
        chart.marker(peak, "worst-point", page.colors.model(best))
        words, side = say("{model}: {error}", **values), -2j if worst[best] >= 0 else 2j
        chart.label(lines[best], words, 0.72, toward=side, scale=LARGE)
        for model in (model for model in reversed(models) if model != best):
            near, side = {"fast": (0.05, -2), "schwartz": (0.95, -2)}.get(model, (0.6, -2j))
            chart.label(lines[model], curves.model_name(model), near, toward=side, minor=True)
        chart.label(exact, say("Erlang"), 0.55, toward=3j, minor=True)
    return page.figure


def _size(error: float) -> str:
    return percent(abs(error), 1 if 0 < abs(error) < 0.2 else 0)


def _verdict(error: float) -> str:
    if error > 0:
        return say("{error} too low", error=_size(error))
    return say("{error} too high", error=_size(error)) if error else say("exact")


def _caption(worst: dict[str, float]) -> list[str]:
    verdicts = "; ".join(f"{curves.model_name(name)}, {_verdict(worst[name])}" for name in worst)
    errors, schwartz = sentences(
        "These are errors in the time in the system, against the utilization $ρ$. Only the best "
        "model stays within the band. At worst: {verdicts}.",
        "Schwartz’s fit to his missing term is close, but this is his fit to the base $b$, and the "
        "time goes as $1/(1 - b^m)$, which magnifies a small miss near saturation.",
        verdicts=verdicts,
    )
    return [errors, schwartz] if "schwartz" in worst else [errors]


def _signed(error: float, _: object) -> str:
    return ("+" if error < 0 else "") + percent(round(-error, 9) + 0)


def _open_chart(page: FigurePage, room: Box, m: float, worst: dict[str, float]) -> Chart:
    """Its data are positive where a model is too low, and such a model is drawn below Erlang's."""
    span = (0, 1 - 0.02 / m) if m > 16 else (0, 1)
    chart = Chart.by_utilization(page, room, say("Error"), 4, span, nines=m > 16)
    # The two close ones set the scale. The others run off it.
    reach = 1.55 * max(abs(worst["morphing"]), abs(worst["sakasegawa"]))
    chart.ax.set_ylim(reach, -max(-1.75 * worst["sakasegawa"], reach / 2))
    chart.ax.yaxis.set_major_formatter(_signed)
    chart.signs[1] = -1
    return chart


def _point_off(chart: Chart, line: Line2D, rho: Floats, error: Floats) -> None:
    """An arrowhead where a model that is far worse runs off the chart."""
    most, least = 0.965 * np.array(chart.ax.get_ylim())
    off = error != (kept := np.clip(error, least, most))
    for k in np.flatnonzero(np.diff(off))[:1]:
        k += int(off[k + 1])
        look = {"marker": "v" if error[k] > 0 else "^", "markeredgewidth": 0}
        chart.dots(complex(rho[k], kept[k]), "guide-off", str(line.get_color()), 0.8, **look)


def _draw_bar(bars: Panel, model: str, worst: dict[str, float]) -> None:
    """All to one scale, from the smallest down."""
    row, error = sorted(worst, key=lambda name: abs(worst[name])).index(model), worst[model]
    color = bars.colors.muted if model == "fast" else bars.colors.model(model)
    (bar,) = bars.ax.barh(row + 0.15, abs(error), 0.25, color=color, gid=f"worst-{model}")
    stands_for(bar, row + 1, error)
    words = say("{model}: {error}", model=curves.model_name(model), error=_verdict(error))
    look: dict[str, Any] = {"ha": "left", "va": "bottom", "width": bars.box.width, "lines": 2}
    bars.write(1j * row, words, scale=SMALL, color=color, **look)
