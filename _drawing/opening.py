"""Opening a page for one figure, and closing it."""

import re
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from functools import partial
from types import EllipsisType
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure, FigureBase, SubFigure
from matplotlib.font_manager import FontProperties

from .._common import checks
from .layout.caption import write_caption
from .layout.figure_page import FigurePage
from .layout.record import Drawing, drawings_in, open_record, record_of, whole_figure
from .layout.text import choose_title
from .marks.strokes import STAGE_ZOOM
from .output.saving import png_bytes
from .theme.rc_params import using_matplotlib
from .theme.themes import Theme, active_theme, user_has_style

# The fewest ems that a page holds each way: for a reader, and on the stage. Its text shrinks to
# suit. A wide slide with no title needs less by the height of one.
_LEAST_EMS, _LEAST_ON_STAGE, _TITLE = 34.5, 25.9, 3.5
_LABEL_SIZES: Any = (
    "axes.labelsize", "axes.titlesize", "legend.fontsize", "xtick.labelsize", "ytick.labelsize"
)  # fmt: skip


def new_figure() -> Figure:
    figure = Figure()
    figure.set_layout_engine("none")
    FigureCanvasAgg(figure)
    open_record(figure, active_theme()).ours = True
    # It bypasses pyplot, so a notebook needs telling how to show it.
    vars(figure)["_repr_png_"] = partial(png_bytes, figure)
    return figure


def _zoom(figure: Figure | SubFigure, titled: bool) -> float:
    theme, (width, height) = active_theme(), np.array(figure.bbox.size) * 72 / figure.dpi
    if theme and theme.for_stage:
        em = matplotlib.rcParams["font.size"] / theme.typeface.scale
        least = min(width / _LEAST_ON_STAGE, height / (_LEAST_ON_STAGE - (0 if titled else _TITLE)))
        return min(least / em, STAGE_ZOOM)
    if theme and record_of(figure).ours:
        return 1
    return min(min(width, height) / _LEAST_EMS / matplotlib.rcParams["font.size"], 1)


def _scaled_style(zoom: float) -> dict[Any, Any]:
    """All text and lines grow or shrink together, and no label outgrows the body text, by which
    the room for it is measured."""
    settings = matplotlib.rcParams
    lengths = {
        key: settings[key] * zoom
        for key in settings  # its find_all reads every value, and so chooses a back end
        if re.fullmatch(r"(axes|font|grid|lines|patch|.tick)\..*(size|pad|width)", key)
        and isinstance(settings[key], float)
    }
    body = settings["font.size"]
    labels = {
        key: zoom * min(FontProperties(size=settings[key]).get_size_in_points(), body)
        for key in _LABEL_SIZES
    }
    return lengths | labels


def _check_target(name: str, value: object, kind: type, wanted: str) -> None:
    if value is not None and value is not ... and not isinstance(value, kind):
        raise ValueError(f"{name} must be a matplotlib {wanted}; got {checks.show(value)}")


@contextmanager
def open_page(
    title: str | bool,
    statement: str,
    caption: Sequence[str],
    *,
    ax: Axes | EllipsisType | None = ...,
    fig: FigureBase | None = None,
) -> Iterator[FigurePage]:
    """Open the page for one figure. ``statement`` is its point, and its title by default.

    A figure that returns its Axes passes its ``ax`` on, and one of several panels its ``fig``.
    """
    _check_target("ax", ax, Axes, "Axes")
    _check_target("fig", fig, FigureBase, "Figure or SubFigure")
    heading, user_axes = choose_title(title, statement), ax if isinstance(ax, Axes) else None
    with using_matplotlib(), ExitStack() as stack:
        if not (user_axes or fig or active_theme() or user_has_style()):
            stack.enter_context(Theme.built_in("light").applied())
        # Our labels are mathtext, whatever the user's own text is.
        stack.enter_context(matplotlib.rc_context({"text.usetex": False, "text.parse_math": True}))
        figure = user_axes.figure if user_axes else fig or new_figure()
        assert isinstance(figure, Figure | SubFigure)
        zoom = 1 if user_axes else _zoom(figure, bool(heading))
        if not user_axes:
            stack.enter_context(matplotlib.rc_context(_scaled_style(zoom)))
        drawing = Drawing(statement, list(caption))
        page = FigurePage(figure, drawing, user_axes, max(zoom, 1))
        if heading and not user_axes:
            page.add_title(heading)
        if page.explains:
            write_caption(page, caption)
        yield page
        if heading and user_axes:
            width = max(page.box_of(user_axes).width, 12)
            page.fit_title(user_axes.set_title(heading), heading, width)
        _close(page, figure if ax is ... else drawing.panels[0].ax)


def _close(page: FigurePage, result: FigureBase | Axes) -> None:
    page.steps.close()
    figure, record = whole_figure(result), record_of(result)
    page.drawing.result = result
    record.drawings = [*drawings_in(figure), page.drawing]
    for ax in [] if page.user_axes else [panel.ax for panel in page.drawing.panels]:
        # Ticks are made lazily. Made now, they take this style and not a later one.
        ax.get_xticklabels()
        ax.get_yticklabels()
        if record.ours:
            ax._repr_png_ = partial(png_bytes, figure)
