"""A polar grid bends, through conformal maps, from the unit disc into the Szegő curve."""

from functools import lru_cache, partial

import numpy as np

from ... import roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing import plane, polar
from ..._drawing.box import Box
from ..._drawing.key import Entry, sample
from ..._drawing.page import Page
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._plane_view import View, add_count, add_key, plane_and_panel
from .._scene import Scene
from .._staging import Draw, Story, staged
from .._timing import ease

# A half turn about w = 1 in six sectors, by sector's edge and then outward. It is straight in
# ln w, so that its two ends lie along the rim.
_FAN = np.exp(
    -0.14 * np.exp(0.5j * np.pi * np.linspace(-1, 1, 49))[:, None] * np.linspace(0, 1, 17) ** 2
)
# Finer than the grid's own rim, which shows its facets when the camera goes in on the corner.
_CIRCLE = np.exp(2j * np.pi * np.sin(np.linspace(0, np.pi / 2, 401)) ** 2)
# The last chapter has this many times the servers.
_MORE = 8
_RIM, _CORNER = (0.7, 1.3, -0.22, 0.22), (0.47, 1.2, -0.33, 0.33)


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
    story = story_for(m)
    statement = say("Lambert W bends the circle into the teardrop")
    return staged(partial(_build, m=m, story=story), story, title, statement)


def story_for(m: int) -> Story:
    return Story(
        disc=(3, say("The morphing model’s zeros, the roots of unity, lie evenly on a circle")),
        polygon=(
            4.5,
            say(
                "In a new coordinate $w$, Erlang’s zeros for {m} servers lie almost evenly too", m=m
            ),
        ),
        turn=(4, say("At $w = 1$ the rim is smooth: mark its half turn with six sectors")),
        bend=(
            9,
            say("Lambert W leads back to $z$. Small squares, like the marked one, stay square"),
        ),
        corner=(
            5,
            say("But at $w = 1$, its branch point, it halves every angle"),
        ),
        whole=(3, say("So the half turn has become a right angle, and this corner is saturation")),
        more=(5.5, say("With more servers, Erlang’s zeros close in on the Szegő curve")),
    )


def bend_at(story: Story, now: float) -> float:
    return story.action("bend", now, 0.35)


def servers_at(story: Story, m: int, now: float) -> float:
    return round(m * _MORE ** story.action("more", now, 0.4), 9)


def view_at(story: Story, box: Box, m: int, now: float) -> View:
    """The camera holds the zeros as they move, and goes in on the corner for a while."""
    zeros = roots.szego_map_inverse(roots.szego_map(roots.erlang_zeros(m)), bend_at(story, now))
    top, room = zeros.imag.max(), box.inset(0.6, 0.6, 3.4, 0.6)
    right = np.logaddexp(40 * zeros[1:].real.max(), 40) / 40
    whole = View.holding(room, (zeros.real.min(), right, -top, top))
    whole = View(box, whole.centre + (box.x - room.x) / whole.scale, whole.scale)
    for first, after, window in (("turn", "bend", _RIM), ("corner", "whole", _CORNER)):
        close = ease(now - story.start[first], 0.3, 2.2) * ease(now - story.start[after], 2.3, 0.3)
        whole = whole.towards(View.holding(box, window), close)
    return whole


