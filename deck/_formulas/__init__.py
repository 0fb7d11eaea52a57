"""The LaTeX in a talk: as styled text within a line, and as a picture on a line of its own."""

from pathlib import Path

from ..._drawing.latex.macros import Macros
from ..._drawing.latex.outlines import outlines
from ..._drawing.latex.typesetting import blaming, laid_out, quote, read
from ..._drawing.theme.themes import Theme
from .._slides import Formula, Runs
from . import text

__all__ = ["Macros", "displayed", "draw", "extent", "inline"]


def inline(source: str, macros: Macros) -> Runs:
    """Raises ValueError if it cannot be set on one line."""
    with blaming(quoted := quote(source, "$")):
        return text.as_text(read(source, macros, has_comments=False)[1], quoted)


def displayed(source: str, macros: Macros) -> Formula | None:
    """None if it only defines commands. Raises ValueError if it cannot be set."""
    with blaming(quote(source, "$$")):
        latex, row = read(source, macros, has_comments="\n" in source)
    return Formula(source.strip(), latex) if row else None


def extent(formula: Formula, theme: Theme) -> tuple[float, float, float]:
    """Its width, its height and its depth below the baseline, in font sizes, with a margin."""
    with blaming(quote(formula.source, "$$")):
        bounds = laid_out(formula.latex, theme.typeface).bounds
    return float(bounds.width), float(bounds.height), -float(bounds.y0)


def draw(formula: Formula, size: float, theme: Theme, folder: Path) -> None:
    """Write it as 1.png, 1.svg and 1.pdf, on a clear ground, at that size in points."""
    from .drawing import write

    write(outlines(formula.latex, theme.typeface), size, theme, folder)
