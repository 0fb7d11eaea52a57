"""The ground of the landscape, as a figure or a film: the height |R(z)|/S, and how it is lit."""

from collections.abc import Sequence
from functools import cached_property, partial
from typing import Any, cast

import numpy as np
from contourpy import contour_generator
from matplotlib.colors import to_rgb
from numpy.typing import NDArray

from ... import roots
from ..._common.types import Complexes, Floats
from ..theme.palette import Palette
from .easing import between
from .relief import Eye, Relief
from .shapes import gapped

LEFT, RIGHT, BACK, CEILING = -1.25, 1.4, 1.05, 5.0
# The light is worked out once, for a unit of height that is this many units of z.
_RISE = 0.15
# Towards the light: from the left, a little in front, and high. Its shadows fall one row of the
# grid further back for each three columns to the right.
_SUN = np.array([-3, -1, 3.1]) / np.linalg.norm([-3, -1, 3.1])
_CELL = 0.004
_LEVELS = 256
# Lines of the ground that rise above this have an edge steep enough to need smoothing.
_STEEP = 2.0
# Lines Im z = constant are drawn on the ground, to show its shape.
_ACROSS, _RIDGES = np.linspace(LEFT, RIGHT, 900), 0.1 * np.arange(-10, 11)


class Ground:
    def __init__(self, m: int, model: str = "erlang") -> None:
        self.model = model
        self.poles = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
        # Where R passes through 0 on the negative axis, if it does.
        heights = self.height(x := np.linspace(LEFT, 0, 1200), 0)
        self.notch = float(x[heights.argmin()]) if heights.min() < 0.03 else None

    @np.errstate(all="ignore")
    def height(self, x: Any, y: Any, ceiling: float = CEILING) -> Any:
        """From 1 − zᵐ/Π(z − zₖ), in the precision of x and y: a frame needs few digits."""
        z = x + y * np.complex64(1j)
        product = np.ones_like(z)
        for pole in self.poles.tolist():
            product *= z - pole
        return np.fmin(abs(1 - z ** len(self.poles) / product), ceiling)

    def relief(self, colors: Palette, closest: Eye, pixels_per_em: float) -> Relief:
        """Sampled for that view, and any farther one. This takes about a second."""
        paint = partial(self.paint, colors)
        return Relief(self.height, paint, (LEFT, RIGHT, BACK), _STEEP, closest, pixels_per_em)

    @cached_property
    def _ridge_heights(self) -> Floats:
        return self.height(_ACROSS, _RIDGES[:, None])

    def ridges(self, relief: Relief, eye: Eye, front: float) -> Complexes:
        """Those that are in sight, as one path on the page."""
        seen = relief.in_sight(eye, front, _ACROSS, _RIDGES, self._ridge_heights)
        places = eye.place(_ACROSS + 1j * _RIDGES[:, None], self._ridge_heights)
        return gapped(np.where(seen, places, np.nan))

    def caps(self) -> list[Complexes]:
        """The outline of each peak where it is cut off."""
        reach = np.linspace(-2, 2, 81) / (len(self.poles) * CEILING)
        outlines = []
        for pole in self.poles:
            x, y = pole.real + reach, pole.imag + reach
            depth = 1 / self.height(x, y[:, None], 1e9)
            lines = contour_generator(x, y, depth).lines(1 / CEILING)
            outlines.append(np.asarray(max(lines, key=len)) @ (1, 1j))
        return outlines

    def regions(self, levels: Sequence[float]) -> list[Complexes]:
        """For each level, the outlines of the ground above it, with gaps between them."""
        x, y = np.linspace(LEFT, RIGHT, 531), np.linspace(-BACK, BACK, 421)
        contours = contour_generator(
            x, y, 1 / self.height(x, y[:, None], 1e9), fill_type="ChunkCombinedOffset"
        )
        found = []
        for level in levels:
            (points,), (starts,) = cast("Any", contours.filled(-1, 1 / level))
            found.append(np.insert(points @ (1, 1j), starts[1:-1].tolist(), np.nan))
        return found

    def paint(self, colors: Palette, x: Any, y: Any, height: Any) -> NDArray[np.uint8]:
        """RGBA at those points: deeper in the model's colour with height, and lit."""
        light = _interpolated(self._light, (x - LEFT) / _CELL, (y + BACK) / _CELL)
        rows, columns = (
            np.rint((_LEVELS - 1) * share).astype(np.uint8)
            for share in (np.sqrt(height / CEILING), light)
        )
        return _shades(colors, colors.model(self.model))[rows, columns]

    @cached_property
    def _light(self) -> NDArray[np.float32]:
        """From 0 to 1 on a grid, by x and then y: sunlight with soft shadows, and the sky's."""
        x, y = np.arange(LEFT, RIGHT + _CELL, _CELL), np.arange(-BACK, BACK + _CELL, _CELL)
        ground = _RISE * self.height(x[:, None], y, 3 * CEILING)
        normals = np.stack([*np.gradient(-ground, _CELL), np.ones_like(ground)], axis=-1)
        normals /= np.linalg.norm(normals, axis=-1, keepdims=True)
        sun = np.clip((normals @ _SUN + 0.25) / 1.25, 0, 1)
        shade = _blurred(_shadows(np.minimum(ground, _RISE * CEILING)), 5)
        return (0.08 + 0.2 * normals[..., 2] + 0.72 * sun * (1 - 0.42 * shade)).astype(np.float32)


