"""One call of a film's function, and what the rehearsal has learnt of all the others.

A frame depends on its time alone, and yet a label must know where there will be room, and a queue
what its utilization has been. So each such thing makes a note of itself in the rehearsal, and
afterwards decides once, from all of its notes.
"""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, TypeVar

import numpy as np

from ..._common import checks
from ..._common.types import Complexes
from ..._drawing.layout.box import Box
from .memory import Memory
from .mistakes import Site, calling_site
from .pen import Pen

Result = TypeVar("Result")
# Each with its time, in seconds.
Notes = list[tuple[float, Any]]


class Script:
    """What lasts from frame to frame, in one theme and at one size."""

    def __init__(self, beside_title: Box | None) -> None:
        self.is_learning, self.beside_title = True, beside_title
        self.notes: defaultdict[Hashable, Notes] = defaultdict(list)
        self.decisions: dict[Hashable, Any] = {}
        # The film's own results, and the kit's.
        self.memory, self.own_memory = Memory(), Memory(16)


class Take:
    def __init__(self, pen: Pen, script: Script, seconds: float) -> None:
        self.pen, self.script, self.seconds, self.page = pen, script, seconds, pen.page
        # The points of each named mark that can be seen, in parts.
        self.named: defaultdict[str, list[Complexes]] = defaultdict(list)
        # They are written last, once all that they must keep clear of is known.
        self.labels: list[Any] = []
        # Where a block was asked for, and not entered.
        self.unopened: list[Site] = []
        self._counts: Counter[Hashable] = Counter()
        pen.clear()

    def identity(self, *kind: Hashable) -> Hashable:
        """What tells a thing from the others in every frame: the line that asks for it."""
        key = calling_site(), *kind
        self._counts[key] += 1
        return *key, self._counts[key]

    def faded(self, opacity: float) -> AbstractContextManager[None]:
        self.unopened.append(calling_site())

        @contextmanager
        def block() -> Iterator[None]:
            self.unopened.pop()
            with self.pen.faded(opacity):
                yield

        return block()

    def name(self, name: str | None, points: Complexes, is_path: bool = False) -> None:
        """Those points are the mark of that name, or a further part of it."""
        if not isinstance(name, str | None):
            raise ValueError(f"name must be text; got {checks.show(name)}")
        if name is not None and self.pen.alpha:
            parts = self.named[name]
            parts += [np.array([complex(np.nan)]), points] if parts and is_path else [points]

    def note(self, key: Hashable, value: object) -> None:
        if self.script.is_learning and self.pen.alpha:
            self.script.notes[key].append((self.seconds, value))

    def decided(self, key: Hashable, decide: Callable[[Notes], Result]) -> Result | None:
        """None in the rehearsal, and for what comes and goes between two of its moments."""
        script = self.script
        if script.is_learning or key not in script.notes:
            return None
        if key not in script.decisions:
            script.decisions[key] = decide(script.notes[key])
        return script.decisions[key]
