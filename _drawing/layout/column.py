"""A side panel that is written from the top down, so that longer words push the rest along."""

from typing import Any

from matplotlib.text import Text

from ..marks.key import Entry, draw_sample
from ..theme.themes import SMALL
from .box import Box
from .page import Page


class Column:
    def __init__(self, page: Page, box: Box) -> None:
        self.page = page
        # What is not yet written on.
        self.room = box

    def skip(self, height: float) -> None:
        self.room = self.room.inset(top=height)

    def text(self, words: str, scale: float = 1, indent: float = 0, **style: Any) -> Text:
        room = self.room.inset(left=indent)
        style = {"va": "top", "width": room.width, "lines": 3, **style}
        text = self.page.text(room.left, room.top, words, scale, **style)
        self.skip(self.page.box_of(text).height + 0.25)
        return text

    def note(self, words: str, **style: Any) -> Text:
        return self.text(words, SMALL, **{"color": self.page.colors.muted, **style})

    def entry(self, entry: Entry) -> None:
        """A line of a key, with its detail under it."""
        start = draw_sample(self.page, self.room.left, self.room.top - 0.55, entry.like)
        indent = start - self.room.left
        texts = [self.text(entry.name, indent=indent, lines=2)]
        if entry.detail:
            texts.append(self.note(entry.detail, indent=indent, lines=2))
        self.page.builder.tie(entry.like, *texts)
        self.skip(0.6 if entry.detail else 0.3)
