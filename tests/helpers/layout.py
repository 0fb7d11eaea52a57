"""Finds text that is cut off, overlaps other text, is too small, or is hard to read."""

import io
import re
from itertools import combinations
from typing import NamedTuple
from unittest import mock

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_rgba_array
from matplotlib.text import Text
from matplotlib.transforms import Bbox
from PIL import Image

from morphq._drawing.marks.formula import Formula
from morphq._drawing.output.saving import png_bytes
from morphq._drawing.theme.phrasebook import phrases


class Drawn(NamedTuple):
    words: str
    # In pixels, and in points.
    box: Bbox
    size: float
    color: object = None


def rendered(figure):
    """Each text that really gets drawn, and the picture without their glyphs."""
    found, draw = {}, Text.draw

    def record(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip() and (text.get_alpha() or 1) > 0.3:
            # By identity, since a layout engine draws everything twice.
            box = Text.get_window_extent(text, renderer)
            level = text.get_rotation() % 90 == 0
            color = text.get_color() if level and text.get_alpha() is None else None
            found[id(text)] = Drawn(
                text.get_text(),
                box if level else box.expanded(0.6, 0.6),
                text.get_fontsize(),
                color,
            )

    def record_formula(formula, renderer):
        if formula.get_visible():
            whole = Drawn(formula.get_text(), formula.get_window_extent(), formula.get_fontsize())
            found[id(formula)] = whole._replace(color=np.unique(formula.get_edgecolor(), axis=0))

    with (
        mock.patch.object(Text, "draw", record),
        mock.patch.object(Formula, "draw", record_formula),
        mock.patch.object(RendererAgg, "draw_text", lambda *_, **__: None),
    ):
        png = png_bytes(figure, pil_kwargs={"compress_level": 0})
    return list(found.values()), np.asarray(Image.open(io.BytesIO(png)))[::-1, :, :3]


def drawn_texts(figure):
    return rendered(figure)[0]


def contrast(first, second):
    """WCAG 2's ratio, for arrays of RGB."""

    def luminance(rgb):
        rgb = np.asarray(rgb)
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722] + 0.05

    ratio = luminance(first) / luminance(second)
    return np.maximum(ratio, 1 / ratio)


def smallest_allowed(figure, theme):
    """6 points in print. On the stage, 3.3% of the picture's height; for a reader, 2.2%."""
    share = 0.033 if theme == "stage" else 0.022
    return 6 if theme == "paper" else share * 72 * min(figure.get_size_inches())


def words_in(texts, figure):
    """Those beside the title. Numbers and mathematics do not count."""
    shown = " ".join(text.words for text in texts if text.words != figure.get_suptitle())
    return re.findall(r"[^\W\d]{2,}[’\w]*", re.sub(r"\$.*?\$", "", shown))


def is_hard_to_read(box, color, behind):
    """``behind`` is the picture without its glyphs, from the bottom up."""
    (left, bottom), (right, top) = box.expanded(0.96, 0.7).get_points().round().astype(int).clip(0)
    ground = behind[bottom:top, left:right, :3] / 255
    # A grid line may pass behind text, but a curve or a dark patch may not.
    inks = to_rgba_array(color)[:, :3]  # a formula has several
    return ground.size and any((contrast(ground, ink) < 4.5).mean() > 0.12 for ink in inks)


def faults(figure, theme, more=(), seen=None):
    """``more`` is text that is drawn as outlines. ``seen`` is the figure, if already rendered."""
    texts, behind = seen or rendered(figure)
    texts = [*texts, *more]
    assert texts
    found = []
    for words, box, size, color in texts:
        if (box.min < 0).any() or (box.max > figure.bbox.max).any():
            found.append(f"cut off: {words!r}")
        elif color is not None and is_hard_to_read(box, color, behind):
            found.append(f"hard to read: {words!r}")
        if size < smallest_allowed(figure, theme) - 1e-9:
            found.append(f"too small: {words!r}")
    for first, second in combinations(texts, 2):
        if first.box.padded(-0.5).fully_overlaps(second.box.padded(-0.5)):
            found.append(f"overlap: {first.words!r} and {second.words!r}")
    return found


def longer_words():
    """Every phrase made 40% longer, by repeating its own words."""

    def longer(english):
        shown = re.sub(r"\$[^$]*\$|\{\w+\}", "x", english)
        extra = int(np.ceil(0.4 * len(shown)))
        return english + (f" {shown.lower()}" * 2)[:extra].rstrip().ljust(extra, "n")

    return {english: longer(english) for english in phrases()}
