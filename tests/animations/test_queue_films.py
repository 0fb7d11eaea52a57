"""The morph and the race, judged by the marks that they draw."""

import numpy as np
import pytest
from artists import Stage, box_of, discs
from figures import only_in_full
from matplotlib.path import Path
from pytest import approx

from morphq import animations, queues
from morphq.animations._scenes.morph import film as morph
from morphq.animations._scenes.morph.model import Rest, rests_for, steady_run
from morphq.animations._scenes.race.model import MODELS, RaceModel

WIDE, SQUARE, TALL = (960, 540), (540, 540), (540, 960)


def frames(stage, seconds):
    """The marks by name, at each of those times."""
    for frame in stage.at_each(np.asarray(seconds) / stage.scene.seconds):
        marks = {}
        for _, mark in frame:
            marks.setdefault(mark.name, []).append(mark)
        yield marks


def outlines(mark):
    points = mark.path.vertices @ [1, 1j]
    return [part[:-1] for part in np.split(points, np.flatnonzero(np.isnan(points)) + 1)[:-1]]


def area(outline):
    x, y = outline.real, outline.imag
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def held(outline, centres):
    polygon = Path(np.column_stack([outline.real, outline.imag]))
    return int(polygon.contains_points(np.column_stack([centres.real, centres.imag])).sum())


def lanes_of(m, rho):
    return m / sum(rho**k for k in range(m))


@pytest.mark.parametrize(
    ("m", "seed", "size"),
    [
        (4, 39, WIDE),
        only_in_full(1, 0, SQUARE),
        only_in_full(2, 1, TALL),
        only_in_full(3, 5, WIDE),
        only_in_full(7, 3, SQUARE),
        only_in_full(16, 2, TALL),
    ],
)
def test_the_servers_keep_their_area_and_no_customer_appears_vanishes_or_jumps(m, seed, size):
    stage, timeline = Stage(animations.morph(m, seed=seed), size=size), morph.timeline_for(m)
    rests, edge = morph.traffic_for(m, seed).spans, stage.page.whole.right
    times = np.arange(0, rests[-1][1] - 0.01, 1 / 60)
    areas, sizes, before, busy = [], set(), None, 0
    for seconds, marks in zip(times, frames(stage, times), strict=True):
        servers, (centres, radii) = outlines(marks["servers"][0]), discs(marks.get("customers", []))
        areas.append(sum(map(area, servers)))
        sizes |= set(radii.round(6))
        for these, those in ((centres, before), (before, centres)) if seconds else ():
            on_stage = these[(these.real > 1) & (these.real < edge - 1)]
            steps = abs(on_stage[:, None] - those).min(axis=1, initial=np.inf)
            # A thirtieth of the frame's width; a walker goes a fifth as far.
            assert steps.max(initial=0) < edge / 30, seconds
        before = centres
        if any(start <= seconds <= end for start, end in rests):
            holds = [held(server, centres) for server in servers]
            assert max(holds) <= 1, seconds
            busy += sum(holds)
    assert areas == approx([areas[0]] * len(areas), rel=1e-9)
    assert len(sizes) == 1 and busy > 200
    assert timeline.start("rest_0") > 2, "they are seen at work before any number"


