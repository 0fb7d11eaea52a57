"""The page that a figure is drawn on: a new slide, or the user's own Axes or Figure.

Layout is by hand, in ems, and never by an engine: it is the same in every format and frame.
"""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_rgba
from matplotlib.figure import Figure, FigureBase, SubFigure
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Transform

from .._common import checks
from . import palette
from .box import Box
from .saving import png_bytes, remember_theme, theme_of
from .settings import drawing_alone
from .text import choose_title, fit_title, glyph_warnings_off
from .themes import SMALL, STIX_SCALE, Theme, active_theme, user_has_style

# Room for tick labels and an axis label, to the left of a plot and below it.
LABELS = {"left": 3.9, "bottom": 3.1}
# A page in the user's style holds at least this many ems each way; its text shrinks to suit.
_LEAST_EMS = 34.5
_LABEL_SIZES: Any = (
    "axes.labelsize", "axes.titlesize", "legend.fontsize", "xtick.labelsize", "ytick.labelsize"
)  # fmt: skip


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
        self.font_size: float = settings["font.size"]
        self.em = self.font_size / (STIX_SCALE if theme and theme.name == "paper" else 1)
        background = figure.patch.get_facecolor()
        if lent is not None and to_rgba(lent.get_facecolor())[3]:
            background = lent.get_facecolor()
        ink = lent.xaxis.label.get_color() if lent is not None else settings["text.color"]
        self.colors = palette.suiting(background, ink)
        # Axes made before the theme began keep their own background, which may not suit it.
        if theme and theme.palette.dark == self.colors.dark:
            self.colors = theme.palette
        self.pixels_per_em = self.em * figure.dpi / 72
        self.whole = Box(0, 0, *(np.array(figure.bbox.size) / self.pixels_per_em))
        self.wide = self.whole.width >= 1.49 * self.whole.height
        side = 2.0 if self.wide else 1.2
        self.body = self.whole.inset(side, 1.0, side, 1.3)

    @property
    def small(self) -> float:
        """The size of the smallest text allowed, in points."""
        return SMALL * self.font_size

    @property
    def transform(self) -> Transform:
        """From ems on the page to the display."""
        to_fraction = Affine2D().scale(1 / self.whole.width, 1 / self.whole.height)
        return to_fraction + self.figure.transSubfigure

    def axes(self, box: Box, **options: Any) -> Axes:
        """New Axes that fill the box, or the user's."""
        if self.lent is not None:
            return self.lent
        width, height = self.whole.width, self.whole.height
        share = (box.left / width, box.bottom / height, box.width / width, box.height / height)
        return _shown_in_notebooks(self.figure.add_axes(share, **options))

    def canvas(self, box: Box) -> Axes:
        """Bare Axes whose data are ems on the page, for keys and diagrams."""
        ax = self.axes(box)
        ax.set(xlim=(box.left, box.right), ylim=(box.bottom, box.top))
        ax.set_axis_off()
        return ax

    def text(self, x: float, y: float, words: str, scale: float = 1, **style: Any) -> Text:
        """Write at a place in ems, ``scale`` times the size of body text."""
        style = {"color": self.colors.ink, "va": "center_baseline", **style}
        size = scale * self.font_size
        return self.figure.text(x, y, words, transform=self.transform, fontsize=size, **style)

    def size_of(self, ax: Axes) -> tuple[float, float]:
        """The width and height of Axes, in ems."""
        ax.apply_aspect()
        return ax.bbox.width / self.pixels_per_em, ax.bbox.height / self.pixels_per_em

    def cells_and_key(self) -> tuple[list[Box], Box]:
        """Room for three panels and a key: in a row above it, or with it in a square of four."""
        if self.wide:
            body, strip = self.body.cut_bottom(2.4)
            return body.columns(1, 1, 1, gap=0.8), strip.inset(top=0.6)
        *cells, last = (cell for row in self.body.rows(1, 1, gap=0.5) for cell in row.columns(1, 1))
        return cells, last.inset(left=3.9, top=0.3)

    def head(self, panel: Box, heading: str, detail: str) -> None:
        """Write two lines above a panel. They need 3.2 ems."""
        self.text(panel.left, panel.top + 2.6, heading, 1.1 if self.wide else 1)
        self.text(
            panel.left,
            panel.top + 1.0,
            detail,
            0.95 if self.wide else SMALL,
            color=self.colors.muted,
        )

    def add_title(self, title: str) -> None:
        top = self.body.top / self.whole.height
        heading = self.figure.suptitle(
            title, x=self.body.left / self.whole.width, y=top, ha="left", va="top"
        )
        size = (1.55 if self.wide else 1.4) * self.em
        heading.set(fontsize=size, fontweight="bold", color=self.colors.ink)
        fit_title(heading, self.body.width * self.pixels_per_em, 0.78 * size)
        lines = heading.get_text().count("\n") + 1
        self.body = self.body.inset(top=lines * 1.2 * float(heading.get_fontsize()) / self.em + 1)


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
    remember_theme(figure, active_theme())
    return _shown_in_notebooks(figure)


def _fitted_style(figure: Figure | SubFigure) -> dict[Any, Any]:
    """The user's style, made to suit a whole layout.

    All text and lines shrink together if the figure is too small, and no label outgrows the body
    text, by which the room for it is measured.
    """
    settings = matplotlib.rcParams
    if theme_of(figure):
        return {}
    body = settings["font.size"]
    scale = min(min(figure.bbox.size) * 72 / figure.dpi / _LEAST_EMS / body, 1)
    lengths = {
        key: settings[key] * scale
        for key in settings.find_all(r"^(axes|font|grid|lines|patch|.tick)\..*(size|pad|width)$")
        if isinstance(settings[key], float)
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
    with drawing_alone(), ExitStack() as stack:
        if ax is None and fig is None and not active_theme() and not user_has_style():
            stack.enter_context(Theme.of("light").applied())
        # Our labels are mathtext, whatever the user's own text is.
        stack.enter_context(matplotlib.rc_context({"text.usetex": False, "text.parse_math": True}))
        stack.enter_context(glyph_warnings_off())
        if ax is not None:
            page = Page(ax.figure, lent=ax)
            yield page
            if heading:
                text = ax.set_title(heading)
                width = max(page.size_of(ax)[0], 12) * page.pixels_per_em
                fit_title(text, width, min(page.font_size, float(text.get_fontsize())))
            return
        figure = new_figure() if fig is None else fig
        assert isinstance(figure, Figure | SubFigure)
        stack.enter_context(matplotlib.rc_context(_fitted_style(figure)))
        page = Page(figure)
        if heading:
            page.add_title(heading)
        yield page
        for panel in figure.get_axes():
            # Ticks are made lazily. Made now, they take this style and not a later one.
            panel.get_xticklabels()
            panel.get_yticklabels()
