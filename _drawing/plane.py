"""The complex plane and what is drawn on it. Figures and films share these."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, StrMethodFormatter

from .. import roots
from .._common.types import Complexes
from .box import Box
from .key import Entry, key_below, key_column, key_row
from .page import LABELS, Page
from .text import equals

# (left, right, bottom, top)
Window = tuple[float, float, float, float]
DISC: Window = (-1.12, 1.12, -1.12, 1.12)
# More markers than this merge into a line at any size, and would only swell a vector file.
_MOST_MARKERS = 4096

SZEGO_EQUATION = r"$|z\,e^{1-z}| = 1$, with $|z| \leq 1$"


def plane_box(room: Box, window: Window = DISC) -> Box:
    """The largest box of the window's shape that leaves room for its labels."""
    return room.inset(**LABELS).fit((window[1] - window[0]) / (window[3] - window[2]))


def split_for_key(page: Page, window: Window = DISC, entries: int = 4) -> tuple[Box, Box]:
    """A box for the plane, and the room for its key: beside it on a wide page, else below."""
    if page.wide:
        spare = max(page.body.width - page.body.height - 30, 0)
        body = page.body.inset(left=spare / 2, right=spare / 2)
        room, side = body.cut_left(min(body.height + 0.8, body.width - 25), gap=3.5)
        return plane_box(room, window), side
    room, strip = page.body.cut_bottom(3.4 + 1.4 * max((entries - 4) // 2, 0))
    return plane_box(room.inset(right=2), window), strip.inset(top=0.8)


def add_key(page: Page, ax: Axes, room: Box, entries: Sequence[Entry]) -> Box | None:
    """Put the key where `split_for_key` left room. Returns what is left beside the plane."""
    if page.lent:
        key_below(page, ax, entries)
    elif page.wide:
        return key_column(page, room, entries)
    else:
        key_row(page, room, entries)
    return None


def draw_plane(page: Page, ax: Axes, window: Window = DISC, symbol: str | None = "z") -> Axes:
    """Equal aspect, a few ticks, and faint lines through the origin."""
    ax.set(xlim=window[:2], ylim=window[2:], aspect="equal")
    if symbol:
        ax.set(xlabel=f"Re ${symbol}$", ylabel=f"Im ${symbol}$")
    for axis, length in zip((ax.xaxis, ax.yaxis), page.size_of(ax), strict=True):
        axis.set_major_locator(MaxNLocator(5 if length > 15 else 3, steps=[1, 2, 5, 10]))
        axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))
    for rule in (ax.axhline, ax.axvline):
        rule(0, color=page.colors.faint, linewidth=0.06 * page.em, zorder=0.8)
    return ax


def draw_path(ax: Axes, z: Complexes, name: str, **style: Any) -> Line2D:
    """Plot complex points. ``name`` becomes the gid, by which a user can find and restyle them."""
    return ax.plot(z.real, z.imag, gid=name, **{"marker": "None", "linestyle": "-", **style})[0]


def draw_circle(page: Page, ax: Axes, weight: float = 0.08) -> Line2D:
    circle = np.exp(1j * np.linspace(0, 2 * np.pi, 721))
    style = {"color": page.colors.guide, "linewidth": weight * page.em, "zorder": 1}
    return draw_path(ax, circle, "unit-circle", **style)


def draw_szego(page: Page, ax: Axes, weight: float = 0.14, zorder: float = 2) -> Line2D:
    style = {"color": page.colors.szego, "linewidth": weight * page.em, "zorder": zorder}
    return draw_path(ax, roots.szego_curve(), "szego-curve", solid_joinstyle="miter", **style)


def marker_size(m: float, ems_per_unit: float) -> float:
    """A zero's diameter in ems. It follows the room between m points on the unit circle."""
    room = 2 * np.pi * ems_per_unit / m
    return float(np.clip(0.46 * room**0.42, 0.3, min(0.72, 0.09 * ems_per_unit + 0.1)))


def marker_size_on(page: Page, ax: Axes, m: float) -> float:
    return marker_size(m, page.size_of(ax)[0] / np.ptp(ax.get_xlim()))


def thinned(zeros: Complexes, most: int = _MOST_MARKERS) -> Complexes:
    """All the zeros or, where they are too many to tell apart, a symmetric and even sample."""
    if len(zeros) <= most:
        return zeros
    upper = zeros[zeros.imag >= 0]
    along = np.concatenate([[0], np.cumsum(abs(np.diff(upper)))])
    upper = upper[np.unique(np.searchsorted(along, np.linspace(0, along[-1], most // 2)))]
    return np.concatenate([upper, upper[upper.imag > 0][::-1].conj()])


def draw_dots(page: Page, ax: Axes, zeros: Complexes, size: float, **style: Any) -> Line2D:
    """Erlang's zeros are filled dots."""
    look = {"marker": "o", "markersize": size * page.em, "markeredgewidth": 0, "zorder": 4}
    look |= {"color": page.colors.erlang, "linestyle": "None", "name": "erlang-zeros"}
    return draw_path(ax, thinned(zeros), **(look | style))


def draw_rings(page: Page, ax: Axes, zeros: Complexes, size: float, **style: Any) -> Line2D:
    """The roots of unity are open rings. Where they are few, a ring can hold a dot."""
    diameter, stroke = ring_size(size)
    look = {"color": page.colors.morphing, "markerfacecolor": "none", "zorder": 3}
    look |= {"markeredgewidth": stroke * page.em, "name": "morphing-zeros"}
    return draw_dots(page, ax, zeros, diameter, **(look | style))


def ring_size(size: float) -> tuple[float, float]:
    """The diameter and stroke of the ring that goes with a dot of that size."""
    return float(np.interp(size, [0.3, 0.72], [0.22, 1.12])), 0.19 * size


def joined(starts: Complexes, ends: Complexes) -> Complexes:
    """Separate segments as one path, with gaps between them."""
    starts, ends = np.broadcast_arrays(starts, ends)
    return np.column_stack([starts, ends, np.full(len(ends), np.nan)]).ravel()


def draw_family(
    page: Page, ax: Axes, zeros_by_m: dict[float, Complexes], symbol: str = "m", **style: Any
) -> list[Entry]:
    """Dots for several m, from one ramp. Returns their lines for a key."""
    key = []
    for (m, zeros), color in zip(
        zeros_by_m.items(), page.colors.family(len(zeros_by_m)), strict=True
    ):
        look = {"size": marker_size_on(page, ax, m), "name": f"zeros-{m:.12g}", **style}
        key.append(
            Entry(
                draw_dots(
                    page, ax, thinned(zeros, _MOST_MARKERS // len(zeros_by_m)), color=color, **look
                ),
                equals(symbol, m),
            )
        )
    return key
