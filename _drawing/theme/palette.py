"""One meaning, one colour: in figures, films and the explorer. Tints and ramps follow from them."""

from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache

import numpy as np
from matplotlib.colors import Colormap, ListedColormap, to_hex, to_rgb, to_rgba
from matplotlib.typing import ColorType

from .colors import from_oklab, is_dark, standing_out, to_oklab

# WCAG 2's least contrasts, for text and for a line that carries data.
TEXT_CONTRAST, LINE_CONTRAST = 4.5, 3.0
# Text may stand on a faint tint, which costs it some of its contrast: more so in the dark.
_INK_CONTRAST = {False: 5.15, True: 5.4}
# Where along a glow the colour itself is reached.
_OWN_COLOR = 0.7
# The angle of its hue in Oklab.
_YELLOW = 1.92
_SHARES = np.linspace(0, 1, 256)


@dataclass(frozen=True)
class Palette:
    """Blue, orange and green follow Okabe and Ito; red and purple follow Paul Tol."""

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

    @cached_property
    def dark(self) -> bool:
        return is_dark(self.background)

    @lru_cache(maxsize=512)  # noqa: B019 (palettes are few, and films ask in every frame)
    def tint(self, color: str, strength: float) -> str:
        """The colour thinned with the background. Unlike alpha, it hides what is behind it."""
        own, behind = np.array(to_rgb(color)), np.array(to_rgb(self.background))
        return to_hex(tuple(behind + strength * (own - behind)))

    @lru_cache(maxsize=512)  # noqa: B019
    def text(self, color: str) -> str:
        """The ink for words about something of that colour."""
        if color in (self.ink, self.muted):
            return color
        return standing_out(color, self.background, _INK_CONTRAST[self.dark])

    @property
    def faint(self) -> str:
        return self.tint(self.guide, 0.28)

    def role(self, name: str) -> str:
        """The colour of one of `COLOR_NAMES`."""
        return getattr(self, name)

    def model(self, name: str) -> str:
        """The colour of a model of the queue. The two rails have none of their own."""
        return {"parallel": self.guide, "fast": self.ink}.get(name) or getattr(self, name)

    def family(self, count: int, color: str | None = None) -> list[str]:
        """Colours for growing m: even steps of lightness in Erlang's hue, or in that colour's."""
        if count == 1:
            return [color or self.erlang]
        shares, hue = np.linspace(0, 1, count), to_oklab(color or self.erlang)[1]
        faintest, strongest = (0.54, 0.86) if self.dark else (0.66, 0.38)
        rows = from_oklab(faintest + shares * (strongest - faintest), np.full(count, hue))
        return [standing_out(tuple(rgb), self.background, LINE_CONTRAST) for rgb in rows]

    @property
    def phase(self) -> Colormap:
        """A cyclic ramp over −π to π. Phase 0, a positive stretch, is nearest the background."""
        turn = 2 * _SHARES - 1
        near, tinge = to_oklab(self.tint(self.guide, 0.14))
        # Its two sides are at right angles to Erlang's hue, and so far from both models' colours.
        side = 0.85j * to_oklab(self.erlang)[1] * np.sign(turn) * np.sin(np.pi * abs(turn)) ** 0.7
        hue = side + tinge * (1 - abs(turn))
        lightness = near + abs(turn) * ((0.88 if self.dark else 0.33) - near)
        return ListedColormap(from_oklab(lightness, hue))

    @lru_cache(maxsize=16)  # noqa: B019
    def glow(self, color: str) -> Colormap:
        """Light that carries data: from the background through the colour to white. On a light
        page it is ink, from the paper to the colour at its darkest."""
        (start, tinge), (middle, hue) = to_oklab(self.background), to_oklab(color)
        shares, end = np.linspace(0, 1, 1024), 0.98 if self.dark else 0.62 * middle
        lightness = np.interp(shares, (0, _OWN_COLOR, 1), (start, middle, end))
        last = 0.15 if self.dark else 0.75
        strength = np.interp(
            shares, (0, 0.3, _OWN_COLOR, 1), (0, 0.95 if self.dark else 0.7, 1.1, last)
        )
        # Dark orange is brown, and dark sky blue teal, so the hue turns from yellow with the dark.
        turn = (
            0.36
            * np.sign(np.sin(np.angle(hue) - _YELLOW))
            * np.clip(1 - lightness / middle, 0, 1) ** 0.7
        )
        hue = hue * np.exp(1.5j * turn)
        return ListedColormap(from_oklab(lightness, hue * strength + tinge * (1 - shares) ** 4))

    @property
    def heat(self) -> Colormap:
        """A ramp through the morphing colour, which leaves the background as the error grows."""
        start, tinge = to_oklab(self.background)
        # Dark orange is brown, and dark yellow olive, so the hue turns redder with the dark.
        twist = np.exp(1j * (0.75 * _SHARES - 0.6 if self.dark else 0.42 - 0.9 * _SHARES))
        strength = 1.15 * np.sin(np.pi / 2 * np.minimum(1.7 * _SHARES, 1))
        hue = to_oklab(self.morphing)[1] * twist * strength + tinge * (1 - _SHARES) ** 4
        lightness = start + _SHARES * ((0.88 if self.dark else 0.5) - start)
        return ListedColormap(from_oklab(lightness, hue))


COLOR_NAMES = tuple(field.name for field in fields(Palette))
LIGHT = Palette(
    background="#ffffff",
    ink="#1b212b",
    muted="#545e6c",
    guide="#8a929e",
    erlang="#0072b2",
    morphing="#d97b00",
    szego="#cc2936",
    simulation="#009468",
    sakasegawa="#aa4499",
    schwartz="#7a5c2e",
)
DARK = Palette(
    background="#11151c",
    ink="#eef1f5",
    muted="#aab3c0",
    guide="#8791a0",
    erlang="#56b4e9",
    morphing="#ffb13b",
    szego="#ff6673",
    simulation="#2fcb9b",
    sakasegawa="#e08fd0",
    schwartz="#cdb891",
)
PAPER = replace(LIGHT, ink="#000000", muted="#333333", guide="#808080")
PALETTES = {"light": LIGHT, "dark": DARK, "paper": PAPER}


def suiting(background: ColorType, ink: ColorType) -> Palette:
    """The palette for someone else's style."""
    if to_rgba(background)[3] == 0:
        background = LIGHT.background if is_dark(ink) else DARK.background
    base = replace(DARK if is_dark(background) else LIGHT, background=to_hex(background))
    return base if is_dark(ink) == base.dark else replace(base, ink=to_hex(ink))
