"""Erlang's zeros and the roots of unity, against the unit circle and the Szegő curve."""

import math
import warnings
from collections.abc import Sequence
from itertools import compress
from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from .. import roots
from .._common import checks, limits
from .._common.types import Complexes
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, equals
from .._drawing.marks import (
    SMALL,
    Dash,
    Depth,
    Plane,
    Tint,
    Weight,
    shapes,
    vertices,
    write_formula,
)
from .._drawing.marks.plane import DISC
from .._drawing.marks.shapes import Window
from .._drawing.theme.palette import Palette

# From here the dots begin to merge, and a second panel magnifies the corner.
_CROWDED = 100
# From here the teardrop is the picture's point.
_CLOSING_IN = 32
# More lines to partners than this would fill the disc.
_MOST_PARTNERS = 512
# The strength of Erlang's polygon: bold, yet its dots stand out from it.
_IRIS = 0.7


class _Shown(NamedTuple):
    erlang: bool
    morphing: bool
    circle: bool
    szego: bool
    partners: bool


class _Tinted(Polygon):
    """It takes a tint of any colour that it is given, and so can follow restyled dots."""

    def __init__(self, corners: Complexes, colors: Palette, strength: float) -> None:
        self.colors, self.strength = colors, strength
        super().__init__(vertices(corners))

    def set_color(self, c: Any) -> None:
        super().set_color(self.colors.tint(to_hex(c), self.strength))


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
    view = None if window is None else shapes.checked_window(window)
    shown = _Shown(erlang, morphing, circle, szego, partners)
    # The user's Axes may hold more, which a fill would hide.
    filled = view is None and ax is None
    with open_page(title, _statement(m, shown, view), _caption(m, shown, filled), ax=ax) as page:
        has_side = page.wide and erlang and not (view or page.user_axes)
        magnified, written = (
            has_side and m >= _CROWDED,
            has_side and m < _CROWDED and m.is_integer(),
        )
        room, side = page.body.columns(1.4, 1, gap=1)
        # The disc stays near the middle, if that leaves the formula its corner.
        spare = page.body.width - page.body.height
        aside = np.clip(21 - spare, 4, max(spare, 4)) if written else 0
        room = room if magnified else page.body.inset(right=aside)
        plane = Plane(page, room, view or DISC, ticks=True if view else None)
        plane.keep_labels_in(room if magnified else page.body)
        plane.origin_and_one(one=bool(view) or not erlang)
        for origin in plane.ax.texts[:1] if filled and erlang else ():  # it lies on the blue
            origin.set_bbox({"boxstyle": "circle,pad=0.1", "lw": 0, "fc": page.colors.background})
        lines = _draw_layers(plane, m, shown, view, filled)
        if written:
            page.step("formula")
            power = f"z^{{{m:g}}}" if m > 1 else "z"
            product = r"\color{erlang} \vphantom{\big(} \prod (z - z_k)"
            formula = rf"R/S = 1 - \frac{{{power}}}{{{product}}}"
            corner = plane.box.beside(page.body.right - plane.box.right - 1, gap=1).rows(3, 1)[1]
            write_formula(page, corner, formula, 1.3)
        if magnified:
            page.step("corner")
            _magnify_corner(plane, side, m, shown)
        _name_layers(plane, lines, filled, saturation=not (view or magnified))
        if not page.on_stage and (dots := lines.get("morphing") or lines.get("erlang")):
            at, ink = complex(plane.window[0], plane.window[3]), page.colors.muted
            plane.label_at(at, equals("m", m), dots, toward=1 - 1j, color=ink, minor=True)
    return plane.ax


def _statement(m: float, shown: _Shown, view: Window | None) -> str:
    if not shown.erlang:
        if shown.morphing:
            return say("The morphing model’s zeros are the roots of unity")
        return say("The plane of complex utilization")
    if view:
        return say("A closer look at Erlang’s zeros")
    if m < 2:
        return say("Both models have a single zero, at 1")
    if m == 2:
        return say("With two servers, both models have the same zeros")
    if m >= _CLOSING_IN and shown.szego:
        return say("Erlang’s zeros close in on the Szegő curve")
    return say("Erlang’s zeros lie inside the circle, except at 1", m=m)


