"""The five steps of "Erlang Redux", from the morphing function to Erlang C."""

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.marks import Chart, Depth, Tint, Weight, curves, write_formula
from .._drawing.marks.formula import fitting_scale

# Each step's numerator and denominator. What the step changes is \new.
_FRACTIONS = [
    (r"m\,\rho^m", r"\sum_{k<m} \rho^k"),
    (r"\new{a^m}", r"\sum_{k<m} \new{a^k}"),
    (r"a^m \new{/m!}", r"\sum_{k<m} a^k \new{/k!}"),
    ("a^m/m!", r"\new{\sum_{k \leq m}}\, a^k/k!"),
    ("a^m/m!", r"\new{a^m/m!} + \sum_{k<m} a^k/k!"),
    ("a^m/m!", r"a^m/m! + \new{(1 - \rho)} \sum_{k<m} a^k/k!"),
]
# The spaces, and a strut on each side of the bar, leave room for its tint.
_NEW = r"\newcommand{\new}[1]{\,\textcolor{erlang}{#1}\,}"
_STRUT = r"\vphantom{\big(}"


def five_steps(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """One formula, edited in five steps from the morphing function to Erlang C, beside its curve.

    Parameters
    ----------
    m
        Servers, from 1 to 1,000.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(five_steps(8))[:3]
    ['morphing', 'step 1', 'step 2']
    """
    m = checks.real("m", m, 1, 1_000)
    edits = sentences(
        "1. Drop $m$; put $a = mρ$ for $ρ$",
        "2. Add factorials",
        "3. Sum to $m$: Erlang B",
        "4. Split off the last term",
        "5. Scale the sum: Erlang C",
    )
    caption = sentences(
        "Five edits lead from morphing’s chance of waiting to Erlang’s, whose curve is the pale "
        "band. There are $m = {m}$ servers, $ρ$ is the utilization, and $a$ the load.",
        m=m,
    )
    statement = say("Five edits turn morphing’s formula into Erlang’s")
    with open_page(title, statement, caption + edits, fig=fig) as page:
        colors, (words, room) = (
            page.colors,
            page.body.split(1.4 if page.body.wide else 1.05, 1, gap=1),
        )
        start, arrow, stage, heading = words.middle(0.85 * words.width).rows(4.6, 2.6, 7.6, 2.6)
        chart = Chart.by_utilization(
            page, room, say("Chance of waiting"), 1, ylim=(0, 1.02), yticks=[0, 1]
        )
        rho, scale = np.append(curves.loads(m), 1), fitting_scale(page, stage, _formula(5))
        goal = queues.erlang_c(m, rho=rho)
        pale = colors.tint(colors.erlang, Tint.MUTED)
        target = chart.line((rho, goal), "target", pale, 0.42, depth=Depth.GUIDE)
        page.step("morphing")
        # The morphing wait is that of Erlang's formula with m times Gunther's function for C.
        first = chart.model("morphing", rho, m * queues.redux_step(m, rho, 0), name="step-0")
        with page.steps.passing():
            write_formula(page, stage, _formula(0), scale)
            page.text(heading, say("Start: morphing"), bold=True, color=colors.morphing)
        for step, edit in enumerate(edits, start=1):
            page.step(f"step {step}")
            with page.steps.passing():
                write_formula(page, stage, _formula(step), scale, marked="erlang")
                page.text(heading, edit, bold=True)
            page.steps.change(first, visible=False)
            _draw_edit(chart, (rho, queues.redux_step(m, rho, step)), step)
        # The last step is the summary, and shows where it all began.
        write_formula(page, start, _formula(0), 0.7 * scale)
        chart.arrow(arrow.x + 1j * (arrow.top - 0.5), arrow.x + 1j * arrow.bottom, colors.guide)
        chart.label(target, say("Erlang C"), 0.8, toward=-2 + 1j, color=colors.erlang)
        with page.steps.passing():
            chart.label(first, curves.model_name("morphing"), 0.45, toward=2 - 1j)
    return page.figure


def _draw_edit(chart: Chart, curve: tuple[Floats, Floats], step: int) -> None:
    """A slide shows one curve at a time. A reader gets them all, with their numbers."""
    name, colors = f"step-{step}", chart.colors
    if step == 5:
        chart.line(curve, name, colors.erlang, Weight.BOLD)
    elif chart.page.explains:
        line = chart.line(curve, name, colors.guide, Weight.THIN)
        chart.label(line, str(step), 0.7 if step == 4 else 0.95, minor=True)
    else:
        with chart.page.steps.passing():
            chart.line(curve, name, colors.ink, Weight.BOLD)


def _formula(step: int) -> str:
    above, below = (f"{{{_STRUT} {part}}}" for part in _FRACTIONS[step])
    return (_NEW if step else r"\color{morphing}") + rf"\frac{above}{below}"
