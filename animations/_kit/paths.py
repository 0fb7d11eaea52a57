"""A mark's points: checking them, taking a share of their length, and choosing some for a label."""

import cmath
from typing import Any

import numpy as np

from ..._common import checks, limits
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from ..._drawing.marks.shapes import gapped

_GAP = complex(np.nan, np.nan)
_SHARES = np.linspace(0, 1, 35)[1:-1]
# Counted from both ends, since dots that are added to a set leave those as they were.
_COUNTS = np.array([1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 27, 36, 50, 70, 100, 150])
_AMONG = np.concatenate([_COUNTS[::-1], [0], -_COUNTS])


def as_points(name: str, points: Any, y: Any = None) -> Complexes:
    """Complex numbers, from those or from x and y. Whatever is not finite becomes a gap."""
    is_plain = y is None and type(points) is np.ndarray and points.dtype == np.complex128
    if is_plain and 0 < points.ndim < 3 and points.size <= limits.MARK_POINTS:
        return np.where(np.isfinite(points), points, _GAP)
    if y is None and isinstance(points, complex | float | int) and not isinstance(points, bool):
        return np.array(points if cmath.isfinite(points) else _GAP, dtype=np.complex128)
    try:
        parts = [np.asarray(part) for part in ((points,) if y is None else (points, y))]
    except ValueError:
        parts = [np.array(None)]
    if any(part.dtype.kind not in ("iufc" if y is None else "iuf") for part in parts):
        wanted = "complex numbers, or real x and y" if y is None else "real numbers"
        raise ValueError(
            f"{name} must be {wanted}; got {checks.show(points if y is None else (points, y))}"
        )
    try:
        parts = np.broadcast_arrays(*parts)
    except ValueError:
        raise ValueError(
            f"x and y must be of one length; got {parts[0].shape} and {parts[1].shape}"
        ) from None
    if parts[0].size > limits.MARK_POINTS or parts[0].ndim > 2:
        raise ValueError(
            f"{name} must be at most {limits.MARK_POINTS:,} points, in a row or in rows; "
            f"got the shape {parts[0].shape}"
        )
    result = parts[0].astype(np.complex128)
    if y is not None:
        result.imag = parts[1]
    result[~np.isfinite(result)] = _GAP
    return result


def one_path(points: Complexes) -> Complexes:
    return gapped(points)[:-1] if points.ndim == 2 else points.ravel()


def drawn_part(points: Complexes, placed: Complexes, view: Box, share: float) -> Complexes:
    """That share of the length of each row. What is out of sight takes no time to draw."""
    points, placed = np.atleast_2d(points, placed)
    if points.shape[1] < 2:
        return points.ravel()[:0]
    x, y = placed.real.clip(view.left, view.right), placed.imag.clip(view.bottom, view.top)
    steps = np.fmax(np.hypot(np.diff(x), np.diff(y)), 0)
    left = share * steps.sum(axis=1, keepdims=True) - np.cumsum(steps, axis=1)
    # The step in which each row ends. It may run far out of sight.
    rows, last = np.arange(len(points)), np.argmax(left <= 0, axis=1)
    with np.errstate(invalid="ignore", divide="ignore"):
        part = (left + steps)[rows, last] / abs(np.diff(placed))[rows, last]
    ends = points[rows, last] + part * np.diff(points)[rows, last]
    result = np.column_stack([points, np.full(len(points), _GAP)])
    result[rows, last + 1], result[rows, last + 2] = ends, _GAP
    return result[np.arange(result.shape[1]) <= last[:, None] + 2][:-1]


def anchors_along(points: Complexes) -> Complexes:
    """Evenly by their count, so that each keeps to its own part of a curve that changes shape."""
    return np.interp(_SHARES * (len(points) - 1), np.arange(len(points)), points)


def anchors_among(points: Complexes, most: float = np.inf) -> Complexes:
    """None is more than ``most`` from an end."""
    exists = abs(_AMONG) <= min(len(points) - 1, most)
    return np.where(exists, points[_AMONG * exists], _GAP)
