"""Many zeros from few solutions: a zero is a smooth function of its number k.

That function's nearest singularities are at k ≈ 0 and k ≈ m. So the first zeros are solved
directly, and the rest are interpolated on panels that widen as they leave the corner.
"""

import math
from collections.abc import Iterator

import numpy as np
from numpy.polynomial.chebyshev import chebpts1, chebvander

from .._common.types import Complexes
from ._equation import Equation

# Up to this many zeros, solving each is the faster way.
_FEW = 1024
_FIRST_PANEL = 64
# On a panel from k to 1.5k the error falls tenfold a node; 15 reach rounding error.
_NODES = chebpts1(15)
_TO_COEFFICIENTS = np.linalg.inv(chebvander(_NODES, len(_NODES) - 1)).T
# Half the accuracy that the zeros promise.
_TOLERANCE = 5e-15


def _runs(count: int) -> Iterator[tuple[int, int, int]]:
    """Cover the zeros up to ``count`` with runs of equal panels: (first k, width, panels)."""
    # A run shares one table of Chebyshev values. This width balances its cost against the nodes'.
    widest = 8 * math.isqrt(count)
    first = _FIRST_PANEL
    while first <= count:
        left = count + 1 - first
        width = min(first // 2, widest, left)
        panels = left // width if width == widest else 1
        yield first, width, panels
        first += width * panels


def solve_into(zeros: Complexes, equation: Equation) -> None:
    """Fill the array with zeros number 1, 2, …, or raise ArithmeticError."""
    count = len(zeros)
    if count <= _FEW:
        zeros[:] = equation.solve(np.arange(1.0, count + 1))
        return

    runs = list(_runs(count))
    starts = np.concatenate([first + width * np.arange(n) for first, width, n in runs])
    widths = np.concatenate([np.full(n, width) for _, width, n in runs])
    nodes = starts[:, None] + widths[:, None] * (_NODES + 1) / 2
    # Each panel's first zero is solved too, as a check: interpolation is at its worst there.
    direct = np.concatenate([np.arange(1, _FIRST_PANEL), starts])
    solved = equation.solve(np.concatenate([direct, nodes.ravel()], dtype=np.float64))
    at_nodes = solved[len(direct) :].reshape(nodes.shape)
    # Rounding in the transform then scales with a panel's small extent, not with |z|.
    centres = at_nodes[:, len(_NODES) // 2]
    coefficients = (at_nodes - centres[:, None]) @ _TO_COEFFICIENTS
    coefficients[:, 0] += centres

    zeros[: _FIRST_PANEL - 1] = solved[: _FIRST_PANEL - 1]
    for first, width, panels in runs:
        table = chebvander(np.arange(width) * (2 / width) - 1, len(_NODES) - 1).T
        rows = zeros[first - 1 : first - 1 + width * panels].reshape(panels, width)
        np.matmul(coefficients[:panels], table.astype(np.complex128), out=rows)
        coefficients = coefficients[panels:]
    if not (abs(zeros[direct - 1] - solved[: len(direct)]) <= _TOLERANCE).all():
        raise ArithmeticError(f"the interpolated zeros failed their check for m = {equation.m!r}")
