"""Schwartz's three views of what the morphing formula lacks."""

from collections.abc import Sequence

import numpy as np
from matplotlib.figure import FigureBase

from .. import queues
from .._common.types import Floats
from .._drawing import curves
from .._drawing.key import Entry, key_column, key_row
from .._drawing.labels import label_line
from .._drawing.page import open_page
from .._drawing.text import count, equals


def corrections(
    m: float | Sequence[float] = (4, 8, 16, 64),
    *,
    fig: FigureBase | None = None,
    title: str | bool = True,
) -> FigureBase:
    """Schwartz's three corrections (missing term, exponent, base), with his fitted curves.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 2 to 1,000. His fits are for 16 (the term) and for
        3 and 4 (the base), and are drawn when those are among them.
    fig, title
        As for `convergence`.

    Examples
    --------
    >>> len(corrections([3, 16]).axes)
    3
    """
    family = curves.family(m, 2, 1_000)
    # The exponent reaches its limit at ρ = 0 only like 1/ln ρ, so the grid runs far down.
    rho = np.union1d(np.geomspace(1e-300, 0.01, 300), curves.loads(family[-1]))[1:]
    views = {
        "term": (
            "Add a term $T$",
            r"$1/(1 - \rho^m) + T$",
            "$T$",
            lambda m: queues.missing_term(m, rho),
        ),
        "exponent": (
            "Lower the exponent",
            r"$1/(1 - \rho^A)$",
            "$A/m$",
            lambda m: queues.exponent_correction(m, rho) / m,
        ),
        "base": (
            "Raise the base",
            r"$1/(1 - b^m)$",
            r"$b/\rho$",
            lambda m: queues.base_correction(m, rho) / rho,
        ),
    }
    fits = {
        "term": {16: _fitted_term(rho)} if 16 in family else {},
        "base": {m: queues.fitted_base(m, rho) / rho for m in family if 2 < m < 5},
    }
    with open_page(title, "Three ways to make the morphing formula exact", fig=fig) as page:
        cells, strip = page.cells_and_key()
        key: dict[str, Entry] = {}
        for cell, (name, (heading, formula, symbol, values)) in zip(
            cells, views.items(), strict=True
        ):
            box = curves.plot_box(cell).inset(top=2.9)
            ax = page.axes(box)
            page.head(box, heading, f"$R/S = ${formula}")
            for servers, color in zip(family, page.colors.family(len(family)), strict=True):
                line = ax.plot(rho, values(servers), color=color, gid=f"{name}-{servers:.12g}")[0]
                key[f"{servers}"] = Entry(line, equals("m", servers))
            low, high = ax.get_ylim()
            low -= 0.1 * (high - low) * (name == "base")  # room for the name of the fit
            curves.draw_load_axes(
                page, ax, symbol, (low, high) if high - low > 1e-3 else (low - 0.5, high + 0.5)
            )
            for servers, fit in fits.get(name, {}).items():
                line = curves.draw_model(page, ax, "schwartz", rho, fit, gid=f"{name}-fit")
                label_line(page, line, f"fit for {count(servers)}", 0.45, fontsize=page.small)
                key["fit"] = Entry(line, "Schwartz’s fits")
        (key_row if page.wide else key_column)(page, strip, list(key.values()))
    return page.figure


def _fitted_term(rho: Floats) -> Floats:
    """The logistic curve that Schwartz offers for m = 16."""
    return 0.5 / (1 + np.exp(-10 * (rho - 1)))
