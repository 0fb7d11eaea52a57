"""The surface |R(z)|, cut along the real axis to show the hockey stick."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import LightSource, to_rgb
from mpl_toolkits.mplot3d.art3d import Poly3DCollection

from .. import queues, roots
from .._common import checks
from .._common.types import Floats
from .._drawing.layout.page import Page, open_page
from .._drawing.marks import curves
from .._drawing.marks.labels import pill, remark
from .._drawing.marks.surface import Scale, open_3d, projected
from .._drawing.output.layers import stands_for
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

_LEFT, _RIGHT, _BACK, _CEILING = -1.25, 1.35, 1.25, 5.0
# With more, the poles are too thin for the mesh.
_MOST_SERVERS = 16
_MESH = (420, 200)


def landscape(
    m: int = 5, *, ax: Axes | None = None, title: str | bool = True, model: str = "erlang"
) -> Axes:
    """The surface of the modulus of R(z), cut along the real axis to show the hockey stick.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    ax
        Axes of your own, made with ``projection="3d"``.
    title
        As for `zeros`.
    model
        erlang or morphing.

    Examples
    --------
    >>> landscape(3, model="morphing").name
    '3d'
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    model = checks.choice("model", model, ("erlang", "morphing"))
    with open_page(title, say("The hockey stick is the flank of a pole"), ax=ax) as page:
        page.footnote(
            say(
                "{model}, $m = {m}$ servers. $R/S$ is the time in the system, in service times, "
                "and $z$ the utilization made complex. The near half of the plane is cut away, and "
                "the infinite peaks are cut off.",
                model=curves.model_name(model),
                m=m,
            )
        )
        scales = (
            Scale(say("Re {z}", z="$z$"), (_LEFT, _RIGHT), [-1, 0, 1], ["−1", "0", "1"]),
            Scale(say("Im {z}", z="$z$"), (0, _BACK), [0.5, 1], ["0.5", "1"]),
            Scale("$|R|/S$", (0, _CEILING), [1, 3, 5], ["1", "3", "5"]),
        )
        height, elevation = (0.8, 20) if page.wide else (1.6, 26)
        space = open_3d(
            page,
            page.body.inset(top=-0.4 if page.wide else 0.6),
            scales,
            (2.6, 1.25, height),
            elevation,
            azimuth=-83,
        )
        space.grid(False)
        page.step("hockey stick")
        _draw_hockey_stick(page, space, m, model)
        page.step("real axis")
        _draw_cut(page, space, m, model)
        page.step("surface")
        _draw_surface(page, space, m, model)
        if not page.lent:
            page.step("poles")
            _point_out_poles(page, space, m, model)
    return space


def _mesh_lines(low: float, high: float, poles: Floats, lines: int) -> Floats:
    """Mesh lines that crowd round the poles, where the surface is steep."""
    fine = np.linspace(low, high, 2001)
    density = 1 + (3 / (1 + ((fine[:, None] - poles) / 0.05) ** 2)).max(axis=1)
    share = np.cumsum(density)
    return np.interp(np.linspace(share[0], share[-1], lines), share, fine)


