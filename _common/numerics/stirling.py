"""The factor τ, which both Erlang's formulas and the equations of the zeros need."""

import math

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from ..types import Floats

# B₂ₖ/(2k(2k−1)), Stirling's series. From m = 10 the first term left out is below 3e-17.
_STIRLING = (1 / 12, -1 / 360, 1 / 1260, -1 / 1680, 1 / 1188, -691 / 360360, 1 / 156)
_STIRLING_FROM = 10


def log_tau(m: ArrayLike) -> Floats:
    """ln τ, τ = mᵐe⁻ᵐ/Γ(m+1), without the cancellation of its three large terms."""
    m = np.asarray(m, dtype=np.float64)
    result = np.array(-0.5 * np.log(2 * np.pi * m) - polyval(1 / m**2, _STIRLING) / m)
    if (few := m < _STIRLING_FROM).any():
        # Python's own gamma function, since importing SciPy's would double a command's time.
        small = m[few]
        gamma = np.fromiter(map(math.gamma, small.tolist()), np.float64, len(small))
        result[few] = np.log(small**small * np.exp(-small) / (small * gamma))
    return result
