"""Reads a talk file: its settings, and then its slides."""

import re
from pathlib import Path

from ..._common import limits
from .._report import Report
from .._slides import Paragraph, Run, Setting, Slide, Talk, plain
from . import front_matter, named_files
from .blocks import BlockReader
from .inline import Inline
from .markdown import tidied
from .own_films import OwnFilms

TOO_LONG = (
    f"a talk may have at most {limits.SLIDES} slides, with its clicks, steps and chapters, "
    f"and {limits.TALK_SECONDS // 60} minutes of film. This slide passes that"
)
TOO_FULL = "this is far more text than a slide can hold"


def _from_settings(settings: dict[str, Setting], inline: Inline, report: Report) -> Talk:
    # A file that is also for pandoc leaves `theme` to that.
    theme = settings.get("morphq-theme") or settings.get("theme")
    talk = Talk(theme=theme, template=settings.get("reference-doc"))
    if preamble := settings.get("header-includes"):
        with report.at(preamble.line):
            if re.search(r"\w", inline.macros.take(preamble.value)):
                report.unsupported(preamble.line, "of 'header-includes' only new commands are read")
    texts = {
        key: inline.runs(inline.parsed(value), line)
        for key, (line, value) in settings.items()
        if key in (*front_matter.TEXTS, "footer")
    }
    if "footer" in texts:
        talk.footer, talk.footer_line = texts.pop("footer"), settings["footer"].line
    if texts:
        talk.title, talk.author = (plain(texts.get(key, ())) for key in ("title", "author"))
        named = [texts[key] for key in ("author", "institute", "date") if texts.get(key)]
        credits = tuple(run for runs in named for run in (Run("\n"), *runs))[1:]
        rest = map(Paragraph, filter(None, [texts.get("subtitle"), credits]))
        line = min(setting.line for setting in settings.values())
        talk.slides.append(Slide(line, texts.get("title"), [*rest], is_cover=True))
    if "logo" in settings:
        line, name = settings["logo"]
        logo = None if name.lower() in ("none", "false") else inline.photo(name, "", line)
        talk.logo = logo or False
    if "aspect" in settings:
        talk.aspect = settings["aspect"].value
    if "lang" in settings:
        talk.language = settings["lang"].value.replace("_", "-")
    if "pronounce" in settings:
        talk.pronounce = settings["pronounce"].value
    return talk


def read(text: str, folder: Path, report: Report, films: OwnFilms | None = None) -> Talk:
    """``folder`` is where the talk's own pictures are looked for."""
    settings, body = front_matter.split_off(tidied(text), report)
    inline, values = Inline(folder, report), {key: value for key, (_, value) in settings.items()}
    talk = _from_settings(settings, inline, report)
    incremental = values.get("incremental", "").lower() in ("true", "yes")
    level = int(values.get("slide-level", 0))
    films = films or OwnFilms(folder)
    BlockReader(talk.slides, body, inline, report, incremental, level, films).read()
    talk.slides = [slide for slide in talk.slides if not slide.is_blank]
    line = next((slide.line for slide in talk.slides[limits.SLIDES :]), inline.env.get("stopped"))
    if line:  # before any of it is laid out
        is_crowded = inline.env.get("is_crowded") and line == inline.env["stopped"]
        report.mistake(line, TOO_FULL if is_crowded else TOO_LONG)
        report.deliver()
    named_files.note(text, settings, folder)
    return talk
