"""A strip at the foot of a figure, of which a stage need know nothing.

To a stage the figure is the room above it. To a canvas or a file it is still the whole page.
"""

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from matplotlib.figure import Figure
from matplotlib.transforms import Bbox, BboxTransformTo, TransformedBbox


@contextmanager
def swapped(thing: object, **attributes: Any) -> Iterator[None]:
    """Give it those attributes for the length of the block."""
    own = vars(thing)
    before = {name: own[name] for name in attributes if name in own}
    own.update(attributes)
    try:
        yield
    finally:
        for name in attributes.keys() - before.keys():
            del own[name]
        own.update(before)


def as_drawn(figure: Figure) -> AbstractContextManager[None]:
    """Legends and wrapped text read ``bbox`` as they are drawn."""
    return swapped(figure, bbox=figure.figbbox)


def as_staged(figure: Figure) -> AbstractContextManager[None]:
    """For a stage, and for a layout engine, its size in inches is that of the room too."""
    if figure.bbox is figure.figbbox:
        return swapped(figure)
    inches = Bbox.from_bounds(0, 0, *(side / figure.dpi for side in figure.figbbox.size))
    return swapped(figure, bbox=figure.figbbox, bbox_inches=inches)


def take_strip(figure: Figure, share: float) -> None:
    """Take that share of its height. Transforms that were made before still span the page."""
    room = TransformedBbox(Bbox.from_extents(0, share, 1, 1), figure.transFigure)
    figure.figbbox = room
    figure.transFigure = figure.transSubfigure = BboxTransformTo(room)
    page, inches = figure.bbox, figure.bbox_inches

    def with_bbox(method: Callable[..., Any], bbox: Any) -> Callable[..., Any]:
        def call(*arguments: Any, **options: Any) -> Any:
            with swapped(figure, bbox=bbox, bbox_inches=inches):
                return method(*arguments, **options)

        return call

    canvas: Any = figure.canvas
    # Whoever measures text asks for the renderer, and one of another size would be a blank one.
    canvas.get_renderer = with_bbox(canvas.get_renderer, page)
    vars(figure)["draw"] = with_bbox(figure.draw, room)
