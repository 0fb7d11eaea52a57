"""The zeros of the truncated exponential fly outward, are rescaled, and meet Erlang's."""

import math
from functools import partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._drawing import formula, say
from ..._drawing.layout import choose_title
from ..._drawing.marks.tracks import Tracks
from .._kit import Frame, Moment, Scene, chapter, film

_DISC, _TEARDROP = (-1.06, 1.14, -1.04, 1.04), (-1.04, 1.14, -0.74, 0.74)


def szego(m: int = 60, *, title: str | bool = True) -> Scene:
    """Zeros of the truncated exponential fly outward, are rescaled by n, and meet Erlang's.

    Parameters
    ----------
    m
        The degree to end on, and the number of servers: a whole number from 10 to 1,000.

    Examples
    --------
    >>> szego().seconds
    22.0
    """
    erlang = say("Erlang’s formula contains this series, and its zeros follow")
    return film(
        chapter(say("As the exponential series grows longer, its zeros fly out"), flight=5.4),
        chapter(say("Divide them by $n$ to keep them in view"), divide=1.9, circle=0.6),
        chapter(say("So scaled, they close in on the Szegő curve"), closing=3.6, name_curve=0.4),
        chapter(erlang, pull_back=0.7, erlang=5.4, name_erlang=0.4),
        title=choose_title(title, say("Two families of zeros find the same curve")),
    )(partial(_draw, most=checks.whole("m", m, 10, 1000)))


def _holding(n: int, m: int) -> tuple[float, float, float, float]:
    """A window on the series' zeros and on Erlang's."""
    both = np.append(roots.exponential_zeros(n), roots.erlang_zeros(m))
    top = both.imag.max() + 0.04
    return both.real.min() - 0.06, 1.14, -top, top


def _draw(frame: Frame, now: Moment, most: int) -> None:
    colors, flown = frame.colors, min(round(0.4 * most), 24)
    n = now.value(1 + (flown - 1) * now.progress("flight", 0.1), closing=most, log=True)
    m, close = now.value(2, erlang=most, log=True), frame.once(_holding, flown, most)
    window = np.array(now.window(close, divide=_DISC, closing=close, pull_back=_TEARDROP))
    window = now.value(window, erlang=(window + close) / 2)
    plane, flight = frame.plane(window, ticks=[0]), max(flown, n)
    # Until they are divided by n, the same room is the plane of w.
    with frame.faded(now.shown(until="circle")):
        frame.plane(flown * window, ticks=[x for x in (5, 10, 20) if flown / 3 < x <= 1.1 * flown])
    with frame.faded(now.shown("circle")):
        frame.plane(window, ticks=[1])
        with frame.faded(1.5 - 5 * now.share("closing")):
            plane.circle()
    with frame.faded(now.shown(until="closing")):
        tracks = frame.once(Tracks, roots.exponential_zeros, flown, 1)
        flights = tracks.up_to(n, unscaled=True) / flight
        plane.curve(flights, color=colors.tint(colors.guide, 0.5), name="flights", size=0.5)
    with frame.faded(now.shown("erlang")):
        tracks = frame.once(Tracks, roots.erlang_zeros, most).up_to(m)
        plane.curve(tracks, color=colors.tint(colors.erlang, 0.35), name="tracks", size=0.5)
    curve = plane.szego(drawn=3 * now.share("closing"))
    with frame.faded(now.shown("name_curve")):
        plane.area(curve.points, color="szego", opacity=0.1)
        plane.label(0.25 + 0.16j, say("Szegő curve"), color="szego", toward=0)
    frame.plane(window * flight / n, ticks=()).zeros(n, "exponential", size=0.8)
    # The last term is on its way in.
    frame.readout(formula("n ="), math.ceil(n - 1e-9))
    with frame.faded(now.shown(until="divide")):
        frame.formula(r"1 + w + \cdots + \frac{w^n}{n!}")
    with frame.faded(now.shown("erlang")):
        dots = plane.zeros(m, size=0.85)
        frame.readout(formula("m ="), math.ceil(m - 1e-9), color="erlang")
    with frame.faded(now.shown("name_erlang")):
        plane.label(dots, say("Erlang’s zeros"), toward=1 - 1j)
