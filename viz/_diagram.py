"""Schematics of the parallel, shared and fast systems."""

from typing import Any, NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle, Rectangle

from .. import queues
from .._common import checks, limits
from .._drawing import schematic as shapes
from .._drawing.box import Box
from .._drawing.layers import stands_for
from .._drawing.page import Page, open_page
from .._drawing.plane import draw_path, joined
from .._drawing.text import percent
from .._drawing.themes import SMALL
from .._drawing.words import say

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
    statement = say("Same capacity: one line beats many, and one fast server wins")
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
        systems = {
            "parallel": (say("{m} parallel", m=m), r"\dfrac{S}{1 - \rho}"),
            "erlang": (say("One line, M/M/{m}", m=m), rf"S + \dfrac{{C\,S}}{{{m}\,(1 - \rho)}}"),
            "fast": (say("One server, {m}× as fast", m=m), rf"\dfrac{{S/{m}}}{{1 - \rho}}"),
        }
        results = {}
        for cell, (model, (name, formula)) in zip(cells, systems.items(), strict=True):
            page.step(model)
            parts = _parts(cell, across, scale)
            sketch.write(parts.name, name, model, 1.15, fontweight="bold")
            sketch.draw_system(parts.picture, model)
            sketch.write(parts.formula, f"$R = {formula}$", model, 1.05 if across else 0.9)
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
        page, ax, m = self.page, self.ax, self.m
        color = page.colors.model(model)
        pitch = min(box.height / m, 0.25 * box.width)
        # A server's area is its speed, so all three systems show the same total area.
        radius = min(0.4 * pitch, 0.15 * box.width / np.sqrt(m), 0.08 * box.width)
        levels = box.y + pitch * ((m - 1) / 2 - np.arange(m))
        lines = levels if model == "parallel" else [box.y]
        servers = [box.y] if model == "fast" else levels
        radius *= np.sqrt(m / len(servers))
        start, split, tail, head, centre, end = box.left + box.width * np.array(
            [0, 0.06, 0.22, 0.5, 0.71, 1]
        )
        stroke = 0.09 * page.em * min(1, 0.45 + pitch / 3)
        wire = {"color": page.colors.guide, "linewidth": stroke, "zorder": 1, "clip_on": False}
        middle = 1j * box.y
        height = min(0.62 * (pitch if model == "parallel" else box.height), 0.11 * box.width)
        for level in lines:
            way_in = np.append(start + middle, shapes.link(split + middle, tail + 1j * level))
            draw_path(ax, way_in, "wire", **wire)
            walls = shapes.waiting_room(head + 1j * level, head - tail, height)
            slots = head - (head - tail) * np.arange(1, 4) / 5 + 1j * level
            ax.fill(walls.real, walls.imag, color=page.colors.tint(color, 0.08), linewidth=0)
            bars = joined(slots - 0.5j * height, slots + 0.5j * height)
            draw_path(ax, bars, "slots", color=color, linewidth=0.7 * stroke, solid_capstyle="butt")
            draw_path(ax, walls, f"{model}-line", color=color, linewidth=1.3 * stroke)
        disc = {"facecolor": page.colors.tint(color, 0.16), "edgecolor": color, "zorder": 2}
        for level in servers:
            source = head + (1j * level if model == "parallel" else middle)
            turn = min(radius, 0.06 * box.width)
            way_in = shapes.link(source, centre - turn + 1j * level)
            way_out = shapes.link(centre + turn + 1j * level, end - 0.08 * box.width + middle)
            draw_path(ax, np.concatenate([way_in, way_out, [end - 0.3 + middle]]), "wire", **wire)
            ax.add_patch(
                Circle(
                    (centre, level), radius, linewidth=1.3 * stroke, gid=f"{model}-server", **disc
                )
            )
            if radius > (1.4 if model == "fast" and m > 1 else 0.8):
                words = f"$S/{m}$" if model == "fast" and m > 1 else "$S$"
                look = {"color": page.colors.ink, "fontsize": page.small}
                ax.text(centre, level, words, ha="center", va="center_baseline", **look)
        tip = shapes.arrow_head(end + middle, 0.7 * self.scale)
        ax.fill(tip.real, tip.imag, color=page.colors.guide, linewidth=0)
