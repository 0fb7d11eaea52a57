"""Domain colouring of R(z): the morphing model beside Erlang's."""

import math

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.patheffects import withStroke

from .. import queues, roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_row
from .._drawing.marks.labels import label_line, point_out, remark
from .._drawing.theme.words import say

_REACH = 1.45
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
    [1, 1, 1, 0]
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    statement = say("Morphing and Erlang: close at real utilizations, far apart in the plane")
    if m <= 2:
        statement = say("For one or two servers, the two models are the same function")
    with open_page(title, statement, fig=fig) as page:
        page.footnote(
            say(
                "$R$ is the time in the system with {m} servers, and $z$ the complex utilization. "
                "The poles of $R$ are the zeros of its denominator.",
                m=m,
            )
        )
        chart, pair, strip = _rooms(page)
        left, right = (page.axes(box) for box in pair)
        bar = _draw_phase_key(page, Box(pair[0].left, strip.bottom, pair[0].width, strip.height))
        page.step("real utilizations")
        _draw_real_axis(page, chart, m)
        page.step("morphing")
        _draw_model(page, left, m, "morphing")
        page.builder.tie(left.images[0], left, bar)
        page.step("erlang")
        key = _draw_model(page, right, m, "erlang")
        page.builder.tie(right.images[0], right)
        right.set(ylabel="")
        right.tick_params(labelleft=False)
        key_row(page, Box(pair[1].left, strip.top - 1.4, pair[1].width, 1.2), key)
    return page.figure


def _rooms(page: Page) -> tuple[Box, list[Box], Box]:
    """For the chart, the two planes, and their keys."""
    if page.wide:
        chart, rest = page.body.columns(1, 3.05, gap=0.6)
    else:
        chart, rest = page.body.rows(1, max(1.75 * page.body.width / page.body.height, 1), gap=0.3)
    side = min((rest.width - 4) / 2, rest.height - 8)
    top = rest.y + (side + 8) / 2 - 1.9
    first = Box(rest.x + 1.15 - side, top - side, side, side)
    pair = [first, first._replace(left=first.right + 0.8)]
    if page.wide:
        chart = chart._replace(bottom=first.bottom - 3.1, height=side + 5)
    return chart, pair, Box(rest.left, first.bottom - 6.1, rest.width, 2.35)


def _draw_real_axis(page: Page, room: Box, m: int) -> None:
    across = curves.utilization_name() if room.height > 13 else ""
    ax = curves.chart(page, room, across, say("$R/S$ at real utilizations"), left=1.5)
    ax.set_ylim(0, 5 if room.height > 13 else 3)
    ax.grid(False)
    curves.utilization_axis(page, ax)
    rho = curves.loads(m)
    lines = {
        model: curves.draw_model(
            page, ax, model, rho, queues.stretch(m, rho, model), gid=f"{model}-real"
        )
        for model in ("erlang", "morphing")
    }
    words = say("Within {error}", error=percent(math.ceil(100 * queues.worst_error(m).error) / 100))
    at = float(queues.worst_error(m).rho) or 0.6
    point_out(
        page,
        ax,
        (at, float(queues.stretch(m, at))),
        words if m > 2 else say("The same"),
        toward=-1 + 1j,
    )
    for model, side in (("erlang", 1j), ("morphing", -1j)):
        label_line(
            page, lines[model], curves.model_name(model), 0.15, toward=side, fontsize=page.small
        )


def _phase_colors(page: Page, values: Complexes) -> Floats:
    """Hue gives the phase. A thin line marks each doubling of the modulus, where they are apart."""
    colors = page.colors.phase((np.angle(values) + np.pi) / (2 * np.pi))[..., :3]
    # Offset by a half, so that no line wanders over the plateau where R is almost 1.
    level = np.log2(np.clip(abs(values), 1e-300, 1e300)) + 0.5
    per_pixel = np.maximum(np.linalg.norm(np.gradient(level), axis=0), 1e-9)
    on_line = np.clip(1.1 - abs(level - np.round(level)) / per_pixel, 0, 1)
    strength = 0.3 * on_line * np.clip(1.5 - 6 * per_pixel, 0, 1)
    return colors + strength[..., None] * (float(page.colors.dark) - colors)


