"""The zeros of the truncated exponential fly outward, are rescaled, and meet Erlang's."""

from functools import cache, partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.marks.easing import between, ease
from ..._drawing.marks.shapes import Window
from ..._drawing.theme.words import formula, say
from .. import _plane_view as stage
from .._chart import round_values
from .._pen import DIAMOND, LABEL, READOUT, TICK, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment, Timeline, chapter
from .growing import Paths, draw_szego, name_szego

# The flight ends at this share of the last n.
_FLIGHT_SHARE = 0.4
_DISC = (-1.06, 1.14, -1.04, 1.04)
# It holds Erlang's first zeros.
_WIDE = (-1.08, 1.12, -0.78, 0.78)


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
    statement = say("Two families of zeros find the same curve")
    return staged(partial(_build, largest=largest), the_timeline(), title, statement)


def the_timeline() -> Timeline:
    erlang = say("Erlang’s formula contains this series, and its zeros follow")
    return Timeline(
        chapter(say("As the exponential series grows longer, its zeros fly out"), flight=5.4),
        chapter(say("Divide them by $n$ to keep them in view"), divide=1.9, circle=0.6),
        chapter(say("So scaled, they close in on the Szegő curve"), closing=3.6, name_curve=0.4),
        chapter(erlang, pull_back=0.7, erlang=5.4, name_erlang=0.4),
    )


def _degree_after_flight(largest: int) -> int:
    return min(round(_FLIGHT_SHARE * largest), 24)


def degree_at(now: Moment, largest: int) -> tuple[float, float]:
    """The degree n, and what the unscaled zeros are divided by to be drawn."""
    middle = _degree_after_flight(largest)
    if not now.share("closing"):
        n = 1 + (middle - 1) * now.progress("flight", 0.1)
        return n, middle
    n = largest * (middle / largest) ** (1 - now.progress("closing", 0.4))
    return n, n


def servers_at(now: Moment, largest: int) -> float:
    return round((largest + 2) * (4 / (largest + 2)) ** (1 - now.progress("erlang", 0.25)) - 2, 9)


@cache
def _window_on(largest: int) -> Window:
    """It holds the series' zeros once they are scaled, and Erlang's last."""
    series = roots.exponential_zeros(_degree_after_flight(largest))
    both = np.append(series, roots.erlang_zeros(largest))
    top = both.imag.max() + 0.025
    return both.real.min() - 0.06, 1.14, -top, top


def view_at(now: Moment, largest: int, room: Box) -> View:
    """The camera goes in on the curve, and back out for Erlang's first zeros."""
    wide, close = View.holding(room, _WIDE), View.holding(room, _window_on(largest))
    disc = View.holding(room, _DISC)
    close = close.towards(disc, now.progress("divide") - now.progress("closing"))
    back = now.progress("pull_back") * (1 - ease(servers_at(now, largest), 5.0, min(largest, 45.0)))
    return close.towards(wide, back)


def _build(page: Page, largest: int) -> Draw:
    colors, room, curve = page.colors, stage.plane_room(page), roots.szego_curve(721)
    series_paths = Paths(roots.exponential_zeros, min(largest, 24), early=1)
    erlang_paths, last = Paths(roots.erlang_zeros, largest), roots.erlang_zeros(largest)
    reach = _degree_after_flight(largest)
    ticks = round_values(0, 1.1 * reach, 3)[1:]

    def draw_series(pen: Pen, now: Moment, view: View, n: float, divisor: float) -> None:
        scaled, (due, share) = roots.exponential_zeros(n), series_paths.swelling(n)
        if alpha := now.shown(until="closing"):
            trails = view.place(series_paths.trails(n, scaled, unscaled=True) / divisor)
            pen.line("trails", trails, colors.guide, 0.12, alpha=0.45 * alpha)
        radius = 0.45 * stage.dot_size(1.6 * max(n, 16), view)
        unborn, places = view.place(due * n / divisor), view.place(scaled * n / divisor)
        pen.dots("unborn", unborn, share * radius, colors.ink, DIAMOND, alpha=share)
        # They give way to Erlang's.
        faded = now.progress("pull_back")
        color = colors.tint(colors.ink, round(between(1, 0.85, faded), 2))
        pen.dots("exponential-zeros", places, between(1, 0.8, faded) * radius, color, DIAMOND)

    def draw_erlang(pen: Pen, view: View, m: float) -> None:
        radius, (due, share) = 0.42 * stage.dot_size(1.6 * m, view), erlang_paths.swelling(m)
        pen.dots("unborn", view.place(due), share * radius, colors.erlang, alpha=share)
        pen.dots("erlang-zeros", view.place(roots.erlang_zeros(m)), radius, colors.erlang)

    def draw(pen: Pen, now: Moment) -> None:
        (n, divisor), view = degree_at(now, largest), view_at(now, largest, room)
        m, joined = servers_at(now, largest), now.shown("erlang")
        with stage.filling_the_frame(pen, room) as frame:
            axis = np.array([0, frame.right]) + 1j * view.place(0).imag
            pen.line("axis", axis, colors.faint, 0.08)
            _draw_ticks(pen, view, {0: "0"})
            with pen.faded(now.shown(until="circle")):
                _draw_ticks(pen, view, {x / reach: f"{x:g}" for x in ticks})
            with pen.faded(now.shown("circle")):
                _draw_ticks(pen, view, {1: "1"})
                with pen.faded(ease(now.share("closing"), 0.3, 0.1)):
                    stage.draw_circle(pen, view)
            draw_series(pen, now, view, n, divisor)
            if joined:
                with pen.faded(joined):
                    draw_erlang(pen, view, m)
            draw_szego(pen, view, curve, ease(now.share("closing"), 0.0, 0.3))
        with pen.faded(now.shown(until="divide")):
            series = formula(r"1 + w + \cdots + \dfrac{w^n}{n!}")
            at = complex(room.right, room.y + 4)
            pen.text(at, series, READOUT, align="right", width=0.42 * room.width)
        with pen.faded(now.shown("name_curve")):
            name_szego(pen, view)
        with pen.faded(now.shown("name_erlang")):
            _name_zeros(pen, view, last)
        stage.write_count(pen, "n", n, largest, colors.ink)
        with pen.faded(joined):
            stage.write_count(pen, "m", m, largest, colors.erlang, row=1)

    return draw


def _draw_ticks(pen: Pen, view: View, ticks: dict[float, str]) -> None:
    colors = pen.page.colors
    for x, name in ticks.items():
        at = view.place(x)
        pen.line("tick", at + np.array([-0.3j, 0.3j]), colors.guide, 0.09)
        # The curve and the circle both pass through 1.
        at += (0.8 if x == 1 else 0) - 1.4j
        # The trails crowd round 0, and grey would be lost among them.
        pen.number(at, name, TICK, color=colors.muted if x else colors.ink, align="center")


def _name_zeros(pen: Pen, view: View, zeros: Complexes) -> None:
    """Outside the teardrop: by its shoulder, or on a narrow page above it."""
    at, align = view.place(zeros[abs(np.angle(zeros) - 2.2).argmin()]) - 1.7 + 1j, "right"
    width = min(int(at.real - pen.page.body.left), 11)
    if not pen.page.wide:
        at, align, width = view.place(0.2 + 1j * zeros.imag.max()) + 1.5j, "center", 11
    look = {"color": pen.page.colors.erlang, "align": align, "bold": True, "width": width}
    look["lines"] = 1 + pen.page.wide
    pen.text(at, say("Erlang’s zeros"), LABEL, **look)
