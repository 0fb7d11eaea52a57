"""A chart on the real axis: its frame, its scales, and the look of each model's curve."""

import math
from typing import Any

import numpy as np
from matplotlib.axis import Axis
from matplotlib.lines import Line2D
from matplotlib.ticker import MaxNLocator, NullLocator, StrMethodFormatter
from numpy.typing import ArrayLike

from ... import queues
from ..._common.types import Floats
from ..layout.box import Box
from ..layout.figure_page import FigurePage
from ..layout.text import percent
from . import looks
from .curves import loads, utilization_name
from .panel import Panel
from .strokes import Depth

# In ems: the room for the ticks below a chart, for an axis's name, and for one digit.
_TICKS, _NAME, _DIGIT = 1.7, 1.5, 0.6


def chart_box(room: Box, digits: int = 3, across: bool = True, up: bool = True) -> Box:
    """What is left of the room by the axes' names, and by ticks of that many digits."""
    left, below = _DIGIT * digits + 0.9, _TICKS
    return room.inset(left + _NAME if up else left, below + _NAME if across else below, 1.3, 0.6)


class Chart(Panel):
    """It fills the room with its labels. ``digits`` is the length of the longest upward tick's,
    and ``settings`` are its Axes' own."""

    def __init__(
        self, page: FigurePage, room: Box, across: str, up: str, digits: int = 3, **settings: Any
    ) -> None:
        super().__init__(page, page.axes(chart_box(room, digits, bool(across), bool(up))))
        self.ax.set(xlabel=across, ylabel=up)
        page.fit(self.ax.xaxis.label, self.box.width + 2)
        page.fit(self.ax.yaxis.label, self.box.height + 1.2)
        tidy_ticks(self.ax.yaxis, 6 if self.box.height > 20 else 4)
        self.ax.set(**settings)

    @classmethod
    def by_utilization(
        cls,
        page: FigurePage,
        room: Box,
        up: str,
        digits: int = 3,
        span: tuple[float, float] = (0, 1),
        nines: bool = False,
        **settings: Any,
    ) -> "Chart":
        """With percentages across. With ``nines`` each further nine gets the same room."""
        chart = cls(page, room, utilization_name(), up, digits, **settings)
        ax, width = chart.ax, chart.box.width
        if nines:
            ax.set_xscale("function", functions=(to_nines, from_nines))
            first, last = to_nines(span).round(9).tolist()
            ax.set_xticks(*nines_ticks(first, last, width))
            ax.xaxis.set_minor_locator(NullLocator())
        else:
            most = 5 if width > 19 else 3 if span[0] else 2 if width > 7 else 1
            tidy_ticks(ax.xaxis, most, as_percent=True)
        ax.set_xlim(span)
        return chart

    def time_curve(self, m: float, model: str = "erlang", **style: Any) -> Line2D:
        """R/S against the utilization."""
        rho = loads(m)
        return self.model(model, rho, queues.stretch(m, rho, model), **style)

    def model(self, model: str, x: ArrayLike, y: ArrayLike, **style: Any) -> Line2D:
        name, role, weight, dash = looks.MODELS[model]
        behind = model in ("parallel", "fast", "erlang")
        look = {"name": name, "color": self.colors.role(role), "weight": weight, "dash": dash}
        look["depth"] = Depth.CURVE if behind else Depth.FRONT
        return self.line((x, y), **(look | style))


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
        between = [0.5] if high >= 2.8 else [0.5, 0.8, 0.95] if high > 1.3 else [0.5, 0.8]
        ticks = sorted(ticks + between)
    return ticks, [percent(tick) for tick in ticks]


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
