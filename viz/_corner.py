"""The corner at z = 1 magnified by √m, where the zeros settle on those of Halfin and Whitt."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import roots
from .._common import limits
from .._common.types import Complexes
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import equals
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_below, key_row
from .._drawing.marks.labels import label_line, point_out
from .._drawing.output.layers import stands_for
from .._drawing.theme.words import say

# Re β falls from left to right, so that the picture is the corner as the plane shows it.
_WINDOW = (-0.9, 7.9, -1.3, 7.4)
# As many as the window holds.
_ZEROS = 6
_SMALLEST = 16


def corner(
    m: float | Sequence[float] = (256, 2048, 65_536),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
) -> Axes:
    """The corner at 1 magnified by the root of m, where the zeros settle on limits.

    The axes read (z − 1)√m. To add to them, use the coordinates β of `roots.halfin_whitt_zeros`.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 16 to 10,000,000.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> bool(corner([100, 10_000]).xaxis_inverted())
    True
    """
    family = curves.family(m, _SMALLEST, limits.SERVERS)
    statement = say("Magnified, the zeros near the corner settle on the Halfin–Whitt zeros")
    with open_page(title, statement, ax=ax) as page:
        if not page.wide:
            page.footnote(_explanation())
        box, side = plane.split_for_side(page, _WINDOW, below=3.4 + 1.4 * (len(family) // 5))
        ax = plane.draw_plane(page, page.axes(box), _WINDOW, r"(z - 1)\,\sqrt{m}")
        # The data are β, as `roots` gives it. Its mirror image is the plane as it is always seen.
        ax.invert_xaxis()
        ax.xaxis.set_major_formatter(_negated)
        red = {"color": page.colors.szego, "solid_joinstyle": "miter"}
        wedge = np.array([9 + 9j, 0, 9 - 9j])
        dashed = {"linewidth": 0.07 * page.em, "linestyle": (0, (4, 3)), **red}
        plane.draw_path(ax, wedge, "szego-curve", **dashed)
        angle = np.array([0.4 + 0.4j, 0.8, 0.4 - 0.4j])
        plane.draw_path(ax, angle, "guide-right-angle", linewidth=0.07 * page.em, **red)
        # At first the curve is still seen to bend, and the zeros are outside it, not the wedge.
        left, right, _, top = _in_the_plane(family[0])
        bent = (1 - plane.szego_points((left, right, -top, top))).conj() * math.sqrt(family[0])
        look = {"linewidth": 0.14 * page.em, **red}
        first = plane.draw_path(ax, bent, f"curve-{family[0]:.12g}", **look)
        key = []
        for servers, color in zip(family, page.colors.family(len(family)), strict=True):
            page.step(f"m = {servers:.12g}")
            name = f"zeros-{servers:.12g}"
            dots = plane.draw_dots(page, ax, _magnified(servers), 0.6, color=color, name=name)
            key.append(
                Entry(dots, equals("m", servers) if key else plane.erlang_zeros_name(servers))
            )
        page.step("limits")
        limit = roots.halfin_whitt_zeros(_ZEROS)
        paths = [*map(_magnified, np.geomspace(family[0], max(family[-1], 1e5), 24)), limit]
        for k in range(len(paths[0])):
            path = np.array([zeros[k] for zeros in paths])
            plane.draw_path(ax, path, "path", color=page.colors.guide, linewidth=0.06 * page.em)
        look = {"color": page.colors.ink, "marker": "D", "markeredgewidth": 0.1 * page.em}
        targets = plane.draw_rings(page, ax, limit, 0.66, name="halfin-whitt-zeros", **look)
        for line in ax.lines:
            stands_for(line, np.negative(line.get_xdata()), line.get_ydata())
        if page.lent:
            ax.xaxis.labelpad = 0  # the root sign makes this label taller than most
            key[0] = key[0]._replace(name=equals("m", family[0]))
            key_below(page, ax, [*key, Entry(targets, say("Halfin–Whitt zeros"))])
            return ax
        if page.wide:
            detail = say("zeros of the denominator in the limit of large $m$")
            _write_side(
                page,
                ax,
                side,
                [*key, Entry(targets, say("Halfin–Whitt zeros"), detail * (len(key) < 4))],
                family[0],
            )
        else:
            key_row(page, side, [*key, Entry(targets, say("Halfin–Whitt zeros"))])
            _locate(
                page, ax, Box(box.left + 0.5, box.bottom + 0.5, *[0.33 * box.width] * 2), family[0]
            )
        words = say("The limits as $m$ grows")
        point_out(
            page, ax, (limit[1].real, limit[1].imag), words, toward=2 + 2j, width=7, clear=0.7
        )
        words = say("Szegő curve at the scale of $m = {m}$", m=family[0])
        label_line(page, first, words, 0.55, toward=-2 - 2j, width=8, fontsize=page.small)
        words = say("Its tangents, dashed, meet at a right angle")
        point_out(
            page,
            ax,
            (0.8, 0),
            words,
            toward=-3,
            color=page.colors.szego,
            width=8.5,
            fontweight="normal",
            clear=0.1,
        )
    return ax


def _negated(value: float, _: object) -> str:
    return f"{0 - value:g}".replace("-", "−")


def _explanation() -> str:
    return say("The boxed corner, magnified as $m$ grows. $z$ is the complex utilization.")


def _magnified(m: float) -> Complexes:
    """β for the zeros next to the corner, on the side where Im β > 0."""
    return (1 - roots.erlang_zeros(m)[: -1 - min(_ZEROS, int(m // 2)) : -1]) * math.sqrt(m)


def _in_the_plane(m: float) -> plane.Window:
    """The window in z. The zeros mirror each other, so the upper half stands for both."""
    left, right, bottom, top = np.array(_WINDOW) / math.sqrt(m)
    return 1 - right, 1 - left, bottom, top


def _locate(page: Page, ax: Axes, box: Box, m: float) -> None:
    """Where this is in the plane."""
    small = page.inset(ax, box)
    page.builder.keep(small)
    plane.draw_locator(page, small, _in_the_plane(m))
    dots = plane.thinned(roots.erlang_zeros(m), 512)
    page.builder.keep(
        plane.draw_dots(page, small, dots, 0.16, name="guide-zeros", color=page.colors.family(2)[0])
    )


def _write_side(page: Page, ax: Axes, side: Box, key: list[Entry], smallest: float) -> None:
    size = min(side.height - 8 - 1.75 * min(len(key), 5), side.width, 13)
    _locate(page, ax, Box(side.left, side.top - size, size, size), smallest)
    column = Column(page, side.inset(top=size + 0.5))
    page.builder.keep(column.note(_explanation()))
    column.skip(0.9)
    halves = (
        [Column(page, half) for half in column.room.columns(1.9, 1)] if len(key) > 5 else [column]
    )
    for index, entry in enumerate(key):
        halves[index // 5].entry(entry)
