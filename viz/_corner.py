"""The corner at z = 1 magnified by √m, where the zeros settle on those of Halfin and Whitt."""

import math
from collections.abc import Sequence
from contextlib import nullcontext
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.transforms import Affine2D, Transform

from .. import roots
from .._common import limits
from .._common.types import Complexes, Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import FigurePage, equals
from .._drawing.marks import SMALL, Dash, Depth, Plane, Tint, Weight, curves, shapes, vertices

# How many zeros are followed to their limits.
_ZEROS = 6
_SMALLEST = 16
# In β: how far back from its corner a tip is shown; half its height; and the room between two.
_TIP, _HALF, _BETWEEN = 6.6, 8.6, 1.6
# Up to this many tips are all named.
_MOST_NAMED = 4
# In β: the room for the whole curve, unmagnified.
_WHOLE = 4.0


def corner(
    m: float | Sequence[float] = (256, 2048, 65_536),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
) -> Axes:
    """The corner at 1 magnified by the root of m, where the zeros settle on limits.

    The axes read (z − 1)√m for the last m, and the others are set beside it. In your own Axes they
    lie on one another. To add to them, use the coordinates β of `roots.halfin_whitt_zeros`.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 16 to 10,000,000.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> bool(corner([100, 10_000]).xaxis_inverted())
    True
    """
    family = curves.family(m, _SMALLEST, limits.SERVERS)
    limit = roots.halfin_whitt_zeros(_ZEROS)
    caption = sentences(
        "The tip of the Szegő curve for $m$ = {counts} servers, each magnified √$m$ times. $z$ is "
        "the complex utilization.",
        "The dots are Erlang’s zeros. They approach the corner just as fast as the magnification "
        "grows, so the tip looks ever more the same.",
        "The rings do not move: they are the limits, the zeros of Halfin and Whitt’s function.",
        counts=curves.listed(family),
    )
    statement = say("Magnified, the zeros near the corner settle on limits")
    with open_page(title, statement, caption, ax=ax) as page:
        plane, corners = _lay_out(page, family)
        colors, size = page.colors, min(0.44 / plane.per_em, 0.6)
        moves = [Affine2D().translate(at, 0) + plane.ax.transData for at in corners]
        shades = colors.family(len(family)) if ax else colors.family(2)[1:] * len(family)
        dots = []
        for servers, move, color in zip(family, moves, shades, strict=True):
            page.step(f"m = {servers:.12g}")
            _draw_tip(plane, servers, move)
            plane.dots(0j, "guide-one", color, size, transform=move)
            name, zeros = f"zeros-{servers:.12g}", _magnified(servers)
            dots.append(plane.dots(_mirrored(zeros), name, color, size, transform=move))
            stands_for(dots[-1], -zeros.real, zeros.imag)
        page.step("limits")
        for move in moves[-1:] if ax else moves:
            rings = plane.rings(
                _mirrored(limit), "halfin-whitt-zeros", colors.ink, size, transform=move
            )
            stands_for(rings, -limit.real, limit.imag)
        with nullcontext() if ax else page.supporting():
            _draw_approach(plane, family, limit)
        at, side = (limit[1], 3) if ax else (limit[-1] + 0.3j, 3j)
        plane.label_at(at, say("Halfin–Whitt zeros"), toward=side, width=7 if ax else 14)
        if _shows_whole(page, family):
            page.step(f"m = {family[0]:.12g}")
            _draw_whole(plane, corners[0] + _TIP + _WHOLE / 2)
        for k in range(len(family)) if len(family) <= _MOST_NAMED else (0, -1):
            page.step(f"m = {family[k]:.12g}")
            if not ax:
                _name_tip(plane, family[k], corners[k])
            elif family[k] in (family[0], family[-1]):
                at, side = _magnified(family[k])[-1], 3 if k else -3j
                plane.label_at(at, equals("m", family[k]), dots[k], toward=side, minor=True)
    return plane.ax


