"""The morph and the race, judged by the marks that they draw."""

import numpy as np
import pytest
from artists import Stage, box_of, discs
from pytest import approx

from morphq import animations, queues
from morphq._drawing.box import Box
from morphq.animations._floor import crowd_at
from morphq.animations._scenes.morph_lanes import floor_at
from morphq.animations._scenes.morph_model import MorphModel
from morphq.animations._scenes.race_model import MODELS, RaceModel


@pytest.fixture
def no_chart(monkeypatch):
    """Tests of the lanes in every frame would spend most of their time on the chart beside them."""
    monkeypatch.setattr("morphq.animations._scenes.morph.build_chart", lambda *_: lambda *_: None)


def every_frame(stage, until=1):
    """The time and the marks by name, for each frame at 30 a second."""
    times = np.linspace(0, 1, round(30 * stage.scene.seconds))
    for t, frame in zip(times, stage.at_each(times[times <= until]), strict=False):
        marks = {}
        for _, mark in frame:
            marks.setdefault(mark.name, []).append(mark)
        yield t, marks


def customers(marks):
    return discs(marks.get("customers", []) + marks.get("marked", []))


def touching(box, centres, radii):
    across = np.maximum(np.maximum(box.x0 - centres.real, centres.real - box.x1), 0)
    up = np.maximum(np.maximum(box.y0 - centres.imag, centres.imag - box.y1), 0)
    return int((np.hypot(across, up) < radii - 1e-9).sum())


@pytest.mark.parametrize(
    ("name", "m", "seed"),
    [
        ("morph", 4, 39),
        ("morph", 1, 0),
        ("morph", 2, 1),
        ("morph", 16, 2),
        ("race", 4, 19),
        ("race", 9, 3),
    ],
)
@pytest.mark.usefixtures("no_chart")
def test_a_server_holds_at_most_one_customer_and_is_dark_just_then(name, m, seed):
    stage, seen = Stage(getattr(animations, name)(m, seed=seed)), {0: 0, 1: 0}
    for t, marks in every_frame(stage):
        crowd = customers(marks)
        for state, holds in (("idle-server", 0), ("busy-server", 1)):
            for server in marks.get(state, []):
                assert touching(box_of(server), *crowd) == holds, t
                seen[holds] += 1
    assert min(seen.values()) > 100


@pytest.mark.parametrize("m", [2, 4, 11])
@pytest.mark.usefixtures("no_chart")
def test_the_lanes_agree_with_the_readouts_and_fill_the_stage_in_every_frame(m):
    stage, model = Stage(animations.morph(m)), MorphModel(m, 39)
    spans = []
    for t, marks in every_frame(stage):
        rho = model.state(t * stage.scene.seconds).rho
        n = m / sum(rho**k for k in range(m))
        assert f"{100 * rho:.1f}%" in marks
        servers = sorted(
            map(box_of, marks.get("idle-server", []) + marks.get("busy-server", [])),
            key=lambda box: -box.y0,
        )
        heights = np.array([box.height for box in servers])
        drawn = heights.sum() / heights[0]
        digits = 2 if n > 1.035 else 1
        for lanes in (n, drawn):
            assert {f"{lanes + slip:.{digits}f}" for slip in (-1e-6, 1e-6)} & set(marks)
        assert len(servers) == len(marks["lane"]) == np.ceil(drawn - 1e-9)
        assert heights[:-1] == approx(heights[0])
        assert drawn == approx(n, abs=1e-6 if n > 1.04 else 0.017)
        spans.append(servers[0].y1 - servers[-1].y0)
    assert spans == approx([spans[0]] * len(spans))
    assert len(servers) == 1
    assert len(marks[f"{m:#.3g}×"]) == 2


def test_no_customer_jumps_or_pops_even_where_services_are_shortest():
    model, before = MorphModel(16, 39), (np.empty(0), np.empty(0))
    for t in np.arange(0, model.story.seconds, 1 / 90).tolist():
        # The room that the lanes have on a wide slide.
        crowd = crowd_at(
            floor_at(Box(2, 3, 33, 19.5), model.state(t)), model.visits, model.clock(t)
        )
        now = crowd.points, crowd.radii
        for (centres, radii), (others, _) in ((now, before), (before, now)):
            for centre in centres[radii > 0.3]:
                assert abs(others - centre).min() < 1.2, t
        before = now


