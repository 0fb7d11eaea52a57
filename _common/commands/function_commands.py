"""Makes a command from a figure's or a scene's function: its options, and its help."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Any

import docstring_parser
from cyclopts import Parameter

from . import options, parsing

# What the command sets itself, or has no use for.
_NOT_OPTIONS = ("ax", "fig", "title")
_READERS: dict[str, tuple[Callable[[str], Any], str]] = {
    "m": (parsing.lone_number, "M"),
    "rho": (parsing.share, "X"),
    "service_time": (str, "TIME"),
    "window": (parsing.window, "X0,X1,Y0,Y1"),
}


def _option_for(parameter: inspect.Parameter, help: str) -> Any:
    """The annotation that tells Cyclopts how to read this parameter, going by its default."""
    default = parameter.default
    if isinstance(default, bool):
        return Annotated[
            bool, Parameter(help=help, negative=None if default else (), show_default=default)
        ]
    names = ("-m", "--servers") if parameter.name == "m" else ()
    if isinstance(default, tuple):
        read, metavar = (
            (parsing.words, "A,B") if isinstance(default[0], str) else (parsing.numbers, "M,M")
        )
    elif parameter.name == "rho" and "Sequence" in str(parameter.annotation):
        read, metavar = parsing.shares, "X,X"
    else:
        read, metavar = (
            (str, "NAME")
            if isinstance(default, str)
            else _READERS.get(parameter.name, (parsing.number, "N"))
        )
    shown = ",".join(map(str, default)) if isinstance(default, tuple) else str(default)
    settings = {"help": help, "show_default": default is not None and (lambda _: shown)}
    # A window's first number is often negative.
    settings["allow_leading_hyphen"] = parameter.name == "window"
    return Annotated[Any, options.option(read, metavar, *names, **settings)]


def command_for(
    function: Callable[..., Any], run: Callable[..., Any], example: str
) -> Callable[..., Any]:
    """A command with the function's options and then those of ``run``.

    ``run`` gets the function with its options filled in, and then its own.
    """
    documented = docstring_parser.parse(
        inspect.getdoc(function) or "", docstring_parser.Style.NUMPYDOC
    )
    help_of = {
        item.arg_name: " ".join((item.description or "").split()) for item in documented.params
    }
    for name in inspect.signature(function).parameters.keys() - {*_NOT_OPTIONS, *help_of}:
        raise ValueError(
            f"{inspect.getfile(function)}: the docstring of {function.__name__} must describe "
            f"{name} under Parameters, since that is its option's help"
        )
    own: Sequence[inspect.Parameter] = [
        parameter.replace(
            kind=parameter.KEYWORD_ONLY, annotation=_option_for(parameter, help_of[name])
        )
        for name, parameter in inspect.signature(function).parameters.items()
        if name not in _NOT_OPTIONS
    ]
    command = joined(function, own, run)
    command.__doc__ = f"{documented.short_description}\n\nExample: {example}"
    return command


def joined(
    function: Callable[..., Any],
    own: Sequence[inspect.Parameter],
    run: Callable[..., Any],
    more: Sequence[inspect.Parameter] = (),
) -> Callable[..., Any]:
    """A command whose ``own`` options go to the function, and all others to ``run``."""
    shared = [*list(inspect.signature(run).parameters.values())[1:], *more]

    def command(**given: Any) -> Any:
        chosen = {p.name: given.pop(p.name) for p in own if p.name in given}
        return run(partial(function, **chosen), **given)

    command.__signature__ = inspect.Signature([*own, *shared])  # pyright: ignore[reportFunctionMemberAccess]
    command.__annotations__ = {p.name: p.annotation for p in (*own, *shared)}
    return command
