"""Every formula against mpmath, over the whole range that the docs promise."""

import mpmath as mp
import numpy as np
import oracle
import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from morphq import queues

servers = st.one_of(
    st.integers(1, 1000),
    st.floats(1, 4),
    st.floats(0, 3).map(lambda power: 10**power),
    st.floats(3, 7).map(lambda power: 10**power),
)


@st.composite
def traffic(draw):
    """Loads on every scale that matters: light, ordinary, 1/√m from full, and almost full; and
    those at which the load or its m-th power is about to underflow."""
    m = draw(servers)
    rho = draw(
        st.one_of(
            st.floats(1e-3, 0.999),
            st.floats(-300, -1).map(lambda power: 10**power),
            st.floats(-323.3, -300).map(lambda power: 10**power),
            st.floats(-323, -300).map(lambda power: 10 ** (power / m)),
            st.floats(-9, -1).map(lambda power: 1 - 10**power),
            st.floats(0.01, 36).map(lambda beta: float(np.exp(-beta / np.sqrt(m)))),
        )
    )
    return m, rho


@pytest.fixture(autouse=True, scope="module")
def eighty_digits():
    with mp.workdps(80):
        yield


def assert_close(value, truth, m):
    tolerance = 1e-12 if m <= 1000 else 1e-9
    assert abs(mp.mpf(float(value)) - truth) <= tolerance * abs(truth) + 1e-320


@given(traffic())
@example((1e7, 1 - 4.6 / 1e7**0.5))
@example((1000, 0.27))
@example((1, 1 - 1e-9))
def test_erlang_measures(case):
    m, rho = case
    load, wait = m * mp.mpf(rho), oracle.wait(m, rho)
    assert_close(queues.erlang_b(m, rho=rho), oracle.erlang_b(m, load), m)
    assert_close(queues.erlang_c(m, rho=rho), wait * (m - load), m)
    assert_close(queues.waiting_time(m, rho=rho, service_time=2.5), 2.5 * wait, m)
    assert_close(queues.residence_time(m, rho=rho, service_time=2.5), 2.5 * (1 + wait), m)
    assert_close(queues.queue_length(m, rho=rho), load * wait, m)
    assert_close(queues.in_system(m, rho=rho), load * (1 + wait), m)
    assert_close(queues.throughput(m, rho=rho, service_time=4), load / 4, m)
    assert_close(queues.stretch(m, rho), 1 + wait, m)


@given(traffic())
def test_a_load_keeps_its_digits_next_to_capacity(case):
    m, load = case[0], case[0] * case[1]
    assert_close(queues.waiting_time(m, load=load), oracle.wait(m, mp.mpf(load) / m), m)


def test_results_at_the_edge_of_underflow():
    assert queues.morphing_error(1.5, 1e-206) == pytest.approx(-7.86822680764e-311, 1e-11, 0)
    assert queues.in_system(1e7, load=1e-320) == queues.throughput(1e7, load=1e-320) == 1e-320
    # A change of unit brings back what a faint load or utilization holds.
    faint = mp.mpf(1e-320)
    wait = queues.waiting_time(1.1, load=1e-320, service_time=1e300)
    assert_close(wait, 1e300 * oracle.wait(1.1, faint / 1.1), 1.1)
    rate = queues.throughput(1.1, rho=1e-320, service_time=1e-300)
    assert_close(rate, 1.1 * faint / 1e-300, 1.1)


@settings(max_examples=settings().max_examples * 2 // 5)
@given(servers, st.floats(-9, 6))
@example(1, -9)
def test_blocking_in_overload(m, power):
    load = m * (1 + 10**power)
    assert_close(queues.erlang_b(m, load=load), oracle.erlang_b(m, load), m)


@given(traffic())
def test_closed_form_models(case):
    m, rho = case
    big_m, big_rho = mp.mpf(m), mp.mpf(rho)
    spare = 1 - big_rho
    truths = {
        "parallel": 1 / spare,
        "fast": 1 / (m * spare),
        "morphing": 1 / (1 - big_rho**m),
        "sakasegawa": 1 + big_rho ** mp.sqrt(2 * (big_m + 1)) / (m * big_rho * spare),
    }
    if m < 56:
        truths["schwartz"] = 1 / (1 - (big_rho + 2 * mp.sqrt(m) * big_rho * spare / 15) ** m)
    for model, truth in truths.items():
        assert_close(queues.stretch(m, rho, model), truth, m)
        error = float(1 - truth / (1 + oracle.wait(m, rho)))
        assert queues.model_error(m, rho, model) == pytest.approx(error, rel=1e-9, abs=1e-12)
    assert_close(queues.morphing_factor(m, rho), spare / (1 - big_rho**m), m)


@settings(max_examples=settings().max_examples * 8 // 3)
@given(traffic().filter(lambda case: case[0] not in (1, 2)))
@example((3, 1 - 1e-9))
@example((2 + 1e-12, 1 - 1e-9))
@example((2.15, 0.38))
@example((1.85, 0.9999))
@example((1.5, 1e-206))
@example((1.6792531509808146, 10**-85.78125))
@example((1.1, 0.5))
@example((1.16, 0.5))
def test_morphing_error_and_missing_term(case):
    m, rho = case
    error = oracle.morphing_error(m, rho)
    assert_close(queues.morphing_error(m, rho), error, m)
    assert_close(queues.missing_term(m, rho), error * (1 + oracle.wait(m, rho)), m)


@given(traffic())
def test_exponent_and_base_corrections(case):
    m, rho = case
    log_q = -mp.log1p(1 / oracle.wait(m, rho))
    assert_close(queues.exponent_correction(m, rho), log_q / mp.log(rho), m)
    assert_close(queues.base_correction(m, rho), mp.exp(log_q / m), m)


@given(traffic())
def test_redux_steps(case):
    m, rho = case
    load = m * mp.mpf(rho)
    b = oracle.erlang_b(m, load)
    powers = [x**m * (x - 1) / (x**m - 1) if x != 1 else 1 / mp.mpf(m) for x in (mp.mpf(rho), load)]
    for step, truth in enumerate([*powers, b / (1 - b), b, b, oracle.erlang_c(m, rho)]):
        assert_close(queues.redux_step(m, rho, step), truth, m)


@pytest.mark.parametrize("m", [1.01, 1.5, 2 + 1e-9, 3, 15, 1000, 1e5])
def test_worst_error_is_where_the_slope_vanishes(m):
    error, rho = queues.worst_error(m)
    step = mp.mpf("1e-20")
    below, here, above = (oracle.morphing_error(m, rho + k * step) for k in (-1, 0, 1))
    true_place = rho - step * (above - below) / (2 * (above - 2 * here + below))
    assert_close(error, here, m)
    assert_close(rho, true_place, m)
    assert abs(queues.morphing_error(m, np.linspace(0, 1, 101) ** (8 / m))).max() <= abs(error)
