"""The light-traffic series, and the pole that limits how far it reaches."""

import math
from fractions import Fraction
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.patches import Circle
from numpy.polynomial.polynomial import polyval

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_inside, key_row
from .._drawing.marks.labels import label_line, label_point, pill
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# The highest powers of the partial sums, for up to 8 servers. They grow with m.
_ORDERS = (10, 25, 100)
_TINT = 0.09


def series(m: int = 5, *, fig: FigureBase | None = None, title: str | bool = True) -> FigureBase:
    """The disc that reaches the nearest pole, beside partial sums that fly off at just that radius.

    Parameters
    ----------
    m
        Servers: a whole number from 3 to 64.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> series(4).get_suptitle()
    'For 4 servers, the series is stopped at 66% by a pole that no queue can reach'
    """
    m = checks.whole("m", m, 3, 64)
    zeros = roots.erlang_zeros(m)
    radius = float(abs(zeros).min())
    values = {"m": m, "rho": percent(radius, 0)}
    one = say(
        "For {m} servers, the series is stopped at {rho} by a pole that no queue can reach",
        **values,
    )
    two = say(
        "For {m} servers, the series is stopped at {rho} by poles that no queue can reach", **values
    )
    statement = two if zeros[abs(zeros).argmin()].imag else one
    with open_page(title, statement, fig=fig) as page:
        page.footnote(
            say(
                "The light-traffic series expands $R/S$ in powers of $ρ$. Poles are zeros of the "
                "denominator, and $z$ is complex utilization."
            )
        )
        body, strip = page.body.cut_bottom(0.4 if page.wide else 2.4)
        if body.height > 1.2 * body.width:
            first, second = body.rows(1, 1, gap=0.5)
        else:
            first, second = body.columns(1, 1.2, gap=2 if page.wide else 0.3)
        if body.height < 1.2 * body.width and not page.wide:
            first = first.fit(0.75)
        page.step("exact curve")
        chart = curves.chart(
            page,
            first,
            curves.utilization_name(),
            curves.stretch_name(),
            lines=1 if first.width > 22 else 2,
            left=2,
        )
        top = max(round(2.4 * float(queues.stretch(m, radius))), 3)
        chart.set(ylim=(0, top), yticks=range(top + 1))
        curves.utilization_axis(page, chart)
        chart.grid(False)
        rho = curves.loads(m)
        exact = curves.draw_model(
            page, chart, "erlang", rho, queues.stretch(m, rho), linewidth=0.3 * page.em
        )
        page.step("partial sums")
        key = _draw_sums(page, chart, m, radius)
        if page.wide:
            key_inside(
                page,
                chart,
                key,
                "center left" if top > 3 else "lower left" if radius > 0.45 else "lower right",
            )
        else:
            key_row(page, strip, key)
        page.step("poles")
        reach = max(zeros.imag.max(), radius) + 0.2
        window = (-radius - (0.5 if page.wide else 0.75), 1.12, -reach, reach)
        room = plane.plane_box(second.inset(top=2.15), window)
        if first.left < second.left:  # level with the chart, above and below
            level = page.box_of(chart)
            reach *= level.height / room.height
            window = (*window[:2], -reach, reach)
            room = room._replace(bottom=level.bottom, height=level.height)
        ax = plane.draw_plane(page, page.axes(room), window)
        name = {"color": page.colors.erlang, "va": "bottom", "width": room.width}
        page.text(room.left, room.top + 0.9, say("The {m} poles of $R(z)$", m=m), **name)
        plane.draw_dots(page, ax, zeros, plane.marker_size_on(page, ax, m))
        real = {"color": page.colors.erlang, "linewidth": 0.3 * page.em, "zorder": 3}
        plane.draw_path(ax, np.array([0, 1 + 0j]), "real-utilizations", **real)
        page.step("disc")
        _draw_disc(page, ax, chart, zeros, radius)
        _name_real_queues(page, ax, radius)
        label_line(page, exact, curves.model_name("erlang"), 0.7, toward=1 - 1j, width=4)
    return page.figure


def partial_sum(m: int, order: int, rho: Floats, radius: float) -> Floats:
    """In powers of ρ over the radius, since the coefficients themselves outgrow a float."""
    unit = Fraction(radius).limit_denominator(1000)
    scaled = [float(c * unit**j) for j, c in enumerate(roots.stretch_series(m, order + 1))]
    return polyval(rho / float(unit), scaled)


