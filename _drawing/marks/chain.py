"""R/S as a chain of arrows, one for each pole. The figure and the film share it."""

import math

import numpy as np

from ... import roots
from ..._common.types import Complexes

# In ems: the shaft of an arrow, and of the last one, which the title names.
WEIGHT, LAST_WEIGHT = 0.26, 0.46
# The strength of the colour under the other arrows, which makes one arch of them.
ARCH_TINT = 0.1


def order_in_chain(m: int, model: str) -> list[int]:
    """The poles' numbers. Any order would do: this one arches upward, and ends with 1."""
    others = range(1, m)
    return [*(others if model == "erlang" else reversed(others)), 0]


def joints(m: int, rho: float, model: str) -> Complexes:
    """Where the arrows meet, from 0 to R/S."""
    return np.append(0, np.cumsum(roots.pole_terms(m, rho, model)[order_in_chain(m, model)]))


def utilization_for(m: int, fast: float) -> float:
    """A round utilization at which the last arrow is about that long."""
    idle = 1 / (m * fast)
    unit = 10.0 ** math.floor(math.log10(idle)) / (2 if idle > 0.1 else 1)
    return round(1 - unit * round(idle / unit), 10)


def outlines(tails: Complexes, tips: Complexes, weight: float) -> Complexes:
    """A closed outline for each arrow, whose shaft is ``weight`` wide. A short one is finer."""
    lengths = abs(tips - tails)[:, None]
    half = np.minimum(weight, lengths / 5.5) / 2
    head, barb = 6.4 * half, 3.1 * half
    side = np.hstack([1j * half, lengths - 0.82 * head + 1j * half, lengths - head + 1j * barb])
    shape = np.hstack([side, lengths, side[:, ::-1].conj(), side[:, :1]])
    return tails[:, None] + shape * np.exp(1j * np.angle(tips - tails))[:, None]
