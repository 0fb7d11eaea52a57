"""What Python works out for the page: the zeros, the colours, and the numbers in the lesson."""

import base64
from typing import Any

import numpy as np

from .. import queues, roots
from .._drawing.palette import DARK, LIGHT, Palette

_MOST_SERVERS = 256
_COLORS = (
    "background",
    "ink",
    "muted",
    "guide",
    "faint",
    "erlang",
    "morphing",
    "szego",
    "simulation",
)


def _packed(array: np.ndarray) -> str:
    return base64.b64encode(array.tobytes()).decode()


def page_data() -> dict[str, Any]:
    """As read by data.js. The zeros are those numbered 1 to m/2, for each m in turn."""
    upper = [roots.erlang_zeros(m)[1 : m // 2 + 1] for m in range(1, _MOST_SERVERS + 1)]
    shares = np.linspace(0, 1, 256)
    return {
        "mostServers": _MOST_SERVERS,
        "zeros": _packed(np.concatenate(upper).astype("<c16")),
        "szego": _packed(roots.szego_curve(361).astype("<c16")),
        "phase": {
            name: _packed(palette.phase(shares, bytes=True))
            for name, palette in (("light", LIGHT), ("dark", DARK))
        },
    }


def color_rules() -> str:
    """The figures' palettes as CSS variables."""

    def rule(selector: str, palette: Palette) -> str:
        colors = "".join(f"--{name}: {getattr(palette, name)}; " for name in _COLORS)
        return f"{selector} {{ {colors}color-scheme: {'dark' if palette.dark else 'light'}; }}\n"

    return rule(":root", LIGHT) + rule(':root[data-theme="dark"]', DARK)


def lesson_figures() -> dict[str, str]:
    """The numbers that lesson.html quotes."""
    return {
        "guess_3": f"{queues.stretch(3, 0.75, 'morphing'):.3f}",
        "exact_3": f"{queues.stretch(3, 0.75):.3f}",
        "wait_8": f"{queues.waiting_time(8, rho=0.75):.4f}",
        "worst_8": f"{queues.worst_error(8).error:.1%}",
        "worst_256": f"{queues.worst_error(256).error:.1%}",
        "worst_ever": f"{queues.worst_error(10**7).error:.0%}",
    }
