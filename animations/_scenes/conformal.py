"""A polar grid bends, through conformal maps, from the unit disc into the Szegő curve."""

from functools import lru_cache, partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.marks import curves, polar, shapes
from ..._drawing.marks.easing import ease
from ..._drawing.theme.words import formula, say
from .. import _plane_view as stage
from .._pen import LABEL, READOUT, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, staged
from .._timeline import Moment, Timeline, chapter

# A half turn about w = 1 in six sectors, by sector's edge and then outward. It is straight in
# ln w, so that its two ends lie along the rim.
_FAN = -np.exp(0.5j * np.pi * np.linspace(-1, 1, 49))[:, None] * np.linspace(0, 1, 17) ** 2
# About how far from 1 it is drawn, at any bend.
_FAN_REACH = 0.15
# Finer than the grid's own rim, which shows its facets when the camera goes in on the corner.
_CIRCLE = np.exp(2j * np.pi * np.sin(np.linspace(0, np.pi / 2, 401)) ** 2)
# The last chapter has this many times the servers.
_MORE = 4
_DISC = (-1.06, 1.06, -1.06, 1.06)
_CORNER = (0.72, 1.16, -0.17, 0.17)


def conformal(m: int = 32, *, title: str | bool = True) -> Scene:
    """Lambert W bends the unit disc into the teardrop, and carries Erlang's zeros to their places.

    Parameters
    ----------
    m
        Servers: a whole number from 8 to 256.
    title
        As for `morph`.

    Examples
    --------
    >>> conformal(64).seconds
    34.0
    """
    m = checks.whole("m", m, 8, 256)
    statement = say("Lambert W bends the circle into the teardrop")
    return staged(partial(_build, m=m), timeline_for(m), title, statement)


def timeline_for(m: int) -> Timeline:
    polygon = say("In a new coordinate, Erlang’s zeros lie almost evenly too", m=m)
    bend = say("Lambert W bends it back, and small squares stay square")
    corner = say("But at 1, its branch point, it halves every angle")
    whole = say("So the half turn becomes a right angle, at saturation")
    more = say("With more servers, they close in on the Szegő curve")
    return Timeline(
        chapter(say("The roots of unity lie evenly on a circle"), grid=2.4),
        chapter(polygon, stalks=2.2, polygon=1.3),
        chapter(say("At 1 the rim is smooth: a half turn"), to_rim=1.5, fan=1.1, half_turn=0.4),
        chapter(bend, from_rim=1.4, bend=6.2, bent=0.4),
        chapter(corner, to_corner=2.2, right_angle=1.8),
        chapter(whole, from_corner=1.6, real_line=0.4),
        chapter(more, more=4.5),
    )


def bend_at(now: Moment) -> float:
    return now.progress("bend", 0.35)


def servers_at(now: Moment, m: int) -> float:
    return round(m * _MORE ** now.progress("more", 0.4), 9)


def view_at(now: Moment, room: Box, m: int) -> View:
    """The camera holds the zeros as they move, and goes in on the corner for a while."""
    zeros = roots.erlang_zeros(servers_at(now, m))
    zeros = roots.szego_map_inverse(roots.szego_map(zeros), bend_at(now))
    top, held = zeros.imag.max(), room.inset(0.6, 0.6, 4.8, 0.6)
    right = np.logaddexp(40 * zeros[1:].real.max(), 40) / 40
    view = View.holding(held, (zeros.real.min(), right, -top, top))
    view = View(room, view.centre + (room.x - held.x) / view.scale, view.scale)
    view = View.holding(room, _DISC).towards(view, ease(now.share("stalks"), 0.0, 0.6))
    # The same view before the bend and after it, to compare the angles.
    return view.towards(View.holding(room, _CORNER), _close_up(now))


def _close_up(now: Moment) -> float:
    return sum(now.progress(f"to_{at}") - now.progress(f"from_{at}") for at in ("rim", "corner"))


