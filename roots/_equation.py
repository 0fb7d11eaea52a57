"""One equation for each zero, solved by Newton's method.

With τ = mᵐe⁻ᵐ/Γ(m+1) and tₖ = Πⱼ₌₁..ₖ m/(m + j), zero number k solves

    Erlang:       m(ln z + 1 − z) + ln τ + ln Σ j·tⱼzʲ − ln m − ln(1 − z) = (2k + 1)πi
    exponential:  m(ln z + 1 − z) + ln τ + ln Σ tⱼzʲ                      = 2kπi

so none can be missed or found twice. The unknown is w = ln z, whose imaginary part passes
through π without a jump. Both equations hold for real m, and for real k.
"""

import math
from dataclasses import dataclass

import numpy as np

from .._common.numerics.power_series import power_series, rising_terms, term_numbers
from .._common.numerics.stirling import log_tau
from .._common.types import Complexes, Floats
from ._szego import log_point

_ROUGH_STEPS = 2
_MOST_STEPS = 12
# Newton's next error is about step²/|1 − z|. Once that is below this, the zero is found.
_TOLERANCE = 2e-17


@dataclass(frozen=True)
class Equation:
    """m(w + 1 − z) + constant + w − log_order·ln(1 − z) + Log(rest) = 2πik.

    The series is z·rest/(1 − z)^order, where rest stays near 1, away from the logarithm's cut.
    """

    m: float
    coefficients: Floats
    order: int
    log_order: int
    constant: complex

    @classmethod
    def erlang(cls, m: float) -> "Equation":
        constant = complex(log_tau(m) - math.log(m), -math.pi)
        return cls(m, term_numbers(m) * rising_terms(m), 2, 3, constant)

    @classmethod
    def exponential(cls, n: float) -> "Equation":
        return cls(n, rising_terms(n), 1, 1, complex(log_tau(n)))

    def _rough_residual(self, w: Complexes, gap: Complexes, k: Floats) -> Complexes:
        """The residual with rest = 1; ``gap`` is 1 − z."""
        balance = self.m * (w + gap) - 2j * np.pi * k
        return balance + self.constant + w - self.log_order * _log(gap)

    def solve(self, k: Floats) -> Complexes:
        """Return the zeros numbered k, or raise ArithmeticError if any has not converged."""
        w = log_point(2 * np.pi * k / (self.m + 1))
        for _ in range(_ROUGH_STEPS):
            gap = -np.expm1(w)
            slope = self.m * gap + 1 + self.log_order * (1 - gap) / gap
            w -= self._rough_residual(w, gap, k) / slope
        for _ in range(_MOST_STEPS):
            gap = -np.expm1(w)
            rest = power_series(self.coefficients, 1 - gap) * gap**self.order
            # The series obey first-order equations, which make the exact slope m(1 − z)/rest.
            step = (self._rough_residual(w, gap, k) + _log(rest)) * rest / (self.m * gap)
            w -= step
            if (abs(step) ** 2 <= _TOLERANCE * abs(gap)).all():
                return np.exp(w)
        raise ArithmeticError(f"the zeros did not converge for m = {self.m!r}")


def _log(z: Complexes) -> Complexes:
    """The principal logarithm, to a small absolute error. NumPy's is slow near |z| = 1."""
    return np.log(abs(z)) + 1j * np.angle(z)
