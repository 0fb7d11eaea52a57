"""A polar grid on the unit disc, and its images under Lambert W. The figure and film share it."""

import math
from typing import NamedTuple

import numpy as np

from ... import roots
from ..._common.types import Complexes
from ..theme.palette import Palette
from .shapes import gapped

# Shares of a cell's side. They crowd at its ends, since the map takes a square root at w = 1.
_ALONG = np.sin(np.linspace(0, np.pi / 2, 9)) ** 2
_INNERMOST = 0.07


def sectors_for(m: int) -> int:
    """Where the roots of unity are few, each is on a ray."""
    rays = math.lcm(m, 2)
    return 32 if rays > 64 else rays * math.ceil(24 / rays)


class Grid(NamedTuple):
    """The sides of the cells, by ring (from the rim inward), by ray, and along the side."""

    arcs: Complexes
    spokes: Complexes

    @classmethod
    def for_servers(cls, m: int) -> "Grid":
        return cls.of(sectors_for(m))

    @classmethod
    def of(cls, rays: int) -> "Grid":
        """Its cells are small squares."""
        side = 2 * np.pi / rays
        ring, ray = np.ogrid[: round(-math.log(_INNERMOST) / side) + 1, :rays]
        corners = (-ring + 1j * ray)[..., None]
        return cls(np.exp(side * (corners + 1j * _ALONG)), np.exp(side * (corners[:-1] - _ALONG)))

    def bent(self, bend: float) -> "Grid":
        return Grid(*(roots.szego_map_inverse(sides, bend) for sides in self))

    @property
    def rim(self) -> Complexes:
        return self.arcs[0].ravel()

    @property
    def lines(self) -> Complexes:
        rings, rays = self.arcs[1:], self.spokes.transpose(1, 0, 2)
        return np.concatenate([gapped(part.reshape(len(part), -1)) for part in (rings, rays)])

    @property
    def cells(self) -> Complexes:
        """The outline of each, by ring and by ray."""
        following = np.roll(self.spokes, -1, axis=1)
        sides = self.arcs[:-1], following, self.arcs[1:, :, ::-1], self.spokes[..., ::-1]
        return np.concatenate(sides, axis=2)

    def tiles(self, colors: Palette, color: str = "") -> list[tuple[Complexes, str]]:
        """Every other cell of each ring, with its colour. They pale towards the middle."""
        cells = self.cells
        strengths = np.linspace(0.27, 0.1, len(cells)).tolist()
        return [
            (ring[number % 2 :: 2], colors.tint(color or colors.szego, strength))
            for number, (ring, strength) in enumerate(zip(cells, strengths, strict=True))
        ]


def ground(colors: Palette, color: str = "") -> str:
    """The colour of the cells between the tiles."""
    return colors.tint(color or colors.szego, 0.06)


def line_color(colors: Palette, color: str = "") -> str:
    return colors.tint(color or colors.szego, 0.42)


def stalks(m: float) -> Complexes:
    """In the plane of w: a straight row of points from each root of unity to its Erlang partner."""
    start, end = roots.morphing_zeros(m), roots.szego_map(roots.erlang_zeros(m))
    return start[:, None] + (end - start)[:, None] * np.linspace(0, 1, 7)
