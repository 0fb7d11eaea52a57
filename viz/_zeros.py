"""Erlang's zeros and the roots of unity, against the unit circle and the Szegő curve."""

import math
import warnings
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import Circle

from .. import roots
from .._common import checks, limits
from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import width_of
from .._drawing.marks import plane
from .._drawing.marks.key import Entry, key_below, key_row
from .._drawing.marks.labels import label_line, point_out, remark
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# From here the dots begin to merge, and the side panel magnifies the corner.
_CROWDED = 100
# From here the teardrop is the picture's point.
_CLOSING_IN = 32
# More lines to partners than this would fill the disc.
_MOST_PARTNERS = 512
# Floats cannot place a tick or a zero in a window much narrower than this.
_NARROWEST, _WIDEST, _MOST_ELONGATED = 1e-9, 1e3, 10


class _Layers(NamedTuple):
    erlang: bool
    morphing: bool
    circle: bool
    szego: bool
    partners: bool


def zeros(
    m: float = 8,
    *,
    ax: Axes | None = None,
    title: str | bool = True,
    erlang: bool = True,
    morphing: bool = True,
    circle: bool = True,
    szego: bool = True,
    partners: bool = False,
    window: Sequence[float] | None = None,
) -> Axes:
    """Erlang's zeros and the roots of unity, against the unit circle and the Szegő curve.

    Parameters
    ----------
    m
        Servers, from 1 to 10,000,000. Need not be whole.
    ax
        Axes of your own to draw into. By default a new figure is made.
    title
        Plain text, True for the figure's own statement, or False for none.
    erlang
        Show Erlang's zeros.
    morphing
        Show the roots of unity.
    circle
        Show the unit circle.
    szego
        Show the Szegő curve.
    partners
        Join each of Erlang's zeros to its root of unity.
    window
        The part of the plane to show, as x0, x1, y0, y1. By default the unit disc.

    Examples
    --------
    >>> zeros(256, partners=True).get_xlabel()
    'Re $z$'
    """
    m = checks.real("m", m, 1, limits.SERVERS)
    view = None if window is None else _checked(window)
    shown = _Layers(erlang, morphing, circle, szego, partners)
    with open_page(title, _statement(m, shown, view), ax=ax) as page:
        if not page.wide:
            page.footnote(plane.z_in_words())
        box, side = plane.split_for_side(
            page, view or plane.DISC, below=3.4 if partners or view else 2.2
        )
        if view:  # its ticks have longer labels
            box = box.inset(left=0.62 * max(-math.log10(view[3] - view[2]) + 0.7, 0))
        ax = plane.draw_plane(page, page.axes(box), view or plane.DISC)
        both = roots.erlang_zeros(m), roots.morphing_zeros(m)
        key, guides = _draw_layers(page, ax, m, both, shown, view)
        if page.lent:
            key_below(page, ax, key + guides)
            return ax
        # The corner outside the circle holds only a short name.
        if circle and width_of(guides[0].name, FontProperties()) > 6:
            key.append(guides.pop(0))
        if min(page.size_of(ax)) < 10:
            key, guides = key + guides, []
        if page.wide:
            _write_side(page, ax, side, key, m, both, shown, view)
        else:
            key_row(page, side, key)
            if not view and erlang and m < _CLOSING_IN:
                page.step("Erlang’s zeros")
                point_out(page, ax, (1, 0), say("The zero at 1"), toward=-1 + 1j, width=7)
        for line, name, _ in guides:
            inward = line.get_gid() == "szego-curve"
            label_line(page, line, name, 0.7 if inward else 0.625, toward=2j if inward else -2 - 2j)
    return ax


def _checked(window: Sequence[float]) -> plane.Window:
    if np.shape(window) != (4,):
        raise ValueError(f"window must be four numbers: x0, x1, y0, y1; got {checks.show(window)}")
    left, right, bottom, top = checks.reals("window", window, -_WIDEST, _WIDEST).tolist()
    sides = right - left, top - bottom
    if min(sides) < _NARROWEST or max(sides) > _MOST_ELONGATED * min(sides):
        raise ValueError(
            f"window must be x0, x1, y0, y1 with x0 < x1 and y0 < y1, each side at least "
            f"{_NARROWEST:g} and at most {_MOST_ELONGATED} times the other; got {tuple(window)}"
        )
    return left, right, bottom, top