def _magnified(m: float, most: int = _ZEROS) -> Complexes:
    """β for the zeros next to the corner, on the side where Im β > 0."""
    return (1 - roots.erlang_zeros(m)[: -1 - min(most, int(m // 2)) : -1]) * math.sqrt(m)


def _mirrored(zeros: Complexes) -> Complexes:
    return np.append(zeros, zeros.conj())


def _negated(value: float, _: object) -> str:
    return f"{0 - value:g}".replace("-", "−")


def _shows_whole(page: FigurePage, family: list[float]) -> bool:
    return page.wide and not page.user_axes and len(family) <= _MOST_NAMED


def _lay_out(page: FigurePage, family: list[float]) -> tuple[Plane, Floats]:
    """The plane, and where each corner is in it.

    The data are β, as `roots` gives it, and run from right to left: its mirror image is the plane
    as it is always seen.
    """
    count, is_ours = len(family), not page.user_axes
    corners = is_ours * (_TIP + _BETWEEN) * np.arange(count)[::-1]
    # The names of many tips need more room under them.
    bottom = -_HALF - (0 if page.on_stage else 0.4 * count) if is_ours else -0.8
    back = corners[0] + _TIP + 0.4 + _WHOLE * _shows_whole(page, family)
    window = -0.5, back, bottom, _HALF if is_ours else 7.7
    plane = Plane(page, page.body, window, r"(z - 1)\,\sqrt{m}")
    plane.ax.set_xlim(window[1], window[0])
    plane.ax.xaxis.set_major_formatter(_negated)
    plane.signs[0] = -1
    if plane.ticks and is_ours:  # they hold for the last tip
        plane.ax.set(xticks=[5, 0], yticks=[-5, 0, 5])
    return plane, corners


def _curve(m: float, depth: float, half: float) -> Complexes:
    """The Szegő curve near its corner, in β."""
    scale = math.sqrt(m)
    window = 1 - depth / scale, 1 + 0.9 / scale, -half / scale, half / scale
    return (1 - shapes.szego_points(window)).conj() * scale


def _draw_tip(plane: Plane, m: float, move: Transform) -> None:
    """The curve. On a page of ours it is filled."""
    colors, curve = plane.colors, _curve(m, _TIP, _HALF)
    curve = np.where(curve.real <= _TIP, curve, np.nan)
    look: dict[str, Any] = {"transform": move, "solid_joinstyle": "miter"}
    weight = Weight.HAIR if plane.page.user_axes else Weight.LINE
    line = plane.line(curve, f"curve-{m:.12g}", colors.szego, weight, **look)
    # A CSV has the same stretch of it on every page.
    stands_for(line, *vertices(-_curve(m, 7.9, 7.4).conj()).T)
    if not plane.page.user_axes:
        pale = colors.tint(colors.szego, 1.5 * Tint.WASH)
        plane.area(curve[np.isfinite(curve)], "guide-inside", pale).set_transform(move)


def _draw_whole(plane: Plane, corner: float) -> None:
    """The curve at the size that the factors multiply."""
    colors, curve = plane.colors, corner + 1 - shapes.szego_points()
    plane.area(curve, "guide-inside", colors.tint(colors.szego, 1.5 * Tint.WASH))
    plane.line(curve, "guide-whole", colors.szego, Weight.THIN, solid_joinstyle="miter")
    plane.write(corner + 0.64 - 0.4j, "×1", -0.9j, bold=True)


def _name_tip(plane: Plane, m: float, corner: float) -> None:
    """Its servers under it, and its magnification in it, if there is room."""
    factor = math.sqrt(m)
    middle, room = corner + min(0.58 * _TIP, 0.7 * factor), min(_TIP, 1.2 * factor) / plane.per_em
    under = middle - 1j * (_HALF - 0.5)
    plane.write(under, equals("m", m), scale=SMALL if room < 7 else 1, lines=1)
    words = f"×{factor:,.0f}" if factor >= 10 else f"×{factor:.2g}"
    if room > 0.75 * len(words):
        size = min(room / 4.6, 1.8)
        plane.write(middle + 0j, words, scale=size, bold=True, width=0.7 * room, lines=1)


def _draw_approach(plane: Plane, family: list[float], limit: Complexes) -> None:
    """On the last tip: the right angle that the curve tends to, and each zero's way."""
    stages = [*map(_magnified, np.geomspace(family[0], max(family[-1], 1e5), 24)), limit]
    wedge, colors = np.array([1 + 1j, 0, 1 - 1j]), plane.colors
    line = plane.line(_TIP * wedge, "szego-curve", colors.szego, Weight.HAIR, Dash.LONG)
    stands_for(line, [-9, 0, -9], [9, 0, -9])
    for path in np.transpose(stages):
        line = plane.line(path, "path", colors.ink, Weight.HAIR, depth=Depth.FRONT)
        stands_for(line, -path.real, path.imag)
