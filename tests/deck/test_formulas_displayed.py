"""Displayed formulas, judged by where their outlines stand."""

import re
from dataclasses import replace
from xml.etree.ElementTree import parse

import numpy as np
import pytest
from matplotlib.colors import to_hex
from matplotlib.transforms import Bbox
from PIL import Image
from pypdf import PdfReader

from morphq._drawing.latex.outlines import outlines
from morphq._drawing.theme import fonts
from morphq._drawing.theme.colors import contrast
from morphq._drawing.theme.themes import Theme
from morphq._drawing.theme.typeface import Typeface
from morphq.deck._formulas import Macros, displayed, draw, extent

LIGHT, DARK, PAPER = map(Theme.built_in, ("light", "dark", "paper"))


def boxes(latex, theme=LIGHT):
    """Of each glyph and rule, in ems."""
    shapes = outlines(displayed(latex, Macros()).latex, theme.typeface).shapes
    return [Bbox([s.curve.vertices.min(axis=0), s.curve.vertices.max(axis=0)]) for s in shapes]


def find(glyph, latex):
    """Where it stands at full size, in the order written."""
    (wanted,) = boxes(glyph)
    return [box for box in boxes(latex) if np.allclose(box.size, wanted.size, atol=1e-3)]


def size(latex, theme=LIGHT):
    return extent(displayed(latex, Macros()), theme)


@pytest.mark.parametrize(
    "frame",
    [
        "%s",
        r"\begin{aligned} %s \end{aligned}",
        r"\begin{align*} %s \end{align*}",
        r"\begin{alignat}{1} %s \end{alignat}",
        r"\begin{equation} \begin{split} %s \end{split} \end{equation}",
    ],
)
def test_equals_signs_stand_in_a_column(frame):
    signs = find("=", frame % r"R + S &= a \\ &= \frac{b}{c} \notag \\ x &= d \label{d}")
    assert len(signs) == 3
    assert np.ptp([sign.x0 for sign in signs]) < 1e-3


def test_pairs_of_columns_stand_apart():
    latex = r"\begin{aligned} p &= 1-W & N &= 0 \\ q &= 2 && \text{so} \end{aligned}"
    (last,), (first,) = find("W", latex), find("N", latex)
    assert first.x0 - last.x1 > 1.9


def test_an_aligned_line_is_spaced_as_a_plain_one():
    plain = size("a = -b + c")
    assert size("a &= -b + c") == pytest.approx(plain, abs=0.01)
    assert size(r"a \textcolor{red}{=} -b \color{blue} + c") == pytest.approx(plain, abs=0.04)


def test_a_line_break_takes_its_length():
    assert np.subtract(size(r"a \\[6pt] b"), size(r"a \\ b"))[:2] == pytest.approx((0, 0.6))
    assert len(boxes(r"a \\ [b]")) == 4


def test_tags_show_in_a_column_and_nothing_else_is_numbered():
    latex = r"\begin{align} a &= bbb \tag{1} \\ c &= d \\ e &= f \tag{1} \end{align}"
    first, second = find("1", latex)
    assert first.x0 == pytest.approx(second.x0)
    assert len(boxes(latex)) == 11 + 2 * 3


@pytest.mark.parametrize("theme", [LIGHT, PAPER])
def test_a_sum_is_large_with_its_limits_above_and_below(theme):
    above, sign, below = sorted(boxes(r"\sum_k^n", theme), key=lambda box: -box.y0)
    assert below.y1 < sign.y0 < sign.y1 < above.y0
    assert sign.height > 2 * max(above.height, below.height)
    assert boxes(r"\textstyle\sum", theme)[0].height < 0.85 * sign.height


@pytest.mark.parametrize(
    ("latex", "stacked"),
    [
        (r"\lim_n", True),
        (r"\operatorname*{am}_n", True),
        (r"\textstyle\max\limits_n", True),
        (r"\operatorname{am}_n", False),
        (r"\sum\nolimits_n", False),
    ],
)
def test_limits_stand_where_latex_puts_them(latex, stacked):
    *name, limit = sorted(boxes(latex), key=lambda box: -box.y1)
    assert (limit.x1 < Bbox.union(name).x1) == stacked


@pytest.mark.parametrize(
    "latex",
    [
        r"\left( \frac{a}{b} \middle| c \right.",
        r"\begin{cases} a & b \\ c & d \end{cases}",
        r"\begin{bmatrix} a \\ b \\ c \end{bmatrix}",
        r"\binom{a}{b}",
    ],
)
def test_a_fence_is_as_tall_as_what_it_holds(latex):
    everything = boxes(latex)
    left = Bbox.union([box for box in everything if box.x0 < min(b.x0 for b in everything) + 0.2])
    assert left.height > 0.9 * Bbox.union(everything).height > 1.5


def test_a_large_slash_is_centred_on_the_axis():
    slash, minus = boxes(r"\Big/ -")
    assert slash.height > 1.5
    assert slash.y0 + slash.y1 == pytest.approx(minus.y0 + minus.y1, abs=0.05)


