"""What a figure remembers of its making: its theme, its steps, and which keys stand for what.

It is kept on the figure itself, so that a pickled one has it too.
"""

from contextlib import nullcontext
from dataclasses import dataclass, field
from functools import partial
from typing import Any

import matplotlib
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ..theme.rc_params import using_matplotlib
from ..theme.themes import Theme

_LOOK = ("color", "markerfacecolor", "markeredgecolor", "marker", "linestyle")


def look_of(line: Line2D) -> dict[str, Any]:
    return {name: getattr(line, f"get_{name}")() for name in _LOOK}


@dataclass
class Record:
    theme: Theme | None = None
    # Whether morphq made the figure. If so, all of the theme holds when it is saved.
    ours: bool = False
    # The point of the figure last drawn here, whatever title it was given.
    statement: str = ""
    steps: list[str] = field(default_factory=list)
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


def _draw(figure: Figure, renderer: RendererBase) -> None:
    """matplotlib reads the fonts of mathematics only while drawing, which may be after the theme's
    block has ended: a notebook draws at the end of the cell."""
    record = record_of(figure)
    with using_matplotlib():
        record.follow_restyling()
        fonts: Any = record.theme.typeface.rc if record.theme else None
        with matplotlib.rc_context(fonts) if fonts else nullcontext():
            type(figure).draw(figure, renderer)


def record_of(drawing: Artist) -> Record:
    """The record of the figure that holds the artist; a blank one, if morphq never drew there."""
    return getattr(drawing.get_figure(root=True), "_morphq", None) or Record()


def open_record(drawing: Artist, theme: Theme | None) -> Record:
    figure = drawing.get_figure(root=True)
    assert isinstance(figure, Figure)
    if not hasattr(figure, "_morphq"):
        vars(figure).update(_morphq=Record(), draw=partial(_draw, figure))
    record = record_of(figure)
    record.theme = theme or record.theme
    return record
