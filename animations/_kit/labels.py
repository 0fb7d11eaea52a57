"""Labels that find their own place, ride with what they name, and never jump.

A place is a point of the mark, a side of it, and a gap. The rehearsal draws thumbnails of the film,
and prices every place in each by the ink that the label would cover. The label then takes the
cheapest course through them, in which any move is dear and is made by small steps.
"""

import math
import warnings
from collections.abc import Callable, Hashable, Sequence
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._common.types import Complexes, Floats
from ..._drawing.layout.box import Box
from ..._drawing.marks.easing import between, ease, ramp
from .lettering import Setting
from .mistakes import Site, place_of
from .pen import Pen
from .strokes import path_through

# The cells of a thumbnail, to an em.
CELLS = 4
# What a cell costs: up to INK for a mark, by how much it stands out, and more for words.
INK, WORDS = 16, 64
_SIDES = 16
# In ems. From the third on, a leader joins the label to its mark.
_GAPS = np.array([0.45, 0.95, 2.0, 3.3, 4.8, 6.6])
_ELBOW_ROOM = 0.9
# The price of a step: while the mark moves, and while it stands still.
_MOVE_ALONG, _MOVE_ALONE = 6, 60
# How much a moment counts: at the end of a chapter, and in passing.
_AT_REST, _IN_PASSING = 4.0, 0.25
_OUT_OF_SIGHT, _DOUBT = 1000, 3
# In cells that are full of ink: from this many on the words are not clear.
_CLASH = 4.5
# On a cramped page their labels make do with a halo. A user could not act on a warning.
_OUR_FILMS = str(Path(__file__).parents[1] / "_films")


class Label(NamedTuple):
    """One label in one frame. Places are in ems on the page."""

    identity: Hashable
    site: Site
    text: Setting
    color: str
    mark_color: str
    alpha: float
    # Points of the mark that it may stand by, how thick the mark is, and whether it joins them.
    anchors: Complexes
    radius: float
    joined: bool
    toward: complex | None
    # Where the mark can be seen, and where the words may go.
    view: Box
    room: Box

    def spots(self, anchors: Any, side: Any, gap: Any) -> tuple[Any, Any]:
        """Where a leader would end, and the middle of the words."""
        way = np.exp(2j * np.pi * side / _SIDES)
        end = anchors + way * (gap + self.radius)
        across, up = (2 * ramp(part, -0.625, 0.625) - 1 for part in (way.real, way.imag))
        return end, end + (across * self.text.width + 1j * up * self.height) / 2

    @property
    def height(self) -> float:
        """Of the letters, without the space between lines."""
        return self.text.height - 0.25 * self.text.size


class Course(NamedTuple):
    """Where a label is through one of its lives: the number of its anchor, side and gap."""

    times: Floats
    places: Floats
    is_crossed: bool

    def at(self, seconds: float) -> list[float]:
        row = float(np.interp(seconds, self.times, np.arange(len(self.times))))
        return between(self.places[int(row)], self.places[math.ceil(row)], row % 1).tolist()

    def distance_from(self, seconds: float) -> float:
        return max(self.times[0] - seconds, seconds - self.times[-1])


class Sample(NamedTuple):
    """A moment of the rehearsal, with what each cell of the page costs, bottom row first."""

    seconds: float
    is_rest: bool
    labels: list[Label]
    ink: NDArray[np.uint8]
    # At a rest: for a colour, whether each cell has some other.
    differs_from: Callable[[str], Any] | None
    is_painted: bool


def _beyond(points: Any, box: Box, half: complex = 0) -> Any:
    """How far boxes about those points stick out. It is infinite for a gap."""
    across = abs(points.real - box.x) + half.real - box.width / 2
    up = abs(points.imag - box.y) + half.imag - box.height / 2
    return np.fmin(np.maximum(np.maximum(across, up), 0), np.inf)


