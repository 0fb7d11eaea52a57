"""Who was in which line when: what a simulation hands to a film."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._common.types import Floats
from ._timing import ease, ramp

Indices = NDArray[np.intp]


class Visits(NamedTuple):
    """Stays in a line, each line's in the order served. One who moves over makes two visits."""

    customer: Indices
    line: Indices
    server: Indices
    joined: Floats
    # Infinite for one who moves over before being served.
    started: Floats
    left: Floats
    # Whether the visit ends by moving over, and the visit that it continues (or −1).
    moves_on: NDArray[np.bool_]
    continues: Indices

    def present(self, now: float) -> NDArray[np.bool_]:
        return (self.joined <= now) & (now < self.left)

    def waiting(self, now: float, lines: int) -> Indices:
        """How many wait in each line."""
        return np.bincount(self.line[self.present(now) & (now < self.started)], minlength=lines)

    def busy(self, now: float, servers: int, blur: float) -> Floats:
        """1 for a server at work and 0 for an idle one, changing over the time ``blur``."""
        since, until = (ease(now - time, -blur / 2, blur / 2) for time in (self.started, self.left))
        return np.bincount(self.server, (since - until).clip(min=0), servers).clip(max=1)

    def places(self, now: float, blur: float) -> Floats:
        """Each one's place in line, 0 at the server. It glides as those ahead start service."""
        # Not eased: when several short services end together, the speeds add up.
        ahead = ramp(self.started, now - blur / 2, now + blur / 2)
        places = np.empty_like(ahead)
        for line in range(self.line.max(initial=0) + 1):
            places[self.line == line] = np.cumsum(ahead[self.line == line])
        return places
