"""The kit's panels draw what they are given, where it belongs."""

from pathlib import Path

import imageio.v3 as iio
import numpy as np
import pytest
from films import Screen, box_of, discs, parts, short, when
from matplotlib.colors import to_rgb
from pytest import approx

from morphq import queues, roots, viz
from morphq._drawing.theme.palette import DARK, LIGHT
from morphq._drawing.theme.themes import Theme
from morphq.animations import chapter, film
from morphq.animations._kit import strokes

SIZE = (320, 180)


def on_page(stroke):
    return stroke.path.vertices @ [1, 1j]


@pytest.mark.parametrize("size", [(960, 540), (540, 960)])
def test_a_plane_is_true_to_scale_and_as_close_in_as_holds_its_window(size):
    corners = np.array([-1 - 1j, 2 + 1j])
    screen = Screen(short(lambda f, _: f.plane((-1, 2, -1, 1)).dots(corners, name="a")), size=size)
    (low, high), body = discs(screen.strokes(1, "a"))[0], screen.page.body
    assert (high - low).real / (high - low).imag == approx(1.5)
    assert max((high - low).real / body.width, (high - low).imag / body.height) == approx(1)
    assert screen.marks(1)["a"] == approx(corners)


@pytest.mark.parametrize("m", [1, 4.5, 256, 100_000])
def test_the_house_marks_are_the_true_zeros_and_curves(m):
    def draw(frame, now):
        plane = frame.plane()
        plane.circle(), plane.szego()
        for model in ("erlang", "morphing", "exponential"):
            plane.zeros(m, model)

    marks = short(draw, 0.1).marks(1)
    assert (marks["erlang-zeros"] == roots.erlang_zeros(m)).all()
    assert (marks["exponential-zeros"] == roots.exponential_zeros(m)).all()
    assert abs(marks["morphing-zeros"] ** m - 1).max() < 1e-9
    assert abs(marks["unit-circle"]) == approx(1)
    assert abs(marks["szego-curve"] * np.exp(1 - marks["szego-curve"])) == approx(1)


def test_a_zero_looks_the_same_in_a_figure_and_in_a_film():
    with viz.theme(size=(960, 540)):
        ax = viz.zeros(64)
        unit = np.diff(ax.transData.transform([(0, 0), (1, 0)])[:, 0])[0]
        (dots,), (curve,) = (viz.layers(ax)[name] for name in ("erlang-zeros", "szego-curve"))

    def draw(frame, now):
        reach = 270 / unit * 31.45 / 33.75
        plane = frame.plane((-reach, reach, -reach, reach))
        plane.zeros(64), plane.szego()

    screen = Screen(short(draw))
    diameter = 2 * discs(screen.strokes(1, "erlang-zeros"))[1][0] * screen.page.em
    assert diameter == approx(dots.get_markersize(), rel=1e-3)
    assert screen.strokes(1, "szego-curve")[0].width * screen.page.em == approx(curve.get_lw())


def test_in_a_deep_zoom_the_curve_is_smooth_and_the_zeros_are_outside_it():
    def draw(frame, now):
        plane = frame.plane((1 - 2e-2, 1, -1e-2, 1e-2))
        plane.szego(), plane.zeros(1e6)

    screen = Screen(short(draw, 0.1))
    curve, dots = on_page(screen.strokes(1, "szego-curve")[0]), screen.strokes(1, "erlang-zeros")
    seen = curve[(curve.imag > 17) & (curve.imag < 33)]
    assert abs(np.diff(seen)).max() < 0.5
    upper = (centres := discs(dots)[0])[(centres.imag > 18) & (centres.imag < 33)]
    assert len(upper) >= 4 and (upper.real > np.interp(upper.imag, seen.imag, seen.real)).all()


def test_a_pair_of_zeros_swells_into_view_and_does_not_pop():
    scene = short(lambda f, now: f.plane().zeros(3 + 2 * now.share("go")), 2)
    screen = Screen(scene)
    frames = screen.strokes_at(when(scene, "go", np.linspace(0.2, 0.51, 40)))
    sizes = [discs(s for s in frame if s.name == "unborn")[1].sum() for frame in frames]
    assert sizes[0] == 0 and max(sizes) == approx(0.55, abs=0.01) and np.diff(sizes).max() < 0.05


