"""R(z)/S as a sum: of one term for each pole, or of powers of z."""

import math
from fractions import Fraction
from itertools import accumulate

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks, limits
from .._common.types import Complexes
from ._zeros import FAMILIES

_MODELS = ("erlang", "morphing")


@np.errstate(all="ignore")
def pole_terms(m: int, z: ArrayLike, model: str = "erlang") -> Complexes:
    """The partial fractions of R(z)/S: one term for each of its m poles.

    The pole at 1 gives 1/(m(1 − z)) in both models, which is the fast queue. Each other pole zₖ
    gives 1/(m(z − zₖ)) in Erlang's, and 1/(m(1 − z/zₖ)) in the morphing model. A term's relative
    error is 1e-14 over the distance to its pole, and on its pole it is infinite. Their sum is good
    to rounding in R/S, so it cannot give a tiny wait.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 10⁷.
    z
        Complex points, in an array of any shape. Their number times m is at most 10⁸.
    model
        ``erlang`` or ``morphing``.

    Returns
    -------
    ndarray of complex
        The shape of z, and a last axis in the order of `erlang_zeros` or `morphing_zeros`.

    Examples
    --------
    >>> pole_terms(4, 0.5, "morphing").round(4).tolist()
    [(0.5+0j), (0.2-0.1j), (0.1667+0j), (0.2+0.1j)]
    """
    model = checks.choice("model", model, _MODELS)
    m, points = checks.whole("m", m, 1, limits.SERVERS), checks.complexes("z", z)
    if points.size * m > limits.POLE_TERMS:
        raise ValueError(
            f"z must hold at most {limits.POLE_TERMS // m:,} points for m = {m:,}; "
            f"got {points.size:,}"
        )
    poles = FAMILIES[model](m)
    residues = -poles if model == "morphing" else np.where(poles == 1, -1, 1)
    # A quarter of each, since dividing by the very largest z overflows on the way.
    terms = 0.25 * points[..., None] - 0.25 * poles
    np.divide(0.25 * residues / m, terms, out=terms)
    terms[~np.isfinite(terms)] = np.inf
    terms += 0.0  # no negative zeros
    return terms


def _reciprocal_series(m: int, count: int) -> list[int]:
    """count! times the first coefficients of 1/D(z), where D = Σₖ (1 − k/m)(mz)ᵏ/k!.

    This is long division. Coefficient j has a denominator that divides j!, so each division in
    Horner's rule is exact, and no two long integers are ever multiplied.
    """
    scaled = [math.factorial(count)]
    for j in range(1, count):
        total = 0
        for k in range(min(j, m - 1), 0, -1):
            total = (m - k) * scaled[j - k] + total * m // (k + 1)
        scaled.append(-total)
    return scaled[:count]


def stretch_series(m: int, terms: int, model: str = "erlang") -> list[Fraction]:
    """The light-traffic series: R/S's first Taylor coefficients about ρ = 0, exactly.

    It converges only for ρ below the modulus of the nearest pole. That is 1 for the morphing
    model; for Erlang's it is 0.656 at m = 4, and falls towards 0.278.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 1,000.
    terms
        How many coefficients, from 1 to 2,000, with the constant first. The most take seconds.
    model
        ``erlang`` or ``morphing``.

    Examples
    --------
    >>> print(*stretch_series(4, 8))
    1 0 0 0 8/3 -16/3 8 -64/9
    """
    model = checks.choice("model", model, _MODELS)
    m = checks.whole("m", m, 1, limits.SERIES_SERVERS)
    terms = checks.whole("terms", terms, 1, limits.SERIES_TERMS)
    if model == "morphing":
        return [Fraction(power % m == 0) for power in range(terms)]
    # The wait is (mz)ᵐ/m! over m(1 − z)D(z), and dividing by 1 − z takes running sums.
    count = max(terms - m, 0)
    factor = Fraction(m ** (m - 1), math.factorial(m) * math.factorial(count))
    wait = [factor * total for total in accumulate(_reciprocal_series(m, count))]
    return [Fraction(1), *[Fraction(0)] * (m - 1), *wait][:terms]
