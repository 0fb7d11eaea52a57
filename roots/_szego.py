"""The Szegő curve |ζe¹⁻ζ| = 1, |ζ| ≤ 1, and the distance to it."""

from functools import cache

import numpy as np
from numpy.polynomial import Chebyshev
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from .._common import checks, limits
from .._common.types import Complexes, Floats

# ζ moves like √θ at the corner, so the upper half is smooth in u = √θ, from 0 to √π.
_HALF = (0.0, np.sqrt(np.pi))
# Enough for a Chebyshev series in u to reach rounding error.
_DEGREE = 32
# ln ζ in powers of p = √(−2iθ): the series of Lambert W at its branch point, for the logarithm.
_AT_THE_CORNER = (0, 1, -1 / 6, 1 / 36, -1 / 270, 1 / 4320, 1 / 17010, -139 / 5443200)


def log_point(phase: Floats, steps: int = 1) -> Complexes:
    """ln ζ at the point where ζe¹⁻ζ = e^(iθ), for 0 < θ ≤ π, with arg ζ continuous through π.

    The series is good to 1e-2, and each of Newton's steps doubles the digits. SciPy's Lambert W
    loses half of them next to the corner, and is slow to import.
    """
    w = polyval((1j - 1) * np.sqrt(phase), _AT_THE_CORNER)
    for _ in range(steps):
        gap = np.expm1(w)
        w += (w - gap - 1j * phase) / gap
    return w


def _point(u: Floats) -> Complexes:
    return np.exp(log_point(u**2, steps=3))


@cache
def _half_curve() -> Chebyshev:
    return Chebyshev.interpolate(_point, _DEGREE, _HALF)


@cache
def _parameter_by_share() -> Chebyshev:
    """u as a function of the share of the upper half's length that lies before it."""

    def speed(u: Floats) -> Floats:
        zeta = _point(u)
        return 2 * u * abs(zeta / (1 - zeta))

    length = Chebyshev.interpolate(speed, _DEGREE, _HALF).integ(lbnd=0)
    u = _HALF[1] * (1 - np.cos(np.linspace(0, np.pi, 8 * _DEGREE))) / 2
    return Chebyshev.fit(length(u) / length(_HALF[1]), u, 2 * _DEGREE, (0, 1))


def szego_curve(points: int = 1025) -> Complexes:
    """Points of the Szegő curve, evenly spaced along its length, anticlockwise from 1 to 1.

    The curve is ζ(θ) = −W₀(−e^(iθ−1)), with W₀ the Lambert function. Each point meets
    |ζe¹⁻ζ| = 1 to 1e-13, and the halves mirror each other exactly.

    Parameters
    ----------
    points
        How many, from 3 to 10⁷, with both ends counted. An odd number includes the leftmost point.

    Examples
    --------
    >>> szego_curve(3).real.round(9).tolist()
    [1.0, -0.278464543, 1.0]
    """
    points = checks.whole("points", points, 3, limits.SERVERS)
    share = np.arange(1, (points + 1) // 2) / ((points - 1) / 2)
    upper = _point(_parameter_by_share()(share))
    lower = upper[::-1].conj()
    if points % 2:
        upper[-1], lower = upper[-1].real, lower[1:]
    return np.concatenate([[1], upper, lower, [1]])


def szego_distance(z: ArrayLike) -> Floats:
    """The distance from each point to the nearest point of the Szegő curve, to about 1e-13.

    Parameters
    ----------
    z
        Complex points, in an array of any shape.

    Examples
    --------
    >>> szego_distance([2, -1]).round(6).tolist()
    [1.0, 0.721535]
    """
    from scipy.spatial import KDTree  # slow to import, and needed only here

    points = checks.complexes("z", z)
    upper = points.real.ravel() + 1j * abs(points.imag.ravel())
    curve = _half_curve()
    tangent, bend = curve.deriv(), curve.deriv(2)
    samples, spacing = np.linspace(*_HALF, 1024, retstep=True)
    sampled = curve(samples)
    # Far points are drawn in along their rays, so that their squared distances stay finite.
    near = upper / np.maximum(abs(upper) / 1e8, 1)
    tree = KDTree(np.column_stack([sampled.real, sampled.imag]))
    u = samples[tree.query(np.column_stack([near.real, near.imag]))[1]]
    low, high = np.maximum(u - spacing, _HALF[0]), np.minimum(u + spacing, _HALF[1])
    for _ in range(3):
        offset, direction = (curve(u) - near).conj(), tangent(u)
        # The floor keeps Newton's method going downhill beyond the centre of curvature.
        curvature = np.maximum(abs(direction) ** 2 + (offset * bend(u)).real, 1e-9)
        u = np.clip(u - (offset * direction).real / curvature, low, high)
    return np.minimum(abs(curve(u) - upper), abs(upper - 1)).reshape(points.shape)[()]
