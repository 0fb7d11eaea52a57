"""Talking to the terminal: data to stdout, and messages and progress to stderr."""

import codecs
import io
import os
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .._common.types import Progress

_SPELLED = {
    "ρ": "rho",
    "λ": "lambda",
    "φ": "phi",
    "×": "x",
    "’": "'",
    "−": "-",
    "–": "-",
    "…": "...",
}


def _respell(error: UnicodeError) -> tuple[str | bytes, int]:
    """Stand in for a character that the terminal's encoding lacks."""
    assert isinstance(error, UnicodeEncodeError)
    character = error.object[error.start]
    if "\udc80" <= character <= "\udcff":  # a raw byte of a file name
        return bytes([ord(character) - 0xDC00]), error.start + 1
    plain = unicodedata.normalize("NFKD", character).encode("ascii", "ignore").decode()
    return _SPELLED.get(character, plain or "?"), error.start + 1


def tolerate_any_encoding() -> None:
    codecs.register_error("morphq", _respell)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="morphq")


def say(message: str) -> None:
    with suppress(OSError):  # the terminal may have closed
        print(f"morphq: {message}", file=sys.stderr)


def report_failure(error: ValueError | OSError) -> None:
    """For a watch, which goes on."""
    if isinstance(error, OSError) and error.filename:
        say(f"cannot write '{error.filename}': {error.strerror}")
        return
    for line in str(error).splitlines():
        say(line)


def report_written(path: Path, folder: bool = False) -> None:
    """Print the path. One that stdout cannot spell goes out as the file system's own bytes."""
    line = f"{path}{os.sep if folder else ''}\n"
    try:
        line.encode(sys.stdout.encoding or "utf-8")
    except UnicodeEncodeError:
        sys.stdout.flush()
        sys.stdout.buffer.write(os.fsencode(line))
    else:
        sys.stdout.write(line)


@contextmanager
def progress_bar(label: str) -> Iterator[Progress | None]:
    """Show progress on stderr, if that is a terminal, from the first report on."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich import console, progress

    columns = (progress.BarColumn(), progress.TaskProgressColumn(), progress.TimeRemainingColumn())
    bar = progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        *columns,
        console=console.Console(stderr=True),
        transient=True,
        redirect_stdout=False,
    )
    task = bar.add_task(label)

    def report(done: int, total: int) -> None:
        bar.update(task, completed=done, total=total)
        bar.start()

    try:
        yield report
    finally:
        with suppress(OSError):
            bar.stop()
