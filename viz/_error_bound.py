"""The morphing error against m, under Gunther's bound."""

import math
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks, limits
from .._common.types import Floats
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, rounded_up
from .._drawing.marks import curves, plane
from .._drawing.marks.labels import label_line, point_out
from .._drawing.theme.words import say

# From here the worst error is seen to level off.
_LEVEL_FROM = 10_000


def error_bound(m: float = 10**7, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """The morphing error against m in the worst case, with its limit and Gunther's bound.

    Parameters
    ----------
    m
        The most servers shown, from 10 to 10,000,000.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> error_bound(10_000).get_xscale()
    'log'
    """
    m = checks.real("m", m, 10, limits.SERVERS)
    limit, servers = _limit_of_worst_error(), np.geomspace(2, m, 500)
    worst = queues.worst_error(servers).error
    most = percent(rounded_up(worst[-1]), 1)
    statement = say(
        "As servers are added, morphing’s worst error levels off under {limit}",
        limit=percent(limit, 0),
    )
    if m < _LEVEL_FROM:
        statement = say("Up to {m} servers, morphing is at most {error} too low", m=m, error=most)
    with open_page(title, statement, ax=ax) as page:
        page.footnote(say("Each grey curve is the error at one utilization $ρ$."))
        ax = curves.chart(page, page.body, curves.servers_name(), curves.error_name())
        ax.set(xscale="log", xlim=(2, m), ylim=(0, 0.28))
        ax.grid(False)
        curves.decade_ticks(ax.xaxis, 2, m)
        curves.tidy_ticks(ax.yaxis, 6, as_percent=True)
        page.step("each utilization")
        _draw_humps(page, ax, servers)
        page.step("worst case")
        shade = page.colors.tint(page.colors.morphing, 0.08)
        ax.fill_between(servers, worst, color=shade, linewidth=0, zorder=0.5)
        bold = {"linestyle": "-", "linewidth": 0.3 * page.em, "zorder": 3}
        curves.draw_model(page, ax, "morphing", servers, worst, gid="worst-case", **bold)
        page.step("limit")
        dotted = {
            "color": page.colors.morphing,
            "linewidth": 0.12 * page.em,
            "linestyle": (0, (1, 2)),
        }
        ceiling = ax.plot([2, m], [limit, limit], gid="limit", zorder=4, **dotted)[0]
        page.step("Gunther’s bound")
        dashed = {
            "color": page.colors.guide,
            "linewidth": 0.1 * page.em,
            "linestyle": (0, (5, 2.5)),
        }
        bound = ax.plot(servers, queues.error_bound(servers), gid="bound", **dashed)[0]

        words = say("The worst case tends to {limit}", limit=percent(limit, 2))
        size = {"fontsize": 1.25 * page.font_size} if page.wide and not page.lent else {}
        look = {"color": page.colors.morphing, "fontweight": "bold", "width": 26, **size}
        label_line(page, ceiling, words, 0.2, toward=3j, **look)
        roomy = page.size_of(ax)[0] > 45
        words = say("Gunther’s bound, which tends to 25%") if roomy else say("Gunther’s bound")
        label_line(page, bound, words, 0.93, toward=3j, width=18)
        page.step("worst case")
        if m < _LEVEL_FROM:
            plane.draw_marker(page, ax, complex(m, worst[-1]), "worst-point", page.colors.morphing)
            point_out(page, ax, (m, worst[-1]), most, color=page.colors.morphing, toward=-1 + 1j)
    return ax


def _draw_humps(page: Page, ax: Axes, servers: Floats) -> None:
    """The error at one utilization peaks near m = 1.8/(1 − ρ), and its name stands under that."""
    per_decade = page.size_of(ax)[0] / math.log10(servers[-1] / servers[0])
    look: dict[str, Any] = {"color": page.colors.muted, "fontsize": page.small}
    for nines in (nines for nines in range(1, 7) if 10**nines <= servers[-1]):
        rho = 1 - 10.0**-nines
        error = queues.morphing_error(servers, rho)
        name, color = f"rho-0.{'9' * nines}", page.colors.guide
        ax.plot(servers, error, color=color, linewidth=0.045 * page.em, gid=name)
        peak, words = servers[error.argmax()], percent(rho)
        if 0.6 * len(words) < 0.68 * per_decade and peak * 10 ** (2 / per_decade) < servers[-1]:
            ax.text(
                peak / 1.05,
                (0.8 - 0.013 * len(words) - 0.12 * (nines == 1)) * error.max(),
                f"$ρ$ =\n{words}",
                ha="center",
                va="center",
                **look,
            )


def _limit_of_worst_error() -> float:
    """x/(1 + x)², where eˣ = 1 + x + x²."""
    x = 2.0
    for _ in range(200):
        x = math.log(1 + x + x * x)
    return x / (1 + x) ** 2
