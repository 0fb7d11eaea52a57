"""A whole talk from one Markdown file: as PowerPoint, a web page, a PDF or a folder."""

from ._build import build, new

__all__ = ["build", "new"]
