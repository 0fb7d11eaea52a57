"""The speaker's script: each slide on a sheet of paper, with its notes under it."""

from itertools import chain, groupby
from pathlib import Path

from ..._drawing.theme.palette import LIGHT
from ..._drawing.theme.rc_params import using_matplotlib
from .._layouts import HEIGHT, Area, Rect
from .._planned import Plan, PlannedSlide
from .._slides import Paragraph, Run
from .._typesetting import Text
from .pdf_sheets import Lettering, Page, Sheet, Word, moved, write_pages
from .pdf_slides import pages_at
from .text_colors import ink_of, inks

# In points. The paper is A4, and what is printed fits US Letter too.
_PAPER, _PRINTED = (595, 842), Rect(48, 48, 499, 716)
_SIZE, _GAP, _THUMBNAIL, _FRAME = 12.5, 16, 200, 0.5


class _Script:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._colors = plan, inks(LIGHT)
        # Each page with its words, and how far down the last is filled.
        self._pages: list[tuple[Page, list[Word]]] = []
        self._y = 0.0

    def _start_page(self, planned: PlannedSlide, heading: str = "") -> None:
        self._pages.append((Page(*_PAPER, [], heading), []))
        place = Paragraph((Run(f"{planned.number} / {len(self._plan.slides)}"),))
        area = Area(Rect(_PRINTED.x, _PRINTED.y - 20, _PRINTED.width, 14), 10, align="right")
        for box, run, _, _ in self._plan.typesetter.text([place], area, "number").placed():
            self._pages[-1][1].append(Word(box, run, area.size, self._colors["muted"]))
        self._y = _PRINTED.y

    def _add_slide(self, planned: PlannedSlide, stop: int, width: float) -> float:
        """As it is at that stop. Returns its lower edge."""
        whole = self._plan.layouts.whole
        rect = Rect(_PRINTED.x, self._y, width, width * HEIGHT / whole.width)
        sheets: list[Sheet] = [(rect.inset(-_FRAME, -_FRAME), LIGHT.guide)]
        sheets += [
            (moved(own, whole, rect), s) for own, s in pages_at(self._plan, planned, stop)[-1]
        ]
        self._pages[-1][0].sheets.extend(sheets)
        return rect.bottom

    def _add_words(self, planned: PlannedSlide, text: Text) -> None:
        """They go on over the page, if they must."""
        down = self._y
        for y, pieces in groupby(text.placed(), key=lambda piece: piece[0].y):
            if y + down + _SIZE > _PRINTED.bottom:
                self._start_page(planned)
                down = self._y - y
            for box, run, _, _ in pieces:
                color = self._colors[ink_of(run, "body")]
                self._pages[-1][1].append(Word(box._replace(y=y + down), run, _SIZE, color))
                self._y = y + down + box.height

    def add(self, planned: PlannedSlide) -> None:
        """Notes that are cut by clicks have a smaller picture beside each part.

        Each click is headed by the name of its recording for a video.
        """
        self._start_page(planned, planned.heading)
        is_cut, typesetter = len(planned.notes) > 1, self._plan.typesetter
        if not is_cut:
            self._y = self._add_slide(planned, planned.stops - 1, _PRINTED.width) + _GAP
        indent = (_THUMBNAIL + _GAP) * is_cut
        area = Area(Rect(_PRINTED.x + indent, 0, _PRINTED.width - indent, 0), _SIZE)
        names = [Paragraph((Run(f"{place}.wav", code=True),)) for place in planned.places]
        parts = [[name, *chain(*planned.notes[n : n + 1])] for n, name in enumerate(names)]
        for stop, notes in enumerate(parts if is_cut else [[*chain(*parts)]]):
            typesetter.cover("".join(run.text for each in notes for run in each.runs))
            text, below = typesetter.text(notes, area, "body"), 0.0
            if is_cut:
                height = max(
                    min(text.height, _PRINTED.height / 2),
                    _THUMBNAIL * HEIGHT / self._plan.layouts.width,
                )
                if self._y + height > _PRINTED.bottom:
                    self._start_page(planned)
                below = self._add_slide(planned, stop, _THUMBNAIL)
            pages = len(self._pages)
            self._add_words(planned, text)
            self._y = max(self._y, below * (pages == len(self._pages))) + _GAP

    @property
    def pages(self) -> list[Page]:
        paper = Rect(0, 0, *_PAPER)
        return [
            page._replace(sheets=[*page.sheets, (paper, Lettering(*_PAPER, tuple(words)))])
            for page, words in self._pages
        ]


def write(plan: Plan, path: Path) -> None:
    script = _Script(plan)
    with using_matplotlib(plan.theme):
        for planned in plan.slides:
            script.add(planned)
    write_pages(plan, script.pages, path)
