"""Finds text that is cut off, overlaps other text, or is too small."""

from itertools import combinations
from unittest import mock

from matplotlib.text import Text

from morphq._drawing.saving import png_bytes


def drawn_texts(figure):
    """(words, box in pixels, size in points) for each text that really gets drawn."""
    found, draw = {}, Text.draw

    def record(text, renderer):
        draw(text, renderer)
        if text.get_visible() and text.get_text().strip():
            # By identity, since a layout engine draws everything twice.
            box = Text.get_window_extent(text, renderer)
            found[id(text)] = text.get_text(), box, text.get_fontsize()

    with mock.patch.object(Text, "draw", record):
        png_bytes(figure)
    return list(found.values())


def smallest_allowed(figure, theme):
    """6 points in print; on a slide, 2.2% of the picture's height."""
    return 6 if theme == "paper" else 0.022 * 72 * min(figure.get_size_inches())


def faults(figure, theme, texts=None):
    texts = drawn_texts(figure) if texts is None else texts
    assert texts
    found = []
    for words, box, size in texts:
        if (box.min < 0).any() or (box.max > figure.bbox.max).any():
            found.append(f"cut off: {words!r}")
        if size < smallest_allowed(figure, theme):
            found.append(f"too small: {words!r}")
    for (first, a, _), (second, b, _) in combinations(texts, 2):
        if a.fully_overlaps(b):
            found.append(f"overlap: {first!r} and {second!r}")
    return found
