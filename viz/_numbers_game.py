"""Gunther's Numbers Game: three divisors of R₁, against the exact answer."""

import numpy as np
from matplotlib.axes import Axes

from .. import queues
from .._common import checks
from .._drawing.layout.box import Box
from .._drawing.layout.column import Column
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, rounded_up, significant
from .._drawing.marks import curves
from .._drawing.marks.key import Entry, key_inside
from .._drawing.marks.labels import point_out, remark
from .._drawing.theme.words import say

# Each series: the model whose look it takes, its marker, and its terms.
_SERIES = {
    "naive": ("fast", "^", r"1 + 1 + \cdots + 1"),
    "harmonic": ("parallel", "s", r"1 + 1/2 + \cdots + 1/m"),
    "geometric": ("morphing", "o", r"1 + \rho + \cdots + \rho^{m-1}"),
}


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
    statement = say(
        "At {rho} utilization, a geometric divisor is within {error} of Erlang’s time",
        rho=percent(rho),
        error=percent(worst, 1),
    )
    if not worst:
        statement = say("Dividing by a geometric series gives Erlang’s time exactly")
    with open_page(title, statement, ax=ax) as page:
        beside = page.wide and not page.lent
        room, side = page.body.cut_left(page.body.width - 19.5 * beside, gap=1.2)
        across = say("Servers $m$, at a utilization $ρ$ of {rho}", rho=percent(rho))
        ax = curves.chart(page, room, across, curves.stretch_name())
        top = max(1.08 * exact[0], (1.2 if beside else 1.9) * exact[1])
        ax.set(xlim=(1 - 0.03 * m, 1.02 * m), ylim=(0, top))
        ax.set_xticks(servers if m <= 12 else [1, *range(4, m + 1, 4)])
        size = np.interp(m, [8, 32], [0.62, 0.4]) * page.em
        page.step("erlang")
        truth = curves.draw_model(page, ax, "erlang", servers, exact, marker="o", markersize=size)
        key = [Entry(truth, curves.model_name("erlang"))]
        for name, (model, marker, terms) in _SERIES.items():
            page.step(name)
            style = {"marker": marker, "markersize": 0.8 * size, "gid": name}
            if name == "geometric":
                style |= {
                    "markersize": 1.6 * size,
                    "markerfacecolor": "none",
                    "markeredgewidth": 0.12 * page.em,
                }
            line = curves.draw_model(page, ax, model, servers, estimates[name], **style)
            key.insert(
                1,
                Entry(
                    line,
                    _verdict(name, 1 - estimates[name][-1] / exact[-1]),
                    f"$R_1\\,/\\,({terms})$",
                ),
            )
        if beside:
            words = say("$R_1$ is one server’s time. The errors are for $m = {m}$.", m=m)
            page.builder.tie(key[-1].like, Column(page, side.inset(left=0.8)).note(words))
            _name_ends(page, ax, side.inset(top=2), key)
        else:
            key_inside(page, ax, key, "upper right")
        if worst and beside and errors.argmax() < m - 1:  # the last point has its label
            farthest = servers[errors.argmax()], estimates["geometric"][errors.argmax()]
            words = say("At worst, within {error}", error=percent(worst, 1))
            point_out(page, ax, farthest, words, color=page.colors.morphing, toward=2j, clear=0.7)
    return ax


def _verdict(series: str, error: float) -> str:
    name = {
        "naive": say("Naive"),
        "harmonic": say("Harmonic"),
        "geometric": say("Geometric (morphing)"),
    }[series]
    if abs(error) < 1e-12:
        return say("{series}: exact", series=name)
    if error > 0:
        return say("{series}: {error}% too low", series=name, error=significant(100 * error, 2))
    return say("{series}: {error}% too high", series=name, error=significant(-100 * error, 2))


def _name_ends(page: Page, ax: Axes, side: Box, key: list[Entry]) -> None:
    """Each name stands level with the end of its line, or as near as the others allow."""
    ends = {
        entry: page.place(ax, np.asarray(entry.like.get_xydata())[-1] @ (1, 1j)) for entry in key
    }
    rows = sorted(key, key=lambda entry: (round(ends[entry].imag, 6), entry is key[0]))
    pitch = 4
    rises = pitch * np.arange(len(rows))
    wanted = np.array([ends[entry].imag for entry in rows]) - rises
    # The mean of pushing up and pushing down leaves them evenly spread about their ends.
    spread = (np.maximum.accumulate(wanted) + np.minimum.accumulate(wanted[::-1])[::-1]) / 2
    heights = np.clip(spread, side.bottom + 3.5, side.top - 3 - rises[-1]) + rises
    for entry, y in zip(rows, heights, strict=True):
        color, point = entry.like.get_color(), np.asarray(entry.like.get_xydata())[-1]
        weight = "bold" if entry is key[1] else "normal"
        shift = complex(side.left + 0.8, y) - ends[entry]
        name = remark(
            page,
            ax,
            point,
            entry.name,
            shift,
            side.width - 0.8,
            ha="left",
            color=color,
            fontweight=weight,
            clear=0.7,
            lines=1,
        )
        page.tie(entry.like, name)
        terms = page.text(side.left + 0.8, y - 1.5, entry.detail, 1, color=page.colors.muted)
        page.tie(entry.like, terms, same_color=False)
