"""Lays a talk out, and so finds the last of its mistakes. Nothing is rendered yet."""

from bisect import bisect
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from pathlib import Path

from .._common import limits
from .._common.system import files
from .._drawing.theme.loading import load
from .._drawing.theme.palette import PALETTES
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme
from ._flow import Display, Flow, Frame, cramped, size_in
from ._layouts import WIDTHS, Area, Layout, Layouts, Rect
from ._planned import Plan, PlannedSlide, Shown, Template
from ._reading.talk import TOO_LONG
from ._render_queue import Clip, RenderQueue, Still
from ._report import Report
from ._slides import (
    Block,
    Equation,
    Paragraph,
    Picture,
    PictureCommand,
    Run,
    Runs,
    Slide,
    Stage,
    Talk,
    UserPicture,
    leaves,
    plain,
)
from ._tables import Grid
from ._typesetting import Text, Typesetter

# In points: about a user's picture, and the least side on which morphq's labels can be read.
_PHOTO_MARGIN, _LEAST_LEGIBLE = 20, 230
_FOOTNOTE_SIZE = 14
# A centred slide with no more characters than this is set like the title slide.
_FEW_WORDS = 160


def theme_file(name: str, folder: Path) -> Path | None:
    """A theme that a talk names is looked for beside the talk."""
    beside = folder / name.replace("\\", "/")
    is_file = name.strip().lower() not in PALETTES and ("." in name or beside.is_file())
    return (files.resolve(name) if name.startswith("~") else beside) if is_file else None


def theme_named(name: str, folder: Path) -> Theme:
    return load(theme_file(name, folder) or name)


def _main_picture(slide: Slide) -> Picture | None:
    """The one that gets a room of its own: it asks for no size, and only text is beside it."""
    others = [block for block in slide.body if not isinstance(block, Paragraph | Equation)]
    picture = others[0] if len(others) == 1 and isinstance(others[0], Picture) else None
    return picture if picture and (_is_closing(slide) or not picture.is_sized) else None


def _is_closing(slide: Slide) -> bool:
    """As "Thank you" is: centred, with a few words, and at most a picture of the user's."""
    words = [plain(b.runs) for b in slide.body if isinstance(b, Paragraph) and not b.is_code]
    own = [b for b in slide.body if isinstance(b, Picture) and isinstance(b.source, UserPicture)]
    is_simple = len(words) + len(own[:1]) == len(slide.body) and len(words) < 5
    return slide.is_centered and is_simple and 0 < len("".join(words)) <= _FEW_WORDS


def _count_stops(planned: PlannedSlide) -> None:
    """Pictures that come in together go through their steps together, before the next click."""
    lengths = {0: 1} | {each.click: 1 for text in planned.texts for each in text.paragraphs}
    for picture in planned.pictures:
        steps = 1 if picture.clicks else len(picture.views)
        lengths[picture.click] = max(lengths.get(picture.click, 1), steps)
        lengths = dict.fromkeys(picture.clicks, 1) | lengths
    planned.stops = 0
    for click in sorted(lengths):
        planned.starts[click] = planned.stops
        planned.stops += lengths[click]
    for formula in (picture for picture in planned.pictures if picture.clicks):
        starts = [planned.starts[click] for click in formula.clicks]
        stops = range(starts[0], starts[-1] + 1)
        formula.views[:] = [formula.views[bisect(starts, stop) - 1] for stop in stops]


