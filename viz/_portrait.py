"""Domain colouring of R(z): the morphing model beside Erlang's."""

import math
from typing import Any

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues, roots
from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent
from .._drawing.marks import SMALL, Chart, Depth, Panel, Plane, Weight, curves

_REACH = 1.3
_WINDOW = (-_REACH, _REACH, -_REACH, _REACH)
_PIXELS = 720
# In ems: the side of the key's square, and the height of a model's name.
_KEY, _HEADING = 4.8, 1.9
# Beyond this the stripes outside the unit circle are finer than the pixels.
_MOST_SERVERS = 128
# Up to this many servers the places where R is 0 are few enough to mark, and NumPy can find them.
_MOST_MARKED = 16


def portrait(m: int = 8, *, fig: FigureBase | None = None, title: str | bool = True) -> FigureBase:
    """Domain colouring of R(z), morphing beside Erlang, with the poles marked.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 128.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> [len(ax.images) for ax in portrait(5).axes]
    [0, 1, 0, 1]
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    statement = say("Close at real utilizations, far apart in the plane")
    if m <= 2:
        statement = say("For one or two servers, the models are identical")
    error = percent(math.ceil(100 * queues.worst_error(m).error) / 100)
    caption = sentences(
        "$R$ is the time in the system with {m} servers, and $z$ the complex utilization. The "
        "poles of $R$ are the zeros of its denominator.",
        "Colour is the phase of $R$: faintest where $R$ is positive, and strongest where it is "
        "negative. All colours meet at each pole, which is marked, and wherever $R$ is 0.",
        "From 0 to 1, where the utilization $ρ$ is real, the two are within {error}.",
        m=m,
        error=error,
    )
    with open_page(title, statement, caption[: 3 if m > 2 else 2], fig=fig) as page:
        room, side = page.rooms(0.3)
        *cells, key = _share_out(room)
        page.step("real utilizations")
        with page.prelude(side) as stage:
            chart = Chart.by_utilization(page, stage, curves.time_name(), 1, ylim=(0, 4))
            for model, toward in (("erlang", -1 + 2j), ("morphing", 1 - 2j)):
                line = chart.time_curve(m, model, name=f"{model}-real")
                chart.label(line, curves.model_name(model), 0.4, toward=toward)
        for model, cell in zip(("morphing", "erlang"), cells, strict=True):
            page.step(model)
            _draw_model(Plane(page, cell.inset(top=_HEADING), _WINDOW), m, model)
            if model == "morphing":
                _draw_key(page, key)
    return page.figure


def _share_out(room: Box) -> tuple[Box, Box, Box]:
    """For the two portraits, and for their key: between them, unless there is more room below."""
    if room.width < 0.9 * room.height:
        height = (room.height - _KEY) / 2
        first, key, second = room.rows(height, _KEY, height)
    elif room.width > 1.6 * room.height:
        width = (room.width - _KEY) / 2
        first, key, second = room.columns(width, _KEY, width)
    else:
        pair, key = room.middle(room.width / 2 + _HEADING + _KEY).cut_bottom(_KEY)
        first, second = pair.columns(1, 1, gap=0.6)
    return first, second, key


def _draw_key(page: FigurePage, room: Box) -> None:
    """A wheel of the colours. Its data are in ems from its centre."""
    key, half = Panel(page, page.axes(room.fit())), _KEY / 2
    key.ax.set(xlim=(-half, half), ylim=(-half - 0.6, half - 0.6))
    key.strip_frame()
    turns = np.linspace(-0.5, 0.5, 72, endpoint=False)
    # Each wedge laps the next, so that no seams show.
    wedges = np.exp(2j * np.pi * (turns[:, None] + [0, 0, 1 / 50])) * [0, 1.25, 1.25]
    key.areas(wedges, "key-phase", page.colors.phase(turns + 0.5))
    key.write(1.75 + 0j, "+", bold=True)
    key.write(-1.75 + 0j, "−", bold=True)
    width = room.width - 0.4
    key.write(-1.55j, say("Phase of $R$"), scale=SMALL, width=width, lines=2, va="top")


def _draw_model(plane: Plane, m: int, model: str) -> None:
    page, behind = plane.page, plane.colors.background
    pixels = 2 * math.ceil(page.samples(_PIXELS, plane.box.width) / 2)
    x = (np.arange(pixels) + 0.5) * (2 * _REACH / pixels) - _REACH
    upper = roots.complex_stretch(m, x + 1j * x[pixels // 2 :, None], model)
    turns = np.angle(np.concatenate([upper[::-1].conj(), upper])) / (2 * np.pi)
    look: dict[str, Any] = {"origin": "lower", "interpolation": "bilinear", "zorder": Depth.GUIDE}
    plane.ax.imshow(page.colors.phase(turns + 0.5, bytes=True), extent=_WINDOW, gid=model, **look)
    heading = plane.box._replace(bottom=plane.box.top, height=_HEADING)
    page.text(heading, curves.model_name(model), color=page.colors.model(model), bold=True)
    plane.circle(Weight.HAIR).set(gid="guide-circle", color=page.colors.muted)
    segment = plane.real_utilizations("physical-segment")
    segment.set(marker="|", markersize=0.5 * page.em, markeredgewidth=Weight.THIN * page.em)
    plane.write(
        0.42 + 0j, say("real $ρ$"), -0.9j, scale=SMALL, width=max(0.8 / plane.per_em, 3), lines=1
    )
    plane.make_main()
    size = 0.8 * plane.dot_size(m)
    if model == "morphing":
        plane.zeros(roots.morphing_zeros(m), size, model, markerfacecolor=behind)
        return
    rim = {"markeredgecolor": behind, "markeredgewidth": 0.15 * size * page.em} if m <= 32 else {}
    plane.zeros(roots.erlang_zeros(m), 1.2 * size, **rim)
    if 2 < m <= _MOST_MARKED:
        naughts = np.roots(np.array(roots.erlang_polynomial(m)[-2::-1], dtype=float)) + 0j
        with page.supporting():
            plane.dots(naughts, "zeros-of-R", plane.colors.ink, size / 2, marker="s", **rim)
