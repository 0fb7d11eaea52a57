"""The light-traffic series, and the pole that limits how far it reaches."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PatchCollection
from matplotlib.colors import to_hex
from matplotlib.figure import FigureBase
from matplotlib.patches import Circle
from numpy.polynomial.polynomial import polyval

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import FigurePage, percent
from .._drawing.marks import LARGE, SMALL, Chart, Dash, Depth, Plane, Tint, Weight, curves, shapes
from .._drawing.marks.canvas import vertices

# The highest powers of the partial sums, for up to 8 servers. They grow with m.
_ORDERS = (10, 25, 100)
# How many shades the disc has.
_SHADES = 128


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
        "The fine lines are its sums, up to the power {order}. They follow the true curve, and "
        "burst from it at {rho}.",
        "The reason lies below, in the complex plane of utilization, where the dots are the poles "
        "for {m} servers. It is symmetric, and its upper half is shown.",
        "The series converges in the disc that reaches the nearest pole.",
        order=orders[-1],
        **values,
    )
    with open_page(title, statement, caption, fig=fig) as page:
        colors, top = page.colors, 2.2 * float(queues.stretch(m, radius))
        chart, plane = _open_panels(page, top, zeros)
        page.step("exact curve")
        _take_stage(chart)
        exact = chart.time_curve(m, weight=Weight.BOLD, depth=Depth.MARK)
        rho, times = np.transpose(exact.get_xydata())
        leaves = complex(np.interp(top, times, rho), top)
        chart.write(leaves, say("Erlang"), -0.8 + 0.8j, bold=True, ha="left", color=colors.erlang)
        page.step("partial sums")
        _take_stage(chart)
        _draw_sums(chart, m, orders, radius)
        chart.write(complex(radius, top), say("Series"), 0.4 + 0.8j, bold=True, ha="right")
        page.step("poles")
        plane.real_utilizations(color=colors.ink).set_clip_on(False)
        size = plane.dot_size(2 * m)
        plane.zeros(zeros, size, clip_on=False, markevery=zeros.imag >= 0)
        small: dict[str, Any] = {"scale": SMALL, "color": colors.muted}
        plane.write(0j, percent(0), -1.1j, **small)
        plane.write(1 + 0j, percent(1), 0.6 - 1.1j, **small)
        plane.write(0.5 + 0j, curves.utilization_name(), -2.7j, **small)
        page.step("disc")
        _draw_disc(plane, radius)
        wash = colors.tint(colors.erlang, Tint.WASH)
        chart.ax.axvspan(0, radius, fc=wash, lw=0, zorder=0, gid="converges")
        plane.line(np.array([0, nearest]), "radius", colors.ink, Weight.THIN, Dash.DOTTED)
        brightest = to_hex(colors.glow(colors.erlang)(1.0))
        for pole in dict.fromkeys([nearest, nearest.conjugate()]):
            plane.marker(pole, "nearest-pole", brightest, size=1.7 * size, clip_on=pole.imag < 0)
        rise = (chart.box.top - plane.box.bottom) * plane.per_em
        edge = radius + np.array([0, 1j * rise])
        plane.line(edge, "guide-edge", colors.ink, Weight.THIN, Dash.LONG, clip_on=False)
        plane.dots(complex(radius), "limit", colors.ink, 0.55, clip_on=False)
        plane.write(radius + 0j, values["rho"], -0.3 - 1.1j, scale=LARGE, bold=True)
        plane.solids.append(radius * shapes.circle_points())
        beside = nearest - 0.8 * plane.per_em
        name: dict[str, Any] = {"width": 5, "color": colors.erlang, "plate": colors.background}
        plane.label_at(beside, say("Nearest pole"), toward=-3 + 1j, **name)
    return page.figure


def _open_panels(page: FigurePage, top: float, zeros: Complexes) -> tuple[Chart, Plane]:
    """The chart stands above the upper half of the plane, and they have one scale across."""
    room = page.body.inset(left=4.5 if page.wide else 1, bottom=3.3, right=4, top=1.4)
    radius = abs(zeros).min()
    left, up = min(zeros.real.min(), -radius) - 0.05, max(radius, zeros.imag.max()) + 0.04
    unit = min(room.width / (1 - left), 0.56 * room.height / up)
    both = room.middle(unit * (up + 1.1))
    above, below = both.cut_bottom(unit * up)
    plane = Plane(page, below, (left, 1, 0, up), ticks=False)
    plane.keep_labels_in(page.body)
    box = above._replace(left=plane.box.right - unit, width=unit).inset(bottom=0.3)
    chart = Chart.by_utilization(page, box.inset(left=-4, bottom=-4), curves.time_name(), digits=1)
    chart.ax.set(position=page.share_of(box), ylim=(0, top), facecolor="none")
    chart.ax.set(xlabel="", xticks=[], yticks=range(math.ceil(top)))
    chart.ax.yaxis.set(ticks_position="right", label_position="right")
    chart.ax.spines["left"].set_visible(False)
    chart.ax.spines["right"].set_visible(True)
    chart.make_main()
    return chart, plane


def _take_stage(chart: Chart) -> None:
    """At this step it is a plain chart, and the only panel."""
    page = chart.page
    stage = page.share_of(page.body.inset(1, 3.2, 4, 1.4))
    ticks, name = np.linspace(0, 1, 6 if page.wide else 3), curves.utilization_name()
    page.steps.change(chart.ax, position=stage, xticks=ticks, xlabel=name)


def _draw_disc(plane: Plane, radius: float) -> None:
    """It glows towards its rim, where the series is ever slower to converge."""
    colors, shares = plane.colors, np.linspace(1, 0, _SHADES, endpoint=False)
    glow = colors.glow(colors.erlang)
    plane.ax.add_patch(Circle((0, 0), radius, fc=glow(0.7), lw=0, zorder=Depth.FILL, gid="disc"))
    discs = [Circle((0, 0), radius * share ** (1 / 9)) for share in shares]
    look: dict[str, Any] = {"linewidth": 0, "zorder": Depth.FILL, "gid": "guide-glow"}
    shades = PatchCollection(discs, facecolor=glow(0.07 + 0.63 * shares), **look)
    plane.ax.add_collection(shades, autolim=False)
    plane.line(radius * shapes.circle_points(), "circle-of-convergence", colors.erlang, Weight.THIN)


def _draw_sums(chart: Chart, m: int, named: list[int], radius: float) -> None:
    """A hundred or so, the longer the stronger. Three of them are layers."""
    # In powers of ρ over the radius, since the coefficients themselves outgrow a float.
    unit, longest = Fraction(radius).limit_denominator(1000), named[-1]
    scaled = [float(c * unit**j) for j, c in enumerate(roots.stretch_series(m, longest + 1))]
    (bottom, top), colors = chart.ax.get_ylim(), chart.colors

    def until_gone(order: int, rho: Floats, least: float) -> Complexes:
        values = polyval(rho / float(unit), scaled[: order + 1])
        gone = np.flatnonzero((values < least) | (values > top))
        return (rho + 1j * values)[: gone[0] + 1 if len(gone) else None]

    def reach(order: int) -> float:
        """A little further and the sum is a hundred million times too large."""
        return min(radius * 1e8 ** (1 / order), 1)

    def shade(order: int) -> str:
        return colors.tint(colors.ink, 0.5 + 0.5 * order / longest)

    orders = range(m, longest, max(longest // 100 - 1, 1) | 1)
    spans = [np.linspace(radius * 1e-3 ** (1 / order), reach(order), 300) for order in orders]
    sums = [vertices(until_gone(n, rho, bottom)) for n, rho in zip(orders, spans, strict=True)]
    look: dict[str, Any] = {"linewidth": Weight.HAIR * chart.page.em, "zorder": Depth.CURVE}
    fan = LineCollection(sums, colors=[*map(shade, orders)], gid="guide-sums", **look)
    chart.ax.add_collection(fan, autolim=False)
    for order in named:
        points = until_gone(order, np.linspace(0, reach(order), 1200), 0)
        chart.line(points, f"sum-{order}", shade(order), Weight.HAIR, depth=Depth.FRONT)
