"""How wrong the morphing model is: its error, the worst error, and Gunther's bound."""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from .._common import checks
from .._common.numerics.precision import working_to
from .._common.numerics.stirling import log_tau
from .._common.types import Floats
from ._gamma import log_odds, log_poisson_terms
from ._models import MODELS, error_from_waits
from ._traffic import Traffic, limits_allowed

# The error vanishes at m = 1 and 2. Closer to them than this, float64 cannot hold 12 digits of it.
_NEARLY_EXACT = 0.15
# With x = −m ln ρ, the load is heavy below this x: the two waits then agree in their first digits.
_HEAVY = 2.0
# The worst error lies between these x for every m; it tends to x = 1.7933.
_WORST_BETWEEN = (0.8, 2.0)
_EXP_TAIL = [1 / math.factorial(k) for k in range(2, 26)]


def _exp_tail(x: Floats) -> Floats:
    """eˣ − 1 − x, to rounding error for |x| ≤ 2."""
    return x**2 * polyval(x, _EXP_TAIL)


def _error_at_heavy_load(traffic: Traffic) -> Floats:
    """(Y − X)/(Y(1 + X)), with X and Y the exact and the morphing S/W.

    Both are m(1 − ρ) plus a small excess, so only the excesses are subtracted.
    """
    m, log_rho = traffic.m, traffic.log_rho
    shared = m * traffic.spare
    exact = shared * traffic.spare * np.exp(log_odds(traffic))
    morphing = _exp_tail(-m * log_rho) + m * _exp_tail(log_rho)
    return (morphing - exact) / ((shared + morphing) * (1 + shared + exact))


def _error_at_light_load(traffic: Traffic) -> Floats:
    """From the ratio of the two waits, in which their common factor ρᵐ is never formed.

    Its logarithm can be in the hundreds, and subtracting the waits would magnify its rounding.
    """
    m, spare = traffic.m, traffic.spare
    log_term, log_earlier = log_poisson_terms(traffic)
    log_divisor = np.log(m * spare * (np.exp(log_term) + spare * np.exp(log_earlier)))
    log_ratio = log_tau(m) + m * spare - log_divisor + np.log1p(-np.exp(m * traffic.log_rho))
    wait = np.exp(log_term - log_divisor)
    return -np.expm1(-log_ratio) * wait / (1 + wait)


def _exactness(m: Floats) -> tuple[np.ndarray, np.ndarray]:
    """Where the morphing model is exact, and where it is so nearly exact as to need mpmath."""
    distance = np.minimum(abs(m - 1), abs(m - 2))
    return distance == 0, (distance > 0) & (distance < _NEARLY_EXACT)


def _error_in_high_precision(servers: float, utilization: Any, digits: int = 15) -> Any:
    # Up to 16 digits cancel for m next to 1 or 2, and twice as many for ρ next to 1.
    with working_to(digits + 50) as mpmath:
        m, rho = mpmath.mpf(servers), mpmath.mpf(utilization)
        load, spare = m * rho, 1 - rho
        odds = mpmath.gamma(m + 1) * mpmath.exp(load) / load**m - mpmath.hyp1f1(1, m + 1, load)
        exact = 1 / (m * spare * (1 + spare * odds))
        return (exact - 1 / (rho**-m - 1)) / (1 + exact)


def _worst_load_in_high_precision(m: float) -> float:
    # A derivative by differences needs more than twice the digits of its result.
    error = partial(_error_in_high_precision, m, digits=90)
    bracket = [math.exp(-x / m) for x in _WORST_BETWEEN]
    with working_to(30) as mpmath:
        return float(mpmath.findroot(lambda rho: mpmath.diff(error, rho), bracket, "anderson"))


