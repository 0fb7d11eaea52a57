"""The settings at the top of a talk file.

It looks like YAML, but a plain value is taken as it stands: a title may hold a colon or a #, and a
date stays as it was written. Only quotes, lists and long values go through YAML.
"""

import re
import warnings
from collections.abc import Iterator
from datetime import date
from typing import Any, NamedTuple

import yaml

from ..._common import checks
from .._report import Report

VERSION = 1
TEXTS = ("title", "subtitle", "author", "date")
_KEYS = (*TEXTS, "theme", "logo", "aspect", "version")
# As pandoc and Quarto have them.
_OTHER_NAMES = {"authors": "author", "aspectratio": "aspect", "aspect-ratio": "aspect"}
_ASPECTS = {"169": "16:9", "43": "4:3"}
_KEY = re.compile(r"([^\W\d][\w-]*)\s*:(.*)")
_RULE = re.compile(r"\s*(-{3,}|\.{3})\s*")
_CURLY = re.compile(r"[“„”«]([^“„”«»]*)[”“»]|[‘‚]([^‘‚]*)[’‘]")


class Setting(NamedTuple):
    line: int
    value: str


def _entries(lines: list[str], first: int, report: Report) -> Iterator[tuple[int, str, list[str]]]:
    """Each key with its line, and the lines of its value."""
    entry: tuple[int, str, list[str]] | None = None
    margin = min((len(line) - len(line.lstrip()) for line in lines if line.strip()), default=0)
    for number, line in enumerate((line[margin:] for line in lines), start=first):
        if match := _KEY.fullmatch(line):
            yield from filter(None, [entry])
            entry = number, match[1], [match[2].strip()]
        elif entry and line[:1] in (" ", "\t", "-", ""):
            entry[2].append(line.expandtabs(2))
        elif line.strip() and not line.startswith("#"):
            wanted = "write a setting as 'key: value', and end the settings with a line ---"
            report.mistake(number, f"{wanted}; got {checks.show(line)}")
    yield from filter(None, [entry])


def _flattened(value: Any) -> str:
    if isinstance(value, dict):
        details = [_flattened(detail) for key, detail in value.items() if key != "name"]
        name, rest = _flattened(value.get("name")), ", ".join(filter(None, details))
        return f"{name} ({rest})" if name and rest else name or rest
    return ", ".join(map(_flattened, value)) if isinstance(value, list) else str(value or "")


def _value(lines: list[str]) -> str:
    first, whole = lines[0], " ".join(" ".join(lines).split())
    if quoted := _CURLY.fullmatch(whole):
        return quoted[1] or quoted[2] or ""
    # In double quotes YAML would turn the \r of \rho into a carriage return.
    if quoted := re.fullmatch(r'"((?:[^"\\]|\\.)*)"(\s+#.*)?', whole):
        return re.sub(r'\\(["\\])', r"\1", quoted[1])
    if first[:1] in ("'", "[", "") or re.fullmatch(r"[|>][-+]?", first):
        try:
            parsed = yaml.load("key: " + "\n".join(lines), yaml.BaseLoader)
            # An alias could make a few lines stand for gigabytes.
            if not re.search(r"(^|[\s\[,])\*\w", whole):
                return " ".join(_flattened(parsed["key"]).split())
        except (yaml.YAMLError, RecursionError):
            pass
    return whole


def _checked(key: str, value: str) -> str:
    if key == "date" and value.lower() in ("today", "now", "last-modified"):
        if value.lower() == "last-modified":
            warnings.warn("'last-modified' is not supported, so the date is today's", stacklevel=2)
        return date.today().isoformat()
    if key in TEXTS:
        return value
    value = re.sub(r"\s+#.*", "", value)
    if key == "version" and value not in (f"{VERSION}", f"{VERSION}.0"):
        raise ValueError(f"this morphq reads talks of version {VERSION}; got {checks.show(value)}")
    if key == "aspect":
        if (digits := re.sub(r"[\s:x×/]", "", value.lower())) not in _ASPECTS:
            raise ValueError(f"aspect must be 16:9 or 4:3; got {checks.show(value)}")
        return _ASPECTS[digits]
    return value


def split_off(text: str, report: Report) -> tuple[dict[str, Setting], str]:
    """The settings, and the text with blank lines in their place."""
    lines = text.split("\n")
    written = [n for n, line in enumerate(lines) if line.strip()]
    settled = [n for n in written[1:] if not lines[n].startswith("#")][:1]
    if not (
        settled and _RULE.fullmatch(lines[written[0]]) and _KEY.match(lines[settled[0]].strip())
    ):
        if written and (match := _KEY.match(lines[written[0]])) and match[1].lower() in _KEYS:
            report.warn(written[0] + 1, "this is shown as text. Put settings between two lines ---")
        return {}, text
    start = written[0]
    end = next((n for n in written[1:] if _RULE.fullmatch(lines[n])), None)
    if end is None:
        report.mistake(start + 1, "the settings that start here need a line --- to end them")
        return {}, ""
    settings: dict[str, Setting] = {}
    for line, typed, value in _entries(lines[start + 1 : end], start + 2, report):
        key = _OTHER_NAMES.get(typed.lower(), typed.lower())
        if key in settings:
            report.mistake(line, f"'{key}' is already set, on line {settings[key].line}")
        elif key in _KEYS:
            with report.at(line):
                if found := _value(value):
                    settings[key] = Setting(line, _checked(key, found))
        elif key == "marp":
            report.warn(
                line, "this is not Marp: comments are dropped, and notes go under ::: notes"
            )
        elif meant := checks.nearest(key, _KEYS):
            report.mistake(line, f"there is no setting '{typed}'. Did you mean '{meant}'?")
        else:
            report.warn(line, f"'{typed}' is ignored. The settings are {', '.join(_KEYS)}")
    return settings, "\n" * (end + 1) + "\n".join(lines[end + 1 :])
