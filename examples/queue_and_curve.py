"""A queue beside its curve, on one dial. Run: morphq animate examples/queue_and_curve.py"""

from morphq import queues
from morphq.animations import chapter, film


@film(
    chapter("At light traffic hardly anyone waits", light=4),
    chapter("Turn the traffic up, and a line forms", rise=8),
    chapter("Near saturation, waiting is most of the visit", stay=4),
    title="Four servers, one line",
)
def filling(frame, now):
    rho = now.value(0.35, rise=0.93)
    left, right = frame.split(3, 2)
    left.queue(4, rho)
    chart = right.chart((0, 1), (0, 6), names=("Utilization", "Time in the system"), percent="x")
    chart.stretch(4)
    time = queues.stretch(4, rho)
    chart.label(chart.dots(rho, time, color="simulation", name="now"), f"{time:.1f}×")
    frame.readout("utilization", f"{rho:.0%}")
