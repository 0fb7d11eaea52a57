"""What the race shows: three systems serving the very same customers."""

from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from .... import queues
from ...._common.numerics import simulated_queues
from ...._common.numerics.simulation_length import customers_needed
from ...._common.types import Floats
from ...._drawing.marks.easing import ease
from ..._visits import Visits, visits_to

MODELS = ("parallel", "erlang", "fast")
# In seconds: the longest that the marked customer may stay.
LONGEST_STAY = 6.5
# Enough customers for the parallel queues, the slowest, to settle within a few percent.
_FEWEST, _MOST = 500_000, 4_000_000
# In seconds about the moment of idling: it is to look the same at each of these.
_HELD = np.array([-0.35, -0.15, 0.0, 0.2, 0.45, 0.7])


class Race(NamedTuple):
    # Timed in seconds from the arrival of the marked one, who has this number in them.
    visits: list[Visits]
    marked: int
    # The seconds to one service time.
    service: float
    # The three exact means, in service times: of the whole stay, and of the wait.
    exact: Floats
    waits: Floats
    # From the marked customer on: growing counts, and a row of the three mean times for each.
    counts: Floats
    means: Floats

    def running(self, share: float) -> tuple[int, Floats]:
        """The count and the means, at that share of the way through their rows."""
        row = share * (len(self.counts) - 1)
        rows, eased = range(len(self.counts)), int(row) + ease(row % 1)
        count = np.exp(np.interp(row, rows, np.log(self.counts)))
        return round(count), np.array([np.interp(eased, rows, each) for each in self.means.T])


@lru_cache(maxsize=8)
def simulate(m: int, rho: float, seed: int, first_still: float, halt: float) -> Race:
    """About a typical customer, ``halt`` seconds after whom a separate server idles."""
    service = max(1.25 * (m / 4) ** 0.5, 0.9)
    block = next(simulated_queues.stream(m * rho, seed))
    whole = [visits_to(model, m, block) for model in MODELS]
    whole = [Visits(each.server, *(service * np.array(each[1:]))) for each in whole]
    joined, stays = whole[0].joined, np.array([each.left - each.joined for each in whole])
    exact, own = np.array([queues.stretch(m, rho, k) for k in MODELS]), np.array([1, 1, 1 / m])
    # The means, with the waits cut down to what the film can fit.
    typical = service * own + min(LONGEST_STAY / exact[0], service) * (exact - own)
    odd = (np.log(stays.T / typical) ** 2).sum(axis=1) + np.log(block.work) ** 2
    out_of_order = (np.diff(stays.T) > -0.05).sum(axis=1)
    odd = 8 * odd + 100 * (stays.max(axis=0) > LONGEST_STAY) + 10 * out_of_order
    # The systems need time to fill, and the film needs customers after.
    odd[:500] = odd[-1000:] = np.inf

    def about(k: int) -> tuple[list[Visits], int]:
        seen = (joined + stays.max(axis=0) > joined[k] - 10) & (joined < joined[k] + halt + 4)
        cut = [Visits(v.server[seen], *(t[seen] - joined[k] for t in v[1:])) for v in whole]
        shortest, headway = min(0.5 * service / m, 0.25), 0.55 / max(m, 4)
        return [each.watchable(shortest, headway) for each in cut], int(seen[:k].sum())

    def flaws(k: int) -> float:
        shown, marked = about(k)
        late = sum(v.left[marked] - stay > 0.04 for v, stay in zip(shown, stays[:, k], strict=True))
        stills = sum(_untidiness(shown, m * rho * exact, at) for at in (first_still, halt))
        return odd[k] + 20 * late + 5 * _no_idling(shown, m, halt) + 0.5 * stills

    first = min(np.argsort(odd + 5 * _no_idling(whole, m, joined + halt))[:100], key=flaws)
    return Race(*about(first), service, exact, exact - own, *_running_means(m, rho, seed, first))


def _no_idling(systems: list[Visits], m: int, moments: Any) -> Any:
    """0 where a separate server idles beside a line while the pool's are all busy."""
    near, (lanes, pool, _) = np.add.outer(moments, _HELD), systems
    idle, line = (lanes.serving(near) < m).all(axis=-1), lanes.waiting(near).min(axis=-1)
    busy = (pool.serving(near) == m).all(axis=-1)
    # One who is still on the way to a server would make it look free.
    changing = np.ptp(np.searchsorted(np.sort(pool.started), near[..., :4]), axis=-1)
    return (m > 1) * (20 * ~(idle & (line > 0)) + 4 * ~busy + 2 * changing + 1 / (1 + line))


def _untidiness(systems: list[Visits], usual: Floats, at: float) -> float:
    """A good still has the usual numbers present, and no one half way into a server."""
    present = np.array([each.waiting(at) + each.serving(at) for each in systems])
    strange = abs(np.log((present + 1) / (usual + 1))).sum()
    return 3 * strange + sum(each.in_doorways(at) for each in systems)


def _running_means(m: int, rho: float, seed: int, first: int) -> tuple[Floats, Floats]:
    most = min(max(round(2 * customers_needed(m, rho, "parallel"), -5), _FEWEST), _MOST)
    counts = np.geomspace(1, most, 18).round().astype(np.intp)
    systems = [simulated_queues.build(model, m) for model in MODELS]
    blocks, means, totals = simulated_queues.stream(m * rho, seed), [], np.zeros((3, 1))
    for done in range(-first, most, simulated_queues.BLOCK):
        block = next(blocks)
        stays = np.array([simulated_queues.residence_times(each, block) for each in systems])
        stays[:, : max(-done, 0)] = 0
        totals = totals[:, -1:] + stays.cumsum(axis=1)
        here = counts[(done < counts) & (counts <= done + simulated_queues.BLOCK)]
        means.append(totals[:, here - done - 1] / here)
    return counts.astype(float), np.concatenate(means, axis=1).T
