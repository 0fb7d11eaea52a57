"""Domain colouring of R(z): the morphing model beside Erlang's."""

import math
from typing import Any

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import Normalize
from matplotlib.figure import FigureBase

from .. import queues, roots
from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.layout import percent
from .._drawing.marks import SMALL, Chart, Depth, Plane, Weight, curves

_REACH = 1.4
_WINDOW = (-_REACH, _REACH, -_REACH, _REACH)
_PIXELS = 720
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
    [0, 1, 1]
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
        room, strip = room.cut_bottom(3.8 if page.has_scales else 0)
        cells = room.columns(1, 1, gap=1) if room.width > 0.8 * room.height else room.rows(1, 1)
        page.step("real utilizations")
        with page.prelude(side) as stage:
            chart = Chart.by_utilization(page, stage, curves.time_name(), 1, ylim=(0, 4))
            for model, toward in (("erlang", -1 + 2j), ("morphing", 1 - 2j)):
                line = chart.time_curve(m, model, name=f"{model}-real")
                chart.label(line, curves.model_name(model), 0.4, toward=toward)
        for model, cell in zip(("morphing", "erlang"), cells, strict=True):
            page.step(model)
            _draw_model(plane := Plane(page, cell.inset(top=1.7), _WINDOW), m, model)
            if page.has_scales and model == "morphing":
                phases = ScalarMappable(Normalize(-1, 1), page.colors.phase)
                bar = plane.color_scale(phases, strip.inset(5, 2.9, 5, 0.3))
                bar.set(
                    xticks=[-1, 0, 1], xticklabels=["$-π$", "0", "$π$"], xlabel=say("Phase of $R$")
                )
    return page.figure


def _draw_model(plane: Plane, m: int, model: str) -> None:
    page, behind = plane.page, plane.colors.background
    x = (np.arange(_PIXELS) + 0.5) * (2 * _REACH / _PIXELS) - _REACH
    upper = roots.complex_stretch(m, x + 1j * x[_PIXELS // 2 :, None], model)
    turns = np.angle(np.concatenate([upper[::-1].conj(), upper])) / (2 * np.pi)
    look: dict[str, Any] = {"origin": "lower", "interpolation": "bilinear", "zorder": Depth.GUIDE}
    plane.ax.imshow(page.colors.phase(turns + 0.5, bytes=True), extent=_WINDOW, gid=model, **look)
    heading = plane.box._replace(bottom=plane.box.top, height=1.9)
    page.text(heading, curves.model_name(model), color=page.colors.model(model), bold=True)
    plane.circle(Weight.HAIR).set(gid="guide-circle", color=page.colors.muted)
    segment = plane.real_utilizations("physical-segment")
    segment.set(marker="|", markersize=0.5 * page.em, markeredgewidth=Weight.THIN * page.em)
    plane.write(
        0.42 + 0j, say("real $ρ$"), -0.9j, scale=SMALL, width=max(0.8 / plane.per_em, 3), lines=1
    )
    plane.make_main()
    size = 0.7 * plane.dot_size(m)
    if model == "morphing":
        plane.zeros(roots.morphing_zeros(m), size, model, markerfacecolor=behind)
        return
    rim = {"markeredgecolor": behind, "markeredgewidth": 0.15 * size * page.em} if m <= 32 else {}
    plane.zeros(roots.erlang_zeros(m), 1.2 * size, **rim)
    if 2 < m <= _MOST_MARKED:
        naughts = np.roots(np.array(roots.erlang_polynomial(m)[-2::-1], dtype=float)) + 0j
        with page.supporting():
            plane.dots(naughts, "zeros-of-R", plane.colors.ink, size / 2, marker="s", **rim)
