"""The user's own remarks on a finished figure."""

from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import FigureBase
from matplotlib.text import Annotation

from ..._common import checks, limits
from ..._common.types import Floats
from ..layout.record import drawings_in, record_of, whole_figure
from ..layout.text import check_plain, families_for
from ..theme.rc_params import using_matplotlib
from .labels import Obstacle
from .panel import Panel

# The difference between neighbouring pixels, out of 255, that counts as an edge of something.
_EDGE = 24


def _inked(panel: Panel) -> Floats:
    """Where anything is drawn, to half an em. Unlike our own labels, a mark cannot know what."""
    figure, cell = whole_figure(panel.ax), panel.page.pixels_per_em / 2
    renderer = RendererAgg(int(figure.bbox.width), int(figure.bbox.height), figure.dpi)
    figure.draw(renderer)
    pixels = np.asarray(renderer.buffer_rgba())[::-1].astype(np.int16)
    steps = np.maximum(abs(pixels[1:, 1:] - pixels[:-1, 1:]), abs(pixels[1:, 1:] - pixels[1:, :-1]))
    rows, columns = np.nonzero(steps.max(axis=-1) > _EDGE)
    cells = np.unique(np.round(columns / cell) + 1j * np.round(rows / cell))
    return cell * np.column_stack([cells.real, cells.imag])


def mark(figure_or_axes: FigureBase | Axes, point: Any, words: str) -> Annotation:
    """Add an arrow and a remark at a point of a figure's main panel, and return the annotation.

    It is in the figure's style, goes where there is room, and comes in at the last step.

    Parameters
    ----------
    figure_or_axes
        What a figure function returned, or one of its panels.
    point
        (x, y) as the panel's axes read, with 80% as 0.8.
    words
        Plain text. A figure takes up to 8 marks.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.mark(viz.stretch(24), (0.8, 1.05), "We are here").xy
    (0.8, 1.05)
    """
    if not (drawings := drawings_in(figure_or_axes)):
        raise ValueError("figure_or_axes must hold one of morphq's figures; got one with none")
    panels = drawings[-1].panels
    panel: Panel = next((each for each in panels if each.ax is figure_or_axes), panels[0])
    if np.shape(point) != (2,):
        raise ValueError(f"a mark's point must be two numbers, x and y; got {checks.show(point)}")
    x, y = checks.reals("a mark's point", point, -np.inf).tolist()
    for name, value, (low, high) in zip("xy", (x, y), panel.readings, strict=True):
        if not low <= value <= high:
            raise ValueError(
                f"a mark's {name} must be in view, from {low:.4g} to {high:.4g}; got {value:g}"
            )
    target = panel.read(x, y)
    if not (words := check_plain("a mark's words", words)):
        raise ValueError("a mark needs words; got none")
    if sum(text.get_gid() == "mark" for each in panels for text in each.ax.texts) >= limits.MARKS:
        raise ValueError(f"a figure takes at most {limits.MARKS} marks; got more")
    with using_matplotlib(record_of(panel.ax).theme):
        families = families_for(words, panel.ax.xaxis.label.get_fontfamily())
        plain: dict[str, Any] = {"parse_math": False, "usetex": False, "fontfamily": families}
        look: dict[str, Any] = {"plate": panel.colors.background, "gid": "mark", "lines": 6}
        ink = Obstacle(_inked(panel), radius=0.2, weight=2)
        text = panel.point_out(target, words, tip="-|>", avoiding=[ink], width=11, **look, **plain)
    assert text
    text.xy = target.real, target.imag
    return text
