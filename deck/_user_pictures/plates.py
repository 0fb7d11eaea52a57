"""A plate behind a clear picture whose lines would vanish on the slide."""

from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_rgb
from numpy.typing import ArrayLike, NDArray
from PIL import Image

from ..._drawing.theme.palette import PALETTES

_WHITE, _DARK = "#ffffff", PALETTES["dark"].background
# A picture is judged at this size, at which a line or a letter's stroke is thinner than _THIN.
_SIDE, _THIN = 640, 9
# The contrasts under which ink is lost. On a light ground pale grid lines are meant to be faint.
_FAINT_ON_DARK, _FAINT_ON_LIGHT = 2.5, 1.3
# The share of a picture's outlines that may be lost: about one label of a chart.
_MAY_BE_LOST = 0.04
# Most clear pictures are made for white paper, so a loss on a dark ground counts for more.
_DARK_WEIGHT = 6
_MARGIN = 0.04


class Plate(NamedTuple):
    color: str
    # On each side, as a share of the mean of the picture's sides.
    margin: float = _MARGIN

    def margin_for(self, size: tuple[float, float]) -> float:
        return self.margin * (size[0] * size[1]) ** 0.5

    def around(self, size: tuple[float, float]) -> tuple[float, float]:
        return size[0] + 2 * self.margin_for(size), size[1] + 2 * self.margin_for(size)

    def under(self, image: Image.Image) -> Image.Image:
        margin, image = round(self.margin_for(image.size)), image.convert("RGBA")
        plate = Image.new("RGB", (image.width + 2 * margin, image.height + 2 * margin), self.color)
        plate.paste(image, (margin, margin), image)
        return plate


def _light(rgb: ArrayLike) -> NDArray[np.float64]:
    """WCAG's luminance with its flare, so that a contrast is the ratio of two of these."""
    return np.asarray(rgb) ** 2.2 @ [0.2126, 0.7152, 0.0722] + 0.05


def _is_dark(color: str) -> bool:
    return bool(_light(to_rgb(color)) < 0.23)  # where black and white contrast equally


def _loss(pixels: NDArray[np.float64], ground: str) -> float:
    """The weighted share of the outlines that would not be seen on that ground.

    A wide shape that holds something visible, such as a white card with words on it, is not lost.
    """
    from scipy import ndimage  # slow to import

    is_dark, ink = _is_dark(ground), pixels[..., 3] > 0.15
    ratio = _light(pixels[..., :3]) / _light(to_rgb(ground))
    faint = np.maximum(ratio, 1 / ratio) < (_FAINT_ON_DARK if is_dark else _FAINT_ON_LIGHT)
    shapes, _ = ndimage.label(ink)  # pyright: ignore[reportGeneralTypeIssues]
    unseen = ~np.isin(shapes, np.unique(shapes[ink & ~faint]))
    thin = ndimage.maximum_filter(ndimage.minimum_filter(ink, _THIN), _THIN + 2) == 0
    outlines = ink & (ndimage.minimum_filter(ink, 3) == 0)
    share = (outlines & faint & (unseen | thin)).sum() / max(outlines.sum(), 1)
    return float(share > _MAY_BE_LOST) * share * (_DARK_WEIGHT if is_dark else 1)


def plate_for(image: Image.Image, background: str) -> Plate | None:
    """None if the picture can be seen on the background as it is."""
    if not image.has_transparency_data:
        return None
    scale = _SIDE / max(image.size)
    size = max(round(image.width * scale), 1), max(round(image.height * scale), 1)
    pixels = np.asarray(image.convert("RGBA").resize(size, Image.Resampling.BOX)) / 255
    if pixels[..., 3].min() > 0.9:
        return None
    other = _WHITE if _is_dark(background) else _DARK
    return Plate(other) if _loss(pixels, background) > _loss(pixels, other) else None
