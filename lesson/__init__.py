"""The lesson, for a class: a handout, its answers, a plan, lectures, notebooks and the explorer."""

from ._build import build

__all__ = ["build"]
