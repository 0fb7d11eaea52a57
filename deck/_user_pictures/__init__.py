"""The user's own pictures and clips: checked, made harmless, and in forms that every program shows.

Each kind has a module, whose ``prepare`` fills a folder and returns the facts about it, as JSON can
hold them. It raises ValueError for a bad file, and warns of what it leaves out.
"""

import hashlib
from importlib import import_module
from pathlib import Path
from typing import Any

from ..._common import checks, limits

# For each ending: its module, what it is called, and its most bytes.
_CLIP = ("clips", "a clip", limits.CLIP_BYTES)
_KINDS = {
    ".svg": ("svg", "an SVG", limits.DRAWING_BYTES),
    ".pdf": ("pdf", "a PDF", limits.DRAWING_BYTES),
    **dict.fromkeys((".mp4", ".m4v", ".mov"), _CLIP),
}
_PIXELS = ("pixels", "a picture", limits.PHOTO_BYTES)
_REMEDIES = {
    **dict.fromkeys((".eps", ".ps", ".emf", ".wmf", ".svgz"), "a PDF or an SVG"),
    **dict.fromkeys((".webm", ".mkv", ".avi", ".wmv", ".mpg", ".ogv"), "an MP4"),
}


def digest_of(path: Path) -> str:
    """Of the file's content and its ending. Raises ValueError if it is missing or too large."""
    ending = path.suffix.lower()
    _, kind, most = _KINDS.get(ending, _PIXELS)
    try:
        if not path.is_file():
            beside = [file.name for file in path.parent.glob("*")] if path.parent.is_dir() else []
            raise ValueError(f"there is no picture '{path}'.{checks.suggestion(path.name, beside)}")
        if ending in _REMEDIES:
            raise ValueError(f"a talk cannot show '{path.name}': save it as {_REMEDIES[ending]}")
        if (size := path.stat().st_size) > most:
            raise ValueError(f"{kind} may have at most {most:,} bytes; '{path.name}' has {size:,}")
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest() + ending
    except OSError as error:
        raise ValueError(f"cannot read the picture '{path}': {error.strerror}") from None


def is_clip(path: Path) -> bool:
    return _KINDS.get(path.suffix.lower()) is _CLIP


def prepare(path: Path, background: str, folder: Path) -> dict[str, Any]:
    """Only the module that is needed is imported, with its libraries."""
    module, *_ = _KINDS.get(path.suffix.lower(), _PIXELS)
    return import_module(f".{module}", __name__).prepare(path, background, folder)


def render_clip(path: Path, facts: dict[str, Any], folder: Path) -> None:
    from . import clips  # pypdf is slow to import

    clips.render(path, facts, folder)
