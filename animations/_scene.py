"""A scene: a picture that is a function of time, and the ways to save it."""

import base64
import tempfile
from functools import cache
from pathlib import Path
from typing import Any

from .._common import checks, files, limits
from .._common.types import PathLike, Progress, Size
from .._drawing import saving
from .._drawing.saving import METADATA as PICTURES
from .._drawing.settings import drawing_alone
from .._drawing.themes import Theme, active_theme, check_film_size, check_size
from ._camera import Camera, Pixels, Stage
from ._encoders import formats

_FULL_HD = (1920, 1080)
_INLINE = (960, 540)
# A draft's short side, and its frame rate.
_DRAFT_SIDE, _DRAFT_FPS = 360, 15


def _seconds(value: float) -> float:
    return checks.real("seconds", value, 0, limits.FILM_SECONDS, ends="(]")


def _drafted(size: Size) -> Size:
    shrink = min(_DRAFT_SIDE / min(size), 1)
    return 2 * round(size[0] * shrink / 2), 2 * round(size[1] * shrink / 2)


class Scene:
    """A film, ready to be saved, sampled, or shown in a notebook.

    It takes the theme in force when it is used, or else the one in force when it was made.

    Parameters
    ----------
    stage
        Given an empty matplotlib Figure, draws what stays still and returns ``update``.
        ``update(t)``, for t from 0 to 1, sets the moving artists from t alone and returns them:
        the same artists each time. They are drawn over all the rest.
    seconds
        How long the film lasts by default.

    Examples
    --------
    >>> def stage(figure):
    ...     (dot,) = figure.add_subplot(xlim=(0, 1), ylim=(0, 1)).plot([], [], "o")
    ...     def update(t):
    ...         dot.set_data([t], [t**2])
    ...         return [dot]
    ...     return update
    >>> Scene(stage, seconds=2).frame(0.5).shape
    (1080, 1920, 3)
    """

    def __init__(self, stage: Stage, *, seconds: float = 10) -> None:
        if not callable(stage):
            raise ValueError(f"stage must be a function of a Figure; got {checks.show(stage)}")
        self.seconds = _seconds(seconds)
        self._stage = stage
        self._made_in = active_theme() or Theme.of("light")
        self._last_camera: Camera | None = None

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_last_camera": None}

    def _theme(
        self,
        name: str | None,
        size: Size | None,
        default: Size,
        draft: bool = False,
        transparent: bool | None = False,
    ) -> Theme:
        """``transparent`` is None to follow the theme that is around."""
        around = active_theme() or self._made_in
        size = check_size((around.size if around.sized else default) if size is None else size)
        return Theme.of(
            around.name if name is None else name,
            _drafted(size) if draft else size,
            around.transparent if transparent is None else transparent,
        )

    def frame(self, t: float, *, theme: str | None = None, size: Size | None = None) -> Pixels:
        """The picture at t, from 0 to 1, as an RGB array of shape (height, width, 3).

        It depends only on t and the scene's arguments, so frames may be taken in any order.
        """
        t = checks.real("t", t, 0, 1)
        look = self._theme(theme, size, _FULL_HD)
        with drawing_alone(), look.applied():
            if self._last_camera is None or self._last_camera.theme != look:
                self._last_camera = Camera(self._stage, look)
            return self._last_camera.shoot(t)[..., :3].copy()

    def save(
        self,
        path: PathLike,
        *,
        seconds: float | None = None,
        fps: float | None = None,
        theme: str | None = None,
        size: Size | None = None,
        transparent: bool = False,
        draft: bool = False,
        at: float | None = None,
        progress: Progress | None = None,
    ) -> Path:
        """Write the film, or one still of it, and return the path.

        If it fails or is interrupted, whatever was at the path stays as it was.

        Parameters
        ----------
        path
            Ends in .mp4, .webm, .gif or .webp; or in a slash, for a folder of numbered PNG
            frames (give that as a string); or, with ``at``, in .png, .pdf or .svg.
        seconds
            Its length, up to 600. The same story plays faster or slower.
        fps
            Frames a second, up to 60 (GIF: 50). By default 30; GIF 20; WebP 25.
        theme
            ``light``, ``dark`` or ``paper``.
        size
            (width, height), up to 3840×2160. By default 1920×1080; GIF and WebP 960×540.
        transparent
            Leave the background clear, as a transparent theme does. Stills, WebP and PNG frames
            can; the other formats cannot.
        draft
            A quick preview, 360 pixels high and at 15 frames a second.
        at
            Save only the still at this t, from 0 to 1.
        progress
            Called with the frames done and the total.
        """
        seconds = self.seconds if seconds is None else _seconds(seconds)
        if at is not None:
            look = self._theme(theme, size, _FULL_HD, draft, transparent or None)
            return self._save_still(path, at, look)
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

        # The camera is set up at the first frame, once the output is known to be writable.
        camera = cache(lambda: Camera(self._stage, look, opaque=not film.alpha))

        def shoot(t: float) -> Pixels:
            return camera().shoot(t)

        with look.applied():
            count = max(round(seconds * fps), 1)
            film.write(formats.Reel(shoot, look.size, fps, count, progress), path)
        return files.resolve(path)

    def _save_still(self, path: PathLike, at: float, theme: Theme) -> Path:
        at = checks.real("at", at, 0, 1)
        files.ending(path, PICTURES, " for a still")
        files.check_writable(path)
        with theme.applied():
            camera = Camera(self._stage, theme, opaque=False)
            camera.update(at)
            return saving.save(camera.figure, path)

    def _repr_html_(self) -> str:
        with tempfile.TemporaryDirectory() as folder:
            film = self.save(Path(folder) / "film.mp4", size=self._theme(None, None, _INLINE).size)
            data = base64.b64encode(film.read_bytes()).decode()
        attributes = 'controls autoplay loop muted playsinline style="max-width:100%"'
        return f'<video {attributes} src="data:video/mp4;base64,{data}"></video>'
