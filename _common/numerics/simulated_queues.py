"""A stream of customers, and three systems that serve it. The films use these too.

Time is in mean service times of one ordinary server.
"""

from collections.abc import Iterator
from heapq import heapreplace
from typing import NamedTuple, Protocol

import numpy as np

from ..types import Floats

# Fixed, so that a seed gives the same customers however many are asked for.
BLOCK = 2**14


class Customers(NamedTuple):
    """Consecutive customers of a Poisson stream."""

    arrival: Floats
    # Service time at an ordinary server.
    work: Floats
    # Uniform on [0, 1): which lane the customer picks, where there are lanes.
    pick: Floats


def stream(rate: float, seed: int) -> Iterator[Customers]:
    """Yield blocks of customers for ever."""
    random = np.random.default_rng(seed)
    clock = 0.0
    while True:
        arrival = clock + np.cumsum(random.standard_exponential(BLOCK)) / rate
        clock = arrival[-1]
        yield Customers(arrival, random.standard_exponential(BLOCK), random.random(BLOCK))


class System(Protocol):
    """First come, first served. It remembers its backlog from one block to the next."""

    speed: float

    def starts(self, customers: Customers) -> Floats:
        """Return the time at which each customer's service starts."""
        ...


class SharedLine:
    """One waiting line before several servers of the same speed."""

    def __init__(self, servers: int, speed: float = 1.0) -> None:
        self.speed = speed
        self._free_at = [0.0] * servers

    def starts(self, customers: Customers) -> Floats:
        free_at, starts = self._free_at, []
        durations = (customers.work / self.speed).tolist()
        for arrival, duration in zip(customers.arrival.tolist(), durations, strict=True):
            start = free_at[0]
            if start < arrival:
                start = arrival
            heapreplace(free_at, start + duration)
            starts.append(start)
        return np.array(starts)


class SeparateLines:
    """A waiting line before each server. Customers pick one at random and stay in it."""

    speed = 1.0

    def __init__(self, servers: int) -> None:
        self._free_at = [0.0] * servers

    def lanes(self, customers: Customers) -> np.ndarray:
        return (customers.pick * len(self._free_at)).astype(np.intp)

    def starts(self, customers: Customers) -> Floats:
        free_at, starts = self._free_at, []
        columns = customers.arrival, customers.work, self.lanes(customers)
        for arrival, work, lane in zip(*(column.tolist() for column in columns), strict=True):
            start = free_at[lane]
            if start < arrival:
                start = arrival
            free_at[lane] = start + work
            starts.append(start)
        return np.array(starts)


SYSTEMS = ("erlang", "parallel", "fast")


def build(model: str, m: int) -> System:
    """Return the empty system whose mean stretch is that of ``model``."""
    if model == "parallel":
        return SeparateLines(m)
    return SharedLine(m) if model == "erlang" else SharedLine(1, speed=m)


def residence_times(system: System, customers: Customers) -> Floats:
    """Serve the customers, and return the time that each spends in the system."""
    return system.starts(customers) - customers.arrival + customers.work / system.speed
