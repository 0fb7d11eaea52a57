"""Text as outlines, laid out once and kept. It moves by fractions of a pixel, so never jitters."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.textpath import text_to_path


class Outline(NamedTuple):
    """Text at a font size of 1, starting at the origin, on the baseline."""

    path: Path
    width: float


@lru_cache(maxsize=512)
def phrase(words: str, family: tuple[str, ...], math_font: str, bold: bool) -> Outline:
    """Words that recur from frame to frame. They may hold mathtext."""
    scale = text_to_path.FONT_SCALE
    weight = "bold" if bold else "normal"
    font = FontProperties(family=list(family), weight=weight, size=scale, math_fontfamily=math_font)
    is_math = "$" in words
    vertices, codes = text_to_path.get_text_path(font, words, ismath=is_math)
    width = text_to_path.get_text_width_height_descent(words, font, is_math)[0]
    return Outline(Path(np.reshape(vertices, (-1, 2)) / scale, codes), width / scale)


@lru_cache(maxsize=256)
def _advance(character: str, family: tuple[str, ...], math_font: str, bold: bool) -> float:
    between, bare = (
        phrase(text, family, math_font, bold).width for text in (f"|{character}|", "||")
    )
    return between - bare


@lru_cache(maxsize=64)
def number(digits: str, family: tuple[str, ...], math_font: str, bold: bool) -> Outline:
    """A readout that keeps changing, put together from kept characters."""
    vertices, codes, x = [], [], 0.0
    for character in digits:
        if character != " ":
            glyph = phrase(character, family, math_font, bold).path
            vertices.append(np.add(glyph.vertices, (x, 0)))
            codes.append(glyph.codes)
        x += _advance(character, family, math_font, bold)
    return Outline(Path(np.concatenate(vertices), np.concatenate(codes)), x)
