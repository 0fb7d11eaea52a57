import math

import flint
import numpy as np
import oracle
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx

from morphq import queues, roots
from morphq.roots import _equation, _panels


def certified_roots(coefficients):
    flint.ctx.prec = 80
    return np.array([complex(root) for root, _ in flint.fmpz_poly(coefficients).complex_roots()])


def anticlockwise(zeros):
    return zeros[np.argsort(np.angle(zeros) % (2 * np.pi))]


@pytest.mark.parametrize("m", [*range(1, 65), 97, 128, 200])
def test_erlang_zeros_match_flints_certified_roots_in_order(m):
    truth = anticlockwise(certified_roots(roots.erlang_polynomial(m)))
    assert abs(roots.erlang_zeros(m) - truth).max() < 1e-14


@pytest.mark.parametrize("n", [*range(1, 33), 63, 100])
def test_exponential_zeros_match_flints_certified_roots_in_order(n):
    scaled = [n**k * math.factorial(n) // math.factorial(k) for k in range(n + 1)]
    assert abs(roots.exponential_zeros(n) - anticlockwise(certified_roots(scaled))).max() < 1e-14


@pytest.mark.parametrize("family", ["erlang", "exponential"])
@settings(max_examples=settings().max_examples * 2 // 5)
@given(m=st.one_of(st.floats(2, 12), st.floats(0.4, 5).map(lambda p: 10**p)), share=st.floats(0, 1))
@example(m=1e7, share=0)
@example(m=1e7, share=0.4)
@example(m=9_999_999.5, share=1)
@example(m=2051, share=1)
@example(m=2 + 1e-15, share=1)
def test_any_zero_at_any_real_m_is_within_1e_14(family, m, share):
    zeros = getattr(roots, f"{family}_zeros")(m)
    upper = zeros[zeros.imag >= 0][1 if family == "erlang" else 0 :]
    assert oracle.zero_error(m, upper[round(len(upper) ** share) - 1], family) < 1e-14


@pytest.mark.parametrize("m", [1000, 2049, 2050, 12_345, 10**6, 10**7 - 1])
def test_large_m_meets_both_sums_and_the_product_of_distances(m):
    zeros = roots.erlang_zeros(m)
    assert len(zeros) == m
    # Ten times tighter than the promise of 1e-14 a zero.
    assert zeros[1:].sum() == approx(-2 * (m - 1) / m, abs=1e-15 * m)
    assert (1 / zeros[1:]).sum() == approx(-(m - 1), abs=1e-15 * m)
    rho = 1 - 1 / math.sqrt(m)
    log_wait = np.log(rho / abs(rho - zeros)).sum()
    assert log_wait == approx(np.log(queues.waiting_time(m, rho=rho)), abs=1e-15 * m)


@pytest.mark.parametrize("m", [2050, 5001.5, 100_000])
def test_interpolated_zeros_all_agree_with_solved_ones(m):
    k = np.arange(1, int(m // 2) + 1)
    solved = _equation.Equation.erlang(m).solve(k.astype(float))
    assert abs(roots.erlang_zeros(m)[k] - solved).max() < 2e-15


@pytest.mark.parametrize("solver", [roots.erlang_zeros, roots.morphing_zeros])
@pytest.mark.parametrize("m", [1, 1.5, 2, 3, 4, 4 + 1e-15, 4.5, 7, 256, 5000, 5001])
def test_symmetry_is_exact(solver, m):
    zeros = solver(m)
    assert zeros.dtype == np.complex128
    assert len(zeros) == (m if m % 1 == 0 else 1 + 2 * (m // 2))
    assert zeros[0] == 1
    assert (zeros[1:] == zeros[:0:-1].conj()).all()
    assert (zeros[: int(m // 2) + 1].imag >= 0).all()


@pytest.mark.parametrize("m", [1, 2, 7, 12, 100_001])
def test_morphing_zeros_are_the_roots_of_unity(m):
    assert abs(roots.morphing_zeros(m) - np.exp(2j * np.pi * np.arange(m) / m)).max() < 2e-15


def test_real_m_follows_continuous_paths_and_pairs_are_born_on_the_negative_axis():
    upper = [-0.3275485419371116 + 0.6642628958349125j, -0.6072275593149205 + 0.1340877206274459j]
    assert roots.erlang_zeros(4.5)[1:3] == approx(upper, abs=1e-14)
    assert roots.erlang_zeros(6 + 1e-9)[3:5] == approx([roots.erlang_zeros(6)[3]] * 2, abs=1e-8)
    assert roots.erlang_zeros(2).tolist() == [1, -1]


@pytest.mark.parametrize("m", [3, 4, 17, 256, 1499, 10**5])
def test_zeros_lie_between_the_circle_and_the_curve(m):
    zeros = roots.erlang_zeros(m)[1:]
    assert (abs(zeros) < 1).all()
    assert (abs(zeros * np.exp(1 - zeros)) > 1).all()


def test_the_solver_raises_rather_than_return_an_unconverged_zero(monkeypatch):
    monkeypatch.setattr(_equation, "_MOST_STEPS", 1)
    with pytest.raises(ArithmeticError, match="did not converge"):
        roots.erlang_zeros(8)


def test_the_solver_raises_rather_than_return_a_bad_interpolation(monkeypatch):
    monkeypatch.setattr(_panels, "_TO_COEFFICIENTS", _panels._TO_COEFFICIENTS * (1 + 1e-11))
    with pytest.raises(ArithmeticError, match="failed their check"):
        roots.erlang_zeros(10_000)


@pytest.mark.parametrize("m", [0, 0.5, -3, 10**7 + 1, np.nan, np.inf, "8", None, [8, 9]])
def test_bad_m_is_refused(m):
    with pytest.raises(ValueError, match=r"^m must be a .*number from 1 to 10,000,000; got"):
        roots.erlang_zeros(m)
