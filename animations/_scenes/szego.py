"""The zeros of the truncated exponential fly outward, are rescaled, and meet Erlang's."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.ticker import MaxNLocator

from ... import roots
from ..._common import checks
from ..._common.types import Complexes, Floats
from ..._drawing import plane
from ..._drawing.box import Box
from ..._drawing.key import Entry, sample
from ..._drawing.page import Page
from ..._drawing.themes import SMALL
from .._pen import DIAMOND, Pen, placer
from .._scene import Scene
from .._staging import Draw, plane_and_side, staged
from .._timing import cruise, ease
from .growing import Paths

# The chapters, as (start, end) in shares of the film.
_FLIGHT, _RESCALE, _CURVE, _CLOSING, _ERLANG = (
    (0.04, 0.33),
    (0.37, 0.49),
    (0.52, 0.61),
    (0.6, 0.77),
    (0.81, 0.92),
)
# The flight ends at this share of the last n, by when the view is this many times too small.
_FLIGHT_SHARE, _OVERSHOOT = 0.4, 1.9
_WINDOW = (-0.68, 1.1, -0.66, 0.66)


def szego(m: int = 60, *, title: str | bool = True) -> Scene:
    """Zeros of the truncated exponential fly outward, are rescaled by n, and meet Erlang's.

    Parameters
    ----------
    m
        The degree to end on, and the number of servers: a whole number from 10 to 1,000.
    title
        As for `morph`.

    Examples
    --------
    >>> szego().seconds
    22.0
    """
    largest = checks.whole("m", m, 10, 1000)
    chapters = [
        (0, "Cut the exponential series at n. As n glides up, its zeros fly out"),
        (_RESCALE[0] - 0.02, "Divide them by n to keep them in view"),
        (_CURVE[0] - 0.01, "Scaled, they close in on the Szegő curve"),
        (_ERLANG[0] - 0.02, "Erlang’s zeros join them, with no scaling at all"),
    ]
    statement = "Szegő had to rescale his zeros; Erlang’s scale themselves"
    return staged(partial(_build, largest=largest), chapters, title, statement, seconds=22)


def view_at(t: float, largest: int) -> tuple[float, float]:
    """The degree n, and what the unscaled zeros are divided by to be drawn."""
    middle = min(round(_FLIGHT_SHARE * largest), 24)
    if t < _CLOSING[0]:
        n = 1 + (middle - 1) * cruise(t, *_FLIGHT, turn=0.15)
        return n, middle / _OVERSHOOT ** (1 - ease(t, *_RESCALE))
    n = largest * (middle / largest) ** (1 - ease(t, *_CLOSING))
    return n, n


def _build(page: Page, largest: int) -> Draw:
    colors = page.colors
    key = [
        Entry(sample(colors.ink, "D"), "Zeros of the series", r"$1 + w + \cdots + w^n\!/n!$"),
        Entry(
            sample(colors.szego),
            "Szegő curve",
            r"$|\zeta\,e^{1-\zeta}| = 1$, with $|\zeta| \leq 1$",
        ),
        Entry(sample(colors.erlang, "o"), "Erlang’s zeros", f"$m = {largest}$, unscaled"),
    ]
    box, draw_readout = plane_and_side(page, _WINDOW, "n", key)
    ax = plane.draw_plane(page, page.axes(box), _WINDOW, symbol=None)
    ax.set(xticks=[], yticks=[])
    place, paths = placer(page, ax), Paths(roots.exponential_zeros, min(largest, 24), early=1)
    curve, erlang = place(roots.szego_curve(361)), place(roots.erlang_zeros(largest))
    # They appear in turn, from the corner round to the left.
    turn = 1 - abs(np.linspace(-1, 1, largest, endpoint=False))
    first_view = view_at(0, largest)[1]
    w_ticks = MaxNLocator(7, steps=[1, 2, 5, 10]).tick_values(-first_view, 1.1 * first_view)

    def draw(pen: Pen, t: float) -> None:
        n, divisor = view_at(t, largest)
        scaled = roots.exponential_zeros(n)
        radius = 0.42 * plane.marker_size(1.6 * max(n, 16), box.width / 1.9)
        _draw_scale(
            pen,
            box,
            place,
            np.asarray(w_ticks),
            divisor,
            "w",
            ease(t, _RESCALE[1], _RESCALE[1] - 0.03),
        )
        _draw_scale(
            pen,
            box,
            place,
            np.array([-0.5, 0, 0.5, 1]),
            1,
            r"\zeta = w/n",
            ease(t, _RESCALE[1], _RESCALE[1] + 0.03),
        )
        if (fading := ease(t, _CURVE[1], _CURVE[0])) > 0:
            trails = place(paths.trails(n, scaled, unscaled=True) / divisor)
            pen.line("trails", trails, colors.guide, 0.06, alpha=0.5 * fading, clip=box)
        if (drawn := round(ease(t, *_CURVE) * (len(curve) // 2))) > 0:
            both_ways = np.concatenate([curve[-drawn - 1 :], curve[1 : drawn + 1]])
            pen.line("szego-curve", both_ways, colors.szego, 0.14)
        due, share = paths.swelling(n)
        pen.dots(
            "unborn", place(due * n / divisor), share * radius, colors.ink, DIAMOND, alpha=share
        )
        pen.dots(
            "exponential-zeros", place(scaled * n / divisor), radius, colors.ink, DIAMOND, clip=box
        )
        if t > _ERLANG[0]:
            grown = ease(ease(t, *_ERLANG) * 1.25 - turn, 0, 0.25)
            pen.dots("erlang-zeros", erlang, 1.2 * radius * grown, colors.erlang)
        draw_readout(pen, n)

    return draw


def _draw_scale(
    pen: Pen,
    box: Box,
    place: Callable[[Complexes], Complexes],
    ticks: Floats,
    divisor: float,
    symbol: str,
    alpha: float,
) -> None:
    """Ticks and names for both axes. They slide with the view, and fade at its edge."""
    if alpha <= 0:
        return
    colors, points = pen.page.colors, place(ticks * (1 + 1j) / divisor)
    sides = [
        (points.real, box.left, box.right, points.real + 1j * box.bottom, -1j, 1.05, "center"),
        (points.imag, box.bottom, box.top, box.left + 1j * points.imag, -1, 0.6, "right"),
    ]
    for places, low, high, feet, outward, gap, align in sides:
        opacities = alpha * ease(np.minimum(places - low, high - places), 0, 0.6)
        for tick, foot, opacity in zip(ticks, feet, opacities.tolist(), strict=True):
            if opacity:
                mark, name = foot + outward * np.array([0, 0.3]), f"{tick:g}".replace("-", "−")
                pen.line("tick", mark, colors.guide, 0.07, alpha=opacity)
                look = {"color": colors.muted, "align": align, "alpha": opacity}
                pen.text(foot + outward * gap, name, SMALL, **look)
    pen.text(
        complex(box.x, box.bottom - 2.4), f"The plane of ${symbol}$", align="center", alpha=alpha
    )
