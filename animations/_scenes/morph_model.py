"""What the morph film shows: the utilization and the lanes through time, and customers in them.

With n = mφ(ρ) lanes there are ⌊n⌋ whole ones and a last that has what is left over. Each lane's
share of the arrivals is its share of the capacity, so all run at the same utilization.
"""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ... import queues
from ..._common.types import Floats
from ..._drawing.words import say
from .._floor import CROSSING, FAREWELL
from .._staging import Story
from .._timing import between, cruise, ramp
from .._visits import Visits

# n reaches 1 only at ρ = 1, where no queue is stable. So the film stops here, at ρ = 99% for m = 4.
_LAST_N = 1.015
# A lane takes nobody who would still be in it when it is down to this share of a whole one.
_NARROWEST = 0.25
# How many runs are simulated, of which the most typical is shown.
_RUNS = 40
_TICKS = 2001
# In seconds: when the first customer comes into sight.
_OPENING = 1.2


class State(NamedTuple):
    rho: float
    # n = mφ(ρ).
    lanes: float

    @property
    def shares(self) -> Floats:
        """Of a whole lane, for each that is drawn. The very last part closes a little early."""
        whole, part = divmod(self.lanes, 1)
        if whole == 1:
            part = min(part, 2 * (self.lanes - _LAST_N - 1e-3))
        return np.array([1.0] * int(whole) + [part] * (part > 0))


class MorphModel:
    def __init__(self, m: int, seed: int) -> None:
        self.m, self._seed = m, seed
        # What all the servers together can serve in a second, at first. It grows by half.
        self._pace = 2.3 * (m / 4) ** 0.22
        # The film stops to look at the utilization where the model is most wrong.
        self.worst_rho = float(queues.worst_error(m).rho) or 0.6
        self.story = self._story()
        self._time = np.linspace(0, self.story.seconds, _TICKS)
        self._rho = self._utilizations(self._time)

    def _story(self) -> Story:
        m, first = self.m, round(2 * (_OPENING + CROSSING + 0.7 * self.m / self._pace)) / 2
        if m == 1:
            return Story(
                alone=(first, say("With almost no traffic, a customer is served at once")),
                heavy=(12, say("One queue is both the parallel system and the fast one")),
            )
        verdict = say("It is only a model: Erlang’s exact time is a little longer")
        return Story(
            alone=(
                first,
                say("With almost no traffic, {m} servers act like {m} separate queues", m=m),
            ),
            narrowing=(
                7 + m // 4,
                say("As utilization rises, the last lane narrows and the others speed up"),
            ),
            closing=(
                6 + m // 3,
                say("Lane after lane gives way, but the total speed never changes"),
            ),
            gap=(4, say("For two servers the model is exact") if m == 2 else verdict),
            heavy=(9, say("Near saturation they act like one server, {m} times as fast", m=m)),
        )

    def _utilizations(self, now: Floats) -> Floats:
        story, m = self.story, self.m
        if m == 1:
            return 0.95 * story.action("heavy", now)
        at_worst = m * float(queues.morphing_factor(m, self.worst_rho))
        lanes = between(m, math.ceil(0.65 * m) - 0.5, story.action("narrowing", now))
        lanes = between(lanes, at_worst, story.action("closing", now))
        # Early enough to leave time for watching the one queue.
        lanes = between(
            lanes, _LAST_N, cruise(now, story.start["heavy"] + 0.5, story.end["heavy"] - 4, 0.4)
        )
        rho = np.linspace(0, 1, 20_001)
        return np.interp(-lanes, -m * queues.morphing_factor(m, rho), rho)

    def state(self, now: float) -> State:
        rho = float(np.interp(now, self._time, self._rho))
        return State(rho, self.m * (1 - rho) / (1 - rho**self.m))

    def clock(self, now: float) -> float:
        """The customers' time. It slows to a stop at the end."""
        end = self.story.seconds
        return min(now, end - 0.6) - 0.4 * ramp(now, end - 1.4, end - 0.6) ** 2

    @cached_property
    def visits(self) -> Visits:
        """Of several runs, the one whose numbers keep closest to what the model expects.

        So few customers pass in a film that a run taken blindly often ends on an empty queue.
        """
        random = np.random.default_rng(self._seed)
        lanes = self.m * queues.morphing_factor(self.m, self._rho)
        shares = np.clip(lanes[:, None] - np.arange(self.m), 0, 1)
        runs = [self._simulate(shares, random) for _ in range(_RUNS)]
        moments, rho = self._time[::20, None], self._rho[::20]
        expected = np.minimum(lanes[::20] * rho / (1 - rho), 16)

        stills = np.array([self.clock(end) for end in self.story.end.values()])

        def strangeness(run: Visits) -> float:
            present = ((run.joined <= moments) & (moments < run.left)).sum(axis=1)
            # Each chapter is to end on a frame that looks like its utilization.
            serving = ((run.started <= stills[:, None]) & (stills[:, None] < run.left)).sum(axis=1)
            poor_stills = run.in_doorways(stills) + 3 * np.count_nonzero(serving == 0)
            return float(((present - expected) ** 2).mean()) + 1.5 * poor_stills

        return min((run.watchable(0.55 / self._pace) for run in runs), key=strangeness)

    def _simulate(self, shares: Floats, random: np.random.Generator) -> Visits:
        """Each line is an ordinary queue when time is counted in the work that it can do."""
        time, story = self._time, self.story
        pace = self._pace * (1 + 0.5 * ramp(time, story.end["alone"], story.seconds)) * time[1]
        offered = np.cumsum(pace * self._rho)
        done = np.cumsum(
            pace[:, None] * shares / shares.sum(axis=1, keepdims=True), axis=0
        ).T.copy()
        closing = [
            time[share < _NARROWEST].min(initial=np.inf) - FAREWELL - 0.3 for share in shares.T
        ]
        arrivals = np.cumsum(random.standard_exponential(int(2 * offered[-1]) + 20))
        arrivals = np.interp(arrivals[arrivals < offered[-1]], offered, time)
        # Nobody else is in sight during the first chapter.
        arrivals = arrivals[arrivals > story.end["alone"] + CROSSING]
        # The one to follow brings just the mean amount of work.
        followed = _OPENING + CROSSING
        rows, free_at = [], np.zeros(self.m)
        for joined in [followed, *arrivals.tolist()]:
            marked = joined == followed
            work = 1.0 if marked else random.standard_exponential()
            weights = shares[round(joined / time[1])]
            # A random order in which each lane comes first in proportion to its share.
            order = np.argsort(-weights / random.standard_exponential(self.m))
            for line in [0] if marked else order.tolist():
                started = max(joined, free_at[line])
                end = np.interp(started, time, done[line]) + work
                left = np.interp(end, done[line], time, right=started + story.seconds)
                if left < closing[line]:
                    free_at[line] = left
                    rows.append((line, line, joined, started, left, marked))
                    break
        return Visits(*map(np.array, zip(*rows, strict=True)))