def ridge_look(ground: Ground, colors: Palette) -> tuple[str, float]:
    """Their colour and their opacity."""
    return (colors.model(ground.model), 0.3) if colors.dark else (colors.background, 0.6)


# SciPy has these two, but takes longer to import than a whole landscape takes to light.
def _interpolated(grid: Any, row: Any, column: Any) -> Any:
    """Bilinearly, at real indices."""
    (rows, columns), flat = grid.shape, grid.ravel()
    down, row = np.modf(np.clip(row, 0, rows - 1.001))
    across, column = np.modf(np.clip(column, 0, columns - 1.001))
    first = columns * row.astype(np.intp) + column.astype(np.intp)
    near, far = (between(flat[k:][first], flat[k + 1 :][first], across) for k in (0, columns))
    return between(near, far, down)


def _blurred(grid: Floats, cells: int) -> Floats:
    """By a Gaussian with that deviation."""
    bell = np.exp(-((np.arange(-4 * cells, 4 * cells + 1) / cells) ** 2) / 2)
    grid = np.pad(grid, 4 * cells, mode="symmetric")
    for axis in (0, 1):
        grid = np.apply_along_axis(np.convolve, axis, grid, bell / bell.sum(), "valid")
    return grid


def _shadows(ground: Floats) -> Floats:
    """1 where the ground lies under the shadow of what is nearer to the sun."""
    drop, shadow = _CELL * _SUN[2] / -_SUN[0], ground.copy()
    for column in range(1, len(ground)):
        before = shadow[column - 1]
        slanted = np.append(before[0], (2 * before[1:] + before[:-1]) / 3)
        shadow[column] = np.maximum(ground[column], slanted - drop)
    return np.clip((shadow - ground) / 0.08, 0, 1)


def _shades(colors: Palette, color: str) -> NDArray[np.uint8]:
    """RGBA by the root of the height, and by the light. Shadows keep the colour of the peaks."""
    shares = np.linspace(0, 1, _LEVELS)
    own, ink, paper = (np.array(to_rgb(c)) for c in (color, colors.ink, colors.background))
    # White light on dark ground would look like grey smoke.
    darkest, lightest = (paper, own + 0.25 * (ink - own)) if colors.dark else (ink, paper)
    # Level ground, where nobody waits, is at 0.45 on this scale.
    strengths = (0.16, 0.35, 0.9, 1.1) if colors.dark else (0.05, 0.17, 0.66, 0.92)
    strength = np.interp(shares, (0, 0.45, 0.72, 1), strengths)[:, None, None]
    base, light = paper + strength * (own - paper), shares[None, :, None]
    shadow = darkest + (0.12 if colors.dark else 0.35) * (own - darkest)
    shaded = shadow + np.clip(0.22 + 0.93 * light, 0, 1) * (base - shadow)
    rgb = shaded + (0.4 if colors.dark else 0.55) * np.clip((light - 0.8) / 0.2, 0, 1) ** 2 * (
        lightest - shaded
    )
    return np.rint(255 * np.dstack([rgb.clip(0, 1), np.ones((_LEVELS, _LEVELS))])).astype(np.uint8)
