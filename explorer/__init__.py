"""The interactive lesson: one HTML file that works offline."""

from ._build import html, save

__all__ = ["html", "save"]
