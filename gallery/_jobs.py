"""Runs jobs on all cores, and stops them cleanly."""

import logging
import multiprocessing
import os
import signal
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from concurrent.futures.process import BrokenProcessPool

from .._common.types import Progress

Job = Callable[[], object]
# A film's encoder takes 400 MB and several cores, so more workers would gain little.
_MOST_WORKERS = 4


def _start_worker(log_level: int) -> None:
    # Ctrl-C is the parent's to handle; it then ends the workers with SIGTERM.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    logging.getLogger("matplotlib").setLevel(log_level)


def _work(job: Job) -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        job()
    except KeyboardInterrupt:
        os._exit(1)  # the job has unwound and ended its encoder; take no other
    finally:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)


def run_all(jobs: Sequence[Job], progress: Progress | None) -> None:
    """Run them in the order given. The first failure ends the rest, and is raised."""
    others = set(multiprocessing.active_children())
    workers = min(os.cpu_count() or 1, _MOST_WORKERS, len(jobs))
    context, log_level = multiprocessing.get_context("spawn"), logging.getLogger("matplotlib").level
    with ProcessPoolExecutor(workers, context, _start_worker, (log_level,)) as pool:
        try:
            futures = [pool.submit(_work, job) for job in jobs]
            if progress:
                progress(0, len(jobs))
            for done, future in enumerate(as_completed(futures), start=1):
                future.result()
                if progress:
                    progress(done, len(jobs))
        except BrokenProcessPool:
            raise OSError("a rendering process died") from None
        except BaseException:
            for worker in set(multiprocessing.active_children()) - others:
                worker.terminate()
            raise
