"""A talk that is laid out: what the writers are given."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

from .._drawing.theme.themes import Theme
from ._layouts import Layout, Layouts
from ._render_queue import Clip, Still
from ._slides import Paragraph, Talk, plain
from ._tables import Grid
from ._typesetting import Text, Typesetter


class Template(NamedTuple):
    """A PowerPoint file to build on, emptied of its slides."""

    deck: Any
    # By the name of each of our layouts, the template's own.
    bases: dict[str, Any]
    layouts: Layouts
    theme: Theme
    # Its points for each of ours, in which every slide is as high as any other.
    scale: float
    # Of its body text.
    face: str
    has_bullets: bool
    has_accent: bool


class Shown(NamedTuple):
    """A picture, which each further click takes to the next of its ``views``."""

    views: list[Still | Clip]
    click: int = 0
    # A formula or the emblem, which a folder of the talk's pictures leaves out.
    is_trimming: bool = False
    # Of a formula in stages: the click of each view, until its slide's stops are counted.
    clicks: tuple[int, ...] = ()


@dataclass
class PlannedSlide:
    """One slide of the talk. What the audience sees between two clicks is one of its stops."""

    layout: Layout
    number: int
    title: Text | None = None
    # In the order of reading.
    parts: list[Text | Grid | Shown] = field(default_factory=list)
    # For each click in the file, the stop that it leads to; and how many stops there are.
    starts: dict[int, int] = field(default_factory=lambda: {0: 0})
    stops: int = 1
    # In parts: one for each stop, as far as they go.
    notes: list[list[Paragraph]] = field(default_factory=list)

    @property
    def heading(self) -> str:
        return plain(self.title.paragraphs[0].runs) if self.title else ""

    @property
    def texts(self) -> list[Text]:
        """With the title and the cells of tables."""
        cells = [c for p in self.parts if isinstance(p, Grid) for row in p.cells for c in row]
        return [part for part in (self.title, *self.parts) if isinstance(part, Text)] + cells

    @property
    def pictures(self) -> list[Shown]:
        return [part for part in self.parts if isinstance(part, Shown)]

    @property
    def views(self) -> list[Still | Clip]:
        return [view for each in self.pictures if not each.is_trimming for view in each.views]

    @property
    def places(self) -> list[str]:
        """Each stop's name, as in the player's address."""
        stops = range(1, self.stops + 1)
        return [f"{self.number}" + f".{stop}" * (self.stops > 1) for stop in stops]

    def has_come(self, click: int, stop: int) -> bool:
        return self.starts[click] <= stop

    def view_at(self, picture: Shown, stop: int) -> tuple[Still | Clip, bool]:
        """What it shows once it has come, and whether that came with this very click."""
        step = stop - self.starts[picture.click]
        return picture.views[min(step, len(picture.views) - 1)], step < len(picture.views)

    def views_at(self, stop: int) -> list[tuple[Still | Clip, bool]]:
        """`view_at`, for each picture that has come."""
        come = (picture for picture in self.pictures if self.has_come(picture.click, stop))
        return [self.view_at(picture, stop) for picture in come]


@dataclass
class Plan:
    talk: Talk
    # Of the slides' own words and formulas.
    theme: Theme
    layouts: Layouts
    typesetter: Typesetter
    template: Template | None = None
    slides: list[PlannedSlide] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.talk.title or self.slides[0].heading

    @property
    def views(self) -> list[Still | Clip]:
        return [view for planned in self.slides for view in planned.views]
