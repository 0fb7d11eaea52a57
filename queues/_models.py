"""The stretch R/S in six models: Erlang's, the two rails, and three approximations."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks
from .._common.limits import SCHWARTZ_FIT, schwartz_reach
from .._common.types import Floats
from ._erlang import log_wait
from ._traffic import Traffic, limits_allowed


def _geometric_wait(log_power: Floats) -> Floats:
    """x/(1 − x) from ln x. Written as 1/(1/x − 1), it would overflow while x is still a float."""
    return np.exp(log_power) / -np.expm1(log_power)


def _sakasegawa_wait(traffic: Traffic) -> Floats:
    exponent = np.sqrt(2 * (traffic.m + 1)) - 1
    return np.exp(exponent * traffic.log_rho) / (traffic.m * traffic.spare)


def _schwartz_wait(traffic: Traffic) -> Floats:
    skew = SCHWARTZ_FIT * np.sqrt(traffic.m)
    # 1 − b factors, which keeps its digits next to ρ = 1.
    gap = traffic.spare * (1 - skew * traffic.rho)
    if (broken := gap <= 0).any():
        m, rho = traffic.m[broken][0], traffic.rho[broken][0]
        raise ValueError(
            f"rho must be below {schwartz_reach(m):.6g} for the schwartz model at "
            f"m = {checks.show(m)}, where its base reaches 1; got {checks.show(rho)}"
        )
    base = traffic.rho * (1 + skew * traffic.spare)
    return _geometric_wait(traffic.m * np.where(base > 0.5, np.log1p(-gap), np.log(base)))


# R/S − 1 in each model.
_WAIT: dict[str, Callable[[Traffic], Floats]] = {
    "erlang": lambda traffic: np.exp(log_wait(traffic)),
    "morphing": lambda traffic: _geometric_wait(traffic.m * traffic.log_rho),
    "parallel": lambda traffic: traffic.rho / traffic.spare,
    "fast": lambda traffic: 1 / (traffic.m * traffic.spare) - 1,
    "sakasegawa": _sakasegawa_wait,
    "schwartz": _schwartz_wait,
}
MODELS = tuple(_WAIT)


def error_from_waits(traffic: Traffic, model: str) -> Floats:
    """(exact − model)/exact for stable traffic. Stretches would round to 1 at light load."""
    exact = _WAIT["erlang"](traffic)
    error = (exact - _WAIT[model](traffic)) / (1 + exact)
    # With one server all but Schwartz's fit are Erlang's formula, and differ only by rounding.
    return error if model == "schwartz" else np.where(traffic.m == 1, 0, error)


def _while_stable(m: ArrayLike, rho: ArrayLike, formula: Callable[[Traffic], Floats]) -> Floats:
    """The formula below saturation, and infinity from there."""
    traffic = Traffic.of(m, rho)
    result = np.full_like(traffic.m, np.inf)
    stable = traffic.spare > 0
    result[stable] = formula(traffic.where(stable))
    return traffic.shaped(result)


@limits_allowed()
def stretch(m: ArrayLike, rho: ArrayLike, model: str = "erlang") -> Floats:
    """The stretch R/S: mean residence time over mean service time. It is infinite for ρ ≥ 1.

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. Need not be whole.
    rho
        Utilization of each server, at least 0.
    model
        ``erlang``, exact: 1 + C/(m(1 − ρ)).
        ``morphing``, Gunther's: 1/(1 − ρᵐ).
        ``parallel``, m separate M/M/1 queues: 1/(1 − ρ).
        ``fast``, one M/M/1 queue m times as fast: 1/(m(1 − ρ)).
        ``sakasegawa``: 1 + ρ^√(2(m+1))/(mρ(1 − ρ)).
        ``schwartz``: 1/(1 − bᵐ), b = ρ + (2/15)√m·ρ(1 − ρ). It was fitted for 2 < m < 5, and
        is refused where b reaches 1, which can happen from m = 57.

    Examples
    --------
    >>> print(f"{stretch(8, 0.75):.5f} {stretch(8, 0.75, 'morphing'):.5f}")
    1.17849 1.11125
    """
    model = checks.choice("model", model, MODELS)
    if model == "fast":  # Its stretch can be far below 1, where 1 + wait would cancel.
        return _while_stable(m, rho, lambda part: 1 / (part.m * part.spare))
    return _while_stable(m, rho, lambda part: 1 + _WAIT[model](part))


@limits_allowed()
def model_wait(m: ArrayLike, rho: ArrayLike, model: str = "erlang") -> Floats:
    """The mean wait W/S in any model, with all its digits however short it is.

    It is R/S − 1, except in the fast queue, whose own service takes only S/m.

    Parameters
    ----------
    m, rho, model
        As for `stretch`.

    Examples
    --------
    >>> print(f"{model_wait(64, 0.5):.3g} {model_wait(64, 0.5, 'morphing'):.3g}")
    1.33e-08 5.42e-20
    """
    model = checks.choice("model", model, MODELS)
    if model == "fast":
        return _while_stable(m, rho, lambda part: _WAIT["parallel"](part) / part.m)
    return _while_stable(m, rho, _WAIT[model])


@limits_allowed()
def morphing_factor(m: ArrayLike, rho: ArrayLike) -> Floats:
    """The morphing factor φ = 1/(1 + ρ + … + ρᵐ⁻¹).

    It falls from 1 at ρ = 0 to 1/m at ρ = 1, and stays there. The morphing stretch is exactly
    that of mφ parallel M/M/1 queues, each 1/φ times as fast as one server.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> morphing_factor(4, [0, 0.5, 1]).round(4).tolist()
    [1.0, 0.5333, 0.25]
    """
    traffic = Traffic.of(m, rho)
    factor = -traffic.spare / np.expm1(traffic.m * traffic.log_rho)
    return traffic.shaped(np.where(traffic.spare > 0, factor, 1 / traffic.m))


def fitted_base(m: ArrayLike, rho: ArrayLike) -> Floats:
    """Schwartz's fit to the base correction, b = ρ + (2/15)√m·ρ(1 − ρ), for 2 < m < 5.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> print(f"{fitted_base(4, 0.5):.4f}")
    0.5667
    """
    traffic = Traffic.of(m, rho).saturated()
    return traffic.shaped(traffic.rho * (1 + SCHWARTZ_FIT * np.sqrt(traffic.m) * traffic.spare))
