"""What the race film shows: three systems serving the very same customers."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ... import queues
from ..._common import systems
from ..._common.run_length import customers_needed
from ..._common.types import Floats
from ..._drawing.words import say
from .._floor import CROSSING
from .._staging import Story
from .._visits import Visits

MODELS = ("parallel", "erlang", "fast")
# Enough customers for the parallel queues, the slowest, to settle within a few percent.
_FEWEST, _MOST = 500_000, 4_000_000
# In seconds of its chapter: when the marked customer arrives, and how long it may stay.
_MARKED_ARRIVES, _LONGEST_STAY = CROSSING + 0.6, 6.2


class Run(NamedTuple):
    """One system's running means, at growing counts of customers."""

    customers: Floats
    time: Floats
    wait: Floats


class RaceModel:
    def __init__(self, m: int, rho: float, seed: int) -> None:
        self.m, self.rho, self._seed = m, rho, seed
        # Seconds of film to one service time.
        self.service = max(1.25 * (m / 4) ** 0.5, 0.9)
        self.customers = min(max(2 * customers_needed(m, rho, "parallel"), _FEWEST), _MOST)
        self.theory = {model: float(queues.stretch(m, rho, model)) for model in MODELS}
        chapters = {
            "same": (4.5, say("The same customers, with the same work, go to all three")),
            "marked": (9.5, say("Follow one customer: a clock runs until they leave")),
            "idle": (4.5, say("With separate lines, a server can idle while others have a queue")),
            "means": (7, say("Over many customers, each mean approaches its exact value")),
            "verdict": (
                4.5,
                say("The fast server has a longer wait than M/M/{m}, but far quicker service", m=m),
            ),
        }
        if m == 1:
            del chapters["idle"], chapters["verdict"]
        self.story = Story(**chapters)

    @cached_property
    def runs(self) -> dict[str, Run]:
        """Millions of customers take a second, so they wait until a frame is wanted."""
        return {model: self._run(model) for model in MODELS}

    def _run(self, model: str) -> Run:
        system, blocks = systems.build(model, self.m), systems.stream(self.m * self.rho, self._seed)
        counts = np.unique(np.geomspace(10, self.customers, 400).round().astype(np.intp))
        samples, totals = [], np.zeros((2, 1))
        for first in range(0, self.customers, systems.BLOCK):
            block = next(blocks)
            wait = system.starts(block) - block.arrival
            totals = totals[:, -1:] + np.cumsum([wait + block.work / system.speed, wait], axis=1)
            here = counts[(counts > first) & (counts <= first + systems.BLOCK)]
            samples.append(totals[:, here - first - 1] / here)
        return Run(counts.astype(float), *np.concatenate(samples, axis=1))

    @cached_property
    def visits(self) -> dict[str, Visits]:
        """Those seen one by one: the stretch of the run about a typical customer."""
        block = next(systems.stream(self.m * self.rho, self._seed))
        whole = {model: self._serve(model, block) for model in MODELS}
        arrives = self.story.start["marked"] + _MARKED_ARRIVES
        likely = np.argsort(self._strangeness(whole, block.work))[:150]
        cuts = [{model: self._about(whole[model], k, arrives) for model in MODELS} for k in likely]
        return min(cuts, key=self._flaws)

    def _serve(self, model: str, block: systems.Customers) -> Visits:
        system = systems.build(model, self.m)
        started = system.starts(block)
        left = started + block.work / system.speed
        line = server = np.zeros(len(left), dtype=np.intp)
        if isinstance(system, systems.SeparateLines):
            line = server = system.lanes(block)
        elif system.speed == 1:
            server = _servers_taken(left, self.m)
        joined, started, left = (self.service * time for time in (block.arrival, started, left))
        return Visits(line, server, joined, started, left, np.full(len(left), False))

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

    def _about(self, visits: Visits, k: int, arrives: float) -> Visits:
        shift = arrives - visits.joined[k]
        seen = (visits.left + shift > -2) & (visits.joined + shift < self.story.start["means"] + 4)
        cut = visits.only(seen)
        times = {name: getattr(cut, name) + shift for name in ("joined", "started", "left")}
        return cut._replace(marked=np.flatnonzero(seen) == k, **times)

    def _flaws(self, cut: dict[str, Visits]) -> float:
        """The marked customer is to be typical and on time, and the idle chapter to show idling."""
        flaws, stills = 0.0, np.array(list(self.story.end.values())[:3])

        for model, visits in cut.items():
            delay = (self.shown(visits).left - visits.left)[visits.marked][0]
            stay = (visits.left - visits.joined)[visits.marked][0]
            flaws += 20 * (delay > 0.04) + 0.15 * self.shown(visits).in_doorways(stills)
            flaws += 5 * abs(np.log(stay / min(self.service * self.theory[model], _LONGEST_STAY)))
        if "idle" in self.story.end:
            lanes, now = (
                cut["parallel"],
                self.story.end["idle"] - np.linspace(-0.2, 3.5, 16)[:, None],
            )
            serving = ((lanes.started - 0.2 <= now) & (now < lanes.left + 0.2)).sum(axis=1)
            waiting = ((lanes.joined <= now) & (now < lanes.started)).sum(axis=1)
            wasted = (serving < self.m) & (waiting > 1)
            flaws += 2 * (1 - wasted.mean()) + 2 * (1 - wasted[:3].all())
        return flaws

    def shown(self, visits: Visits) -> Visits:
        return visits.watchable(min(0.5 * self.service / self.m, 0.25))


def _servers_taken(left: Floats, m: int) -> np.ndarray:
    """In a shared line, each customer takes the server that has been free the longest."""
    free_at, taken = [0.0] * m, []
    for time in left.tolist():
        taken.append(free_at.index(min(free_at)))
        free_at[taken[-1]] = time
    return np.array(taken, dtype=np.intp)
