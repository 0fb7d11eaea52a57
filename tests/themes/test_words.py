"""Every phrase can be replaced, in any script."""

import re
import subprocess
import sys
from pathlib import Path

import layout
import pytest
from artists import words
from figures import only_in_full, some_in_quick
from films import Screen
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.t2CharStringPen import T2CharStringPen
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text

from morphq import animations, queues, viz
from morphq._drawing.marks.formula import Formula
from morphq._drawing.theme import fonts
from morphq._drawing.theme.phrasebook import by_key, phrases
from morphq._drawing.theme.words import say
from morphq.gallery._items import FIGURES, SCENES

pytestmark = pytest.mark.usefixtures("coarse_meshes")

# Each phrase becomes a sign and its values, so any letter that is left has bypassed the list.
WORDLESS = {english: " ".join(["§", *re.findall(r"\{\w+\}", english)]) for english in phrases()}
OTHER_CASES = {
    "zeros": [
        {"m": 1},
        {"m": 2},
        {"m": 256, "partners": True},
        {"erlang": False},
        {"window": (0, 1, 0, 1)},
    ],
    "stretch": [
        {"m": 2, "models": queues.MODELS},
        {"m": 24, "service_time": 12, "rho": 0.8},
        {"m": [4, 8]},
    ],
    "error-map": [{"m": 8, "surface": True}],
    "error-bound": [{"m": 50}],
    "approximations": [{"m": 2}],
    "numbers-game": [{"m": 2}],
    "diagram": [{"m": 1}],
    "portrait": [{"m": 2}],
}
# No real font has these, so only one made here can show them.
RARE = "\U0001fe01\U0001fe02"


def untranslated(texts):
    return [text for text in texts if re.search("[A-Za-z]", re.sub(r"\$[^$]*\$", "", text))]


@pytest.mark.parametrize("name", some_in_quick(FIGURES))
def test_no_phrase_on_a_figure_bypasses_the_list(name):
    for options in [{}, *OTHER_CASES.get(name, [])]:
        with viz.theme(words=WORDLESS, size=(480, 270), explain=not options):
            figure = FIGURES[name](**options).get_figure(root=True)
        # Those that a step or the slide hides count too.
        assert untranslated(text.get_text() for text in figure.findobj(Text)) == []


@pytest.mark.parametrize("name", ["zeros", "distances", "corner", "stretch", "numbers-game"])
def test_nor_does_one_in_the_users_axes(name):
    with viz.theme(words=WORDLESS, size=(480, 270)):
        ax = FIGURES[name](ax=Figure().add_subplot())
    assert untranslated(text.words for text in layout.drawn_texts(ax.figure)) == []


@pytest.mark.parametrize(
    ("name", "m"),
    [
        ("correction", (1,)),
        *(only_in_full(n, ()) for n in SCENES),
        *(only_in_full(n, (1,)) for n in ("morph", "race")),
    ],
)
def test_no_phrase_on_a_film_bypasses_the_list(name, m):
    screen = Screen(SCENES[name](*m), size=(480, 270), words=WORDLESS)
    for start, end, _ in screen.scene.chapters:
        assert untranslated(screen.words((start + end) / 2) + screen.words(end)) == []


def test_no_two_phrases_differ_only_as_a_user_might_type_them():
    assert len(by_key()) == len(phrases()) > 150


def test_a_name_in_braces_is_only_ever_replaced_by_its_value():
    with viz.theme(words={"{m} parallel": r"{M} {m:>9} {m.real} {} %s $x_{m} y^{2}$ \$"}):
        assert say("{m} parallel", m=1000) == r"1,000 {m:>9} {m.real} {} %s $x_{1{,}000} y^{2}$ \$"


@pytest.mark.parametrize("name", [*FIGURES, "morph", "race"])
def test_empty_words_leave_a_phrase_out(name):
    with viz.theme(words=dict.fromkeys(phrases(), ""), size=(320, 180)):
        if name in FIGURES:
            figure = FIGURES[name]().get_figure(root=True)
            assert untranslated(text.words for text in layout.drawn_texts(figure)) == []
        else:
            assert SCENES[name]().frame(0.7).std() > 10


def test_a_scene_takes_the_words_of_the_theme_that_it_is_shown_in():
    with viz.theme(words={"{m} parallel": "{m} parallele"}):
        scene = animations.race()
    assert "4 parallel" in Screen(scene).words(1)
    assert "4 rangs" in Screen(scene, words={"{m} parallel": "{m} rangs"}).words(1)


def make_font(path, family, characters):
    """A font in which each character is a solid block."""
    pen = TTGlyphPen(None)
    pen.moveTo((50, 0)), pen.lineTo((50, 700)), pen.lineTo((550, 700)), pen.lineTo((550, 0))
    pen.closePath()
    builder = FontBuilder(1000, isTTF=True)
    builder.setupGlyphOrder([".notdef", "block"])
    builder.setupCharacterMap(dict.fromkeys(map(ord, characters), "block"))
    builder.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "block": pen.glyph()})
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "block"], (600, 50)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable(
        {"familyName": family, "styleName": "Regular", "psName": family, "fullName": family}
    )
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-200, usWeightClass=400), builder.setupPost()
    builder.save(path)
    return str(path)


