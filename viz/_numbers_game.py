"""Gunther's Numbers Game: three divisors of R₁, against the exact answer."""

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._drawing import curves
from .._drawing.key import Entry, key_inside
from .._drawing.page import open_page
from .._drawing.text import count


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
    estimates = {
        series: exact[0] / queues.game_divisor(servers, rho, series)
        for series in ("geometric", "harmonic", "naive")
    }
    best = min(estimates, key=lambda series: abs(estimates[series] - exact).max().round(12))
    verdict = "is exact" if np.allclose(estimates[best], exact, 1e-12, 0) else "comes closest"
    statement = f"At ρ = {count(rho)}, the {best} divisor {verdict}"
    with open_page(title, statement, ax=ax) as page:
        ax = page.axes(curves.plot_box(page.body))
        ax.set(xlim=(1 - 0.03 * m, 1.03 * m), ylim=(0, max(1.08 * exact[0], 1.65 * exact[1])))
        ax.set(xlabel="Servers $m$", ylabel=curves.STRETCH_LABEL)
        ax.set_xticks(servers if m <= 12 else [1, *range(4, m + 1, 4)])
        curves.tidy_ticks(ax.yaxis)
        curves.draw_grid(page, ax)
        size = np.interp(m, [8, 32], [0.62, 0.4]) * page.em
        truth = curves.draw_model(page, ax, "erlang", servers, exact, marker="o", markersize=size)
        looks = {
            "geometric": ("morphing", "o", r"R_1/(1 + \rho + \cdots + \rho^{m-1})"),
            "harmonic": ("parallel", "s", r"R_1/(1 + 1/2 + \cdots + 1/m)"),
            "naive": ("fast", "^", r"R_1/(1 + 1 + \cdots + 1)"),
        }
        key = [Entry(truth, curves.MODEL_NAMES["erlang"])]
        for series, (model, marker, formula) in looks.items():
            ring = series == "geometric"
            style = {"marker": marker, "markersize": size * (1.6 if ring else 0.9), "gid": series}
            style |= {"markerfacecolor": "none", "markeredgewidth": 0.11 * page.em} if ring else {}
            line = curves.draw_model(page, ax, model, servers, estimates[series], **style)
            key.append(
                Entry(line, series.title() + (f": ${formula}$" if page.size_of(ax)[0] > 28 else ""))
            )
        key_inside(page, ax, key, "upper right")
    return ax
