"""Runs a film's function: first through the whole film, to learn it, and then for any frame."""

import math
import warnings
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from . import labels
from .frame import Frame
from .labels import CELLS, Sample
from .mistakes import explained, place_of
from .pen import Pen
from .take import Script, Take
from .thumbnail import Thumbnail
from .timeline import Moment, Timeline

Draw = Callable[[Frame, Moment], object]
# Moments a second, whatever the frame rate; and the most in a long film, beside its cues' ends.
_RATE, _MOST = 4, 600


def moments_of(timeline: Timeline) -> list[float]:
    """Evenly through each cue, and through each pause between two."""
    ends = {0.0, *timeline.rests, *(end for span in timeline.spans.values() for end in span)}
    ends, rate = sorted(ends - {math.inf}), min(_RATE, _MOST / timeline.seconds)
    parts = [
        np.linspace(start, end, max(round(rate * (end - start)), 1 + (end - start > 0.3)) + 1)[1:]
        for start, end in pairwise(ends)
    ]
    return [0.0, *np.concatenate(parts).tolist()]


def _file_of(draw: Any) -> str:
    while isinstance(draw, partial):
        draw = draw.func
    return draw.__code__.co_filename if hasattr(draw, "__code__") else repr(draw)


class Rehearsed:
    """A film's function on one page. It draws in the page's body, and may run on to ``clip``."""

    def __init__(
        self, draw: Draw, timeline: Timeline, page: Page, clip: Box, beside_title: Box | None
    ) -> None:
        self._draw, self._timeline, self._page, self._clip = draw, timeline, page, clip
        self._script, moments = Script(beside_title), moments_of(timeline)
        # Pictures are painted, but with so few pixels that they only show their mistakes.
        pen = Pen(page, pixels_per_em=0.5, is_dry=True)
        for seconds in moments:
            self._call(pen, seconds)
        self._script.is_learning = False
        labelled = {seconds for seconds, _ in self._script.notes["labels"]}
        self._thumbnail: tuple[Sequence[object], Thumbnail] | None = None
        pen = Pen(page, CELLS)
        self._check_steadiness(pen, timeline.seconds)
        self._courses = labels.courses_through([
            self._sample(pen, seconds, seconds in labelled) for seconds in moments
        ])  # fmt: skip

    def _check_steadiness(self, pen: Pen, seconds: float) -> None:
        first, second = (
            [
                np.asarray(stroke.path.vertices).tobytes()
                for stroke in self._call(pen, seconds).pen.below
            ]
            for _ in range(2)
        )
        if first != second:
            warnings.warn(
                f"{place_of((_file_of(self._draw), 0))}: one moment gave two pictures, so the film "
                "will flicker. Seed its random numbers, and keep nothing from call to call",
                stacklevel=2,
            )

    def _call(self, pen: Pen, seconds: float) -> Take:
        take = Take(pen, self._script, seconds)
        try:
            self._draw(Frame(take, self._page.body, self._clip), Moment(self._timeline, seconds))
        except Exception as error:
            mistake = explained(error, _file_of(self._draw), f"at {seconds:.1f} s")
        else:
            if not take.unopened:
                return take
            mistake = ValueError(f"{place_of(take.unopened[0])}: write 'with frame.faded(…):'")
        raise mistake  # outside the handler, so that it does not drag the kit's frames along

    def take(self, pen: Pen, seconds: float) -> Take:
        """Draw the frame at that time."""
        take = self._call(pen, seconds)
        for name, from_page, label in take.labels:
            middle = labels.write(pen, label, self._courses.get(label.identity, ()), seconds)
            take.name(name, np.array([from_page(middle)]))
        return take

    def _sample(self, pen: Pen, seconds: float, has_labels: bool) -> Sample:
        is_rest = seconds in self._timeline.rests
        if not has_labels:
            return Sample(seconds, is_rest, [], np.empty((0, 0), np.uint8), None, False)
        found = [label for *_, label in self._call(pen, seconds).labels]
        likeness = [stroke.likeness for stroke in pen.below]
        if not self._thumbnail or likeness != self._thumbnail[0]:
            self._thumbnail = likeness, Thumbnail(self._page, pen.below)
        thumbnail = self._thumbnail[1]
        ink = thumbnail.ink.copy()
        for left, bottom, right, top in (word.extents for word in pen.words if word.alpha > 0.3):
            labels.take_up(ink, Box(left, bottom, right - left, top - bottom).inset(*[-0.2] * 4))
        differs_from = thumbnail.differs_from if is_rest else None
        return Sample(seconds, is_rest, found, ink, differs_from, any(s.picture for s in pen.below))
