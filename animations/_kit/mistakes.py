"""Says where in a user's own file something went wrong, with none of morphq's frames."""

import os
import re
import sys
import sysconfig
import traceback
from pathlib import Path
from types import FrameType

_LIBRARIES = tuple({sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")})
_INSTEAD = {
    "size=": ("lw", "linewidth", "width", "s", "ms", "markersize", "radius", "fontsize"),
    "'with frame.faded(…):'": ("alpha", "opacity"),
    "dash=True": ("ls", "linestyle"),
    "the panel's label(mark, words)": ("label",),
}
# A file and a line of it.
Site = tuple[str, int]


def _is_ours(frame: FrameType) -> bool:
    return str(frame.f_globals.get("__name__")).startswith("morphq.")


def calling_site() -> Site:
    """The line of the film that called the kit."""
    frame = sys._getframe(1)
    while frame.f_back and str(frame.f_globals.get("__name__")).startswith(f"{__package__}."):
        frame = frame.f_back
    return frame.f_code.co_filename, frame.f_lineno


def place_of(site: Site, moment: str = "") -> str:
    """Such as "mine.py, line 12, at 3.2 s". The file is named from here, if it is below."""
    file, here = Path(site[0]), Path(os.path.abspath(os.curdir))  # noqa: PTH100
    shown = file.relative_to(here) if file.is_relative_to(here) else file
    return ", ".join(filter(None, [str(shown), f"line {site[1]}" * bool(site[1]), moment]))


def _hint(error: Exception) -> str:
    """For what a user of matplotlib would try."""
    owner = getattr(error, "obj", None)
    if isinstance(error, AttributeError) and type(owner).__module__.startswith(f"{__package__}."):
        return f". It has: {', '.join(name for name in dir(owner) if name[0] != '_')}"
    found = re.fullmatch(r"(?:Panel|Plane|Chart|Frame)\..* keyword argument '(\w+)'.*", str(error))
    return next(
        (f". Use {use}" for use, tried in _INSTEAD.items() if found and found[1] in tried), ""
    )


def explained(error: Exception, file: str, moment: str = "") -> ValueError:
    """The error, at the last line of that file or of a module of the user's that it ran through."""
    site: Site = file, 0
    for frame, line in traceback.walk_tb(error.__traceback__):
        name = frame.f_code.co_filename
        if name == file or not (_is_ours(frame) or name.startswith((*_LIBRARIES, "<frozen"))):
            site = name, line
    what = f"{type(error).__name__}: {error}"
    if isinstance(error, SyntaxError) and error.filename:
        site, what = (error.filename, error.lineno or 0), f"{type(error).__name__}: {error.msg}"
    elif type(error) is ValueError:
        what = str(error)
    else:
        what += _hint(error)
    return ValueError(f"{place_of(site, moment)}: {what.removesuffix(': ')}")
