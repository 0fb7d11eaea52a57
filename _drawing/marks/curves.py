"""Plots on the real axis: their frame, and the look of each model's curve."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator, StrMethodFormatter
from numpy.typing import ArrayLike

from ..._common import checks
from ..._common.types import Floats
from ..layout.box import Box
from ..layout.page import Page
from ..layout.text import percent
from ..theme.words import say

# Dashes repeat what colour says, for greyscale and for colour-blind eyes.
_DASHES: dict[str, Any] = {
    "erlang": "-",
    "morphing": (0, (3, 1.4)),
    "parallel": "-",
    "fast": (0, (6, 2.5)),
    "sakasegawa": (0, (4.5, 1.3, 1, 1.3)),
    "schwartz": (0, (1, 1.2)),
}
_MOST_IN_FAMILY = 8


def family(m: float | Sequence[float], low: float, high: float, whole: bool = False) -> list[float]:
    """Check one m or several, and return them in rising order."""
    values = list(m) if isinstance(m, list | tuple | range | np.ndarray) and np.ndim(m) else [m]
    if not 1 <= len(values) <= _MOST_IN_FAMILY:
        raise ValueError(f"m must hold from 1 to {_MOST_IN_FAMILY} values; got {len(values)}")
    if whole:
        return sorted({checks.whole("m", value, int(low), int(high)) for value in values})
    return sorted({checks.real("m", value, low, high) for value in values})


def loads(m: float = 1) -> Floats:
    """Utilizations from 0 to almost 1, closer together on the knee of m servers' curve."""
    knee = 1 - np.geomspace(min(0.5, 10 / math.sqrt(m)), 1e-3 / m, 240)
    return np.union1d(np.linspace(0, 1, 400, endpoint=False), knee)


def model_name(model: str) -> str:
    return {
        "erlang": say("Erlang (exact)"),
        "morphing": say("Morphing"),
        "parallel": say("Parallel queues"),
        "fast": say("One fast queue"),
        "sakasegawa": say("Sakasegawa"),
        "schwartz": say("Schwartz"),
    }[model]


def stretch_name() -> str:
    return say("Mean time in the system, in service times ($R/S$)")


def utilization_name() -> str:
    return say("Utilization $ρ$")


def error_name() -> str:
    return say("Error: morphing’s time below Erlang’s")


def servers_name() -> str:
    return say("Servers $m$")


def chart(page: Page, room: Box, across: str, up: str, lines: int = 1, left: float = 2.7) -> Axes:
    """Axes that fill the room with their labels. The upward one is named in level words, above it
    and in that many lines; in the user's Axes it is named as usual."""
    box = room.inset(left, 3.2 if across else 1.7, 1.1, 0.9 + 1.25 * lines * bool(up))
    ax = page.axes(box)
    ax.set(xlabel=across, ylabel=up)
    width, height = page.size_of(ax)
    page.fit(ax.xaxis.label, width + 2)
    if page.lent:
        page.fit(ax.yaxis.label, max(height, 12), 2)
    else:
        ax.yaxis.label.set(rotation=0, ha="left", va="bottom")
        ax.yaxis.set_label_coords(room.left, box.top + 0.9, page.transform)
        page.fit(ax.yaxis.label, room.width, lines)
        ax.grid(axis="y")
    tidy_ticks(ax.yaxis, 6 if height > 15 else 4)
    return ax


def _as_percent(share: float, _: object) -> str:
    return percent(round(share, 11) + 0)


def tidy_ticks(axis: Axis, most: int = 5, as_percent: bool = False) -> None:
    """A few round ticks, with no trailing zeros."""
    axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
    axis.set_major_formatter(_as_percent if as_percent else StrMethodFormatter("{x:,.10g}"))


def to_nines(rho: ArrayLike) -> Floats:
    """1 for 90%, 2 for 99%, and so on."""
    return -np.log10(np.maximum(1 - np.asarray(rho), 1e-16))


def from_nines(nines: ArrayLike) -> Floats:
    return 1 - 10.0 ** -np.asarray(nines)


def nines_ticks(low: float, high: float, width: float) -> tuple[list[float], list[str]]:
    """Utilizations of whole nines and their names, as many as that many ems hold."""
    per_nine = width / (high - low)
    counts = range(math.ceil(low), math.floor(high) + 1, math.ceil((2.6 + 0.62 * high) / per_nine))
    ticks = [float(from_nines(count)) for count in counts]
    if low == 0 and per_nine > 11:
        ticks = sorted([*ticks, 0.5, *[0.8] * (high < 2.8), *[0.95] * (1.3 < high < 2.8)])
    return ticks, [percent(tick) for tick in ticks]


def utilization_axis(
    page: Page, ax: Axes, low: float = 0, high: float = 1, nines: bool = False
) -> None:
    """Percentages across. With ``nines`` each further nine gets the same room."""
    width = page.size_of(ax)[0]
    if nines:
        ax.set_xscale("function", functions=(to_nines, from_nines))
        first, last = to_nines([low, high]).round(9).tolist()
        ax.set_xticks(*nines_ticks(first, last, width))
        ax.xaxis.set_minor_locator(NullLocator())
        ax.set_xlabel(say("Utilization $ρ$ (scale stretched near 100%)"))
        page.fit(ax.xaxis.label, width + 2)
    else:
        tidy_ticks(ax.xaxis, 5 if width > 19 else 2 if low == 0 else 3, as_percent=True)
    ax.set_xlim(low, high)


def decades(low: float, high: float, most: int = 8) -> tuple[list[int], list[str]]:
    """Places and names on a logarithmic axis: powers of 2 over a short range, else of 10."""
    base = 2 if high <= 300 else 10
    powers = range(
        math.ceil(math.log(low, base) - 1e-9), math.floor(math.log(high, base) + 1e-9) + 1
    )
    powers = powers[:: math.ceil(len(powers) / most)]
    names = [f"{base**p}" if base**p < 1000 else f"$10^{{{p}}}$" for p in powers]
    return [base**p for p in powers], names


def decade_ticks(axis: Axis, low: float, high: float, most: int = 8) -> None:
    axis.set_ticks(*decades(low, high, most))
    axis.set_minor_locator(NullLocator())


def model_style(page: Page, model: str) -> dict[str, Any]:
    """One model, one look. The two rails are thin and grey."""
    rail = model in ("parallel", "fast")
    return {
        "color": page.colors.muted if rail else getattr(page.colors, model),
        "linestyle": _DASHES[model],
        "linewidth": (0.1 if rail else 0.19) * page.em,
        "zorder": 2 if rail else 2.1 if model == "erlang" else 2.2,
        "marker": "None",
    }


def draw_model(
    page: Page, ax: Axes, model: str, x: ArrayLike, y: ArrayLike, **style: Any
) -> Line2D:
    return ax.plot(x, y, **{"gid": model, **model_style(page, model), **style})[0]


def growing_family(
    m: float | Sequence[float], low: float, high: float, ratio: float, whole: bool = False
) -> list[float]:
    """As `family`, but a lone m becomes the last of up to four that grow by about ``ratio``."""
    values = family(m, low, high, whole)
    if len(values) > 1:
        return values
    ratio = max(ratio, (values[0] / 16) ** (1 / 3))
    smaller = [values[0] / ratio**step for step in (1, 2, 3)]
    # Large ones keep a single digit, since they are for a key.
    rounded = {round(value, -int(math.log10(value)) if value > 600 else 0) for value in smaller}
    return sorted({max(value, low) for value in rounded} | {values[0]})