def _draw_surface(page: Page, space: Any, m: int, model: str) -> None:
    poles = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    x, y = np.meshgrid(
        _mesh_lines(_LEFT, _RIGHT, poles.real, _MESH[0]),
        _mesh_lines(0, _BACK, poles.imag, _MESH[1]),
    )
    height = np.minimum(abs(roots.complex_stretch(m, x + 1j * y, model)), _CEILING)
    points = np.stack([x, y, height], axis=-1)
    corners = [points[:-1, :-1], points[:-1, 1:], points[1:, 1:], points[1:, :-1]]
    facets = np.stack(corners, axis=2).reshape(-1, 4, 3)

    as_drawn = facets * (1, 1, 0.23)
    normals = np.cross(as_drawn[:, 2] - as_drawn[:, 0], as_drawn[:, 3] - as_drawn[:, 1])
    normals /= np.linalg.norm(normals, axis=1, keepdims=True)
    light = np.clip(normals @ LightSource(azdeg=235, altdeg=50).direction, 0, 1)[:, None]
    rise = np.sqrt(facets[..., 2].mean(axis=1, keepdims=True) / _CEILING)
    low = np.array(to_rgb(page.colors.tint(page.colors.guide, 0.35 if page.colors.dark else 0.1)))
    high = np.array(to_rgb(page.colors.tint(getattr(page.colors, model), 0.9)))
    colors = (low + rise * (high - low)) * (0.66 + 0.34 * light)
    style = {"antialiased": True, "linewidths": 0.03 * page.em, "rasterized": True, "zorder": 1}
    surface = Poly3DCollection(facets, facecolors=colors, edgecolors=colors, gid="surface", **style)
    space.add_collection3d(surface, autolim=False)


def _draw_cut(page: Page, space: Any, m: int, model: str) -> None:
    x = np.linspace(_LEFT, _RIGHT, 4001)
    height = np.minimum(abs(roots.complex_stretch(m, x, model)), _CEILING)
    outline = np.column_stack([[_LEFT, *x, _RIGHT], np.zeros(len(x) + 2), [0, *height, 0]])
    face = page.colors.tint(page.colors.guide, 0.16)
    space.add_collection3d(Poly3DCollection([outline], facecolors=face, linewidths=0, zorder=2))
    edge = {"color": page.colors.muted, "linewidth": 0.07 * page.em}
    stands_for(space.plot(x, 0 * x, height, gid="cut", zorder=4, **edge)[0], x, height)


def _draw_hockey_stick(page: Page, space: Any, m: int, model: str) -> None:
    rho = np.linspace(0, 1, 4000, endpoint=False)
    stretch = queues.stretch(m, rho, model)
    rho, stretch = rho[stretch <= _CEILING], stretch[stretch <= _CEILING]
    under = np.column_stack([[0, *rho, 1, 1], np.zeros(len(rho) + 3), [0, *stretch, _CEILING, 0]])
    shade = page.colors.tint(page.colors.model(model), 0.25)
    space.add_collection3d(Poly3DCollection([under], facecolors=shade, linewidths=0, zorder=3))
    stick = {"color": page.colors.ink, "linewidth": 0.28 * page.em, "zorder": 5}
    stands_for(space.plot(rho, 0 * rho, stretch, gid="hockey-stick", **stick)[0], rho, stretch)
    if not page.lent:
        knee = np.searchsorted(stretch, 1.25)
        at = projected(space, (rho[knee], 0, stretch[knee]))
        words = say("The hockey stick")
        remark(page, space, at, words, -3.2 + 3j, 11, clear=0.2, bbox=pill(page))
        start, end = (page.place(space, complex(*projected(space, (x, 0, 0.45)))) for x in (0, 1))
        along = {"rotation": np.degrees(np.angle(end - start)), "ha": "center", "va": "center"}
        middle, words = (start + end) / 2, say("real utilizations")
        page.text(middle.real, middle.imag, words, SMALL, width=0.9 * abs(end - start), **along)


def _point_out_poles(page: Page, space: Any, m: int, model: str) -> None:
    at = projected(space, (1, 0, _CEILING))
    remark(page, space, at, say("The pole at 1"), -1 + (4j if page.wide else 2.6j), 9, clear=0.3)
    if m > 1:
        poles = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
        pole = poles[1]
        at = projected(space, (pole.real, pole.imag, _CEILING))
        words = say("The other poles: zeros of the denominator")
        side = page.place(space, complex(*at)).real - page.body.left > 14
        shift = -3 + 1.6j if side else 3 + 1.6j
        remark(
            page,
            space,
            at,
            words,
            shift + 1.2j * (not page.wide),
            12,
            ha="right" if side else "left",
            color=page.colors.model(model),
            clear=0.3,
        )
