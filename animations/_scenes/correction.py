"""Each root of unity travels to its Erlang partner, and the residence time follows."""

from collections.abc import Callable
from functools import partial

import numpy as np
from matplotlib.colors import to_hex, to_rgb

from ... import queues, roots
from ..._common import checks
from ..._common.types import Complexes
from ..._drawing import curves, plane
from ..._drawing.box import Box
from ..._drawing.key import Entry, key_inside
from ..._drawing.page import Page
from ..._drawing.themes import SMALL
from .._pen import Pen, placer
from .._scene import Scene
from .._staging import Draw, side_by_side, staged
from .._timing import ease

_START, _END = 0.22, 0.8
_MOST_SERVERS = 256


def correction(m: int = 8, *, title: str | bool = True) -> Scene:
    """Each root of unity travels to its Erlang partner, and the residence time follows.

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
    chapters = [
        (0, "The roots of unity give the morphing curve"),
        (_START - 0.02, "Move the zeros (by interpolation), and the curve follows"),
        (_END - 0.02, "At Erlang’s zeros, the curve is exact"),
    ]
    statement = f"Moving the zeros corrects the morphing model (m = {m})"
    if m <= 2:
        statement = f"For m = {m} the morphing model needs no correction"
        chapters[1] = (_START, "They are Erlang’s zeros already, so nothing moves")
    return staged(partial(_build, m=m), chapters, title, statement, seconds=12)


def _build(page: Page, m: int) -> Draw:
    room, chart = side_by_side(page, 0.5 if page.whole.width > 1.2 * page.whole.height else 0.6)
    colors, box = page.colors, plane.plane_box(room.inset(top=1.6))
    ax = plane.draw_plane(page, page.axes(box))
    size = plane.marker_size_on(page, ax, m)
    unity, exact = roots.morphing_zeros(m), roots.erlang_zeros(m)
    routes = np.array([zeros_between(unity, exact, share) for share in np.linspace(0, 1, 25)])
    routes = np.vstack([routes, np.full(m, np.nan)]).T.ravel()
    dotted = {
        "color": colors.guide,
        "linewidth": min(0.09, 0.16 * size) * page.em,
        "linestyle": (0, (1, 2)),
    }
    plane.draw_path(ax, routes, "interpolation", **dotted)
    plane.draw_circle(page, ax, 0.05)
    plane.draw_rings(page, ax, unity, size)
    plane.draw_dots(page, ax, exact, 0.45 * size)
    page.text(
        box.x,
        box.top + 0.9,
        "Dotted paths are interpolation",
        SMALL,
        color=colors.muted,
        ha="center",
    )
    place, draw_curve = placer(page, ax), _build_chart(page, chart, m)
    first, last = np.array(to_rgb(colors.morphing)), np.array(to_rgb(colors.erlang))

    def draw(pen: Pen, t: float) -> None:
        share = ease(t, _START, _END)
        zeros, color = zeros_between(unity, exact, share), to_hex(first + share * (last - first))
        pen.dots("zeros", place(zeros), size / 2, color)
        draw_curve(pen, zeros, color)

    return draw


def _build_chart(page: Page, room: Box, m: int) -> Callable[[Pen, Complexes, str], None]:
    """The knee of the curve, where the two models are furthest apart."""
    box = curves.plot_box(room)
    ax = page.axes(box)
    top, loads = 2.0, curves.loads(m)
    low, high = np.interp([1.02, top], queues.stretch(m, loads, "morphing"), loads)
    rho = np.linspace(low - 0.25 * (high - low) * (m > 2), high, 120)
    curves.draw_load_axes(page, ax, curves.STRETCH_LABEL, (0.97, top))
    ax.grid(False)
    ax.set_xlim(rho[0], high + 0.03 * (high - low))
    values = {model: queues.stretch(m, rho, model) for model in ("erlang", "morphing")}
    thin = 0.11 * page.em
    key = [
        Entry(curves.draw_model(page, ax, model, rho, y, linewidth=thin), curves.MODEL_NAMES[model])
        for model, y in values.items()
    ]
    key_inside(page, ax, key)
    place = placer(page, ax)
    floor = place(rho + 1j * values["morphing"])
    probe = int(np.argmax(1 - values["morphing"] / values["erlang"])) if m > 2 else len(rho) // 2
    rho[probe] = round(rho[probe], 2 if m < 32 else 3)
    roomy = box.height > 14
    at = complex(box.left + 0.9, box.top - 9) if roomy else complex(box.left + 13.5, box.top - 3.3)
    words = (
        f"From the zeros alone,\nat $\\rho = {rho[probe]:g}$:"
        if roomy
        else f"At $\\rho = {rho[probe]:g}$:"
    )
    page.text(at.real, at.imag + 1.2, words, 0.92, color=page.colors.muted, va="bottom")

    def draw(pen: Pen, zeros: Complexes, color: str) -> None:
        stretch = roots.stretch_from_zeros(zeros, rho).real
        curve = place(rho + 1j * stretch)
        pen.area("gain", np.concatenate([curve, floor[::-1]]), color, alpha=0.18, clip=box)
        pen.line("curve", curve, color, 0.22, clip=box)
        pen.dots("probe", curve[probe], 0.36, color, stroke=page.colors.background, width=0.1)
        pen.number(at, f"{stretch[probe]:.4f}", 1.6, color=color)

    return draw


def zeros_between(start: Complexes, end: Complexes, share: float) -> Complexes:
    """Zeros part of the way from one model's to the other's. This is mere interpolation.

    It is straight in ln(1 − z), which keeps the product of the distances from 1 at m. So each
    stretch on the way has the right heavy-traffic limit, 1/(m(1 − ρ)).
    """
    gap = 1 - start[1:]
    return np.concatenate([[1], 1 - gap * ((1 - end[1:]) / gap) ** share])
