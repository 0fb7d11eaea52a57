"""Themes: a palette, a typeface and a scale, in force only inside a ``with`` block."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler

from .._common import checks, limits
from .._common.types import Size
from . import settings as shared_settings
from .palette import DARK, LIGHT, PAPER, Palette

PALETTES = {"light": LIGHT, "dark": DARK, "paper": PAPER}
# The smallest text, against the body text. On a slide that is still 2.2% of the height.
SMALL = 0.86
# Layouts are in ems. The short side holds from 33.75 (16:9) to 38.5 (4:3 and square) of them.
_EMS_WIDE, _EMS_SHORT = 60.0, (33.75, 38.5)
# STIX is a small face: set this much larger, it fills the room that DejaVu Sans does.
STIX_SCALE = 1.15
_SMALLEST_SIDE = 64
_MOST_ELONGATED = 4


def check_size(size: Any, longest: Size = (limits.PICTURE_SIDE, limits.PICTURE_SIDE)) -> Size:
    """Return (width, height) in pixels."""
    if np.shape(size) != (2,):
        raise ValueError(f"size must be (width, height) in pixels; got {checks.show(size)}")
    width = checks.whole("size (width)", size[0], _SMALLEST_SIDE, longest[0])
    height = checks.whole("size (height)", size[1], _SMALLEST_SIDE, longest[1])
    if max(width, height) > _MOST_ELONGATED * min(width, height):
        raise ValueError(
            f"size must have one side at most {_MOST_ELONGATED} times the other; "
            f"got {width}x{height}"
        )
    return width, height


def check_film_size(size: Size, even_sides: bool) -> None:
    width, height = check_size(size, limits.FILM_SIZE)
    if even_sides and (width % 2 or height % 2):
        raise ValueError(f"size must have even sides for MP4 and WebM; got {width}x{height}")


@dataclass(frozen=True)
class Theme:
    """A named look at a size in pixels."""

    name: str
    size: Size
    transparent: bool = False
    # Whether the size was asked for. If not, a film picks one to suit its format.
    sized: bool = False

    @classmethod
    def of(cls, name: str, size: Size | None = None, transparent: bool = False) -> "Theme":
        name = checks.choice("theme", name, PALETTES)
        default = (2100, 2100) if name == "paper" else (1920, 1080)
        return cls(
            name, default if size is None else check_size(size), transparent, size is not None
        )

    @property
    def palette(self) -> Palette:
        return PALETTES[self.name]

    @property
    def dpi(self) -> float:
        """The short side is a slide's 7.5 inches or a journal column's 3.5, at any pixel size."""
        return min(self.size) / (3.5 if self.name == "paper" else 7.5)

    @property
    def em(self) -> float:
        """The unit of layout, in points."""
        short = min(self.size)
        pixels = min(max(self.size[0] / _EMS_WIDE, short / _EMS_SHORT[1]), short / _EMS_SHORT[0])
        return pixels * 72 / self.dpi

    @property
    def rc(self) -> dict[Any, Any]:
        """What differs from matplotlib's defaults."""
        colors, em, paper = self.palette, self.em, self.name == "paper"
        text = em * (STIX_SCALE if paper else 1)
        series = (colors.erlang, colors.morphing, colors.simulation, colors.szego)
        settings: dict[str, Any] = {
            # The hair's breadth keeps rounding from dropping a row of pixels.
            "figure.figsize": [(side + 1e-6) / self.dpi for side in self.size],
            "figure.dpi": self.dpi,
            "figure.facecolor": "none" if self.transparent else colors.background,
            "figure.edgecolor": "none",
            "font.family": ["STIXGeneral", "DejaVu Sans"] if paper else ["DejaVu Sans"],
            "font.size": text,
            "mathtext.fontset": "stix" if paper else "dejavusans",
            "text.color": colors.ink,
            # Unhinted text has the same shape at every size and in every format.
            "text.hinting": "no_hinting",
            "axes.facecolor": "none",
            "axes.edgecolor": colors.guide,
            "axes.labelcolor": colors.ink,
            "axes.labelpad": 0.35 * em,
            "axes.linewidth": 0.07 * em,
            "axes.prop_cycle": cycler(color=[*series, colors.sakasegawa, colors.schwartz]),
            "axes.spines.right": False,
            "axes.spines.top": False,
            "axes.axisbelow": True,
            "axes.titlelocation": "left",
            "axes.titlesize": text,
            "axes.titleweight": "bold",
            "axes.titlepad": 0.6 * em,
            "grid.color": colors.tint(colors.guide, 0.2),
            "grid.linewidth": 0.05 * em,
            "legend.fontsize": SMALL * text,
            "legend.frameon": False,
            "lines.linewidth": 0.19 * em,
            "lines.markersize": 0.5 * em,
            "lines.solid_capstyle": "round",
        }
        for tick in ("xtick", "ytick"):
            settings |= {
                f"{tick}.color": colors.guide,
                f"{tick}.labelcolor": colors.muted,
                f"{tick}.labelsize": SMALL * text,
                f"{tick}.major.pad": 0.3 * em,
                f"{tick}.major.size": 0.3 * em,
                f"{tick}.major.width": 0.07 * em,
                f"{tick}.minor.size": 0.15 * em,
                f"{tick}.minor.width": 0.05 * em,
            }
        return settings

    def applied(self) -> AbstractContextManager[None]:
        """A block in this theme, for this thread alone."""
        return shared_settings.themed(self, self.rc, shared=False)


def active_theme() -> Theme | None:
    """The theme of the innermost ``with viz.theme(...)``, if any."""
    return shared_settings.active_theme()


def user_has_style() -> bool:
    """Tell whether any setting that a theme would make was already changed from the default."""
    now, default = matplotlib.rcParams, matplotlib.rcParamsDefault
    return any(now[key] != default[key] for key in Theme.of("light").rc)


@contextmanager
def theme(
    name: str = "light", *, size: Size | None = None, transparent: bool = False
) -> Iterator[None]:
    """Draw in one of morphq's themes, inside a ``with`` block.

    It styles your own matplotlib figures too. On leaving, their style is as it was.

    Parameters
    ----------
    name
        ``light`` or ``dark`` for slides, ``paper`` for a journal column 3.5 inches wide.
    size
        (width, height) in pixels, from 64 to 8,192 a side. By default 1920×1080, and 2100×2100
        for ``paper``. Text and lines scale with it.
    transparent
        Leave the background of figures clear.

    Examples
    --------
    >>> from morphq import viz
    >>> with viz.theme("dark", size=(1600, 1200)):
    ...     ax = viz.zeros(8)
    >>> ax.figure.canvas.get_width_height()
    (1600, 1200)
    """
    look = Theme.of(name, size, transparent)
    with shared_settings.themed(look, look.rc, shared=True):
        yield
