"""What the race film shows: three systems serving the very same customers."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from .... import queues
from ...._common.numerics import simulated_queues
from ...._common.numerics.simulation_length import customers_needed
from ...._common.types import Floats
from ...._drawing.layout.text import percent
from ...._drawing.theme.words import say
from ..._timeline import Moment, Timeline, chapter
from ..._visits import Visits

MODELS = ("parallel", "erlang", "fast")
# Enough customers for the parallel queues, the slowest, to settle within a few percent.
_FEWEST, _MOST = 500_000, 4_000_000
# In seconds: the longest that the marked customer may stay.
_LONGEST_STAY = 6.5
# In seconds about the moment that the film holds: it is to look the same at each of these.
_HELD = np.array([-0.35, -0.15, 0.0, 0.2, 0.45, 0.7])


class Run(NamedTuple):
    """One system's running means, at growing counts of customers."""

    customers: Floats
    time: Floats
    wait: Floats


class Cut(NamedTuple):
    """The part of the run that is seen customer by customer, and the marked one's number in it."""

    visits: dict[str, Visits]
    marked: int


def timeline_for(m: int, rho: float) -> Timeline:
    same = say("The same customers go to all three, at {rho} utilization", rho=percent(rho))
    follow = say("Follow one customer: how long do they stay in each?")
    idle = say("With separate lines, a server can idle while others queue")
    means = say("Over many customers, each mean approaches its exact value")
    verdict = say("The fast server wins on service, not on waiting", m=m)
    return Timeline(
        chapter(same, flow=3.9),
        chapter(follow, walk_in=1.0, stay=_LONGEST_STAY, result=0.6, times=0.4),
        chapter(idle, halt=1.6, idle=0.9, busy=1.0).only_if(m > 1),
        chapter(means, run=6.0),
        chapter(verdict, waiting=1.8, service=1.0, totals=0.7).only_if(m > 1),
    )


def clock_at(now: Moment) -> float:
    """The simulation's time, which slows to a stop at the moment of idling."""
    start, end = now.timeline.span("halt")
    share = now.share("halt")
    return start + (end - start) * share * (1 - share / 2) if share else now.seconds


