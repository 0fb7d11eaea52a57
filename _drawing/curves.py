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

from .._common import checks
from .._common.types import Floats
from .box import Box
from .page import LABELS, Page

RHO_LABEL = r"Utilization $\rho$"
STRETCH_LABEL = "Stretch $R/S$"
MODEL_NAMES = {
    "erlang": "Erlang (exact)",
    "morphing": "Morphing",
    "parallel": "Parallel queues",
    "fast": "One fast queue",
    "sakasegawa": "Sakasegawa",
    "schwartz": "Schwartz",
}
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


def plot_box(room: Box) -> Box:
    """The box for a plot that fills the room with its labels."""
    return room.inset(**LABELS, right=0.8, top=0.5)


def _percent(share: float, _: object) -> str:
    return f"{round(100 * share, 9) + 0:g}%".replace("-", "−")


def tidy_ticks(axis: Axis, most: int = 5, percent: bool = False) -> None:
    """A few round ticks, with no trailing zeros."""
    axis.set_major_locator(MaxNLocator(most, steps=[1, 2, 5, 10]))
    if percent:
        axis.set_major_formatter(_percent)
    else:
        axis.set_major_formatter(StrMethodFormatter("{x:,.10g}"))


def decades(low: float, high: float, most: int = 8) -> tuple[list[int], list[str]]:
    """Places and names on a logarithmic axis: powers of 2 over a short range, else of 10."""
    base = 2 if high <= 300 else 10
    powers = range(
        math.ceil(math.log(low, base) - 1e-9), math.floor(math.log(high, base) + 1e-9) + 1
    )
    powers = powers[:: math.ceil(len(powers) / most)]
    names = [f"{base**p}" if base**p < 1000 else f"$10^{{{p}}}$" for p in powers]
    return [base**p for p in powers], names


def decade_ticks(axis: Axis, low: float, high: float) -> None:
    axis.set_ticks(*decades(low, high))
    axis.set_minor_locator(NullLocator())


def draw_grid(page: Page, ax: Axes) -> None:
    """Faint level lines, unless the Axes are the user's."""
    if not page.lent:
        ax.grid(axis="y")


def draw_load_axes(page: Page, ax: Axes, ylabel: str, ylim: tuple[float, float]) -> Axes:
    """Frame a plot against utilization."""
    ax.set(xlim=(0, 1), ylim=ylim, xlabel=RHO_LABEL, ylabel=ylabel)
    width, height = page.size_of(ax)
    tidy_ticks(ax.xaxis, 5 if width > 15 else 2)
    tidy_ticks(ax.yaxis, 6 if height > 15 else 4)
    draw_grid(page, ax)
    return ax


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
