"""The light-traffic series, and the pole that limits how far it reaches."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from numpy.polynomial.polynomial import polyval

from .. import queues, roots
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import LARGE, Chart, Dash, Depth, Plane, Tint, Weight, curves, shapes

# The highest powers of the partial sums, for up to 8 servers. They grow with m.
_ORDERS = (10, 25, 100)


def series(m: int = 5, *, fig: FigureBase | None = None, title: str | bool = True) -> FigureBase:
    """The disc that reaches the nearest pole, and partial sums that fly off at just its edge.

    Parameters
    ----------
    m
        Servers: a whole number from 3 to 64.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> series(4).get_suptitle()
    'A pole that no queue reaches stops the series'
    """
    m = checks.whole("m", m, 3, 64)
    zeros = roots.erlang_zeros(m)
    nearest = zeros[abs(zeros).argmin()]
    nearest, radius = complex(nearest.real, abs(nearest.imag)), float(abs(nearest))
    values = {"m": m, "rho": percent(radius, 0)}
    statement = say("A pole that no queue reaches stops the series", **values)
    if nearest.imag:
        statement = say("Poles that no queue reaches stop the series", **values)
    orders = [order * math.ceil(m / 8) for order in _ORDERS]
    caption = sentences(
        "The light-traffic series expands $R/S$, the time in service times, in powers of $ρ$.",
        "Its sums up to the powers {orders} leave the true curve at {rho}.",
        "The reason is on the floor, which is the complex plane of utilization, seen at a slant. "
        "The dots are the poles for {m} servers.",
        "The series converges in the disc that reaches the nearest pole.",
        orders=curves.listed(orders),
        **values,
    )
    with open_page(title, statement, caption, fig=fig) as page:
        colors, shade = page.colors, page.colors.tint(page.colors.erlang, Tint.SHADE)
        chart, plane = _open_panels(page, 2.2 * float(queues.stretch(m, radius)))
        stage = page.share_of(page.body.inset(1, 3.2, 3.5, 1.3))
        page.step("exact curve")
        page.steps.change(chart.ax, position=stage, xticks=np.linspace(0, 1, 6))
        exact = chart.time_curve(m, weight=Weight.BOLD)
        top, (rho, times) = chart.ax.get_ylim()[1], np.transpose(exact.get_xydata())
        leaves = complex(np.interp(top, times, rho), top)
        chart.write(leaves, say("Erlang"), 0.8j, bold=True, color=colors.erlang)
        page.step("partial sums")
        page.steps.change(chart.ax, position=stage, xticks=np.linspace(0, 1, 6))
        sums = [_draw_sum(chart, m, order, radius, order == orders[-1]) for order in orders]
        page.step("poles")
        plane.areas(
            shapes.circle_points()[None], "guide-floor", colors.tint(colors.guide, Tint.WASH)
        )
        plane.real_utilizations(color=colors.guide)
        plane.zeros(zeros, plane.dot_size(2 * m))
        page.step("disc")
        plane.ax.add_patch(Circle((0, 0), radius, fc=shade, lw=0, zorder=2, gid="disc"))
        rim = radius * shapes.circle_points()
        plane.line(rim, "circle-of-convergence", colors.erlang, Weight.THIN)
        chart.ax.axvspan(0, radius, fc=colors.tint(colors.erlang, Tint.WASH), lw=0, gid="converges")
        plane.line(np.array([0, nearest]), "radius", colors.muted, Weight.THIN, Dash.DOTTED)
        for pole in dict.fromkeys([nearest, nearest.conjugate()]):
            plane.marker(pole, "nearest-pole", colors.erlang, size=1.2)
        plane.dots(complex(radius), "limit", colors.ink, 0.3)
        # The far side of the floor shows through the wall.
        through: dict[str, Any] = {"transform": plane.ax.transData, "depth": Depth.GUIDE}
        chart.line(rim, "guide-rim", colors.erlang, Weight.HAIR, **through)
        chart.dots(
            zeros[zeros.imag > 0], "guide-zeros", colors.erlang, plane.dot_size(2 * m), **through
        )
        chart.dots(complex(radius), "guide-limit", colors.ink, 0.55, clip_on=False)
        chart.write(radius + 0j, values["rho"], 0.5 + 1j, scale=LARGE, bold=True, ha="left")
        beside = nearest - 0.6 * plane.per_em
        plane.label_at(beside, say("Nearest pole"), toward=-3 + 1j, width=5, color=colors.erlang)
        chart.label(sums[-1], say("Series"), 0.93, toward=-2)
    return page.figure


def _open_panels(page: FigurePage, top: float) -> tuple[Chart, Plane]:
    """The chart stands on the real axis of a plane that lies flat, and so looks less deep."""
    room, flat = page.body.inset(right=3.5, top=1.3), 0.27 if page.wide else 0.45
    unit = min(room.width / 2, 1.3 * room.height)
    box = Box(room.x, room.bottom, unit, room.height).inset(bottom=max(flat * unit, 3.2))
    chart = Chart.by_utilization(page, box.inset(left=-4, bottom=-4), curves.time_name(), digits=1)
    chart.ax.set_position(page.share_of(box))
    chart.ax.set(ylim=(0, top), xticks=[0, 1], yticks=range(1, math.ceil(top)), zorder=1)
    chart.ax.yaxis.set(ticks_position="right", label_position="right")
    chart.ax.xaxis.label.set_x(1)
    chart.ax.tick_params(axis="x", pad=0.25 * page.em, labelcolor=page.colors.ink)
    chart.ax.spines["left"].set_visible(False)
    chart.ax.spines["right"].set_visible(True)
    plane = Plane(page, room, (-1.05, 1.05, -1.05, 1.05), ticks=False)
    floor = Box(box.left, box.bottom, 0, 0).inset(*[-1.05 * unit, -1.05 * flat * unit] * 2)
    plane.ax.set(aspect="auto", position=page.share_of(floor))
    plane.keep_labels_in(page.body)
    return chart, plane


def partial_sum(m: int, order: int, rho: Floats, radius: float) -> Floats:
    """In powers of ρ over the radius, since the coefficients themselves outgrow a float."""
    unit = Fraction(radius).limit_denominator(1000)
    scaled = [float(c * unit**j) for j, c in enumerate(roots.stretch_series(m, order + 1))]
    return polyval(rho / float(unit), scaled)


def _draw_sum(chart: Chart, m: int, order: int, radius: float, longest: bool) -> Line2D:
    # A little further and the sum is a hundred million times too large.
    rho = np.linspace(0, min(radius * 1e8 ** (1 / order), 1), 1200)
    values = partial_sum(m, order, rho, radius)
    gone = np.flatnonzero((values < 0) | (values > chart.ax.get_ylim()[1]))
    kept = slice(gone[0] + 1 if len(gone) else None)
    look = (chart.colors.ink, Weight.LINE) if longest else (chart.colors.muted, Weight.THIN)
    return chart.line((rho[kept], values[kept]), f"sum-{order}", *look, depth=Depth.FRONT)
