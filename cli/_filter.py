"""``morphq-filter``, which pandoc runs: a document's JSON comes in on stdin, and goes out again."""

import json
import os
import sys
from collections.abc import Sequence
from contextlib import redirect_stdout
from typing import Any

from .. import __version__
from ._main import exit_status
from ._terminal import progress_bar

_USAGE = """\
morphq-filter puts a figure or a film in the place of each morphq block of a
document. It is for pandoc or Quarto to run:

    pandoc talk.md --filter morphq-filter -t revealjs -s -o talk.html
    pandoc talk.md --filter morphq-filter -t beamer -o talk.pdf

A block holds one 'plot' or 'animate' command:

    ```morphq
    plot zeros -m 8 --steps
    ```

The document's metadata may set these:

    morphq-theme    light, dark, paper or a theme file. By default, one that suits the slides.
    morphq-folder   Where the files go, within the working folder. By default morphq-files.

A block may name a film of your own, as in 'animate mine.py'. That runs the file,
so it is refused unless the environment variable MORPHQ_RUN_CODE is 1.
"""


def _document() -> dict[str, Any]:
    """Bytes are read, since pandoc writes UTF-8 whatever the system's encoding is."""
    try:
        document = json.loads(sys.stdin.buffer.read())
        if isinstance(document["blocks"], list) and isinstance(document["meta"], dict):
            return document
    except (ValueError, TypeError, KeyError):
        pass
    raise ValueError(
        "the input is not pandoc's JSON. Run this as: pandoc talk.md --filter morphq-filter"
    )


def _run(arguments: list[str]) -> None:
    if "--version" in arguments:
        print(__version__)
        return
    if {"-h", "--help"} & set(arguments):
        print(_USAGE, end="")
        return
    if sys.stdin is None or sys.stdin.isatty():
        print(_USAGE, file=sys.stderr)
        raise ValueError("no document came from pandoc")
    # Whatever a library prints must not get into the JSON.
    with redirect_stdout(sys.stderr), progress_bar("Rendering morphq’s pictures") as progress:
        document = _document()
        from ..deck._filter import replace_blocks  # slow to import

        run_code = os.environ.get("MORPHQ_RUN_CODE", "").strip() == "1"
        replace_blocks(document, "".join(arguments[:1]), progress, run_code)
    sys.stdout.buffer.write(json.dumps(document, separators=(",", ":")).encode("ascii"))
    sys.stdout.flush()


def main(argv: Sequence[str] | None = None) -> int:
    """pandoc gives the name of the format that it will write as the only argument."""
    return exit_status(_run, argv)
