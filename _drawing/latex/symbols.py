"""What math-core, the parser, knows; and what is known of the symbols that it lacks."""

import re
import string
from collections.abc import Callable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from matplotlib.mathtext import get_unicode_index

_ROLES = ("rel", "bin", "op", "open", "close", "punct")
# Where the table of symbols departs from TeX.
_OWN_ROLES = {"-": "bin", "*": "bin", ":": "rel", "/": "ord", "!": "close", "⟂": "rel", "~": "rel"}


@cache
def _parser() -> Any:
    from math_core import LatexToMathML

    return LatexToMathML(fancy_error=False, allow_unreliable_rendering=True)


def to_mathml(latex: str) -> str:
    """Raises ValueError, with the parser's words."""
    from math_core import LatexError

    try:
        return _parser().convert_with_local_state(latex, displaystyle=True)
    except LatexError as error:
        raise ValueError(re.sub(r"^\d+: |\.$", "", str(error))) from None


@lru_cache(maxsize=4096)
def complaint(latex: str) -> str:
    """What the parser has against it, if anything."""
    try:
        to_mathml(latex)
    except ValueError as error:
        return str(error)
    return ""


def is_known(command: str) -> bool:
    return not complaint(command).startswith("Unknown command")


def character(command: str) -> str:
    """That of a symbol's command, by unicode-math's names or matplotlib's. Otherwise nothing."""
    from latex2mathml.symbols_parser import convert_symbol

    if code := convert_symbol(command):
        return chr(int(code, 16))
    try:
        return chr(get_unicode_index(command))
    except ValueError:
        return ""


@cache
def _roles() -> dict[str, str]:
    from latex2mathml.symbols_parser import SYMBOLS_FILE

    lines = Path(SYMBOLS_FILE).read_text(encoding="utf-8").splitlines()
    records = [line.split("^") for line in lines if not line.startswith("#")]
    roles = {chr(int(record[0], 16)): record[5].removeprefix("math") for record in records}
    return {sign: role for sign, role in roles.items() if role in _ROLES} | _OWN_ROLES


def role(token: str) -> str:
    """TeX's class of a character or of a symbol's command."""
    return _roles().get(character(token) if token.startswith("\\") else token[:1], "ord")


def meant(command: str, exists: Callable[[str], bool]) -> str:
    """A command that is one slip away, the likeliest first, or nothing."""
    name = command[1:]
    if not 3 <= len(name) <= 30:
        return ""
    cuts = [(name[:index], name[index:]) for index in range(len(name) + 1)]
    guesses = [
        name.lower(),
        *(head + tail[1::-1] + tail[2:] for head, tail in cuts),
        *(head + letter + tail for head, tail in cuts for letter in string.ascii_lowercase),
        *(head + tail[1:] for head, tail in cuts),
        *(head + letter + tail[1:] for head, tail in cuts for letter in string.ascii_letters),
    ]
    return next((f"\\{guess}" for guess in guesses if exists(f"\\{guess}")), "")
