"""``morphq poly``."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Annotated

from .. import roots
from .._common.commands import options, parsing
from ._output import FORMATS, choose_format, emit


def poly(
    m: Annotated[int, options.option(parsing.number, "M", "-m")],
    *,
    format: Annotated[str | None, options.option(str, "NAME")] = None,
    output: Annotated[str | None, options.output_option()] = None,
) -> None:
    """Print Erlang's denominator P, and the corrected morphing formula of Gunther's Theorem 2.

    Example: morphq poly 8 --format latex

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 2,000.
    format
        table (plain text), latex, csv or json. By default the ending of -o decides, or else table.
    output
        Write to this file (.txt, .tex, .csv or .json), not to the screen.
    """
    format = choose_format(format, output, (*FORMATS, "latex"))
    # Python refuses to print an integer of more than 4,300 digits; a Decimal has no such cap.
    coefficients = [str(Decimal(c)) for c in roots.erlang_polynomial(m)]
    if format == "csv":
        text = ["power,coefficient\n", *(f"{k},{c}\n" for k, c in enumerate(coefficients))]
    elif format == "json":
        text = [f'{{"servers": {m}, "coefficients": [{", ".join(coefficients)}]}}\n']
    else:
        text = _latex(coefficients) if format == "latex" else _plain(coefficients)
    emit(text, output)


def _terms(coefficients: list[str], variable: str, power: str) -> list[str]:
    """Highest power first, each with its sign. ``power`` is the template of an exponent."""
    terms = []
    for k, coefficient in reversed(list(enumerate(coefficients))):
        size = coefficient.removeprefix("-")
        if size != "0":
            factors = [size] * (size != "1" or k == 0) + [variable + power.format(k) * (k > 1)] * (
                k > 0
            )
            terms.append(f"{'+' if size == coefficient else '-'} {' '.join(factors)}")
    return [terms[0].removeprefix("+ ").replace("- ", "-"), *terms[1:]]


def _plain(coefficients: list[str]) -> Iterator[str]:
    m = len(coefficients) - 1
    power = f"rho^{m}" if m > 1 else "rho"
    yield f"P_{m}(rho) = {' '.join(_terms(coefficients, 'rho', '^{}'))}\n\n"
    yield f"R/S = 1 / (1 - |{coefficients[-1]} / Q(rho)| {power})\n\n"
    yield f"where Q is P_{m} without its leading term:\n"
    yield f"Q(rho) = {' '.join(_terms(coefficients[:-1], 'rho', '^{}'))}\n"


def _latex(coefficients: list[str]) -> Iterator[str]:
    m = len(coefficients) - 1

    def broken_into_lines(terms: list[str]) -> str:
        each = max(56 // (max(map(len, coefficients)) + 4), 1)
        lines = (" ".join(terms[i : i + each]) for i in range(0, len(terms), each))
        return " \\\\\n    &\\quad ".join(lines)

    whole, rest = (
        broken_into_lines(_terms(c, r"\rho", "^{{{}}}")) for c in (coefficients, coefficients[:-1])
    )
    ratio = rf"\left| \frac{{{coefficients[-1]}}}{{Q(\rho)}} \right|"
    yield "\\begin{align*}\n"
    yield f"  P_{{{m}}}(\\rho) &= {whole} \\\\\n"
    yield f"  \\frac{{R}}{{S}} &= \\frac{{1}}{{1 - {ratio} \\rho^{{{m}}}}} \\\\\n"
    yield f"  Q(\\rho) &= {rest}\n"
    yield "\\end{align*}\n"
