"""A figure's caption: the sentences that explain it, as text or set at the foot of its page."""

from collections.abc import Sequence
from functools import partial

from matplotlib.axes import Axes
from matplotlib.figure import FigureBase
from matplotlib.font_manager import FontProperties

from ..theme.words import unformatted
from .page import Page
from .record import drawings_in
from .text import flowed, width_of

_STOPS = tuple(".!?:。！？")
# The most of a page's height that its caption takes. A longer one is set smaller.
_MOST_ROOM = 0.42
_LEADING = 1.3


def _stopped(sentence: str) -> str:
    return sentence if sentence.endswith(_STOPS) else f"{sentence}."


def caption(figure_or_axes: FigureBase | Axes) -> str:
    """A few sentences in plain text: what the figure shows, and each of its symbols in words.

    They are in the words of the theme that it was drawn in. A figure of your own that holds several
    of morphq's has a paragraph for each.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.caption(viz.zeros(8))[:62]
    'The dots are zeros of the exact formula’s denominator; z is co'
    """
    return "\n\n".join(
        " ".join(_stopped(unformatted(sentence)) for sentence in drawing.caption if sentence)
        for drawing in drawings_in(figure_or_axes)
    )


def write_caption(page: Page, sentences: Sequence[str]) -> None:
    """Set them at the foot of the page, and take that room from its body."""
    words, size = " ".join(_stopped(sentence) for sentence in sentences if sentence), page.small
    measure = partial(width_of, font=FontProperties())
    while True:
        lines = flowed(words, page.body.width * page.em / size, measure)
        pitch = _LEADING * size / page.em
        if pitch * len(lines) <= _MOST_ROOM * page.whole.height:
            break
        size *= 0.95
    page.body, strip = page.body.cut_bottom(pitch * len(lines))
    page.body = page.body.inset(bottom=1)
    # A line at a time, since matplotlib would space lines by the height of their mathematics.
    for number, line in enumerate(lines):
        baseline = strip.top - pitch * (number + 0.8)
        look = {"fontsize": size, "color": page.colors.muted, "transform": page.transform}
        page.figure.text(strip.left, baseline, line, look, gid="caption")