def _draw_sums(page: Page, ax: Axes, m: int, radius: float) -> list[Entry]:
    colors, key = page.colors, []
    looks = ((colors.muted, (0, (1, 1.1))), (colors.muted, (0, (3, 1.3))), (colors.ink, "-"))
    for order, (color, dashes) in zip(_ORDERS, looks, strict=True):
        order *= math.ceil(m / 8)
        # A little further and the sum is a hundred million times too large.
        rho = np.linspace(0, min(radius * 1e8 ** (1 / order), 1), 1200)
        values = partial_sum(m, order, rho, radius)
        gone = np.flatnonzero((values < 0) | (values > ax.get_ylim()[1]))
        kept = slice(gone[0] + 1 if len(gone) else None)
        look = {"color": color, "linestyle": dashes, "linewidth": 0.14 * page.em, "zorder": 3}
        (line,) = ax.plot(rho[kept], values[kept], gid=f"sum-{order}", marker="None", **look)
        key.append(Entry(line, say("Series to $ρ^{order}$", order=order)))
    return key


def _draw_disc(page: Page, ax: Axes, chart: Axes, zeros: Complexes, radius: float) -> None:
    """The disc, and in the same colours the utilizations that lie in it."""
    colors = page.colors
    face, edge = colors.tint(colors.erlang, _TINT), colors.tint(colors.erlang, 0.7)
    ax.add_patch(Circle((0, 0), radius, facecolor=face, linewidth=0, zorder=0.5, gid="disc"))
    rim = {"color": edge, "linewidth": 0.09 * page.em, "zorder": 1}
    plane.draw_path(ax, radius * plane.circle_points(), "circle-of-convergence", **rim)
    chart.axvspan(0, radius, facecolor=face, linewidth=0, zorder=0, gid="converges")

    nearest = zeros[abs(zeros).argmin()]
    nearest = complex(nearest.real, abs(nearest.imag))
    look = {"color": colors.ink, "linewidth": 0.12 * page.em}
    reach = plane.draw_path(ax, np.array([0, nearest]), "radius", **look)
    for pole in dict.fromkeys([nearest, nearest.conjugate()]):
        plane.draw_marker(page, ax, pole, "nearest-pole", colors.ink, markersize=1.1 * page.em)
    bar = {"marker": "|", "markeredgecolor": colors.ink, "markeredgewidth": 0.18 * page.em}
    plane.draw_marker(page, ax, radius, "limit", colors.ink, markersize=1.2 * page.em, **bar)
    words = say("Converges below {rho}", rho=percent(radius, 0))
    style: dict[str, Any] = {"ha": "center", "va": "center", "fontweight": "bold"}
    style["color"] = colors.ink
    if (room := radius * page.size_of(chart)[0] - 0.6) > 4.5:
        page.fit(
            chart.text(radius / 2, 0.83 * chart.get_ylim()[1], words, **style), min(room, 8), 3
        )
    if (across := 1.4 * radius / page.data_per_em(ax)) > 8:
        style["bbox"] = pill(page, face)
        inside = ax.text(0, -0.5 * radius, say("The series converges in this disc"), **style)
        page.fit(inside, min(across, 10), 3)
    look = {"toward": -3, "width": 4.2, "fontweight": "bold"}
    words = say("Nearest pair") if nearest.imag else say("Nearest pole")
    label_point(page, ax, (nearest.real, nearest.imag), words, **look)
    side = 1 - 1j if radius > 0.5 else 1 + 1j  # away from the segment's name
    label_point(page, ax, (radius, 0), percent(radius, 0), toward=side, fontweight="bold")
    label_line(page, reach, f"{radius:.2f}", toward=3j, fontweight="bold")


def _name_real_queues(page: Page, ax: Axes, radius: float) -> None:
    """By their segment: beyond the disc if there is room, to show that they go on there."""
    within = (1 - radius) / page.data_per_em(ax) < 4.4 and radius > 0.7
    above = radius > 0.5
    scale = 1 if page.wide else SMALL
    clear = page.place(ax, radius) + (2.5 if page.wide else 2 * SMALL)
    beyond = max(page.place(ax, 0.52 + radius / 2), clear, key=np.real)
    at = (page.place(ax, 0.5 * radius) if within else beyond) + (0.6j if above else -0.5j)
    look = {"color": page.colors.erlang, "ha": "center", "va": "bottom" if above else "top"}
    words = say("real queues, 0–100%") if page.wide else say("real queues")
    page.text(at.real, at.imag, words, scale, width=4.5 if page.wide else 3.2, lines=3, **look)
