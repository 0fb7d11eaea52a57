"""Titles, which are plain text, and numbers written for people."""

import math
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from matplotlib import font_manager
from matplotlib.text import Text

from .._common import checks

_LONGEST_TITLE = 200
_MOST_LINES = 3


def choose_title(title: str | bool | None, statement: str) -> str:
    """The title to show: the user's, the figure's own statement for True, or none."""
    if title is True:
        return statement
    if title is False or title is None:
        return ""
    if not isinstance(title, str):
        raise ValueError(f"title must be text, True or False; got {checks.show(title)}")
    if len(title) > _LONGEST_TITLE or len(title.splitlines()) > _MOST_LINES:
        raise ValueError(
            f"title must have at most {_LONGEST_TITLE} characters and {_MOST_LINES} lines; "
            f"got {len(title)} and {len(title.splitlines())}"
        )
    # Bytes that a shell passed in another encoding cannot be drawn.
    return "\n".join(title.expandtabs(4).encode(errors="replace").decode().splitlines()).strip()


@contextmanager
def glyph_warnings_off() -> Iterator[None]:
    """Silence matplotlib's warning for each missing glyph at each draw: `fit_title` gave one."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from")
        warnings.filterwarnings("ignore", r"Matplotlib currently does not support \w+ natively")
        yield


def _warn_of_missing_glyphs(text: Text) -> None:
    missing = dict.fromkeys(text.get_text().replace("\n", ""))
    font = text.get_fontproperties().copy()
    for family in text.get_fontfamily():
        font.set_family(family)
        known = font_manager.get_font(font_manager.findfont(font)).get_charmap()
        missing = [character for character in missing if ord(character) not in known]
    if missing:
        listed = ", ".join(f"{c if c.isprintable() else ''} (U+{ord(c):04X})" for c in missing)
        warnings.warn(f"the title's font lacks {listed}, so boxes stand in for them", stacklevel=2)


def _width(text: Text, words: str) -> float:
    text.set_text(words)
    return text.get_window_extent().width


def _break_line(text: Text, line: str, width: float) -> list[str]:
    """Break at the last space that fits, or inside a word that has none."""
    if _width(text, line) <= width:
        return [line]
    fits, too_long = 1, len(line)
    while too_long - fits > 1:
        middle = (fits + too_long) // 2
        if _width(text, line[:middle]) <= width:
            fits = middle
        else:
            too_long = middle
    space = line.rfind(" ", 1, fits + 1)
    head, tail = (line[:space], line[space + 1 :]) if space > 0 else (line[:fits], line[fits:])
    return [head, *(_break_line(text, tail, width) if tail else [])]


def wrap(text: Text, width: float) -> None:
    """Break plain text into lines no wider than ``width`` pixels, and about equally long."""
    lines = []
    for line in text.get_text().split("\n"):
        broken = _break_line(text, line, width)
        if len(broken) > 1:
            evened = _break_line(text, line, min(1.2 * _width(text, line) / len(broken), width))
            broken = evened if len(evened) == len(broken) else broken
        lines += broken
    text.set_text("\n".join(lines))


def fit_title(text: Text, width: float, smallest: float) -> None:
    """Keep a title as typed, and within ``width`` pixels: shrink it a little, or wrap it."""
    text.set(parse_math=False, usetex=False)
    _warn_of_missing_glyphs(text)
    words, size = text.get_text(), float(text.get_fontsize())
    one_line = 0.99 * size * width / max(text.get_window_extent().width, 1)
    text.set_fontsize(min(max(one_line, smallest), size))
    wrap(text, width)
    while (
        text.get_text().count("\n") >= _MOST_LINES and float(text.get_fontsize()) > 0.7 * smallest
    ):
        text.set(text=words, fontsize=0.95 * float(text.get_fontsize()))
        wrap(text, width)


def count(m: float) -> str:
    """A count of servers: 8, 4.5 or 100,000."""
    return f"{m:,.12g}"


def equals(symbol: str, value: float) -> str:
    """Mathtext such as "m = 100,000", with no gap after the comma."""
    return f"${symbol} = {count(value).replace(',', '{,}')}$"


def from_logarithm(log_value: float, digits: int = 5) -> str:
    """Mathtext (without the dollars) for a number that may be too small for a float."""
    if abs(log_value) < math.log(1e4):
        return f"{math.exp(log_value):#.{digits}g}"
    exponent = math.floor(log_value / math.log(10))
    mantissa, carry = f"{math.exp(log_value - exponent * math.log(10)):.{digits - 1}e}".split("e")
    return rf"{mantissa} \times 10^{{{exponent + int(carry)}}}"
