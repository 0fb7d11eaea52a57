"""How long the number commands take from start to end, against merely importing NumPy.

Run: python benchmarks/startup.py
"""

import subprocess
import sys
import time

import numpy as np
from measure import machine, verdict

ROUNDS = 25


def seconds_for(*arguments: str) -> float:
    start = time.perf_counter()
    subprocess.run([sys.executable, *arguments], stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


if __name__ == "__main__":
    print(machine())
    for line in ("zeros 8", "poly 8", "queue -m 8 --rho 0.75"):
        # Each ratio is between neighbours in time, since a shared machine's speed drifts.
        ratios = [
            seconds_for("-m", "morphq", *line.split()) / seconds_for("-c", "import numpy")
            for _ in range(ROUNDS)
        ]
        verdict(f"morphq {line}", float(np.median(ratios)), 2.5, at_least=False)
