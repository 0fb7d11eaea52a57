"""The talk as a vector PDF, with a page for each click and for each chapter's last frame."""

from itertools import accumulate
from pathlib import Path

from .._layouts import HEIGHT, Rect
from .._planned import Plan, PlannedSlide
from .._render_queue import Still
from .._tables import RULES, Grid
from .pdf_sheets import Lettering, Page, Sheet, Word, write_pages
from .text_colors import ink_of, inks


def _rules(grid: Grid, colors: dict[str, str]) -> list[Sheet]:
    names = map(grid.rule_under, range(len(grid.heights)))
    return [
        (
            Rect(grid.rect.x, grid.rect.y + y - RULES[name] / 2, grid.rect.width, RULES[name]),
            colors[name],
        )
        for y, name in zip(accumulate(grid.heights), names, strict=True)
    ]


def all_but_pictures(plan: Plan, planned: PlannedSlide, stop: int) -> list[Sheet]:
    colors, whole = inks(plan.theme.palette), plan.layouts.whole
    sheets: list[Sheet] = [(whole, plan.theme.palette.background)]
    # The words of each click are a sheet, which later pages show again.
    words: dict[int, list[Word]] = {click: [] for click in planned.starts}
    for grid in planned.parts:
        if isinstance(grid, Grid) and planned.has_come(grid.click, stop):
            sheets += _rules(grid, colors)
    for text in planned.texts:
        if text.role == "code" and planned.has_come(text.paragraphs[0].click, stop):
            sheets.append((text.rect, colors["plate"]))
        for box, run, paragraph, is_marker in text.placed():
            color = colors["accent" if is_marker else ink_of(run, text.role)]
            words[paragraph.click].append(Word(box, run, text.size, color))
    come = (tuple(each) for click, each in words.items() if planned.has_come(click, stop))
    return sheets + [(whole, Lettering(whole.width, HEIGHT, each)) for each in come if each]


def pages_at(plan: Plan, planned: PlannedSlide, stop: int) -> list[list[Sheet]]:
    """One page, or one for each chapter of a film that plays there."""
    pictures: list[list[Sheet]] = []
    for view, is_new in planned.views_at(stop):
        files = [view.pdf] if isinstance(view, Still) else [*view.ends.values()]
        pictures.append([(view.rect, file) for file in files[0 if is_new else -1 :] if file])
    words = all_but_pictures(plan, planned, stop)
    return [
        words + [each[min(page, len(each) - 1)] for each in pictures]
        for page in range(max(map(len, pictures), default=1))
    ]


def write(plan: Plan, path: Path) -> None:
    pages = []
    for planned in plan.slides:
        own = [page for stop in range(planned.stops) for page in pages_at(plan, planned, stop)]
        for number, sheets in enumerate(own):
            pages.append(Page(plan.layouts.width, HEIGHT, sheets, planned.heading * (not number)))
    write_pages(plan, pages, path)
