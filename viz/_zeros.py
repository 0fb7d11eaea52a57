"""Erlang's zeros and the roots of unity, against the unit circle and the Szegő curve."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from .. import roots
from .._common import checks, limits
from .._common.types import Complexes
from .._drawing import plane
from .._drawing.box import Box
from .._drawing.key import Entry
from .._drawing.page import Page, open_page
from .._drawing.text import count, equals
from .._drawing.themes import SMALL

# From here the dots begin to merge, and the side panel magnifies the corner.
_CROWDED = 100
# From here they are a band that would hide the curve, so it runs over them in dashes.
_MERGED = 500
# More lines to partners than this would fill the disc.
_MOST_PARTNERS = 512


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

    Examples
    --------
    >>> zeros(256, partners=True).get_xlabel()
    'Re $z$'
    """
    m = checks.real("m", m, 1, limits.SERVERS)
    with open_page(title, _statement(m, erlang, morphing, szego), ax=ax) as page:
        exact, unity = roots.erlang_zeros(m), roots.morphing_zeros(m)
        box, side = plane.split_for_key(page, entries=6 if partners else 4)
        ax = plane.draw_plane(page, page.axes(box))
        size, key = plane.marker_size_on(page, ax, m), []
        if erlang:
            dots = plane.draw_dots(page, ax, exact, size)
            key.append(
                Entry(dots, f"Erlang’s zeros, {equals('m', m)}", "poles of the exact $R(z)$")
            )
        if morphing:
            rings = plane.draw_rings(page, ax, unity, size)
            key.append(
                Entry(
                    rings,
                    "Roots of unity" + ("" if erlang else f", {equals('m', m)}"),
                    "poles of the morphing $S/(1 - z^m)$",
                )
            )
        if szego:
            curve = plane.draw_szego(page, ax)
            if erlang and m > _MERGED:
                curve.set(zorder=5, linestyle=(0, (3, 2.5)), linewidth=0.17 * page.em)
            key.append(Entry(curve, "Szegő curve", plane.SZEGO_EQUATION))
        if circle:
            key.append(
                Entry(plane.draw_circle(page, ax, 0.08 if m < _CROWDED else 0.04), "Unit circle")
            )
        if partners:
            key.append(Entry(_draw_partners(page, ax, exact, unity), "Partners"))
        if spare := plane.add_key(page, ax, side, key):
            if m >= _CROWDED and erlang:
                room = spare.inset(bottom=box.bottom - spare.bottom, top=2.4)
                corner = _magnify_corner(page, ax, room, m)
                _draw_corner(page, corner, exact, unity if morphing else None, szego, circle)
            elif m.is_integer() and (erlang or morphing):
                _write_formula(page, spare)
    return ax


def _statement(m: float, erlang: bool, morphing: bool, szego: bool) -> str:
    if not erlang:
        return "The morphing model’s poles are the roots of unity" if morphing else "The plane of z"
    if m < 2:
        return "Both models have a single zero, at z = 1"
    if m == 2:
        return "With two servers, Erlang’s zeros are the roots of unity"
    if m >= 32 and szego:
        return "Erlang’s zeros close in on the Szegő curve"
    return "All but one of Erlang’s zeros lie inside the unit circle"


def _draw_partners(page: Page, ax: Axes, exact: Complexes, unity: Complexes) -> Line2D:
    k = np.arange(0, len(exact) // 2 + 1, math.ceil(len(exact) / _MOST_PARTNERS))
    k = np.unique(np.concatenate([k, -k]) % len(exact))
    width = np.interp(len(k), [16, 256], [0.08, 0.04]) * page.em
    color = page.colors.tint(page.colors.guide, 0.7)
    path = plane.joined(exact[k], unity[k])
    return plane.draw_path(ax, path, "partners", color=color, linewidth=width, zorder=0.9)


def _write_formula(page: Page, room: Box) -> None:
    top = room.top - min(room.height - 9, 2.5)
    page.text(
        room.left, top - 1, "The zeros alone fix the residence time:", color=page.colors.muted
    )
    formula = r"$\dfrac{R}{S} \;=\; 1 - \dfrac{z^m}{(z - z_1)(z - z_2)\cdots(z - z_m)}$"
    page.text(room.left, top - 4.6, formula, 1.2, va="center")


def _magnify_corner(page: Page, whole: Axes, box: Box, m: float) -> Axes:
    """Axes for a second look at the corner, close enough to tell the zeros apart."""
    height = min(10 / math.sqrt(m), 0.5)
    width = height * box.width / box.height
    left, right, bottom, top = 1 - 0.92 * width, 1 + 0.08 * width, -0.08 * height, 0.92 * height
    ax = page.axes(box)
    ax.set(xlim=(left, right), ylim=(bottom, top), xticks=[], yticks=[])
    ax.spines[:].set(visible=True, color=page.colors.guide)
    ax.axhline(0, color=page.colors.faint, linewidth=0.06 * page.em, zorder=0.8)
    frame = {"edgecolor": page.colors.muted, "linewidth": 0.06 * page.em, "zorder": 6}
    whole.add_patch(Rectangle((left, bottom), width, height, fill=False, **frame))
    zoom = box.width / width / (page.size_of(whole)[0] / np.ptp(whole.get_xlim()))
    caption = f"The corner at $z = 1$, magnified {count(float(f'{zoom:.2g}'))} times"
    page.text(box.left, box.top + 0.9, caption, SMALL, color=page.colors.muted)
    return ax


def _draw_corner(
    page: Page, ax: Axes, exact: Complexes, unity: Complexes | None, szego: bool, circle: bool
) -> None:
    def in_view(zeros: Complexes) -> Complexes:
        zeros = zeros[zeros.real > ax.get_xlim()[0]]
        return zeros[abs(zeros.imag) < 1.1 * ax.get_ylim()[1]]

    plane.draw_dots(page, ax, in_view(exact), 0.44, name="erlang-zeros-magnified")
    if unity is not None:
        plane.draw_rings(page, ax, in_view(unity), 0.4, name="morphing-zeros-magnified")
    if szego:
        plane.draw_szego(page, ax)
    if circle:
        plane.draw_circle(page, ax, 0.04)
