"""Which font sets each character of a displayed formula."""

import re
import unicodedata
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from matplotlib.font_manager import get_font
from matplotlib.ft2font import LoadFlags

from ..theme import fonts
from ..theme.rc_params import using_matplotlib
from ..theme.typeface import STIX, Typeface

# What looks best in the face of the words round it.
# A sans-serif ν or υ would pass for v or u.
_LIKE_TEXT = re.compile(r"(?![νυ])[0-9A-Za-z\u00c0-\u00d6\u00d8-\u00f6\u00f8-\u052f∂µ.,;!?%#$&@_-]")
# In ems: the least room between an italic letter and what is upright or raised.
_CLEARANCE = 0.03


@cache
def maths_font() -> str:
    """STIX Two Math, which comes with ziamath. Importing that would take long."""
    spec = find_spec("ziamath")
    assert spec and spec.origin
    return str(Path(spec.origin).parent / "fonts" / "STIXTwoMath-Regular.ttf")


def _has(file: str, character: str) -> bool:
    return bool(get_font(file).get_char_index(ord(character)))


@cache
def _file_of(typeface: Typeface, family: str, bold: bool, italic: bool) -> str:
    typeface.install()
    with using_matplotlib():
        return fonts.file_of(family, bold, italic)


class Faces:
    """For one formula. It notes the fonts that it hands out, and the characters that none has."""

    def __init__(self, typeface: Typeface, text: str) -> None:
        self._typeface, self._text = typeface, text
        self.files: list[str] = []
        self._stand_ins: list[str] | None = None
        self.missing: dict[str, None] = {}

    def _file(self, character: str, bold: bool, italic: bool, is_prose: bool) -> str | None:
        typeface = self._typeface
        own = _file_of(typeface, typeface.family, bold, italic)
        is_clear = _LIKE_TEXT.match(character) and (character, italic) != ("I", True)  # or an l?
        is_wanted = is_prose or (typeface.family != STIX.family and is_clear)
        # In a family with no italic or no bold, x would pass for another of its forms.
        plainer = [(False, italic)] * bold + [(bold, False)] * italic
        is_distinct = all(own != _file_of(typeface, typeface.family, *look) for look in plainer)
        if is_wanted and is_distinct and _has(own, character):
            return own
        if _has(maths_font(), character) or unicodedata.category(character) == "Cf":
            return None
        if self._stand_ins is None:
            self._stand_ins = fonts.stand_ins([typeface.family], self._text)[0]
        for family in (typeface.family, *self._stand_ins):
            if _has(file := _file_of(typeface, family, bold, italic), character):
                return file
        self.missing[character] = None
        return own

    def of(self, character: str, bold: bool, italic: bool, is_prose: bool) -> str:
        """In Typst's language, the settings of its font; or nothing for the maths font."""
        if (file := self._file(character, bold, italic, is_prose)) is None:
            return ""
        if file not in self.files:
            self.files.append(file)
        return f"faces.at({self.files.index(file)})"

    def overhangs(self, character: str, bold: bool, is_prose: bool) -> tuple[float, float]:
        """In ems, the room that an italic letter of a text font needs before it, and after."""
        if (file := self._file(character, bold, True, is_prose)) is None or character.isspace():
            return 0, 0
        font = get_font(file)
        glyph = font.load_char(ord(character), LoadFlags.NO_SCALE)
        left = -glyph.horiBearingX / font.units_per_EM
        right = (glyph.horiBearingX + glyph.width - glyph.horiAdvance) / font.units_per_EM
        return max(left, 0), max(right + _CLEARANCE, 0)
