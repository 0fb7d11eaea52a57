"""Checks what a user sets in a theme, from a file or from keywords, and makes the theme."""

import os
import re
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from matplotlib.colors import CSS4_COLORS, get_named_colors_mapping, to_hex

from ..._common import checks
from ..._common.system import files
from ..._common.types import PathLike, Size
from . import phrasebook
from .colors import contrast, is_dark
from .palette import COLOR_NAMES, LINE_CONTRAST, PALETTES, TEXT_CONTRAST
from .rc_params import themed
from .themes import Theme
from .toml_file import TomlFile
from .typeface import Typeface
from .words import key_of

VERSION = 1
_KEYS = ("version", "base", "font", "explain", "colors", "words")
# Guides carry no data, and need only be there.
_LEAST_CONTRAST = {"ink": TEXT_CONTRAST, "muted": TEXT_CONTRAST, "guide": 1.5}
_MOST_WARNINGS = 5


def _color(value: Any) -> str:
    """A name, #rrggbb with or without its #, rgb(0, 114, 178), or in Python an RGB tuple."""
    text = value.replace(" ", "").lower() if isinstance(value, str) else ""
    if digits := re.fullmatch(r"#?([\da-f]{6})(?:ff)?|#([\da-f]{3})", text):
        return to_hex(f"#{digits[1] or digits[2]}")
    if text in get_named_colors_mapping():
        return to_hex(text)
    if parts := re.fullmatch(r"rgb\((\d+),(\d+),(\d+)\)", text):
        value = [int(part) / 255 for part in parts.groups()]
    rgb: Any = tuple(value) if isinstance(value, tuple | list) else ()
    if len(rgb) == 3 and all(isinstance(part, int | float) and 0 <= part <= 1 for part in rgb):
        return to_hex(rgb)
    raise ValueError(
        f'{checks.show(value)} is not an opaque colour such as "#0072b2", "gold" or '
        f'"rgb(0, 114, 178)".{checks.suggestion(text, CSS4_COLORS)}'
    )


class _Restyler:
    """Applies settings to a theme. ``place`` says where a key was set, for messages."""

    def __init__(self, theme: Theme, place: Callable[[tuple[str, ...]], str], folder: Path) -> None:
        self.theme, self._place, self._folder = theme, place, folder
        self._seen: set[tuple[str, str]] = set()
        self._notes: list[tuple[tuple[str, ...], str]] = []

    @contextmanager
    def _at(self, *keys: str) -> Iterator[None]:
        try:
            yield
        except ValueError as error:
            raise ValueError(f"{self._place(keys)}: {error}") from None

    def _once(self, table: str, key: str) -> None:
        if (table, key) in self._seen:
            raise ValueError("this is already set above")
        self._seen.add((table, key))

    def apply(self, settings: Mapping[str, Any]) -> Theme:
        meant = {key: str(key).strip().lower().replace("colour", "color") for key in settings}
        meant = {key: "colors" if name == "color" else name for key, name in meant.items()}
        # The version says how to read the rest, and the base is what the rest changes.
        for key in sorted(
            settings, key=lambda key: (meant[key] != "version", meant[key] != "base")
        ):
            with self._at(key):
                if meant[key] in COLOR_NAMES:
                    raise ValueError(f"'{key}' belongs under a line [colors]")
                name = checks.choice("each key", meant[key], _KEYS)
                if name not in ("colors", "words"):
                    self._once("", name)
                    getattr(self, f"_set_{name}")(settings[key])
                    continue
                if not isinstance(settings[key], Mapping):
                    raise ValueError(f"{name} must be a table; got {checks.show(settings[key])}")
            for inner, value in settings[key].items():
                with self._at(key, inner):
                    if str(inner).lower() in _KEYS[:4]:
                        raise ValueError(f"'{inner}' belongs at the top, above [{key}]")
                    (self._set_color if name == "colors" else self._set_phrase)(key, inner, value)
        for keys, note in self._notes[:_MOST_WARNINGS]:
            warnings.warn(f"{self._place(keys)}: {note}", stacklevel=2)
        if more := self._notes[_MOST_WARNINGS:]:
            warnings.warn(f"and {len(more):,} more phrases like those", stacklevel=2)
        return self.theme

    def _set_version(self, value: Any) -> None:
        if str(value).strip() not in (f"{VERSION}", f"{VERSION}.0"):
            raise ValueError(
                f"this morphq reads themes of version {VERSION}; got {checks.show(value)}"
            )

    def _set_base(self, value: Any) -> None:
        self.theme = Theme.built_in(checks.choice("base", value, PALETTES))

    def _set_font(self, value: Any) -> None:
        if not isinstance(value, str | os.PathLike):
            raise ValueError(f"font must be a family's name or a file; got {checks.show(value)}")
        self.theme = replace(self.theme, typeface=Typeface.named(str(value), self._folder))

    def _set_explain(self, value: Any) -> None:
        if (answer := str(value).strip().lower()) not in ("true", "false", "yes", "no"):
            raise ValueError(f"explain must be true or false; got {checks.show(value)}")
        self.theme = replace(self.theme, explain=answer in ("true", "yes"))

    def _set_color(self, _: str, name: Any, value: Any) -> None:
        name = checks.choice(
            "each colour's key", str(name).lower().replace("ő", "o").replace("ö", "o"), COLOR_NAMES
        )
        self._once("colors", name)
        self.theme = replace(
            self.theme, palette=replace(self.theme.palette, **{name: _color(value)})
        )

    def _set_phrase(self, table: str, written: Any, value: Any) -> None:
        if not isinstance(written, str) or not isinstance(value, str):
            raise ValueError(
                f"a phrase and its words must be text in quotes; got {checks.show(value)}"
            )
        key, words = key_of(phrasebook.tidied(written)), phrasebook.tidied(value)
        self._once("words", key)
        english, successor = phrasebook.former().get(key, (phrasebook.by_key().get(key), ""))
        if english is None:
            wanted = len(self._notes) < _MOST_WARNINGS
            hint = checks.suggestion(written, phrasebook.phrases()) if wanted else ""
            self._notes.append(
                (
                    (table, written),
                    f"morphq has no phrase '{written[:80]}', so it is ignored.{hint}",
                )
            )
            return
        keys = [key] if key in phrasebook.by_key() or not successor else []
        # The old words serve for the new phrase, unless that has its own.
        if successor and words != english and ("words", key_of(successor)) not in self._seen:
            keys.append(key_of(successor))
        wording = {k: v for k, v in self.theme.words if k not in keys}
        if words != english:
            phrasebook.check(english, words)
            wording |= dict.fromkeys(keys, words)
        if stray := phrasebook.stray_names(english, words):
            self._notes.append(
                ((table, written), f"'{english}' has no {{{stray[0]}}}, so that is shown as it is")
            )
        self.theme = replace(self.theme, words=tuple(wording.items()))


