"""Collects the strokes of one frame. Points are complex numbers, in ems on the page."""

from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.path import Path

from ..._common.types import Complexes, Pixels, Size
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.layout.text import families_for
from ..._drawing.marks.easing import ease
from ..._drawing.theme.words import Phrase
from . import lettering as lettering
from .strokes import Picture, Stroke, path_through

# Sizes of text, against the body's. The least is 3.3% of a slide's height, for the back row.
TICK, LABEL, READOUT = 1.3, 1.5, 2.2
# A circle as four Bézier arcs; 0.5523 is the handle length that best fits a quarter.
_ARC = np.array([1 + 0.5523j, 0.5523 + 1j, 1j])
CIRCLE = np.concatenate([[1], _ARC, 1j * _ARC, -_ARC, -1j * _ARC, [1]])
DIAMOND = np.array([1.2, 1.2j, -1.2, -1.2j, 1.2])
_CODES = {
    len(CIRCLE): np.array([Path.MOVETO, *[Path.CURVE4] * 12, Path.CLOSEPOLY], dtype=np.uint8),
    len(DIAMOND): np.array([Path.MOVETO, *[Path.LINETO] * 3, Path.CLOSEPOLY], dtype=np.uint8),
}
# Agg has room for only so much in one path.
_MOST_POINTS, _MOST_DOTS = 20_000, 4_096
# How much of the picture a veil hides, where it is thickest.
_VEIL = 0.9
# A halo's width in ems, and its opacity.
_HALO, _HALO_OPACITY = 0.36, 0.7
# Given the box of the page and its size in pixels, it returns RGBA rows from the bottom up.
Paint = Callable[[Box, Size], Pixels]


