"""A long video as pieces of bare H.264, which are joined by writing one after another.

Every piece starts on a key frame and has the same headers, and no frame refers to a later one. So
the stream needs no times of its own, and its nth frame is shown at exactly n/fps.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path

import numpy as np

from ..._common.types import Pixels, Places, Size
from . import ffmpeg, formats, yuv

# The files that a cutter writes into a folder.
MOTION, STILL = "motion.h264", "still.h264"
# In a bare stream, what starts a frame that is no key frame.
_LATER_FRAME = re.compile(rb"\0\0\0\x01[\x21\x41\x61]")
# A picture that stays is looked at closely, and has no later frames to refine it.
_STILL_CRF = 10


@dataclass(frozen=True)
class Cutter:
    """Makes and joins the pieces of a video. A piece that is joined needs two frames or more."""

    size: Size
    fps: int

    def _encode(self, frames: Iterable[Pixels], file: Path, **quality: int) -> None:
        options = [*formats.h264(tuning="bframes=0:stitchable=1", **quality), "-f", "h264"]
        ffmpeg.encode(frames, self.size, self.fps, options, file, layout=yuv.LAYOUT)

    def film(self, frames: Iterable[tuple[Pixels, Places]], folder: Path) -> None:
        """From RGBA frames, each with the places where it differs from the last."""
        convert = yuv.Converter(self.size)
        self._encode((convert(*frame) for frame in frames), folder / MOTION)

    def still(self, frame: Pixels, folder: Path) -> None:
        self._encode([yuv.Converter(self.size)(frame)], folder / STILL, crf=_STILL_CRF)

    def dissolve(self, before: Path, after: Path, count: int, folder: Path) -> None:
        """The frames between a still and the start of another piece."""
        pictures, first = [], ["-frames:v", "1", "-pix_fmt", yuv.LAYOUT, "-f", "rawvideo"]
        for piece in (before, after):
            ffmpeg.run(["-f", "h264", "-i", f"file:{piece}", *first], raw := folder / "frame")
            pictures.append(np.fromfile(raw, np.uint8).astype(np.uint16))
            raw.unlink()
        (old, new), steps = pictures, np.arange(1, count + 1) / (count + 1)
        shares = np.rint(256 * np.sin(np.pi / 2 * steps) ** 2).astype(np.uint16)
        mixed = ((old * (256 - share) + new * share + 128) >> 8 for share in shares)
        self._encode((frame.astype(np.uint8) for frame in mixed), folder / MOTION)

    def repeats(self, folder: Path) -> None:
        """Frames that only say "as before", and so can follow any still. Flat grey makes them."""
        grey = np.full(self.size[0] * self.size[1] * 3 // 2, 128, np.uint8)
        self._encode([grey] * formats.FRAMES_BETWEEN_KEYS, folder / MOTION)

    @staticmethod
    def held(still: bytes, count: int, repeats: bytes) -> Iterator[bytes]:
        """A still for so many frames, with nothing encoded. It recurs, for players to seek to."""
        starts = [*(match.start() for match in _LATER_FRAME.finditer(repeats)), len(repeats)]
        cuts = np.linspace(0, count, -(-count // len(starts)) + 1).round().astype(int)
        for first, last in pairwise(cuts):
            yield still + repeats[starts[0] : starts[last - first - 1]]
