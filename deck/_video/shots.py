"""A shot for each click: what it shows, and for how many frames."""

import warnings
from collections.abc import Iterator, Sequence
from math import ceil
from typing import NamedTuple

from PIL import Image

from .._planned import Plan, PlannedSlide
from .._render_queue import Clip, Still
from .._writers.pdf_sheets import Sheet
from .._writers.pdf_slides import all_but_pictures
from .narration import Narration
from .script import Sentence, sentences, shown
from .subtitles import reading_time

# In seconds: a dissolve; the breath after the words; the look at a new picture; the shortest shot.
_DISSOLVE, _BREATH, _LOOK, _LEAST = 0.4, 0.8, 3, 2
_SLOWEST = 2
_MARGINS = ("footer", "number")


class Click(NamedTuple):
    planned: PlannedSlide
    stop: int
    sentences: list[Sentence]

    @property
    def place(self) -> str:
        return self.planned.places[self.stop]

    @property
    def seconds_to_read(self) -> float:
        """What it brings onto the slide."""
        paragraphs = (
            p for text in self.planned.texts if text.role not in _MARGINS for p in text.paragraphs
        )
        new = [shown(p.runs) for p in paragraphs if self.planned.starts[p.click] == self.stop]
        views = self.planned.views_at(self.stop)
        stills = sum(is_new and isinstance(view, Still) for view, is_new in views)
        return max(reading_time(" ".join(new)) + _LOOK * stills, _LEAST)


class Layer(NamedTuple):
    """A picture, which moves for the first so many frames of its shot and then rests."""

    view: Still | Clip
    frames: int = 0

    def look(self, at_end: bool) -> object:
        """It is equal for two layers only if they show the same."""
        view, at_end = self.view, at_end or not self.frames
        if isinstance(view, Clip) and view.film:
            return view.rect, view.film.key, view.film.end if at_end else view.film.start
        file = view.raster if isinstance(view, Still) else view.video
        return view.rect, file.parent.name, file.name, at_end


class Shot(NamedTuple):
    """Its frames are a dissolve from the shot before, then any motion, and then a hold."""

    click: Click
    narration: Narration
    ground: list[Sheet]
    layers: list[Layer]
    # In frames: where it starts in the video, and how long its parts are.
    start: int
    dissolve: int
    motion: int
    hold: int

    @property
    def end(self) -> int:
        return self.start + self.dissolve + self.motion + self.hold

    def look(self, at_end: bool) -> object:
        return self.ground, [layer.look(at_end) for layer in self.layers]


def clicks_of(plan: Plan) -> list[Click]:
    clicks = [
        Click(planned, stop, sentences(planned.notes[stop] if stop < len(planned.notes) else []))
        for planned in plan.slides
        for stop in range(planned.stops)
    ]
    for click in clicks:
        runs = (run for each in click.sentences for run in each.runs)
        if any({*"[]"} & {*run.text} for run in runs if not (run.is_math or run.code)):
            fault = "a square bracket has no partner, so it starts or ends no direction"
            warnings.warn(f"in the notes of slide {click.place}, {fault}", stacklevel=2)
        planned = click.planned
        if click.sentences and click.stop + 1 == len(planned.notes) < planned.stops:
            fault = f"has {planned.stops} clicks, and its notes end at {click.place}"
            remedy = "A line . . . in them stands for a click"
            warnings.warn(f"slide {planned.number} {fault}. {remedy}", stacklevel=2)
    return clicks


def _loops(view: Still | Clip) -> bool:
    if isinstance(view, Clip) or view.raster.suffix != ".gif":
        return False
    with Image.open(view.raster) as image:
        return getattr(image, "is_animated", False)


def _layer(view: Still | Clip, is_new: bool, words: float, fps: int) -> Layer:
    if isinstance(view, Still) or not is_new:
        return Layer(view)
    own = max(round(view.seconds * fps), 2)
    return Layer(view, min(max(round(words * fps), own), _SLOWEST * own) if view.film else own)


def shots_of(
    plan: Plan, clicks: Sequence[Click], narrations: Sequence[Narration], fps: int
) -> Iterator[Shot]:
    before = None
    for click, narration in zip(clicks, narrations, strict=True):
        words = narration.seconds
        layers = [
            _layer(*each, words - _DISSOLVE, fps) for each in click.planned.views_at(click.stop)
        ]
        ground = all_but_pictures(plan, click.planned, click.stop)
        shot = Shot(click, narration, ground, layers, before.end if before else 0, 0, 0, 0)
        # A film goes straight on into its next chapter.
        is_cut = before and before.look(at_end=True) != shot.look(at_end=False)
        dissolve = round(_DISSOLVE * fps) if is_cut else 0
        motion = max((layer.frames for layer in layers), default=0)
        rest = max(
            ceil((words + _BREATH if words else click.seconds_to_read) * fps) - dissolve, motion
        )
        # A piece needs two frames, so a hold has none or more.
        rest += rest - motion == 1
        if any(_loops(layer.view) for layer in layers):
            layers[:] = [Layer(each.view, rest) if _loops(each.view) else each for each in layers]
            motion = rest
        yield (before := shot._replace(dissolve=dissolve, motion=motion, hold=rest - motion))
