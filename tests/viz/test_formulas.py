"""The formulas in figures, which are outlines and yet count as text."""

import layout
import matplotlib
import pytest
from figures import SLIDE, slide
from matplotlib.colors import to_hex
from matplotlib.figure import Figure

from morphq import viz
from morphq._drawing import open_page
from morphq._drawing.latex.outlines import outlines
from morphq._drawing.marks import Plane, write_formula
from morphq._drawing.marks.formula import Formula


@pytest.mark.parametrize("ending", ["png", "pdf", "svg", "eps"])
def test_a_formula_is_saved_with_the_same_bytes_each_time(ending):
    first = viz.save(slide("distances"), f"a.{ending}").read_bytes()
    outlines.cache_clear()
    with viz.theme(size=SLIDE):
        assert viz.save(viz.distances(), f"b.{ending}").read_bytes() == first


def test_it_has_the_themes_colours():
    with viz.theme("dark", size=SLIDE):
        (formula,) = viz.zeros().figure.findobj(Formula)
    assert set(map(to_hex, formula.get_edgecolor())) == {"#eef1f5", "#56b4e9"}


def test_in_the_users_figure_it_has_their_font_and_keeps_to_its_part():
    widths = set()
    for family in ("DejaVu Sans", "DejaVu Serif"):
        with matplotlib.rc_context({"font.family": family}):
            part = Figure((16, 5)).subfigures(1, 2)[1]
            formula = viz.corrections(fig=part).findobj(Formula)[-1]
        box = formula.get_window_extent()
        assert part.bbox.count_contains(box.corners()) == 4
        widths.add(round(box.width / formula.get_fontsize(), 2))
    assert len(widths) == 2


def test_labels_keep_clear_of_it_and_the_layout_check_sees_it():
    with viz.theme(size=SLIDE), open_page(False, "", []) as page:
        plane = Plane(page, page.body, (-1, 1, -1, 1))
        write_formula(page, plane.box.inset(bottom=3), r"\frac{a + b}{c}", 1)
        plane.label_at(0j, "Here", toward=3j)
    assert layout.faults(page.figure, "stage") == []
    write_formula(page, plane.box.inset(bottom=3), "x", 1)
    assert layout.faults(page.figure, "stage") == [r"overlap: '$\\frac{a + b}{c}$' and '$x$'"]
