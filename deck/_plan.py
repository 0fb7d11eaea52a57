"""Lays a talk out, and so finds the last of its mistakes. Nothing is rendered yet."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

from .._common import limits
from .._drawing.theme.loading import load
from .._drawing.theme.palette import PALETTES
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme
from ._layouts import Area, Layout, Layouts, Rect
from ._render_queue import Clip, RenderQueue, Still
from ._report import Report
from ._slides import Formula, Paragraph, PictureCommand, Run, Runs, Slide, Talk, UserPicture, plain
from ._typesetting import Display, Text, Typesetter


@dataclass
class PlannedSlide:
    """One slide of the talk, laid out. Each click shows the next of its ``views``."""

    layout: Layout
    # In parts: one for each view, as far as they go.
    notes: list[list[Paragraph]] = field(default_factory=list)
    title: Text | None = None
    texts: list[Text] = field(default_factory=list)
    # Pictures that are there at every click: formulas, and a title slide's emblem.
    fixed: list[Still] = field(default_factory=list)
    views: Sequence[Still | Clip | None] = (None,)

    @property
    def heading(self) -> str:
        return plain(self.title.paragraphs[0].runs) if self.title else ""


@dataclass
class Plan:
    talk: Talk
    theme: Theme
    layouts: Layouts
    typesetter: Typesetter
    slides: list[PlannedSlide] = field(default_factory=list)

    @property
    def title(self) -> str:
        return self.talk.title or self.slides[0].heading

    @property
    def views(self) -> list[Still | Clip]:
        return [view for planned in self.slides for view in planned.views if view]


def theme_named(name: str, folder: Path) -> Theme:
    """As a talk file names it: a theme file is looked for beside the talk."""
    beside = folder / name.replace("\\", "/")
    is_file = name.strip().lower() not in PALETTES and ("." in name or beside.is_file())
    return load(beside if is_file and not name.startswith("~") else name)


def _text_area(planned: PlannedSlide) -> Area:
    area, view = planned.layout.body, planned.views[0]
    assert area
    if view is None:
        return area
    rect = area.rect
    return area._replace(rect=rect._replace(width=max(view.rect.x - 2 * rect.x, rect.width)))


class Planner:
    def __init__(
        self, talk: Talk, theme: Theme, renders: RenderQueue, report: Report, folder: Path
    ) -> None:
        self._renders, self._report, self._folder = renders, report, folder
        self._plan = Plan(talk, theme, Layouts.of(talk.aspect), Typesetter(theme))

    def plan(self, draft: bool) -> Plan:
        plan, shown, seconds = self._plan, 0, 0.0
        for slide in plan.talk.slides:
            if isinstance(slide.picture, PictureCommand) and draft:
                slide.picture = slide.picture._replace(draft=slide.picture.is_film)
            with using_matplotlib(plan.theme):
                plan.slides.append(planned := self._planned(slide))
            shown += len(planned.views)
            seconds += sum(view.seconds for view in planned.views if isinstance(view, Clip))
            if shown > limits.SLIDES or seconds > limits.TALK_SECONDS + 1e-6:
                self._report.mistake(
                    slide.line,
                    f"a talk may have at most {limits.SLIDES} slides, with its steps and chapters, "
                    f"and {limits.TALK_SECONDS // 60} minutes of film. This slide passes that",
                )
                break
        self._make_names_differ()
        return plan

    def _planned(self, slide: Slide) -> PlannedSlide:
        layouts, picture, heading = self._plan.layouts, slide.picture, slide.heading
        if picture:
            layout = layouts.beside if slide.body else layouts.picture
        else:  # a heading alone opens a part of the talk
            layout = layouts.cover if slide.is_cover or not slide.body else layouts.text
        planned = PlannedSlide(layout)
        if picture:
            with self._report.at(picture.line):
                heading = self._add_picture(planned, picture, heading)
        with self._report.at(slide.line):
            if heading:
                bold = tuple(run._replace(bold=True) for run in heading)
                (title,) = self._set(
                    [Paragraph(bold)], layout.title, slide.line, "too long a title"
                )
                assert isinstance(title, Text)
                planned.title = title
            if slide.body and layout.body:
                for part in self._set(slide.body, _text_area(planned), slide.line, "too much text"):
                    if isinstance(part, Text):
                        planned.texts.append(part)
                    else:
                        planned.fixed.append(
                            self._renders.formula(
                                part.formula, part.rect, part.size, self._plan.theme
                            )
                        )
        if layout is layouts.cover and layout.room:
            self._add_logo(planned, layout.room)
        if not self._report.has_mistakes:  # a picture with a mistake has no clicks to count
            planned.notes = self._notes_by_click(slide, len(planned.views))
        return planned

    def _add_logo(self, planned: PlannedSlide, room: Rect) -> None:
        if isinstance(logo := self._plan.talk.logo, UserPicture):
            with self._report.at(logo.line):
                planned.views = [self._photo(logo, room.inset(20))]
        elif logo:
            planned.fixed.append(self._renders.emblem(room, self._plan.theme))

    def _photo(self, picture: UserPicture, room: Rect) -> Still | Clip:
        view = self._renders.photo(picture, self._plan.theme)
        return view._replace(rect=room.inset(20).holding(*view.rect[2:], most=1.5))

    def _notes_by_click(self, slide: Slide, views: int) -> list[list[Paragraph]]:
        for line, _ in slide.clicks[views - 1 : views]:
            self._report.warn(line, "these notes have more clicks than their slide")
        cuts = [0, *(count for _, count in slide.clicks[: views - 1]), len(slide.notes)]
        return [slide.notes[start:end] for start, end in pairwise(cuts)]

    def _set(
        self, blocks: Sequence[Paragraph | Formula], area: Area, line: int, fault: str
    ) -> list[Text | Display]:
        with using_matplotlib():
            parts, cramped = self._plan.typesetter.set(blocks, area)
        if cramped:
            if isinstance(cramped, Display):
                fault = "too wide a formula"
            elif cramped.paragraphs[0].is_code:
                fault = "too much code"
            self._report.warn(line, f"this slide has {fault}, shrunk to {cramped.size:.0f} points")
        return parts

    def _add_picture(
        self, planned: PlannedSlide, picture: PictureCommand | UserPicture, heading: Runs | None
    ) -> Runs | None:
        """Returns the slide's heading, which may be the picture's own title."""
        room, layouts = planned.layout.room, self._plan.layouts
        assert isinstance(room, Rect)
        untitled = not heading and (isinstance(picture, UserPicture) or not picture.title)
        if untitled and planned.layout is layouts.picture:
            room = layouts.whole
        if isinstance(picture, UserPicture):
            still = self._photo(picture, room)
            if planned.layout is layouts.beside:  # a narrow one leaves its spare room to the text
                x = room.x + room.width - still.rect.width - planned.layout.title.rect.x
                still = still._replace(rect=still.rect._replace(x=max(x, still.rect.x)))
            planned.views = [still]
            return heading
        theme = theme_named(picture.theme, self._folder) if picture.theme else self._plan.theme
        # The title is the slide's own text. Only one that is given besides a heading is drawn.
        drawn = picture.title if heading and isinstance(picture.title, str) else False
        statement, planned.views = self._renders.item(picture._replace(title=drawn), room, theme)
        title = statement if picture.title is True else picture.title
        return heading or ((Run(" ".join(title.split())),) if title else None)

    def _make_names_differ(self) -> None:
        """The same command may give two pictures, in rooms of different sizes."""
        names: dict[tuple[str, Path], str] = {}
        counts: Counter[str] = Counter()

        def named(view: Still | Clip) -> Still | Clip:
            key = view.name, view.video if isinstance(view, Clip) else view.raster
            if key not in names:
                counts[view.name.casefold()] += 1
                count = counts[view.name.casefold()]
                names[key] = view.name + f"_{count}" * (count > 1)
            return view._replace(name=names[key])

        for planned in self._plan.slides:
            planned.views = [view and named(view) for view in planned.views]
