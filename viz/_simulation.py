"""Bazterra's check of Erlang's formula against simulation."""

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._common.run_length import customers_needed
from .._common.types import Floats
from .._drawing import curves
from .._drawing.labels import label_line, label_point
from .._drawing.page import Page, open_page
from .._drawing.text import choose_title, count

# Bazterra's loads, which crowd towards saturation.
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
    # A stream for each load: with one for all, the points would miss together.
    seeds = np.random.default_rng(seed).integers(2**53, size=len(_LOADS))
    runs = [
        queues.simulate(
            m, rho, customers=max(customers_needed(m, rho), _FEWEST_CUSTOMERS), seed=own
        )
        for rho, own in zip(_LOADS, seeds, strict=True)
    ]
    low, mean, high = np.array([(run.ci_low, run.residence_time, run.ci_high) for run in runs]).T
    exact = queues.stretch(m, _LOADS)
    covered = int(((low <= exact) & (exact <= high)).sum())
    # Four misses or more happen once in 240 runs; the title must be true of that run too.
    verdict = "lands on" if covered > len(runs) - 4 else "against"
    statement = f"Simulation {verdict} Erlang’s curve (m = {count(m)})"
    with open_page(title, statement, ax=ax) as page:
        ax = page.axes(curves.plot_box(page.body))
        top = 1 + 1.12 * (high.max() - 1)
        curves.draw_load_axes(page, ax, curves.STRETCH_LABEL, (1 - 0.04 * (top - 1), top))
        rho = curves.loads(m)
        curve = curves.draw_model(page, ax, "erlang", rho, queues.stretch(m, rho))
        _draw_points(page, ax, low, mean, high, 0.48)
        if min(page.size_of(ax)) > 18:
            ax.grid(False)
            _draw_residuals(page, ax, low / exact - 1, mean / exact - 1, high / exact - 1)
        label_line(page, curve, curves.MODEL_NAMES["erlang"], 0.05)
        label_point(page, ax, (_LOADS[8], mean[8]), "Simulation", color=page.colors.simulation)
    return ax


def _draw_points(
    page: Page, ax: Axes, low: Floats, mean: Floats, high: Floats, size: float
) -> None:
    ax.errorbar(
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


def _draw_residuals(page: Page, ax: Axes, low: Floats, mean: Floats, high: Floats) -> None:
    """Most intervals are smaller than their markers, so an inset shows them magnified."""
    width, height = page.size_of(ax)
    inset = ax.inset_axes((5 / width, 0.46, 0.72 - 5 / width, 0.54 - 2 / height))
    reach = 1.1 * max(-low.min(), high.max())
    curves.draw_load_axes(page, inset, "", (-reach, reach))
    inset.set_xlabel("")
    curves.tidy_ticks(inset.yaxis, 4, percent=True)
    words = "Simulated against exact, 95% intervals"
    inset.set_title(words, fontsize=page.small, fontweight="normal", color=page.colors.muted)
    curves.draw_model(page, inset, "erlang", [0, 1], [0, 0], linewidth=0.1 * page.em)
    _draw_points(page, inset, low, mean, high, 0.32)
