"""Reads a video back with ffmpeg, and makes the sounds that go into one."""

import html
import re
import subprocess
import wave
from itertools import pairwise
from pathlib import Path

import numpy as np

from morphq._common.system.ffmpeg import executable

RATE = 48_000
# Of a draft.
FPS = 15


def ffmpeg(*arguments):
    """What it writes, and its log."""
    command = [executable(), "-hide_banner", "-nostdin", "-nostats", "-y", *map(str, arguments)]
    done = subprocess.run(command, capture_output=True, check=True)
    return done.stdout, done.stderr.decode()


def about(video):
    return ffmpeg("-i", video, "-t", 0, "-f", "null", "-")[1].partition("Stream mapping")[0]


def frames_of(video, size=(192, 108)):
    """Every frame as it is stored, none doubled or dropped. The decoder must have no complaint."""
    look = "scale={}:{}:flags=area+accurate_rnd+full_chroma_int,format=rgb24".format(*size)
    options = ["-vf", look, "-fps_mode", "passthrough", "-f", "rawvideo", "-"]
    data, log = ffmpeg("-v", "warning", "-err_detect", "aggressive", "-i", video, *options)
    assert log == ""
    return np.frombuffer(data, np.uint8).reshape(-1, size[1], size[0], 3)


def steps_of(frames):
    """How far each frame is from the one before, at its most changed pixel."""
    return np.array([0, *(abs(b - a.astype(int)).max() for a, b in pairwise(frames))])


def sound_of(video):
    data, _ = ffmpeg("-i", video, "-ac", 2, "-ar", RATE, "-f", "f32le", "-")
    return np.frombuffer(data, "<f4").reshape(-1, 2)


def loudness_of(video, *part):
    log = ffmpeg(*part, "-i", video, "-vn", "-af", "ebur128=framelog=verbose", "-f", "null", "-")[1]
    return float(re.findall(r"I: +(\S+) LUFS", log)[-1])


def bursts_in(samples, level=0.02):
    """When each stretch of sound starts and ends."""
    times = np.flatnonzero(abs(samples[:, 0]) > level) / RATE
    return [
        (each[0], each[-1]) for each in np.split(times, np.flatnonzero(np.diff(times) > 0.2) + 1)
    ]


def chapters_of(video):
    found = re.findall(
        r"Chapter #\S+ start (\S+), end (\S+)\s+Metadata:\s+title +: (.*)", about(video)
    )
    return [(float(start), float(end), title) for start, end, title in found]


def cues_of(vtt):
    def seconds(clock):
        return float(np.dot([3600, 60, 1], [*map(float, clock.split(":"))]))

    head, *blocks = Path(vtt).read_text("utf-8").strip().split("\n\n")
    assert head == "WEBVTT"
    cut = (block.split("\n", 1) for block in blocks)
    return [(*map(seconds, times.split(" --> ")), html.unescape(text)) for times, text in cut]


def tone(seconds, level=0.2, pitch=440, rate=RATE):
    """It starts at its crest, and so would click."""
    return level * np.cos(2 * np.pi * pitch * np.arange(round(seconds * rate)) / rate)


def record(path, *parts, rate=RATE):
    Path(path).parent.mkdir(exist_ok=True)
    with wave.open(str(path), "wb") as file:
        file.setparams((1, 2, rate, 0, "NONE", ""))
        file.writeframes((np.concatenate(parts) * 32767).astype("<i2").tobytes())
