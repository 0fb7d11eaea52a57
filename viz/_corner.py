"""The corner at z = 1 magnified by √m, where the zeros settle on those of Halfin and Whitt."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes

from .. import roots
from .._common import limits
from .._common.types import Complexes
from .._drawing import curves, plane
from .._drawing.key import Entry, key_inside, sample
from .._drawing.page import open_page

# Re β falls from left to right, so that the picture is the corner as the plane shows it.
_WINDOW = (-0.5, 7.2, -0.5, 7.2)
# As many as the window holds.
_ZEROS = 6
_SMALLEST = 16


def corner(
    m: float | Sequence[float] = (256, 2048, 65_536),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
) -> Axes:
    """The corner at 1 magnified by the root of m, where the zeros settle on fixed points.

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
    with open_page(
        title, "At the corner, the zeros settle on the Halfin–Whitt zeros", ax=ax
    ) as page:
        box, side = plane.split_for_key(page, _WINDOW, len(family) + 4)
        ax = plane.draw_plane(page, page.axes(box), _WINDOW, r"\beta")
        ax.invert_xaxis()
        ax.set_xlabel(r"Re $\beta$, with $\beta = (1 - z)\,\sqrt{m}$", labelpad=0)
        limit = roots.halfin_whitt_zeros(_ZEROS)
        between = np.geomspace(family[0], max(family[-1], 1e5), 24)
        paths = [_magnified(m) for m in between] + [limit]
        for k in range(len(paths[0])):
            path = np.array([zeros[k] for zeros in paths])
            plane.draw_path(ax, path, "path", color=page.colors.faint, linewidth=0.08 * page.em)
        curve = roots.szego_curve(4097)
        colors = page.colors.family(len(family))
        for servers, color in zip(family, colors, strict=True):
            style = {"color": color, "linewidth": 0.1 * page.em}
            plane.draw_path(ax, (1 - curve) * math.sqrt(servers), f"curve-{servers:.12g}", **style)
        style = {"color": page.colors.szego, "linewidth": 0.1 * page.em, "linestyle": (0, (4, 3))}
        edge = plane.draw_path(ax, np.array([9 + 9j, 0, 9 - 9j]), "szego-curve", **style)
        key = plane.draw_family(page, ax, {m: _magnified(m) for m in family}, size=0.55)
        targets = plane.draw_rings(
            page,
            ax,
            limit,
            0.62,
            color=page.colors.ink,
            marker="D",
            name="halfin-whitt-zeros",
            markeredgewidth=0.08 * page.em,
        )
        key += [
            Entry(targets, "Halfin–Whitt zeros", r"where $1 + \beta\,\Phi(\beta)/\phi(\beta) = 0$"),
            Entry(sample(page.colors.guide), "Szegő curve for each $m$"),
            Entry(edge, "Its limit, a right angle"),
        ]
        if page.lent:
            key_inside(page, ax, key, "lower left")
        elif (spare := plane.add_key(page, ax, side, key)) and spare.height > 5:
            page.text(
                spare.left,
                spare.top - 2,
                "The zeros nearest the corner tend to",
                color=page.colors.muted,
            )
            words = rf"$\beta = {limit[0].real:.5f} \pm {limit[0].imag:.5f}\,i$"
            page.text(spare.left, spare.top - 4.1, words, 1.2)
    return ax


def _magnified(m: float) -> Complexes:
    """β for the zeros next to the corner, on the side where Im β > 0."""
    return (1 - roots.erlang_zeros(m)[: -1 - min(_ZEROS, int(m // 2)) : -1]) * math.sqrt(m)
