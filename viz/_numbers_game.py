"""Gunther's Numbers Game: three divisors of R₁, against the exact answer."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._common.types import Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent, rounded_up
from .._drawing.marks import LARGE, Chart, Depth, Tint, Weight, curves
from .._drawing.marks.panel import Panel

# Each series: the model whose look it takes, and its marker.
_SERIES = {"naive": ("fast", "^"), "harmonic": ("parallel", "s"), "geometric": ("morphing", "o")}
# In ems: the room after the lines for their names.
_NAMES = 6.5
# In ems: the room before the lanes, after them and over them; and the size of a ball.
_BEFORE, _AFTER, _OVER, _BALL = 5.6, 3.8, 2.2, 1.2


def numbers_game(
    m: int = 6, *, ax: Axes | None = None, title: str | bool = True, rho: float = 0.5
) -> Axes:
    """The naive, harmonic and geometric divisors of the Numbers Game, against the exact answer.

    Each is a ball whose bounces are its terms. In your own Axes, it is the chart of their times.

    Parameters
    ----------
    m
        Servers: a whole number from 2 to 32.
    ax, title
        As for `zeros`.
    rho
        Utilization, from 0 to 0.99.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.layers(numbers_game(4))["erlang"][0].get_ydata().round(2).tolist()
    [2.0, 1.33, 1.16, 1.09]
    """
    m = checks.whole("m", m, 2, 32)
    rho = checks.real("rho", rho, 0, 0.99)
    servers = np.arange(1, m + 1)
    exact = queues.stretch(servers, rho)
    sums = {name: queues.game_divisor(servers, rho, name) for name in _SERIES}
    error = rounded_up(abs(1 - exact[0] / sums["geometric"][-1] / exact[-1]))
    values = {"rho": percent(rho), "error": percent(error, 1)}
    statement = say("At {rho} utilization, a geometric divisor is within {error}", **values)
    if not error:
        statement = say("Dividing by a geometric series gives Erlang’s time exactly")
    caption = sentences(
        "At {rho} utilization, what should one server’s time be divided by, to give that of {m}?",
        "Three series of {m} terms guess: all ones (naive); one, a half, a third and so on "
        "(harmonic); or each {rho} of the last (geometric), which is the morphing model.",
        "Its time is within {error} of Erlang’s.",
        m=m,
        **values,
    )
    if ax is None:
        caption += sentences(
            "Each term is one bounce of a ball, which should stop at Erlang’s line.",
            "Beside it is the error in its time.",
        )
    else:
        caption += sentences("$R/S$ is the time in the system, in service times.")
    with open_page(title, statement, caption, ax=ax) as page:
        if page.user_axes:
            return _draw_times(page, page.body, exact, sums).ax
        room, side = page.rooms(0.42)
        panel = _draw_lanes(page, room, exact[0] / exact[-1], sums)
        page.step("erlang")
        with page.supporting():
            _draw_times(page, side, exact, sums)
    return panel.ax


def _names() -> dict[str, str]:
    return {
        "erlang": say("Erlang"),
        "naive": say("Naive"),
        "harmonic": say("Harmonic"),
        "geometric": say("Geometric"),
    }


def _draw_lanes(page: FigurePage, room: Box, goal: float, sums: dict[str, Floats]) -> Panel:
    """``goal`` is the divisor that gives Erlang's time."""
    room = room.middle(room.width)
    panel, colors, names = Panel(page, page.axes(room)), page.colors, _names()
    # Across is the sum so far, and up is in ems.
    far = sums["naive"][-1]
    em = far / (room.width - _BEFORE - _AFTER)
    panel.ax.set(xlim=(-_BEFORE * em, far + _AFTER * em), ylim=(0, room.height))
    panel.strip_frame()
    top = room.height - _OVER
    page.step("erlang")
    ends = goal + 1j * np.array([0.2, top])
    panel.line(ends, "guide-goal", colors.erlang, Weight.BOLD, depth=Depth.MARK)
    look: dict[str, Any] = {"bold": True, "scale": LARGE, "width": 2 * _AFTER, "lines": 1}
    panel.write(ends[1], names["erlang"], 1.1j, color=colors.erlang, **look)
    lane = (top - 0.4) / len(sums)
    for row, name in enumerate(sums, 1):
        page.step(name)
        _draw_lane(panel, name, sums[name], goal, top + 0.6 - row * lane, 0.84 * lane - 0.5)
    return panel


