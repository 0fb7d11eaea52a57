"""A talk as plain data: what its file says, before anything is laid out."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple


class Run(NamedTuple):
    """Text of one look. A line break is a run of its own, whose text is a newline."""

    text: str
    bold: bool = False
    italic: bool = False
    code: bool = False
    # 1 for a superscript, and −1 for a subscript.
    script: int = 0
    link: str = ""


Runs = tuple[Run, ...]
BULLET = "•"
# In place of an item's number.
UNNUMBERED = -1


def plain(runs: Runs) -> str:
    """The words alone, on one line, with ^ and _ before scripts."""
    marks = {1: "^", -1: "_", 0: ""}
    return " ".join("".join(marks[run.script] + run.text for run in runs).split())


class Paragraph(NamedTuple):
    runs: Runs
    # How many lists or quotations it is inside.
    depth: int = 0
    # For the first paragraph of a list's item: its number, or UNNUMBERED.
    item: int | None = None

    @property
    def marker(self) -> str:
        return "" if self.item is None else BULLET if self.item == UNNUMBERED else f"{self.item}."

    @property
    def is_code(self) -> bool:
        return all(run.code or run.text == "\n" for run in self.runs)


class Formula(NamedTuple):
    """Mathematics on a line of its own: as it was written, and with its macros expanded."""

    source: str
    latex: str


class PictureCommand(NamedTuple):
    """A line such as ``plot zeros -m 8 --steps``."""

    line: int
    is_film: bool
    name: str
    # For the figure's or the scene's own function.
    arguments: dict[str, Any]
    title: str | bool = True
    theme: str | None = None
    # One step or chapter, or a range as one; or each in turn, as --steps or --chapters gives it.
    part: Any = None
    in_turn: Any = False
    seconds: Any = None
    fps: Any = None
    captions: bool = True
    draft: bool = False
    at: str | None = None
    explain: bool = False
    # Each a point and its words.
    marks: tuple[Any, ...] = ()


class UserPicture(NamedTuple):
    """A picture of the user's own."""

    line: int
    path: Path
    alt: str


@dataclass
class Slide:
    line: int
    heading: Runs | None = None
    body: list[Paragraph | Formula] = field(default_factory=list)
    picture: PictureCommand | UserPicture | None = None
    notes: list[Paragraph] = field(default_factory=list)
    # Where the notes say to click: the line, and how many of their paragraphs come before it.
    clicks: list[tuple[int, int]] = field(default_factory=list)
    # The title slide's body is its subtitle, its author and its date.
    is_cover: bool = False

    @property
    def is_blank(self) -> bool:
        return not (self.heading or self.body or self.picture or self.notes)


@dataclass
class Talk:
    slides: list[Slide] = field(default_factory=list)
    title: str = ""
    author: str = ""
    theme: str | None = None
    theme_line: int = 0
    aspect: str = "16:9"
    # For title slides: the user's picture, or whether morphq's own stands there.
    logo: UserPicture | bool = True
