import math

import flint
import mpmath as mp
import pytest

from morphq import roots

POLYNOMIALS = {
    "erlang": roots.erlang_polynomial,
    "morphing": lambda m: [-1, *[0] * (m - 1), 1],
    "exponential": lambda n: [n**k * math.perm(n, n - k) for k in range(n + 1)],
}


@pytest.mark.parametrize("family", POLYNOMIALS)
@pytest.mark.parametrize(("m", "digits"), [(1, 30), (2, 1), (3, 17), (8, 1000), (41, 120)])
def test_every_digit_matches_flints_certified_roots(family, m, digits):
    flint.ctx.prec = 4 * digits + 150
    certified = flint.fmpz_poly(POLYNOMIALS[family](m)).complex_roots()
    found = roots.precise_zeros(m, digits, family)
    assert len(found) == m
    with mp.workdps(digits + 30):
        truths = [
            mp.chop(
                mp.mpc(*(part.mid().str(digits + 30, radius=False) for part in (z.real, z.imag)))
            )
            for z, _ in certified
        ]
        truths.sort(key=lambda z: mp.arg(z) % (2 * mp.pi))
        assert [mp.nstr(z, digits) for z in found] == [mp.nstr(mp.mpc(z), digits) for z in truths]


def test_real_m_is_read_as_the_decimal_typed():
    z = roots.precise_zeros(4.1, 50)[1]
    with mp.workdps(70):
        m = mp.mpf("4.1")
        odds = m * mp.exp(m * z) * (m * z) ** -m * mp.gammainc(m, m * z)
        assert abs(1 + (1 - z) * odds) < 1e-50


@pytest.mark.full
def test_the_largest_m_meets_the_sum_and_leaves_mpmath_alone():
    zeros = roots.precise_zeros(2000, 20)
    assert mp.mp.dps == 15
    with mp.workdps(60):
        assert abs(mp.fsum(zeros[1:]) + mp.mpf(3998) / 2000) < 1e-40


@pytest.mark.parametrize(("m", "digits", "limit"), [(2001, 20, "2,000"), (8, 1001, "1,000")])
def test_the_limits(m, digits, limit):
    with pytest.raises(ValueError, match=f"from 1 to {limit}"):
        roots.precise_zeros(m, digits)
