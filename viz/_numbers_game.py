"""Gunther's Numbers Game: three divisors of R₁, against the exact answer."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._common.types import Complexes, Floats
from .._drawing import open_page, say, sentences
from .._drawing.layout import Box, FigurePage, percent, rounded_up
from .._drawing.marks import LARGE, Chart, Dash, Depth, Weight, curves
from .._drawing.marks.panel import Panel

# Each series: the model whose look it takes, and its marker.
_SERIES = {"naive": ("fast", "^"), "harmonic": ("parallel", "s"), "geometric": ("morphing", "o")}
# In ems: the room after the lines for their names.
_NAMES = 6.5
# In ems: the room under the bounces and over them; and the size of a ball.
_MARGIN, _BALL = 2.6, 1.4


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
            "Each term is one bounce of a ball, which should stop at Erlang’s line."
        )
    else:
        caption += sentences("$R/S$ is the time in the system, in service times.")
    with open_page(title, statement, caption, ax=ax) as page:
        if page.user_axes:
            return _draw_times(page, page.body, exact, sums).ax
        room, side = page.rooms(0.42)
        panel = _draw_bounces(
            page, room, exact[0] / exact[-1], sums, values["error"] if error else ""
        )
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


def _draw_bounces(
    page: FigurePage, room: Box, goal: float, sums: dict[str, Floats], error: str
) -> Panel:
    """``goal`` is the divisor that gives Erlang's time. A ball that goes far leaves the page."""
    room = room.middle(1.1 * room.width).inset(0.6, 0, 0.3)
    panel, colors, names = Panel(page, page.axes(room)), page.colors, _names()
    reached = sums["geometric"][-1]
    far = float(np.clip(1.06 * sums["harmonic"][-1], 1.3 * reached, 1.6 * reached))
    # Across is the sum so far, and up is in ems over the floor.
    panel.ax.set(xlim=(0, far), ylim=(-_MARGIN, room.height - _MARGIN))
    panel.strip_frame()
    height, floor = room.height - 1.7 * _MARGIN, -0.5j * _BALL
    page.step("erlang")
    panel.line(np.array([0, far]) + floor, "guide-floor", colors.guide, Weight.THIN)
    ends = goal + np.array([floor, 1j * height])
    panel.line(ends, "guide-goal", colors.erlang, Weight.BOLD, depth=Depth.TOP + 0.5)
    panel.write(ends[1], names["erlang"], 1.1j, bold=True, scale=LARGE, color=colors.erlang)
    paths = {}
    for name in _SERIES:
        page.step(name)
        terms, wins = np.diff(sums[name], prepend=0)[:, None], name == "geometric"
        path = _bounce(sums[name][:, None], terms, np.linspace(0, 1, 33), height).ravel()
        color = colors.morphing if wins else colors.guide
        dash = Dash.DASHED if name == "naive" else Dash.SOLID
        paths[name] = panel.line(path, f"guide-{name}", color, 1.4 * Weight.THIN, dash)
        if path[-1].real < far:
            panel.marker(path[-1], f"guide-{name}-ball", color, size=_BALL)
    _light_up(panel, sums["geometric"], height)
    look: dict[str, Any] = {"bold": True, "color": colors.morphing, "lines": 1}
    panel.write(floor, names["geometric"], -0.9j, ha="left", width=0.5 * room.width, **look)
    if error:
        panel.write(reached + floor, error, -1.15j, scale=1.4, **look)
    # Among many bounces there is no clear spot, but for the margin over them.
    crowded = reached > 2.6
    plate = {"plate": colors.background} if crowded else {}
    panel.label(paths["harmonic"], names["harmonic"], 0.95, toward=2j, **plate)
    if crowded:
        apex = complex(int(0.6 * goal) + 0.5, height)
        look |= {"color": colors.guide, "width": 0.2 * room.width}
        page.tie(paths["naive"], panel.write(apex, names["naive"], 1.1j, **look))
    else:
        panel.label(paths["naive"], names["naive"], 0.56 if goal > 1.7 else 0.9, toward=2j)
    return panel


def _bounce(end: Any, term: Any, share: Floats, height: float) -> Complexes:
    """It is as long as its term, and as high in proportion."""
    return end + term * (share - 1 + 4j * height * share * (1 - share))


def _light_up(panel: Panel, sums: Floats, height: float) -> None:
    """Flashes catch the geometric ball in flight, and each wide bounce holds its term."""
    color, flashes, sizes = panel.colors.morphing, [], []
    for end, term in zip(sums, np.diff(sums, prepend=0), strict=True):
        width = term / panel.per_em
        size = float(np.clip(0.25 * width, 0.3, 0.8 * _BALL))
        count = int(np.hypot(width, 2 * height * term) / (1.6 * size))
        flashes += [*_bounce(end, term, np.arange(count) / max(count, 1), height)]
        sizes += [(size * panel.page.em) ** 2] * count
        if width > 3.6:
            middle, scale = complex(end - term / 2, 0.3 * height * term), min(max(width / 4, 1), 3)
            look = {"color": color, "plate": panel.colors.background, "width": 0.6 * width}
            panel.write(middle, f"{term:.2g}", scale=scale, **look)
    panel.solids.append(np.array(flashes))
    light = panel.colors.glow(color)(np.linspace(0.6, 0.85, len(flashes)))
    style: dict[str, Any] = {"linewidths": 0, "zorder": Depth.FRONT, "clip_on": False}
    panel.ax.scatter(np.real(flashes), np.imag(flashes), sizes, light, gid="guide-flashes", **style)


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
