"""``morphq zeros``."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import Annotated

from .. import roots
from .._common import checks
from .._common.commands import options, parsing
from .._common.types import Complexes
from ._output import Format, Output, choose_format, emit
from ._terminal import progress_bar

_FAMILIES = {
    "erlang": roots.erlang_zeros,
    "morphing": roots.morphing_zeros,
    "exponential": roots.exponential_zeros,
}
# Zeros turned into Python numbers at a time, so that ten million need little memory.
_BLOCK = 4096
# Of the table: the decimals that the solver's 1e-14 vouches for.
_DECIMALS = 14


def zeros(
    m: Annotated[float, options.option(parsing.number, "M", "-m")],
    *,
    of: Annotated[str, options.option(str, "NAME")] = "erlang",
    digits: Annotated[int | None, options.option(parsing.number, "N")] = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """List the zeros of Erlang's denominator, which are the poles of the residence time.

    Example: morphq zeros 8 --digits 30 --format csv

    Parameters
    ----------
    m
        Servers, from 1 to 10,000,000. Need not be whole.
    of
        erlang, morphing (the roots of unity) or exponential (the truncated series, scaled).
    digits
        Significant digits, all right, up to 1,000 for M up to 2,000. By default the zeros are
        floats, good to 1e-14.
    """
    family, format = checks.choice("--of", of, _FAMILIES), choose_format(format, output)
    if digits is None:
        cell = f"{{: .{_DECIMALS}f}}".format if format == "table" else repr
        parts = ((cell(z.real), cell(z.imag)) for z in _in_blocks(_FAMILIES[family](m)))
        width = _DECIMALS + 3
    else:
        import mpmath  # slow to import, and needed only here

        with progress_bar("Refining") as progress:
            found = roots.precise_zeros(m, digits, family, progress=progress)
        # In JSON they are strings: a reader would round a number to a float.
        cell = {
            "table": lambda text: text if text[0] == "-" else f" {text}",
            "json": '"{}"'.format,
        }.get(format, str)
        parts = [
            tuple(
                cell(mpmath.nstr(x, digits, strip_zeros=False).rstrip("."))
                for x in (z.real, z.imag)
            )
            for z in found
        ]
        width = max(len(real) for real, _ in parts)
    emit(_lines(parts, format, len(str(int(m))), width), output)


def _in_blocks(zeros: Complexes) -> Iterator[complex]:
    return chain.from_iterable(zeros[i : i + _BLOCK].tolist() for i in range(0, len(zeros), _BLOCK))


def _lines(
    parts: Iterable[tuple[str, ...]], format: str, k_width: int, width: int
) -> Iterator[str]:
    if format == "json":
        for k, (real, imag) in enumerate(parts):
            yield f'{"," if k else "["}\n  {{"k": {k}, "re": {real}, "im": {imag}}}'
        yield "\n]\n"
        return
    row = "{},{},{}\n" if format == "csv" else f"{{:>{k_width}}}  {{:<{width}}}  {{}}\n"
    yield row.format("k", *(name if format == "csv" else f" {name}" for name in ("re", "im")))
    for k, (real, imag) in enumerate(parts):
        yield row.format(k, real, imag)
