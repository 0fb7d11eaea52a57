"""A film on one page: the start, the middle and the end of each chapter."""

import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from matplotlib.font_manager import FontProperties
from PIL import Image

from .._common import checks, limits
from .._common.posters import Poster
from .._common.system import files
from .._common.types import PathLike, Progress, Size
from .._drawing.layout.text import families_for, fitted
from .._drawing.opening import new_figure
from .._drawing.theme.rc_params import using_matplotlib
from .._drawing.theme.themes import Theme, active_theme, check_size
from ._chapters import Chapter
from ._scene import Scene

# A sheet is looked at once and made again, so speed matters more than bytes.
_JPEG = {"format": "jpeg", "quality": 92, "subsampling": 0}
_FORMATS: dict[str, dict[str, Any]] = {
    "png": {"format": "png", "compress_level": 1},
    "jpg": _JPEG,
    "jpeg": _JPEG,
}
# In pixels: a frame, in which small text can still be read; the least side of one; and the page.
_FRAME_AREA, _LEAST_SIDE, _LONGEST_SIDE = 640 * 360, 64, 6000
# Width over height. Chapters go into as many columns as bring the page nearest to this.
_SHAPE = 1.2
# In ems of the sheet's own text, of which the side of a square frame would hold this many.
_EMS = 21
_MARGIN, _GAP, _GUTTER = 1.4, 0.55, 2.0
# Heights: of the title; and above and below a chapter's frames, for its caption and the times.
_HEAD, _ABOVE, _BELOW = 2.7, 1.9, 2.1
# In seconds. Until then a chapter still shows the end of the one before, and that one's caption.
_OPENING = 0.44


class _Grid(NamedTuple):
    """Where things go, in pixels from the top left."""

    frame: Size
    chapters: int
    columns: int

    @property
    def em(self) -> float:
        return math.sqrt(self.frame[0] * self.frame[1]) / _EMS

    @property
    def rows(self) -> int:
        return math.ceil(self.chapters / self.columns)

    @property
    def strip(self) -> float:
        """The width of a chapter's three frames."""
        return 3 * self.frame[0] + 2 * _GAP * self.em

    @property
    def size(self) -> Size:
        left, top = self.corner(self.rows - 1 + self.rows * (self.columns - 1), 0)
        bottom = top + self.frame[1] + (_BELOW + _MARGIN / 4) * self.em
        return round(left + self.strip + _MARGIN * self.em), round(bottom)

    def corner(self, chapter: int, moment: int) -> Size:
        (column, row), (width, height), em = divmod(chapter, self.rows), self.frame, self.em
        left = _MARGIN * em + column * (self.strip + _GUTTER * em) + moment * (width + _GAP * em)
        top = (_MARGIN + _HEAD + _ABOVE) * em + row * (height + (_ABOVE + _BELOW) * em)
        return round(left), round(top)


def _shrunk(size: Size, scale: float) -> Size:
    scale = min(max(scale, _LEAST_SIDE / min(size)), 1)
    short = round(min(size) * scale)
    long = math.floor(short * max(size) / min(size))
    return (long, short) if size[0] >= size[1] else (short, long)


def frame_size(film: Size | Poster | None) -> Size:
    """That of a sheet's frames, for a film of that size or of the usual one."""
    width, height = check_size(film or (1920, 1080))
    return _shrunk((width, height), math.sqrt(_FRAME_AREA / (width * height)))


def _grid_for(film: Size | Poster | None, chapters: int) -> _Grid:
    frame = frame_size(film)
    grids = [_Grid(frame, chapters, columns) for columns in range(1, chapters + 1)]
    grids = [grid for grid in grids if grid.rows * (grid.columns - 1) < chapters]
    grid = min(grids, key=lambda grid: abs(math.log(grid.size[0] / grid.size[1] / _SHAPE)))
    return grid._replace(frame=_shrunk(frame, _LONGEST_SIDE / max(grid.size)))


