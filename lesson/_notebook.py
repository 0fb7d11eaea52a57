"""The tasks as a Jupyter notebook, in version 4.5 of its format."""

import json

from ._source import Cell


def notebook(cells: list[Cell], answered: bool) -> str:
    cells = [cell._replace(text="") if cell.is_answer and not answered else cell for cell in cells]
    entries = [
        {"cell_type": "code" if cell.is_code else "markdown", "id": f"cell-{number}"}
        | {"metadata": {}, "source": cell.text.splitlines(keepends=True)}
        | ({"execution_count": None, "outputs": []} if cell.is_code else {})
        for number, cell in enumerate(cells, start=1)
    ]
    kernel = {"name": "python3", "display_name": "Python 3", "language": "python"}
    whole = {
        "cells": entries,
        "metadata": {"kernelspec": kernel},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"
