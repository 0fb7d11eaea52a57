"""A chart as servers are added. Run: morphq animate examples/more_servers.py"""

from morphq.animations import chapter, film


@film(
    chapter("One server is slow long before it is full", draw=2),
    chapter("A larger pool stays quick until it is nearly full", add=5),
    chapter("Close up, the shortcut is too hopeful", zoom=3, guess=1.5),
    title="More servers push the knee to the right",
)
def knee(frame, now):
    m = now.value(1, add=16, log=True)
    window = now.window((0, 1, 0, 8), zoom=(0.7, 1, 0.8, 2.6))
    names = "Utilization", "Time in the system"
    chart = frame.chart(window[:2], window[2:], names=names, percent="x")
    with frame.faded(now.shown("add", until="zoom")):
        chart.label(chart.stretch(1, "parallel"), "One server")
    chart.label(chart.stretch(m, drawn=now.progress("draw"), size=1.4), "Erlang", toward=-1 + 1j)
    with frame.faded(now.shown("guess")):
        guess = chart.stretch(m, "morphing", drawn=now.progress("guess"), size=1.4)
        chart.label(guess, "Morphing", toward=1 - 1j)
    frame.readout("servers", round(m))
