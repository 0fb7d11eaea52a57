"""Sizes on paper: A0, A1-landscape, 120x90cm, 48x36in."""

import re
from dataclasses import dataclass

from . import limits

_MILLIMETRES = {"mm": 1.0, "cm": 10.0, "in": 25.4}
# ISO 216, in millimetres: An is side n + 1 wide, and side n high.
_A_SIDES = (1189, 841, 594, 420, 297, 210, 148, 105, 74, 52, 37, 26)
_LENGTH = r"(\d{1,9}(?:\.\d{1,9})?)"
_DOTS_AN_INCH = 150


@dataclass(frozen=True)
class Poster:
    """``name`` is as the user wrote it."""

    name: str
    inches: tuple[float, float]

    @property
    def dpi(self) -> float:
        return min(_DOTS_AN_INCH, limits.PICTURE_SIDE / max(self.inches))


def poster_named(text: str) -> Poster | None:
    """None if the text is not written as a size on paper."""
    name = text.strip()
    if match := re.fullmatch(r"a(\d|10)(?:[- ](landscape|portrait))?", name.lower()):
        long, short = _A_SIDES[int(match[1]) :][:2]
        sides = (long, short) if match[2] == "landscape" else (short, long)
    elif match := re.fullmatch(
        rf"{_LENGTH}\s*(mm|cm|in)?\s*[x×*]\s*{_LENGTH}\s*(mm|cm|in)", name.lower()
    ):
        width, height = float(match[1]), float(match[3])
        sides = width * _MILLIMETRES[match[2] or match[4]], height * _MILLIMETRES[match[4]]
    else:
        return None
    least, most = limits.POSTER_MILLIMETRES
    if not least <= min(sides) <= max(sides) <= most:
        raise ValueError(f"size must be from {least / 10:g} to {most / 10:g} cm a side; got {name}")
    return Poster(name, (sides[0] / _MILLIMETRES["in"], sides[1] / _MILLIMETRES["in"]))