@pytest.mark.parametrize("m", [m if m in (1, 4, 7, 16) else only_in_full(m) for m in range(1, 17)])
def test_the_film_rests_only_where_the_lanes_are_the_model_and_they_fill_the_frame(m):
    stage, timeline = Stage(animations.morph(m)), morph.timeline_for(m)
    counts = [rest.lanes for rest in rests_for(m)]
    assert counts[0] == m and counts[-1] == 1
    assert counts[1:] == [-(-count // 2) for count in counts[:-1]]
    ends = [timeline.end(f"rest_{k}") - 0.5 for k in range(len(counts))]
    for k, marks in enumerate(frames(stage, ends)):
        servers = outlines(marks["servers"][0])
        (reading,) = [name for name in marks if name.endswith("%")]
        rho, slack = float(reading[:-1]) / 100, 0.021 if k in (0, len(counts) - 1) else 0.01
        assert len(servers) == counts[k] == approx(lanes_of(m, rho), rel=slack)
        assert [area(server) for server in servers] == approx([area(servers[0])] * counts[k])
        assert any(name.startswith(f"{round(m / counts[k], 1):g}×") for name in marks)
        assert np.nanmax(stage.line(ends[k] / timeline.seconds, "wires").real) > 55
    assert len(stage.marks(stage.scene.chapters[-2].end, "gap")) == (m > 1)
    centres, radii = discs(marks["customers"])
    assert m == 1 or centres.real.min() < 1.4 * radii[0], "the last line runs off the screen"
    assert radii[0] > 0.3


def test_the_rests_are_those_of_the_model():
    assert [f"{rest.rho:.1%}" for rest in rests_for(4)[1:-1]] == ["54.4%"]
    assert [f"{rest.rho:.1%}" for rest in rests_for(8)[1:-1]] == ["50.2%", "78.7%"]
    for m in range(3, 17):
        for lanes, rho in rests_for(m)[1:-1]:
            assert lanes / m / (1 - rho) == approx(1 / (1 - rho**m), rel=1e-6)


def test_a_rests_run_starts_in_the_steady_state_and_stays_there():
    random, rest = np.random.default_rng(0), Rest(3, 0.7)
    runs = [steady_run(rest, 0.5, 10, 14, random) for _ in range(1500)]
    moments = np.array([10, 11, 14])
    assert np.mean([run.serving(moments) for run in runs], axis=0) == approx([2.1] * 3, rel=0.03)
    waiting = np.mean([run.waiting(moments) for run in runs], axis=0)
    assert waiting == approx([3 * 0.7**2 / 0.3] * 3, rel=0.06)
    assert np.concatenate([run.left - run.started for run in runs]).mean() == approx(0.5, rel=0.02)


def test_the_lines_on_screen_are_the_runs_and_grow_as_the_model_says():
    stage, traffic, seen = Stage(animations.morph(8)), morph.traffic_for(8, 39), []
    for start, end in traffic.spans[1:]:
        times = np.linspace(start, end, 20)
        simulated = traffic.simulated.waiting(times)
        seen.append(
            np.mean([len(discs(marks.get("customers", []))[0]) for marks in frames(stage, times)])
        )
        rest = traffic.rests[len(seen)]
        if rest.lanes > 1:  # the last line is longer than the screen
            assert traffic.shown.waiting(times).mean() == approx(simulated.mean(), abs=1)
            expected = rest.lanes * rest.rho**2 / (1 - rest.rho)
            assert simulated.mean() == approx(expected, rel=0.4)
    assert seen[0] < seen[1] < seen[2]


@pytest.mark.parametrize("m", [3, 4, 16])
def test_the_rests_become_points_of_the_chart_and_the_gap_to_erlang_can_be_seen(m):
    stage, timeline = Stage(animations.morph(m)), morph.timeline_for(m)
    t = timeline.end("morphing") / timeline.seconds
    points, rho = discs(stage.marks(t, "rests"))[0], np.array([rest.rho for rest in rests_for(m)])
    for drawn, true in ((points.real, rho), (points.imag, -np.log(1 - rho**m))):
        shares = (true - true[0]) / (true[-1] - true[0])
        assert (drawn - drawn[0]) / (drawn[-1] - drawn[0]) == approx(shares, abs=1e-3)
    t, (error, _) = stage.scene.chapters[3].end, queues.worst_error(m)
    exact, low = stage.line(t, "gap")
    for name, end in (("erlang", exact), ("morphing", low)):
        curve = stage.line(t, f"magnified-{name}")
        assert np.interp(end.real, curve.real, curve.imag) == approx(end.imag, abs=1e-3)
    assert (exact - low).imag > 4
    assert f"{error:.1%} too low" in stage.words(t)


def test_the_morph_ends_on_before_and_after_with_the_same_capacity():
    before, after = (outlines(mark) for mark in Stage(animations.morph(5)).marks(1, "servers"))
    assert (len(before), len(after)) == (5, 1)
    assert sum(map(area, before)) == approx(area(after[0]))


@pytest.mark.parametrize(("m", "seed"), [(4, 19), only_in_full(9, 3)])
def test_in_the_race_the_servers_have_one_area_and_each_holds_at_most_one_customer(m, seed):
    stage, busy, sizes = Stage(animations.race(m, seed=seed)), 0, set()
    for marks in frames(stage, np.r_[0 : 12.4 : 1 / 15, 14.4 : 18 : 1 / 15]):
        systems = [outlines(mark) for mark in marks["servers"]]
        assert [len(servers) for servers in systems] == [m, m, 1]
        assert [sum(map(area, servers)) for servers in systems] == approx([area(systems[2][0])] * 3)
        crowds = [discs(marks.get(f"{model}-customers", [])) for model in MODELS]
        # They swell into sight at a card's edge.
        for card, (centres, radii) in zip(map(box_of, marks["card"]), crowds, strict=True):
            sizes |= set(
                radii[abs(centres.real - card.x0 - card.width / 2) < card.width / 2 - 1.2].round(6)
            )
        for servers, (centres, _) in zip(systems, crowds, strict=True):
            holds = [held(server, centres) for server in servers]
            assert max(holds) <= 1
            busy += sum(holds)
    assert busy > 1000
    assert len(sizes) == 1


def test_the_race_is_fair_and_settles_on_the_theory():
    race = RaceModel(4, 0.8, seed=19)
    parallel, shared, fast = race.cut.visits.values()
    assert parallel.joined == approx(shared.joined) and shared.joined == approx(fast.joined)
    work = shared.left - shared.started
    assert parallel.left - parallel.started == approx(work)
    assert 4 * (fast.left - fast.started) == approx(work)
    for model, run in race.runs.items():
        assert run.time[-1] == approx(queues.stretch(4, 0.8, model), rel=0.03)
        assert run.time[-1] - run.wait[-1] == approx(0.25 if model == "fast" else 1, rel=0.01)


@pytest.mark.parametrize(
    ("m", "rho"), [(4, 0.8), only_in_full(8, 0.8), (2, 0.5), only_in_full(16, 0.95)]
)
def test_the_race_times_one_customer_shows_idling_and_ends_on_its_title(m, rho):
    stage = Stage(animations.race(m, rho=rho))
    race, (_, timed, idling, *_) = RaceModel(m, rho, 19), stage.scene.chapters
    stays = [(visits.left - visits.joined)[race.cut.marked] for visits in race.cut.visits.values()]
    assert stays == sorted(stays, reverse=True)
    clocks = np.array([box_of(stage.marks(timed.end, f"{k}-clock")[0]).height for k in MODELS])
    assert clocks / clocks[0] == approx(np.array(stays) / stays[0])
    (marks,) = frames(stage, [race.timeline.start("stay") + 0.05])
    doors = [outlines(mark)[0].real.max() for mark in marks["servers"]]
    assert (discs(marks["marked"])[0].real < doors).all(), "in sight in all three, and not yet out"
    assert marks["marked"][0].fill != marks["erlang-customers"][0].fill, "the others are grey"

    (marks,) = frames(stage, [idling.end * stage.scene.seconds])
    separate, pool, _ = (outlines(mark) for mark in marks["servers"])
    lanes, shared = (discs(marks[f"{model}-customers"])[0] for model in MODELS[:2])
    idle = [server.mean() for server in separate if not held(server, lanes)]
    assert abs(discs(marks["idle-servers"])[0][:, None] - idle).min(axis=1).max() < 0.1
    door, size = separate[0].real.min(), discs(marks["parallel-customers"])[1].max()
    assert ((door - 1.5 * size < lanes.real) & (lanes.real < door)).any(), "someone waits"
    assert [held(server, shared) for server in pool] == [1] * m
    assert {"idle", "all busy"} <= set(marks)

    bars = [
        [box_of(stage.marks(1, f"{k}-{p}")[0]).width for p in ("wait", "service")] for k in MODELS
    ]
    exact = np.array([queues.stretch(m, rho, model) for model in MODELS])
    assert np.sum(bars, axis=1) / bars[0][1] == approx(exact)
    assert bars[2][1] == approx(bars[1][1] / m) and bars[2][0] > bars[1][0]
