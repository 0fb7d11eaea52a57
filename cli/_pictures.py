"""``morphq plot`` and ``morphq animate``: a command for each figure and each scene."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from typing import Annotated, Any

from cyclopts import App

from .. import viz
from .._common import checks, files, typed
from .._drawing.catalogue import listed_in
from .._drawing.saving import METADATA
from . import _options as options
from ._derived import command_for
from ._terminal import progress_bar, report_written

_SIZE = "Width and height in pixels"
Theme = Annotated[
    str, options.option(str, "NAME", help="light or dark for slides, paper for print.")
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


def _title(title: str | None, no_title: bool) -> str | bool:
    if no_title and title is not None:
        raise ValueError("give --title or --no-title, not both")
    return not no_title if title is None else title


def _name(chosen: partial[Any]) -> str:
    return chosen.func.__name__.replace("_", "-")


def _plot(
    figure: partial[Any],
    *,
    theme: Theme = "light",
    size: Annotated[
        Any,
        options.size_option(f"{_SIZE}, up to 8192 a side. By default 1920x1080; paper 2100x2100."),
    ] = None,
    title: Title = None,
    no_title: NoTitle = False,
    transparent: Annotated[bool, options.flag("Leave the background clear.")] = False,
    output: Annotated[
        str | None, options.output_option(help="Ends in .png, .pdf or .svg. By default NAME.png.")
    ] = None,
) -> None:
    path = f"{_name(figure)}.png" if output is None else output
    files.ending(path, METADATA)
    files.check_writable(path)
    with viz.theme(theme, size=size, transparent=transparent):
        report_written(viz.save(figure(title=_title(title, no_title)), path))


def _moment(text: str, seconds: float) -> float:
    """A share of the film, from 0.5, 50% or 6s."""
    if text.strip()[-1:].isalpha():
        return checks.real("--at (in seconds)", typed.seconds(text), 0, seconds) / (seconds or 1)
    share = typed.share(text)
    try:
        return checks.real("--at", share, 0, 1)
    except ValueError as error:
        readings = [f"{text}s"] * (0 < share <= seconds) + [f"{text}%"] * (0 < share <= 100)
        hint = f". Did you mean {' or '.join(readings)}?" if readings and "%" not in text else ""
        raise ValueError(f"{error}{hint}") from None


def _animate(
    make_scene: partial[Any],
    *,
    seconds: Annotated[
        Any,
        options.option(
            typed.seconds,
            "X",
            help="Length in seconds, up to 600. By default 10 to 30, to suit the story.",
        ),
    ] = None,
    fps: Annotated[
        Any,
        options.option(
            typed.number,
            "N",
            help="Frames a second, up to 60 (GIF 50). By default 30; GIF 20; WebP 25.",
        ),
    ] = None,
    theme: Theme = "light",
    size: Annotated[
        Any,
        options.size_option(
            f"{_SIZE}, up to 3840x2160. By default 1920x1080; GIF and WebP 960x540."
        ),
    ] = None,
    title: Title = None,
    no_title: NoTitle = False,
    transparent: Annotated[
        bool, options.flag("Leave the background clear, in a still, a WebP or PNG frames.")
    ] = False,
    draft: Annotated[
        bool, options.flag("A quick preview: 360 pixels high, 15 frames a second.")
    ] = False,
    at: Annotated[
        str | None,
        options.option(
            str, "T", help="Save only the still at 0.5, 50% or 6s, as .png, .pdf or .svg."
        ),
    ] = None,
    output: Annotated[
        str | None,
        options.output_option(
            help="Ends in .mp4, .webm, .gif or .webp, or in / for a folder of PNG frames. "
            "By default NAME.mp4."
        ),
    ] = None,
) -> None:
    scene = make_scene(title=_title(title, no_title))
    path = f"{_name(make_scene)}.{'mp4' if at is None else 'png'}" if output is None else output
    moment = None if at is None else _moment(at, scene.seconds if seconds is None else seconds)
    with progress_bar(f"Rendering {_name(make_scene)}") as progress:
        look = {"theme": theme, "size": size, "draft": draft, "transparent": transparent}
        written = scene.save(path, seconds=seconds, fps=fps, at=moment, progress=progress, **look)
    report_written(written, folder=files.names_folder(path))


def _catalogue(verb: str) -> dict[str, Callable[..., Any]]:
    return listed_in(viz if verb == "plot" else import_module("..animations", __package__))


def name_meant(verb: str, word: str) -> str:
    try:
        return checks.choice(f"the name after '{verb}'", word, _catalogue(verb))
    except ValueError:
        other = "animate" if verb == "plot" else "plot"
        if word.lower() not in _catalogue(other):
            raise
        raise ValueError(f"there is no '{verb} {word}'. Did you mean '{other} {word}'?") from None


def add_commands(app: App, verb: str) -> None:
    run, ending = (_plot, "pdf") if verb == "plot" else (_animate, "gif")
    for rank, (name, function) in enumerate(_catalogue(verb).items()):
        example = f"morphq {verb} {name} --theme dark -o {name}.{ending}"
        app.command(command_for(function, run, example), name=name, sort_key=rank)
