"""Reading values as people type them. Ranges are checked by whoever uses the value."""

import re
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from typing import NamedTuple

from .. import checks
from ..posters import Poster, poster_named
from ..types import Size

_NAMED_SIZES = {"720p": (1280, 720), "1080p": (1920, 1080), "4k": (3840, 2160)}
# Each unit of time in seconds, and its other spellings.
_UNITS: dict[str, tuple[Fraction, Sequence[str]]] = {
    "ns": (Fraction(1, 10**9), ("nsec", "nanosecond")),
    "us": (Fraction(1, 10**6), ("μs", "usec", "μsec", "microsecond")),
    "ms": (Fraction(1, 1000), ("msec", "millisecond")),
    "s": (Fraction(1), ("sec", "second")),
    "min": (Fraction(60), ("minute",)),
    "h": (Fraction(3600), ("hr", "hour")),
    "d": (Fraction(86_400), ("day",)),
}
_UNIT_SPELLED = {
    spelling: unit
    for unit, (_, names) in _UNITS.items()
    for spelling in (unit, *names, *(f"{name}s" for name in names if name != "μs"))
} | {"mins": "min"}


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


def words(text: str) -> list[str]:
    """A list, with commas or spaces between."""
    return [word for word in re.split(r"[,;\s]+", text) if word]


def numbers(text: str) -> list[float]:
    """A list of numbers, such as 1,2,4."""
    if match := re.search(r"\d+(,\d{3})*,0\d+(,\d{3})*", text):
        raise _ambiguous(match[0])
    return [number(word) for word in words(text)]


def shares(text: str) -> list[float]:
    """A list of numbers or percentages, such as 0,50%,0.9. But 0,75 alone is three quarters."""
    if re.fullmatch(r"\s*0,\d+\s*", text):
        return [number(text)]
    return [share(word) for word in words(text)]


def lone_number(text: str) -> float:
    """One number, in a place where a comma elsewhere makes a list."""
    found = numbers(text)
    if len(found) != 1:
        raise ValueError(f"one number is wanted here, not a list; got '{text}'")
    return found[0]


def window(text: str) -> list[float]:
    """Four numbers. With semicolons or spaces between them, a comma can mark decimals."""
    inner = text.strip().strip("()[]")
    for parts in (words(inner), re.split(r"[;\s]+", inner)):
        if len(parts) == 4:
            return [number(part) for part in parts]
    raise ValueError(f"'{text}' is not a window: write X0,X1,Y0,Y1, such as 0.5,1.1,-0.3,0.3")


def span(text: str) -> float | tuple[float, float]:
    """One number, or a range such as 2-4."""
    if ends := re.fullmatch(r"\s*(\d+)\s*(?:[-–—−:]|\.\.)\s*(\d+)\s*", text):
        return int(ends[1]), int(ends[2])
    try:
        return number(text)
    except ValueError:
        raise ValueError(f"'{text}' is not a number, or a range such as 2-4") from None


def mark(text: str) -> tuple[tuple[float, float], str]:
    """A point and its words. With a semicolon between x and y, a comma can mark decimals."""
    point, _, words = text.partition(":")
    inner = point.strip().strip("()[]")
    parts = inner.split(";" if ";" in inner else ",")
    if len(parts) != 2 or not words.strip():
        raise ValueError(f'\'{text}\' is not a mark: write "X,Y: words", such as "80%,1.2: Here"')
    return (share(parts[0]), share(parts[1])), words.strip()


def size(text: str) -> Size | Poster:
    """1920x1080, or 720p, 1080p or 4k; or a size on paper."""
    typed = text.strip().lower()
    if match := re.fullmatch(r"(\d{1,9})\s*[x×*]\s*(\d{1,9})", typed):
        return int(match[1]), int(match[2])
    if found := _NAMED_SIZES.get(typed) or poster_named(text):
        return found
    raise ValueError(
        f"'{text}' is not a size: write WIDTHxHEIGHT in pixels, such as 1920x1080; "
        "or for a figure A0, A1-landscape, 120x90cm or 48x36in"
    )


def is_unit(word: str) -> bool:
    return word.casefold() in _UNIT_SPELLED


def _unit(word: str) -> str:
    if is_unit(word):
        return _UNIT_SPELLED[word.casefold()]  # casefold makes the micro sign a mu
    hint = " Write min or ms." if word.lower() == "m" else checks.suggestion(word, _UNIT_SPELLED)
    raise ValueError(f"'{word}' is not one of the units of time: {', '.join(_UNITS)}.{hint}")


def _split_unit(text: str) -> tuple[str, str]:
    """The number, and the letters that follow it."""
    match = re.fullmatch(r"(.*?)\s*([^\W\d_]*)", text.strip(), re.DOTALL)
    assert match
    return match[1], match[2]


class Duration(NamedTuple):
    """A time. A bare number has no unit."""

    amount: float
    unit: str | None = None


class Rate(NamedTuple):
    """So many events in a span of time. A bare number has no span."""

    events: float
    span: Duration | None = None


def duration(text: str) -> Duration:
    """12ms, 250us, 3 min, or a bare number."""
    amount, word = _split_unit(text)
    if not amount or not word:
        return Duration(number(text))
    return Duration(number(amount), _unit(word))


def rate(text: str) -> Rate:
    """1600/s, 200 per hour, 100/30min, or a bare number."""
    events, *per = re.split(r"/|\bper\b", text, maxsplit=1, flags=re.IGNORECASE)
    if not per and not all(_split_unit(text)):
        return Rate(number(text))
    amount, word = _split_unit(per[0]) if per else ("", "")
    if not word or (amount and not number(amount) > 0):
        raise ValueError(f"'{text}' is not a rate: write one such as 1600/s or 100/30min")
    return Rate(number(events), Duration(number(amount or "1"), _unit(word)))


def exact(value: float) -> Fraction:
    """The decimal that was typed: in floats 0.57 × 100 is below 57."""
    return Fraction(repr(value))


def in_seconds(time: Duration) -> Fraction:
    return exact(time.amount) * _UNITS[time.unit or "s"][0]


def seconds(text: str) -> float:
    """A time in seconds, which is the unit if none is given."""
    time = duration(text)
    return time.amount if time.unit in (None, "s") else float(in_seconds(time))
