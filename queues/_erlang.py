"""Erlang's exact formulas, and the mean measures of an M/M/m queue."""

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks
from .._common.types import Floats
from ._gamma import log_odds
from ._traffic import Traffic, limits_allowed


def log_erlang_c(traffic: Traffic) -> Floats:
    """ln C, from 1/C = 1 + (1 − ρ)K."""
    traffic = traffic.saturated()
    return -np.logaddexp(0, np.log(traffic.spare) + log_odds(traffic))


def log_wait(traffic: Traffic) -> Floats:
    """ln(W/S), which still holds its digits where R/S has rounded to 1."""
    return log_erlang_c(traffic) - np.log(traffic.m * traffic.saturated().spare)


def _service_times(service_time: ArrayLike) -> Floats:
    return checks.reals("service_time", service_time, 0, ends="(]")


@limits_allowed()
def erlang_b(
    m: ArrayLike, *, load: ArrayLike | None = None, rho: ArrayLike | None = None
) -> Floats:
    """Erlang B: the share of customers lost when m servers have no waiting line.

    B = (aᵐ/m!) / Σₖ₌₀..ₘ aᵏ/k!, which for real m is aᵐe⁻ᵃ/Γ(m+1, a).

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. Need not be whole.
    load, rho
        The offered load a = λS, or the utilization ρ = a/m. Give exactly one.

    Examples
    --------
    >>> print(f"{erlang_b(14.5, load=10):.12f}")
    0.045817873574
    """
    traffic = Traffic.of(m, rho, load)
    return traffic.shaped(np.exp(-np.logaddexp(0, log_odds(traffic))))


@limits_allowed()
def erlang_c(
    m: ArrayLike, *, load: ArrayLike | None = None, rho: ArrayLike | None = None
) -> Floats:
    """Erlang C: the chance that a customer must wait, B/(1 − (1 − B)ρ). It is 1 for ρ ≥ 1.

    Parameters
    ----------
    m, load, rho
        As for `erlang_b`.

    Examples
    --------
    >>> print(f"{erlang_c(144, load=143):.12f}")
    0.901283301371
    """
    traffic = Traffic.of(m, rho, load)
    return traffic.shaped(np.exp(log_erlang_c(traffic)))


@limits_allowed()
def waiting_time(
    m: ArrayLike,
    *,
    load: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    service_time: ArrayLike = 1.0,
) -> Floats:
    """The mean time in line, W = C·S/(m(1 − ρ)). It is infinite for ρ ≥ 1.

    Parameters
    ----------
    m, load, rho
        As for `erlang_b`.
    service_time
        The mean service time S. The result is in its unit.

    Examples
    --------
    >>> print(f"{waiting_time(2, rho=0.5, service_time=60):.1f}")
    20.0
    """
    traffic = Traffic.of(m, rho, load)
    return np.exp(traffic.shaped(log_wait(traffic)) + np.log(_service_times(service_time)))


def residence_time(
    m: ArrayLike,
    *,
    load: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    service_time: ArrayLike = 1.0,
) -> Floats:
    """The mean time in line and in service, R = W + S.

    Parameters
    ----------
    m, load, rho, service_time
        As for `waiting_time`.

    Examples
    --------
    >>> print(f"{residence_time(8, rho=0.75):.5f}")
    1.17849
    """
    wait = waiting_time(m, load=load, rho=rho, service_time=service_time)
    return wait + _service_times(service_time)


@limits_allowed()
def queue_length(
    m: ArrayLike, *, load: ArrayLike | None = None, rho: ArrayLike | None = None
) -> Floats:
    """The mean number waiting, λW = Cρ/(1 − ρ). Those in service are not counted.

    Parameters
    ----------
    m, load, rho
        As for `erlang_b`.

    Examples
    --------
    >>> print(f"{queue_length(2, load=1.2):.3f}")
    0.675
    """
    traffic = Traffic.of(m, rho, load)
    return traffic.shaped(np.exp(log_wait(traffic) + np.log(traffic.load)))


@limits_allowed()
def in_system(
    m: ArrayLike, *, load: ArrayLike | None = None, rho: ArrayLike | None = None
) -> Floats:
    """The mean number waiting or in service, λR.

    Parameters
    ----------
    m, load, rho
        As for `erlang_b`.

    Examples
    --------
    >>> print(f"{in_system(2, load=1.2):.3f}")
    1.875
    """
    traffic = Traffic.of(m, rho, load)
    return traffic.shaped(traffic.load * (1 + np.exp(log_wait(traffic))))


@limits_allowed()
def throughput(
    m: ArrayLike,
    *,
    load: ArrayLike | None = None,
    rho: ArrayLike | None = None,
    service_time: ArrayLike = 1.0,
) -> Floats:
    """Customers served in a unit of time: the arrival rate, until every server is busy.

    Parameters
    ----------
    m, load, rho, service_time
        As for `waiting_time`.

    Examples
    --------
    >>> throughput(4, load=[3, 5], service_time=2).tolist()
    [1.5, 2.0]
    """
    traffic = Traffic.of(m, rho, load).saturated()
    times = _service_times(service_time)
    rate = traffic.shaped(traffic.load) / times
    if traffic.by_load or not traffic.faint.any():
        return rate
    # A load made from a faint ρ has lost digits, which a short service time would bring to light.
    scale = traffic.shaped(np.where(traffic.faint, 2.0**80, 1))
    return traffic.shaped(traffic.rho) * scale * traffic.shaped(traffic.m) / times / scale
