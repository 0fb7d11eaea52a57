"""The morph film's dial, which becomes the axis of a chart of the time in the system."""

import math
from collections.abc import Callable

import numpy as np

from ... import queues
from ..._drawing import curves, queue
from ..._drawing.box import Box
from ..._drawing.easing import between, ease
from ..._drawing.page import Page
from ..._drawing.plane import Window
from ..._drawing.queue import Look
from ..._drawing.text import percent
from ..._drawing.words import say
from .._chart import CURVE, Chart, round_values
from .._pen import LABEL, READOUT, TICK, Pen
from .._timeline import Moment
from .morph_model import Rest, decimals_for

DIAL_HEIGHT = 2.6
# The chart's heights are logarithms. This is its top.
_TOP = np.log(34)
# The utilization starts a little right of the upright axis, to leave room for the first rest.
_LEFT = -0.04
# From afar the first two are one curve, so the one beneath is wider.
_WEIGHTS = {"morphing": 1.6, "erlang": 0.8, "fast": 0.6}


def build_chart(page: Page, m: int, rests: list[Rest]) -> Callable[[Pen, Moment, float], None]:
    colors, look = page.colors, Look.of(page.colors, "morphing")
    whole = Chart.within(page.body, (_LEFT, 1, np.log(0.55), _TOP), left=3.6)
    wider = whole._replace(window=(_LEFT, 1, np.log(0.55 / m), _TOP))
    worst = float(queues.worst_error(m).rho) if m > 2 else 0.7
    close = whole._replace(window=_window_on_gap(m, worst))
    loads = np.union1d(curves.loads(m), np.linspace(*close.window[:2], 40))
    heights = {
        name: np.log(queues.stretch(m, loads, name)) for name in ("morphing", "erlang", "fast")
    }
    ticks = {x: percent(x) for x in (0, 0.5, 1)}, _logarithmic([0.1, 0.3, 1, 3, 10, 30])
    close_ticks = (
        {x: percent(x) for x in round_values(*close.window[:2], 3)},
        _logarithmic(round_values(*np.exp(close.window[2:]).tolist(), most=3)),
    )
    error = percent(float(queues.morphing_error(m, worst)), 1)

    def on(chart: Chart, name: str, rho: float) -> complex:
        return chart.place(rho, np.interp(rho, loads, heights[name]))

    def trace(pen: Pen, chart: Chart, name: str, share: float) -> float:
        """Draws that share of a curve's length, and returns the utilization that it reaches."""
        length = np.cumsum(
            abs(np.diff(whole.place(loads, heights[name].clip(max=_TOP)), prepend=0))
        )
        reach = float(np.interp(between(length[0], length[-1], share), length, loads))
        points = np.append(chart.place(loads, heights[name])[loads < reach], on(chart, name, reach))
        weight, dashes = _WEIGHTS[name] * CURVE, (0.7, 0.45) if name == "fast" else None
        if share:
            with pen.clipped(chart.box):
                pen.line(name, points, colors.model(name), weight, dashes=dashes)
        return reach

    def draw_gap(pen: Pen, chart: Chart) -> None:
        exact, low = on(chart, "erlang", worst), on(chart, "morphing", worst)
        pen.line("gap", np.array([exact, low]), colors.ink, 0.22)
        pen.dots("gap-ends", [exact, low], 0.36, colors.ink)
        words = say("{error} too low", error=error) if m > 2 else say("No gap")
        look = {"bold": True, "width": chart.box.right - low.real, "lines": 2, "hang": True}
        pen.text(low + 0.3 - 2j, words, READOUT, **look)
        rho = between(*close.window[:2], 0.3)
        at = on(chart, "erlang", rho) + (1.6j if page.wide else 2.6j)
        chart.label(pen, at, names["erlang"], colors.erlang, "right")
        at = on(chart, "morphing", between(*close.window[:2], 0.1)) - 1.5j
        chart.label(pen, at, names["morphing"], colors.morphing)

    names = {name: curves.model_name(name) for name in heights}

    def draw(pen: Pen, now: Moment, rho: float) -> None:
        chart = whole.towards(close, now.progress("go_to_gap"))
        chart = chart.towards(wider, now.progress("pull_back"))
        opened = now.progress("axis")
        bar = _draw_dial(pen, now, m, rho, whole)
        # Each rest leaves a mark on the dial, which rises to its place on the curve.
        marks = np.array([between(*bar, rest.rho) for rest in rests if rest.rho <= rho])
        if not opened:
            pen.dots("rests", marks, 0.42, look.rim, alpha=1)
            _draw_knob(pen, between(*bar, rho), now.shown(until="axis"))
            return
        far = now.shown(until="go_to_gap") + now.shown("fast")
        with pen.faded(ease(opened, 0.7, 1.0)):
            chart.draw_axes(pen)
            chart.name_up(pen, say("Time (log scale)"))
            near = now.shown("gap", until="pull_back")
            for alpha, (across, up) in ((far, ticks), (near, close_ticks)):
                with pen.faded(alpha):
                    chart.draw_ticks(pen, across, up)
        edges = [chart.place(loads, heights[name]) for name in ("erlang", "morphing")]
        between_them = np.append(edges[0], edges[1][::-1])
        with pen.clipped(chart.box):
            pen.area("shortfall", between_them, look.server, alpha=near)
        reach = trace(pen, chart, "morphing", now.progress("morphing", 0.3))
        trace(pen, chart, "erlang", now.progress("erlang", 0.3))
        trace(pen, chart, "fast", now.progress("fast", 0.3))
        with pen.faded(near):
            draw_gap(pen, chart)
        with pen.faded(far):
            points = np.array([on(chart, "morphing", rest.rho) for rest in rests])
            pen.dots("rests", between(marks, points, opened), between(0.42, 0.55, opened), look.rim)
            for rest, point in zip(rests, points, strict=True):
                grown = ease(reach, rest.rho - 0.2 * (1 - rest.rho), rest.rho)
                _draw_servers(pen, point, rest, m, grown * now.shown("morphing", until="go_to_gap"))
            # Both names stand by the steep part, under the last rest's server.
            level = points[-1].imag - 6
            steep = chart.place(loads, heights["erlang"])
            at = complex(np.interp(level, steep.imag, steep.real) - 1.2, level)
            for name, rise in (("morphing", 0), ("erlang", 2.1j)):
                with pen.faded(ease(now.share(name), 0.55, 0.75)):
                    chart.label(pen, at + rise, names[name], colors.model(name), "right")
            with pen.faded(now.shown("fast")):
                chart.label(pen, on(chart, "fast", 0.55) - 1.5j, names["fast"], colors.ink)

    return draw


