"""The formats of a film: what each takes by default, and how it is written."""

import re
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ..._common import files, limits
from ..._common.types import PathLike, Progress, Size
from .._camera import Pixels
from .ffmpeg import encode
from .webp import write_webp

# Left to itself ffmpeg converts by BT.601, and players read HD video as BT.709. The
# transfer is truly sRGB, and Apple's players lighten a film whose tag says otherwise.
_BT709 = [
    "-vf",
    "scale=out_color_matrix=bt709:out_range=tv:flags=bilinear,format=yuv420p,"
    "setparams=colorspace=bt709:color_primaries=bt709:color_trc=iec61966-2-1:range=tv",
]
# Line art compresses well at any preset. The low CRF, finer chroma and lack of B-frames keep
# moving dots from leaving ghosts on the flat background.
H264 = [*_BT709, "-c:v", "libx264", "-preset", "superfast", "-crf", "11", "-bf", "0"]
H264 += ["-chromaoffset", "-4", "-movflags", "+faststart"]
_VP9 = [*_BT709, "-c:v", "libvpx-vp9", "-crf", "22", "-b:v", "0", "-deadline", "realtime"]
_VP9 += ["-cpu-used", "7", "-row-mt", "1", "-tune-content", "screen"]
_PALETTE_SAMPLES = 24
_FRAME_NAME = "frame-%05d.png"


@dataclass(frozen=True)
class Reel:
    """What a writer needs: a way to shoot the frame at t, and how many to shoot."""

    shoot: Callable[[float], Pixels]
    size: Size
    fps: float
    count: int
    progress: Progress | None = None

    def frames(self) -> Iterator[Pixels]:
        for index in range(self.count):
            yield self.shoot(index / max(self.count - 1, 1))
            if self.progress:
                self.progress(index + 1, self.count)


def _mp4(reel: Reel, output: Path) -> None:
    encode(reel.frames(), reel.size, reel.fps, [*H264, "-f", "mp4"], output)


def _webm(reel: Reel, output: Path) -> None:
    encode(reel.frames(), reel.size, reel.fps, [*_VP9, "-f", "webm"], output)


def _gif(reel: Reel, output: Path) -> None:
    """One palette for the whole film, made from samples first: no flicker, and no frames held."""
    with tempfile.TemporaryDirectory() as folder:
        palette = Path(folder) / "palette.png"
        samples = map(reel.shoot, np.linspace(0, 1, _PALETTE_SAMPLES).tolist())
        encode(samples, reel.size, 1, ["-vf", "palettegen", "-update", "1"], palette)
        # Dithering would shimmer wherever something moves.
        options = ["-i", f"file:{palette}", "-lavfi", "paletteuse=dither=none:diff_mode=rectangle"]
        encode(reel.frames(), reel.size, reel.fps, [*options, "-loop", "0", "-f", "gif"], output)


def _webp(reel: Reel, output: Path) -> None:
    write_webp(reel.frames(), reel.size, reel.fps, output)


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
        encode(reel.frames(), reel.size, reel.fps, options, scratch / _FRAME_NAME, alpha=clear)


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
    "mp4": Format(_into_file(_mp4), even_sides=True),
    "webm": Format(_into_file(_webm), even_sides=True),
    # GIF counts delays in hundredths of a second, and players stretch any below two.
    "gif": Format(_into_file(_gif), size=(960, 540), fps=20, most_fps=50),
    "webp": Format(_into_file(_webp), size=(960, 540), fps=25, alpha=True),
}
FOLDER = Format(_into_folder, alpha=True)
