import re

import layout
import numpy as np
import pytest
from artists import Stage, discs, in_plane, named
from figures import only_in_full
from pytest import approx

from morphq import animations, queues, roots, viz
from morphq.animations._plane_view import plane_room
from morphq.animations._scenes import correction, szego, zeros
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
    # The last frame is held, and something moves in the first second.
    assert (forward.frame(0.995, size=SMALL) == frames[-1]).all()
    assert (forward.frame(0.6 / forward.seconds, size=SMALL) != frames[0]).any(axis=2).sum() > 30


def faults_of(scene, theme, size, **settings):
    """At each chapter's end, and at a few moments within."""
    stage, found = Stage(scene, theme, size, **settings), []
    title = layout.rendered(stage.figure)
    for start, end, _ in scene.chapters:
        for t in (start + 0.4 * (end - start), end):
            faults = layout.faults(stage.figure, theme, stage.texts(t), title)
            found += [f"{t:.2f} {fault}" for fault in faults]
    return found


@pytest.mark.parametrize(
    ("theme", "size"),
    [
        ("light", (960, 540)),
        only_in_full("dark", (540, 540)),
        only_in_full("dark", (720, 540)),
        only_in_full("paper", (960, 540)),
        only_in_full("light", (540, 960)),
    ],
)
@pytest.mark.parametrize("name", SCENES)
def test_text_is_whole_apart_and_large_enough(name, theme, size):
    assert not "; ".join(faults_of(SCENES[name](), theme, size))


@pytest.mark.parametrize(("theme", "size"), [("light", (960, 540)), ("dark", (540, 540))])
@pytest.mark.parametrize(("name", "m"), EXTREMES)
@pytest.mark.full
def test_so_it_is_at_the_ends_of_each_range(name, m, theme, size):
    assert not "; ".join(faults_of(SCENES[name](m), theme, size))


@pytest.mark.parametrize("theme", ["light", only_in_full("dark")])
@pytest.mark.parametrize("name", SCENES)
def test_moving_text_stands_out_from_what_is_behind_it(name, theme):
    stage = Stage(SCENES[name](), theme, (640, 360))
    times = [t for start, end, _ in stage.scene.chapters for t in np.linspace(start, end, 4)[1:]]
    assert not "; ".join(f"{t:.2f} {words!r}" for t in times for words in stage.hard_to_read(t))


def test_the_check_of_contrast_sees_faint_moving_text():
    with pytest.warns(UserWarning, match="hard to read"):
        stage = Stage(animations.zeros(8), size=(640, 360), colors={"muted": "#aaaaaa"})
    assert "0" in stage.hard_to_read(0.5)


@pytest.mark.parametrize(
    ("name", "m"), [*((name, None) for name in SCENES), *(only_in_full(*case) for case in EXTREMES)]
)
def test_captions_are_short_and_no_chapter_ends_with_a_label_half_faded(name, m):
    stage = Stage(SCENES[name]() if m is None else SCENES[name](m))
    assert len(stage.scene.title.split()) <= 9
    for chapter in stage.scene.chapters:
        assert len(chapter.caption.split()) <= 10
        assert {mark.alpha for _, mark in stage.at(chapter.end) if mark.font_size} == {1}


# The landscape has more words and smaller ones, round a picture that fills the frame.
@pytest.mark.parametrize("name", [name for name in SCENES if name != "landscape"])
def test_a_frame_has_few_words_large_enough_for_the_back_row_and_two_changing_numbers(name):
    stage, before = Stage(SCENES[name](), captions=False), set()
    height = 72 * stage.figure.get_figheight()
    for frame in stage.at_each(np.linspace(0, 1, round(4 * stage.scene.seconds))):
        texts = [mark for _, mark in frame if mark.font_size]
        assert min((mark.font_size for mark in texts), default=height) >= 0.033 * height
        shown = " ".join(re.sub(r"\$.*\$", "", mark.name) for mark in texts if mark.alpha > 0.5)
        assert len(re.findall(r"[^\W\d]{2,}[’\w]*", shown)) <= 10, shown
        # What fades in is new, but has not changed.
        numbers = {mark.name for mark in texts if re.search(r"\d", mark.name)}
        steady = {mark.name for mark in texts if mark.alpha == 1}
        assert not before or len(numbers & steady - before) <= 2
        before = numbers


@pytest.mark.parametrize("name", SCENES)
@pytest.mark.full
def test_longer_words_fit(name):
    found = faults_of(SCENES[name](), "light", (960, 540), words=layout.longer_words())
    assert not "; ".join(found)


def test_a_seed_changes_the_customers_and_a_theme_is_remembered():
    with viz.theme("dark", size=SMALL):
        first, second = animations.morph(seed=1), animations.morph(seed=2)
    assert first.frame(0.9).shape == (180, 320, 3)
    assert first.frame(0.9)[0, 0].max() < 40
    assert (first.frame(0.3) != second.frame(0.3)).any()


def test_zeros_are_solved_at_a_real_m_in_each_frame_and_glide_when_the_caption_says_so():
    stage, timeline = Stage(animations.zeros()), zeros.timeline_to(256)
    ends = [timeline.at(chapter.end * timeline.seconds) for chapter in stage.scene.chapters]
    assert [zeros.servers_at(end, 256) for end in ends] == [1, 4, 10, 256, 256]
    for seconds in (0, 5, 10, 15):
        now, t = timeline.at(seconds), seconds / timeline.seconds
        m, view = zeros.servers_at(now, 256), zeros.view_at(now, 256, plane_room(stage.page))
        assert stage.centres(t, "erlang-zeros", view) == approx(roots.erlang_zeros(m))
        assert abs(stage.centres(t, "morphing-zeros", view) ** m - 1).max() < 1e-9
        assert m % 1 or not seconds
    start, _, caption = stage.scene.chapters[1]
    soon = zeros.servers_at(timeline.at(start * timeline.seconds + 1.2), 256)
    assert "glide" in caption and soon > 2


