"""The mean residence time by simulation, with a 95% interval from batch means."""

import math
import warnings
from dataclasses import dataclass

import numpy as np

from .._common import checks, limits
from .._common.numerics import simulated_queues
from .._common.numerics.simulation_length import BATCHES, WARM_UP, customers_needed, relaxation
from .._common.types import Floats, Progress

# Below this, the gaps between arrivals swamp a service time in float64.
_LIGHTEST = 1e-6


@dataclass(frozen=True)
class Simulation:
    """What `simulate` measured. Times are in mean service times, so they are stretches.

    Attributes
    ----------
    residence_time
        The mean over the customers counted.
    ci_low, ci_high
        Its 95% confidence interval.
    customers, warm_up
        How many were counted, and how many were served and ignored before them.
    reliable
        Whether the run was long enough for the interval to be trusted.
    """

    residence_time: float
    ci_low: float
    ci_high: float
    customers: int
    warm_up: int
    reliable: bool


def _interval(means: Floats) -> tuple[float, float]:
    """Student's interval for the logarithm of the mean, as factors on the mean.

    Batch means are skewed: a run that misses the rare long lines is both low and falsely steady.
    On a log scale the interval leans upward, and it cannot go below zero.
    """
    from scipy.special import stdtrit  # slow to import, and needed only here

    spread = means.std(ddof=1) / math.sqrt(len(means)) / means.mean()
    factor = math.exp(stdtrit(len(means) - 1, 0.975) * spread)
    return 1 / factor, factor


def simulate(
    m: int,
    rho: float,
    model: str = "erlang",
    *,
    customers: int = 1_000_000,
    seed: int = 0,
    progress: Progress | None = None,
) -> Simulation:
    """Simulate a queue customer by customer, in constant memory.

    One seed gives every model the same arrivals and the same work. A run that is too short for
    its load gives a RuntimeWarning, which says how long it should be.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 10⁷.
    rho
        Utilization, from 1e-6 and below 1.
    model
        ``erlang`` (one line, m servers), ``parallel`` (m lines) or ``fast`` (one fast server).
    customers
        How many to count, from 10 to 10⁸. The warm-up comes on top, and is never longer.
    seed
        Seed of the random numbers.
    progress
        Called now and then with the customers served and the total.

    Examples
    --------
    >>> run = simulate(10, 0.8, customers=200_000)
    >>> run.ci_low < 1.2046 < run.ci_high
    True
    """
    m = checks.whole("m", m, 1, limits.SERVERS)
    rho = checks.real("rho", rho, _LIGHTEST, 1, ends="[)")
    model = checks.choice("model", model, simulated_queues.SYSTEMS)
    customers = checks.whole("customers", customers, BATCHES, limits.CUSTOMERS)
    blocks = simulated_queues.stream(m * rho, checks.seed(seed))

    needed = customers_needed(m, rho, model)
    if customers < needed:
        warnings.warn(
            f"{customers:,} customers are too few for the {model} model at rho = {rho:g}: the "
            f"mean may be low and its interval too narrow. The run needs {needed:,} or more.",
            RuntimeWarning,
            stacklevel=2,
        )
    warm_up = min(math.ceil(WARM_UP * relaxation(m, rho, model)), customers)
    system, total = simulated_queues.build(model, m), warm_up + customers
    sums, counts = np.zeros(BATCHES), np.zeros(BATCHES)
    for first in range(0, total, simulated_queues.BLOCK):
        block = simulated_queues.Customers(*(column[: total - first] for column in next(blocks)))
        times = simulated_queues.residence_times(system, block)
        number = first - warm_up + np.arange(len(times))
        batch = number[number >= 0] * BATCHES // customers
        sums += np.bincount(batch, times[number >= 0], BATCHES)
        counts += np.bincount(batch, minlength=BATCHES)
        if progress:
            progress(first + len(times), total)

    mean = float(sums.sum() / customers)
    low, high = _interval(sums / counts)
    return Simulation(mean, mean * low, mean * high, customers, warm_up, customers >= needed)
