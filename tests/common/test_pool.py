import os
import subprocess
import threading
import time
import warnings
from functools import partial
from types import SimpleNamespace

import pytest

from morphq import animations, queues
from morphq._common.system import processes
from morphq._common.system.pool import run_all


def test_results_come_in_order_whatever_the_jobs_print():
    jobs = [partial(os.write, 1, b"noise"), *(partial(pow, 2, k) for k in range(5))]
    assert run_all(jobs) == [5, 1, 2, 4, 8, 16]
    assert run_all([]) == []


def test_a_job_that_fails_or_dies_is_reported():
    with pytest.raises(ValueError, match="got 0"):
        run_all([partial(queues.stretch, 0, 0.5)])
    with pytest.raises(OSError, match="process died"):
        run_all([partial(os._exit, 9)])


def test_a_warning_reaches_the_caller_once():
    with pytest.warns(RuntimeWarning, match="mind") as caught:
        run_all([partial(warnings.warn, "mind", RuntimeWarning)] * 3)
    assert len(caught) == 1


def test_a_deprecation_stays_in_the_worker():
    with warnings.catch_warnings(record=True, action="always") as caught:
        run_all([partial(warnings.warn, "old", DeprecationWarning)])
    assert caught == []


def test_no_wait_is_long_since_windows_would_not_notice_ctrl_c(monkeypatch):
    timeouts, wait = [], threading.Event.wait

    def recording(event, timeout=None):
        if waiting:
            timeouts.append(timeout)
        return wait(event, timeout)

    waiting = []
    monkeypatch.setattr(threading.Event, "wait", recording)
    run_all([partial(time.sleep, 0.1)], progress=lambda done, _: waiting.append(done))
    assert timeouts
    assert all(timeout is not None and timeout <= 0.25 for timeout in timeouts)


def test_on_windows_no_child_opens_a_console_and_no_worker_sees_ctrl_c(monkeypatch):
    flags, popen = [], subprocess.Popen

    def recording(command, **options):
        if "-version" not in command:
            flags.append(options.pop("creationflags"))
        return popen(command, **options)

    monkeypatch.setattr(processes, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(subprocess, "Popen", recording)
    animations.zeros().save("a.mp4", seconds=0.1, size=(160, 90))
    run_all([os.getpid])
    no_window, new_process_group = 0x08000000, 0x00000200
    assert flags == [no_window, no_window | new_process_group]
