"""A theme: a palette, a typeface and words, at a size."""

from contextlib import AbstractContextManager
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import matplotlib
import numpy as np
from cycler import cycler

from ..._common import checks, limits
from ..._common.posters import Poster, poster_named
from ..._common.types import Size
from . import rc_params
from .palette import PALETTES, Palette
from .typeface import LATO, STIX, Typeface

# Small text, against the body text.
SMALL = 0.86
# Layouts are in ems. The short side holds from 33.75 (16:9) to 38.5 (4:3 and square) of them.
_EMS_WIDE, _EMS_SHORT = 60.0, (33.75, 38.5)
_SMALLEST_SIDE = 64
_MOST_ELONGATED = 4
# In pixels. It keeps rounding from dropping a row of them.
_HAIR = 1e-6


def check_size(size: Any, longest: Size = (limits.PICTURE_SIDE, limits.PICTURE_SIDE)) -> Size:
    """Return (width, height) in pixels."""
    if isinstance(size, Poster):
        raise ValueError(
            f"a film's size must be in pixels, such as 1920x1080; got {size.name}, "
            "which only a figure can have"
        )
    if np.shape(size) != (2,):
        raise ValueError(f"size must be (width, height) in pixels; got {checks.show(size)}")
    width = checks.whole("size (width)", size[0], _SMALLEST_SIDE, longest[0])
    height = checks.whole("size (height)", size[1], _SMALLEST_SIDE, longest[1])
    _check_shape((width, height), f"{width}x{height}")
    return width, height


def _poster(name: str) -> Poster:
    if poster := poster_named(name):
        return poster
    raise ValueError(
        "size must be (width, height) in pixels, or a poster's, such as 'A0', 'A1-landscape', "
        f"'120x90cm' or '48x36in'; got {checks.show(name)}"
    )


def _check_shape(sides: tuple[float, float], name: str) -> None:
    if round(max(sides) / min(sides), 9) > _MOST_ELONGATED:
        raise ValueError(
            f"size must have one side at most {_MOST_ELONGATED} times the other; got {name}"
        )


def check_film_size(size: Size | Poster, even_sides: bool) -> None:
    width, height = check_size(size, limits.FILM_SIZE)
    if even_sides and (width % 2 or height % 2):
        raise ValueError(f"size must have even sides for MP4 and WebM; got {width}x{height}")


@dataclass(frozen=True)
class Theme:
    """``name`` is that of its base: light, dark or paper."""

    name: str
    palette: Palette
    typeface: Typeface
    # Each phrase that is replaced, by its `words.key_of`.
    words: tuple[tuple[str, str], ...] = ()
    # Whether figures carry their captions and supporting panels, for a reader with no speaker.
    explain: bool = False
    # The size that was asked for, if any. Without one, a film picks a size to suit its format.
    asked_size: Size | Poster | None = None
    transparent: bool = False
    # The fewest ems that the short side holds. Under a slide's own title a picture needs fewer.
    least_ems: float = _EMS_SHORT[0]

    @classmethod
    def built_in(cls, name: str) -> "Theme":
        return cls(name, PALETTES[name], STIX if name == "paper" else LATO)

    def shaped(self, size: Size | Poster | str | None, transparent: bool = False) -> "Theme":
        size = _poster(size) if isinstance(size, str) else size
        if isinstance(size, Poster):
            _check_shape(size.inches, size.name)
        elif size is not None:
            size = check_size(size)
        return replace(self, asked_size=size, transparent=transparent)

    @property
    def poster(self) -> Poster | None:
        return self.asked_size if isinstance(self.asked_size, Poster) else None

    @cached_property
    def wording(self) -> dict[str, str]:
        return dict(self.words)

    @property
    def for_stage(self) -> bool:
        """Whether its figures are slides that are spoken over."""
        return self.name != "paper" and not self.explain

    @property
    def size(self) -> Size:
        if isinstance(self.asked_size, Poster):
            width, height = (int(side * self.dpi + _HAIR) for side in self.asked_size.inches)
            return width, height
        return self.asked_size or ((2100, 2100) if self.name == "paper" else (1920, 1080))

    @property
    def _usual_inches(self) -> float:
        """The short side is a slide's 7.5 inches or a journal column's 3.5, at any pixel size."""
        return 3.5 if self.name == "paper" else 7.5

    @property
    def enlargement(self) -> float:
        """How many times larger than that a poster is."""
        return min(self.poster.inches) / self._usual_inches if self.poster else 1

    @property
    def dpi(self) -> float:
        return self.poster.dpi if self.poster else min(self.size) / self._usual_inches

    @property
    def em(self) -> float:
        """The unit of layout, in points."""
        short = min(self.size)
        pixels = min(max(self.size[0] / _EMS_WIDE, short / _EMS_SHORT[1]), short / self.least_ems)
        return pixels * 72 / self.dpi

    @property
    def rc(self) -> dict[Any, Any]:
        """What differs from matplotlib's defaults."""
        colors, em = self.palette, self.em
        text = em * self.typeface.scale
        series = (colors.erlang, colors.morphing, colors.simulation, colors.szego)
        pixels = [side * self.dpi for side in self.poster.inches] if self.poster else self.size
        settings: dict[str, Any] = {
            "figure.figsize": [(side + _HAIR) / self.dpi for side in pixels],
            "figure.dpi": self.dpi,
            "figure.facecolor": "none" if self.transparent else colors.background,
            "figure.edgecolor": "none",
            **self.typeface.rc,
            "font.size": text,
            "text.color": colors.ink,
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
            # So that the user's own arrows and boxes match.
            "patch.edgecolor": colors.ink,
            "patch.linewidth": 0.09 * em,
        }
        for tick in ("xtick", "ytick"):
            settings |= {
                f"{tick}.color": colors.guide,
                f"{tick}.labelcolor": colors.muted,
                f"{tick}.labelsize": SMALL * text,
                # Below, the labels must clear the lowest one of the other axis.
                f"{tick}.major.pad": (0.45 if tick == "xtick" else 0.3) * em,
                f"{tick}.major.size": 0.3 * em,
                f"{tick}.major.width": 0.07 * em,
                f"{tick}.minor.size": 0.15 * em,
                f"{tick}.minor.width": 0.05 * em,
            }
        return settings

    def applied(self) -> AbstractContextManager[None]:
        """A block in this theme, for this thread alone."""
        return rc_params.themed(self, self.rc, shared=False)


def active_theme() -> Theme | None:
    """The theme of the innermost ``with viz.theme(...)``, if any."""
    return rc_params.active_theme()


def user_has_style() -> bool:
    """Tell whether any setting that a theme would make was already changed from the default."""
    now, default = matplotlib.rcParams, matplotlib.rcParamsDefault
    return any(now[key] != default[key] for key in Theme.built_in("light").rc)
