"""Easing and chapters: small pure functions of a film's progress t, from 0 to 1."""

from collections.abc import Sequence
from typing import Any

import numpy as np

# The share of a film over which one caption gives way to the next.
_CAPTION_FADE = 0.014


def ramp(x: Any, start: Any, end: Any) -> Any:
    """0 before ``start``, 1 after ``end``, and straight between."""
    share = (x - start) / (end - start)
    # np.clip costs several microseconds a call, and a frame makes dozens.
    if isinstance(share, float):
        return min(max(share, 0.0), 1.0)
    return np.minimum(np.maximum(share, 0), 1)


def ease(x: Any, start: Any = 0.0, end: Any = 1.0) -> Any:
    """As `ramp`, but starting and stopping gently."""
    share = ramp(x, start, end)
    return share * share * (3 - 2 * share)


def cruise(t: Any, start: float, end: float, turn: float = 0.08) -> Any:
    """As `ramp`, but speeding up over the first ``turn`` of the way and slowing in the last."""
    share = ramp(t, start, end)
    lost = turn / 2 * ((1 - ramp(share, 0, turn)) ** 2 - 1 - ramp(share, 1 - turn, 1) ** 2)
    return ramp(share + lost, 0, 1 - turn)


def caption_at(t: float, chapters: Sequence[tuple[float, str]]) -> tuple[str, float]:
    """The caption of the chapter that holds t, and its opacity. Chapters are (start, caption)."""
    caption = [words for start, words in chapters if start <= t][-1]
    from_change = min((abs(t - start) for start, _ in chapters[1:]), default=1.0)
    return caption, ease(from_change, 0, _CAPTION_FADE)