@limits_allowed()
def morphing_error(m: ArrayLike, rho: ArrayLike) -> Floats:
    """The morphing model's relative error, ΔR = (exact − morphing)/exact.

    It is 0 for m = 1 and 2, negative between them, and positive above. At ρ = 0 and from ρ = 1
    it takes its limit, 0. No two stretches are subtracted, so a tiny error keeps its digits.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> print(f"{morphing_error(128, 0.01):.10e}")
    3.0362583747e-205
    """
    traffic = Traffic.of(m, rho)
    error = np.zeros_like(traffic.m)
    exact, nearly_exact = _exactness(traffic.m)
    nonzero = ~exact & (traffic.rho > 0) & (traffic.spare > 0)
    delicate = nonzero & nearly_exact
    heavy = nonzero & ~delicate & (-traffic.m * traffic.log_rho < _HEAVY)
    light = nonzero & ~delicate & ~heavy
    error[light] = _error_at_light_load(traffic.where(light))
    error[heavy] = _error_at_heavy_load(traffic.where(heavy))
    error[delicate] = list(
        map(_error_in_high_precision, traffic.m[delicate], traffic.rho[delicate])
    )
    return traffic.shaped(error)


@limits_allowed()
def model_error(m: ArrayLike, rho: ArrayLike, model: str) -> Floats:
    """Any model's relative error, (exact − model)/exact, for 0 ≤ ρ < 1.

    For ``morphing`` this is `morphing_error`. The other errors change sign or vanish at places,
    and next to those they are good to 1e-12 absolutely, not relatively.

    Parameters
    ----------
    m, rho, model
        As for `stretch`.

    Examples
    --------
    >>> print(f"{model_error(4, 0.5, 'sakasegawa'):.2%}")
    -2.28%
    """
    model = checks.choice("model", model, MODELS)
    traffic = Traffic.of(m, checks.reals("rho", rho, 0, 1, ends="[)"))
    if model == "morphing":
        return morphing_error(m, rho)
    return traffic.shaped(error_from_waits(traffic, model))


class WorstError(NamedTuple):
    """The morphing error of greatest size, and the utilization at which it falls."""

    error: Floats
    rho: Floats


def _error_slope(m: Floats, x: Floats) -> Floats:
    """A positive multiple of dΔR/dρ at ρ = exp(−x/m)."""
    rho, spare = np.exp(-x / m), -np.expm1(-x / m)
    odds = np.exp(log_odds(Traffic(m, rho, spare, m * rho, m.shape)))
    odds_slope = -m * ((odds + 1) * spare / rho + 1)
    inverse_wait = m * spare * (1 + spare * odds)
    inverse_wait_slope = m * (spare**2 * odds_slope - 2 * spare * odds - 1)
    return -inverse_wait_slope / (inverse_wait * (1 + inverse_wait)) - m / (rho * np.expm1(x))


@limits_allowed()
def worst_error(m: ArrayLike) -> WorstError:
    """The worst morphing error over all loads, and where it falls.

    It passes 10% at m = 15 and tends to 22.98365…%. For m = 1 and 2 both fields are 0.

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. Need not be whole.

    Examples
    --------
    >>> error, rho = worst_error(64)
    >>> print(f"{error:.3%} at rho = {rho:.4f}")
    16.071% at rho = 0.9764
    """
    traffic = Traffic.of(m, 0)
    servers = traffic.m
    low, high = (np.full_like(servers, end) for end in _WORST_BETWEEN)
    # Bisecting the slope finds the place to full precision; comparing values would give half.
    for _ in range(52):
        middle = (low + high) / 2
        beyond = _error_slope(servers, middle) * (servers - 2) > 0
        low, high = np.where(beyond, low, middle), np.where(beyond, middle, high)
    exact, nearly_exact = _exactness(servers)
    rho = np.where(exact, 0, np.exp(-low / servers))
    rho[nearly_exact] = list(map(_worst_load_in_high_precision, servers[nearly_exact]))
    return WorstError(traffic.shaped(morphing_error(servers, rho)), traffic.shaped(rho))


def error_bound(m: ArrayLike) -> Floats:
    """Gunther's bound on the morphing error, ln m/(4(1 + ln m)), which tends to 25%.

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. Need not be whole.

    Examples
    --------
    >>> print(f"{error_bound(64):.3%}")
    20.154%
    """
    log_m = np.log(checks.servers(m))
    return log_m / (4 * (1 + log_m))
