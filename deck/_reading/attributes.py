"""Pandoc's attributes, such as ``{.column width="40%"}``. Each reader takes those that it knows."""

import re

from ..._common import checks
from .._report import Report
from .._slides import Length

PATTERN = r"\{\s*(?:[.#][^\W\d]|[\w-]+\s*=|-\s*(?=\}))[^{}]*\}"
_ONE = re.compile(r"""([^\s=,{}]+)(?:\s*=\s*(?:["“]([^"”]*)["”]|'([^']*)'|([^\s,}]*)))?""")
_POINTS = {"in": 72, "cm": 72 / 2.54, "mm": 72 / 25.4, "pt": 1, "px": 0.75, "": 0.75}
# These change nothing that an audience sees here.
_HARMLESS = re.compile(r"#(?!eq-).*|-|\.unnumbered|\.unlisted|fig-align=center|visibility=visible")


class Attributes:
    """A class is known by its name with a dot before it."""

    def __init__(self, text: str) -> None:
        self._left = {key.lower(): "".join(value) for key, *value in _ONE.findall(text)}

    def has(self, name: str) -> bool:
        """Take a class, whether or not it has its dot."""
        return [self._left.pop(key, None) for key in (f".{name}", name)] != [None, None]

    def value(self, key: str) -> str:
        return self._left.pop(key, "")

    def says(self, key: str, value: str) -> bool:
        """Take a key only if it has that value, so that any other gets its warning."""
        return self._left.get(key) == value and bool(self.value(key))

    def hide(self) -> bool:
        return self.has("hidden") or self._left.get("visibility") == "hidden"

    def length(self, key: str) -> Length | None:
        """Raises ValueError unless it is absent, or a length above 0."""
        if (text := self.value(key).strip().lower()) in ("", "auto"):
            return None
        units = "|".join(_POINTS)
        found = re.fullmatch(rf"(\d{{1,5}}\.?\d*|\.\d+)\s*(%|\\(?:text|line)\w+|{units})", text)
        if not found or not float(found[1]):
            raise ValueError(
                f"{key} must be in %, in, cm or px, as in 40%; got {checks.show(text)}"
            )
        number, unit = float(found[1]), found[2]
        # Nobody means half a pixel.
        if unit in _POINTS and (unit or number > 1):
            return Length(points=number * _POINTS[unit])
        return Length(share=number / 100 if unit == "%" else number)

    def warn_of_the_rest(self, line: int, report: Report) -> None:
        written = (f"{key}={value}" if value else key for key, value in self._left.items())
        if rest := " ".join(each for each in written if not _HARMLESS.fullmatch(each)):
            report.unsupported(line, f"{{{rest[:80]}}} is ignored")
