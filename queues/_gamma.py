"""The incomplete gamma function behind Erlang's formulas, in a form that keeps its digits.

SciPy's ``gammaincc`` underflows for a ≫ m and is off by 8e-8 at m = 10⁷, so the two tails are
integrated here by one fixed rule, at a cost that does not depend on m.
"""

import math

import numpy as np

from .._common.numerics.stirling import log_tau
from .._common.types import Floats
from ._traffic import Traffic

# A tail is cut where its integrand has fallen to e⁻³⁸ = 3e-17.
_DEPTH = 38.0
# Points integrated at a time, so that the work stays in the processor's cache.
_BLOCK = 1024


def _gauss_legendre(n: int) -> tuple[Floats, Floats]:
    """Nodes and weights on [0, 1], by Newton's method on the cosine series of Pₙ(cos θ).

    NumPy's ``leggauss`` is off by 1e-14 next to the ends, where these integrands are largest.
    """
    central = np.array([math.comb(2 * k, k) / 4**k for k in range(n + 1)])
    amplitude, frequency = central * central[::-1], n - 2 * np.arange(n + 1)
    theta = np.pi * (np.arange(n) + 0.75) / (n + 0.5)
    slope = np.ones(n)
    for _ in range(6):
        slope = np.sin(np.outer(theta, frequency)) @ (amplitude * frequency)
        theta += np.cos(np.outer(theta, frequency)) @ amplitude / slope
    return np.sin(theta / 2) ** 2, 1 / slope**2


# Enough to reach rounding error at m = 1, the hardest case.
_NODES, _WEIGHTS = _gauss_legendre(44)


def _tail(slope: Floats, load: Floats, end: Floats) -> Floats:
    """|∫ exp(slope·s − load·(eˢ − 1 − s)) ds| from 0 to ``end``."""
    total = np.empty_like(end)
    for start in range(0, len(end), _BLOCK):
        block = slice(start, start + _BLOCK)
        s = end[block, None] * _NODES
        exponent = slope[block, None] * s - load[block, None] * (np.expm1(s) - s)
        # Not a matrix product, whose rounding would depend on the length of the array.
        total[block] = (np.exp(exponent) * _WEIGHTS).sum(axis=1)
    return total * np.abs(end)


def log_poisson_terms(traffic: Traffic) -> tuple[Floats, Floats]:
    """For ρ < 1, the logarithms of Poisson's term aᵐe⁻ᵃ/m! and of the sum of those before it."""
    m, load, idle = traffic.m, traffic.load, traffic.m * traffic.spare
    log_poisson = log_tau(m) + m * (traffic.log_rho + traffic.spare)
    # The end solves idle·s + load·s²/(2 + s) = depth, since e⁻ˢ − 1 + s ≥ s²/(2 + s).
    half = idle - _DEPTH / 2
    end = 2 * _DEPTH / (half + np.sqrt(half**2 + 2 * _DEPTH * m))
    return log_poisson, np.log1p(-m * np.exp(log_poisson) * _tail(idle, load, -end))


def _log_odds_above_capacity(traffic: Traffic) -> Floats:
    # Past ρ = 1e100 the odds are 1/ρ to every digit, and the load itself could overflow.
    rho = np.minimum(traffic.rho, 1e100)
    m, load, excess = traffic.m, traffic.m * rho, traffic.m * np.minimum(-traffic.spare, 1e100)
    # The end solves excess·s + load·s²/2 = depth; one fixed-point step tightens it for small m.
    end = 2 * _DEPTH / (excess + np.sqrt(excess**2 + 2 * _DEPTH * load))
    end = np.log1p((_DEPTH + m * end) / load)
    return np.log(m * _tail(-excess, load, end)) + np.log(rho / traffic.rho)


def log_odds(traffic: Traffic) -> Floats:
    """ln K, where K = (1 − B)/B = m·eᵃa⁻ᵐΓ(m, a) = m∫₀^∞ exp(ms − a(eˢ − 1)) ds.

    K is the odds against blocking. Every Erlang formula follows from it with no subtraction.
    """
    result = np.empty_like(traffic.m)
    below = traffic.spare > 0
    log_term, log_earlier = log_poisson_terms(traffic.where(below))
    result[below] = log_earlier - log_term
    result[~below] = _log_odds_above_capacity(traffic.where(~below))
    return result
