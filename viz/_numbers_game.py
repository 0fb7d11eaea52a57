"""Gunther's Numbers Game: three divisors of R₁, against the exact answer."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._drawing import open_page, say, sentences
from .._drawing.layout import percent, rounded_up
from .._drawing.marks import Chart, Depth, Weight, curves

# Each series: the model whose look it takes, and its marker.
_SERIES = {"naive": ("fast", "^"), "harmonic": ("parallel", "s"), "geometric": ("morphing", "o")}
# In ems: the room after the lines for their names.
_NAMES = 6.5


def numbers_game(
    m: int = 6, *, ax: Axes | None = None, title: str | bool = True, rho: float = 0.5
) -> Axes:
    """The naive, harmonic and geometric divisors of the Numbers Game, against the exact answer.

    Parameters
    ----------
    m
        The most servers shown: a whole number from 2 to 32.
    ax, title
        As for `zeros`.
    rho
        Utilization, from 0 to 0.99.

    Examples
    --------
    >>> numbers_game(4).lines[0].get_ydata().round(2).tolist()
    [2.0, 1.33, 1.16, 1.09]
    """
    m = checks.whole("m", m, 2, 32)
    rho = checks.real("rho", rho, 0, 0.99)
    servers = np.arange(1, m + 1)
    exact = queues.stretch(servers, rho)
    estimates = {name: exact[0] / queues.game_divisor(servers, rho, name) for name in _SERIES}
    errors = abs(1 - estimates["geometric"] / exact)
    worst = rounded_up(errors.max())
    values = {"rho": percent(rho), "error": percent(worst, 1)}
    statement = say("At {rho} utilization, a geometric divisor is within {error}", **values)
    if not worst:
        statement = say("Dividing by a geometric series gives Erlang’s time exactly")
    names = {"naive": say("Naive"), "harmonic": say("Harmonic"), "geometric": say("Geometric")}
    caption = sentences(
        "At {rho} utilization $ρ$, one server’s time is divided by $m$ (naive), by $1 + 1/2 + … + "
        "1/m$ (harmonic), or by the $m$ terms $1 + ρ + …$ (geometric), which is the morphing "
        "model.",
        "That is within {error} of Erlang’s time, for up to {m} servers.",
        "$R/S$ is the time in the system, in service times.",
        m=m,
        **values,
    )
    with open_page(title, statement, caption, ax=ax) as page:
        top = max(1.06 * exact[0], 1.3 * exact[1])
        chart = Chart(page, page.body, curves.servers_name(), curves.time_name(), ylim=(0, top))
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
            lines[name] = chart.model(model, servers, estimates[name], name=name, **look)
        # From the bottom up, each name stands level with the end of its line, or over the last.
        lines["erlang"], names["erlang"], free = truth, say("Erlang"), -np.inf
        for name, line in sorted(lines.items(), key=lambda item: item[1].get_ydata()[-1]):
            end = complex(*np.asarray(line.get_xydata())[-1])
            level = max(chart.on_page(end).imag, chart.box.bottom + 0.7, free)
            shift, free = 1 + 1j * (level - chart.on_page(end).imag), level + 1.35
            look = {"color": line.get_color(), "bold": name in ("erlang", "geometric"), "lines": 1}
            page.tie(line, chart.write(end, names[name], shift, ha="left", width=_NAMES, **look))
        if worst:
            farthest = complex(servers[errors.argmax()], estimates["geometric"][errors.argmax()])
            chart.state(farthest, values["error"], lines["geometric"], toward=3j)
    return chart.ax
