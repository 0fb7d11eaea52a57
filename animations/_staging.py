"""What every scene of ours shares: a title, a caption by chapter, and a pen for what moves."""

from collections.abc import Callable, Sequence
from functools import partial

from matplotlib.figure import Figure

from .._drawing.box import Box
from .._drawing.key import Entry, key_column, key_row
from .._drawing.page import LABELS, Page
from .._drawing.plane import Window, plane_box
from .._drawing.text import choose_title
from ._camera import Update
from ._pen import Pen
from ._scene import Scene
from ._timing import caption_at

# Draws the frame at t with the pen.
Draw = Callable[[Pen, float], None]
# (start, caption), in order, the first at 0.
Chapters = Sequence[tuple[float, str]]


def staged(
    build: Callable[[Page], Draw],
    chapters: Chapters,
    title: str | bool,
    statement: str,
    seconds: float,
) -> Scene:
    """Make a scene. ``build`` draws what stays still, and returns how to draw the rest.

    It must pickle, as a partial of a module's function does.
    """
    return Scene(partial(_stage, build, chapters, choose_title(title, statement)), seconds=seconds)


def _stage(
    build: Callable[[Page], Draw], chapters: Chapters, heading: str, figure: Figure
) -> Update:
    page = Page(figure)
    if heading:
        page.add_title(heading)
    page.body, strip = page.body.cut_bottom(2.5)
    draw, pen = build(page), Pen(page)
    scale = min(1.15, strip.width / max(pen.width_of(words) for _, words in chapters))

    def update(t: float) -> list[Pen]:
        pen.marks.clear()
        draw(pen, t)
        words, alpha = caption_at(t, chapters)
        pen.text(complex(strip.x, strip.bottom + 0.8), words, scale, align="center", alpha=alpha)
        return [pen]

    return update


def side_by_side(page: Page, share: float, gap: float = 2) -> tuple[Box, Box]:
    """Two rooms, the first with that share: in a row, or on a narrow page one above the other."""
    if page.body.width > 1.4 * page.body.height:
        first, second = page.body.columns(share, 1 - share, gap=gap)
    else:
        first, second = page.body.rows(share, 1 - share, gap=0.6)
    return first, second


def plane_and_side(
    page: Page, window: Window, symbol: str, key: Sequence[Entry]
) -> tuple[Box, Callable[[Pen, float], None]]:
    """Lay out a plane with its key and a large readout. Returns its box and the readout's draw."""
    body = page.body
    if body.width > 1.5 * body.height:
        aspect = (window[1] - window[0]) / (window[3] - window[2])
        width = min((body.height - LABELS["bottom"]) * aspect + LABELS["left"], body.width - 21)
        room, side = body.inset(left=max(body.width - width - 24, 0) / 2).cut_left(width, gap=3.5)
        box, at, scale = plane_box(room, window), complex(side.left, side.y + 8.5), 2.6
        key_column(page, side.inset(top=side.height / 2 - 4.2), key, pitch=3.9)
    else:
        room, strip = body.cut_bottom(1.8)
        box = plane_box(room.inset(top=2.4, right=2), window)
        at, scale = complex(box.left, box.top + 1.5), 1.5
        key_row(page, strip, key)

    def draw_readout(pen: Pen, value: float) -> None:
        decimals = 0 if value % 1 == 0 or value >= 100 else 1 if value >= 10 else 2
        pen.text(at, f"${symbol} =$", scale)
        pen.number(
            at + scale * (pen.width_of(f"${symbol} =$") + 0.1), f"{value:,.{decimals}f}", scale
        )

    return box, draw_readout