def test_drawn_is_a_share_of_the_length_of_each_row_that_is_in_sight():
    def draw(frame, now):
        left, right = frame.split(1, 1)
        plane = left.plane((-4, 4, -4, 4))
        plane.curve([0, 1, 1 + 3j], name="bent", drawn=0.5)
        plane.curve([[0, 1], [1j, 4 + 1j]], name="rows", drawn=0.25)
        plane.curve([0, 1, np.nan, 1j, 3j], name="gapped", drawn=2 / 3)
        plane.curve([0, 1], name="none", drawn=0)
        plane.circle(drawn=0.5), plane.arrow(0, 2j, name="arrow", drawn=0.5)
        plane.chain([1, 1j, -2], start=1j, name="chain", drawn=5 / 6)
        right.chart((0, 1), (0, 1)).curve([0, 0], [0, 1e6], name="steep", drawn=0.5)

    marks = short(draw).marks(1)
    assert marks["bent"] == approx([0, 1, 1 + 1j]) and "none" not in marks
    assert [row[-1] for row in parts(marks["rows"])] == approx([0.25, 1 + 1j])
    assert (marks["gapped"][-1], marks["steep"][-1]) == approx((2j, 0.5j))
    assert marks["unit-circle"][[0, -1]] == approx([-1j, 1j])
    assert (marks["arrow"], marks["chain"]) == (approx([0, 1j]), approx([1j, 1 + 1j, 1 + 2j, 2j]))


def test_what_is_not_finite_is_a_gap_and_so_is_what_a_logarithm_cannot_show():
    def draw(frame, now):
        chart = frame.chart((0, 6), (1, 100), log="y")
        y = [1, 10, np.inf, 10, 100, -1, 10]
        chart.label(chart.curve(range(7), y, name="a"), "A"), chart.dots(range(7), y, name="b")
        chart.area(range(7), y), chart.bars(range(7), y), chart.dots([], []), chart.curve([], [])

    screen = Screen(short(draw))
    first, second, _ = parts(on_page(screen.strokes(1, "a")[0]))
    assert np.diff(first) == approx(np.diff(second))
    assert len(discs(screen.strokes(1, "b"))[0]) == 5 and "A" in screen.words(1)
    assert screen.scene.frame(1, size=SIZE).min() < 100


def test_a_chart_shades_down_to_0_and_its_bars_and_curves_are_the_data():
    def draw(frame, now):
        chart = frame.chart((0, 4), (-1, 3))
        chart.area([1, 2, 3], [1, 2, 1], name="under"), chart.bars([1, 2], [2, -1], name="bars")
        chart.arrow((0, 0), (1, 2), name="arrow"), chart.stretch(4, "sakasegawa")
        frame.canvas().dots(chart.place(([1, 2, 1], [0, 0, 2])), name="places")

    screen = Screen(short(draw))
    marks = screen.marks(1)
    assert marks["under"] == approx([1 + 1j, 2 + 2j, 3 + 1j, 3, 1])
    assert marks["arrow"] == approx([0, 1 + 2j])
    curve, (one, two, top) = marks["sakasegawa"], marks["places"]
    assert curve.imag == approx(queues.stretch(4, curve.real, "sakasegawa"))
    bar = parts(on_page(screen.strokes(1, "bars")[0]))[0]
    assert bar == approx(
        np.array([one, one, top, top]) + 0.4 * (two - one) * np.array([-1, 1, 1, -1])
    )


