"""The painted light, against the wait from mpmath's incomplete gamma function."""

import mpmath
import numpy as np
import pytest
from figures import only_in_full, pixels, rows
from pytest import approx
from scipy.spatial import KDTree

from morphq import roots, viz
from morphq._drawing.marks.rays import LEVELS, Rays, inks_for
from morphq._drawing.marks.shapes import zeros_between
from morphq._drawing.theme.colors import to_oklab
from morphq._drawing.theme.palette import DARK, LIGHT

# In place of colours, each level's own number.
NUMBERS = np.arange(LEVELS, dtype=np.uint32).view(np.uint8).reshape(-1, 4)
SIZE = (480, 360)


def light(m, window, bend=1, size=SIZE, drawn=1):
    """From 0 to 1, and the point of each pixel."""
    painted = Rays(m, bend, window[3] - window[2], drawn).painted(window, size, NUMBERS)
    x, y = (
        low + (high - low) * (np.arange(count) + 0.5) / count
        for low, high, count in zip(window[::2], window[1::2], size, strict=True)
    )
    return painted.view(np.uint32)[..., 0] / (LEVELS - 1), x + 1j * y[:, None]


def erlang_wait(m, point):
    with mpmath.workdps(30):
        m, z = mpmath.mpf(m), mpmath.mpc(point)
        if m < 2000:
            upper = mpmath.gammainc(m + 1, m * z)
        else:  # there gammainc can fail, so Kummer's series gives the other part
            lower = mpmath.hyp1f1(1, m + 2, m * z, maxterms=10**6) / (m + 1)
            upper = mpmath.gamma(m + 1) - lower * (m * z) ** (m + 1) * mpmath.exp(-m * z)
        blocking = (m * z) ** m * mpmath.exp(-m * z) / upper
        return complex(mpmath.log(blocking / (1 - (1 - blocking) * z) / (m * (1 - z))))


def tip(m):
    return tuple(np.array([-12, 4, -6, 6]) / m**0.5 + (1, 1, 0, 0))


def about_a_zero(m, number):
    zeros = roots.erlang_zeros(m)
    z, gap = zeros[number], abs(zeros[number + 1] - zeros[number])
    return z.real - 4 * gap, z.real + 4 * gap, z.imag - 3 * gap, z.imag + 3 * gap


WHOLE = (-1.2, 1.2, -0.9, 0.9)
CASES = [
    (3, WHOLE),
    (7.5, WHOLE),
    (24, (-0.5, 1.1, -0.6, 0.6)),
    only_in_full(64.3, (-0.4, 1.2, 0.01, 1.21)),
    only_in_full(1000.5, tip(1000.5)),
    (1e6, tip(1e6)),
    only_in_full(999_999.5, about_a_zero(999_999.5, 250_000)),
]


@pytest.mark.parametrize(("m", "window"), CASES)
def test_the_light_is_brightest_where_the_wait_is_positive_and_dark_where_it_is_negative(m, window):
    levels, z = light(m, window)
    zeros = roots.erlang_zeros(m)
    zeros = zeros[abs(zeros - z.mean()) < 4 * (window[1] - window[0])]
    pixel, w = abs(z[0, 1] - z[0, 0]), abs(z * np.exp(1 - z))
    # The radians of phase to a pixel, away from the poles.
    rate = m * abs(1 - z) / abs(z) * pixel
    # Down a column, a ray is at its brightest between two dimmer pixels.
    inner = levels[1:-1]
    is_crest = np.pad(
        (inner > levels[:-2] + 0.002) & (inner > levels[2:] + 0.002), ((1, 1), (0, 0))
    )
    inside, random = (
        (w < 1) & (abs(z) < 1) & (abs(z) > 0.15) & (rate < 0.5),
        np.random.default_rng(0),
    )
    inside &= abs(z.imag) > 2 * pixel
    for point in random.choice(z[is_crest & inside & (levels > 0.3)], 8):
        phases = np.sin([erlang_wait(m, point + 1j * k * pixel).imag for k in (-1.5, 1.5)])
        assert phases[0] * phases[1] < 0 < np.cos(erlang_wait(m, point).imag), point
    chosen = random.choice(np.flatnonzero(inside), 40)
    cosines = np.cos([erlang_wait(m, point).imag for point in z.flat[chosen]])
    assert levels.flat[chosen][cosines < -0.7].max() < 0.07
    assert levels.flat[chosen][cosines > 0.99].min(initial=1) > 0.25