def test_the_zeros_film_ends_in_the_corner_that_its_caption_names():
    stage, timeline = Stage(animations.zeros()), zeros.timeline_to(256)
    view = zeros.view_at(timeline.at(timeline.seconds), 256, plane_room(stage.page))
    left, right, bottom, top = view.window(view.box)
    assert -0.1 < left < 1 < right and bottom < 0 < top < 0.5
    every, ends = roots.erlang_zeros(256), in_plane(stage.line(1, "gap"), view)
    assert abs(ends[1] - ends[0]) == approx(roots.szego_distance(every).max(), rel=1e-3)
    assert abs(stage.centres(1, "erlang-zeros", view)[:, None] - every).min(axis=1).max() < 1e-9


@pytest.mark.parametrize(("name", "chapter"), [("zeros", 5), ("conformal", 3), ("conformal", 5)])
def test_a_zoom_runs_off_the_frame_and_the_title_and_caption_stay_clear(name, chapter):
    scene, size = SCENES[name](), (960, 540)
    zoomed, first = (
        scene.frame(scene.chapters[chapter - 1].end, size=size),
        scene.frame(0, size=size),
    )
    assert (zoomed[-1] < 250).any() and ((zoomed[0] < 250).any() or (zoomed[:, 0] < 250).any())
    stage = Stage(scene)
    x0, y0, x1, y1 = named(stage.figure, "title")[0].get_window_extent().extents.astype(int)
    assert (zoomed[540 - y1 : 540 - y0, x0:x1] == first[540 - y1 : 540 - y0, x0:x1]).all()
    assert [mark.name for _, mark in stage.at(1)][:2] == ["plate", scene.chapters[-1].caption]


def test_a_trail_is_the_true_path_from_the_birthplace():
    stage, timeline = Stage(animations.zeros(8)), zeros.timeline_to(8)
    view = zeros.view_at(timeline.at(timeline.seconds), 8, plane_room(stage.page))
    trail = in_plane(stage.line(1, "trails"), view)
    first = trail[np.isfinite(trail).argmax() :]
    first = first[: np.isnan(first).argmax()]
    assert first[[0, -1]] == approx([-1, roots.erlang_zeros(8)[1]])
    assert abs(first - roots.erlang_zeros(4)[1]).min() < 1e-9


@pytest.mark.parametrize("m", [3, 8, 32])
def test_the_gap_comes_from_the_moving_zeros_and_only_closes(m):
    stage, gaps = Stage(animations.correction(m)), []
    circle, level = stage.line(0, "unit-circle"), stage.line(0, "erlang")
    centre = complex(circle[circle.imag.argmax()].real, circle[0].imag)
    first, timeline = stage.scene.chapters[0], correction.timeline_for(m)
    for t in np.linspace(*timeline.span("slide"), 12) / timeline.seconds:
        moving = (discs(stage.marks(t, "zeros"))[0] - centre) / (circle[0] - centre)
        curve = stage.line(t, "curve") - level[0]
        rho = curve.real / abs(level[1] - level[0])
        stretch = 1 + np.prod(rho[:, None] / abs(rho[:, None] - moving), axis=1)
        gaps.append(1 - stretch / queues.stretch(m, rho))
        if len(gaps) == 1:
            ems = curve.imag.min() / gaps[0].max()
        assert curve.imag == approx(ems * gaps[-1], abs=1e-4)
        marks = [mark.name for _, mark in stage.at(t)]
        assert f"{abs(gaps[-1].max()):.1%}" in marks or gaps[-1].max() < 1e-7
    assert -ems * gaps[0].max() > 0.5 * stage.page.body.height
    assert gaps[0] == approx(queues.morphing_error(m, rho), abs=1e-7)
    assert f"{queues.worst_error(m).error:.1%}" in stage.words(first.end)
    assert moving == approx(roots.erlang_zeros(m)) and gaps[-1] == approx(0 * rho, abs=1e-7)
    assert (np.diff(gaps, axis=0) < 1e-7).all()


def test_szego_shows_the_zeros_unscaled_then_scaled_then_erlangs_and_names_each_as_it_comes():
    stage, timeline = Stage(animations.szego(60)), szego.the_timeline()

    def view(seconds):
        return szego.view_at(timeline.at(seconds), 60, plane_room(stage.page))

    def drawn(seconds, name, **options):
        return stage.centres(seconds / timeline.seconds, name, view(seconds), **options)

    for seconds in (2, 5):
        n, divisor = szego.degree_at(timeline.at(seconds), 60)
        assert divisor == szego.degree_at(timeline.at(0), 60)[1]
        unscaled = drawn(seconds, "exponential-zeros", corners=5) * divisor
        assert unscaled == approx(n * roots.exponential_zeros(n))
    for seconds in (16, 18, 22):
        m = szego.servers_at(timeline.at(seconds), 60)
        assert drawn(seconds, "erlang-zeros") == approx(roots.erlang_zeros(m))
    assert len(drawn(16, "erlang-zeros")) < 10 < len(drawn(22, "erlang-zeros")) == 60
    assert drawn(22, "exponential-zeros", corners=5) == approx(roots.exponential_zeros(60))
    assert roots.szego_distance(in_plane(stage.line(1, "szego-curve"), view(22))).max() < 1e-9
    assert np.ptp(stage.line(1, "erlang-zeros").imag) > 0.9 * stage.page.body.height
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
