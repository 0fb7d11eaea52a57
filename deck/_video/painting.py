"""The job that renders a shot: the slide's words, with its pictures and films on top."""

import io
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
from PIL import Image, ImageCms

from ..._common.system import ffmpeg
from ..._common.system.processes import running
from ..._common.types import EVERYWHERE, Pixels, Places, Size
from ...animations._encoders.pieces import Cutter
from .._layouts import HEIGHT
from .._render_queue import Clip, Still
from .shots import Layer


def _ground(pdf: Path, number: int, size: Size) -> Image.Image:
    """Drawn twice as large, since PDFium puts each letter on a whole pixel."""
    with pdfium.PdfDocument(pdf) as pages:
        large = pages[number].render(2 * size[1] / HEIGHT).to_pil()  # pyright: ignore[reportArgumentType]
        return large.resize(size, Image.Resampling.BOX).convert("RGBA")


def _picture(file: Path, size: Size) -> Image.Image:
    with Image.open(file) as image:
        profile = image.info.get("icc_profile")
        picture = image.convert("RGBA").resize(size, Image.Resampling.LANCZOS, reducing_gap=3)
    if profile:
        with suppress(ImageCms.PyCMSError, OSError):
            own, usual = io.BytesIO(profile), ImageCms.createProfile("sRGB")
            ImageCms.profileToProfile(picture, own, usual, inPlace=True)  # pyright: ignore[reportArgumentType]
    return picture


def _decoded(view: Still | Clip, count: int, size: Size, fps: int) -> Iterator[Pixels]:
    """The frames of the user's clip, or of a GIF. There may be fewer than were asked for."""
    if isinstance(view, Clip):
        source, matrix = ["-f", "mov", "-i", f"file:{view.video}"], view.matrix
    else:
        source, matrix = ["-f", "gif", "-ignore_loop", "0", "-i", f"file:{view.raster}"], "auto"
    look = f"fps={fps}:start_time=0,scale={size[0]}:{size[1]}:in_color_matrix={matrix}"
    look += ":flags=bicubic+accurate_rnd+full_chroma_int,format=rgba"
    command = [ffmpeg.executable(), "-v", "quiet", *source, "-vf", look, "-frames:v", f"{count}"]
    with running([*command, "-f", "rawvideo", "-"], stdout=subprocess.PIPE) as run:
        while len(frame := run.stdout.read(4 * size[0] * size[1])) == 4 * size[0] * size[1]:
            yield np.frombuffer(frame, np.uint8).reshape(size[1], size[0], 4)
        if run.wait():
            raise OSError(f"ffmpeg could not play '{view.alt}'{ffmpeg.blame()}")


def _frames(layer: Layer, under: Image.Image, fps: int) -> Iterator[tuple[Pixels, Places]]:
    """Those of a picture in its place, on what lies ``under`` it. One at rest has just one."""
    view, count = layer
    if isinstance(view, Clip) and (film := view.film):
        # A chapter starts just after the last frame of the one before.
        times = np.linspace(film.start, film.end, max(count, 1) + 1)[1:]
        yield from film.shots(times.tolist(), under.size)
        return
    if count:
        pictures = map(Image.fromarray, _decoded(view, count, under.size, fps))
    else:
        pictures = [_picture(view.last if isinstance(view, Clip) else view.raster, under.size)]
    for picture in pictures:
        yield np.asarray(Image.alpha_composite(under, picture)), EVERYWHERE


def _painted(
    ground: Image.Image, layers: Sequence[Layer], canvas: Pixels, fps: int
) -> Iterator[Places]:
    """Paint each frame on the canvas, and tell where it changed."""
    scale, rooms = ground.height / HEIGHT, []
    for layer in layers:
        left, top, width, height = (max(round(scale * each), 0) for each in layer.view.rect)
        under = ground.crop((left, top, left + max(width, 1), top + max(height, 1)))
        rooms.append((left, top, _frames(layer, under, fps)))
    # Two films may share a camera, whose changes are then not from this picture's last frame.
    is_alone = sum(isinstance(view, Clip) for view, _ in layers) == 1
    for number in range(max([1, *(layer.frames for layer in layers)])):
        changed = []
        for left, top, frames in rooms:
            for pixels, places in islice(frames, 1):
                for rows, columns in places if number and is_alone else EVERYWHERE:
                    y, x = top + (rows.start or 0), left + (columns.start or 0)
                    part = pixels[rows, columns][: len(canvas) - y, : canvas.shape[1] - x]
                    changed.append(place := np.s_[y : y + len(part), x : x + part.shape[1]])
                    canvas[place] = part
        yield changed


def render(cutter: Cutter, pdf: Path, page: int, layers: Sequence[Layer], folder: Path) -> None:
    """Write its motion, if it has any, and the still on which it ends."""
    canvas = np.array(ground := _ground(pdf, page, cutter.size))
    changes = _painted(ground, layers, canvas, cutter.fps)
    if any(layer.frames for layer in layers):
        cutter.film(((canvas, changed) for changed in changes), folder)
    else:
        next(changes)
    cutter.still(canvas, folder)
