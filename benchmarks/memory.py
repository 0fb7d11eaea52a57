"""Peak memory of a film and of one ten times as long, in each format, the encoder included.

Run: python benchmarks/memory.py
"""

import tempfile

from measure import machine, peak_megabytes, verdict

SECONDS = 6

if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as folder:
        for name in ("film.mp4", "film.webm", "film.gif", "film.webp", "frames/"):
            code = (
                f"from morphq import animations; animations.morph().save({f'{folder}/{name}'!r}, "
            )
            short, long = (peak_megabytes(f"{code}seconds={s})") for s in (SECONDS, 10 * SECONDS))
            verdict(f"{name}: {short:.0f} MB, then {long:.0f} MB", long / short, 1.2, False)
