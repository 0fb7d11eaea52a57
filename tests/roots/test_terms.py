from fractions import Fraction

import flint
import mpmath as mp
import numpy as np
import oracle
import pytest
from figures import only_in_full
from pytest import approx

from morphq import queues, roots

POINTS = np.array([0, 0.75, 0.999, 0.3 + 0.2j, -0.8, 2 - 1j])


@pytest.mark.parametrize("m", [1, 2, 3, 8, only_in_full(33)])
def test_each_term_is_the_residue_over_the_distance_to_its_pole(m):
    coefficients = roots.erlang_polynomial(m)

    def denominator(z):
        return sum(c * z**power for power, c in enumerate(coefficients))

    with mp.workdps(60):
        for zero, terms in zip(roots.erlang_zeros(m), roots.pole_terms(m, POINTS).T, strict=True):
            pole = mp.findroot(denominator, mp.mpc(zero), solver="newton", verify=False)
            residue = -coefficients[-1] * pole**m / mp.diff(denominator, pole)
            assert terms == approx([complex(residue / (z - pole)) for z in POINTS], rel=1e-13)


@pytest.mark.parametrize("m", [1, 4, 7, 256])
def test_the_terms_add_up_to_the_stretch_and_start_with_the_fast_queue(m):
    erlang, morphing = (roots.pole_terms(m, POINTS, model) for model in ("erlang", "morphing"))
    assert erlang.sum(axis=-1) == approx([oracle.complex_stretch(m, z) for z in POINTS], rel=1e-12)
    with mp.workdps(30):
        turned = [[1 / (1 - z / root) / m for root in mp.unitroots(m)] for z in POINTS.tolist()]
    assert morphing == approx(np.array(turned, dtype=complex), rel=1e-12)
    assert morphing.sum(axis=-1) == approx(1 / (1 - POINTS**m), rel=1e-12, abs=1e-14)
    assert erlang[1, 0] == morphing[1, 0] == approx(queues.stretch(m, 0.75, "fast"))
    assert morphing[0] == approx(np.full(m, 1 / m))


def test_the_curl_of_the_morphing_chain_and_the_field_of_the_zeros():
    assert roots.pole_terms(8, 1, "morphing")[1:].sum() == approx(7 / 16)
    inside, outside = roots.pole_terms(256, [0.3 + 0.2j, -0.8])[:, 1:].sum(axis=1)
    assert (inside, outside) == approx((0.9948 - 0.0015j, -1.2505), abs=1e-4)
    assert roots.pole_terms(10**6, 0.999).sum() == approx(queues.stretch(10**6, 0.999), rel=1e-12)


def test_terms_take_any_shape_and_are_infinite_only_on_their_own_pole():
    assert roots.pole_terms(3, np.zeros((2, 4))).shape == (2, 4, 3)
    assert roots.pole_terms(3, []).shape == (0, 3)
    assert (np.isinf(roots.pole_terms(5, roots.erlang_zeros(5))) == np.eye(5)).all()
    assert abs(roots.pole_terms(3, 1.7e308 + 1.7e308j)).max() < 1e-300


@pytest.mark.parametrize(("m", "count"), [(1, 9), (2, 9), (3, 60), (4, 81), (17, 90), (64, 300)])
def test_the_series_is_the_quotient_of_the_integer_polynomials(m, count):
    *lower, leading = roots.erlang_polynomial(m)
    series = roots.stretch_series(m, count)
    assert len(series) == count and all(type(c) is Fraction for c in series)
    found = flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in series])
    product = (found * flint.fmpq_poly([*lower, leading])).coeffs()
    assert product[:count] == [*lower, *[0] * (count - m)]


def test_the_series_holds_only_up_to_the_nearest_pole():
    series = roots.stretch_series(4, 81)
    at = [
        float(sum(c * Fraction(rho) ** j for j, c in enumerate(series))) for rho in ("3/5", "3/4")
    ]
    assert (round(at[0], 4), round(at[1])) == (1.1795, 8636)
    assert float(series[79] / series[80]) == approx(-abs(roots.erlang_zeros(4)).min(), rel=1e-2)
    assert roots.stretch_series(3, 7, "morphing") == [1, 0, 0, 1, 0, 0, 1]
    assert roots.stretch_series(1000, 3) == [1, 0, 0]
    assert roots.stretch_series(4, 1) == [1]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: roots.pole_terms(4.5, 0), "m must be a whole number from 1 to 10,000,000"),
        (lambda: roots.pole_terms(4, np.nan), "z must be finite"),
        (lambda: roots.pole_terms(4, 0, "fast"), "model must be one of erlang, morphing"),
        (lambda: roots.pole_terms(10**7, np.zeros(11)), "at most 10 points .*; got 11"),
        (lambda: roots.stretch_series(1001, 3), "m must be a whole number from 1 to 1,000"),
        (lambda: roots.stretch_series(4, 0), "terms must be a whole number from 1 to 2,000"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
