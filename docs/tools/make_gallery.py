"""Rebuilds gallery/README.md and the pictures that it shows. Run: make gallery"""

import sys
import tempfile
from itertools import groupby
from pathlib import Path

import numpy as np
from PIL import Image
from playwright.sync_api import sync_playwright

from morphq import explorer, viz
from morphq._common.system import files
from morphq.animations import Scene
from morphq.gallery._items import FIGURES, HEADINGS, ITEMS, SCENES, Item

ROOT = Path(__file__).parents[2]
sys.path.append(str(ROOT / "tests" / "helpers"))
from browser import find_chromium  # noqa: E402

# Sharp at the width of a code host's page, and small enough to commit.
FIGURE_SIZE, FILM_SIZE = (1600, 900), (800, 450)
# The film that heads the README is smoother. A GIF counts time in hundredths of a second.
FPS, HEADLINE_FPS = 12.5, 25
# As GIFs these would be several times their share, so each is a sheet of stills.
AS_SHEETS = set(SCENES) - {"morph", "correction"}
INTRODUCTION = """# Gallery

Each item is shown with its defaults, but that the figure `rays` is in the dark theme.
`morphq gallery` renders them all at full size, in any theme, with a PDF of slides. `make gallery`
rebuilds this page. Most of the films are too large to keep here, and are shown by the last frames
of their chapters.
"""


def picture_of(item: Item) -> str:
    if item.kind != "film":
        return f"![{item.name}](pictures/{item.name}.webp)"
    if item.name in AS_SHEETS:
        return f"![{item.name}](pictures/{item.name}-film.webp)"
    return f"![{item.name}](pictures/{item.name}.gif)"


def caption_of(item: Item) -> str:
    text = viz.caption(FIGURES[item.name]()) if item.kind == "figure" else item.caption
    return text.replace("_", "\\_")


def page() -> str:
    parts = [INTRODUCTION]
    for kind, items in groupby(ITEMS, lambda item: item.kind):
        parts.append(f"## {HEADINGS[kind]}\n")
        parts += [
            f"### `{item.name}`\n\n{caption_of(item)}\n\n{picture_of(item)}\n\n"
            f"```sh\n{item.command()}\n```\n\n```python\n{item.python()}\n```\n"
            for item in items
        ]
    return "\n".join(parts)


def sheet_of(scene: Scene) -> Image.Image:
    """The ends of its last four chapters."""
    ends = [scene.frame(chapter.end, size=FILM_SIZE) for chapter in scene.chapters[-4:]]
    return Image.fromarray(np.vstack([np.hstack(ends[:2]), np.hstack(ends[2:])]))


def photograph_explorer(path: Path) -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=find_chromium())
        tab = browser.new_page(viewport={"width": FIGURE_SIZE[0], "height": FIGURE_SIZE[1]})
        tab.goto(explorer.save(Path(folder) / "lesson.html").as_uri() + "#v=4")
        tab.wait_for_timeout(5000)  # the rays are painted roughly at first
        tab.screenshot(path=path)


if __name__ == "__main__":
    with files.filling(ROOT / "gallery" / "pictures", outdated=Path.is_file) as pictures:
        photograph_explorer(pictures / "explorer.png")
        with viz.theme("light", size=FIGURE_SIZE):
            for name, figure in FIGURES.items():
                viz.save(figure(), pictures / f"{name}.png")
        # It heads the README, and is light in the dark.
        with viz.theme("dark", size=FIGURE_SIZE):
            viz.save(viz.rays(), pictures / "rays.png")
        for name, scene in SCENES.items():
            if name in AS_SHEETS:
                sheet_of(scene()).save(pictures / f"{name}-film.webp", quality=90, method=6)
            else:
                fps = HEADLINE_FPS if name == "morph" else FPS
                scene().save(pictures / f"{name}.gif", size=FILM_SIZE, fps=fps)
        for still in [*pictures.glob("*.png")]:  # as WebP the same pixels take a third of the room
            with Image.open(still) as image:
                image.convert("RGB").save(still.with_suffix(".webp"), lossless=True, method=6)
            still.unlink()
    print(files.write_text(ROOT / "gallery" / "README.md", page()))
