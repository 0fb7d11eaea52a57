"""A paragraph's Markdown, as runs of text. What a slide cannot show stays as it was typed."""

import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from markdown_it.token import Token

from ..._common.system.files import resolve
from ..._common.system.sources import will_read
from .. import _formulas as formulas
from .._report import Report
from .._slides import Formula, Run, Runs, UserPicture
from . import attributes, unsupported
from .attributes import Attributes
from .markdown import UNSPACED, UNWRITABLE, parser

_SAFE_LINK = re.compile(r"(https?://|mailto:)\S", re.IGNORECASE)
_COMMENT = re.compile(r"<!--(?:(?!<!--).)*?-->", re.DOTALL)
_DEFINITION = re.compile(r"\\((re)?newcommand|providecommand|def|DeclareMathOperator)\b")
# Marp puts a picture's size and place among its words.
_MARP_OPTION = re.compile(r"^bg\b|\b(w|h|width|height):\d")
LINE_BREAK = re.compile(r"</?br\s*/?>", re.IGNORECASE)


class Display(NamedTuple):
    """A formula for a line of its own, as yet unread, since its clicks depend on its place."""

    source: str
    line: int


Piece = Run | Display | UserPicture


def merged(runs: list[Run]) -> Runs:
    """Neighbours of one look as one run, with no space at either end."""
    found: list[Run] = []
    for run in runs:
        if found and found[-1][1:] == run[1:] and "\n" not in (found[-1].text, run.text):
            found[-1] = run._replace(text=found[-1].text + run.text)
        elif run.text.strip() or found:
            found.append(run)
    while found and not found[-1].text.strip():
        found.pop()
    if found:
        found[0] = found[0]._replace(text=found[0].text.lstrip(" "))
        found[-1] = found[-1]._replace(text=found[-1].text.rstrip(" "))
    return tuple(run for run in found if run.text)


def in_brackets(runs: Runs) -> list[Run]:
    """A footnote, where there is no foot to put it at."""
    return [Run(" ("), *runs, Run(")")]


def _take(pattern: str, token: Token | None) -> str:
    """Take that from the start of a token of text."""
    found = token and token.type == "text" and re.match(pattern, token.content)
    if not (token and found):
        return ""
    token.content = token.content[found.end() :]
    return found[0]


