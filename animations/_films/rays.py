"""The wait as light: one real ray, the shortcut's straight ones, and Erlang's, which bend."""

from functools import partial

import numpy as np

from ... import queues
from ..._common import checks
from ..._drawing import formula, say
from ..._drawing.layout import Box, choose_title, percent
from ..._drawing.marks import curves
from ..._drawing.marks.easing import ease
from ..._drawing.marks.rays import MOST_SERVERS, whole_window
from .._kit import Frame, Moment, Plane, Scene, chapter, film

# So many rays can be followed one by one as they bend.
_FIRST = 12
_CHART, _DISC = (-0.07, 1.15, -0.1, 0.44), (-1.1, 1.1, -1.06, 1.06)
# About the tip, in units of 1/√m.
_TIP = np.array([-13, 3.5, -5.8, 5.8])


def rays(m: float = 128, *, title: str | bool = True) -> Scene:
    """The wait is positive on m rays. The shortcut's run straight, and Erlang's fill the teardrop.

    Parameters
    ----------
    m
        The number of servers to end on, from 3 to 1,000,000.

    Examples
    --------
    >>> rays().chapters[1].caption
    'Where else is the wait a positive number?'
    """
    m = checks.real("m", m, 3, MOST_SERVERS)
    bend = say("Erlang’s poles lie elsewhere, and the rays bend to them")
    tip = say("Zoom in as servers are added: the tip stands still")
    return film(
        chapter(say("Draw the wait as light, from idle to full"), curve=1.8, ask=1.5, sink=2.2),
        chapter(say("Where else is the wait a positive number?"), out=1.4, fan=2.8, poles=0.4),
        chapter(bend, bend=4.0, exact=0.4),
        chapter(
            say("Each server adds a ray, and they fill a teardrop"), grow=5.4, outline=1.4
        ).only_if(m > _FIRST),
        chapter(tip, to_tip=1.8, race=5.4),
        chapter(say("Every ray ends on a pole. One is the queue"), fewer=1.5, back=2.0, last=1.4),
        title=choose_title(title, say("The real queue is one ray of many")),
    )(partial(_draw, most=m))


def _draw(frame: Frame, now: Moment, most: float) -> None:
    first, near = min(int(most), _FIRST), min(max(most, 128), 512)
    m = now.value(first, grow=most, to_tip=near, race=MOST_SERVERS, fewer=near, back=most, log=True)
    whole, tip = frame.once(whole_window, most), _TIP / max(m, near) ** 0.5 + (1, 1, 0, 0)
    views = {"out": _DISC, "bend": frame.once(whole_window, first), "grow": whole}
    plane = frame.plane(now.window(_CHART, **views, to_tip=tip, back=whole), ticks=())
    lit = now.value(0, sink=1 / (first + 1), fan=1)
    plane.rays(m, "morphing", to="erlang", by=now.progress("bend", 0.4), drawn=lit)
    wide = Box.of(frame.canvas().window).wide
    _draw_real_ray(frame, now, plane, wide)
    with frame.faded(1 - ease(now.share("sink"), 0.7, 1.0)):
        rho = 1 - np.geomspace(1, 0.25 / first, 200)
        wait = rho + 0.12j * frame.once(queues.model_wait, first, rho, "morphing")
        wait = now.value(wait, sink=rho)
        plane.curve(wait, color="morphing", name="wait", size=1.3, drawn=now.progress("curve", 0.3))
    # Names keep off the light: they go beside it on a wide page, and else above and below.
    with frame.faded(now.shown("outline", until="to_tip")):
        plane.szego(drawn=now.progress("outline"), size=0.7)
        point, side = (0.9 - 0.094j, 1 - 0.6j) if wide else (0.2 + 1j * whole[2], -1j)
        plane.label(point, say("Szegő curve"), color="szego", toward=side)
    with frame.faded(now.shown("ask", until="sink")):
        plane.label(0.9 + 0.25j, say("The wait"), color="morphing", toward=-1)
    for model, view, shown in (
        ("morphing", _DISC, now.shown("poles", until="bend")),
        ("erlang", views["bend"], now.shown("exact", "grow" if most > _FIRST else "to_tip")),
    ):
        with frame.faded(shown):
            point, side = (view[0], -1) if wide else (1j * view[3], 1j)
            plane.label(point, curves.model_name(model), color=model, toward=side)
    with frame.faded(now.shown("fan")):
        frame.readout(formula("m ="), round(m))


def _draw_real_ray(frame: Frame, now: Moment, plane: Plane, wide: bool) -> None:
    green, canvas = "simulation", frame.canvas()
    with frame.faded(1 - now.progress("sink") + now.shown("fan")):
        plane.curve([0, 1], color=green, name="real-ray", size=0.5)
    with frame.faded(now.shown(until="to_tip") + now.shown("last")):
        plane.label(plane.dots(0, color=green, size=0.6), say("idle"), color="ink", toward=-1j)
    side = 1 if wide else 1j
    canvas.label(plane.place(1) + 1.1 * side, say("full"), toward=side)
    with frame.faded(now.shown("last")):
        point, side = (0.95, 1 - 1j) if wide else (0.8 - 0.45j, -1j)
        plane.label(point, say("The real queue"), color=green, toward=side)
    # As the camera closes in, these slide by.
    for rho in (0.9, 0.99, 0.999):
        away = abs(plane.place(1) - plane.place(rho))
        with frame.faded(
            now.shown("to_tip", until="fewer") * ease(away, 1.2, 2.0) * ease(away, 18, 14)
        ):
            plane.label(
                plane.dots(rho, color=green, size=0.7), percent(rho), color="ink", toward=-1j
            )
