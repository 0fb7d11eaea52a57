"""What is wrong with a talk file, by line. All of it is gathered before anything is said."""

import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager

from .._common.checks import Mistakes
from .._common.deprecations import is_deprecation
from .._drawing.theme.rc_params import using_matplotlib

_MOST_SHOWN = {"mistakes": 20, "warnings": 50}
# How often the very same warning is given; how many that differ only in what they quote; and how
# many of the rest have their lines named.
_MOST_REPEATED, _MOST_ALIKE, _MOST_NAMED = 3, 10, 8
_NUMBERS, _QUOTED = r"\d+", r"(?<!\w)'.*?'|\{.*\}|\$.*\$|\d+"


def _counted_together(
    found: list[tuple[int, str]], most: int, unlike: str
) -> list[tuple[int, str]]:
    """So that many of one kind do not hide the rest. ``unlike`` matches what may differ in them."""
    kinds: dict[str, list[tuple[int, str]]] = {}
    for line, message in found:
        kinds.setdefault(re.sub(unlike, "", message), []).append((line, message))
    kept = []
    for alike in kinds.values():
        shown = 1 if most == _MOST_REPEATED else most
        if len(alike) > most:
            *first, (line, message) = alike[:shown]
            lines = ", ".join(str(number) for number, _ in alike[shown : shown + _MOST_NAMED])
            rest = len(alike) - shown
            more = f"{rest:,} more like it, on lines {lines}{'…' * (rest > _MOST_NAMED)}"
            alike = [*first, (line, f"{message} ({more})")]
        kept += alike
    return sorted(kept, key=lambda each: each[0])


def _in_order(found: list[tuple[int, str]]) -> list[tuple[int, str]]:
    return sorted(dict.fromkeys(found), key=lambda each: each[0])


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

    def unsupported(self, line: int, message: str) -> None:
        """A warning of something that other tools can do."""
        self.warn(line, f"{message}. If you need it, use pandoc or Quarto with morphq-filter")

    @contextmanager
    def at(self, line: int) -> Iterator[None]:
        """A ValueError in the block is a mistake on that line, and a warning is about it."""
        # All threads share one filter of warnings.
        with using_matplotlib(), warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            try:
                with using_matplotlib():  # its own filters go in front again
                    yield
            except ValueError as error:
                self.mistake(line, str(error))
        for warning in caught:
            if not is_deprecation(warning.message):
                self.warn(line, str(warning.message))

    def _listed(self, found: list[tuple[int, str]], kind: str) -> list[str]:
        lines = [f"{self._file}, line {line}: {' '.join(text.split())}" for line, text in found]
        more = len(lines) - _MOST_SHOWN[kind]
        return lines[: _MOST_SHOWN[kind]] + [f"{self._file}: and {more:,} more {kind}"] * (more > 0)

    def deliver(self) -> None:
        """Give the warnings so far, and raise the mistakes."""
        notes, self._warnings = _in_order(self._warnings), []
        notes = _counted_together(notes, _MOST_REPEATED, _NUMBERS)
        notes = _counted_together(notes, _MOST_ALIKE, _QUOTED)
        for note in self._listed(notes, "warnings"):
            warnings.warn(note, stacklevel=2)
        if self._mistakes:
            raise Mistakes("\n".join(self._listed(_in_order(self._mistakes), "mistakes")))
