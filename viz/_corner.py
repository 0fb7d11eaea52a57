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
from .._drawing.marks import Dash, Depth, Plane, Weight, curves, shapes, vertices

# How many zeros are followed, and how many of them a slide is cropped to.
_ZEROS, _ON_STAGE = 6, 3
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
    limit = roots.halfin_whitt_zeros(_ZEROS)
    stages = [*map(_magnified, np.geomspace(family[0], max(family[-1], 1e5), 24)), limit]
    paths = [np.array([zeros[k] for zeros in stages]) for k in range(len(stages[0]))]
    caption = sentences(
        "The plane next to the corner at 1, magnified as $m$ grows. $z$ is the complex "
        "utilization.",
        "The dots are Erlang’s zeros for $m$ = {counts} servers, from faint to strong.",
        "Each arrow follows one zero to its limit, a zero of Halfin and Whitt’s function.",
        counts=curves.listed(family),
    )
    statement = say("Magnified, the zeros near the corner settle on limits")
    with open_page(title, statement, caption, ax=ax) as page:
        colors, has_map = page.colors, page.body.wide and not page.user_axes
        side, room = page.body.columns(1, 1.9, gap=1.5)
        cropped = page.on_stage and has_map
        shown = paths[:_ON_STAGE] if cropped else paths
        plane = _open_plane(
            page, room if has_map else page.body, np.concatenate(shown), not cropped
        )
        if has_map:
            _draw_map(plane, side, family[0])
        red: dict[str, Any] = {"color": colors.szego, "solid_joinstyle": "miter"}
        left, right, _, top = _in_the_plane((-0.9, 7.9, -1.3, 7.4), family[0])
        bent = (1 - shapes.szego_points((left, right, -top, top))).conj() * math.sqrt(family[0])
        with page.supporting():
            wedge = np.array([9 + 9j, 0, 9 - 9j])
            lines = [plane.line(wedge, "szego-curve", weight=Weight.HAIR, dash=Dash.LONG, **red)]
            lines.append(plane.line(bent, f"curve-{family[0]:.12g}", **red))
            words = say("Szegő curve at the scale of $m = {m}$", m=family[0])
            plane.label(lines[-1], words, toward=-2 - 2j, width=8, minor=True)
        dots, size, marked = [], min(0.11 / plane.per_em, 0.9), slice(len(shown))
        for servers, color in zip(family, colors.family(len(family)), strict=True):
            page.step(f"m = {servers:.12g}")
            dots.append(
                plane.dots(
                    _magnified(servers), f"zeros-{servers:.12g}", color, size, markevery=marked
                )
            )
        page.step("limits")
        lines += [plane.line(path, "path", colors.guide) for path in paths]
        page.steps.withhold(*lines[2 + len(shown) :])
        _draw_heads(plane, shown)
        targets = plane.rings(
            limit, "halfin-whitt-zeros", colors.ink, 0.95 * size, marker="D", markevery=marked
        )
        for line in (*lines, *dots, targets):
            stands_for(line, np.negative(line.get_xdata()), line.get_ydata())
        plane.label_at(limit[1], say("Halfin–Whitt zeros"), targets, toward=2 + 2j)
        plane.label_at(shown[-1][0], equals("m", family[0]), dots[0], toward=2, minor=True)
        if len(family) > 1:
            last = _magnified(family[-1])[len(shown) - 1]
            plane.label_at(last, f"{family[-1]:,.12g}", dots[-1], toward=2, minor=True)
    return plane.ax


def _magnified(m: float) -> Complexes:
    """β for the zeros next to the corner, on the side where Im β > 0."""
    return (1 - roots.erlang_zeros(m)[: -1 - min(_ZEROS, int(m // 2)) : -1]) * math.sqrt(m)


def _negated(value: float, _: object) -> str:
    return f"{0 - value:g}".replace("-", "−")


def _open_plane(page: FigurePage, room: Box, points: Complexes, ticks: bool) -> Plane:
    """Cropped to the points. The data are β, as `roots` gives it, and run from right to left: its
    mirror image is the plane as it is always seen."""
    low, high = vertices(points).min(axis=0) - 0.28, vertices(points).max(axis=0) + 0.2
    window = low[0] - 0.35, high[0] + 0.35, low[1], high[1]
    plane = Plane(page, room, window, r"(z - 1)\,\sqrt{m}", ticks)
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
    """Where this is in the plane."""
    window, zeros = _in_the_plane(plane.window, m), shapes.thinned(roots.erlang_zeros(m), 512)
    left, top = min(zeros.real.min(), window[0]) - 0.1, max(window[3], 0.5) + 0.1
    whole = Plane(
        plane.page, room, (left, 1.05, -max(zeros.imag.max(), 0.5) - 0.1, top), ticks=False
    )
    whole.szego(Weight.THIN).set_gid("guide-szego-curve")
    whole.dots(zeros, "guide-zeros", plane.colors.family(2)[0], whole.dot_size(m) / 1.5)
    plane.magnifies(whole, window)


def _draw_heads(plane: Plane, paths: list[Complexes]) -> None:
    """One on each path, a third of the way along."""
    steps = [np.append(0, np.cumsum(abs(np.diff(path)))) for path in paths]
    tails, tips = np.transpose(
        [
            np.interp([0.3, 0.5], along / along[-1], path)
            for along, path in zip(steps, paths, strict=True)
        ]
    )
    heads = shapes.arrowheads(tips, tips - tails, min(1.1 * plane.per_em, 0.12))
    plane.areas(heads, "guide-arrowheads", plane.colors.guide, Depth.FRONT)
