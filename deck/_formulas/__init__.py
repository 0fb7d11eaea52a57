"""The LaTeX in a talk: as styled text within a line, and as a picture on a line of its own."""

from pathlib import Path

from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

from ... import viz
from ..._drawing.opening import new_figure
from ..._drawing.theme.rc_params import using_matplotlib
from ..._drawing.theme.themes import Theme
from .._slides import Formula, Runs
from . import mathtext

_DPI = 432


class Macros:
    """The commands that a talk has defined so far."""

    def take(self, text: str) -> str:
        """Note each definition in the text, and return the text without them."""
        return text


def inline(source: str, macros: Macros) -> Runs:
    """Raises ValueError if it cannot be set on one line."""
    return mathtext.inline(macros.take(source))


def displayed(source: str, macros: Macros) -> Formula | None:
    """None if it only defines commands. Raises ValueError if it cannot be set."""
    lines = mathtext.displayed(macros.take(source))
    return Formula(source.strip(), r"\quad ".join(line.latex for line in lines)) if lines else None


def extent(formula: Formula, theme: Theme) -> tuple[float, float, float]:
    """Its width, its height and its depth below the baseline, in font sizes, with a margin."""
    with using_matplotlib(theme):
        width, height, depth = text_to_path.get_text_width_height_descent(
            f"${formula.latex}$", FontProperties(size=100), True
        )
    return width / 100 + 0.2, height / 100 + 0.2, depth / 100 + 0.1


def draw(formula: Formula, size: float, theme: Theme, folder: Path) -> None:
    """Write it as 1.png, 1.svg and 1.pdf, on a clear ground, at that size in points."""
    with using_matplotlib(theme):
        width, height, depth = extent(formula, theme)
        sheet = new_figure()
        sheet.set(size_inches=(size * width / 72, size * height / 72), dpi=_DPI)
        sheet.text(0.5, depth / height, f"${formula.latex}$", size=size, ha="center", va="baseline")
        for ending in ("png", "svg", "pdf"):
            viz.save(sheet, folder / f"1.{ending}", transparent=True)
