"""The data in the artists, against `roots` and `queues`."""

import math

import mpmath
import numpy as np
import oracle
import pytest
from artists import named, points, words, xy
from figures import pixels
from matplotlib.figure import Figure
from pytest import approx

from morphq import queues, roots, viz
from morphq._drawing.marks.surface import seen_in
from morphq._drawing.theme.palette import LIGHT


@pytest.mark.parametrize("m", [1, 2, 4.5, 8, 256])
def test_zeros(m):
    ax = viz.zeros(m)
    assert (points(ax, "erlang-zeros") == roots.erlang_zeros(m)).all()
    assert (points(ax, "morphing-zeros") == roots.morphing_zeros(m)).all()
    assert (points(ax, "szego-curve") == roots.szego_curve()).all()
    assert abs(points(ax, "unit-circle")) == approx(1)
    assert ax.get_aspect() == 1
    assert named(ax, "morphing-zeros")[0].get_markerfacecolor() == "none"


def test_many_zeros_are_thinned_to_true_ones_with_no_gap_that_shows():
    drawn, truth = points(viz.zeros(100_000), "erlang-zeros"), roots.erlang_zeros(100_000)
    assert len(drawn) <= 4096
    assert np.isin(drawn, truth).all()
    assert np.isin(truth[:20], drawn).all()
    assert abs(np.diff(drawn[20:-20])).max() < 0.002


@pytest.mark.parametrize(
    ("option", "gid"),
    [
        ("erlang", "erlang-zeros"),
        ("morphing", "morphing-zeros"),
        ("circle", "unit-circle"),
        ("szego", "szego-curve"),
    ],
)
def test_each_layer_can_be_hidden(option, gid):
    figure = viz.zeros(256, **{option: False}).figure
    assert not named(figure, gid) + named(figure, f"{gid}-magnified")


def test_partners_are_joined():
    ends = points(viz.zeros(9, partners=True), "partners").reshape(9, 3)
    assert (ends[:, 0] == roots.erlang_zeros(9)).all()
    assert (ends[:, 1] == roots.morphing_zeros(9)).all()


@pytest.mark.parametrize(
    ("m", "claim"), [(1, "single zero"), (2, "the same zeros"), (8, "inside"), (256, "Szegő")]
)
def test_the_title_stays_true(m, claim):
    assert claim in viz.zeros(m).figure.get_suptitle()


