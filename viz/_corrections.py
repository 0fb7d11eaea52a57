"""Schwartz's three views of what the morphing formula lacks."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, Chart, Tint, Weight, curves, write_formula
from .._drawing.marks.chart import chart_box

# The m for which Schwartz fitted the term. It is in front if it is in the family.
_FITTED = 16
# In ems: the room over a chart for its heading and its formula.
_WORDS = 4.2


class _Repair(NamedTuple):
    """One way to correct the formula, and the value that the plain formula gives it."""

    heading: str
    # The part that changes is in Erlang's colour.
    formula: str
    quantity: str
    values: dict[float, Floats]
    plain: float
    fits: list[Floats]


def corrections(
    m: float | Sequence[float] = (16,), *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """Schwartz's three corrections (missing term, exponent, base), with his fitted curves.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 2 to 1,000. His fits are for 16 (the term) and for
        3 and 4 (the base), and are drawn when those are among them.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(corrections([3, 16]).axes)
    3
    """
    family = curves.family(m, 2, 1_000)
    front = _FITTED if _FITTED in family else family[-1]
    # The exponent reaches its limit at ρ = 0 only like 1/ln ρ, so the grid runs far down.
    rho = np.union1d(np.geomspace(1e-300, 0.01, 300), curves.loads(family[-1]))[1:]
    statement = say("Three ways to fix morphing, and none is constant")
    if front == 2:
        statement = say("With two servers, morphing needs no correction")
    caption = sentences(
        "Each formula gives the exact time for $m = {m}$ servers, if its term $T$, exponent $A$ or "
        "base $b$ follows the bold curve as the utilization $ρ$ changes.",
        "The dashed line is morphing as it is, and a dotted one Schwartz’s fit.",
        "Fine lines are for the other numbers of servers.",
        m=front,
    )[: 3 if len(family) > 1 else 2]
    with open_page(title, statement, caption, fig=fig) as page:
        repairs, charts = _repairs(family, front, rho), []
        cells = [_parts(cell) for cell in page.body.split(1, 1, 1)]
        for (name, repair), (_, room) in zip(repairs.items(), cells, strict=True):
            page.step(name)
            for earlier in charts:
                page.steps.change(earlier.ax, visible=False)
            charts.append(_draw_repair(page, room, name, repair, rho, front))
            if name != "base" or any(each.fits for each in repairs.values()):
                _give_the_stage(charts[-1], repair)
        for chart, (name, repair) in zip(charts, repairs.items(), strict=True):
            for fit in repair.fits:
                page.step("Schwartz’s fits")
                line = chart.model("schwartz", rho, fit, name=f"{name}-fit", color=page.colors.ink)
                if fit is repair.fits[0]:
                    chart.label(
                        line, say("Schwartz’s fit"), 0.5, toward=-2 + 1j, minor=True, width=5
                    )
        for repair, (words, _) in zip(repairs.values(), cells, strict=True):
            _write_repair(page, words, repair, 1)
    return page.figure


def _repairs(family: list[float], front: float, rho: Floats) -> dict[str, _Repair]:
    return {
        "term": _Repair(
            say("Add a term"),
            r"1/(1 - \rho^m) + \,\textcolor{erlang}{T}\,",
            "$T$",
            {m: queues.missing_term(m, rho) for m in family},
            0,
            [0.5 / (1 + np.exp(-10 * (rho - 1)))] if front == _FITTED else [],
        ),
        "exponent": _Repair(
            say("Or lower the exponent"),
            r"1/(1 - \,\textcolor{erlang}{\rho^A}\,)",
            "$A/m$",
            {m: queues.exponent_correction(m, rho) / m for m in family},
            1,
            [],
        ),
        "base": _Repair(
            say("Or raise the base"),
            r"1/(1 - \,\textcolor{erlang}{b^m}\,)",
            "$b/ρ$",
            {m: queues.base_correction(m, rho) / rho for m in family},
            1,
            [queues.fitted_base(m, rho) / rho for m in family if 2 < m < 5],
        ),
    }


def _parts(cell: Box) -> tuple[Box, Box]:
    """The room for a repair's words, and for its chart: below them, or beside them."""
    words, room = cell.columns(1, 1.3) if cell.wide else cell.cut_top(_WORDS)
    return words.middle(_WORDS).inset(left=0 if cell.wide else 1.5), room


def _write_repair(page: FigurePage, box: Box, repair: _Repair, scale: float) -> None:
    heading, rest = box.rows(2, 3)
    page.text(heading, repair.heading, min(scale, LARGE), bold=True)
    write_formula(page, rest, repair.formula, 1.25 * scale, marked="erlang")


def _give_the_stage(chart: Chart, repair: _Repair) -> None:
    """At its own step, a repair has the whole page."""
    page, (words, room) = chart.page, chart.page.body.split(1, 1.4, gap=0.5)
    page.steps.change(chart.ax, position=page.share_of(chart_box(room, 4, up=False)))
    with page.steps.passing():
        _write_repair(page, words.middle(1.7 * _WORDS), repair, 1.7)


def _draw_repair(
    page: FigurePage, room: Box, name: str, repair: _Repair, rho: Floats, front: float
) -> Chart:
    chart, colors = Chart(page, room, curves.utilization_name(), "", digits=4), page.colors
    chart.ax.set(xlim=(0, 1), xticks=[0, 1], xticklabels=[percent(0), percent(1)])
    lines = {}
    for m, values in repair.values.items():
        look: dict[str, Any] = {"color": colors.guide, "weight": Weight.HAIR}
        look = {"weight": Weight.BOLD, "clip_on": False} if m == front else look
        lines[m] = chart.model("erlang", rho, values, name=f"{name}-{m:.12g}", **look)
    needed = repair.values[front]
    chart.band(rho, needed, repair.plain, "guide-gap", colors.tint(colors.erlang, Tint.WASH))
    plain = chart.model("morphing", [0, 1], [repair.plain] * 2, name=f"{name}-morphing")
    k = abs(needed - repair.plain).argmax()
    furthest = complex(rho[k], needed[k]) if front > 2 else complex(0.5, repair.plain)
    if front > 2:
        chart.marker(furthest, f"{name}-furthest", colors.erlang)
    # It needs just two ticks: what morphing has, and how far from that the truth goes.
    ticks = dict.fromkeys([repair.plain, furthest.imag])
    chart.ax.set_yticks([*ticks], [f"{round(tick, 2):g}" for tick in ticks])
    if np.ptp(chart.ax.get_ylim()) < 1e-3:
        chart.ax.set_ylim(repair.plain - 0.5, repair.plain + 0.5)
    near, toward = {"term": (0.93, -2), "exponent": (0.5, 2j), "base": (0.15, 2 + 1j)}[name]
    chart.label(lines[front], repair.quantity, near, toward=toward, scale=LARGE)
    if name == "exponent":
        plate = colors.background if len(lines) > 1 else None
        chart.label(plain, curves.model_name("morphing"), toward=-2j, plate=plate)
    if name != ("exponent" if page.body.wide else "base"):  # one name serves for all three
        chart.ax.set_xlabel("")
        page.steps.change(chart.ax, xlabel=curves.utilization_name())
    return chart
