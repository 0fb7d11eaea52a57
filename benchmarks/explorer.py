"""Script time for each frame of a drag at m = 256, by Chromium's own count.

Run: python benchmarks/explorer.py
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import machine, verdict
from playwright.sync_api import Page, sync_playwright

from morphq import explorer, roots

sys.path.append(str(Path(__file__).parents[1] / "tests" / "helpers"))
from browser import find_chromium, pixel_of, settle

FRAMES = 120


def milliseconds_a_frame(page: Page, start: complex, end: complex) -> np.ndarray:
    """Script, with the style and layout work that it causes."""
    session = page.context.new_cdp_session(page)
    session.send("Performance.enable")
    counted = ("ScriptDuration", "RecalcStyleDuration", "LayoutDuration")
    route = [pixel_of(page, z) for z in np.linspace(start, end, FRAMES + 1).tolist()]
    page.mouse.move(*route[0])
    page.mouse.down()
    totals = []
    for place in route:
        page.mouse.move(*place)
        settle(page)
        metrics = session.send("Performance.getMetrics")["metrics"]
        totals.append(sum(metric["value"] for metric in metrics if metric["name"] in counted))
    page.mouse.up()
    return 1000 * np.diff(totals)


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        address = explorer.save(Path(folder) / "lesson.html").as_uri()
        browser = playwright.chromium.launch(executable_path=find_chromium())
        for name, start, end in [("load", 0.75, 0.1), ("zero", roots.erlang_zeros(256)[1], 0.8j)]:
            page = browser.new_page(viewport={"width": 1920, "height": 1080})
            page.goto(f"{address}#m=256")
            times = milliseconds_a_frame(page, start, end)
            print(f"dragging the {name}: median {np.median(times):.1f} ms")
            verdict("  95th percentile, ms", np.percentile(times, 95), 16, False)
