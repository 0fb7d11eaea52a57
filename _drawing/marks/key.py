"""A key: the last resort, for more kinds of line than can be named where they run."""

import math
from typing import Any

from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from ..layout.box import Box
from .panel import Panel

# In ems: an entry's width, and a row's height.
_WIDTH, _ROW = 10.5, 1.35


def _columns(width: float, count: int) -> int:
    """As few rows as fit, and those even."""
    return math.ceil(count / math.ceil(count / max(width // _WIDTH, 1)))


def room_under_key(room: Box, count: int) -> Box:
    """What a key of that many lines leaves for its panel."""
    return room.inset(top=_ROW * math.ceil(count / _columns(room.width - 7, count)))


def draw_key(panel: Panel, lines: dict[Line2D, str]) -> None:
    """Over the panel, or inside the user's Axes. It is not their legend, which stays theirs."""
    page, over = panel.page, {"loc": "lower left", "bbox_to_anchor": (0, 1), "borderaxespad": 0.3}
    over["ncols"] = _columns(page.body.width - 7, len(lines))
    place: dict[str, Any] = {"loc": "upper left"} if page.user_axes else over
    key = Legend(
        panel.ax,
        list(lines),
        [name or " " for name in lines.values()],
        frameon=True,
        facecolor=page.colors.background,
        edgecolor="none",
        framealpha=1,
        fontsize=page.small,
        labelcolor=page.colors.ink,
        labelspacing=0.25,
        borderpad=0.2,
        columnspacing=1,
        handlelength=1.8,
        **place,
    )
    panel.ax.add_artist(key).set_gid("key-frame")
    page.steps.keep(key)  # its rows come in one by one
    for line, sample, text in zip(lines, key.legend_handles, key.get_texts(), strict=True):
        assert sample is not None
        sample.set_gid(f"key-{line.get_gid()}")
        page.tie(line, sample)
        page.tie(line, page.fit(text, _WIDTH - 3.4), same_color=False)