def _build(page: Page, m: int, story: Story) -> Draw:
    colors, (box, readouts, key_room) = page.colors, plane_and_panel(page)
    count_room, formula_room = readouts.rows(1, 1) if page.wide else readouts.columns(1, 1)
    line, ring, dot = (
        partial(sample, colors.szego),
        partial(sample, colors.morphing, "o", hollow=True),
        partial(sample, colors.erlang, "o"),
    )
    # A key each for before the bend, during it and after it.
    for key in (
        {
            "circle": Entry(line(), say("Unit circle")),
            "roots": Entry(ring(), say("Roots of unity")),
            "zeros of w": Entry(dot(), say("Erlang’s zeros")),
        },
        {
            "bent circle": Entry(line(), say("The circle, bent")),
            "bent zeros": Entry(dot(), say("Erlang’s zeros")),
            "bent roots": Entry(ring(), say("The roots of unity, moved")),
        },
        {
            "curve": Entry(line(), say("Szegő curve")),
            "zeros of z": Entry(dot(), say("Erlang’s zeros")),
            "images": Entry(ring(), say("The roots of unity, moved")),
        },
    ):
        add_key(page, key_room.inset(top=3 * page.wide), key)
    look = {"color": colors.muted, "width": count_room.width, "lines": 2, "va": "top"}
    for step, formula, scale in (
        ("coordinate", r"$w = z\,e^{1-z}$", 1.9),
        ("way back", r"$z = -W_0(-w/e)$", 1.7),
    ):
        page.step(step)
        page.text(count_room.left, count_room.top - 1.4, formula, scale, width=count_room.width)
        page.text(count_room.left, count_room.top - 3, plane.z_in_words(), SMALL, **look)
    page.step("map")
    meaning = say("the bend, from 0 to 1")
    write_bend = add_count(page, count_room, "b", meaning, colors.ink)
    formula = r"$z = -W_0(-b\,w\,e^{-b})\,/\,b$"
    page.text(formula_room.left, formula_room.y + 0.8, formula, 1.2, width=formula_room.width)
    words = say("$W_0$ is Lambert’s function. Fully bent, $z$ is complex utilization.")
    page.text(formula_room.left, formula_room.y - 0.3, words, SMALL, **look)
    page.step("servers")
    write_servers = add_count(page, count_room, "m", say("servers, varied smoothly"), colors.erlang)
    grid, stalks = polar.Grid.for_servers(m), polar.stalks(m)
    heading = (
        complex(key_room.left, key_room.top - 1.9)
        if page.wide
        else complex(box.right, box.top - 0.7)
    )

    @lru_cache(maxsize=1)
    def bent(bend: float) -> tuple[polar.Grid, Complexes, Complexes, Complexes]:
        carry = partial(roots.szego_map_inverse, bend=bend)
        return grid.bent(bend), carry(_CIRCLE), carry(stalks), carry(_FAN)

    def draw(pen: Pen, now: float) -> None:
        bend, view = bend_at(story, now), view_at(story, box, m, now)
        cells, rim, partners, fan = bent(bend)
        _draw_grid(pen, view, cells, ease(now, 0.6, 2.6))
        with pen.faded(story.entered("bend", now, 0.6) * (1 - story.entered("corner", now))):
            _follow_a_square(pen, view, cells)
        with pen.faded(story.entered("whole", now, 1.0)):
            _draw_right_angle(pen, view)
            _draw_real_line(pen, view)
        with pen.faded(story.entered("turn", now, 1.2) * (1 - story.entered("whole", now, 0.6))):
            _draw_fan(pen, view, fan, ease(now - story.start["turn"], 1.4, 2.8))
        for chapter, after, words in (("turn", "bend", "30°"), ("corner", "whole", "15°")):
            with pen.faded(story.entered(chapter, now, 2.8) * (1 - story.entered(after, now))):
                for middle in view.place(fan[4::8, 14]):
                    pen.number(middle, words, SMALL, align="center")
        with pen.faded(story.entered("corner", now, 2.4) * (1 - story.entered("whole", now))):
            _draw_tangents(pen, view)
        if (servers := servers_at(story, m, now)) > m:
            partners = roots.szego_map_inverse(polar.stalks(servers))
        erlang = story.entered("polygon", now, 0.6)
        before, after = 1 - story.entered("bend", now), story.entered("bend", now, 8.3)
        for name, alpha in (
            (say("The plane of $w$"), before * erlang),
            (say("The plane of $z$"), after),
        ):
            look = {"align": "left" if page.wide else "right", "width": 16 if page.wide else 8}
            pen.text(heading, name, bold=True, alpha=alpha, lines=2, hang=True, **look)
        # So many rings would hide the curve that the zeros close in on.
        ringed = 1 - story.entered("more", now, 0.3)
        grown = ease(now - story.start["polygon"], 0.6, 2.8)
        placed = view.place(partners)
        # Once bent, its sides would pass for lines of the grid.
        with pen.faded(ease(grown, 0.7, 1.0) * (1 - story.entered("turn", now))):
            pen.line("polygon", placed[1:, -1], colors.tint(colors.erlang, 0.5), 0.07, clip=box)
        _draw_stalks(pen, box, placed, grown)
        pen.line("rim", view.place(rim), colors.szego, 0.15, clip=box)
        _draw_zeros(pen, box, placed, grown, ringed)
        _name_the_angle(pen, view, story, now, bend)
        mapping = story.entered("bend", now, 0.3) * ease(now - story.start["corner"], 0.25, 0.0)
        pen.scenery["way back"] = story.entered("corner", now, 0.25) * ease(
            now - story.start["more"], 0.25, 0.0
        )
        pen.scenery["servers"] = ease(now - story.start["more"], 0.25, 0.5)
        with pen.faded(pen.scenery["servers"]):
            write_servers(pen, servers)
        pen.scenery.update(circle=before, roots=before, curve=after, images=after * ringed)
        pen.scenery.update({"zeros of w": before * erlang, "zeros of z": after, "map": mapping})
        during = story.entered("bend", now, 0.45) * (1 - story.entered("bend", now, 7.85))
        pen.scenery.update({f"bent {part}": during for part in ("circle", "zeros", "roots")})
        pen.scenery["coordinate"] = erlang * ease(now - story.start["bend"], 0.3, 0.0)
        with pen.faded(mapping):
            write_bend(pen, bend)

    return draw


def _draw_grid(pen: Pen, view: View, grid: polar.Grid, filled: float) -> None:
    """The rings come in from the rim."""
    colors, box = pen.page.colors, view.box
    pen.area("inside", view.place(grid.rim), polar.ground(colors), clip=box)
    tiles = grid.tiles(colors)
    for number, (cells, color) in enumerate(tiles):
        alpha = ease(filled * (len(tiles) + 3) - number, 0.0, 3.0)
        pen.area("tiles", view.place(plane.gapped(cells)), color, alpha=alpha, clip=box)
    pen.line("grid", view.place(grid.lines), polar.line_color(colors), 0.035, clip=box)


