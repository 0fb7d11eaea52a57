"""The page that a figure or a film is drawn on: a new slide, or the user's own Axes or Figure.

Layout is by hand, in ems, and never by an engine: it is the same in every format and frame.
"""

import math
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure, SubFigure
from matplotlib.patches import FancyBboxPatch
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, Transform

from ..theme import palette
from ..theme.themes import SMALL, active_theme
from ..theme.words import Phrase
from .box import Box
from .record import open_record, whole_figure
from .resolution import is_for_close_viewing, painting_dpi
from .text import MOST_TITLE_LINES, families_for, fit

# The user's Axes hold at least this many ems each way; our marks and words shrink to suit.
_LEAST_IN_AXES = 19
# In points: journals refuse smaller text.
_SMALLEST_IN_PRINT = 6


class Page:
    """Where to draw, at what scale, and in which colours.

    Attributes
    ----------
    body
        The room left below the title and inside the margins.
    em, font_size
        The unit of layout and the size of body text, both in points.
    user_axes
        A figure draws into these alone, and leaves out its side panels.
    zoom
        How much larger its ems are than the theme's. The title grows by less, and the margins
        not at all.
    """

    def __init__(
        self, figure: Figure | SubFigure, user_axes: Axes | None = None, zoom: float = 1
    ) -> None:
        self.figure, self.user_axes, self.zoom = figure, user_axes, zoom
        settings, theme = matplotlib.rcParams, active_theme()
        open_record(figure, theme)
        self.font_size: float = settings["font.size"]
        background, ink = figure.patch.get_facecolor(), settings["text.color"]
        if user_axes is not None:
            room = min(user_axes.bbox.size) * 72 / figure.dpi / self.font_size
            self.font_size *= float(np.clip(room / _LEAST_IN_AXES, 0.55, 1))
            ink = user_axes.xaxis.label.get_color()
            if to_rgba(user_axes.get_facecolor())[3]:
                background = user_axes.get_facecolor()
        self.em = self.font_size / (theme.typeface.scale if theme else 1)
        # The size of small text, and the least that long text may shrink to, in points.
        least = _SMALLEST_IN_PRINT * theme.enlargement if theme and theme.name == "paper" else 0
        self.smallest = max(SMALL * self.em, least)
        self.small = max(SMALL * self.font_size, self.smallest)
        self.colors = palette.suiting(background, ink)
        # Axes made before the theme began keep their own background, which may not suit it.
        if theme and (theme.palette.dark == self.colors.dark or not to_rgba(background)[3]):
            self.colors = theme.palette
        self.pixels_per_em = self.em * figure.dpi / 72
        pixels = Bbox.unit().transformed(figure.transSubfigure).size
        self.whole = Box(0, 0, *(np.array(pixels) / self.pixels_per_em))
        self.wide = self.whole.wide
        side = 2.0 if zoom * self.whole.width > 55 else 1.2
        self.body = self.whole.inset(*np.array([side, 1.0, side, 1.3]) / zoom)

    def samples(self, usual: int, length: float, every: float = 1) -> int:
        """How many to take along that many ems: on a poster, one to ``every`` so many pixels."""
        figure = whole_figure(self.figure)
        if not is_for_close_viewing(figure):
            return usual
        pixels = length * self.em * painting_dpi(figure) / 72
        return max(usual, 2 * math.ceil(pixels / every / 2))  # even, to be mirrored

    @property
    def transform(self) -> Transform:
        """From ems on the page to the display."""
        to_fraction = Affine2D().scale(1 / self.whole.width, 1 / self.whole.height)
        return to_fraction + self.figure.transSubfigure

    def share_of(self, box: Box) -> tuple[float, float, float, float]:
        """The box as matplotlib takes the position of Axes."""
        width, height = self.whole.width, self.whole.height
        return box.left / width, box.bottom / height, box.width / width, box.height / height

    def axes(self, box: Box, **options: Any) -> Axes:
        """New Axes that fill the box, or the user's."""
        return self.user_axes or self.figure.add_axes(self.share_of(box), **options)

    def box_of(self, artist: Artist) -> Box:
        """Where Axes or text stand on the page."""
        if isinstance(artist, Axes):
            artist.apply_aspect()
        return Box(*artist.get_window_extent().transformed(self.transform.inverted()).bounds)

    def ink_for(self, color: Any) -> str:
        return self.colors.text(to_hex(color))

    def fit(self, text: Text, width: float, lines: int = 1) -> Text:
        """Shrink or wrap the text until it is no wider than that many ems."""
        fit(text, width * self.em, lines, self.smallest)
        return text

    def text(
        self, box: Box, words: str, scale: float = 1, bold: bool = False, **style: Any
    ) -> Text:
        """Write in the middle of the box, or at its side, ``scale`` times as large as body text."""
        style = {"ha": "center", "va": "center_baseline", **style}
        style["fontweight"] = "bold" if bold else "normal"
        style["color"] = self.ink_for(style.get("color", self.colors.ink))
        x = {"left": box.left, "center": box.x, "right": box.right}[style["ha"]]
        size = max(scale * self.font_size, self.smallest)
        text = self.figure.text(x, box.y, words, transform=self.transform, fontsize=size, **style)
        return self.fit(text, box.width)

    def card(self, box: Box, color: str, rounding: float = 0.3) -> None:
        """A rounded patch of colour, behind the words."""
        shape = f"round,pad=0,rounding_size={min(rounding, box.width / 2, box.height / 2)}"
        look: dict[str, Any] = {"facecolor": color, "linewidth": 0, "transform": self.transform}
        self.figure.add_artist(FancyBboxPatch(box[:2], *box[2:], shape, **look))

    def fit_title(self, text: Text, words: str, width: float) -> None:
        """The user's title is plain text. Ours is a phrase, and may hold mathematics."""
        if not isinstance(words, Phrase):
            text.set(parse_math=False, fontfamily=families_for(words, text.get_fontfamily()))
        size = float(text.get_fontsize())
        one_line = max(0.76 * size, self.smallest)
        fit(text, width * self.em, 1, one_line)
        if float(text.get_fontsize()) < one_line:
            text.set_fontsize(max(0.82 * size, self.smallest))
            self.fit(text, width, MOST_TITLE_LINES)

    def add_title(self, title: str) -> Text:
        top = self.body.top / self.whole.height
        heading = self.figure.suptitle(
            title, x=self.body.left / self.whole.width, y=top, ha="left", va="top"
        )
        scale = 1.55 if self.zoom * self.whole.width > 50 else 1.35
        size = scale / self.zoom**0.55 * self.font_size
        heading.set(fontsize=size, fontweight="bold", color=self.colors.ink, gid="title")
        self.fit_title(heading, title, self.body.width)
        lines = heading.get_text().count("\n") + 1
        height = lines * 1.2 * float(heading.get_fontsize()) / self.em
        self.body = self.body.inset(top=height + 0.9 / self.zoom)
        return heading
