"""The light-traffic series, and the pole that limits how far it reaches."""

import math
from fractions import Fraction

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
from .._drawing.marks.chart import chart_box

# The highest powers of the partial sums, for up to 8 servers. They grow with m.
_ORDERS = (10, 25, 100)


def series(m: int = 5, *, fig: FigureBase | None = None, title: str | bool = True) -> FigureBase:
    """The disc that reaches the nearest pole, over partial sums that fly off at just that radius.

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
        "The light-traffic series expands $R/S$ in powers of $ρ$. Poles are zeros of the "
        "denominator, and $z$ is complex utilization.",
        "Above is the upper half of the plane, for {m} servers: the series converges in the disc, "
        "which reaches the nearest pole.",
        "Below, its sums up to the powers {orders} leave the true curve at just that radius, "
        "{rho}.",
        "$R/S$ is the time in the system, in service times.",
        orders=curves.listed(orders),
        **values,
    )
    with open_page(title, statement, caption, fig=fig) as page:
        colors, wash = page.colors, page.colors.tint(page.colors.erlang, Tint.WASH)
        window = (-radius - 0.1, 1, 0, max(zeros.imag.max(), radius) + 0.07)
        chart, plane = _open_panels(page, window, radius)
        top = 2.05 * float(queues.stretch(m, radius))
        chart.ax.set(ylim=(0.45, top), yticks=range(1, math.ceil(top - 0.1)))
        stage = page.share_of(chart_box(page.body, digits=1))
        page.step("exact curve")
        page.steps.change(chart.ax, position=stage)
        exact = chart.time_curve(m, weight=Weight.BOLD)
        page.step("partial sums")
        page.steps.change(chart.ax, position=stage)
        sums = [_draw_sum(chart, m, order, radius, order == orders[-1]) for order in orders]
        page.step("poles")
        plane.line(np.array([window[0], 1]), "guide-axis", colors.guide, Weight.THIN, clip_on=False)
        plane.real_utilizations(color=colors.erlang).set_clip_on(False)
        plane.zeros(zeros, plane.dot_size(m), clip_on=False, markevery=zeros.imag >= 0)
        page.step("disc")
        plane.ax.add_patch(Circle((0, 0), radius, facecolor=wash, linewidth=0, gid="disc"))
        rim = radius * shapes.circle_points()
        plane.line(rim, "circle-of-convergence", colors.erlang, Weight.THIN)
        chart.ax.axvspan(0, radius, facecolor=wash, linewidth=0, zorder=Depth.FILL, gid="converges")
        # It widens from the real utilizations in the disc to the same ones on the chart.
        corners = chart.on_page(np.array([0, radius]) + 1j * top) - plane.on_page(0)
        plane.area(np.append([radius, 0], corners * plane.per_em), "guide-fan", wash).set_clip_on(
            False
        )
        drop = radius + 1j * plane.per_em * np.array([0, chart.box.bottom - plane.box.bottom])
        plane.line(drop, "guide-limit", colors.muted, Weight.THIN, Dash.DOTTED, clip_on=False)
        plane.line(np.array([0, nearest]), "radius", colors.muted, Weight.THIN, Dash.DOTTED)
        for pole in dict.fromkeys([nearest, nearest.conjugate()]):
            plane.marker(pole, "nearest-pole", colors.erlang, size=1.3, clip_on=pole.imag < 0)
        limit = plane.dots(complex(radius), "limit", colors.ink, 0.55, clip_on=False)
        plane.label_at(complex(radius), values["rho"], limit, toward=2 + 2j, scale=LARGE)
        plane.label_at(
            nearest - 0.6 * plane.per_em,
            say("Nearest pole"),
            toward=-3,
            width=5,
            color=colors.erlang,
        )
        level, (rho, times) = 0.7 * top, np.transpose(exact.get_xydata())
        chart.label_at(
            complex(np.interp(level, times, rho), level), say("Erlang"), exact, toward=3 - 1j
        )
        chart.label(sums[-1], say("Series"), 0.93, toward=-2)
    return page.figure


def _open_panels(page: FigurePage, window: shapes.Window, radius: float) -> tuple[Chart, Plane]:
    """The chart is under the half plane. The rim of the disc is straight over its utilization."""
    above, below = page.body.rows(1, 1.12, gap=0.9)
    chart = Chart.by_utilization(page, below, curves.time_name(), digits=1)
    (left, _, _, top), rim = window, chart.on_page(radius).real
    unit = min(above.height / top, (rim - above.left - 5) / (radius - left), chart.box.width)
    half = Box(rim + unit * (left - radius), above.bottom, unit * (1 - left), unit * top)
    plane = Plane(page, half, window, ticks=False)
    plane.keep_labels_in(page.body.inset(bottom=below.height))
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
