"""The command line: parsing and printing only."""

from ._main import main

__all__ = ["main"]
