"""Rare commands that the parser lacks, and that stored talks may hold."""

import re

from .tokens import Tokens, join

# Each is another alphabet, but for the bold or the italic.
_NEAREST = dict.fromkeys((r"\mathsfbf", r"\mathsfit", r"\mathsfbfit"), r"\mathsf")
# These only dress or move what follows. Each has that many arguments before it.
_DRESSING = {
    **dict.fromkeys((r"\Tiny", r"\oldstyle", r"\vcenter", r"\shoveleft", r"\shoveright"), 0),
    **dict.fromkeys((r"\href", r"\class", r"\style", r"\leftroot", r"\uproot"), 1),
    **dict.fromkeys((r"\raise", r"\lower", r"\moveleft", r"\moveright", r"\above"), 1),
    r"\rule": 2,
    r"\abovewithdelims": 3,
}
_BOXES = {r"\colorbox": 1, r"\fcolorbox": 2}
COMMANDS = {*_NEAREST, *_DRESSING, *_BOXES, r"\unicode", r"\verb"}


def _argument(command: str, tokens: Tokens) -> str:
    """A length needs no braces."""
    if length := tokens.ahead(r" ?-?[\d.]+ ?[a-z]{2}"):
        return join(tokens.pop() for _ in length[0])
    return join(tokens.argument(command))


def _character(code: str) -> str:
    found = re.fullmatch(r"(\d{1,6})|0?x?([\da-fA-F]{1,5})", code.strip())
    character = chr(int(found[1]) if found[1] else int(found[2], 16)) if found else "\0"
    if not character.isprintable():
        raise ValueError(r"\unicode takes the number of a character, as in \unicode{x3B1}")
    return character


def _as_typed(words: str) -> list[str]:
    return [r"\backslash" if c == "\\" else "\\" * (c in "{}#$%&_") + c for c in words]


def replace(command: str, tokens: Tokens) -> str:
    """Put its nearest equal before the tokens, and say what is lost, if anything."""
    if command == r"\unicode":
        tokens.push(_as_typed(_character(_argument(command, tokens))))
    elif command == r"\verb":
        words = "".join(tokens.until(join(tokens.argument(command))))
        tokens.push([r"\texttt", "{", *_as_typed(words), "}"])
    elif command in _NEAREST:
        tokens.push([_NEAREST[command]])
        return f"{command} is set as {_NEAREST[command]}"
    else:
        if command == r"\rule":
            tokens.option()
        for _ in range((_DRESSING | _BOXES)[command]):
            _argument(command, tokens)
        if command.startswith(r"\above") or command in _BOXES:
            tokens.push([r"\text" if command in _BOXES else r"\over"])
        return f"the effect of {command} is left out"
    return ""
