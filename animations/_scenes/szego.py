"""The zeros of the truncated exponential fly outward, are rescaled, and meet Erlang's."""

from functools import partial

from matplotlib.ticker import MaxNLocator

from ... import roots
from ..._common import checks
from ..._drawing import plane
from ..._drawing.box import Box
from ..._drawing.key import Entry, sample
from ..._drawing.page import Page
from ..._drawing.words import say
from .._pen import DIAMOND, Pen
from .._plane_view import View, add_count, add_key, draw_axes, draw_ticks, plane_and_panel
from .._scene import Scene
from .._staging import Draw, Story, staged
from .._timing import ease
from .growing import Paths, draw_szego

# The flight ends at this share of the last n, by when the view is this many times too small.
_FLIGHT_SHARE, _OVERSHOOT = 0.4, 1.7
_WIDE, _CLOSE = (-1.1, 1.12, -0.76, 0.76), (-0.55, 1.1, -0.6, 0.6)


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
    largest, story = checks.whole("m", m, 10, 1000), the_story()
    statement = say("Erlang’s zeros find the same curve as the exponential series’ zeros")
    return staged(partial(_build, story=story, largest=largest), story, title, statement)


def the_story() -> Story:
    return Story(
        flight=(
            6,
            say("Cut the exponential series at degree $n$: as $n$ grows, its zeros fly out"),
        ),
        rescale=(3.5, say("Divide them by $n$ to keep them in view")),
        closing=(5, say("So scaled, they close in on the Szegő curve")),
        erlang=(
            7.5,
            say("Erlang’s formula contains this series, with $w = mz$ for complex utilization $z$"),
        ),
    )


def degree_at(story: Story, largest: int, now: float) -> tuple[float, float]:
    """The degree n, and what the unscaled zeros are divided by to be drawn."""
    middle = min(round(_FLIGHT_SHARE * largest), 24)
    if now < story.start["closing"]:
        n = 1 + (middle - 1) * story.action("flight", now, 0.15)
        return n, middle / _OVERSHOOT ** (1 - story.action("rescale", now, 0.5))
    n = largest * (middle / largest) ** (1 - story.action("closing", now, 0.4))
    return n, n


def servers_at(story: Story, largest: int, now: float) -> float:
    return (largest + 3) * (4 / (largest + 3)) ** (1 - story.action("erlang", now)) - 3


def view_at(story: Story, largest: int, box: Box, now: float) -> View:
    """The camera goes in on the curve, and back out for Erlang's first zeros."""
    back = ease(now - story.start["erlang"], 0.0, 1.0) * (
        1 - ease(servers_at(story, largest, now), 5.0, 45.0)
    )
    close = story.action("closing", now, 0.5) * (1 - back) * (largest >= 30)
    return View.holding(box, _WIDE).towards(View.holding(box, _CLOSE), close)


def _build(page: Page, story: Story, largest: int) -> Draw:
    colors, (box, readouts, key_room) = page.colors, plane_and_panel(page)
    rooms = readouts.rows(1, 1) if page.wide else readouts.columns(1, 1)
    write_degree = add_count(page, rooms[0], "n", say("degree, varied smoothly"), colors.ink)
    exact = say("zeros of the exact formula’s denominator")
    key = {
        "series": Entry(
            sample(colors.ink, "D"), say("Zeros of the series"), r"$1 + w + \cdots + w^n\!/n!$"
        ),
        "curve": Entry(
            sample(colors.szego), say("Szegő curve"), r"$|z\,e^{1-z}| = 1,\;\; |z| \leq 1$"
        ),
        "erlang": Entry(sample(colors.erlang, "o"), say("Erlang’s zeros"), exact),
    }
    add_key(page, key_room, key)
    write_servers = add_count(page, rooms[1], "m", say("servers, varied smoothly"), colors.erlang)
    for step, name in (
        ("unscaled", say("The plane of $w$")),
        ("scaled", say("The plane of $w/n$")),
    ):
        page.step(step)
        page.text(box.left, box.bottom + 0.7, name, color=colors.muted, width=box.width / 4)
    curve = roots.szego_curve(721)
    series_paths = Paths(roots.exponential_zeros, min(largest, 24), early=1)
    erlang_paths = Paths(roots.erlang_zeros, largest)
    first = degree_at(story, largest, 0)[1]
    ticks = list(MaxNLocator(6, steps=[1, 2, 5, 10]).tick_values(-1.6 * first, 1.6 * first))

    def draw(pen: Pen, now: float) -> None:
        (n, divisor), view = degree_at(story, largest, now), view_at(story, largest, box, now)
        draw_axes(pen, view)
        # The names of the scale change once the zeros have come to rest.
        renamed = now - story.end["rescale"] + 0.85
        for alpha, places, over, name in (
            (ease(renamed, 0.25, 0.0), ticks, divisor, "unscaled"),
            (ease(renamed, 0.25, 0.5), [-1, -0.5, 0, 0.5, 1], 1, "scaled"),
        ):
            with pen.faded(alpha):
                draw_ticks(
                    pen, view, [(x / over, f"{x:g}".replace("-", "−")) for x in places], -1.05j
                )
                pen.scenery[name] = alpha
        drawn, joined = ease(now - story.start["closing"], 0.1, 1.3), story.entered("erlang", now)
        draw_szego(pen, view, curve, drawn)
        radius = 0.42 * plane.marker_size(1.6 * max(n, 16), view.scale)
        scaled = roots.exponential_zeros(n)
        if drawn < 1:
            trails = view.place(series_paths.trails(n, scaled, unscaled=True) / divisor)
            pen.line("trails", trails, colors.guide, 0.06, alpha=0.5 * (1 - drawn), clip=box)
        due, share = series_paths.swelling(n)
        pen.dots(
            "unborn",
            view.place(due * n / divisor),
            share * radius,
            colors.ink,
            DIAMOND,
            alpha=share,
        )
        places = view.place(scaled * n / divisor)
        pen.dots(
            "exponential-zeros", places, radius * (1 - 0.25 * joined), colors.ink, DIAMOND, clip=box
        )
        write_degree(pen, n)
        with pen.faded(joined):
            if joined:
                m = round(servers_at(story, largest, now), 9)
                _draw_erlang(pen, view, m, erlang_paths)
                write_servers(pen, m)
        pen.scenery["scaled"] *= 1 - joined
        pen.scenery.update(series=1, curve=ease(drawn, 0.0, 0.3), erlang=joined)

    return draw


def _draw_erlang(pen: Pen, view: View, m: float, paths: Paths) -> None:
    color, radius = pen.page.colors.erlang, 0.5 * plane.marker_size(1.6 * m, view.scale)
    due, share = paths.swelling(m)
    pen.dots("unborn", view.place(due), share * radius, color, alpha=share)
    pen.dots("erlang-zeros", view.place(roots.erlang_zeros(m)), radius, color, clip=view.box)