class Inline:
    """Reads the inline tokens of one file."""

    def __init__(self, folder: Path, report: Report) -> None:
        self._folder, self._report = folder, report
        self.macros = formulas.Macros()
        # What the parser gathers from the whole file, such as the addresses of links.
        self.env: dict[str, Any] = {}
        # By label, the paragraphs of each footnote that has it.
        self.footnotes: dict[str, list[list[Token]]] = {}
        # Given a footnote's words, gives what stands in its place.
        self.cite: Callable[[Runs], list[Run]] = in_brackets
        self._in_footnote = False

    def parsed(self, text: str) -> Token:
        return parser().parseInline(text, self.env)[0]

    def without_definitions(self, token: Token, line: int) -> Token:
        """Those of LaTeX's commands may stand outside any formula."""
        words = (child.content for child in token.children or () if child.type == "text")
        if any(map(_DEFINITION.search, words)):
            with self._report.at(line):
                return self.parsed(self.macros.take(token.content).strip())
        return token

    def without_comments(self, html: str, line: int) -> str:
        if unsupported.SETTING_IN_COMMENT.search(html):
            self._report.unsupported(line, "another tool's setting for a slide is ignored")
        return _COMMENT.sub("", html).strip()

    def runs(self, token: Token, line: int, look: Run | None = None) -> Runs:
        """For a place that holds only text, such as a heading or the notes."""
        runs = []
        for piece in self.pieces(token, line, look, text_only=True):
            if isinstance(piece, UserPicture):
                self._report.warn(piece.line, "a picture cannot go here, so its words stand in")
                piece = Run(piece.alt or piece.path.name)
            assert isinstance(piece, Run)
            runs.append(piece)
        return merged(runs)

    def pieces(
        self, token: Token, line: int, look: Run | None = None, text_only: bool = False
    ) -> Iterator[Piece]:
        looks, children = [look or Run("")], token.children or []
        for before, child, after in zip(
            [None, *children], children, [*children[1:], None], strict=False
        ):
            kind, now = child.type, looks[-1]
            if kind in ("em_open", "strong_open"):
                looks.append(now._replace(**{"italic" if kind == "em_open" else "bold": True}))
            elif kind == "link_open":
                looks.append(now._replace(link=self._link(str(child.attrs["href"]), line)))
            elif kind.endswith("_close"):
                looks.pop()
            elif kind == "image":
                if now.link:
                    self._report.warn(line, "a picture cannot be a link, so its address is ignored")
                yield from filter(None, [self._picture(child, after, line)])
            elif kind == "display" and not text_only:
                yield self._display(child, after, line)
            elif kind in ("math", "display"):
                yield from self._mathematics(child.content, line, now)
            elif kind == "footnote_ref":
                looks_like_power = before and (
                    before.type == "math" or before.content[-1:].isdigit()
                )
                for run in self._footnote(child, line):
                    yield (
                        run._replace(text=f"[{run.text}]")
                        if looks_like_power and run.script
                        else run
                    )
            elif text := UNWRITABLE.sub("", self._text(before, child, after, line)):
                yield now._replace(text=text, code=kind == "code_inline")
            line += kind.endswith("break") + child.content.count("\n")

    def _display(self, token: Token, after: Token | None, line: int) -> Display:
        Attributes(_take(f" ?{attributes.PATTERN}", after)).warn_of_the_rest(line, self._report)
        # A sentence's stop would otherwise stand alone on the next line.
        stop, source = _take(r"[.,;](?= |$)", after), token.content
        is_one_line = not re.search(r"\\(\\|end|tag)|%", source)
        return Display(source + f"\\,{stop}" * bool(stop and is_one_line), line)

    def formula(self, display: Display, overlays: formulas.Overlays) -> Formula | None:
        if not self.macros.is_spent:
            with self._report.at(display.line):
                return formulas.displayed(display.source, self.macros, overlays)
        return None

    def _mathematics(self, source: str, line: int, look: Run) -> Iterator[Run]:
        if not self.macros.is_spent:
            with self._report.at(line):
                for run in formulas.inline(source, self.macros):
                    bold, is_vector = run.bold or look.bold, run.bold and not look.bold
                    yield run._replace(bold=bold, keeps_ink=is_vector, link=look.link, is_math=True)

    def _footnote(self, token: Token, line: int) -> list[Run]:
        label = token.meta.get("label")
        if self._in_footnote or (label and label not in self.footnotes):
            fault = "is inside another" if self._in_footnote else f"has no line '[^{label}]: …'"
            self._report.warn(line, f"this footnote {fault}, so its mark is shown as it is typed")
            return [Run(f"[^{label or '…'}]")]
        if label:  # each slide may start again from [^1], so the next of that label is meant
            defined = [
                [(t.content, (t.map or [0])[0] + 1) for t in each] for each in self.footnotes[label]
            ]
            sources = next((each for each in defined if each and each[0][1] > line), defined[-1])
        else:
            sources = [(self.env["footnotes"]["list"][token.meta["id"]]["content"], line)]
        self._in_footnote = True
        runs = [
            run for text, at in sources for run in (*self.runs(self.parsed(text), at), Run(" "))
        ]
        self._in_footnote = False
        return self.cite(merged(runs))

    def _text(self, before: Token | None, token: Token, after: Token | None, line: int) -> str:
        if before and before.type == "html_inline" and LINE_BREAK.fullmatch(before.content):
            token.content = token.content.lstrip(" ")
            if token.type.endswith("break"):
                return ""
        if token.type.endswith("break"):
            about = "".join(
                [before.content[-1:] if before else "", after.content[:1] if after else ""]
            )
            is_unspaced = re.fullmatch(f"[{UNSPACED}]{{2}}", about)
            is_hard = token.type == "hardbreak" or (
                after and unsupported.starts_item(after.content)
            )
            return "\n" if is_hard else "" if is_unspaced else " "
        text, lacking = token.content.replace("\n", " ").replace("\t", " "), []
        if token.type == "html_inline":
            if LINE_BREAK.fullmatch(text):
                return "\n"
            text = self.without_comments(text, line)
            lacking = ["HTML"] * bool(text)
        elif token.type == "code_inline":
            Attributes(_take(attributes.PATTERN + r"|\{=\w+\}", after)).warn_of_the_rest(
                line, self._report
            )
            lacking = ["code that runs"] * bool(unsupported.RUNNING_CODE.match(text))
        else:
            lacking = unsupported.found_in(text, not before or before.type.endswith("break"))
        for name in lacking:
            self._report.unsupported(line, f"{name} is not supported, and is shown as it is typed")
        return text

    def _link(self, address: str, line: int) -> str:
        if _SAFE_LINK.match(address):
            return quote(address, safe="%/:?#[]@!$&'()*+,;=~")
        self._report.warn(
            line, "a link must start with https://, http:// or mailto:, so this is text"
        )
        return ""

    def _picture(self, token: Token, after: Token | None, line: int) -> UserPicture | None:
        given = Attributes(_take(f" ?{attributes.PATTERN}", after))
        if given.hide():
            return None
        alt = given.value("fig-alt") or "".join(part.content for part in token.children or ())
        photo = self.photo(str(token.attrs["src"]), UNWRITABLE.sub("", alt), line)
        photo = photo and photo._replace(is_fragment=given.has("fragment"))
        try:
            photo = photo and photo._replace(
                width=given.length("width"), height=given.length("height")
            )
        except ValueError as error:
            self._report.warn(line, f"{error}, so it is ignored")
        given.warn_of_the_rest(line, self._report)
        return photo

    def photo(self, name: str, alt: str, line: int) -> UserPicture | None:
        if _MARP_OPTION.search(alt):
            self._report.warn(line, f"'{alt}' does not size or place a picture: add {{width=40%}}")
        if re.match(r"[a-zA-Z][\w+.-]+:|//|\\\\", name) or not name:
            self._report.mistake(
                line,
                f"a picture is never fetched: name a file beside the talk; got '{name[:80]}'",
            )
            return None
        return UserPicture(line, file_meant(name, self._folder), alt)


def file_meant(name: str, folder: Path) -> Path:
    """As typed; or as an address; or as on Windows. The run notes it as one of its inputs."""
    spellings = [folder / resolve(n) for n in (name, unquote(name), name.replace("\\", "/"))]
    return will_read(next(filter(_is_there, spellings), spellings[0]))


def _is_there(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False
