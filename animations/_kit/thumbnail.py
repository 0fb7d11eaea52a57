"""A frame in a few pixels to an em, from which labels learn what is in their way."""

import math
from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgb

from ..._drawing.layout.page import Page
from ..._drawing.marks.easing import ramp
from . import strokes
from .labels import CELLS, INK

# How far a colour must be from the background's to be in a label's way, and to be fully so.
_PALE, _STRONG = 0.24, 0.6
_COSTS = np.rint(INK * ramp(np.arange(256) / 255, _PALE, _STRONG)).astype(np.uint8)
# In ems: a line that is finer is only texture. Any other is drawn at least a cell wide.
_HAIR = 0.05
# Words can be read on pixels, with a halo, so those count for only so much.
_PAINTED = 0.45
# The cosine between two shades of one colour, as seen from the background's.
_ALIKE = 0.985


class Thumbnail:
    """``ink`` has how much each cell stands out from the background, bottom row first."""

    def __init__(self, page: Page, picture: list[strokes.Stroke]) -> None:
        width, height = (math.ceil(CELLS * side) for side in page.whole[2:])
        renderer = RendererAgg(width, height, 72 * CELLS / page.em)
        thick = (replace(s, width=max(s.width, 1 / CELLS) * (s.width > _HAIR)) for s in picture)
        thick = (replace(s, alpha=_PAINTED * s.alpha) if s.picture else s for s in thick)
        strokes.draw(renderer, thick, page.em)
        pixels = np.asarray(renderer.buffer_rgba())[::-1].transpose(2, 0, 1).astype(np.int16, "C")
        self._behind = np.rint(255 * np.array(to_rgb(page.colors.background))).astype(np.int16)
        self._colors = pixels[:3] - self._behind[:, None, None]
        apart = abs(self._colors).max(axis=0) * (pixels[3] / np.float32(255))
        self.ink = _COSTS[apart.astype(np.uint8)]

    def differs_from(self, color: str) -> Any:
        """Whether each cell has some other colour than a shade of that one."""
        own = 255 * np.array(to_rgb(color)) - self._behind
        lengths = np.linalg.norm(own) * np.linalg.norm(self._colors, axis=0)
        return np.tensordot(own, self._colors, 1) < _ALIKE * lengths
