"""Fitting text to its room, and writing numbers for people."""

import math
import re
from collections.abc import Callable
from functools import lru_cache

from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from ..._common import checks
from ..theme import fonts
from ..theme.typeface import warn_of_missing
from ..theme.words import DOLLAR

_LONGEST_TITLE = 200
MOST_TITLE_LINES = 3
# Text shrinks by up to this share before it takes another line.
_SQUEEZE = 0.88
# What no line break may split: a stretch of mathematics, or else a single character.
_ATOM = re.compile(r"(?<!\\)\$.*?(?<!\\)\$|\\\$|.")
_CLOSING_MARK = re.compile(r"(\$\\math\w+\{)?[、。，．：；！？）」,.:;)]")


def check_plain(name: str, text: object) -> str:
    """A title or a caption of the user's, ready to be drawn."""
    if not isinstance(text, str):
        raise ValueError(f"{name} must be text; got {checks.show(text)}")
    if len(text) > _LONGEST_TITLE or len(text.splitlines()) > MOST_TITLE_LINES:
        raise ValueError(
            f"{name} must have at most {_LONGEST_TITLE} characters and {MOST_TITLE_LINES} lines; "
            f"got {len(text)} and {len(text.splitlines())}"
        )
    # Bytes that a shell passed in another encoding cannot be drawn.
    return "\n".join(text.expandtabs(4).encode(errors="replace").decode().splitlines()).strip()


def choose_title(title: str | bool | None, statement: str) -> str:
    """The title to show: the user's, the figure's own statement for True, or none."""
    if title is True:
        return statement
    if title is False or title is None:
        return ""
    if not isinstance(title, str):
        raise ValueError(f"title must be text, True or False; got {checks.show(title)}")
    return check_plain("title", title)


def families_for(plain: str, families: list[str]) -> list[str]:
    """The families, and stand-ins for the characters of the user's text that they lack."""
    more, missing = fonts.stand_ins(families, plain)
    warn_of_missing(missing)
    return [*families, *more]


def is_mathematics(line: str) -> bool:
    count = len(DOLLAR.findall(line))
    return count > 0 and count % 2 == 0


@lru_cache(maxsize=4096)
def _width(line: str, font: FontProperties, plain: bool) -> float:
    is_math = not plain and is_mathematics(line)
    line = line if plain or is_math else line.replace(r"\$", "$")
    return text_to_path.get_text_width_height_descent(line, font, is_math)[0] if line else 0.0


def width_of(words: str, font: FontProperties, plain: bool = False) -> float:
    """The width of the longest line, in font sizes."""
    font = font.copy()
    font.set_size(100)
    return max(_width(line, font, plain) for line in words.split("\n")) / 100


def _broken(line: str, width: float, measure: Callable[[str], float], plain: bool) -> list[str]:
    """Break at the last space that fits, or between characters in a script that has none."""
    if measure(line) <= width:
        return [line]
    atoms = list(line) if plain else _ATOM.findall(line)
    fits, too_long = 1, len(atoms)
    while too_long - fits > 1:
        middle = (fits + too_long) // 2
        fits, too_long = (
            (middle, too_long) if measure("".join(atoms[:middle])) <= width else (fits, middle)
        )
    spaces = [index for index, atom in enumerate(atoms[: fits + 1]) if atom == " " and index]
    unspaced = fits < len(atoms) and re.search("[\u2e80-\uffef]", atoms[fits])
    if spaces and not unspaced:
        fits = spaces[-1]
    elif unspaced:
        fits -= fits > 1 and bool(_CLOSING_MARK.match(atoms[fits]))
    elif not plain:  # a word is never split: the text shrinks until it fits
        fits = next(
            (index for index, atom in enumerate(atoms) if atom == " " and index), len(atoms)
        )
    head, tail = "".join(atoms[:fits]), "".join(atoms[fits:]).lstrip(" ")
    return [head, *(_broken(tail, width, measure, plain) if tail else [])]


