"""Each scene at 1080p30, three ways: our writer, FuncAnimation.save, and the encoder alone.

Run: python benchmarks/films.py [NAME ...]
"""

import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import imageio_ffmpeg
import matplotlib
import numpy as np
from matplotlib.animation import FFMpegWriter, FuncAnimation
from measure import machine

from morphq.animations import Scene
from morphq.animations._camera import Camera
from morphq.animations._catalogue import SCENES
from morphq.animations._ffmpeg import encode
from morphq.animations._formats import H264
from morphq.viz._themes import Theme

FPS, THEME = 30, Theme.of("light")


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def with_func_animation(scene: Scene, times: np.ndarray, output: Path) -> None:
    with THEME.applied():
        matplotlib.rcParams["animation.ffmpeg_path"] = imageio_ffmpeg.get_ffmpeg_exe()
        camera = Camera(scene._stage, THEME)
        animation = FuncAnimation(camera.figure, camera.update, times, cache_frame_data=False)
        animation.save(output, writer=FFMpegWriter(FPS, codec="libx264", extra_args=H264))


def compare(name: str, output: Path) -> str:
    scene = SCENES[name]()
    times = np.linspace(0, 1, round(scene.seconds * FPS))
    # The whole film, ready in memory: about 6 GB for the longest.
    with THEME.applied():
        camera = Camera(scene._stage, THEME)
        frames = [camera.shoot(t).copy() for t in times.tolist()]
    alone = seconds_for(lambda: encode(frames, THEME.size, FPS, H264, output))
    frames.clear()
    # Each of these two starts from nothing, and so pays for its scene's layout and simulation.
    ours = seconds_for(lambda: SCENES[name]().save(output))
    theirs = seconds_for(lambda: with_func_animation(SCENES[name](), times, output))
    rates = "".join(f"{len(times) / seconds:15.1f}" for seconds in (ours, theirs, alone))
    return f"{name:12}{rates}{theirs / ours:14.1f}x{alone / ours:15.0%}"


if __name__ == "__main__":
    print(machine())
    columns = ("morphq fps", "FuncAnimation", "encoder alone", "speed-up (4x)", "ceiling (70%)")
    print(" " * 12 + "".join(f"{column:>15}" for column in columns))
    with tempfile.TemporaryDirectory() as folder:
        for name in sys.argv[1:] or SCENES:
            print(compare(name, Path(folder) / "film.mp4"), flush=True)
