"""Zeros with a zoom. Run: morphq animate examples/zeros_zoom.py"""

from morphq.animations import chapter, film


@film(
    chapter("The shortcut’s zeros sit on the circle", rings=1.5),
    chapter("Erlang’s leave it as servers are added", grow=6),
    chapter("They reach the tip last", zoom=3),
    title="Where the zeros go",
)
def journey(frame, now):
    m = now.value(2, grow=256, log=True)
    plane = frame.plane(now.window(zoom=(0.6, 1.1, -0.25, 0.25)))
    plane.circle(drawn=now.progress("rings"))
    with frame.faded(now.shown("rings", until="zoom")):
        plane.zeros(8, "morphing")
    with frame.faded(now.shown("grow")):
        plane.label(plane.szego(), "Szegő curve")
        plane.zeros(m, name="exact")
        frame.readout("servers", round(m))
