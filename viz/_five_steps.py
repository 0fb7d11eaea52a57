"""The five steps of "Erlang Redux", from the morphing function to Erlang C."""

from typing import Any

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Dash, Depth, Tint, Weight, curves, write_formula
from .._drawing.marks.formula import fitting_scale
from .._drawing.marks.panel import Panel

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
# What each edit brings in, in short.
_EDITS = ["$ρ → a$", "$/k!$", "$k ≤ m$", "$a^m/m! +$", "$1 - ρ$"]
# The first edit reaches about m − 1. Its chart is this high, and cuts off what is higher.
_TALLEST = 3.05


def five_steps(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """One formula, edited in five steps from morphing's to Erlang C, and its curve after each.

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
        "Five edits lead from morphing’s chance of waiting to Erlang’s, whose curve is dotted in "
        "each chart. There are $m = {m}$ servers, $ρ$ is the utilization, and $a$ the load.",
        "The six charts share one scale. Those in between need not be chances.",
        m=m,
    )
    rho = np.append(curves.loads(m), 1)
    if _chance(m, rho, 1)[-1] > _TALLEST:
        caption += sentences("The first edit’s curve is cut off.")
    statement = say("Five edits turn morphing’s formula into Erlang’s")
    with open_page(title, statement, caption + edits, fig=fig) as page:
        colors, room = page.colors, page.body.middle(1.05 * page.body.width)
        strip = room.inset(1.3, 3.6, 0.4, 0.5)
        cells, unit = strip.columns(*[1] * 6, gap=0.03 * strip.width), strip.height / _TALLEST
        # The low charts leave room over them for the formulas.
        above = room.inset(cells[2].left - room.left, 3.6 + unit + 2.1)
        heading, stage = above.middle(10).rows(1, 4)
        scale = fitting_scale(page, stage, _formula(5), 1.9)
        page.step("morphing")
        panels = [_open_chart(page, cell, unit, step, m, rho) for step, cell in enumerate(cells)]
        _name_axes(panels[0])
        _draw_curve(panels[0], 0, rho, _chance(m, rho, 0))
        with page.steps.passing():
            write_formula(page, stage, _formula(0), scale)
            page.text(heading, say("Start: morphing"), bold=True, color=colors.morphing)
        for step, edit in enumerate(edits, start=1):
            page.step(f"step {step}")
            _draw_curve(panels[step], step, rho, _chance(m, rho, step))
            with page.steps.passing():
                write_formula(page, stage, _formula(step), scale, marked="erlang")
                page.text(heading, edit, bold=True)
        page.step("step 1")
        start = stage._replace(left=room.left, width=cells[1].left - 0.2 - room.left).inset(0, 1)
        write_formula(page, start, _formula(0), max(0.75 * scale, SMALL))
    return page.figure


def _chance(m: float, rho: Floats, step: int) -> Floats:
    """The morphing wait is that of Erlang's formula with m times Gunther's function for C."""
    return (1 if step else m) * queues.redux_step(m, rho, step)


def _open_chart(
    page: FigurePage, cell: Box, unit: float, step: int, m: float, rho: Floats
) -> Panel:
    """It holds only the goal. A value of 1 is ``unit`` ems high."""
    top, colors = _TALLEST if step == 1 else 1, page.colors
    panel = Panel(page, page.axes(cell._replace(height=top * unit)))
    panel.ax.set(xlim=(0, 1), ylim=(0, top))
    panel.strip_frame()
    square = np.array([0, 1, 1 + 1j, 1j])
    panel.area(square, "guide-frame", colors.tint(colors.guide, Tint.WASH), Depth.FILL / 2)
    goal, name = queues.erlang_c(m, rho=rho), "guide-target" if step else "target"
    panel.line((rho, goal), name, colors.erlang, Weight.LINE, Dash.DOTTED, Depth.FRONT)
    return panel


def _name_axes(first: Panel) -> None:
    """Once, since all the charts share them."""
    page = first.page
    minor: dict[str, Any] = {"scale": SMALL, "color": page.colors.muted}
    for value in (0, 1):
        first.write(1j * value, f"{value}", -0.8, **minor)
    first.write(1 + 0j, percent(1), 0.4 - 0.85j, ha="right", **minor)
    first.write(0.3 + 0j if page.wide else 0j, "$ρ$", -0.75j, **minor)
    name, width = say("Chance of waiting"), max(first.box.width + 1, 5)
    first.write(1j, name, -1.1 + 0.7j, ha="left", va="bottom", width=width, **minor)


def _draw_curve(panel: Panel, step: int, rho: Floats, values: Floats) -> None:
    colors, width = panel.colors, 1.18 * panel.box.width
    color = {0: colors.morphing, 5: colors.erlang}.get(step, colors.ink)
    fill = colors.tint(color, Tint.SHADE if 0 < step < 5 else Tint.MUTED)
    cut_off = values[-1] > _TALLEST
    panel.band(rho, values, 0, "guide-fill", fill)
    panel.line((rho, values), f"step-{step}", color, Weight.BOLD, clip_on=cut_off)
    name: dict[str, Any] = {"bold": True, "color": color, "lines": 1, "width": max(width, 5)}
    if step == 0:
        panel.write(0.5 + 0j, curves.model_name("morphing"), -0.3 - 2.8j, **name)
        return
    foot = 0.5 - 1.1j / panel.box.height * panel.ax.get_ylim()[1]
    panel.dots(foot, "guide-number", colors.text(color), 1.45, clip_on=False)
    panel.write(foot, f"{step}", -0.08j, bold=True).set_color(colors.background)
    panel.write(0.5 + 0j, _EDITS[step - 1], -2.8j, scale=LARGE, width=width, lines=1)
    if step == 5:
        panel.write(1 + 1j, say("Erlang C"), 1j, ha="right", **name)
    if step == 1 and values[-1] > 1.5:
        peak = f"{values[-1]:.0f}" if values[-1] > 10 else f"{values[-1]:.1f}"
        if cut_off:
            look: dict[str, Any] = {"ha": "right", "bold": True, "plate": colors.background}
            panel.write(1 + 1j * _TALLEST, f"$↑$ {peak}", -0.4j, **look)
        else:
            panel.write(complex(1, values[-1]), peak, -0.7 - 0.3j, ha="right", bold=True)


def _formula(step: int) -> str:
    above, below = (f"{{{_STRUT} {part}}}" for part in _FRACTIONS[step])
    return (_NEW if step else r"\color{morphing}") + rf"\frac{above}{below}"
