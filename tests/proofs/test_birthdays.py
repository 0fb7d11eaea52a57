"""Sections 1 to 3 of docs/proofs.md: the real axis. Identities are checked in fractions."""

import itertools
import math
import re
from fractions import Fraction
from pathlib import Path

import mpmath
import numpy as np
import pytest
from mpmath import iv
from pytest import approx

from morphq import queues

PAGE = (Path(__file__).parents[2] / "docs/proofs.md").read_text("utf-8")
COUNTS = [int(m) for m in re.search(r"^    (3, 10, .*)$", PAGE, re.M)[1].split(",")]
SERVERS = range(1, 25)
X = mpmath.findroot(lambda x: mpmath.exp(x) - 1 - x - x * x, 2)


def weights(m):
    """t[j], from j = 0 to m + 1."""
    return [Fraction(math.perm(m, j), m**j) for j in range(m + 2)]


def erlang_c(m, rho):
    waiting = (m * rho) ** m / math.factorial(m) / (1 - rho)
    return waiting / (waiting + sum((m * rho) ** n / math.factorial(n) for n in range(m)))


def one_over_c(t, m, rho):
    return 1 + (1 - rho) * sum(t[j] / rho**j for j in range(1, m + 1))


def survival(t, m, s):
    j, part = divmod(m * s, 1)
    return t[j + 1] * (1 - part) + (t[j + 2] * part if part else 0)


@pytest.mark.parametrize("m", range(1, 6))
def test_the_weights_count_birthdays(m):
    for j in range(m + 1):
        differ = sum(len(set(days)) == j for days in itertools.product(range(m), repeat=j))
        assert weights(m)[j] == Fraction(differ, m**j)


def test_both_models_are_one_formula_and_part_at_the_third_weight():
    for m in SERVERS:
        t, line = weights(m), [1 - Fraction(j - 1, m) for j in range(m + 2)]
        assert [j for j in range(1, m + 1) if t[j] != line[j]] == [*range(3, m + 1)]
        # Each side is a polynomial of degree m in 1/ρ, so m + 1 points prove the identity.
        for rho in (Fraction(k, m + 2) for k in range(1, m + 2)):
            exact, guess = one_over_c(t, m, rho), one_over_c(line, m, rho)
            assert exact == 1 / erlang_c(m, rho) >= 1 / rho
            assert exact == sum((t[j] - t[j + 1]) / rho**j for j in range(1, m + 1))
            assert 1 + 1 / (guess * m * (1 - rho)) == 1 / (1 - rho**m)
            assert guess > exact if m > 2 else guess == exact


def test_the_error_is_under_f_whose_peak_is_the_constant():
    y = np.geomspace(1e-3, 60, 400)
    f = 1 + y / ((1 + y) * np.expm1(-y))
    for m in (1, 1.5, 2, 2.5, *range(3, 40), 1e3, 1e5, 1e7):
        rho = np.exp(-y / m)
        assert (queues.erlang_c(m, rho=rho) <= rho * (1 + 1e-12)).all()
        assert (queues.morphing_error(m, rho) < f).all()
    peak = X / (1 + X) ** 2
    assert 1 + X / ((1 + X) * mpmath.expm1(-X)) == approx(peak, rel=1e-14)
    assert peak - 1e-5 < f.max() <= peak < 0.2298366
    assert np.count_nonzero(np.diff(np.sign(np.diff(f)))) == 1
    assert (
        f"{math.floor(X * 1e5) / 1e5}…" in PAGE and f"{math.floor(peak * 1e8) / 1e8:.8f}…" in PAGE
    )


def test_the_constant_is_sharp():
    x = float(X)
    for m in (*SERVERS, 1000, 10**6):
        j = np.arange(m)
        t = np.cumprod(1 - j / m)
        assert (t <= np.exp(-(j**2) / (2 * m)) + 1e-300).all()
        assert t.sum() <= 1 + math.sqrt(math.pi * m / 2)
        inverse = 1 / queues.erlang_c(m, rho=math.exp(-x / m))
        assert 1 <= inverse <= (1 + math.expm1(x) * t.sum() / m) * (1 + 1e-12)
    assert queues.morphing_error(1e7, math.exp(-x / 1e7)) == approx(x / (1 + x) ** 2, abs=3e-4)


@pytest.mark.parametrize(("m", "a"), [(1, 0.4), (2.5, 2), (17.25, 9)])
def test_the_integral_for_real_servers(m, a):
    odds = mpmath.quad(lambda s: ((1 + s / a) ** m - 1) * mpmath.exp(-s), [0, 10, mpmath.inf])
    assert 1 + (1 - a / m) * float(odds) == approx(1 / queues.erlang_c(m, load=a), rel=1e-11)
    assert odds >= m / a - 1e-12


