"""The wait as light: the shortcut's straight rays, beside Erlang's, which bend."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase

from .. import roots
from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.marks import Depth, Plane, Weight, curves, shapes
from .._drawing.marks.light import Light
from .._drawing.marks.rays import MOST_SERVERS, whole_window

# From here the rays make a teardrop.
_FILLING = 24
# In ems: the room for a model's name, and for the word beside the pole at 1.
_NAME, _BESIDE = 1.6, 3.0


def rays(
    m: float = 48,
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
    morphing: bool = True,
    window: Sequence[float] | None = None,
) -> FigureBase:
    """The wait as light. The shortcut's m rays run straight, and Erlang's bend into a teardrop.

    Parameters
    ----------
    m
        Servers, from 3 to 1,000,000. Need not be whole.
    fig, title
        As for `convergence`.
    morphing
        Show the morphing model's rays beside Erlang's.
    window
        The part of the plane to show, as x0, x1, y0, y1. By default all the rays.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(rays(24))
    ['real queues', 'morphing', 'erlang']
    """
    m, window = (
        checks.real("m", m, 3, MOST_SERVERS),
        None if window is None else shapes.checked_window(window),
    )
    statement = say("The shortcut’s rays run straight, and Erlang’s bend")
    if not morphing:
        statement = say("The real queue is one ray of many")
    caption = sentences(
        "Let the utilization be a complex number, and light up the plane wherever the wait is "
        "still a positive number.",
        "With $m = {m}$ servers that gives as many rays, each ending on a bright pole, where the "
        "wait is infinite. The poles are the denominator’s zeros.",
        "One ray is the real queue, from idle at 0 to full at 1.",
        "The morphing model’s run straight to the roots of unity. Erlang’s poles lie inside those.",
        "Erlang’s rays, drawn large, bend; and with many servers they fill a teardrop.",
        m=m,
    )
    models = ["morphing", "erlang"][not morphing :]
    with open_page(title, statement, caption[:3] + caption[4 - morphing :], fig=fig) as page:
        windows = [window or whole_window(m, model == "erlang") for model in models]
        # Erlang's are the subject.
        shares = [1] if len(models) == 1 else [1, 1 if window else 2.75 if page.body.wide else 1.5]
        rooms = [room.inset(top=_NAME) for room in page.body.split(*shares, gap=0.8)]
        rooms[-1] = rooms[-1].inset(right=0 if window else _BESIDE)
        planes = [
            Plane(page, *each, ticks=bool(window)) for each in zip(rooms, windows, strict=True)
        ]
        page.step("real queues")
        for plane in planes:
            _draw_real_ray(plane, is_named=plane is planes[-1] and not window)
        for plane, model in zip(planes, models, strict=True):
            page.step(model)
            _draw_light(plane, m, model)
        if morphing and not window:
            _draw_to_scale(planes[0], m)
        planes[-1].make_main()
    return page.figure


def _draw_real_ray(plane: Plane, is_named: bool) -> None:
    color = plane.colors.simulation
    plane.line(np.array([0, 1 + 0j]), "real-utilizations", color, 0.11, depth=Depth.FRONT)
    plane.dots(0j, "guide-origin", color, 0.45 if is_named else 0.3)
    if is_named:
        look = {"color": color, "bold": True, "ha": "left"}
        plane.write(0j, say("idle"), -0.95j, bold=True)
        plane.write(1 + 0j, say("full"), 1.1, width=_BESIDE, lines=1, bold=True, ha="left")
        leader = {
            "arrowstyle": "-",
            "color": color,
            "lw": Weight.THIN * plane.page.em,
            "shrinkA": 0,
        }
        look |= {"arrowprops": leader | {"relpos": (0, 0.9)}}
        plane.write(
            0.93 + 0j, say("The real queue"), 0.9 - 1.9j, width=_BESIDE + 1.6, va="top", **look
        )


def _draw_to_scale(small: Plane, m: float) -> None:
    """Erlang's poles where they truly are, inside the shortcut's."""
    poles, colors = shapes.thinned(roots.erlang_zeros(m), 512), small.colors
    small.dots(poles, "guide-erlang-zeros", colors.erlang, 0.24, depth=Depth.CURVE)


def _draw_light(plane: Plane, m: float, model: str) -> None:
    page, color = plane.page, plane.colors.model(model)
    plane.ax.add_artist(Light(m, model, plane.colors)).set(gid=f"{model}-rays", zorder=Depth.FILL)
    heading = plane.box._replace(bottom=plane.box.top, height=_NAME)
    page.text(heading, curves.model_name(model), color=color, bold=True)
    poles = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
    poles = shapes.evenly(poles[shapes.in_window(poles, plane.window)], 4096)
    # The light shows them. Their places are for a reader, and for a CSV.
    with page.supporting():
        plane.dots(poles, f"{model}-zeros", plane.colors.ink, 0.3 * plane.dot_size(m))
        if model == "erlang" and m >= _FILLING:
            plane.szego(Weight.THIN, zoomed=plane.ticks)
