"""A theme's colours reach everything, and can be read."""

import re
from pathlib import Path

import numpy as np
import pytest
from artists import Stage
from layout import contrast
from matplotlib.colors import to_rgb
from pytest import approx

from morphq import viz
from morphq._drawing.theme.colors import from_oklab, to_oklab
from morphq._drawing.theme.loading import load
from morphq._drawing.theme.palette import COLOR_NAMES, DARK, LIGHT, PALETTES
from morphq.gallery._items import FIGURES, SCENES

pytestmark = pytest.mark.usefixtures("coarse_meshes")
# With these, and all that follows from them, no colour has more green than red.
WARM = dict.fromkeys(COLOR_NAMES, "#802020") | {
    "background": "#fff0f0",
    "erlang": "#c00040",
    "morphing": "#b03050",
}


@pytest.mark.parametrize("name", PALETTES)
def test_text_and_lines_have_their_contrast(name):
    colors = PALETTES[name]
    behind = to_rgb(colors.background)
    for color in [getattr(colors, role) for role in COLOR_NAMES[1:]] + colors.family(8):
        assert contrast(to_rgb(color), behind) >= 3
        assert contrast(to_rgb(colors.text(color)), to_rgb(colors.tint(colors.guide, 0.12))) >= 4.5


def test_oklab_matches_ottossons_values():
    lightness, hue = to_oklab("#ff0000")
    assert (lightness, hue) == approx((0.62796, 0.22486 + 0.12585j), abs=1e-5)
    assert from_oklab(np.array([lightness]), np.array([hue]))[0] == approx([1, 0, 0], abs=0.005)


@pytest.mark.parametrize("colors", [LIGHT, DARK])
def test_ramps_are_even_in_lightness_and_start_at_the_background(colors):
    steps = np.diff([to_oklab(color)[0] for color in colors.family(6)])
    assert steps == approx(steps.mean(), abs=0.015)
    heat = colors.heat(np.linspace(0, 1, 9))
    assert heat[0, :3] == approx(to_rgb(colors.background), abs=0.005)
    steps = np.diff([to_oklab(tuple(color))[0] for color in heat])
    assert steps == approx(steps.mean(), abs=0.005)
    assert colors.phase(0.0) == approx(colors.phase(1.0), abs=0.02)


@pytest.mark.parametrize("name", FIGURES)
def test_no_figure_keeps_a_colour_of_the_base(name):
    import imageio.v3 as iio

    with viz.theme(colors=WARM, size=(320, 180)):
        red, green, _, _ = np.moveaxis(
            iio.imread(viz.save(FIGURES[name](), "a.png")).astype(int), -1, 0
        )
    assert (green <= red).all()


@pytest.mark.parametrize("name", SCENES)
def test_no_film_keeps_a_colour_of_the_base(name):
    stage = Stage(SCENES[name](), size=(320, 180), colors=WARM)
    for chapter in stage.scene.chapters:
        with stage.theme.applied():
            frame = stage.camera.shoot(chapter.end)
        assert (frame[..., 1] <= frame[..., 0]).all()


def test_a_theme_file_reaches_the_whole_gallery(morphq):
    text = (
        'font = "DejaVu Serif"\n[colors]\nbackground = "#fff0f0"\n[words]\n"Unit circle" = "Kreis"'
    )
    Path("my theme.toml").write_text(text)
    assert morphq("gallery zeros explorer --draft --theme 'my theme.toml' -o g")[::2] == (0, "")
    for page in ("index", "explorer"):
        html = Path(f"g/{page}.html").read_text("utf-8")
        assert "#fff0f0" in html and "@font-face" in html
    command = re.search(r"<pre>morphq (plot.*?)</pre>", Path("g/index.html").read_text("utf-8"))[1]
    morphq(command.replace("&#x27;", "'"))
    assert Path("zeros.png").read_bytes() == Path("g/zeros.png").read_bytes()
    morphq("animate zeros --draft --at 1 --theme 'my theme.toml' -o still.png")
    assert Path("still.png").read_bytes() == Path("g/zeros-poster.png").read_bytes()


@pytest.mark.parametrize(
    ("colors", "named"),
    [
        ({"ink": "#999999"}, r"ink \(2.8:1\)"),
        ({"erlang": "yellow"}, "erlang"),
        ({"background": "navy"}, 'ink.*The base "dark" would suit it'),
    ],
)
def test_a_colour_that_is_hard_to_read_gets_one_warning(colors, named):
    with pytest.warns(UserWarning, match=f"hard to read.*{named}") as caught:
        load("light", colors=colors)
    assert len(caught) == 1
