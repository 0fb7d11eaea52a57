"""The race, judged by the marks that it draws."""

import functools

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, discs, parts, when
from matplotlib.path import Path
from pytest import approx

from morphq import animations, queues
from morphq._common.numerics.simulated_queues import stream

MODELS = ("parallel", "erlang", "fast")
CASES = [(4, 0.8), only_in_full(8, 0.8), only_in_full(2, 0.5), only_in_full(16, 0.95)]


@functools.cache
def screen_of(m, rho, seed=19):
    return Screen(animations.race(m, rho=rho, seed=seed))


def area(outline):
    x, y = outline.real, outline.imag
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def held(outline, centres):
    polygon = Path(np.column_stack([outline.real, outline.imag]))
    return int(polygon.contains_points(np.column_stack([centres.real, centres.imag])).sum())


def servers_in(marks, m):
    servers = parts(marks["servers"])
    assert len(servers) == 2 * m + 1
    return servers[:m], servers[m:-1], servers[-1:]


def lengths(marks, part):
    """From the one starting line."""
    (start,) = {marks[f"{model}-time"].real.min() for model in MODELS}
    return np.array([marks[f"{model}-{part}"].real.max() - start for model in MODELS])


def stays_of(m, rho):
    """The first customers' times in each system, given the same arrivals and the same work."""
    free, rows = [[0.0] * m, [0.0] * m, [0.0]], []
    for arrival, work, pick in zip(*next(stream(m * rho, 19)), strict=True):
        taken = int(pick * m), free[1].index(min(free[1])), 0
        for servers, k, speed in zip(free, taken, (1, 1, m), strict=True):
            servers[k] = max(servers[k], arrival) + work / speed
        rows.append([servers[k] - arrival for servers, k in zip(free, taken, strict=True)])
    return np.array(rows)


@pytest.mark.parametrize(("m", "seed"), [only_in_full(4, 19), only_in_full(9, 3)])
def test_the_servers_have_one_area_and_each_holds_at_most_one_customer(m, seed):
    screen, busy, sizes = screen_of(m, 0.8, seed), 0, set()
    times = np.arange(0, screen.scene.chapters[2].end, 1 / 15 / screen.scene.seconds)
    for t, strokes in zip(times, screen.strokes_at(times), strict=True):
        systems = servers_in(marks := screen.marks(t), m)
        assert [sum(map(area, servers)) for servers in systems] == approx([area(systems[2][0])] * 3)
        for model, servers in zip(MODELS, systems, strict=True):
            holds = [held(server, marks[f"{model}-customers"]) for server in servers]
            assert max(holds) <= 1
            busy += sum(holds)
        # They dwindle once they have left.
        centres, radii = discs([each for each in strokes if each.name.endswith("-customers")])
        sizes |= set(radii[centres.real < np.nanmax(marks["servers"].real)].round(6))
    assert busy > 1000
    assert len(sizes) == 1


@pytest.mark.parametrize(("m", "rho"), CASES)
def test_the_bars_time_one_customer_in_all_three_and_then_the_mean_from_that_one_on(m, rho):
    screen, stays = screen_of(m, rho), stays_of(m, rho)
    timed = screen.scene.chapters[1].end
    clocks = lengths(screen.marks(timed), "time")
    assert [*clocks] == sorted(clocks, reverse=True)
    (marked,) = np.flatnonzero(abs(stays / stays[:, :1] - clocks / clocks[0]).max(axis=1) < 1e-7)
    assert {f"{stay:.1f}" for stay in stays[marked]} <= set(screen.words(timed))

    # Some way into the run, at one of the counts for which the means are kept.
    t = when(screen.scene, "run", 0.1 + 0.8 * 7 / 17)
    (count,) = (
        int(word.replace(",", ""))
        for word in screen.words(t)
        if word[-2:].isdigit() and word[0].isdigit()
    )
    marks, exact = screen.marks(t), [queues.stretch(m, rho, model) for model in MODELS]
    unit = lengths(marks, "exact")[0] / exact[0]
    assert count > 100 and lengths(marks, "exact") / unit == approx(exact)
    assert lengths(marks, "time") / unit == approx(stays[marked:][:count].mean(axis=0))

    marks = screen.marks(screen.scene.chapters[3].end)
    assert lengths(marks, "time") == approx(lengths(marks, "exact"), rel=0.03)


@pytest.mark.parametrize(("m", "rho"), CASES)
def test_the_clocks_start_together_with_the_marked_customer_in_sight(m, rho):
    screen = screen_of(m, rho)
    marks = screen.marks(t := when(screen.scene, "stay", 0.01))
    doors = [servers[0].real.max() for servers in servers_in(marks, m)]
    assert ((marks["marked"].real > 0) & (marks["marked"].real < doors)).all()
    assert np.ptp(lengths(marks, "time")) == approx(0)
    (others,) = screen.strokes(t, "erlang-customers")
    assert others.fill != screen.page.colors.simulation, "the others are pale"


@pytest.mark.parametrize(("m", "rho"), CASES)
def test_a_separate_server_idles_beside_a_line_while_the_pool_is_busy(m, rho):
    screen = screen_of(m, rho)
    marks = screen.marks(t := screen.scene.chapters[2].end)
    (separate, pool, _), lanes = servers_in(marks, m), marks["parallel-customers"]
    idle = [server.mean() for server in separate if not held(server, lanes)]
    assert abs(marks["idle-servers"][:, None] - idle).min(axis=1).max() < 0.1
    door, size = separate[0].real.min(), discs(screen.strokes(t, "parallel-customers"))[1].max()
    assert ((door - 1.5 * size < lanes.real) & (lanes.real < door)).any(), "someone waits"
    assert [held(server, marks["erlang-customers"]) for server in pool] == [1] * m
    assert {"idle", "all busy"} <= set(screen.words(t))


@pytest.mark.parametrize(("m", "rho"), CASES)
def test_it_ends_on_the_exact_means_split_into_waiting_and_service_and_holds_them(m, rho):
    screen = screen_of(m, rho)
    for t in (1 - 2.5 / screen.scene.seconds, 1):
        marks = screen.marks(t)
        times, waits = lengths(marks, "time"), lengths(marks, "wait")
        unit = times[0] - waits[0]
        assert times / unit == approx([queues.stretch(m, rho, model) for model in MODELS])
        assert (times - waits) / unit == approx([1, 1, 1 / m])
        assert waits[2] > waits[1]
        assert marks["shared-wait"].real == approx(marks["erlang-wait"].real.max())
        assert {"waiting", "in service", f"{1 / m / (1 - rho):.2f}"} <= set(screen.words(t))
