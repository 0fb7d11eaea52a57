"""The five steps of "Erlang Redux", from the morphing function to Erlang C."""

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.patches import Rectangle

from .. import queues
from .._common import checks
from .._drawing import curves
from .._drawing.key import Entry, key_row
from .._drawing.page import open_page
from .._drawing.text import count

_STEPS = [
    ("Start: morphing", r"\dfrac{\rho^m}{\Sigma_{k<m}\;\rho^k}"),
    (r"1. Put $a = m\rho$ for $\rho$", r"\dfrac{a^m}{\Sigma_{k<m}\;a^k}"),
    ("2. Add factorials", r"\dfrac{a^m/m!}{\Sigma_{k<m}\;a^k/k!}"),
    ("3. Sum to $m$: Erlang B", r"\dfrac{a^m/m!}{\Sigma_{k \leq m}\;a^k/k!}"),
    (r"4. Split off $A = a^m\!/m!$", r"\dfrac{A}{A + \Sigma_{k<m}\;a^k/k!}"),
    ("5. Scale $A$: Erlang C", r"\dfrac{A}{A + (1 - \rho)\,\Sigma_{k<m}\;a^k/k!}"),
]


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
    rho = np.append(curves.loads(m), 1)
    with open_page(
        title, f"Five steps from morphing to Erlang C (m = {count(m)})", fig=fig
    ) as page:
        body, strip = page.body.cut_bottom(2.2)
        columns = body.columns(1, 1, gap=1.2 if page.wide else 0.5)
        cells = [cell for column in columns for cell in column.rows(1, 1, 1, gap=0.5)]
        key = []
        for step, (cell, (heading, formula)) in enumerate(zip(cells, _STEPS, strict=True)):
            card = Rectangle(cell[:2], cell.width, cell.height, transform=page.transform, zorder=-1)
            card.set(color=page.colors.guide, alpha=0.09, linewidth=0)
            page.figure.add_artist(card)
            cell = cell.inset(*((0.8, 0.1, 0.6, 0.3) if page.wide else (0.4, 0, 0.3, 0.2)))
            color = {0: page.colors.morphing, 5: page.colors.erlang}.get(step, page.colors.ink)
            page.text(cell.left, cell.top - 0.7, heading, 1.05 if page.wide else 0.95, color=color)
            words, room = cell.inset(top=0 if page.wide else 1.7).columns(1.45, 1)
            page.text(
                words.left,
                cell.y - 0.4,
                f"${formula}$",
                1.25 if page.wide else 0.88,
                va="center",
            )
            ax = page.axes(room.inset(left=2.3, bottom=1.5, right=0.4, top=0.4))
            values = queues.redux_step(m, rho, step)
            curves.draw_load_axes(page, ax, "", (0, 1.04 * max(values.max(), 1)))
            ax.set(xlabel="", xticks=[0, 1])
            ax.annotate(
                r"$\rho$",
                (0.5, 0),
                (0, -0.35 * page.em),
                "axes fraction",
                "offset points",
                ha="center",
                va="top",
                fontsize=page.small,
            )
            curves.tidy_ticks(ax.yaxis, 3)
            faint = {
                "color": page.colors.tint(page.colors.erlang, 0.55),
                "linestyle": (0, (1, 1.5)),
            }
            target = curves.draw_model(
                page,
                ax,
                "erlang",
                rho,
                queues.erlang_c(m, rho=rho),
                linewidth=0.12 * page.em,
                gid="target",
                **faint,
            )
            line = ax.plot(rho, values, color=color, gid=f"step-{step}", zorder=3)[0]
            if step == 1:
                key = [Entry(line, "The formula’s value"), Entry(target, "Erlang C, the goal")]
        key_row(page, strip.inset(top=0.7), key)
    return page.figure
