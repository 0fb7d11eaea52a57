"""Rebuilds docs/lesson.ipynb from docs/lesson.md. Run: make notebook"""

import re
from pathlib import Path

import nbformat
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from morphq._common import files

DOCS = Path(__file__).parents[1]


def notebook_text() -> str:
    # The notebook draws its own pictures.
    lesson = re.sub(r"^!\[.*\n", "", (DOCS / "lesson.md").read_text("utf-8"), flags=re.MULTILINE)
    pieces = re.split(r"^```python\n(.*?)^```\n", lesson, flags=re.MULTILINE | re.DOTALL)
    cells = [
        (new_code_cell if index % 2 else new_markdown_cell)(piece.strip(), id=f"cell-{index}")
        for index, piece in enumerate(pieces)
        if piece.strip()
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    return nbformat.writes(new_notebook(cells=cells, metadata={"kernelspec": kernel})) + "\n"


if __name__ == "__main__":
    print(files.write_text(DOCS / "lesson.ipynb", notebook_text()))