@pytest.mark.parametrize(
    ("x", "options", "names"),
    [
        ((0, 1), {"percent": "x"}, "0% 20% 40% 60% 80% 100%"),
        ((-0.3, 0.2), {}, "−0.3 −0.2 −0.1 0 0.1 0.2"),
        ((1, 100), {"log": "x"}, "1 2 5 10 20 50 100"),
        ((1, 1e12), {"log": "x"}, "1 100 10,000 1,000,000 10⁸ 10¹⁰ 10¹²"),
    ],
)
def test_ticks_are_round(x, options, names):
    words = Screen(short(lambda f, _: f.chart(x, (0.5, 0.51), **options))).words(1)
    assert words[: len(names.split()) + 1] == [*names.split(), "0.5"]


def test_ticks_glide_with_their_values_and_never_pop_or_rest_half_faded():
    def draw(frame, now):
        chart = frame.chart((0, now.value(10, go=130, log=True)), (-2, -1))
        frame.canvas().dots(chart.place((10, -2)), name="ten")

    screen, before = Screen(short(draw, 8)), None
    for shown in screen.strokes_at(np.linspace(0, 1, 8 * 60)):
        ticks = {s.name: s for s in shown if s.font_size}
        if "10" in ticks:
            ten = discs(s for s in shown if s.name == "ten")[0][0]
            assert box_of(ticks["10"]).intervalx.mean() == approx(ten.real, abs=0.1)
        alphas = {name: stroke.alpha for name, stroke in ticks.items()}
        assert (
            not before
            or max(abs(alphas.get(k, 0) - before.get(k, 0)) for k in alphas | before) < 0.5
        )
        before = alphas
    assert set(alphas.values()) == {1} and "100" in alphas


def test_a_colour_is_a_role_of_the_theme_or_any_of_matplotlibs():
    def draw(frame, now):
        plane = frame.plane()
        for name, color in enumerate(["erlang", "tab:red", (0, 1, 0, 0.5)]):
            with frame.faded(0.5), frame.faded(1.2):
                plane.dots(0, color=color, name=str(name))

    found = [
        (s.fill, s.alpha)
        for s in Screen(short(draw), "dark").strokes(1)
        if s.name in "012" and not s.font_size
    ]
    assert found == [(DARK.erlang, 0.5), ("#d62728", 0.5), ("#00ff00", 0.25)]


def test_a_grid_is_carried_by_its_map():
    rim = short(lambda f, _: f.plane().grid(lambda z: z * z / 2 + 1j, name="rim")).marks(1)["rim"]
    assert abs(rim - 1j) == approx(0.5)


def test_a_portrait_is_the_phase_at_each_point_and_is_not_mirrored():
    points = np.array([1 + 1j, -1 + 1.01j, 2j, -2j, 1 - 1j])

    def draw(frame, now):
        for cell, shift in zip(frame.split(1, 1), (1j, -1j), strict=True):
            plane = cell.plane((-2.2, 2.2, -2.2, 2.2), ticks=())
            # Its modulus is 1.4 everywhere, so that it has no rings.
            plane.paint(lambda z: 1.4 * (z - shift) / abs(z - shift))  # noqa: B023
            frame.canvas().dots(plane.place(points), name="places", size=0)

    scene = short(draw)
    picture, places = scene.frame(1, size=(960, 540)), 16 * Screen(scene).marks(1)["places"]
    seen = picture[540 - places.imag.astype(int), places.real.astype(int)] / 255
    phases = np.angle(np.append(points - 1j, points + 1j))
    own = LIGHT.phase(phases / (2 * np.pi) + 0.5)[:, :3]
    assert seen == approx(
        1 + 0.527 * (own - 1) + 0.034 * (np.array(to_rgb(LIGHT.ink)) - 1), abs=0.03
    )


