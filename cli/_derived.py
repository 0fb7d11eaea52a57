"""Makes a command from a figure's or a scene's function: its options, and its help."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Any

import docstring_parser
from cyclopts import Parameter

from . import _values as values

# What the command sets itself, or has no use for.
_NOT_OPTIONS = ("ax", "fig", "title")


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
            (values.words, "A,B") if isinstance(default[0], str) else (values.numbers, "M,M")
        )
    elif isinstance(default, str):
        read, metavar = str, "NAME"
    else:
        read, metavar = {"m": (values.lone_number, "M"), "rho": (values.share, "X")}.get(
            parameter.name, (values.number, "N")
        )
    shown = ",".join(map(str, default)) if isinstance(default, tuple) else str(default)
    return Annotated[
        Any, values.option(read, metavar, *names, help=help, show_default=lambda _: shown)
    ]


def command_for(
    function: Callable[..., Any], run: Callable[..., None], example: str
) -> Callable[..., None]:
    """A command with the function's options and then those of ``run``.

    ``run`` gets the function with its options filled in, and then its own.
    """
    documented = docstring_parser.parse(
        inspect.getdoc(function) or "", docstring_parser.Style.NUMPYDOC
    )
    help_of = {
        item.arg_name: " ".join((item.description or "").split()) for item in documented.params
    }
    own: Sequence[inspect.Parameter] = [
        parameter.replace(
            kind=parameter.KEYWORD_ONLY, annotation=_option_for(parameter, help_of[name])
        )
        for name, parameter in inspect.signature(function).parameters.items()
        if name not in _NOT_OPTIONS
    ]
    shared = list(inspect.signature(run).parameters.values())[1:]

    def command(**options: Any) -> None:
        chosen = {p.name: options.pop(p.name) for p in own if p.name in options}
        run(partial(function, **chosen), **options)

    command.__signature__ = inspect.Signature([*own, *shared])  # pyright: ignore[reportFunctionMemberAccess]
    command.__annotations__ = {p.name: p.annotation for p in (*own, *shared)}
    command.__doc__ = f"{documented.short_description}\n\nExample: {example}"
    return command
