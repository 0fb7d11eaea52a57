"""Turns requests for pictures into files: at once as paths, and later as what the paths hold."""

import json
import re
import warnings
from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from .._common import checks, limits
from .._common.commands.picture_options import moment_in, numbers_in_turn
from .._common.deprecations import is_deprecation
from .._common.system.pool import run_all
from .._common.types import Progress
from .._drawing.catalogue import summary_of
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme
from . import _formulas as formulas
from . import _rendering as rendering
from . import _user_pictures as user_pictures
from ._cache import Cache, fingerprint, key_of
from ._layouts import Rect
from ._reading.commands import function_for
from ._slides import Formula, PictureCommand, UserPicture

_FACTS, _FILM, _POSTERS = "facts.json", "film.mp4", ("first.jpg", "last.jpg")
_FPS, _DRAFT_FPS = 30, 15
# About how many seconds of film take as long to render as a step of a figure.
_STEP_COST = 1.5


class Still(NamedTuple):
    """A picture in its place. ``name`` is for a file of it, and ``alt`` says what it shows."""

    rect: Rect
    name: str
    alt: str
    raster: Path
    svg: Path | None = None
    pdf: Path | None = None
    # A picture of pixels blurs if it is much enlarged.
    is_pixels: bool = False


class Clip(NamedTuple):
    rect: Rect
    name: str
    alt: str
    video: Path
    first: Path
    last: Path
    # Each chapter's last frame as a PDF, by the chapter's number.
    ends: dict[int, Path]
    seconds: float
    has_sound: bool = False
    # Of the user's clip: the matrix of its colours, as ffmpeg names it.
    matrix: str = "auto"
    # Of any other: what draws it.
    film: rendering.Film | None = None


class Job(NamedTuple):
    names: list[str]
    render: Callable[[Path], None]
    # For ordering. What costs nothing is not worth another process.
    cost: float = 0


def _run(job: Job, folder: Path, cache: Cache) -> None:
    # Any warnings were given when the talk was checked.
    with using_matplotlib(), warnings.catch_warnings(action="ignore"):
        job.render(folder)
    cache.store(folder.name, job.names, folder)


def _file_name(request: PictureCommand) -> str:
    """From the command alone, so that it stays the same when slides move."""
    options = [f"{key}-{value}" for key, value in sorted(request.arguments.items())]
    words = [
        request.name,
        "film" * request.is_film,
        *options,
        f"at-{request.at}" * bool(request.at),
    ]
    return re.sub(r"[^a-z0-9]+", "-", " ".join(words).lower())[:80].strip("-")


def _chosen(request: PictureCommand, kind: str, count: int) -> list[rendering.Span]:
    """The steps or chapters that are asked for, if any: for each click, its first and last."""
    if request.part is not None:
        return [checks.span(kind, request.part, count)]
    numbers = numbers_in_turn(kind, request.in_turn, count) if request.in_turn else ()
    return [(number, number) for number in numbers]


def _suffix(span: rendering.Span | None) -> str:
    return "".join(f"-{number}" for number in dict.fromkeys(span or ()))


