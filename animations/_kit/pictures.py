"""Pixels for a panel: the user's own, and a phase portrait."""

from collections.abc import Callable, Hashable
from functools import lru_cache
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.colors import to_rgba
from PIL import Image

from ..._common import checks
from ..._common.types import Complexes, Pixels, Size
from ..._drawing.layout.box import Box
from ..._drawing.marks.shapes import Window
from ..._drawing.theme.palette import Palette
from .memory import Memory, key_of

# A portrait is smooth, and is worked out at no more than this many points along its short side.
_PORTRAIT_SIDE = 540
# So many rows at a time stay in the processor's cache.
_ROWS = 32
_SHADES = 32


def _as_rgba(pixels: Any) -> Pixels:
    array: Any = np.asarray(pixels)
    array = array[..., None] if array.ndim == 2 else array
    if array.dtype.kind not in "biuf" or array.ndim != 3 or array.shape[2] > 4 or not array.size:
        raise ValueError(f"pixels must be rows of grey, RGB or RGBA; got the shape {array.shape}")
    if array.dtype == np.uint16:
        array = array >> 8
    elif array.dtype.kind in "bf":
        array = np.rint(255 * np.nan_to_num(array.astype(np.float32)).clip(0, 1))
    if array.dtype != np.uint8:
        array = array.clip(0, 255).astype(np.uint8)
    if array.shape[2] == 4:
        return array
    rgba = np.full((*array.shape[:2], 4), 255, np.uint8)
    rgba[..., :3] = array[..., : 3 if array.shape[2] == 3 else 1]
    if array.shape[2] == 2:
        rgba[..., 3] = array[..., 1]
    return rgba


def of_size(pixels: Any, size: Size) -> Pixels:
    """What a function painted, turned so that its bottom row is first."""
    rgba = _as_rgba(pixels)
    if rgba.shape[1::-1] != size:
        raise ValueError(
            f"the function must return {size[1]} rows of {size[0]} pixels, as it was asked; "
            f"got the shape {np.shape(pixels)}"
        )
    return np.ascontiguousarray(rgba[::-1])


def _read(file: Path) -> Image.Image:
    import imageio.v3 as iio  # slow to import

    if not file.is_file():
        raise ValueError(f"there is no picture '{file}'")
    try:
        # Its bytes, since imageio would take some names for addresses to fetch.
        data = file.read_bytes()
        return _opened(iio.imread(data, plugin="pillow", index=0, mode="RGBA", rotate=True))
    except (OSError, ValueError, Image.DecompressionBombError):
        raise ValueError(f"the picture '{file}' cannot be read") from None


def _opened(pixels: Any) -> Image.Image:
    return Image.fromarray(_as_rgba(pixels)[::-1])


def source_of(pixels: Any, film: str, memory: Memory) -> tuple[Image.Image, Hashable]:
    """The picture with its bottom row first, and what tells it from others."""
    if isinstance(pixels, str | Path):
        beside = Path(film).parent / pixels
        file = beside if beside.is_file() else Path(pixels).expanduser()
        return memory.once(_read, file), file
    return _opened(pixels), key_of(np.asarray(pixels))


def resampled(source: Image.Image, whole: Box, part: Box, size: Size) -> Pixels:
    """That part of a picture which covers the whole box."""
    x = (np.array([part.left, part.right]) - whole.left) / whole.width
    y = (np.array([part.bottom, part.top]) - whole.bottom) / whole.height
    (left, right), (low, high) = source.width * x.clip(0, 1), source.height * y.clip(0, 1)
    return np.array(source.resize(size, Image.Resampling.BICUBIC, (left, low, right, high)))


def values_of(function: Callable[[Complexes], Any], z: Complexes) -> Complexes:
    """A function of the user's, at those points. Its poles are no cause for a warning."""
    if not callable(function):
        raise ValueError(f"f must be a function of complex arrays; got {checks.show(function)}")
    with np.errstate(all="ignore"):
        values = np.asarray(function(z))
    if values.dtype.kind not in "iufc" or values.shape not in (z.shape, ()):
        raise ValueError(
            f"f must return a number for each point of an array; got {checks.show(values)}"
        )
    return np.broadcast_to(values, z.shape)


@lru_cache(maxsize=4)
def _phase_colors(colors: Palette) -> Any:
    """By shade and then by phase, each as one number. They are pale, to have marks on them."""
    own, behind = colors.phase(np.linspace(0, 1, 256)), np.array(to_rgba(colors.background))
    strengths = np.linspace(0.44, 0.62, _SHADES)[:, None, None]
    # The phase that is nearest the background shows its rings too.
    ringed = 0.07 * np.linspace(0, 1, _SHADES)[:, None, None] * (to_rgba(colors.ink) - behind)
    table = np.rint(255 * (behind + strengths * (own - behind) + ringed).clip(0, 1))
    return table.astype(np.uint8).view(np.uint32).ravel()


@np.errstate(all="ignore")
def _shades(values: Complexes) -> Any:
    """A ring for each doubling of the modulus. Its edge is a little over a pixel wide."""
    doublings = np.log2(abs(values)).astype(np.float32)
    steep = 1.4 * np.hypot(np.gradient(doublings, axis=0), np.gradient(doublings, axis=1)) + 1e-6
    within = doublings - np.floor(doublings)
    saw = np.minimum(within / (1 - steep), (1 - within) / steep)
    # Rings that are too fine to show fade to their mean.
    shade = 0.5 + np.nan_to_num((saw - 0.5) * np.clip(2 - 4 * steep, 0, 1))
    return (shade.clip(0, 1) * (_SHADES - 1) + 0.5).astype(np.intp)


def portrait(
    function: Callable[[Complexes], Any], colors: Palette, window: Window, size: Size
) -> Pixels:
    """The colour of the function's phase at each pixel."""
    shrink = min(_PORTRAIT_SIDE / min(size), 1)
    width, height = (max(round(side * shrink), 2) for side in size)
    x = window[0] + (window[1] - window[0]) * (np.arange(width) + 0.5) / width
    y = window[2] + (window[3] - window[2]) * (np.arange(-1, height + 1) + 0.5) / height
    packed = np.empty((height, width), np.uint32)
    for first in range(0, height, _ROWS):
        # With a row to spare on each side, for the slopes.
        values = values_of(function, x + 1j * y[first : first + _ROWS + 2, None])
        with np.errstate(all="ignore"):
            phases = np.nan_to_num(np.angle(values[1:-1]))
        levels = (phases * (127.49 / np.pi) + 128).astype(np.intp)
        packed[first : first + _ROWS] = _phase_colors(colors)[256 * _shades(values)[1:-1] + levels]
    # In this mode Pillow treats each channel alone, which is quicker.
    small = Image.frombuffer("RGBa", (width, height), packed.data, "raw", "RGBa", 0, 1)  # pyright: ignore[reportArgumentType]
    return np.array(small.resize(size, Image.Resampling.BILINEAR))
