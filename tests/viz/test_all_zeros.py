"""Every zero of every pool, and the light that shows them."""

from math import factorial

import numpy as np
import pytest
from figures import whole

from morphq import viz
from morphq._drawing.marks.stipple import light_of


def zeros_of(m):
    """Of (1 − z)·Σ (mz)ⁿ/n! + (mz)ᵐ/m!, times 1 − z."""
    terms = [m**n / factorial(n) for n in range(m + 1)]
    return np.append(
        1, np.roots(np.polyadd(np.polymul([-1, 1], terms[-2::-1]), [terms[-1]] + [0] * m)[1:])
    )


def in_csv(drawing, layer):
    lines = viz.save(drawing, "a.csv").read_text().splitlines()
    rows = [line.split(",") for line in lines if line.startswith(f"{layer},")]
    return np.array([complex(float(x), float(y)) for _, x, y in rows])


def pixels_of(ax):
    canvas = whole(ax).canvas
    canvas.draw()
    return np.asarray(canvas.buffer_rgba())[::-1, :, :3].astype(int)


def test_the_csv_holds_each_pool_in_turn_and_the_tracks_pass_through_them():
    ax = viz.all_zeros(12)
    zeros, tracks = in_csv(ax, "erlang-zeros"), in_csv(ax, "tracks")
    assert len(zeros) == 78 and "78 zeros" in [text.get_text() for text in ax.texts]
    for m, pool in enumerate(np.split(zeros, np.cumsum(range(1, 12))), start=1):
        assert abs(pool[:, None] - zeros_of(m)).min(axis=0).max() < 1e-9
    assert abs(zeros[:, None] - tracks).min(axis=1).max() < 0.02


def test_each_tag_is_at_its_pools_first_zero():
    tags = {text.get_text().split()[0]: complex(*text.xy) for text in viz.all_zeros(32).texts}
    for m in (2, 3, 4, 32):
        upper = [z for z in zeros_of(m)[1:] if z.imag >= 0]
        assert tags[f"{m}"] == pytest.approx(min(upper, key=np.angle), abs=1e-6)


def test_the_light_is_on_the_zeros_and_the_crowd_keeps_its_grain():
    with viz.theme("dark", size=(1280, 720)):
        ax = viz.all_zeros()
    pixels = pixels_of(ax)

    def green_at(z):
        x, y = ax.transData.transform(np.column_stack([z.real, z.imag])).astype(int).T
        return pixels[y, x, 1]

    for m in (5, 8, 13):
        assert green_at(zeros_of(m)[1:]).min() > 160
    crowd = green_at(0.33 * np.exp(1j * np.linspace(2.4, 3.9, 400)))
    assert np.ptp(np.percentile(crowd, [10, 90])) > 60
    assert pixels[..., 0].max() < 255 or (pixels.min(axis=-1) > 250).mean() < 1e-4


@pytest.mark.parametrize("radius", [0.1, 0.59, 0.61, 2, 9])
def test_a_dots_light_is_centred_and_in_proportion_to_its_area(radius):
    light = light_of(np.array([[40.3, 39.8]]), np.array([radius]), (80, 80))
    centre = [np.average(np.arange(80) + 0.5, weights=light.sum(axis)) for axis in (0, 1)]
    assert centre == pytest.approx([40.3, 39.8], abs=0.06)
    assert light.sum() / (np.pi * radius**2) == pytest.approx(1.5, rel=0.15)


def test_a_zoom_with_no_zero_in_it_is_dark():
    with viz.theme("dark", size=(320, 180)):
        ax = viz.all_zeros(8)
    ax.set(xlim=(0.1, 0.11), ylim=(0.1, 0.11))
    assert pixels_of(ax)[90, 200].max() < 40
    viz.save(ax, "a.eps")


@pytest.mark.parametrize("ending", ["pdf", "svg"])
def test_a_vector_file_is_small(ending):
    assert viz.save(viz.all_zeros(), f"a.{ending}").stat().st_size < 900_000


@pytest.mark.parametrize("m", [1, 2.5, 2001])
def test_m_is_whole_and_from_2_to_2000(m):
    with pytest.raises(ValueError, match="2,000"):
        viz.all_zeros(m)
