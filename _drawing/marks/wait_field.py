"""Erlang's wait on a grid of pixels, quickly.

With u = 1 − z and w = z·eᵘ, S/W = m·u²/(τwᵐ) + m·u·G(z). The first term holds all the stripes, and
the second is smooth. Neither needs working out at each pixel: ln w is interpolated from every few
pixels, and G from a grid that crowds towards z = 1.
"""

import math

import numpy as np
from numpy.typing import NDArray

from ..._common.numerics.power_series import power_series, rising_terms, term_numbers
from ..._common.types import Complexes, Floats, Indices

Singles = NDArray[np.float32]
# In pixels: the side of a tile, at whose corners ln w is found. And the step for G, in asinh(u√m).
STEP, _GRADED_STEP = 8, 0.17
# In units of 1/√m: how far outside the unit circle G's series still serves.
BEYOND = 0.8


def cubic_weights(places: Floats, count: int) -> Singles:
    """A row for each place, which interpolates between values at 0, 1, … by the nearest four."""
    first = np.clip(np.floor(places).astype(np.intp) - 1, 0, count - 4)
    t, weights = places - first, np.zeros((len(places), count), np.float32)
    for k, divisor in enumerate((-6, 2, -2, 6)):
        factors = [t - other for other in range(4) if other != k]
        weights[np.arange(len(places)), first + k] = np.prod(factors, axis=0) / divisor
    return weights


def with_margin(pixels: Floats, pixel: float) -> Floats:
    """The corners of the tiles that hold those evenly spaced places, with one more at each end."""
    return pixels[0] + pixel * STEP * np.arange(-1, (len(pixels) - 1) // STEP + 3)


def on_tiles(nodes: Singles, rows: Indices, columns: Indices) -> Singles:
    """From fields at the corners, each at the pixels of those tiles: a tile to a row."""
    width = nodes.shape[2]
    around = (width * np.arange(4)[:, None] + np.arange(4)).ravel()
    places = (width * rows + columns)[:, None] + around
    return nodes.reshape(len(nodes), -1).take(places, axis=1) @ _TILE_WEIGHTS


def all_round(nodes: NDArray[np.bool_]) -> NDArray[np.bool_]:
    """For each tile, whether that holds at all of its four corners."""
    inner = nodes[1:-1, 1:-1]
    return inner[:-1, :-1] & inner[1:, :-1] & inner[:-1, 1:] & inner[1:, 1:]


_WITHIN = cubic_weights(1 + np.arange(STEP) / STEP, 4)
_TILE_WEIGHTS = np.kron(_WITHIN, _WITHIN).T.copy()


class Smooth:
    """m·G(z) over a rectangle, to about one part in a thousand."""

    def __init__(self, m: float, x: Floats, y: Floats) -> None:
        self._root = math.sqrt(m)
        self._nodes = [self._graded_over(1 - x), self._graded_over(y)]
        u, up = (np.sinh(nodes) / self._root for nodes in self._nodes)
        z = (1 - u + 1j * up[:, None]).ravel()
        z /= np.maximum(abs(z) / (1 + BEYOND / self._root), 1)
        values = z * power_series(term_numbers(m) * rising_terms(m), z)
        self._values = values.reshape(len(up), len(u)).astype(np.complex64)

    def _graded_over(self, offsets: Floats) -> Floats:
        low, high = np.arcsinh(self._root * np.array([offsets.min(), offsets.max()]))
        return np.linspace(low, max(high, low + 1e-9), math.ceil((high - low) / _GRADED_STEP) + 4)

    def _weights(self, axis: int, offsets: Floats) -> Singles:
        nodes = self._nodes[axis]
        places = (np.arcsinh(self._root * offsets) - nodes[0]) / (nodes[1] - nodes[0])
        return cubic_weights(places, len(nodes))

    def on(self, x: Floats, y: Floats) -> NDArray[np.complex64]:
        """A row for each y."""
        across = np.ascontiguousarray(self._values @ self._weights(0, 1 - x).T)
        return (self._weights(1, y) @ across.view(np.float32)).view(np.complex64)


def log_of_stripes(m: float, bend: float, z: Complexes) -> Complexes:
    """ln w⁻ᵐ; or with a bend of 0, ln z⁻ᵐ. Just below the negative axis it goes on from above."""
    angle = np.angle(z) + 2 * np.pi * ((z.real < 0) & (z.imag < 0))
    return -m * (np.log(abs(z)) + 1j * angle + bend * (1 - z))
