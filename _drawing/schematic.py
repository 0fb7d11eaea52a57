"""The shapes of a queueing diagram, as vertices. The figure and the films share them."""

import numpy as np

from .._common.types import Complexes
from .box import Box

_ALONG = np.linspace(0, 1, 17)


def link(start: complex, end: complex) -> Complexes:
    """A smooth S from one point to another, level at both ends."""
    rise = _ALONG**2 * (3 - 2 * _ALONG)
    return start + (end - start).real * _ALONG + 1j * (end - start).imag * rise


def waiting_room(head: complex, length: float, height: float) -> Complexes:
    """Three walls, open to the left. ``head`` is the middle of the closed end."""
    return head + np.array([-length, 0, 0, -length]) + 0.5j * height * np.array([1, 1, -1, -1])


def rectangle(box: Box) -> Complexes:
    corners = np.array([box.left, box.right, box.right, box.left, box.left])
    return corners + 1j * np.array([box.bottom, box.bottom, box.top, box.top, box.bottom])


def arrow_head(tip: complex, size: float) -> Complexes:
    """A triangle that points to the right."""
    return tip + size * np.array([0, -1 + 0.42j, -1 - 0.42j, 0])
