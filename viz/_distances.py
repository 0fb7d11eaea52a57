"""The wait as a product of distances to the zeros."""

import math

import numpy as np
from matplotlib.axes import Axes

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing import plane
from .._drawing.box import Box
from .._drawing.key import make_room_below
from .._drawing.labels import label_point
from .._drawing.page import Page, open_page
from .._drawing.text import count, equals, from_logarithm

_MOST_SERVERS = 256
# With more lines than this, their lengths no longer fit beside them.
_MOST_LABELLED = 10


def distances(
    m: int = 8, *, ax: Axes | None = None, title: str | bool = True, rho: float = 0.75
) -> Axes:
    """Lines from a load to each of Erlang's zeros, and the product that gives the wait.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 256.
    ax, title
        As for `zeros`.
    rho
        Utilization, above 0 and below 1.

    Examples
    --------
    >>> distances(5, rho=0.6).get_ylabel()
    'Im $z$'
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    rho = checks.real("rho", rho, 0, 1, ends="()")
    with open_page(title, "The distances to the zeros fix the wait", ax=ax) as page:
        zeros = roots.erlang_zeros(m)
        lengths = abs(zeros - rho)
        box, side = plane.split_for_key(page)
        ax = plane.draw_plane(page, page.axes(box))
        plane.draw_circle(page, ax, 0.05)
        color = page.colors.tint(page.colors.erlang, 0.6)
        width = np.interp(m, [8, 128], [0.1, 0.035]) * page.em
        plane.draw_path(
            ax, plane.joined(np.array([rho]), zeros), "distances", color=color, linewidth=width
        )
        plane.draw_dots(page, ax, zeros, plane.marker_size_on(page, ax, m))
        point = np.array([complex(rho)])
        plane.draw_dots(
            page, ax, point, 0.62, color=page.colors.ink, marker="D", name="load", zorder=5
        )
        if m <= _MOST_LABELLED and page.size_of(ax)[0] > 20:
            _write_lengths(page, ax, rho, zeros)
        label_point(
            page, ax, (rho, 0), r"$\rho$", color=page.colors.ink, fontsize=1.2 * page.font_size
        )
        _write_product(page, ax, side, rho, lengths)
    return ax


def _write_lengths(page: Page, ax: Axes, rho: float, zeros: Complexes) -> None:
    """Each length stands at the far end of its line, on a patch that hides any guide there."""
    patch = {"facecolor": page.colors.background, "linewidth": 0, "pad": 0.1 * page.em}
    for zero in zeros:
        beside = (-2.0, 0.7 * np.sign(zero.imag)) if abs(zero) < 0.95 else (0, 1.15)
        shift = tuple(page.em * np.array(beside))
        label = ax.annotate(
            f"{abs(zero - rho):.3f}", (zero.real, zero.imag), shift, "data", "offset points"
        )
        label.set(
            ha="center", va="center", color=page.colors.erlang, fontsize=page.small, bbox=patch
        )


def _write_product(page: Page, ax: Axes, room: Box, rho: float, lengths: Floats) -> None:
    m = len(lengths)
    log_power, log_product = m * math.log(rho), float(np.log(lengths).sum())
    wait = from_logarithm(log_power - log_product)
    ratio = rf"\dfrac{{{from_logarithm(log_power)}}}{{{from_logarithm(log_product)}}}"
    if page.lent:
        words = rf"$W/S = \rho^{{{m}}} / \Pi\,d_k = {wait}$"
        make_room_below(page, ax, 2)
        ax.text(0.5, 0.02, words, transform=ax.transAxes, ha="center", va="bottom")
        return
    if not page.wide:
        words = (
            rf"$\dfrac{{W}}{{S}} = \dfrac{{({rho:.6g})^{{{m}}}}}{{\Pi\,d_k}} = {ratio} = {wait}$"
        )
        page.text(room.x, room.y + 0.2, words, 0.95, ha="center", va="center")
        return
    x, y, muted = room.left, room.y + 11.5, page.colors.muted
    page.text(
        x,
        y,
        f"{equals('m', m)} servers, $\\rho = {rho:.6g}$, and\n"
        r"$d_k$ the distance from $\rho$ to zero $k$:",
        color=muted,
        va="center",
    )
    page.text(
        x, y - 4.6, r"$\dfrac{W}{S} = \dfrac{\rho^m}{d_1\,d_2 \cdots d_m}$", 1.45, va="center"
    )
    page.text(x + 2.1, y - 9.8, f"$= {ratio}$", 1.45, va="center")
    page.text(x + 2.1, y - 13.8, f"$= {wait}$", 1.45, va="center", color=page.colors.erlang)
    if (by_erlang := queues.waiting_time(m, rho=rho)) > 1e-300:
        page.text(x, y - 17.6, "Erlang’s formula agrees:", color=muted)
        words = rf"$C\,/\,({count(m)}\,(1 - \rho)) = {from_logarithm(math.log(by_erlang))}$"
        page.text(x, y - 19.5, words, 1.1)