def _warn_if_hard_to_read(theme: Theme) -> None:
    colors, base = theme.palette, PALETTES[theme.name]
    ratios = {name: contrast(getattr(colors, name), colors.background) for name in COLOR_NAMES[1:]}
    # On a tinted slide the base's own lines may fall a little short. That is worth no warning.
    slack = {name: 0.8 if getattr(colors, name) == getattr(base, name) else 1 for name in ratios}
    faint = [
        f"{name} ({ratio:.1f}:1)"
        for name, ratio in ratios.items()
        if ratio < _LEAST_CONTRAST.get(name, LINE_CONTRAST * slack[name])
    ]
    if faint:
        other = "dark" if colors.dark else "light"
        hint = f' The base "{other}" would suit it.' * (is_dark(base.background) != colors.dark)
        warnings.warn(
            f"these colours will be hard to read on the background {colors.background}: "
            f"{', '.join(faint)}. Text needs a contrast of {TEXT_CONTRAST}:1, and lines "
            f"{LINE_CONTRAST:g}:1.{hint}",
            stacklevel=2,
        )


def _from_file(path: Path) -> Theme:
    file = TomlFile(path, "theme file")
    return _Restyler(Theme.built_in("light"), file.place_of, path.parent).apply(file.data)


def _names_file(source: object) -> bool:
    if not isinstance(source, str) or source.strip().lower() in PALETTES:
        return isinstance(source, os.PathLike)
    return bool(re.search(r"[./\\]", source)) or os.path.isfile(source)  # noqa: PTH113


def _keyword(keys: tuple[str, ...]) -> str:
    return keys[0] + "".join(f"[{key!r}]" for key in keys[1:])


def load(source: PathLike | Theme, **settings: Any) -> Theme:
    """The theme of that name or in that file, changed by those settings that are not None."""
    if isinstance(source, Theme):
        return source
    settings = {key: value for key, value in settings.items() if value is not None}
    if _names_file(source):
        theme = _from_file(files.resolve(source))
    else:
        theme = Theme.built_in(checks.choice("theme, if it is no .toml file,", source, PALETTES))
        if not settings:
            return theme
    theme = _Restyler(theme, _keyword, Path()).apply(settings)
    _warn_if_hard_to_read(theme)
    shown = "".join(theme.wording.get(key, english) for key, english in phrasebook.by_key().items())
    return replace(theme, typeface=theme.typeface.covering(shown))


@contextmanager
def theme(
    name: PathLike = "light",
    *,
    size: Size | str | None = None,
    transparent: bool = False,
    font: PathLike | None = None,
    colors: Mapping[str, Any] | None = None,
    words: Mapping[str, str] | None = None,
    explain: bool | None = None,
) -> Iterator[None]:
    """Draw in a theme, inside a ``with`` block.

    It styles your own matplotlib figures too. On leaving, their style is as it was.

    Parameters
    ----------
    name
        ``light`` or ``dark`` for slides, ``paper`` for a journal column 3.5 inches wide, or the
        path of a theme file.
    size
        (width, height) in pixels, from 64 to 8,192 a side. By default 1920×1080, and 2100×2100
        for ``paper``. Or a poster's size on paper, such as "A0", "A1-landscape", "120x90cm" or
        "48x36in", from 2.5 to 500 cm a side. Text and lines scale with it.
    transparent
        Leave the background of figures clear.
    font
        An installed family, or a font file.
    colors
        Any of background, ink, muted, guide, erlang, morphing, szego, simulation, sakasegawa and
        schwartz, each with its colour.
    words
        Phrases as morphq writes them, each with what to show in its place.
    explain
        Set each figure's `caption` on its page, with any panel that only supports its point: for a
        reader with no speaker. By default as the theme file says, or else not.

    Examples
    --------
    >>> from morphq import viz
    >>> with viz.theme("dark", size=(1600, 1200), colors={"erlang": "gold"}):
    ...     ax = viz.zeros(8)
    >>> ax.figure.canvas.get_width_height(), viz.layers(ax)["erlang-zeros"][0].get_color()
    ((1600, 1200), '#ffd700')
    """
    look = load(name, font=font, colors=colors, words=words, explain=explain).shaped(
        size, transparent
    )
    with themed(look, look.rc, shared=True):
        yield