class Pen:
    """Words go over all of the picture, in whichever order the two are drawn."""

    def __init__(
        self, page: Page, pixels_per_em: float | None = None, is_dry: bool = False
    ) -> None:
        """A dry pen leaves only pictures."""
        self._is_dry = is_dry
        self.page, self.pixels_per_em = page, pixels_per_em or page.pixels_per_em
        behind = to_rgba(page.figure.get_facecolor())
        self.opaque, self._behind = behind[3] == 1, to_hex(behind)
        settings = matplotlib.rcParams
        self._face = lettering.Face(tuple(settings["font.family"]), settings["mathtext.fontset"])
        self._families: dict[frozenset[str], tuple[str, ...]] = {}
        self._kept: dict[Hashable, Any] = {}
        self.clear()

    @property
    def draws(self) -> bool:
        """Whether a line or a word would be seen, and so is worth working out."""
        return self.alpha > 0 and not self._is_dry

    def clear(self) -> None:
        """Start a frame. What the last one kept lasts through it, since most of that recurs."""
        self.alpha = 1.0
        self.below: list[Stroke] = []
        self.words: list[Stroke] = []
        self._veils: list[tuple[Box, complex, float, bool]] = []
        self._before, self._kept = self._kept, {}

    def strokes(self) -> list[Stroke]:
        """The whole frame, in order. Call it once, at the end."""
        if not (self.opaque and self.below):
            return self.below + self.words
        cover = self._cover()
        # Most strokes are as they were, and it is quicker to see that than to measure them.
        known = self._before.get("extents", {})
        found = {each.likeness: known.get(each.likeness) or each.extents for each in self.below}
        self._kept["extents"], extents = found, np.array([*found.values()])
        for box, soft, alpha, is_band in self._veils:
            # On pixels a veil's shape would show, so there the words have bands and halos.
            alpha *= cover if is_band else 1 - cover
            low, high = (box.left, box.bottom), (box.right, box.top)
            if alpha and ((extents[:, :2] < high) & (extents[:, 2:] > low)).all(axis=1).any():
                paint = partial(self._veil, box, soft)
                self.picture("veil", box.within(self.page.whole), (box, soft), paint, alpha=alpha)
        halos = [
            Stroke("halo", stroke.path, None, self._behind, _HALO, _HALO_OPACITY * stroke.alpha**2)
            for stroke in self.words
            if stroke.font_size and (cover or stroke.has_halo)
        ]
        return self.below + halos + self.words

    @contextmanager
    def faded(self, alpha: float) -> Iterator[None]:
        before, self.alpha = self.alpha, self.alpha * alpha
        try:
            yield
        finally:
            self.alpha = before

    def add(
        self, layer: list[Stroke], name: str, path: Path, alpha: float = 1, **look: Any
    ) -> None:
        if alpha * self.alpha > 0 and len(path):
            layer.append(Stroke(name, path, alpha=alpha * self.alpha, **look))

    def as_before(self, key: Hashable, draw: Callable[[], object]) -> None:
        """Call ``draw``; or if the last frame had that key, use its very strokes again."""
        if not self.draws:
            return
        key, counts = (key, self.alpha), (len(self.below), len(self.words))
        if key in self._before:
            self.below += self._before[key][0]
            self.words += self._before[key][1]
        else:
            draw()
        self._kept[key] = self.below[counts[0] :], self.words[counts[1] :]

    def line(self, name: str, points: Complexes, color: str, width: float, **look: Any) -> None:
        """Join the points. A NaN makes a gap."""
        for first in range(0, len(points) - 1, _MOST_POINTS) if width > 0 else ():
            path = path_through(points[first : first + _MOST_POINTS + 1])
            self.add(self.below, name, path, edge=color, width=width, **look)

    def area(self, name: str, points: Complexes, color: str, **look: Any) -> None:
        self.add(self.below, name, path_through(points), fill=color, **look)

    def dots(
        self, name: str, centres: Complexes, radii: Any, shape: Complexes = CIRCLE, **look: Any
    ) -> None:
        """Shapes as paths. Matplotlib's markers would jump from pixel to pixel."""
        radii = np.broadcast_to(radii, centres.shape)
        if len(centres) > _MOST_DOTS:
            # Of those that would cover one another, one is enough.
            cell = max(radii.min() / 4, 0.5 / self.pixels_per_em)
            _, kept = np.unique(np.round(centres / cell) + 1e6 * radii, return_index=True)
            centres, radii = centres[kept], radii[kept]
        for first in range(0, len(centres), _MOST_DOTS):
            some = slice(first, first + _MOST_DOTS)
            outlines = centres[some, None] + radii[some, None] * shape
            path = path_through(outlines, np.tile(_CODES[len(shape)], len(outlines)))
            self.add(self.below, name, path, **look)

    def picture(
        self, name: str, box: Box, key: Hashable, paint: Paint, is_solid: bool = False, **look: Any
    ) -> None:
        """Pixels, at the page's own. They are painted again only if the key or the box changes."""
        corners = np.round(np.array([box[:2], (box.right, box.top)]) * self.pixels_per_em)
        width, height = (corners[1] - corners[0]).astype(int).tolist()
        if min(width, height) > 0 and self.alpha:
            low, high = corners = corners / self.pixels_per_em
            key = key, box
            picture = self._before.get(key)
            picture = picture or Picture(
                key, paint(Box(*low, *(high - low)), (width, height)), is_solid
            )
            self._kept[key] = picture
            self.add(self.below, name, Path(corners), picture=picture, **look)

    def _cover(self) -> float:
        """From 0 to 1, how far pixels run on under the title or the caption."""
        whole = self.page.whole
        ends = [(*stroke.extents[1::2], stroke.alpha) for stroke in self.below if stroke.picture]
        shares = [
            alpha * max(ease(low, 1.9, 0.1), ease(high, whole.top - 2.4, whole.top - 0.1))
            for low, high, alpha in ends
        ]
        return float(max(shares, default=0))

    def veil(self, words: Box, soft: complex, is_band: bool = False) -> None:
        """The picture fades away behind those words, over so many ems across and up."""
        if self.alpha and words.width:
            box = words.inset(-soft.real, -soft.imag, -soft.real, -soft.imag)
            self._veils.append((box, soft, self.alpha, is_band))

    def halo(self) -> None:
        """Set the last words off from what lies behind them."""
        if self.draws:
            self.words[-1].has_halo = True

    def _veil(self, whole: Box, soft: complex, box: Box, size: Size) -> Pixels:
        x = box.left + box.width * (np.arange(size[0]) + 0.5) / size[0]
        y = box.bottom + box.height * (np.arange(size[1]) + 0.5) / size[1]
        across = ease(whole.width / 2 - abs(x - whole.x), 0, soft.real)
        up = ease(whole.height / 2 - abs(y - whole.y), 0, soft.imag)
        pixels = np.empty((size[1], size[0], 4), np.uint8)
        pixels[..., :3] = np.rint(255 * np.array(to_rgb(self._behind)))
        pixels[..., 3] = np.outer(255 * _VEIL * up, across)
        return pixels

    def _face_for(self, words: str, bold: bool) -> lettering.Face:
        """Words that are no phrase may be the user's: they are plain, and in any script."""
        if isinstance(words, Phrase):
            return self._face._replace(bold=bold)
        unusual = frozenset(c for c in words if not c.isascii())
        if unusual not in self._families:
            self._families[unusual] = tuple(families_for(words, list(self._face.families)))
        return self._face._replace(families=self._families[unusual], bold=bold, plain=True)

    def set(
        self,
        words: str,
        scale: float,
        *,
        bold: bool = False,
        width: float = 200,
        lines: int = 1,
        align: float = 0.5,
    ) -> lettering.Setting:
        """Words within ``width`` ems, ready to `write`. ``align`` is 0 for left and 1 for right."""
        page, face = self.page, self._face_for(words, bold)
        size = max(scale * page.font_size, page.smallest)
        words, size = lettering.fit(words, face, size, width * page.em, lines, page.smallest)
        return lettering.Setting(words, lettering.phrase(words, face, align), size / page.em, align)

    def set_number(
        self, digits: str, scale: float, *, bold: bool = False, align: float = 0.5
    ) -> lettering.Setting:
        """As `set`, for what changes from frame to frame. Its digits all have one width."""
        outline = lettering.number(digits, self._face_for(str(digits), bold), align)
        size = max(scale * self.page.font_size, self.page.smallest)
        return lettering.Setting(digits, outline, size / self.page.em, align)

    def write(self, text: lettering.Setting, at: complex, color: str, alpha: float = 1) -> Box:
        """Centred in height on ``at``. Returns the box that the words take."""
        if self.draws and alpha:
            path = text.outline.path
            vertices = np.add(np.multiply(path.vertices, text.size), (at.real, at.imag))
            look = {"fill": self.page.colors.text(color), "font_size": text.size * self.page.em}
            self.add(self.words, text.words, Path(vertices, path.codes), alpha, **look)
        return text.box_at(at)
