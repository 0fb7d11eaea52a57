"""Makes a command from a function of the user's, which owes us no docstring and no annotations."""

import inspect
import re
import types
import typing
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any, Literal

import docstring_parser
from cyclopts import Parameter

from .. import checks
from . import options, parsing
from .function_commands import joined

Reader = Callable[[str], Any]
# Refused in a talk too, so that one file serves there and on the command line.
_ALWAYS_TAKEN = ("help", "version", "output", "open", "list", "new", "watch", "sheet")


def _whole(text: str) -> int:
    if not isinstance(value := parsing.number(text), int):
        raise ValueError(f"'{text}' is not a whole number")
    return value


def _complex(text: str) -> complex:
    try:
        return complex(re.sub(r"i$", "j", text.replace(" ", "").replace("−", "-")))
    except ValueError:
        raise ValueError(f"'{text}' is not a complex number, such as 1-2j") from None


def _number_or_text(text: str) -> Any:
    try:
        return parsing.share(text)
    except ValueError:
        return text


def _one_of(choices: Sequence[Any], text: str) -> Any:
    known = {str(choice): choice for choice in choices}
    if text not in known:
        hint = checks.suggestion(text, known)
        raise ValueError(f"'{text}' is not one of {', '.join(known)}.{hint}")
    return known[text]


_READERS: dict[Any, tuple[Reader, str]] = {
    int: (_whole, "N"),
    float: (lambda text: float(parsing.share(text)), "X"),
    complex: (_complex, "Z"),
    str: (str, "TEXT"),
    Path: (Path, "FILE"),
    Any: (_number_or_text, "VALUE"),
    # Where nothing says that it must be whole, m=8 may become 8.5.
    int | float: (parsing.share, "N"),
}


def _kind_of(value: object) -> Any:
    """What a default says of its parameter's type."""
    if isinstance(value, tuple | list):
        kinds = {*map(_kind_of, value)}
        return types.GenericAlias(type(value), kinds.pop() if len(kinds) == 1 else Any)
    if isinstance(value, bool):
        return bool
    if isinstance(value, int):
        return int | float
    if value is None or value is inspect.Parameter.empty:
        return Any
    return next((kind for kind in (float, complex, str, Path) if isinstance(value, kind)), object)


def _without_none(kind: Any) -> Any:
    if typing.get_origin(kind) not in (typing.Union, types.UnionType):
        return kind
    kinds = {*typing.get_args(kind)} - {type(None)}
    return kinds.pop() if len(kinds) == 1 else int | float if kinds == {int, float} else Any


def _reader(kind: Any) -> tuple[Reader, str] | None:
    kind = _without_none(kind)
    origin, inner = typing.get_origin(kind) or kind, typing.get_args(kind)
    if origin is Literal:
        return lambda text: _one_of(inner, text), "|".join(map(str, inner))
    if origin in (tuple, list, Sequence):
        kinds = {*inner} - {...}
        if not (each := _reader(kinds.pop() if len(kinds) == 1 else Any)):
            return None
        gather = list if origin is list else tuple
        return lambda text: gather(map(each[0], parsing.words(text))), f"{each[1]},{each[1]}"
    return next((reader for known, reader in _READERS.items() if known == kind), None)


def _naming(option: str, read: Reader) -> Reader:
    def named(text: str) -> Any:
        try:
            return read(text)
        except ValueError as error:
            raise ValueError(f"{option}: {error}") from None

    return named


def _annotation(function: Callable[..., Any], parameter: inspect.Parameter) -> Any:
    """One that is only text, and names what is not imported, is as good as none."""
    kind = parameter.annotation
    if isinstance(kind, str):
        with suppress(Exception):
            return eval(kind, getattr(inspect.unwrap(function), "__globals__", {}))
    is_absent = isinstance(kind, str) or kind is parameter.empty
    return _kind_of(parameter.default) if is_absent else kind


def _option(parameter: inspect.Parameter, kind: Any, names: list[str], help: str) -> Any:
    """The annotation that tells Cyclopts how to read it, or None if nobody could type it."""
    default = parameter.default
    if _without_none(kind) is bool:
        negative = () if default is False else f"--no-{names[-1][2:]}"
        look: dict[str, Any] = {"help": help, "show_default": default is True}
        return Annotated[bool, Parameter(name=names, negative=negative, **look)]
    if not (reader := _reader(kind)):
        return None
    shown = ",".join(map(str, default)) if isinstance(default, tuple | list) else str(default)
    has_default = default is not None and default is not parameter.empty
    look = {"help": help, "show_default": has_default and (lambda _: shown)}
    # A list of numbers, or a complex one, may start with a minus sign.
    look["allow_leading_hyphen"] = "," in reader[1] or reader[0] is _complex
    return Annotated[Any, options.option(_naming(names[0], reader[0]), reader[1], *names, **look)]


def _names(name: str, others: Iterable[str]) -> list[str]:
    """The one for messages first, and the one that every parameter has last."""
    short = [f"-{name}"] * (len(name) == 1 and name not in "ho")
    servers = ["--servers"] * (name == "m" and "servers" not in others)
    return [*short, *servers, f"--{name.strip('_').replace('_', '-')}"]


def _options(
    function: Callable[..., Any], help_of: dict[str, str], taken: set[str], film: str
) -> Iterator[inspect.Parameter]:
    parameters = inspect.signature(function).parameters
    for name, parameter in parameters.items():
        if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
            continue
        is_required = parameter.default is parameter.empty
        if (name == "title" or name.startswith("_")) and not is_required:
            continue
        names, kind = _names(name, parameters), _annotation(function, parameter)
        option = _option(parameter, kind, names, help_of.get(name) or f"The film’s {name}.")
        if option is None and is_required:
            raise ValueError(
                f"{film}: the parameter '{name}' needs a default, since its type cannot be typed "
                "as an option. Numbers, text, truth values and lists can"
            )
        if option is None:
            continue
        spellings = [names[-1], *[f"--no-{names[-1][2:]}"] * (_without_none(kind) is bool)]
        if clash := next((each for each in spellings if each in taken), None):
            cure = "Give it a default" if name == "title" else "Give it another name"
            raise ValueError(
                f"{film}: the parameter '{name}' would be the option {clash}, "
                f"which is taken. {cure}"
            )
        taken.update(spellings)
        yield parameter.replace(kind=parameter.KEYWORD_ONLY, annotation=option)


def command_for_own(
    function: Callable[..., Any], run: Callable[..., Any], film: str, more: Sequence[Any] = ()
) -> Callable[..., Any]:
    """As `command_for` makes one. ``film`` is as it was typed, and ``more`` are ``run``'s too."""
    documented = docstring_parser.parse(inspect.getdoc(function) or "")
    help_of = {p.arg_name: " ".join((p.description or "").split()) for p in documented.params}
    shared = [*inspect.signature(run).parameters, *_ALWAYS_TAKEN]
    taken = {f"--{name.replace('_', '-')}" for name in shared[1:]}
    command = joined(function, [*_options(function, help_of, taken, film)], run, more)
    command.__doc__ = (
        f"{documented.short_description or 'Render a film of your own.'}\n\n"
        f"Example: morphq animate {film} --sheet --watch"
    )
    return command
