"""Direct labels, each put in the clearest spot beside its curve."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Annotation
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from .._common.types import Floats
from .page import Page

_SIDES = np.array([(-1, 1), (1, -1), (0, 1), (0, -1), (-1, 0), (1, 0), (1, 1), (-1, -1)])
# In ems: from a curve to its label, and what a label would like between itself and other things.
_GAP, _ELBOW_ROOM = 0.3, 0.9
# Steps further out, for a long label on a sloping curve.
_FURTHER = np.array([0, 0.3, 0.7])
_PLACES = 40


def _half_size(box: Bbox) -> Floats:
    return np.array(box.size) / 2


def _visible_points(line: Line2D, view: Bbox, step: float) -> Floats:
    """Points of the line inside the view, in pixels, about ``step`` apart."""
    points = line.get_transform().transform(line.get_xydata())
    low, high = view.get_points()
    points = np.clip(points[np.isfinite(points).all(axis=1)], 2 * low - high, 2 * high - low)
    if line.get_linestyle() != "None" and len(points) > 1:
        along = np.concatenate([[0], np.cumsum(np.hypot(*np.diff(points, axis=0).T))])
        even = np.arange(0, along[-1] + step, step)
        points = np.column_stack([np.interp(even, along, column) for column in points.T])
    return points[((points >= low - 1) & (points <= high + 1)).all(axis=1)]


def _clearance(centres: Floats, half: Floats, points: Floats) -> Floats:
    """The distance from each box to the nearest point."""
    dx, dy = (np.maximum(abs(centres[:, [i]] - points[:, i]) - half[i], 0) for i in (0, 1))
    return np.sqrt((dx**2 + dy**2).min(axis=1, initial=np.inf))


def _apart(centres: Floats, half: Floats, other: Bbox) -> Floats:
    """The gap between each box and another. It is negative where they overlap."""
    return (abs(centres - other.get_points().mean(axis=0)) - half - _half_size(other)).max(axis=1)


def _place(
    page: Page,
    ax: Axes,
    words: str,
    anchors: Floats,
    cost: Floats,
    own: Line2D | None,
    **style: Any,
) -> Annotation:
    """Try each side of each anchor, and keep the spot with the least cost and crowding."""
    em, to_data = page.pixels_per_em, ax.transData.inverted().transform
    taken = [artist.get_window_extent() for artist in (*ax.texts, ax.get_legend()) if artist]
    taken += [box for inset in ax.child_axes if (box := inset.get_tightbbox())]
    gaps = np.repeat(style.pop("gap", _GAP) + _FURTHER, len(_SIDES))
    sides = np.tile(_SIDES, (len(_FURTHER), 1))
    label = ax.annotate(
        words, tuple(to_data(anchors[0])), (0, 0), textcoords="offset points", **style
    )
    label.set(ha="center", va="center", annotation_clip=False)
    half = _half_size(label.get_window_extent())
    offsets = sides * half + em * sides * (gaps / np.hypot(*sides.T))[:, None]
    centres = (anchors[:, None] + offsets).reshape(-1, 2)
    score = (cost[:, None] + 2 * gaps + 0.001 * np.arange(len(sides))).ravel()
    outside = np.maximum(ax.bbox.min - (centres - half) + 0.15 * em, centres + half - ax.bbox.max)
    score += 1000 * np.maximum(outside, 0).sum(axis=1) / em
    for line in ax.lines:
        radius = 0 if line.get_marker() == "None" else line.get_markersize() / 2 / page.em
        room = _clearance(centres, half, _visible_points(line, ax.bbox, 0.25 * em)) / em - radius
        score += 8 * (room < 0.7 * _GAP)
        if line is not own:
            # A label nearer to another line than to its own would seem to name that one.
            score += 4 * (room < np.tile(gaps, len(anchors)))
            score += np.clip(1 - room / _ELBOW_ROOM, 0, 1)
    for box in taken:
        apart = _apart(centres, half, box)
        score += 200 * (apart < 0.15 * em) + 0.5 * (apart < _ELBOW_ROOM * em)
    anchor, side = divmod(int(score.argmin()), len(sides))
    label.xy = tuple(to_data(anchors[anchor]))
    label.set_position(tuple(offsets[side] * 72 / ax.figure.dpi))
    return label


def label_line(page: Page, line: Line2D, words: str, near: float = 0.5, **style: Any) -> None:
    """Name a line in its own colour, if possible ``near`` that share of its visible length.

    Call it last: a label avoids only what is already drawn, within the limits already set.
    """
    ax = line.axes
    assert isinstance(ax, Axes)
    ax.apply_aspect()
    points = _visible_points(line, ax.bbox, 0.25 * page.pixels_per_em)
    if not len(points):
        return
    shares = np.linspace(0, 1, _PLACES)
    anchors = points[np.round(shares * (len(points) - 1)).astype(int)]
    style = {"color": line.get_color(), **style}
    _place(page, ax, words, anchors, 3 * abs(shares - near), line, **style)


def label_point(page: Page, ax: Axes, point: ArrayLike, words: str, **style: Any) -> None:
    """Name the point (x, y), on its clearest side."""
    ax.apply_aspect()
    anchor = ax.transData.transform(np.atleast_2d(point))
    _place(page, ax, words, anchor, np.zeros(1), None, **{"gap": 0.6, **style})


def label_on_line(page: Page, line: Line2D, words: str, nearest: tuple[float, float]) -> None:
    """Set a short label on the line itself, as on a contour map, where lines run too close for
    labels beside them. It goes as near to the point ``nearest`` as earlier labels allow."""
    ax = line.axes
    assert isinstance(ax, Axes)
    points = _visible_points(line, ax.bbox, 0.1 * page.pixels_per_em)
    if not len(points):
        return
    taken = [text.get_window_extent() for text in ax.texts]
    pill = {"boxstyle": "round,pad=0.12,rounding_size=0.4", "linewidth": 0}
    pill["facecolor"] = page.colors.background
    style = {"ha": "center", "va": "center", "color": page.colors.ink, "zorder": 6}
    label = ax.text(0, 0, words, fontsize=page.small, bbox=pill, **style)
    half = _half_size(label.get_window_extent())
    low, high = ax.bbox.min + half, (ax.bbox.xmax + page.pixels_per_em, ax.bbox.ymax) - half
    points = np.clip(points, low, high)
    cost = np.hypot(*(points - ax.transData.transform(nearest)).T)
    for box in taken:
        cost += 1e6 * (_apart(points, half, box) < 0.35 * page.pixels_per_em)
    label.set_position(tuple(ax.transData.inverted().transform(points[cost.argmin()])))
