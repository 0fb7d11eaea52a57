"""Each root of unity travels to its Erlang partner, and the time in the system follows."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ... import queues, roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing import curves, plane
from ..._drawing.box import Box
from ..._drawing.key import Entry, key_row, sample
from ..._drawing.labels import label_line
from ..._drawing.page import Page
from ..._drawing.text import percent
from ..._drawing.themes import SMALL
from ..._drawing.words import say
from .._pen import Pen
from .._scene import Scene
from .._staging import Draw, Story, side_by_side, staged

_MOST_SERVERS = 256


def correction(m: int = 8, *, title: str | bool = True) -> Scene:
    """Each root of unity travels to its Erlang partner, and the time in the system follows.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 256.
    title
        As for `morph`.

    Examples
    --------
    >>> correction(5).save("halfway.pdf", at=0.5).name
    'halfway.pdf'
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    moving = say("Slide them to Erlang’s zeros, by interpolation, and the curve follows")
    statement = say("Moving the zeros corrects the morphing model for {m} servers", m=m)
    if m <= 2:
        moving = say("They are Erlang’s zeros already, so nothing moves")
        statement = say("For one or two servers, morphing needs no correction")
    story = Story(
        start=(
            2.5,
            say("Zeros at the roots of unity give the morphing curve"),
        ),
        moving=(7, moving),
        exact=(2.5, say("At Erlang’s zeros, the curve is exact")),
    )
    return staged(partial(_build, m=m, story=story), story, title, statement)


def _build(page: Page, m: int, story: Story) -> Draw:
    room, chart = side_by_side(page, 0.5 if page.wide else 0.54)
    room, strip = room.cut_bottom(1.9)
    colors, ax = page.colors, plane.draw_plane(page, page.axes(plane.plane_box(room)))
    size = plane.marker_size_on(page, ax, m)
    unity, exact = roots.morphing_zeros(m), roots.erlang_zeros(m)
    routes = np.array([zeros_between(unity, exact, share) for share in np.linspace(0, 1, 25)])
    routes = np.vstack([routes, np.full(m, np.nan)]).T.ravel()
    dotted = {"linewidth": min(0.09, 0.16 * size) * page.em, "linestyle": (0, (1, 2))}
    plane.draw_path(ax, routes, "interpolation", color=colors.guide, **dotted)
    plane.draw_circle(page, ax, 0.05)
    key = [
        Entry(plane.draw_rings(page, ax, unity, size), say("Roots of unity")),
        Entry(sample(colors.ink, "o"), say("Moving")),
        Entry(plane.draw_dots(page, ax, exact, 0.55 * size), say("Erlang’s zeros")),
    ]
    key_row(page, strip.inset(top=0.5), key)
    draw_curve = _build_chart(page, chart, m)

    def draw(pen: Pen, now: float) -> None:
        zeros = zeros_between(unity, exact, story.action("moving", now, 0.4))
        # On the way they are neither model's. Each colour grows over the last, and never mixes.
        left, arrived = story.entered("moving", now), story.entered("exact", now)
        places = page.place(ax, zeros)
        layers = (
            (colors.morphing, 1.0, left),
            (colors.ink, left, arrived),
            (colors.erlang, arrived, 0),
        )
        for color, grown, covered in layers:
            if grown and covered < 1:
                pen.dots("zeros", places, grown * size / 2, color)
        draw_curve(pen, zeros, left - arrived, arrived)

    return draw


def _build_chart(page: Page, room: Box, m: int) -> Callable[[Pen, Complexes, float, float], None]:
    """The knee of the curve, where the two models are furthest apart."""
    colors = page.colors
    ax = curves.chart(page, room, curves.utilization_name(), curves.stretch_name())
    box, loads = page.box_of(ax), curves.loads(m)
    probe = round(float(queues.worst_error(m).rho), 2 if m < 32 else 3) or 0.5
    ends = {name: float(queues.stretch(m, probe, name)) for name in ("erlang", "morphing")}
    bottom, top = 1 + 0.15 * (ends["morphing"] - 1), ends["erlang"] + 0.75 * (ends["erlang"] - 1)
    low, high = np.interp([bottom, top], queues.stretch(m, loads, "morphing"), loads)
    rho = np.union1d(np.linspace(max(low - 0.3 * (high - low), 0), high, 120), [probe])
    ax.set_ylim(1, top)
    ax.grid(False)
    curves.utilization_axis(page, ax, rho[0], rho[-1])
    values = {name: queues.stretch(m, rho, name) for name in ends}
    for name, y in values.items():
        curves.draw_model(page, ax, name, rho, y, linewidth=0.15 * page.em)
        plane.draw_dots(
            page,
            ax,
            np.array([probe + 1j * ends[name]]),
            0.5,
            color=colors.model(name),
            name=f"{name}-value",
        )
    goal, index = page.place(ax, rho + 1j * values["erlang"]), np.searchsorted(rho, probe)

    # The moving value stands under the one that it is heading for.
    pitch, scale = (1.7, 1) if box.height > 12 else (1.25, SMALL)
    left, width = box.left + 0.9, min(0.62 * box.width - 4.2, 9.5)
    rows = box.top - 0.5 - pitch * np.arange(4)
    heading = say("At {rho} utilization:", rho=percent(probe))
    page.text(left, rows[0], heading, SMALL, color=colors.muted, width=width + 4)
    page.text(left, rows[1], curves.model_name("erlang"), scale, color=colors.erlang, width=width)
    page.text(
        left + width + 4, rows[1], f"{ends['erlang']:.4f}", scale, color=colors.erlang, ha="right"
    )
    page.text(left, rows[2], say("From the zeros"), scale, width=width)
    page.text(left, rows[3] - 0.3, say("Too low by"), scale, width=width - 0.6, fontweight="bold")
    label_line(page, ax.lines[2], curves.model_name("morphing"), 0.4, toward=1 - 1j)

    def draw(pen: Pen, zeros: Complexes, between_models: float, arrived: float) -> None:
        stretch = roots.stretch_from_zeros(zeros, rho).real
        curve = page.place(ax, rho + 1j * stretch)
        pen.area(
            "shortfall", np.concatenate([curve, goal[::-1]]), colors.morphing, alpha=0.2, clip=box
        )
        pen.line("curve", curve, colors.erlang, 0.3 * arrived, clip=box)
        pen.line("curve", curve, colors.ink, 0.22 * between_models, clip=box)
        color = (
            colors.erlang
            if arrived > 0.5
            else colors.ink
            if between_models > 0.5
            else colors.morphing
        )
        pen.dots("probe", curve[index], 0.42, color, stroke=colors.background, width=0.1)
        at = complex(left + width + 4, rows[2] - 0.08)
        pen.number(at, f"{stretch[index]:.4f}", scale, color=color, align="right", bold=True)
        error = percent(abs(1 - stretch[index] / ends["erlang"]), 1)
        pen.number(
            complex(at.real, rows[3] - 0.3),
            error,
            1.4 if box.height > 12 else 1,
            align="right",
            bold=True,
        )

    return draw


def zeros_between(start: Complexes, end: Complexes, share: float) -> Complexes:
    """Zeros part of the way from one model's to the other's. This is mere interpolation.

    It is straight in ln(1 − z), which keeps the product of the distances from 1 at m. So each
    stretch on the way has the right heavy-traffic limit, 1/(m(1 − ρ)).
    """
    gap = 1 - start[1:]
    return np.concatenate([[1], 1 - gap * ((1 - end[1:]) / gap) ** share])
