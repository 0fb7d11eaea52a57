"""A scene: a picture that is a function of time, and the ways to save it."""

import base64
import tempfile
import warnings
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from typing import Any, Protocol

from matplotlib.figure import Figure

from .._common import checks, limits
from .._common.system import files
from .._common.types import Complexes, PathLike, Pixels, Places, Progress, Size
from .._drawing.output import saving
from .._drawing.theme.loading import load
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme, active_theme, check_film_size, check_size
from .._drawing.theme.words import again, unformatted
from ._chapters import Chapter, checked, frame_times
from ._encoders import formats
from ._stage.camera import Camera, Stage

# EPS has no partly clear colours, and films fade with them.
_STILLS = [ending for ending in saving.PICTURES if ending != "eps"]
_FULL_HD = (1920, 1080)
_INLINE = (960, 540)
# A draft's short side, and its frame rate.
_DRAFT_SIDE, _DRAFT_FPS = 360, 15


class AnyCamera(Protocol):
    """A scene set up in one theme at one size."""

    figure: Figure
    # Where its last shot may differ from the one before.
    changed: Places

    def update(self, t: float) -> object:
        """Set the figure to t."""
        ...

    def shoot(self, t: float) -> Pixels:
        """The RGBA frame at t. The next call overwrites it."""
        ...

    def marks(self, t: float) -> dict[str, Complexes]: ...


def _seconds(value: float) -> float:
    return checks.real("seconds", value, 0, limits.FILM_SECONDS, ends="(]")


def _drafted(size: Size) -> Size:
    shrink = min(_DRAFT_SIDE / min(size), 1)
    return 2 * round(size[0] * shrink / 2), 2 * round(size[1] * shrink / 2)


