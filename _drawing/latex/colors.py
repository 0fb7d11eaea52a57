"""Colours, as xcolor spells them, and the roles of a palette."""

import re

import numpy as np
from matplotlib.colors import CSS4_COLORS, to_hex, to_rgb

from ..._common import checks
from ..theme.palette import COLOR_NAMES, LIGHT, Palette
from . import symbols


def _named(name: str, palette: Palette) -> str:
    if name in COLOR_NAMES:
        return getattr(palette, name)
    latex = rf"\color{{{name}}}x"
    if name.isalpha() and not symbols.complaint(latex):
        return re.findall("#[0-9A-F]{6}", symbols.to_mathml(latex))[0]
    return name if re.fullmatch("#[0-9a-fA-F]{3,6}", name) else str(CSS4_COLORS[name.lower()])


def mixed(name: str, palette: Palette) -> str:
    """As #rrggbb, from such as red, erlang or erlang!50!black."""
    first, *mixes = name.split("!")
    rgb = np.array(to_rgb(_named(first, palette)))
    for percent, other in zip(mixes[::2], [*mixes[1::2], "white"], strict=False):
        share = float(percent) / 100
        if not 0 <= share <= 1 and _has_role(name):  # it could be a colour in one palette only
            raise ValueError(name)
        rgb = share * rgb + (1 - share) * np.array(to_rgb(_named(other, palette)))
    return to_hex(tuple(rgb))


def _has_role(name: str) -> bool:
    return any(part in COLOR_NAMES for part in name.split("!"))


def color(name: str, model: str) -> str:
    """As #rrggbb, from such as red!50!black, or 1,0,0 in the model rgb.

    One that names a role stays as it is written, until there is a palette.
    """
    try:
        if model == "HTML":
            return to_hex(f"#{name}")
        if model:
            scale, copies = {"rgb": (1, 1), "RGB": (255, 1), "gray": (1, 3)}[model]
            red, green, blue = [float(part) / scale for part in name.split(",")] * copies
            return to_hex((red, green, blue))
        checked = mixed(name := name.strip(), LIGHT)
        return name if _has_role(name) else checked
    except (KeyError, ValueError):
        hint = checks.suggestion(name, [*COLOR_NAMES, *CSS4_COLORS])
        raise ValueError(
            f"the colour '{name}' is unknown.{hint} The theme's are {', '.join(COLOR_NAMES)}"
        ) from None
