"""Each figure with its defaults: seconds to make and save, and the size of its vector files.

Run: python benchmarks/figures.py
"""

import tempfile
import time
from pathlib import Path

from measure import machine

from morphq import viz
from morphq.gallery._items import FIGURES

if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        for name, figure in FIGURES.items():
            cells = []
            for ending in ("png", "pdf", "svg"):
                start = time.perf_counter()
                path = viz.save(figure(), Path(folder) / f"{name}.{ending}")
                seconds = time.perf_counter() - start
                cells.append(f"{ending} {seconds:5.2f} s {path.stat().st_size / 1e6:5.2f} MB")
            print(f"{name:16}" + "    ".join(cells), flush=True)
