"""The complex plane and what is drawn on it. Figures and films share these."""

from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from ... import roots
from ..._common.types import Complexes, Floats
from ..layout.box import Box
from ..layout.page import Page
from ..layout.text import equals
from ..theme.words import say
from .key import Entry

# (left, right, bottom, top)
Window = tuple[float, float, float, float]
DISC: Window = (-1.12, 1.12, -1.12, 1.12)
# More markers than this merge into a line at any size, and would only swell a vector file.
_MOST_MARKERS = 4096
# In ems: the room for tick labels and an axis label, to the left of a plane and below it.
_LEFT, _BELOW = 3.7, 3.2
# From the corner of the Szegő curve to its leftmost point: 1 + W(1/e).
_SZEGO_LENGTH = 1.278464542761074


def aspect_of(window: Window) -> float:
    return (window[1] - window[0]) / (window[3] - window[2])


def plane_box(room: Box, window: Window = DISC) -> Box:
    """The largest box of the window's shape that leaves room for its labels."""
    return room.inset(_LEFT, _BELOW).fit(aspect_of(window))


def split_for_side(page: Page, window: Window = DISC, below: float = 3) -> tuple[Box, Box]:
    """A box for the plane, and the room for its words: beside it on a wide page, else a strip
    ``below`` ems high."""
    body = page.body
    if not page.wide:
        box = plane_box(body.inset(right=1.5, bottom=below), window)
        strip = Box(body.left, box.bottom - _BELOW - below, body.width, below - 0.5)
        return box, strip
    side = min(0.41 * body.width, 23)
    width = min((body.height - _BELOW) * aspect_of(window) + _LEFT, body.width - side + 1)
    spare = max(body.width - width - 2.5 - side, 0)
    room, rest = body.inset(left=spare / 2, right=spare / 2).cut_left(width, gap=2.5)
    return plane_box(room, window), rest


def erlang_zeros_name(m: float) -> str:
    return (
        say("Erlang’s zero, $m = 1$ server")
        if m == 1
        else say("Erlang’s zeros, $m = {m}$ servers", m=m)
    )


def z_in_words() -> str:
    return say("$z$ is the utilization, made complex")


def zeros_in_words() -> str:
    return say("The dots are zeros of the exact formula’s denominator; $z$ is complex utilization.")


