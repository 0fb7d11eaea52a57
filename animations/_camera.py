"""Turns a scene into pixels, redrawing only what moves."""

from collections.abc import Callable, Iterable
from itertools import takewhile
from operator import eq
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
from ._pen import Pen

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

    The background is drawn once, and a pen's first marks only when one of them changes.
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
        # The last frame's marks; and the background with so many of them on it.
        self._marks: list[tuple[object, ...]] = []
        self._settled, self._settled_count = self._background, 0

    def _draw_first(self, pen: Pen) -> None:
        marks, renderer = [mark.likeness() for mark in pen.marks], self._canvas.get_renderer()
        same = sum(takewhile(bool, map(eq, marks, self._marks)))
        self._marks = marks
        if same < self._settled_count:
            self._settled, self._settled_count = self._background, 0
        self._canvas.restore_region(self._settled)
        if same > self._settled_count:
            pen.draw_marks(renderer, pen.marks[self._settled_count : same])
            self._settled, self._settled_count = self._canvas.copy_from_bbox(self.figure.bbox), same
        pen.draw_marks(renderer, pen.marks[same:])

    def update(self, t: float) -> list[Artist]:
        with using_matplotlib():
            return _moving(self._update(t)) + list(self._caption(t) if self._caption else ())

    def shoot(self, t: float) -> Pixels:
        """The RGBA frame at t. The next call overwrites it."""
        with using_matplotlib():
            moving = sorted(self.update(t), key=Artist.get_zorder)
            if moving and isinstance(first := moving[0], Pen):
                self._draw_first(first)
                del moving[0]
            else:
                self._canvas.restore_region(self._background)
            for artist in moving:
                self.figure.draw_artist(artist)
        return np.asarray(self._canvas.buffer_rgba())
