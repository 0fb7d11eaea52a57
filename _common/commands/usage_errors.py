"""Says what is wrong with a command line. It suggests only what is likely to be meant."""

import re
from itertools import pairwise

from cyclopts import CycloptsError, MissingArgumentError, UnknownOptionError, UnusedCliTokensError

from .. import checks
from . import parsing

# What does an option's job in another command.
_COUNTERPARTS = {"step": "chapter", "steps": "chapters", "chapter": "step", "chapters": "steps"}
_COUNTERPARTS |= {"arrival-rate": "rho", "load": "rho", "speed": "seconds", "duration": "seconds"}
# Options that people look for, whose job a theme does.
_OF_A_THEME = re.compile(
    r"(^|-)(lang|language|locale|translate|words|style|palette|background|bg)($|-)|colou?r|font|cmap"
)
_TO_THE_THEMES = (
    "A theme sets the language, the colours and the font: write one with "
    "'morphq theme -o mine.toml', edit it, and give --theme mine.toml."
)


def _options(error: CycloptsError) -> list[str]:
    arguments = getattr(error, "argument_collection", None) or ()
    return [name for argument in arguments if argument.parse for name in argument.names]


def _hint(word: str, by_word: dict[str, str]) -> str | None:
    if _COUNTERPARTS.get(word) in by_word:
        return f"Did you mean {by_word[_COUNTERPARTS[word]]}?"
    if "theme" in by_word and word in ("light", "dark", "paper"):
        return f"Did you mean --theme {word}?"
    if "theme" in by_word and _OF_A_THEME.search(word):
        return _TO_THE_THEMES
    meant = checks.nearest(word, by_word)
    return meant and f"Did you mean {by_word[meant]}?"


def _unknown_option(error: UnknownOptionError, command: str) -> str:
    option = (error.token.keyword or error.token.value).partition("=")[0]
    by_word = {name.lstrip("-"): name for name in _options(error) if name.startswith("-")}
    hint = _hint(option.lstrip("-").lower(), by_word) or f"See 'morphq {command} --help'."
    return f"'{command}' has no option {option}. {hint}"


def _stray_words(error: UnusedCliTokensError, command: str, arguments: list[str]) -> str:
    stray = list(error.unused_tokens or [""])
    before = next((a for a, b in pairwise(arguments) if b == stray[0]), "")
    option = next((a for a, b in pairwise(arguments) if b == before and a.startswith("-")), None)
    numeric = all(word.strip(",").replace(".", "").isdigit() for word in stray)
    if numeric and option in ("-m", "--servers"):
        hint = f"A list has commas: {option} {','.join(w.strip(',') for w in [before, *stray])}"
    elif numeric and not {"-m", "--servers"} & set(arguments) and command not in ("zeros", "poly"):
        hint = f"Each value follows its option, as in -m {stray[0]}"
    elif option and parsing.is_unit(stray[0]):
        hint = f"A unit is joined to its number: {option} {before}{stray[0]}"
    elif option and not numeric:
        hint = f'Put quotes round a value with spaces: {option} "{" ".join([before, *stray])}"'
    else:
        hint = f"See 'morphq {command} --help'."
    return f"'{command}' has no use for '{' '.join(stray)}'. {hint}"


def explain(error: CycloptsError, arguments: list[str]) -> str:
    command = " ".join(error.command_chain or ())
    if command and isinstance(error, UnknownOptionError):
        return _unknown_option(error, command)
    if command and isinstance(error, UnusedCliTokensError):
        return _stray_words(error, command, arguments)
    if isinstance(error, MissingArgumentError) and error.argument and error.argument.required:
        option = min(error.argument.names, key=len)
        if command.startswith("animate ") and not {*error.argument.names} & {*arguments}:
            return f"'{command}' needs {option}, since that parameter has no default"
    return " ".join(str(error).split())
