"""A changing portrait of a function of one's own. Run: morphq animate examples/portrait.py"""

import numpy as np

from morphq import roots
from morphq.animations import chapter, film


@film(
    chapter("All the colours meet at a zero, and at a pole", stir=2),
    chapter("The pole goes round, and the colours follow", circle=5),
    chapter("On a zero, it cancels", land=3),
    title="A pole meets a zero",
)
def meeting(frame, now):
    pole = now.value(0, stir=0.5, land=1) * np.exp(2j * np.pi * now.progress("circle"))
    plane = frame.plane((-1.3, 1.3, -1.3, 1.3), ticks=())
    plane.paint(lambda z: (z**5 - 1) / (z - pole))
    plane.circle()
    plane.dots(roots.morphing_zeros(5), shape="ring")
    plane.label(plane.dots(pole, name="pole"), "the pole", toward=1j)
    frame.formula(r"\frac{z^5 - 1}{z - p}")
