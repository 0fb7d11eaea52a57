"""The limit of Erlang's zeros at the corner of the Szegő curve."""

import numpy as np

from .._common import checks
from .._common.types import Complexes

_MOST_ZEROS = 100_000
_STEPS = 8


def halfin_whitt_zeros(count: int = 8) -> Complexes:
    """The first zeros of 1 + βΦ(β)/ϕ(β), the reciprocal of the Halfin–Whitt delay function.

    As m grows, β = (1 − z)√m tends to these for Erlang's zeros z next to 1. They are good to a
    relative 1e-13.

    Parameters
    ----------
    count
        How many, from 1 to 100,000.

    Returns
    -------
    ndarray of complex
        Those in the upper half-plane, nearest first; the others are their conjugates. Element j
        is the limit for ``erlang_zeros(m)[-1 - j]``.

    Examples
    --------
    >>> halfin_whitt_zeros(2).round(6).tolist()
    [(1.732634+3.602183j), (2.864626+4.471657j)]
    """
    from scipy.special import erfcx  # slow to import, and needed only here

    k = np.arange(1, checks.whole("count", count, 1, _MOST_ZEROS) + 1)
    # With M the Mills ratio, zero k solves β√(2π)·e^(β²/2) = −(1 − βM), and 1 − βM ≈ 1/β².
    target = (2 * k + 1) * np.pi * 1j - np.log(2 * np.pi) / 2
    beta = np.sqrt(2 * target)
    for _ in range(_STEPS):
        rest = beta**2 * (1 - beta * np.sqrt(np.pi / 2) * erfcx(beta / np.sqrt(2)))
        beta -= (beta**2 / 2 + 3 * np.log(beta) - np.log(rest) - target) * rest / beta
    return beta
