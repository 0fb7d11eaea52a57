"""The text of a theme file to start from."""

import json
from collections.abc import Callable, Iterator

from ..._common.types import PathLike
from . import phrasebook
from .loading import VERSION, load
from .palette import COLOR_NAMES
from .themes import Theme
from .words import key_of

_COLORED = {
    "background": "the slide",
    "ink": "titles and other text",
    "muted": "lesser text",
    "guide": "axes, the unit circle and other guides",
    "erlang": "Erlang's exact formula and its zeros; ramps over m follow it",
    "morphing": "the morphing model and the roots of unity; the heat map follows it",
    "szego": "the Szegő curve",
    "simulation": "simulated points and customers",
    "sakasegawa": "Sakasegawa's approximation",
    "schwartz": "Schwartz's approximation and fits",
}
_WORDS = """
[words]
# On the left is a phrase as morphq writes it, and on the right what to show in its place.
# A {name} stands for its value, and $…$ is mathematics. Write a dollar as \\$, and put words that
# have a backslash in single quotes. Empty words leave the phrase out."""


def _quoted(text: str) -> str:
    if "\\" in text and "'" not in text:
        return f"'{text}'"
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _grouped(theme: Theme, wanted: Callable[[str], bool]) -> Iterator[str]:
    """TOML takes a key once, so a phrase of several items stands in a group of its own."""
    groups: dict[str, list[str]] = {}
    for english, items in phrasebook.phrases().items():
        if wanted(key_of(english)):
            line = f"{_quoted(english)} = {_quoted(theme.wording.get(key_of(english), english))}"
            groups.setdefault(items[0] if len(items) == 1 else phrasebook.SHARED, []).append(line)
    for item in sorted(groups, key=lambda item: item != phrasebook.SHARED):
        yield "\n# " + (
            "Shared by several figures and films" if item == phrasebook.SHARED else item
        )
        yield from groups[item]


def _phrases(theme: Theme, every: bool) -> Iterator[str]:
    yield from [*_grouped(theme, lambda key: every or key in theme.wording)] or [
        '# "Roots of unity" = "Einheitswurzeln"',
        "# To list every phrase, run: morphq theme --words",
    ]
    if retired := [key for key in theme.wording if key not in phrasebook.by_key()]:
        yield "\n# No picture shows these any longer"
        for key in retired:
            yield f"{_quoted(phrasebook.former()[key][0])} = {_quoted(theme.wording[key])}"


def missing_text(source: PathLike) -> str:
    """The phrases that the theme leaves in English, as lines to put under its [words]."""
    theme = load(source)
    lines = [*_grouped(theme, lambda key: key not in theme.wording)]
    return "\n".join(lines or ["# No phrase is left in English."]).lstrip() + "\n"


def starter_text(source: PathLike | Theme, words: bool) -> str:
    """Only what differs from the base is set, so that a change of base changes all the rest."""
    theme = load(source)
    base, face = Theme.built_in(theme.name), theme.typeface
    font = face.files[0] if face.from_file else face.family
    lines = [
        "# A theme for morphq. Use it as in: morphq plot zeros --theme FILE",
        "# To change a setting, take the # from the start of its line.",
        f"version = {VERSION}",
        f'base = "{theme.name}"  # light, dark or paper; what is not set here comes from it',
        "# The font is an installed family, or a font file beside this one.",
        f"{'# ' * (not face.chosen)}font = {_quoted(font)}",
        "# For a reader with no speaker, figures can carry their captions.",
        f"{'# ' * (not theme.explain)}explain = true",
        "",
        "[colors]",
    ]
    for name in COLOR_NAMES:
        color = getattr(theme.palette, name)
        setting = f'{"# " * (color == getattr(base.palette, name))}{name} = "{color}"'
        lines.append(f"{setting:26}# {_COLORED[name]}")
    return "\n".join([*lines, _WORDS, *_phrases(theme, words)]) + "\n"
