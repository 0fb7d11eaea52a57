"""Schwartz's three ways to make 1/(1 − ρᵐ) exact: add a term, or change its exponent or base."""

import numpy as np
from numpy.typing import ArrayLike

from .._common.types import Floats
from ._erlang import log_wait
from ._error import morphing_error
from ._gamma import log_odds
from ._models import stretch
from ._traffic import Traffic, limits_allowed


def _log_waiting_share(traffic: Traffic) -> Floats:
    """ln q, where q = (E − 1)/E = W/R. Taken from ln W, since E − 1 rounds to 0 at light load."""
    return -np.logaddexp(0, -log_wait(traffic))


@limits_allowed()
def missing_term(m: ArrayLike, rho: ArrayLike) -> Floats:
    """What the morphing stretch lacks: exact − morphing. From ρ = 1 it is its limit there.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> print(f"{missing_term(8, 0.75):.5f}")
    0.06724
    """
    traffic = Traffic.of(m, rho).saturated()
    servers = traffic.m
    term = morphing_error(servers, traffic.rho) * stretch(servers, traffic.rho)
    full = (traffic.spare == 0) & ~np.isin(servers, (1, 2))
    term[traffic.spare == 0] = 0
    term[full] = ((servers[full] + 1) / 2 - np.exp(log_odds(traffic.where(full)))) / servers[full]
    return traffic.shaped(term)


@limits_allowed()
def exponent_correction(m: ArrayLike, rho: ArrayLike) -> Floats:
    """The exponent A that makes 1/(1 − ρᴬ) exact. At ρ = 0 and from ρ = 1 it is its limit, m.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> print(f"{exponent_correction(64, 0.05):.10f}")
    46.0598049324
    """
    traffic = Traffic.of(m, rho)
    inside = (traffic.rho > 0) & (traffic.spare > 0)
    exponent = _log_waiting_share(traffic) / traffic.log_rho
    return traffic.shaped(np.where(inside, exponent, traffic.m))


@limits_allowed()
def base_correction(m: ArrayLike, rho: ArrayLike) -> Floats:
    """The base b that makes 1/(1 − bᵐ) exact. It rises from 0 at ρ = 0 to 1 at ρ = 1.

    Parameters
    ----------
    m, rho
        As for `stretch`.

    Examples
    --------
    >>> print(f"{base_correction(4, 0.5):.4f}")
    0.5318
    """
    traffic = Traffic.of(m, rho)
    return traffic.shaped(np.exp(_log_waiting_share(traffic) / traffic.m))
