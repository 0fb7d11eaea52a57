"""Text as outlines, laid out once and kept. It moves by fractions of a pixel, so never jitters."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path

from ..._drawing.layout.box import Box
from ..._drawing.layout.text import fitted, is_mathematics, width_of
from ..._drawing.theme.rc_params import using_matplotlib

# From one baseline to the next, and from a baseline to the middle of a digit, in font sizes.
LEADING, MIDLINE = 1.2, 0.35


class Face(NamedTuple):
    families: tuple[str, ...]
    math_font: str
    bold: bool = False
    # Whether a dollar is only a dollar.
    plain: bool = False

    def at(self, size: float) -> FontProperties:
        weight = "bold" if self.bold else "normal"
        return FontProperties(
            family=list(self.families), weight=weight, size=size, math_fontfamily=self.math_font
        )


class Outline(NamedTuple):
    """Text at a font size of 1, centred in height on the origin."""

    path: Path
    width: float


class Setting(NamedTuple):
    """Words at a size in ems. ``align`` is the share of their width that is left of their place."""

    words: str
    outline: Outline
    size: float
    align: float

    @property
    def width(self) -> float:
        return self.outline.width * self.size

    @property
    def height(self) -> float:
        return LEADING * self.size * (self.words.count("\n") + 1)

    def box_at(self, at: complex) -> Box:
        left, bottom = at.real - self.align * self.width, at.imag - self.height / 2
        return Box(left, bottom, self.width, self.height)


def _joined(parts: list[tuple[Path, tuple[float, float]]]) -> Path:
    """The paths as one, each moved by its offset."""
    parts = [(path, offset) for path, offset in parts if len(path)]
    if not parts:
        return Path(np.empty((0, 2)))
    vertices = np.concatenate([np.add(path.vertices, offset) for path, offset in parts])
    return Path(vertices, np.concatenate([np.asarray(path.codes) for path, _ in parts]))


@lru_cache(maxsize=512)
def _line(words: str, face: Face) -> Outline:
    font, is_math = face.at(text_to_path.FONT_SCALE), not face.plain and is_mathematics(words)
    with using_matplotlib():
        width = width_of(words, font, face.plain)
        if not words.strip():
            return Outline(Path(np.empty((0, 2))), width)
        words = words if face.plain or is_math else words.replace(r"\$", "$")
        vertices, codes = text_to_path.get_text_path(font, words, ismath=is_math)
    vertices = np.reshape(vertices, (-1, 2)) / text_to_path.FONT_SCALE - (0, MIDLINE)
    return Outline(Path(vertices, codes), width)


@lru_cache(maxsize=512)
def phrase(words: str, face: Face, align: float = 0) -> Outline:
    """Words that recur from frame to frame. ``align`` is 0 for left, and 1 for right."""
    lines = [_line(line, face) for line in words.split("\n")]
    top = LEADING * (len(lines) - 1) / 2
    placed = [(line.path, (-align * line.width, top - LEADING * k)) for k, line in enumerate(lines)]
    return Outline(_joined(placed), max(line.width for line in lines))


@lru_cache(maxsize=512)
def fit(
    words: str, face: Face, size: float, width: float, lines: int, smallest: float
) -> tuple[str, float]:
    with using_matplotlib():
        return fitted(words, face.at(size), width, lines, smallest, face.plain)


@lru_cache(maxsize=256)
def _advance(character: str, face: Face) -> float:
    return _line(f"|{character}|", face).width - _line("||", face).width


@lru_cache(maxsize=128)
def number(digits: str, face: Face, align: float = 0) -> Outline:
    """A readout that keeps changing. Its digits all have one width, in any font."""
    widest = max(_advance(digit, face) for digit in "0123456789")
    cells = np.array([widest if c.isdecimal() else _advance(c, face) for c in digits])
    middles = np.cumsum(cells) - cells / 2 - align * cells.sum()
    placed = [
        (_line(c, face).path, (middle - _advance(c, face) / 2, 0.0))
        for c, middle in zip(digits, middles, strict=True)
    ]
    return Outline(_joined(placed), float(cells.sum()))
