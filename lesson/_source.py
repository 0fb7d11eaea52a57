"""The one source of the written lesson, cut into words and code."""

import re
from pathlib import Path
from typing import NamedTuple

SOURCE = Path(__file__).with_name("lesson.md")


class Cell(NamedTuple):
    text: str
    is_code: bool = False
    # Some code makes sense only in a notebook.
    needs_notebook: bool = False
    # What its picture shows, if it draws one.
    alt: str = ""


def cells() -> list[Cell]:
    """The source links to pictures for those who read it as it is. Here they are drawn afresh."""
    block = r"^```python( notebook)?\n(.*?)^```\n(?:\n!\[([^\]]*)\]\([^)]*\)\n)?"
    words, *rest = re.split(block, SOURCE.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    found = [Cell(words.strip())]
    for start in range(0, len(rest), 4):
        needs_notebook, code, alt, words = rest[start : start + 4]
        # What a line prints stands after it, for readers and tests. Here it is really printed.
        code = re.sub(r"(?m)^(print\(.*\))  # .*", r"\1", code.strip())
        found += [Cell(code, True, bool(needs_notebook), alt or ""), Cell(words.strip())]
    return [cell for cell in found if cell.text]