def draw_plane(page: Page, ax: Axes, window: Window = DISC, symbol: str | None = "z") -> Axes:
    """Equal aspect, a few ticks, and faint lines through the origin."""
    ax.set(xlim=window[:2], ylim=window[2:], aspect="equal")
    if symbol:
        ax.set_xlabel(say("Re {z}", z=f"${symbol}$"))
        ax.set_ylabel(say("Im {z}", z=f"${symbol}$"))
    # Far in, each tick's label is long.
    digits = max(-np.log10(window[1] - window[0]), 0)
    widest = (5 + 0.9 * digits, 4.5)
    for axis, length, each in zip((ax.xaxis, ax.yaxis), page.size_of(ax), widest, strict=True):
        most = int(np.clip(length / each + 0.6, 1 if length < 7 or digits > 1 else 3, 5))
        axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10], min_n_ticks=1))
        axis.set_major_formatter(StrMethodFormatter("{x:,.12g}"))
        if length < each:  # there is room for just one
            low, high = axis.get_view_interval()
            ticks = [tick for tick in axis.get_ticklocs() if low <= tick <= high] or [low]
            axis.set_ticks([ticks[len(ticks) // 2]])
    for rule in (ax.axhline, ax.axvline):
        rule(0, color=page.colors.faint, linewidth=0.06 * page.em, zorder=0.8, gid="guide-axis")
    return ax


def in_window(z: Complexes, window: Window, margin: Floats | float = 0) -> np.ndarray:
    left, right, bottom, top = window
    across = (left - margin <= z.real) & (z.real <= right + margin)
    return across & (bottom - margin <= z.imag) & (z.imag <= top + margin)


def _resolved(point_at: Callable[[Floats], Complexes], window: Window) -> Complexes:
    """The part of a closed curve that is near the window, in steps too short to see there."""
    shares, finest = np.linspace(0, 1, 513), max(window[1] - window[0], window[3] - window[2]) / 300
    while True:
        points = point_at(shares)
        lengths = abs(np.diff(points))
        near = in_window(points[1:], window, 2 * lengths)
        coarse = np.flatnonzero(near & (lengths > finest) & (np.diff(shares) > 1e-14))
        if not len(coarse):
            return np.where(np.append(near, False) | np.append(False, near), points, np.nan)
        shares = np.union1d(shares, np.linspace(shares[coarse], shares[coarse + 1], 5)[1:-1])


def _on_circle(share: Floats) -> Complexes:
    return np.exp(2j * np.pi * share)


def _on_szego(share: Floats) -> Complexes:
    """|z| = exp(x − 1) there, so y² = (exp(x − 1) − x)(exp(x − 1) + x)."""
    x_less_1 = -_SZEGO_LENGTH * np.sin(np.pi * share)
    square = (np.expm1(x_less_1) - x_less_1) * (np.exp(x_less_1) + 1 + x_less_1)
    return 1 + x_less_1 + 1j * np.sign(0.5 - share) * np.sqrt(np.maximum(square, 0))


def circle_points(window: Window | None = None) -> Complexes:
    return _resolved(_on_circle, window) if window else _on_circle(np.linspace(0, 1, 721))


def szego_points(window: Window | None = None) -> Complexes:
    return _resolved(_on_szego, window) if window else roots.szego_curve()


def draw_path(ax: Axes, z: Complexes, name: str, **style: Any) -> Line2D:
    """Plot complex points. ``name`` becomes the gid, by which a user can find and restyle them."""
    return ax.plot(z.real, z.imag, gid=name, **{"marker": "None", "linestyle": "-", **style})[0]


def draw_circle(page: Page, ax: Axes, weight: float = 0.08, window: Window | None = None) -> Line2D:
    """Given a window, it is smooth there however far in that is. So is the Szegő curve."""
    style = {"color": page.colors.guide, "linewidth": weight * page.em, "zorder": 1}
    return draw_path(ax, circle_points(window), "unit-circle", **style)


def draw_szego(page: Page, ax: Axes, weight: float = 0.14, window: Window | None = None) -> Line2D:
    style = {"color": page.colors.szego, "linewidth": weight * page.em, "zorder": 2}
    return draw_path(ax, szego_points(window), "szego-curve", solid_joinstyle="miter", **style)


def draw_locator(page: Page, ax: Axes, window: Window) -> Rectangle:
    """A small map of the disc, with a frame round the window. A tiny one is drawn larger."""
    reach = max(DISC[1], *map(abs, window))
    ax.set(xlim=(-reach, reach), ylim=(-reach, reach), aspect="equal")
    ax.set_axis_off()
    lines = draw_circle(page, ax, 0.06), draw_szego(page, ax, 0.09)
    for line in lines:
        line.set_gid(f"guide-{line.get_gid()}")
    left, right, bottom, top = window
    width, height = max(right - left, reach / 16), max(top - bottom, reach / 16)
    corner = (left + right - width) / 2, (bottom + top - height) / 2
    look = {
        "edgecolor": page.colors.ink,
        "linewidth": 0.09 * page.em,
        "zorder": 6,
        "clip_on": False,
    }
    frame = Rectangle(corner, width, height, fill=False, **look)
    ax.add_patch(frame)
    page.builder.tie(ax, frame, *lines)
    return frame


def marker_size(m: float, ems_per_unit: float) -> float:
    """A zero's diameter in ems. It follows the room between m points on the unit circle."""
    room = 2 * np.pi * ems_per_unit / m
    return float(np.clip(0.46 * room**0.42, 0.3, min(0.72, 0.09 * ems_per_unit + 0.1)))


def marker_size_on(page: Page, ax: Axes, m: float) -> float:
    return marker_size(m, 1 / page.data_per_em(ax))


def thinned(zeros: Complexes, most: int = _MOST_MARKERS) -> Complexes:
    """All the zeros or, where they are too many to tell apart, a symmetric and even sample."""
    if len(zeros) <= most:
        return zeros
    upper = zeros[zeros.imag >= 0]
    along = np.concatenate([[0], np.cumsum(abs(np.diff(upper)))])
    upper = upper[np.unique(np.searchsorted(along, np.linspace(0, along[-1], most // 2)))]
    return np.concatenate([upper, upper[upper.imag > 0][::-1].conj()])


def evenly(points: Complexes, most: int = _MOST_MARKERS) -> Complexes:
    """As `thinned`, for any part of them: the first of each run that would be drawn as one."""
    if len(points) <= most:
        return points
    cell = max(np.ptp(points.real), np.ptp(points.imag)) / (most // 5)
    cells = np.floor(points.real / cell) + 1j * np.floor(points.imag / cell)
    return points[np.append(True, cells[1:] != cells[:-1])]


def draw_dots(page: Page, ax: Axes, zeros: Complexes, size: float, **style: Any) -> Line2D:
    """Erlang's zeros are filled dots."""
    look = {"marker": "o", "markersize": size * page.em, "markeredgewidth": 0, "zorder": 4}
    look |= {"color": page.colors.erlang, "linestyle": "None", "name": "erlang-zeros"}
    return draw_path(ax, zeros, **(look | style))


def draw_marker(
    page: Page, ax: Axes, point: complex, name: str, color: str, **style: Any
) -> Line2D:
    """The one point that a title names: a dot with a rim of background, over all else."""
    rim = {"markeredgewidth": 0.1 * page.em, "markeredgecolor": page.colors.background}
    look = {"name": name, "color": color, "zorder": 6, "clip_on": False, **rim, **style}
    return draw_dots(page, ax, np.array([point]), 0.8, **look)


def draw_rings(page: Page, ax: Axes, zeros: Complexes, size: float, **style: Any) -> Line2D:
    """The roots of unity are open rings. Where they are few, a ring can hold a dot."""
    diameter, stroke = ring_size(size)
    look = {"color": page.colors.morphing, "markerfacecolor": "none", "zorder": 3}
    look |= {"markeredgewidth": stroke * page.em, "name": "morphing-zeros"}
    return draw_dots(page, ax, zeros, diameter, **(look | style))


def ring_size(size: float) -> tuple[float, float]:
    """The diameter and stroke of the ring that goes with a dot of that size."""
    return float(np.interp(size, [0.3, 0.72], [0.22, 1.12])), 0.19 * size


def vertices(points: Complexes) -> Floats:
    """Complex points as matplotlib's polygons take them: x and y along a last axis."""
    return np.stack([points.real, points.imag], axis=-1)


def gapped(rows: Complexes) -> Complexes:
    """Rows of points as one path, with gaps between them."""
    return np.column_stack([rows, np.full(len(rows), np.nan)]).ravel()


def joined(starts: Complexes, ends: Complexes) -> Complexes:
    """Separate segments as one path, with gaps between them."""
    return gapped(np.column_stack(np.broadcast_arrays(starts, ends)))


def draw_family(
    page: Page, ax: Axes, zeros_by_m: dict[float, Complexes], **style: Any
) -> list[Entry]:
    """Dots for several m, from one ramp. Returns their lines for a key."""
    key, colors = [], page.colors.family(len(zeros_by_m))
    for (m, zeros), color in zip(zeros_by_m.items(), colors, strict=True):
        look = {"size": marker_size_on(page, ax, m), "name": f"zeros-{m:.12g}", **style}
        shown = thinned(zeros, _MOST_MARKERS // len(zeros_by_m))
        key.append(Entry(draw_dots(page, ax, shown, color=color, **look), equals("m", m)))
    return key
