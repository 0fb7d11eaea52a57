"""A paragraph's Markdown, as runs of text. What a slide cannot show stays as it was typed."""

import re
from collections.abc import Iterator
from pathlib import Path
from urllib.parse import quote, unquote

from markdown_it.token import Token

from ..._common.files import resolve
from .. import _formulas as formulas
from .._report import Report
from .._slides import Formula, Run, Runs, UserPicture

_SAFE_LINK = re.compile(r"(https?://|mailto:)\S", re.IGNORECASE)
_COMMENT = re.compile(r"<!--(?:(?!<!--).)*?-->", re.DOTALL)
# XML has no way to hold these, though Markdown can spell them as entities.
UNWRITABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff\ufffe\uffff]")
ATTRIBUTES = r"\{([.#]|[\w-]+=)[^}]*\}"
# Marp puts a picture's size and place among its words.
_MARP_OPTION = re.compile(r"^bg\b|\b(w|h|width|height):\d")
# Pandoc's extensions, which the parser takes for plain text.
_EXTENSIONS = (
    (r"\[\^[^\]]+\]|\^\[", "a footnote"),
    (r"\[-?@[\w:-]+", "a citation"),
    (r"~~\S", "struck-out text"),
    (r"\{\{<", "a shortcode"),
    (r"^\. \. \.$", "a pause"),
    (r"^\[[ xX]\] ", "a check box"),
    (r"\]\{[.#]", "a span"),
    (r"\w(~[^\s~]+~|\^[^\s^]+\^)", "a script outside mathematics"),
    (r"^[a-z][.)] \S", "a list with letters"),
    (r"^: +\S", "a caption or a definition"),
    (r"^% \w", "a title block with %"),
    (
        r"(?<!\d )(?<!\d)\$( [^\d$][^$]*|[a-zA-Z][^$]*[=^_][^$]* )\$(?! ?\d)",
        "a space just inside a formula's dollars",
    ),
    (r"\$\$", "a $$ with no partner in its paragraph"),
    (r"\$\\[a-zA-Z]|\\(begin|newcommand|frac)\b", "this LaTeX, outside a pair of dollars,"),
)
Piece = Run | Formula | UserPicture


def without_comments(html: str) -> str:
    return _COMMENT.sub("", html).strip()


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


class Inline:
    """Reads the inline tokens of one file."""

    def __init__(self, folder: Path, report: Report) -> None:
        self._folder, self._report = folder, report
        self._macros = formulas.Macros()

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
        looks, previous = [look or Run("")], ""
        # The parser takes these for escaped brackets.
        if re.search(
            r"\\\([^\\]*(\\[^()][^\\]*)*\\\)|\\\[[^\[\]]{0,80}[=^_\\][^\[\]]{0,200}\\\]",
            re.sub(r"`.*?`", "", token.content),
            re.DOTALL,
        ):
            self._report.warn(line, "mathematics goes between dollars, so this is shown as text")
        for child in token.children or ():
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
                alt = UNWRITABLE.sub("", "".join(part.content for part in child.children or ()))
                yield from filter(None, [self.photo(str(child.attrs["src"]), alt, line)])
            elif kind.startswith("math_inline"):
                with self._report.at(line):
                    if kind.endswith("double") and not text_only:
                        yield from filter(None, [formulas.displayed(child.content, self._macros)])
                    else:
                        for run in formulas.inline(child.content, self._macros):
                            yield run._replace(bold=run.bold or now.bold, link=now.link)
            elif text := UNWRITABLE.sub("", self._text(child, line, previous)):
                yield now._replace(text=text, code=kind == "code_inline")
            line += kind.endswith("break") + child.content.count("\n")
            previous = kind

    def _text(self, token: Token, line: int, previous: str) -> str:
        if token.type.endswith("break"):
            return "\n" if token.type == "hardbreak" else " "
        text = token.content.replace("\n", " ").replace("\t", " ")
        if token.type == "html_inline":
            if text := without_comments(text):
                self._report.warn(line, "HTML is not supported, and is shown as text")
        elif token.type == "text":
            takes_attributes = previous in ("image", "math_inline_double")
            if takes_attributes and (attributes := re.match(f" ?{ATTRIBUTES}", text)):
                self._report.warn(line, f"{attributes[0].strip()} is ignored")
                text = text[attributes.end() :]
            for pattern, name in _EXTENSIONS:
                starts_line = previous in ("", "softbreak", "hardbreak")
                if re.search(pattern, text if starts_line else f" {text}"):
                    self._report.warn(line, f"{name} is not supported, and is shown as it is typed")
        return text

    def _link(self, address: str, line: int) -> str:
        if _SAFE_LINK.match(address):
            return quote(address, safe="%/:?#[]@!$&'()*+,;=~")
        self._report.warn(
            line, "a link must start with https://, http:// or mailto:, so this is text"
        )
        return ""

    def photo(self, name: str, alt: str, line: int) -> UserPicture | None:
        if _MARP_OPTION.search(alt):
            self._report.warn(line, f"the slide sizes and places a picture, so '{alt}' does not")
        if re.match(r"[a-zA-Z][\w+.-]+:|//|\\\\", name) or not name:
            self._report.mistake(
                line,
                f"a picture is never fetched: name a file beside the talk; got '{name[:80]}'",
            )
            return None
        # As typed; or as an address; or as on Windows.
        spellings = [
            self._folder / resolve(n) for n in (name, unquote(name), name.replace("\\", "/"))
        ]
        return UserPicture(line, next(filter(_is_there, spellings), spellings[0]), alt)


def _is_there(path: Path) -> bool:
    try:
        return path.exists()
    except (OSError, ValueError):
        return False
