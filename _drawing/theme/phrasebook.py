"""The list of all phrases, read from the calls of `say` in the source; and checks of new words."""

import ast
import re
import tomllib
import unicodedata
import warnings
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import Path

from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser

from .rc_params import using_matplotlib
from .words import DOLLAR, PLACEHOLDER, filled, key_of

SHARED = "shared"
_LONGEST = 300
_PACKAGE = Path(__file__).parents[2]
# In double quotes, TOML and Python turn the start of \rho, \beta or \frac into a control character.
_EATEN = str.maketrans(
    {f"{c}": f"\\{n}" for c, n in zip("\a\b\f\n\r\t\v\x1b", "abfnrtve", strict=True)}
)


def _said_in(file: Path) -> Iterator[str]:
    calls = [
        node
        for node in ast.walk(ast.parse(file.read_text("utf-8")))
        if isinstance(node, ast.Call) and getattr(node.func, "id", "") in ("say", "sentences")
    ]
    arguments = [argument for call in calls for argument in call.args]
    for node in sorted(arguments, key=lambda node: (node.lineno, node.col_offset)):
        if isinstance(node, ast.Constant) and isinstance(node.value, str):
            yield node.value
        else:
            place = f"{file}, line {node.lineno}"
            warnings.warn(
                f"{place}: a phrase must be written out in its call, or no theme can replace them",
                stacklevel=2,
            )


def _item_of(file: Path) -> str:
    """The command that a module draws for. A film of several modules has a folder."""
    if file.parent.name == "viz":
        return f"plot {file.stem[1:].replace('_', '-')}"
    if (parts := file.relative_to(_PACKAGE).with_suffix("").parts)[1] == "_films":
        return f"animate {parts[2].replace('_', '-')}"
    return SHARED


@cache
def phrases() -> dict[str, list[str]]:
    """Each phrase, with the items whose modules say it."""
    found: dict[str, list[str]] = {}
    for folder in ("_drawing", "viz", "animations"):
        for file in sorted((_PACKAGE / folder).rglob("*.py")):
            for english in dict.fromkeys(_said_in(file)):
                found.setdefault(english, []).append(_item_of(file))
    return found


@cache
def by_key() -> dict[str, str]:
    return {key_of(english): english for english in phrases()}


@cache
def former() -> dict[str, tuple[str, str]]:
    """By its key, each phrase that theme files may still hold, and today's in its place, if any."""
    table = tomllib.loads(Path(__file__).with_name("former_phrases.toml").read_text("utf-8"))
    pairs = table["reworded"] | dict.fromkeys(table["retired"], "")
    return {key_of(english): (english, successor) for english, successor in pairs.items()}


def tidied(words: str) -> str:
    """The user's words on one line, with what a backslash was meant to be in their mathematics."""
    parts = DOLLAR.split(unicodedata.normalize("NFC", words))
    if len(parts) % 2:
        parts[1::2] = [part.translate(_EATEN) for part in parts[1::2]]
    return re.sub(r"[ \x00-\x1f]+", " ", "$".join(parts)).strip(" ")


def check(english: str, words: str) -> None:
    """Raise ValueError if the words could not be drawn in that phrase's place."""
    if len(words) > _LONGEST:
        raise ValueError(f"a phrase may have at most {_LONGEST} characters; got {len(words):,}")
    parts = DOLLAR.split(filled(words, dict.fromkeys(PLACEHOLDER.findall(english), 8)))
    if len(parts) % 2 == 0:
        raise ValueError(
            f"a $ opens mathematics that never ends in '{words}'. For a dollar write \\$"
        )
    for part in parts[1::2]:
        check_mathematics(part)


@lru_cache(maxsize=1024)
def check_mathematics(formula: str) -> None:
    """Raise ValueError if it cannot be set. A theme's many phrases share a few formulas."""
    try:
        with using_matplotlib():
            MathTextParser("path").parse(f"${formula}$", 72, FontProperties())
    except (ValueError, RecursionError) as error:
        last_line = str(error).splitlines()[-1]
        reason = re.sub(r"^\w+Exception: |\s*\(at char.*|, found .*", "", last_line)
        raise ValueError(f"the mathematics ${formula}$ cannot be set: {reason}") from None


def stray_names(english: str, words: str) -> list[str]:
    """The {names} outside mathematics that the phrase has no value for."""
    known = PLACEHOLDER.findall(english)
    used = PLACEHOLDER.findall(" ".join(DOLLAR.split(words)[::2]))
    return [name for name in used if name.lower() not in known]
