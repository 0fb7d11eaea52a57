"""Shares matplotlib's rcParams, of which there is one set, between theme blocks and threads.

Each open block keeps its own settings, and the newest is the one in rcParams. One of morphq's
calls takes a lock, and puts its own thread's settings there until it is done. A block itself holds
no lock, so threads that are started inside it can draw.
"""

import logging
import threading
import warnings
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from contextvars import ContextVar
from dataclasses import dataclass
from typing import Any

import matplotlib

# These belong to the session and not to a style, as `matplotlib.style.use` documents. A notebook
# sets "interactive" at its first plot, and would show no more plots if that were undone.
_NOT_STYLE = (
    "backend", "date.epoch", "docstring.", "figure.max_open_warning", "figure.raise_window",
    "interactive", "savefig.directory", "timezone", "tk.", "toolbar", "webagg.",
)  # fmt: skip
_STYLE_KEYS: list[Any] = [k for k in matplotlib.rcParamsDefault if not k.startswith(_NOT_STYLE)]


@dataclass(eq=False)
class _Block:
    theme: Any
    # Out of date while the block is in force, since the user may then change rcParams.
    settings: dict[Any, Any]
    in_main_thread: bool = False


_LOCK = threading.RLock()
_OUTSIDE = _Block(None, {})
_STACK = [_OUTSIDE]
_OWN: ContextVar[_Block | None] = ContextVar("morphq theme", default=None)


def _swap(old: _Block, new: _Block) -> None:
    if old is not new:
        old.settings = {key: matplotlib.rcParams[key] for key in _STYLE_KEYS}
        changes = {k: value for k, value in new.settings.items() if value != old.settings[k]}
        matplotlib.rcParams.update(changes)


@contextmanager
def _in_force(block: _Block) -> Iterator[None]:
    with _LOCK:
        _swap(_STACK[-1], block)
        _STACK.append(block)
    token = _OWN.set(block)
    try:
        yield
    finally:
        _OWN.reset(token)
        with _LOCK:
            # Other threads' blocks may have opened since, and may close later.
            newest = _STACK[-1]
            del _STACK[len(_STACK) - 1 - _STACK[::-1].index(block)]
            _swap(newest, _STACK[-1])


def _own_block() -> _Block:
    """A thread with no block of its own follows the main thread's."""
    with _LOCK:
        return _OWN.get() or next((b for b in reversed(_STACK) if b.in_main_thread), _OUTSIDE)


def active_theme() -> Any:
    """The theme of the innermost ``with viz.theme(...)``, if any."""
    return _own_block().theme


@contextmanager
def themed(theme: object, settings: Mapping[Any, Any], shared: bool) -> Iterator[None]:
    """Open a block of matplotlib's default style with those settings.

    A ``shared`` one in the main thread holds for other threads too.
    """
    defaults = {key: matplotlib.rcParamsDefault[key] for key in _STYLE_KEYS}
    in_main_thread = shared and threading.current_thread() is threading.main_thread()
    with _in_force(_Block(theme, defaults | dict(settings), in_main_thread)):
        yield


def _worth_logging(record: logging.LogRecord) -> bool:
    return not any(words in str(record.msg) for words in ("font weight", "does not have a glyph"))


@contextmanager
def _quiet_about_fonts() -> Iterator[None]:
    """Silence what matplotlib says at each draw: of a font with no bold, and of each missing
    glyph, for which `warn_of_missing` gave one warning."""
    loggers = [logging.getLogger(f"matplotlib.{name}") for name in ("font_manager", "mathtext")]
    loggers = [logger for logger in loggers if _worth_logging not in logger.filters]
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", r"Glyph \d+ .*missing from")
        warnings.filterwarnings("ignore", r"Matplotlib currently does not support \w+ natively")
        try:
            for logger in loggers:
                logger.addFilter(_worth_logging)
            yield
        finally:
            for logger in loggers:
                logger.removeFilter(_worth_logging)


@contextmanager
def using_matplotlib(theme: Any = None) -> Iterator[None]:
    """Have matplotlib to ourselves, in that theme or else in this thread's own.

    Its settings, fonts and mathtext are not safe for threads.
    """
    with (
        _LOCK,
        _in_force(_own_block()),
        theme.applied() if theme else nullcontext(),
        _quiet_about_fonts(),
    ):
        yield