def test_the_film_opens_on_one_marked_customer_who_is_slow_enough_to_follow():
    stage, crossing = Stage(animations.morph()), 0
    for _, marks in every_frame(stage, until=stage.scene.chapters[0].end):
        assert "customers" not in marks
        centres, radii = customers(marks)
        crossing += bool(len(radii) and radii[0] and centres[0].real < box_of(marks["lane"][0]).x1)
    assert crossing >= 1.5 * 30
    assert len(marks["busy-server"]) == 1


def test_the_marker_is_on_the_model_and_the_gap_to_erlang_can_be_seen():
    stage, model = Stage(animations.morph()), MorphModel(4, 39)
    for t in (0.1, 0.4, 0.7, 1.0):
        rho = model.state(t * stage.scene.seconds).rho
        (marker,) = stage.centres(t, "marker")
        assert marker == approx(rho + 1j * queues.stretch(4, rho, "morphing"), rel=1e-3)
    (gap,) = [chapter.end for chapter in stage.scene.chapters if "Erlang" in chapter.caption]
    error, rho = queues.worst_error(4)
    assert model.state(gap * stage.scene.seconds).rho == approx(rho, abs=1e-4)
    assert box_of(stage.marks(gap, "gap-measure")[0]).height > 2.5
    exact, low = queues.stretch(4, rho), queues.stretch(4, rho, "morphing")
    assert {f"{exact:.3f}", f"{low:.3f}", f"{error:.1%} too low"} <= set(stage.words(gap))


def test_the_simulated_servers_are_as_busy_as_the_utilization_says():
    model, random, shares = MorphModel(4, 0), np.random.default_rng(0), []
    lanes = 4 * queues.morphing_factor(4, model._rho)
    widths = np.clip(lanes[:, None] - np.arange(4), 0, 1)
    for run in (model._simulate(widths, random) for _ in range(150)):
        for now in model.story.end["gap"] - np.arange(3):
            state, busy = model.state(now), (run.started <= now) & (now < run.left)
            shares.append(state.shares[run.line[busy]].sum() / state.lanes - state.rho)
    # The utilization has been rising, so the servers trail it a little.
    assert -0.06 < np.mean(shares) < 0.02


def test_the_race_is_fair_and_settles_on_the_theory():
    race = RaceModel(4, 0.8, seed=19)
    parallel, shared, fast = (v.only(v.joined > 0) for v in race.visits.values())
    assert parallel.joined == approx(shared.joined) and shared.joined == approx(fast.joined)
    work = shared.left - shared.started
    assert parallel.left - parallel.started == approx(work)
    assert 4 * (fast.left - fast.started) == approx(work)
    for model, run in race.runs.items():
        assert run.time[-1] == approx(queues.stretch(4, 0.8, model), rel=0.03)
        assert run.time[-1] - run.wait[-1] == approx(0.25 if model == "fast" else 1, rel=0.01)


@pytest.mark.parametrize(("m", "rho"), [(4, 0.8), (8, 0.8), (2, 0.5), (16, 0.95)])
def test_the_race_times_one_customer_in_all_three_and_ends_on_its_title(m, rho):
    stage = Stage(animations.race(m, rho=rho))
    race, (_, timed, *_) = RaceModel(m, rho, 19), stage.scene.chapters
    marked = [visits.only(visits.marked) for visits in race.visits.values()]
    assert len({round(visit.joined[0], 9) for visit in marked}) == 1
    stays = [(visit.left - visit.joined)[0] for visit in marked]
    assert stays == sorted(stays, reverse=True)
    clocks = np.array([box_of(mark).width for mark in stage.marks(timed.end, "clock")])
    assert clocks / clocks[0] == approx(np.array(stays) / stays[0])
    assert len(stage.marks((marked[0].joined[0] - 0.1) / stage.scene.seconds, "marked")) == 3
    assert discs(stage.marks(0.1, "customers"))[1].max() > (0.55 if m <= 8 else 0.35)

    bars = np.array([box_of(mark).width for mark in stage.marks(1, "time")])
    exact = np.array([queues.stretch(m, rho, model) for model in MODELS])
    assert bars / bars[1] == approx(exact / exact[1], rel=0.15)
    assert bars[0] > bars[1] > bars[2]


def test_the_idle_chapter_ends_on_an_idle_server_beside_a_queue():
    stage = Stage(animations.race())
    (end,) = [chapter.end for chapter in stage.scene.chapters if "idle" in chapter.caption]
    assert any(mark.alpha == 1 and mark.stroke for mark in stage.marks(end, "idle"))
    assert sum(box_of(slot).x1 < 20 for slot in stage.marks(end, "slot")) > 1
