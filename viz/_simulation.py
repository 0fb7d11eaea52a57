"""Bazterra's check of Erlang's formula against simulation."""

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._common.simulation_length import customers_needed
from .._common.types import Floats
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import choose_title
from .._drawing.marks import curves
from .._drawing.marks.labels import label_line, point_out
from .._drawing.theme.words import say

# Bazterra's utilizations, which crowd towards saturation.
_LOADS = 1 - 10 ** -(np.arange(1, 15) / 10)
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
    # A stream for each point: with one for all, they would miss together.
    seeds = np.random.default_rng(seed).integers(2**53, size=len(_LOADS))
    runs = [
        queues.simulate(
            m, rho, customers=max(customers_needed(m, rho), _FEWEST_CUSTOMERS), seed=own
        )
        for rho, own in zip(_LOADS, seeds, strict=True)
    ]
    estimates = np.array([(run.ci_low, run.residence_time, run.ci_high) for run in runs]).T
    (low, mean, high), exact = estimates, queues.stretch(m, _LOADS)
    covered = int(((low <= exact) & (exact <= high)).sum())
    # Four misses or more happen once in 240 runs; the title must be true of that run too.
    statement = say("Simulation lands on Erlang’s curve for M/M/{m}", m=m)
    if covered <= len(runs) - 4:
        statement = say("Simulation against Erlang’s curve for M/M/{m}", m=m)
    with open_page(title, statement, ax=ax) as page:
        room, strip = page.body.rows(1.1, 1) if not page.lent else (page.body, None)
        across = curves.utilization_name()
        ax = curves.chart(page, room, "" if strip else across, curves.stretch_name(), left=3.2)
        top = 1 + 1.12 * (high.max() - 1)
        ax.set_ylim(1 - 0.08 * (top - 1), top)
        curves.utilization_axis(page, ax)
        page.step("Erlang’s curve")
        rho = curves.loads(m)
        curve = curves.draw_model(page, ax, "erlang", rho, queues.stretch(m, rho))
        page.step("simulation")
        _draw_points(page, ax, estimates, 0.5, "simulation")
        label_line(page, curve, curves.model_name("erlang"), 0.05)
        words = say("Simulation, with at least {count} customers each", count=_FEWEST_CUSTOMERS)
        point_out(
            page,
            ax,
            (_LOADS[7], mean[7]),
            words,
            color=page.colors.simulation,
            toward=-1 + 1j,
            width=13,
        )
        if strip:
            page.step("intervals")
            _draw_departures(page, ax, strip, m, estimates / exact - 1, covered)
    return ax


def _draw_points(page: Page, ax: Axes, estimates: Floats, size: float, name: str) -> None:
    low, mean, high = estimates
    points, caps, (bars,) = ax.errorbar(
        _LOADS,
        mean,
        (mean - low, high - mean),
        fmt="s",
        color=page.colors.simulation,
        zorder=3,
        markeredgewidth=0.09 * page.em,
        markersize=size * page.em,
        elinewidth=0.11 * page.em,
        capsize=0.4 * size * page.em,
    )
    for artist, part in zip(
        (points, *caps, bars), ("", "-low", "-high", "-intervals"), strict=True
    ):
        artist.set_gid(name + part)


def _draw_departures(
    page: Page, ax: Axes, room: Box, m: int, estimates: Floats, covered: int
) -> None:
    """Most intervals are smaller than their markers, so a strip below shows them magnified."""
    box = page.box_of(ax)._replace(bottom=room.bottom + 3.2, height=room.height - 4.9)
    strip = page.inset(ax, box)
    page.builder.keep(strip)  # it has the axis of utilization for both

    ax.tick_params(labelbottom=False)
    reach = 1.15 * max(abs(estimates).max(), float(queues.worst_error(m).error))
    strip.set(ylim=(-reach, reach), xlabel=curves.utilization_name())
    curves.tidy_ticks(strip.yaxis, 4, as_percent=True)
    curves.utilization_axis(page, strip)
    words = say(
        "Difference from Erlang: the 95% intervals contain 0 at {hits} of {runs} points",
        hits=covered,
        runs=len(_LOADS),
    )
    page.text(room.left, box.top + 1.1, words, width=room.width, fontweight="bold")
    curves.draw_model(
        page, strip, "erlang", [0, 1], [0, 0], linewidth=0.12 * page.em, gid="guide-exact"
    )
    _draw_points(page, strip, estimates, 0.4, "departure")
    if m > 2:
        page.step("morphing")
        rho = curves.loads(m)
        line = curves.draw_model(
            page, strip, "morphing", rho, -queues.morphing_error(m, rho), linewidth=0.13 * page.em
        )
        label_line(
            page, line, say("Morphing falls short"), 0.5, toward=-1 - 1j, fontsize=page.small
        )
