"""The morphing error over utilization and servers."""

import math
from typing import Any, NamedTuple

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.colors import LightSource, Normalize
from matplotlib.ticker import MaxNLocator, NullLocator

from .. import queues
from .._common import checks, limits
from .._common.types import Floats
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, rounded_up
from .._drawing.marks import curves, plane
from .._drawing.marks.labels import label_on_line, pill, point_out, remark
from .._drawing.marks.surface import Scale, open_3d, projected
from .._drawing.output.layers import stands_for
from .._drawing.theme.words import say

_CONTOUR = 0.10
_LESSER_CONTOURS = (0.01, 0.05)
# The fewest whole servers at which the error passes 10%.
_FIRST = 15
# The points across and up: of the map, and of the surface.
_MESH = {False: (481, 280), True: (161, 100)}


class _Grid(NamedTuple):
    rho: Floats
    servers: Floats
    error: Floats

    def contour(self, level: float) -> Floats:
        """Its points (ρ, m): one arc from light traffic to heavy, or none."""
        arcs: Any = contour_generator(*self).lines(level)
        arc = max(arcs, key=len, default=np.empty((0, 2)))
        return arc[::-1] if len(arc) and arc[0, 0] > arc[-1, 0] else arc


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
    marked = min(m, _FIRST)
    error, rho = map(float, queues.worst_error(marked))
    size = percent(rounded_up(error), 1)
    statement = say("The morphing error first passes 10% at 15 servers")
    if m < _FIRST:
        statement = say("Up to {m} servers, morphing is at most {error} too low", m=m, error=size)
    with open_page(title, statement, ax=ax) as page:
        # The ridge runs along 1 − ρ = 1.8/m, so an axis of nines keeps it straight.
        loads = curves.from_nines(np.linspace(0, math.log10(m) + 0.9, _MESH[bool(surface)][0]))
        # The error is 0 at m = 2, and slow to compute just above it.
        servers = np.append(2, np.geomspace(2.16, m, _MESH[bool(surface)][1]))
        grid = _Grid(loads, servers, queues.morphing_error(servers[:, None], loads))
        colors = ScalarMappable(Normalize(0, float(queues.worst_error(m).error)), page.colors.heat)
        words = say("{error} too low at {rho} utilization", error=size, rho=percent(rho, 0))
        if surface:  # which has no guide to the number of servers
            words = say("{m} servers: {shortfall}", m=marked, shortfall=words)
        draw = _draw_surface if surface else _draw_density
        return draw(page, grid, colors, (rho, marked, error), words)