def _follow_a_square(pen: Pen, view: View, grid: polar.Grid) -> None:
    """One cell of the grid stands out, for the eye to keep to while it bends."""
    cells, colors = grid.cells, pen.page.colors
    square = view.place(cells[1, cells.shape[1] // 6])
    pen.line("square", square, colors.ink, 0.13, fill=colors.szego, clip=view.box)


def _draw_real_line(pen: Pen, view: View) -> None:
    colors, ends = pen.page.colors, view.place(np.array([0, 1]))
    pen.line("real-utilizations", ends, colors.ink, 0.16, clip=view.box)
    pen.dots("origin", ends[0], 0.25, colors.ink, clip=view.box)
    at = view.place(0.5) + 0.95j
    with pen.faded(view.inside(at, 5)):
        words = say("utilization, 0 to 100%")
        pen.text(at, words, SMALL, align="center", width=round(0.62 * view.box.width / 1.7))


def _draw_right_angle(pen: Pen, view: View) -> None:
    colors, turns = pen.page.colors, np.exp(0.75j * np.pi * np.array([1, -1]))
    square = view.place(1) + 1.6 * np.array([0, turns[0], turns.sum(), turns[1], 0])
    pen.line("right-angle", square, colors.ink, 0.08, fill=colors.tint(colors.ink, 0.3))


def _draw_tangents(pen: Pen, view: View) -> None:
    """The fan's edges curve, so it is these that show the right angle."""
    color, end = pen.page.colors.muted, 1 + 0.4 * np.exp(0.75j * np.pi)
    pen.line(
        "tangents", view.place(np.array([end, 1, end.conjugate()])), color, 0.07, clip=view.box
    )
    with pen.faded(view.inside(at := view.place(0.2 + 0.8 * end) + 0.9, 1)):
        pen.text(at, say("tangent"), SMALL, color=color, width=6)


def _draw_fan(pen: Pen, view: View, fan: Complexes, opened: float) -> None:
    colors, fan = pen.page.colors, view.place(fan[: 1 + round(opened * (len(fan) - 1))])
    for number, first in enumerate(range(0, len(fan) - 1, 8)):
        sector = fan[first : first + 9]
        outline = np.concatenate([sector[0], sector[:, -1], sector[-1, ::-1]])
        pen.area("sector", outline, colors.tint(colors.ink, 0.2 * (number % 2)), clip=view.box)
    edges = np.concatenate([plane.gapped(fan[::8]), fan[:, -1]])
    pen.line("fan-edges", edges, colors.ink, 0.08, clip=view.box)


def _draw_stalks(pen: Pen, box: Box, stalks: Complexes, grown: float) -> None:
    """They grow out of the roots of unity."""
    colors, feet = pen.page.colors, stalks[:, :1]
    lines = plane.gapped(feet + min(1.6 * grown, 1) * (stalks - feet))
    pen.line("partners", lines, colors.tint(colors.erlang, 0.5), 0.07 * (grown > 0), clip=box)


def _draw_zeros(pen: Pen, box: Box, stalks: Complexes, grown: float, ringed: float) -> None:
    """The roots of unity at the stalks' feet. Erlang's zeros swell at their ends, once grown."""
    colors, size = pen.page.colors, plane.marker_size(len(stalks), 10)
    diameter, stroke = plane.ring_size(0.8 * size)
    ring = {"stroke": colors.morphing, "width": stroke, "clip": box}
    with pen.faded(ringed):
        pen.dots("morphing-zeros", stalks[:, 0], diameter / 2, colors.background, **ring)
    if swollen := ease(grown, 0.5, 0.9):
        pen.dots("erlang-zeros", stalks[:, -1], swollen * size / 2, colors.erlang, clip=box)


def _name_the_angle(pen: Pen, view: View, story: Story, now: float, bend: float) -> None:
    """For every bend below 1 the rim is still smooth at 1, so no angle between is shown."""
    colors, corner = pen.page.colors, view.place(1)
    half = story.entered("turn", now, 2.6) * (1 - story.entered("bend", now, 0.3))
    right = story.entered("corner", now, 2.4)
    pen.number(corner + 0.8, "180°", 1.15, bold=True, alpha=half)
    pen.number(corner + 0.8, "90°", 1.15, bold=True, alpha=right)
    look = {"color": colors.szego, "width": 7 if pen.page.wide else 4, "lines": 2}
    # Its leader would cross a tangent.
    shown = 1 - story.entered("corner", now) + story.entered("whole", now, 2.0)
    shown *= story.entered("bend", now, 8.1) * (bend == 1) * (1 - story.entered("more", now))
    with pen.faded(shown):
        at = view.place(roots.szego_map_inverse(np.exp(-0.05j)))
        pen.remark(at, say("Szegő curve"), 1.0 - 2.8j, align="left", **look)
