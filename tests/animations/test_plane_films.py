"""The films of the zeros: what moves in them is computed, and true."""

import math

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, box_of, discs, parts, when
from pytest import approx

from morphq import animations, queues, roots


def servers_in(unity):
    """From the first root of unity."""
    return 2 * np.pi / np.angle(unity[1]) if len(unity) > 1 else 1


@pytest.fixture(scope="module")
def zeros():
    return Screen(animations.zeros())


def test_zeros_are_solved_at_a_real_m_in_each_frame_and_glide_when_the_caption_says_so(zeros):
    scene = zeros.scene
    ends = [zeros.marks(chapter.end)["erlang-zeros"] for chapter in scene.chapters]
    assert [len(each) for each in ends] == [1, 4, 10, 256, 256]
    for t in (when(scene, "glide", 0.4), when(scene, "births", 0.6), when(scene, "closing", 0.2)):
        marks = zeros.marks(t)
        m = servers_in(marks["morphing-zeros"])
        assert marks["erlang-zeros"] == approx(roots.erlang_zeros(m)) and abs(m - round(m)) > 0.01
        assert (f"{m:.1f}" if m < 10 else f"{m:.0f}") in zeros.words(t)
    start, _, caption = scene.chapters[1]
    assert "glide" in caption
    assert 2 < servers_in(zeros.marks(start + 1.3 / scene.seconds)["morphing-zeros"]) < 3


def test_the_zeros_film_goes_to_the_corner_that_its_caption_names_and_marks_the_widest_gap(zeros):
    every, (zero, foot) = roots.erlang_zeros(256), zeros.marks(1)["gap"]
    assert zero == every[1] and abs(foot * np.exp(1 - foot)) == approx(1)
    assert abs(foot - zero) == approx(roots.szego_distance(every).max(), rel=1e-9)
    assert f"The widest gap: {abs(foot - zero):.2g}" in zeros.words(1)
    close, whole = (zeros.strokes(t, "erlang-zeros") for t in (when(zeros.scene, "gap"), 1))
    assert 5 < len(discs(close)[0]) < 60 and len(discs(whole)[0]) == 256


def test_a_track_is_the_true_path_from_the_birthplace(zeros):
    first = parts(zeros.marks(zeros.scene.chapters[2].end)["tracks"])[0]
    assert first[0] == approx(-1) and first[-1] == approx(roots.erlang_zeros(10)[1])
    assert abs(first - roots.erlang_zeros(4)[1]).min() < 1e-9
    marks = zeros.marks(when(zeros.scene, "glide", 0.6))
    assert abs(parts(marks["tracks"])[0][-1] - marks["erlang-zeros"][1]) < 2e-3


@pytest.mark.parametrize(
    ("name", "cue"), [("zeros", "gap"), only_in_full("conformal", "half_turn")]
)
def test_a_zoom_runs_off_the_frame_and_the_title_and_caption_stay_clear(name, cue, zeros):
    screen = zeros if name == "zeros" else Screen(animations.conformal())
    t = when(screen.scene, cue)
    with screen.theme.applied():
        zoomed = screen.camera.shoot(t)[..., :3].copy()
    assert (zoomed[-1] < 250).any() and (zoomed[0] < 250).any()
    assert screen.scene.title in screen.words(t) and not screen.hard_to_read(t)


@pytest.mark.parametrize("m", [only_in_full(3), 8, only_in_full(32)])
def test_the_gap_comes_from_the_moving_zeros_and_only_closes(m):
    screen, gaps = Screen(scene := animations.correction(m)), []
    for t in when(scene, "slide", np.linspace(0, 0.999, 12)):
        marks = screen.marks(t)
        moving, rho = marks["zeros"], marks["curve"].real
        stretch = 1 + np.prod(rho[:, None] / abs(rho[:, None] - moving), axis=1)
        gaps.append(1 - stretch / queues.stretch(m, rho))
        assert -marks["curve"].imag == approx(gaps[-1], abs=1e-7)
        assert f"{abs(gaps[-1].max()):.1%}" in [stroke.name for stroke in screen.strokes(t)]
    assert gaps[0] == approx(queues.morphing_error(m, rho), abs=1e-7)
    first = scene.chapters[0].end
    assert box_of(screen.strokes(first, "curve")[0]).height > 0.5 * screen.page.body.height
    assert f"{queues.worst_error(m).error:.1%}" in screen.words(first)
    assert moving == approx(roots.erlang_zeros(m), abs=1e-5) and abs(gaps[-1]).max() < 1e-6
    assert (np.diff(gaps, axis=0) < 1e-7).all()
    assert screen.marks(1)["erlang-zeros"] == approx(roots.erlang_zeros(m))


