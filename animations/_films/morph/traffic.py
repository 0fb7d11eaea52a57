"""Where the morph film rests, and the customers who pass through its lanes.

The model is a real set of queues only where its number of lanes, n = mφ(ρ), is whole. At each such
rest the customers are a simulation of just those lanes, which starts in their steady state. Those
who come and go between two rests are for show: they lead from one run's end to the next's start.
"""

from typing import NamedTuple

import numpy as np

from .... import queues
from ...._common.types import Floats, Indices
from ...._drawing.marks.queue import partners
from ..._crowd import INTERLEAVING
from ..._visits import Visits

# n is m only at ρ = 0, and 1 only at ρ = 1. The first and last rests are within 2% of those.
_LIGHTEST, _LAST_STRETCH = 0.01, 25
# So few customers pass in a rest that a run taken blindly would often mislead. This many are
# simulated, and the most typical is shown.
_RUNS = 300
# Of a line, no more than this can come into view.
_LONGEST_SHOWN = 150
# In seconds: when the opening's first and last customers reach their servers.
_OPENING = 0.9, 2.3


class Rest(NamedTuple):
    lanes: int
    rho: float


def rests_for(m: int) -> list[Rest]:
    """At m lanes, then at half as many, rounded up, and so on down to 1."""
    rests, lanes, rho = [Rest(m, _LIGHTEST)], m, np.linspace(0, 1, 20_001)
    number = m * queues.morphing_factor(m, rho)
    while (lanes := (lanes + 1) // 2) > 1:
        rests.append(Rest(lanes, float(np.interp(-lanes, -number, rho))))
    return [*rests, Rest(1, round(1 - 1 / (_LAST_STRETCH * m), decimals_for(m) + 2))]


def decimals_for(m: int) -> int:
    """Of a percentage that tells the last rest from 100%."""
    return 0 if m <= 4 else 1


def service_for(m: int) -> float:
    """The seconds that an ordinary server takes, so that the fast one can still be followed."""
    return 1.3 * m**0.5


def opening_seconds(m: int) -> float:
    return round(_OPENING[1] + 0.8 * service_for(m), 1)


def steady_run(
    rest: Rest, service: float, start: float, end: float, random: np.random.Generator
) -> Visits:
    """M/M/1 queues with that mean service. Those who are there at the start have joined then."""
    lanes = []
    for lane in range(rest.lanes):
        present = random.geometric(1 - rest.rho) - 1
        coming = random.poisson(rest.rho * (end - start) / service)
        joined = np.append(np.full(present, start), np.sort(random.uniform(start, end, coming)))
        work = random.exponential(service, len(joined))
        # Lindley's recursion, in closed form.
        done = np.cumsum(work)
        left = done + np.maximum.accumulate(joined - done + work)
        lanes.append(Visits(np.full(len(joined), lane), joined, left - work, left))
    return _in_order(lanes)


def _strangeness(run: Visits, rest: Rest, service: float, start: float, end: float) -> float:
    """How far a run is from the model's means, or from making a good last frame."""
    (lanes, rho), span = rest, end - start
    at_work = np.minimum(run.left, end) - np.minimum(run.started, end)
    waiting = run.waiting(np.linspace(start, end, 12)).mean()
    # Against the model's means: each lane's busy time, the number waiting, and the number served.
    busy = abs(np.bincount(run.server, at_work, lanes) / span / rho - 1).mean()
    lines = abs(waiting * (1 - rho) / (lanes * rho**2) - 1)
    served = abs((run.left < end).sum() * service / span / (lanes * rho) - 1)
    lopsided = max(
        np.bincount(run.server[run.joined == start], minlength=1).max() * (1 - rho) - 2, 0
    )
    # In a still, those who are just coming or going look out of place, and a free server dull.
    passing = (run.joined > end - 0.6).sum() + (abs(run.left - end + 0.2) < 0.5).sum()
    still = run.in_doorways(end) + (passing + lanes - run.serving(end)) / 2 * (lanes > 1)
    return 1.5 * busy + lines + served + lopsided + still / lanes


def _in_order(parts: list[Visits]) -> Visits:
    visits = Visits._make(map(np.concatenate, zip(*parts, strict=True)))
    return visits.only(np.argsort(visits.joined, kind="stable"))


class Traffic:
    """All the customers of a film. Each has one of the m first lanes, and goes where that does."""

    def __init__(self, m: int, spans: tuple[tuple[float, float], ...], seed: int) -> None:
        """``spans`` has the start and the end of each rest."""
        self.m, self.rests, self.spans = m, rests_for(m), spans
        self._random = np.random.default_rng(seed)
        # The least seconds for which a service is on screen.
        self.shortest = min(0.34, 0.55 * service_for(m) / m)
        # The least seconds between two who walk in.
        self.headway = 0.17 * min(4 / m, 1) ** 0.5
        # For each rest, the lane that each of the first has become.
        self.lanes: list[Indices] = [np.arange(m)]
        for before, after in zip(self.rests, self.rests[1:], strict=False):
            self.lanes.append(partners(before.lanes, after.lanes)[self.lanes[-1]])
        self.simulated = self._opening()
        for number in range(1, len(self.rests)):
            self.simulated = self._continued(self.simulated, number)
        numbers = np.searchsorted([end for _, end in spans[:-1]], self.simulated.started)
        taken = [
            np.flatnonzero(self.lanes[number] == self.lanes[number][first])
            for number, first in zip(numbers, self.simulated.server, strict=True)
        ]
        self.shown = self.simulated.watchable(self.shortest, self.headway, taken)

    def in_lanes(self, number: int) -> Visits:
        """As they are shown, by the lanes of that rest."""
        return self.shown._replace(server=self.lanes[number][self.shown.server])

    def longest_separate_line(self) -> int:
        """Of all that form while there are several."""
        longest = 0
        for number, (start, end) in enumerate(self.spans[:-1]):
            visits, moments = self.in_lanes(number), np.arange(start, end, 0.1)
            for lane in range(self.rests[number].lanes):
                longest = max(longest, visits.only(visits.server == lane).waiting(moments).max())
        return int(longest)

    def _opening(self) -> Visits:
        """One customer for each server, to show them at work; then one who comes alone."""
        m, service = self.m, service_for(self.m)
        joined = np.append(np.linspace(*_OPENING, m), self.spans[0][1] - 0.4 * service)
        work = service * np.append(self._random.uniform(0.8, 1, m), 1)
        return Visits(np.append(np.arange(m), m // 3), joined, joined, joined + work)

    def _typical_run(self, number: int) -> Visits:
        rest, (start, end) = self.rests[number], self.spans[number]
        service = service_for(self.m) * rest.lanes / self.m
        runs = (steady_run(rest, service, start, end, self._random) for _ in range(_RUNS))
        run = min(runs, key=lambda run: _strangeness(run, rest, service, start, end))
        return run.only(np.arange(len(run.joined)) < _LONGEST_SHOWN * rest.lanes)

    def _continued(self, so_far: Visits, number: int) -> Visits:
        """With the fusion that leads to that rest, and the rest itself."""
        run, lanes = self._typical_run(number), self.lanes[number]
        fusion = self.spans[number - 1][1], self.spans[number][0]
        staying = so_far.left > fusion[0]
        parts = [so_far.only(~staying)]
        for lane in range(self.rests[number].lanes):
            before = so_far.only(staying & (lanes[so_far.server] == lane))
            parts += self._bridge(before, run.only(run.server == lane), number, lane, *fusion)
        return _in_order(parts)

    def _bridge(
        self, before: Visits, run: Visits, number: int, lane: int, start: float, end: float
    ) -> list[Visits]:
        """One lane's customers from ``start`` on. At ``end``, just the run's first are there."""
        serving, waiting = (before.only((before.started <= start) == is_so) for is_so in (1, 0))
        # Of two in service, one has gone before their seats meet.
        latest = np.where(serving.left < serving.left.max(initial=0), INTERLEAVING[1], 0.6)
        serving = serving._replace(left=np.minimum(serving.left, start + latest * (end - start)))

        last, rest = self.rests[number - 1 : number + 1]
        service = service_for(self.m) * (last.lanes + rest.lanes) / 2 / self.m
        present = int((run.joined <= end).sum())
        through = round(0.9 * (last.rho + rest.rho) / 2 * (end - start) / service)
        through = max(through, len(waiting.joined) - present, 1)
        coming = self._arrivals(through + present - len(waiting.joined), start, end)
        joined = np.concatenate([waiting.joined, coming, run.joined[present:]])
        # They take the lanes that fuse by turns.
        members = np.flatnonzero(self.lanes[number] == lane)
        turns = np.arange(len(joined) - len(waiting.joined)) % 2 * -1
        firsts = np.append(waiting.server, members[turns])

        free_at = serving.left.max(initial=start)
        work = service * self._random.uniform(0.6, 1.4, through)
        started, left = _served_by(joined[:through], work, free_at, end - 0.1)
        started, left = np.append(started, run.started), np.append(left, run.left)
        if present:
            started[through] = max(joined[through], left[through - 1] if through else free_at)
        return [serving, Visits(firsts, joined, started, left)]

    def _arrivals(self, count: int, start: float, end: float) -> Floats:
        """Ever closer together. They are seen coming long before, so none is early."""
        shares = (np.arange(count) + self._random.uniform(0.2, 0.8, count)) / max(count, 1)
        # A long line comes all at once, after the first few.
        shares = np.maximum(shares, 1 - 0.72 ** np.arange(count))
        return start + (end - start) * (0.45 + 0.47 * shares)


def _served_by(joined: Floats, work: Floats, free_at: float, end: float) -> tuple[Floats, Floats]:
    """The starts and ends of services in turn, quickened until the last is over in time."""
    while True:
        done = np.cumsum(work)
        left = done + np.maximum.accumulate(np.maximum(joined, free_at) - done + work)
        if left.max(initial=0) <= end:
            return left - work, left
        work = 0.9 * work
