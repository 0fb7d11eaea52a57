"""Limits, overload, shapes and refusals. Any warning fails a test."""

import numpy as np
import pytest
from pytest import approx

from morphq import queues

OF_M_AND_RHO = [
    queues.stretch,
    queues.morphing_factor,
    queues.morphing_error,
    queues.missing_term,
    queues.exponent_correction,
    queues.base_correction,
    queues.fitted_base,
    queues.game_divisor,
]
MEASURES = [
    queues.erlang_b,
    queues.erlang_c,
    queues.waiting_time,
    queues.residence_time,
    queues.queue_length,
    queues.in_system,
    queues.throughput,
]


@pytest.mark.parametrize("model", queues.MODELS)
@pytest.mark.parametrize("m", [1, 2.5, 8, 1e7])
def test_no_load_gives_the_limit_and_overload_gives_infinity(model, m):
    idle = 1 / m if model == "fast" else 1
    assert queues.stretch(m, [0, -0.0, 1, 1.5], model).tolist() == [idle, idle, np.inf, np.inf]


def test_fourteen_servers_cannot_carry_15_9_erlangs():
    assert queues.waiting_time(14, load=15.9) == np.inf
    assert queues.erlang_c(14, load=15.9) == 1
    assert 0.2 < queues.erlang_b(14, load=15.9) < 0.3
    assert queues.throughput(14, load=15.9) == 14


@pytest.mark.parametrize("formula", OF_M_AND_RHO + MEASURES)
def test_broadcasts_and_is_never_nan_or_negative(formula):
    m = np.array([[1], [2], [2.05], [7], [1e7]])
    rho = [0, 5e-324, 1e-300, 0.5, 1 - 2**-53, 1, 1 + 2**-52, 3, 1e308]
    table = formula(m, rho=rho)
    assert table.shape == (5, 9)
    assert (table >= 0).all()
    assert np.isfinite(table[:, :5]).all()
    assert isinstance(formula(7, rho=0.5), float)
    assert formula(7, rho=0.5) == table[3, 3]
    assert formula(7, rho=[]).shape == (0,)


@pytest.mark.parametrize("formula", OF_M_AND_RHO[1:])
@pytest.mark.parametrize("m", [1, 1.5, 2, 9])
def test_values_at_full_load_are_the_limits(formula, m):
    assert formula(m, 1) == approx(formula(m, 1 - 1e-9), abs=1e-7)


def test_morphing_is_exact_for_one_and_two_servers():
    assert not queues.morphing_error([[1], [2]], np.linspace(0, 1, 9)).any()


@pytest.mark.parametrize("model", ["erlang", "parallel", "fast", "sakasegawa"])
def test_with_one_server_these_models_have_no_error_at_all(model):
    assert not queues.model_error(1, [0, 1e-20, 0.3, 0.999], model).any()


def test_schwartzs_model_is_refused_where_it_would_be_negative():
    with pytest.raises(ValueError, match=r"rho must be below 0\.66.*m = 128.*got 0\.9"):
        queues.stretch(128, [0.1, 0.9], "schwartz")


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: queues.stretch(0, 0.5), "m must be a number from 1 to 10,000,000; got 0"),
        (lambda: queues.stretch(1e7 + 1, 0.5), "got 10,000,001"),
        (lambda: queues.stretch(10**400, 0.5), "m must"),
        (lambda: queues.stretch("8", 0.5), "m must.*got '8'"),
        (lambda: queues.stretch(True, 0.5), "m must.*got True"),
        (lambda: queues.stretch(8, [0.5, -0.1]), "rho must.*at least 0; got -0.1"),
        (lambda: queues.stretch(8, np.nan), "rho must.*got nan"),
        (lambda: queues.stretch(8, 0.5j), "rho must"),
        (lambda: queues.stretch(8, 0.5, "erlnag"), "Did you mean 'erlang'"),
        (lambda: queues.erlang_c(8), "exactly one.*neither"),
        (lambda: queues.erlang_c(8, load=4, rho=0.5), "exactly one.*both"),
        (lambda: queues.waiting_time(8, rho=0.5, service_time=0), "service_time.*above 0"),
        (lambda: queues.redux_step(8, 0.5, 6), "step must be a whole number from 0 to 5"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("model", queues.MODELS)
def test_a_models_wait_is_its_time_less_its_own_service(model):
    rho, service = np.array([0, 0.6, 0.99, 1, 2]), 1 / 4 if model == "fast" else 1
    waits = queues.model_wait(4, rho, model)
    assert waits == pytest.approx(queues.stretch(4, rho, model) - service)
    assert 0 < queues.model_wait(4, 1e-20, model) < 2e-20
