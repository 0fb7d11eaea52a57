"""The pixels under the first artist that moves, kept for as long as they are sure to be right."""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import partial
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.figure import Figure, FigureBase
from matplotlib.legend import Legend

from ..._drawing.layout.record import parts_of
from .changes import Watch
from .strip import as_drawn, swapped


def _is_plain_holder(artist: Artist) -> bool:
    """Whether it only draws its children, in order. Axes in 3D project and sort them first."""
    is_flat = isinstance(artist, Axes) and artist.name in ("rectilinear", "polar")
    if isinstance(artist, Figure) and artist.suppressComposite is False:  # it merges images
        return False
    return (is_flat or isinstance(artist, FigureBase)) and artist.get_agg_filter() is None


def _pieces(artist: Artist, moving: set[Artist]) -> Iterator[Artist]:
    """The artist, or else its children if one of them moves, and so on down."""
    if _is_plain_holder(artist) and not moving.isdisjoint(parts_of(artist)):
        for child in artist.get_children():
            yield from _pieces(child, moving)
    else:
        yield artist


class Backdrop:
    """Making one draws the whole figure, even if it then raises UnwatchableError."""

    def __init__(self, figure: Figure, returned: list[Artist]) -> None:
        self._figure, self._page = figure, figure.bbox
        self._canvas: Any = figure.canvas
        # Axes, and their titles, ticks and spines, get their places as the whole is drawn.
        loose = {part for part in parts_of(figure) if not isinstance(part, Axes | FigureBase)}
        pieces = dict.fromkeys(_pieces(figure, loose.intersection(returned)))
        self._free = dict.fromkeys(a for a in returned if a in loose and a in pieces)
        self._depths = [artist.get_zorder() for artist in self._free]
        self._pixels: Any = None
        self._front: list[Artist] = []
        # The order is matplotlib's own, as it is seen to draw.
        with ExitStack() as stack:
            for piece in pieces:
                stack.enter_context(swapped(piece, draw=partial(self._see, piece, piece.draw)))
            self._canvas.draw()
        self._watch = Watch(figure, self._free)
        self._settle()

    def _see(self, piece: Artist, draw: Any, renderer: RendererBase) -> None:
        # A legend may look for the place that what moves leaves clear.
        if self._front or piece in self._free or isinstance(piece, Legend):
            if not self._front:
                self._pixels = self._canvas.copy_from_bbox(self._page)
            self._front.append(piece)
        draw(renderer)

    def _settle(self) -> None:
        # A change in a free artist marks those that hold it as stale, which is not to count.
        for artist in self._free:
            artist.stale = True
        self._watch.note()

    def holds(self) -> bool:
        depths = [artist.get_zorder() for artist in self._free]
        return depths == self._depths and not self._watch.changed()

    def draw(self) -> None:
        """Put the pixels back, and draw what moves and all that comes after it."""
        if self._front:
            self._canvas.restore_region(self._pixels)
        renderer = self._canvas.get_renderer()
        with as_drawn(self._figure):
            for artist in self._front:
                artist.draw(renderer)
        self._settle()
