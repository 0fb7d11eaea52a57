"""Zeros to as many digits as asked: the float64 ones, refined by Newton's method in mpmath."""

from typing import Any

from .._common import checks, limits
from .._common.numerics.precision import working_to
from .._common.types import Progress
from ._zeros import FAMILIES

# Carried beyond the digits asked for. A part as small as 1e-16 still leaves 24 to round from.
_GUARD_DIGITS = 40
# What a Newton step falls short of doubling, with room to spare, for m up to 2,000.
_LOST_DIGITS = 4
_FLOAT_DIGITS = 14


def _newton_step(family: str, m: Any, tau: Any, z: Any, digits: int) -> Any:
    """The step for the equations of `_equation`, which next to a zero need no branch."""
    # Both series cancel about log₁₀ m digits when formed from this one.
    with working_to(digits + _LOST_DIGITS + 2) as mpmath:
        series = mpmath.hyp1f1(1, m + 1, m * z)
        scale = tau * z**m * mpmath.exp(m * (1 - z))
        if family == "exponential":
            return mpmath.log(scale * (series - 1)) * (series - 1) / m
        weighted = 1 - (1 - z) * series
        return mpmath.log(scale * weighted / (z - 1)) * (1 - z) * weighted


def _refine(family: str, m: Any, tau: Any, start: complex, digits: int) -> Any:
    """Double the precision at each step, so that only the last is done in full."""
    schedule = [digits]
    while schedule[-1] > 2 * _FLOAT_DIGITS - _LOST_DIGITS:
        schedule.append((schedule[-1] + _LOST_DIGITS + 1) // 2)
    z: Any = start if start.imag else start.real
    step = 1
    for precision in reversed(schedule):
        with working_to(precision) as mpmath:
            z = mpmath.mpmathify(z)
            step = _newton_step(family, m, tau, z, precision)
            z -= step
    if not abs(step) ** 2 * 10**digits < 1:
        raise ArithmeticError(f"the zero near {start} did not converge to {digits} digits")
    return z + 0j


def precise_zeros(
    m: float, digits: int, of: str = "erlang", *, progress: Progress | None = None
) -> list[Any]:
    """Zeros whose real and imaginary parts are each right to ``digits`` significant digits.

    Parameters
    ----------
    m
        Servers or degree, from 1 to 2,000. It is read as the decimal that it prints as: 4.1 is
        41/10, not the nearest float.
    digits
        From 1 to 1,000.
    of
        ``erlang``, ``morphing`` or ``exponential``.
    progress
        Called with the zeros refined and the total.

    Returns
    -------
    list of mpmath.mpc
        In the order of the float64 function. Print them with ``mpmath.nstr``, and compute with
        them inside ``mpmath.workdps``: mpmath's own precision is left as it was.

    Examples
    --------
    >>> import mpmath
    >>> mpmath.nstr(precise_zeros(3, 30)[1].imag, 30)
    '0.471404520791031682933896241403'
    """
    family = checks.choice("of", of, FAMILIES)
    m = checks.real("m (with digits)", m, 1, limits.POLYNOMIAL_DEGREE)
    working = checks.whole("digits", digits, 1, limits.DIGITS) + _GUARD_DIGITS
    rough: list[complex] = FAMILIES[family](m).tolist()
    leading = 0 if family == "exponential" else 1
    pairs = (len(rough) - leading + 1) // 2
    with working_to(working + _LOST_DIGITS) as mpmath:
        exact_m = mpmath.mpf(repr(m))
        tau = exact_m**exact_m * mpmath.exp(-exact_m) / mpmath.gamma(exact_m + 1)
        upper = []
        for k, start in enumerate(rough[leading : leading + pairs], start=1):
            if family == "morphing":
                upper.append(mpmath.expjpi(2 * k / exact_m))
            else:
                upper.append(_refine(family, exact_m, tau, start, working))
            if progress:
                progress(k, pairs)
        lower = [z.conjugate() for z in upper[: len(rough) - leading - pairs]]
        return [mpmath.mpc(1)] * leading + upper + lower[::-1]
