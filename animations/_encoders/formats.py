"""The formats of a film: what each takes by default, and how it is written."""

import os
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import numpy as np

from ..._common import limits
from ..._common.system import files, temporary
from ..._common.types import EVERYWHERE, PathLike, Pixels, Places, Progress, Size
from . import yuv
from .ffmpeg import encode
from .webp import write_webp

# The transfer is truly sRGB, and Apple's players lighten a film whose tag says otherwise.
_BT709 = [
    "-vf",
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv",
]
# Line art moves in simple ways, so the search for motion can be quick. Finer steps for flat areas
# and for colour, with no small correction dropped, keep a moving dot from leaving a ghost.
# benchmarks/sizes.py measures all this.
_TUNING = "subme=1:me=dia:scenecut=0:b-adapt=0:weightp=0:weightb=0:rc-lookahead=12:deblock=1,1"
_TUNING += ":aq-strength=0.8:chroma-qp-offset=-3:dct-decimate=0"
FRAMES_BETWEEN_KEYS = 300


def h264(crf: int = 18, tuning: str = "bframes=3") -> list[str]:
    options = [*_BT709, "-c:v", "libx264", "-preset", "veryfast", "-crf", f"{crf}"]
    options += ["-g", f"{FRAMES_BETWEEN_KEYS}", "-x264-params", f"{_TUNING}:{tuning}"]
    # One core is left for drawing.
    return [*options, "-threads", f"{min(max((os.cpu_count() or 1) - 1, 1), 8)}"]


H264 = [*h264(), "-movflags", "+faststart"]
_VP9 = [*_BT709, "-c:v", "libvpx-vp9", "-crf", "22", "-b:v", "0", "-deadline", "realtime"]
_VP9 += ["-cpu-used", "7", "-row-mt", "1", "-tune-content", "screen"]
_PALETTE_SAMPLES = 24
_FRAME_NAME = "frame-%05d.png"


@dataclass(frozen=True)
class Reel:
    """What a writer needs: a way to shoot the frame at t, and the times at which to shoot."""

    shoot: Callable[[float], Pixels]
    size: Size
    fps: float
    times: Sequence[float]
    progress: Progress | None = None
    loop: bool = True
    # The first frame and the name of each chapter.
    marks: Sequence[tuple[int, str]] = ()
    # Where the last frame that was shot may differ from the one before.
    changed: Callable[[], Places] = lambda: EVERYWHERE

    def frames(self) -> Iterator[Pixels]:
        for index, t in enumerate(self.times):
            yield self.shoot(t)
            if self.progress:
                self.progress(index + 1, len(self.times))


def _tag(key: str, text: str) -> str:
    """In ffmpeg's metadata format, where a backslash makes the next character plain."""
    text = re.sub(r"[=;#\\]", r"\\\g<0>", " ".join(text.split()))
    # ffmpeg takes a backslash at the end of a line for a continuation, even an escaped one.
    return f"{key}={text}{' ' * text.endswith(chr(92))}"


def chapter_list(marks: Sequence[tuple[int, str]], frames: int, fps: float, **tags: str) -> str:
    """A file for ffmpeg, from each chapter's first frame and name. ``tags`` are the film's own."""
    ends = [frame for frame, _ in marks[1:]] + [frames]
    lines = [";FFMETADATA1", *(_tag(key, text) for key, text in tags.items() if text)]
    for (start, name), end in zip(marks, ends, strict=False):
        lines += ["[CHAPTER]", "TIMEBASE=1/1000", f"START={round(1000 * start / fps)}"]
        lines += [f"END={round(1000 * end / fps)}", _tag("title", name)]
    return "\n".join(lines) + "\n"


def _video(options: Sequence[str], reel: Reel, output: Path) -> None:
    with temporary.folder() as folder:
        chapters = folder / "chapters.txt"
        listed = chapter_list(reel.marks, len(reel.times), reel.fps)
        chapters.write_text(listed, encoding="utf-8", newline="\n")
        marks = ["-f", "ffmetadata", "-i", f"file:{chapters}", "-map_chapters", "1"]
        convert = yuv.Converter(reel.size)
        frames = (convert(frame, reel.changed()) for frame in reel.frames())
        encode(frames, reel.size, reel.fps, [*marks, *options], output, layout=yuv.LAYOUT)


def _gif(reel: Reel, output: Path) -> None:
    """One palette for the whole film, made from samples first: no flicker, and no frames held."""
    with temporary.folder() as folder:
        palette = folder / "palette.png"
        # From the whole film even for one chapter, so that the chapters' colours match.
        samples = map(reel.shoot, np.linspace(0, 1, _PALETTE_SAMPLES).tolist())
        encode(samples, reel.size, 1, ["-vf", "palettegen", "-update", "1"], palette)
        # Dithering would shimmer wherever something moves.
        options = ["-i", f"file:{palette}", "-lavfi", "paletteuse=dither=none:diff_mode=rectangle"]
        options += ["-loop", "0" if reel.loop else "-1", "-f", "gif"]
        encode(reel.frames(), reel.size, reel.fps, options, output)


def _webp(reel: Reel, output: Path) -> None:
    write_webp(reel.frames(), reel.size, reel.fps, output, reel.loop)


def _into_file(write: Callable[[Reel, Path], None]) -> Callable[[Reel, PathLike], None]:
    def write_safely(reel: Reel, path: PathLike) -> None:
        with files.replacing(path) as scratch:
            write(reel, scratch)
            if not scratch.stat().st_size:
                raise OSError("the video encoder wrote nothing")

    return write_safely


def _into_folder(reel: Reel, folder: PathLike) -> None:
    def outdated(old: Path) -> bool:
        """The tail of an earlier, longer film would play on as part of this one."""
        return bool(re.fullmatch(r"frame-\d{5}\.png", old.name)) and not old.is_dir()

    with files.filling(folder, outdated) as scratch:
        clear = bool(reel.shoot(0)[..., 3].min() < 255)
        options = ["-pix_fmt", "rgba" if clear else "rgb24", "-compression_level", "3"]
        options += ["-pred", "up", "-f", "image2"]
        layout = "rgba" if clear else "rgb0"
        encode(reel.frames(), reel.size, reel.fps, options, scratch / _FRAME_NAME, layout=layout)


@dataclass(frozen=True)
class Format:
    write: Callable[[Reel, PathLike], None]
    size: Size = (1920, 1080)
    fps: float = 30
    most_fps: float = limits.FILM_FPS
    # 4:2:0 video stores colour for blocks of two by two pixels.
    even_sides: bool = False
    # Whether the background can be clear.
    alpha: bool = False


FILES = {
    "mp4": Format(_into_file(partial(_video, [*H264, "-f", "mp4"])), even_sides=True),
    "webm": Format(_into_file(partial(_video, [*_VP9, "-f", "webm"])), even_sides=True),
    # GIF counts delays in hundredths of a second, and players stretch any below two.
    "gif": Format(_into_file(_gif), size=(960, 540), fps=20, most_fps=50),
    "webp": Format(_into_file(_webp), size=(960, 540), fps=25, alpha=True),
}
FOLDER = Format(_into_folder, alpha=True)
