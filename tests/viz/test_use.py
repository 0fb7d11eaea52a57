"""What holds for every figure: the user's style, titles, sizes and files."""

import io
import re
import subprocess
import sys
from pathlib import Path
from xml.sax.saxutils import escape

import matplotlib
import matplotlib.style
import numpy as np
import pytest
from artists import named
from figures import only_in_full
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from PIL import Image

from morphq import viz
from morphq._drawing.theme.palette import DARK, LIGHT
from morphq.gallery._items import FIGURES


def test_with_no_theme_the_users_style_holds():
    with matplotlib.style.context(["dark_background", {"font.size": 9, "font.family": "serif"}]):
        for ax in (viz.stretch(4), viz.stretch(4, ax=Figure().add_subplot())):
            assert to_hex(ax.get_facecolor()) == "#000000"
            assert (ax.xaxis.label.get_fontsize(), ax.xaxis.label.get_fontfamily()) == (
                9,
                ["serif"],
            )
            assert named(ax, "erlang-4")[0].get_color() == DARK.erlang


def test_a_theme_never_puts_light_ink_on_the_users_light_axes():
    ax = Figure().add_subplot()
    with viz.theme("dark"):
        viz.zeros(ax=ax)
    assert named(ax, "erlang-zeros")[0].get_color() == LIGHT.erlang


def test_neither_pyplot_nor_the_back_end_is_touched():
    code = """
import sys, matplotlib
before = dict(matplotlib.rcParams.copy())
from morphq import animations, viz
viz.poles(fig=matplotlib.figure.Figure())
viz.save(viz.error_map(surface=True), "a.pdf"), animations.zeros(4).frame(0, size=(160, 90))
assert dict(matplotlib.rcParams.copy()) == before and "matplotlib.pyplot" not in sys.modules
assert matplotlib.get_backend(auto_select=False) is None
"""
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(
    ("theme", "size", "expected"),
    [
        ("light", None, (1920, 1080)),
        ("paper", None, (2100, 2100)),
        ("dark", (1001, 777), (1001, 777)),
    ],
)
def test_size_and_background(theme, size, expected):
    with viz.theme(theme, size=size):
        ax = viz.zeros()
    with matplotlib.rc_context({"savefig.bbox": "tight", "savefig.dpi": 30}):
        image = Image.open(viz.save(ax, "a.png"))
    with image:
        assert image.size == expected
        assert (
            to_hex(np.array(image.getpixel((1, 1))) / 255)
            == (DARK if theme == "dark" else LIGHT).background
        )


def test_transparent_by_theme_or_when_saving():
    with viz.theme("dark", size=(320, 180), transparent=True):
        viz.save(viz.stretch(), "a.png")
    viz.save(viz.stretch(), "b.png", transparent=True)
    for name in ("a.png", "b.png"):
        with Image.open(name) as image:
            assert (np.asarray(image)[..., 3] == 0).mean() > 0.7


@pytest.mark.parametrize("title", ["Cost: $5 & $10 <b>", r"$\frac{$ \$ 100% a_b^c"])
def test_a_title_is_plain_text(title):
    ax = viz.zeros(title=title)
    assert ax.figure.get_suptitle() == title
    svg = viz.save(ax, "a.svg").read_text("utf-8")
    drawn = re.findall(
        'href="#Lato-Bold', svg.partition(f"<!-- {escape(title)} -->")[2].partition("<!--")[0]
    )
    assert len(drawn) == len(title)


def test_a_bad_title_is_refused_before_the_simulation_runs(monkeypatch):
    monkeypatch.setattr("morphq.viz._simulation.queues", None)
    with pytest.raises(ValueError, match="at most 200 characters"):
        viz.simulation(title="x" * 201)


def test_no_title():
    assert viz.zeros(title=False).figure.get_suptitle() == viz.szego(title="").get_suptitle() == ""


def test_missing_characters_get_one_warning():
    with pytest.warns(UserWarning, match=r"font lacks  \(U\+10FF01\),  \(U\+10FF02\),") as caught:
        ax = viz.zeros(title="\U0010ff01\U0010ff02 queue \U0010ff01")
        viz.save(ax, "a.png"), viz.save(ax, "a.pdf"), viz.save(ax, "a.svg")
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("name", "ending"),
    [
        *(("zeros", ending) for ending in ("png", "PDF", "svg", "eps", "tif", "jpg")),
        *(only_in_full("portrait", ending) for ending in ("png", "PDF", "svg")),
    ],
)
@pytest.mark.usefixtures("coarse_meshes")
def test_the_same_call_gives_the_same_bytes(name, ending):
    with viz.theme(size=(480, 270)):
        first, second = (viz.save(FIGURES[name](), f"{i}/a.{ending}").read_bytes() for i in "12")
    assert first == second
    assert not re.search(rb"CreationDate|<dc:date|<text", first)


