"""The morphing error over utilization and servers."""

import math
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.lines import Line2D
from matplotlib.ticker import NullLocator

from .. import queues
from .._common import checks, limits
from .._common.types import Floats
from .._drawing import curves
from .._drawing.box import Box
from .._drawing.key import Entry, key_row
from .._drawing.labels import label_on_line
from .._drawing.page import Page, open_page
from .._drawing.surface import Scale, open_3d

_CONTOUR = 0.10
_LESSER_CONTOURS = (0.01, 0.05)
# Above this the ridge is squeezed against ρ = 1, and the axis counts nines instead.
_MOST_LINEAR = 128
_LABEL = "Relative error of morphing"


def error_map(
    m: float = 64, *, ax: Axes | None = None, title: str | bool = True, surface: bool = False
) -> Axes:
    """The morphing error over utilization and servers, with its 10% contour.

    Parameters
    ----------
    m
        The most servers shown, from 4 to 10,000,000.
    ax, title
        As for `zeros`. For a surface, ``ax`` must be made with ``projection="3d"``.
    surface
        Draw a 3D surface, not a density plot.

    Examples
    --------
    >>> error_map(1000).get_yscale()
    'log'
    """
    m = checks.real("m", m, 4, limits.SERVERS)
    worst = float(queues.worst_error(m).error)
    statement = "The error passes 10% only under heavy load, from 15 servers"
    if m < 15:
        statement = f"Up to {m:g} servers, the error is at most {math.ceil(1000 * worst) / 10}%"
    with open_page(title, statement, ax=ax) as page:
        nines = 0 if m <= _MOST_LINEAR and not surface else math.ceil(math.log10(m) + 1.15)
        across = np.linspace(0, 1, 161 if surface else 641)
        rho = 1 - 10 ** (-nines * across) if nines else 1 - (1 - across) ** 1.5
        # The error is 0 at m = 2, and slow to compute just above it.
        servers = np.append(2, np.geomspace(2.16, m, 100 if surface else 320))
        error = queues.morphing_error(servers[:, None], rho)
        colors = ScalarMappable(Normalize(0, worst), page.colors.heat)
        if surface:
            return _draw_surface(page, rho, servers, error, colors, nines)
        ax = page.axes(curves.plot_box(page.body).inset(right=6.2))
        _draw_density(page, ax, rho, servers, error, colors, nines)
    return ax


def _nines_ticks(nines: int, most: int) -> tuple[list[int], list[str]]:
    counts = list(range(0, nines + 1, math.ceil(nines / most)))
    return counts, [
        f"0.{'9' * n}" if 0 < n < 5 else f"$1 - 10^{{-{n}}}$" if n else "0" for n in counts
    ]


def _contour(rho: Floats, servers: Floats, error: Floats, level: float) -> Floats:
    """The contour's points (ρ, m): one arc from light load to heavy, or none."""
    arcs: Any = contour_generator(rho, servers, error).lines(level)
    arc = max(arcs, key=len, default=np.empty((0, 2)))
    return arc[::-1] if len(arc) and arc[0, 0] > arc[-1, 0] else arc


def _draw_density(
    page: Page,
    ax: Axes,
    rho: Floats,
    servers: Floats,
    error: Floats,
    colors: ScalarMappable,
    nines: int,
) -> None:
    ax.set(yscale="log", xlabel=curves.RHO_LABEL, ylabel="Servers $m$")
    if nines:
        ax.set_xscale("function", functions=(_to_nines, _from_nines))
        counts, names = _nines_ticks(nines, 8 if page.size_of(ax)[0] > 40 else 4)
        ax.set_xticks([1 - 10.0**-n for n in counts], names)
        ax.xaxis.set_minor_locator(NullLocator())
    else:
        curves.tidy_ticks(ax.xaxis)
    curves.decade_ticks(ax.yaxis, servers[0], servers[-1])
    style = {"cmap": colors.cmap, "norm": colors.norm, "rasterized": True, "gid": "error"}
    ax.pcolormesh(rho, servers, error, shading="gouraud", **style)
    ax.set(xlim=(0, rho[-1]), ylim=(servers[0], servers[-1]))
    drawn = {}
    for level in (*_LESSER_CONTOURS, _CONTOUR):
        if len(line := _contour(rho, servers, error, level)):
            width = (0.14 if level == _CONTOUR else 0.045) * page.em
            drawn[level] = ax.plot(
                *line.T, color=page.colors.ink, linewidth=width, gid=f"contour-{level:g}"
            )[0]
    for level, contour in reversed(drawn.items()):
        # Up the light-load side, since the lowest point is the one that a viewer wants to read.
        points = np.asarray(contour.get_xydata())
        place = points[round(np.argmin(points[:, 1]) * (0.3 + 3 * level))]
        label_on_line(page, contour, f"{level:.0%}", nearest=tuple(place))
    if page.lent:
        bar = page.figure.colorbar(colors, ax=ax)
    else:
        box = curves.plot_box(page.body)
        bar = page.figure.colorbar(
            colors, cax=page.axes(Box(box.right - 5, box.bottom, 1.1, box.height))
        )
    bar.set_label(_LABEL)
    bar.ax.spines[:].set_visible(False)
    curves.tidy_ticks(bar.ax.yaxis, percent=True)


def _to_nines(rho: Floats) -> Floats:
    return -np.log10(np.maximum(1 - rho, 1e-16))


def _from_nines(nines: Floats) -> Floats:
    return 1 - 10.0**-nines


def _draw_surface(
    page: Page, rho: Floats, servers: Floats, error: Floats, colors: ScalarMappable, nines: int
) -> Axes:
    low, high = np.log10(servers[[0, -1]])
    places, names = curves.decades(4, servers[-1], most=4)
    percents = np.arange(1, 6) * (5 if error.max() > 0.1 else 1 if error.max() < 0.05 else 2)
    percents = percents[percents < 100 * error.max()].tolist()
    scales = (
        Scale(r"$\rho$", (0, nines), *_nines_ticks(nines - 1, 3)),
        Scale("$m$", (low, high), np.log10(places).tolist(), names),
        Scale(
            "Error",
            (0, error.max()),
            [p / 100 for p in percents],
            [f"{p}%" for p in percents],
        ),
    )
    # Looking along the ridge shows both its flanks.
    azimuth = -90 - math.degrees(math.atan2(2.1 * (high - low) / nines, 1.7))
    space = open_3d(page, page.body, scales, (2.1, 1.7, 0.8 if page.wide else 1.4), 25, azimuth)
    x, y = np.meshgrid(_to_nines(rho), np.log10(servers))
    style = {"cmap": colors.cmap, "norm": colors.norm, "rasterized": True, "gid": "error"}
    space.plot_surface(
        x, y, error, rstride=1, cstride=1, linewidth=0, antialiased=False, zorder=1, **style
    )
    wire = {"color": page.colors.ink, "linewidth": 0.035 * page.em, "alpha": 0.35, "zorder": 2}
    space.plot_wireframe(x, y, error, rstride=10, cstride=0, **wire)
    line = _contour(rho, servers, error, _CONTOUR)
    if len(line):
        contour = {"color": page.colors.ink, "linewidth": 0.12 * page.em, "zorder": 3}
        space.plot(
            _to_nines(line[:, 0]), np.log10(line[:, 1]), _CONTOUR, gid="contour-0.1", **contour
        )
        if not page.lent:
            corner = Box(page.body.right - 9, page.body.top - 1.6, 9, 1.6)
            key_row(page, corner, [Entry(Line2D([], [], **contour), "10% contour")])
    return space