@pytest.mark.parametrize("m", [1, 3, 8])
def test_the_time_from_the_smoothed_count_and_jensens_bound(m):
    t = weights(m)
    for y in (0.1, 1.8, 9):
        mean = float(true_mean(m)(iv.mpf(y)).mid)
        assert 1 + 1 / (y * mean) == approx(queues.stretch(m, math.exp(-y / m)), rel=1e-12)
        assert mean > math.exp(y * (sum(t[1:]) - 0.5) / m)


def test_the_survival_function_falls_at_every_corner():
    for m in range(1, 50):
        t, more, q = weights(m), weights(m + 1), Fraction(m, m + 1)
        for j in range(1, m + 1):
            u, v = Fraction(j, m + 1), Fraction(j, m)
            assert survival(more, m + 1, u) == t[j] * q**j
            assert survival(t, m, u) == t[j] * (1 - u + u * (j - 1) / m)
            assert q**j <= 1 - u + u * (j - 1) / (2 * m + 2)
            assert survival(more, m + 1, v) == t[j] * (1 - v) * q**j * (1 + u)
            assert survival(t, m, v) == t[j] * (1 - v)
            assert q**-j >= 1 + v > 1 + u
    worst = queues.worst_error(np.arange(2, 200)).error
    assert (np.diff(worst) > 0).all() and worst[14 - 2] < 0.1 < worst[15 - 2]


def gunther(m):
    return iv.log(m) / (4 * (1 + iv.log(m)))


def jensen(m):
    """A lower bound on the mean of exp(yT). Leaving out the tiny weights only lowers it."""
    t, mu = iv.mpf(1), iv.mpf(-0.5)
    for j in range(min(m, 8 * math.isqrt(m))):
        t *= iv.mpf(m - j) / m
        mu += t
    return lambda y: iv.exp(mu / m * y)


def true_mean(m):
    """Of exp(yT). T is uniform on each m-th of the unit interval."""
    chances = [iv.mpf(j * math.perm(m, j)) / m ** (j + 1) for j in range(m + 1)]
    return lambda y: (
        sum(p * iv.exp(y * j / m) for j, p in enumerate(chances)) * (1 - iv.exp(-y / m)) * m / y
    )


def certified(mean, bound):
    """Whether interval arithmetic shows that the error never passes the bound."""
    most = (1 / (1 - bound)).a
    cells = [(0.0, 64.0)]
    while cells:
        left, right = cells.pop()
        y = iv.mpf(left)
        falling = (1 - iv.exp(-y)) / y / mean(y) if left else 1
        if (1 - iv.exp(-iv.mpf(right)) + falling).b > most:
            if right - left < 1e-6:
                return False
            cells += [(left, (left + right) / 2), ((left + right) / 2, right)]
    return most > 1 + 1 / 64


@pytest.mark.parametrize(("before", "m"), list(itertools.pairwise(COUNTS)))
def test_the_certificate_of_gunthers_bound(before, m):
    assert certified(jensen(m), gunther(before))


def test_the_certificate_of_ten_percent():
    assert certified(true_mean(14), iv.mpf("0.1")) and not certified(true_mean(15), iv.mpf("0.1"))
    rho = Fraction(91, 100)
    exact = 1 + erlang_c(15, rho) / (15 * (1 - rho))
    assert 1 - 1 / (1 - rho**15) / exact > Fraction(1, 10)


@pytest.mark.parametrize("m", [2, 3, 8])
def test_the_ratio_of_the_waits_in_light_traffic(m):
    ratio = queues.model_wait(m, 1e-9) / queues.model_wait(m, 1e-9, "morphing")
    assert ratio == approx(m ** (m - 1) / math.factorial(m))


def test_the_certificate_covers_every_m_and_can_fail():
    assert COUNTS[0] == 3 and len(COUNTS) == 15
    # The root x lies between these, and x/(1 + x)² falls beyond 1.
    low, high = iv.mpf("1.7932821"), iv.mpf("1.7932822")
    assert (iv.exp(low) - 1 - low - low**2).b < 0 < (iv.exp(high) - 1 - high - high**2).a
    assert (low / (1 + low) ** 2).b < 0.2298366 < gunther(COUNTS[-1]).a
    assert not certified(jensen(200), iv.mpf(float(queues.worst_error(200).error) - 1e-4))
