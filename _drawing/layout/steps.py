"""Building a figure up in steps. It is laid out once, whole, and a step only hides what follows."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase
from matplotlib.legend import Legend

from ..._common import checks
from .record import record_of

# On each artist: the number of the step that brings it in, or 0 if it is always there.
_STEP = "_morphq_step"


def whole_figure(figure_or_axes: object) -> Figure:
    if not isinstance(figure_or_axes, FigureBase | Axes):
        raise ValueError(
            f"figure_or_axes must be a matplotlib Figure or Axes; got {checks.show(figure_or_axes)}"
        )
    figure = figure_or_axes.get_figure(root=True)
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
        elif isinstance(child, Legend):
            yield from (*filter(None, child.legend_handles), *child.get_texts())


class Builder:
    """Notes which step each artist of one page belongs to."""

    def __init__(self, figure: Figure) -> None:
        self._figure, self._names = figure, record_of(figure).steps
        if not any(vars(part).get(_STEP) for part in parts_of(figure)):
            self._names.clear()  # the figure was cleared since
        self._numbers: dict[str, int] = {}
        self._current = 0

    def note(self) -> None:
        for part in parts_of(self._figure):
            vars(part).setdefault(_STEP, self._current)

    def begin(self, name: str) -> None:
        self.note()
        if name not in self._numbers:
            self._names.append(name)
            self._numbers[name] = len(self._names)
        self._current = self._numbers[name]

    def keep(self, artist: Artist) -> None:
        """Have it there at every step."""
        vars(artist)[_STEP] = 0

    def tie(self, leader: Artist, *followers: Artist) -> None:
        """Have them come in with the leader, whenever they are drawn."""
        for follower in followers:
            vars(follower)[_STEP] = vars(leader).get(_STEP, self._current)


def steps(figure_or_axes: FigureBase | Axes) -> list[str]:
    """The names of the steps that build a figure up, in the order of a speaker's explanation.

    ``save(..., step=2)`` writes the figure up to the second. The last step is the whole figure,
    with whatever you added to it. Several of morphq's figures in one of yours take turns.

    Examples
    --------
    >>> from morphq import viz
    >>> viz.steps(viz.zeros(8))
    ['roots of unity', 'Erlang’s zeros', 'Szegő curve', 'formula']
    """
    return list(record_of(whole_figure(figure_or_axes)).steps) or ["whole figure"]


@contextmanager
def up_to(figure: Figure, step: int | None) -> Iterator[None]:
    """Hide what comes after that step, counted from 1, for the length of the block."""
    last = len(steps(figure))
    if step is None:
        yield
        return
    step = checks.whole("step", step, 1, last)
    with _laid_out_whole(figure):
        parts = parts_of(figure) if step < last else []
        later = [p for p in parts if vars(p).get(_STEP, last) > step and p.get_visible()]
        try:
            for part in later:
                part.set_visible(False)
            yield
        finally:
            for part in later:
                part.set_visible(True)


@contextmanager
def _laid_out_whole(figure: Figure) -> Iterator[None]:
    """A layout engine would close up the gaps, so let it place the whole figure, and then rest.

    Each run of an engine moves the Axes a little, so they go back for the next step to start alike.
    """
    if not (engine := figure.get_layout_engine()):
        yield
        return
    before = [(ax, ax.get_position(original=True), ax.get_in_layout()) for ax in figure.axes]
    try:
        figure.draw_without_rendering()
        figure.set_layout_engine("none")
        yield
    finally:
        figure.set_layout_engine(engine)
        for ax, position, in_layout in before:
            ax.set_position(position)
            ax.set_in_layout(in_layout)
