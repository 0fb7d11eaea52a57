"""Rebuilds gallery/README.md and the pictures that it shows. Run: make gallery"""

import sys
import tempfile
from functools import partial
from itertools import groupby
from pathlib import Path

from playwright.sync_api import sync_playwright

from morphq import explorer, viz
from morphq._common import files
from morphq._common.pool import run_all
from morphq._drawing.themes import Theme
from morphq.gallery._build import render
from morphq.gallery._items import HEADINGS, ITEMS, Item

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "tests" / "helpers"))
from browser import find_chromium  # noqa: E402

# Sharp at the width of a code host's page, and small enough to commit.
FIGURE_SIZE, FILM_SIZE = (1600, 900), (864, 486)
INTRODUCTION = """# Gallery

Each item is shown with its defaults. `morphq gallery` renders them all at full size, in any theme,
with a PDF of slides. `make gallery` rebuilds this page.
"""


def picture_of(item: Item) -> str:
    return f"{item.name}.{'gif' if item.kind == 'film' else 'png'}"


def page() -> str:
    parts = [INTRODUCTION]
    for kind, items in groupby(ITEMS, lambda item: item.kind):
        parts.append(f"## {HEADINGS[kind]}\n")
        parts += [
            f"### `{item.name}`\n\n{item.caption}\n\n"
            f"![{item.name}](pictures/{picture_of(item)})\n\n"
            f"```sh\n{item.command()}\n```\n\n```python\n{item.python()}\n```\n"
            for item in items
        ]
    return "\n".join(parts)


def photograph_explorer(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        tab = browser.new_page(viewport={"width": FIGURE_SIZE[0], "height": FIGURE_SIZE[1]})
        tab.goto(explorer.save(Path(folder) / "lesson.html").as_uri())
        tab.screenshot(path=path)


if __name__ == "__main__":
    with files.filling(ROOT / "gallery" / "pictures") as pictures:
        photograph_explorer(pictures / "explorer.png")
        themes = {"figure": Theme.of("light", FIGURE_SIZE), "film": Theme.of("light", FILM_SIZE)}
        drawn = [item for item in ITEMS if item.kind in themes]
        run_all([partial(render, i, pictures / picture_of(i), themes[i.kind]) for i in drawn], None)
        with themes["figure"].applied():
            viz.save(viz.zeros(256), pictures / "zeros-256.png")
    print(files.write_text(ROOT / "gallery" / "README.md", page()))
