"""A theme's font for a web page that must work offline, on any machine."""

import base64
import io
import logging
import string

from . import fonts
from .settings import drawing_alone
from .themes import Theme
from .typeface import font_notes_off

# The bits of a font's fsType by which its licence forbids embedding, or embedding a part.
_NOT_EMBEDDABLE = 0x0002 | 0x0100


def _woff(file: str, text: str) -> bytes | None:
    """The glyphs of that text alone, if the font allows it."""
    from fontTools import subset, ttLib  # slow to import, and needed only here

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    number = getattr(file, "face_index", 0)
    with ttLib.TTFont(str(file), fontNumber=number, recalcTimestamp=False) as font:
        if "OS/2" in font and getattr(font["OS/2"], "fsType", 0) & _NOT_EMBEDDABLE:
            return None
        subsetter = subset.Subsetter(subset.Options(hinting=False))
        subsetter.populate(text=text)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(data := io.BytesIO())
    return data.getvalue()


def font_rules(theme: Theme, text: str) -> str:
    """CSS that sets ``--font``; or nothing, if the theme chose no font."""
    face = theme.typeface
    if not face.chosen:
        return ""
    with drawing_alone(), font_notes_off():
        face.install()
        files = {
            weight: fonts.file_of(face.family, weight == "bold") for weight in ("normal", "bold")
        }
    rules = []
    for weight, file in files.items():
        # Given no bold face, the browser makes one.
        if (weight == "normal" or file != files["normal"]) and (
            data := _woff(file, text + string.printable)
        ):
            source = f"url(data:font/woff;base64,{base64.b64encode(data).decode()})"
            rules.append(
                f"@font-face {{ font-family: theme; font-weight: {weight}; src: {source}; }}\n"
            )
    name = "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x}" for c in face.family)
    return "".join(rules) + f':root {{ --font: theme, "{name}"; }}\n'
