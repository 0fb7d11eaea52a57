"""Keys, set beside a plot or below it so that they cover no data."""

from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from ..layout.box import Box
from ..layout.page import Page
from ..layout.text import width_of

# In ems: a sample's length, the space after it, between entries, and from one row to the next.
_SAMPLE, _AFTER_SAMPLE, _BETWEEN, _ROW = 1.6, 0.5, 1.6, 1.45


class Entry(NamedTuple):
    """A line of a key: what it looks like, its name, and a detail shown where there is room."""

    like: Line2D
    name: str
    detail: str = ""


def sample(color: str, marker: str = "None", hollow: bool = False) -> Line2D:
    """A look for an entry, where the thing itself is no Line2D."""
    line, face = "-" if marker == "None" else "None", "none" if hollow else color
    return Line2D(
        [], [], color=color, marker=marker, linestyle=line, markerfacecolor=face, gid="sample"
    )


def _enlarged(page: Page, like: Line2D) -> Line2D:
    """The same look, with a marker large enough to recognise."""
    handle = Line2D([], [])
    handle.update_from(like)
    handle.set(markersize=0.66 * page.em, markeredgewidth=0.13 * page.em, alpha=1)
    handle.set(clip_on=False, linewidth=max(like.get_linewidth(), 0.1 * page.em))
    return handle


def draw_sample(page: Page, left: float, y: float, like: Line2D) -> float:
    """Draw what an entry looks like. Returns where its words start."""
    handle, right = _enlarged(page, like), left + _SAMPLE
    xs = [left, right] if like.get_marker() == "None" else [(left + right) / 2]
    handle.set(data=(xs, [y] * len(xs)), transform=page.transform, gid=f"key-{like.get_gid()}")
    page.figure.add_artist(handle)
    page.tie(like, handle)
    return right + _AFTER_SAMPLE


def key_row(page: Page, box: Box, entries: Sequence[Entry]) -> None:
    """Set the names in the middle of the box, in as few rows as fit its width."""
    if not entries:
        return
    names = [width_of(entry.name, FontProperties()) * page.font_size / page.em for entry in entries]
    scale = 1 if page.wide else page.small / page.font_size
    while True:
        widths = [_SAMPLE + _AFTER_SAMPLE + scale * name + _BETWEEN for name in names]
        rows = _in_even_rows(widths, box.width + _BETWEEN)
        fits = len(rows) == 1 or len(rows) * _ROW <= box.height + 0.3
        if (fits and max(widths) <= box.width + _BETWEEN) or scale < 0.3:
            break
        scale *= 0.97
    for number, row in enumerate(rows):
        # A list of one entry a row is flush left.
        length = max(widths) if len(rows) == len(entries) else sum(widths[index] for index in row)
        x = box.x - (length - _BETWEEN) / 2
        y = box.y + _ROW * ((len(rows) - 1) / 2 - number)
        for index in row:
            like, name, _ = entries[index]
            text = page.text(draw_sample(page, x, y, like), y, name)
            text.set_fontsize(scale * page.font_size)
            page.tie(like, text, same_color=False)
            x += widths[index]


def _in_even_rows(widths: Sequence[float], room: float) -> list[range]:
    rows = []
    for count in range(1, len(widths) + 1):
        each = -(-len(widths) // count)
        rows = [range(i, min(i + each, len(widths))) for i in range(0, len(widths), each)]
        if all(sum(widths[index] for index in row) <= room for row in rows):
            break
    return rows


def make_room_below(page: Page, ax: Axes, height: float) -> None:
    """Lower the bottom limit to clear that many ems. Inside the Axes, no layout cuts them off."""
    (bottom, top), ticks = ax.get_ylim(), ax.get_yticks()
    share = min(height / page.size_of(ax)[1], 0.4)
    ax.set_yticks(ticks[(bottom <= ticks) & (ticks <= top)])
    ax.set_ylim(top - (top - bottom) / (1 - share), top)


def key_inside(
    page: Page, ax: Axes, entries: Sequence[Entry], corner: str = "upper left", columns: int = 1
) -> None:
    """Set the names in a corner that the data leave empty, as the legend of the Axes."""
    legend = ax.legend(
        [_enlarged(page, entry.like) for entry in entries],
        [entry.name or " " for entry in entries],
        loc=corner,  # pyright: ignore[reportArgumentType]
        ncols=columns,
        frameon=columns > 1,
        facecolor=page.colors.background,
        edgecolor="none",
        framealpha=1,
        fontsize=page.small,
        labelcolor=page.colors.ink,
        handlelength=2.2 if columns == 1 else 1.5,
        handletextpad=0.5,
        columnspacing=0.9,
        borderpad=0,
    )
    page.builder.keep(legend)  # its rows come in one by one
    room = (page.size_of(ax)[0] - 1) / columns - 2.6
    for entry, handle, text in zip(entries, legend.legend_handles, legend.get_texts(), strict=True):
        assert handle is not None
        handle.set_gid(f"key-{entry.like.get_gid()}")
        page.tie(entry.like, handle)
        page.tie(entry.like, page.fit(text, max(room, 5), 2), same_color=False)


def key_below(page: Page, ax: Axes, entries: Sequence[Entry]) -> None:
    """Set the names under the data in the user's Axes."""
    if entries:
        narrow = page.size_of(ax)[0] < 24  # its names may take two lines
        make_room_below(page, ax, (2.4 if narrow else 1.5) * -(-len(entries) // 2) + 0.5)
        key_inside(page, ax, entries, "lower center", columns=2)
