"""Szegő's scaling of the truncated exponential, which Erlang's zeros do not need."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase

from .. import roots
from .._drawing import curves, plane
from .._drawing.box import Box
from .._drawing.column import Column
from .._drawing.key import key_row
from .._drawing.labels import label_line
from .._drawing.page import open_page
from .._drawing.text import equals
from .._drawing.words import say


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
    statement = say("Szegő’s zeros need dividing by the degree; Erlang’s come divided")
    with open_page(title, statement, fig=fig) as page:
        cells, strip = page.three_cells()
        scaled = {n: roots.exponential_zeros(n) for n in family}
        erlang = {n: roots.erlang_zeros(n) for n in family}
        panels = {
            "series": (
                say("The series’ zeros run off"),
                r"$1 + w + \cdots + w^n\!/n! = 0$",
                {n: n * scaled[n] for n in family},
            ),
            "rescaled": (
                say("Divided by $n$, they settle"),
                say("$w/n$: the same, over the degree"),
                scaled,
            ),
            "Erlang’s zeros": (
                say("So do Erlang’s zeros"),
                say("$z = a/m$: the load over the servers"),
                erlang,
            ),
        }
        rooms = [cell.inset(left=2.6, bottom=1.7, top=3.6) for cell in cells]
        aspect = float(np.clip(rooms[0].width / rooms[0].height, 0.78, 2.2))
        left = min(erlang[family[0]].real.min() - 0.12, -0.68)
        width = max(1.1 - left, 1.6 * aspect)
        window = (
            np.array([-1, 1, -1 / aspect, 1 / aspect]) * width / 2
            + np.array([1, 1, 0, 0]) * (1.1 + left) / 2
        )
        reach = family[-1] * max(scaled[family[-1]][0].real, 0.75)
        keys = []
        for cell, room, (step, (heading, detail, zeros)) in zip(
            cells, rooms, panels.items(), strict=True
        ):
            page.step(step)
            box = room.fit(aspect)
            view = tuple(window * (reach if step == "series" else 1))
            ax = plane.draw_plane(page, page.axes(box), view, symbol=None)
            column = Column(page, Box(cell.left, box.top, cell.width, 3.6))
            column.text(heading, 1.1 if page.wide else 1, lines=1, fontweight="bold")
            column.note(detail, lines=1)
            size = 0.95 * plane.marker_size(family[-1], box.width / width)
            keys.append(plane.draw_family(page, ax, zeros, size=size))
            if step != "series":
                curve = plane.draw_szego(page, ax, 0.11)
                if box.width > 12:
                    label_line(
                        page,
                        curve,
                        say("Szegő curve"),
                        0.72,
                        toward=2j,
                        fontsize=page.small,
                        width=7,
                    )
        key_row(
            page,
            strip,
            [
                entry._replace(name=equals("n = m", n))
                for entry, n in zip(keys[0], family, strict=True)
            ],
        )
    return page.figure
