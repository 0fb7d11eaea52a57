"""The traffic that a command was given: as a utilization, a load, or a rate with its units."""

import math
from decimal import Decimal
from fractions import Fraction

from .._common import checks
from .._common.commands import parsing
from .._common.commands.parsing import Duration, Rate, exact

# A utilization from here is more likely a slip than a wish to see a queue overflow.
_SUSPECT = 2


def _shown(value: Fraction, digits: int) -> str:
    """It may be too large for a float."""
    if value < 1e300:
        return f"{float(value):,.{digits}g}"
    return f"{Decimal(value.numerator) / value.denominator:.3e}"


def _refuse_if_unstable(m: float, load: Fraction, question: str = "") -> None:
    # The formulas see floats, in which a load a hair below m is m.
    if load > 2 * m or float(load) >= m:
        needs = f". It needs {_shown(Fraction(math.floor(max(load, m)) + 1), 15)} servers or more"
        raise ValueError(
            f"{question}{' As given, ' * bool(question)}the queue is unstable: a load of "
            f"{_shown(load, 12)} erlangs on m = {checks.show(m)} is a utilization of "
            f"{_shown(load / exact(m), 4)}, so the wait is infinite{needs}"
        )


def load_at(m: float, rho: float) -> Fraction:
    """The offered load at that utilization, if the queue is stable."""
    rho = checks.real("--rho", rho, 0)
    load = exact(rho) * exact(m)
    _refuse_if_unstable(m, load, f"did you mean {rho:g}%?" if 10 <= rho < 100 else "")
    return load


def stable_load(m: float, erlangs: float) -> Fraction:
    load = exact(checks.real("--load", erlangs, 0))
    _refuse_if_unstable(m, load)
    return load


def load_from(m: float, rate: Rate, service: Duration | None) -> Fraction:
    """The offered load of those arrivals, if the queue is stable."""
    load = exact(checks.real("--arrival-rate", rate.events, 0))
    has_unit = service is not None and service.unit is not None
    if has_unit != (rate.span is not None):
        given, lacking = "--service-time", "--arrival-rate one too, such as 200/h"
        if not has_unit:
            given, lacking = "--arrival-rate", "--service-time one too, such as 3min"
        raise ValueError(f"only {given} has a unit of time: give {lacking}")
    question = ""
    if service and rate.span:
        load *= parsing.in_seconds(service) / parsing.in_seconds(rate.span)
    elif service:
        load *= exact(service.amount)
        question = (
            "do --arrival-rate and --service-time share a unit of time? "
            "If not, give each its own, as in 100/30min and 3min."
        )
    else:
        question = "did you leave out --service-time? It is 1 by default."
    _refuse_if_unstable(m, load, question if load >= _SUSPECT * m else "")
    return load
