"""A click's notes as sentences, each as it is shown and as it is said."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from .._formulas.text import SMALL
from .._slides import Paragraph, Run, Runs

_DIRECTION = re.compile(r"\s*\[[^\[\]]*\]")
# E[T] and [0, 1] are mathematics, even with no dollars.
_NO_DIRECTION = re.compile(r"(\b\w{1,3}\[\w{1,3}\]|\[[-−\d.]+, ?[-−\d.]+\])")
# After a stop and any closing marks, but not after an initial or a title, nor before lower case.
_SENTENCE_END = re.compile(
    r"(?<!\b[A-Za-z])(?<!\bFig|\bMrs)(?<!\b(?:Dr|Mr|Ms|vs|cf|Eq|al))(?<!\bProf)"
    r"[.!?…][\"”’)]* (?![a-zà-ÿ])|[。！？][」』”]?"
)
# A voice takes a whole sentence in at once, so an endless one is cut, at a comma if it has one.
_BREATH = re.compile(r".{1,400}$|.{1,400}[,;:] |.{1,400} |.{1,400}", re.DOTALL)
# Each formula or piece of code stands as one of these private characters while the text is cut.
_STAND_INS = 0xF0000


class Sentence(NamedTuple):
    # Its formulas and code are whole runs, and all else is plain.
    runs: Runs
    ends_paragraph: bool

    @property
    def text(self) -> str:
        return shown(self.runs)


def shown(runs: Sequence[Run]) -> str:
    """As plain text on one line. Scripts are Unicode's small letters, as far as it has them."""
    text = ""
    for level, alike in groupby(runs, lambda run: run.script):
        part = "".join(run.text for run in alike)
        if level:
            tight = "".join(part.split())
            if all(character in SMALL[level] for character in tight):
                part = "".join(SMALL[level][character] for character in tight)
            else:
                part = ("^" if level > 0 else "_") + (tight if len(tight) == 1 else f"({part})")
        text += part
    return re.sub(r"[ \t\n\r\f\v\x85\u2028\u2029]+", " ", text).strip()


def _cut(paragraph: str) -> Iterator[str]:
    start = 0
    for end in [*(match.end() for match in _SENTENCE_END.finditer(paragraph)), len(paragraph)]:
        parts, start = _BREATH.findall(paragraph[start:end]), end
        # A direction may leave nothing behind but its full stop.
        yield from (part.strip() for part in parts if re.search(r"[^\s.,;:()–—-]", part))


def _marked(runs: Runs) -> Iterator[Run]:
    for run in runs:
        for number, part in enumerate(_NO_DIRECTION.split(run.text)):
            yield run._replace(text=part, is_math=run.is_math or number % 2 == 1)


def sentences(notes: Sequence[Paragraph]) -> list[Sentence]:
    """Without the directions. A bracket in a formula or in code starts none."""
    kept: dict[str, Runs] = {}
    text = ""
    for paragraph in notes:
        for is_kept, runs in groupby(_marked(paragraph.runs), lambda run: run.is_math or run.code):
            if is_kept:
                kept[stand_in := chr(_STAND_INS + len(kept) % 2**17)] = tuple(runs)
                text += stand_in
            else:
                text += re.sub(r"[ \n]+", " ", "".join(run.text for run in runs))
        text += "\0"
    text = unicodedata.normalize("NFC", text)
    # The inner of two nested brackets goes first.
    for _ in range(3):
        text = _DIRECTION.sub("", text)
    found = []
    for paragraph in text.split("\0"):
        cut = [*_cut(paragraph)]
        for number, sentence in enumerate(cut, start=1):
            parts = filter(None, re.split(f"([{chr(_STAND_INS)}-\U0010ffff])", sentence))
            runs = tuple(run for part in parts for run in kept.get(part, [Run(part)]))
            found.append(Sentence(runs, number == len(cut)))
    return [each for each in found if each.text]