def write(pen: Pen, label: Label, courses: Sequence[Course], seconds: float) -> complex:
    """Returns the middle of its words."""
    anchors, is_crossed = label.anchors, False
    number, side, gap = len(anchors) // 2, _SIDES * np.angle(label.toward or 1j) / 2 / np.pi, 0
    if courses:
        course = min(courses, key=lambda course: course.distance_from(seconds))
        number, side, gap = course.at(seconds)
        is_crossed = course.is_crossed
    anchor, gap = (
        between(row[int(at)].item(), row[math.ceil(at)].item(), at % 1)
        for row, at in ((anchors, number), (_GAPS, gap))
    )
    end, middle = (anchor, anchor) if label.toward == 0 else label.spots(anchor, side, gap)
    # It leaves the frame with its mark.
    half = complex(label.text.width, label.height) / 2
    alpha = ease(float(_beyond(anchor, label.view)), 1.0, 0.2)
    alpha *= ease(float(_beyond(middle, label.room, half)), 1.6, 0.6)
    with pen.faded(label.alpha * alpha):
        box = pen.write(label.text, middle, label.color) if alpha else None
        if box and is_crossed and label.text.words.strip():
            pen.halo()
        if box and (led := ease(float(gap), _GAPS[1], _GAPS[2])):
            step = (end - anchor) / abs(end - anchor)
            leader = path_through([anchor + step * (label.radius + 0.25), end - 0.25 * step])
            ink = pen.page.colors.text(label.color)
            pen.add(pen.words, "leader", leader, led, edge=ink, width=0.08)
    return middle


def take_up(ink: NDArray[np.uint8], box: Box) -> None:
    """Keep later labels off those words."""
    left, bottom, right, top = (max(round(CELLS * x), 0) for x in (*box[:2], box.right, box.top))
    ink[bottom:top, left:right] = WORDS


def courses_through(samples: Sequence[Sample]) -> dict[Hashable, list[Course]]:
    """For each label. One that goes and comes back has a new life, and may stand elsewhere."""
    lives: list[list[tuple[Sample, Label]]] = []
    living: dict[Hashable, list[tuple[Sample, Label]]] = {}
    for sample in samples:
        before, living = living, {}
        for label in sample.labels:
            if label.identity not in before:
                lives.append([])
            living[label.identity] = life = before.get(label.identity) or lives[-1]
            life.append((sample, label))
    courses: dict[Hashable, list[Course]] = {}
    # Those that have no choice come first.
    for life in sorted(lives, key=lambda life: life[0][1].toward != 0):
        courses.setdefault(life[0][1].identity, []).append(_course(life))
    return courses


def _sums(ink: NDArray[np.uint8]) -> NDArray[np.int32]:
    """The ink below and to the left of each cell's corner."""
    sums = np.zeros(np.add(ink.shape, 1), np.int32)
    np.cumsum(ink.cumsum(axis=0, dtype=np.int32), axis=1, out=sums[1:, 1:])
    return sums


def _covered(sums: NDArray[np.int32], middles: Any, half: complex) -> Any:
    """The ink under each box, in full cells."""
    x, y = CELLS * middles.real + 0.5, CELLS * middles.imag + 0.5
    left, right = (
        (x + CELLS * s * half.real).clip(0, sums.shape[1] - 1).astype(np.intp) for s in (-1, 1)
    )
    low, high = (
        (y + CELLS * s * half.imag).clip(0, sums.shape[0] - 1).astype(np.intp) for s in (-1, 1)
    )
    return (sums[high, right] - sums[high, left] - sums[low, right] + sums[low, left]) / INK


def _prices(sample: Sample, label: Label) -> tuple[Floats, Floats]:
    """By anchor, side and gap: what stands in the way there, and how little the place is liked."""
    sides = np.arange(_SIDES)[:, None]
    shape, seen = (len(label.anchors), _SIDES, len(_GAPS)), _beyond(label.anchors, label.view) < 0.2
    faults, dislike = np.full(shape, _OUT_OF_SIGHT * seen.any(), np.float32), np.zeros(shape)
    if not seen.any():
        return faults, dislike
    anchors, half = label.anchors[seen, None, None], complex(label.text.width, label.height) / 2
    ends, middles = label.spots(anchors, sides, _GAPS)
    sums = _sums(sample.ink)
    ink = _covered(sums, middles, half + 0.2 + 0.1j)
    outside = _beyond(middles, label.room, half)
    faults[seen] = 12 * np.sqrt(ink) + 100 * np.sqrt(outside)
    roomy = half + _ELBOW_ROOM * (1 + 1j)
    crowding = np.maximum(_covered(sums, middles, roomy) - ink, 0)
    dislike[seen] = 0.9 * np.sqrt(crowding) + 0.9 * _GAPS + 2.5 * (_GAPS > 1)
    if sample.differs_from:
        # Words that are beside another mark, or beyond it, would seem to name that one.
        others = _sums(sample.ink * (sample.differs_from(label.mark_color) | (sample.ink == WORDS)))
        crossed = np.cumsum(_covered(others, ends, 0.5 + 0.5j), axis=-1)
        doubt = 2 * np.sqrt(crossed) + np.sqrt(_covered(others, middles, roomy))
        dislike[seen] += _DOUBT * doubt
    if label.toward:
        way = label.toward / abs(label.toward)
        along = (anchors / way).real
        dislike[seen] += 8 * (1 - np.cos(2 * np.pi * sides / _SIDES - np.angle(way))) ** 0.7
        dislike[seen] += 2 * (along.max() - along) / (np.ptp(along) + 1)
    else:
        dislike[seen] += 0.6 * abs(anchors - anchors.mean()) / (abs(anchors - anchors[0]).max() + 1)
    return faults, dislike


