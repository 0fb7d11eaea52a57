"""The written lesson, for a class: a notebook, a handout, its answers, and the explorer."""

from ._build import build

__all__ = ["build"]
