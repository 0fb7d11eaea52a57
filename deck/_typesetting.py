"""Breaks text into lines, and finds the size at which it fits its place.

The PDF is drawn from these very lines. A browser or a slide program breaks its own, in the same
typeface or a narrower one, and needs only the size and the boxes.
"""

import math
import re
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

from matplotlib.font_manager import FontProperties

from .._drawing.layout.text import families_for, width_of
from .._drawing.theme.themes import Theme
from . import _formulas as formulas
from ._layouts import SPARE_ABOVE, Area, Rect
from ._slides import Formula, Paragraph, Run, Runs

# In font sizes: from one baseline to the next, between paragraphs, and for each level of a list.
LEADING, GAP, INDENT = 1.22, 0.6, 1.3
# The size of a script, and how far each kind is raised.
SCRIPT_SIZE, SCRIPT_RISE = 0.66, {1: 0.36, -1: -0.2, 0: 0.0}
CODE_FONT, CODE_SIZE = "DejaVu Sans Mono", 0.88
_FORMULA_SIZE = 1.2
# In points. Below this a line of code wraps.
_SMALLEST_CODE = 10
# Other programs measure a little differently.
_SLACK = 0.98
# Text may shrink to this share of its size with no warning.
_A_LITTLE = 0.75
# PowerPoint has no smaller size, and even at that size no more than this would fit.
_SMALLEST, _MOST_CHARACTERS, _MOST_BLOCKS = 1, 100_000, 250
# Lines break at plain spaces, and between any two characters of Chinese or Japanese.
_WORD = re.compile(
    r"\n|[\u2e80-\u9fff\uf900-\uffef][、。，）」]? *|[^ \n\u2e80-\u9fff\uf900-\uffef]* *"
)


class Piece(NamedTuple):
    """Part of a line. ``x`` and ``width`` are in font sizes."""

    x: float
    width: float
    run: Run


class Text(NamedTuple):
    """Paragraphs in a box, with the lines of each."""

    rect: Rect
    size: float
    anchor: str
    paragraphs: list[Paragraph]
    lines: list[list[list[Piece]]]


class Display(NamedTuple):
    """A formula in its box."""

    rect: Rect
    size: float
    formula: Formula


class Setting(NamedTuple):
    parts: list[Text | Display]
    # The part that had to shrink most, if that is more than a little.
    cramped: Text | Display | None


def height_of(lines: Sequence[Sequence[object]]) -> float:
    """Of paragraphs, given their lines, in font sizes."""
    return LEADING * sum(map(len, lines)) + GAP * (len(lines) - 1)


def scale_of(run: Run) -> float:
    return (SCRIPT_SIZE if run.script else 1) * (CODE_SIZE if run.code else 1)


