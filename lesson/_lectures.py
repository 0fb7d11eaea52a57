"""The lectures as talk files, and the theme that they name."""

import hashlib
import re
from dataclasses import replace
from pathlib import Path

from .._common.system import files
from .._common.types import PathLike
from .._drawing.theme.palette import PALETTES
from .._drawing.theme.starter import starter_text
from .._drawing.theme.themes import Theme
from ._keeping import place_for

_STAMP = "# morphq lesson replaces this file only if the rest still matches this mark: {}\n"
_STAMPED = re.compile(rf"---\n({_STAMP.format('[0-9a-f]+')})".encode())
# Neither YAML nor pandoc's Markdown reads anything into such a name.
_PLAIN_NAME = re.compile(r"[A-Za-z\d]+([-_./][A-Za-z\d]+)*\.toml")


def _stamp(unstamped: bytes) -> str:
    return _STAMP.format(hashlib.sha256(unstamped).hexdigest()[:12])


def lecture(source: Path, theme: str) -> str:
    """With a mark, which tells a teacher's change from that of another theme or release."""
    text = source.read_text("utf-8").replace("\ntheme: light\n", f"\ntheme: {theme}\n", 1)
    return text.replace("---\n", f"---\n{_stamp(text.encode())}", 1)


def is_unchanged(content: bytes) -> bool:
    # Git may have given the file Windows' line ends.
    content = content.replace(b"\r\n", b"\n")
    found = _STAMPED.match(content)
    return bool(found and found[1].decode() == _stamp(content.replace(found[1], b"", 1)))


def _name_within(folder: Path, source: PathLike | None) -> str | None:
    if source is None or str(source).strip().lower() in PALETTES:
        return None
    file, folder = files.resolve(source).resolve(), folder.resolve()
    name = file.relative_to(folder).as_posix() if file.is_relative_to(folder) else ""
    return name if _PLAIN_NAME.fullmatch(name) else None


def theme_for(folder: Path, look: Theme, source: PathLike | None) -> tuple[str, dict[str, bytes]]:
    """What the lectures call the theme, and the files that the folder needs to stand alone."""
    if name := _name_within(folder, source):
        return name, {}
    if look == Theme.built_in(look.name):
        return look.name, {}
    copies: dict[str, bytes] = {}
    if look.typeface.from_file:
        for font in map(Path, look.typeface.files):
            content = font.read_bytes()
            copies[place_for(folder / font.name, content.__eq__).name] = content
        look = replace(look, typeface=replace(look.typeface, files=tuple(copies)))
    content = starter_text(look, words=False).encode()
    name = place_for(folder / "theme.toml", content.__eq__).name
    return name, copies | {name: content}