class Scene:
    """A film, ready to be saved, sampled, or shown in a notebook.

    `film` makes one with morphq's own marks, and this class one from any matplotlib code.
    It takes the theme in force when it is used, or else the one in force when it was made.

    Parameters
    ----------
    stage
        Given an empty matplotlib Figure, draws on it and returns ``update``. ``update(t)``, for t
        from 0 to 1, sets the picture from t alone and returns the artists that move. It may change
        anything, but frames come fastest when only those artists change.
    seconds
        How long the film lasts by default.
    chapters
        Pairs of a start, from 0 and below 1, and a caption in plain text. The captions are shown
        in a strip at the foot, and the Figure that ``stage`` lays out is what is left above it.

    Examples
    --------
    >>> def stage(figure):
    ...     (dot,) = figure.add_subplot(xlim=(0, 1), ylim=(0, 1)).plot([], [], "o")
    ...     def update(t):
    ...         dot.set_data([t], [t**2])
    ...         return [dot]
    ...     return update
    >>> scene = Scene(stage, seconds=2, chapters=[(0, "Slowly"), (0.5, "Then faster")])
    >>> scene.frame(0.5).shape, scene.chapters[1].end
    ((1080, 1920, 3), 1.0)
    """

    def __init__(
        self, stage: Stage, *, seconds: float = 10, chapters: Sequence[tuple[float, str]] = ()
    ) -> None:
        if not callable(stage):
            raise ValueError(f"stage must be a function of a Figure; got {checks.show(stage)}")
        self.seconds = _seconds(seconds)
        self._stage, self._chapters = stage, checked(chapters)
        self._made_in = active_theme() or Theme.built_in("light")
        self._title = ""
        # A stage of the user's may draw data that has changed since, so each save sets it up anew.
        self._is_ours = False
        self._last_camera: tuple[object, AnyCamera] | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_last_camera": None}

    @property
    def chapters(self) -> list[Chapter]:
        """Each with its ``start`` and ``end``, from 0 to 1, and its ``caption`` as plain text."""
        return self._chapters_in(active_theme() or self._made_in)

    @property
    def title(self) -> str:
        """The title as plain text. A scene that is made from a ``stage`` has none."""
        with (active_theme() or self._made_in).applied():
            return unformatted(again(self._title))

    def _chapters_in(self, theme: Theme) -> list[Chapter]:
        with theme.applied():
            return [c._replace(caption=unformatted(again(c.caption))) for c in self._chapters]

    def _theme(
        self,
        source: PathLike | Theme | None,
        size: Size | None,
        default: Size,
        draft: bool = False,
        transparent: bool | None = False,
    ) -> Theme:
        """``transparent`` is None to follow the theme that is around."""
        around = active_theme() or self._made_in
        size = check_size((around.asked_size or default) if size is None else size)
        return (around if source is None else load(source)).shaped(
            _drafted(size) if draft else size,
            around.transparent if transparent is None else transparent,
        )

    def _camera(self, theme: Theme, captions: bool = True, opaque: bool = True) -> AnyCamera:
        captioned = captions and any(chapter.caption for chapter in self._chapters)
        from ._kit.camera import stage_captions  # the kit's films are scenes too

        strip = partial(stage_captions, chapters=self._chapters, seconds=self.seconds)
        return Camera(self._stage, theme, opaque, strip if captioned else None)

    @contextmanager
    def _lent_camera(
        self, theme: Theme, captions: bool, opaque: bool
    ) -> Iterator[Callable[[], AnyCamera]]:
        """A way to get a camera for one save. It is set up at its first use, if need be."""
        if not self._is_ours or (theme.transparent and not opaque):
            yield cache(lambda: self._camera(theme, captions, opaque))
            return
        with using_matplotlib():  # taken away, so that no other thread can draw with it
            last, self._last_camera = self._last_camera, None
        kept = last[1] if last and last[0] == (theme, captions) else None
        camera = cache(lambda: kept or self._camera(theme, captions))
        yield camera
        self._last_camera = (theme, captions), camera()

    def frame(
        self,
        t: float,
        *,
        theme: PathLike | None = None,
        size: Size | None = None,
        captions: bool = True,
    ) -> Pixels:
        """The picture at t, from 0 to 1, as an RGB array of shape (height, width, 3).

        It depends only on t and the scene's arguments, so frames may be taken in any order.
        """
        t = checks.real("t", t, 0, 1)
        with self._kept_camera(theme, size, captions) as camera:
            return camera.shoot(t)[..., :3].copy()

    def marks(self, t: float) -> dict[str, Complexes]:
        """The points of each named mark that can be seen at t, from 0 to 1.

        They are complex numbers in its panel's own coordinates: x + iy on a chart. A NaN is a gap.
        A scene that is made from a ``stage`` gives its lines that have a ``gid``.
        """
        t = checks.real("t", t, 0, 1)
        with self._kept_camera(None, None, True) as camera:
            return camera.marks(t)

    @contextmanager
    def _kept_camera(
        self, theme: PathLike | None, size: Size | None, captions: bool
    ) -> Iterator[AnyCamera]:
        look = self._theme(theme, size, _FULL_HD)
        with using_matplotlib(look):
            last = self._last_camera
            if last is None or last[0] != (look, captions):
                last = self._last_camera = (look, captions), self._camera(look, captions)
            yield last[1]

    def _shot(self, t: float, size: Size, captions: bool) -> tuple[Pixels, Places]:
        """As `frame`, with no copy: the camera's own RGBA, and where it differs from its last."""
        with self._kept_camera(None, size, captions) as camera:
            return camera.shoot(t), camera.changed

    def _rehearse(self) -> None:
        """Find its mistakes, and give its warnings, without rendering it."""
        with self._kept_camera(None, None, True):
            pass

    def _retitled(self, title: str | bool) -> "Scene":
        if isinstance(title, str):
            warnings.warn("a scene that is made from a stage has no title", stacklevel=2)
        return self

    def save(
        self,
        path: PathLike,
        *,
        seconds: float | None = None,
        fps: float | None = None,
        theme: PathLike | None = None,
        size: Size | None = None,
        transparent: bool = False,
        draft: bool = False,
        at: float | None = None,
        chapter: int | tuple[int, int] | None = None,
        captions: bool = True,
        loop: bool = True,
        progress: Progress | None = None,
    ) -> Path:
        """Write the film, or one still of it, and return the path.

        If it fails or is interrupted, whatever was at the path stays as it was.

        Parameters
        ----------
        path
            Ends in .mp4, .webm, .gif or .webp; or in a slash, for a folder of numbered PNG
            frames (give that as a string); or, with ``at``, in .png, .pdf, .svg, .tif or .jpg.
        seconds
            Its length, up to 600. The same story plays faster or slower.
        fps
            Frames a second, up to 60 (GIF: 50). By default 30; GIF 20; WebP 25.
        theme
            ``light``, ``dark``, ``paper``, or the path of a theme file.
        size
            (width, height), up to 3840×2160. By default 1920×1080; GIF and WebP 960×540.
        transparent
            Leave the background clear, as a transparent theme does. Stills, WebP and PNG frames
            can; the other formats cannot.
        draft
            A quick preview, 360 pixels high and at 15 frames a second.
        at
            Save only the still at this t, from 0 to 1.
        chapter
            Save only this chapter, counted from 1: the very frames that it has in the whole film.
            A pair such as (2, 4) is a range of them. ``at`` is then a share of that part.
        captions
            False leaves the captions out, and gives their room to the picture.
        loop
            False makes a GIF or WebP play once.
        progress
            Called with the frames done and the total.
        """
        seconds = self.seconds if seconds is None else _seconds(seconds)
        part = None
        if chapter is not None:
            first, last = checks.span("chapter", chapter, len(self._chapters))
            part = self._chapters[first - 1]._replace(end=self._chapters[last - 1].end)
        if at is not None:
            at = checks.real("at", at, 0, 1)
            t = at if part is None else (1 - at) * part.start + at * part.end
            look = self._theme(theme, size, _FULL_HD, draft, transparent or None)
            return self._save_still(path, t, look, captions, transparent)
        film = formats.FOLDER
        if not files.names_folder(path):
            others = ", or in / for PNG frames (a still needs a time: --at, or at= in Python)"
            film = formats.FILES[files.ending(path, formats.FILES, others)]
        if transparent and not film.alpha:
            raise ValueError(f"transparent needs a still, .webp or PNG frames; got '{path}'")
        look = self._theme(theme, size, film.size, draft, film.alpha and (transparent or None))
        check_film_size(look.size, film.even_sides)
        default_fps = _DRAFT_FPS if draft else film.fps
        fps = default_fps if fps is None else checks.real("fps", fps, 1, film.most_fps)
        count = max(round(seconds * fps), 1)
        if not (times := frame_times(count, part)):
            raise ValueError(f"chapter {chapter} has no frame in {seconds:g} s at {fps:g} a second")

        # The camera is set up at the first frame, once the output is known to be writable.
        with look.applied(), self._lent_camera(look, captions, not film.alpha) as camera:
            about = look.size, fps, times, progress, loop, self._marks(look, times, part)
            reel = formats.Reel(lambda t: camera().shoot(t), *about, lambda: camera().changed)
            film.write(reel, path)
        return files.resolve(path)

    def _marks(
        self, theme: Theme, times: list[float], part: Chapter | None
    ) -> list[tuple[int, str]]:
        """The first frame and the name of each chapter that has one, for a player's menu."""
        start, end, _ = part or (0, 1, "")
        chapters = [each for each in self._chapters_in(theme) if start <= each.start < end]
        firsts = [
            bisect_right(times, chapter.start) if chapter.start else 0 for chapter in chapters
        ]
        marks = {first: chapter.caption for first, chapter in zip(firsts, chapters, strict=True)}
        return [mark for mark in marks.items() if mark[0] < len(times) and len(chapters) > 1]

    def _save_still(
        self, path: PathLike, t: float, theme: Theme, captions: bool, asked_clear: bool
    ) -> Path:
        files.ending(path, _STILLS, " for a still")
        saving.check_ending(path, asked_clear)
        files.check_writable(path)
        with theme.applied(), self._lent_camera(theme, captions, opaque=False) as camera:
            camera().update(t)
            return saving.save(camera().figure, path)

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            film = self.save(Path(folder) / "film.mp4", size=self._theme(None, None, _INLINE).size)
            data = base64.b64encode(film.read_bytes()).decode()
        attributes = 'controls autoplay loop muted playsinline style="max-width:100%"'
        return f'<video {attributes} src="data:video/mp4;base64,{data}"></video>'