def test_szego_shows_the_zeros_unscaled_then_scaled_then_erlangs_and_names_each_as_it_comes():
    screen = Screen(scene := animations.szego(60))
    for share in (0.3, 0.8):
        t = when(scene, "flight", share)
        # The ticks 0 and 10 give the scale on the page.
        zero, ten = (box_of(screen.strokes(t, "tick")[k]).intervalx.mean() for k in (0, 1))
        drawn = screen.strokes(t, "exponential-zeros")[0].path.vertices.reshape(-1, 5, 2)
        drawn = drawn[:, :4].mean(axis=1) @ [1, 1j]
        unscaled = 10 * (drawn - zero - 1j * drawn.imag.mean()) / (ten - zero)
        n = (unscaled / screen.marks(t)["exponential-zeros"])[0].real
        assert unscaled == approx(n * roots.exponential_zeros(n)) and 5 < n < 24
        assert str(math.ceil(n)) in screen.words(t)
    early, end = screen.marks(when(scene, "erlang", 0.3)), screen.marks(1)
    assert len(early["erlang-zeros"]) < 10
    assert end["erlang-zeros"] == approx(roots.erlang_zeros(60))
    assert end["exponential-zeros"] == approx(roots.exponential_zeros(60))
    assert roots.szego_distance(end["szego-curve"]).max() < 1e-9
    assert box_of(screen.strokes(1, "tracks")[0]).height > 0.9 * screen.page.body.height
    for chapter in scene.chapters:
        for mark, name in (("szego-curve", "Szegő curve"), ("erlang-zeros", "Erlang’s zeros")):
            assert (mark in screen.marks(chapter.end)) == (name in screen.words(chapter.end))


@pytest.mark.parametrize("m", [only_in_full(8), 32])
def test_every_frame_of_the_bend_is_a_true_map_of_the_same_points(m):
    screen, zeros, bends = Screen(scene := animations.conformal(m)), roots.erlang_zeros(m), []
    body, w = screen.page.body, zeros * np.exp(1 - zeros)
    for t in [*when(scene, "bend", np.linspace(0, 1, 7)), when(scene, "real_line")]:
        z, rim = (screen.marks(t)[name] for name in ("erlang-zeros", "rim"))
        bends.append(bend := np.log(abs(w[m // 2] / z[m // 2])) / (1 - z[m // 2].real))
        assert z * np.exp(bend * (1 - z)) == approx(w)
        assert abs(rim * np.exp(bend * (1 - rim))) == approx(1)
        # The bend is seen whole, from its start to its end.
        centres = discs(screen.strokes(t, "erlang-zeros"))[0]
        assert len(centres) == m and (abs(centres.imag - body.y) < body.height / 2).all()
    assert (bends[0], bends[-1]) == approx((0, 1)) and (np.diff(bends) > -1e-12).all()
    assert z == approx(zeros)
    assert screen.marks(1)["erlang-zeros"] == approx(roots.erlang_zeros(4 * m))
    assert str(4 * m) in screen.words(1)
    order = [stroke.name for stroke in screen.strokes(1)]
    assert order.index("partners") < order.index("rim") < order.index("erlang-zeros")

    for cue, degrees in (("half_turn", 30), ("right_angle", 15)):
        sectors = parts(screen.marks(when(scene, cue))["sectors"])
        angles = [abs(np.angle((s[-2] - s[0]) / (s[1] - s[0]), deg=True)) for s in sectors]
        assert angles == approx([degrees] * 6, abs=0.2)
    for t in np.linspace(0, 1, 41):
        is_bent = screen.marks(t)["rim"].real.min() == approx(-0.278464542761074)
        assert ("180°" if is_bent else "90°") not in screen.words(t)


def test_each_of_the_five_steps_shows_its_formula_and_that_formulas_curve():
    screen = Screen(scene := animations.five_steps(4))
    rho = screen.marks(1)["goal"].real[1:-1]
    a, k = 4 * rho[:, None], np.arange(4)
    last, terms = a[:, 0] ** 4 / 24, (a**k / [1, 1, 2, 6]).sum(axis=1)
    chances = [
        4 * rho**4 / (rho[:, None] ** k).sum(axis=1),
        a[:, 0] ** 4 / (a**k).sum(axis=1),
        last / terms,
        last / (terms + last),
        last / (last + terms),
        last / (last + (1 - rho) * terms),
    ]
    edits = [r"m\,\rho^m", "{a}^m", "/k!", r"\leq", "+", r"(1 - \rho)"]
    for number, (chapter, chance) in enumerate(zip(scene.chapters, chances, strict=True)):
        curve = screen.marks(chapter.end)["ink" if number else "morphing"]
        assert curve.imag[1:-1] == approx(chance)
        (latex,) = [words for words in screen.words(chapter.end) if "frac" in words]
        assert edits[number] in latex
    assert screen.marks(1)["goal"].imag[1:-1] == approx(chances[5])