def flowed(words: str, width: float, measure: Callable[[str], float]) -> list[str]:
    """A paragraph in lines, measured a word at a time, since mathtext is slow on long ones."""
    lines, used, space = [""], 0.0, measure("n n") - measure("nn")
    for word in re.findall(f"(?:(?! )(?:{_ATOM.pattern}))+", words):
        for part in _broken(word, width, measure, plain=False):
            # Beside mathematics a line is set without kerning, and is a little longer.
            length = 1.03 * measure(part)
            if lines[-1] and used + space + length > width:
                lines, used = [*lines, ""], 0.0
            lines[-1], used = f"{lines[-1]} {part}".lstrip(), used + space + length
    return lines


def fitted(
    words: str, font: FontProperties, width: float, lines: int, smallest: float, plain: bool = False
) -> tuple[str, float]:
    """The words broken into even lines no wider than ``width`` points, and their size.

    They shrink a little first, then take more lines, and go below ``smallest`` only if they must.
    """

    def measure(line: str) -> float:
        return width_of(line, font, plain)

    def wrapped(room: float) -> list[str]:
        return [part for line in words.split("\n") for part in _broken(line, room, measure, plain)]

    size, natural = font.get_size_in_points(), max(measure(words), 1e-9)
    width = max(width, size)
    if lines == 1 or width / natural >= min(max(_SQUEEZE * size, smallest), size):
        return words, min(size, width / natural)
    while True:
        parts = wrapped(width / size)
        if size < 1 or (len(parts) <= lines and max(map(measure, parts)) * size <= width):
            break
        size = smallest if size > smallest > 0.96 * size else 0.96 * size
    # Two lines read best when they part at a comma or a colon.
    pauses = [mark.end() for mark in re.finditer(r"[,:;.] ", words) if len(parts) == 2]
    halves = [(words[: at - 1], words[at:]) for at in pauses if "\n" not in words]
    halves = [half for half in halves if plain or len(DOLLAR.findall(half[0])) % 2 == 0]
    if halves:
        best = min(halves, key=lambda half: max(map(measure, half)))
        if max(map(measure, best)) <= min(width / size, 0.68 * natural):
            return "\n".join(best), size
    for share in (1.05, 1.15, 1.3):
        evened = wrapped(min(share * natural / len(parts), width / size))
        if len(evened) == len(parts) and max(map(measure, evened)) * size <= width:
            return "\n".join(evened), size
    return "\n".join(parts), size


def fit(text: Text, width: float, lines: int, smallest: float) -> None:
    """Keep a Text within ``width`` points."""
    plain = not text.get_parse_math()
    words, size = fitted(text.get_text(), text.get_fontproperties(), width, lines, smallest, plain)
    text.set(text=words, fontsize=size)


def rounded_up(share: float) -> float:
    """To the next tenth of a percent, so that "at most" stays true. Noise does not count."""
    return math.ceil(1000 * share - 1e-9) / 1000


def percent(share: float, decimals: int | None = None) -> str:
    """With that many decimals, or else with all that it has: 80%, 99.9%."""
    digits = f"{100 * share:.10g}" if decimals is None else f"{100 * share:.{decimals}f}"
    return f"{digits}%".replace("-", "−")


def significant(value: float, digits: int = 3) -> str:
    """12.5, 1.04 or 1,250: that many digits, but all of those before the point."""
    if not 1e-4 <= value < 1e9:
        return f"{value:.{digits}g}".replace("-", "−")
    return f"{value:,.{max(digits - 1 - math.floor(math.log10(float(f'{value:.{digits}g}'))), 0)}f}"


def equals(symbol: str, value: float) -> str:
    """Mathtext such as "m = 100,000", with no gap after the comma."""
    return f"${symbol} = " + f"{value:,.12g}".replace(",", "{,}") + "$"


def from_logarithm(log_value: float, digits: int = 3) -> str:
    """Mathtext (without the dollars) for a number that may be too small for a float."""
    if abs(log_value) < math.log(1e4):
        return significant(math.exp(log_value), digits).replace(",", "{,}")
    exponent = math.floor(log_value / math.log(10))
    mantissa, carry = f"{math.exp(log_value - exponent * math.log(10)):.{digits - 1}e}".split("e")
    return rf"{mantissa} \times 10^{{{exponent + int(carry)}}}"
