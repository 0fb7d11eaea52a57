"""What the morph film shows: the load and the lanes through time, and a simulation of them.

With n = mφ(ρ) lanes there are ⌊n⌋ whole ones and a last that has what is left over. Each lane's
share of the arrivals is its share of the capacity, so all run at the same utilization. When the
last has shrunk enough, its customers move over, and its server works for its neighbour.
"""

import math
from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator

from ... import queues
from ..._common import systems
from ..._common.types import Floats
from .._timing import cruise
from .._visits import Visits

# n reaches 1 only at ρ = 1, where no queue is stable. So the lanes follow n down to the first of
# these, and what is left of the last is gone by the second. Both read as 1.0 on screen.
EXACT_N, LAST_N = 1.045, 1.015
# A lane hands over its customers when it is down to this share of a whole one.
HANDOVER = 0.55
# The story, in shares of the film: the load starts to rise, merging starts and ends, time stops.
RISE, FOLD, SINGLE, STOP = 0.02, 0.08, 0.84, 0.97
# What the servers together could serve in a second of the film, at its default length.
_SERVICES_A_SECOND = 9
_TICKS = 4001


@dataclass(frozen=True)
class State:
    rho: float
    factor: float
    # mφ, but for the last step down to 1 (see LAST_N).
    lanes: float
    # The speed of each server on screen, against an ordinary one.
    speeds: Floats
    # Simulated time, in ordinary service times.
    now: float


class MorphModel:
    def __init__(self, m: int, seed: int) -> None:
        self.m = m
        self.seconds = round(17 + 0.8 * m)
        # Service times to a second of film. A lone slow server would flash past at the full rate.
        self.clock_rate = min(_SERVICES_A_SECOND / m, 3)
        self._t = np.linspace(0, 1, _TICKS)
        self._rho = self._loads(self._t)
        self.visits = self._simulate(seed)

    def _loads(self, t: Floats) -> Floats:
        """ρ through the film: each merge gets the same time, and the first and last get more."""
        if self.m == 1:
            return 0.95 * cruise(t, RISE, SINGLE)
        knots = [self.m, *np.arange(self.m - 0.25, 1, -1), LAST_N]
        shares = np.cumsum([0, *np.ones(self.m - 1)])
        shares[1:] += 0.25
        shares[-1] += 0.1 + self.m / 16
        times = [RISE, *(FOLD + (SINGLE - FOLD) * shares / shares[-1])]
        pace = PchipInterpolator([-1, *times, 2], [self.m, *knots, LAST_N])
        rho = np.linspace(0, 1, 20_001)
        return np.interp(-pace(t), -self.m * queues.morphing_factor(self.m, rho), rho)

    def _lanes(self, rho: Floats) -> Floats:
        n = self.m * queues.morphing_factor(self.m, rho)
        return np.where(n < EXACT_N, np.interp(n, (LAST_N + 1e-6, EXACT_N), (1, EXACT_N)), n)

    def _clock(self, t: Floats) -> Floats:
        return self.seconds * self.clock_rate * cruise(t, 0, STOP, turn=0.03)

    def state(self, t: float) -> State:
        rho = np.interp([t], self._t, self._rho)
        lanes = float(self._lanes(rho)[0])
        shares = np.clip(lanes - np.arange(math.ceil(lanes)), 0, 1)
        factor = float(queues.morphing_factor(self.m, rho[0]))
        return State(rho[0], factor, lanes, shares * self.m / lanes, self._clock(np.array([t]))[0])

    def line_speeds(self, lanes: Floats) -> Floats:
        """The speed at which each line is served: a row for each value of ``lanes``."""
        shares = np.clip(lanes[:, None] - np.arange(self.m), 0, 1)
        folding = np.where(shares <= HANDOVER, shares, 0)
        return (shares - folding + np.roll(folding, -1, axis=1)) * self.m / lanes[:, None]

    def _simulate(self, seed: int) -> Visits:
        """Each line is an ordinary queue when time is counted in the work that it can do."""
        running = self._t <= STOP
        clock, rho = self._clock(self._t[running]), self._rho[running]
        speeds = self.line_speeds(self._lanes(rho))[:-1]
        ticks = np.diff(clock)
        offered = np.append(0, np.cumsum(self.m * rho[:-1] * ticks))
        capacity = np.vstack([np.zeros(self.m), np.cumsum(speeds * ticks[:, None], axis=0)])

        stream = next(systems.stream(1, seed))
        number = np.flatnonzero(stream.arrival < offered[-1])
        tick = np.searchsorted(offered, stream.arrival[number]) - 1
        arrival = np.interp(stream.arrival[number], offered, clock)
        chosen = (self.m * stream.pick[number, None] >= np.cumsum(speeds[tick], axis=1)).sum(axis=1)

        parts, count = [], 0
        # Those moving over from the line below: (customer, joined, work left, their last visit).
        moving = [np.empty(0)] * 4
        for line in reversed(range(self.m)):
            own = number[chosen == line]
            fresh = own, arrival[own], stream.work[own], np.full(len(own), -1)
            columns = [np.concatenate(pair) for pair in zip(moving, fresh, strict=True)]
            customer, joined, work, continues = (
                c[np.argsort(columns[1], kind="stable")] for c in columns
            )
            open_ticks = np.count_nonzero(speeds[:, line]) + 1
            times, done = clock[:open_ticks], capacity[:open_ticks, line]
            queue = systems.Customers(np.interp(joined, times, done), work, work)
            start = systems.SharedLine(1).starts(queue)
            started, left = (np.interp(x, done, times, right=np.inf) for x in (start, start + work))
            moves_on = np.isinf(left) & (line > 0)
            left[moves_on] = times[-1]
            work_left = np.minimum(start + work - done[-1], work)
            moving = [
                c[moves_on] for c in (customer, left, work_left, count + np.arange(len(work)))
            ]
            lines = np.full(len(work), line)
            parts.append(
                Visits(
                    customer.astype(np.intp),
                    lines,
                    lines,
                    joined,
                    np.maximum(started, joined),
                    left,
                    moves_on,
                    continues.astype(np.intp),
                )
            )
            count += len(work)
        return Visits(*map(np.concatenate, zip(*parts, strict=True)))
