"""Runs jobs on all cores, and stops them cleanly.

The workers are plain subprocesses: those of multiprocessing would run the caller's script again.
"""

import logging
import os
import pickle
import signal
import subprocess
import sys
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from queue import SimpleQueue

from .._common.types import Progress

# Must pickle, as a partial of one of morphq's functions does.
Job = Callable[[], object]
# A film's encoder takes 400 MB and several cores, so more workers would gain little.
_MOST_WORKERS = 4


def _attempt(job: Job) -> Exception | None:
    """SIGTERM unwinds a job, so that it ends its encoder. Between jobs it simply kills."""
    try:
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        try:
            job()
        finally:
            signal.signal(signal.SIGTERM, signal.SIG_DFL)
    except KeyboardInterrupt:
        sys.exit(1)
    except Exception as error:
        return error
    return None


def serve() -> None:
    """A worker: do each job from stdin, and answer on stdout with its error or None."""
    logging.getLogger("matplotlib").setLevel(logging.ERROR)
    with suppress(EOFError):
        while job := pickle.load(sys.stdin.buffer):
            sys.stdout.buffer.write(pickle.dumps(_attempt(job)))
            sys.stdout.flush()


def _delegate(job: Job, idle: SimpleQueue[subprocess.Popen[bytes]]) -> None:
    worker = idle.get()
    assert worker.stdin is not None and worker.stdout is not None
    try:
        worker.stdin.write(pickle.dumps(job))
        failure = pickle.load(worker.stdout)
    except (EOFError, OSError):
        failure = OSError("a rendering process died")
    finally:
        idle.put(worker)
    if failure:
        raise failure


def run_all(jobs: Sequence[Job], progress: Progress | None) -> None:
    """Run them in the order given. The first failure ends the rest, and is raised."""
    # -P keeps the user's own modules off the path. In a session of its own, a worker never sees
    # Ctrl-C, which is the parent's to handle.
    command = [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"]
    workers = [
        subprocess.Popen(
            command, 0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, start_new_session=True
        )
        for _ in range(min(os.cpu_count() or 1, _MOST_WORKERS, len(jobs)))
    ]
    idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
    pool = ThreadPoolExecutor(len(workers))
    try:
        for worker in workers:
            idle.put(worker)
        futures = [pool.submit(_delegate, job, idle) for job in jobs]
        if progress:
            progress(0, len(jobs))
        for done, future in enumerate(as_completed(futures), start=1):
            future.result()
            if progress:
                progress(done, len(jobs))
    finally:
        for worker in workers:
            worker.terminate()
        pool.shutdown(cancel_futures=True)
        for worker in workers:
            worker.communicate()
