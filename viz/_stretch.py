"""R/S against utilization, for several m and any of the models."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from .. import queues
from .._common import checks, limits, parsing
from .._common.limits import schwartz_reach
from .._drawing.layout.box import Box
from .._drawing.layout.page import Page, open_page
from .._drawing.layout.text import percent, significant
from .._drawing.marks import curves, plane
from .._drawing.marks.key import Entry, key_inside, key_row
from .._drawing.marks.labels import label_line, label_on_line, label_point, point_out
from .._drawing.theme.words import say

_TOP = 3.0


def stretch(
    m: float | Sequence[float] = (1, 2, 4, 8, 16, 128),
    *,
    ax: Axes | None = None,
    title: str | bool = True,
    models: Sequence[str] = ("erlang", "morphing"),
    service_time: float | str | None = None,
    rho: float | None = None,
) -> Axes:
    """R/S against utilization, exact and morphing, or in any of the models.

    Parameters
    ----------
    m
        Up to 8 server counts, each from 1 to 10,000,000.
    ax, title
        As for `zeros`.
    models
        Any of erlang, morphing, parallel, fast, sakasegawa and schwartz.
    service_time
        Your own mean service time, such as 12ms. The times shown are then in its unit.
    rho
        Your own utilization, below 1 (100%), to mark with its time.

    Examples
    --------
    >>> [line.get_gid() for line in stretch(4, models=["erlang", "fast"]).lines]
    ['erlang-4', 'fast-4']
    """
    family = curves.family(m, 1, limits.SERVERS)
    chosen = _checked(models)
    service, unit = _service_time(service_time)
    rho = None if rho is None else checks.real("rho", rho, 0, 1, ends="[)")
    marked = "erlang" if "erlang" in chosen else chosen[0]
    at_rho = {} if rho is None else {m: float(queues.stretch(m, rho, marked)) for m in family}
    times = {m: f"{significant(service * value)} {unit}".strip() for m, value in at_rho.items()}
    statement = _statement(family, chosen)
    if rho is not None and len(family) == 1:
        system = say("M/M/{m}", m=family[0])
        if marked != "erlang":
            system = say("{model} for {system}", model=curves.model_name(marked), system=system)
        values = {"system": system, "rho": percent(rho), "time": times[family[0]]}
        statement = say("{system} at {rho} utilization: {time} in the system", **values)
        if service_time is None:
            statement = say(
                "{system} at {rho} utilization: {time} service times in the system", **values
            )
    with open_page(title, statement, ax=ax) as page:
        needs_key = len(family) > 1 and len(chosen) > 2
        room, strip = page.body.cut_bottom((2.2 if page.whole.width > 55 else 3.4) * needs_key)
        up = curves.stretch_name() if service_time is None else say("Time in the system $R$")
        up = say("Time in the system $R$, in {unit}", unit=unit) if unit else up
        top = max([_TOP, *(1.4 * value for value in at_rho.values())])
        left = max(0.58 * len(f"{float(f'{service * top:.2g}'):,.10g}") + 1, 2.7)
        ax = curves.chart(page, room, curves.utilization_name(), up, left=left)
        ax.set_ylim(service * (0 if "fast" in chosen else 1 - top / 30), service * top)
        curves.utilization_axis(page, ax, *_span(family, top, rho))
        lines = _draw_curves(page, ax, family, chosen, service)
        if {"erlang", "morphing"} <= set(chosen) and family[-1] > 2:
            _shade_gaps(page, ax, family, service, point_to_worst=rho is None and len(chosen) == 2)
        if rho is not None:
            page.step("operating point")
            for servers, value in at_rho.items():
                _mark(
                    page,
                    ax,
                    complex(rho, service * value),
                    times[servers],
                    marked,
                    len(family) == 1,
                )
        _name_curves(page, ax, lines, family, chosen, strip if needs_key else None)
    return ax


def _checked(models: Sequence[str]) -> list[str]:
    names = [models] if isinstance(models, str) else models
    chosen = list(dict.fromkeys(checks.choice("models", name, queues.MODELS) for name in names))
    if not chosen:
        raise ValueError(f"models must name at least one of {', '.join(queues.MODELS)}; got none")
    return chosen


def _service_time(given: float | str | None) -> tuple[float, str]:
    amount, unit = parsing.duration(given) if isinstance(given, str) else (given, None)
    amount = checks.real("service_time", 1 if amount is None else amount, 1e-6, 1e9)
    return amount, "µs" if unit == "us" else unit or ""


def _statement(family: list[float], models: list[str]) -> str:
    if set(models) != {"erlang", "morphing"} or any(1 < m < 2 for m in family):
        if len(family) > 1 and models != ["parallel"]:
            return say("The more servers, the busier they can be before the time soars")
        return say("The time in the system soars as the servers fill up")
    if family[-1] <= 2:
        return say("Morphing is exact for one or two servers")
    if family[0] <= 2:
        return say("Morphing is exact up to two servers, and too low beyond")
    return say("Morphing follows Erlang’s curve from below")


def _span(family: list[float], top: float, rho: float | None) -> tuple[float, float, bool]:
    """The utilizations to show. Counting nines gives each m's knee the same room."""
    knee = 1 / (family[-1] * (top - 0.5))
    if knee > (0.012 if len(family) == 1 else 0.03):
        # Leave out most of the flat stretch, where nobody waits.
        flat = 0.1 * math.floor(
            10 * min(1 - 2.4 / math.sqrt(family[0]), (1 if rho is None else rho) - 0.15)
        )
        return (round(flat, 1) if flat > 0.25 else 0), 1, False
    low = float(curves.from_nines(max(math.floor(math.log10(family[0])) - 2, 0)))
    return (0 if rho is not None and rho <= low else low), 1 - knee / 1.7, True