def _draw_model(page: Page, ax: Axes, m: int, model: str) -> list[Entry]:
    x = (np.arange(_PIXELS) + 0.5) * (2 * _REACH / _PIXELS) - _REACH
    upper = roots.complex_stretch(m, x + 1j * x[_PIXELS // 2 :, None], model)
    colors = _phase_colors(page, np.concatenate([upper[::-1].conj(), upper]))
    window = (-_REACH, _REACH, -_REACH, _REACH)
    image = np.round(255 * colors).astype(np.uint8)
    ax.imshow(image, extent=window, origin="lower", interpolation="bilinear", gid=model, zorder=0.9)
    plane.draw_plane(page, ax, window)
    color = page.ink_for(page.colors.model(model))
    heading = ax.set_title(
        curves.model_name(model),
        color=color,
        fontweight="bold",
        fontsize=page.font_size,
        loc="left",
    )
    page.fit(heading, page.size_of(ax)[0])

    # A fine line, so that the colour along it shows.
    ends = {"marker": "|", "markersize": 0.5 * page.em, "markeredgewidth": 0.07 * page.em}
    look = {"color": page.colors.ink, "linewidth": 0.07 * page.em, "zorder": 2.5, **ends}
    plane.draw_path(ax, np.array([0j, 1]), "physical-segment", **look)
    name = ax.text(
        0.45,
        -0.07,
        say("real $ρ$"),
        ha="center",
        va="top",
        fontsize=page.small,
        color=page.colors.ink,
    )
    page.fit(name, 0.3 * page.size_of(ax)[0], 2)

    size = 0.85 * plane.marker_size_on(page, ax, m)
    if model == "morphing":
        plane.draw_rings(
            page, ax, roots.morphing_zeros(m), size, markerfacecolor=page.colors.background
        )
        if page.size_of(ax)[0] > 16 and 2 < m <= _MOST_MARKED:
            remark(page, ax, (1, 0), say("a pole"), -2.9 + 2j, 5)
        return []
    halo = [withStroke(linewidth=0.45 * size * page.em, foreground=page.colors.background)]
    key = [
        Entry(
            plane.draw_dots(page, ax, roots.erlang_zeros(m), size, path_effects=halo[: m <= 32]),
            say("Poles of $R$"),
        )
    ]
    if 2 < m <= _MOST_MARKED:
        naughts = np.roots(np.array(roots.erlang_polynomial(m)[-2::-1], dtype=float)) + 0j
        square = {
            "marker": "s",
            "markerfacecolor": "none",
            "markeredgewidth": 0.07 * page.em,
            "color": page.colors.ink,
            "path_effects": halo,
        }
        key.append(
            Entry(
                plane.draw_dots(page, ax, naughts, 0.55 * size, name="zeros-of-R", **square),
                "$R = 0$",
            )
        )
    return key


def _draw_phase_key(page: Page, room: Box) -> Axes:
    _, bar = room.columns(0.85, 1, gap=0.8)
    ax = page.axes(bar._replace(bottom=bar.top - 0.95, height=0.7))
    ax.imshow(
        page.colors.phase(np.linspace(0, 1, 256))[None], extent=(-np.pi, np.pi, 0, 1), aspect="auto"
    )
    ax.set_xticks([-np.pi, 0, np.pi], [r"$-\pi$", "0", r"$\pi$"])
    ax.set_yticks([])
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    ax.set_ylabel(
        say("Phase of $R$"),
        rotation=0,
        ha="right",
        va="center",
        fontsize=page.small,
        labelpad=0.9 * page.em,
    )
    page.fit(ax.yaxis.label, room.width - bar.width + 1.5)
    return ax
