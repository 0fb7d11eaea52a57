import tracemalloc

import ciw
import numpy as np
import pytest
from figures import only_in_full
from pytest import approx

from morphq import queues
from morphq._common.numerics import simulated_queues as _systems
from morphq._common.numerics.simulation_length import customers_needed


def ciw_starts(customers, servers, speed=1):
    """Feed Ciw the very same customers."""
    gaps = np.diff(customers.arrival, prepend=0).tolist()
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Sequential([*gaps, float("inf")])],
        service_distributions=[ciw.dists.Sequential((customers.work / speed).tolist())],
        number_of_servers=[servers],
    )
    run = ciw.Simulation(network)
    run.simulate_until_max_customers(len(gaps), method="Finish")
    return sorted(record.service_start_date for record in run.get_all_records())


@pytest.fixture
def customers():
    return _systems.Customers(*(column[:1500] for column in next(_systems.stream(3.6, seed=5))))


def test_shared_and_fast_queues_match_ciw_customer_by_customer(customers):
    assert _systems.build("erlang", 4).starts(customers) == approx(ciw_starts(customers, 4))
    assert _systems.build("fast", 4).starts(customers) == approx(ciw_starts(customers, 1, speed=4))


def test_each_parallel_lane_matches_ciw(customers):
    system = _systems.SeparateLines(4)
    starts = system.starts(customers)
    for lane in range(4):
        mine = system.lanes(customers) == lane
        in_lane = _systems.Customers(*(column[mine] for column in customers))
        assert starts[mine] == approx(ciw_starts(in_lane, 1))


@pytest.mark.parametrize("model", _systems.SYSTEMS)
def test_backlog_carries_from_block_to_block(model, customers):
    system = _systems.build(model, 4)
    halves = [_systems.Customers(*(c[part] for c in customers)) for part in np.s_[:700, 700:]]
    in_halves = np.concatenate([system.starts(half) for half in halves])
    assert (in_halves == _systems.build(model, 4).starts(customers)).all()


@pytest.mark.parametrize(
    ("m", "rho", "model"),
    [
        (10, 0.7, "erlang"),
        only_in_full(50, 0.3, "erlang"),
        only_in_full(3, 0.6, "parallel"),
        only_in_full(4, 0.7, "fast"),
    ],
)
def test_interval_covers_95_times_in_100_even_in_the_shortest_reliable_run(m, rho, model):
    exact, shortest = queues.stretch(m, rho, model), customers_needed(m, rho, model)
    runs = [queues.simulate(m, rho, model, customers=shortest, seed=seed) for seed in range(300)]
    covered = np.mean([run.ci_low <= exact <= run.ci_high for run in runs])
    # 2.6 standard errors of a share of 300 either side of 95%.
    assert 0.917 <= covered <= 0.983


def test_a_seed_fixes_the_result_and_gives_all_models_the_same_customers():
    runs = [queues.simulate(1, 0.5, model, customers=9000, seed=3) for model in _systems.SYSTEMS]
    assert runs[0] == runs[1] == runs[2] != queues.simulate(1, 0.5, customers=9000, seed=4)
    assert runs[0].reliable
    assert runs[0].warm_up > 0


def test_a_short_run_warns_and_says_how_long_it_should_be():
    with pytest.warns(RuntimeWarning, match=r"too few.*needs [\d,]+ or more"):
        assert not queues.simulate(10, 0.99, customers=10_000).reliable


def test_memory_does_not_grow_with_the_run():
    peaks = []
    for customers in (35_000, 175_000):
        tracemalloc.start()
        queues.simulate(10, 0.5, customers=customers)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()
    assert peaks[1] < 1.1 * peaks[0]


@pytest.mark.parametrize(
    "bad",
    [{"m": 2.5}, {"rho": 1}, {"rho": 0}, {"customers": 10**8 + 1}, {"seed": -1}, {"model": "x"}],
)
def test_bad_values_are_named(bad):
    with pytest.raises(ValueError, match=f"^{next(iter(bad))} must"):
        queues.simulate(**{"m": 2, "rho": 0.5, **bad})
