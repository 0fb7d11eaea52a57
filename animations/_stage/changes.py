"""Tells whether anything in a figure has changed, but for some of its artists.

matplotlib's ``stale`` cannot: it misses a 3D view, an annotation's ``xy``, a transform that is
changed in place, and more. So this looks at every value that the figure holds, by no name.
"""

from collections import deque
from collections.abc import Collection, Iterable
from functools import partial
from itertools import chain
from operator import is_
from types import FunctionType, MethodType
from typing import Any

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.figure import Figure, FigureBase
from matplotlib.transforms import TransformNode

# These draw from what the figure holds, and from nothing else.
_KNOWN = ("matplotlib", "mpl_toolkits", "morphq")
# Their callables draw nothing, as a weak reference or a ufunc.
_HARMLESS = ("builtins", "functools", "numpy", "operator", "weakref")
_PLAIN = {str, float, int, bool, type(None), np.float64}


class UnwatchableError(Exception):
    """The figure could be drawn differently, with no change in the values that are watched."""


def _package(thing: Any) -> str:
    return str(thing.__module__).partition(".")[0]


def _inside(thing: Any) -> Iterable[Any]:
    match thing:
        case dict():
            return thing.values()
        case list() | tuple() | set():
            return thing
        case partial():
            return thing.func, thing.args, thing.keywords
        case MethodType():
            return thing.__func__, thing.__self__
        case FunctionType() if _package(thing) in _KNOWN:
            return ()
        case FunctionType():  # such as a tick formatter, which may read t
            raise UnwatchableError
        case type() | FigureCanvasBase():
            return ()
    own, *bases = map(_package, type(thing).__mro__)
    if own in _KNOWN:
        return [vars(thing)] if hasattr(thing, "__dict__") else ()
    if (callable(thing) and own not in _HARMLESS) or any(base in _KNOWN for base in bases):
        raise UnwatchableError
    return ()


class Watch:
    """Raises UnwatchableError if the figure holds code of the user's, or hangs on a free artist."""

    def __init__(self, figure: Figure, free: Collection[Artist]) -> None:
        self._containers: list[Collection[Any]] = []
        self._arrays: list[np.ndarray] = []
        excused, seen = set(map(id, free)), set[int]()
        # Each thing, and the artist that it is part of.
        pending = deque[tuple[Any, Artist]]([(figure, figure)])
        while pending:
            thing, owner = pending.popleft()
            if id(thing) in excused:
                if not isinstance(owner, Axes | FigureBase):  # as a note that is pinned to it
                    raise UnwatchableError
            elif id(thing) not in seen:
                seen.add(id(thing))
                self._add(thing)
                if isinstance(thing, TransformNode):  # its table of users shrinks as they die
                    seen |= {id(part) for part in vars(thing).values() if isinstance(part, dict)}
                owner = thing if isinstance(thing, Artist) else owner
                pending += [(part, owner) for part in _inside(thing) if type(part) not in _PLAIN]
        self.note()

    def _add(self, thing: Any) -> None:
        if isinstance(thing, dict | list | set):
            self._containers.append(thing.values() if isinstance(thing, dict) else thing)
        elif isinstance(thing, np.ndarray):
            self._arrays.append(thing)

    def _look(self) -> tuple[list[Any], list[int], list[bytes]]:
        values, lengths = [*chain(*self._containers)], [*map(len, self._containers)]
        return values, lengths, [array.tobytes() for array in self._arrays]

    def note(self) -> None:
        """Take the figure as it is now for unchanged."""
        self._noted = self._look()

    def changed(self) -> bool:
        now = self._look()
        return now[1:] != self._noted[1:] or not all(map(is_, now[0], self._noted[0]))
