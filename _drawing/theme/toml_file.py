"""A TOML file whose mistakes can be reported by line."""

import re
import tomllib
from bisect import bisect_left
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..._common import limits
from ..._common.system.text_files import read_text

# What a line that TOML refuses most often lacks.
_HINTS = (
    (r"(^|=)\s*[“”„‘’]", "Use straight quotes, not curly ones"),
    (r"=\s*'[^']*'.*'", "Put words that have an apostrophe in three single quotes, '''so'''"),
    (r"=\s*#", 'Put a colour in quotes, as in "#0b2545"'),
    (r'"[^"]*\\', "Put text that has a backslash in single quotes"),
    (r"^[^\"'=]*\w\s+\w[^\"'=]*=", "Put a phrase in quotes"),
    (r"=\s*[^\s\"'\d]", "Put the value in quotes"),
    (r"^[^=]*:", "Write key = value, with an equals sign"),
)
# A value may run over several lines, and no shorter part of the file can be read then.
_LONGEST_VALUE = 20


class TomlFile:
    def __init__(self, path: Path, kind: str) -> None:
        self.path = path
        # Pasted from a web page, a file has spaces that TOML does not know.
        lines = read_text(path, kind, limits.TEXT_FILE_BYTES).split("\n")
        self._lines = [
            re.sub(r"^\s+|\s+$|\s*(=)\s*(?=[\"'\d])", lambda m: re.sub(r"\s", " ", m[0]), line)
            for line in lines
        ]
        try:
            self.data = tomllib.loads("\n".join(self._lines) + "\n")
        except tomllib.TOMLDecodeError as error:
            raise self._explained(str(error)) from None
        except RecursionError:
            raise ValueError(f"{path}: its brackets are nested too deeply") from None

    def _explained(self, message: str) -> ValueError:
        at = re.search(r"at line (\d+)", message)
        number = min(int(at[1]), len(self._lines)) if at else len(self._lines)
        reason = re.sub(r" \(at .*", "", message)
        if re.match("Cannot (overwrite|declare)", reason):
            return ValueError(f"{self.path}, line {number}: this is already set above")
        hint = next(
            (f". {h}" for sign, h in _HINTS if re.search(sign, self._lines[number - 1])), ""
        )
        return ValueError(f"{self.path}, line {number}: this is not valid TOML ({reason}){hint}")

    def _has(self, keys: Sequence[str], lines: int) -> bool:
        """Tell whether the key is set in the first lines, or by a value that starts in them."""
        for more in range(_LONGEST_VALUE):
            try:
                data: Any = tomllib.loads("\n".join(self._lines[: lines + more]))
            except tomllib.TOMLDecodeError:
                continue
            for key in keys:
                data = data.get(key) if isinstance(data, dict) else None
            return data is not None
        return False

    def place_of(self, keys: Sequence[str]) -> str:
        """The file and the line on which that key is set. tomllib keeps no positions."""
        counts = range(len(self._lines) + 1)
        return f"{self.path}, line {bisect_left(counts, True, key=lambda n: self._has(keys, n))}"
