"""A film with arguments. Run: morphq animate examples/own_pool.py --load 40 --target 0.1"""

import numpy as np

from morphq import queues
from morphq.animations import chapter, film


def staffing(load=19.2, target=0.2):
    """How many servers keep the chance of waiting under a target.

    Parameters
    ----------
    load
        The offered load: arrivals in one service time.
    target
        The chance of waiting that is allowed.
    """
    servers = int(load) + np.arange(1, 13 + 2 * int(load**0.5))
    chances = queues.erlang_c(servers, load=load)
    good = chances <= target

    @film(
        chapter("Each further server cuts the chance of waiting", bars=2),
        chapter(f"Suppose that {target:.0%} may wait", line=1.5),
        chapter("The first bar under the line is enough", choose=1.5).only_if(good.any()),
        title=f"Staffing for a load of {load:g}",
    )
    def draw(frame, now):
        ends = servers[0] - 1, servers[-1] + 1
        chart = frame.chart(ends, (0, 1), names=("Servers", "Chance of waiting"), percent="y")
        pale = frame.colors.tint(frame.colors.erlang, 0.4)
        chart.bars(servers, now.progress("bars") * chances, color=pale, name="chances")
        with frame.faded(now.shown("choose")):
            chart.bars(servers, good * chances, color="erlang")
            first = good.argmax()
            chart.label(
                (servers[first], chances[first]), f"{servers[first]} servers", toward=1 + 1j
            )
        line = chart.curve(ends, target, dash=True, size=0.6, drawn=now.progress("line"))
        with frame.faded(now.shown("line")):
            chart.label(line, "target", toward=1 + 1j)

    return draw
