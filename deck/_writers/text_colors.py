"""The colour of each kind of text, alike in every format."""

from ..._drawing.theme.palette import Palette
from .._slides import Run


def inks(colors: Palette) -> dict[str, str]:
    return {"ink": colors.ink, "muted": colors.muted, "accent": colors.text(colors.erlang)}


def ink_of(run: Run, is_title: bool = False, is_cover: bool = False) -> str:
    """The name of a run's ink. Links stand out, and so does bold text that is no title."""
    if run.link or (run.bold and not is_title):
        return "accent"
    return "muted" if is_cover and not is_title else "ink"
