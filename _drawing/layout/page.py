"""The page that a figure is drawn on: a new slide, or the user's own Axes or Figure.

Layout is by hand, in ems, and never by an engine: it is the same in every format and frame.
"""

import re
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex, to_rgba
from matplotlib.figure import Figure, FigureBase, SubFigure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.patches import FancyBboxPatch
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, Transform

from ..._common import checks
from ..output.saving import png_bytes
from ..theme import palette
from ..theme.rc_params import using_matplotlib
from ..theme.themes import SMALL, Theme, active_theme, user_has_style
from ..theme.words import Phrase
from .box import Box
from .record import look_of, open_record, record_of
from .steps import Builder, parts_of, whole_figure
from .text import MOST_TITLE_LINES, choose_title, families_for, fit

# A page in the user's style holds at least this many ems each way; its text shrinks to suit.
_LEAST_EMS = 34.5
# And the user's Axes this many.
_LEAST_LENT = 19
_LABEL_SIZES: Any = (
    "axes.labelsize", "axes.titlesize", "legend.fontsize", "xtick.labelsize", "ytick.labelsize"
)  # fmt: skip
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
    lent
        The user's Axes. A figure draws into it alone, and leaves out its side panels.
    """

    def __init__(self, figure: Figure | SubFigure, lent: Axes | None = None) -> None:
        self.figure, self.lent = figure, lent
        settings, theme = matplotlib.rcParams, active_theme()
        self._record, self.builder = open_record(figure, theme), Builder(whole_figure(figure))
        self.font_size: float = settings["font.size"]
        if lent is not None:  # our marks and words shrink to suit small Axes
            room = min(lent.bbox.size) * 72 / figure.dpi / self.font_size
            self.font_size *= float(np.clip(room / _LEAST_LENT, 0.55, 1))
        self.em = self.font_size / (theme.typeface.scale if theme else 1)
        in_print = theme is not None and theme.name == "paper"
        # The size of small text, and the least that long text may shrink to, in points.
        self.smallest = max(SMALL * self.em, _SMALLEST_IN_PRINT * in_print)
        self.small = max(SMALL * self.font_size, self.smallest)
        background = figure.patch.get_facecolor()
        if lent is not None and to_rgba(lent.get_facecolor())[3]:
            background = lent.get_facecolor()
        ink = lent.xaxis.label.get_color() if lent is not None else settings["text.color"]
        self.colors = palette.suiting(background, ink)
        # Axes made before the theme began keep their own background, which may not suit it.
        if theme and (theme.palette.dark == self.colors.dark or not to_rgba(background)[3]):
            self.colors = theme.palette
        self.pixels_per_em = self.em * figure.dpi / 72
        pixels = Bbox.unit().transformed(figure.transSubfigure).size
        self.whole = Box(0, 0, *(np.array(pixels) / self.pixels_per_em))
        # Whether panels go side by side, as on a slide of 16:9 or 4:3.
        self.wide = self.whole.width >= 1.25 * self.whole.height
        side = 2.0 if self.whole.width > 55 else 1.2
        self.body = self.whole.inset(side, 1.0, side, 1.3)

    @property
    def transform(self) -> Transform:
        """From ems on the page to the display."""
        to_fraction = Affine2D().scale(1 / self.whole.width, 1 / self.whole.height)
        return to_fraction + self.figure.transSubfigure

    def step(self, name: str) -> None:
        """What is drawn from here on belongs to that step: a new one, or an earlier one again."""
        self.builder.begin(name)

    def tie(self, line: Line2D, follower: Artist, same_color: bool = True) -> None:
        """Have a label or a key's sample come in with the line, and follow it if it is restyled."""
        self.builder.tie(line, follower)
        if same_color:
            self._record.followers.append((line, look_of(line), follower))

    def axes(self, box: Box, **options: Any) -> Axes:
        """New Axes that fill the box, or the user's."""
        if self.lent is not None:
            return self.lent
        width, height = self.whole.width, self.whole.height
        share = (box.left / width, box.bottom / height, box.width / width, box.height / height)
        return _shown_in_notebooks(self.figure.add_axes(share, **options))

    def inset(self, ax: Axes, box: Box) -> Axes:
        """Small Axes anywhere on the page, which belong to a panel."""
        return ax.inset_axes(box, transform=self.transform)

    def canvas(self, box: Box) -> Axes:
        """Bare Axes whose data are ems on the page, for diagrams."""
        ax = self.axes(box)
        ax.set(xlim=(box.left, box.right), ylim=(box.bottom, box.top))
        ax.set_axis_off()
        return ax

    def box_of(self, artist: Artist) -> Box:
        """Where Axes or text stand on the page."""
        if isinstance(artist, Axes):
            artist.apply_aspect()
        return Box(*artist.get_window_extent().transformed(self.transform.inverted()).bounds)

    def place(self, ax: Axes, z: Any) -> Any:
        """Where x + iy in the data of the Axes stands on the page."""
        ax.apply_aspect()
        points = np.column_stack([np.ravel(np.real(z)), np.ravel(np.imag(z))])
        placed = (ax.transData + self.transform.inverted()).transform(points) @ (1, 1j)
        return placed.reshape(np.shape(z))[()]

    def size_of(self, ax: Axes) -> tuple[float, float]:
        """The width and height of Axes, in ems."""
        return self.box_of(ax)[2:]

    def data_per_em(self, ax: Axes) -> float:
        """The length of an em along the x axis, in its data."""
        return float(np.ptp(ax.get_xlim())) / self.size_of(ax)[0]

    def ink_for(self, color: Any) -> str:
        return self.colors.text(to_hex(color))

    def fit(self, text: Text, width: float, lines: int = 1) -> Text:
        """Shrink or wrap the text until it is no wider than that many ems."""
        fit(text, width * self.em, lines, self.smallest)
        return text

    def text(
        self,
        x: float,
        y: float,
        words: str,
        scale: float = 1,
        *,
        width: float | None = None,
        lines: int = 1,
        **style: Any,
    ) -> Text:
        """Write at a place in ems, ``scale`` times the size of body text, within a width."""
        style = {"va": "center_baseline", **style}
        style["color"] = self.ink_for(style.get("color", self.colors.ink))
        size = max(scale * self.font_size, self.smallest)
        text = self.figure.text(x, y, words, transform=self.transform, fontsize=size, **style)
        return self.fit(text, self.whole.width if width is None else width, lines)

    def card(self, box: Box, color: str, rounding: float = 0.4, **style: Any) -> FancyBboxPatch:
        """A rounded patch of colour, behind the panels."""
        shape = f"round,pad=0,rounding_size={min(rounding, box.width / 2, box.height / 2)}"
        look = {"facecolor": color, "linewidth": 0, "zorder": -1, **style}
        patch = FancyBboxPatch(box[:2], *box[2:], shape, transform=self.transform, **look)
        self.figure.add_artist(patch)
        return patch

    def three_cells(self) -> tuple[list[Box], Box]:
        """Room for three panels and a key: a row or a column above it, or with it a square."""
        if self.wide:
            body, strip = self.body.cut_bottom(2.3)
            return body.columns(1, 1, 1, gap=1.4), strip.inset(top=0.6)
        if self.body.height > 1.25 * self.body.width:
            body, strip = self.body.cut_bottom(3.6)
            return body.rows(1, 1, 1, gap=1), strip.inset(top=0.6)
        rows = self.body.rows(1, 1, gap=0.5)
        *cells, last = (cell for row in rows for cell in row.columns(1, 1, gap=0.8))
        return cells, last.inset(left=1, top=1, bottom=2)

    def footnote(self, words: str) -> None:
        """Put the symbols in words at the foot of the page, if the page is ours."""
        if self.lent is None:
            body, style = self.body, {"color": self.colors.muted, "va": "bottom"}
            text = self.text(*body[:2], words, SMALL, width=body.width, lines=3, **style)
            self.body = body.inset(bottom=self.box_of(text).height + 0.6)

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
        size = (1.55 if self.whole.width > 50 else 1.35) * self.font_size
        heading.set(fontsize=size, fontweight="bold", color=self.colors.ink, gid="title")
        self.fit_title(heading, title, self.body.width)
        lines = heading.get_text().count("\n") + 1
        self.body = self.body.inset(top=lines * 1.2 * float(heading.get_fontsize()) / self.em + 0.9)
        return heading


