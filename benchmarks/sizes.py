"""The default MP4s: their bit rate, how true they are, and their faintest ghosts.

Run: python benchmarks/sizes.py [NAME ...]
"""

import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

import imageio_ffmpeg
import numpy as np
from measure import machine
from scipy.ndimage import maximum_filter, minimum_filter, uniform_filter

from morphq import animations
from morphq._drawing.catalogue import listed_in

WIDTH, HEIGHT, FPS, EVERY = 1920, 1080, 30, 13
# BT.709's luma, in video's 219 levels.
LUMA = np.array([0.2126, 0.7152, 0.0722], np.float32) * 219 / 255


def decoded(path: Path, form: str, frame_bytes: int) -> Iterator[np.ndarray]:
    options = ["-vf", f"select=not(mod(n\\,{EVERY}))", "-fps_mode", "passthrough"]
    options += ["-sws_flags", "accurate_rnd+full_chroma_int", "-f", "rawvideo", "-pix_fmt", form]
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-v", "error", "-i", path, *options, "-"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout
        while data := process.stdout.read(frame_bytes):
            yield np.frombuffer(data, np.uint8)


def measure(scene: animations.Scene, path: Path) -> str:
    """A ghost is a patch of 4×4 pixels that is off in an area that should be flat."""
    scene.save(path)
    times = np.linspace(0, 1, round(scene.seconds * FPS))[::EVERY]
    squares, ghosts = [], []
    pictures = decoded(path, "rgb24", WIDTH * HEIGHT * 3)
    for t, rgb, yuv in zip(
        times, pictures, decoded(path, "yuv420p", WIDTH * HEIGHT * 3 // 2), strict=True
    ):
        truth = scene.frame(t).astype(np.float32)
        luma = truth @ LUMA
        squares.append(((yuv[: WIDTH * HEIGHT].reshape(HEIGHT, WIDTH) - 16.0 - luma) ** 2).mean())
        flat = maximum_filter(luma, 17) == minimum_filter(luma, 17)
        off = uniform_filter(rgb.reshape(HEIGHT, WIDTH, 3) - truth, (4, 4, 1))
        ghosts.append(abs(off[flat]).max())
    size = path.stat().st_size
    decibels = 10 * np.log10(255**2 / np.mean(squares))
    weight = f"{size / 1e6:8.2f}{8e-6 * size / scene.seconds:8.2f}"
    return f"{weight}{decibels:10.1f}{np.median(ghosts):14.1f}{max(ghosts):8.1f}"


if __name__ == "__main__":
    print(machine())
    print(f"{'MB':>20}{'Mb/s':>8}{'luma, dB':>10}{'usual ghost':>14}{'worst':>8}")
    scenes = listed_in(animations)
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or scenes:
            print(f"{name:12}{measure(scenes[name](), Path(folder) / 'film.mp4')}", flush=True)
