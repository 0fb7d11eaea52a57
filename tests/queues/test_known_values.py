"""Numbers that others published, and inputs that break other calculators."""

import numpy as np
import pytest
from pytest import approx

from morphq import queues


@pytest.mark.parametrize(
    ("formula", "m", "load", "right"),
    [
        (queues.erlang_c, 144, 143, 0.9012833013712),
        (queues.erlang_c, 500, 487, 0.4464745453031),
        (queues.erlang_b, 5000, 10000, 0.5000999201277),
        (queues.erlang_b, 14.5, 10, 0.04581787357395),
    ],
)
def test_inputs_that_overflow_or_truncate_elsewhere(formula, m, load, right):
    assert formula(m, load=load) == approx(right, rel=1e-12)


def test_tiny_errors_keep_their_digits():
    assert queues.morphing_error(128, 0.01) == approx(3.03625837474869e-205, rel=1e-12, abs=0)
    assert queues.morphing_error(64, 0.05) == approx(1.18798836839658e-60, rel=1e-12, abs=0)
    assert queues.model_error(64, 1e-3, "sakasegawa") == approx(
        -(1e-3 ** (130**0.5 - 1)) / 63.936, rel=1e-12, abs=0
    )
    assert queues.exponent_correction(64, 0.05) == approx(46.0598049324234, rel=1e-13)


def test_example_1_of_gunthers_slides():
    assert round(queues.stretch(8, 0.75, "morphing"), 5) == 1.11125
    assert round(queues.stretch(8, 0.75), 5) == 1.17849


@pytest.mark.parametrize(
    ("m", "exact", "naive", "harmonic", "geometric"),
    [(2, 1.33, 1.00, 1.33, 1.33), (3, 1.16, 0.67, 1.09, 1.14), (4, 1.09, 0.50, 0.96, 1.07)],
)
def test_tables_of_gunthers_numbers_game(m, exact, naive, harmonic, geometric):
    assert round(queues.stretch(m, 0.5), 2) == exact
    for series, estimate in {"naive": naive, "harmonic": harmonic, "geometric": geometric}.items():
        assert round(2 / queues.game_divisor(m, 0.5, series), 2) == estimate


@pytest.mark.parametrize(
    ("m", "load", "length"), [(2, 1.9, 17.587), (10, 8, 1.637), (50, 45, 3.275)]
)
def test_sakasegawa_1977_table_3_3(m, load, length):
    assert queues.queue_length(m, load=load) == approx(length, abs=5e-4)


@pytest.mark.parametrize(
    ("m", "load", "blocking", "tolerance"),
    [(10, 4.4612, 0.01, 6.32e-7), (171, 139.04, 0.001, 1.17e-6), (300, 370.28, 0.2, 1.03e-5)],
)
def test_itu_erlang_b_table(m, load, blocking, tolerance):
    assert queues.erlang_b(m, load=load) == approx(blocking, abs=tolerance)


def test_worst_error_passes_ten_percent_at_15_and_stops_short_of_25():
    worst = queues.worst_error([14, 15, 64, 1e6])
    assert (100 * worst.error).round(3).tolist() == [9.918, 10.262, 16.071, 22.922]
    assert 1e7 * (1 - queues.worst_error(1e7).rho) == approx(1.7932821329, rel=1e-3)


def test_gunthers_bound_holds_with_its_thinnest_margin_near_20_000():
    m = np.geomspace(3, 1e7, 400)
    margin = queues.error_bound(m) - queues.worst_error(m).error
    assert margin.min() == approx(0.0016, abs=1e-4)
    assert 10_000 < m[margin.argmin()] < 40_000


def test_schwartzs_fitted_base_gives_his_model():
    rho = np.linspace(0, 0.99, 12)
    assert queues.stretch(4, rho, "schwartz") == approx(1 / (1 - queues.fitted_base(4, rho) ** 4))
