"""The kinds of option that the commands share."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

from cyclopts import Parameter, Token

from . import parsing


def option(read: Callable[[str], Any], metavar: str, *names: str, **settings: Any) -> Parameter:
    """An option or argument of one word, which ``read`` turns into its value."""

    def convert(_: Any, tokens: Sequence[Token]) -> Any:
        return read(tokens[-1].value)

    return Parameter(
        name=names or None,
        converter=convert,
        metavar=metavar,
        n_tokens=1,
        accepts_keys=False,
        negative=(),
        json_list=False,
        allow_repeating=False,
        **settings,
    )


def repeated(read: Callable[[str], Any], metavar: str, help: str) -> Parameter:
    """An option that may be given again and again. Its value is a tuple."""

    def convert(_: Any, tokens: Sequence[Token]) -> Any:
        return tuple(read(token.value) for token in tokens)

    look: dict[str, Any] = {"metavar": metavar, "help": help, "show_default": False}
    plain: dict[str, Any] = {"negative": (), "json_list": False, "allow_leading_hyphen": True}
    return Parameter(converter=convert, **look, **plain)


def output_option(metavar: str = "FILE", **settings: Any) -> Parameter:
    return option(str, metavar, "--output", "-o", allow_leading_hyphen=True, **settings)


def _helped(help: str | None) -> dict[str, Any]:
    """A help of None would hide the one in the command's docstring."""
    return {"help": help} if help else {}


def size_option(help: str | None = None) -> Parameter:
    return option(parsing.size, "WxH", **_helped(help))


def flag(help: str | None = None) -> Parameter:
    """A switch that is off unless given, and so needs no --no- form."""
    return Parameter(negative=(), show_default=False, **_helped(help))


Theme = Annotated[
    str,
    option(str, "THEME", help="light or dark for slides, paper for print, or a theme file."),
]
Open = Annotated[bool, flag("Show the result in the system's viewer.")]
