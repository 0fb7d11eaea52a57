import numpy as np
import pytest
from artists import Stage
from pytest import approx

from morphq import animations, queues
from morphq._drawing.box import Box
from morphq.animations._customers import STEP, TRAVEL, customer_points
from morphq.animations._scenes.morph import floor_at, with_closed_lanes
from morphq.animations._scenes.morph_model import MorphModel

TIMES = np.linspace(0, 1, 121).tolist()


@pytest.fixture(scope="module", params=range(1, 17))
def model(request):
    return MorphModel(request.param, seed=request.param)


def test_lanes_follow_the_formula_and_capacity_is_constant(model):
    states = [model.state(t) for t in TIMES]
    for state in states:
        n = model.m / sum(state.rho**k for k in range(model.m))
        assert state.lanes == approx(n, abs=1e-9 if n >= 1.045 else 0.016)
        assert len(state.speeds) == np.ceil(state.lanes)
        assert state.speeds.sum() == approx(model.m)
        assert model.line_speeds(np.array([state.lanes])).sum() == approx(model.m)
    assert (np.diff([state.rho for state in states]) >= 0).all()
    assert states[0].speeds.tolist() == [1] * model.m
    assert states[-1].speeds.tolist() == [model.m]


def test_every_merge_lasts_long_enough_to_be_seen(model):
    counts = np.bincount([len(model.state(t).speeds) for t in TIMES])[1:]
    assert (counts / len(TIMES) * model.seconds > 0.9).all()


def test_customers_are_conserved(model):
    visits = model.visits
    first, last = visits.continues < 0, ~visits.moves_on
    assert (
        sorted(visits.customer[first]) == sorted(visits.customer[last]) == list(range(first.sum()))
    )
    before = visits.continues[~first]
    assert (visits.customer[before] == visits.customer[~first]).all()
    assert (visits.left[before] == visits.joined[~first]).all()
    for state in map(model.state, TIMES):
        inside = visits.present(state.now)
        arrived, gone = (first & (visits.joined <= state.now)), (last & (visits.left <= state.now))
        assert len(set(visits.customer[inside])) == inside.sum() == arrived.sum() - gone.sum()
        assert (visits.line[inside] < len(state.speeds)).all()
        # Each line serves exactly one, unless it is empty.
        serving = np.bincount(
            visits.line[inside & (visits.started <= state.now)], minlength=model.m
        )
        assert (serving == (np.bincount(visits.line[inside], minlength=model.m) > 0)).all()


def test_the_servers_are_busy_for_the_share_of_time_that_the_load_says():
    shares = []
    for seed in range(60):
        model = MorphModel(4, seed)
        for state in map(model.state, np.linspace(0.25, 0.55, 12).tolist()):
            busy = model.visits.busy(state.now, 4, 1e-9)
            shares.append(busy @ model.line_speeds(np.array([state.lanes]))[0] / 4 - state.rho)
    # The load is rising, so the servers trail it a little.
    assert -0.06 < np.mean(shares) < 0.02


@pytest.mark.parametrize("m", [4, 16])
def test_no_customer_jumps_or_pops(m):
    model, previous = MorphModel(m, seed=39), {}
    assert model.visits.moves_on.any()
    for state in map(model.state, np.linspace(0, 1, 100 * model.seconds).tolist()):
        floor = with_closed_lanes(floor_at(Box(0, 0, 32, 19), m, state)[0], m)
        times = state.now, STEP * model.clock_rate, TRAVEL * model.clock_rate
        who, places, sizes = customer_points(floor, model.visits, *times)
        current = {c: (z, size) for c, z, size in zip(who, places, sizes, strict=True)}
        assert set(model.visits.customer[model.visits.present(state.now)]) <= set(current)
        for customer in current.keys() | previous.keys():
            place, size = current.get(customer) or (previous[customer][0], 0)
            old_place, old_size = previous.get(customer, (place, 0))
            assert abs(place - old_place) < 0.8
            assert abs(size - old_size) < 0.3
        previous = current


def test_the_frame_shows_the_state():
    stage, model = Stage(animations.morph(4, seed=39)), MorphModel(4, 39)
    areas = []
    for t in (0.1, 0.4, 0.7, 1.0):
        state = model.state(t)
        (marker,) = stage.centres(t, "marker")
        assert marker == approx(state.rho + 1j * queues.stretch(4, state.rho, "morphing"))
        areas.append(
            sum(np.ptp(mark.path.vertices[:, 0]) ** 2 for mark in stage.marks(t, "server"))
        )
        written = {name for name, _, _ in stage.texts(t)}
        assert {f"{state.rho:.3f}", f"{state.factor:.3f}", f"{state.lanes:.1f}"} <= written
    assert areas == approx([areas[0]] * 4)
    assert "4.0×" in written
    assert any(name.startswith("+") for name in written)
