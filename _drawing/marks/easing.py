"""Easing: small pure functions of a time, or of a place along a way."""

from typing import Any

import numpy as np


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


def between(first: Any, second: Any, share: Any) -> Any:
    return first + share * (second - first)
