"""A film's title and its captions. A picture that runs under them fades away behind them."""

from bisect import bisect_left
from collections.abc import Sequence

from ..._drawing.layout.box import Box
from ..._drawing.layout.page import Page
from ..._drawing.marks.easing import ease
from ..._drawing.theme.themes import SMALL
from ..._drawing.theme.words import Phrase, again
from .._chapters import Chapter
from .pen import TICK, Pen

# In seconds at a film's own length: for one caption to go, and as long again for the next to come.
_FADE = 0.22
# In ems: how gently the picture fades, across and up.
_SOFT = 6 + 1.3j
# On pixels it is a band across the page.
_BAND = 2000 + 3.6j


def caption_height(page: Page) -> float:
    """In ems: the strip that captions take from the foot of the page."""
    return 2.3 if page.whole.width > 55 else 3.1


class Title:
    """It takes its room from the page's body."""

    def __init__(self, pen: Pen, words: str) -> None:
        page, top = pen.page, pen.page.body.top
        # Fitted as a figure's is, and then written by the pen.
        heading = page.add_title(words)
        heading.set_visible(False)
        fitted = (Phrase if isinstance(words, Phrase) else str)(heading.get_text())
        self._text = pen.set(
            fitted, float(heading.get_fontsize()) / page.font_size, bold=True, align=0
        )
        self._place = complex(page.body.left, top - self._text.height / 2 + 0.15 * self._text.size)

        left, height = page.body.left + self._text.width + 2, top - page.body.top + 0.2
        self.room_beside = Box(left, page.body.top, page.body.right - left, height)

    def write(self, pen: Pen) -> None:
        box = pen.write(self._text, self._place, pen.page.colors.ink).inset(bottom=0.2)
        pen.veil(box, _SOFT)
        pen.veil(box, _BAND, is_band=True)


class Captions:
    def __init__(self, pen: Pen, chapters: Sequence[Chapter], seconds: float) -> None:
        page, self._chapters, self._fade = pen.page, chapters, _FADE / seconds
        captions, width = [again(chapter.caption) for chapter in chapters], page.body.width
        self._place = complex(page.body.x, caption_height(page) / 2 + 0.6)
        # One size for all, and a second line only once that size is small.
        widest = max(pen.set(words, 1, width=1e4).width for words in captions)
        lines = max(words.count("\n") + 1 for words in captions)
        scale = min(TICK, max(width / max(widest, 1), SMALL), 1.9 / lines)
        self._texts = [
            pen.set(words, scale, width=width, lines=max(lines, 2)) for words in captions
        ]

    def write(self, pen: Pen, t: float) -> None:
        number = bisect_left(self._chapters, t, key=lambda chapter: chapter.end)
        start, end, _ = self._chapters[number]
        # The change comes after the boundary, so that a chapter ends with its caption in full.
        fade = min(self._fade, (end - start) / 5)
        alpha = ease(t, start + fade, start + 2 * fade) if number else 1.0
        if number and t < start + fade:
            number, alpha = number - 1, ease(t, start + fade, start)
        box = pen.write(self._texts[number], self._place, pen.page.colors.ink, alpha)
        with pen.faded(alpha):
            pen.veil(box, _SOFT)
        # A band stays from one caption to the next.
        pen.veil(box, _BAND, is_band=True)
