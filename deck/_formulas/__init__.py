"""The LaTeX in a talk: as styled text within a line, and as a picture on a line of its own."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..._common import limits
from ..._drawing.latex import parsing, tokens
from ..._drawing.latex.macros import Macros
from ..._drawing.latex.tree import Row
from ..._drawing.theme.themes import Theme
from ..._drawing.theme.typeface import warn_of_missing
from .._slides import Formula, Runs
from . import text

__all__ = ["Macros", "displayed", "draw", "extent", "inline"]

_LONGEST_QUOTED = 70


def _quoted(source: str, dollars: str) -> str:
    brief = " ".join(source.split())
    if len(brief) > _LONGEST_QUOTED:
        brief = brief[: _LONGEST_QUOTED - 1] + "…"
    return f"{dollars}{brief}{dollars}"


@contextmanager
def _blaming(quoted: str) -> Iterator[None]:
    try:
        yield
    except RecursionError:
        raise ValueError(f"the mathematics {quoted} cannot be set: it is nested too deep") from None
    except ValueError as error:
        raise ValueError(f"the mathematics {quoted} cannot be set: {error}") from None


def _read(source: str, macros: Macros, has_comments: bool) -> tuple[str, Row]:
    """With its macros expanded, and as a tree."""
    # Definitions and comments are not counted, so they get some room of their own.
    if len(source) > 10 * limits.FORMULA_CHARACTERS:
        raise ValueError(f"it may have at most {limits.FORMULA_CHARACTERS:,} characters")
    latex = macros.expand(macros.take(tokens.without_comments(source, has_comments)))
    latex = latex.lstrip() if latex.endswith("\\ ") else latex.strip()
    if len(latex) > limits.FORMULA_CHARACTERS:
        raise ValueError(
            f"it may have at most {limits.FORMULA_CHARACTERS:,} characters, once its commands are "
            f"expanded; got {len(latex):,}"
        )
    row, doubts = parsing.parse(latex, macros.names)
    for doubt in doubts:
        warnings.warn(f"in {_quoted(source, '$')}, {doubt}", stacklevel=3)
    return latex, row


def inline(source: str, macros: Macros) -> Runs:
    """Raises ValueError if it cannot be set on one line."""
    with _blaming(quoted := _quoted(source, "$")):
        return text.as_text(_read(source, macros, has_comments=False)[1], quoted)


def displayed(source: str, macros: Macros) -> Formula | None:
    """None if it only defines commands. Raises ValueError if it cannot be set."""
    with _blaming(_quoted(source, "$$")):
        latex, row = _read(source, macros, has_comments="\n" in source)
    return Formula(source.strip(), latex) if row else None


def extent(formula: Formula, theme: Theme) -> tuple[float, float, float]:
    """Its width, its height and its depth below the baseline, in font sizes, with a margin."""
    from ..._drawing.latex.outlines import outlines

    with _blaming(_quoted(formula.source, "$$")):
        _, bounds, missing = outlines(formula.latex, theme.typeface)
    warn_of_missing(missing)
    return float(bounds.width), float(bounds.height), -float(bounds.y0)


def draw(formula: Formula, size: float, theme: Theme, folder: Path) -> None:
    """Write it as 1.png, 1.svg and 1.pdf, on a clear ground, at that size in points."""
    from ..._drawing.latex.outlines import outlines
    from .drawing import write

    write(outlines(formula.latex, theme.typeface), size, theme, folder)
