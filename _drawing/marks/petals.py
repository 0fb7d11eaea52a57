"""The gap between Erlang's zeros and the Szegő curve, as a petal for each zero."""

import numpy as np

from ..._common.types import Complexes, Floats


def petals(zeros: Complexes, m: float, points: int = 9) -> Complexes:
    """An outline for each zero, which stands on its own mth of the curve and ends on it.

    They are shaped in w = z·exp(1 − z), where the curve is the unit circle, so that none enters
    it. ``points`` are those along each side. The zero at 1 is on the curve, and has no petal.
    """
    from scipy.special import lambertw  # slow to import

    zeros = zeros[abs(zeros - 1) > 1e-9, None]
    log_w, up = np.log(zeros) + 1 - zeros, np.linspace(0, 1, points)
    height: Floats = np.concatenate([up, up[-2::-1], np.zeros(2 * points)])
    side = 1 - up**1.5
    across = np.concatenate([side, -side[-2::-1], np.linspace(-1, 1, 2 * points)])
    w = np.exp(log_w.real * height + 1j * (log_w.imag + np.pi / m * across))
    return -lambertw(-w / np.e)