def _cheapest(costs: list[Floats], moves: Floats, slides: bool) -> NDArray[np.intp]:
    """Viterbi's method. A step goes to a neighbouring anchor, side and gap; sides go round."""
    totals = [costs[0]]
    for cost, move in zip(costs[1:], moves, strict=True):
        best = totals[-1]
        best = np.minimum(best, np.minimum(np.roll(best, 1, 1), np.roll(best, -1, 1)) + move)
        for view in (best.swapaxes(0, 2), best)[: 1 + slides]:
            moved = view + move
            np.minimum(view[1:], moved[:-1], out=view[1:])
            np.minimum(view[:-1], moved[1:], out=view[:-1])
        totals.append(best + cost)
    steps = np.array([*product((0, -1, 1)[: 1 + 2 * slides], (0, -1, 1), (0, -1, 1))])
    places = [np.array(np.unravel_index(totals[-1].argmin(), totals[-1].shape))]
    for total, move in zip(totals[-2::-1], moves[::-1], strict=True):
        near = (places[-1] + steps).clip((0, -(10**6), 0), (len(total) - 1, 10**6, len(_GAPS) - 1))
        price = total[near[:, 0], near[:, 1] % _SIDES, near[:, 2]] + move * abs(steps).sum(axis=1)
        places.append(near[price.argmin()])
    return np.array(places[::-1])


def _course(life: list[tuple[Sample, Label]]) -> Course:
    is_painted = any(sample.is_painted for sample, _ in life)
    times, first = np.array([sample.seconds for sample, _ in life]), life[0][1]
    if first.toward == 0:
        for sample, label in life:
            if np.isfinite(middle := label.anchors[len(label.anchors) // 2]):
                take_up(sample.ink, label.text.box_at(middle))
        return Course(times[:1], np.array([[len(first.anchors) // 2, 0, 0]]), is_painted)
    weights = np.array([(_AT_REST if s.is_rest else _IN_PASSING) * at.alpha for s, at in life])
    # What is liked counts for as much in a short life as in a long one, and again at each rest.
    likes = 4 / weights.sum() + 0.5 * (weights > 1)
    prices = [_prices(sample, label) for sample, label in life]
    costs = [
        (weight * (faults + like * dislike)).astype(np.float32)
        for weight, like, (faults, dislike) in zip(weights, likes, prices, strict=True)
    ]
    travel = np.nan_to_num(abs(np.diff([label.anchors for _, label in life], axis=0)))
    # Of several anchors, one that keeps calm is the better.
    costs[0] += np.minimum(travel, 4).sum(axis=0)[:, None, None] * 0.15
    moves = np.where(travel.max(axis=1, initial=0) > 0.1, _MOVE_ALONG, _MOVE_ALONE)
    places, inks = _cheapest(costs, moves.astype(np.float32), first.joined), []
    for (sample, label), (number, side, gap) in zip(life, places, strict=True):
        inks.append(0.0)
        if _beyond(label.anchors[number], label.view) < 0.2:
            inks[-1] = float(prices[len(inks) - 1][0][number, side % _SIDES, gap] / 12) ** 2
            end, middle = label.spots(label.anchors[number], side, _GAPS[gap])
            take_up(sample.ink, label.text.box_at(middle))
            for point in np.linspace(label.anchors[number], end, 12)[3:] if gap > 1 else ():
                take_up(sample.ink, Box(point.real - 0.15, point.imag - 0.15, 0.3, 0.3))
    for (sample, label), ink in zip(life, inks, strict=True):
        is_mendable = not is_painted and not label.site[0].startswith(_OUR_FILMS)
        if sample.is_rest and ink > _CLASH and is_mendable:
            where = place_of(label.site, f"at {sample.seconds:.1f} s")
            words = " ".join(label.text.words.split())
            warnings.warn(f"{where}: the label '{words}' has no clear place", stacklevel=2)
            break
    padded = np.pad(places, ((1, 1), (0, 0)), mode="edge")
    smooth = (padded[:-2] + 2 * places + padded[2:]) / 4
    is_rest = np.array([sample.is_rest for sample, _ in life])[:, None]
    return Course(times, np.where(is_rest, places, smooth), is_painted or max(inks) > 1)
