"""What is wrong with a talk file, by line. All of it is gathered before anything is said."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from .._common.checks import Mistakes
from .._drawing.theme.rc_params import using_matplotlib

_MOST_SHOWN = 20


class Report:
    def __init__(self, file: str) -> None:
        self._file = file
        self._mistakes: list[tuple[int, str]] = []
        self._warnings: list[tuple[int, str]] = []

    def mistake(self, line: int, message: str) -> None:
        self._mistakes.append((line, message))

    @property
    def has_mistakes(self) -> bool:
        return bool(self._mistakes)

    def warn(self, line: int, message: str) -> None:
        self._warnings.append((line, message))

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """A ValueError in the block is a mistake on that line, and a warning is about it."""
        # All threads share one filter of warnings.
        with using_matplotlib(), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                yield
            except ValueError as error:
                self.mistake(line, str(error))
        for warning in caught:
            self.warn(line, str(warning.message))

    def _listed(self, found: list[tuple[int, str]], kind: str) -> list[str]:
        lines = [
            f"{self._file}, line {line}: {' '.join(message.split())}"
            for line, message in sorted(dict.fromkeys(found), key=lambda each: each[0])
        ]
        more = len(lines) - _MOST_SHOWN
        return lines[:_MOST_SHOWN] + [f"{self._file}: and {more:,} more {kind}"] * (more > 0)

    def deliver(self) -> None:
        """Give the warnings so far, and raise the mistakes."""
        notes, self._warnings = self._listed(self._warnings, "warnings"), []
        for note in notes:
            warnings.warn(note, stacklevel=2)
        if self._mistakes:
            raise Mistakes("\n".join(self._listed(self._mistakes, "mistakes")))
