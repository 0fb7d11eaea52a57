"""The film morph, judged by the marks that it draws."""

from functools import cache

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, discs, parts, when
from matplotlib.path import Path
from pytest import approx

from morphq import animations, queues
from morphq.animations._films.morph.traffic import Rest, Traffic, rests_for, steady_run

WIDE, SQUARE, TALL = (960, 540), (540, 540), (540, 960)


@cache
def screen_of(m, seed=39, size=WIDE):
    return Screen(animations.morph(m, seed=seed), size=size)


def area(outline):
    x, y = outline.real, outline.imag
    return abs(x @ np.roll(y, 1) - y @ np.roll(x, 1)) / 2


def held(outline, centres):
    polygon = Path(np.column_stack([outline.real, outline.imag]))
    return int(polygon.contains_points(np.column_stack([centres.real, centres.imag])).sum())


def lanes_of(m, rho):
    return m / sum(rho**k for k in range(m))


def spans_of(scene, m):
    """The t at which each rest starts and ends. The last lasts until the lanes move aside."""
    fusions = [f"fuse_{k}" for k in range(1, len(rests_for(m)))]
    times = [0, *(when(scene, cue, share) for cue in fusions for share in (0, 1))]
    times.append(scene.chapters[min(m, 2)].end)
    return list(zip(times[::2], times[1::2], strict=True))


def named(strokes, name):
    return [stroke for stroke in strokes if stroke.name == name]


@pytest.mark.parametrize(
    ("m", "seed", "size"),
    [
        only_in_full(4, 39, WIDE),
        only_in_full(1, 0, SQUARE),
        only_in_full(2, 1, TALL),
        only_in_full(3, 5, WIDE),
        only_in_full(7, 3, SQUARE),
        only_in_full(16, 2, TALL),
    ],
)
def test_the_servers_keep_their_area_and_no_customer_appears_vanishes_or_jumps(m, seed, size):
    screen = screen_of(m, seed, size)
    scene, edge = screen.scene, screen.page.whole.right
    rests = spans_of(scene, m)
    times = np.arange(0, rests[-1][1], 1 / 60 / scene.seconds)
    areas, sizes, before, busy = [], set(), None, 0
    for t, strokes in zip(times, screen.strokes_at(times), strict=True):
        servers = parts(named(strokes, "servers")[0].path.vertices @ [1, 1j])
        centres, radii = discs(named(strokes, "customers"))
        areas.append(sum(map(area, servers)))
        sizes |= set(radii.round(6))
        for these, those in ((centres, before), (before, centres)) if t else ():
            on_stage = these[(these.real > 1) & (these.real < edge - 1)]
            steps = abs(on_stage[:, None] - those).min(axis=1, initial=np.inf)
            # A thirtieth of the frame's width; a walker goes a fifth as far.
            assert steps.max(initial=0) < edge / 30, t
        before = centres
        if any(start <= t <= end for start, end in rests):
            holds = [held(server, centres) for server in servers]
            assert max(holds) <= 1, t
            busy += sum(holds)
    assert areas == approx([areas[0]] * len(areas), rel=1e-9)
    assert len(sizes) == 1 and busy > 200
    assert when(scene, "rest_0", 0) * scene.seconds > 2, "they are seen at work before any number"


