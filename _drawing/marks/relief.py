"""A height field as pixels, in a parallel projection that is tilted about the real axis.

Each column of pixels then sees just one line Re z = x. Going along it away from the eye, a point
is in sight only if it stands higher on the screen than all before it: a running maximum.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from PIL import Image

from ..._common.types import Floats
from ..layout.box import Box

# Where a flank is steep its edge is nearly upright, and a pixel takes the mean of this many lines.
_FINER = 3
_FLAT_STRIDE = 2
# To a unit of z. A larger picture shares the samples, whose memory grows with the square of this.
_MOST_PIXELS = 900
# The columns that are sampled at a time, where each has samples of its own.
_STRIP = 64

_Packed = NDArray[np.uint32]


class Eye(NamedTuple):
    """Where z = 0 stands on the page; the ems to a unit of z and of height; and the tilt, from 0
    for a side view to π/2 for one from above."""

    origin: complex
    scale: float
    rise: float
    tilt: float

    def place(self, z: Any, height: Any = 0) -> Any:
        return self.origin + self.scale * np.real(z) + 1j * _level(self, np.imag(z), height)


def _level(eye: Eye, y: Any, height: Any, per_em: float = 1) -> Any:
    """How far above the real axis points are seen. Single precision stays single."""
    level = y * float(per_em * eye.scale * math.sin(eye.tilt))
    return level + height * float(per_em * eye.rise * math.cos(eye.tilt))


class Relief:
    """A surface that is mirrored in the real axis, sampled once for all frames.

    ``height(x, y)`` gives it, and ``paint(x, y, height)`` its RGBA colours. Each line is sampled
    evenly along its own length, so that a steep flank is as smooth as level ground.
    """

    def __init__(
        self,
        height: Callable[[Any, Any], Any],
        paint: Callable[[Any, Any, Any], NDArray[np.uint8]],
        span: tuple[float, float, float],
        steep: float,
        eye: Eye,
        pixels_per_em: float,
    ) -> None:
        """``span`` is the least and the greatest x, and the greatest y. Lines that rise above
        ``steep`` are drawn more finely. ``eye`` is the closest view that there will be."""
        self.left, self.right, self.back = span
        self._height_at, self._paint = height, paint
        pixels = min(eye.scale * pixels_per_em, _MOST_PIXELS)
        count = round(_FINER * pixels * (self.right - self.left))
        self._x = np.linspace(self.left, self.right, count, dtype=np.float32)
        x = self._x[:, None]
        y = self._depths(x, eye, _FLAT_STRIDE * max(round(0.4 * pixels), 30) + 1)
        half = height(x, y)
        self._y, self._height = np.hstack([-y[:, :0:-1], y]), np.hstack([half[:, :0:-1], half])
        self._colors: _Packed = paint(x, self._y, self._height).view(np.uint32)[..., 0]
        self._steep = half.max(axis=1) > steep
        self._ground_before = lru_cache(maxsize=2)(self._find_ground_before)
        self._last: tuple[object, NDArray[np.uint8]] | None = None

    def _depths(self, x: Any, eye: Eye, count: int) -> Any:
        """For a column of x, that many y from 0 to the back, evenly along each line."""
        even, shares = np.linspace(0, self.back, 320, dtype=np.float32), np.linspace(0, 1, count)
        climbs = np.diff(self._height_at(x, even), axis=1) * (eye.rise / eye.scale)
        along = np.pad(np.cumsum(np.hypot(climbs, even[1]), axis=1), ((0, 0), (1, 0)))
        return np.array([np.interp(shares * line[-1], line, even) for line in along], np.float32)

    def in_sight(self, eye: Eye, front: float, x: Floats, y: Floats, height: Floats) -> Any:
        """Whether points of the surface, in a row for each y, are clear of the ground before."""
        depths, ground, before = self._ground_before(x.tobytes(), y.tobytes())
        level = _level(eye, depths, ground)
        level[depths < front] = -np.inf
        highest = np.maximum.accumulate(level, axis=0)[before, np.arange(len(x))]
        return (_level(eye, y[:, None], height) >= highest) & (y[:, None] >= front)

    def _find_ground_before(self, x: bytes, y: bytes) -> tuple[Any, Any, Any]:
        """Coarse samples of each x's line, and for each y the last that is well before it. A point
        is not quite on its line, and would otherwise hide behind itself."""
        lines = self._lines(np.frombuffer(x))
        depths, ground = (table[lines, ::4].T.copy() for table in (self._y, self._height))
        counts = [np.count_nonzero(depths < row - 0.012, axis=0) for row in np.frombuffer(y)]
        return depths, ground, np.maximum(np.array(counts) - 1, 0)

    def bounds(self, eye: Eye, front: float) -> Box:
        """All of the page that the surface can cover."""
        corner = eye.place(complex(self.left, front))
        top = (
            eye.origin.imag
            + float(_level(eye, self._y[::24, ::8], self._height[::24, ::8]).max())
            + 0.4
        )
        return Box(
            corner.real, corner.imag, eye.scale * (self.right - self.left), top - corner.imag
        )

    def pixels(self, eye: Eye, front: float, box: Box, size: tuple[int, int]) -> NDArray[np.uint8]:
        """That box of the page as RGBA, bottom row first. What is nearer than ``front`` is cut
        away, and the face of the cut is left for the caller to cover."""
        if self._last is None or self._last[0] != (eye, front, box, size):
            self._last = (eye, front, box, size), self._render(eye, front, box, *size)
        return self._last[1]

    def far_half(self, eye: Eye, box: Box, size: tuple[int, int]) -> NDArray[np.uint8]:
        """As `pixels` with a front of 0, for a picture finer than the samples. Each line is
        sampled for its own column and then forgotten, so a poster takes little memory."""
        width, rows = size
        x = self._across(eye, box, width).astype(np.float32)
        steep, image = self._steep[self._lines(x[:, _FINER // 2])], np.empty(size, np.uint32)
        pixels = eye.scale * width / box.width
        for columns, lines, count in (
            (np.flatnonzero(~steep), x[:, _FINER // 2, None], round(0.5 * pixels)),
            (np.flatnonzero(steep), x, round(1.2 * pixels)),
        ):
            for start in range(0, len(columns), _STRIP):
                strip = columns[start : start + _STRIP]
                y = self._depths(each := lines[strip].reshape(-1, 1), eye, count + 2)
                height = self._height_at(each, y)
                colors = self._paint(each, y, height).view(np.uint32)[..., 0]
                seen = _seen(_rows(eye, y, height, box, rows), colors, rows)
                image[strip] = _averaged(seen, lines.shape[1])
        return np.ascontiguousarray(image.T).view(np.uint8).reshape(rows, width, 4)

    def _across(self, eye: Eye, box: Box, width: int) -> Floats:
        """The x of the lines in each column of pixels."""
        across = box.left + box.width * (np.arange(_FINER * width) + 0.5) / (_FINER * width)
        return ((across - eye.origin.real) / eye.scale).reshape(width, _FINER)

    def _lines(self, x: Any) -> NDArray[np.intp]:
        share = (x - self.left) / (self.right - self.left)
        return np.rint(np.clip(share, 0, 1) * (len(self._x) - 1)).astype(np.intp)

    def _render(self, eye: Eye, front: float, box: Box, width: int, rows: int) -> NDArray[np.uint8]:
        lines = self._lines(self._across(eye, box, width))
        steep, image = self._steep[lines[:, _FINER // 2]], np.empty((width, rows), np.uint32)
        image[~steep] = self._cast(lines[~steep, _FINER // 2], _FLAT_STRIDE, eye, front, box, rows)
        if steep.any():
            fine = self._cast(lines[steep].ravel(), 1, eye, front, box, rows)
            image[steep] = _averaged(fine, _FINER)
        return np.ascontiguousarray(image.T).view(np.uint8).reshape(rows, width, 4)

    def _cast(
        self, lines: NDArray[np.intp], stride: int, eye: Eye, front: float, box: Box, rows: int
    ) -> _Packed:
        """A column of pixels for each line."""
        samples = slice(self._y.shape[1] // 2 if front == 0 else 0, None, stride)
        y = self._y[lines, samples]
        level = _rows(eye, y, self._height[lines, samples], box, rows)
        if -self.back < front < 0:
            level[y < front] = 0
        return _seen(level, self._colors[lines, samples], rows)


def _rows(eye: Eye, y: Any, height: Any, box: Box, rows: int) -> Any:
    """How many rows of pixels above the box's bottom points are seen."""
    per_em = rows / box.height
    level = _level(eye, y, height, per_em)
    level += np.float32(per_em * (eye.origin.imag - box.bottom))
    return level


