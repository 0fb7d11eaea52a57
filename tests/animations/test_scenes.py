import layout
import numpy as np
import pytest
from artists import Stage
from pytest import approx

from morphq import animations, queues, roots, viz
from morphq._drawing.palette import LIGHT
from morphq.animations._plane_view import plane_and_panel
from morphq.animations._scenes import szego, zeros
from morphq.gallery._items import SCENES

SMALL = (320, 180)
EXTREMES = [
    ("morph", 1),
    ("morph", 16),
    ("race", 1),
    ("race", 16),
    ("landscape", 2),
    ("landscape", 16),
    ("poles", 3),
    ("poles", 16),
    ("conformal", 8),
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
    assert (forward.frame(0.985, size=SMALL) == frames[-1]).all()
    assert (forward.frame(0.015, size=SMALL) == frames[0]).all()


def faults_of(scene, theme, size, **settings):
    """At each chapter's end, and at a few moments within."""
    stage, found, seen = Stage(scene, theme, size, **settings), [], {}
    for start, end, _ in scene.chapters:
        for t in (start + 0.4 * (end - start), end):
            moving = stage.texts(t)
            # The rest of the text is scenery, which is the same for long stretches.
            if (scenery := str(stage.pens[-1].scenery)) not in seen:
                seen[scenery] = layout.rendered(stage.figure)
            faults = layout.faults(stage.figure, theme, moving, seen[scenery])
            found += [f"{t:.2f} {fault}" for fault in faults]
    return found


@pytest.mark.parametrize(("name", "m"), [*((name, None) for name in SCENES), *EXTREMES])
def test_text_is_whole_apart_and_large_enough(name, m):
    scene = SCENES[name]() if m is None else SCENES[name](m)
    looks = [("light", (960, 540)), ("dark", (540, 540))]
    looks += [("dark", (720, 540)), ("paper", (960, 540)), ("light", (540, 960))] * (m is None)
    assert not "; ".join(
        f"{size} {f}" for theme, size in looks for f in faults_of(scene, theme, size)
    )


@pytest.mark.parametrize(("name", "m"), [("morph", 16), *(("poles", m) for m in (8, 9, 11, 12))])
def test_no_chapter_ends_with_a_label_half_faded(name, m):
    stage = Stage(SCENES[name](m))
    for chapter in stage.scene.chapters:
        assert {mark.alpha for _, mark in stage.at(chapter.end) if mark.font_size} == {1}


@pytest.mark.parametrize("name", SCENES)
def test_longer_words_fit(name):
    found = faults_of(SCENES[name](), "light", (960, 540), words=layout.longer_words())
    assert not "; ".join(found)


def test_a_seed_changes_the_customers_and_a_theme_is_remembered():
    with viz.theme("dark", size=SMALL):
        first, second = animations.morph(seed=1), animations.morph(seed=2)
    assert first.frame(0.9).shape == (180, 320, 3)
    assert first.frame(0.9)[0, 0].max() < 40
    assert (first.frame(0.9) != second.frame(0.9)).any()


def plane_of(stage, module, story, largest, now):
    """The film's view of the plane at that time."""
    return module.view_at(story, largest, plane_and_panel(stage.page)[0], now)


def test_zeros_are_solved_at_a_real_m_in_each_frame():
    stage, story = Stage(animations.zeros()), zeros.story_to(256)
    assert [zeros.servers_at(story, 256, end) for end in story.end.values()] == [1, 4, 10, 256, 256]
    for now in (0, 5, 10, 15):
        m, t = zeros.servers_at(story, 256, now), now / story.seconds
        view = plane_of(stage, zeros, story, 256, now)
        assert stage.centres(t, "erlang-zeros", view) == approx(roots.erlang_zeros(m))
        assert abs(stage.centres(t, "morphing-zeros", view) ** m - 1).max() < 1e-9
        assert m % 1 or not now
    assert any("between whole numbers" in words for words in stage.words(5 / story.seconds))


def test_the_zeros_film_ends_in_the_corner_that_its_caption_names():
    stage, story = Stage(animations.zeros()), zeros.story_to(256)
    view = plane_of(stage, zeros, story, 256, story.seconds)
    left, right, bottom, top = view.window
    assert 0.3 < left < 1 < right and bottom < 0 < top < 0.5
    every = roots.erlang_zeros(256)
    ends = stage.in_data(stage.marks(1, "gap")[0].path.vertices, view)
    assert abs(ends[1] - ends[0]) == approx(roots.szego_distance(every).max(), rel=1e-3)
    assert abs(stage.centres(1, "erlang-zeros", view)[:, None] - every).min(axis=1).max() < 1e-9


def test_a_trail_is_the_true_path_from_the_birthplace():
    stage, story = Stage(animations.zeros(8)), zeros.story_to(8)
    view = plane_of(stage, zeros, story, 8, story.seconds)
    trail = stage.in_data(stage.marks(1, "trails")[0].path.vertices, view)
    first = trail[np.isfinite(trail).argmax() :]
    first = first[: np.isnan(first).argmax()]
    assert first[[0, -1]] == approx([-1, roots.erlang_zeros(8)[1]])
    assert abs(first - roots.erlang_zeros(4)[1]).min() < 1e-9


@pytest.mark.parametrize("m", [3, 8, 64])
def test_the_corrected_curve_comes_from_the_moving_zeros_and_only_rises(m):
    stage, curves = Stage(animations.correction(m)), []
    for t in np.linspace(0, 1, 15):
        curve = stage.in_data(stage.marks(t, "shortfall")[0].path.vertices, axes=1)
        curve, zeros = curve[: len(curve) // 2], stage.centres(t, "zeros")
        rho = curve.real
        # Each colour is a model's or the ink's, and never a mixture.
        assert {mark.fill for mark in stage.marks(t, "zeros")} <= {
            LIGHT.morphing,
            LIGHT.ink,
            LIGHT.erlang,
        }
        assert curve.imag == approx(1 + np.prod(rho[:, None] / abs(rho[:, None] - zeros), axis=1))
        curves.append(curve.imag)
    assert curves[0] == approx(queues.stretch(m, rho, "morphing"))
    assert curves[-1] == approx(queues.stretch(m, rho))
    assert (np.diff(curves, axis=0) > -1e-12).all()
    assert any("interpolation" in words for words in stage.words(0.5))
    (probe,) = stage.centres(1, "probe", axes=1)
    exact = f"{queues.stretch(m, probe.real):.4f}"
    assert [stage.words(t).count(exact) for t in (0, 0.5, 1)] == [1, 1, 2]


def test_szego_shows_the_zeros_unscaled_then_scaled_then_erlangs_and_names_each_as_it_comes():
    stage, story = Stage(animations.szego(60)), szego.the_story()

    def drawn(now, name, **options):
        view = plane_of(stage, szego, story, 60, now)
        return stage.centres(now / story.seconds, name, view, **options)

    for now in (2, 5):
        n, divisor = szego.degree_at(story, 60, now)
        assert divisor == szego.degree_at(story, 60, 0)[1]
        assert drawn(now, "exponential-zeros", corners=5) * divisor == approx(
            n * roots.exponential_zeros(n)
        )
    for now in (16, 18, 22):
        assert drawn(now, "erlang-zeros") == approx(
            roots.erlang_zeros(szego.servers_at(story, 60, now))
        )
    assert len(drawn(16, "erlang-zeros")) < 10 < len(drawn(22, "erlang-zeros")) == 60
    assert drawn(22, "exponential-zeros", corners=5) == approx(roots.exponential_zeros(60))
    curve = stage.in_data(
        stage.marks(1, "szego-curve")[0].path.vertices, plane_of(stage, szego, story, 60, 22)
    )
    assert roots.szego_distance(curve).max() < 1e-9
    for chapter in stage.scene.chapters:
        for mark, name in (("szego-curve", "Szegő curve"), ("erlang-zeros", "Erlang’s zeros")):
            assert bool(stage.marks(chapter.end, mark)) == (name in stage.words(chapter.end))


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
        (lambda: animations.morph().save("a.mp4", at=0.5), r"\.png, \.pdf, \.svg, .* for a still"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
