"""Where the guess goes wrong: the weights that Erlang and morphing give to idle servers."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_hex
from matplotlib.ticker import MaxNLocator

from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import percent
from .._drawing.marks import Chart, Tint, Weight
from .._drawing.marks.chart import tidy_ticks

# With more servers the candles touch.
_MOST_APART = 32
# Half the width of a candle, and of the widest flame, where they are 1 apart.
_WAX, _FLAME = 0.2, 0.36
# On the scale of the weights: the cake's height, and the pitch of a candle's stripes.
_CAKE, _STRIPE = 0.2, 0.11
# How many shades a flame has.
_SHADES = 20


def birthday(m: int = 8, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """The weights of idle servers: Erlang's are birthday odds, and morphing's a straight line.

    Parameters
    ----------
    m
        Servers: a whole number from 2 to 365.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> birthday(4).lines[0].get_ydata().tolist()
    [1.0, 0.75, 0.375, 0.09375]
    """
    m = checks.whole("m", m, 2, 365)
    idle = np.arange(1, m + 1)
    straight = 1 - (idle - 1) / m
    exact = np.cumprod(straight)
    statement = say("The guess goes wrong at the third idle server")
    if m == 2:
        statement = say("With two servers, the guess gets every weight right")
    caption = sentences(
        "Erlang’s formula weighs $j$ idle servers by the chance that $j$ birthdays all differ, in "
        "a year of {m} days: one day for each server.",
        "Morphing is the same formula with a straight line for those weights.",
        "The candles are Erlang’s weights, and a flame is what morphing adds.",
        "They agree for the first two. From the third on, morphing overrates idleness, and so its "
        "wait is too short.",
        m=m,
    )
    with open_page(title, statement, caption, ax=ax) as page:
        colors, apart = page.colors, m <= _MOST_APART
        chart = Chart(page, page.body, say("Idle servers $j$"), say("Weight"), 4)
        _set_scales(chart, m)
        _draw_cake(chart, m)
        page.step("erlang")
        chart.model("erlang", idle, exact, linestyle="None" if apart else "-")
        _draw_candles(chart, exact)
        look: dict[str, Any] = {"ha": "left", "bold": True, "color": colors.erlang, "width": 20}
        chart.write(1 - _WAX + 1j, say("Erlang: all birthdays differ"), 0.2 + 1.3j, **look)
        page.step("morphing")
        morphing = chart.model("morphing", idle, straight)
        if m > 2:
            page.step("gap")
            _draw_flames(chart, exact, straight)
            digits = 0 if m <= 12 else 1
            values = {"exact": percent(exact[2], digits), "guess": percent(straight[2], digits)}
            chart.state(
                3 + 1j * straight[2], say("{guess}, against {exact}", **values), toward=2 + 2j
            )
        chart.label(
            morphing, say("Morphing: a straight line"), 0.25 if m in (3, 4) else 0.75, toward=2 + 2j
        )
    return chart.ax


def _set_scales(chart: Chart, m: int) -> None:
    most = int(min(m, chart.box.width / (2 if m <= 12 else 4), 12))
    margin = max(0.75, 0.05 * m)
    chart.ax.set(xlim=(1 - margin, m + margin + (m <= 4)), ylim=(-_CAKE, 1.15))
    chart.ax.spines["left"].set_bounds(0, 1)
    chart.ax.spines["bottom"].set_visible(False)
    ticks = MaxNLocator(most, integer=True, steps=[1, 2, 5, 10]).tick_values(0, m)
    chart.ax.set_xticks([tick for tick in ticks if 1 <= tick <= m])
    tidy_ticks(chart.ax.yaxis, 3, as_percent=True)
    chart.ax.set_yticks([0, 0.5, 1])


def _draw_cake(chart: Chart, m: int) -> None:
    """It is only for show, and so is all below 0."""
    colors, margin = chart.colors, max(0.55, 0.035 * m)
    along = np.linspace(0, 1, 400)
    x = 1 - margin + along * (m - 1 + 2 * margin)
    shoulder = -0.2 * _CAKE * np.maximum(1 - np.minimum(along, 1 - along) / 0.02, 0) ** 3
    drips = -_CAKE * (0.3 + 0.3 * abs(np.sin(16 * np.pi * along)) ** 0.7)
    sponge, icing = (Tint.SHADE, 0.8) if colors.dark else (0.8, Tint.SHADE)
    chart.band(x, -_CAKE, shoulder, "guide-cake", colors.tint(colors.guide, sponge))
    chart.band(x, drips, shoulder, "guide-icing", colors.tint(colors.guide, icing))


def _draw_candles(chart: Chart, heights: Floats) -> None:
    """One for each number of idle servers."""
    colors, idle = chart.colors, np.arange(1, len(heights) + 1)
    if len(heights) > _MOST_APART:
        chart.band(idle, 0, heights, "guide-candles", colors.erlang)
        return
    across = idle[:, None] + min(_WAX, 0.9 * chart.per_em) * np.array([-1, 1, 1, -1])
    chart.areas(across + 1j * np.outer(heights, [0, 0, 1, 1]), "guide-candles", colors.erlang)
    stripes = _STRIPE * (np.arange(1 / _STRIPE)[:, None] + [0.1, 0.55, 0.8, 0.35])
    whole = stripes.max(axis=1) < heights[:, None]
    pale = colors.tint(colors.erlang, Tint.MUTED)
    chart.areas((across[:, None] + 1j * stripes)[whole], "guide-stripes", pale)
    wick = 0.4 * np.ptp(chart.ax.get_ylim()) / chart.box.height
    wicks = idle[:, None] + 1j * (heights[:, None] + [0, wick, np.nan])
    chart.line(wicks.ravel(), "guide-wicks", colors.ink, Weight.THIN)


def _draw_flames(chart: Chart, exact: Floats, straight: Floats) -> None:
    """From each candle up to the line. The first two have none."""
    idle, gap = np.arange(1, len(exact) + 1), straight - exact
    glow, dark = chart.colors.glow(chart.colors.morphing), chart.colors.dark
    turn = np.linspace(0, 2 * np.pi, 41)
    drop = np.sin(turn) * np.sin(turn / 2) ** 1.3 / 0.73 + 0.5j * (1 + np.cos(turn))
    # A short flame is narrow too.
    tall = gap * chart.box.height / np.ptp(chart.ax.get_ylim())
    half = np.minimum(0.3 * tall * chart.per_em, _FLAME)
    for inward in np.linspace(0, 1, _SHADES):
        # The core is the palest, on any page.
        shade = glow(0.62 + 0.38 * inward if dark else 0.72 - 0.6 * inward)
        size, color = 1 - 0.7 * inward, to_hex(shade)
        if len(exact) > _MOST_APART:
            chart.band(idle, exact, exact + size * gap, "guide-flames", color)
        else:
            flames = size * (np.outer(half, drop.real) + 1j * np.outer(gap, drop.imag))
            chart.areas(((idle + 1j * exact)[:, None] + flames)[2:], "guide-flames", color)
