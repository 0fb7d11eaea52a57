"""The wait as a product of distances to the zeros."""

import math

import numpy as np
from matplotlib.axes import Axes

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import from_logarithm
from .._drawing.marks import plane
from .._drawing.marks.key import make_room_below
from .._drawing.marks.labels import label_point, pill, point_out
from .._drawing.theme.words import say

_MOST_SERVERS = 256
# With more lines than this, their lengths no longer fit on them.
_MOST_LABELLED = 12


def distances(
    m: int = 8, *, ax: Axes | None = None, title: str | bool = True, rho: float = 0.75
) -> Axes:
    """Lines from a utilization to each of Erlang's zeros, and the product that gives the wait.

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
    with open_page(title, say("The distances to Erlang’s zeros determine the wait"), ax=ax) as page:
        if page.wide:
            page.footnote(plane.zeros_in_words())
        else:
            page.footnote(
                say("$W$ is the wait, $S$ the service time, and $d_k$ the distance to zero $k$")
            )
        zeros = roots.erlang_zeros(m)
        window = plane.DISC if m < 3 else (-0.9, 1.14, -0.9, 0.9)
        box, side = plane.split_for_side(page, window, below=3.6)
        ax = plane.draw_plane(page, page.axes(box), window)
        page.step("zeros")
        plane.draw_dots(page, ax, zeros, plane.marker_size_on(page, ax, m))
        page.step("distances")
        width = np.interp(m, [8, 128], [0.12, 0.035]) * page.em
        path = plane.joined(np.array([rho]), zeros)
        plane.draw_path(ax, path, "distances", color=page.colors.guide, linewidth=width)
        plane.draw_dots(
            page,
            ax,
            np.array([complex(rho)]),
            0.66,
            color=page.colors.ink,
            marker="D",
            name="load",
            zorder=5,
        )
        if m <= _MOST_LABELLED and page.size_of(ax)[0] > 20:
            _write_lengths(page, ax, rho, zeros)
        words = say("Utilization $ρ = {rho}$", rho=float(f"{rho:.6g}"))
        point_out(page, ax, (rho, 0), words, toward=1 - 2j, width=6.5)
        page.step("zeros")
        top = zeros[zeros.imag.argmax()] if m > 2 else complex(zeros[-1].real / 2, 0.15)
        label_point(
            page,
            ax,
            (top.real, top.imag),
            plane.erlang_zeros_name(m),
            color=page.colors.erlang,
            toward=1j,
            width=22,
        )
        page.step("product")
        _write_product(page, ax, side, rho, abs(zeros - rho))
    return ax


def _write_lengths(page: Page, ax: Axes, rho: float, zeros: Complexes) -> None:
    """Each length lies along its line. Where any two would touch, none is written."""
    start, ends = page.place(ax, rho), page.place(ax, zeros)
    lengths = abs(ends - start)
    # Far enough out for the lines to have parted, but clear of the dots.
    shares = np.where(lengths > 7, 1 - (3.6 + 1.2 * (np.arange(len(zeros)) == 1)) / lengths, 0.5)
    middles = start + shares * (ends - start)
    if len(zeros) > 2 and abs(np.diff(middles[1:])).min() < 1.45:
        return
    for zero, share, length in zip(zeros, shares, lengths, strict=True):
        at = rho + share * (zero - rho)
        turn = (np.degrees(np.angle(zero - rho)) + 90) % 180 - 90
        # A short line has no room for it, so there it stands just above.
        shift = (0, 1.05 * page.em * (length < 5))
        words = (
            "$d_1$ = " * bool(zero == zeros[min(1, len(zeros) - 1)] and length > 10)
            + f"{abs(zero - rho):.3f}"
        )
        label = ax.annotate(words, (at.real, at.imag), shift, "data", "offset points")
        label.set(
            ha="center", va="center", color=page.colors.ink, fontsize=page.small, bbox=pill(page)
        )
        label.set(rotation=turn, rotation_mode="anchor")


def _write_product(page: Page, ax: Axes, room: Box, rho: float, lengths: Floats) -> None:
    m = len(lengths)
    log_power, log_product = m * math.log(rho), float(np.log(lengths).sum())
    wait = from_logarithm(log_power - log_product)
    ratio = rf"\dfrac{{{from_logarithm(log_power, 6)}}}{{{from_logarithm(log_product, 6)}}}"
    if page.lent:
        words = rf"$W/S = \rho^{{{m}}} / \Pi\,d_k = {wait}$"
        make_room_below(page, ax, 2)
        ax.text(0.5, 0.02, words, transform=ax.transAxes, ha="center", va="bottom")
        return
    if not page.wide:
        words = rf"$\dfrac{{W}}{{S}} = \dfrac{{\rho^{{{m}}}}}{{\Pi\,d_k}}"
        words += rf" \approx {ratio} \approx {wait}$"
        page.text(room.x, room.y, words, ha="center", va="center", width=room.width)
        return
    column = Column(page, room.inset(top=1))
    column.text(
        say("The mean wait $W$, in service times $S$, from the $m$ distances $d$:"),
        color=page.colors.muted,
    )
    column.skip(0.8)
    column.text(r"$\dfrac{W}{S} = \dfrac{\rho^m}{d_1\,d_2 \cdots d_m}$", 1.4)
    column.skip(0.9)
    column.text(rf"$\approx {ratio}$", 1.4, indent=2)
    column.skip(0.9)
    column.text(rf"$\approx \mathbf{{{wait}}}$", 1.7, indent=2, color=page.colors.erlang, lines=1)
    if (by_erlang := queues.waiting_time(m, rho=rho)) > 1e-300:
        page.step("check")
        column.skip(2.2)
        column.text(
            say("Erlang’s formula, with $C$ the chance of waiting, agrees:"),
            color=page.colors.muted,
        )
        column.skip(0.3)
        column.text(
            rf"$C\,/\,(m\,(1 - \rho)) \approx {from_logarithm(math.log(by_erlang))}$", 1.1, lines=1
        )
