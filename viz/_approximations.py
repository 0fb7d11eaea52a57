"""The errors of four shortcuts against Erlang's formula."""

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common import checks
from .._common.limits import schwartz_reach
from .._drawing import curves
from .._drawing.labels import label_line
from .._drawing.page import open_page
from .._drawing.text import count

_NAMES = {
    "fast": "One fast queue, $R_1/m$",
    "morphing": "Morphing",
    "sakasegawa": "Sakasegawa",
    "schwartz": "Schwartz",
}


def approximations(
    m: float = 4, *, fig: FigureBase | None = None, title: str | bool = True
) -> FigureBase:
    """The errors of R1/m, morphing, Sakasegawa and Schwartz against Erlang.

    Parameters
    ----------
    m
        Servers, from 2 to 1,000. Schwartz's fit is left out from 57, where it breaks down.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(approximations(16).axes)
    2
    """
    m = checks.real("m", m, 2, 1_000)
    rho = curves.loads(m)
    models = [model for model in _NAMES if model != "schwartz" or schwartz_reach(m) == 1]
    errors = {model: queues.model_error(m, rho, model) for model in models}
    worst = {model: float(abs(error).max()) for model, error in errors.items()}
    best = min(worst, key=worst.__getitem__)
    verdict = (
        f"errs least: at most {np.ceil(1000 * worst[best]) / 10}%" if worst[best] else "is exact"
    )
    statement = f"With {count(m)} servers, {_NAMES[best].replace('Morphing', 'morphing')} {verdict}"
    with open_page(title, statement, fig=fig) as page:
        rooms = page.body.columns(1, 1, gap=1.5) if page.wide else page.body.rows(1, 1)
        close = 1.35 * max(worst["morphing"], worst["sakasegawa"])
        lowest = max(min(error.min() for error in errors.values()), -1)
        views = {
            "All four" if len(models) == 4 else "All but Schwartz’s, which breaks down": (
                min(lowest, -close) - 0.12,
                errors["fast"].max() + 0.1,
            ),
            "The grey band, magnified": (-close, close),
        }
        for room, (heading, view) in zip(rooms, views.items(), strict=True):
            ax = page.axes(curves.plot_box(room).inset(left=0.9, top=1.3))
            label = "(exact − estimate) / exact" if page.wide else "Shortfall"
            curves.draw_load_axes(page, ax, label, view)
            curves.tidy_ticks(ax.yaxis, 8 if page.wide else 5, percent=True)
            ax.set_title(heading, fontweight="normal", color=page.colors.muted)
            ax.axhspan(-close, close, color=page.colors.guide, alpha=0.12, linewidth=0, zorder=0)
            zero = curves.draw_model(page, ax, "erlang", [0, 1], [0, 0], linewidth=0.1 * page.em)
            lines = {
                model: curves.draw_model(page, ax, model, rho, errors[model]) for model in models
            }
            magnified = view[1] == close
            if magnified and m > 32:
                ax.set_xlim(left=max(1 - 3.5 / m**0.5, 0))
            named = ("morphing", "sakasegawa") if magnified else ("fast", "schwartz")
            for model in (model for model in named if model in lines):
                label_line(page, lines[model], _NAMES[model], 0.4 if model == "fast" else 0.7)
            if magnified:
                label_line(page, zero, "Erlang", 0.05)
    return page.figure
