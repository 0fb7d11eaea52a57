"""Runs jobs on all cores, and stops them cleanly.

The workers are plain subprocesses. Those of multiprocessing would run the caller's script again,
and those of loky share the terminal's Ctrl-C and are killed without a chance to tidy.
"""

import _thread
import logging
import os
import pickle
import signal
import subprocess
import sys
import threading
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import suppress
from queue import SimpleQueue
from typing import IO, Any

from ..deprecations import is_deprecation
from ..types import Progress
from .processes import popen_options

# Must pickle, as a partial of one of morphq's functions does. So must what it returns.
Job = Callable[[], Any]
# A film's encoder takes 400 MB and several cores, so more workers would gain little.
_MOST_WORKERS = 4
# Whatever a worker printed before this line came from Python's start-up, and is not an answer.
_GREETING = b"morphq worker 5e9c1d7a\n"
# In seconds: how long a worker may take to tidy before it is killed.
_GRACE = 10
# In seconds. On Windows before Python 3.14, Ctrl-C is not noticed until a wait is over.
_LONGEST_WAIT = 0.1


def _attempt(job: bytes) -> bytes:
    """The job's result, its error, and its warnings."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("default")
        try:
            result = pickle.loads(job)()
            notes = [each.message for each in caught if not is_deprecation(each.message)]
            return pickle.dumps((result, None, notes))
        except Exception as error:
            try:
                return pickle.dumps((None, pickle.loads(pickle.dumps(error)), []))
            except Exception:
                return pickle.dumps((None, RuntimeError(repr(error)), []))


def _listen(orders: IO[bytes], jobs: SimpleQueue[bytes]) -> None:
    """The end of the orders is the word to stop. It works alike on every system, and it comes
    even if the parent is killed."""
    with suppress(EOFError, OSError, pickle.UnpicklingError):
        while True:
            jobs.put(pickle.load(orders))
    _thread.interrupt_main()
    jobs.put(b"")


def serve() -> None:
    """A worker: do each job from stdin, and answer on stdout."""
    orders, answers = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
    # Neither a job nor a program that it starts can now touch those two.
    with open(os.devnull, "r+b") as nowhere:  # noqa: PTH123
        for descriptor in (0, 1):
            os.dup2(nowhere.fileno(), descriptor)
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    signal.signal(signal.SIGINT, signal.default_int_handler)
    jobs: SimpleQueue[bytes] = SimpleQueue()
    try:
        threading.Thread(target=_listen, args=(orders, jobs), daemon=True).start()
        answers.write(_GREETING)
        while job := jobs.get():
            answers.write(_attempt(job))
            answers.flush()
    finally:
        os._exit(0)  # with no traceback, and no wait for the listener


class _Worker:
    def __init__(self) -> None:
        # -P keeps the user's own modules off the path. Ctrl-C is the parent's to handle.
        self._process: Any = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            **popen_options(shielded=True),
        )
        self._greeted = False

    def ask(self, job: Job) -> tuple[Any, Exception | None, list[Warning]]:
        order, process = pickle.dumps(pickle.dumps(job)), self._process
        try:
            process.stdin.write(order)
            process.stdin.flush()
            self._greeted = self._greeted or any(
                line.endswith(_GREETING) for line in process.stdout
            )
            return pickle.load(process.stdout)
        except (EOFError, OSError, ValueError, pickle.UnpicklingError):
            raise OSError("a rendering process died") from None

    def dismiss(self) -> None:
        with suppress(OSError):
            self._process.stdin.close()

    def end(self) -> None:
        try:
            self._process.wait(_GRACE)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._process.stdout.close()


def _delegate(job: Job, idle: SimpleQueue[_Worker]) -> tuple[Any, list[Warning]]:
    worker = idle.get()
    try:
        result, failure, notes = worker.ask(job)
    finally:
        idle.put(worker)
    if failure:
        raise failure
    return result, notes


def _as_completed(futures: Iterable[Future[Any]]) -> Iterator[Future[Any]]:
    pending = set(futures)
    while pending:
        done, pending = wait(pending, _LONGEST_WAIT, FIRST_COMPLETED)
        yield from done


def run_all(jobs: Sequence[Job], progress: Progress | None = None) -> list[Any]:
    """Start them in the order given, and return their results.

    The first failure ends the rest, and is raised. Their warnings are given here, each once.
    """
    count = min(os.cpu_count() or 1, _MOST_WORKERS, len(jobs))
    workers: list[_Worker] = []
    idle: SimpleQueue[_Worker] = SimpleQueue()
    threads = ThreadPoolExecutor(max(count, 1))
    try:
        for _ in range(count):
            workers.append(_Worker())
            idle.put(workers[-1])
        futures = [threads.submit(_delegate, job, idle) for job in jobs]
        if progress:
            progress(0, len(jobs))
        for done, future in enumerate(_as_completed(futures), start=1):
            future.result()
            if progress:
                progress(done, len(jobs))
    finally:
        threads.shutdown(wait=False, cancel_futures=True)
        for worker in workers:
            worker.dismiss()
        for worker in workers:
            worker.end()
        threads.shutdown()
    answers = [future.result() for future in futures]
    for note in {str(note): note for _, notes in answers for note in notes}.values():
        warnings.warn(note, stacklevel=2)
    return [result for result, _ in answers]
