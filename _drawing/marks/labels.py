"""Direct labels and remarks, each put in the clearest spot beside what it names.

Call these last: a label avoids only what is already drawn, within the limits already set.
"""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.text import Annotation, Text
from matplotlib.transforms import Bbox
from numpy.typing import ArrayLike

from ..._common.types import Floats
from ..layout.page import Page

_SIDES = np.array([(-1, 1), (1, -1), (0, 1), (0, -1), (-1, 0), (1, 0), (1, 1), (-1, -1)])
# In ems: from a curve to its label, and what a label would like between itself and other things.
_GAP, _ELBOW_ROOM = 0.3, 0.9
# Steps further out: for a long label on a sloping curve, and for a remark with a leader.
_FURTHER, _LEADERS = np.array([0, 0.3, 0.7]), np.array([1.5, 2.2, 3, 4, 5.5, 7.5, 10, 13, 16])
_PLACES = 40


def _half_size(box: Bbox) -> Floats:
    return np.array(box.size) / 2


def _extent(text: Text) -> Bbox:
    """Of the words alone. An annotation's own extent takes in its leader."""
    text.get_window_extent()
    return Text.get_window_extent(text)


def _visible_points(line: Line2D, view: Bbox, step: float) -> Floats:
    """Points of the line inside the view, in pixels, about ``step`` apart."""
    points = line.get_transform().transform(line.get_xydata())
    low, high = view.get_points()
    points = np.clip(points, 2 * low - high, 2 * high - low)
    if line.get_linestyle() != "None" and len(points) > 1:
        lengths = np.nan_to_num(np.hypot(*np.diff(points, axis=0).T))
        along = np.concatenate([[0], np.cumsum(lengths)])
        even = np.arange(0, along[-1] + step, max(step, along[-1] / 4000))
        points = np.column_stack([np.interp(even, along, column) for column in points.T])
    return points[((points >= low - 1) & (points <= high + 1)).all(axis=1)]


def _clearance(centres: Floats, half: Floats, points: Floats) -> Floats:
    """The distance from each box to the nearest point."""
    dx, dy = (np.maximum(abs(centres[:, [i]] - points[:, i]) - half[i], 0) for i in (0, 1))
    return np.sqrt((dx**2 + dy**2).min(axis=1, initial=np.inf))


def _apart(centres: Floats, half: Floats, other: Bbox) -> Floats:
    """The gap between each box and another. It is negative where they overlap."""
    return (abs(centres - other.get_points().mean(axis=0)) - half - _half_size(other)).max(axis=-1)


def _taken(ax: Axes) -> tuple[list[Bbox], Floats]:
    """The boxes of the words in the Axes, and points along their leaders."""
    boxes = [_extent(text) for text in ax.texts if text.get_text()]
    boxes += [legend.get_window_extent() for legend in [ax.get_legend()] if legend]
    boxes += [box for inset in ax.child_axes if (box := inset.get_tightbbox())]
    leaders = [
        np.linspace(ax.transData.transform(text.xy), _extent(text).get_points().mean(axis=0), 24)
        for text in ax.texts
        if isinstance(text, Annotation) and text.arrow_patch
    ]
    return boxes, np.concatenate([np.empty((0, 2)), *leaders])


def _annotation(
    page: Page, ax: Axes, xy: Any, words: str, width: float, leader: bool, **style: Any
) -> Annotation:
    color, lines = style.pop("color", page.colors.ink), style.pop("lines", 3)
    clear = style.pop("clear", 0.45)
    if leader:
        look = {"color": page.ink_for(color), "linewidth": 0.07 * page.em, "arrowstyle": "-"}
        ends = {"shrinkA": 0.15 * page.em, "shrinkB": clear * page.em}
        start = {"left": (0, 0.5), "right": (1, 0.5)}.get(style.get("ha", ""), (0.5, 0.5))
        style["arrowprops"] = look | ends | {"relpos": start}
    size = page.small if page.lent or not page.wide else page.font_size
    style = {"ha": "center", "va": "center", "fontsize": size, "zorder": 7, **style}
    label = ax.annotate(words, tuple(xy), (0, 0), textcoords="offset points", **style)
    label.set(color=page.ink_for(color), annotation_clip=False)
    page.fit(label, width, lines)
    return label


