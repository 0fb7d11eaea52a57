"""Each root of unity travels to its Erlang partner, and the time in the system follows."""

from collections.abc import Callable
from functools import partial

import numpy as np

from ... import queues, roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.layout.text import percent
from ..._drawing.marks import curves, shapes
from ..._drawing.marks.easing import between
from ..._drawing.theme.words import say
from .. import _plane_view as stage
from .._chart import CURVE, Chart
from .._pen import LABEL, READOUT, Pen
from .._plane_view import View
from .._scene import Scene
from .._staging import Draw, side_by_side, staged
from .._timeline import Moment, Timeline, chapter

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
    statement = say("Moving the zeros corrects the morphing model", m=m)
    if m <= 2:
        statement = say("For one or two servers, morphing needs no correction")
    return staged(partial(_build, m=m), timeline_for(m), title, statement)


def timeline_for(m: int) -> Timeline:
    start = say("At the roots of unity, the time is too low")
    moving = say("Slide them to Erlang’s zeros, and the gap closes")
    if m <= 2:
        start = say("Zeros at the roots of unity give the morphing curve")
        moving = say("They are Erlang’s zeros already, so nothing moves")
    return Timeline(
        chapter(start, curve=1.4, error=0.5),
        chapter(moving, slide=5.6, arrived=0.4),
        chapter(say("At Erlang’s zeros, the curve is exact"), name=1.5),
    )


def _build(page: Page, m: int) -> Draw:
    colors, (room, beside) = page.colors, side_by_side(page, 0.48 if page.wide else 0.52, gap=2.5)
    view = View.holding(room, (-1.08, 1.2, -1.08, 1.08))
    unity, exact, size = roots.morphing_zeros(m), roots.erlang_zeros(m), stage.dot_size(m, view)
    draw_gap = _build_chart(page, beside, m)

    def draw(pen: Pen, now: Moment) -> None:
        share, arrived = now.progress("slide", 0.35), now.shown("arrived")
        zeros = zeros_between(unity, exact, share)
        stage.draw_circle(pen, view)
        stage.draw_origin_and_one(pen, view)
        routes = np.array([zeros_between(unity, exact, s) for s in np.linspace(0, share, 16)]).T
        trail = colors.tint(colors.morphing, 0.45)
        pen.line("interpolation", view.place(shapes.gapped(routes)), trail, 0.2 * size)
        stage.draw_rings(pen, "morphing-zeros", view.place(unity), size)
        goals = {"stroke": colors.erlang, "width": 0.14 * size, "alpha": now.shown("slide")}
        pen.dots("goals", view.place(exact[1:]), size / 2, colors.tint(colors.erlang, 0.3), **goals)
        # They are Erlang's only once they are there.
        pen.dots("zeros", view.place(zeros), size / 2, colors.morphing)
        pen.dots("erlang-zeros", view.place(exact), 0.52 * size, colors.erlang, alpha=arrived)
        look = {"align": "center", "bold": True, "width": 1.05 * view.scale}
        for words, color, alpha in (
            (say("Roots of unity"), colors.morphing, now.shown(until="slide")),
            (say("Erlang’s zeros"), colors.erlang, now.shown("name")),
        ):
            pen.text(view.place(0.3) + 1.6j, words, LABEL, color=color, alpha=alpha, **look)
        draw_gap(pen, now, zeros)

    return draw


def _build_chart(page: Page, room: Box, m: int) -> Callable[[Pen, Moment, Complexes], None]:
    """The time that the zeros give, as a share of the exact one. So Erlang's is a level line."""
    colors, worst = page.colors, queues.worst_error(m)
    first = 0 if m < 40 else 0.5 if m < 160 else 0.75
    depth = max(float(queues.morphing_error(m, worst.rho)), 0.01)
    box = room.inset(1.2, 4.1, 1.8, 0)
    chart = Chart(box, (first, 1, -1.22 * depth, depth * 3.6 / (box.height - 3.6) * 1.22))
    rho = between(first, 1 - 1e-7, np.sin(np.linspace(0, np.pi / 2, 160)))
    exact, level = queues.stretch(m, rho), chart.place(np.array([first, 1]), 0)
    large = READOUT * (1.5 if box.height > 14 else 1)
    before = chart.place(rho, -queues.morphing_error(m, rho))

    def draw(pen: Pen, now: Moment, zeros: Complexes) -> None:
        errors = roots.stretch_from_zeros(zeros, rho).real / exact - 1
        count = max(round(len(rho) * now.progress("curve", 0.3)), 2)
        curve, arrived = chart.place(rho, errors)[:count], now.shown("arrived")
        foot = np.array([box.left, box.right]) + 1j * box.bottom
        pen.line("axes", foot, colors.guide, 0.1)
        chart.draw_ticks(pen, {x: percent(x) for x in (first, 1)}, {})
        chart.name_across(pen, curves.utilization_name())
        closed = np.append(curve, complex(curve[-1].real, level[0].imag))
        pen.area("shortfall", np.append(closed, level[0]), colors.tint(colors.morphing, 0.2))
        with pen.faded(now.shown("slide") - 0.55 * arrived):
            pen.line("before", before, colors.tint(colors.morphing, 0.8), 0.18, dashes=(0.5, 0.4))
        pen.line("erlang", level, colors.erlang, CURVE)
        pen.line("curve", curve, colors.morphing, CURVE, alpha=1 - arrived)
        deepest = curve[errors[:count].argmin()]
        measured = now.shown("error", until="arrived") if m > 2 else 0
        with pen.faded(measured):
            ends = np.array([complex(deepest.real, level[0].imag), deepest])
            pen.line("gap", ends, colors.ink, 0.16)
            pen.dots("gap-ends", ends, 0.3, colors.ink)
        chart.label(pen, level[0] + 1.6j, curves.model_name("erlang"), colors.erlang)
        at, color = complex(box.left, box.bottom + 0.42 * box.height), colors.morphing
        with pen.faded(measured):
            pen.number(at, percent(abs(errors.min()), 1), large, color=color, bold=True)
            pen.text(
                at - 1j * (0.55 * large + 0.8),
                say("too low"),
                LABEL,
                color=color,
                width=0.4 * box.width,
            )
        with pen.faded(arrived if m > 2 else now.shown("error")):
            look = {"color": colors.erlang, "bold": True, "width": box.width}
            pen.text(at, say("No gap"), large, **look)

    return draw


def zeros_between(start: Complexes, end: Complexes, share: float) -> Complexes:
    """Zeros part of the way from one model's to the other's. This is mere interpolation.

    It is straight in ln(1 − z), which keeps the product of the distances from 1 at m. So each
    stretch on the way has the right heavy-traffic limit, 1/(m(1 − ρ)).
    """
    gap = 1 - start[1:]
    return np.concatenate([[1], 1 - gap * ((1 - end[1:]) / gap) ** share])
