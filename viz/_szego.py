"""Szegő's scaling of the truncated exponential, which Erlang's zeros do not need."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase

from .. import roots
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import open_page
from .._drawing.layout.text import equals
from .._drawing.marks import curves, plane
from .._drawing.marks.key import key_row
from .._drawing.marks.labels import label_line
from .._drawing.theme.words import say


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
    statement = say("Erlang’s zeros find the same curve as the exponential series’ zeros")
    with open_page(title, statement, fig=fig) as page:
        cells, strip = page.three_cells()
        scaled = {n: roots.exponential_zeros(n) for n in family}
        erlang = {n: roots.erlang_zeros(n) for n in family}
        panels = {
            "series": (
                say("Cut at degree $n$, they run off"),
                r"$1 + w + \cdots + w^n\!/n! = 0$",
                {n: n * scaled[n] for n in family},
            ),
            "rescaled": (
                say("Divided by $n$, they settle"),
                say("the same zeros, in the plane of $w/n$"),
                scaled,
            ),
            "Erlang’s zeros": (
                say("Erlang’s settle unscaled"),
                say("$m$ servers; the plane of utilization"),
                erlang,
            ),
        }
        # In a column of three, the words stand beside the planes.
        beside = cells[0].width > 1.6 * cells[0].height
        margins = (
            {"left": 0.38 * cells[0].width, "top": 0.5} if beside else {"left": 2.6, "top": 3.6}
        )
        rooms = [cell.inset(bottom=1.7, **margins) for cell in cells]
        aspect = float(np.clip(rooms[0].width / rooms[0].height, 0.78, 1.3))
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
            words = Box(cell.left, box.top, cell.width, 3.6)
            if beside:
                words = Box(cell.left, box.y, box.left - cell.left - 3, 2.5)
            column = Column(page, words)
            column.text(heading, 1.1 if page.wide else 1, lines=1 + 2 * beside, fontweight="bold")
            column.note(detail, lines=1 + 2 * beside)
            size = 0.8 * plane.marker_size(family[-1], box.width / width)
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
