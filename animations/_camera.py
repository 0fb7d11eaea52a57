"""Turns a scene into pixels, redrawing only what moves."""

from collections.abc import Callable, Iterable
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from numpy.typing import NDArray

from ..viz._page import new_figure
from ..viz._text import glyph_warnings_off
from ..viz._themes import Theme

Update = Callable[[float], Iterable[Artist]]
Stage = Callable[[Figure], Update]
Pixels = NDArray[np.uint8]


class Camera:
    """A scene set up in one theme at one size. Use it inside ``theme.applied()``."""

    def __init__(self, stage: Stage, theme: Theme) -> None:
        self.theme = theme
        self.figure = new_figure()
        self._canvas: Any = self.figure.canvas
        with glyph_warnings_off():
            self.update = stage(self.figure)
            moving = list(self.update(0.0))
            for artist in moving:
                artist.set_animated(True)
            self._canvas.draw()
        for artist in moving:
            artist.set_animated(False)
        self._background = self._canvas.copy_from_bbox(self.figure.bbox)

    def shoot(self, t: float) -> Pixels:
        """The RGBA frame at t. The next call overwrites it."""
        self._canvas.restore_region(self._background)
        for artist in sorted(self.update(t), key=Artist.get_zorder):
            self.figure.draw_artist(artist)
        return np.asarray(self._canvas.buffer_rgba())
