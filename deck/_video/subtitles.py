"""Sentences cut into subtitles of two short lines, and the files that hold them."""

import re
import unicodedata
from collections.abc import Iterator, Sequence
from html import escape
from itertools import accumulate
from typing import NamedTuple

_LINE = 42
# In characters a second, which is about the pace of speech. Any sentence takes a moment besides.
_READING_SPEED, _GLANCE = 16, 0.5
# What a break costs, beside the share by which it leaves its two parts uneven.
_AFTER_WORD, _BEFORE_CLAUSE, _AFTER_SMALL_WORD, _IN_FORMULA, _IN_WORD = 0.6, 0.3, 1.2, 3, 9
_CLAUSE = re.compile(r" (and|but|or|so|that|which|where|when|because|while|if|as|than|in|for|to) ")
_SMALL_WORD = re.compile(r"\.$|\b(an?|the|of|to|in|on|at|by|for|with|and|its|our|his|her)$", re.I)
_ASS_HEAD = """[Script Info]
ScriptType: v4.00+
PlayResX: 384
PlayResY: 288
[V4+ Styles]
Format: Name, Fontname, Fontsize, PrimaryColour, BackColour, Alignment
Style: Default,Arial,16,&Hffffff,&H0,2
[Events]
Format: Layer, Start, End, Style, Name, MarginL, MarginR, MarginV, Effect, Text
"""


class Cue(NamedTuple):
    start: float
    end: float
    lines: tuple[str, ...]


def width(text: str) -> int:
    """In letters. A Chinese character is as wide as two."""
    return len(text) + sum(unicodedata.east_asian_width(each) in "WF" for each in text)


def reading_time(text: str) -> float:
    return _GLANCE + width(text) / _READING_SPEED


def _cost(text: str, place: int) -> float:
    before, after = text[place - 1], text[place]
    if before in ",;:!?—、，" and (after == " " or width(before) > 1):
        return 0
    if after == " ":
        if _SMALL_WORD.search(text[max(place - 6, 0) : place]):
            return _AFTER_SMALL_WORD
        return _BEFORE_CLAUSE if _CLAUSE.match(text, place) else _AFTER_WORD
    if width(before + after) > 2 and after.isalnum():
        return _AFTER_WORD
    return _IN_FORMULA if after.isspace() else _IN_WORD * (1 + unicodedata.combining(after))


def _halves(text: str, places: Sequence[int]) -> tuple[str, str]:
    place = min(places, key=lambda at: _cost(text, at) + abs(2 * at / len(text) - 1))
    return text[:place].strip(), text[place:].strip()


def _cut(text: str) -> Iterator[tuple[str, ...]]:
    if (whole := width(text)) <= _LINE:
        yield (text,)
        return
    if whole <= 2 * _LINE:
        fitting = [at for at in range(1, len(text)) if _cost(text, at) < _IN_FORMULA]
        fitting = [at for at in fitting if max(width(text[:at]), width(text[at:].strip())) <= _LINE]
        if fitting:
            yield _halves(text, fitting)
            return
    # Neither part may be so short that it only flashes by.
    margin = min(14, len(text) // 3)
    margin = max(margin, len(text) // 2 - 2 * _LINE)
    for half in _halves(text, range(margin, len(text) - margin + 1)):
        yield from _cut(half) if half else ()


def cues(text: str, start: float, end: float) -> list[Cue]:
    """Those of one sentence, each with its share of the time."""
    cut = [*_cut(text)]
    sums = [0, *accumulate(width(" ".join(lines)) for lines in cut)]
    times = [start + (end - start) * each / sums[-1] for each in sums]
    return list(map(Cue, times, times[1:], cut))


def _clock(seconds: float, digits: int) -> str:
    whole, part = divmod(round(seconds * 10**digits), 10**digits)
    return f"{whole // 3600:02}:{whole // 60 % 60:02}:{whole % 60:02}.{part:0{digits}}"


def as_vtt(all_cues: Sequence[Cue]) -> str:
    blocks = ["WEBVTT"]
    for start, end, lines in all_cues:
        words = escape("\n".join(lines), quote=False)
        blocks.append(f"{_clock(start, 3)} --> {_clock(end, 3)}\n{words}")
    return "\n\n".join(blocks) + "\n"


def as_ass(all_cues: Sequence[Cue]) -> str:
    """For the MP4's own track. From WebVTT or SubRip, ffmpeg would garble braces or tags."""
    text = _ASS_HEAD
    for start, end, lines in all_cues:
        # An unseen joiner keeps a backslash from starting a command.
        plain = (re.sub(r"\\(?=[nN]|$)|\{(?=\\)", "\\g<0>\u2060", line) for line in lines)
        words = "\\N".join(plain)
        text += f"Dialogue: 0,{_clock(start, 2)},{_clock(end, 2)},Default,,0,0,0,,{words}\n"
    return text