def test_a_picture_is_upright_in_its_window_from_pixels_a_file_or_a_function():
    pixels = np.array([[(255, 0, 0), (0, 255, 0)], [(0, 0, 255), (0, 0, 0)]], np.uint8)
    pixels = pixels.repeat(20, axis=0).repeat(20, axis=1)
    iio.imwrite("four.png", pixels)

    def painter(window, size):
        assert window == approx((-1, 1, -1, 1), abs=0.1)
        rows, columns = (np.arange(side) * 40 // side for side in size[::-1])
        return pixels[rows[:, None], columns]

    for source in (pixels, pixels / 255, "four.png", Path("four.png"), painter):
        scene = short(lambda f, _, s=source: f.plane(ticks=()).image(s, (-1, 1, -1, 1)), 0.1)
        picture = scene.frame(1, size=SIZE)
        assert (picture[np.ix_([50, 130], [120, 200])] == pixels[::20, ::20]).all()
        assert (picture[:, :75] == 255).all()
    assert scene.save("a.pdf", at=1, size=SIZE).stat().st_size


@pytest.mark.full
def test_a_million_points_are_drawn():
    z = np.random.default_rng(0).normal(0, 0.2, (10**6, 2)) @ [1, 1j]
    for mark in ("dots", "curve"):
        scene = short(
            lambda f, now, k=mark: now.share("go") == 1 and getattr(f.plane(), k)(z, size=0.3), 0.01
        )
        assert scene.frame(1, size=SIZE)[90, 160].max() < 60


@pytest.mark.parametrize(("size", "axis"), [((960, 540), 0), ((540, 960), 1)])
def test_frames_split_along_the_long_side_and_a_zoom_keeps_to_its_own(size, axis):
    rooms = []

    def draw(frame, now):
        first, second = frame.split(2, 1)
        rooms[:] = first.canvas().window, second.canvas().window
        first.plane(ticks=()).area([-99 - 99j, 99 - 99j, 99j], color="black", opacity=1)

    picture = short(draw).frame(1, size=size)[..., 0]
    sides = np.diff(np.reshape(rooms, (2, 2, 2)))[..., 0]
    assert sides[0] / sides[1] == approx([2, 1] if axis == 0 else [1, 2])
    assert picture[0, 0] == 0 and picture[-1, -1] == 255
    assert (picture == 0).mean() == approx(0.65, abs=0.02)


def test_once_works_a_result_out_once_for_the_same_arguments_even_from_a_new_lambda():
    calls = []
    note = calls.append

    def draw(frame, now):
        k = round(now.share("go"))
        frame.once(note, np.full(1, 7 + k))
        frame.once(lambda: note(k))

    short(draw).marks(0.2)
    assert calls == [7, 0, 8, 1]


def many_marks(frame, now):
    """What moves comes first, under what stands still."""
    plane = frame.plane()
    plane.dots(now.value(-1, go=1), color="erlang", size=3)
    with frame.faded(0.7):
        plane.grid()
    plane.dots(roots.erlang_zeros(400) - 0.3, size=0.4)
    plane.curve(np.linspace(-1, 1, 2000) * np.exp(1j * np.linspace(0, 40, 2000)), dash=True)
    plane.image(np.full((2, 2, 4), 0.5), (-1, 0, -0.5, 0.5))
    for color in ["red", "blue"][:: 1 if now.share("go") < 0.5 else -1]:
        plane.dots(1j, color=color)


def test_a_frame_in_a_run_is_the_frame_drawn_whole_and_is_its_still():
    theme = Theme.built_in("light").shaped(SIZE)
    scene = film(chapter("A caption", go=1), title="A title")(many_marks)
    with theme.applied():
        camera = scene._camera(theme)
        for t in (0, 0.1, 0.11, 0.11, 0.5, 0.3, 0.31, 1, 0.9, 0.2):
            frame = camera.shoot(t).copy()
            camera.figure.canvas.draw()
            assert (frame == np.asarray(camera.figure.canvas.buffer_rgba())).all()
    assert (iio.imread(scene.save("a.png", at=0.2, size=SIZE)) == frame).all()


def test_what_stands_still_over_what_moves_is_drawn_again_only_there(monkeypatch):
    scene, points, draw = short(many_marks), [], strokes.draw

    def counting(renderer, some, em):
        some = [*some]
        points.extend(len(stroke.path) for stroke in some if stroke.name == "dots")
        draw(renderer, some, em)

    scene.frame(0, size=SIZE)
    monkeypatch.setattr(strokes, "draw", counting)
    scene.frame(0.02, size=SIZE)
    assert 0 < sum(points) < 400 * 14 / 20
