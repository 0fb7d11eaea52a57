"""Finding the clearest spot for a label, beside what it names. All places here are in pixels."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from matplotlib.artist import Artist
from matplotlib.lines import Line2D
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox

from ..._common.types import Floats

_SIDES = np.array([(-1, 1), (1, -1), (0, 1), (0, -1), (-1, 0), (1, 0), (1, 1), (-1, -1)])
# In ems: from a curve to its label, and what a label would like between itself and other things.
_GAP, _ELBOW_ROOM = 0.3, 0.9
# The gaps to try: for a label, which may be long and on a sloping curve; and for a leader.
BESIDE = _GAP + np.array([0, 0.3, 0.7])
LEADERS = np.array([1.5, 2.2, 3, 4, 5.5, 7.5, 10, 13, 16])
# A spot that costs more than this touches something.
CLASH = 7
# Beyond this many ems nothing crowds a label; and how many spots have their leaders checked.
_FAR, _LIKELY = 2.5, 40


class Obstacle(NamedTuple):
    """Points to keep clear of by ``radius`` ems. One of less ``weight`` may be crossed."""

    points: Floats
    radius: float = 0
    weight: float = 1
    # Whether it is what the label names, which it is meant to be near.
    named: bool = False


class Surroundings(NamedTuple):
    bounds: Bbox
    em: float
    obstacles: Sequence[Obstacle]
    # The words that are there already, and points along their leaders.
    taken: Sequence[Bbox]
    leaders: Floats

    @classmethod
    def of(
        cls, bounds: Bbox, em: float, obstacles: Sequence[Obstacle], texts: Sequence[Artist]
    ) -> "Surroundings":
        taken = [extent(text) for text in texts]
        leaders = [
            np.linspace(text.axes.transData.transform(text.xy), box.get_points().mean(axis=0), 24)
            for text, box in zip(texts, taken, strict=True)
            if isinstance(text, Annotation) and text.arrow_patch and text.axes
        ]
        return cls(bounds, em, obstacles, taken, np.concatenate([np.empty((0, 2)), *leaders]))


class Spot(NamedTuple):
    cost: float
    anchor: Floats
    # From there to the label's centre.
    offset: Floats


def extent(text: Artist) -> Bbox:
    """Of the words alone. An annotation's own extent takes in its leader."""
    whole = text.get_window_extent()
    return Text.get_window_extent(text) if isinstance(text, Text) else whole


def half_size(box: Bbox) -> Floats:
    return np.array(box.size) / 2


def visible_points(line: Line2D, view: Bbox, step: float) -> Floats:
    """Points of the line inside the view, about ``step`` apart."""
    points = line.get_transform().transform(line.get_xydata())
    low, high = view.get_points()
    points = np.clip(points, 2 * low - high, 2 * high - low)
    if line.get_linestyle() != "None" and len(points) > 1:
        lengths = np.nan_to_num(np.hypot(*np.diff(points, axis=0).T))
        along = np.concatenate([[0], np.cumsum(lengths)])
        even = np.arange(0, along[-1] + step, max(step, along[-1] / 2000))
        points = np.column_stack([np.interp(even, along, column) for column in points.T])
    elif isinstance(shown := line.get_markevery(), np.ndarray | slice):
        points = points[shown]
    return points[((points >= low - 1) & (points <= high + 1)).all(axis=1)]


def _clearance(centres: Floats, half: Floats, points: Floats, far: float) -> Floats:
    """The distance from each box to the nearest point, if that is less than ``far``."""
    low, high = centres.min(axis=0) - half - far, centres.max(axis=0) + half + far
    near = points[((low < points) & (points < high)).all(axis=1)].astype(np.float32)
    centres, half = centres.astype(np.float32), half.astype(np.float32)
    dx, dy = (np.maximum(abs(centres[:, [i]] - near[:, i]) - half[i], 0) for i in (0, 1))
    return np.sqrt((dx * dx + dy * dy).min(axis=1, initial=np.inf))


def apart(centres: Floats, half: Floats, other: Bbox) -> Floats:
    """The gap between each box and another. It is negative where they overlap."""
    return (abs(centres - other.get_points().mean(axis=0)) - half - half_size(other)).max(axis=-1)


def _crossing(starts: Floats, ends: Floats, points: Floats, reach: float, free: float) -> Any:
    """Whether each segment comes within ``reach`` of a point, once it has gone ``free`` pixels."""
    ways = (ends - starts) @ (1, 1j)
    seen = (points @ (1, 1j) - (starts @ (1, 1j))[:, None]) * np.exp(-1j * np.angle(ways))[:, None]
    return ((seen.real > free) & (seen.real < abs(ways)[:, None]) & (abs(seen.imag) < reach)).any(1)


def clearest(
    half: Floats, anchors: Floats, cost: Floats, gaps: Floats, toward: complex, around: Surroundings
) -> Spot:
    """Try each side of each anchor for a label of that half size, if possible ``toward`` a
    direction such as 1 + 1j."""
    (bounds, em, obstacles, taken, leaders), has_leader = around, gaps[0] >= LEADERS[0]
    sides, gaps = np.tile(_SIDES, (len(gaps), 1)), np.repeat(gaps, len(_SIDES))
    length = np.hypot(*sides.T)
    # A leader meets its words nearer the middle than a label's corner meets its curve.
    reach = np.where(has_leader & (length[:, None] > 1), (0.6, 1), 1) * half
    offsets = sides * reach + em * sides * (gaps / length)[:, None]
    centres = (anchors[:, None] + offsets).reshape(-1, 2)
    astray = abs(toward) - sides @ (toward.real, toward.imag) / length
    distance = (0.25 if has_leader else 2) * gaps + 0.001 * np.arange(len(sides))
    score = (cost[:, None] + distance + astray).ravel()
    outside = np.maximum(bounds.min - (centres - half) + 0.25 * em, centres + half - bounds.max)
    score += 1000 * np.maximum(outside, 0).sum(axis=1) / em
    crowding = np.zeros(len(centres))
    for points, radius, weight, named in obstacles:
        room = _clearance(centres, half, points, _FAR * em) / em - radius
        score += 30 * weight * (room < 0.6 * _GAP)
        if not named:
            # A label nearer to another line than to its own would seem to name that one.
            misleading = (room < 0.75 * np.tile(gaps, len(anchors))) & (not has_leader)
            close = np.clip(1 - room / _ELBOW_ROOM, 0, 1)
            crowding = np.maximum(crowding, weight * (4 * misleading + close))
    score += crowding + 30 * (_clearance(centres, half, leaders, em) < 0.2 * em)
    on_leader = (
        np.linspace(np.repeat(anchors, len(sides), axis=0), centres, 24)
        if has_leader
        else centres[None]
    )
    for box in taken:
        gap = apart(centres, half, box)
        score += 200 * (gap < 0.2 * em) + 0.5 * (gap < _ELBOW_ROOM * em)
        score += 30 * (apart(on_leader, np.zeros(2), box) < 0).any(axis=0)
    if has_leader:  # it should cross as little as it can, which only the likely spots are asked
        likely = np.argsort(score, kind="stable")[:_LIKELY]
        starts = anchors[likely // len(sides)]
        for points, radius, weight, _ in obstacles:
            crosses = _crossing(starts, centres[likely], points, (radius + 0.15) * em, 0.9 * em)
            score[likely] += 1.5 * weight * crosses
        score[np.setdiff1d(np.arange(len(score)), likely)] = np.inf
    anchor, side = divmod(int(score.argmin()), len(sides))
    return Spot(float(score.min()), anchors[anchor], offsets[side])
