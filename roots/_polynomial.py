"""Erlang's denominator, in exact integers."""

import math
from itertools import pairwise

from .._common import checks, limits


def erlang_polynomial(m: int) -> list[int]:
    """The coefficients of Pₘ, constant term first.

    Pₘ is (z − 1)·Σₖ₌₀..ₘ₋₁ (1 − k/m)(mz)ᵏ/k!, scaled to coprime integers with a positive leading
    coefficient cₘ. With Pₘ₋₁ = Pₘ − cₘzᵐ, the exact stretch is Pₘ₋₁/Pₘ. Do not look for the zeros
    from these: in float64 that fails from m = 32. Use `erlang_zeros`.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 2,000.

    Examples
    --------
    >>> erlang_polynomial(3)
    [-2, -2, 1, 3]
    """
    m = checks.whole("m", m, 1, limits.POLYNOMIAL_DEGREE)
    factor, term = [], math.factorial(m - 1)
    for k in range(m):
        factor.append((m - k) * term)
        term = term * m // (k + 1)
    common = math.gcd(factor[-1], *factor)
    return [(below - here) // common for below, here in pairwise([0, *factor, 0])]
