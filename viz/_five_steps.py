"""The five steps of "Erlang Redux", from the morphing function to Erlang C."""

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from .. import queues
from .._common import checks
from .._common.types import Floats
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, width_of
from .._drawing.marks import curves
from .._drawing.marks.labels import label_line
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

_SUM = r"\Sigma_{k<m}\;"
# Each step's numerator and denominator, in pieces. A star marks what the step changes.
_FRACTIONS = [
    ([r"m\,\rho^m"], [rf"{_SUM}\rho^k"]),
    (["*a^m"], [_SUM, "*a^k"]),
    (["a^m", "*/m!"], [f"{_SUM}a^k", "*/k!"]),
    (["a^m/m!"], [r"*\Sigma_{k \leq m}", r"\;a^k/k!"]),
    (["*A"], [r"*A\,{+}", rf"\,{_SUM}a^k/k!"]),
    (["A"], [r"A\,{+}\,", r"*(1 - \rho)", rf"\,{_SUM}a^k/k!"]),
]
# In ems: round a changed piece.
_PAD = 0.16


def five_steps(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """Each step from the morphing function to Erlang C, as a formula beside its curve.

    Parameters
    ----------
    m
        Servers, from 1 to 1,000.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(five_steps(8).axes)
    6
    """
    m = checks.real("m", m, 1, 1_000)
    statement = say("Five edits turn morphing’s formula into Erlang’s chance of waiting")
    with open_page(title, statement, fig=fig) as page:
        page.footnote(
            say(
                "Each is charted against utilization $ρ$, for $m = {m}$ servers; $a$ is the load. "
                "Dotted: the goal, Erlang C.",
                m=m,
            )
        )
        headings = [
            say("Start: morphing"),
            say("1. Drop $m$; put $a = mρ$ for $ρ$"),
            say("2. Add factorials"),
            say("3. Sum to $m$: Erlang B"),
            say("4. Split off $A = a^m/m!$"),
            say("5. Scale the sum: Erlang C"),
        ]
        rows, columns = (6, 1) if page.body.height > 1.3 * page.body.width else (3, 2)
        cells = [
            cell
            for row in page.body.rows(*[1] * rows, gap=0.6)
            for cell in row.columns(*[1] * columns, gap=0.6)
        ]
        for step, (cell, heading) in enumerate(zip(cells, headings, strict=True)):
            page.step(f"step {step}" if step else "morphing")
            page.card(cell, page.colors.tint(page.colors.guide, 0.08))
            roomy = cell.width > 21
            cell = cell.inset(*((0.8, 0.1, 0.3, 0.4) if roomy else (0.5, 0.1, 0.1, 0.2)))
            color = {0: page.colors.morphing, 5: page.colors.erlang}.get(step, page.colors.ink)
            words, room = cell.columns(1.35, 1, gap=0.3)
            look = {
                "color": color,
                "width": words.width - 0.5 if roomy else cell.width,
                "fontweight": "bold",
            }
            page.text(cell.left, cell.top - 0.7, heading, 1 if roomy else SMALL, **look)
            _write_fraction(page, words.inset(top=1.5), *_FRACTIONS[step])
            _draw_curve(page, room.inset(top=0 if roomy else 1.6), m, step, color)
    return page.figure


def _write_fraction(page: Page, box: Box, above: list[str], below: list[str]) -> None:
    """Set piece by piece, so that what changed can stand out."""

    def widths(pieces: list[str]) -> Floats:
        own = [width_of(f"${piece.lstrip('*')}$", FontProperties()) for piece in pieces]
        return np.array(own) * page.font_size / page.em + [3 * _PAD * (p[0] == "*") for p in pieces]

    longest = max(widths(above).sum(), widths(below).sum())
    scale = max(
        min(1.3, box.width / (widths(_FRACTIONS[-1][1]).sum() + 0.4)),
        page.smallest / page.font_size,
    )
    changes = any(piece[0] == "*" for piece in above + below)
    for pieces, baseline in ((above, box.y + 0.62 * scale), (below, box.y - 1.25 * scale)):
        x = box.x - scale * widths(pieces).sum() / 2
        for piece, width in zip(pieces, scale * widths(pieces), strict=True):
            color = page.colors.muted if changes else page.colors.ink
            if changed := piece[0] == "*":
                color = page.colors.background
                patch = Box(x + _PAD / 2, baseline - 0.45 * scale, width - _PAD, 1.52 * scale)
                page.card(patch, page.colors.text(page.colors.erlang), 0.25, zorder=0)
            text = page.text(
                x + 1.5 * _PAD * changed, baseline, f"${piece.lstrip('*')}$", scale, va="baseline"
            )
            text.set_color(color)
            x += width
    ends = box.x + scale * (longest / 2 + 0.1) * np.array([-1, 1])
    look = {"color": page.colors.muted, "linewidth": 0.06 * page.em, "transform": page.transform}
    page.figure.add_artist(Line2D(ends, [box.y] * 2, gid="guide-fraction", **look))


def _draw_curve(page: Page, room: Box, m: float, step: int, color: str) -> None:
    """All six have one scale. A curve that leaves it says how far it goes."""
    ax = page.axes(room.inset(left=1.2, bottom=1.9, right=1.6, top=0.4))
    ax.set(xlim=(0, 1), ylim=(0, 1.04), yticks=[0, 1])
    ax.set_xticks([0.5, 1] if room.width > 9 else [1])
    ax.set_xticklabels([percent(tick) for tick in ax.get_xticks()])
    rho = np.append(curves.loads(m), 1)
    # The morphing wait is that of Erlang's formula with m times Gunther's function for C.
    values = queues.redux_step(m, rho, step) * (1 if step else m)
    dotted = {"linestyle": (0, (1, 1.6)), "linewidth": 0.13 * page.em}
    curves.draw_model(page, ax, "erlang", rho, queues.erlang_c(m, rho=rho), gid="target", **dotted)
    ax.plot(rho, values, color=color, gid=f"step-{step}", zorder=3)
    if values.max() > 1.05:
        words = say("rises to {value}", value=float(f"{values.max():.2g}"))
        label_line(page, ax.lines[-1], words, 1, fontsize=page.small, toward=-2, width=2.9)
