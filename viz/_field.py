"""Erlang's zeros as electric charges, and their field."""

from itertools import pairwise

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection

from .. import roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing import open_page, say, sentences, stands_for
from .._drawing.marks import LARGE, Chart, Depth, Plane, Tint, Weight, curves, shapes, vertices

# About how many lines there are in all, and how finely the plane is sampled for them.
_LINES, _COLUMNS = 100, 800
# The lines fade towards the window's edge, in this many shades.
_SHADES = 16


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
    caption = sentences(
        "Erlang’s zeros for $m = {m}$ servers are equal positive charges, but for a negative one "
        "at 1, where the queue saturates.",
        "The field at a complex utilization $z$ is the conjugate of $R/S$, the time in the system "
        "in service times.",
        "Inside the Szegő curve it is nearly 1, so there is little wait.",
        "Outside, the field fans out",
        "The straight line is the real utilizations, from 0 to 1.",
        m=m,
    )
    statement = say("Inside the teardrop, the field is nearly uniform")
    with open_page(title, statement, caption, ax=ax) as page:
        colors, zeros, (room, side) = page.colors, roots.erlang_zeros(m), page.rooms(0.3)
        top = zeros.imag.max() + (0.19 if room.wide else 0.45)
        plane = Plane(page, room, (zeros.real.min() - 0.45, 1.34, -top, top))
        page.step("charges")
        sink = plane.dots(zeros[0], "opposite-charge", colors.ink, 1.1, depth=Depth.TOP)
        minus = {"marker": "_", "markeredgewidth": Weight.LINE * page.em, "depth": Depth.LABEL}
        plane.dots(zeros[0], "guide-minus", colors.background, 0.6, **minus)
        charges = plane.zeros(zeros[1:], 0.75 * plane.dot_size(m))
        page.step("field")
        lines = field_lines(zeros, plane.window, page.samples(_COLUMNS, plane.box.width, 4))
        whole = np.concatenate([np.append(line, np.nan) for line in lines])
        _draw_lines(plane, whole)
        _draw_heads(plane, m, lines)
        page.step("teardrop")
        _draw_teardrop(plane, whole)
        plate = colors.background
        plane.label_at(zeros[1], say("Erlang’s zeros"), charges, toward=3 + 1j, plate=plate)
        plane.label_at(1 + 0j, say("1: saturation"), sink, toward=3, plate=plate)
        if not page.user_axes:
            with page.supporting():
                chart = Chart.by_utilization(page, side, curves.time_name(), 1, ylim=(0, 4))
                chart.time_curve(m, name="real-stretch")
    return plane.ax


def field_lines(
    zeros: Complexes, window: shapes.Window, columns: int = _COLUMNS
) -> list[Complexes]:
    """The lines along which the argument of Z = Π(z − zₖ)/(1 − z) is constant, in even steps.

    R/S is Z′/(mZ), so these follow the field, and as many leave each charge.
    """
    left, right, _, top = window
    step = (right - left) / columns
    x, y = np.arange(left, right + step, step), np.arange(step / 2, top + step, step)
    z = x + 1j * y[:, None]
    constant = 1 / (1 - z)
    for zero in zeros[1:]:
        constant *= z - zero
    # An even function of the argument, so the lower half is the mirror of the upper.
    level = np.cos(max(round(_LINES / 2 / len(zeros)), 1) * np.angle(constant))
    contours = contour_generator(x, np.append(-y[::-1], y), np.vstack([level[::-1], level]))
    return [np.asarray(line) @ (1, 1j) for line in contours.lines(0)]


def _strength(z: Complexes, window: shapes.Window) -> Floats:
    """1 about the charges, falling to 0 on a rounded outline that touches the window."""
    left, right, _, top = window
    across, up = (2 * z.real - left - right) / (right - left), z.imag / top
    return np.clip((1 - (abs(across) ** 2.6 + abs(up) ** 2.6) ** (1 / 2.6)) / 0.3, 0, 1)


def _draw_lines(plane: Plane, whole: Complexes) -> None:
    """In pieces of one shade each."""
    shades = np.ceil(_SHADES * np.nan_to_num(_strength(whole, plane.window))).astype(int)
    pieces = [(a, b) for a, b in pairwise(np.flatnonzero(np.diff(shades, prepend=0))) if shades[a]]
    lines = LineCollection(
        [vertices(whole[a : b + 1]) for a, b in pieces],
        colors=[(plane.colors.erlang, 0.7 * shades[a] / _SHADES) for a, _ in pieces],
        capstyle="butt",
        linewidths=Weight.HAIR * plane.page.em,
        zorder=Depth.GUIDE,
        gid="field-lines",
    )
    stands_for(plane.ax.add_collection(lines, autolim=False), whole.real, whole.imag)


def _draw_heads(plane: Plane, m: int, lines: list[Complexes]) -> None:
    """Arrowheads where the lines cross an upright inside the teardrop."""
    crossings = np.hstack([line[1:][np.diff(line.real > 0.1)] for line in lines])
    places = crossings[abs(crossings.imag) < 0.34]
    headings = np.exp(-1j * np.angle(roots.complex_stretch(m, places)))
    length = min(0.65 * plane.per_em, 2.3 / m)
    heads = shapes.arrowheads(places + length / 2 * headings, headings, length)
    plane.areas(heads, "directions", plane.colors.erlang, Depth.CURVE)


def _draw_teardrop(plane: Plane, lines: Complexes) -> None:
    """The curve, and within it the lines again, in full colour."""
    colors, face = plane.colors, plane.colors.tint(plane.colors.erlang, Tint.WASH)
    teardrop = plane.area(shapes.szego_points(), "teardrop", face)
    near = np.where(shapes.in_window(lines, (-0.3, 1, -0.42, 0.42)), lines, np.nan)
    even = plane.line(near, "guide-even-lines", colors.erlang, Weight.THIN, depth=Depth.GUIDE)
    even.set_clip_path(teardrop)
    plane.real_utilizations()
    plane.dots(0j, "guide-origin", colors.ink, 0.4)
    plane.write(0.42 + 0.14j, r"$R/S \approx 1$", scale=LARGE, plate=face)
    plane.szego()