@pytest.mark.parametrize("m", [m if m in (1, 4, 16) else only_in_full(m) for m in range(1, 17)])
def test_the_film_rests_only_where_the_lanes_are_the_model_and_they_fill_the_frame(m):
    screen, counts = screen_of(m), [rest.lanes for rest in rests_for(m)]
    assert counts[0] == m and counts[-1] == 1
    assert counts[1:] == [-(-count // 2) for count in counts[:-1]]
    for k, count in enumerate(counts):
        t = when(screen.scene, f"rest_{k}") - 0.5 / screen.scene.seconds
        marks, words = screen.marks(t), screen.words(t)
        servers, (reading,) = parts(marks["servers"]), [w for w in words if w.endswith("%")]
        rho, slack = float(reading[:-1]) / 100, 0.021 if k in (0, len(counts) - 1) else 0.01
        assert len(servers) == count == approx(lanes_of(m, rho), rel=slack)
        assert [area(server) for server in servers] == approx([area(servers[0])] * count)
        assert any(each.startswith(f"{round(m / count, 1):g}×") for each in words)
        assert np.nanmax(marks["wires"].real) > 55
    assert len(screen.scene.chapters) == (5 if m > 1 else 2)
    assert ("gap" in screen.marks(screen.scene.chapters[-2].end)) == (m > 1)
    centres, radii = discs(screen.strokes(t, "customers"))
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
    screen, seen = screen_of(8), []
    spans = np.array(spans_of(screen.scene, 8))
    seconds = spans * screen.scene.seconds
    seconds[-1, 1] = when(screen.scene, "aside", 0) * screen.scene.seconds
    traffic = Traffic(8, tuple(map(tuple, seconds)), 39)
    for span, rest in zip(spans[1:], traffic.rests[1:], strict=True):
        times = np.linspace(*span, 20)
        crowds = [screen.marks(t)["customers"] for t in times]
        seen.append(np.mean([len(crowd) for crowd in crowds]))
        if rest.lanes > 1:  # the last line is longer than the screen
            moments = times * screen.scene.seconds
            simulated = traffic.simulated.waiting(moments).mean()
            assert traffic.shown.waiting(moments).mean() == approx(simulated, abs=1)
            assert simulated == approx(rest.lanes * rest.rho**2 / (1 - rest.rho), rel=0.4)
            present = traffic.shown.waiting(moments) + traffic.shown.serving(moments)
            assert (np.array([len(crowd) for crowd in crowds]) >= present).all()
    assert seen[0] < seen[1] < seen[2]


@pytest.mark.parametrize("m", [only_in_full(3), 4, 16])
def test_the_rests_become_points_of_the_chart_and_the_gap_to_erlang_can_be_seen(m):
    screen, rho = screen_of(m), np.array([rest.rho for rest in rests_for(m)])
    assert screen.marks(when(screen.scene, "aside"))["rests"] == approx(rho + 1j / (1 - rho**m))
    t, (error, worst) = screen.scene.chapters[3].end, queues.worst_error(m)
    marks = screen.marks(t)
    times = np.array([queues.stretch(m, worst), 1 / (1 - worst**m)])
    assert marks["gap"] == approx(worst + 1j * times)
    for name, time in zip(("erlang", "morphing"), times, strict=True):
        assert np.interp(worst, marks[name].real, marks[name].imag) == approx(time, rel=1e-4)
    assert np.ptp(screen.strokes(t, "gap")[0].path.vertices[:, 1]) > 4
    assert f"{error:.1%} too low" in screen.words(t)
    assert len(parts(marks["servers"])) == m and "erlang-customers" in marks


@pytest.mark.parametrize("cue", ["rewind", "again"])
def test_the_lanes_stay_beside_the_chart_and_follow_its_point(cue):
    screen = screen_of(4)
    for share, count in ((0.001, 1), (0.5, 2), (0.99, 4)):
        marks = screen.marks(when(screen.scene, cue, share if cue == "rewind" else 1 - share))
        (point,) = marks["now"]
        assert len(parts(marks["servers"])) == count == approx(lanes_of(4, point.real), rel=0.021)
        assert point.imag == approx(1 / (1 - point.real**4))


def test_an_upright_page_has_the_chart_from_the_start():
    screen = screen_of(4, size=TALL)
    for chapter, rest in zip(screen.scene.chapters, rests_for(4), strict=False):
        assert screen.marks(chapter.end)["now"].real == approx([rest.rho])
    assert "now" not in screen_of(4).marks(0.1)


@pytest.mark.parametrize("m", [4, only_in_full(5)])
def test_the_morph_ends_on_before_and_after_with_the_same_capacity(m):
    after, *before = parts(screen_of(m).marks(1)["servers"])
    assert len(before) == m
    assert sum(map(area, before)) == approx(area(after))
