"""Every figure and film at once."""

from ._build import build

__all__ = ["build"]
