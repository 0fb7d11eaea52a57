"""Colours, as xcolor spells them."""

import re

import numpy as np
from matplotlib.colors import CSS4_COLORS, to_hex, to_rgb

from ..._common import checks
from . import symbols


def _named(name: str) -> str:
    latex = rf"\color{{{name}}}x"
    if name.isalpha() and not symbols.complaint(latex):
        return re.findall("#[0-9A-F]{6}", symbols.to_mathml(latex))[0]
    return name if re.fullmatch("#[0-9a-fA-F]{3,6}", name) else str(CSS4_COLORS[name.lower()])


def color(name: str, model: str) -> str:
    """As #rrggbb, from such as red, red!50!black, or 1,0,0 in the model rgb."""
    try:
        if model == "HTML":
            return to_hex(f"#{name}")
        if model:
            scale, copies = {"rgb": (1, 1), "RGB": (255, 1), "gray": (1, 3)}[model]
            red, green, blue = [float(part) / scale for part in name.split(",")] * copies
            return to_hex((red, green, blue))
        first, *mixes = name.strip().split("!")
        mixed = np.array(to_rgb(_named(first)))
        for percent, other in zip(mixes[::2], [*mixes[1::2], "white"], strict=False):
            share = float(percent) / 100
            mixed = share * mixed + (1 - share) * np.array(to_rgb(_named(other)))
        return to_hex(tuple(mixed))
    except (KeyError, ValueError):
        hint = checks.suggestion(name, CSS4_COLORS)
        raise ValueError(f"the colour '{name}' is unknown.{hint}") from None
