"""Schwartz's three views of what the morphing formula lacks."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common.types import Floats
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_row
from .._drawing.marks.labels import label_on_line, pill, point_out
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# The m for which Schwartz fitted the term. It is in front if it is in the family.
_FITTED = 16


class _Fix(NamedTuple):
    """One way to correct the formula, and the value that the plain formula gives it."""

    heading: str
    formula: str
    quantity: str
    values: dict[float, Floats]
    plain: float
    fits: dict[float, Floats]


def corrections(
    m: float | Sequence[float] = (16,),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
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
    fixes = {
        "term": _Fix(
            say("Add a term"),
            r"1/(1 - \rho^m) + T",
            say("Term $T$, in service times"),
            {m: queues.missing_term(m, rho) for m in family},
            0,
            {_FITTED: 0.5 / (1 + np.exp(-10 * (rho - 1)))} if front == _FITTED else {},
        ),
        "exponent": _Fix(
            say("Or lower the exponent"),
            r"1/(1 - \rho^A)",
            say("Exponent $A$, divided by $m$"),
            {m: queues.exponent_correction(m, rho) / m for m in family},
            1,
            {},
        ),
        "base": _Fix(
            say("Or raise the base"),
            r"1/(1 - b^m)",
            say("Base $b$, divided by $ρ$"),
            {m: queues.base_correction(m, rho) / rho for m in family},
            1,
            {m: queues.fitted_base(m, rho) / rho for m in family if 2 < m < 5},
        ),
    }
    statement = say("Morphing can be fixed in three ways, but no fix is a constant")
    if front == 2:
        statement = say("With two servers, morphing needs no correction")
    with open_page(title, statement, fig=fig) as page:
        if page.wide:
            page.footnote(say("$R/S$ is the time in the system, in service times."))
        cells, strip = page.three_cells()
        key = []
        for cell, (name, fix) in zip(cells, fixes.items(), strict=True):
            page.step(name)
            entries = _draw_fix(page, cell, name, fix, rho, front)
            key = key or entries
        if any(fix.fits for fix in fixes.values()):
            page.step("Schwartz’s fits")
        dotted = [
            curves.draw_model(
                page,
                ax,
                "schwartz",
                rho,
                fit,
                gid=f"{name}-fit",
                linewidth=0.13 * page.em,
                zorder=3,
            )
            for ax, (name, fix) in zip(page.figure.axes[-3:], fixes.items(), strict=True)
            for fit in fix.fits.values()
        ]
        key += [Entry(line, say("Schwartz’s fit to that")) for line in dotted[:1]]
        key_row(page, strip, key)
    return page.figure


def _draw_fix(
    page: Page, cell: Box, name: str, fix: _Fix, rho: Floats, front: float
) -> list[Entry]:
    column = Column(page, cell)
    column.text(fix.heading, 1.1 if page.wide else 1, lines=1, fontweight="bold")
    column.text(f"$R/S = {fix.formula}$", 1.15 if page.wide else SMALL)
    room = cell.inset(top=3.9 if page.wide else 2.9)
    ax = curves.chart(page, room, curves.utilization_name(), fix.quantity)
    ax.grid(False)
    curves.utilization_axis(page, ax)
    lines = {}
    for m, values in fix.values.items():
        look = (
            {}
            if m == front
            else {"color": page.colors.guide, "linewidth": 0.05 * page.em, "zorder": 1.5}
        )
        lines[m] = curves.draw_model(
            page, ax, "erlang", rho, values, gid=f"{name}-{m:.12g}", **look
        )
    lines[front].set_linewidth(0.2 * page.em)
    shade = page.colors.tint(page.colors.erlang, 0.12)
    ax.fill_between(rho, fix.values[front], fix.plain, color=shade, linewidth=0, zorder=0.5)
    plain = curves.draw_model(page, ax, "morphing", [0, 1], [fix.plain] * 2, gid=f"{name}-morphing")
    low, high = ax.get_ylim()
    ax.set_ylim((low - 0.03 * (high - low), high) if high - low > 1e-3 else (low - 0.5, high + 0.5))
    others = [m for m in lines if m != front]
    if front > 2 and page.size_of(ax)[1] > 12:
        furthest = abs(fix.values[front] - fix.plain).argmax()
        point = complex(rho[furthest], fix.values[front][furthest])
        plane.draw_marker(page, ax, point, f"{name}-furthest", page.colors.erlang)
        value = f"{point.imag:.2f}"
        words = (
            say("up to {value}", value=value)
            if point.imag > fix.plain
            else say("down to {value}", value=value)
        )
        toward = {"term": -2, "exponent": 2j, "base": 2}[name]
        point_out(
            page,
            ax,
            (point.real, point.imag),
            words,
            color=page.colors.erlang,
            toward=toward,
            width=8,
            bbox=pill(page),
        )
    if name == "exponent" and page.size_of(ax)[1] > 12:
        for m in others[:3]:
            label_on_line(
                page, lines[m], f"{m:,.12g}", (rho[fix.values[m].argmin()], fix.values[m].min())
            )
    key = [
        Entry(plain, say("Morphing as it is")),
        Entry(lines[front], say("What $m = {m}$ servers need", m=front)),
    ]
    return key + [Entry(lines[m], say("Other $m$")) for m in others[:1]]