@pytest.fixture(scope="module")
def rare_font_installed(tmp_path_factory):
    """As if it were installed after matplotlib made its list."""
    file = make_font(tmp_path_factory.mktemp("fonts") / "rare.ttf", "RareScript", RARE)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(font_manager, "findSystemFonts", lambda: [file])
        fonts._notice_new_fonts.cache_clear()
        yield


@pytest.mark.usefixtures("rare_font_installed")
def test_another_font_stands_in_for_missing_glyphs_in_titles_and_beside_mathematics():
    assert (
        viz.save(viz.zeros(title=f"a {RARE}"), "a.svg")
        .read_text("utf-8")
        .count('href="#RareScript')
        == 2
    )
    with viz.theme(words={"Re {z}": f"{RARE} {{z}}", "Szegő curve": RARE}):
        ax = viz.zeros(window=(-1, 1, -1, 1))
    assert viz.save(ax, "a.svg").read_text("utf-8").count('href="#RareScript') == 4


@pytest.mark.usefixtures("rare_font_installed")
def test_and_in_films():
    own = Screen(animations.Scene(lambda _: lambda t: [], chapters=[(0, RARE)]))
    ours = Screen(
        animations.szego(), words={"Divide them by $n$ to keep them in view": f"{RARE}$-$"}
    )
    for screen, t, blocks in ((own, 0, 2), (ours, ours.scene.chapters[1].end, 3)):
        outlines = screen.strokes(t)[-1].path.to_polygons()
        assert [len(outline) for outline in outlines] == [5] * blocks


def test_a_font_that_matplotlib_has_not_listed_reaches_another_process():
    Path("fonts").mkdir()
    make_font("fonts/new.ttf", "NewlyInstalled", "".join(map(chr, range(32, 127))))
    code = """
from matplotlib import font_manager
from morphq import viz
from morphq._drawing.theme.loading import load
from morphq._drawing.theme.typeface import Typeface
from dataclasses import replace
font_manager.findSystemFonts = lambda: ["fonts/new.ttf"]
with replace(load("light"), typeface=Typeface("NewlyInstalled")).applied():
    viz.save(viz.diagram(), "a.svg")
"""
    subprocess.run([sys.executable, "-c", code], check=True)
    assert 'href="#NewlyInstalled' in Path("a.svg").read_text("utf-8")


def test_a_font_file_beside_the_theme_sets_words_numbers_and_mathematics():
    Path("talk").mkdir()
    make_font("talk/brand.ttf", "Brand", "".join(map(chr, range(33, 127))) + "ρ")
    Path("talk/t.toml").write_text('font = "brand.ttf"')
    with viz.theme("talk/t.toml"):
        figure = Figure()
        viz.stretch(4, ax=figure.add_subplot(), title=False)
    # Drawn after the block, and not by morphq, as a notebook would.
    figure.savefig("a.svg")
    used = set(re.findall(r'href="#([A-Za-z]+)[\w-]*-\w+"', Path("a.svg").read_text("utf-8")))
    assert "Brand" in used
    assert used <= {"Brand", "DejaVuSans", "STIXGeneral"}  # for the space, which it lacks
    assert "Utilization" in words(figure)


def test_mathematics_is_in_the_font_of_each_theme_in_turn():
    widths = []
    for font, own in (
        ("Lato", "Lato-Italic"),
        ("DejaVu Serif", "DejaVuSerif-Italic"),
        (None, "Lato-Italic"),
    ):
        with viz.theme(font=font):
            svg = viz.save(ax := viz.distances(), "a.svg").read_text("utf-8")
        assert set(re.findall(r'href="#(\w+-(?:Italic|Oblique))', svg)) == {own}
        widths.append(ax.figure.findobj(Formula)[0].get_paths()[0].get_extents().width)
    assert widths[0] == widths[2] != widths[1]


def test_a_font_with_postscript_outlines_is_embedded_in_the_one_way_that_works():
    builder, pen = FontBuilder(1000, isTTF=False), T2CharStringPen(600, None)
    pen.moveTo((50, 0)), pen.lineTo((50, 700)), pen.lineTo((550, 0)), pen.closePath()
    builder.setupGlyphOrder([".notdef", "wedge"])
    builder.setupCharacterMap(dict.fromkeys(range(32, 127), "wedge"))
    builder.setupCFF("Wedge", {}, dict.fromkeys([".notdef", "wedge"], pen.getCharString()), {})
    builder.setupHorizontalMetrics(dict.fromkeys([".notdef", "wedge"], (600, 50)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": "Wedge", "styleName": "Regular", "psName": "Wedge"})
    builder.setupOS2(), builder.setupPost(), builder.save("wedge.otf")
    with viz.theme(font="wedge.otf"):
        ax = viz.diagram()
    assert b"/FontType 42" not in viz.save(ax, "a.eps").read_bytes()
    assert b"/FontFile2" not in viz.save(ax, "a.pdf").read_bytes()
