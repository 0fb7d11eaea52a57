"""The maps w = z·exp(b(1 − z)), which bend the Szegő curve into the unit circle, and back."""

import math
from functools import cache

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from .._common import checks
from .._common.types import Complexes

# Lambert W is a series in p = √(2(1 + ex)) for |p| < √2. This many terms reach rounding error
# within this radius, beyond which SciPy's W has all its digits.
_NEAR_BRANCH, _TERMS = 0.5, 34


@cache
def _branch_series() -> list[float]:
    """−1, 1, −1/3, 11/72, …, by the recurrence of Corless, Gonnet, Hare, Jeffrey and Knuth."""
    mu, alpha = [-1.0, 1.0], [2.0, -1.0]
    for k in range(2, _TERMS):
        alpha.append(sum(mu[j] * mu[k + 1 - j] for j in range(2, k)))
        earlier = (k - 1) / (k + 1) * (mu[k - 2] / 2 + alpha[k - 2] / 4)
        mu.append(earlier - alpha[k] / 2 - mu[k - 1] / (k + 1))
    return mu


@np.errstate(all="ignore")
def szego_map(z: ArrayLike, bend: float = 1) -> Complexes:
    """w = z·exp(bend·(1 − z)), which is conformal in the unit disc and keeps 0 and 1 in place.

    With the full bend it takes the inside of the Szegő curve onto the unit disc, and Erlang's
    zeros to a nearly regular polygon outside it. Its relative error is 1e-15·(1 + |z|). Where it
    overflows it is infinite.

    Parameters
    ----------
    z
        Complex points, in an array of any shape.
    bend
        From 0, where nothing moves, to 1.

    Examples
    --------
    >>> from morphq.roots import szego_curve
    >>> abs(szego_map(szego_curve(5))).round(12).tolist()
    [1.0, 1.0, 1.0, 1.0, 1.0]
    """
    bend, points = checks.real("bend", bend, 0, 1), checks.complexes("z", z)
    w = points * np.exp(bend * (1 - points))
    return np.where(np.isfinite(w), w, np.inf)[()]


@np.errstate(all="ignore")
def szego_map_inverse(w: ArrayLike, bend: float = 1) -> Complexes:
    """z = −W₀(−bend·w·exp(−bend))/bend, with W₀ Lambert's function: the way back from `szego_map`.

    It is cut along the real axis from the branch point exp(bend − 1)/bend, which at the full bend
    is 1; on the cut it takes the value from above. For |w| ≤ 1 at any bend, and for any w at the
    full bend, its relative error is below 1e-14.

    Parameters
    ----------
    w
        Complex points, in an array of any shape.
    bend
        From 0, where nothing moves, to 1.

    Examples
    --------
    >>> szego_map_inverse([1, -1]).real.round(9).tolist()
    [1.0, -0.278464543]
    """
    from scipy.special import lambertw  # slow to import

    bend, points = checks.real("bend", bend, 0, 1), checks.complexes("w", w)
    if bend == 0:
        return points.copy()[()]
    # The upper half-plane is solved and mirrored, so that the sign of a zero decides nothing.
    upper = points.real.ravel() + 1j * abs(points.imag.ravel())
    x = -bend * math.exp(-bend) * upper.real + 1j * (bend * math.exp(-bend) * upper.imag)
    lambert = lambertw(x, tol=1e-14).conj()
    # 1 + ex, without the cancellation that costs W half its digits at its branch point.
    gap = (1 - upper) - upper * math.expm1(math.log(bend) + (1 - bend))
    near = 2 * abs(gap) < _NEAR_BRANCH**2
    p = np.sqrt(2 * (gap[near].real + 1j * abs(gap[near].imag))).conj()
    lambert[near] = polyval(p, _branch_series())
    # W(x) = x·exp(−W(x)) spares the division by a bend that may be tiny.
    z = np.where(abs(lambert) > 0.5, -lambert / bend, upper * np.exp(-bend - lambert))
    z = np.where(points.imag.ravel() < 0, z.conj(), z) + 0.0
    return np.where(upper == 1, 1, z).reshape(points.shape)[()]