def _build(page: Page, m: int) -> Draw:
    colors, room = page.colors, stage.plane_room(page)
    grid, stalks = polar.Grid.for_servers(m), polar.stalks(m)

    @lru_cache(maxsize=1)
    def bent(bend: float) -> tuple[polar.Grid, Complexes, Complexes, Complexes]:
        carry = partial(roots.szego_map_inverse, bend=bend)
        fan = np.exp(_FAN * ((1 - bend) * _FAN_REACH + (bend * _FAN_REACH) ** 2 / 2))
        return grid.bent(bend), carry(_CIRCLE), carry(stalks), carry(fan)

    def draw(pen: Pen, now: Moment) -> None:
        view, servers = view_at(now, room, m), servers_at(now, m)
        cells, rim, partners, fan = bent(bend_at(now))
        if servers > m:
            partners = roots.szego_map_inverse(polar.stalks(servers))
        placed, grown = view.place(partners), now.progress("stalks")
        with stage.filling_the_frame(pen, room):
            _draw_grid(pen, view, cells, now.share("grid"))
            with pen.faded(now.shown("bend", until="to_corner")):
                _follow_a_square(pen, view, cells)
            with pen.faded(now.shown("fan", until="real_line")):
                _draw_fan(pen, view, fan, now.progress("fan"))
            # The half turn that it was.
            with pen.faded(now.shown("right_angle", until="from_corner")):
                was = view.place(
                    1 + abs(fan[len(fan) // 2, -1] - 1) * np.append(_FAN[:, -1], _FAN[0, -1])
                )
                pen.line("half-turn", was, colors.muted, 0.14, dashes=(0.5, 0.35))
            with pen.faded(now.shown("real_line", until="more")):
                _draw_real_line(pen, view)
            # Once bent, its sides would pass for lines of the grid.
            with pen.faded(now.shown("polygon", until="to_rim")):
                pen.line("polygon", placed[1:, -1], colors.tint(colors.erlang, 0.5), 0.1)
            # From close to, only the angle matters.
            afar = ease(_close_up(now), 0.6, 0.1)
            with pen.faded(afar):
                _draw_stalks(pen, placed, grown)
            pen.line("rim", view.place(rim), colors.szego, 0.2)
            # So many rings would hide the curve that the zeros close in on.
            with pen.faded(afar):
                _draw_zeros(pen, view, placed, grown, now.shown(until="more"))
        _write_names(pen, now, view, room)
        with pen.faded(now.shown("more")):
            stage.write_count(pen, "m", servers, _MORE * m, colors.erlang)

    return draw


def _write_names(pen: Pen, now: Moment, view: View, room: Box) -> None:
    page, colors = pen.page, pen.page.colors
    corner = complex(page.body.right, page.body.top - 1.4)
    for mathematics, alpha in (
        (r"w = z\,e^{1-z}", now.shown("stalks", until="to_rim")),
        (r"z = -W_0(-w/e)", now.shown("bent", until="to_corner")),
    ):
        width = 0.27 * room.width if page.wide else room.width
        pen.text(corner, formula(mathematics), READOUT, align="right", width=width, alpha=alpha)
    # For every bend below 1 the rim is still smooth at 1, so no angle between is shown.
    for angle, alpha in (
        ("180°", now.shown("half_turn", until="from_rim")),
        ("90°", now.shown("right_angle", until="more")),
    ):
        pen.number(view.place(1) + 1.2 + 2.8j, angle, READOUT, bold=True, alpha=alpha)
    pen.number(view.place(1) + 1, "1", LABEL, color=colors.muted, alpha=now.shown("fan"))
    at = complex(room.x + 0.5 * room.height, room.y - 0.3 * room.height)
    if not page.wide:
        at = complex(room.left, corner.imag)
    look = {"bold": True, "width": min(room.right - at.real, room.width / 2), "lines": 2}
    for words, color, alpha in (
        (say("Roots of unity"), colors.morphing, now.shown(until="stalks")),
        (say("Erlang’s zeros"), colors.erlang, now.shown("polygon", until="to_rim")),
    ):
        pen.text(at, words, LABEL, color=color, alpha=alpha, **look)
    with pen.faded(now.shown("bent", until="to_corner") + now.shown("real_line", until="more")):
        on_curve = view.place(roots.szego_map_inverse(np.exp(-0.05j)))
        look = {"color": colors.szego, "width": 10 if page.wide else 5, "lines": 2, "scale": LABEL}
        pen.remark(on_curve, say("Szegő curve"), 1.6 - 3.6j, align="left", **look)


def _draw_grid(pen: Pen, view: View, grid: polar.Grid, filled: float) -> None:
    """The rings come in from the rim."""
    colors = pen.page.colors
    pen.area("inside", view.place(grid.rim), polar.ground(colors))
    tiles = grid.tiles(colors)
    for number, (cells, color) in enumerate(tiles):
        alpha = ease(filled * (len(tiles) + 3) - number, 0.0, 3.0)
        pen.area("tiles", view.place(shapes.gapped(cells)), color, alpha=alpha)
    pen.line("grid", view.place(grid.lines), polar.line_color(colors), 0.035)


def _follow_a_square(pen: Pen, view: View, grid: polar.Grid) -> None:
    """One cell of the grid stands out, for the eye to keep to while it bends."""
    cells, colors = grid.cells, pen.page.colors
    square = view.place(cells[1, cells.shape[1] // 6])
    pen.line("square", square, colors.ink, 0.13, fill=colors.ink)


def _draw_real_line(pen: Pen, view: View) -> None:
    """The utilizations of real queues, which end in the right angle."""
    colors, ends = pen.page.colors, view.place(np.array([0, 1]))
    turns = np.exp(0.75j * np.pi * np.array([1, -1]))
    square = ends[1] + 2 * np.array([0, turns[0], turns.sum(), turns[1], 0])
    pen.line("right-angle", square, colors.ink, 0.1, fill=colors.tint(colors.ink, 0.3))
    pen.line("real-utilizations", ends, colors.ink, 0.24)
    pen.dots("origin", ends[0], 0.36, colors.ink)
    look = {"align": "center", "bold": True, "width": round(0.6 * view.scale)}
    pen.text(view.place(0.5) + 1.5j, curves.utilization_name(), LABEL, **look)


def _draw_fan(pen: Pen, view: View, fan: Complexes, opened: float) -> None:
    colors, fan = pen.page.colors, view.place(fan[: 1 + round(opened * (len(fan) - 1))])
    for number, first in enumerate(range(0, len(fan) - 1, 8)):
        sector = fan[first : first + 9]
        outline = np.concatenate([sector[0], sector[:, -1], sector[-1, ::-1]])
        pen.area("sector", outline, colors.tint(colors.ink, 0.3 * (number % 2)))
    edges = np.concatenate([shapes.gapped(fan[::8]), fan[:, -1]])
    pen.line("fan-edges", edges, colors.ink, 0.12)


def _draw_stalks(pen: Pen, stalks: Complexes, grown: float) -> None:
    """They grow out of the roots of unity."""
    colors, feet = pen.page.colors, stalks[:, :1]
    if grown:
        lines = shapes.gapped(feet + min(1.6 * grown, 1) * (stalks - feet))
        pen.line("partners", lines, colors.tint(colors.erlang, 0.5), 0.09)


def _draw_zeros(pen: Pen, view: View, stalks: Complexes, grown: float, ringed: float) -> None:
    """The roots of unity at the stalks' feet. Erlang's zeros swell at their ends, once grown."""
    colors, size = pen.page.colors, stage.dot_size(len(stalks), view._replace(scale=12))
    hollow = {"fill": colors.background, "alpha": ringed}
    stage.draw_rings(pen, "morphing-zeros", stalks[:, 0], 0.9 * size, **hollow)
    if swollen := ease(grown, 0.5, 0.9):
        pen.dots("erlang-zeros", stalks[:, -1], swollen * size / 2, colors.erlang)
