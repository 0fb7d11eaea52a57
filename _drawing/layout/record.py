"""What a figure remembers of its making: its theme, and each drawing that morphq made on it.

It is kept on the figure itself, so that a pickled one has it too.
"""

from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure, FigureBase
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from ..._common import checks
from ..theme.rc_params import using_matplotlib
from ..theme.themes import Theme

_LOOK = ("color", "markerfacecolor", "markeredgecolor", "marker", "linestyle")
ROLE = "_morphq_role"


def look_of(line: Line2D) -> dict[str, Any]:
    return {name: getattr(line, f"get_{name}")() for name in _LOOK}


@dataclass(eq=False)
class Drawing:
    """What one call of a figure's function drew."""

    # Its point, whatever title it was given; and the sentences of its caption.
    statement: str = ""
    caption: list[str] = field(default_factory=list)
    steps: list[str] = field(default_factory=list)
    # Each is a Panel. The main one comes first.
    panels: list[Any] = field(default_factory=list)
    # The Axes or the Figure that the function returned.
    result: Artist | None = None
    # A line, its look when last drawn, and a key's sample or a label that stands for it.
    followers: list[tuple[Line2D, dict[str, Any], Artist]] = field(default_factory=list)

    def follow_restyling(self) -> None:
        for line, known, follower in self.followers:
            look = look_of(line)
            changes = {
                name: value for name, value in look.items() if repr(value) != repr(known[name])
            }
            known.update(changes)
            if isinstance(follower, Line2D):
                follower.set(**changes)
            elif "color" in changes:
                follower.set(color=changes["color"])


@dataclass(eq=False)
class Role:
    """An artist's part in a drawing. What the user had drawn before belongs to none."""

    drawing: Drawing | None = None
    # The step that brings it in, from 1; or 0 if it is always there.
    step: int = 0
    # Whether morphq itself hid it. Its numbers are still the figure's.
    withheld: bool = False
    # By step, the properties that it has at that step alone.
    changes: dict[int, dict[str, Any]] = field(default_factory=dict)


def role_of(artist: Artist) -> Role | None:
    """None for what the user has added since."""
    return vars(artist).get(ROLE)


@dataclass
class Record:
    theme: Theme | None = None
    # Whether morphq made the figure. If so, all of the theme holds when it is saved.
    ours: bool = False
    drawings: list[Drawing] = field(default_factory=list)


def checked(figure_or_axes: object) -> FigureBase | Axes:
    if not isinstance(figure_or_axes, FigureBase | Axes):
        raise ValueError(
            f"figure_or_axes must be a matplotlib Figure or Axes; got {checks.show(figure_or_axes)}"
        )
    return figure_or_axes


def whole_figure(figure_or_axes: object) -> Figure:
    figure = checked(figure_or_axes).get_figure(root=True)
    assert isinstance(figure, Figure)
    return figure


def parts_of(holder: Any) -> Iterator[Artist]:
    """All that was drawn in a Figure or Axes, at any depth, but not its frame."""
    children = [*holder.lines, *holder.patches, *holder.texts, *holder.images, *holder.artists]
    if isinstance(holder, Axes):
        children += [*holder.collections, *holder.child_axes, *filter(None, [holder.get_legend()])]
    else:
        own_axes = [ax for ax in holder.axes if ax.figure is holder]
        children += [*own_axes, *holder.subfigs, *holder.legends]
    for child in children:
        yield child
        if isinstance(child, Axes | FigureBase):
            yield from parts_of(child)
        elif isinstance(child, Legend) and child.get_gid() == "key-frame":
            yield from (*filter(None, child.legend_handles), *child.get_texts())


def drawings_in(figure_or_axes: object) -> list[Drawing]:
    """Those that are still there, in the order of their making. Clearing the Axes removes one."""
    holder = checked(figure_or_axes)
    places = {holder, *parts_of(holder)}
    return [
        drawing
        for drawing in record_of(holder).drawings
        if any(panel.ax in places and _still_holds(panel.ax, drawing) for panel in drawing.panels)
        and _still_holds(drawing.result, drawing)
    ]


def _still_holds(holder: Any, drawing: Drawing) -> bool:
    return any(role and role.drawing is drawing for role in map(role_of, parts_of(holder)))


def _draw(figure: Figure, renderer: RendererBase) -> None:
    """matplotlib reads the fonts of mathematics only while drawing, which may be after the theme's
    block has ended: a notebook draws at the end of the cell."""
    record = record_of(figure)
    with using_matplotlib():
        for drawing in record.drawings:
            drawing.follow_restyling()
        fonts: Any = record.theme.typeface.rc if record.theme else None
        with matplotlib.rc_context(fonts) if fonts else nullcontext():
            type(figure).draw(figure, renderer)


def record_of(artist: Artist) -> Record:
    """The record of the figure that holds the artist; a blank one, if morphq never drew there."""
    return getattr(artist.get_figure(root=True), "_morphq", None) or Record()


def open_record(artist: Artist, theme: Theme | None) -> Record:
    figure = whole_figure(artist)
    if not hasattr(figure, "_morphq"):
        vars(figure).update(_morphq=Record(), draw=partial(_draw, figure))
    record = record_of(figure)
    record.theme = theme or record.theme
    return record