@pytest.mark.parametrize(
    ("name", "options"),
    [
        ("zeros", {"m": 10**7, "partners": True}),
        ("portrait", {"m": 128}),
        ("landscape", {"m": 16}),
        ("convergence", {"m": [5000 * k for k in range(1, 9)]}),
        ("szego", {"m": range(9993, 10_001)}),
    ],
)
@pytest.mark.full
def test_vector_files_stay_small_with_no_type_3_font(name, options):
    drawing = FIGURES[name](**options)
    pdf = viz.save(drawing, "a.pdf").read_bytes()
    assert b"/Type3" not in pdf
    assert b"/FontFile2" in pdf
    assert max(len(pdf), viz.save(drawing, "a.svg").stat().st_size) < 3e6


def test_a_pdf_holds_no_kerning_table_and_font_tools_is_left_as_it_was():
    from fontTools import subset, ttLib
    from pypdf import PdfReader

    (page,) = PdfReader(viz.save(viz.diagram(), "a.pdf")).pages
    for font in page["/Resources"]["/Font"].values():
        file = font["/DescendantFonts"][0]["/FontDescriptor"]["/FontFile2"]
        assert "GPOS" not in ttLib.TTFont(io.BytesIO(file.get_data()))
    assert "GPOS" not in subset.Options().drop_tables


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_says_what_range_of_m_it_takes(name):
    with pytest.raises(ValueError, match=r"^m must be a .*number from \d+ to [\d,]+; got 0$"):
        FIGURES[name](0)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: viz.theme("drak").__enter__(), "Did you mean 'dark'"),
        (lambda: viz.theme(size=(8193, 4000)).__enter__(), "from 64 to 8,192; got 8,193"),
        (lambda: viz.theme(size="big").__enter__(), r"size must be \(width, height\)"),
        (lambda: viz.zeros(title="x" * 201), "at most 200 characters"),
        (lambda: viz.zeros(ax=Figure()), "ax must be a matplotlib Axes"),
        (lambda: viz.landscape(ax=Figure().add_subplot()), 'projection="3d"'),
        (lambda: viz.save(Figure(), "a.bmp"), r"\.png, \.pdf, \.svg, .*; got 'a.bmp'"),
        (lambda: viz.save(Figure(), "a.jpg", transparent=True), "JPEG cannot be transparent"),
        (lambda: viz.save(viz.zeros(), "a.png", step=5), "step must be a whole number from 1 to 4"),
        (lambda: viz.stretch(rho=1), "rho must be"),
        (lambda: viz.stretch(service_time="3 parsecs"), "units of time"),
    ],
)
def test_bad_values_are_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_failed_save_keeps_the_old_file():
    Path("a.pdf").write_text("old")
    figure = Figure()
    figure.text(0, 0, r"$\nosuchcommand$")
    with pytest.raises(ValueError, match="nosuchcommand"):
        viz.save(figure, "a.pdf")
    assert [(path.name, path.read_text()) for path in Path().iterdir()] == [("a.pdf", "old")]


@pytest.mark.parametrize(
    ("name", "kind"), [("a.tif", "TIFF"), ("a.TIFF", "TIFF"), ("a.jpg", "JPEG")]
)
def test_raster_formats_for_journals(name, kind):
    with viz.theme("paper", size=(700, 700)):
        ax = viz.stretch()
    with Image.open(viz.save(ax, name)) as image, Image.open(viz.save(ax, "a.png")) as png:
        assert (image.format, image.mode, image.info["dpi"]) == (kind, "RGB", (200, 200))
        difference = abs(np.asarray(image, int) - np.asarray(png)[..., :3])
        assert difference.mean() <= (0.6 if kind == "JPEG" else 0)


@pytest.mark.parametrize(("theme", "font_type"), [("paper", 42), ("light", 3)])
def test_an_eps_defines_every_glyph_that_it_shows(theme, font_type):
    with viz.theme(theme):
        data = viz.save(viz.stretch(), "a.eps").read_text("latin-1")
    assert data.startswith("%!PS-Adobe-3.0 EPSF-3.0")
    assert set(re.findall(r"/FontType (\d+)", data)) == {str(font_type)}
    shown = set(re.findall(r"/(\S+) glyphshow", data))
    assert len(shown) > 30
    assert shown <= set(re.findall(r"/([\w.]+)(?: \d+ def|\{)", data))