class RaceModel:
    def __init__(self, m: int, rho: float, seed: int) -> None:
        self.m, self.rho, self._seed = m, rho, seed
        # Seconds of film to one service time.
        self.service = max(1.25 * (m / 4) ** 0.5, 0.9)
        self.customers = min(max(2 * customers_needed(m, rho, "parallel"), _FEWEST), _MOST)
        self.theory = {model: float(queues.stretch(m, rho, model)) for model in MODELS}
        self.timeline = timeline_for(m, rho)
        self._arrives = self.timeline.start("stay")
        self._halts = clock_at(self.timeline.at(self.timeline.start("run")))

    @cached_property
    def runs(self) -> dict[str, Run]:
        """Millions of customers take a second, so they wait until a frame is wanted."""
        return {model: self._run(model) for model in MODELS}

    def _run(self, model: str) -> Run:
        system, blocks = (
            simulated_queues.build(model, self.m),
            simulated_queues.stream(self.m * self.rho, self._seed),
        )
        counts = np.unique(np.geomspace(10, self.customers, 400).round().astype(np.intp))
        samples, totals = [], np.zeros((2, 1))
        for first in range(0, self.customers, simulated_queues.BLOCK):
            block = next(blocks)
            wait = system.starts(block) - block.arrival
            totals = totals[:, -1:] + np.cumsum([wait + block.work / system.speed, wait], axis=1)
            here = counts[(counts > first) & (counts <= first + simulated_queues.BLOCK)]
            samples.append(totals[:, here - first - 1] / here)
        return Run(counts.astype(float), *np.concatenate(samples, axis=1))

    @cached_property
    def cut(self) -> Cut:
        """About a typical customer, soon after whom a separate server idles."""
        block = next(simulated_queues.stream(self.m * self.rho, self._seed))
        whole = {model: self._serve(model, block) for model in MODELS}
        halts = whole["erlang"].joined + self._halts - self._arrives
        likely = np.argsort(self._strangeness(whole, block.work) + self._no_idling(whole, halts))
        return min((self._about(whole, k) for k in likely[:150]), key=self._flaws)

    def _serve(self, model: str, block: simulated_queues.Customers) -> Visits:
        system = simulated_queues.build(model, self.m)
        started = system.starts(block)
        left = started + block.work / system.speed
        server = np.zeros(len(left), dtype=np.intp)
        if isinstance(system, simulated_queues.SeparateLines):
            server = system.lanes(block)
        elif system.speed == 1:
            server = _servers_taken(left, self.m)
        return Visits(server, *(self.service * time for time in (block.arrival, started, left)))

    def _strangeness(self, whole: dict[str, Visits], work: Floats) -> Floats:
        """How far each customer's three times are from the means, or from what the film can fit."""
        shrink = min(_LONGEST_STAY / self.service / self.theory["parallel"], 1)
        total: Any = np.log(work) ** 2
        for model, visits in whole.items():
            stay = visits.left - visits.joined
            own = 1 / self.m if model == "fast" else 1
            typical = self.service * (own + shrink * (self.theory[model] - own))
            total = total + np.log(stay / typical) ** 2 + 100 * (stay > _LONGEST_STAY)
        # The film needs customers before and after, and the systems need time to fill.
        total[:500] = total[-500:] = np.inf
        return total

    def _no_idling(self, visits: dict[str, Visits], moments: Any) -> Any:
        """0 where a separate server idles beside a line while the pool's are all busy."""
        if self.m == 1:
            return 0
        near, lanes = np.add.outer(moments, _HELD), visits["parallel"]
        idle, line = (lanes.serving(near) < self.m).all(axis=-1), lanes.waiting(near).min(axis=-1)
        busy = (visits["erlang"].serving(near) == self.m).all(axis=-1)
        # One who is still on the way to a server would make it look free.
        changing = np.ptp(
            np.searchsorted(np.sort(visits["erlang"].started), near[..., :4]), axis=-1
        )
        return 20 * ~(idle & (line > 0)) + 4 * ~busy + 2 * changing + 0.3 * np.maximum(3 - line, 0)

    def _about(self, whole: dict[str, Visits], k: int) -> Cut:
        shift = self._arrives - whole["erlang"].joined[k]
        seen = np.max([visits.left for visits in whole.values()], axis=0) + shift > -4
        seen &= whole["erlang"].joined + shift < self._halts + 4
        cut = {model: visits.only(seen) for model, visits in whole.items()}
        shifted = {model: Visits(v.server, *np.add(v[1:], shift)) for model, v in cut.items()}
        return Cut(shifted, int(seen[:k].sum()))

    def _flaws(self, cut: Cut) -> float:
        """The marked customer is to be typical, in the means' order too, and on time; and each
        chapter is to end tidily."""
        shown = {model: self.shown(visits) for model, visits in cut.visits.items()}
        stills = [self.timeline.chapter_end("flow"), self._halts]
        flaws = 5 * float(self._no_idling(shown, self._halts))
        # In a still, one who is walking up to a free server would seem to be waiting for it.
        for model, servers in (("erlang", self.m), ("fast", 1)):
            ahead = shown[model].joined - stills[0]
            coming = ((ahead > 0) & (ahead < 0.8)).sum()
            flaws += 0.5 * (coming + 1) * (1 - shown[model].serving(stills[0]) / servers)
        leaving = [visits.left[cut.marked] for visits in cut.visits.values()]
        flaws += 10 * int((np.diff(leaving) >= -0.05).sum())
        for model, visits in cut.visits.items():
            _, joined, _, left = (column[cut.marked] for column in visits)
            flaws += 20 * (shown[model].left[cut.marked] - left > 0.04)
            flaws += np.dot([shown[model].in_doorways(still) for still in stills], [0.2, 1])
            # A long line runs out of sight.
            lines = visits.waiting(np.arange(0, self._halts, 0.5)) / (
                self.m if model == "parallel" else 1
            )
            flaws += 0.15 * np.maximum(lines - 4, 0).mean()
            typical = min(self.service * self.theory[model], _LONGEST_STAY)
            flaws += 5 * abs(np.log((left - joined) / typical))
        return flaws

    def shown(self, visits: Visits) -> Visits:
        return visits.watchable(min(0.5 * self.service / self.m, 0.25), 0.55 / max(self.m, 4))


def _servers_taken(left: Floats, m: int) -> np.ndarray:
    """In a shared line, each customer takes the server that has been free the longest."""
    free_at, taken = [0.0] * m, []
    for time in left.tolist():
        taken.append(free_at.index(min(free_at)))
        free_at[taken[-1]] = time
    return np.array(taken, dtype=np.intp)
