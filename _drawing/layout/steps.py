"""Building a figure up in steps. It is laid out once, whole, and a step hides what follows."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from matplotlib.artist import Artist, getp
from matplotlib.axes import Axes
from matplotlib.figure import Figure, FigureBase

from ..._common import checks
from .record import ROLE, Drawing, Role, drawings_in, parts_of, role_of, whole_figure


class StepRecorder:
    """Gives each artist of one drawing its role."""

    def __init__(self, figure: FigureBase, drawing: Drawing) -> None:
        self._figure, self._drawing, self._current = whole_figure(figure), drawing, 0
        # Whether a block of `withheld`, or of `passing`, is open.
        self.withholding = self.in_passing = False
        for part in parts_of(self._figure):
            vars(part).setdefault(ROLE, Role())

    def _role(self, artist: Artist) -> Role:
        return vars(artist).setdefault(ROLE, Role(self._drawing, self._current))

    def _note(self) -> None:
        for part in parts_of(self._figure):
            self._role(part)

    def begin(self, name: str) -> None:
        """What is drawn from here on belongs to that step: a new one, or an earlier one again."""
        self._note()
        if name not in self._drawing.steps:
            self._drawing.steps.append(name)
        self._current = self._drawing.steps.index(name) + 1

    def keep(self, *artists: Artist) -> None:
        """Have them there at every step."""
        for artist in artists:
            self._role(artist).step = 0

    def bring_in(self, *artists: Artist) -> None:
        """Have them come in with this step, though they were drawn before it."""
        for artist in artists:
            self._role(artist).step = self._current

    def tie(self, leader: Artist, *followers: Artist) -> None:
        """Have them come in with the leader, whenever they are drawn."""
        for follower in followers:
            self._role(follower).step = self._role(leader).step

    def change(self, artist: Artist, **properties: Any) -> None:
        """Give the artist those properties at this step alone. The last step is the whole figure,
        and takes no changes."""
        self._role(artist).changes.setdefault(self._current, {}).update(properties)

    @contextmanager
    def _hiding(self) -> Iterator[list[Artist]]:
        before, hidden = set(parts_of(self._figure)), []
        yield hidden
        new = [part for part in parts_of(self._figure) if part not in before]
        # Hidden Axes hide all that is in them.
        hidden += [part for part in new if isinstance(part, Axes) or part.axes not in new]
        for part in hidden:
            self._role(part).withheld = True
            part.set_visible(False)

    @contextmanager
    def withheld(self) -> Iterator[None]:
        """What is drawn in the block is left off the picture, but is still among its layers."""
        self.withholding = True
        with self._hiding():
            yield
        self.withholding = False

    @contextmanager
    def passing(self) -> Iterator[None]:
        """What is drawn in the block is there for this step, and goes at the next."""
        self.in_passing = True
        with self._hiding() as hidden:
            yield
        self.in_passing = False
        self.bring_in(*hidden)
        for part in hidden:
            self.change(part, visible=True)

    def close(self) -> None:
        """Nothing follows the last step, so what came in for that stays."""
        for part in parts_of(self._figure):
            role = self._role(part)
            last = (
                role.changes.pop(len(self._drawing.steps), {})
                if role.drawing is self._drawing
                else {}
            )
            if last.get("visible"):
                role.withheld = False
                part.set_visible(True)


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
    drawings = drawings_in(whole_figure(figure_or_axes))
    return [name for drawing in drawings for name in drawing.steps] or ["whole figure"]


def _offsets(figure: Figure) -> dict[Drawing | None, int]:
    """How many steps come before each drawing's first."""
    offsets: dict[Drawing | None, int] = {}
    count = 0
    for drawing in drawings_in(figure):
        offsets[drawing] = count
        count += len(drawing.steps)
    return offsets


def span_of(figure: Figure, step: Any) -> tuple[int, int]:
    """The first and the last step to show. A lone number is the last."""
    count = len(steps(figure))
    if step is None:
        return 1, count
    first, last = checks.span("step", step, count)
    return first if isinstance(step, tuple | list) else 1, last


def left_out(figure: Figure, first: int, last: int) -> list[Artist]:
    """What the other steps bring in."""
    offsets, count = _offsets(figure), len(steps(figure))

    def number(role: Role | None) -> int:
        if role is None:
            return count
        return offsets[role.drawing] + role.step if role.step and role.drawing in offsets else last

    return [part for part in parts_of(figure) if not first <= number(role_of(part)) <= last]


@contextmanager
def showing(figure: Figure, step: Any) -> Iterator[None]:
    """Show the figure as it is at that step, or for that range, for the length of the block."""
    if step is None:
        yield
        return
    (first, last), offsets = span_of(figure, step), _offsets(figure)
    changes = {
        part: role.changes.get(last - offsets.get(role.drawing, last), {})
        for part in parts_of(figure)
        if (role := role_of(part))
    }
    changes |= {part: {"visible": False} for part in left_out(figure, first, last)}
    with _laid_out_whole(figure):
        before = {part: {name: getp(part, name) for name in new} for part, new in changes.items()}
        try:
            _apply(changes)
            yield
        finally:
            _apply(before)


def _apply(changes: dict[Artist, dict[str, Any]]) -> None:
    for part, properties in changes.items():
        if properties:
            part.update(properties)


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
