"""Animated WebP, written a frame at a time.

Pillow and ffmpeg both hold a whole WebP animation in memory. So Pillow encodes only each frame's
changes, and they are wrapped here as the WebP container specification (RFC 9649) lays down.
"""

import io
import struct
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image

from ..._common.types import Pixels, Size

# Flags of the file: it moves, and its frames use alpha. And of a frame: it is not blended.
_ANIMATED, _ALPHA, _REPLACES = 0x02, 0x10, 0x02
_RIFF_HEADER = 12


def _chunk(tag: bytes, payload: bytes) -> bytes:
    return tag + struct.pack("<I", len(payload)) + payload + b"\0" * (len(payload) % 2)


def _three_bytes_each(*values: int) -> bytes:
    return b"".join(int(value).to_bytes(3, "little") for value in values)


def _span(changed: np.ndarray) -> slice:
    """From the first change to the last. The format counts offsets in twos."""
    places = np.flatnonzero(changed)
    return slice(places[0] // 2 * 2, places[-1] + 1) if len(places) else slice(0, 1)


def _frame_chunk(frame: np.ndarray, previous: np.ndarray | None, milliseconds: int) -> bytes:
    """The pixels that changed, losslessly, with the rest clear so that the last frame shows."""
    changed: Any = np.full(frame.shape, True) if previous is None else frame != previous
    rows, columns = _span(changed.any(axis=1)), _span(changed.any(axis=0))
    patch, changed = frame[rows, columns, None], changed[rows, columns, None]
    # Laid over the last frame, a pixel that is not opaque would leave a trail of it.
    replaces = previous is None or bool((patch[changed].view(np.uint8)[3::4] < 255).any())
    patch = (patch * (changed | replaces)).view(np.uint8)
    still = io.BytesIO()
    Image.fromarray(patch).save(still, "webp", lossless=True, quality=20, method=1)
    height, width = patch.shape[:2]
    place = _three_bytes_each(
        columns.start // 2, rows.start // 2, width - 1, height - 1, milliseconds
    )
    return _chunk(b"ANMF", place + bytes([_REPLACES * replaces]) + still.getvalue()[_RIFF_HEADER:])


def write_webp(frames: Iterable[Pixels], size: Size, fps: float, output: Path, loop: bool) -> None:
    """Write a film that loops for ever, or plays once."""
    with output.open("wb") as file:
        file.write(b"RIFF\0\0\0\0WEBP")
        canvas = _three_bytes_each(size[0] - 1, size[1] - 1)
        file.write(_chunk(b"VP8X", struct.pack("<I", _ANIMATED | _ALPHA) + canvas))
        file.write(_chunk(b"ANIM", struct.pack("<IH", 0, 0 if loop else 1)))
        previous = None
        for index, rgba in enumerate(frames):
            frame = rgba.view(np.uint32)[..., 0]
            milliseconds = round(1000 * (index + 1) / fps) - round(1000 * index / fps)
            file.write(_frame_chunk(frame, previous, milliseconds))
            previous = frame.copy()
        length = file.tell() - 8
        if length >= 2**32 - 2:
            raise OSError("the film passes WebP's limit of 4 GB: make it shorter or smaller")
        file.seek(4)
        file.write(struct.pack("<I", length))
