"""The stretch R(z)/S anywhere in the complex plane."""

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks, limits
from .._common.numerics.power_series import power_series, rising_terms, term_numbers
from .._common.numerics.precision import working_to
from .._common.numerics.stirling import log_tau
from .._common.types import Complexes

# For real m the series in 1/z does not end. Cut at its least term it is good to e⁻ᵐ.
_ASYMPTOTIC_FROM = 40
# Differences between points and zeros held at a time.
_BLOCK = 2**16


def _erlang_inside(m: float, z: Complexes) -> Complexes:
    """1 + C/(m(1 − z)), with 1/C = (1 − z)/(τ(ze¹⁻ᶻ)ᵐ) + Σ k·tₖzᵏ/m."""
    gap = 1 - z
    series = z * power_series(term_numbers(m) * rising_terms(m), z) / m
    log_scale = log_tau(m) + m * (np.log(z) + gap)
    # Whichever of the scale and its inverse is small is the one that cannot overflow.
    large = log_scale.real > 0
    small = np.exp(np.where(large, -log_scale, log_scale))
    delay = np.where(large, 1 / (gap * small + series), small / (gap + series * small))
    return 1 + delay / (m * gap)


def _erlang_outside(m: float, z: Complexes) -> Complexes:
    """The same with m/C = Σ j·uⱼz⁻ʲ, uⱼ = Πᵢ<ⱼ(1 − i/m), arranged so that R keeps its digits."""
    if not m.is_integer() and m < _ASYMPTOTIC_FROM:
        return np.array([_erlang_by_gamma(m, point) for point in z.tolist()], dtype=np.complex128)
    i = term_numbers(m)
    coefficients = (i + 1) * np.cumprod(np.maximum(1 - i / m, 0))
    inverse = 0.25 / (0.25 * z)  # dividing by the very largest z overflows on the way
    later_terms, gap = inverse * power_series(coefficients, inverse), (1 - z) * inverse
    return (inverse + gap * later_terms) / (gap * (1 + later_terms))


def _erlang_by_gamma(m: float, point: complex) -> complex:
    with working_to(30) as mpmath:
        z = mpmath.mpmathify(point)
        odds = m * mpmath.exp(m * z) * (m * z) ** -m * mpmath.gammainc(m, m * z)
        return complex(1 + 1 / (m * (1 - z) * (1 + (1 - z) * odds)))


def _erlang(m: float, z: Complexes) -> Complexes:
    result = np.empty_like(z)
    inside = abs(z) <= 1
    result[inside] = _erlang_inside(m, z[inside])
    result[~inside] = _erlang_outside(m, z[~inside])
    return result


def _morphing(m: float, z: Complexes) -> Complexes:
    log_power = m * np.log(z)
    outside = np.exp(-log_power) / np.expm1(-log_power)
    return np.where(log_power.real > 0, outside, -1 / np.expm1(log_power))


def _with_limits(result: Complexes, z: Complexes, shape: tuple[int, ...]) -> Complexes:
    """Put the true values where the formulas give NaN: 1 at z = 0, and infinity on a pole."""
    result[~np.isfinite(result)] = np.inf
    result[z == 0] = 1
    return result.reshape(shape)[()]


@np.errstate(all="ignore")
def complex_stretch(m: float, z: ArrayLike, model: str = "erlang") -> Complexes:
    """R(z)/S: the stretch with the utilization continued into the complex plane.

    Nothing overflows. For |z| ≤ 3 and m ≤ 4,096 it is good to 1e-9 away from its zeros and
    poles. On a pole it is infinite.

    Parameters
    ----------
    m
        Servers, from 1 to 10⁷. For real m there is a cut along the negative axis, and below
        m = 40 Erlang's values outside the unit circle come slowly, from mpmath.
    z
        Complex points, in an array of any shape.
    model
        ``erlang`` or ``morphing``.

    Examples
    --------
    >>> print(f"{complex_stretch(3, 0.5j):.4f}")
    0.9258-0.1213j
    """
    formulas = {"erlang": _erlang, "morphing": _morphing}
    formula = formulas[checks.choice("model", model, formulas)]
    m = checks.real("m", m, 1, limits.SERVERS)
    points = checks.complexes("z", z)
    flat = points.ravel() + 0.0  # a point on the cut takes the value from above it
    return _with_limits(formula(m, flat), flat, points.shape)


@np.errstate(all="ignore")
def stretch_from_zeros(zeros: ArrayLike, z: ArrayLike) -> Complexes:
    """R(z)/S from the zeros alone: 1 − zᵐ/Π(z − zₖ).

    On 0 ≤ ρ < 1 that makes the wait W/S equal to ρᵐ over the product of the distances from ρ to
    the m zeros. It holds for both models, at whole m.

    Parameters
    ----------
    zeros
        All m zeros, the one at 1 included.
    z
        Complex points, in an array of any shape.

    Examples
    --------
    >>> from morphq.roots import erlang_zeros
    >>> print(f"{stretch_from_zeros(erlang_zeros(8), 0.75).real:.5f}")
    1.17849
    """
    poles, points = checks.complexes("zeros", zeros).ravel(), checks.complexes("z", z)
    if not len(poles):
        raise ValueError("zeros must hold at least one zero; got none")
    flat = points.ravel()
    log_ratio = np.empty_like(flat)
    rows = max(_BLOCK // len(poles), 1)
    for start in range(0, len(flat), rows):
        block = flat[start : start + rows, None]
        ratios = 0.25 * block / (0.25 * (block - poles))
        log_ratio[start : start + rows] = np.log(abs(ratios)).sum(1) + 1j * np.angle(ratios).sum(1)
    return _with_limits(-np.expm1(log_ratio), flat, points.shape)
