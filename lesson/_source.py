"""The written lesson's sources, cut into words and code."""

import re
from pathlib import Path
from typing import NamedTuple

HANDOUT, TASKS, PLAN = (
    Path(__file__).with_name(f"{name}.md") for name in ("lesson", "tasks", "plan")
)
LECTURES = tuple(Path(__file__).with_name(f"lecture-{number}.md") for number in (1, 2))


class Cell(NamedTuple):
    text: str
    is_code: bool = False
    # Some code is the answer to a task, which the students' notebook leaves empty.
    is_answer: bool = False
    # What its picture shows, if it draws one.
    alt: str = ""


def cells(source: Path) -> list[Cell]:
    """The source links to pictures for those who read it as it is. Here they are drawn afresh."""
    block = r"^```python( answer)?\n(.*?)^```\n(?:\n!\[([^\]]*)\]\([^)]*\)\n)?"
    words, *rest = re.split(block, source.read_text("utf-8"), flags=re.MULTILINE | re.DOTALL)
    found = [Cell(words.strip())]
    for start in range(0, len(rest), 4):
        is_answer, code, alt, words = rest[start : start + 4]
        # What a line prints stands after it, for readers and tests. Here it is really printed.
        code = re.sub(r"(?m)^(print\(.*\))  # .*", r"\1", code.strip())
        found += [Cell(code, True, bool(is_answer), alt or ""), Cell(words.strip())]
    return [cell for cell in found if cell.text]