def _draw_curves(
    page: Page, ax: Axes, family: list[float], models: list[str], service: float
) -> dict[tuple[float, str], Line2D]:
    lines = {}
    for model in models:
        page.step(model)
        for m in family:
            rho = curves.loads(m)
            rho = rho[rho < schwartz_reach(m)] if model == "schwartz" else rho
            values = service * queues.stretch(m, rho, model)
            lines[m, model] = curves.draw_model(
                page, ax, model, rho, values, gid=f"{model}-{m:.12g}"
            )
            if len(family) * len(models) > 12:
                lines[m, model].set_linewidth(0.62 * lines[m, model].get_linewidth())
    return lines


def _shade_gaps(
    page: Page, ax: Axes, family: list[float], service: float, point_to_worst: bool
) -> None:
    page.step("gap")
    for m in (m for m in family if m > 2):
        rho = curves.loads(m)
        exact, model = (service * queues.stretch(m, rho, name) for name in ("erlang", "morphing"))
        shade = page.colors.tint(page.colors.morphing, 0.3)
        ax.fill_between(
            rho, exact, model, color=shade, linewidth=0, zorder=1.6, gid=f"gap-{m:.12g}"
        )
    for m in (m for m in family if m in (1, 2) and point_to_worst):
        (line,) = (line for line in ax.lines if line.get_gid() == f"morphing-{m:g}")
        label_line(
            page, line, say("exact"), 0.7, color=page.colors.ink, fontweight="bold", toward=-2
        )
    if point_to_worst:
        error, at = queues.worst_error(family[-1])
        ends = [service * queues.stretch(family[-1], at, name) for name in ("erlang", "morphing")]
        look = {"color": page.colors.ink, "linewidth": 0.14 * page.em, "zorder": 5, "marker": "_"}
        look |= {"markersize": 0.6 * page.em, "markeredgewidth": 0.14 * page.em}
        ax.plot([at, at], ends, gid="worst-gap", **look)
        words = say(
            "At worst {error} too low, for {m} servers",
            m=family[-1],
            error=percent(float(error), 1),
        )
        point_out(page, ax, (at, np.mean(ends)), words, toward=3, width=12.5, clear=0.2)


def _mark(page: Page, ax: Axes, point: complex, time: str, model: str, alone: bool) -> None:
    color = page.colors.model(model)
    if alone:
        to_axes = np.array(
            [complex(ax.get_xlim()[0], point.imag), point, complex(point.real, ax.get_ylim()[0])]
        )
        look = {"color": page.colors.guide, "linewidth": 0.07 * page.em, "linestyle": (0, (3, 3))}
        plane.draw_path(ax, to_axes, "guide-operating-point", zorder=1.8, **look)
    plane.draw_marker(page, ax, point, "operating-point", color)
    if not alone and point.real > 0:
        label_point(
            page, ax, (point.real, point.imag), time, toward=-1 + 1j, color=color, fontweight="bold"
        )
    if not alone:
        return

    words = say("{time} at {rho}", time=time, rho=percent(point.real))
    size = {"fontsize": 1.3 * page.font_size} if not page.lent else {}
    point_out(page, ax, (point.real, point.imag), words, toward=-1 + 1j, color=color, **size)


def _name_curves(
    page: Page,
    ax: Axes,
    lines: dict[tuple[float, str], Line2D],
    family: list[float],
    models: list[str],
    key_room: Box | None,
) -> None:
    key = [Entry(lines[family[-1], model], curves.model_name(model)) for model in models]
    if key_room and page.lent:
        key_inside(page, ax, key)
    elif key_room:
        key_row(page, key_room.inset(top=0.6), key)
    # The parallel curve is the same for every m, so it is no place for their labels.
    if named := next((model for model in models if model != "parallel"), None):
        for m in family:
            # Bare numbers will do once the first has said what they are.
            first = say("$m = 1$ server") if m == 1 else say("$m = {m}$ servers", m=m)
            words = first if m == family[0] else f"{m:,.12g}"
            label_line(page, lines[m, named], words, 0.97, color=page.colors.ink, toward=-1.5)
    # Each fast queue runs far from the other curves of its m.
    for m in family if "fast" in models and named != "fast" and len(family) > 1 else ():
        if m > 1:
            low_down = (1 - 1 / (0.7 * m), 0.22 * ax.get_ylim()[1])
            label_on_line(page, lines[m, "fast"], f"{m:,.12g}", low_down)
    for model, entry in zip(models, key * (not key_room), strict=False):
        side = 1 if model in ("morphing", "fast") else -1
        label_line(page, entry.like, entry.name, 0.8, toward=side, width=9)
