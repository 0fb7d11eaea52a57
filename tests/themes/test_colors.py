"""A theme's colours reach everything, and can be read."""

import re
from pathlib import Path

import numpy as np
import pytest
from figures import pixels, some_films_in_quick, some_in_quick
from films import Screen
from layout import contrast
from matplotlib.colors import to_rgb
from matplotlib.figure import Figure
from pytest import approx

from morphq import viz
from morphq._drawing.theme.colors import from_oklab, to_oklab
from morphq._drawing.theme.loading import load
from morphq._drawing.theme.palette import COLOR_NAMES, DARK, LIGHT, PALETTES
from morphq.gallery._items import FIGURES, SCENES

pytestmark = pytest.mark.usefixtures("coarse_meshes")
# With these, and all that follows from them, every pixel is a grey, and none is white. No colour of
# the base is such a grey.
GREYS = dict.fromkeys(COLOR_NAMES, "#404040") | {"background": "#e0e0e0"}


def leaks(picture):
    return (np.ptp(picture[..., :3], axis=-1) > 2).any() or picture[..., :3].max() == 255


@pytest.mark.parametrize("role", COLOR_NAMES)
def test_the_check_sees_each_colour_of_the_base(role):
    with viz.theme(colors=GREYS, size=(64, 64)):
        figure = Figure()
        assert not leaks(pixels(figure))
        figure.text(0.5, 0.5, "■", size=200, color=getattr(LIGHT, role))
        assert leaks(pixels(figure))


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


@pytest.mark.parametrize("name", some_in_quick(FIGURES))
def test_no_figure_keeps_a_colour_of_the_base(name):
    with viz.theme(colors=GREYS, size=(320, 180), explain=True):
        assert not leaks(pixels(FIGURES[name]()))


@pytest.mark.parametrize("name", some_films_in_quick(SCENES))
def test_no_film_keeps_a_colour_of_the_base(name):
    screen = Screen(SCENES[name](), size=(320, 180), colors=GREYS)
    for chapter in screen.scene.chapters:
        with screen.theme.applied():
            frame = screen.camera.shoot(chapter.end)
        assert not leaks(frame)


@pytest.mark.parametrize("colors", [LIGHT, DARK])
def test_a_family_keeps_erlangs_hue_and_the_phase_keeps_clear_of_both_models(colors):
    def apart(color, model):
        return abs(np.angle(to_oklab(color)[1] / to_oklab(model)[1], deg=True))

    assert max(apart(color, colors.erlang) for color in colors.family(8)) < 4
    for share in (0.15, 0.25, 0.35, 0.65, 0.75, 0.85):
        assert min(apart(colors.phase(share), m) for m in (colors.erlang, colors.morphing)) > 60


@pytest.mark.full
def test_a_theme_file_reaches_the_whole_gallery(morphq):
    text = (
        'font = "DejaVu Serif"\n[colors]\nbackground = "#fff0f0"\n[words]\n"Szegő curve" = "Kurve"'
    )
    Path("my theme.toml").write_text(text, "utf-8")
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
