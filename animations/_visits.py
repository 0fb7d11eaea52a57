"""Who is in which line when: what a simulation hands to a film."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._common.types import Floats

Indices = NDArray[np.intp]


class Visits(NamedTuple):
    """Customers in the order in which they come, with times in seconds of the film."""

    line: Indices
    server: Indices
    joined: Floats
    started: Floats
    left: Floats
    # The one to follow, where there is one.
    marked: NDArray[np.bool_]

    def only(self, chosen: np.ndarray) -> "Visits":
        return Visits._make(column[chosen] for column in self)

    def watchable(self, shortest: float) -> "Visits":
        """With each service on screen for that many seconds at least.

        Many take less than a frame. The delay is made up during the next long one at that server.
        """
        started, left, free_at, last_start = self.started.copy(), self.left.copy(), {}, {}
        for k, (line, server) in enumerate(
            zip(self.line.tolist(), self.server.tolist(), strict=True)
        ):
            started[k] = max(
                started[k], free_at.get(server, -np.inf), last_start.get(line, -np.inf)
            )
            free_at[server] = left[k] = max(left[k], started[k] + shortest)
            last_start[line] = started[k]
        return self._replace(started=started, left=left)

    def in_doorways(self, moments: Floats) -> int:
        """How many are stepping into or out of a server then, which makes a poor still."""
        now, near = moments[:, None], np.minimum((self.left - self.started) / 2, 0.25)
        entering = (self.started - 0.05 < now) & (now < self.started + 0.6 * near)
        return int((entering | ((self.left - 0.6 * near < now) & (now < self.left + 0.3))).sum())
