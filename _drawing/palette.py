"""One meaning, one colour: in figures, films and the explorer."""

from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np
from matplotlib import colormaps
from matplotlib.colors import Colormap, ListedColormap, to_hex, to_rgb, to_rgba
from matplotlib.typing import ColorType


@dataclass(frozen=True)
class Palette:
    """Blue, orange and green follow Okabe and Ito; red and purple follow Paul Tol."""

    dark: bool
    background: str
    ink: str
    muted: str
    guide: str
    erlang: str
    morphing: str
    szego: str
    simulation: str
    sakasegawa: str
    schwartz: str

    @lru_cache(maxsize=512)  # noqa: B019 (palettes are few, and films ask in every frame)
    def tint(self, color: str, strength: float) -> str:
        """The colour thinned with the background. Unlike alpha, it hides what is behind it."""
        mixed = strength * np.array(to_rgb(color)) + (1 - strength) * np.array(
            to_rgb(self.background)
        )
        return to_hex(tuple(mixed))

    @property
    def faint(self) -> str:
        return self.tint(self.guide, 0.28)

    def family(self, count: int) -> list[str]:
        """Colours for growing m, from one ramp. The last stands out most from the background."""
        faintest, strongest = (0.45, 0.98) if self.dark else (0.72, 0.02)
        shares = np.linspace(strongest, faintest, count)[::-1]
        return [to_hex(colormaps["viridis"](share)) for share in shares]

    @property
    def phase(self) -> Colormap:
        """A cyclic ramp over −π to π. Phase 0, a positive stretch, is nearest the background."""
        return colormaps["twilight" if self.dark else "twilight_shifted"]

    @property
    def heat(self) -> Colormap:
        """A ramp that leaves the background as the morphing error grows."""
        shares = np.linspace(0, 1, 256)
        ramp = (
            colormaps["inferno"](0.1 + 0.75 * shares)
            if self.dark
            else colormaps["YlOrBr"](0.9 * shares)
        )
        fade = np.clip(1 - shares / 0.2, 0, 1)[:, None]
        return ListedColormap(ramp + fade * (to_rgba(self.background) - ramp[0]))


LIGHT = Palette(
    dark=False,
    background="#ffffff",
    ink="#1b212b",
    muted="#545e6c",
    guide="#8a929e",
    erlang="#0072b2",
    morphing="#dd8a00",
    szego="#cc2936",
    simulation="#009468",
    sakasegawa="#aa4499",
    schwartz="#7a5c2e",
)
DARK = Palette(
    dark=True,
    background="#11151c",
    ink="#eef1f5",
    muted="#aab3c0",
    guide="#7c8694",
    erlang="#56b4e9",
    morphing="#ffb13b",
    szego="#ff6673",
    simulation="#2fcb9b",
    sakasegawa="#e08fd0",
    schwartz="#cdb891",
)
PAPER = replace(LIGHT, ink="#000000", muted="#333333", guide="#808080")


def _is_dark(color: ColorType) -> bool:
    return bool(np.mean(to_rgb(color)) < 0.5)


def suiting(background: ColorType, ink: ColorType) -> Palette:
    """The palette for someone else's style."""
    if to_rgba(background)[3] == 0:
        background = LIGHT.background if _is_dark(ink) else DARK.background
    base = replace(DARK if _is_dark(background) else LIGHT, background=to_hex(background))
    return base if _is_dark(ink) == base.dark else replace(base, ink=to_hex(ink))
