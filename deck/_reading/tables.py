"""Reads a table whose cells are parted by bars."""

from markdown_it.token import Token

from ..._common import limits
from .._report import Report
from .._slides import Table
from .inline import Inline
from .markdown import cells_in


def read(tokens: list[Token], lines: list[str], inline: Inline, report: Report) -> Table:
    """``lines`` are the whole file's. Raises ValueError if it is too large."""
    styles = (str(token.attrs.get("style", "left")) for token in tokens if token.type == "th_open")
    aligns = [style.removeprefix("text-align:") for style in styles]
    cells = [token for token in tokens if token.type == "inline"]
    width, height = len(aligns), len(cells) // len(aligns) - 1
    if width > limits.TABLE_COLUMNS or height > limits.TABLE_ROWS:
        most = f"{limits.TABLE_COLUMNS} columns and {limits.TABLE_ROWS} rows"
        raise ValueError(f"a table may have at most {most}; got {width} and {height}")
    rows = []
    for start in range(0, len(cells), width):
        line = (cells[start].map or [0])[0] + 1
        if cells_in(lines[line - 1]) > width:
            report.warn(line, "this row has more cells than the header, and loses the last")
        rows.append([inline.runs(cell, line) for cell in cells[start : start + width]])
    has_header = any(rows[0])
    return Table(rows[not has_header :], aligns, has_header)