def test_a_frame_goes_round_and_keeps_the_baseline():
    frame = max(boxes(r"x \boxed{x}"), key=lambda box: box.width)
    outside, inside = find("x", r"x \boxed{x}")
    assert inside.y0 == pytest.approx(outside.y0, abs=1e-3)
    assert frame.padded(-0.2).contains(*inside.p0) and frame.padded(-0.2).contains(*inside.p1)


def test_an_array_has_its_alignments_and_rules():
    latex = r"\begin{array}{r|l} 1 & 2 \\ \hline 31 & 23 \end{array}"
    for digit in "12":
        assert np.ptp([box.x0 for box in find(digit, latex)]) < 0.02
    assert sorted((box.width == 0, box.height == 0) for box in boxes(latex))[-3:] == [
        (False, False),
        (False, True),
        (True, False),
    ]


@pytest.mark.parametrize("theme", [LIGHT, PAPER])
def test_each_alphabet_has_its_own_shapes(theme):
    names = ("mathit", "mathrm", "mathbf", "bm", "mathbb", "mathcal", "mathscr", "mathfrak")
    letters = [rf"\{name}{{N}}" for name in names] + ["v", r"\nu", r"\phi", r"\varphi"]
    assert len({tuple(box.size.round(3)) for box in boxes(" ".join(letters), theme)}) == 12


def test_letters_are_in_the_themes_font():
    other = replace(LIGHT, typeface=Typeface.named("DejaVu Sans"))
    assert size("abc", other)[0] > 1.1 * size("abc")[0]
    assert size("=", other) == pytest.approx(size("="))


def test_a_font_with_no_italic_borrows_one():
    upright = replace(LIGHT, typeface=Typeface("Lato upright", fonts.bundled_files()[:1]))
    assert size("x", upright) == pytest.approx(size("x", PAPER), abs=0.01)
    assert size(r"\mathrm{x}", upright) == pytest.approx(size(r"\mathrm{x}"))


def test_japanese_comes_from_an_installed_font():
    if fonts.stand_ins([fonts.LAST_RESORT], "到着率")[1]:
        pytest.skip("no font has Japanese")
    size(r"\text{到着率}")
    assert len({tuple(box.size) for box in boxes(r"\text{到着率}")}) == 3


def test_a_character_that_no_font_has_gets_a_warning():
    with pytest.warns(UserWarning, match=r"U\+10FFFD"):
        size("\\text{\U0010fffd}")


def test_the_extent_is_tight_and_its_depth_is_from_the_baseline():
    (letter,) = boxes("H")
    assert size("H") == pytest.approx((letter.width + 0.1, letter.height + 0.1, 0.05), abs=0.01)
    assert size(r"\frac{a}{b}")[2] > 0.5


def test_tables_nested_too_deep_are_refused_at_once():
    with pytest.raises(ValueError, match="nested too deep"):
        size(r"\begin{pmatrix} a &" * 14 + r"\end{pmatrix}" * 14)


def test_the_files_agree_and_are_the_same_each_time(tmp_path):
    formula = displayed(r"\frac{\textcolor{blue}{a}}{\sqrt{m}} = \boxed{x}", Macros())
    points = np.multiply(extent(formula, DARK)[:2], 20)
    written = []
    for _ in range(2):
        outlines.cache_clear()
        draw(formula, 20, DARK, tmp_path)
        written.append({file.name: file.read_bytes() for file in tmp_path.iterdir()})
    assert written[0] == written[1]

    svg = parse(tmp_path / "1.svg").getroot()
    assert [float(n) for n in svg.get("viewBox").split()[2:]] == pytest.approx(points, abs=0.01)
    assert {re.sub("{.*}", "", each.tag) for each in svg.iter()} == {"svg", "path"}
    (blue,) = {path.get("fill") for path in svg} - {DARK.palette.ink, "none"}
    assert contrast(blue, DARK.palette.background) > 4.5

    page = PdfReader(tmp_path / "1.pdf").pages[0]
    assert (page.mediabox.width, page.mediabox.height) == pytest.approx(points, abs=0.01)
    with Image.open(tmp_path / "1.png") as image:
        pixels = np.asarray(image)
    assert pixels.shape[1::-1] == pytest.approx(6 * points, abs=1)
    assert not pixels[[0, -1], :, 3].any() and not pixels[:, [0, -1], 3].any()
    solid = np.unique(pixels[pixels[..., 3] == 255][:, :3], axis=0)
    assert {blue, DARK.palette.ink.lower()} <= {to_hex(color / 255) for color in solid}


@pytest.mark.parametrize(
    "latex",
    [r"\quad", pytest.param("x" + r"\hspace{99em}" * 500 + "x", marks=pytest.mark.full, id="wide")],
)
def test_whatever_has_an_extent_can_be_drawn(latex, tmp_path):
    draw(displayed(latex, Macros()), 24, LIGHT, tmp_path)
    assert len(list(tmp_path.iterdir())) == 3
