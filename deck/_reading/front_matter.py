"""The settings at the top of a talk file.

It looks like YAML, but a plain value is taken as it stands: a title may hold a colon or a #, and a
date stays as it was written. Only quotes, lists and long values go through YAML.
"""

import re
import unicodedata
import warnings
from collections.abc import Iterator
from datetime import date
from typing import Any

import yaml

from ..._common import checks
from .._report import Report
from .._slides import Setting

VERSION = 1
TEXTS = ("title", "subtitle", "author", "institute", "date")
_KEYS = (*TEXTS, "footer", "lang", "theme", "logo", "aspect", "reference-doc", "version")
_KEYS += ("incremental", "slide-level", "morphq-theme", "pronounce")
# These only serve others: Quarto's authors, and the commands of formulas.
_SUPPORTING = ("affiliations", "header-includes")
# As pandoc and Quarto have them.
_OTHER_NAMES = {"authors": "author", "aspectratio": "aspect", "aspect-ratio": "aspect"}
_OTHER_NAMES |= {"reference_doc": "reference-doc"}
_ASPECTS = {"169": "16:9", "43": "4:3"}
# Another tool may mean something else by these keys, so a value of another form is no mistake.
_FORMS = {
    "lang": (r"[a-z]{2,3}([-_][a-z\d]{2,8})*", "a code such as de or pt-BR"),
    "reference-doc": (r".*\.p[po]tx", "a .pptx or .potx file"),
    "incremental": ("true|false|yes|no", "true or false"),
    "slide-level": ("[1-6]", "from 1 to 6"),
}
_KEY = re.compile(r"([^\W\d][\w-]*)\s*:(.*)")
_RULE = re.compile(r"\s*(-{3,}|\.{3})\s*")
_CURLY = re.compile(r"[“„”«]([^“„”«»]*)[”“»]|[‘‚]([^‘‚]*)[’‘]")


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


def _each(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value] * bool(value)


def _name(value: Any) -> str:
    """Of a person or a place, which Quarto may give in parts."""
    if isinstance(value, dict):
        parts = ("given", "dropping-particle", "non-dropping-particle", "family")
        whole = value.get("literal") or value.get("name") or value.get("department")
        return _name(whole) or " ".join(_name(value[part]) for part in parts if part in value)
    return ", ".join(filter(None, map(_name, value))) if isinstance(value, list) else value or ""


def _credited(value: Any, places: Any, institute: str) -> str:
    """Each name, with any affiliation that the institute's own line does not give."""
    by_id = {place.get("id"): place for place in _each(places) if isinstance(place, dict)}
    names = []
    for person in _each(value):
        facts = person if isinstance(person, dict) else {}
        own = [
            p for key in ("affiliation", "affiliations", "institute") for p in _each(facts.get(key))
        ]
        own = [by_id.get(_name(p["ref"])) if isinstance(p, dict) and "ref" in p else p for p in own]
        at = ", ".join(name for name in map(_name, own) if name and name != institute)
        # With no name among its keys, as in "- Note: this", it is only text.
        name = _name(person) or ", ".join(f"{key}: {_name(rest)}" for key, rest in facts.items())
        names.append(f"{name} ({at})" if at else name)
    return " ".join(", ".join(names).split())


def _value(lines: list[str]) -> Any:
    """Text, or what YAML makes of a list or a table."""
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
                return parsed["key"]
        except (yaml.YAMLError, RecursionError):
            pass
    return whole


def _checked(key: str, value: str) -> str:
    if key == "date" and value.lower() in ("today", "now", "last-modified"):
        if value.lower() == "last-modified":
            warnings.warn("'last-modified' is not supported, so the date is today's", stacklevel=2)
        return date.today().isoformat()
    if key in (*TEXTS, "footer", "header-includes"):
        return value
    value = re.sub(r"\s+#.*", "", value)
    if key == "version" and value not in (f"{VERSION}", f"{VERSION}.0"):
        raise ValueError(f"this morphq reads talks of version {VERSION}; got {checks.show(value)}")
    if key == "aspect":
        if (digits := re.sub(r"[\s:x×/]", "", value.lower())) not in _ASPECTS:
            raise ValueError(f"aspect must be 16:9 or 4:3; got {checks.show(value)}")
        return _ASPECTS[digits]
    if key in _FORMS and not re.fullmatch(_FORMS[key][0], value, re.IGNORECASE):
        warnings.warn(f"{key} must be {_FORMS[key][1]}, so '{value}' is ignored", stacklevel=2)
        return ""
    return value


def _sounds(value: Any) -> dict[str, str]:
    """The table `pronounce`. Another tool may mean something else by it, so no form is an error."""
    if isinstance(value, str) and value.startswith("{"):
        value = _value(["", f" {value}"])
    table = value if isinstance(value, dict) else {"": value}
    sounds = {word: sound for word, sound in table.items() if word and isinstance(sound, str)}
    if sounds != table:
        wanted = "indented lines such as 'Szegő: Seggur', with quotes round any brackets"
        warnings.warn(f"pronounce takes {wanted}. The rest of it is ignored", stacklevel=2)
    return {unicodedata.normalize("NFC", word): sound for word, sound in sounds.items()}


def _formats(value: Any) -> dict[str, Any]:
    """Quarto has settings under the name of each format."""
    tables = (
        [each for each in value.values() if isinstance(each, dict)]
        if isinstance(value, dict)
        else []
    )
    return {key: setting for table in tables for key, setting in table.items()}


def _settings(entries: Iterator[tuple[int, str, list[str]]], report: Report) -> dict[str, Setting]:
    lines: dict[str, int] = {}
    values: dict[str, Any] = {}
    for_formats: tuple[int, dict[str, Any]] = 0, {}
    for line, typed, written in entries:
        key = _OTHER_NAMES.get(typed.lower(), typed.lower())
        if key in values:
            report.mistake(line, f"'{key}' is already set, on line {lines[key]}")
        elif key in (*_KEYS, *_SUPPORTING):
            if value := _value(written):
                lines[key], values[key] = line, value
        elif key == "format" and (formats := _formats(_value(written))):
            for_formats = line, formats
        elif key == "marp":
            report.warn(
                line, "this is not Marp: comments are dropped, and notes go under ::: notes"
            )
        elif meant := checks.nearest(key, _KEYS):
            report.warn(line, f"the setting '{typed}' is ignored. Did you mean '{meant}'?")
        else:
            report.unsupported(line, f"the setting '{typed}' is ignored")
    for typed, value in for_formats[1].items():
        if (key := _OTHER_NAMES.get(typed, typed)) in _KEYS and key != "theme":
            lines.setdefault(key, for_formats[0])
            values.setdefault(key, value)
        else:
            report.unsupported(for_formats[0], f"the setting '{typed}' is ignored")
    settings: dict[str, Setting] = {}
    places, institute = values.pop("affiliations", None), _name(values.get("institute"))
    for key, value in values.items():
        with report.at(lines[key]):
            if key == "pronounce":
                settings[key] = Setting(lines[key], _sounds(value))
            elif text := _checked(key, _credited(value, places, institute)):
                settings[key] = Setting(lines[key], text)
    return settings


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
    settings = _settings(_entries(lines[start + 1 : end], start + 2, report), report)
    return settings, "\n" * (end + 1) + "\n".join(lines[end + 1 :])
