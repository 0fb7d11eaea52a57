"""The zeros for growing m, and how fast they reach the Szegő curve."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import NullLocator

from .. import roots
from .._common import limits
from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import equals
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_row
from .._drawing.marks.labels import label_line, point_out
from .._drawing.theme.words import say

# The farthest zero is the one next to the corner, or close to it when m is small.
_NEAR_CORNER = 32


def convergence(
    m: float | Sequence[float] = (4, 16, 64, 256),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
) -> FigureBase:
    """The zeros for growing m closing in on the Szegő curve, and their distance from it.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 3 to 10,000,000. A lone one is the last of a series.
    fig
        A Figure or SubFigure of your own to draw into. By default a new figure is made.
    title
        As for `zeros`.

    Examples
    --------
    >>> len(convergence([8, 64, 512]).axes)
    2
    """
    family = curves.growing_family(m, 3, limits.SERVERS, ratio=4)
    statement = say("Erlang’s zeros approach the Szegő curve, most slowly near its corner")
    with open_page(title, statement, fig=fig) as page:
        page.footnote(plane.zeros_in_words())
        body, strip = page.body.cut_bottom(2.0 if page.wide and len(family) <= 6 else 3.2)
        half = not page.wide and body.height < 1.2 * body.width
        window = (-0.8, 1.2, -0.07 if half else -0.8, 0.8)
        first, second = body.columns(1.2, 1, gap=2) if page.wide else body.rows(1.1, 1, gap=0.3)
        ax = plane.draw_plane(page, page.axes(plane.plane_box(first, window)), window)
        curve = plane.draw_szego(page, ax, 0.11)
        curve.set_zorder(5)
        key = []
        for servers, color in zip(family, page.colors.family(len(family)), strict=True):
            page.step(f"m = {servers:.12g}")
            zeros = plane.thinned(roots.erlang_zeros(servers), 4096 // len(family))
            size = plane.marker_size_on(page, ax, 2 * servers)
            dots = plane.draw_dots(page, ax, zeros, size, color=color, name=f"zeros-{servers:.12g}")
            key.append(Entry(dots, equals("m", servers)))
        key_row(page, strip.inset(top=0.6), key)
        page.step("farthest zero")
        _point_out_extremes(page, ax, family[-1])
        label_line(
            page, curve, say("Szegő curve"), 0.3 if half else 0.72, toward=-1j if half else 1j
        )
        page.step("distances")
        _draw_distances(page, second, family)
    return page.figure


def _candidates(m: float) -> Complexes:
    """The zeros next to the corner, and last the leftmost."""
    zeros = roots.erlang_zeros(m)
    return zeros[[*np.minimum(np.arange(1, _NEAR_CORNER), len(zeros) // 2), len(zeros) // 2]]


def _point_out_extremes(page: Page, ax: Axes, m: float) -> None:
    zeros = _candidates(m)
    farthest = zeros[roots.szego_distance(zeros).argmax()]
    ring = {"color": page.colors.ink, "markeredgewidth": 0.1 * page.em, "zorder": 6}
    plane.draw_rings(page, ax, np.array([farthest]), 0.62, name="farthest-zero", **ring)
    words = say("Farthest, $m = {m}$", m=m)
    point_out(
        page,
        ax,
        (farthest.real, farthest.imag),
        words,
        toward=1 + 2j,
        width=5.2 if m < 1e4 else 7.5,
        clear=0.5,
    )
    point_out(
        page,
        ax,
        (1, 0),
        say("1 is always a zero"),
        color=page.colors.muted,
        fontweight="normal",
        fontsize=page.small,
        toward=-3,
        width=11,
    )
    curve = roots.szego_curve()
    gap = np.array([farthest, curve[abs(curve - farthest).argmin()]])
    plane.draw_path(ax, gap, "guide-gap", color=page.colors.ink, linewidth=0.08 * page.em, zorder=6)


def _draw_distances(page: Page, room: Box, family: list[float]) -> None:
    largest = max(family[-1], 1e5)
    servers = np.union1d(2 * np.round(np.geomspace(4, largest, 28) / 2), family)
    distances = roots.szego_distance([_candidates(m) for m in servers])
    farthest, leftmost = distances.max(axis=1), distances[:, -1]

    ax = curves.chart(page, room, curves.servers_name(), say("Distance from the curve"))
    ax.set(xscale="log", yscale="log", xlim=(2.5, largest * 1.3), ylim=(leftmost[-1] / 3, 1.3))
    ax.grid(False)
    curves.decade_ticks(ax.xaxis, 3, largest, 6)
    ax.yaxis.set_minor_locator(NullLocator())
    far = curves.draw_model(
        page, ax, "erlang", servers, farthest, gid="farthest", color=page.colors.ink
    )
    thin = {"color": page.colors.guide, "linewidth": 0.12 * page.em}
    near = curves.draw_model(page, ax, "erlang", servers, leftmost, gid="leftmost", **thin)
    for m, color in zip(family, page.colors.family(len(family)), strict=True):
        both = m + 1j * np.array([farthest[servers == m], leftmost[servers == m]]).ravel()
        plane.draw_dots(page, ax, both, 0.66, color=color, name=f"distances-{m:.12g}")
    label_line(
        page,
        far,
        say("Farthest zero, like {law}", law=r"$m^{-1/2}$"),
        0.6,
        fontweight="bold",
        toward=1 + 1j,
        width=9,
    )
    label_line(
        page,
        near,
        say("Leftmost zero, like {law}", law=r"$(\ln m)/m$"),
        0.65,
        toward=-1 - 1j,
        width=9,
    )
