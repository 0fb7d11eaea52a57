"""A formula that is a picture's subject, set piece by piece so that each can have its colour."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from ..layout.box import Box
from ..layout.page import Page
from ..layout.text import width_of
from .strokes import FORMULA, Tint

# In the formula's own font sizes, from the fraction's bar: the baselines beside, over and under it.
_BESIDE, _OVER, _UNDER = -0.28, 0.42, -1.16
_HEIGHT, _GAP, _PAD, _BAR = 3.2, 0.16, 0.14, 0.05


class Term(NamedTuple):
    """Mathtext without its dollars. One that is ``marked`` stands on a tint of its colour."""

    mathtext: str
    color: str | None = None
    marked: bool = False


class Over(NamedTuple):
    above: Sequence[Term | str]
    below: Sequence[Term | str]


Parts = Sequence[Term | Over | str]


def _width(parts: Parts) -> float:
    total = _GAP * (len(parts) - 1)
    for part in parts:
        if isinstance(part, Over):
            total += max(_width(part.above), _width(part.below)) + 2 * _PAD
        else:
            term = Term(part) if isinstance(part, str) else part
            total += width_of(f"${term.mathtext}$", FontProperties()) + 2 * _PAD * term.marked
    return total


def fitting_scale(page: Page, box: Box, parts: Parts, most: float = FORMULA) -> float:
    """The largest size, against body text, at which the formula fits the box."""
    height = _HEIGHT if any(isinstance(part, Over) for part in parts) else _HEIGHT / 2
    fits = min(box.width / _width(parts), box.height / height) * page.em / page.font_size
    return max(min(fits, most), page.smallest / page.font_size)


def write_formula(
    page: Page, box: Box, parts: Parts, most: float = FORMULA, color: str | None = None
) -> Box:
    """Set it in the middle of the box, and return where it stands."""
    scale = fitting_scale(page, box, parts, most)
    unit, ink = scale * page.font_size / page.em, color or page.colors.ink

    def write_row(row: Parts, middle: float, baseline: float) -> None:
        x = middle - unit * _width(row) / 2
        for part in row:
            cell = Box(x, box.y + unit * baseline, unit * _width([part]), 0)
            x = cell.right + unit * _GAP
            if isinstance(part, Over):
                write_row(part.above, cell.x, _OVER)
                write_row(part.below, cell.x, _UNDER)
                look = {"color": ink, "lw": _BAR * scale * page.font_size, "gid": "guide-fraction"}
                bar = Line2D([cell.left, cell.right], [box.y] * 2, marker="None", ls="-", **look)
                page.figure.add_artist(bar).set_transform(page.transform)
                continue
            mathtext, own, marked = Term(part) if isinstance(part, str) else part
            if marked:
                patch = cell.inset(bottom=-0.32 * unit, top=-1.02 * unit)
                page.card(patch, page.colors.tint(own or ink, Tint.WASH))
            roomy = cell.inset(-unit, 0, -unit, 0)
            page.text(roomy, f"${mathtext}$", scale, color=own or ink, va="baseline")

    write_row(parts, box.x, _BESIDE)
    width, height = unit * _width(parts), unit * _HEIGHT
    return Box(box.x - width / 2, box.y - height / 2, width, height)