def _place(
    page: Page,
    ax: Axes,
    words: str,
    anchors: Floats,
    cost: Floats,
    gaps: Floats,
    own: Line2D | None = None,
    toward: complex = 0,
    width: float = 16,
    covers: bool = False,
    **style: Any,
) -> Annotation:
    """Try each side of each anchor, and keep the spot with the least cost and crowding.

    A label that ``covers`` has a patch of its own, and may lie on the finest lines.
    """
    em, to_data, leader = page.pixels_per_em, ax.transData.inverted().transform, gaps[0] > 1
    taken, leaders = _taken(ax)
    sides, gaps = np.tile(_SIDES, (len(gaps), 1)), np.repeat(gaps, len(_SIDES))
    width = min(width, 0.8 * page.size_of(ax)[0])
    label = _annotation(page, ax, to_data(anchors[0]), words, width, bool(leader), **style)
    half, length = _half_size(_extent(label)), np.hypot(*sides.T)
    # A remark's leader meets it nearer the middle than a label's corner meets its curve.
    reach = np.where(leader & (length[:, None] > 1), (0.6, 1), 1) * half
    offsets = sides * reach + em * sides * (gaps / length)[:, None]
    centres = (anchors[:, None] + offsets).reshape(-1, 2)
    astray = abs(toward) - sides @ (toward.real, toward.imag) / length
    distance = (0.25 if leader else 2) * gaps + 0.001 * np.arange(len(sides))
    score = (cost[:, None] + distance + astray).ravel()
    outside = np.maximum(ax.bbox.min - (centres - half) + 0.25 * em, centres + half - ax.bbox.max)
    score += 1000 * np.maximum(outside, 0).sum(axis=1) / em
    crowding = np.zeros(len(centres))
    for line in (line for line in ax.lines if line.get_gid() != "guide-axis"):
        radius = 0 if line.get_marker() == "None" else line.get_markersize() / 2 / page.em
        room = _clearance(centres, half, _visible_points(line, ax.bbox, 0.25 * em)) / em - radius
        weight = 0.3 if (line.get_gid() or "").startswith("guide-") else 1
        if covers and line.get_linewidth() < 0.05 * page.em:
            continue
        score += 25 * weight * (room < 0.6 * _GAP)
        if line is not own:
            # A label nearer to another line than to its own would seem to name that one.
            misleading = (not leader) * (room < 0.75 * np.tile(gaps, len(anchors)))
            close = np.clip(1 - room / _ELBOW_ROOM, 0, 1)
            crowding = np.maximum(crowding, weight * (4 * misleading + close))
    score += crowding
    score += 30 * (_clearance(centres, half, leaders) < 0.2 * em)
    on_leader = np.linspace(anchors[0], centres, 12) if leader else centres[None]
    for box in taken:
        apart = _apart(centres, half, box)
        score += 200 * (apart < 0.2 * em) + 0.5 * (apart < _ELBOW_ROOM * em)
        score += 30 * (_apart(on_leader, np.zeros(2), box) < 0).any(axis=0)
    anchor, side = divmod(int(score.argmin()), len(sides))
    label.xy = tuple(to_data(anchors[anchor]))
    label.set_position(tuple(offsets[side] * 72 / ax.figure.dpi))
    return label


def label_line(page: Page, line: Line2D, words: str, near: float = 0.5, **style: Any) -> None:
    """Name a line in its own colour, if possible ``near`` that share of its visible length."""
    ax = line.axes
    assert isinstance(ax, Axes)
    ax.apply_aspect()
    points = _visible_points(line, ax.bbox, 0.25 * page.pixels_per_em)
    if len(points) and words:
        shares = np.linspace(0, 1, _PLACES)
        anchors = points[np.round(shares * (len(points) - 1)).astype(int)]
        look = {"color": line.get_color(), **style}
        label = _place(
            page, ax, words, anchors, 3 * abs(shares - near), _GAP + _FURTHER, line, **look
        )
        page.tie(line, label, same_color="color" not in style)


def label_point(page: Page, ax: Axes, point: ArrayLike, words: str, **style: Any) -> None:
    """Name the point (x, y), on its clearest side."""
    ax.apply_aspect()
    anchor = ax.transData.transform(np.atleast_2d(point))
    _place(page, ax, words, anchor, np.zeros(1), 0.6 + _FURTHER, **style)


def point_out(page: Page, ax: Axes, point: ArrayLike, words: str, **style: Any) -> None:
    """Join a bold remark to the point (x, y), if possible ``toward`` a direction such as 1 + 1j."""
    ax.apply_aspect()
    if words:
        anchor = ax.transData.transform(np.atleast_2d(point))
        _place(page, ax, words, anchor, np.zeros(1), _LEADERS, **{"fontweight": "bold", **style})


def remark(
    page: Page, ax: Axes, point: Any, words: str, shift: complex, width: float, **style: Any
) -> Annotation:
    """As `point_out`, but at a known spot: ``shift`` ems from the point, perhaps off the Axes."""
    label = _annotation(
        page, ax, point, words, width, bool(words), **{"fontweight": "bold", **style}
    )
    label.set_position((shift.real * page.em, shift.imag * page.em))
    return label


def pill(page: Page, color: str | None = None) -> dict[str, Any]:
    """A patch of background for words that stand on a line or a picture."""
    shape = "round,pad=0.14,rounding_size=0.4"
    return {"boxstyle": shape, "linewidth": 0, "facecolor": color or page.colors.background}


def label_on_line(page: Page, line: Line2D, words: str, nearest: tuple[float, float]) -> None:
    """Set a short label on the line itself, as on a contour map. It goes as near to the point
    ``nearest`` as earlier labels allow."""
    ax = line.axes
    assert isinstance(ax, Axes)
    points = _visible_points(line, ax.bbox, 0.1 * page.pixels_per_em)
    if not len(points):
        return
    taken, _ = _taken(ax)
    style: dict[str, Any] = {"ha": "center", "va": "center", "color": page.colors.ink, "zorder": 6}
    label = ax.text(0, 0, words, fontsize=page.small, bbox=pill(page), **style)
    half = _half_size(label.get_window_extent())
    points = np.clip(points, ax.bbox.min + half, ax.bbox.max - half)
    cost = np.hypot(*(points - ax.transData.transform(nearest)).T)
    for box in taken:
        cost += 1e6 * (_apart(points, half, box) < 0.35 * page.pixels_per_em)
    label.set_position(tuple(ax.transData.inverted().transform(points[cost.argmin()])))
    page.tie(line, label, same_color=False)