def _statement(m: float, shown: _Layers, view: plane.Window | None) -> str:
    if not shown.erlang:
        if shown.morphing:
            return say("The morphing model’s zeros are the roots of unity")
        return say("The plane of complex utilization")
    if view:
        return say("A closer look at Erlang’s zeros")
    if m < 2:
        return say("Both models have a single zero, at 1")
    if m == 2:
        return say("With two servers, Erlang’s zeros are the roots of unity")
    if m >= _CLOSING_IN and shown.szego:
        return say("Erlang’s zeros close in on the Szegő curve")
    return say("With {m} servers, all but one of Erlang’s zeros lie inside the unit circle", m=m)


def _visible(
    page: Page, ax: Axes, zeros: Complexes, m: float, view: plane.Window | None
) -> tuple[Complexes, float]:
    """The zeros worth drawing, and a size at which they stand apart if they can."""
    if view is None:
        return plane.thinned(zeros), plane.marker_size_on(page, ax, m)
    per_unit = page.size_of(ax)[0] / (view[1] - view[0])
    zeros = zeros[plane.in_window(zeros, view, 0.5 / per_unit)]
    spacing = np.median(abs(np.diff(zeros))) * per_unit if len(zeros) > 1 else 2
    return plane.evenly(zeros), float(np.clip(0.55 * spacing**0.6, 0.3, 0.72))


def _draw_layers(
    page: Page,
    ax: Axes,
    m: float,
    both: tuple[Complexes, Complexes],
    shown: _Layers,
    view: plane.Window | None,
) -> tuple[list[Entry], list[Entry]]:
    """Returns the entries of the markers, and those of the curves."""
    (exact, unity), key, guides = both, [], []
    if shown.circle:
        circle = plane.draw_circle(page, ax, 0.09 if m < _CROWDED or view else 0.04, view)
        guides.append(Entry(circle, say("Unit circle")))
        if not view and m < _CLOSING_IN:
            ax.add_patch(
                Circle((0, 0), 1, color=page.colors.tint(page.colors.guide, 0.08), zorder=0)
            )
    if shown.morphing:
        page.step("roots of unity")
        rings = plane.draw_rings(page, ax, *_visible(page, ax, unity, m, view))
        detail = say("zeros of the morphing model’s $1 - z^m$")
        key += [Entry(rings, say("Roots of unity"), detail)] * bool(np.size(rings.get_xydata()))
    dots, size = _visible(page, ax, exact, m, view)
    if shown.erlang:
        page.step("Erlang’s zeros")
        name = plane.erlang_zeros_name(m)
        detail = say("zeros of the exact formula’s denominator")
        key += [Entry(plane.draw_dots(page, ax, dots, size), name, detail)] * bool(len(dots))
        if not len(dots):
            warnings.warn(f"none of Erlang's zeros is in the window {view}", stacklevel=3)
    if shown.partners:
        page.step("partners")
        key.append(Entry(_draw_partners(page, ax, exact, unity, view), say("Partners")))
    if shown.szego:
        page.step("Szegő curve")
        curve = plane.draw_szego(page, ax, 0.15 if m >= _CLOSING_IN else 0.08, view)
        guides.append(Entry(curve, say("Szegő curve")))
        if shown.erlang and len(dots) > 500:  # their band would hide it
            curve.set(zorder=5, linestyle=(0, (3, 2.5)))
    return key, guides