def _seen(level: Any, painted: _Packed, rows: int) -> _Packed:
    """A column of pixels for each line of samples, given their rows and their colours."""
    (lines, samples), highest = level.shape, level.argmax(axis=1)
    each = np.arange(lines)
    skyline = level[each, highest]
    # After the samples come the pixel that the skyline crosses, and the sky.
    reached = np.empty((lines, samples + 3), np.int16)
    reached[:, 0], reached[:, 1:-2], reached[:, -2], reached[:, -1] = 0, level, skyline + 1, rows
    np.minimum(np.maximum.accumulate(reached, axis=1), rows, out=reached)
    colors = np.empty((lines, samples + 2), np.uint32)
    colors[:, :-2], colors[:, -2:] = painted, painted[each, highest, None]
    alphas = colors.view(np.uint8)[:, 3::4]
    alphas[:, -2], alphas[:, -1] = 255 * (skyline % 1), 0
    return np.repeat(colors.ravel(), np.diff(reached, axis=1).ravel()).reshape(-1, rows)


def _averaged(columns: _Packed, count: int) -> _Packed:
    """Each run of that many as one. In this mode Pillow takes the plain mean of each channel."""
    picture = Image.frombuffer("RGBa", columns.shape[::-1], columns.data, "raw", "RGBa", 0, 1)  # pyright: ignore[reportArgumentType]
    return np.asarray(picture.reduce((1, count))).view(np.uint32)[..., 0]
