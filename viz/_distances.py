"""The wait as a product of distances to the zeros."""

import math

import numpy as np
from matplotlib.axes import Axes

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes
from .._drawing import open_page, say, sentences
from .._drawing.layout import from_logarithm, percent
from .._drawing.marks import LARGE, Depth, Plane, Weight, shapes, write_formula

_MOST_SERVERS = 256
# With more lines than this, their names no longer fit between them.
_MOST_NAMED = 10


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
    zeros = roots.erlang_zeros(m)
    wait = from_logarithm(m * math.log(rho) - float(np.log(abs(zeros - rho)).sum()))
    by_erlang = float(queues.waiting_time(m, rho=rho))
    caption = sentences(
        "The dots are zeros of the exact formula’s denominator; $z$ is complex utilization.",
        "$W$ is the wait, $S$ the service time, and $d_k$ the distance to zero $k$",
        "The wait is $ρ^m$, for the utilization $ρ$ = {rho} and $m = {m}$ servers, over the "
        "product of all "
        "$m$ distances, just as Erlang’s "
        "formula has it.",
        m=m,
        rho=percent(float(f"{rho:.6g}")),
    )
    statement = say("The distances to Erlang’s zeros determine the wait")
    with open_page(title, statement, caption, ax=ax) as page:
        room, side = page.body.columns(1.3, 1) if page.wide else page.body.cut_bottom(6)
        top = max(zeros.imag.max(), 0.4) + 0.12
        plane = Plane(page, room, (min(zeros.real.min(), 0) - 0.15, 1.2, -top, top))
        page.step("zeros")
        dots = plane.zeros(zeros, plane.dot_size(m))
        plane.origin_and_one(origin=m <= 8 and rho > 0.5)  # or lines would cover it
        page.step("distances")
        _draw_distances(plane, rho, zeros)
        plane.label(dots, say("Erlang’s zeros"), 1 / m, toward=3)
        page.step("product")
        if page.user_axes:
            plane.label_at(1 - 1j * top, f"$W/S = {wait}$", toward=-1 + 1j)
            return plane.ax
        names = [f"d_{{{k + 1}}}" for k in range(m)]
        product = " ".join(names if m < 4 else [*names[:2], r"\cdots", names[-1]])
        formula = rf"W/S = \frac{{\rho^{{{m}}}}}{{\color{{erlang}} \vphantom{{\big(}} {product}}}"
        result = rf"= \mathbf{{{wait}}}"
        if page.wide:
            placed = write_formula(page, side.inset(bottom=side.height / 3), formula, 1.7)
            placed = write_formula(page, placed.below(3.4, gap=1.2), result, 2)
        else:
            placed = write_formula(page, side, formula + result, 1.4)
        if page.wide and by_erlang > 1e-300:
            page.step("check")
            words = say("Erlang’s formula: {wait}", wait=f"${from_logarithm(math.log(by_erlang))}$")
            strip = side._replace(bottom=max(placed.bottom - 3, side.bottom), height=1.2)
            page.text(strip, words, color=page.colors.muted)
    return plane.ax


def _draw_distances(plane: Plane, rho: float, zeros: Complexes) -> None:
    colors, m = plane.colors, len(zeros)
    weight = float(np.interp(m, [8, 128], [Weight.LINE, Weight.HAIR]))
    pale = colors.tint(colors.erlang, 0.75)
    plane.line(shapes.joined(np.array([rho]), zeros), "distances", pale, weight)
    load = plane.dots(complex(rho), "load", colors.ink, 0.7, marker="D", depth=Depth.TOP)
    # In the order of the formula's, from the top down, and far enough out to have parted.
    for k, zero in enumerate(np.roll(zeros, -1) if m <= _MOST_NAMED else [], start=1):
        if k in (1, 2, m):
            on_line = abs(zero - rho) > 5 * plane.per_em
            at, shift = rho + (0.72 if on_line else 0.5) * (zero - rho), 0 if on_line else 1j
            plane.write(at, f"$d_{{{k}}}$", shift, color=colors.erlang, plate=colors.background)
    plane.label_at(complex(rho), "$ρ$", load, toward=-3j, scale=LARGE)
