"""The talk's pictures and films as files, for Beamer, Keynote or Quarto."""

import shutil
from pathlib import Path

from .._planned import Plan
from .._render_queue import Clip, Still


def _files(view: Still | Clip) -> dict[str, Path]:
    if isinstance(view, Still):
        sources = filter(None, (view.raster, view.svg, None if view.is_pixels else view.pdf))
        return {f"{view.name}{source.suffix}": source for source in sources}
    several = len(view.ends) > 1
    ends = {f"{view.name}-end{f'-{n}' * several}.pdf": page for n, page in view.ends.items()}
    return {f"{view.name}.mp4": view.video, f"{view.name}-poster.jpg": view.first, **ends}


def write(plan: Plan, folder: Path) -> None:
    lines = []
    for number, planned in enumerate(plan.slides, start=1):
        lines.append(f"{number}. {planned.heading}")
        for view in planned.views:
            lines.append("    " + "  ".join(found := _files(view)))
            for name, source in found.items():
                shutil.copyfile(source, folder / name)
    (folder / "slides.txt").write_text("\n".join(lines) + "\n", encoding="utf-8")