def _shown_in_notebooks(drawing: Any) -> Any:
    """Our figures bypass pyplot, so a notebook needs telling how to show them."""
    figure = drawing.get_figure(root=True)
    if figure is drawing or hasattr(figure, "_repr_png_"):
        drawing._repr_png_ = partial(png_bytes, figure)
    return drawing


def new_figure() -> Figure:
    figure = Figure()
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    open_record(figure, active_theme()).ours = True
    return _shown_in_notebooks(figure)


def _fitted_style(figure: Figure | SubFigure) -> dict[Any, Any]:
    """The user's style, made to suit a whole layout.

    All text and lines shrink together if the figure is too small, and no label outgrows the body
    text, by which the room for it is measured.
    """
    settings = matplotlib.rcParams
    if record_of(figure).ours and active_theme():
        return {}
    body = settings["font.size"]
    scale = min(min(figure.bbox.size) * 72 / figure.dpi / _LEAST_EMS / body, 1)
    lengths = {
        key: settings[key] * scale
        for key in settings  # its find_all reads every value, and so chooses a back end
        if re.fullmatch(r"(axes|font|grid|lines|patch|.tick)\..*(size|pad|width)", key)
        and isinstance(settings[key], float)
    }
    labels = {
        key: scale * min(FontProperties(size=settings[key]).get_size_in_points(), body)
        for key in _LABEL_SIZES
    }
    return lengths | labels


