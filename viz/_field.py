"""Erlang's zeros as electric charges, and their field."""

from itertools import pairwise
from typing import Any

import numpy as np
from contourpy import contour_generator
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent
from .._drawing.marks import chain, curves, plane
from .._drawing.marks.key import Entry, key_below, key_row
from .._drawing.marks.labels import pill
from .._drawing.output.layers import stands_for
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# About how many lines there are in all, and how finely the plane is sampled for them.
_LINES, _COLUMNS = 100, 800
# The lines fade towards the window's edge, in this many shades.
_SHADES = 16
# In ems: the chart under the plane, and the room for its ticks.
_CHART, _TICKS = 4.6, 2.1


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
    statement = say("Inside the teardrop the field is nearly uniform, so there is little wait")
    with open_page(title, statement, ax=ax) as page:
        colors, zeros = page.colors, roots.erlang_zeros(m)
        top = zeros.imag.max() + (0.7 if page.body.height > 1.3 * page.body.width else 0.19)
        window = (zeros.real.min() - 0.45, 1.34, -top, top)
        box, below = _rooms_on(page, window)
        ax = _open_plane(page, box, window)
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
        whole = np.concatenate([np.append(line, np.nan) for line in lines])
        _draw_lines(page, ax, whole, window)
        _draw_heads(page, ax, zeros, lines)
        page.step("teardrop")
        key.append(Entry(_draw_teardrop(page, ax, whole), say("Szegő curve")))
        if not page.lent:
            _draw_real_line(page, ax, m)
        if page.lent or below:
            # A row has no room for details.
            words = say("Positive charges: Erlang’s zeros, $m = {m}$", m=m)
            key[0] = key[0]._replace(name=words)
        if page.lent:
            key_below(page, ax, key)
        elif below:
            key_row(page, below, key)
        else:
            _write_margins(page, ax, key, zeros)
    return ax


def _symbols() -> str:
    return say(
        "The field at a complex utilization $z$ is the conjugate of $R/S$, "
        "the time in the system in service times."
    )


def _rooms_on(page: Page, window: plane.Window) -> tuple[Box, Box | None]:
    """For the plane; and for a key below it, unless the margins are wide enough for words."""
    if page.body.width > 50 and page.wide:
        room = page.body.inset(8.5, _CHART + _TICKS - 0.4, 10.5, -0.4)
        return room.fit(plane.aspect_of(window)), None
    page.footnote(_symbols())
    room, key = page.body.cut_bottom(3.2)
    box = room.inset(bottom=_CHART + _TICKS).fit(plane.aspect_of(window))
    return box, key._replace(bottom=box.bottom - _CHART - _TICKS - key.height)


def _open_plane(page: Page, box: Box, window: plane.Window) -> Axes:
    """Our own has no scales, since the chart below it gives one."""
    ax = plane.draw_plane(page, page.axes(box), window, "z" if page.lent else None)
    for rule in [*ax.lines]:  # they would pass for field lines
        rule.remove()
    if not page.lent:
        ax.set(xticks=[], yticks=[], frame_on=False)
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


def _strength(z: Complexes, window: plane.Window) -> Floats:
    """1 about the charges, falling to 0 on a rounded outline that touches the window."""
    left, right, _, top = window
    across, up = (2 * z.real - left - right) / (right - left), z.imag / top
    return np.clip((1 - (abs(across) ** 2.6 + abs(up) ** 2.6) ** (1 / 2.6)) / 0.3, 0, 1)


def _draw_lines(page: Page, ax: Axes, whole: Complexes, window: plane.Window) -> None:
    """In pieces of one shade each."""
    shades = np.ceil(_SHADES * np.nan_to_num(_strength(whole, window))).astype(int)
    starts = np.flatnonzero(np.diff(shades, prepend=0))
    pieces = [(a, b) for a, b in pairwise(starts) if shades[a]]
    strongest = 0.95 if page.colors.dark else 0.75
    lines = LineCollection(
        [plane.vertices(whole[a : b + 1]) for a, b in pieces],
        colors=[(page.colors.erlang, strongest * shades[a] / _SHADES) for a, _ in pieces],
        capstyle="butt",
        linewidths=0.07 * page.em,
        zorder=1,
        gid="field-lines",
    )
    stands_for(ax.add_collection(lines, autolim=False), whole.real, whole.imag)


def _draw_heads(page: Page, ax: Axes, zeros: Complexes, lines: list[Complexes]) -> None:
    """Arrowheads where the lines cross an upright inside the teardrop, and an arc outside it."""
    m, reach = len(zeros), 0.36 - zeros.real.min()
    inside = np.concatenate([line[1:][np.diff(line.real > 0.1)] for line in lines])
    outside: Complexes = np.concatenate(
        [line[1:][np.diff(abs(line - 0.2) > reach)] for line in lines]
    )
    outside = outside[(outside.imag > 0) & (outside.real < -0.15)]
    outside = outside[np.argsort(np.angle(outside))][:: 3 if m < 64 else 5]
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
    face = colors.tint(colors.erlang, 0.08)
    teardrop = Polygon(inside, facecolor=face, linewidth=0, zorder=0.5, gid="teardrop")
    ax.add_patch(teardrop)
    bold = {"color": colors.erlang, "linewidth": 0.09 * page.em, "zorder": 1.2}
    near = np.where(plane.in_window(lines, (-0.3, 1, -0.42, 0.42)), lines, np.nan)
    plane.draw_path(ax, near, "guide-even-lines", **bold).set_clip_path(teardrop)
    real = {"color": colors.ink, "linewidth": 0.13 * page.em, "zorder": 3}
    plane.draw_path(ax, np.array([0, 1 + 0j]), "real-utilizations", **real)
    plane.draw_dots(page, ax, np.array([0j]), 0.35, color=colors.ink, name="guide-origin")
    look: dict[str, Any] = {"ha": "center", "va": "center", "zorder": 7, "color": colors.ink}
    look["bbox"] = pill(page, face)
    ax.text(0.4, 0.23, r"$R/S \approx 1$", fontsize=page.font_size, **look)
    name = ax.text(0.4, 0, say("real utilizations"), fontsize=page.small, **look)
    page.fit(name, 0.3 * page.size_of(ax)[0], 2)
    return plane.draw_szego(page, ax, 0.14)


