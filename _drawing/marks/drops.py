"""Two round drops that fuse into one, and keep their area."""

import numpy as np

from ..._common.types import Complexes

_ROUND = np.exp(2j * np.pi * np.arange(96) / 96)
# The radius of the neck's two arcs, in the drops' own, by the time that their centres meet.
_NECK = 1.6


def area_of(outline: Complexes) -> float:
    return abs(float(np.vdot(outline, np.roll(outline, 1)).imag)) / 2


def _joined(offset: float) -> Complexes:
    """Circles of radius 1 about ±i·offset, with a neck of two arcs that touch both."""
    neck = _NECK * (1 - offset)
    slant = np.arcsin(offset / (1 + neck))
    lobe = 1j * offset + np.exp(1j * np.linspace(np.pi / 2, -slant, 32, endpoint=False))
    waist = (1 + neck) * np.cos(slant) - neck * np.exp(1j * np.linspace(-slant, 0, 8))
    quarter = np.append(lobe, waist)
    half = np.append(quarter, quarter[-2:0:-1].conj())
    return np.append(half, -half)


_OFFSETS = np.linspace(0, 1, 129)
# The same in units of the root of the area, from one round drop to two that just touch.
_APART = _OFFSETS / np.sqrt([area_of(_joined(offset)) for offset in _OFFSETS])


def drop(centre: complex, area: float) -> Complexes:
    return centre + _ROUND * np.sqrt(area / area_of(_ROUND))


def fusing(middle: complex, offset: float, area: float) -> tuple[list[Complexes], float]:
    """The outlines of two drops ``offset`` above and below a point, and the radius of each."""
    if offset >= _APART[-1] * np.sqrt(area):
        apart = [drop(middle + side * offset, area / 2) for side in (1j, -1j)]
        return apart, float(np.sqrt(area / 2 / np.pi))
    outline = _joined(float(np.interp(offset / np.sqrt(area), _APART, _OFFSETS)))
    radius = float(np.sqrt(area / area_of(outline)))
    return [middle + radius * outline], radius


def stages(count: int) -> list[tuple[float, Complexes]]:
    """From one round drop of area 1 to two that just touch: their offset, and their outline."""
    outlines = [_joined(offset) for offset in np.linspace(0, 1, count)]
    sizes = np.sqrt([area_of(outline) for outline in outlines])
    offsets = np.linspace(0, 1, count) / sizes
    return [
        (float(d), outline / size)
        for d, outline, size in zip(offsets, outlines, sizes, strict=True)
    ]
