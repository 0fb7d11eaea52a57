"""Where the guess goes wrong: the weights that Erlang and morphing give to idle servers."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import percent
from .._drawing.marks import Chart, Depth, Tint
from .._drawing.marks.chart import tidy_ticks

# With more servers the bars touch, and have no room for rings.
_MOST_APART = 32
_HALF = 0.36  # of a bar's width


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
        "They agree for the first two. From the third on, morphing overrates idleness, and so its "
        "wait is too short.",
        m=m,
    )
    with open_page(title, statement, caption, ax=ax) as page:
        colors, apart = page.colors, m <= _MOST_APART
        chart = Chart(page, page.body, say("Idle servers $j$"), say("Weight"), 4, ylim=(0, 1.15))
        _set_scales(chart, m)
        page.step("erlang")
        _draw_bars(chart, 0 * exact, exact, colors.erlang)
        chart.model("erlang", idle, exact, linestyle="None" if apart else "-")
        look: dict[str, Any] = {"ha": "left", "bold": True, "color": colors.erlang, "width": 20}
        chart.write(1 - _HALF + 1j, say("Erlang: all birthdays differ"), 0.2 + 1.3j, **look)
        page.step("morphing")
        morphing = chart.model("morphing", idle, straight)
        if apart:
            size = min(0.65, 0.35 / chart.per_em)
            ring = {"markerfacecolor": colors.background, "depth": Depth.TOP}
            chart.rings(idle + 1j * straight, "guide-rings", colors.morphing, size, **ring)
        if m > 2:
            page.step("gap")
            _draw_bars(chart, exact, straight, colors.tint(colors.morphing, Tint.MUTED))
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
    chart.ax.set_xlim(0.4, m + (0.6 if m > 4 else 1.6))
    ticks = MaxNLocator(most, integer=True, steps=[1, 2, 5, 10]).tick_values(0, m)
    chart.ax.set_xticks([tick for tick in ticks if 1 <= tick <= m])
    tidy_ticks(chart.ax.yaxis, 3, as_percent=True)


def _draw_bars(chart: Chart, low: Floats, high: Floats, color: str) -> None:
    """One for each number of idle servers."""
    idle = np.arange(1, len(low) + 1)
    if len(low) > _MOST_APART:
        chart.band(idle, low, high, "guide-bars", color)
        return
    across = idle[:, None] + _HALF * np.array([-1, 1, 1, -1])
    chart.areas(across + 1j * np.column_stack([low, low, high, high]), "guide-bars", color)