@pytest.mark.parametrize(("m", "window"), CASES[1:])
def test_the_poles_outshine_their_rays_and_there_is_no_haze_beyond_them(m, window):
    (levels, z), zeros = light(m, window), roots.erlang_zeros(m)
    pixel, tree = abs(z[0, 1] - z[0, 0]), KDTree(np.column_stack([zeros.real, zeros.imag]))
    (near, _), nearest = (a.T for a in tree.query(z.reshape(-1, 1).view(float), k=2))
    spacing = tree.query(tree.data[nearest[0]], k=2)[0][:, 1]
    levels, z, apart = levels.ravel(), z.ravel(), near / spacing
    assert levels[(near < 0.7 * pixel) & (spacing > 25 * pixel)].min() > 0.9
    assert 0.6 < levels[apart > 0.3].max() < 0.82
    # |wᵐ| is what grows outward. To the right of 1 it falls again.
    outward = m * (np.log(abs(z / zeros[nearest[0]])) + (zeros[nearest[0]] - z).real)
    beyond = (outward > 2.5) & (nearest[0] > 0) | (z.real > 1) & (apart > 0.3)
    assert beyond.sum() > 1000 and levels[beyond].max() < 0.02


@pytest.mark.parametrize(("m", "bend"), [(12, 0), (5.5, 0), (12, 0.4), (7, 0.8)])
def test_so_it_is_for_the_shortcut_and_for_poles_on_their_way(m, bend):
    levels, z = light(m, WHOLE, bend)
    wait = z**m / (1 - z**m)
    if bend:
        poles = zeros_between(roots.morphing_zeros(m), roots.erlang_zeros(m), bend)
        wait = -1 / np.prod(1 - poles / z[..., None], axis=-1)
    on_the_way = (abs(z) > 0.2) & (abs(wait) < 0.2) & (abs(z) < 1)
    assert levels[on_the_way & (abs(np.angle(wait)) < 0.05)].min() > 0.2
    assert levels[on_the_way & (abs(np.angle(wait)) > 2.4)].max() < 0.03
    assert levels[abs(wait) > 12].min() > 0.9


def test_the_moving_poles_start_as_the_shortcuts_and_end_as_erlangs():
    for near, end in ((1e-6, 0), (1 - 1e-6, 1)):
        (moving, z), (still, _) = light(12, WHOLE, near), light(12, WHOLE, end)
        # Next to 0 the stripes are only a few pixels apart.
        assert abs(moving - still)[abs(z) > 0.15].max() < 0.03


def test_drawn_lights_the_rays_one_by_one_from_the_real_one():
    for count in (1, 3, 7):
        levels, z = light(12, WHOLE, 0, drawn=count / 13)
        assert len(np.unique(np.rint(6 * np.angle(z[levels > 0.05]) / np.pi))) == count


@pytest.mark.parametrize("m", [128, 3000, only_in_full(1e6)])
def test_stripes_finer_than_the_pixels_fade_to_an_even_glow_that_does_not_shimmer(m):
    (levels, z), (later, _) = (light(m + more, (-0.4, 1.2, -0.6, 0.6)) for more in (0, 0.37))
    rate = m * abs(1 - z) / abs(z) / 300
    fine = (rate > np.pi) & (abs(z * np.exp(1 - z)) < 0.95) & (abs(z) > 0.05) & (z.real < 1)
    waves = abs(levels - (np.roll(levels, 1, 0) + np.roll(levels, -1, 0)) / 2)
    assert fine.sum() > 500 and waves[fine].max() < 0.02 and abs(later - levels)[fine].max() < 0.02


def test_the_tip_stands_still():
    first, last = (light(m, tip(m))[0] for m in (4e4, 1e6))
    assert abs(first - last)[:, 240:].mean() < 0.01 < first[:, 240:].mean() / 5


@pytest.mark.parametrize("colors", [LIGHT, DARK])
def test_the_ramp_leaves_the_background_steadily_and_has_no_bands(colors):
    solid, clear = (inks_for(colors, colors.erlang, each) / 255 for each in (True, False))
    lightness = np.array([to_oklab(tuple(rgb))[0] for rgb in solid[::32, :3]])
    assert (np.diff(lightness) * (1 if colors.dark else -1) > 0).all()
    assert abs(np.diff(solid, axis=0)).max() <= 3 / 255
    assert clear[:, 3:] * clear[:, :3] + (1 - clear[:, 3:]) * solid[0, :3] == approx(
        solid[:, :3], abs=0.03
    )


def test_the_figure_paints_each_pole_where_its_axes_have_it():
    with viz.theme("dark", size=(960, 540)):
        figure = viz.rays(12)
    picture, table = pixels(figure), rows(figure)
    for ax, model in zip(figure.axes, ("morphing", "erlang"), strict=True):
        poles = getattr(roots, f"{model}_zeros")(12)
        assert table[f"{model}-zeros"] == approx(poles)
        x, y = ax.transData.transform(np.column_stack([poles.real, poles.imag])[1:]).T.astype(int)
        assert picture[539 - y, x, :3].min() > 150
        x, y = ax.transData.transform((0.5, 0.15)).astype(int)
        assert picture[539 - y, x, :3].max() < 70


@pytest.mark.parametrize("window", [(0, 1e-9, 0, 1e-9), (-1e3, 1e3, -1e3, 1e3), (5, 6, 5, 6)])
def test_any_window_can_be_drawn(window):
    with viz.theme(size=(480, 270), transparent=True):
        assert pixels(viz.rays(1e6, window=window))[..., 3].min() == 0
