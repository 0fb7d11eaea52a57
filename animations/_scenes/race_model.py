"""What the race film shows: three systems serving the very same customers."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..._common import systems
from ..._common.run_length import customers_needed
from ..._common.types import Floats
from .._customers import TRAVEL
from .._timing import cruise, ease
from .._visits import Visits

MODELS = ("parallel", "erlang", "fast")
SECONDS = 26
# In shares of the film: time starts to speed up, single customers fade out, and time stops.
SPEED_UP, BLUR, STOP = 0.46, (0.53, 0.58), 0.92
_ARRIVALS_A_SECOND = 4.2
# Those drawn one by one. All have come and gone well before this many.
_DRAWN = 600
# Enough customers for the parallel queues, the slowest, to settle within a few percent.
_FEWEST, _MOST = 500_000, 4_000_000


@dataclass(frozen=True)
class Run:
    """One system's story. The arrays are sampled at growing counts of customers."""

    visits: Visits
    count: Floats
    # When that many had all left, their mean residence time, and the mean number waiting.
    time: Floats
    mean: Floats
    mean_waiting: Floats


class RaceModel:
    def __init__(self, m: int, rho: float, seed: int) -> None:
        self.m, self.rho, self._seed = m, rho, seed
        # Service times to a second of film, before time speeds up.
        self.clock_rate = _ARRIVALS_A_SECOND / (m * max(rho, 0.4))
        self.customers = min(max(2 * customers_needed(m, rho, "parallel"), _FEWEST), _MOST)

    @cached_property
    def runs(self) -> dict[str, Run]:
        """Millions of customers take a second, so they wait until a frame is wanted."""
        return {model: self._run(model, self._seed) for model in MODELS}

    @cached_property
    def _last(self) -> float:
        return max(run.time[-1] for run in self.runs.values())

    def now(self, t: float) -> float:
        """Simulated time. It runs steadily, and then multiplies until the last customer."""
        steady = SECONDS * self.clock_rate * cruise(t, 0.02, STOP, turn=0.02) * STOP
        rush = (self._last / (SECONDS * self.clock_rate * STOP)) ** ease(t, SPEED_UP, STOP)
        # It starts early enough for the first customer to come in from the edge.
        return steady * rush - TRAVEL * self.clock_rate * (1 - ease(t, SPEED_UP, STOP))

    def _run(self, model: str, seed: int) -> Run:
        system, blocks = systems.build(model, self.m), systems.stream(self.m * self.rho, seed)
        counts = np.unique(np.geomspace(1, self.customers, 500).round().astype(np.intp))
        samples, visits = [], None
        latest = residence = waited = 0.0
        for first in range(0, self.customers, systems.BLOCK):
            block = next(blocks)
            started = system.starts(block)
            left = started + block.work / system.speed
            visits = visits or self._visits(system, block, started, left)
            # The means take customers as they leave. Only the first block is slow enough to tell.
            order = np.argsort(left) if first == 0 else slice(None)
            all_left = np.maximum.accumulate(np.maximum(left[order], latest))
            residences = residence + np.cumsum((left - block.arrival)[order])
            waits = waited + np.cumsum((started - block.arrival)[order])
            here = counts[(counts > first) & (counts <= first + systems.BLOCK)]
            at = here - first - 1
            samples.append((all_left[at], residences[at] / here, waits[at] / all_left[at]))
            latest, residence, waited = all_left[-1], residences[-1], waits[-1]
        assert visits is not None
        return Run(visits, counts.astype(float), *map(np.concatenate, zip(*samples, strict=True)))

    def _visits(
        self, system: systems.System, block: systems.Customers, started: Floats, left: Floats
    ) -> Visits:
        line = server = np.zeros(_DRAWN, dtype=np.intp)
        if isinstance(system, systems.SeparateLines):
            line = server = system.lanes(block)[:_DRAWN]
        elif system.speed == 1:
            server = _servers_taken(left[:_DRAWN], self.m)
        times = block.arrival[:_DRAWN], started[:_DRAWN], left[:_DRAWN]
        return Visits(
            np.arange(_DRAWN), line, server, *times, np.full(_DRAWN, False), np.full(_DRAWN, -1)
        )


def _servers_taken(left: Floats, m: int) -> np.ndarray:
    """In a shared line, each customer takes the server that has been free the longest."""
    free_at, taken = [0.0] * m, []
    for time in left.tolist():
        taken.append(free_at.index(min(free_at)))
        free_at[taken[-1]] = time
    return np.array(taken, dtype=np.intp)
