"""Cuts a talk's blocks into slides."""

import re
from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path
from typing import Any

from markdown_it.common.utils import normalizeReference
from markdown_it.token import Token

from ..._common import checks
from .._report import Report
from .._slides import (
    UNNUMBERED,
    Formula,
    Paragraph,
    PictureCommand,
    Run,
    Runs,
    Slide,
    Talk,
    UserPicture,
    plain,
)
from . import commands, front_matter
from .inline import ATTRIBUTES, Inline, merged, without_comments
from .markdown import parser, tidied

_DEEPEST = 4
_NO_SLIDE = "this is in the notes, so it starts no slide"
_PAUSE = re.compile(r"^\. \. \.$", re.MULTILINE)


def read(text: str, folder: Path, report: Report) -> Talk:
    """``folder`` is where the talk's own pictures are looked for."""
    settings, body = front_matter.split_off(tidied(text), report)
    talk, inline = Talk(), Inline(folder, report)
    texts = {
        key: inline.runs(parser().parseInline(value)[0], line)
        for key, (line, value) in settings.items()
        if key in front_matter.TEXTS
    }
    if texts:
        talk.title, talk.author = (plain(texts.get(key, ())) for key in ("title", "author"))
        rest = [Paragraph(texts[key]) for key in front_matter.TEXTS[1:] if key in texts]
        line = min(setting.line for setting in settings.values())
        talk.slides.append(Slide(line, texts.get("title"), [*rest], is_cover=True))
    if "theme" in settings:
        talk.theme_line, talk.theme = settings["theme"]
    if "logo" in settings:
        line, name = settings["logo"]
        logo = None if name.lower() in ("none", "false") else inline.photo(name, "", line)
        talk.logo = logo or False
    if "aspect" in settings:
        talk.aspect = settings["aspect"].value
    _Reader(talk.slides, body, inline, report).read()
    talk.slides = [slide for slide in talk.slides if not slide.is_blank]
    return talk


