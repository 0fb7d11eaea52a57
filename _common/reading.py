"""Reads the text files that users write, however their editor saved them."""

import codecs
import re
from pathlib import Path

# The longer marks first, since UTF-32's begins like UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def _encodings(data: bytes) -> list[str]:
    if marked := [encoding for mark, encoding in _MARKS if data.startswith(mark)]:
        return marked[:1]
    if b"\0" in data[:2]:
        return ["utf-16-le" if data[0] else "utf-16-be"]
    # Text in Windows-1252 with any letter beyond ASCII is almost never valid UTF-8.
    return ["utf-8", "cp1252"]


def read_text(path: Path, kind: str, most_bytes: int) -> str:
    """The file's text with plain line ends, or a ValueError that names the file."""
    try:
        with path.open("rb") as file:
            data = file.read(most_bytes + 1)
    except OSError as error:
        raise ValueError(f"cannot read the {kind} '{path}': {error.strerror}") from None
    if len(data) > most_bytes:
        raise ValueError(f"{path}: a {kind} may have at most {most_bytes:,} bytes")
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError:
            continue
        if text.startswith("{\\rtf"):
            raise ValueError(f"{path}: this is rich text. Save it as plain text")
        if "\0" not in text.rstrip("\0"):
            return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff").rstrip("\0\x1a"))
    raise ValueError(f"{path}: this is not text in UTF-8, UTF-16 or Windows-1252")