def _moments(chapter: Chapter, seconds: float) -> list[float]:
    start, end, _ = chapter
    opening = min(_OPENING / seconds, 0.4 * (end - start)) if start else 0
    return [start + opening, (start + end) / 2, end]


def _lettered(
    grid: _Grid, theme: Theme, title: str, rows: Sequence[tuple[int, str, list[float]]], end: float
) -> Image.Image:
    """The page without its frames. Each row is a chapter's number, caption and three times."""
    colors, em, (width, height) = theme.palette, grid.em, grid.size
    figure = new_figure()
    figure.set_dpi(72)  # so that a point is a pixel
    figure.set_size_inches((width + 1e-6) / 72, (height + 1e-6) / 72)
    figure.set_facecolor(colors.tint(colors.guide, 0.13))

    def write(x: float, y: float, words: str, scale: float, room: float, **style: Any) -> None:
        font = FontProperties(size=scale * em * theme.typeface.scale)
        font.set_weight(style.pop("weight", "normal"))
        font.set_family(families_for(words, font.get_family()))
        words, size = fitted(" ".join(words.split()), font, room, 1, 0, plain=True)
        font.set_size(size)
        figure.text(x / width, 1 - y / height, words, font=font, parse_math=False, **style)

    left, line = _MARGIN * em, (_MARGIN + 1.4) * em
    write(left, line, title, 1.6, width - 2 * left - 5 * em, weight="bold")
    write(width - left, line, f"{end:.1f} s", 1.1, 5 * em, ha="right", color=colors.muted)
    for index, (number, caption, times) in enumerate(rows):
        left, top = grid.corner(index, 0)
        indent, line = (0.7 + 0.65 * len(str(number))) * em, top - 0.6 * em
        accent = colors.text(colors.erlang)
        write(left, line, str(number), 1.1, indent, weight="bold", color=accent)
        write(left + indent, line, caption, 1.1, grid.strip - indent)
        for moment, time in enumerate(times):
            x, y = grid.corner(index, moment)[0], top + grid.frame[1] + 1.05 * em
            write(x, y, f"{time:.1f} s", 0.8, grid.frame[0], color=colors.muted)
    canvas: Any = figure.canvas
    canvas.draw()
    return Image.fromarray(np.asarray(canvas.buffer_rgba())).convert("RGB")


def save_sheet(
    scene: Scene,
    path: PathLike,
    *,
    name: str,
    seconds: float | None = None,
    chapter: int | tuple[int, int] | None = None,
    captions: bool = True,
    progress: Progress | None = None,
) -> Path:
    """In the theme in force, whose size gives the frames their shape.

    ``name`` heads the sheet of a film with no title. The other options are those of `Scene.save`.
    """
    options = _FORMATS[files.ending(path, _FORMATS, " for a sheet")]
    length = scene.seconds if seconds is None else seconds
    length = checks.real("seconds", length, 0, limits.FILM_SECONDS, ends="(]")
    chapters = scene.chapters
    first, last = checks.span(
        "chapter", (1, len(chapters)) if chapter is None else chapter, len(chapters)
    )
    moments = {n: _moments(chapters[n - 1], scene.seconds) for n in range(first, last + 1)}
    theme = active_theme() or Theme.built_in("light")
    grid = _grid_for(theme.asked_size, len(moments))
    rows = [(n, chapters[n - 1].caption, [t * length for t in ts]) for n, ts in moments.items()]
    with files.replacing(path) as scratch:
        with using_matplotlib(theme):
            page = _lettered(grid, theme, scene.title or name, rows, length)
        times = [t for each in moments.values() for t in each]
        for index, t in enumerate(times):
            frame = scene.frame(t, size=grid.frame, captions=captions)
            page.paste(Image.fromarray(frame), grid.corner(*divmod(index, 3)))
            if progress:
                progress(index + 1, len(times))
        page.save(scratch, **options)
    return files.resolve(path)
