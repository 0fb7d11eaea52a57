"""Gunther's two routes towards Erlang: the Numbers Game, and the five steps of "Erlang Redux"."""

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks
from .._common.types import Floats
from ._erlang import erlang_b, erlang_c
from ._gamma import log_odds
from ._models import morphing_factor
from ._traffic import Traffic, limits_allowed


def game_divisor(m: ArrayLike, rho: ArrayLike, series: str = "geometric") -> Floats:
    """A divisor of the Numbers Game, which estimates Rₘ as R₁ over a series of m terms.

    Parameters
    ----------
    m, rho
        As for `stretch`.
    series
        ``naive``: 1 + 1 + … + 1. ``harmonic``: 1 + 1/2 + … + 1/m.
        ``geometric``: 1 + ρ + … + ρᵐ⁻¹, which gives the morphing model.

    Examples
    --------
    >>> print(f"{2 / game_divisor(4, 0.5, 'harmonic'):.2f} {2 / game_divisor(4, 0.5):.2f}")
    0.96 1.07
    """
    series = checks.choice("series", series, ("naive", "harmonic", "geometric"))
    if series == "geometric":
        return 1 / morphing_factor(m, rho)
    from scipy.special import digamma  # slow to import, and needed only here

    traffic = Traffic.of(m, rho)
    harmonic = digamma(traffic.m + 1) + np.euler_gamma
    return traffic.shaped(harmonic if series == "harmonic" else traffic.m.copy())


def _power_over_geometric_sum(m: Floats, log_x: Floats) -> Floats:
    """xᵐ/(1 + x + … + xᵐ⁻¹)."""
    above = np.expm1(log_x) / -np.expm1(-m * log_x)
    below = np.exp(m * log_x) * np.expm1(log_x) / np.expm1(m * log_x)
    return np.select([log_x > 0, log_x < 0], [above, below], 1 / m)


@limits_allowed()
def redux_step(m: ArrayLike, rho: ArrayLike, step: int) -> Floats:
    """The function reached after each of the five steps from morphing to Erlang C.

    Parameters
    ----------
    m, rho
        As for `stretch`.
    step
        With a = mρ, A = aᵐ/m! and Σ the sum of aᵏ/k! over k < m:
        0, the morphing function ρᵐ/(1 + ρ + … + ρᵐ⁻¹);
        1, the same with a for ρ;
        2, with aᵏ/k! for aᵏ, which is A/Σ;
        3, the sum taken up to m, which is Erlang B;
        4, the same written as A/(A + Σ);
        5, with A/(1 − ρ) for A, which is Erlang C.

    Examples
    --------
    >>> [round(float(redux_step(2, 0.5, step)), 4) for step in range(6)]
    [0.1667, 0.5, 0.25, 0.2, 0.2, 0.3333]
    """
    step = checks.whole("step", step, 0, 5)
    if step >= 3:
        return erlang_c(m, rho=rho) if step == 5 else erlang_b(m, rho=rho)
    traffic = Traffic.of(m, rho)
    if step == 2:
        return traffic.shaped(np.exp(-log_odds(traffic)))
    log_x = traffic.log_rho if step == 0 else np.log(traffic.load)
    return traffic.shaped(_power_over_geometric_sum(traffic.m, log_x))