class RenderQueue:
    def __init__(self, folder: Path) -> None:
        self._folder, self.cache = folder, Cache()
        self._jobs: dict[str, Job] = {}
        self._fingerprints: dict[Theme, str] = {}

    def _folder_for(self, *parts: object) -> Path:
        folder = self._folder / key_of(*parts)
        folder.mkdir(exist_ok=True)
        return folder

    def _place(self, theme: Theme, *parts: object) -> Path:
        if theme not in self._fingerprints:
            with theme.applied():
                self._fingerprints[theme] = fingerprint(theme)
        return self._folder_for(self._fingerprints[theme], *parts)

    def _learnt(self, folder: Path, learn: Callable[[], dict[str, Any]]) -> dict[str, Any]:
        """What ``learn`` returns, with its warnings and the files that it puts in the folder."""
        if not self.cache.fetch(folder.name, None, folder):
            with warnings.catch_warnings(record=True) as caught:
                warnings.simplefilter("always", UserWarning)
                facts = learn()
            facts["warnings"] = [str(w.message) for w in caught if not is_deprecation(w.message)]
            (folder / _FACTS).write_text(json.dumps(facts), encoding="utf-8")
            self.cache.store(folder.name, [file.name for file in folder.iterdir()], folder)
        facts = json.loads((folder / _FACTS).read_text("utf-8"))
        for message in facts["warnings"]:
            warnings.warn(message, stacklevel=2)
        return facts

    def _stills(
        self, folder: Path, numbers: list[int], render: Any, cost: float = 0
    ) -> list[tuple[Path, Path, Path]]:
        paths = [[folder / f"{n}.{ending}" for ending in rendering.STILL_ENDINGS] for n in numbers]
        self._jobs[folder.name] = Job([path.name for each in paths for path in each], render, cost)
        return [(png, svg, pdf) for png, svg, pdf in paths]

    def formula(
        self, shown: Formula, rect: Rect, size: float, theme: Theme, hidden: tuple[int, ...]
    ) -> Still:
        render = partial(formulas.draw, shown, size, theme, hidden=hidden)
        (paths,) = self._stills(self._place(theme, shown.latex, hidden, size), [1], render)
        return Still(rect, "formula", shown.source, *paths)

    def emblem(self, rect: Rect, theme: Theme) -> Still:
        theme = theme.shaped(rect.pixels)
        (paths,) = self._stills(self._place(theme, "emblem"), [1], partial(rendering.emblem, theme))
        return Still(rect, "emblem", "Erlang’s zeros about the Szegő curve", *paths)

    def photo(self, photo: UserPicture, theme: Theme) -> Still | Clip:
        """The user's own file. Its rectangle is its own size in pixels, at 96 to the inch."""
        path, background = photo.path, theme.palette.background
        is_clip, digest = user_pictures.is_clip(path), user_pictures.digest_of(path)
        # Warnings name the file. A clip has nothing clear, so it is the same in any theme.
        folder = self._folder_for(_FACTS, digest, path.name, None if is_clip else background)
        facts = self._learnt(folder, partial(user_pictures.prepare, path, background, folder))
        name = "picture-" + re.sub(r"\W+", "-", path.stem)[:60]
        about = Rect(0, 0, *facts["size"]), name, photo.alt or path.name
        if not is_clip:
            svg = folder / facts["svg"] if "svg" in facts else None
            pdf = folder / "picture.pdf"
            return Still(*about, folder / facts["raster"], svg, pdf, "is_pixels" in facts)
        folder = self._folder_for(digest)
        first, last, page, copy = (folder / file for file in (*_POSTERS, "1.pdf", _FILM))
        names = [*_POSTERS, page.name, _FILM]
        render = partial(user_pictures.render_clip, path.absolute(), facts)
        self._jobs[folder.name] = Job(
            names, render, 0 if facts["keeps_video"] else facts["seconds"]
        )
        known = facts["seconds"], facts["has_sound"], facts["matrix"]
        return Clip(*about, copy, first, last, {1: page}, *known)

    def item(
        self, request: PictureCommand, room: Rect, theme: Theme
    ) -> tuple[str, list[Still | Clip]]:
        """Its own statement, and what each click shows. Raises ValueError for a bad request."""
        clear = theme.transparent and not request.is_film
        theme = replace(theme.shaped(room.pixels, clear), least_ems=min(room.ems, theme.least_ems))
        theme = replace(theme, explain=theme.explain or request.explain)
        request = request._replace(
            line=0, theme=None, arguments=dict(sorted(request.arguments.items()))
        )
        return (self._film if request.is_film else self._figure)(request, room, theme)

    def _figure(
        self, request: PictureCommand, room: Rect, theme: Theme
    ) -> tuple[str, list[Still | Clip]]:
        asked_of = request.name, request.arguments, request.title, request.marks
        facts = self._learnt(
            self._place(theme, _FACTS, *asked_of), partial(rendering.figure_facts, request, theme)
        )
        names, asked = facts["steps"], _chosen(request, "step", len(facts["steps"]))
        # A lone step builds on those before it.
        is_range = isinstance(request.part, tuple)
        steps = {
            last: (first if is_range else 1, last) for first, last in asked or [(1, len(names))]
        }
        render = partial(rendering.figure, request, theme, steps)
        paths = self._stills(self._place(theme, request), [*steps], render, _STEP_COST * len(steps))
        views: list[Still | Clip] = []
        for span, step, files in zip(asked or [None], steps, paths, strict=True):
            alt = facts["caption"] + (
                f" Step {step} of {len(names)}: {names[step - 1]}." if span else ""
            )
            views.append(Still(room, _file_name(request) + _suffix(span), alt, *files))
        return facts["title"], views

    def _film(
        self, request: PictureCommand, room: Rect, theme: Theme
    ) -> tuple[str, list[Still | Clip]]:
        with theme.applied():
            title, scene = rendering.own_title(request), rendering.make(request)
            chapters = dict(enumerate(scene.chapters, start=1))
        seconds = scene.seconds if request.seconds is None else request.seconds
        seconds = checks.real("seconds", seconds, 0, limits.FILM_SECONDS, ends="(]")
        fps = request.fps if request.fps is not None else _DRAFT_FPS if request.draft else _FPS
        fps = checks.real("fps", fps, 1, limits.FILM_FPS)
        views: list[Still | Clip] = []
        for span in _chosen(request, "chapter", len(chapters)) or [None]:
            first, last = span or (1, len(chapters))
            caption = chapters[first].caption if span and first == last else title
            name = _file_name(request) + _suffix(span)
            length = (chapters[last].end - chapters[first].start) * seconds
            # Whichever way a chapter is asked for, it is the same clip.
            alone = request._replace(part=None, in_turn=False)
            folder, alt = self._place(theme, alone, span), f"{caption or title or request.name}."
            if not request.own:
                alt = f"{summary_of(function_for(request))} {alt}"
            if request.at is not None:
                render = partial(
                    rendering.moment, alone, theme, moment_in(request.at, length), span
                )
                views.append(
                    Still(room, name, alt, *self._stills(folder, [1], render, _STEP_COST)[0])
                )
                continue
            if span and length * fps < 1.5:
                raise ValueError(
                    f"chapter {first} is too short, in {seconds:g} s at {fps:g} a second"
                )
            ends = {n: folder / f"{n}.pdf" for n in range(first, last + 1)}
            paths = [folder / file for file in (_FILM, *_POSTERS)]
            names = [path.name for path in (*paths, *ends.values())]
            self._jobs[folder.name] = Job(
                names, partial(rendering.clip, alone, theme, span), length
            )
            key = self._place(theme, alone, None).name
            film = rendering.Film(key, chapters[first].start, chapters[last].end, alone, theme)
            clip = Clip(room, name, alt, paths[0], paths[1], paths[2], ends, length, film=film)
            views.append(clip)
        return title, views

    def add(self, job: Job, theme: Theme, *parts: object) -> Path:
        """Any other job, whose files depend on those parts alone. Returns their folder."""
        folder = self._place(theme, *parts)
        self._jobs[folder.name] = job
        return folder

    def drop(self, clip: Clip) -> None:
        """Its files are not needed after all."""
        self._jobs.pop(clip.video.parent.name, None)

    def render(self, progress: Progress | None) -> None:
        """Fill every path that was given out since the last time, from the cache or afresh."""
        jobs, self._jobs = self._jobs, {}
        due = [
            (job, self._folder / key)
            for key, job in jobs.items()
            if not self.cache.fetch(key, job.names, self._folder / key)
        ]
        # The longest first, so that the workers finish together.
        due.sort(key=lambda each: -each[0].cost)
        runs = [partial(_run, job, folder, self.cache) for job, folder in due]
        try:
            if any(job.cost for job, _ in due):
                run_all(runs, progress)
            else:
                for run in runs:
                    run()
        finally:
            self.cache.trim()
