"""Results that are worked out once, though a film asks for them in every frame."""

import zlib
from collections import OrderedDict
from collections.abc import Callable, Hashable
from functools import partial
from types import FunctionType
from typing import Any

import numpy as np

# The oldest beyond this many are forgotten, so that arguments which keep changing cost no memory.
_MOST_KEPT = 64
_DEEPEST = 6


class _Itself:
    """A key for what cannot be hashed. It holds on to it, so that nothing else gets its id."""

    def __init__(self, value: object) -> None:
        self._value = value

    def __hash__(self) -> int:
        return id(self._value)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _Itself) and other._value is self._value


def key_of(value: Any, depth: int = 0) -> Hashable:
    """Equal for equal values. A function that is made afresh in each frame is the same one if
    its code is, and all that it takes from around it."""
    if depth > _DEEPEST:
        return _Itself(value)
    inner = partial(key_of, depth=depth + 1)
    if isinstance(value, np.ndarray) and not value.dtype.hasobject:
        data = np.ascontiguousarray(value).reshape(-1).view(np.uint8)
        return (
            value.shape,
            value.dtype,
            data.tobytes() if data.size < 2**16 else zlib.crc32(data.data),
        )
    if isinstance(value, list | tuple):
        return type(value), *map(inner, value)
    if isinstance(value, dict):
        return inner([*value.items()])
    if isinstance(value, partial):
        return inner((value.func, value.args, value.keywords))
    if isinstance(value, FunctionType):
        around = [_held_by(cell) for cell in value.__closure__ or ()]
        return value.__code__, inner((around, value.__defaults__, value.__kwdefaults__))
    return (type(value), value) if type(value).__hash__ else _Itself(value)


def _held_by(cell: Any) -> object:
    try:
        return cell.cell_contents
    except ValueError:  # it is given its value later
        return None


class Memory:
    def __init__(self, most: int = _MOST_KEPT) -> None:
        self._most, self._results = most, OrderedDict[Hashable, Any]()

    def once(self, function: Callable[..., Any], *args: Any) -> Any:
        key = key_of((function, args))
        if key not in self._results:
            self._results[key] = function(*args)
            if len(self._results) > self._most:
                self._results.popitem(last=False)
        self._results.move_to_end(key)
        return self._results[key]
