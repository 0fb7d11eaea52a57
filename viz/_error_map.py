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
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.layout import FigurePage, percent, rounded_up
from .._drawing.marks import Chart, Dash, Depth, Panel, Weight, curves
from .._drawing.marks.chart import decades, from_nines, nines_ticks, tidy_ticks, to_nines
from .._drawing.marks.strokes import DOT
from .._drawing.marks.surface import Scale, Space

_CONTOUR = 0.10
_LESSER_CONTOURS = (0.01, 0.05)
# The fewest whole servers at which the error passes 10%.
_FIRST = 15
# The points across and up: of the map, and of the surface.
_MESH = {False: (481, 280), True: (161, 100)}
# On a poster, the pixels between them. The error is smooth, and the map's colours are blended.
_CELL = {False: 8, True: 16}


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
        statement = say("Up to {m} servers, morphing is within {error}", m=m, error=size)
    caption = sentences(
        "The colour is how far morphing’s time is below Erlang’s, for each utilization $ρ$ and "
        "number of servers $m$.",
        "With {m} servers it is at worst {error} too low, at {rho} utilization.",
        m=marked,
        error=size,
        rho=percent(rho, 0),
    )
    with open_page(title, statement, [*caption, curves.nines_in_words()], ax=ax) as page:
        (across, up), every = _MESH[bool(surface)], _CELL[bool(surface)]
        across = page.samples(across, page.body.width, every)
        up = page.samples(up, min(page.body[2:]), every)
        # The ridge runs along 1 − ρ = 1.8/m, so an axis of nines keeps it straight.
        loads = from_nines(np.linspace(0, math.log10(m) + 0.9, across))
        # The error is 0 at m = 2, and slow to compute just above it.
        servers = np.append(2, np.geomspace(2.16, m, up))
        grid = _Grid(loads, servers, queues.morphing_error(servers[:, None], loads))
        colors = ScalarMappable(Normalize(0, float(queues.worst_error(m).error)), page.colors.heat)
        draw = _draw_surface if surface else _draw_density
        panel = draw(page, grid, colors, complex(rho, marked))
        words = say("{m} servers: {shortfall}", m=marked, shortfall=size) if surface else size
        look = {"toward": -2 + 2j if surface else 2 + 2j, "plate": page.colors.background}
        panel.state(panel.read(rho, marked), words, **look)
    return panel.ax


def _draw_density(page: FigurePage, grid: _Grid, colors: ScalarMappable, mark: complex) -> Panel:
    (rho, servers, error), ink = grid, page.colors.ink
    room = page.body.inset(right=4.5) if page.has_scales else page.body
    chart = Chart.by_utilization(
        page, room, curves.servers_name(), 3, (0, rho[-1]), True, yscale="log"
    )
    ax = chart.ax
    if page.has_scales:
        tidy_ticks(chart.color_scale(colors, chart.box.beside(0.9, gap=1.2)).yaxis, as_percent=True)
    ticks = dict(zip(*decades(servers[0], servers[-1]), strict=True))
    if servers[-1] >= _FIRST:
        apart = (servers[-1] / servers[0]) ** (1.3 / chart.box.height)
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
            weight = Weight.LINE if level == _CONTOUR else Weight.HAIR
            line = chart.line(tuple(points.T), f"contour-{level:g}", ink, weight)
            # Up the heavy side, which leaves the lowest point and the way to it clear.
            high_up = points[(points[:, 1].argmin() + 5 * len(points)) // 6]
            chart.label_on(line, percent(level), complex(*high_up))
    page.step("marked point")
    chart.line(np.array([1j * mark.imag, mark]), "guide-servers", ink, Weight.THIN, Dash.DOTTED)
    chart.marker(mark, "marked-point", ink)
    return chart


def _on_surface(rho: Any, m: Any) -> tuple[Any, Any, Any]:
    return to_nines(rho), np.log10(m), queues.morphing_error(m, rho)


def _open_space(page: FigurePage, grid: _Grid) -> Space:
    rho, servers, error = grid
    (low, high), nines = np.log10(servers[[0, -1]]), float(to_nines(rho[-1]))
    places, names = decades(4, servers[-1], most=3)
    loads, percents = nines_ticks(0, nines - 0.3, page.body.width / 2)
    errors = MaxNLocator(3, steps=[1, 2, 5, 10]).tick_values(0, error.max())
    errors = [tick for tick in errors if 0 < tick < error.max()]
    across = Scale(curves.utilization_name(), (0, nines), to_nines(loads).tolist(), percents)
    back = Scale(curves.servers_name(), (low, high), np.log10(places).tolist(), names)
    up = Scale(say("Error"), (0, error.max()), errors, [percent(tick) for tick in errors])
    shape = (2.9, 1.5, 0.8) if page.body.wide else (2.1, 1.5, 1.4)
    readings = [0, rho[-1]], [servers[0], servers[-1]]
    space = Space(page, (across, back, up), shape, (27, -104), _on_surface, readings)
    if not page.user_axes:
        space.fill(page.body.inset(4.6, 2.9, 1.2, 1.2))
        space.write_scales()
    return space


def _draw_surface(page: FigurePage, grid: _Grid, colors: ScalarMappable, mark: complex) -> Panel:
    (rho, servers, error), space, ink = grid, _open_space(page, grid), page.colors.ink
    page.step("error")
    # The slopes are those of the block as it is drawn.
    light = LightSource(250, 55).hillshade(
        error / error.max(), 0.75, 2.3 / len(rho), 1.5 / len(servers)
    )
    faces = colors.to_rgba(error)
    faces[..., :3] *= 0.8 + 0.2 * light[..., None]
    look = {"rasterized": True, "gid": "error", "shade": False, "zorder": Depth.GUIDE}
    look |= {"rstride": 1, "cstride": 1, "linewidth": Weight.HAIR * page.em, "facecolors": faces}
    mesh = *np.meshgrid(to_nines(rho), np.log10(servers)), error
    space.space.plot_surface(*mesh, **look)
    space.solids.append(space.seen(*mesh)[::4, ::4].ravel())
    if len(points := grid.contour(_CONTOUR)):
        page.step("contours")
        path = to_nines(points[:, 0]), np.log10(points[:, 1]), _CONTOUR
        stands_for(space.curve(*path, "contour-0.1", ink), *points.T)
        on_line = space.seen(*path)[-1 - len(points) // 5]
        space.write(on_line, percent(_CONTOUR), plate=page.colors.background)
    page.step("marked point")
    dot = space.curve(*_on_surface([mark.real], [mark.imag]), "marked-point", ink)
    dot.set(marker="o", markersize=DOT * page.em, markeredgecolor=page.colors.background)
    stands_for(dot, mark.real, mark.imag)
    return space
