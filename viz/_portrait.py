"""Domain colouring of R(z): the morphing model above the real axis, and Erlang's below it."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues, roots
from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import SMALL, Chart, Depth, Plane, Weight, curves

_REACH = 1.25
# As many pixels as a square of this side has, whatever the shape of the plane.
_PIXELS = 720
# In service times: the longest wait that is drawn. And the height of one in the plane.
_MOST_WAIT, _WAIT_SCALE = 3, 0.2
# Beyond this the stripes outside the unit circle are finer than the pixels.
_MOST_SERVERS = 128
# Up to this many servers the places where R is 0 are few enough to mark, and NumPy can find them.
_MOST_MARKED = 16


def portrait(m: int = 8, *, fig: FigureBase | None = None, title: str | bool = True) -> FigureBase:
    """Domain colouring of R(z), morphing above and Erlang below, with the poles marked.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 128.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> [len(ax.images) for ax in portrait(5).axes]
    [0, 2]
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    statement = say("Close at real utilizations, far apart in the plane")
    if m <= 2:
        statement = say("For one or two servers, the models are identical")
    error = percent(math.ceil(100 * queues.worst_error(m).error) / 100)
    caption = sentences(
        "$R$ is the time in the system with {m} servers, at complex utilizations. Each model has "
        "half the plane, since it mirrors itself, with hues swapped.",
        "Colour is the phase of $R$. All colours meet where $R$ is 0, and at the marked poles: the "
        "zeros of its denominator.",
        "The two curves are the waits at real utilizations, with Erlang’s drawn downwards.",
        "There the two times are within {error}.",
        m=m,
        error=error,
    )
    with open_page(title, statement, caption[: 4 if m > 2 else 3], fig=fig) as page:
        room, side = page.rooms(0.3)
        page.step("real utilizations")
        with page.prelude(side) as stage:
            chart = Chart.by_utilization(page, stage, curves.time_name(), 1, ylim=(0, 4))
            for model, toward in (("erlang", -1 + 2j), ("morphing", 1 - 2j)):
                line = chart.time_curve(m, model, name=f"{model}-real")
                chart.label(line, curves.model_name(model), 0.4, toward=toward)
        page.step("morphing")
        plane = _open_plane(page, room)
        _draw_model(plane, m, "morphing", 1)
        _draw_key(plane)
        page.step("erlang")
        _draw_model(plane, m, "erlang", -1)
    return page.figure


def _open_plane(page: FigurePage, room: Box) -> Plane:
    """It fills the room."""
    shape = room if page.on_stage else room.inset(4.7, 3.6)
    across, up = _REACH * np.array(shape[2:]) / min(shape[2:])
    plane = Plane(page, room, (-across, across, -up, up))
    plane.make_main()
    if plane.ticks:
        plane.ax.set(xlabel=say("Real part"), ylabel=say("Imaginary part"))
    plane.circle(Weight.HAIR).set(gid="guide-circle", color=page.colors.muted)
    plane.line(np.array([-across, across]) + 0j, "guide-axis", page.colors.background, Weight.THIN)
    plane.real_utilizations("physical-segment").set_linewidth(Weight.THIN * page.em)
    return plane


def _draw_key(plane: Plane) -> None:
    """A wheel of the colours, in a corner."""
    colors, em = plane.colors, plane.per_em
    size = min(1.5 * em, 0.16)
    centre = complex(plane.window[1] - size - 1.5 * em, plane.window[2] + size + 1.9 * em)
    plate = centre + np.array([-1, 1, 1, -1]) * (size + 1.5 * em)
    plate += 1j * np.array([-size - 1.9 * em] * 2 + [size + 0.4 * em] * 2)
    plane.area(plate, "key-plate", colors.background, Depth.MARK)
    turns = np.linspace(-0.5, 0.5, 72, endpoint=False)
    # Each wedge laps the next, so that no seams show.
    wedges = centre + size * np.exp(2j * np.pi * (turns[:, None] + [0, 0, 1 / 50])) * [0, 1, 1]
    plane.areas(wedges, "key-phase", colors.phase(turns + 0.5), Depth.TOP)
    plane.write(centre + size, "+", 0.7, bold=True)
    plane.write(centre - size, "−", -0.7, bold=True)
    width = 2 * size / em + 2.8
    plane.write(centre - 1j * size, say("Phase of $R$"), -1j, scale=SMALL, width=width, lines=1)


def _draw_model(plane: Plane, m: int, model: str, side: int) -> None:
    """Above the real axis (1), or below it (−1)."""
    page, behind, (left, right, _, up) = plane.page, plane.colors.background, plane.window
    pixels = page.samples(round(_PIXELS * math.sqrt(right / up)), plane.box.width)
    rows = round(pixels * up / (right - left))
    x = left + (np.arange(pixels) + 0.5) * (right - left) / pixels
    y = side * (np.arange(rows) + 0.5) * up / rows
    turns = np.angle(roots.complex_stretch(m, x + 1j * y[::side, None], model)) / (2 * np.pi)
    extent = (left, right, min(side * up, 0), max(side * up, 0))
    look: dict[str, Any] = {"origin": "lower", "interpolation": "bilinear", "zorder": Depth.FILL}
    plane.ax.imshow(page.colors.phase(turns + 0.5, bytes=True), extent=extent, gid=model, **look)
    plane.ax.set(xlim=plane.window[:2], ylim=plane.window[2:])
    color, rho = page.colors.model(model), curves.loads(m)
    wait = queues.stretch(m, rho, model) - 1
    rho = np.append(rho[wait < _MOST_WAIT], np.interp(_MOST_WAIT, wait, rho))
    stick = rho + 1j * side * _WAIT_SCALE * np.minimum(wait[: len(rho)], _MOST_WAIT)
    plane.line(stick, "guide-wait", behind, 1.6 * Weight.BOLD)
    plane.line(stick, "guide-wait", color, Weight.BOLD, depth=Depth.FRONT + 0.5)
    name: dict[str, Any] = {"color": color, "bold": True, "plate": behind, "lines": 1}
    plane.write(
        0.25 + 0j, curves.model_name(model), 1.3j * side, width=max(1 / plane.per_em, 6), **name
    )
    size, zeros = 0.8 * plane.dot_size(m), getattr(roots, f"{model}_zeros")(m)
    own = np.flatnonzero(side * zeros.imag > -1e-9).tolist()
    if model == "morphing":
        plane.zeros(zeros, size, model, markerfacecolor=behind, markevery=own)
        return
    rim = {"markeredgecolor": behind, "markeredgewidth": 0.15 * size * page.em} if m <= 32 else {}
    plane.zeros(zeros, 1.2 * size, markevery=own, **rim)
    if 2 < m <= _MOST_MARKED:
        naughts = np.roots(np.array(roots.erlang_polynomial(m)[-2::-1], dtype=float)) + 0j
        with page.supporting():
            look = {"marker": "s", "markevery": np.flatnonzero(naughts.imag < 1e-9).tolist(), **rim}
            plane.dots(naughts, "zeros-of-R", plane.colors.ink, size / 2, **look)
