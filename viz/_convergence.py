"""The zeros for growing m, and how fast they reach the Szegő curve."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.ticker import NullLocator

from .. import roots
from .._common import limits
from .._common.types import Complexes
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, equals, significant
from .._drawing.marks import LARGE, Chart, Depth, Plane, Tint, Weight, curves, shapes
from .._drawing.marks.chart import decade_ticks

# The farthest zero is the one next to the corner, or close to it when m is small.
_NEAR_CORNER = 32


def convergence(
    m: float | Sequence[float] = (4, 16, 64, 256),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
) -> FigureBase:
    """The zeros for growing m closing in on the Szegő curve, and how far they still are from it.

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
    candidates = _candidates(family[-1])
    gaps = roots.szego_distance(candidates)
    farthest, far = complex(candidates[gaps.argmax()]), significant(gaps.max(), 2)
    caption = sentences(
        "The dots are zeros of the exact formula’s denominator; $z$ is complex utilization.",
        "The shade is the gap to the Szegő curve for $m = {m}$ servers: {far} at its widest, which "
        "shrinks like 1/√$m$, and {near} at the far left, which shrinks like (ln $m$)/$m$.",
        m=family[-1],
        far=far,
        near=significant(gaps[-1], 2),
    )
    statement = say("The zeros close in, most slowly near the corner")
    with open_page(title, statement, caption, fig=fig) as page:
        (room, side), outer = page.rooms(0.42), np.hstack([*map(_candidates, family)])
        top = max(outer.imag.max(), 0.45) + 0.08
        plane = Plane(page, room, (outer.real.min() - 0.25, 1.25, -top, top))
        plane.origin_and_one()
        curve, lines = plane.szego(Weight.LINE), {}
        curve.set_zorder(Depth.TOP if family[-1] > 500 else Depth.CURVE)  # their band would hide it
        for servers, color in zip(family, page.colors.family(len(family)), strict=True):
            page.step(f"m = {servers:.12g}")
            zeros = shapes.thinned(roots.erlang_zeros(servers), 4096 // len(family))
            size = plane.dot_size(2 * servers)
            lines[servers] = plane.dots(zeros, f"zeros-{servers:.12g}", color, size)
            plane.join(zeros, color)
        page.step("farthest zero")
        ring = plane.rings(farthest, "farthest-zero", page.colors.ink, 0.6, depth=Depth.TOP)
        plane.label_at(farthest, equals("m", family[-1]), ring, toward=2 + 2j)
        page.step("distances")
        points = roots.szego_curve()
        shade, zeros = (
            page.colors.tint(page.colors.erlang, Tint.SHADE),
            lines[family[-1]].get_xydata(),
        )
        plane.area(
            np.concatenate([np.dot(zeros, (1, 1j)), [1], points[::-1], [1]]), "guide-gap", shade
        )
        foot = complex(points[abs(points - farthest).argmin()])
        gap = plane.line(np.array([farthest, foot]), "guide-gap", page.colors.ink, depth=Depth.TOP)
        plane.label_at(foot, far, gap, toward=-2 - 2j, scale=LARGE)
        plane.label(curve, say("Szegő curve"), 0.72, toward=2j, minor=True)
        # The others are too close together to name.
        for servers in [each for each in family[:-1] if each <= 64][:3]:
            words = equals("m", servers) if servers == family[0] else f"{servers:,.12g}"
            plane.label(lines[servers], words, 1, toward=2 - 1j, minor=True)
        with page.supporting():
            _draw_distances(page, side, family)
    return page.figure


def _candidates(m: float) -> Complexes:
    """The zeros next to the corner, and last the leftmost."""
    zeros = roots.erlang_zeros(m)
    return zeros[[*np.minimum(np.arange(1, _NEAR_CORNER), len(zeros) // 2), len(zeros) // 2]]


def _draw_distances(page: FigurePage, room: Box, family: list[float]) -> None:
    largest, colors = max(family[-1], 1e5), page.colors
    servers = np.union1d(2 * np.round(np.geomspace(4, largest, 28) / 2), family)
    distances = roots.szego_distance([_candidates(m) for m in servers])
    farthest, leftmost = distances.max(axis=1), distances[:, -1]
    view = {"xlim": (2.5, largest * 1.3), "ylim": (leftmost[-1] / 3, 1.3)}
    chart = Chart(page, room, curves.servers_name(), say("Distance"), 4)
    chart.ax.set(xscale="log", yscale="log", **view)
    decade_ticks(chart.ax.xaxis, 3, largest, 6)
    chart.ax.yaxis.set_minor_locator(NullLocator())
    far = chart.line((servers, farthest), "farthest", colors.ink)
    near = chart.line((servers, leftmost), "leftmost", colors.muted, Weight.THIN)
    for m, color in zip(family, colors.family(len(family)), strict=True):
        both = m + 1j * np.append(farthest[servers == m], leftmost[servers == m])
        chart.dots(both, f"distances-{m:.12g}", color, 0.6)
    chart.label(far, say("Farthest"), 0.75, toward=1 + 1j)
    chart.label(near, say("Leftmost"), 0.65, toward=-1 - 1j)