def _draw_density(
    page: Page, grid: _Grid, colors: ScalarMappable, mark: tuple[float, float, float], words: str
) -> Axes:
    rho, servers, error = grid
    ax = curves.chart(
        page, page.body.inset(right=6.4), curves.utilization_name(), curves.servers_name()
    )
    ax.grid(False)
    if page.lent:
        bar = page.figure.colorbar(colors, ax=ax)
    else:
        box = page.box_of(ax)
        bar = page.figure.colorbar(
            colors, cax=page.axes(box._replace(left=box.right + 1.2, width=0.9))
        )
    bar.set_label(curves.error_name())
    page.fit(bar.ax.yaxis.label, 0.8 * page.size_of(ax)[1], 2)
    bar.ax.spines[:].set_visible(False)
    curves.tidy_ticks(bar.ax.yaxis, as_percent=True)
    ax.set_yscale("log")
    curves.utilization_axis(page, ax, 0, rho[-1], nines=True)
    ticks = dict(zip(*curves.decades(servers[0], servers[-1]), strict=True))
    if servers[-1] >= _FIRST:
        apart = (servers[-1] / servers[0]) ** (1.3 / page.size_of(ax)[1])
        ticks = {m: name for m, name in ticks.items() if not 1 / apart < m / _FIRST < apart}
        ticks[_FIRST] = f"{_FIRST}"
    ax.set_yticks(list(ticks), list(ticks.values()))
    ax.yaxis.set_minor_locator(NullLocator())
    page.step("error")
    style = {"cmap": colors.cmap, "norm": colors.norm, "rasterized": True, "gid": "error"}
    ax.pcolormesh(rho, servers, error, shading="gouraud", **style)
    ax.set(xlim=(0, rho[-1]), ylim=(servers[0], servers[-1]))
    page.step("contours")
    for level in (_CONTOUR, *_LESSER_CONTOURS):
        if len(points := grid.contour(level)):
            look = {
                "color": page.colors.ink,
                "linewidth": (0.16 if level == _CONTOUR else 0.045) * page.em,
            }
            (line,) = ax.plot(*points.T, gid=f"contour-{level:g}", **look)
            # Up the heavy side, which leaves the lowest point and the way to it clear.
            lowest = int(np.argmin(points[:, 1]))
            label_on_line(
                page, line, percent(level), tuple(points[(lowest + 5 * len(points)) // 6])
            )
    page.step("marked point")
    level = {"color": page.colors.ink, "linewidth": 0.08 * page.em, "linestyle": (0, (3, 3))}
    ax.plot([0, mark[0]], [mark[1]] * 2, gid="guide-servers", **level)
    plane.draw_marker(page, ax, complex(*mark[:2]), "marked-point", page.colors.ink)
    point_out(page, ax, mark[:2], words, toward=-2j, width=9, bbox=pill(page), covers=True)
    return ax


def _draw_surface(
    page: Page, grid: _Grid, colors: ScalarMappable, mark: tuple[float, float, float], words: str
) -> Axes:
    rho, servers, error = grid
    page.footnote(curves.error_name())
    (low, high), nines = np.log10(servers[[0, -1]]), float(curves.to_nines(rho[-1]))
    places, names = curves.decades(4, servers[-1], most=4)
    loads, percents = curves.nines_ticks(0, nines - 0.3, 22 if page.wide else 17)
    errors = MaxNLocator(4, steps=[1, 2, 5, 10]).tick_values(0, error.max())
    errors = [tick for tick in errors if 0 < tick < error.max()]
    scales = (
        Scale(curves.utilization_name(), (0, nines), curves.to_nines(loads).tolist(), percents),
        Scale(curves.servers_name(), (low, high), np.log10(places).tolist(), names),
        Scale(say("Error"), (0, error.max()), errors, [percent(tick) for tick in errors]),
    )
    space = open_3d(
        page, page.body, scales, (2.9, 1.5, 0.8) if page.wide else (2.1, 1.5, 1.4), 27, -104
    )
    x, y = np.meshgrid(curves.to_nines(rho), np.log10(servers))
    page.step("error")
    slopes = {
        "dx": 2.3 / error.shape[1],
        "dy": 1.5 / error.shape[0],
        "vert_exag": 0.75 / error.max(),
    }
    light = LightSource(azdeg=250, altdeg=55).hillshade(error, **slopes)[..., None]
    faces = colors.to_rgba(error)
    faces[..., :3] *= 0.8 + 0.2 * light
    style = {
        "rasterized": True,
        "gid": "error",
        "shade": False,
        "zorder": 1,
        "linewidth": 0.03 * page.em,
    }
    space.plot_surface(x, y, error, rstride=1, cstride=1, facecolors=faces, **style)
    if len(points := grid.contour(_CONTOUR)):
        page.step("contours")
        look = {
            "color": page.colors.ink,
            "linewidth": 0.14 * page.em,
            "zorder": 3,
            "gid": "contour-0.1",
        }
        (line,) = space.plot(
            curves.to_nines(points[:, 0]), np.log10(points[:, 1]), _CONTOUR, **look
        )
        stands_for(line, *points.T)
        rho_end, servers_end = points[-1 - len(points) // 5]
        on_line = (float(curves.to_nines(rho_end)), math.log10(servers_end), _CONTOUR)
        name = {"ha": "center", "va": "center", "color": page.colors.ink, "bbox": pill(page)}
        space.text(*on_line, percent(_CONTOUR), fontsize=page.small, zorder=5, **name)
    page.step("marked point")
    point = (float(curves.to_nines(mark[0])), math.log10(mark[1]), mark[2])
    rim = {"markeredgecolor": page.colors.background, "markeredgewidth": 0.1 * page.em, "zorder": 4}
    (dot,) = space.plot(
        *point, "o", color=page.colors.ink, markersize=0.8 * page.em, gid="marked-point", **rim
    )
    stands_for(dot, *mark[:2])
    if not page.lent:
        remark(
            page,
            space,
            projected(space, point),
            words,
            (-9 + 3.5j if page.wide else -5 + 7j) if mark[1] == _FIRST else 6 - 5j,
            10,
            bbox=pill(page),
        )
    return space
