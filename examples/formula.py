"""A formula beside a picture. Run: morphq animate examples/formula.py"""

import numpy as np

from morphq import roots
from morphq.animations import chapter, film

SHORTCUT = r"\frac{W}{S} = \frac{\rho^6}{\textcolor{morphing}{1 - \rho^6}}"
PRODUCT = r"\frac{W}{S} = \frac{\rho^6}{\textcolor{morphing}{\prod_k |\rho - \omega_k|}}"
EXACT = r"\frac{W}{S} = \frac{\rho^6}{\textcolor{erlang}{\prod_k |\rho - z_k|}}"


@film(
    chapter("The shortcut’s wait has six poles", circle=1.5),
    chapter("Its denominator is the product of their distances", product=2),
    chapter("Move the poles, and the same product is exact", move=3),
    title="The zeros alone fix the wait",
)
def distances(frame, now):
    left, right = frame.split(1, 1)
    if now.share("move"):
        left.formula(PRODUCT, to=EXACT, by=now.share("move"))
    else:
        left.formula(SHORTCUT, to=PRODUCT, by=now.share("product"))

    plane, rho = right.plane(ticks=[1]), 0.6
    plane.circle(drawn=now.progress("circle"))
    plane.zeros(6, "morphing")
    poles = now.value(roots.morphing_zeros(6), move=roots.erlang_zeros(6))
    lines = np.column_stack([np.full(6, rho), poles])
    plane.curve(lines, color="morphing", drawn=now.progress("product"))
    with frame.faded(now.progress("move")):
        plane.curve(lines, color="erlang", name="distances")
        plane.dots(poles, color="erlang")
    with frame.faded(now.shown("product")):
        plane.label(plane.dots(rho), "ρ")
