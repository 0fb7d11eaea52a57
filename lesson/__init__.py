"""The written lesson, for a class: a handout, its answers, a plan, notebooks and the explorer."""

from ._build import build

__all__ = ["build"]