def _draw_partners(
    page: Page, ax: Axes, exact: Complexes, unity: Complexes, view: plane.Window | None
) -> Line2D:
    k = np.arange(0, len(exact) // 2 + 1, math.ceil(len(exact) / _MOST_PARTNERS))
    k = np.unique(np.concatenate([k, -k]) % len(exact))
    if view and len(
        near := np.flatnonzero(plane.in_window(exact, view) | plane.in_window(unity, view))
    ):
        k = k if len(exact) <= _MOST_PARTNERS else near[:: math.ceil(len(near) / 48)]
    width = np.interp(len(k), [16, 256], [0.08, 0.04]) * page.em
    path = plane.joined(exact[k], unity[k])
    return plane.draw_path(
        ax, path, "partners", color=page.colors.guide, linewidth=width, zorder=0.9
    )


def _write_side(
    page: Page,
    ax: Axes,
    side: Box,
    key: list[Entry],
    m: float,
    both: tuple[Complexes, Complexes],
    shown: _Layers,
    view: plane.Window | None,
) -> None:
    box, column = page.box_of(ax), Column(page, side)
    for entry in key:
        column.entry(entry)
    page.builder.keep(column.note(plane.z_in_words()))
    room = column.room.inset(bottom=min(3.1, box.bottom - side.bottom), top=0.8)
    if view:
        _locate(page, ax, room, view)
    elif shown.erlang and m >= _CROWDED:
        page.step("corner")
        _magnify_corner(page, ax, room, m, both, shown)
    elif shown.erlang:
        page.step("Erlang’s zeros")
        y = min(box.y, room.top - 1.3)
        shift = complex(side.left + 2.1, y) - page.place(ax, 1)
        words = say("The one on the circle is the zero at 1, where the queue saturates")
        remark(page, ax, (1, 0), words, shift, side.width - 2.1, ha="left", clear=0.8)
        if m.is_integer():
            page.step("formula")
            column = Column(page, side._replace(height=y - 3.6 - side.bottom))
            column.note(
                say("The zeros $z_k$ alone give the time in the system $R$, in service times $S$:")
            )
            column.skip(0.6)
            column.text(r"$\dfrac{R}{S} \;=\; 1 - \dfrac{z^m}{(z - z_1)\cdots(z - z_m)}$", 1.2)


def _locate(page: Page, ax: Axes, room: Box, view: plane.Window) -> None:
    """A small map of the whole disc, with the window marked on it."""
    side = max(min(room.height - 0.5, room.width, 15), 3)
    small = page.inset(ax, Box(room.left, room.top - 0.5 - side, side, side))
    page.builder.keep(small)
    plane.draw_locator(page, small, view)


def _magnify_corner(
    page: Page, whole: Axes, room: Box, m: float, both: tuple[Complexes, Complexes], shown: _Layers
) -> None:
    """A second look at the corner, close enough to tell the zeros apart."""
    box, height = room.inset(top=1.7), min(7 / math.sqrt(m), 0.45)
    width = height * plane.aspect_of((0, box.width, 0, box.height))
    view = (1 - 0.9 * width, 1 + 0.1 * width, -0.1 * height, 0.9 * height)
    ax = page.axes(box)
    ax.set(xlim=view[:2], ylim=view[2:], xticks=[], yticks=[])
    ax.spines[:].set(visible=True, color=page.colors.guide)
    frame = {"color": page.colors.muted, "linewidth": 0.06 * page.em, "zorder": 6}
    corners = np.take(view, [0, 1, 1, 0, 0]) + 1j * np.take(view, [2, 2, 3, 3, 2])
    plane.draw_path(whole, corners, "guide-corner", **frame)
    zoom = box.width / width / (page.size_of(whole)[0] / np.ptp(whole.get_xlim()))
    caption = say("The corner, magnified {times} times", times=float(f"{zoom:.2g}"))
    page.text(box.left, box.top + 0.9, caption, SMALL, color=page.colors.muted, width=box.width)
    exact, unity = (plane.evenly(z[plane.in_window(z, view, height / 20)]) for z in both)
    plane.draw_dots(page, ax, exact, 0.44, name="erlang-zeros-magnified")
    if shown.morphing:
        plane.draw_rings(page, ax, unity, 0.4, name="morphing-zeros-magnified")
    if shown.szego:
        plane.draw_szego(page, ax, window=view).set_gid("szego-curve-magnified")
    if shown.circle:
        plane.draw_circle(page, ax, 0.04, view).set_gid("unit-circle-magnified")
    point_out(page, ax, (1, 0), say("The zero at 1"), toward=-2, color=page.colors.erlang)