class Planner:
    """``theme`` is for the pictures. With no template, it is for the slides' own words too.

    A format ``has_emoji`` if the program that shows it draws those by itself. For one
    that ``has_subtitles``, the foot of every slide is kept clear.
    """

    def __init__(
        self,
        talk: Talk,
        theme: Theme,
        renders: RenderQueue,
        report: Report,
        folder: Path,
        template: Template | None = None,
        has_emoji: bool = False,
        has_subtitles: bool = False,
    ) -> None:
        self._theme, self._renders, self._report, self._folder = theme, renders, report, folder
        own = template.theme if template else theme
        layouts = (
            template.layouts
            if template
            else Layouts.of(WIDTHS[talk.aspect], bool(talk.footer), has_subtitles)
        )
        self._plan = Plan(talk, own, layouts, Typesetter(own, has_emoji), template)
        self._flow = Flow(self._plan.typesetter, own, self._own_size)
        self._photos: dict[UserPicture, Still | Clip] = {}
        self._draft = False

    def plan(self, draft: bool) -> Plan:
        plan, shown, seconds, self._draft = self._plan, 0, 0.0, draft
        for number, slide in enumerate(plan.talk.slides, start=1):
            with using_matplotlib(plan.theme):
                plan.slides.append(planned := self._planned(slide, number))
            shown += planned.stops
            seconds += sum(view.seconds for view in planned.views if isinstance(view, Clip))
            if shown > limits.SLIDES or seconds > limits.TALK_SECONDS + 1e-6:
                self._report.mistake(slide.line, TOO_LONG)
                break
        self._make_names_differ()
        return plan

    def _layout_for(self, slide: Slide, main: Picture | None) -> Layout:
        layouts = self._plan.layouts
        if slide.is_cover or _is_closing(slide):
            return layouts.cover
        if main:
            return layouts.beside if len(slide.body) > 1 else layouts.picture
        # A heading alone opens a part of the talk.
        return layouts.text if slide.body else layouts.section

    def _planned(self, slide: Slide, number: int) -> PlannedSlide:
        slide.body = [block for block in slide.body if self._can_be_read(block)]
        main = _main_picture(slide)
        planned = PlannedSlide(self._layout_for(slide, main), number)
        layout, heading, layouts = planned.layout, slide.heading, self._plan.layouts
        is_cover = layout in (layouts.cover, layouts.section)
        with self._report.at(slide.line):
            footnotes, floor = self._footnotes(slide, layout)
            picture = None
            if main and layout.room:
                picture, heading = self._main(main, layout, heading, floor)
            elif is_cover and layout.room:
                picture = self._logo(layout.room)
            if heading:
                title = self._set([Paragraph(heading)], layout.title, "title", slide)[0]
                planned.title = title if isinstance(title, Text) else None
            if (blocks := [block for block in slide.body if block is not main]) and layout.body:
                area = self._body_area(slide, layout, layout.body, picture, floor)
                planned.parts += self._set(blocks, area, "subtitle" if is_cover else "body", slide)
            planned.parts += [*filter(None, [picture]), *footnotes]
        self._add_margins(planned)
        _count_stops(planned)
        if not self._report.has_mistakes:  # a picture with a mistake has no clicks to count
            planned.notes = self._notes_by_click(slide, planned.stops)
        return planned

    def _can_be_read(self, block: Block) -> bool:
        """Open the user's files in it, since the layout needs their shapes."""
        own = [b.source for b in leaves([block]) if isinstance(b, Picture)]
        own = [source for source in own if isinstance(source, UserPicture)]
        for source in own:
            with self._report.at(source.line):
                self._photos[source] = self._renders.photo(source, self._plan.theme)
        return all(source in self._photos for source in own)

    def _own_size(self, picture: UserPicture, room: Rect) -> tuple[float, float]:
        view = self._photos[picture]
        scale = self._plan.template.scale if self._plan.template else 1
        width, height = (
            n and n._replace(points=n.points / scale) for n in (picture.width, picture.height)
        )
        asked = picture._replace(width=width, height=height)
        return size_in(room, asked, view.rect[2:], isinstance(view, Still) and view.is_pixels)

    def _photo(self, picture: UserPicture, room: Rect) -> Still | Clip:
        room = room.inset(_PHOTO_MARGIN, _PHOTO_MARGIN) if self._plan.layouts.bleed else room
        return self._photos[picture]._replace(rect=room.holding(*self._own_size(picture, room), 1))

    def _logo(self, room: Rect) -> Shown | None:
        logo = self._plan.talk.logo
        if isinstance(logo, UserPicture):
            room = room.inset(2.5 * self._plan.layouts.bleed, 0)
            return Shown([self._photo(logo, room)]) if self._can_be_read(Picture(logo)) else None
        if not logo or self._plan.template:  # which has a design of its own
            return None
        return Shown([self._renders.emblem(room, self._plan.theme)], is_trimming=True)

    def _main(
        self, picture: Picture, layout: Layout, heading: Runs | None, floor: float
    ) -> tuple[Shown | None, Runs | None]:
        """Returns it, and the slide's heading, which may be the picture's own title."""
        source, layouts, room = picture.source, self._plan.layouts, layout.room
        assert room
        untitled = not heading and (isinstance(source, UserPicture) or not source.title)
        room = (layouts.untitled if untitled and layout is layouts.picture else room).above(floor)
        if isinstance(source, UserPicture):
            view = self._photo(source, room)
            if layout is layouts.beside:  # a narrow one leaves its spare room to the text
                x = room.right - view.rect.width - 2 * layouts.bleed
                view = view._replace(rect=view.rect._replace(x=max(x, view.rect.x)))
            return Shown([view], picture.click), heading
        # The title is the slide's own text. Only one that is given besides a heading is drawn.
        statement, shown = self._drawn(picture, source, room, keep_title=bool(heading))
        title = statement if source.title is True else source.title
        return shown, heading or ((Run(" ".join(title.split())),) if title else None)

    def _drawn(
        self, picture: Picture, command: PictureCommand, room: Rect, keep_title: bool
    ) -> tuple[str, Shown | None]:
        title = command.title if keep_title and isinstance(command.title, str) else False
        command = command._replace(
            title=title, draft=command.draft or (self._draft and command.is_film)
        )
        if min(room.width, room.height) < _LEAST_LEGIBLE:
            self._report.warn(
                command.line, "this picture has too little room for its labels to be read"
            )
        with self._report.at(command.line):
            theme = theme_named(command.theme, self._folder) if command.theme else self._theme
            statement, views = self._renders.item(command, room, theme)
            if theme.transparent and command.is_film:
                message = "a film cannot be clear, so it is a panel on this template's background"
                self._report.warn(command.line, message)
            return statement, Shown(views, picture.click)
        return "", None

    def _body_area(
        self, slide: Slide, layout: Layout, area: Area, picture: Shown | None, floor: float
    ) -> Area:
        rect, layouts = area.rect.above(floor), self._plan.layouts
        if picture and layout is layouts.beside:
            reach = picture.views[0].rect.x - rect.x - max(2 * layouts.bleed, 24)
            rect = rect._replace(width=max(reach, rect.width))
        is_middle = slide.is_centered and layout is not layouts.cover
        return area._replace(rect=rect, anchor="middle" if is_middle else area.anchor)

    def _footnotes(self, slide: Slide, layout: Layout) -> tuple[list[Text], float]:
        """At the foot of the body, and the lowest that anything else may then reach."""
        body = self._plan.layouts.text.body
        if not (slide.footnotes and body):
            return [], self._plan.layouts.whole.bottom
        height = body.rect.height / 4
        rect = body.rect._replace(y=body.rect.bottom - height, height=height)
        area = body._replace(rect=rect, size=_FOOTNOTE_SIZE, anchor="bottom", align="left")
        texts = [
            t for t in self._set(slide.footnotes, area, "footnote", slide) if isinstance(t, Text)
        ]
        if layout in (self._plan.layouts.cover, self._plan.layouts.section):
            texts = [text._replace(role="footer") for text in texts]  # in the ink for its ground
        texts[-1] = texts[-1].within(
            rect._replace(y=rect.bottom - texts[-1].height, height=texts[-1].height)
        )
        return texts, texts[0].rect.y - _FOOTNOTE_SIZE / 2

    def _add_margins(self, planned: PlannedSlide) -> None:
        talk, layout = self._plan.talk, planned.layout
        if talk.footer and layout.footer:
            with self._report.at(talk.footer_line):
                footer = Slide(talk.footer_line)
                planned.parts += self._set(
                    [Paragraph(talk.footer)], layout.footer, "footer", footer
                )
        covered = (view.rect for picture in planned.pictures for view in picture.views)
        if layout.number and (planned.title or not any(map(layout.number.rect.meets, covered))):
            number = Paragraph((Run(f"{planned.number}"),))
            planned.parts.append(self._plan.typesetter.text([number], layout.number, "number"))

    def _notes_by_click(self, slide: Slide, stops: int) -> list[list[Paragraph]]:
        for line, _ in slide.cues[stops - 1 : stops]:
            self._report.warn(line, "these notes have more clicks than their slide")
        cuts = [0, *(count for _, count in slide.cues[: stops - 1]), len(slide.notes)]
        return [slide.notes[start:end] for start, end in pairwise(cuts)]

    def _set(
        self, blocks: Sequence[Block], area: Area, role: str, slide: Slide
    ) -> list[Text | Grid | Shown]:
        parts = self._flow.parts(blocks, area, role)
        if least := cramped(parts, area):
            faults = {Display: "too wide a formula", Grid: "too large a table"}
            faults = {"code": "too much code", "title": "too long a title", **faults}
            kind = least.role if isinstance(least, Text) else type(least)
            fault = faults.get(kind, "too much text" if role == "body" else f"too long a {role}")
            self._report.warn(
                slide.line, f"this slide has {fault}, shrunk to {least.size:.0f} points"
            )
        return [each for each in map(self._realized, parts) if each]

    def _realized(self, part: Text | Grid | Display | Frame) -> Text | Grid | Shown | None:
        if isinstance(part, Display):
            stages, theme = part.formula.stages or [Stage(part.click, ())], self._plan.theme
            stills: list[Still | Clip] = [
                self._renders.formula(part.formula, part.rect, part.size, theme, stage.hidden)
                for stage in stages
            ]
            return Shown(stills, part.click, True, tuple(stage.click for stage in stages))
        if not isinstance(part, Frame):
            return part
        source, bleed = part.picture.source, self._plan.layouts.bleed
        if isinstance(source, UserPicture):
            return Shown([self._photos[source]._replace(rect=part.rect)], part.picture.click)
        room = part.rect.inset(-bleed, -bleed / 2)
        room = room._replace(width=round(room.width), height=round(room.height))
        return self._drawn(part.picture, source, room, keep_title=True)[1]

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
            for picture in planned.pictures:
                if not picture.is_trimming:
                    picture.views[:] = map(named, picture.views)