class Typesetter:
    """Use it inside ``theme.applied()``."""

    def __init__(self, theme: Theme) -> None:
        self._families: list[str] = theme.typeface.rc["font.family"]
        self._theme = theme
        self._width = cache(self._measure)

    def cover(self, text: str) -> None:
        """Find fonts for whatever characters of the text the theme's lacks."""
        self._families = families_for(text, self._families)

    def font(self, run: Run, size: float = 1) -> FontProperties:
        return FontProperties(
            family=[CODE_FONT] * run.code + self._families,
            weight="bold" if run.bold else "normal",
            style="italic" if run.italic else "normal",
            size=size * scale_of(run),
        )

    def _measure(self, run: Run) -> float:
        # Between two bars, since spaces at either end have no ink to measure.
        font = self.font(run)
        return scale_of(run) * (width_of(f"|{run.text}|", font, True) - width_of("||", font, True))

    def _words(self, runs: Runs, room: float) -> list[list[Run]]:
        """What no line break may split, unless it is wider than a whole line."""
        words: list[list[Run]] = [[]]
        for run in runs:
            for text in filter(None, _WORD.findall(run.text)):
                words += [[]] * (text == "\n")
                words[-1] = [*words[-1], run._replace(text=text)]
                words += [[]] * (text[-1] in " \n" or text[0] >= "\u2e80")
        found = []
        for word in filter(None, words):
            too_wide = word[0].text != "\n" and sum(map(self._width, word)) > room + 0.3
            found += [[r._replace(text=c)] for r in word for c in r.text] if too_wide else [word]
        return found

    def _lines(self, paragraph: Paragraph, width: float) -> list[list[Piece]]:
        left = x = INDENT * paragraph.depth
        lines: list[list[Piece]] = [[]]
        for word in self._words(paragraph.runs, width - left):
            if word[0].text == "\n":
                lines, x = [*lines, []], left
                continue
            inked = [*word[:-1], word[-1]._replace(text=word[-1].text.rstrip(" "))]
            if lines[-1] and x + sum(map(self._width, inked)) > width:
                lines, x = [*lines, []], left
            for run in word:
                piece, line = Piece(x, self._width(run), run), lines[-1]
                x += piece.width
                if line and line[-1].run[1:] == run[1:]:
                    start, _, before = line.pop()
                    piece = Piece(start, x - start, run._replace(text=before.text + run.text))
                line.append(piece)
        return lines

    def _size_for_code(self, code: Paragraph, width: float, size: float) -> float:
        """Small enough to keep its lines whole, if it can then still be read."""
        ends = [line[-1].x + line[-1].width for line in self._lines(code, math.inf) if line]
        longest = max([1, *ends])  # it may have no width at all
        return min(max(math.floor(2 * _SLACK * width / longest) / 2, _SMALLEST_CODE), size)

    def _stacked(
        self, blocks: Sequence[Paragraph | Formula], area: Area, size: float
    ) -> tuple[list[Text | Display], float]:
        """The parts from y = 0 down, and their height."""
        parts: list[Text | Display] = []
        (x, _, width, _), y = area.rect, 0.0
        for block in blocks:
            if isinstance(block, Formula):
                across, up, _ = formulas.extent(block, self._theme)
                own = min(_FORMULA_SIZE * size, width / across)
                rect = Rect(x + (width - own * across) / 2, y, own * across, own * up)
                parts.append(Display(rect, own, block))
            else:
                own = self._size_for_code(block, width, size) if block.is_code else size
                text = Text(Rect(x, y, width, 0), own, area.anchor, [], [])
                if parts and isinstance(parts[-1], Text) and parts[-1].size == own:
                    text = parts[-1]
                    parts.pop()
                text.paragraphs.append(block)
                text.lines.append(self._lines(block, _SLACK * width / own))
                rect = text.rect._replace(height=own * height_of(text.lines))
                parts.append(text._replace(rect=rect))
            y = rect.y + rect.height + GAP * size
        return parts, y - GAP * size

    def set(self, blocks: Sequence[Paragraph | Formula], area: Area) -> Setting:
        """At the largest size, up to the area's own, at which all of it is inside the area."""
        runs = [run for block in blocks if isinstance(block, Paragraph) for run in block.runs]
        size, rect = area.size, area.rect
        if sum(len(run.text) for run in runs) > _MOST_CHARACTERS or len(blocks) > _MOST_BLOCKS:
            size = 0
        self.cover("".join(run.text for run in runs) * bool(size))
        while size >= _SMALLEST:
            parts, height = self._stacked(blocks, area, size)
            if height <= rect.height:
                break
            size -= max(round(0.25 * size) * (height > 2 * rect.height), 0.5)
        else:
            raise ValueError("this is far more text than a slide can hold")
        top = rect.y + (rect.height - height) * SPARE_ABOVE[area.anchor]
        least = min(parts, key=lambda part: part.size)
        cramped = least if least.size < _A_LITTLE * area.size - 1 else None
        if len(parts) == 1 and isinstance(parts[0], Text):
            return Setting([parts[0]._replace(rect=rect)], cramped)
        return Setting([p._replace(rect=p.rect._replace(y=p.rect.y + top)) for p in parts], cramped)
