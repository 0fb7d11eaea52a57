"""The morphing error against m, under Gunther's bound."""

import math

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks, limits
from .._drawing import curves
from .._drawing.key import Entry, key_inside
from .._drawing.labels import label_line
from .._drawing.page import open_page


def error_bound(m: float = 10**7, *, ax: Axes | None = None, title: str | bool = True) -> Axes:
    """The morphing error against m at heavy loads, under Gunther's bound and the worst case.

    Parameters
    ----------
    m
        The most servers shown, from 10 to 10,000,000.
    ax, title
        As for `zeros`.

    Examples
    --------
    >>> error_bound(10_000).get_xscale()
    'log'
    """
    m = checks.real("m", m, 10, limits.SERVERS)
    limit = _limit_of_worst_error()
    with open_page(title, f"The morphing error levels off just under {limit:.0%}", ax=ax) as page:
        ax = page.axes(curves.plot_box(page.body))
        ax.set(xscale="log", xlim=(2, m), ylim=(0, 0.275))
        ax.set(xlabel="Servers $m$", ylabel="Relative error of morphing")
        curves.decade_ticks(ax.xaxis, 2, m)
        curves.tidy_ticks(ax.yaxis, 6, percent=True)
        servers = np.geomspace(2, m, 500)
        # Each load's hump peaks near m = 1.8/(1 − ρ).
        counts = [nines for nines in range(1, 7) if 10**nines <= m]
        humps = []
        for nines, color in zip(counts, page.colors.family(len(counts)), strict=True):
            error = queues.morphing_error(servers, 1 - 10.0**-nines)
            style = {"color": color, "linewidth": 0.14 * page.em, "gid": f"rho-0.{'9' * nines}"}
            humps.append(ax.plot(servers, error, **style)[0])
        worst = curves.draw_model(
            page,
            ax,
            "morphing",
            servers,
            queues.worst_error(servers).error,
            linestyle="-",
            gid="worst-case",
        )
        dashed = {"color": page.colors.ink, "linewidth": 0.12 * page.em, "linestyle": (0, (4, 2))}
        bound = ax.plot(servers, queues.error_bound(servers), gid="bound", **dashed)[0]
        dotted = {
            "color": page.colors.morphing,
            "linewidth": 0.1 * page.em,
            "linestyle": (0, (1, 2)),
        }
        ceiling = ax.plot([2, m], [limit, limit], gid="limit", **dotted)[0]

        roomy = page.size_of(ax)[0] > 40
        for nines, hump in zip(counts, humps, strict=True):
            peak = min(servers[np.argmax(hump.get_ydata())], m / (m / 2) ** 0.09)
            turn = 0 if roomy or len(counts) < 4 else 90
            words = f"0.{'9' * nines}"
            if nines > 1 or not turn:
                words = f"$\\rho$ ={' ' if turn else chr(10)}{words}"
            place = (peak / 1.08, 0.73 * np.interp(peak, servers, hump.get_ydata()))
            ax.text(
                *place,
                words,
                color=hump.get_color(),
                ha="center",
                va="center",
                fontsize=page.small,
                rotation=turn,
            )
        limit_name = f"limit of the worst case: {limit:.2%}"
        if page.size_of(ax)[0] > 29:
            label_line(page, ceiling, limit_name, 0.22)
            label_line(page, bound, "Gunther’s bound", 0.9 if m > 1e5 else 0.5)
            label_line(page, worst, "worst case" if roomy else "worst\ncase", 0.2)
        else:
            ax.set_ylim(top=0.245 / max(1 - 5 / page.size_of(ax)[1], 0.5))
            named = {"Gunther’s bound": bound, limit_name: ceiling, "worst case": worst}
            key_inside(page, ax, [Entry(line, name) for name, line in named.items()])
    return ax


def _limit_of_worst_error() -> float:
    """x/(1 + x)², where eˣ = 1 + x + x²."""
    x = 2.0
    for _ in range(200):
        x = math.log(1 + x + x * x)
    return x / (1 + x) ** 2
