"""A whole talk from one Markdown file: as PowerPoint, a web page, a PDF, a video or a folder."""

from ._build import build, new, watch

__all__ = ["build", "new", "watch"]
