"""Zeros that move along their true paths as m grows. The zeros and Szegő films share these."""

from collections.abc import Callable

import numpy as np

from ..._common.types import Complexes
from ..._drawing.marks.easing import ease
from ..._drawing.theme.words import say
from .._pen import LABEL, Pen
from .._plane_view import View

# Later pairs are born inside the band of dots, where neither a birth nor a trail would show.
_PAIRS_FOLLOWED = 14
_TRAIL_POINTS = 110


def upper_half(zeros: Complexes) -> Complexes:
    """Zeros number 1, 2, …: those on or above the real axis, but for z = 1."""
    return zeros[(zeros.imag >= 0) & (zeros != 1)]


def mirrored(points: Complexes) -> Complexes:
    return np.concatenate([points, points.conj()])


class Paths:
    """The paths of the first pairs of a family, in which pair k is born at m = 2k − ``early``."""

    def __init__(self, solve: Callable[[float], Complexes], largest: float, early: int = 0) -> None:
        self.births = np.arange(2.0 - early, min(largest + 1e-9, 2 * _PAIRS_FOLLOWED + 0.5), 2)
        self._m = np.union1d(np.geomspace(1, largest, _TRAIL_POINTS), self.births)
        self._table = np.full((len(self.births), len(self._m)), np.nan, dtype=np.complex128)
        for column, m in enumerate(self._m):
            upper = upper_half(solve(m))[: len(self.births)]
            self._table[: len(upper), column] = upper
        self.birthplaces = self._table[
            np.arange(len(self.births)), np.searchsorted(self._m, self.births)
        ]

    def trails(self, m: float, zeros: Complexes, unscaled: bool = False) -> Complexes:
        """The paths so far as one line with gaps, up to ``zeros``. Unscaled, each point is m·z."""
        born, past = np.count_nonzero(self.births <= m), self._m < m
        scale = np.append(self._m[past], m) if unscaled else 1
        paths = np.column_stack([self._table[:born, past], upper_half(zeros)[:born]]) * scale
        return mirrored(np.column_stack([paths, np.full(born, np.nan)]).ravel())

    def swelling(self, m: float) -> tuple[Complexes, float]:
        """Where the next pair is about to be born, if it is, and its share of full size."""
        due = (self.births - 0.5 < m) & (m < self.births)
        return self.birthplaces[due], ease(m - self.births[due][0], -0.5, 0.0) if due.any() else 0.0


def grown_from_one(curve: Complexes, share: float) -> Complexes:
    """That share of a closed curve that starts at 1. It grows both ways from there."""
    count = round(share * (len(curve) // 2))
    return curve if share == 1 else np.concatenate([curve[-count - 1 :], curve[1 : count + 1]])


def draw_szego(pen: Pen, view: View, curve: Complexes, drawn: float = 1) -> None:
    if drawn:
        pen.line(
            "szego-curve", view.place(grown_from_one(curve, drawn)), pen.page.colors.szego, 0.2
        )


def name_szego(pen: Pen, view: View) -> None:
    """Inside the teardrop, where nothing else is."""
    look = {"color": pen.page.colors.szego, "align": "center", "bold": True, "width": 11}
    pen.text(view.place(0.22 + 0.2j), say("Szegő curve"), LABEL, **look)
