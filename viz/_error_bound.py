"""The morphing error against m, under Gunther's bound."""

import math

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks, limits
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import percent, rounded_up
from .._drawing.marks import LARGE, SMALL, Chart, Dash, Depth, Tint, Weight, curves
from .._drawing.marks.chart import decade_ticks, tidy_ticks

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
    statement = say("Morphing’s worst error levels off under {limit}", limit=percent(limit, 0))
    if m < _LEVEL_FROM:
        statement = say("Up to {m} servers, morphing is within {error}", m=m, error=most)
    caption = sentences(
        "The error is how far morphing’s time is below Erlang’s.",
        "Each grey curve is the error at one utilization $ρ$.",
        "The bold curve over them is the worst case for each number of servers $m$, and tends to "
        "{limit}.",
        "The dashed line is Gunther’s bound, which tends to 25%.",
        "For whole $m$ it is proved that the worst case rises, and stays under both lines.",
        limit=percent(limit, 2),
    )
    with open_page(title, statement, caption, ax=ax) as page:
        chart = Chart(
            page, page.body, curves.servers_name(), say("Error"), xscale="log", xlim=(2, m)
        )
        color = page.colors.morphing
        chart.ax.set_ylim(0, 0.275)
        decade_ticks(chart.ax.xaxis, 2, m)
        tidy_ticks(chart.ax.yaxis, 3, as_percent=True)
        page.step("each utilization")
        _draw_humps(chart, servers)
        page.step("worst case")
        chart.band(servers, worst, 0, "guide-under", page.colors.tint(color, Tint.WASH))
        chart.line((servers, worst), "worst-case", color, Weight.BOLD, depth=Depth.FRONT)
        page.step("limit")
        ceiling = chart.line(([2, m], [limit] * 2), "limit", color, Weight.THIN, Dash.DOTTED)
        page.step("Gunther’s bound")
        bounds = servers, queues.error_bound(servers)
        bound = chart.line(bounds, "bound", page.colors.muted, Weight.THIN, Dash.LONG)
        chart.label(ceiling, percent(limit, 2), 0.05, toward=3j, scale=LARGE)
        chart.label(bound, say("Gunther’s bound"), 0.93, toward=3j, minor=True)
        if m < _LEVEL_FROM:
            page.step("worst case")
            end = complex(m, worst[-1])
            chart.point_out(end, most, chart.marker(end, "worst-point", color), toward=-1 - 1j)
    return chart.ax


def _draw_humps(chart: Chart, servers: Floats) -> None:
    """The error at one utilization peaks near m = 1.8/(1 − ρ). Two are named there."""
    per_decade, colors = chart.box.width / math.log10(servers[-1] / servers[0]), chart.colors
    for nines in (nines for nines in range(1, 7) if 10**nines <= servers[-1]):
        rho = 1 - 10.0**-nines
        error, name = queues.morphing_error(servers, rho), f"rho-0.{'9' * nines}"
        chart.line((servers, error), name, colors.guide, Weight.HAIR, depth=Depth.GUIDE)
        peak = servers[error.argmax()]
        if nines in (2, 3) and per_decade > 4.5 and peak * 10 ** (2 / per_decade) < servers[-1]:
            words = f"$ρ$ =\n{percent(rho)}" if nines == 2 else percent(rho)
            under = complex(peak, 0.76 * error.max())
            chart.write(under, words, scale=SMALL, color=colors.muted)


def _limit_of_worst_error() -> float:
    """x/(1 + x)², where eˣ = 1 + x + x²."""
    x = 2.0
    for _ in range(200):
        x = math.log(1 + x + x * x)
    return x / (1 + x) ** 2
