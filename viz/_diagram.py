"""Schematics of the parallel, shared and fast systems."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from .. import queues
from .._common import checks, limits
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent
from .._drawing.marks import queue
from .._drawing.marks.plane import draw_dots, draw_path
from .._drawing.output.layers import stands_for
from .._drawing.theme.themes import SMALL
from .._drawing.theme.words import say

# The utilization at which the three are compared.
_RHO = 0.8


def diagram(m: int = 4, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """Schematics of the parallel, M/M/m and fast systems, and which of them wins.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> diagram(3).axison
    False
    """
    m = checks.whole("m", m, 1, limits.LANES)
    statement = say("One line beats many, and one fast server wins")
    if m == 1:
        statement = say("With one server, the three systems are the same")
    with open_page(title, statement, ax=ax) as page:
        page.footnote(
            say(
                "$R$ is the mean time in the system, $S$ the service time, $ρ$ the utilization, "
                "and $C$ the chance of waiting. In parallel, a customer picks a line at random."
            )
        )
        room = Box(0, 0, *page.size_of(page.lent)) if page.lent else page.body
        ax = page.canvas(room)
        ax.set_aspect("equal")
        across = room.width > 1.3 * room.height
        scale = float(np.clip(room.width / (48 if across else 34), 0.3, 1))
        sketch = _Sketch(page, ax, m, scale)
        cells = room.columns(1, 1, 1, gap=2.5 * scale) if across else room.rows(1, 1, 1, gap=1)
        formulas = {
            "parallel": r"\dfrac{S}{1 - \rho}",
            "erlang": rf"S + \dfrac{{C\,S}}{{{m}\,(1 - \rho)}}",
            "fast": rf"\dfrac{{S/{m}}}{{1 - \rho}}",
        }
        results = {}
        for cell, (model, name) in zip(cells, queue.system_names(m).items(), strict=True):
            page.step(model)
            parts = _parts(cell, across, scale)
            sketch.write(parts.name, name, model, 1.15, fontweight="bold")
            sketch.draw_system(parts.picture, model)
            sketch.write(parts.formula, f"$R = {formulas[model]}$", model, 1.05 if across else 0.9)
            results[model] = parts.result
        page.step("times")
        for model, box in results.items():
            sketch.draw_time(box, model)
    return ax


class _Parts(NamedTuple):
    name: Box
    picture: Box
    formula: Box
    result: Box


def _parts(cell: Box, across: bool, scale: float) -> _Parts:
    if across:
        return _Parts(*cell.rows(2.4, cell.height / scale - 11.6, 4.2, 5))
    picture, words = cell.columns(1, 1.1, gap=1.2)
    name, formula, result = words.fit(
        max(words.width / (9.6 * scale), words.width / words.height)
    ).rows(1.6, 3.4, 4.2)
    return _Parts(name, picture, formula, result)


class _Sketch(NamedTuple):
    """Draws in ems. ``scale`` shrinks the words, in the user's small Axes."""

    page: Page
    ax: Axes
    m: int
    scale: float

    def write(self, box: Box, words: str, model: str, size: float, **style: Any) -> None:
        page, size = self.page, self.scale * max(size * self.page.font_size, self.page.smallest)
        color = page.ink_for(page.colors.model(model))
        style = {"ha": "center", "va": "center", "color": color, "fontsize": size, **style}
        x = {"left": box.left, "center": box.x, "right": box.right}[style["ha"]]
        page.fit(self.ax.text(x, box.y, words, **style), box.width)

    def draw_time(self, box: Box, model: str) -> None:
        """A bar for the time in the system, on one scale for all three."""
        colors, time = self.page.colors, float(queues.stretch(self.m, _RHO, model))
        words, track = box.rows(2.3, 1.35, 0.35)[:2]
        length, look = track.width * time * (1 - _RHO), {"linewidth": 0, "gid": f"{model}-time"}
        bar = Rectangle(track[:2], length, track.height, color=colors.model(model), **look)
        stands_for(self.ax.add_patch(bar), _RHO, time)
        service = track.width * (1 - _RHO) / (self.m if model == "fast" else 1)
        pale: dict[str, Any] = {
            "facecolor": colors.tint(colors.model(model), 0.22),
            "edgecolor": colors.model(model),
        }
        self.ax.add_patch(
            Rectangle(
                track[:2], length - service, track.height, linewidth=0.05 * self.page.em, **pale
            )
        )
        number, note = words.cut_left(6.2 * self.scale)
        self.write(number, f"{time:.2f} $S$", model, 1.7, ha="left", fontweight="bold")
        if model == "fast" and self.m > 1:
            self.write(note, say("the shortest"), model, 1.1, ha="left", fontweight="bold")
        elif model == "parallel":
            self.write(
                note, say("all at {rho} utilization", rho=percent(_RHO)), model, SMALL, ha="left"
            )
            waiting = track._replace(width=length - service)
            self.write(waiting, say("waiting"), "fast", SMALL, va="center_baseline")

    def draw_system(self, box: Box, model: str) -> None:
        """With as many in each line as wait there on average."""
        page, ax, m = self.page, self.ax, self.m
        look, lanes = queue.Look.of(page.colors, model), 1 if model == "fast" else m
        box = box.fit(box.width / min(box.height, 0.3 * m * box.width))
        sizes = queue.sizes_for(m, box.height, 0.15 * box.width, box.width / 30)
        floor = queue.floor_in(box, lanes, *sizes, shared=model == "erlang")
        stroke, size = floor.stroke * page.em, floor.customer
        for wire in floor.wires:
            draw_path(ax, wire, "wire", color=look.wire, linewidth=stroke, zorder=1)
        ax.fill(floor.arrow_head.real, floor.arrow_head.imag, color=look.wire, linewidth=0)
        for track in floor.tracks:
            wide = {"linewidth": queue.TRACK * size * page.em, "solid_capstyle": "round"}
            draw_path(ax, track, f"{model}-line", color=look.track, zorder=1.5, **wide)
        disc = {"facecolor": look.server, "edgecolor": look.rim, "linewidth": stroke, "zorder": 2}
        for lane, (seat, radius) in enumerate(zip(floor.seats, floor.servers[1], strict=True)):
            ax.add_patch(Circle((seat.real, seat.imag), radius, gid=f"{model}-server", **disc))
            sweep = seat + (1 - floor.stroke / 2 / radius) * (
                floor.sweep(lane, queue.WORK_LEFT) - seat
            )
            ax.fill(sweep.real, sweep.imag, color=look.sweep, linewidth=0, zorder=3)
        # By Little's law, from the wait.
        wait = float(queues.stretch(m, _RHO, model)) - lanes / m
        lines = range(len(floor.tracks))
        waiting = [floor.places(line, round(m * _RHO * wait / len(lines))) for line in lines]
        for name, places in (("slots", np.concatenate(waiting)), ("in-service", floor.seats)):
            draw_dots(page, ax, places, 2 * size, color=look.customer, name=name)
