"""Sound: a file decoded and measured, and many laid out on one track. None is held in memory."""

import re
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from numpy.typing import NDArray

from ..._common import limits
from ..._common.system import ffmpeg
from ..._common.system.processes import running
from ..._common.types import Floats

RATE = 48_000
# Loudness in LUFS, as podcasts have it; and that of a room in which nobody speaks.
_LOUDNESS, _SILENCE = -16, -50
# How many times a second a level is taken.
LEVELS = 100
# In seconds: a fade that is too short to hear, but takes the click off a cut.
_FADE = 0.01


class Sound(NamedTuple):
    """A part of a file of 16-bit samples, in seconds, and the gain that it needs."""

    file: Path
    channels: int
    start: float
    end: float
    gain: float

    @property
    def seconds(self) -> float:
        return self.end - self.start


class Placed(NamedTuple):
    sound: Sound
    at: float
    # A voice speaks over it until this time, so it plays lower.
    lowered_until: float = 0


def _is_damaged(log: str, seconds: float) -> bool:
    """ffmpeg reads what it can of a file that is cut short, and only remarks on it."""
    stated = re.search(r"\] +Duration: (\d+):(\d+):([\d.]+)", log)
    # The length of a film may be that of its picture.
    is_exact = not re.search(r"Estimating duration|Stream #0.*Video:(?!.*attached pic)", log)
    length = float(np.dot([3600, 60, 1], [*map(float, stated.groups())])) if stated else 0
    # A WAV that was written to a pipe states no size, and a tag may be taken for one bad frame.
    is_cut = "[warning] corrupt input" in log and "Ignoring maximum wav data size" not in log
    return is_cut or log.count("[error]") > 1 or (is_exact and seconds < length - 0.3)


def decoded(source: Path, file: Path, channels: int) -> Sound | None:
    """None if it is silent. Raises ValueError if it is damaged, or longer than any talk."""
    layout = "mono" if channels == 1 else "stereo"
    steps = f"aresample={RATE}:async=1:first_pts=0,aformat=channel_layouts={layout},asplit[a][b]"
    # Loudness is measured over 0.4 s at least, and as on two speakers.
    steps += ";[b]apad=whole_dur=0.5,ebur128=dualmono=1:framelog=verbose[level]"
    most = ["-t", f"{limits.VIDEO_SECONDS + 1}"]
    command = [ffmpeg.executable(), "-hide_banner", "-nostats", "-y", "-v", "repeat+level+info"]
    command += ["-protocol_whitelist", "file", *most, "-i", f"file:{source.absolute()}"]
    command += ["-filter_complex", f"[0:a:0]{steps}", "-map", "[a]", "-f", "s16le", f"file:{file}"]
    with running([*command, "-map", "[level]", "-f", "null", "-"], stderr=subprocess.PIPE) as run:
        log = run.communicate()[1].decode(errors="replace")
    ffmpeg.check_room(log)
    seconds = 0 if run.returncode else file.stat().st_size / (2 * channels * RATE)
    if seconds > limits.VIDEO_SECONDS:
        raise ValueError(f"'{source}' lasts over {limits.VIDEO_SECONDS // 3600} hours")
    if run.returncode or _is_damaged(log, seconds):
        raise ValueError(f"cannot read '{source}': it is damaged, cut short, or no sound")
    loudness = float([_SILENCE, *re.findall(r"\bI: +(-?[\d.]+) LUFS", log)][-1])
    if loudness <= _SILENCE:
        return None
    return Sound(file, channels, 0, seconds, 10 ** ((_LOUDNESS - loudness) / 20))


def _samples(sound: Sound, first: int, count: int) -> Floats:
    found = np.fromfile(
        sound.file, "<i2", count * sound.channels, offset=2 * first * sound.channels
    )
    return found.reshape(-1, sound.channels) / np.float32(2**15)


def is_heard(sound: Sound, least: float) -> NDArray[np.bool_]:
    """For each level: whether it is over the room's noise, and over that share of a loud one."""
    found, step = [np.zeros(0)], RATE // LEVELS
    for first in range(round(sound.start * RATE), round(sound.end * RATE), 10 * RATE):
        samples = _samples(sound, first, min(10 * RATE, round(sound.end * RATE) - first))
        found.append(samples[: len(samples) // step * step, 0].reshape(-1, step).std(axis=1))
    levels, span = np.concatenate(found), LEVELS // 2
    if len(levels) < span:
        return levels > least * levels.max(initial=0)
    # The quietest half second is the room's noise, unless even that has speech in it.
    noise = sliding_window_view(levels, span).max(axis=1).min()
    loud = np.percentile(levels, 98)
    return levels > max(least * loud, 1.5 * noise if noise < loud / 8 else 0)


def trimmed(sound: Sound) -> Sound:
    """Without what comes before its first word and after its last: silence, or a key's click."""
    times = np.flatnonzero(is_heard(sound, 0.01)) / LEVELS + sound.start
    bursts = np.split(times, np.flatnonzero(np.diff(times) > 0.25) + 1)
    if not (words := [burst for burst in bursts if len(burst) > 0.1 * LEVELS]):
        return sound
    start, end = words[0][0] - _FADE, words[-1][-1] + 5 * _FADE
    return sound._replace(start=max(start, sound.start), end=min(end, sound.end))


def track(placed: Sequence[Placed], seconds: float) -> Iterator[Floats]:
    """In stereo, a second at a time. Each sound is placed from the start, so none can drift."""
    total = round(seconds * RATE)
    for first in range(0, total, RATE):
        block = np.zeros((min(RATE, total - first), 2), "<f4")
        for sound, at, lowered_until in placed:
            start, length = round(at * RATE), round(sound.seconds * RATE)
            low, high = max(start, first), min(start + length, first + len(block))
            if low >= high:
                continue
            samples = _samples(sound, round(sound.start * RATE) + low - start, high - low)
            index = low - start + np.arange(len(samples))
            gain = np.minimum(np.minimum(index, length - 1 - index) / (_FADE * RATE), 1)
            if lowered_until > at:
                gain *= np.interp(at + index / RATE, [lowered_until, lowered_until + 1], [0.25, 1])
            block[low - first :][: len(samples)] += samples * (sound.gain * gain)[:, None]
        yield block
