"""A formula in a film, and how its glyphs glide to their places in another."""

from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from ..._common.types import Complexes
from ..._drawing.marks.easing import between, ease
from ..._drawing.theme.palette import Palette
from ..._drawing.theme.typeface import Typeface
from .pen import Pen
from .strokes import path_through


class Glyph(NamedTuple):
    """In font sizes, from the middle of its formula's baseline. A fraction's bar is one too."""

    points: Complexes
    codes: np.ndarray
    color: str
    is_filled: bool
    width: float

    @property
    def kind(self) -> bytes:
        """The same wherever it stands, and at any size."""
        shape = self.points - self.points[0]
        shape = np.round(20 * shape / max(abs(shape).max(), 1e-9) + 0.123 * (1 + 1j))
        return self.codes.tobytes() + (shape + 0).tobytes()


class Formula(NamedTuple):
    latex: str
    glyphs: tuple[Glyph, ...]
    width: float
    ascent: float
    descent: float
    size: float = 1

    def scaled(self, size: float) -> "Formula":
        """In ems, at that size."""
        glyphs = [g._replace(points=size * g.points, width=size * g.width) for g in self.glyphs]
        extents = size * self.width, size * self.ascent, size * self.descent
        return Formula(self.latex, tuple(glyphs), *extents, size)


@lru_cache(maxsize=64)
def formula_of(latex: str, typeface: Typeface, colors: Palette) -> Formula:
    from ..._drawing.latex.outlines import ink_of  # slow to import
    from ..._drawing.latex.typesetting import typeset

    shapes, bounds, _ = typeset(latex, typeface)
    glyphs = [
        Glyph(
            np.asarray(shape.curve.vertices) @ (1, 1j) - (bounds.x0 + bounds.x1) / 2,
            np.asarray(shape.curve.codes),
            ink_of(shape, colors),
            shape.filled,
            shape.line_width,
        )
        for shape in shapes
    ]
    return Formula(latex, tuple(glyphs), bounds.width, bounds.y1, -bounds.y0)


def partners(first: Formula, second: Formula) -> dict[int, int]:
    """For each glyph that the two share, its number in the second. Whole runs go together."""
    old, new = ([glyph.kind for glyph in formula.glyphs] for formula in (first, second))
    runs = SequenceMatcher(None, old, new, autojunk=False).get_matching_blocks()
    pairs = {run.a + k: run.b + k for run in runs for k in range(run.size)}
    # Of the rest, each goes to the nearest of its kind.
    others = sorted(
        (abs(first.glyphs[a].points[0] - second.glyphs[b].points[0]), a, b)
        for a in set(range(len(old))) - pairs.keys()
        for b in set(range(len(new))) - {*pairs.values()}
        if old[a] == new[b]
    )
    for _, a, b in others:
        if a not in pairs and b not in pairs.values():
            pairs[a] = b
    return pairs


def edited(
    first: Formula, second: Formula, pairs: dict[int, int], share: float
) -> list[tuple[Glyph, float]]:
    """Each glyph with its opacity. What goes has gone before the rest closes up, and what is new
    comes into the room that is made for it."""
    moved, glyphs = ease(share, 0.12, 0.88), []
    for number, old in enumerate(first.glyphs):
        if number not in pairs:
            glyphs.append((old, ease(share, 0.35, 0.0)))
            continue
        new = second.glyphs[pairs[number]]
        color = between(np.array(to_rgb(old.color)), to_rgb(new.color), moved)
        points, width = between(old.points, new.points, moved), between(old.width, new.width, moved)
        glyphs.append((old._replace(points=points, width=width, color=to_hex(tuple(color))), 1.0))
    kept = set(pairs.values())
    return glyphs + [
        (new, ease(share, 0.65, 1.0)) for k, new in enumerate(second.glyphs) if k not in kept
    ]


def write(pen: Pen, formula: Formula, glyphs: list[tuple[Glyph, float]], at: complex) -> None:
    """``at`` is the middle of the baseline. Glyphs that look alike are one stroke."""
    alike: dict[tuple[str, bool, float, float], list[Glyph]] = {}
    for glyph, alpha in glyphs:
        alike.setdefault((*glyph[2:], alpha), []).append(glyph)
    for (color, is_filled, width, alpha), group in alike.items():
        points, codes = (np.concatenate([glyph[k] for glyph in group]) for k in (0, 1))
        look = {"fill": color if is_filled else None, "edge": color if width else None}
        look |= {"width": width, "font_size": formula.size * pen.page.em}
        pen.add(pen.words, f"${formula.latex}$", path_through(at + points, codes), alpha, **look)