def _logarithmic(values: list[float]) -> dict[float, str]:
    return {float(np.log(value)): f"{value:g}" for value in values}


def _window_on_gap(m: int, rho: float) -> Window:
    """The gap takes a quarter of its height, and the curves rise through half of that."""
    exact, low = (math.log(queues.stretch(m, rho, name)) for name in ("erlang", "morphing"))
    slope = m * rho ** (m - 1) / (1 - rho**m)
    height = 4 * (exact - low) if m > 2 else 0.8
    width, middle = 0.5 * height / slope, (exact + low) / 2
    return rho - width / 2, rho + width / 2, middle - 0.56 * height, middle + 0.44 * height


def _draw_dial(pen: Pen, now: Moment, m: int, rho: float, chart: Chart) -> tuple[complex, complex]:
    """Returns where 0 and 1 are on it, as it moves to be the chart's axis."""
    colors, opened, words = pen.page.colors, now.progress("axis"), curves.utilization_name()
    strip: Box = pen.page.body._replace(height=DIAL_HEIGHT)
    width = min(pen.width_of(words) * LABEL, 0.3 * strip.width)
    number = READOUT * (2.2 + 0.8 * decimals_for(m))
    ends = np.array([strip.left + width + 1.4, strip.right - number - 1.8]) + 1j * strip.y
    start, end = between(ends, chart.place(np.array([0, 1]), chart.window[2]), opened)
    with pen.faded(ease(opened, 1.0, 0.7)):
        weight = between(0.55, 0.1, opened)
        pen.line("dial", np.array([start, end]), colors.faint, weight)
        pen.line("dial-reading", np.array([start, between(start, end, rho)]), colors.ink, weight)
    at = between(complex(strip.left + width / 2, strip.y), chart.place(0.5, 0).real, opened)
    at = complex(at.real, between(strip.y, chart.box.bottom - 3, opened))
    scale = between(1, TICK / LABEL, opened)
    look = {"color": colors.muted, "align": "center", "width": width + 0.01}
    pen.text(at, words, LABEL * scale, **look)
    reading = percent(rho, decimals_for(m))
    look = {"align": "right", "bold": True, "alpha": now.shown(until="axis")}
    pen.number(complex(strip.right, strip.y), reading, READOUT, **look)
    return start, end


def _draw_knob(pen: Pen, at: complex, size: float) -> None:
    pen.dots("knob", at, 0.8 * size, pen.page.colors.ink)


def _draw_servers(pen: Pen, point: complex, rest: Rest, m: int, grown: float) -> None:
    """A rest's servers in small: over its point, or beside the last, where the curve is steep."""
    look, radius = Look.of(pen.page.colors, "morphing"), min(1.9, 4.4 / m**0.5) / rest.lanes**0.5
    seats = point + 1j * (1.1 + radius + radius / queue.SERVER * np.arange(rest.lanes))
    if rest.lanes == 1:
        seats = np.array([point - radius - 1.3 - 0.3j * radius])
    elif rest.rho > 0.7:
        seats = seats - radius - 0.3
    if grown:
        pen.dots("rest-servers", seats, grown * radius, look.server, stroke=look.rim, width=0.12)
