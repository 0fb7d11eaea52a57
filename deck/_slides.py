"""A talk as plain data: what its file says, before anything is laid out."""

from collections.abc import Iterable, Iterator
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
    # Of mathematics: bold that is no emphasis; and accents that a font would set into tall letters.
    keeps_ink: bool = False
    lifts_marks: bool = False
    is_math: bool = False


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
    # Of every block: which of its slide's pauses and fragments brings it in, or 0.
    click: int = 0
    is_code: bool = False

    @property
    def marker(self) -> str:
        return "" if self.item is None else BULLET if self.item == UNNUMBERED else f"{self.item}."


class Stage(NamedTuple):
    """From this click on, a formula is without the shapes that follow these cues."""

    click: int
    hidden: tuple[int, ...]


class Formula(NamedTuple):
    """Mathematics on a line of its own: as it was written, and with its macros expanded."""

    source: str
    latex: str
    stages: tuple[Stage, ...] = ()


class Equation(NamedTuple):
    """A formula in its place among the paragraphs."""

    formula: Formula
    depth: int = 0
    item: int | None = None
    click: int = 0


class Table(NamedTuple):
    rows: list[list[Runs]]
    # For each column: left, center or right.
    aligns: list[str]
    has_header: bool = True
    click: int = 0
    caption: Runs = ()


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
    # The `OwnFilm`, if the line names a file of the user's.
    own: Any = None


class Length(NamedTuple):
    """Some points, or a share of the room."""

    points: float = 0
    share: float = 0


class UserPicture(NamedTuple):
    """A picture or a clip of the user's own."""

    line: int
    path: Path
    alt: str
    width: Length | None = None
    height: Length | None = None
    is_fragment: bool = False


class Picture(NamedTuple):
    source: PictureCommand | UserPicture
    click: int = 0

    @property
    def is_sized(self) -> bool:
        source = self.source
        return isinstance(source, UserPicture) and bool(source.width or source.height)


class Column(NamedTuple):
    """With no ``share`` of the width, it takes what the others leave."""

    share: float | None
    body: "list[Block]"


class Columns(NamedTuple):
    columns: list[Column]
    # Whether the shorter ones stand level with the middle of the tallest, and not with its top.
    is_centered: bool = False


Block = Paragraph | Equation | Table | Picture | Columns


def leaves(blocks: Iterable[Block]) -> Iterator[Paragraph | Equation | Table | Picture]:
    """The blocks, with what their columns hold in the place of those."""
    for block in blocks:
        if isinstance(block, Columns):
            yield from leaves(inner for column in block.columns for inner in column.body)
        else:
            yield block


@dataclass
class Slide:
    line: int
    heading: Runs | None = None
    body: list[Block] = field(default_factory=list)
    footnotes: list[Paragraph] = field(default_factory=list)
    notes: list[Paragraph] = field(default_factory=list)
    # Where the notes say to click: the line, and how many of their paragraphs come before it.
    cues: list[tuple[int, int]] = field(default_factory=list)
    # The title slide's body is its subtitle, its author, its institute and its date.
    is_cover: bool = False
    is_centered: bool = False

    @property
    def is_blank(self) -> bool:
        return not (self.heading or self.body or self.notes)


class Setting(NamedTuple):
    line: int
    # Text, but for `pronounce`, which is a table.
    value: Any


@dataclass
class Talk:
    slides: list[Slide] = field(default_factory=list)
    title: str = ""
    author: str = ""
    theme: Setting | None = None
    template: Setting | None = None
    aspect: str = "16:9"
    # For title slides: the user's picture, or whether morphq's own stands there.
    logo: UserPicture | bool = True
    footer: Runs = ()
    footer_line: int = 0
    language: str = "en"
    # For a voice: words, each with a spelling of its sound.
    pronounce: dict[str, str] = field(default_factory=dict)
