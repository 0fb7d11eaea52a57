"""``morphq plot`` and ``morphq animate``: a command for each figure and each scene."""

from collections.abc import Callable
from functools import partial
from typing import Annotated, Any

from cyclopts import App

from .. import viz
from .._common import checks, files
from ..viz._saving import METADATA
from . import _values as values
from ._derived import command_for
from ._terminal import progress_bar, report_written

_SIZE = "Width and height in pixels"
Theme = Annotated[
    str, values.option(str, "NAME", help="light or dark for slides, paper for print.")
]
Title = Annotated[
    str | None,
    values.option(
        str,
        "TEXT",
        allow_leading_hyphen=True,
        help="Plain text. By default the title states the point.",
    ),
]
NoTitle = Annotated[bool, values.flag("Leave the title out.")]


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
        values.size_option(f"{_SIZE}, up to 8192 a side. By default 1920x1080; paper 2100x2100."),
    ] = None,
    title: Title = None,
    no_title: NoTitle = False,
    transparent: Annotated[bool, values.flag("Leave the background clear.")] = False,
    output: Annotated[
        str | None, values.output_option(help="Ends in .png, .pdf or .svg. By default NAME.png.")
    ] = None,
) -> None:
    path = f"{_name(figure)}.png" if output is None else output
    files.ending(path, METADATA)
    files.check_writable(path)
    with viz.theme(theme, size=size, transparent=transparent):
        report_written(viz.save(figure(title=_title(title, no_title)), path))


def _moment(text: str, seconds: float) -> float:
    """A share of the film, from 0.5, 50% or 6s."""
    try:
        if not text.strip().lower().endswith("s"):
            return checks.real("--at", values.share(text), 0, 1)
    except ValueError as error:
        raise ValueError(f"{error}. For a percentage write 50%, and for seconds 6s") from None
    return checks.real("--at (in seconds)", values.seconds(text), 0, seconds) / (seconds or 1)


def _animate(
    make_scene: partial[Any],
    *,
    seconds: Annotated[
        Any,
        values.option(
            values.seconds,
            "X",
            help="Length in seconds, up to 600. By default 10 to 30, to suit the story.",
        ),
    ] = None,
    fps: Annotated[
        Any,
        values.option(
            values.number,
            "N",
            help="Frames a second, up to 60 (GIF 50). By default 30; GIF 20; WebP 25.",
        ),
    ] = None,
    theme: Theme = "light",
    size: Annotated[
        Any,
        values.size_option(
            f"{_SIZE}, up to 3840x2160. By default 1920x1080; GIF and WebP 960x540."
        ),
    ] = None,
    title: Title = None,
    no_title: NoTitle = False,
    draft: Annotated[
        bool, values.flag("A quick preview: 360 pixels high, 15 frames a second.")
    ] = False,
    at: Annotated[
        str | None,
        values.option(
            str, "T", help="Save only the still at 0.5, 50% or 6s, as .png, .pdf or .svg."
        ),
    ] = None,
    output: Annotated[
        str | None,
        values.output_option(
            help="Ends in .mp4, .webm, .gif or .webp, or in / for a folder of PNG frames. "
            "By default NAME.mp4."
        ),
    ] = None,
) -> None:
    scene = make_scene(title=_title(title, no_title))
    path = f"{_name(make_scene)}.{'mp4' if at is None else 'png'}" if output is None else output
    moment = None if at is None else _moment(at, scene.seconds if seconds is None else seconds)
    with progress_bar(f"Rendering {_name(make_scene)}") as progress:
        look = {"theme": theme, "size": size, "draft": draft}
        written = scene.save(path, seconds=seconds, fps=fps, at=moment, progress=progress, **look)
    report_written(written, folder=files.names_folder(path))


def _catalogue(verb: str) -> dict[str, Callable[..., Any]]:
    if verb == "plot":
        from ..viz._catalogue import FIGURES

        return FIGURES
    from ..animations._catalogue import SCENES

    return SCENES


def name_meant(verb: str, typed: str) -> str:
    try:
        return checks.choice(f"the name after '{verb}'", typed, _catalogue(verb))
    except ValueError:
        other = "animate" if verb == "plot" else "plot"
        if typed.lower() not in _catalogue(other):
            raise
        raise ValueError(f"there is no '{verb} {typed}'. Did you mean '{other} {typed}'?") from None


def add_commands(app: App, verb: str) -> None:
    run, ending = (_plot, "pdf") if verb == "plot" else (_animate, "gif")
    for rank, (name, function) in enumerate(_catalogue(verb).items()):
        example = f"morphq {verb} {name} --theme dark -o {name}.{ending}"
        app.command(command_for(function, run, example), name=name, sort_key=rank)
