"""``morphq plot`` and ``morphq animate``: a command for each figure and each scene."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Annotated, Any

from cyclopts import App

from .. import viz
from .._common import checks, files, typed
from .._drawing import saving
from .._drawing.catalogue import listed_in
from . import _options as options
from ._derived import command_for
from ._options import Open, Theme
from ._terminal import progress_bar, report_written
from ._viewer import show

_SIZE = "Width and height in pixels"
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


def _finish(written: list[Path], open: bool, folders: bool = False) -> None:
    for path in written:
        report_written(path, folders)
    if open:
        show(written[0])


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
    step: Annotated[
        Any, options.option(typed.number, "N", help="The figure up to that step, counted from 1.")
    ] = None,
    steps: Annotated[
        bool, options.flag("A file for each step: NAME-1.png, NAME-2.png and on.")
    ] = False,
    list: Annotated[
        bool, options.flag("List the figure's steps and layers, and write no file.")
    ] = False,
    open: Open = False,
    output: Annotated[
        str | None,
        options.output_option(
            help="Ends in .png, .pdf, .svg, .eps, .tif or .jpg, or in .csv for the numbers. "
            "By default NAME.png."
        ),
    ] = None,
) -> None:
    path = f"{_name(figure)}.png" if output is None else output
    if steps and step is not None:
        raise ValueError("give --step or --steps, not both")
    saving.check_ending(path, transparent)
    with viz.theme(theme, size=size, transparent=transparent):
        if not list:
            files.check_writable(path)
        drawing = figure(title=_title(title, no_title))
    if list:
        print(
            "Steps:", *(f"{n}. {name}" for n, name in enumerate(viz.steps(drawing), 1)), sep="\n  "
        )
        print("Layers:", *viz.layers(drawing), sep="\n  ")
    elif steps:
        with files.numbered(path, len(viz.steps(drawing))) as scratches:
            for number, scratch in enumerate(scratches.values(), start=1):
                viz.save(drawing, scratch, step=number)
        _finish([*scratches], open)
    else:
        _finish([viz.save(drawing, path, step=step)], open)


def _moment(text: str, seconds: float) -> float:
    """A share of that many seconds, from 0.5, 50% or 6s."""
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
            help="Length in seconds, up to 600. By default 10 to 45, to suit the story.",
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
    no_captions: Annotated[
        bool, options.flag("Leave the captions out, and use their room.")
    ] = False,
    no_loop: Annotated[bool, options.flag("Make a GIF or WebP play once.")] = False,
    transparent: Annotated[
        bool, options.flag("Leave the background clear, in a still, a WebP or PNG frames.")
    ] = False,
    draft: Annotated[
        bool, options.flag("A quick preview: 360 pixels high, 15 frames a second.")
    ] = False,
    at: Annotated[
        str | None,
        options.option(
            str,
            "T",
            help="Save only the still at 0.5, 50% or 6s of the film or chapter, as .png, .pdf, "
            ".svg, .tif or .jpg.",
        ),
    ] = None,
    chapter: Annotated[
        Any, options.option(typed.number, "N", help="That chapter alone, counted from 1.")
    ] = None,
    chapters: Annotated[
        bool, options.flag("A file for each chapter: NAME-1.mp4, NAME-2.mp4 and on.")
    ] = False,
    list: Annotated[bool, options.flag("List the film's chapters, and write no file.")] = False,
    open: Open = False,
    output: Annotated[
        str | None,
        options.output_option(
            help="Ends in .mp4, .webm, .gif or .webp, or in / for a folder of PNG frames. "
            "By default NAME.mp4."
        ),
    ] = None,
) -> None:
    if chapters and chapter is not None:
        raise ValueError("give --chapter or --chapters, not both")
    with viz.theme(theme):
        scene = make_scene(title=_title(title, no_title))
    path = f"{_name(make_scene)}.{'mp4' if at is None else 'png'}" if output is None else output
    length, parts = scene.seconds if seconds is None else seconds, scene.chapters
    if list:
        for number, (start, end, caption) in enumerate(parts, start=1):
            print(f"{number}. {start * length:5.1f} s to {end * length:5.1f} s  {caption}")
        return
    look = {
        "seconds": seconds,
        "fps": fps,
        "size": size,
        "draft": draft,
        "transparent": transparent,
    }
    look |= {"captions": not no_captions, "loop": not no_loop}

    def save(target: Any, number: int | None) -> Path:
        start, end = 0, 1
        if number is not None:
            start, end, _ = parts[checks.whole("chapter", number, 1, len(parts)) - 1]
        moment = None if at is None else _moment(at, (end - start) * length)
        label = f"Rendering {_name(make_scene)}" + f", chapter {number}" * bool(number)
        with progress_bar(label) as progress:
            return scene.save(target, at=moment, chapter=number, progress=progress, **look)

    numbers, folders = range(1, len(parts) + 1), files.names_folder(path)
    if not chapters:
        _finish([save(path, chapter)], open, folders)
    elif folders:
        folder = files.resolve(path)
        stem = folder if folder.name not in ("", "..") else folder / _name(make_scene)
        _finish([save(f"{stem}-{number}/", number) for number in numbers], open, folders)
    else:
        with files.numbered(path, len(parts)) as scratches:
            for number, scratch in zip(numbers, scratches.values(), strict=True):
                try:
                    save(scratch, number)
                except ValueError as error:
                    raise ValueError(str(error).replace(str(scratch), path)) from None
        _finish([*scratches], open)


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
