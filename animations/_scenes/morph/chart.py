"""The morph film's chart of the time in the system, on which its rests are points."""

from collections.abc import Callable

import numpy as np

from .... import queues
from ...._common.types import Complexes
from ...._drawing.layout.page import Page
from ...._drawing.layout.text import percent
from ...._drawing.marks import curves, queue
from ...._drawing.marks.easing import between, ease
from ...._drawing.marks.queue import Floor, Look
from ...._drawing.marks.shapes import joined
from ...._drawing.theme.words import say
from ..._chart import CURVE, Chart
from ..._pen import Pen
from ..._timeline import Moment
from .dial import draw_dial
from .lens import DASHES, draw_beam, draw_lens, lens_on
from .model import Rest

# The chart's heights are logarithms. This is its top.
_TOP = np.log(34)
# The utilization starts a little right of the upright axis, to leave room for the first rest.
_LEFT = -0.085
# In ems: the length of the track of a queue in small.
_TRACK = 2.2
# Each curve's weight and dashes, in ems. From afar the first two are one, and Erlang's shows
# through the gaps.
_CURVES = {
    "erlang": (1.3 * CURVE, None),
    "morphing": (1.3 * CURVE, DASHES),
    "fast": (0.7 * CURVE, None),
}


def build_chart(page: Page, rests: list[Rest], last: Floor) -> Callable[[Pen, Moment, float], None]:
    """The server of the ``last`` floor shrinks to its place on the chart."""
    m = rests[0].lanes
    colors, look = page.colors, Look.of(page.colors, "morphing")
    # The foot of the chart, before it makes room for the fast queue's curve and after.
    lowest = np.log(0.55), np.log(0.55 / m)
    whole = Chart.within(page.body, (_LEFT, 1, lowest[0], _TOP), left=3.6)
    worst = float(queues.worst_error(m).rho) if m > 2 else 0.7
    loads = np.union1d(curves.loads(m), worst + np.linspace(-0.25, 0.25, 201) * (1 - worst))
    heights = {name: np.log(queues.stretch(m, loads, name)) for name in _CURVES}
    names = {name: curves.model_name(name) for name in _CURVES}
    across = {x: percent(x) for x in (0, 0.5, 1)}
    up = {float(np.log(time)): f"{time:g}" for time in (0.1, 0.3, 1, 3, 10, 30)}
    error = percent(float(queues.morphing_error(m, worst)), 1)
    widest = int(np.argmin(abs(loads - worst)))
    lens, lens_radius = lens_on(whole.box)
    verdict = say("{error} too low", error=error) if m > 2 else say("No gap")

    def on(chart: Chart, name: str, rho: float) -> complex:
        return chart.place(rho, np.interp(rho, loads, heights[name]))

    def trace(pen: Pen, chart: Chart, name: str, share: float) -> float:
        """Draws that share of a curve's length, and returns the utilization that it reaches."""
        length = np.cumsum(
            abs(np.diff(whole.place(loads, heights[name].clip(max=_TOP)), prepend=0))
        )
        reach = float(np.interp(between(length[0], length[-1], share), length, loads))
        points = np.append(chart.place(loads, heights[name])[loads < reach], on(chart, name, reach))
        weight, dashes = _CURVES[name]
        if share:
            with pen.clipped(chart.box):
                pen.line(name, points, colors.model(name), weight, dashes=dashes)
        return reach

    def draw_queues(pen: Pen, now: Moment, points: Complexes, reach: float) -> None:
        for rest, point in zip(rests, points, strict=True):
            (seats, radius), grown = _servers_at(point, rest, m), 1.0
            if rest.lanes == 1:
                seats = between(last.seats, seats, now.progress("axis"))
                radius = between(last.whole_radius, radius, now.progress("axis"))
            else:
                grown = ease(reach, rest.rho - 0.2 * (1 - rest.rho), rest.rho) * now.shown(
                    "morphing"
                )
                # Those that are in the way of the lens go for a while.
                if abs(np.append(seats, seats - _TRACK) - lens).min() < lens_radius + radius:
                    grown *= 1 - now.shown("magnify", until="pull_back")
            _draw_small_queues(pen, seats, grown * radius, grown * now.progress("axis"), m)

    def draw_curves(pen: Pen, now: Moment, chart: Chart, marks: Complexes) -> None:
        opened = now.progress("axis")
        _, reach, _ = (trace(pen, chart, name, now.progress(name, 0.3)) for name in _CURVES)
        points = np.array([on(chart, "morphing", rest.rho) for rest in rests])
        pen.dots("rests", between(marks, points, opened), between(0.42, 0.6, opened), look.rim)
        draw_queues(pen, now, points, reach)
        # Both names stand by the steep part, under the last rest's server.
        level, steep = points[-1].imag - 6, chart.place(loads, heights["erlang"])
        at = complex(np.interp(level, steep.imag, steep.real) - 1.6, level)
        for name, rise in (("morphing", 0), ("erlang", 2.1j)):
            with pen.faded(ease(now.share(name), 0.55, 0.75)):
                chart.label(pen, at + rise, names[name], colors.model(name), "right")
        with pen.faded(ease(now.share("fast"), 0.4, 0.6)):
            chart.label(pen, on(chart, "fast", 0.55) - 1.5j, names["fast"], colors.ink)

    def draw(pen: Pen, now: Moment, rho: float) -> None:
        chart = whole._replace(window=(_LEFT, 1, between(*lowest, now.progress("pull_back")), _TOP))
        bar = draw_dial(pen, now, m, rho, whole)
        # Each rest leaves a mark on the dial, which rises to its place on the curve.
        marks = np.array([between(*bar, rest.rho) for rest in rests if rest.rho <= rho])
        if not now.share("axis"):
            pen.dots("rests", marks, 0.42, look.rim)
            pen.dots("knob", between(*bar, rho), 0.8 * now.shown(until="axis"), colors.ink)
            # The server stays as the rest of its floor goes.
            with pen.faded(1 - now.shown(until="axis")):
                _draw_small_queues(pen, last.seats, last.whole_radius, 0, m)
            return
        with pen.faded(ease(now.progress("axis"), 0.7, 1.0)):
            chart.draw_axes(pen)
            chart.name_up(pen, say("Time (log scale)"))
            chart.name_across(pen, curves.utilization_name())
            chart.draw_ticks(pen, across, up)
        exact, low = (chart.place(loads, heights[name]) for name in ("erlang", "morphing"))
        magnified = now.shown("magnify", until="pull_back")
        with pen.faded(magnified):
            draw_beam(pen, now, chart.box, (exact + low)[widest] / 2)
        draw_curves(pen, now, chart, marks)
        if magnified:
            with pen.faded(magnified):
                draw_lens(pen, now, chart.box, exact, low, widest, verdict)

    return draw


def _servers_at(point: complex, rest: Rest, m: int) -> tuple[Complexes, float]:
    """A rest's servers in small: over its point, or beside the last, where the curve is steep."""
    radius = min(1.9, 3.8 / m**0.5) / rest.lanes**0.5
    if rest.lanes == 1:
        return np.array([point - radius - 1.1 - 0.3j * radius]), radius
    seats = point + 1j * (1.1 + radius + radius / queue.SERVER * np.arange(rest.lanes))
    return seats - (radius + 0.3 if rest.rho > 0.7 else 0), radius


def _draw_small_queues(pen: Pen, seats: Complexes, radius: float, tracked: float, m: int) -> None:
    look, width = Look.of(pen.page.colors, "morphing"), min(1.1, 2.2 / m**0.5, 5 / m)
    tracks = joined(seats - radius - tracked * (_TRACK - width / 2), seats)
    pen.line("rest-tracks", tracks, look.track, tracked * width)
    if radius:
        pen.dots("rest-servers", seats, radius, look.server, stroke=look.rim, width=0.16)
