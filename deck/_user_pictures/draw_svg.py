"""A program: draws picture.svg as picture.png.

resvg fetches nothing, but it opens any path that an image names, so the SVG must be a cleaned one.
"""

import json
import sys
from pathlib import Path
from typing import Any

import resvg_py


def draw(room: list[int], size: list[float], **fonts: Any) -> None:
    scale = min(room[0] / size[0], room[1] / size[1])
    width, height = (max(round(side * scale), 1) for side in size)
    markup = Path("picture.svg").read_text("utf-8")
    try:
        png = resvg_py.svg_to_bytes(markup, width=width, height=height, dpi=96, **fonts)
    except ValueError as error:
        sys.exit(f"it cannot be drawn ({error})")
    Path("picture.png").write_bytes(png)


if __name__ == "__main__":
    print(json.dumps(draw(**json.load(sys.stdin))))
