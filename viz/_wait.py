"""The wait against utilization, on a log axis, where the shortcut's error cannot hide."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import NullLocator

from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.layout import from_logarithm, percent, significant
from .._drawing.marks import LARGE, Chart, Dash, Depth, Weight, curves
from ._model_curves import ModelCurves

# In service times: the waits shown, unless a mark lies beyond; and the least that can be marked.
_LOW, _HIGH, _SHORTEST = 1e-2, 2.0, 1e-30


def draw_wait(drawn: ModelCurves, ax: Axes | None, title: str | bool) -> Axes:
    marks, service = _marks(drawn), drawn.service
    low = min([_LOW * service, *(wait / 5 for wait in marks.values())])
    high = max([_HIGH * service, *(wait * 3 for wait in marks.values())])
    top = 1 + high / service
    # Over many decades, the labels at the ends need more of them.
    spare = max((high / low) ** 0.1 / 2.5, 1)
    low, high = low / spare, high * spare
    caption = [*_caption(drawn), curves.nines_in_words(drawn.span(top)[1])]
    with open_page(title, _statement(drawn, marks), caption, ax=ax) as page:
        up = say("Wait $W/S$") if drawn.unit is None else say("Wait $W$")
        up = say("Wait, in {unit}", unit=drawn.unit) if drawn.unit else up
        ticks, names = _decades(low, high)
        digits = min(max(map(len, names)), 6)
        chart, lines = drawn.draw(page, up, digits, top, yscale="log", ylim=(low, high))
        chart.ax.set_yticks(ticks, names)
        chart.ax.yaxis.set_minor_locator(NullLocator())
        if marks:
            page.step("operating point")
            _draw_marks(chart, drawn, marks)
        drawn.name(chart, lines, near=0.75)
    return chart.ax


def _marks(drawn: ModelCurves) -> dict[tuple[float, str], float]:
    """The waits at the user's utilization. For one m, morphing's stands beside Erlang's."""
    if drawn.rho is None:
        return {}
    keys = [(m, drawn.marked) for m in drawn.family]
    if len(keys) == 1 and drawn.has_gap:
        keys.append((drawn.family[0], "morphing"))
    marks = {(m, model): float(drawn.at(m, drawn.rho, model)) for m, model in keys}
    if min(marks.values()) < _SHORTEST * drawn.service:
        raise ValueError(
            f"rho must give a wait of at least {_SHORTEST:g} service times, to be marked on a log "
            f"axis; got {checks.show(drawn.rho)}"
        )
    return marks


def _with_unit(wait: float, unit: str | None) -> str:
    number = significant(wait, 2) if wait >= 1e-4 else f"${from_logarithm(math.log(wait), 2)}$"
    return f"{number}\u00a0{unit}" if unit else number


def _statement(drawn: ModelCurves, marks: dict[tuple[float, str], float]) -> str:
    if len(drawn.family) == 1 and len(marks) == 2:
        exact, model = marks.values()
        if 1.1 < exact / model < 1e6:
            values = {"rho": percent(drawn.rho or 0), "ratio": significant(exact / model, 2)}
            return say("At {rho}, the true wait is {ratio} times morphing’s", **values)
    if drawn.has_gap:
        return say("Beyond two servers, morphing’s wait is too short")
    return say("The wait soars as the servers fill up")


def _caption(drawn: ModelCurves) -> list[str]:
    curve, gap = sentences(
        "The curves are the mean wait $W$ before a service, which takes {service} on average, "
        "against "
        "the utilization $ρ$: {models}, with servers $m$ = {m}. The scale is logarithmic.",
        "The shade is what morphing leaves out. The distance between the curves is their ratio.",
        service="S" if drawn.unit is None else f"{drawn.service:g} {drawn.unit}".strip(),
        m=curves.listed(drawn.family),
        models=", ".join(map(curves.model_name, drawn.models)),
    )
    return [curve, gap] if drawn.has_gap else [curve]


def _decades(low: float, high: float) -> tuple[list[float], list[str]]:
    powers = range(math.floor(math.log10(high)), math.ceil(math.log10(low)) - 1, -1)
    powers = powers[:: math.ceil(len(powers) / 5)]
    plain = all(-3 <= power <= 4 for power in powers)
    ticks = [10.0**power for power in powers]
    return ticks, [f"{10.0**power:,g}" if plain else f"$10^{{{power}}}$" for power in powers]


def _draw_marks(chart: Chart, drawn: ModelCurves, marks: dict[tuple[float, str], float]) -> None:
    rho, alone = drawn.rho or 0, len(drawn.family) == 1
    points = rho + 1j * np.array([*marks.values()])
    if alone:
        to_axis = np.array([points[-1], complex(rho, chart.ax.get_ylim()[0])])
        chart.line(to_axis, "guide-operating-point", chart.colors.guide, Weight.HAIR, Dash.LONG)
        chart.line(points, "guide-ratio", chart.colors.ink, depth=Depth.FRONT)
    dots = [
        chart.marker(point, "operating-point", chart.colors.model(model))
        for point, (_, model) in zip(points, marks, strict=True)
    ]
    for point, dot, (_, model) in zip(points, dots, marks, strict=True):
        side = -2 + 1j if model == drawn.marked else 2 - 1j
        words = _with_unit(point.imag, drawn.unit)
        look = {"scale": LARGE if alone else 1, "plate": chart.colors.background}
        chart.label_at(point, words, dot, toward=side, **look)
