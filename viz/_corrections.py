"""Schwartz's three views of what the morphing formula lacks."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.colors import to_hex
from matplotlib.figure import FigureBase
from matplotlib.patheffects import withStroke

from .. import queues
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Depth, Tint, Weight, curves, write_formula
from .._drawing.marks.looks import MODELS
from .._drawing.marks.panel import Panel
from .._drawing.marks.threads import draw_threads

# The m for which Schwartz fitted the term. It is in front if it is in the family.
_FITTED = 16
_THREADS = 36
# In ems: the room beyond a curve for the value that it reaches.
_VALUE = 2.1


class _Repair(NamedTuple):
    """One way to correct the formula, and the value that the plain formula gives it."""

    heading: str
    # The part that changes is in Erlang's colour.
    formula: str
    # Its equation, with a place for the value.
    reading: str
    needed: Callable[[float | Floats, Floats], Floats]
    plain: float
    # 1 if it rises from the plain value, and −1 if it falls.
    side: int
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
        "The straight line is morphing as it is.",
        "Each formula gives the exact time for $m = {m}$ servers, if its term $T$, exponent $A$ or "
        "base $b$ follows the bold curve as the utilization $ρ$ changes.",
        "The term peaks when the servers are full, the exponent sags in between, and the base "
        "peaks when they are idle. Each has its own scale.",
        "Fine lines are for the other numbers of servers.",
        m=front,
    )[: 4 if family != [2] else 2]
    with open_page(title, statement, caption, fig=fig) as page:
        repairs, colors = _repairs(family, front, rho), page.colors
        cells, panels = page.body.middle(1.1 * page.body.width).columns(1, 1.1, 1), []
        for (name, repair), cell in zip(repairs.items(), cells, strict=True):
            page.step(name)
            panels.append(_draw_repair(page, cell, name, repair, rho, family, front))
            _write_repair(panels[-1], repair, first=name == "term")
        for panel, (name, repair) in zip(panels, repairs.items(), strict=True):
            for fit in repair.fits:
                page.step("Schwartz’s fits")
                *_, weight, dash = MODELS["schwartz"]
                line = panel.line((rho, fit), f"{name}-fit", colors.ink, weight, dash, Depth.FRONT)
                # A rim sets it off from the bold curve, on which it lies.
                rim = withStroke(linewidth=0.36 * page.em, foreground=colors.background)
                line.set_path_effects([rim])
                if fit is repair.fits[0]:
                    toward = -2 + 1j if name == "term" else 2 + 1j
                    panel.label(line, say("Schwartz’s fit"), 0.6, toward=toward, minor=True)
    return page.figure


def _repairs(family: list[float], front: float, rho: Floats) -> dict[str, _Repair]:
    return {
        "term": _Repair(
            say("Add a term"),
            r"\frac{1}{1 - \rho^m} + \textcolor{erlang}{T}",
            "$T = {}$",
            queues.missing_term,
            0,
            1,
            [0.5 / (1 + np.exp(-10 * (rho - 1)))] if front == _FITTED else [],
        ),
        "exponent": _Repair(
            say("Or lower the exponent"),
            r"\frac{1}{1 - \rho^{\textcolor{erlang}{A}}}",
            r"$A = {}\,m$",
            lambda m, rho: queues.exponent_correction(m, rho) / m,
            1,
            -1,
            [],
        ),
        "base": _Repair(
            say("Or raise the base"),
            r"\frac{1}{1 - \textcolor{erlang}{b}^m}",
            r"$b = {}\,ρ$",
            lambda m, rho: queues.base_correction(m, rho) / rho,
            1,
            1,
            [queues.fitted_base(m, rho) / rho for m in family if 2 < m < 5],
        ),
    }


def _draw_repair(
    page: FigurePage,
    cell: Box,
    name: str,
    repair: _Repair,
    rho: Floats,
    family: list[float],
    front: float,
) -> Panel:
    """Morphing's value runs across the middle of the cell, so the three make one line."""
    panel, colors = Panel(page, page.axes(cell)), page.colors
    values = {m: repair.needed(m, rho) for m in family}
    reach = max(abs(each - repair.plain).max() for each in [*values.values(), *repair.fits])
    reach = (reach if reach > 1e-9 else 1) / (1 - 2 * _VALUE / cell.height)
    panel.ax.set(xlim=(0, 1), ylim=(repair.plain - reach, repair.plain + reach))
    panel.strip_frame()
    brightest = to_hex(colors.glow(colors.erlang)(0.88))
    for m, needed in values.items():
        look = (brightest, Weight.BOLD) if m == front else (colors.guide, Weight.THIN)
        panel.line((rho, needed), f"{name}-{m:.12g}", *look, clip_on=False)
    level = np.array([0, 1]) + 1j * repair.plain
    panel.line(level, f"{name}-morphing", colors.morphing, Weight.BOLD, clip_on=False)
    if front > 2:
        fewer, across = np.geomspace(2, front, _THREADS + 1)[1:, None], rho[rho > 1e-12]
        light = colors.glow(colors.erlang)(np.linspace(0.35, 0.66, _THREADS))
        paths = across + 1j * repair.needed(fewer, across)
        draw_threads(panel, paths, f"guide-{name}", light)
        panel.solids.append(paths[::5, ::8].ravel())
        wash = colors.tint(colors.erlang, Tint.WASH)
        panel.band(rho, values[front], repair.plain, "guide-gap", wash)
        k = abs(values[front] - repair.plain).argmax()
        furthest = complex(rho[k], values[front][k])
        panel.marker(furthest, f"{name}-furthest", brightest)
        # It keeps to its own cell.
        ha = {"term": "right", "exponent": "center", "base": "left"}[name]
        words = repair.reading.format(f"{furthest.imag:.2f}")
        style: dict[str, Any] = {"scale": LARGE, "ha": ha, "width": cell.width, "lines": 1}
        style |= {
            "color": colors.erlang,
            "plate": colors.background if family[-1] > front else None,
        }
        panel.write(furthest, words, 1.3j * repair.side, **style)
    return panel


def _write_repair(panel: Panel, repair: _Repair, first: bool) -> None:
    """On the side of the line that its curves leave empty."""
    page, cell, away = panel.page, panel.box, -1j * repair.side
    start, middle, end = np.array([0, 0.5, 1]) + 1j * repair.plain
    minor = {"scale": SMALL, "color": page.colors.muted}
    panel.write(start, percent(0), 0.4 + away, ha="left", **minor)
    panel.write(end, percent(1), -0.4 + away, ha="right", **minor)
    if first:
        panel.write(middle, curves.utilization_name(), away * (1 if page.wide else 2.4), **minor)
        look = {"ha": "left", "bold": True, "color": page.colors.morphing, "lines": 1}
        panel.write(
            start,
            curves.model_name("morphing"),
            1.1j if page.wide else 1.7j,
            width=0.5 * cell.width,
            **look,
        )
    half = cell.rows(1, 1)[repair.side > 0]
    half = half.inset(0.5, 0, 0.5, 2.6) if repair.side > 0 else half.inset(0.5, 1.8, 0.5)
    heading, formula = half.middle(6.4).rows(1, 2.6) if page.wide else half.middle(7.4).rows(1, 1.7)
    rise = 1j * (heading.y - cell.y)
    lines = 1 if page.wide else 2
    panel.write(middle, repair.heading, rise, bold=True, width=heading.width, lines=lines)
    write_formula(page, formula, repair.formula, 1.25)
