"""The true paths along which zeros move as m grows, and the way that they have left to go."""

from collections.abc import Callable

import numpy as np

from ..._common.types import Complexes
from .easing import between, ramp

# Later pairs are born inside the band of dots, where a track would not show.
_PAIRS_FOLLOWED = 14
_POINTS, _GAPS_SHOWN = 110, 128


def _upper_half(zeros: Complexes) -> Complexes:
    """Zeros number 1, 2, …: those on or above the real axis, but for z = 1."""
    return zeros[(zeros.imag >= 0) & (zeros != 1)]


class Tracks:
    """Those of the first pairs of a family, in which pair k is born at m = 2k − ``early``."""

    def __init__(
        self,
        solve: Callable[[float], Complexes],
        largest: float,
        early: int = 0,
        points: int = _POINTS,
    ) -> None:
        self._births = np.arange(2.0 - early, min(largest + 1e-9, 2 * _PAIRS_FOLLOWED + 0.5), 2)
        self._m = np.union1d(np.geomspace(1, largest, points), self._births)
        self._table = np.full((len(self._births), len(self._m)), np.nan, dtype=np.complex128)
        for column, m in enumerate(self._m):
            upper = _upper_half(solve(m))[: len(self._births)]
            self._table[: len(upper), column] = upper

    def up_to(self, m: float, unscaled: bool = False) -> Complexes:
        """A row for each track, and for its mirror image. Unscaled, each point is m·z."""
        passed = min(int(np.searchsorted(self._m, m, "right")), len(self._m) - 1)
        rows = self._table[self._births <= m, : passed + 1] * self._m[: passed + 1] ** unscaled
        # The last step is cut short, under its zero.
        rows[:, -1] = between(rows[:, -2], rows[:, -1], ramp(m, *self._m[passed - 1 : passed + 1]))
        return np.vstack([rows, rows.conj()])


def gaps_of(zeros: Complexes) -> Complexes:
    """For each of the first zeros but 1, the ends of its shortest way to the Szegő curve."""
    upper = _upper_half(zeros)[:_GAPS_SHOWN]
    feet, lengths = upper, 0.0
    # Newton's method on ln|w|, whose gradient at the foot points along the way.
    for _ in range(30):
        gradient = (1 / feet - 1).conj()
        lengths = lengths + (np.log(feet) + 1 - feet).real / abs(gradient)
        feet = upper - lengths * gradient / abs(gradient)
    rows = np.column_stack([upper, feet])
    return np.vstack([rows, rows.conj()])
