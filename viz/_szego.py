"""Szegő's scaling of the truncated exponential, which Erlang's zeros do not need."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.figure import FigureBase
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from .. import roots
from .._common.types import Complexes, Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, equals
from .._drawing.marks import Depth, Plane, Weight, curves, shapes

# The most zeros drawn, of all the degrees together.
_MOST_ZEROS = 4096
_RIPPLES = 20
# More zeros than this touch, and their rims would hide each other.
_MOST_RIMMED = 50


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
        "The ripples outside it are contours of how far each polynomial of the last degree "
        "outgrows the whole exponential.",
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
        window = _widened(_holding(scaled, erlang), room)
        page.step("rescaled")
        upper = Plane(page, room, window)
        _draw_ripples(upper, family[-1], half=1)
        curve = upper.szego()
        series = _draw_family(upper, scaled, "n", half=1)
        page.step("Erlang’s zeros")
        lower = Plane(page, room, window)
        lower.strip_frame()
        _draw_ripples(lower, family[-1], half=-1)
        lower.szego().set_zorder(Depth.TOP)
        exact = _draw_family(lower, erlang, "m", half=-1)
        axis = np.array([_holding(scaled, erlang)[0], shapes.szego_points().real.min()], complex)
        lower.line(axis, "guide-axis", page.colors.guide, Weight.HAIR, depth=Depth.GUIDE)
        lower.dots(
            1 + 0j, "guide-one", page.colors.family(2)[1], 0.026 * lower.box.height, depth=Depth.TOP
        )
        # The calm inside the curve has room for the names.
        inside = {"bold": True, "width": 0.85 / upper.per_em, "lines": 2}
        for plane, line, words, at in (
            (upper, series, say("Exponential series"), 0.28 + 0.13j),
            (lower, exact, say("Erlang’s zeros"), 0.28 - 0.13j),
        ):
            page.tie(line, plane.write(at, words, color=line.get_color(), **inside))
        upper.label_at(1.04 + 0j, say("Szegő curve"), curve, toward=4, minor=True)
        lower.make_main()
    return page.figure


def _holding(*families: dict[float, Complexes]) -> shapes.Window:
    """A window round all the zeros."""
    zeros = np.concatenate([zeros for family in families for zeros in family.values()])
    margin = max(np.ptp(zeros.real), 1) / 24
    top = max(zeros.imag.max(), 0.4) + margin
    return zeros.real.min() - 4 * margin, max(zeros.real.max(), 1) + margin, -top, top


def _widened(window: shapes.Window, room: Box) -> shapes.Window:
    """To the shape of the room, and at least far enough to hold a name beyond the corner."""
    left, right, bottom, top = window
    spare = (top - bottom) * room.width / room.height - (right - left)
    return left - max(0.45 * spare, 0), right + max(0.55 * spare, 0.4), bottom, top


def _excess(n: float, z: Complexes, model: str) -> Floats:
    """ln |p(z)/exp(nz)| / n, where p is the series cut at degree n, at nz, or Erlang's D(z).

    With T the series' last term, D = T/(n(1 − z)W) and the series is (D − zT)/(1 − z). Where the
    wait W is lost in rounding, which is well inside the Szegő curve, the excess is taken as 0.
    """
    wait = roots.complex_stretch(n, z) - 1
    is_lost = abs(wait) < 1e-10
    ratio = 1 / (n * (1 - z) * np.where(is_lost, 1, wait))
    ratio = ratio if model == "erlang" else (ratio - z) / (1 - z)
    last_term = n * np.log(n * abs(z)) - math.lgamma(n + 1)
    return np.where(is_lost, 0, (last_term + np.log(abs(ratio))) / n - z.real)


def _draw_ripples(plane: Plane, n: float, half: int) -> None:
    """Contours of the excess above the real axis (1), for the series, or below it, for Erlang."""
    colors, (left, right, _, top) = plane.colors, plane.window
    x, y = np.linspace(left, right, 260), half * np.linspace(1e-6, top, 80)
    excess = _excess(n, x + 1j * y[:, None], "exponential" if half > 0 else "erlang")
    shares = np.linspace(0, 1, _RIPPLES + 1)[1:]
    glow = colors.glow(colors.muted if half > 0 else colors.erlang)
    levels = 1.5 * shares**1.6
    look = {"linewidths": 0.07 * plane.page.em, "zorder": Depth.FILL, "linestyles": "solid"}
    ripples = plane.ax.contour(x, y, excess, levels, colors=glow(0.3 * (1.05 - shares)), **look)
    ripples.set_gid("guide-ripples")
    curve = shapes.szego_points()  # at a low degree they would run on inside it
    plane.area(curve[half * curve.imag >= -1e-9], "guide-calm", colors.background, Depth.GUIDE)


def _draw_family(
    plane: Plane, family: dict[float, Complexes], symbol: str, half: int = 0
) -> Line2D:
    """The series' zeros are diamonds in shades of grey. With ``half``, only those above the real
    axis (1) or below it (−1) are marked. Returns the last."""
    colors, lines = plane.colors, {}
    ramp = colors.family(len(family) + 1, colors.erlang if symbol == "m" else colors.muted)[1:]
    for (n, zeros), color in zip(family.items(), ramp, strict=True):
        zeros = shapes.thinned(zeros, _MOST_ZEROS // len(family))
        marked, size = half * zeros.imag >= 0, plane.box.height * max(0.08 / n**0.3, 0.011)
        look: dict[str, Any] = {}
        if symbol == "n":
            look = {"marker": "D", "markersize": 0.85 * size * plane.page.em}
        if half and n <= _MOST_RIMMED:  # a rim lifts them off the ripples
            look |= {
                "markeredgecolor": colors.background,
                "markeredgewidth": size * plane.page.em / 8,
            }
        lines[n] = plane.dots(zeros, f"zeros-{n:.12g}", color, size, markevery=marked, **look)
        if half:  # a real zero keeps to its own side, where the other set cannot hide it
            side = Rectangle((-9, half * 0.002), 18, half * 9, transform=plane.ax.transData)
            lines[n].set_clip_path(side)
        else:
            plane.join(zeros, color)
    for n in (min(family),) if half else dict.fromkeys((min(family), max(family))):
        zeros = family[n][half * family[n].imag >= 0]
        outermost = zeros[(abs(zeros.imag) - zeros.real / 100).argmax()]
        words, plate = equals(symbol, n), colors.background
        plane.label_at(outermost, words, lines[n], toward=1, minor=True, plate=plate)
    return lines[max(family)]