def _draw_real_line(page: Page, above: Axes, m: int) -> None:
    """What the field comes to where a queue can be, straight below those points."""
    colors, (zero, one) = page.colors, page.place(above, np.array([0, 1]))
    box = Box(zero.real, page.box_of(above).bottom - _CHART, (one - zero).real, _CHART)
    ax = page.axes(box, xlim=(0, 1), ylim=(0, 3.3), yticks=[1, 3])
    ax.set_xticks([0, 0.5, 1], [percent(rho) for rho in (0, 0.5, 1)])
    guide = {"color": colors.guide, "linewidth": 0.07 * page.em, "linestyle": (0, (3, 3))}
    feet = np.array([0, 1]) - 1j * page.data_per_em(above) * (zero.imag - box.bottom)
    drops = plane.joined(np.array([0, 1 + 0j]), feet)
    plane.draw_path(above, drops, "guide-drops", clip_on=False, zorder=1.1, **guide)
    rho = curves.loads(m)
    stretch = queues.stretch(m, rho)
    ax.patch.set_visible(False)
    face = colors.tint(colors.erlang, 0.08)
    ax.fill_between(rho, stretch, facecolor=face, linewidth=0, gid="guide-under")
    ax.plot(rho, stretch, color=colors.erlang, linewidth=0.22 * page.em, gid="real-stretch")
    look: dict[str, Any] = {"ha": "center", "va": "bottom", "fontweight": "bold"}
    words = ax.text(0.38, 1.25, say("almost no wait"), color=page.ink_for(colors.erlang), **look)
    page.fit(words, 0.66 * box.width)
    look = {"ha": "right", "va": "center", "fontweight": "bold", "lines": 3}
    width = min(box.left - page.body.left - 2, 8)
    page.text(box.left - 2, box.y, say("The field’s strength is $R/S$"), width=width, **look)
    look = {"ha": "right", "width": width, "color": colors.muted}
    page.text(box.left - 2, box.bottom - 1.25, curves.utilization_name(), SMALL, **look)


def _write_margins(page: Page, ax: Axes, key: list[Entry], zeros: Complexes) -> None:
    """Each part is named beside it, where the lines have faded."""
    colors, body, (charges, sink, curve) = page.colors, page.body, key
    # Far enough round that its leader crosses the field lines, and is not taken for one.
    dot = zeros[np.argmin(abs(np.angle(zeros, deg=True) - 86))]
    left = body._replace(width=page.place(ax, -0.34).real - body.left)
    box = page.box_of(ax)
    right = Box(box.right, 0, body.right - box.right, box.y - 1.6)
    on_curve = complex(roots.szego_map_inverse(np.exp(0.03j)))
    for entry, room, point in (
        (charges, left, dot),
        (sink, right, 1),
        (curve, right._replace(height=box.y + 6), on_curve),
    ):
        column, color = Column(page, room), entry.like.get_color()
        words = [column.text(entry.name, 1.1, color=color, fontweight="bold", lines=2)]
        words += [column.note(entry.detail)] if entry.detail else []
        at, end = page.place(ax, point), complex(room.left - 0.3, room.top - 0.7)
        if entry is charges:
            end = complex(page.box_of(words[0]).right + 0.3, end.imag)
        leader = np.array([at + 0.4 * (entry is not curve) * (end - at) / abs(end - at), end])
        look = {"color": colors.ink, "linewidth": 0.07 * page.em, "zorder": 5}
        look |= {"transform": page.transform, "clip_on": False, "scalex": False, "scaley": False}
        page.builder.tie(entry.like, plane.draw_path(ax, leader, "guide-leader", **look), *words)
    page.step("field")
    column = Column(page, Box(body.left, 0, box.left - body.left, box.y + 1.8))
    column.text(say("Outside, the field fans out"), color=colors.muted, lines=3)
    column.text(r"$R/S \approx 1/z$", color=colors.muted)
    look = {"width": right.width, "lines": 6, "color": colors.muted, "va": "bottom"}
    page.text(right.left, body.bottom + 0.4, _symbols(), SMALL, **look)
    x, terms = body.left, chain.terms_written(len(zeros), "erlang", colors, "z")
    for part, color in [("$R/S =$", colors.ink), *terms]:
        term = page.text(x, box.bottom + 0.7, part, 0.95, color=color, va="baseline")
        x = page.box_of(term).right + 0.25
