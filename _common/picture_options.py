"""What ``plot`` and ``animate`` take alike on the command line and in a talk file."""

from collections.abc import Callable, Iterable
from typing import Annotated, Any

from . import checks, options, parsing

Step = Annotated[
    Any, options.option(parsing.number, "N", help="The figure up to that step, counted from 1.")
]
Seconds = Annotated[
    Any,
    options.option(
        parsing.seconds,
        "X",
        help="Length in seconds, up to 600. By default 10 to 45, to suit the story.",
    ),
]
Fps = Annotated[
    Any,
    options.option(
        parsing.number,
        "N",
        help="Frames a second, up to 60 (GIF 50). By default 30; GIF 20; WebP 25.",
    ),
]
Chapter = Annotated[
    Any, options.option(parsing.number, "N", help="That chapter alone, counted from 1.")
]
At = Annotated[
    str | None,
    options.option(
        str,
        "T",
        help="Save only the still at 0.5, 50% or 6s of the film or chapter, as .png, .pdf, "
        ".svg, .tif or .jpg.",
    ),
]
Title = Annotated[
    str | None,
    options.option(
        str,
        "TEXT",
        allow_leading_hyphen=True,
        help="Plain text. By default the title states the point.",
    ),
]
NoTitle = Annotated[bool, options.flag("Leave the title out.")]


def chosen_title(title: str | None, no_title: bool) -> str | bool:
    if no_title and title is not None:
        raise ValueError("give --title or --no-title, not both")
    return not no_title if title is None else title


def moment_in(text: str, seconds: float) -> float:
    """A share of that many seconds, from 0.5, 50% or 6s."""
    if text.strip()[-1:].isalpha():
        return checks.real("--at (in seconds)", parsing.seconds(text), 0, seconds) / (seconds or 1)
    share = parsing.share(text)
    try:
        return checks.real("--at", share, 0, 1)
    except ValueError as error:
        readings = [f"{text}s"] * (0 < share <= seconds) + [f"{text}%"] * (0 < share <= 100)
        hint = f". Did you mean {' or '.join(readings)}?" if readings and "%" not in text else ""
        raise ValueError(f"{error}{hint}") from None


def name_meant(verb: str, word: str, names_after: Callable[[str], Iterable[str]]) -> str:
    """The figure or the film that the word names, after the verb ``plot`` or ``animate``."""
    try:
        return checks.choice(f"the name after '{verb}'", word, names_after(verb))
    except ValueError:
        other = "animate" if verb == "plot" else "plot"
        if word.lower() not in names_after(other):
            raise
        raise ValueError(f"there is no '{verb} {word}'. Did you mean '{other} {word}'?") from None
