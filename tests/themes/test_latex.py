"""The LaTeX that figures, films and decks share: its one entry point, and the theme's colours."""

import subprocess
import sys

import pytest

from morphq._drawing.latex.outlines import ink_of
from morphq._drawing.latex.typesetting import typeset
from morphq._drawing.theme.palette import COLOR_NAMES, DARK, LIGHT
from morphq._drawing.theme.typeface import STIX


def inks(latex, palette):
    return [ink_of(shape, palette) for shape in typeset(latex, STIX).shapes]


@pytest.mark.parametrize("palette", [LIGHT, DARK], ids=["light", "dark"])
def test_a_role_takes_its_colour_from_the_palette(palette):
    for role in COLOR_NAMES:
        own = getattr(palette, role)
        ink = own if role == "background" else palette.text(own)
        assert inks(rf"a \textcolor{{{role}}}{{\frac bc}}", palette) == [palette.ink, *[ink] * 3]
    blue, red = palette.text(palette.erlang), palette.text(palette.szego)
    assert inks(r"\color{erlang} a \text{\color{szego}b} c", palette) == [blue, red, blue]
    assert inks(r"\color{szego!0!erlang} a", palette) == [blue]


def test_latexs_own_colours_keep_their_meaning():
    formula = typeset(r"\color{red} a \color[RGB]{0,0,1} b \color{black} c", STIX)
    assert [shape.color for shape in formula.shapes] == ["#ff0000", "#000001", "#000000"]
    assert ink_of(formula.shapes[-1], DARK) == DARK.ink


def test_an_unknown_colour_names_the_roles():
    with pytest.raises(ValueError, match=r"cannot be set.*mean 'erlang'\?.*morphing, szego"):
        typeset(r"\color{erlnag} a", STIX)


def test_a_formula_has_its_own_commands_and_no_others():
    assert len(typeset(r"\newcommand{\two}[1]{#1#1} \two{a}", STIX).shapes) == 2
    assert not typeset(" ", STIX).shapes
    with pytest.raises(ValueError, match=r"the mathematics \$\\two\{a\}\$ cannot be set"):
        typeset(r"\two{a}", STIX)
    with pytest.raises(ValueError, match=r"at most [\d,]+ characters"):
        typeset("a" * 100_000, STIX)


def test_a_missing_character_is_told_of_each_time():
    for _ in range(2):
        with pytest.warns(UserWarning, match="every installed font lacks"):
            typeset("\\text{\U0010fffd}", STIX)


def test_the_parser_and_typst_wait_until_a_formula_is_wanted():
    code = (
        "import sys, morphq.viz, morphq.animations, morphq._drawing.latex.typesetting\n"
        "assert not {'typst', 'math_core'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-P", "-c", code], check=True)
