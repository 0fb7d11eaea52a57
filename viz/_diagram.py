"""Schematics of the parallel, shared and fast systems."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Circle

from .._common import checks, limits
from .._drawing import schematic as shapes
from .._drawing.box import Box
from .._drawing.page import Page, open_page
from .._drawing.plane import draw_path, joined


def diagram(m: int = 4, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """Schematics of the parallel, M/M/m and fast systems, with their formulas.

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
    statement = "Three ways to arrange the same capacity"
    if m == 1:
        statement = "With one server, the three systems are the same"
    systems = {
        "parallel": (f"{m} parallel M/M/1", r"$R = \dfrac{S}{1 - \rho}$"),
        "erlang": (f"M/M/{m}", rf"$R = S + \dfrac{{C({m}, \rho)\,S}}{{{m}\,(1 - \rho)}}$"),
        "fast": (f"One M/M/1, {m}× as fast", rf"$R = \dfrac{{S/{m}}}{{1 - \rho}}$"),
    }
    with open_page(title, statement, ax=ax) as page:
        room = Box(0, 0, *page.size_of(page.lent)) if page.lent else page.body
        ax = page.canvas(room)
        ax.set_aspect("equal")
        across = room.width > 1.6 * room.height
        cells = room.columns(1, 1, 1, gap=2) if across else room.rows(1, 1, 1, gap=1)
        scale = float(np.clip(room.width / (52 if across else 34), 0.3, 1))
        for cell, (model, (name, formula)) in zip(cells, systems.items(), strict=True):
            if across:
                picture = cell.inset(top=3.4 * scale, bottom=6.2 * scale)
                places = (cell.x, cell.top - 1.4 * scale), (cell.x, cell.bottom + 2.8 * scale)
            else:
                picture, words = cell.columns(1.2, 1, gap=1)
                places = (words.x, cell.y + 2.2 * scale), (words.x, cell.y - 1.2 * scale)
            color = page.colors.erlang if model == "erlang" else page.colors.ink
            size = scale * page.font_size * (1.15 if across else 1)
            style: dict[str, Any] = {"ha": "center", "va": "center", "color": color}
            ax.text(*places[0], name, fontsize=size, fontweight="bold", **style)
            ax.text(*places[1], formula, fontsize=1.15 * size, **style)
            _draw_system(page, ax, picture, m, model, scale)
    return ax


def _draw_system(page: Page, ax: Axes, box: Box, m: int, model: str, scale: float) -> None:
    color = page.colors.erlang if model == "erlang" else page.colors.muted
    pitch = min(box.height / m, 0.25 * box.width)
    # A server's area is its speed, so all three systems show the same total area.
    radius = min(0.38 * pitch, 0.14 * box.width / np.sqrt(m), 0.075 * box.width)
    levels = box.y + pitch * ((m - 1) / 2 - np.arange(m))
    lines = levels if model == "parallel" else [box.y]
    servers = [box.y] if model == "fast" else levels
    radius *= np.sqrt(m / len(servers))
    start, split, tail, head, centre, end = box.left + box.width * np.array(
        [0, 0.08, 0.25, 0.52, 0.71, 1]
    )
    stroke = 0.09 * page.em * min(1, 0.45 + pitch / 3)
    wire = {"color": page.colors.guide, "linewidth": stroke, "zorder": 1, "clip_on": False}
    middle = 1j * box.y
    height = min(0.62 * (pitch if model == "parallel" else box.height), 0.11 * box.width)

    for level in lines:
        draw_path(
            ax,
            np.append(start + middle, shapes.link(split + middle, tail + 1j * level)),
            "wire",
            **wire,
        )
        walls = shapes.waiting_room(head + 1j * level, head - tail, height)
        slots = head - (head - tail) * np.arange(1, 4) / 5 + 1j * level
        ax.fill(walls.real, walls.imag, color=page.colors.tint(color, 0.08), linewidth=0)
        draw_path(
            ax,
            joined(slots - 0.5j * height, slots + 0.5j * height),
            "slots",
            color=color,
            linewidth=0.7 * stroke,
            solid_capstyle="butt",
        )
        draw_path(ax, walls, f"{model}-line", color=color, linewidth=1.3 * stroke)
    for level in servers:
        source = head + (1j * level if model == "parallel" else middle)
        turn = min(radius, 0.06 * box.width)
        way_in = shapes.link(source, centre - turn + 1j * level)
        way_out = shapes.link(centre + turn + 1j * level, end - 0.08 * box.width + middle)
        draw_path(
            ax, np.concatenate([way_in, way_out, [end - 0.3 * scale + middle]]), "wire", **wire
        )
        face = page.colors.tint(color, 0.18)
        ax.add_patch(
            Circle(
                (centre, level),
                radius,
                facecolor=face,
                edgecolor=color,
                linewidth=1.3 * stroke,
                zorder=2,
                gid=f"{model}-server",
            )
        )
        if radius > 0.8:
            words = f"$S/{m}$" if model == "fast" and m > 1 else "$S$"
            ax.text(centre, level, words, ha="center", va="center_baseline", color=page.colors.ink)
    tip = shapes.arrow_head(end + middle, 0.7 * scale)
    ax.fill(tip.real, tip.imag, color=page.colors.guide, linewidth=0)
    size = scale * page.font_size
    ax.text(
        start + 0.1,
        box.y + 0.4 * scale,
        r"$\lambda$",
        fontsize=size,
        va="bottom",
        color=page.colors.ink,
    )
