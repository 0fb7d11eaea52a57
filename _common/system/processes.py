"""Being stopped cleanly, and starting other programs quietly, on each system."""

import signal
import subprocess
import sys
import threading
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import Any

# A kill, a closed terminal, and Windows' Ctrl-Break. Each ends Python without any clean-up.
_ENDING_SIGNALS = ("SIGTERM", "SIGHUP", "SIGBREAK")
# Windows' flags, which `subprocess` names only there.
_CREATE_NEW_PROCESS_GROUP, _CREATE_NO_WINDOW = 0x0000_0200, 0x0800_0000


@contextmanager
def unwinding(then_die: bool = True) -> Iterator[None]:
    """Turn a signal that would kill the process into KeyboardInterrupt, so that the block tidies.

    With ``then_die`` the signal is raised again afterwards, since a program that calls morphq
    still expects to end. One that is ignored (as under nohup) or handled is left alone.
    """
    usual: dict[int, Any] = {signal.SIGINT: signal.default_int_handler}
    usual |= {getattr(signal, n): signal.SIG_DFL for n in _ENDING_SIGNALS if hasattr(signal, n)}
    in_main_thread = threading.current_thread() is threading.main_thread()
    taken = [each for each in usual if in_main_thread and signal.getsignal(each) == usual[each]]
    interrupted, ending = False, []

    def interrupt(number: int, _: object) -> None:
        nonlocal interrupted
        interrupted = True
        if number != signal.SIGINT:
            ending.append(number)
        # A closing terminal sends its signal twice, and the second must not cut the tidying short.
        if number == signal.SIGINT or len(ending) == 1:
            raise KeyboardInterrupt

    try:
        for each in taken:
            signal.signal(each, interrupt)
        yield
    except Exception:
        # Compiled code that is interrupted, such as matplotlib's, may raise a TypeError instead.
        if interrupted:
            raise KeyboardInterrupt from None
        raise
    finally:
        for each in taken:
            signal.signal(each, usual[each])
        if ending and then_die:
            signal.raise_signal(ending[0])


@contextmanager
def running(command: Sequence[Any], **options: Any) -> Iterator[Any]:
    """A program, which never outlives the block. ``options`` are those of `subprocess.Popen`."""
    options = {"stdin": subprocess.DEVNULL, **popen_options(), **options}
    with subprocess.Popen(command, **options) as process:
        try:
            yield process
        finally:
            process.kill()
            process.wait()


def popen_options(shielded: bool = False) -> dict[str, Any]:
    """Options for a child that opens no console window and, if shielded, never sees Ctrl-C."""
    if sys.platform == "win32":
        return {"creationflags": _CREATE_NO_WINDOW | _CREATE_NEW_PROCESS_GROUP * shielded}
    return {"start_new_session": shielded}
