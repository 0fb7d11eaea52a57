"""Who is at which server when: what a simulation hands to a film."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from .._common.numerics import simulated_queues
from .._common.types import Floats, Indices


class Visits(NamedTuple):
    """Customers in the order in which they come, with times in seconds of the film."""

    server: Indices
    joined: Floats
    started: Floats
    left: Floats

    def only(self, chosen: np.ndarray) -> "Visits":
        return Visits._make(column[chosen] for column in self)

    def waiting(self, now: Any) -> Any:
        return np.searchsorted(self.joined, now, "right") - _by(self.started, now)

    def serving(self, now: Any) -> Any:
        return _by(self.started, now) - _by(self.left, now)

    def watchable(
        self, shortest: float, headway: float, taken: Sequence[Any] | None = None
    ) -> "Visits":
        """With each service on screen for ``shortest`` seconds at least, and with arrivals
        ``headway`` apart. A delay is made up during the next long service.

        ``taken`` is each customer's server; or, where several have fused, all of their numbers.
        """
        gaps = headway * np.arange(len(self.joined))
        joined = np.maximum.accumulate(self.joined - gaps) + gaps
        started, left = np.maximum(self.started, joined), self.left.copy()
        servers = self.server.tolist() if taken is None else taken
        free_at = np.full(max(map(np.max, servers), default=0) + 1, -np.inf)
        for k in np.argsort(self.started, kind="stable").tolist():
            started[k] = max(started[k], np.max(free_at[servers[k]]))
            free_at[servers[k]] = left[k] = max(left[k], started[k] + shortest)
        return Visits(self.server, joined, started, left)

    def in_doorways(self, now: float) -> int:
        """How many are stepping into or out of a server, which makes a poor still."""
        near = np.minimum((self.left - self.started) / 2, 0.3)
        entering = (self.started - 0.1 < now) & (now < self.started + near)
        return int((entering | ((self.left - near < now) & (now < self.left + 0.05))).sum())


def _by(times: Floats, now: Any) -> Any:
    return np.searchsorted(np.sort(times), now, "right")


def visits_to(model: str, m: int, customers: simulated_queues.Customers) -> Visits:
    """What becomes of them in that system, in service times."""
    system = simulated_queues.build(model, m)
    started = system.starts(customers)
    left, server = started + customers.work / system.speed, np.zeros(len(started), dtype=np.intp)
    if isinstance(system, simulated_queues.SeparateLines):
        server = system.lanes(customers)
    elif system.speed == 1:
        server = _servers_taken(left, m)
    return Visits(server, customers.arrival, started, left)


def _servers_taken(left: Floats, m: int) -> Indices:
    """In a shared line, each customer takes the server that has been free the longest."""
    free_at, taken = [0.0] * m, []
    for time in left.tolist():
        taken.append(free_at.index(min(free_at)))
        free_at[taken[-1]] = time
    return np.array(taken, dtype=np.intp)
