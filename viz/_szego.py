"""Szegő's scaling of the truncated exponential, which Erlang's zeros do not need."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D

from .. import roots
from .._common.types import Complexes
from .._drawing import open_page, say, sentences
from .._drawing.layout import equals
from .._drawing.marks import Plane, Weight, curves, shapes

# The most zeros drawn, of all the degrees together.
_MOST_ZEROS = 4096


def szego(
    m: int | Sequence[int] = (5, 10, 20, 40),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
) -> FigureBase:
    """Zeros of the truncated exponential, divided by n, and Erlang's, unscaled, on one curve.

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
    scaled = {n: roots.exponential_zeros(n) for n in family}
    erlang = {n: roots.erlang_zeros(n) for n in family}
    caption = sentences(
        "Cut at degree $n$, the exponential series has zeros that run off as $n$ grows; divided by "
        "$n$, they settle on the Szegő curve.",
        "Erlang’s zeros for $m$ servers, in the plane of complex utilization, settle there with no "
        "scaling.",
        "Both sets are symmetric, and half of each is shown. From faint to strong, $n$ and $m$ are "
        "{m}.",
        m=curves.listed(family),
    )
    statement = say("Erlang’s zeros and the exponential’s find the same curve")
    with open_page(title, statement, caption, fig=fig) as page:
        room, side = page.rooms(0.33)
        page.step("series")
        unscaled = {n: n * zeros for n, zeros in scaled.items()}
        with page.prelude(side) as stage:
            first = Plane(page, stage, _holding(unscaled), "x")
            _draw_family(first, unscaled, "n")
        window = _holding(scaled, erlang)
        page.step("rescaled")
        upper = Plane(page, room, window)
        upper.line(np.array(window[:2]) + 0j, "guide-axis", page.colors.guide, Weight.HAIR)
        curve = upper.szego()
        series = _draw_family(upper, scaled, "n", half=1)
        page.step("Erlang’s zeros")
        lower = Plane(page, room, window)
        lower.strip_frame()
        lower.szego()
        exact = _draw_family(lower, erlang, "m", half=-1)
        upper.label(curve, say("Szegő curve"), 0.25, toward=-3j, minor=True)
        # Each set is named at its zero that is nearest to the corner.
        ends = [
            zeros[family[-1]][abs(zeros[family[-1]] - 0.9 - 0.4j).argmin()]
            for zeros in (scaled, erlang)
        ]
        upper.label_at(ends[0], say("Exponential series"), series, toward=3 + 1j, width=9)
        lower.label_at(ends[1].conjugate(), say("Erlang’s zeros"), exact, toward=3 - 1j)
        lower.make_main()
    return page.figure


def _holding(*families: dict[float, Complexes]) -> shapes.Window:
    """A window round all the zeros."""
    zeros = np.concatenate([zeros for family in families for zeros in family.values()])
    margin = max(np.ptp(zeros.real), 1) / 24
    top = max(zeros.imag.max(), 0.4) + margin
    return zeros.real.min() - 4 * margin, max(zeros.real.max(), 1) + margin, -top, top


def _draw_family(
    plane: Plane, family: dict[float, Complexes], symbol: str, half: int = 0
) -> Line2D:
    """The series' zeros are diamonds in shades of grey. With ``half``, only those above the real
    axis (1) or below it (−1) are marked. Returns the last."""
    colors, lines = plane.colors, {}
    ramp = colors.family(len(family), colors.erlang if symbol == "m" else colors.muted)
    for (n, zeros), color in zip(family.items(), ramp, strict=True):
        zeros = shapes.thinned(zeros, _MOST_ZEROS // len(family))
        marked, size = half * zeros.imag >= 0, plane.box.height * max(0.054 / n**0.3, 0.011)
        look = {} if symbol == "m" else {"marker": "D", "markersize": 0.8 * size * plane.page.em}
        lines[n] = plane.dots(zeros, f"zeros-{n:.12g}", color, size, markevery=marked, **look)
        plane.join(zeros, color, half)
    for n in (min(family),) if half else dict.fromkeys((min(family), max(family))):
        zeros = family[n][half * family[n].imag >= 0]
        outermost = zeros[(abs(zeros.imag) - zeros.real / 100).argmax()]
        plane.label_at(outermost, equals(symbol, n), lines[n], toward=1, minor=True)
    return lines[max(family)]
