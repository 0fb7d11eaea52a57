"""Domain colouring of R(z): the morphing model beside Erlang's."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.patheffects import withStroke

from .. import roots
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing import plane
from .._drawing.box import Box
from .._drawing.key import Entry, key_row, sample
from .._drawing.page import Page, open_page
from .._drawing.text import count

_REACH = 1.45
_PIXELS = 720
# Beyond this the stripes outside the unit circle are finer than the pixels.
_MOST_SERVERS = 128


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
    [1, 1, 1]
    """
    m = checks.whole("m", m, 1, _MOST_SERVERS)
    statement = "Close at real loads, far apart in the plane"
    if m <= 2:
        statement = "The two models are the same function"
    with open_page(title, f"{statement} (m = {count(m)})", fig=fig) as page:
        body, strip = page.body.cut_bottom(2.0 if page.wide else 3)
        if page.wide:
            body = body.inset(left=3.4, bottom=3.0, top=1.6)
            side = min(body.height, (body.width - 8.5) / 2)
            row = body.fit((2 * side + 8.5) / side)
            pair, bar = row.inset(right=7), row._replace(left=row.right - 5.2, width=1.1)
        else:
            side = min(body.height - 10.5, (body.width - 4.9) / 2)
            pair = Box(body.x - side + 0.9, body.y - side / 2 + 3.4, 2 * side + 1.5, side)
            bar = Box(pair.left + 4, pair.bottom - 5.4, pair.width - 8, 1.1)
        left, right = (page.axes(box) for box in pair.columns(1, 1, gap=1.5))
        key = [
            _draw_model(page, left, m, "morphing", r"Morphing: $S/(1 - z^m)$"),
            _draw_model(page, right, m, "erlang", "Erlang: the exact $R(z)$"),
        ]
        right.set(ylabel="")
        right.tick_params(labelleft=False)
        _draw_segment(page, left)
        segment = _draw_segment(page, right)
        others = [Entry(sample("none"), "Unmarked wheels: $R = 0$")] if m > 2 else []
        key_row(page, strip.inset(top=0.6), [*key, segment, *others])
        _draw_phase_key(page, page.axes(bar))
    return page.figure


def _phase_colors(page: Page, values: Complexes) -> Floats:
    """Hue gives the phase. A thin line marks each doubling of the modulus, where they are apart."""
    colors = page.colors.phase((np.angle(values) + np.pi) / (2 * np.pi))[..., :3]
    # Offset by a half, so that no line wanders over the plateau where R is almost 1.
    level = np.log2(np.clip(abs(values), 1e-300, 1e300)) + 0.5
    per_pixel = np.maximum(np.linalg.norm(np.gradient(level), axis=0), 1e-9)
    on_line = np.clip(1.1 - abs(level - np.round(level)) / per_pixel, 0, 1)
    strength = 0.3 * on_line * np.clip(1.5 - 6 * per_pixel, 0, 1)
    return colors + strength[..., None] * (float(page.colors.dark) - colors)


def _draw_model(page: Page, ax: Axes, m: int, model: str, heading: str) -> Entry:
    x = (np.arange(_PIXELS) + 0.5) * (2 * _REACH / _PIXELS) - _REACH
    upper = roots.complex_stretch(m, x + 1j * x[_PIXELS // 2 :, None], model)
    colors = _phase_colors(page, np.concatenate([upper[::-1].conj(), upper]))
    window = (-_REACH, _REACH, -_REACH, _REACH)
    image = np.round(255 * colors).astype(np.uint8)
    ax.imshow(image, extent=window, origin="lower", interpolation="bilinear", gid=model, zorder=0.9)
    plane.draw_plane(page, ax, window)
    color = getattr(page.colors, model)
    ax.set_title(
        heading,
        color=color,
        fontweight="normal",
        fontsize=page.font_size * (1.1 if page.wide else 1),
    )
    size = 0.8 * plane.marker_size_on(page, ax, m)
    halo = [withStroke(linewidth=0.45 * size * page.em, foreground=page.colors.background)]
    if model == "erlang":
        poles = plane.draw_dots(page, ax, roots.erlang_zeros(m), size, path_effects=halo[: m <= 32])
        return Entry(poles, "Erlang’s poles")
    poles = plane.draw_rings(
        page, ax, roots.morphing_zeros(m), size, markerfacecolor=page.colors.background
    )
    return Entry(poles, "Morphing poles")


def _draw_segment(page: Page, ax: Axes) -> Entry:
    style = {"color": page.colors.ink, "linewidth": 0.2 * page.em, "zorder": 2.5}
    segment = plane.draw_path(ax, np.array([0j, 1]), "physical-segment", **style)
    return Entry(segment, r"$0 \leq \rho < 1$")


def _draw_phase_key(page: Page, ax: Axes) -> None:
    ramp = page.colors.phase(np.linspace(0, 1, 256))
    ticks = [-np.pi, 0, np.pi], [r"$-\pi$", "0", r"$\pi$"]
    words = "Phase of $R$; lines where $|R|$ doubles"
    if page.wide:
        ax.imshow(ramp[:, None], extent=(0, 1, -np.pi, np.pi), origin="lower", aspect="auto")
        along, across = ax.yaxis, ax.xaxis
        ax.yaxis.tick_right()
        ax.yaxis.set_label_position("right")
    else:
        ax.imshow(ramp[None], extent=(-np.pi, np.pi, 0, 1), aspect="auto")
        along, across = ax.xaxis, ax.yaxis
    along.set_ticks(*ticks)
    along.set_label_text(words, fontsize=page.small)
    across.set_ticks([])
    ax.spines[:].set_visible(False)
