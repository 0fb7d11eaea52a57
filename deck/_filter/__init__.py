"""The pandoc filter: puts a picture in the place of each ``morphq`` block of a document."""

from .replacing import replace_blocks

__all__ = ["replace_blocks"]
