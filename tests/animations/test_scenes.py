import layout
import numpy as np
import pytest
from artists import Stage
from pytest import approx

from morphq import animations, queues, roots, viz
from morphq.animations._scenes.race_model import MODELS, RaceModel
from morphq.animations._scenes.szego import view_at
from morphq.animations._scenes.zeros import Pace
from morphq.gallery._items import SCENES

SMALL = (320, 180)
EXTREMES = [
    ("morph", 1),
    ("morph", 16),
    ("race", 6),
    ("race", 16),
    ("correction", 2),
    ("correction", 256),
    ("zeros", 100_000),
    ("szego", 1000),
]


@pytest.mark.parametrize("name", SCENES)
def test_a_frame_depends_only_on_its_time(name):
    times = [0, 0.3, 0.55, 0.8, 1]
    forward, backward = SCENES[name](), SCENES[name]()
    frames = [forward.frame(t, size=SMALL) for t in times]
    for t, frame in zip(times[::-1], frames[::-1], strict=True):
        assert (backward.frame(t, size=SMALL) == frame).all()
    assert (frames[0] != frames[2]).any()
    # The first and last frames are held.
    assert (forward.frame(0.98, size=SMALL) == frames[-1]).all()
    assert (forward.frame(0.015, size=SMALL) == frames[0]).all()


@pytest.mark.parametrize(("name", "m"), [*((name, None) for name in SCENES), *EXTREMES])
def test_text_is_whole_apart_and_large_enough(name, m):
    scene = SCENES[name]() if m is None else SCENES[name](m)
    for theme, size in [
        ("light", (960, 540)),
        ("dark", (720, 540)),
        ("light", (540, 540)),
        ("paper", (960, 540)),
    ]:
        stage = Stage(scene, theme, size)
        still = layout.drawn_texts(stage.figure)
        for t in np.linspace(0, 1, 14):
            assert layout.faults(stage.figure, theme, still + stage.texts(t)) == [], (size, t)


def test_a_seed_changes_the_customers_and_a_theme_is_remembered():
    with viz.theme("dark", size=SMALL):
        first, second = animations.morph(seed=1), animations.morph(seed=2)
    assert first.frame(0.9).shape == (180, 320, 3)
    assert first.frame(0.9)[0, 0].max() < 40
    assert (first.frame(0.9) != second.frame(0.9)).any()


def test_zeros_are_solved_at_a_real_m_in_each_frame():
    stage, pace = Stage(animations.zeros()), Pace(256)
    assert (pace.servers(0), pace.servers(1)) == (1, 256)
    for t in (0, 0.25, 0.5, 0.8, 1):
        m = pace.servers(t)
        assert stage.centres(t, "erlang-zeros") == approx(roots.erlang_zeros(m))
        assert stage.centres(t, "morphing-zeros") == approx(roots.morphing_zeros(m))
    assert pace.servers(0.25) % 1
    births = np.array([pace.time_of(m) for m in (2, 4, 6, 8, 10)]) * 18
    assert np.diff(births).min() > 0.8


def test_a_trail_is_the_true_path_from_the_birthplace():
    stage = Stage(animations.zeros(8))
    trail = stage.in_data(stage.marks(1, "trails")[0].path.vertices)
    first = trail[np.isfinite(trail).argmax() :]
    first = first[: np.isnan(first).argmax()]
    assert first[[0, -1]] == approx([-1, roots.erlang_zeros(8)[1]])
    assert abs(first - roots.erlang_zeros(4)[1]).min() < 1e-9


@pytest.mark.parametrize("m", [3, 8, 64])
def test_the_corrected_curve_comes_from_the_moving_zeros_and_only_rises(m):
    stage, curves = Stage(animations.correction(m)), []
    for t in np.linspace(0, 1, 15):
        curve = stage.in_data(stage.marks(t, "curve")[0].path.vertices, axes=1)
        rho, zeros = curve.real, stage.centres(t, "zeros")
        assert curve.imag == approx(1 + np.prod(rho[:, None] / abs(rho[:, None] - zeros), axis=1))
        curves.append(curve.imag)
    assert curves[0] == approx(queues.stretch(m, rho, "morphing"))
    assert curves[-1] == approx(queues.stretch(m, rho))
    assert (np.diff(curves, axis=0) > -1e-12).all()
    assert any("interpolation" in words for words, _, _ in stage.texts(0.5))


def test_szego_shows_the_zeros_unscaled_then_scaled_then_erlangs():
    stage = Stage(animations.szego(60))
    for t in (0.1, 0.3):
        n, divisor = view_at(t, 60)
        assert divisor == view_at(0, 60)[1]
        assert stage.centres(t, "exponential-zeros", corners=5) * divisor == approx(
            n * roots.exponential_zeros(n)
        )
        assert not stage.marks(t, "szego-curve") + stage.marks(t, "erlang-zeros")
    assert stage.centres(1, "exponential-zeros", corners=5) == approx(roots.exponential_zeros(60))
    assert stage.centres(1, "erlang-zeros") == approx(roots.erlang_zeros(60))
    assert (
        roots.szego_distance(stage.in_data(stage.marks(1, "szego-curve")[0].path.vertices)).max()
        < 1e-9
    )


def test_the_race_is_fair_and_settles_on_the_theory():
    race = RaceModel(4, 0.8, seed=19)
    parallel, shared, fast = (race.runs[model].visits for model in MODELS)
    assert (parallel.joined == shared.joined).all() and (shared.joined == fast.joined).all()
    work = shared.left - shared.started
    assert parallel.left - parallel.started == approx(work)
    assert 4 * (fast.left - fast.started) == approx(work)
    for model, run in race.runs.items():
        assert run.mean[-1] == approx(queues.stretch(4, 0.8, model), rel=0.03)
        assert race.now(1) >= run.time[-1] * (1 - 1e-12)

    def wasted(visits, now):
        return visits.waiting(now, 4).any() and visits.busy(now, 4, 1e-9).min() == 0

    moments = [race.now(t) for t in np.linspace(0.15, 0.45, 50)]
    assert np.mean([wasted(parallel, now) for now in moments]) > 0.5
    assert not any(wasted(shared, now) for now in moments)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: animations.Scene(3), "stage must be a function"),
        (lambda: animations.Scene(lambda _: None).frame(0), "must return its function update"),
        (lambda: animations.Scene(lambda _: lambda t: None).frame(0), "must return the artists"),
        (lambda: animations.Scene(lambda _: lambda t: [[]]).frame(0), "must return the artists"),
        (
            lambda: animations.Scene(lambda _: lambda t: None if t else []).save("a.gif"),
            r"update\(t\) must return the artists that move.*got None",
        ),
        (lambda: animations.morph(17), "m must be a whole number from 1 to 16; got 17"),
        (lambda: animations.race(rho=1), "rho must be a number from 0.05 to 0.95"),
        (lambda: animations.morph().frame(1.5), "t must be a number from 0 to 1"),
        (lambda: animations.morph().save("a.mp4", seconds=601), "at most 600; got 601"),
        (lambda: animations.morph().save("a.mp4", fps=61), "from 1 to 60"),
        (lambda: animations.morph().save("a.gif", fps=51), "from 1 to 50"),
        (lambda: animations.morph().save("a.mp4", size=(3842, 2160)), "to 3,840"),
        (lambda: animations.morph().save("a.mp4", size=(641, 360)), "even sides"),
        (lambda: animations.morph().save("a.avi"), r"\.mp4, \.webm, \.gif, \.webp, or in /"),
        (lambda: animations.morph().save("a.mp4", at=0.5), r"\.png, \.pdf, \.svg for a still"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
