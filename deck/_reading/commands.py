"""Reads the line in a ``morphq`` block. It is only ever parsed: no shell sees it."""

import io
import re
import shlex
import warnings
from collections.abc import Callable
from functools import cache, partial
from typing import Annotated, Any

from cyclopts import App, CycloptsError

from ... import animations, viz
from ..._common import checks
from ..._common.commands import options
from ..._common.commands.function_commands import command_for
from ..._common.commands.own_functions import command_for_own
from ..._common.commands.picture_options import (
    At,
    Chapter,
    Chapters,
    Explain,
    Fps,
    Marks,
    NoTitle,
    Seconds,
    Step,
    Steps,
    Title,
    check_not_both,
    chosen_title,
    name_meant,
    split_film,
    with_ranges,
)
from ..._common.commands.usage_errors import explain
from ..._drawing.catalogue import listed_in
from .._slides import PictureCommand
from .own_films import OwnFilms

ITEMS = {"plot": listed_in(viz), "animate": listed_in(animations)}
# What may come along when a command is pasted from a terminal.
_PROMPT = re.compile(
    r"([$>%]\s+)?((py|python[\d.]*)\s+-m\s+)?(\S*[/\\])?morphq(\.exe)?\s+|[$>%]\s+"
)
_NO_PLACE = {"-o": "name an output", "--output": "name an output", "--open": "open a viewer"}
_NO_PLACE |= {"--list": "list parts", "--help": "ask for help", "-h": "ask for help"}
_NO_PLACE |= {"--watch": "start a watch", "--sheet": "show a sheet", "--run-code": "allow code"}
_Flag = Annotated[bool, options.flag()]
_Theme = Annotated[str | None, options.option(str, "THEME")]
_Size = Annotated[Any, options.size_option()]


def function_for(request: PictureCommand) -> Callable[..., Any]:
    return ITEMS["animate" if request.is_film else "plot"][request.name]


def _request(
    item: partial[Any], is_film: bool, ignored: dict[str, Any], **given: Any
) -> PictureCommand:
    for option in (name for name, value in ignored.items() if value):
        warnings.warn(f"{option} is ignored, since the slide decides that", stacklevel=2)
    check_not_both("chapter" if is_film else "step", given["part"], given["in_turn"])
    return PictureCommand(0, is_film, "", item.keywords, **given)


def _plot(
    figure: partial[Any],
    *,
    theme: _Theme = None,
    size: _Size = None,
    title: Title = None,
    no_title: NoTitle = False,
    transparent: _Flag = False,
    step: Step = None,
    steps: Steps = None,
    explain: Explain = False,
    mark: Marks = (),
) -> PictureCommand:
    ignored, heading = {"--size": size, "--transparent": transparent}, chosen_title(title, no_title)
    given = {"title": heading, "theme": theme, "explain": explain, "marks": mark}
    return _request(figure, False, ignored, part=step, in_turn=steps or False, **given)


def _animate(
    scene: partial[Any],
    *,
    seconds: Seconds = None,
    fps: Fps = None,
    theme: _Theme = None,
    size: _Size = None,
    title: Title = None,
    no_title: NoTitle = False,
    no_captions: _Flag = False,
    no_loop: _Flag = False,
    transparent: _Flag = False,
    draft: _Flag = False,
    at: At = None,
    chapter: Chapter = None,
    chapters: Chapters = None,
) -> PictureCommand:
    """A film in a talk never loops, so ``no_loop`` asks for nothing."""
    given = {"title": chosen_title(title, no_title), "theme": theme, "captions": not no_captions}
    given |= {"seconds": seconds, "fps": fps, "draft": draft, "at": at}
    ignored = {"--size": size, "--transparent": transparent}
    return _request(scene, True, ignored, part=chapter, in_turn=chapters or False, **given)


def _app_of(command: Callable[..., PictureCommand], verb: str, name: str) -> App:
    app, group = App(name="morphq", version_flags=[]), App(name=verb, version_flags=[])
    app.command(group)
    group.command(command, name=name, version_flags=[])
    return app


@cache
def _app(verb: str, name: str) -> App:
    run: Callable[..., PictureCommand] = _plot if verb == "plot" else _animate
    return _app_of(command_for(ITEMS[verb][name], run, ""), verb, name)


def _words(line: str) -> list[str]:
    """As a shell would split them, but a backslash is plain, and typeset quotes and dashes work."""
    line = re.sub(r"(?<![^\s=])(?:[“„](.*?)[”“]|[‘‚](.*?)[’‘])(?!\S)", _requoted, line)
    stream = io.StringIO(line.replace("\u00a0", " "))
    splitter = shlex.shlex(stream, posix=True)
    splitter.whitespace_split, splitter.escape, splitter.commenters = True, "", ""
    words: list[str] = []
    try:
        while not line[stream.tell() :].lstrip().startswith("# "):
            if (word := splitter.get_token()) is None:
                break
            words.append(word)
    except ValueError:
        raise ValueError("a quotation mark is never closed") from None
    return [re.sub(r"^[–—]-?(?=[a-z]{2})", "--", re.sub(r"^[–−](?=m$)", "-", w)) for w in words]


def _requoted(match: re.Match[str]) -> str:
    return shlex.quote(match[1] or match[2] or "")


def _continued(match: re.Match[str]) -> str:
    return re.sub(r"[\\^`]\n", "", match[0]) + "\n" * match[0].count("\n")


def in_block(content: str, first_line: int) -> tuple[int, str]:
    """The one command in a block, and the number of its line."""
    # A line goes on after \ in a Unix shell, ^ in cmd and ` in PowerShell.
    text = re.sub(r"((?:.*[ \t][\\^`]\n)+.*)", _continued, content)
    lines = [
        (number, line.strip())
        for number, line in enumerate(text.split("\n"), start=first_line)
        if line.strip() and not line.strip().startswith("#")
    ]
    if len(lines) != 1:
        raise ValueError("a morphq block holds one line, such as: plot zeros -m 8")
    return lines[0]


def read(line: str, number: int, films: OwnFilms) -> PictureCommand:
    """Raises ValueError for what the command itself would refuse on sight."""
    prompt = _PROMPT.match(line)
    verb, name, *rest = [*_words(line[prompt.end() if prompt else 0 :]), "", ""]
    verb = checks.choice("the line's first word", verb, ITEMS)
    file, rest = split_film(name) if verb == "animate" and name[:1] != "-" else None, rest[:-2]
    name = name if file else name_meant(verb, name, ITEMS.__getitem__)
    for before, word in zip(["", *rest], rest, strict=False):
        if (option := word.partition("=")[0]) in _NO_PLACE and before != "--title":
            raise ValueError(f"a talk file cannot {_NO_PLACE[option]}: take {option} out")
    own = films.named(*file) if file else None
    app = (
        _app_of(command_for_own(own.function, _animate, name), verb, name)
        if own
        else _app(verb, name)
    )
    try:
        command, bound, _ = app.parse_args(
            [verb, name, *with_ranges(rest)], print_error=False, exit_on_error=False
        )
    except CycloptsError as error:
        raise ValueError(explain(error, [verb, name, *rest])) from None
    return command(**bound.kwargs)._replace(line=number, name=own.label if own else name, own=own)