class _Reader:
    def __init__(self, slides: list[Slide], text: str, inline: Inline, report: Report) -> None:
        self._slides, self._text, self._inline, self._report = slides, text, inline, report
        self._lines, self._line = text.split("\n"), 1
        # What is open: divisions, with their lines and kinds; and lists or
        # quotations, with the number of the next item, or UNNUMBERED.
        self._divisions: list[tuple[int, str]] = []
        self._nests: list[int | None] = []
        self._item: int | None = None
        self._references: dict[str, Any] = {}

    def read(self) -> None:
        tokens = iter(parser().parse(self._text, self._references))
        handlers = {
            "inline": self._paragraph,
            "hr": self._rule,
            "division": self._division,
            "fence": self._fence,
            "code_block": self._code,
            "html_block": self._html,
            "list_item_open": self._open_item,
        }
        for nest in ("bullet_list", "ordered_list", "blockquote"):
            handlers |= {f"{nest}_open": self._open_nest, f"{nest}_close": self._close_nest}
        for token in tokens:
            self._line = token.map[0] + 1 if token.map else self._line
            if token.type == "heading_open":
                self._heading(token, next(tokens))
            elif token.type == "table_open":
                self._table(takewhile(lambda each: each.type != "table_close", tokens))
            elif token.type in handlers:
                handlers[token.type](token)
        self._end_divisions("the end of the file")
        self._check_definitions(self._references.get("references", {}))

    def _check_definitions(self, definitions: dict[str, Any]) -> None:
        """The parser takes their lines out, whether or not a link uses them."""
        used = set(map(normalizeReference, re.findall(r"\[([^\[\]]+)\](?!:)", self._text)))
        for name, definition in definitions.items():
            if name.startswith("^"):
                self._report.warn(definition["map"][0] + 1, "a footnote is not supported")
            elif name not in used:
                self._report.warn(definition["map"][0] + 1, "this defines a link that nothing uses")

    @property
    def _in_notes(self) -> bool:
        return any(kind == "notes" for _, kind in self._divisions)

    @property
    def _slide(self) -> Slide:
        """The one being filled. The title slide takes only notes."""
        if not self._slides or (self._slides[-1].is_cover and not self._in_notes):
            self._slides.append(Slide(self._line))
        return self._slides[-1]

    def _end_divisions(self, place: str) -> None:
        """Others than notes may hold several slides."""
        for line, kind in self._divisions:
            if kind == "notes":
                self._report.mistake(
                    line, f"these notes need a line ::: to end them, before {place}"
                )
        self._divisions = [(line, "") for line, kind in self._divisions if kind != "notes"]

    def _heading(self, token: Token, words: Token) -> None:
        assert token.map
        # CommonMark makes a heading of text with --- right under it. In a talk it ends the slide.
        if token.markup == "-" and self._lines[token.map[1] - 1].strip() == "---":
            self._paragraph(words)
            self._line = token.map[1]
            self._rule(token)
            return
        if attributes := re.search(rf"\s+{ATTRIBUTES}$", words.content):
            self._report.warn(self._line, f"{attributes[0].strip()} is ignored")
            words = self._parsed(words.content[: attributes.start()])
        if self._divisions and self._divisions[-1][1].startswith("callout"):  # its own title
            self._add(self._inline.runs(words, self._line, Run("", bold=True)))
            self._divisions[-1] = self._divisions[-1][0], ""
            return
        if self._in_closed_notes():
            self._report.warn(self._line, _NO_SLIDE)
            self._add(self._inline.runs(words, self._line, Run("", bold=True)))
            return
        self._end_divisions(f"the heading on line {self._line}")
        self._slides.append(Slide(self._line, self._inline.runs(words, self._line)))

    def _in_closed_notes(self) -> bool:
        """The next line of colons ends them. If it opens something, their end was forgotten."""
        colons = (line for line in self._lines[self._line :] if line.lstrip().startswith(":::"))
        alone = [kind for _, kind in self._divisions] == ["notes"]
        return alone and not next(colons, "none").strip(": \t")

    def _rule(self, _: Token) -> None:
        if self._in_closed_notes():
            self._report.warn(self._line, _NO_SLIDE)
            return
        self._end_divisions(f"the new slide on line {self._line}")
        self._slides.append(Slide(self._line))

    def _division(self, token: Token) -> None:
        names = re.findall(r"[\w-]+", token.info.lower())
        if not token.info and self._divisions:
            self._divisions.pop()
        elif not token.info:
            self._report.warn(self._line, "this ::: closes nothing, and is ignored")
        elif token.info.lower().startswith("notes ") and "{" not in token.info:
            self._report.mistake(self._line, "the notes go on the lines between ::: notes and :::")
        else:
            is_notes = "notes" in names or names[:1] in (["note"], ["speaker-notes"])
            self._divisions.append((self._line, "notes" if is_notes else "".join(names[:1])))
            if not is_notes and checks.nearest("".join(names[:1]), ["notes"]):
                self._report.mistake(
                    self._line, f"there is no '{token.info}'. Did you mean 'notes'?"
                )
            elif not is_notes:
                message = f"'::: {token.info}' is not supported, so what it holds is shown plainly"
                self._report.warn(self._line, message)

    def _open_nest(self, token: Token) -> None:
        first = min(int(token.attrs.get("start", 1)), 9999)
        self._nests.append({"ul": UNNUMBERED, "ol": first}.get(token.tag))
        if len(self._nests) == _DEEPEST + 1:
            self._report.warn(
                self._line, f"a list has {_DEEPEST} levels, so this stays at the last"
            )

    def _close_nest(self, _: Token) -> None:
        self._nests.pop()
        self._item = None

    def _open_item(self, _: Token) -> None:
        self._item = self._nests[-1]
        if self._item is not None and self._item != UNNUMBERED:
            self._nests[-1] = self._item + 1

    def _add(self, runs: Runs) -> None:
        if runs:
            paragraph = Paragraph(runs, min(len(self._nests), _DEEPEST), self._item)
            (self._slide.notes if self._in_notes else self._slide.body).append(paragraph)
            self._item = None

    def _paragraph(self, token: Token) -> None:
        look = Run("", italic=None in self._nests)
        if self._in_notes:
            self._note(token, look)
            return
        if re.match(r"Notes?:|\?\?\?$", token.content):  # as in reveal.js and remark
            self._report.warn(self._line, "the audience will see this. Notes go under ::: notes")
        if re.match(r"#{1,6}[^\W\d]", token.content):
            self._report.warn(
                self._line, "this is shown as text. A heading has a space after its #"
            )
        if re.search(r"!\[[^\]]*\]\([^)<\"']*\s[^)\"']*\)", token.content):
            self._report.mistake(
                self._line, "write a picture's name with spaces as ![](<my file.png>)"
            )
        runs: list[Run] = []
        for piece in self._inline.pieces(token, self._line, look):
            if isinstance(piece, Run):
                runs.append(piece)
            elif isinstance(piece, Formula):
                self._add(merged(runs))
                self._slide.body.append(piece)
                runs = []
            else:
                self._picture(piece)
        self._add(merged(runs))

    def _note(self, token: Token, look: Run) -> None:
        """Pandoc's pause, a line of three dots, stands for a click."""
        for number, part in enumerate(_PAUSE.split(token.content)):
            if number:
                self._slide.clicks.append((self._line, len(self._slide.notes)))
            words = token if part == token.content else self._parsed(part)
            self._add(self._inline.runs(words, self._line, look))
            self._line += part.count("\n")

    def _parsed(self, text: str) -> Token:
        return parser().parseInline(text, self._references)[0]

    def _picture(self, picture: PictureCommand | UserPicture) -> None:
        if self._slide.picture:
            self._report.warn(picture.line, "a slide holds one picture, so this one starts another")
            self._slides.append(Slide(picture.line, self._slide.heading))
        self._slide.picture = picture

    def _fence(self, token: Token) -> None:
        assert token.map
        language = "".join(re.findall(r"[\w-]+", token.info.lower())[:1])
        last = self._lines[token.map[1] - 1].strip(" \t>")
        swallowed = re.search(rf"^\s*{token.markup}[\w{{]", token.content, re.MULTILINE)
        if token.map[1] - token.map[0] < 2 or not last.startswith(token.markup) or swallowed:
            self._report.mistake(self._line, f"this block needs a line {token.markup} to end it")
        elif language == "morphq":
            self._command(token)
        elif meant := checks.nearest(language, ["morphq"]):
            self._report.mistake(
                self._line, f"there is no block '{language}'. Did you mean '{meant}'?"
            )
        else:
            if re.match(r"(morphq\s+)?(plot|animate)\s", token.content) and not language:
                self._report.warn(
                    self._line, "this is shown as code. To draw it, open with ```morphq"
                )
            elif token.info.startswith("{") and not token.info.startswith("{."):
                self._report.warn(self._line, "nothing in a talk runs, so this is shown as code")
            self._code(token)

    def _command(self, token: Token) -> None:
        with self._report.at(self._line):
            if self._in_notes:
                raise ValueError("a figure or film cannot go in the notes")
            line, command = commands.in_block(token.content, self._line + 1)
            with self._report.at(line):
                self._picture(commands.read(command, line))

    def _code(self, token: Token) -> None:
        self._add(_in_lines(token.content.expandtabs(4).strip("\n"), code=True))

    def _html(self, token: Token) -> None:
        if "<!--" in (text := without_comments(token.content)):
            self._report.mistake(self._line, "this comment needs --> to end it")
        elif text and not text.startswith("<"):  # words after a comment, on its line
            self._paragraph(self._parsed(text))
        elif text:
            self._report.warn(self._line, "HTML is not supported, and is shown as text")
            self._add(_in_lines(text, code=False))

    def _table(self, tokens: Iterable[Token]) -> None:
        self._report.warn(self._line, "a table is not supported, so it is shown as lines of code")
        rows: list[list[Runs]] = []
        for token in tokens:
            if token.type == "tr_open":
                rows.append([])
            elif token.type == "inline":
                look = Run("", bold=len(rows) == 1)
                rows[-1].append(self._inline.runs(token, self._line, look))
        self._add(_in_columns(rows))


def _in_columns(rows: list[list[Runs]]) -> Runs:
    """In a font of even widths, with each cell filled out to its column's."""
    lengths = [[sum(len(run.text) for run in cell) for cell in row] for row in rows]
    widths = [max(column) + 3 for column in zip(*lengths, strict=True)]
    runs: list[Run] = []
    for row, used in zip(rows, lengths, strict=True):
        for cell, length, width in zip(row, used, widths, strict=True):
            runs += [run._replace(code=True) for run in (*cell, Run("\u00a0" * (width - length)))]
        runs[-1] = Run("\n")
    return tuple(runs[:-1])


def _in_lines(text: str, code: bool) -> Runs:
    """Each line as it stands. Its indent is of spaces that no program will collapse."""
    lines = [re.sub(r"(?<![^ ]) ", "\u00a0", line) for line in text.split("\n")]
    runs = [run for line in lines for run in (Run("\n"), Run(line, code=code)) if run.text]
    return tuple(runs[1:])