def test_convergence():
    figure = viz.convergence([5, 50])
    assert (points(figure, "zeros-50") == roots.erlang_zeros(50)).all()
    servers, farthest = xy(figure, "farthest")
    every = [roots.szego_distance(roots.erlang_zeros(m)) for m in servers[servers < 5000]]
    assert farthest[: len(every)] == approx([distances.max() for distances in every])
    assert xy(figure, "leftmost")[1][: len(every)] == approx([d[len(d) // 2] for d in every])
    (ringed,) = points(figure, "farthest-zero")
    assert roots.szego_distance(ringed) == approx(farthest[servers == 50][0])
    # The laws that its labels name.
    m, leftmost = servers[-8:], xy(figure, "leftmost")[1][-8:]
    assert np.ptp(np.log(farthest[-8:] * np.sqrt(m))) < 0.03
    assert np.ptp(np.log(leftmost * m / np.log(m))) < 0.06


@pytest.mark.parametrize(
    ("m", "claim"), [(3, "None of"), ([3, 4], "close in on"), (16, "close in on"), (32, "corner")]
)
def test_convergence_names_the_corner_only_if_the_widest_gap_is_there(m, claim):
    assert claim in viz.convergence(m).get_suptitle()


def test_each_petal_runs_from_the_curve_to_its_zero_and_none_enters_the_teardrop():
    for m in (3, 4.5, 40):
        layer = viz.layers(viz.convergence(sorted({3, m})))["guide-petals"][-1]
        outlines = np.array([path.vertices @ (1, 1j) for path in layer.get_paths()])
        w = abs(outlines * np.exp(1 - outlines))
        assert w.min(axis=1) == approx(1)
        assert outlines[range(len(w)), w.argmax(axis=1)] == approx(roots.erlang_zeros(m)[1:])


def test_the_ripples_are_contours_of_each_polynomial_against_the_exponential():
    k = np.arange(13)
    series = np.array([12.0**j / math.factorial(j) for j in range(13)])
    both = viz.layers(viz.szego([6, 12]))["guide-ripples"]
    for ripples, terms in zip(both, (series, series * (1 - k / 12)), strict=True):
        for level, path in list(zip(ripples.levels, ripples.get_paths(), strict=True))[8::4]:
            z = path.vertices @ (1, 1j)
            excess = np.log(abs(np.polyval(terms[::-1], z))) / 12 - z.real
            assert excess == approx(level, abs=2e-3)


def test_the_polygons_have_the_zeros_for_corners_and_follow_their_colour():
    ax = viz.zeros(5)
    (polygon,) = viz.layers(ax)["guide-erlang-zeros"]
    assert polygon.get_xy()[:-1] @ (1, 1j) == approx(roots.erlang_zeros(5))
    named(ax, "erlang-zeros")[0].set_color("black")
    viz.save(ax, "a.svg")
    assert polygon.get_facecolor()[:3] == approx([0.3] * 3, abs=0.01)


def test_in_the_users_axes_zeros_fills_nothing_and_says_its_m():
    ax = viz.zeros(24, ax=Figure().add_subplot())
    assert not ax.patches and "$m = 24$" in [text.get_text() for text in ax.texts]


def test_szego():
    unscaled, scaled, erlang = viz.szego([6, 12]).axes
    assert points(unscaled, "zeros-12") == approx(12 * roots.exponential_zeros(12))
    assert points(scaled, "zeros-6") == approx(roots.exponential_zeros(6))
    assert points(erlang, "zeros-12") == approx(roots.erlang_zeros(12))


@pytest.mark.parametrize("model", ["morphing", "erlang"])
def test_portrait_colours_are_the_phase(model):
    figure = viz.portrait(5)
    image = named(figure, model)[0]
    pixels, (left, right, *_) = image.get_array()[..., :3], image.get_extent()
    x = left + (np.arange(len(pixels)) + 0.5) * (right - left) / len(pixels)
    phase = np.angle(roots.complex_stretch(5, x[::9] + 1j * x[::9, None], model))
    expected = 255 * LIGHT.phase((phase + np.pi) / (2 * np.pi))[..., :3]
    assert abs(pixels[::9, ::9] - expected).max() <= 1
    assert (points(image.axes, f"{model}-zeros") == getattr(roots, f"{model}_zeros")(5)).all()
    assert points(image.axes, "physical-segment").tolist() == [0, 1]


def test_landscape():
    ax = viz.landscape(3)
    rho, off_axis, height = named(ax, "hockey-stick")[0].get_data_3d()
    assert height == approx(queues.stretch(3, rho))
    assert not off_axis.any()
    x, _, height = named(ax, "cut")[0].get_data_3d()
    assert height == approx(np.minimum(abs(roots.stretch_from_zeros(roots.erlang_zeros(3), x)), 5))


def test_the_landscape_is_seen_level_so_that_a_rising_curve_rises_and_its_ground_fits_its_lines():
    with viz.theme(size=(640, 360)):
        ax = viz.landscape(5)
    with_ground, without = pixels(ax, step=3), pixels(ax, step=2)
    stick = ax.transData.transform(named(ax, "hockey-stick")[0].get_xydata())
    assert (np.diff(stick, axis=0) >= -1e-9).all() and np.ptp(stick[:400, 1]) < 0.1
    pole = roots.erlang_zeros(5)[1]
    peak = seen_in(ax, pole.real, pole.imag, 4.5)
    x, y = ax.transData.transform((peak.real, peak.imag)).astype(int)
    changed = (with_ground != without).any(axis=-1)[359 - y]
    assert changed[x] and not changed[x - 25] and not changed[x + 25]


def test_the_landscape_can_still_be_turned():
    with viz.theme(size=(320, 180)):
        ax = viz.landscape(3, ax=Figure().add_subplot(projection="3d"))
    ax.view_init(40, -50)
    pole = roots.erlang_zeros(3)[1]
    changed = (pixels(ax, step=3) != pixels(ax, step=2)).any(axis=-1)
    peak = seen_in(ax, pole.real, pole.imag, 3)
    x, y = ax.transData.transform((peak.real, peak.imag)).astype(int)
    assert changed[179 - y, x] and changed.mean() < 0.2


def test_distances():
    ax = viz.distances(8, rho=0.75)
    ends = points(ax, "distances").reshape(8, 3)
    assert 0.75**8 / abs(ends[:, 1] - ends[:, 0]).prod() == approx(queues.waiting_time(8, rho=0.75))
    assert words(ax.figure).count("0.178") == 2


def test_distances_writes_a_wait_too_small_for_a_float():
    mantissa, exponent = mpmath.nstr(oracle.wait(256, 0.001), 3, strip_zeros=False).split("e")
    assert rf"{mantissa} \times 10^{{{exponent}}}" in words(viz.distances(256, rho=0.001).figure)


def test_corner():
    ax = viz.corner([400])
    assert points(ax, "zeros-400")[:3] == approx(20 * (1 - roots.erlang_zeros(400)[:-4:-1]))
    assert points(ax, "halfin-whitt-zeros")[:3] == approx(roots.halfin_whitt_zeros(3))


def test_the_tips_stand_side_by_side_at_one_scale_and_each_has_its_factor():
    ax = viz.corner([400, 10_000])
    first, last = (
        rings.get_transform().transform(rings.get_xydata())
        for rings in named(ax, "halfin-whitt-zeros")
    )
    assert np.ptp(last - first, axis=0) == approx(0, abs=1e-6) and (last - first)[0, 0] > 0
    assert {"×20", "×100"} <= {text.get_text() for text in ax.texts}
    assert np.ptp(points(ax, "guide-whole").real) == approx(1.27846, abs=1e-4)
    z = 1 - points(ax, "curve-10000") / 100
    assert abs(z * np.exp(1 - z))[np.isfinite(z)] == approx(1)


@pytest.mark.parametrize(
    ("m", "window"),
    [
        (8, (-0.5, 0.5, 0, 1)),
        (10_000, (0.9, 1.02, -0.02, 0.08)),
        (1e6, (-0.27850, -0.27844, -2e-5, 2e-5)),
        (1e7, (1 - 2e-6, 1 + 1e-6, -1e-6, 1e-6)),
        (1e6, (-0.4, 0.4, 0.1, 0.6)),
    ],
)
@pytest.mark.filterwarnings("ignore:none of Erlang")
def test_a_window_shows_true_zeros_and_a_smooth_curve(m, window):
    ax, (left, right, bottom, top) = viz.zeros(m, window=window), window
    assert (*ax.get_xlim(), *ax.get_ylim()) == window

    def inside(z):
        return z[(left <= z.real) & (z.real <= right) & (bottom <= z.imag) & (z.imag <= top)]

    drawn, truth = inside(points(ax, "erlang-zeros")), inside(roots.erlang_zeros(m))
    assert np.isin(drawn, truth).all()
    assert len(drawn) == len(truth) or 500 < len(drawn) <= 4096 < len(truth)
    curve = points(ax, "szego-curve")
    assert len(inside(curve)) > 100
    assert roots.szego_distance(inside(curve)).max() < 1e-11
    assert np.nanmax(abs(np.diff(curve))) < (right - left) / 200


def test_an_empty_window_gets_a_warning():
    with pytest.warns(UserWarning, match="none of Erlang's zeros is in the window"):
        assert not [t for t in viz.zeros(window=(2, 3, 2, 3)).texts if "Erlang" in t.get_text()]


def test_markers_grow_as_the_window_parts_them():
    sizes = [
        named(viz.zeros(4096, window=window), "erlang-zeros")[0].get_markersize()
        for window in (None, (0.9, 1.01, 0, 0.1))
    ]
    assert sizes[1] > 1.5 * sizes[0]


@pytest.mark.parametrize(
    "window",
    [(1, 0, 0, 1), (0, 1, 0), (0, 1, 0, 1e-3), (0, 1e-12, 0, 1e-12), "wide", (0, 1, 0, np.nan)],
)
def test_a_bad_window_is_named(window):
    with pytest.raises(ValueError, match=r"^window must"):
        viz.zeros(window=window)


def test_portrait_shows_both_halves_of_its_title():
    figure = viz.portrait(8)
    rho, exact = xy(figure, "erlang-real")
    assert 0.06 < (1 - xy(figure, "morphing-real")[1] / exact).max() < 0.07
    assert exact == approx(queues.stretch(8, rho))
    assert "within 7%" in viz.caption(figure)
    assert abs(roots.complex_stretch(8, points(figure, "zeros-of-R"))).max() < 1e-9