def _caption(m: float, shown: _Shown, filled: bool) -> list[str]:
    caption = sentences(
        "The dots are zeros of the exact formula’s denominator; $z$ is complex utilization.",
        "For $m = {m}$ these $z_k$ are the poles of the time in the system $R$, and alone give it "
        "in service times $S$.",
        "The one on the circle is the zero at 1, where the queue saturates",
        "The rings are the roots of unity: the zeros of morphing’s $1 - z^m$.",
        "Each shaded polygon has one model’s zeros for its corners.",
        "A line joins each zero to its root of unity.",
        "As servers are added, Erlang’s zeros close in on the Szegő curve.",
        m=m,
    )
    exact, (_, morphing, _, szego, partners) = shown.erlang, shown
    shaded = filled and m > 2 and (exact or morphing)
    wanted = exact, exact and m.is_integer(), exact and m > 2, morphing, shaded, partners, szego
    return [*compress(caption, wanted)] or [say("$z$ is the utilization, made complex")]


def _visible(plane: Plane, zeros: Complexes, m: float, zoomed: bool) -> tuple[Complexes, float]:
    """The zeros worth drawing, and a size at which they stand apart if they can."""
    if not zoomed:
        return shapes.thinned(zeros), plane.dot_size(m)
    zeros = zeros[shapes.in_window(zeros, plane.window, plane.per_em / 2)]
    spacing = float(np.median(abs(np.diff(zeros)))) if len(zeros) > 1 else 1
    return shapes.evenly(zeros), plane.dot_size(2 * np.pi / spacing)


def _draw_layers(
    plane: Plane, m: float, shown: _Shown, view: Window | None, filled: bool
) -> dict[str, Line2D]:
    page, colors, zoomed, lines = plane.page, plane.colors, bool(view), {}
    exact, unity = roots.erlang_zeros(m), roots.morphing_zeros(m)
    if shown.circle:
        lines["circle"] = plane.circle(Weight.THIN, zoomed)
    if shown.morphing:
        page.step("roots of unity")
        lines["morphing"] = plane.zeros(*_visible(plane, unity, m, zoomed), "morphing")
        if filled:
            _fill(plane, unity, lines["morphing"], Tint.SHADE)
    dots, size = _visible(plane, exact, m, zoomed)
    if shown.erlang:
        page.step("Erlang’s zeros")
        lines["erlang"] = plane.zeros(dots, size)
        if filled:
            _fill(plane, exact, lines["erlang"], _IRIS)
        if not len(dots):
            warnings.warn(f"none of Erlang's zeros is in the window {view}", stacklevel=3)
    if shown.partners:
        page.step("partners")
        _draw_partners(plane, exact, unity, view)
    if shown.szego:
        page.step("Szegő curve")
        lines["szego"] = plane.szego(zoomed=zoomed)
        if filled:
            plane.area(shapes.szego_points(), "guide-teardrop", colors.background)
        if shown.erlang and len(dots) > 500:  # their band would hide it
            lines["szego"].set(zorder=Depth.TOP, linestyle=Dash.DASHED)
    return lines


def _fill(plane: Plane, zeros: Complexes, dots: Line2D, strength: float) -> None:
    """The polygon that has one model's zeros for its corners."""
    shape = _Tinted(shapes.thinned(zeros, 1024), plane.colors, strength)
    shape.set(color=dots.get_color(), gid=f"guide-{dots.get_gid()}", linewidth=0, zorder=Depth.FILL)
    plane.page.tie(dots, plane.ax.add_patch(shape))


