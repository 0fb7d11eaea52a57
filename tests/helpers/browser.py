"""Finding browsers, and places on the explorer's page. The gallery and benchmarks use it too."""

import os
import shutil
import time

# In seconds. Only a test that is going to fail ever waits this long.
PATIENCE = 60


def find_chromium():
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    return next(filter(None, map(shutil.which, names)), None)


def settle(page):
    page.evaluate("new Promise(done => requestAnimationFrame(() => requestAnimationFrame(done)))")


def eventually(page, check):
    """Wait, frame by frame, until the check's assertions hold. Returns what it returns."""
    deadline = time.monotonic() + PATIENCE
    while True:
        try:
            return check()
        except AssertionError:
            if time.monotonic() > deadline:
                raise
            settle(page)


def pixel_of(page, z):
    """Where a complex number is on screen, going by the unit circle as drawn."""
    box = page.evaluate("""() => {
        const own = document.getElementById("unit-circle").getBBox();
        const svg = document.getElementById("plane").getBoundingClientRect();
        return [svg.x + own.x + own.width / 2, svg.y + own.y + own.height / 2, own.width / 2];
    }""")
    return box[0] + box[2] * z.real, box[1] - box[2] * z.imag


def drag(page, start, end, steps=4):
    page.mouse.move(*pixel_of(page, start))
    page.mouse.down()
    page.mouse.move(*pixel_of(page, end), steps=steps)
    page.mouse.up()
    settle(page)
