"""Reading values as people type them. Ranges are checked by the library, not here."""

import re
from collections.abc import Callable, Sequence
from decimal import Decimal, InvalidOperation
from typing import Any

from cyclopts import Parameter, Token

from .._common.types import Size

_NAMED_SIZES = {"720p": (1280, 720), "1080p": (1920, 1080), "4k": (3840, 2160)}


def _ambiguous(text: str) -> ValueError:
    return ValueError(
        f"'{text}' is ambiguous: a comma can mark thousands, decimals or a list. "
        f"Write {text.replace(',', '')}, or use a point for decimals"
    )


def _decimal(text: str) -> Decimal:
    typed = text.strip().replace("−", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", typed):
        raise _ambiguous(typed)
    grouped = re.fullmatch(r"[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?", typed)
    try:
        value = Decimal(typed.replace(",", "" if grouped else "."))
    except InvalidOperation:
        value = Decimal("nan")
    if not value.is_finite() or abs(value.adjusted()) > 400:
        raise ValueError(f"'{text}' is not a number that morphq can use")
    return value


def number(text: str) -> float:
    """8, 0.75, 0,75, 1e6 or 1_000_000. A whole number stays exact, as a seed must."""
    value = _decimal(text)
    return int(value) if value == value.to_integral_value() else float(value)


def share(text: str) -> float:
    """A number, or a percentage."""
    typed = text.strip()
    return float(_decimal(typed[:-1]) / 100) if typed.endswith("%") else number(typed)


def seconds(text: str) -> float:
    """A number, with or without a closing s."""
    return number(text.strip().lower().removesuffix("s"))


def words(text: str) -> list[str]:
    """A list, with commas or spaces between."""
    return [word for word in re.split(r"[,;\s]+", text) if word]


def numbers(text: str) -> list[float]:
    """A list of numbers, such as 1,2,4."""
    if match := re.search(r"\d+(,\d{3})*,0\d+(,\d{3})*", text):
        raise _ambiguous(match[0])
    return [number(word) for word in words(text)]


def lone_number(text: str) -> float:
    """One number, in a place where a comma elsewhere makes a list."""
    found = numbers(text)
    if len(found) != 1:
        raise ValueError(f"one number is wanted here, not a list; got '{text}'")
    return found[0]


def size(text: str) -> Size:
    """1920x1080, or 720p, 1080p or 4k."""
    typed = text.strip().lower()
    if match := re.fullmatch(r"(\d{1,9})\s*[x×*]\s*(\d{1,9})", typed):
        return int(match[1]), int(match[2])
    if typed not in _NAMED_SIZES:
        raise ValueError(f"'{text}' is not a size: write WIDTHxHEIGHT in pixels, such as 1920x1080")
    return _NAMED_SIZES[typed]


def option(read: Callable[[str], Any], metavar: str, *names: str, **settings: Any) -> Parameter:
    """An option or argument of one word, which ``read`` turns into its value."""

    def convert(_: Any, tokens: Sequence[Token]) -> Any:
        return read(tokens[-1].value)

    return Parameter(
        name=names or None,
        converter=convert,
        metavar=metavar,
        n_tokens=1,
        accepts_keys=False,
        negative=(),
        json_list=False,
        allow_repeating=False,
        **settings,
    )


def output_option(metavar: str = "FILE", **settings: Any) -> Parameter:
    return option(str, metavar, "--output", "-o", allow_leading_hyphen=True, **settings)


def size_option(help: str | None = None) -> Parameter:
    return option(size, "WxH", help=help)


def flag(help: str | None = None) -> Parameter:
    """A switch that is off unless given, and so needs no --no- form."""
    return Parameter(negative=(), show_default=False, help=help)