def _draw_partners(plane: Plane, exact: Complexes, unity: Complexes, view: Window | None) -> None:
    k = np.arange(0, len(exact) // 2 + 1, math.ceil(len(exact) / _MOST_PARTNERS))
    k = np.unique(np.concatenate([k, -k]) % len(exact))
    if view and len(exact) > _MOST_PARTNERS:
        near = np.flatnonzero(shapes.in_window(exact, view) | shapes.in_window(unity, view))
        k = near[:: math.ceil(len(near) / 48)] if len(near) else k
    path, weight = shapes.joined(exact[k], unity[k]), Weight.THIN if len(k) < 64 else Weight.HAIR
    plane.line(path, "partners", plane.colors.guide, weight, depth=Depth.GUIDE)


def _name_layers(plane: Plane, lines: dict[str, Line2D], filled: bool, saturation: bool) -> None:
    if "erlang" in lines and saturation:
        plane.page.step("Erlang’s zeros")
        if plane.room and plane.room.right - plane.box.right > 6:
            plane.write(1 + 0j, say("1: saturation"), 1.2, ha="left", width=7)
        elif not plane.ticks:
            plane.label_at(1 + 0j, "1", lines["erlang"], color=plane.colors.muted, minor=True)
    if "szego" in lines and filled:
        look = {"color": plane.colors.szego, "scale": SMALL, "width": 0.75 / plane.per_em}
        name = plane.write(0.3 + 0.15j, say("Szegő curve"), lines=2, **look)
        plane.page.tie(lines["szego"], name)
    elif "szego" in lines:
        plane.label(lines["szego"], say("Szegő curve"), 0.75, toward=2j, minor=True)
    if "erlang" in lines and not filled:
        # Many zeros hug the curve, and leave their room on the left.
        few = np.size(lines["erlang"].get_xdata()) < 12
        near, side, width = (0.14, 2 - 0.5j, 9) if few else (0.5, -2, 4.5)
        plane.label(lines["erlang"], say("Erlang’s zeros"), near, toward=side, width=width)
    if plane.window == DISC:  # the other names stay out of the disc
        plane.solids.append(np.outer(np.linspace(0, 0.97, 16), shapes.circle_points()[::8]).ravel())
    if "morphing" in lines:
        width = 4.5 if plane.page.user_axes else 14  # there it has only a corner
        plane.label(lines["morphing"], say("Roots of unity"), 0.14, toward=1.5 + 0.5j, width=width)
    if "erlang" in lines and filled:
        dots = np.dot(lines["erlang"].get_xydata(), (1, 1j))
        at, plate = dots[abs(np.angle(dots) + 0.7 * np.pi).argmin()], plane.colors.background
        plane.point_out(at, say("Erlang’s zeros"), lines["erlang"], toward=-2 - 1j, plate=plate)
    if "circle" in lines and plane.ticks:
        plane.label(lines["circle"], say("Unit circle"), 0.875, toward=2 - 2j, minor=True)


def _magnify_corner(whole: Plane, room: Box, m: float, shown: _Shown) -> None:
    """A second look at the corner, close enough to tell the zeros apart."""
    side = min(6 / math.sqrt(m), 0.45)
    view = (1 - 0.88 * side, 1 + 0.12 * side, -0.12 * side, 0.88 * side)
    plane = Plane(whole.page, room.inset(0.5, 0.5, 0.5, 0.5), view, ticks=False)
    plane.magnifies(whole, view)
    plane.room = None
    lines = [plane.zeros(*_visible(plane, roots.erlang_zeros(m), m, True))]
    if shown.morphing:
        lines.append(plane.zeros(*_visible(plane, roots.morphing_zeros(m), m, True), "morphing"))
    if shown.szego:
        lines.append(plane.szego(zoomed=True))
    if shown.circle:
        lines.append(plane.circle(Weight.HAIR, zoomed=True))
    plane.label_at(1 + 0j, say("1: saturation"), toward=-2)
    for line in lines:
        line.set_gid(f"{line.get_gid()}-magnified")
