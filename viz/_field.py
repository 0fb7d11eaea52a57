"""Erlang's zeros as electric charges, and their field."""

from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.collections import PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes
from .._drawing import curves, plane
from .._drawing.box import Box
from .._drawing.column import Column
from .._drawing.key import Entry, key_below, key_row
from .._drawing.labels import pill
from .._drawing.page import Page, open_page
from .._drawing.words import say

# About how many lines there are in all, and how finely the plane is sampled for them.
_LINES, _COLUMNS = 100, 800


def field(m: int = 48, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """The zeros as electric charges: their field runs even inside the teardrop, and then fans out.

    Parameters
    ----------
    m
        Servers: a whole number from 16 to 96.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(field(24))
    ['charges', 'field', 'teardrop']
    """
    m = checks.whole("m", m, 16, 96)
    statement = say("The teardrop’s field is nearly uniform: little wait until near saturation")
    with open_page(title, statement, ax=ax) as page:
        page.footnote(
            say(
                "$R/S$ is the time in the system, in service times, and $z$ complex utilization. "
                "The field is the conjugate of $R(z)/S$."
            )
        )
        page.body = page.body.inset(bottom=0.4)  # two axes' names stand right above the footnote
        # As tall as fills the page, with the key beside it or below it.
        width = 0.59 * page.body.width - 2.7 if page.wide else 30.7
        height = page.body.height - (3.2 if page.wide else 7)
        top = float(np.clip(1.06 * height / width, 0.8, 1.5))
        window = (-0.82, 1.3, -top, top)
        box, side = plane.split_for_side(page, window, below=3.4)
        ax = plane.draw_plane(page, page.axes(box), window)
        for rule in [*ax.lines]:  # they would pass for field lines
            rule.remove()
        colors, zeros = page.colors, roots.erlang_zeros(m)
        page.step("charges")
        size = 0.72 * plane.marker_size_on(page, ax, m)
        look = {"name": "opposite-charge", "color": colors.ink, "zorder": 6}
        sink = plane.draw_dots(page, ax, zeros[:1], 1.05, **look)
        minus = {"color": colors.background, "marker": "_", "markeredgewidth": 0.12 * page.em}
        plane.draw_dots(page, ax, zeros[:1], 0.55, name="guide-minus", zorder=7, **minus)
        key = [
            Entry(
                plane.draw_dots(page, ax, zeros[1:], size),
                say("{count} equal positive charges", count=m - 1),
                plane.erlang_zeros_name(m),
            ),
            Entry(sink, say("One negative charge"), say("at saturation, $z = 1$")),
        ]
        page.step("field")
        lines = field_lines(zeros, window)
        look = {"linewidth": 0.065 * page.em, "zorder": 1}
        whole = np.concatenate([np.append(line, np.nan) for line in lines])
        plane.draw_path(ax, whole, "field-lines", color=colors.tint(colors.erlang, 0.62), **look)
        _draw_heads(page, ax, m, lines)
        page.step("teardrop")
        key.append(Entry(_draw_teardrop(page, ax, whole), say("Szegő curve")))
        _write_side(page, ax, side, key, m)
    return ax


def field_lines(zeros: Complexes, window: plane.Window) -> list[Complexes]:
    """The lines along which the argument of Z = Π(z − zₖ)/(1 − z) is constant, in even steps.

    R/S is Z′/(mZ), so these follow the field, and as many leave each charge.
    """
    left, right, _, top = window
    step = (right - left) / _COLUMNS
    x, y = np.arange(left, right + step, step), np.arange(step / 2, top + step, step)
    z = x + 1j * y[:, None]
    constant = 1 / (1 - z)
    for zero in zeros[1:]:
        constant *= z - zero
    # An even function of the argument, so the lower half is the mirror of the upper.
    level = np.cos(max(round(_LINES / 2 / len(zeros)), 1) * np.angle(constant))
    contours = contour_generator(x, np.append(-y[::-1], y), np.vstack([level[::-1], level]))
    return [np.asarray(line) @ (1, 1j) for line in contours.lines(0)]


def _draw_heads(page: Page, ax: Axes, m: int, lines: list[Complexes]) -> None:
    """Arrowheads where the lines cross an upright inside the teardrop, and a circle outside it."""
    inside = np.concatenate([line[1:][np.diff(line.real > 0.02)] for line in lines])
    outside: Complexes = np.concatenate(
        [line[1:][np.diff(abs(line - 0.14) > 0.75)] for line in lines]
    )
    outside = outside[(outside.imag > 0) & (outside.real < 0.7)]
    outside = outside[np.argsort(np.angle(outside))][:: 2 if m < 64 else 4]
    places = np.concatenate([inside[abs(np.imag(inside)) < 0.34], outside, outside.conj()])
    heading = np.exp(-1j * np.angle(roots.complex_stretch(m, places)))
    size = min(0.5 * page.data_per_em(ax), 0.026, 1.9 / m)
    heads = places[:, None] + size * heading[:, None] * np.array([0.6, -0.6 + 0.45j, -0.6 - 0.45j])
    corners = list(plane.vertices(heads))
    look = {"facecolor": page.colors.erlang, "linewidth": 0, "zorder": 1.5, "gid": "directions"}
    ax.add_collection(PolyCollection(corners, **look), autolim=False)


def _draw_teardrop(page: Page, ax: Axes, lines: Complexes) -> Line2D:
    """The curve, and within it the lines again, in full colour."""
    colors, curve = page.colors, plane.szego_points()
    inside = plane.vertices(curve)
    face = colors.tint(colors.szego, 0.07)
    teardrop = Polygon(inside, facecolor=face, linewidth=0, zorder=0.5, gid="teardrop")
    ax.add_patch(teardrop)
    bold = {"color": colors.erlang, "linewidth": 0.07 * page.em, "zorder": 1.2}
    near = np.where(plane.in_window(lines, (-0.3, 1, -0.42, 0.42)), lines, np.nan)
    plane.draw_path(ax, near, "guide-even-lines", **bold).set_clip_path(teardrop)
    look: dict[str, Any] = {
        "ha": "center",
        "va": "center",
        "bbox": pill(page),
        "zorder": 7,
        "color": colors.ink,
    }
    look["fontsize"] = page.font_size * np.clip(page.size_of(ax)[0] / 25, 1, 1.25)
    real = {"color": colors.ink, "linewidth": 0.22 * page.em, "zorder": 3}
    plane.draw_path(ax, np.array([0, 1 + 0j]), "real-utilizations", **real)
    within: dict[str, Any] = look | {"bbox": pill(page) | {"facecolor": face}}
    ax.text(0.36, 0.13, r"$R/S \approx 1$", **within)
    name = ax.text(0.4, -0.1, say("real utilizations"), **within)
    name.set_fontsize(page.small)
    page.fit(name, 0.36 * page.size_of(ax)[0], 2)
    ax.text(-0.57, 0.69, r"$R/S \approx 1/z$", **look)
    return plane.draw_szego(page, ax, 0.12)


def _write_side(page: Page, ax: Axes, room: Box, key: list[Entry], m: int) -> None:
    if page.lent:
        key_below(page, ax, key)
    elif not page.wide:
        key_row(page, room, key)
    else:
        column = Column(page, room.inset(top=0.1))
        for entry in key:
            column.entry(entry)
        page.step("teardrop")
        _draw_real_line(page, column.room.inset(top=1.2), m)


def _draw_real_line(page: Page, room: Box, m: int) -> None:
    """What the field comes to where a queue can be: 1, until the corner."""
    room, name = room.inset(bottom=max(room.height - 18, 0)), say("The field’s strength is $R/S$")
    ax = curves.chart(page, room, say("On the real utilizations"), name, left=1.4)
    ax.yaxis.label.set_fontweight("bold")
    page.fit(ax.yaxis.label, room.width)
    ax.set(xlim=(0, 1), ylim=(0, 3), yticks=[0, 1, 2, 3], xticks=[0, 0.5, 1])
    rho = curves.loads(m)
    look = {"color": page.colors.ink, "linewidth": 0.22 * page.em, "gid": "real-stretch"}
    ax.plot(rho, queues.stretch(m, rho), **look)
    ax.set_xticklabels(["0", "0.5", "1"])
    words = ax.text(0.4, 1.15, say("almost no wait"), ha="center", va="bottom", fontweight="bold")
    page.fit(words, 0.6 * room.width)
