"""A figure's layers: its named lines and markers, to restyle, or to take the numbers from."""

import csv
import io
from collections.abc import Collection, Iterator

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.lines import Line2D
from numpy.typing import ArrayLike

from ..._common.types import Floats
from ..layout.record import checked, parts_of, role_of, whole_figure

# Lines whose gid starts so are furniture, and carry no numbers.
_FURNITURE = ("key-", "guide-")
_NUMBERS = "_morphq_numbers"


def layers(figure_or_axes: FigureBase | Axes) -> dict[str, list[Artist]]:
    """The artists of a figure, or of one Axes, by their ``gid``. A name may have several.

    Every line and set of markers has one. Restyle them as you like: their labels follow. Those that
    only ``explain`` shows are here too.

    Examples
    --------
    >>> from morphq import viz
    >>> (dots,) = viz.layers(viz.zeros(8))["erlang-zeros"]
    >>> len(dots.get_xdata())
    8
    """
    inside = set(parts_of(checked(figure_or_axes)))
    found: dict[str, list[Artist]] = {}
    for part in parts_of(whole_figure(figure_or_axes)):
        # The Axes that a figure's function returned stand for its title and side panels too.
        drawing = (role := role_of(part)) and role.drawing
        belongs = part in inside or (drawing and drawing.result is figure_or_axes)
        if belongs and (name := part.get_gid()):
            found.setdefault(name, []).append(part)
    return found


def stands_for(artist: Artist, x: ArrayLike, y: ArrayLike) -> None:
    """Give the numbers of an artist whose own coordinates are something else, as in 3D."""
    vars(artist)[_NUMBERS] = np.column_stack(np.broadcast_arrays(x, y))


def _numbers(figure: Figure, omitted: set[Artist]) -> Iterator[tuple[str, Axes | None, Floats]]:
    for part in parts_of(figure):
        name, role = part.get_gid() or "", role_of(part)
        if part in omitted or not (part.get_visible() or (role and role.withheld)):
            omitted.update(parts_of(part) if isinstance(part, Axes) else ())
        elif name.startswith(_FURNITURE):
            continue
        elif _NUMBERS in vars(part):
            yield name, part.axes, vars(part)[_NUMBERS]  # pyright: ignore[reportReturnType]
        elif isinstance(part, Line2D) and isinstance(part.axes, Axes) and part.axes.axison:
            yield name or str(part.get_label()), part.axes, np.asarray(part.get_xydata(), float)


def as_csv(figure: Figure, omitted: Collection[Artist] = ()) -> str:
    """The plotted numbers, in full precision."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["layer", "x", "y"])
    earlier: dict[str, list[tuple[Axes | None, Floats]]] = {}
    for name, ax, points in _numbers(figure, set(omitted)):
        points = points[np.isfinite(points).all(axis=1)]
        others = earlier.setdefault(name, [])
        if any(np.array_equal(points, other) for _, other in others):
            continue
        others.append((ax, points))
        panel = list(dict.fromkeys(ax for ax, _ in others)).index(ax) + 1
        writer.writerows(
            (f"{name}/{panel}" if panel > 1 else name, *row) for row in points.tolist()
        )
    return text.getvalue()
