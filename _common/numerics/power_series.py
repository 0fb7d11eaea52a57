"""The power series that stand in for the ill-conditioned polynomials."""

import math

import numpy as np

from ..types import Complexes, Floats

# A series is cut where its terms have fallen to e⁻⁴⁴ = 8e-20; the factor k in G uses the margin.
_DEPTH = 44.0
# Points are summed in groups that need about as many terms; small jobs are not worth splitting.
_GROUP_RATIO = 4
_SMALL_JOB = 2**18
# Powers held at a time, so that the work stays in the processor's cache.
_BLOCK = 2**15


def term_numbers(m: float) -> Floats:
    """1, 2, …, as far as the series of m matter on the unit circle. Terms fall like e^(−k²/2m)."""
    return np.arange(1.0, math.sqrt(2 * _DEPTH * m) + _DEPTH)


def rising_terms(m: float) -> Floats:
    """tₖ = Πⱼ₌₁..ₖ m/(m + j), for k = 1, 2, …"""
    return np.cumprod(m / (m + term_numbers(m)))


def _powers(z: Complexes, count: int) -> Complexes:
    """Rows 1, z, z², …, by doubling."""
    powers = np.empty((count, len(z)), dtype=np.complex128)
    powers[0], done = 1, 1
    while done < count:
        more = min(done, count - done)
        np.multiply(powers[:more], powers[done - 1] * z, out=powers[done : done + more])
        done += more
    return powers


def _sum(coefficients: Floats, z: Complexes) -> Complexes:
    """Sum n terms from two tables of √n powers and one matrix product (Paterson–Stockmeyer)."""
    side = math.isqrt(len(coefficients) - 1) + 1
    table = np.zeros((side, side))
    table.flat[: len(coefficients)] = coefficients
    total = np.empty_like(z)
    for start in range(0, len(z), _BLOCK // side):
        block = slice(start, start + _BLOCK // side)
        small = _powers(z[block], side)
        rows = (table @ small.view(np.float64)).view(np.complex128)
        total[block] = (rows * _powers(small[-1] * z[block], side)).sum(axis=0)
    return total


@np.errstate(under="ignore", divide="ignore")
def power_series(coefficients: Floats, z: Complexes) -> Complexes:
    """Σ cₖzᵏ from k = 0, for a flat array with |z| ≤ 1 and |cₖ| ≲ k, to rounding error."""
    if len(coefficients) * len(z) <= _SMALL_JOB:
        return _sum(coefficients, z)
    needed = np.clip(_DEPTH / abs(np.log(abs(z))) + 2, 2, len(coefficients))
    group = np.floor(np.log(len(coefficients) / needed) / math.log(_GROUP_RATIO))
    total = np.empty_like(z)
    for level in np.unique(group):
        members = group == level
        total[members] = _sum(coefficients[: math.ceil(needed[members].max())], z[members])
    return total
