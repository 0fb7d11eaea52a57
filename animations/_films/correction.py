"""Each root of unity travels to its Erlang partner, and the time in the system follows."""

from functools import partial

import numpy as np

from ... import queues, roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing import say
from ..._drawing.layout import choose_title, percent
from ..._drawing.marks import curves, shapes
from .._kit import Frame, Moment, Scene, chapter, film


def correction(m: int = 8, *, title: str | bool = True) -> Scene:
    """Each root of unity travels to its Erlang partner, and the time in the system follows.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 256.

    Examples
    --------
    >>> correction(5).save("halfway.pdf", at=0.5).name
    'halfway.pdf'
    """
    m = checks.whole("m", m, 1, 256)
    statement = say("Moving the zeros corrects the morphing model", m=m)
    start = say("At the roots of unity, the time is too low")
    moving = say("Slide them to Erlang’s zeros, and the gap closes")
    if m <= 2:
        statement = say("For one or two servers, morphing needs no correction")
        start = say("Zeros at the roots of unity give the morphing curve")
        moving = say("They are Erlang’s zeros already, so nothing moves")
    return film(
        chapter(start, curve=1.4, error=0.5),
        chapter(moving, slide=5.6, arrived=0.4),
        chapter(say("At Erlang’s zeros, the curve is exact"), name=1.5),
        title=choose_title(title, statement),
    )(partial(_draw, m=m))


def _draw(frame: Frame, now: Moment, m: int) -> None:
    (left, right), colors = frame.split(1, 1), frame.colors
    plane = left.plane((-1.08, 1.22, -1.08, 1.08))
    ends = frame.once(roots.morphing_zeros, m), frame.once(roots.erlang_zeros, m)
    routes = shapes.zeros_between(*ends, np.linspace(0, now.progress("slide", 0.35), 16))
    plane.circle()
    size = min(2.6 / m**0.4, 1.1)
    plane.curve(routes, color=colors.tint(colors.morphing, 0.45), size=0.8 * size)
    plane.zeros(m, "morphing")
    with frame.faded(now.shown("slide")):
        plane.zeros(m, color=colors.tint(colors.erlang, 0.4), name="goals")
    # They are Erlang's only once they are there.
    with frame.faded(1 - now.share("arrived")):
        plane.dots(routes[:, -1], color="morphing", name="zeros", size=size)
    with frame.faded(now.shown("arrived")):
        plane.zeros(m)
    with frame.faded(now.shown(until="slide")):
        plane.label(0.3 + 0.17j, say("Roots of unity"), color="morphing", toward=0)
    with frame.faded(now.shown("name")):
        plane.label(0.3 + 0.17j, say("Erlang’s zeros"), color="erlang", toward=0)
    _draw_gap(right, now, m, routes[:, -1])


def _draw_gap(frame: Frame, now: Moment, m: int, zeros: Complexes) -> None:
    """The time that the zeros give, against the exact one. So Erlang's is a level line."""
    first, worst = 0 if m < 40 else 0.5 if m < 160 else 0.75, frame.once(queues.worst_error, m)
    depth, names = max(float(worst.error), 0.01), (curves.utilization_name(), "")
    chart = frame.chart((first, 1), (-1.1 * depth, 0.25 * depth), names=names, percent="xy")
    rho = first + (1 - 1e-7 - first) * np.sin(np.linspace(0, np.pi / 2, 160))
    errors = roots.stretch_from_zeros(zeros, rho).real / frame.once(queues.stretch, m, rho) - 1
    with frame.faded(now.shown("slide") - 0.4 * now.shown("arrived")):
        before = -frame.once(queues.morphing_error, m, rho)
        chart.curve(rho, before, color="morphing", size=0.6, dash=True)
    with frame.faded(1 - now.shown("arrived")):
        drawn = now.progress("curve", 0.3)
        curve = chart.curve(rho, errors, color="morphing", name="curve", size=1.2, drawn=drawn)
        chart.area(curve.points, color="morphing", opacity=0.2)
    exact = chart.curve([first, 1], 0, color="erlang", size=1.2)
    chart.label(exact, curves.model_name("erlang"), toward=1j)
    verdict = first + 0.27 * (1 - first), -0.7 * depth
    with frame.faded(now.shown("error", until="arrived") * (m > 2)):
        ends = rho[errors.argmin()] + 1j * np.array([0, errors.min()])
        chart.dots(chart.curve(ends, name="gap", size=0.7).points, size=0.6)
        chart.label(verdict, percent(abs(errors.min()), 1), color="morphing", toward=0, size=1.9)
        frame.canvas().label(
            chart.place(verdict) - 2.4j, say("too low"), color="morphing", toward=0
        )
    with frame.faded(now.shown("arrived" if m > 2 else "error")):
        chart.label(verdict, say("No gap"), color="erlang", toward=0, size=1.5)
