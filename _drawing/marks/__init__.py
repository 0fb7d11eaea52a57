"""The plane, curves, labels, the queue and the rest: each styled once, for figures and films."""

from ..theme.themes import SMALL
from .canvas import vertices
from .chart import Chart
from .formula import write_formula
from .panel import Panel
from .plane import Plane
from .strokes import LARGE, Dash, Depth, Tint, Weight

__all__ = [
    "LARGE",
    "SMALL",
    "Chart",
    "Dash",
    "Depth",
    "Panel",
    "Plane",
    "Tint",
    "Weight",
    "vertices",
    "write_formula",
]
