"""A formula that is a picture's subject, set from LaTeX."""

from contextlib import suppress

import matplotlib
from matplotlib.backend_bases import RendererBase
from matplotlib.collections import PathCollection
from matplotlib.font_manager import FontProperties
from matplotlib.transforms import Affine2D, Bbox, Transform

from ..latex.outlines import Outlines, ink_of
from ..latex.typesetting import typeset
from ..layout.box import Box
from ..layout.page import Page
from ..theme.palette import Palette
from ..theme.themes import active_theme
from ..theme.typeface import LATO, STIX, Typeface
from .strokes import FORMULA

# In font sizes: from the baseline up to a fraction's bar.
_AXIS = 0.258


class Formula(PathCollection):
    """A formula's outlines, at a size in points. Like text, it has words, a size and an extent."""

    def __init__(
        self, latex: str, formula: Outlines, size: float, colors: Palette, transform: Transform
    ) -> None:
        shapes, inks = formula.shapes, [ink_of(shape, colors) for shape in formula.shapes]
        super().__init__(
            [shape.curve for shape in shapes],
            facecolors=[ink if s.filled else "none" for s, ink in zip(shapes, inks, strict=True)],
            edgecolors=inks,
            linewidths=[shape.line_width * size for shape in shapes],
            linestyles="solid",
            antialiaseds=True,
            joinstyle="miter",
            capstyle="butt",
            snap=False,
            zorder=3,
            transform=transform,
        )
        self._latex, self._bounds, self._font_size = latex, formula.bounds, size

    def get_text(self) -> str:
        return f"${self._latex}$"

    def get_fontsize(self) -> float:
        return self._font_size

    def get_window_extent(self, renderer: RendererBase | None = None) -> Bbox:
        return self._bounds.transformed(self.get_transform())


def _in_the_pages_font(latex: str) -> Outlines:
    if theme := active_theme():
        typeface = theme.typeface
    elif matplotlib.rcParams["mathtext.fontset"] in ("cm", "stix"):
        typeface = STIX
    else:
        typeface = Typeface(FontProperties().get_name())
    with suppress(ValueError):  # matplotlib reads some fonts that Typst does not
        return typeset(latex, typeface)
    return typeset(latex, LATO)


def _reach(formula: Outlines) -> float:
    """How far it goes above its axis, or below."""
    return float(max(formula.bounds.y1 - _AXIS, _AXIS - formula.bounds.y0))


def fitting_scale(page: Page, box: Box, latex: str, most: float = FORMULA) -> float:
    """The largest size, against body text, at which the formula fits the box."""
    formula = _in_the_pages_font(latex)
    fits = min(box.width / formula.bounds.width, box.height / 2 / _reach(formula))
    return max(min(fits * page.em / page.font_size, most), page.smallest / page.font_size)


def _placing(page: Page, box: Box, formula: Outlines, size: float) -> Affine2D:
    place = Affine2D().translate(-(formula.bounds.x0 + formula.bounds.x1) / 2, -_AXIS)
    return place.scale(size / page.em).translate(box.x, box.y)


def glyph_boxes(page: Page, box: Box, latex: str, most: float, role: str) -> list[Box]:
    """Where `write_formula` would set each glyph of that colour, from left to right."""
    formula = _in_the_pages_font(latex)
    place = _placing(page, box, formula, fitting_scale(page, box, latex, most) * page.font_size)
    extents = (shape.curve.get_extents() for shape in formula.shapes if shape.color == role)
    return sorted(Box(*extent.transformed(place).bounds) for extent in extents)


def write_formula(page: Page, box: Box, latex: str, most: float = FORMULA) -> Box:
    """Set it in the middle of the box, and return where it stands."""
    formula, size = (
        _in_the_pages_font(latex),
        fitting_scale(page, box, latex, most) * page.font_size,
    )
    place = _placing(page, box, formula, size)
    artist = Formula(latex, formula, size, page.colors, place + page.transform)
    return page.box_of(page.figure.add_artist(artist))
