"""Szegő's scaling of the truncated exponential, which Erlang's zeros do not need."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase

from .. import roots
from .._drawing import curves, plane
from .._drawing.key import Entry, key_column, key_row
from .._drawing.page import open_page


def szego(
    m: int | Sequence[int] = (5, 10, 20, 40),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
) -> FigureBase:
    """Zeros of the truncated exponential, the same divided by n, and Erlang's, unscaled.

    Parameters
    ----------
    m
        Up to 8 degrees, each whole and from 2 to 10,000. A lone one is the last of a series.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(szego(32).axes)
    3
    """
    family = curves.growing_family(m, 2, 10_000, ratio=2, whole=True)
    with open_page(
        title, "Szegő had to rescale his zeros; Erlang’s scale themselves", fig=fig
    ) as page:
        cells, strip = page.cells_and_key()
        scaled = {n: roots.exponential_zeros(n) for n in family}
        erlang = {n: roots.erlang_zeros(n) for n in family}
        panels = [
            (
                "They run off…",
                r"$w$, where $1 + w + \cdots + w^n\!/n! = 0$"
                if page.wide
                else r"$\Sigma_{k \leq n}\,w^k\!/k! = 0$",
                {n: n * scaled[n] for n in family},
            ),
            ("…until divided by $n$", r"$\zeta = w/n$", scaled),
            ("Erlang’s need no scaling", "$z$, where $P_n(z) = 0$", erlang),
        ]
        left = min(erlang[family[0]].real.min() - 0.12, -0.72)
        aspect = 0.8 if page.wide else 1.05
        window = np.array([left, 1.1, *(np.array([-0.5, 0.5]) * (1.1 - left) / aspect)])
        reach = family[-1] * max(scaled[family[-1]][0].real, 0.75)
        key = []
        for cell, (heading, detail, zeros) in zip(cells, panels, strict=True):
            unscaled = zeros is panels[0][2]
            box = cell.inset(left=2.9, bottom=1.7, top=3.4).fit(aspect)
            limits = tuple(window * (reach if unscaled else 1))
            ax = plane.draw_plane(page, page.axes(box), limits, symbol=None)
            page.head(box, heading, detail)
            size = 0.95 * plane.marker_size(family[-1], box.width / 2)
            key = plane.draw_family(page, ax, zeros, "n", size=size)
            if not unscaled:
                key.append(Entry(plane.draw_szego(page, ax, 0.11), "Szegő curve"))
        (key_row if page.wide else key_column)(page, strip, key)
    return page.figure
