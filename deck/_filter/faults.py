"""What is wrong with a document. pandoc tells a filter no lines, so each fault names its block."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from ..._common.checks import Mistakes
from ..._common.deprecations import is_deprecation

_MOST_SHOWN = 20
# For sorting, and then in words.
Place = tuple[int, str]


class Faults:
    def __init__(self) -> None:
        self._mistakes: list[tuple[Place, str]] = []
        self._warnings: list[tuple[Place, str]] = []

    def warn(self, place: Place, message: str) -> None:
        self._warnings.append((place, message))

    @contextmanager
    def at(self, place: Place) -> Iterator[None]:
        """A ValueError in the block is a mistake in that place, and a warning is about it."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                yield
            except ValueError as error:
                self._mistakes.append((place, str(error)))
        for warning in caught:
            if not is_deprecation(warning.message):
                self.warn(place, str(warning.message))

    def deliver(self) -> None:
        """Give the warnings, and raise the mistakes."""
        for line in _listed(self._warnings, "warnings"):
            warnings.warn(line, stacklevel=2)
        if self._mistakes:
            raise Mistakes("\n".join(_listed(self._mistakes, "mistakes")))


def _listed(found: list[tuple[Place, str]], kind: str) -> list[str]:
    lines = [
        " ".join(f"{name}: {message}".split())
        for (_, name), message in sorted(dict.fromkeys(found), key=lambda each: each[0][0])
    ]
    if len(lines) > _MOST_SHOWN:
        lines[_MOST_SHOWN:] = [f"and {len(lines) - _MOST_SHOWN:,} more {kind}"]
    return lines
