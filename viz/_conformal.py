"""The plane of w beside the plane of z: Lambert W bends the circle into the Szegő curve."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .. import roots
from .._common import checks
from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.marks import chain, plane, polar
from .._drawing.marks.key import Entry, key_row
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# In ems: the room for a plane's heading, and to the right of its corner for the angle.
_HEADING, _ANGLE = 2.9, 3.2


def conformal(
    m: int = 32, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """The unit disc and the teardrop side by side, with Erlang's zeros in each.

    Parameters
    ----------
    m
        Servers: a whole number from 8 to 256.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(conformal(64))
    ['disc', 'teardrop', 'Erlang’s zeros', 'corner']
    """
    m = checks.whole("m", m, 8, 256)
    with open_page(title, say("Lambert W bends the circle into the teardrop"), fig=fig) as page:
        body, strip = page.body.cut_bottom(2.2 if page.wide else 3.4)
        first, between, second = _rooms(body)
        grid, stalks = polar.Grid.for_servers(m), polar.stalks(m)
        carried = roots.szego_map_inverse(stalks)
        page.step("disc")
        disc = _open_plane(page, first, stalks, say("The unit disc, in the plane of $w$"))
        _, rings = _draw_grid(page, disc, grid, stalks[:, 0], "unit-circle")
        page.step("teardrop")
        name = say("Its image: $z$ is complex utilization")
        teardrop = _open_plane(page, second, carried, name)
        rim, _ = _draw_grid(page, teardrop, grid.bent(1), carried[:, 0], "szego-curve")
        if page.size_of(teardrop)[0] > 21:
            _name_the_real_line(page, teardrop)
        _draw_maps(page, between)
        page.step("Erlang’s zeros")
        _draw_zeros(page, disc, first, stalks, say("Here Erlang’s zeros are nearly regular"))
        dots = _draw_zeros(
            page, teardrop, second, carried, say("Here they surround the Szegő curve")
        )
        if roomy := between.height > 2.5 * between.width:
            look = {"ha": "center", "va": "bottom", "width": between.width + 2, "lines": 3}
            words = say("A stalk joins each zero to its root of unity.")
            page.text(
                between.x, between.bottom + 0.4, words, SMALL, color=page.colors.muted, **look
            )
        page.step("corner")
        _mark_angle(page, disc, 180)
        _mark_angle(page, teardrop, 90)
        if roomy:
            look = {"ha": "right", "va": "bottom", "width": 0.42 * second.width, "lines": 3}
            words = say("Angles are kept, except at $w = z = 1$")
            page.text(second.right, second.bottom + 0.2, words, fontweight="bold", **look)
        key = [
            Entry(rings, say("Roots of unity, and their images")),
            Entry(rim, say("Circle, and Szegő curve")),
            Entry(dots, plane.erlang_zeros_name(m)),
        ]
        key_row(page, strip.inset(top=0.7), key)
    return page.figure


def _rooms(body: Box) -> list[Box]:
    """For the first plane, the maps, and the second plane."""
    if body.width > 1.6 * body.height:
        return body.columns(21.3, 8.2, 25.5, gap=0.6)
    if body.height > 1.2 * body.width:
        return body.rows(9, 2.2, 8, gap=0.3)
    planes, maps = body.cut_bottom(6)
    first, second = planes.columns(1, 1, gap=0.5)
    return [first, maps, second]


def _open_plane(page: Page, room: Box, points: Complexes, name: str) -> Axes:
    """As large as holds the points, under its name."""
    look = {"ha": "center", "width": room.width, "fontweight": "bold"}
    page.text(room.x, room.top - 0.7, name, 1.1 if page.wide else 1, **look)
    room = room.inset(top=_HEADING)
    left, top = points.real.min(), points.imag.max()
    inner = room.inset(0.6, 0.6, 0.6, 0.6)
    scale = min(inner.height / (2 * top), (inner.width - _ANGLE) / (1 - left))
    right = max(points.real.max(), 1 + _ANGLE / scale)
    scale = min(scale, inner.width / (right - left))
    across, up = room.width / scale / 2, room.height / scale / 2
    middle = (left + right) / 2
    ax = page.axes(room, xlim=(middle - across, middle + across), ylim=(-up, up), aspect="equal")
    ax.set(xticks=[], yticks=[])
    ax.spines[:].set_visible(False)
    return ax


def _draw_grid(
    page: Page, ax: Axes, grid: polar.Grid, unity: Complexes, name: str
) -> tuple[Line2D, Line2D]:
    """Returns the rim, and the rings on it."""
    colors = page.colors
    inside = plane.vertices(grid.rim)
    ax.add_patch(Polygon(inside, facecolor=polar.ground(colors), linewidth=0, gid="inside"))
    for cells, color in grid.tiles(colors):
        corners = list(plane.vertices(cells))
        ax.add_collection(PolyCollection(corners, facecolor=color, linewidth=0, gid="tiles"))
    fine = {"color": polar.line_color(colors), "linewidth": 0.03 * page.em}
    plane.draw_path(ax, grid.lines, "grid", **fine)
    edge = {"color": colors.szego, "linewidth": 0.14 * page.em, "solid_joinstyle": "miter"}
    rim = plane.draw_path(ax, grid.rim, name, **edge)
    real = {"color": colors.ink, "linewidth": 0.16 * page.em, "zorder": 3}
    plane.draw_path(ax, np.array([0, 1 + 0j]), "real-utilizations", **real)
    plane.draw_dots(page, ax, np.zeros(1, complex), 0.45, color=colors.ink, name="guide-origin")
    size = 0.72 * _dot_size(len(unity))
    rings = plane.draw_rings(page, ax, unity, size, markerfacecolor=colors.background)
    if len(unity) > 64:  # so many would hide the curve
        rim.set_zorder(rings.get_zorder() + 0.1)
    return rim, rings


def _name_the_real_line(page: Page, ax: Axes) -> None:
    """Near the corner, where the cells are large enough to write in."""
    at, width = page.place(ax, 0.68), 0.36 / page.data_per_em(ax)
    for words, shift in ((say("utilization"), 0.85), (say("0 to 100%"), -0.95)):
        page.text(at.real, at.imag + shift, words, SMALL, ha="center", width=width)


def _dot_size(m: int) -> float:
    return plane.marker_size(m, 9)


def _draw_zeros(page: Page, ax: Axes, room: Box, stalks: Complexes, words: str) -> Line2D:
    page.text(
        room.x, room.top - 2.2, words, color=page.colors.erlang, ha="center", width=room.width
    )
    color, zeros = page.colors.tint(page.colors.erlang, 0.5), stalks[:, -1]
    look = {"color": color, "linewidth": 0.06 * page.em, "zorder": 1.5}
    plane.draw_path(ax, plane.gapped(stalks), "partners", **look)

    return plane.draw_dots(page, ax, zeros, _dot_size(len(zeros)))


def _draw_maps(page: Page, room: Box) -> None:
    """An arrow each way, with its formula."""
    upright = room.width > 2 * room.height
    cells = room.columns(1, 1) if upright else room.fit(room.width / 13).rows(1, 1)
    stacked = upright and page.body.height > 1.1 * page.body.width
    for cell, name, formula, way in (
        (cells[0], say("Lambert W"), r"$z = -W_0(-w/e)$", 1),
        (cells[1], say("and back"), r"$w = z\,e^{1-z}$", -1),
    ):
        color = page.colors.ink if way > 0 else page.colors.muted
        x = cell.x + 1.2 * stacked
        look = {"ha": "center", "color": color, "width": min(cell.width - 1, 10)}
        apart = 0.8 if stacked else 1.4
        page.text(x, cell.y + apart, name, fontweight="bold" if way > 0 else "normal", **look)
        page.text(x, cell.y - apart, formula, **look)
        middle = complex(cell.x - 5 * stacked, cell.y)
        reach = way * (-1.6j if stacked else 3.2)
        (shape,) = chain.outlines(np.array([middle - reach]), np.array([middle + reach]), 0.2)
        corners = plane.vertices(shape)
        page.figure.add_artist(Polygon(corners, facecolor=color, lw=0, transform=page.transform))


def _mark_angle(page: Page, ax: Axes, degrees: int) -> None:
    """The angle between the tangents to the rim at 1, filled in."""
    half, colors = np.radians(degrees / 2), page.colors
    turns = -np.exp(1j * np.linspace(-half, half, 41))
    arc = 1.4 * np.array([turns[0], -np.sqrt(2), turns[-1]]) if degrees == 90 else 0.95 * turns
    arc = 1 + 0j + page.data_per_em(ax) * arc
    face = {"facecolor": colors.tint(colors.ink, 0.3), "linewidth": 0, "zorder": 2.5}
    ax.add_patch(Polygon(plane.vertices(np.append(arc, 1)), gid="guide-angle", **face))
    look = {"color": colors.ink, "linewidth": 0.08 * page.em, "zorder": 3.5}
    plane.draw_path(ax, np.array([arc[0], 1, arc[-1]]), "tangents", **look)
    plane.draw_path(ax, arc, "guide-angle", **look)
    at = page.place(ax, 1)
    page.text(at.real + 0.7, at.imag + 0.1, f"{degrees}°", 1.15, fontweight="bold")
