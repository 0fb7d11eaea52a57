"""Turns a scene into pixels, redrawing only what moves."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.figure import Figure
from numpy.typing import NDArray

from .._common import checks
from .._drawing.opening import new_figure
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme

Update = Callable[[float], Iterable[Artist]]
Stage = Callable[[Figure], Update]
Pixels = NDArray[np.uint8]
_CONTRACT = "update(t) must return the artists that move, as in: return [dots]"


def _moving(returned: object) -> list[Artist]:
    if isinstance(returned, Artist):
        return [returned]
    if isinstance(returned, Iterable):
        artists = list(returned)
        if all(isinstance(artist, Artist) for artist in artists):
            return artists
    raise ValueError(f"{_CONTRACT}; got {checks.show(returned)}")


def _make_opaque(figure: Figure, background: str) -> None:
    """Put the theme's background behind a stage's clear one. Merely dropping the alpha would turn
    every soft edge hard."""
    *own, alpha = to_rgba(figure.get_facecolor()) if figure.get_frameon() else (0, 0, 0, 0)
    if alpha < 1:
        blend = alpha * np.array(own) + (1 - alpha) * np.array(to_rgb(background))
        figure.patch.set(visible=True, alpha=None, facecolor=tuple(blend))


class Camera:
    """A scene set up in one theme at one size. Use it inside ``theme.applied()``.

    The background is drawn once.
    """

    def __init__(
        self,
        stage: Stage,
        theme: Theme,
        opaque: bool = True,
        captions: Stage | None = None,
    ) -> None:
        self.theme = theme
        with using_matplotlib():
            self.figure = new_figure()
            self._canvas: Any = self.figure.canvas
            self._caption = captions(self.figure) if captions else None
            self._update = stage(self.figure)
            if not callable(self._update):
                raise ValueError(
                    "stage(figure) must return its function update(t), as in: return update; "
                    f"got {checks.show(self._update)}"
                )
            if opaque:
                _make_opaque(self.figure, theme.palette.background)
            self._keep_background(self.update(0.0))

    def _keep_background(self, moving: list[Artist]) -> None:
        for artist in moving:
            artist.set_animated(True)
        self._canvas.draw()
        for artist in moving:
            artist.set_animated(False)
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)

    def update(self, t: float) -> list[Artist]:
        with using_matplotlib():
            return _moving(self._update(t)) + list(self._caption(t) if self._caption else ())

    def shoot(self, t: float) -> Pixels:
        """The RGBA frame at t. The next call overwrites it."""
        with using_matplotlib():
            moving = self.update(t)
            self._canvas.restore_region(self._background)
            for artist in sorted(moving, key=Artist.get_zorder):
                self.figure.draw_artist(artist)
        return np.asarray(self._canvas.buffer_rgba())
