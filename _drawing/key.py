"""Keys, set beside a plot or below it so that they cover no data."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from .box import Box
from .page import Page
from .themes import SMALL


class Entry(NamedTuple):
    """A line of a key: what it looks like, its name, and a detail shown where there is room."""

    like: Line2D
    name: str
    detail: str = ""


def sample(color: str, marker: str = "None", hollow: bool = False) -> Line2D:
    """A look for a key entry, where the thing itself is no Line2D."""
    line, face = "-" if marker == "None" else "None", "none" if hollow else color
    return Line2D([], [], color=color, marker=marker, linestyle=line, markerfacecolor=face)


def _enlarged(page: Page, like: Line2D) -> Line2D:
    """The same look, with a marker large enough to recognise."""
    handle = Line2D([], [])
    handle.update_from(like)
    handle.set(markersize=0.66 * page.em, markeredgewidth=0.13 * page.em, alpha=1)
    handle.set(clip_on=False, linewidth=max(like.get_linewidth(), 0.1 * page.em))
    return handle


def key_column(page: Page, box: Box, entries: Sequence[Entry], pitch: float = 3.3) -> Box:
    """List the entries with their details from the top of the box. Returns the room left."""
    y = box.top - 0.8
    for entry in entries:
        handle = _enlarged(page, entry.like)
        has_marker = handle.get_marker() != "None"
        xs = [box.left + 0.9] if has_marker else [box.left, box.left + 1.8]
        handle.set(data=(xs, [y] * len(xs)), transform=page.transform)
        page.figure.add_artist(handle)
        page.text(box.left + 2.7, y, entry.name, 1.1)
        if entry.detail:
            page.text(box.left + 2.7, y - 1.4, entry.detail, 0.92, color=page.colors.muted)
        y -= pitch if entry.detail else 1.8
    return box._replace(height=y + 0.8 - box.bottom)


def _legend(page: Page, parent: Axes | None, entries: Sequence[Entry], **place: object) -> Legend:
    handles = [_enlarged(page, entry.like) for entry in entries]
    style = {"frameon": False, "fontsize": page.small, "labelcolor": page.colors.ink}
    spacing = {"handlelength": 1.7, "handletextpad": 0.5, "columnspacing": 1.3, "borderpad": 0}
    names = [entry.name for entry in entries]
    return (parent or page.figure).legend(handles, names, **(style | spacing | place))  # pyright: ignore


def key_row(page: Page, box: Box, entries: Sequence[Entry]) -> None:
    """Set the names in the middle of the box, in as few rows as fit its width."""
    place = {"loc": "center", "bbox_to_anchor": (box.x, box.y), "bbox_transform": page.transform}
    for rows in range(1, len(entries) + 1):
        scale = page.font_size * (1 if page.wide else SMALL)
        legend = _legend(
            page, None, entries, ncols=-(-len(entries) // rows), fontsize=scale, **place
        )
        if legend.get_window_extent().width <= box.width * page.pixels_per_em or rows == len(
            entries
        ):
            return
        legend.remove()


def key_inside(page: Page, ax: Axes, entries: Sequence[Entry], corner: str = "upper left") -> None:
    """Set the names in a corner that the data leave empty."""
    size = page.small if page.lent else page.font_size
    _legend(page, ax, entries, loc=corner, fontsize=size, borderaxespad=0.9, handlelength=2.6)


def make_room_below(page: Page, ax: Axes, height: float) -> None:
    """Lower the bottom limit to clear that many ems. Inside the Axes, no layout cuts them off."""
    (bottom, top), ticks = ax.get_ylim(), ax.get_yticks()
    share = min(height / page.size_of(ax)[1], 0.4)
    ax.set_yticks(ticks[(bottom <= ticks) & (ticks <= top)])
    ax.set_ylim(top - (top - bottom) / (1 - share), top)


def key_below(page: Page, ax: Axes, entries: Sequence[Entry]) -> None:
    """Set the names under the data in the user's Axes, as their legend."""
    if entries:
        make_room_below(page, ax, 1.35 * -(-len(entries) // 2) + 0.3)
        _legend(page, ax, entries, loc="lower center", ncols=2, columnspacing=0.9)
