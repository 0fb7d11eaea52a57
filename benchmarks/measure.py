"""What the benchmarks share: timing, peak memory, and a line about the machine."""

import os
import platform
import subprocess
import sys
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np
import psutil


def timed(work: Callable[[], Any], patience: float = 1.0) -> tuple[float, Any]:
    """The median time of as many runs as fit in ``patience`` seconds, and the last result."""
    times, result = [], None
    while sum(times) < patience:
        del result  # so that each run pays for its own memory
        start = time.perf_counter()
        result = work()
        times.append(time.perf_counter() - start)
    return float(np.median(times)), result


def peak_megabytes(code: str) -> float:
    """The most memory that Python code and its child processes hold together."""
    process = psutil.Popen([sys.executable, "-c", code], stdout=subprocess.DEVNULL)
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            family = [process, *process.children(recursive=True)]
            # Between fork and exec a child is a second view of its parent's memory.
            own = [p for p in family if p is process or p.cmdline() != process.cmdline()]
            peak = max(peak, sum(p.memory_info().rss for p in own))
        time.sleep(0.005)
    if process.returncode:
        raise RuntimeError(f"failed: {code}")
    return peak / 1e6


def machine() -> str:
    return (
        f"{platform.machine()}, {os.cpu_count()} cores, "
        f"Python {platform.python_version()}, NumPy {np.__version__}"
    )


def verdict(name: str, value: float, target: float, at_least: bool) -> None:
    met = value >= target if at_least else value <= target
    bound = "at least" if at_least else "at most"
    print(f"{name}: {value:,.2f} ({bound} {target:,g}: {'met' if met else 'MISSED'})")
