"""Where a command's text goes, and in which format."""

import json
import sys
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Annotated, Any

from .._common import checks
from .._common.commands import options
from .._common.system import files
from ._terminal import report_written

FORMATS = ("table", "csv", "json")
_FORMAT_OF_ENDING = {"txt": "table", "csv": "csv", "json": "json", "tex": "latex"}

Format = Annotated[
    str | None,
    options.option(
        str, "NAME", help="table, csv or json. By default the ending of -o decides, or else table."
    ),
]
Output = Annotated[
    str | None,
    options.output_option(help="Write to this file (.txt, .csv or .json), not to the screen."),
]


def choose_format(name: str | None, output: str | None, formats: Sequence[str] = FORMATS) -> str:
    """The format to write. An output that cannot be written is refused now, before the work."""
    if name is not None:
        name = checks.choice("format", "table" if name.lower() == "text" else name, formats)
    if output is None or output == "-":
        return name or "table"
    if name is None:
        endings = [ending for ending, kind in _FORMAT_OF_ENDING.items() if kind in formats]
        name = _FORMAT_OF_ENDING[files.ending(output, endings, ", unless --format is given")]
    files.check_writable(output)
    return name


def emit(text: Iterable[str], output: str | None) -> None:
    """Send pieces of text to stdout, or safely to a file."""
    if output is None or output == "-":
        sys.stdout.writelines(text)
        return
    with (
        files.replacing(output) as scratch,
        scratch.open("w", encoding="utf-8", newline="\n") as file,
    ):
        file.writelines(text)
    report_written(files.resolve(output))


def record(fields: Mapping[str, Any], name: str) -> Iterator[str]:
    """One record as CSV or JSON, in full precision. A missing value is empty, or null."""
    if name == "json":
        yield json.dumps(fields, indent=2, allow_nan=False) + "\n"
        return
    cells = ("" if value is None else json.dumps(value).strip('"') for value in fields.values())
    yield f"{','.join(fields)}\n{','.join(cells)}\n"


def table(rows: Sequence[Sequence[str]]) -> Iterator[str]:
    """Rows with their columns lined up. Nothing is wrapped or cut, so no digit is lost."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "   ".join(map(str.ljust, row, widths)).rstrip() + "\n"
