"""The page, its shape and boxes, fitting text, the steps and the caption."""

from .box import Box
from .figure_page import FigurePage
from .text import choose_title, equals, from_logarithm, percent, rounded_up, significant

__all__ = [
    "Box",
    "FigurePage",
    "choose_title",
    "equals",
    "from_logarithm",
    "percent",
    "rounded_up",
    "significant",
]