def _draw_lane(
    panel: Panel, name: str, sums: Floats, goal: float, floor: float, height: float
) -> None:
    """Each bounce is as long as its term, and as high in proportion."""
    colors, wins, level = panel.colors, name == "geometric", 1j * floor
    color = colors.morphing if wins else colors.muted
    terms, share = np.diff(sums, prepend=0), np.linspace(0, 1, 33)
    bounce = share - 1 + 4j * height * share * (1 - share)
    path = level + (sums[:, None] + terms[:, None] * bounce).ravel()
    fill = colors.tint(color, 1.3 * Tint.SHADE if wins else 1.6 * Tint.WASH)
    panel.area(path, f"guide-{name}-terms", fill)
    panel.line(path, f"guide-{name}", color, Weight.LINE if wins else 1.3 * Weight.THIN)
    panel.line(np.array([0, len(sums)]) + level, "guide-floor", colors.guide, Weight.HAIR)
    panel.marker(path[-1], f"guide-{name}-ball", color, size=_BALL)
    look: dict[str, Any] = {"color": color, "bold": wins, "lines": 1}
    panel.write(level, _names()[name], -0.5 + 0.5j, ha="right", width=_BEFORE - 0.6, **look)
    miss = abs(1 - goal / sums[-1])
    error = rounded_up(miss) if wins else round(miss, 9)
    words = percent(error, 1 if wins or error < 0.1 else 0) if error else say("exact")
    # Erlang's line must not cross the words.
    beyond = sums[-1] if goal - sums[-1] > 2 * _AFTER * panel.per_em else max(sums[-1], goal)
    look |= {"ha": "left", "va": "bottom", "scale": 2 if wins else 1}
    width = (len(sums) - beyond) / panel.per_em + _AFTER - 0.9
    panel.write(beyond + level, words, 0.8 + 0.2j, width=width, **look)
    # The terms say which series it is, where they fit and Erlang's line leaves them clear.
    for end, term in zip(sums, terms, strict=True):
        middle, width = end - term / 2, term / panel.per_em
        fits = len(sums) <= 6 and width > 1.4 + 0.45 * len(f"{term:.2g}")
        if fits and height * term > 2.2 and abs(middle - goal) > 1.4 * panel.per_em:
            at = middle + level + 0.36j * height * term
            panel.write(at, f"{term:.2g}", scale=float(np.clip(width / 3.6, 0.85, 1.4)))


def _draw_times(page: FigurePage, room: Box, exact: Floats, sums: dict[str, Floats]) -> Chart:
    """The time that each divisor gives, for each number of servers."""
    m = len(exact)
    servers = np.arange(1, m + 1)
    top = max(1.06 * exact[0], 1.3 * exact[1])
    chart = Chart(page, room, curves.servers_name(), curves.time_name(), ylim=(0, top))
    chart.ax.set_xlim(1 - m / 40, m + (m - 1) * _NAMES / (chart.box.width - _NAMES))
    chart.ax.spines["bottom"].set_bounds(chart.ax.get_xlim()[0], m)
    chart.ax.set_xticks(servers if m <= 12 else [1, *range(4, m + 1, 4)])
    size = float(np.interp(m, [8, 32], [0.6, 0.36]))
    page.step("erlang")
    truth = chart.model(
        "erlang", servers, exact, marker="o", markersize=size * page.em, depth=Depth.FRONT
    )
    lines = {}
    for name, (model, marker) in _SERIES.items():
        page.step(name)
        look: dict[str, Any] = {"marker": marker, "markersize": 0.6 * size * page.em}
        if name == "geometric":
            look |= {"markersize": 1.85 * size * page.em, "markerfacecolor": "none"}
            look |= {"markeredgewidth": Weight.LINE * page.em, "dash": "None"}
        lines[name] = chart.model(model, servers, exact[0] / sums[name], name=name, **look)
    # From the bottom up, each name stands level with the end of its line, or over the last.
    lines["erlang"], names, free = truth, _names(), -np.inf
    for name, line in sorted(lines.items(), key=lambda item: item[1].get_ydata()[-1]):
        end = complex(*np.asarray(line.get_xydata())[-1])
        level = max(chart.on_page(end).imag, chart.box.bottom + 0.7, free)
        shift, free = 1 + 1j * (level - chart.on_page(end).imag), level + 1.35
        look = {"color": line.get_color(), "bold": name in ("erlang", "geometric"), "lines": 1}
        page.tie(line, chart.write(end, names[name], shift, ha="left", width=_NAMES, **look))
    return chart
