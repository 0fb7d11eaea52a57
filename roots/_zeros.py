"""The three families of zeros, in float64 and in linear time."""

import numpy as np

from .._common import checks, limits
from .._common.types import Complexes
from ._equation import Equation
from ._panels import solve_into


def _blank(span: float, leading: int) -> tuple[Complexes, Complexes]:
    """An array for ``leading`` ones and the pairs k ≤ span/2, and a view of its upper half."""
    pairs = int(span // 2)
    zeros = np.empty(leading + 2 * pairs - (span == 2 * pairs), dtype=np.complex128)
    zeros[:leading] = 1
    return zeros, zeros[leading : leading + pairs]


def _mirror(zeros: Complexes, upper: Complexes, span: float) -> Complexes:
    """Finish the array with exact conjugates. A pair just born is one real zero."""
    if span % 2 == 0:
        upper[-1], upper = upper[-1].real, upper[:-1]
    elif len(upper):
        # Just after a birth the imaginary part is below rounding error, and could take any sign.
        upper[-1] = complex(upper[-1].real, abs(upper[-1].imag))
    np.conjugate(upper[::-1], out=zeros[len(zeros) - len(upper) :])
    return zeros


def erlang_zeros(m: float) -> Complexes:
    """The zeros of Erlang's denominator Pₘ, which are the poles of the exact R(z).

    Each is within 1e-14 of the truth. Conjugates are exact, and a real zero has an imaginary
    part of exactly 0. Time and memory are linear in m.

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. For real m the zeros lie on the paths that join those of whole m:
        pair k is born on the negative axis at m = 2k.

    Returns
    -------
    ndarray of complex
        Anticlockwise from 1. Element k is the partner of element k of `morphing_zeros`. There
        are m of them for whole m, and 1 + 2⌊m/2⌋ otherwise.

    Raises
    ------
    ArithmeticError
        If the solver's own check fails.

    Examples
    --------
    >>> erlang_zeros(3).round(4).tolist()
    [(1+0j), (-0.6667+0.4714j), (-0.6667-0.4714j)]
    """
    m = checks.real("m", m, 1, limits.SERVERS)
    zeros, upper = _blank(m, leading=1)
    solve_into(upper, Equation.erlang(m))
    if m == 2:
        upper[0] = -1  # P₂ = z² − 1: rounding must not move this zero off the circle
    return _mirror(zeros, upper, m)


def morphing_zeros(m: float) -> Complexes:
    """The zeros of the morphing denominator zᵐ − 1: the roots of unity e^(2πik/m).

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. For real m, k runs over the whole numbers with |k| ≤ m/2.

    Returns
    -------
    ndarray of complex
        In the order of `erlang_zeros`, with the same exact symmetry.

    Examples
    --------
    >>> morphing_zeros(4).tolist()
    [(1+0j), 1j, (-1+0j), -1j]
    """
    m = checks.real("m", m, 1, limits.SERVERS)
    zeros, upper = _blank(m, leading=1)
    k = np.arange(1, len(upper) + 1)
    # As sines of angles that are exactly 0 on the axes.
    np.sin((m / 4 - k) * (2 * np.pi / m), out=upper.real)
    np.sin(np.minimum(k, m / 2 - k) * (2 * np.pi / m), out=upper.imag)
    return _mirror(zeros, upper, m)


def exponential_zeros(n: float) -> Complexes:
    """The zeros of the truncated exponential Σₖ₌₀..ₙ wᵏ/k!, scaled to ζ = w/n.

    They are the poles of Erlang B. Accuracy and cost are those of `erlang_zeros`.

    Parameters
    ----------
    n
        The degree, from 1 to 10⁷. For real n, pair k is born on the negative axis at n = 2k − 1.

    Returns
    -------
    ndarray of complex
        Anticlockwise from the positive axis: n of them for whole n.

    Examples
    --------
    >>> exponential_zeros(2).round(12).tolist()
    [(-0.5+0.5j), (-0.5-0.5j)]
    """
    n = checks.real("n", n, 1, limits.SERVERS)
    zeros, upper = _blank(n + 1, leading=0)
    solve_into(upper, Equation.exponential(n))
    return _mirror(zeros, upper, n + 1)


FAMILIES = {"erlang": erlang_zeros, "morphing": morphing_zeros, "exponential": exponential_zeros}
