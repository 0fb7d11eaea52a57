"""A key: the last resort, for more kinds of line than can be named where they run."""

from matplotlib.legend import Legend
from matplotlib.lines import Line2D

from .panel import Panel


def draw_key(panel: Panel, lines: dict[Line2D, str]) -> None:
    """At the upper left. It is not the legend of the Axes, which stays the user's."""
    page = panel.page
    key = Legend(
        panel.ax,
        list(lines),
        [name or " " for name in lines.values()],
        loc="upper left",
        frameon=True,
        facecolor=page.colors.background,
        edgecolor="none",
        framealpha=1,
        fontsize=page.small,
        labelcolor=page.colors.ink,
        labelspacing=0.25,
        borderpad=0.2,
    )
    panel.ax.add_artist(key).set_gid("key-frame")
    page.steps.keep(key)  # its rows come in one by one
    for line, sample, text in zip(lines, key.legend_handles, key.get_texts(), strict=True):
        assert sample is not None
        sample.set_gid(f"key-{line.get_gid()}")
        page.tie(line, sample)
        page.tie(line, page.fit(text, panel.box.width / 2, 2), same_color=False)
