"""The flagship film: m parallel queues fuse into one fast queue as the utilization rises."""

from functools import partial
from typing import Any

import numpy as np

from .... import queues
from ...._common import checks, limits
from ...._common.types import Complexes
from ...._drawing import say
from ...._drawing.layout import choose_title, percent
from ...._drawing.marks import curves
from ...._drawing.marks.easing import between, ease
from ..._kit import Frame, Moment, Scene, chapter, film
from . import lanes
from .traffic import Rest, Traffic, decimals_for, opening_seconds, rests_for

# The chart's longest time, just above the last rest's; and its shortest, as a share of a service.
_TOP, _FOOT = 34, 0.45
# In seconds: how long a film goes on after its last cue.
_HELD = 0.6


def morph(m: int = 4, *, title: str | bool = True, seed: int = 39) -> Scene:
    """Parallel M/M/1 queues become one fast queue as the utilization rises.

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 16.
    title
        Plain text, True for the film's own statement, or False for none.
    seed
        Seed of the simulated customers.

    Examples
    --------
    >>> morph(4).save("poster.png", at=0.5).name
    'poster.png'
    """
    m, seed = checks.whole("m", m, 1, limits.LANES), checks.seed(seed)
    statement = say("{m} queues morph into one fast queue", m=m)
    alone = say("At first, {m} servers act like {m} separate queues", m=m)
    fewer = say("As traffic grows, they act like fewer, faster queues")
    verdict = say("This model is close, but its time is too low")
    like_one = say("Near saturation, {m} servers act like one fast server", m=m)
    if m == 1:
        statement = say("With one server there is nothing to morph")
        alone = say("With almost no traffic, a customer is served at once")
        fewer = say("This queue is both the parallel and the fast one")
    if m == 2:
        verdict = say("For two servers the model is exact")
    # The cue fuse_k leads to rest number k, and rest_k stays there.
    fused, later = say("Near saturation: one queue, {m} times as fast", m=m), {"watch": 3.0}
    if (last := len(rests := rests_for(m)) - 1) > 1:
        fused = say("Toward saturation, they fuse into one fast queue")
        later = {f"{cue}_{k}": s for k in range(2, last) for cue, s in (("fuse", 3.4), ("rest", 2))}
        later |= {f"fuse_{last}": 4.6, f"rest_{last}": 3.6}
    return film(
        chapter(alone, work=opening_seconds(m), rest_0=1.2),
        chapter(fewer, fuse_1=4.4, rest_1=3.0),
        chapter(fused, **later).only_if(m > 1),
        chapter(verdict, aside=1.3, rewind=3.2, erlang=1.5, zoom=2.0, gap=0.6).only_if(m > 1),
        chapter(like_one, back=1.8, fast=1.1, again=3.2, before=1.0).only_if(m > 1),
        title=choose_title(title, statement),
    )(partial(_draw, rests=rests, seed=seed))


def _draw(frame: Frame, now: Moment, rests: list[Rest], seed: int) -> None:
    m, last = rests[0].lanes, len(rests) - 1
    fusions = [f"fuse_{k}" for k in range(1, last + 1)]
    # Beside the chart, the same fusions are played backwards, and then once more.
    replayed = last * (now.progress("again", 0.15) - now.progress("rewind", 0.15))
    reached, eased = (sum(map(pace, fusions)) + replayed for pace in (now.share, now.progress))
    rho = float(np.interp(eased, range(last + 1), [rest.rho for rest in rests]))
    worst = float(frame.once(queues.worst_error, m).rho) if m > 2 else 0.7
    end = now.span("aside")[0] if m > 1 else now.span("rest_1")[1] + _HELD
    times = [0, *(t for cue in fusions for t in now.span(cue)), end]
    traffic = frame.once(Traffic, m, tuple(zip(times[::2], times[1::2], strict=True)), seed)

    # An upright page has room for the chart from the start.
    room = lanes.room_of(frame.canvas())
    is_upright = room.height > 1.2 * room.width
    charted = 1 if is_upright else ease(now.share("aside"), 0.7, 1.0)
    with frame.faded(charted):
        side, plot = frame.split(1, 0.8 if is_upright else 1.3)
        if charted:
            _draw_chart(plot, now, rests, rho, worst)
    beside = lanes.room_of(side.canvas())
    floors = frame.once(lanes.floors_for, traffic, beside if is_upright else room, beside)
    with frame.faded(now.shown("rest_0", until="aside")):
        frame.readout(curves.utilization_name(), percent(rho, decimals_for(m)))
    # While the gap is measured, the real system stands in for its model.
    if exact := now.shown("erlang", until="fast"):
        with frame.faded(exact):
            side.queue(m, worst, seed=seed, name="erlang-customers")
    else:
        with frame.faded(now.shown(until="erlang") + now.shown("fast")):
            lanes.draw(side if now.share("aside") else frame, now, traffic, floors, reached, rho)


def _draw_chart(frame: Frame, now: Moment, rests: list[Rest], rho: float, worst: float) -> None:
    m = rests[0].lanes

    def on(model: str, rho: Any) -> Any:
        return rho + 1j * queues.stretch(m, rho, model)

    gap: Complexes = frame.once(lambda: np.array([on("erlang", worst), on("morphing", worst)]))
    # The zoom is in the logarithm of the time. Over a step, the curves rise by half the gap.
    low, tall = np.log(gap[1].imag), max(np.ptp(np.log(np.imag(gap))), 0.02)
    step = tall / 2 * (1 - worst**m) / (m * worst ** (m - 1))
    left, right, *heights = now.window(
        (0, 1, np.log(_FOOT), np.log(_TOP)),
        zoom=(worst - step, worst + 1.4 * step, low - 1.5 * tall, low + 2.1 * tall),
        back=(0, 1, np.log(_FOOT / m), np.log(_TOP)),
    )
    names = curves.utilization_name(), say("Time (log scale)")
    # The ticks rush by in a zoom, so the axes recede.
    with frame.faded(1 - 0.75 * (now.shown("zoom", "gap") + now.shown("back", "fast"))):
        times = np.exp(heights).tolist()
        chart = frame.chart((left, right), times, names=names, log="y", percent="x")
    chart.stretch(m, "fast", color="ink", dash=False, drawn=now.progress("fast", 0.3))
    chart.stretch(m, size=1.3, drawn=now.progress("erlang", 0.3))
    chart.stretch(m, "morphing", size=1.3)
    points = frame.once(on, "morphing", tuple(rest.rho for rest in rests))
    chart.dots(points, color="morphing", name="rests")
    with frame.faded(now.shown(until="erlang") + now.shown("fast")):
        chart.dots(rho, 1 / (1 - rho**m), name="now", size=1.4)
    with frame.faded(now.shown("gap", until="back")):
        chart.curve(gap, name="gap")
        chart.dots(gap, size=0.7)
        error = percent(1 - gap[1].imag / gap[0].imag, 1)
        verdict = say("{error} too low", error=error) if m > 2 else say("No gap")
        chart.label(gap[1], verdict, toward=1 - 1j, size=1.3)
    if named := now.shown("erlang", "zoom") + now.shown("gap", "back") + now.shown("fast"):
        with frame.faded(named):
            for model, along, side in (("erlang", 0.7, -1 + 1j), ("morphing", 0.17, -1j)):
                at = frame.once(on, model, between(left, right, along))
                chart.label(at, curves.model_name(model), color=model, toward=side)
    with frame.faded(now.shown("again")):
        chart.label(frame.once(on, "fast", 0.6), curves.model_name("fast"), toward=1 - 1j)
