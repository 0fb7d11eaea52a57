"""Bazterra's check of Erlang's formula against simulation."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._common.numerics.simulation_length import customers_needed
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, choose_title
from .._drawing.marks import LARGE, Chart, Depth, Weight, curves
from .._drawing.marks.chart import tidy_ticks

# Bazterra's utilizations, which crowd towards saturation; and those that the chart shows.
_LOADS, _SPAN = 1 - 10 ** -(np.arange(1, 15) / 10), (0, 0.965)
_FEWEST_CUSTOMERS = 400_000


def simulation(
    m: int = 10, *, ax: Axes | None = None, title: str | bool = True, seed: int = 0
) -> Axes:
    """Bazterra's check: simulated residence times, with 95% intervals, on the exact curve.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 100.
    ax, title
        As for `zeros`.
    seed
        Seed of the random numbers.

    Examples
    --------
    >>> len(simulation(2).containers[0][0].get_xdata())
    14
    """
    m, seed = checks.whole("m", m, 1, 100), checks.seed(seed)
    choose_title(title, "")  # a bad title is refused now, not after seconds of simulating
    estimates, exact = _simulated(m, seed), queues.stretch(m, _LOADS)
    hits = int(((estimates[0] <= exact) & (exact <= estimates[2])).sum())
    counts = {"hits": hits, "runs": len(_LOADS), "count": _FEWEST_CUSTOMERS}
    # Four misses or more happen once in 240 runs; the title must be true of that run too.
    statement = say("Simulation lands on Erlang’s curve for M/M/{m}", m=m)
    if hits <= len(_LOADS) - 4:
        statement = say("Simulation against Erlang’s curve for M/M/{m}", m=m)
    caption = sentences(
        "Each point is a simulation of at least {count} customers, at a utilization $ρ$. Its bar "
        "is a 95% interval, and "
        "{hits} of the {runs} hold Erlang’s value; morphing, where drawn, falls short.",
        "$R/S$ is the time in the system, in service times.",
        **counts,
    )
    with open_page(title, statement, [*caption, curves.nines_in_words()], ax=ax) as page:
        (room, side), rise = page.rooms(0.45), 1.06 * (estimates.max() - 1)
        heights = 1 - rise / 16, 1 + rise
        chart = Chart.by_utilization(page, room, curves.time_name(), 3, _SPAN, True, ylim=heights)
        page.step("Erlang’s curve")
        curve = chart.time_curve(m)
        page.step("simulation")
        points, *bars = _draw_points(chart, estimates, "simulation")
        if not page.user_axes:
            page.step("intervals")
            page.steps.bring_in(*bars)
            at, words = (
                complex(_LOADS[-2], estimates[2, -2]),
                say("{hits} of {runs} agree", **counts),
            )
            chart.label_at(at, words, bars[1], toward=-2 + 1j, scale=LARGE)
            with page.supporting():
                _draw_departures(page, side, m, estimates / exact - 1)
            if m > 2:
                page.step("morphing")
                low = chart.time_curve(m, "morphing", name="morphing-time", weight=Weight.THIN)
                chart.label(low, curves.model_name("morphing"), 0.75, toward=1 - 1j, minor=True)
        chart.label(curve, curves.model_name("erlang"), 0.66, toward=-1 + 1j)
        chart.label(points, say("Simulation"), 0.3, toward=2j)
    return chart.ax


def _simulated(m: int, seed: int) -> Floats:
    """Rows of the intervals' low ends, the means, and the high ends."""
    # A stream for each point: with one for all, they would miss together.
    seeds = np.random.default_rng(seed).integers(2**53, size=len(_LOADS))
    lengths = [max(customers_needed(m, rho), _FEWEST_CUSTOMERS) for rho in _LOADS]
    runs = [
        queues.simulate(m, rho, customers=lengths[k], seed=seeds[k]) for k, rho in enumerate(_LOADS)
    ]
    return np.array([(run.ci_low, run.residence_time, run.ci_high) for run in runs]).T


def _draw_points(chart: Chart, estimates: Floats, name: str) -> list[Any]:
    """Returns the points, and then the parts of their bars."""
    (low, mean, high), em = estimates, chart.page.em
    look = {"color": chart.colors.simulation, "zorder": Depth.MARK, "fmt": "o", "ms": 0.6 * em}
    look |= {"mew": Weight.THIN * em, "elinewidth": Weight.THIN * em, "capsize": 0.42 * em}
    points, caps, bars = chart.ax.errorbar(_LOADS, mean, (mean - low, high - mean), **look)
    parts = [points, *caps, *bars]
    for part, suffix in zip(parts, ("", "-low", "-high", "-intervals"), strict=True):
        part.set_gid(name + suffix)
    return parts


def _draw_departures(page: FigurePage, room: Box, m: int, estimates: Floats) -> None:
    """Most intervals are smaller than their markers, so this shows them magnified."""
    reach = 1.15 * max(abs(estimates).max(), float(queues.worst_error(m).error))
    chart = Chart.by_utilization(
        page, room, say("Difference"), 4, _SPAN, True, ylim=(-reach, reach)
    )
    tidy_ticks(chart.ax.yaxis, 4, as_percent=True)
    chart.model("erlang", [0, 1], [0, 0], name="guide-exact", weight=Weight.THIN)
    _draw_points(chart, estimates, "departure")
    if m > 2:
        page.step("morphing")
        rho = curves.loads(m)
        chart.model("morphing", rho, -queues.morphing_error(m, rho))
