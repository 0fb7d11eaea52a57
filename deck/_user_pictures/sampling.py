"""Choosing the frame that stands for something that moves, on a page that cannot."""

import numpy as np
from PIL import Image

# Where frames are taken, from the first to the last.
SHARES = (0, 0.25, 0.5, 0.75, 1)
# The last frame is chosen, unless it has under this share of another's detail, as in a fade.
_ENOUGH = 0.6


def _detail(frame: Image.Image) -> float:
    levels = np.asarray(frame.convert("L").resize((320, 180)), dtype=float)
    return float(sum(np.abs(np.diff(levels, axis=axis)).mean() for axis in (0, 1)))


def telling(frames: list[Image.Image]) -> Image.Image:
    details = [_detail(frame) for frame in frames]
    return frames[-1 if details[-1] >= _ENOUGH * max(details) else int(np.argmax(details))]
