"""The zeros for growing m, and how fast they reach the Szegő curve."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.ticker import NullLocator

from .. import roots
from .._common import limits
from .._drawing import curves, plane
from .._drawing.key import Entry, key_row
from .._drawing.labels import label_line
from .._drawing.page import Page, open_page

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
    with open_page(title, "The zeros reach the curve, most slowly at its corner", fig=fig) as page:
        body, strip = page.body.cut_bottom(2.0 if page.wide and len(family) <= 4 else 3.4)
        window = (-0.8, 1.1, -0.85, 0.85) if page.wide else (-0.8, 1.1, -0.07, 0.8)
        first, second = body.columns(1.1, 1, gap=2) if page.wide else body.rows(1, 1, gap=0.3)
        ax = plane.draw_plane(page, page.axes(plane.plane_box(first, window)), window)
        curve = plane.draw_szego(page, ax, 0.11, zorder=5)
        key = plane.draw_family(page, ax, {m: roots.erlang_zeros(m) for m in family})
        key_row(page, strip.inset(top=0.6), [*key, Entry(curve, "Szegő curve")])
        _draw_distances(page, page.axes(curves.plot_box(second)), family)
    return page.figure


def _draw_distances(page: Page, ax: Axes, family: list[float]) -> None:
    largest = max(family[-1], 1e5)
    servers = np.unique(2 * np.round(np.geomspace(4, largest, 28) / 2))
    servers = np.union1d(servers, family)
    near_corner_then_leftmost = [
        zeros[[*np.minimum(np.arange(1, _NEAR_CORNER), len(zeros) // 2), len(zeros) // 2]]
        for zeros in map(roots.erlang_zeros, servers)
    ]
    distances = roots.szego_distance(near_corner_then_leftmost)
    farthest, leftmost = distances.max(axis=1), distances[:, -1]

    ax.set(xscale="log", yscale="log", xlim=(2.5, largest * 1.3), ylim=(leftmost[-1] / 4, 2))
    ax.set(xlabel="Servers $m$", ylabel="Distance from the curve" if page.wide else "Distance")
    curves.decade_ticks(ax.xaxis, 3, largest)
    ax.yaxis.set_minor_locator(NullLocator())
    curves.draw_grid(page, ax)
    far = curves.draw_model(page, ax, "erlang", servers, farthest, gid="farthest")
    near = curves.draw_model(page, ax, "erlang", servers, leftmost, gid="leftmost")
    for m, color in zip(family, page.colors.family(len(family)), strict=True):
        both = m + 1j * np.array([farthest[servers == m], leftmost[servers == m]]).ravel()
        plane.draw_dots(page, ax, both, 0.6, color=color, name=f"distances-{m:.12g}")

    # The guides show slopes only, so each is moved clear of its curve.
    tail = servers[servers >= largest**0.45]
    guide = {"color": page.colors.muted, "linewidth": 0.09 * page.em, "linestyle": (0, (4, 2.5))}
    root = plane.draw_path(ax, tail + 2.4j / np.sqrt(tail), "slope-root", **guide)
    log = plane.draw_path(ax, tail + 0.17j * np.log(tail) / tail, "slope-log", **guide)
    label_line(page, root, r"$\propto 1/\sqrt{m}$", 0.6)
    label_line(page, log, r"$\propto (\ln m)/m$", 0.4)
    label_line(page, far, "farthest zero", 0.25)
    label_line(page, near, "leftmost zero", 0.8)
