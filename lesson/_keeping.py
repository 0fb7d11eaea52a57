"""Finds a file a place where it replaces none of the teacher's work."""

import itertools
import os
from collections.abc import Callable
from pathlib import Path


def place_for(wanted: Path, may_replace: Callable[[bytes], bool]) -> Path:
    """That path or a numbered one: the first that is free, or whose content may be replaced."""
    numbered = (wanted.with_stem(f"{wanted.stem}-{n}") for n in itertools.count(2))
    return next(
        place
        for place in itertools.chain([wanted], numbered)
        if not os.path.lexists(place) or (place.is_file() and may_replace(place.read_bytes()))
    )
