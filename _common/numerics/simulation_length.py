"""How long a simulation must run for its mean and its interval to be trusted."""

import math

# Few and long, so that neighbours are nearly independent and their means nearly normal.
BATCHES = 10
# In relaxation times: the warm-up, and the shortest run whose interval covers as it claims.
WARM_UP = 10
_LONG_ENOUGH = 1_000
# However light the load, a batch needs this many customers for its mean to be near normal.
_SMALLEST_BATCH = 100


def relaxation(m: int, rho: float, model: str) -> float:
    """How many customers arrive while the system forgets its state.

    An M/M/1 queue forgets at the rate μ(1 − √ρ)², and so does M/M/m while all its servers are
    busy. Its servers also take a service time to turn over. Parallel lanes share the arrivals.
    """
    one_queue = rho * ((1 + math.sqrt(rho)) / (1 - rho)) ** 2
    return {"erlang": max(one_queue, m * rho), "parallel": m * one_queue, "fast": one_queue}[model]


def customers_needed(m: int, rho: float, model: str = "erlang") -> int:
    """The shortest run that `simulate` calls reliable."""
    return max(math.ceil(_LONG_ENOUGH * relaxation(m, rho, model)), BATCHES * _SMALLEST_BATCH)
