"""A family of many fine curves, whose light says which member each is."""

from matplotlib.collections import LineCollection

from ..._common.types import Complexes, Floats
from .canvas import Canvas, vertices
from .strokes import Depth, Weight


def draw_threads(canvas: Canvas, paths: Complexes, name: str, colors: Floats) -> LineCollection:
    """Each row of ``paths`` is a curve, and the same row of ``colors`` its colour."""
    threads = LineCollection(list(vertices(paths)), colors=colors, gid=name, capstyle="round")
    # As vectors they would be most of the file.
    threads.set(linewidth=1.3 * Weight.HAIR * canvas.page.em, zorder=Depth.GUIDE, rasterized=True)
    # Level ones would otherwise jump to whole pixels, and make bands.
    threads.set_snap(False)
    canvas.ax.add_collection(threads, autolim=False)
    return threads
