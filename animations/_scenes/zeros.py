"""The zeros glide along their true paths as m grows."""

from functools import partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes, Floats
from ..._drawing import plane
from ..._drawing.key import Entry, sample
from ..._drawing.page import Page
from .._pen import Pen, placer
from .._scene import Scene
from .._staging import Chapters, Draw, plane_and_side, staged
from .._timing import cruise, ease, ramp
from .growing import Paths

_START, _END = 0.05, 0.91
_MOST_SERVERS = 100_000
# More markers than this are one band at any size of film.
_MOST_MARKERS = 1024


def zeros(m: float = 256, *, title: str | bool = True) -> Scene:
    """The zeros glide along their true paths as m grows, born in pairs on the negative axis.

    Parameters
    ----------
    m
        The number of servers to end on, from 2 to 100,000.
    title
        As for `morph`.

    Examples
    --------
    >>> zeros(64).frame(1, size=(640, 360)).shape
    (360, 640, 3)
    """
    largest = checks.real("m", m, 2, _MOST_SERVERS)
    pace = Pace(largest)
    statement = (
        "Erlang’s zeros close in on the Szegő curve"
        if largest >= 32
        else "Erlang’s zeros move as servers are added"
    )
    return staged(
        partial(_build, pace=pace),
        _chapters(pace),
        title,
        statement,
        seconds=18 if largest > 8 else 10,
    )


class Pace:
    """m through the film: steady over the first births, and then growing by a steady ratio."""

    def __init__(self, largest: float) -> None:
        self.largest = largest
        self._m = np.geomspace(1, largest, 2000)
        effort = np.arctan(self._m / 7) * 7 + 2.2 * np.log(self._m + 8)
        self._share: Floats = (effort - effort[0]) / (effort[-1] - effort[0])

    def servers(self, t: float) -> float:
        return float(np.interp(cruise(t, _START, _END), self._share, self._m))

    def time_of(self, m: float) -> float:
        t = np.linspace(_START, _END, 500)
        return float(np.interp(np.interp(m, self._m, self._share), cruise(t, _START, _END), t))


def _chapters(pace: Pace) -> Chapters:
    by_servers = [
        (1.6, "At each even m, a pair is born on the negative axis"),
        (6.6, "The roots of unity keep to the circle; Erlang’s zeros fall inside"),
        (16, "As m grows, they close in on the Szegő curve"),
        (90, "The corner at 1 is the last place that they reach"),
    ]
    later = [(pace.time_of(m), words) for m, words in by_servers if 1.25 * m <= pace.largest]
    return [(0, "One server: one zero, at z = 1"), *later]


def _build(page: Page, pace: Pace) -> Draw:
    key = [
        Entry(sample(page.colors.erlang, "o"), "Erlang’s zeros", "poles of the exact $R(z)$"),
        Entry(
            sample(page.colors.morphing, "o", hollow=True),
            "Roots of unity",
            "poles of the morphing model",
        ),
        Entry(sample(page.colors.szego), "Szegő curve", plane.SZEGO_EQUATION),
    ]
    box, draw_readout = plane_and_side(page, plane.DISC, "m", key)
    ax = plane.draw_plane(page, page.axes(box))
    plane.draw_circle(page, ax, 0.05)
    plane.draw_szego(page, ax)
    place, paths, colors = placer(page, ax), Paths(roots.erlang_zeros, pace.largest), page.colors
    ems_per_unit = box.width / np.ptp(ax.get_xlim())

    def draw(pen: Pen, t: float) -> None:
        m = pace.servers(t)
        exact, size = roots.erlang_zeros(m), plane.marker_size(m, ems_per_unit)
        ring, stroke = plane.ring_size(size)
        ringed = {"stroke": colors.morphing, "width": stroke}
        pen.line("trails", place(paths.trails(m, exact)), colors.erlang, 0.06, alpha=0.33)
        _draw_ripples(
            pen, place(paths.birthplaces), m - paths.births, size, ease(t, _END + 0.03, _END)
        )
        due, share = paths.swelling(m)
        pen.dots("unborn", place(0 * due - 1), share * ring / 2, None, alpha=share, **ringed)
        pen.dots("unborn", place(due), share * size / 2, colors.erlang, alpha=share)
        unity = plane.thinned(roots.morphing_zeros(m), _MOST_MARKERS)
        pen.dots("morphing-zeros", place(unity), ring / 2, None, **ringed)
        pen.dots(
            "erlang-zeros", place(plane.thinned(exact, _MOST_MARKERS)), size / 2, colors.erlang
        )
        draw_readout(pen, m)

    return draw


def _draw_ripples(pen: Pen, places: Complexes, ages: Floats, size: float, alpha: float) -> None:
    """A ring spreads from each of the first births, while they are slow enough to see."""
    for place, age in zip(places[:6], ramp(ages[:6], 0, 0.9), strict=True):
        if 0 < age < 1:
            look = {
                "stroke": pen.page.colors.erlang,
                "width": 0.08,
                "alpha": alpha * (1 - age) ** 2,
            }
            pen.dots("birth", place, size / 2 + 1.6 * age, None, **look)