def _check_targets(ax: object, fig: object) -> None:
    for name, value, kind in (("ax", ax, Axes), ("fig", fig, FigureBase)):
        if value is not None and not isinstance(value, kind):
            wanted = "Axes" if kind is Axes else "Figure or SubFigure"
            raise ValueError(f"{name} must be a matplotlib {wanted}; got {checks.show(value)}")


@contextmanager
def open_page(
    title: str | bool, statement: str, *, ax: Axes | None = None, fig: FigureBase | None = None
) -> Iterator[Page]:
    """Open the page for one figure. ``statement`` is its point, and its title by default."""
    _check_targets(ax, fig)
    heading = choose_title(title, statement)
    with using_matplotlib(), ExitStack() as stack:
        if ax is None and fig is None and not active_theme() and not user_has_style():
            stack.enter_context(Theme.built_in("light").applied())
        # Our labels are mathtext, whatever the user's own text is.
        stack.enter_context(matplotlib.rc_context({"text.usetex": False, "text.parse_math": True}))
        if ax is not None:
            page = Page(ax.figure, lent=ax)
            yield page
            if heading:
                page.fit_title(ax.set_title(heading), heading, max(page.size_of(ax)[0], 12))
            page.builder.note()
            return
        figure = new_figure() if fig is None else fig
        assert isinstance(figure, Figure | SubFigure)
        stack.enter_context(matplotlib.rc_context(_fitted_style(figure)))
        page = Page(figure)
        record_of(figure).statement = statement
        if heading:
            page.add_title(heading)
        yield page
        page.builder.note()
        for panel in (part for part in parts_of(figure) if isinstance(part, Axes)):
            # Ticks are made lazily. Made now, they take this style and not a later one.
            panel.get_xticklabels()
            panel.get_yticklabels()
