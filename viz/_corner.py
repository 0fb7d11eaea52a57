"""The corner at z = 1 magnified by √m, where the zeros settle on those of Halfin and Whitt."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import roots
from .._common import limits
from .._common.types import Complexes
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import Box, FigurePage, equals
from .._drawing.marks import SMALL, Dash, Depth, Plane, Weight, curves, shapes, vertices

# How many zeros are followed, and how many of them are shown beside the map.
_ZEROS, _SHOWN = 6, 4
_SMALLEST = 16


def corner(
    m: float | Sequence[float] = (256, 2048, 65_536),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
) -> Axes:
    """The corner at 1 magnified by the root of m, where the zeros settle on limits.

    The axes read (z − 1)√m. To add to them, use the coordinates β of `roots.halfin_whitt_zeros`.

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
    zeros_of = [*map(_magnified, family)]
    limit = roots.halfin_whitt_zeros(_ZEROS)
    stages = [*map(_magnified, np.geomspace(family[0], max(family[-1], 1e5), 24)), limit]
    paths = [np.array([zeros[k] for zeros in stages]) for k in range(len(stages[0]))]
    caption = sentences(
        "The plane next to the corner at 1, magnified as $m$ grows. $z$ is the complex "
        "utilization.",
        "The dots are Erlang’s zeros for $m$ = {counts} servers, from faint to strong.",
        "The magnification grows like √$m$, just as fast as they approach the corner of the "
        "Szegő curve. That is drawn for the first, and straightens as $m$ grows.",
        "Each arrow follows one zero to its limit, a zero of Halfin and Whitt’s function.",
        counts=curves.listed(family),
    )
    statement = say("Magnified, the zeros near the corner settle on limits")
    with open_page(title, statement, caption, ax=ax) as page:
        colors, has_map = page.colors, page.wide and not page.user_axes
        side, room = page.body.columns(1, 1.25, gap=1)
        shown = slice(_SHOWN if has_map and page.on_stage else None)
        plane = _open_plane(page, room if has_map else page.body, np.hstack(paths[shown]), has_map)
        if has_map:
            _draw_map(plane, side, family[0])
        red: dict[str, Any] = {"color": colors.szego, "solid_joinstyle": "miter"}
        left, right, _, top = _in_the_plane((-0.9, 7.9, -1.3, 7.4), family[0])
        bent = (1 - shapes.szego_points((left, right, -top, top))).conj() * math.sqrt(family[0])
        with page.supporting():
            wedge = np.array([9 + 9j, 0, 9 - 9j])
            lines = [plane.line(wedge, "szego-curve", weight=Weight.HAIR, dash=Dash.LONG, **red)]
        lines.append(plane.line(bent, f"curve-{family[0]:.12g}", weight=Weight.THIN, **red))
        dots, size = [], min(0.12 / plane.per_em, 0.85)
        for servers, zeros, color in zip(family, zeros_of, colors.family(len(family)), strict=True):
            page.step(f"m = {servers:.12g}")
            name, ends = f"zeros-{servers:.12g}", servers in (family[0], family[-1])
            look = {"markevery": shown, "depth": Depth.TOP}
            dots.append(plane.dots(zeros, name, color, size if ends else 0.7 * size, **look))
        page.step("limits")
        lines += [plane.line(path, "path", colors.guide) for path in paths]
        _draw_heads(plane, paths[shown], [*zeros_of, limit][1], size)
        targets = plane.rings(limit, "halfin-whitt-zeros", colors.ink, 1.1 * size, markevery=shown)
        for line in (*lines, *dots, targets):
            stands_for(line, np.negative(line.get_xdata()), line.get_ydata())
        plane.label_at(limit[2], say("Halfin–Whitt zeros"), targets, toward=3)
        for k in {0, len(family) - 1}:
            last = zeros_of[k][len(paths[shown]) - 1]
            plane.label_at(
                last, equals("m", family[k]), dots[k], toward=3 if k else 2 - 1j, minor=True
            )
    return plane.ax


def _magnified(m: float) -> Complexes:
    """β for the zeros next to the corner, on the side where Im β > 0."""
    return (1 - roots.erlang_zeros(m)[: -1 - min(_ZEROS, int(m // 2)) : -1]) * math.sqrt(m)


def _negated(value: float, _: object) -> str:
    return f"{0 - value:g}".replace("-", "−")


def _open_plane(page: FigurePage, room: Box, points: Complexes, has_map: bool) -> Plane:
    """Cropped to the points. The data are β, as `roots` gives it, and run from right to left: its
    mirror image is the plane as it is always seen."""
    low, high = vertices(points).min(axis=0) - 0.3, vertices(points).max(axis=0) + 0.3
    window = low[0] - 0.3, high[0] - 0.07, low[1], high[1]
    plane = Plane(page, room, window, r"(z - 1)\,\sqrt{m}", None if has_map else True)
    plane.room = None
    plane.ax.set_xlim(window[1], window[0])
    plane.ax.xaxis.set_major_formatter(_negated)
    plane.signs[0] = -1
    return plane


def _in_the_plane(window: shapes.Window, m: float) -> shapes.Window:
    """A window of β, in z. The zeros mirror each other, so the upper half stands for both."""
    left, right, bottom, top = np.array(window) / math.sqrt(m)
    return 1 - right, 1 - left, bottom, top


def _draw_map(plane: Plane, room: Box, m: float) -> None:
    """The whole teardrop, and where the magnified part is beside it."""
    window = _in_the_plane(plane.window, m)
    top = max(window[3] + 0.05, 0.5)
    whole = Plane(plane.page, room, (min(window[0] - 0.05, -0.4), 1.05, -top, top), ticks=False)
    whole.szego().set_gid("guide-szego-curve")
    zeros = roots.erlang_zeros(m)[: int(m) // 2 + 1 : int(m) // 1000 + 1]
    whole.dots(np.append(zeros, zeros.conj()), "guide-zeros", plane.colors.family(2)[0], 0.35)
    whole.write(1 + 0j, "1", -1.2, scale=SMALL, color=plane.colors.muted)
    plane.magnifies(whole, window)


def _draw_heads(plane: Plane, paths: list[Complexes], ends: Complexes, size: float) -> None:
    """One on each path that has the room, midway between its first two dots."""
    for path, end in zip(paths, ends, strict=False):
        way, length = end - path[0], size * plane.per_em
        if abs(way) > 2 * length:
            middle = path[[abs(path - path[0] - way / 2).argmin()]]
            head = shapes.arrowheads(middle + length / 2 * way / abs(way), np.array([way]), length)
            plane.areas(head, "guide-arrowheads", plane.colors.guide, Depth.FRONT)
