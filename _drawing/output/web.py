"""The parts of a web page that must work offline, as one file: its script, and a theme's font."""

import base64
import hashlib
import io
import logging
import re
import string
from collections.abc import Iterable
from functools import lru_cache
from graphlib import TopologicalSorter
from pathlib import Path

from ..theme import fonts
from ..theme.rc_params import using_matplotlib
from ..theme.themes import Theme

# The bits of a font's fsType by which its licence forbids embedding, or embedding a part.
_NOT_EMBEDDABLE = 0x0002 | 0x0100
_UPRIGHT = ((False, False), (True, False))
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./([\w-]+\.js)";\n', re.MULTILINE)


def joined_script(folder: Path) -> str:
    """main.js, with each module before those that import it. They share a single scope."""
    sources, imports, pending = {}, {}, ["main.js"]
    while pending:
        name = pending.pop()
        sources[name] = (folder / name).read_text(encoding="utf-8")
        imports[name] = _IMPORT.findall(sources[name])
        pending += [other for other in imports[name] if other not in imports]
    joined = "\n".join(sources[name] for name in TopologicalSorter(imports).static_order())
    return re.sub(r"^export ", "", _IMPORT.sub("", joined), flags=re.MULTILINE)


def hash_of(script: str) -> str:
    """For a content security policy, under which no other script can run."""
    return base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()


def fill(template: str, values: dict[str, str]) -> str:
    """Put each value in the place of <!-- name --> or {{ name }}."""
    return re.sub(r"(?:<!--|\{\{)\s*(\w+)\s*(?:-->|\}\})", lambda slot: values[slot[1]], template)


def mathml(latex: str, display: bool = False) -> str:
    """For morphq's own formulas, which are not escaped."""
    from latex2mathml.converter import convert

    markup = convert(latex, xmlns="", display="block" if display else "inline")
    # Browsers would put space round a slash or a bar, and after a minus that is only a sign.
    markup = re.sub(
        r"<mo[^>]*>(&#x000(?:2F|7C);)", r'<mo stretchy="false" lspace="0" rspace="0">\1', markup
    )
    markup = re.sub(r"(&#x000(?:28|3D);</mo><mo)(>&#x02212;)", r'\1 form="prefix"\2', markup)
    return markup.replace(' xmlns=""', "")


def with_mathml(html: str) -> str:
    """Set what stands between dollars. A lone letter is just a word of its sentence."""
    html = re.sub(r"\$\$(.+?)\$\$", lambda found: mathml(found[1], display=True), html)
    return re.sub(
        r"\$(.+?)\$", lambda f: f"<var>{f[1]}</var>" if len(f[1]) == 1 else mathml(f[1]), html
    )


@lru_cache(maxsize=32)
def _woff(file: str, text: str) -> bytes | None:
    """The glyphs of that text alone, if the font allows it."""
    from fontTools import subset, ttLib  # slow to import, and needed only here

    logging.getLogger("fontTools.subset").setLevel(logging.ERROR)
    number = getattr(file, "face_index", 0)
    with using_matplotlib():  # while a PDF is saved, the options leave kerning out
        options = subset.Options(hinting=False)
    # Lazily, since most of the time would go on reading the kerning of glyphs that are dropped.
    with ttLib.TTFont(str(file), fontNumber=number, recalcTimestamp=False, lazy=True) as font:
        if "OS/2" in font and getattr(font["OS/2"], "fsType", 0) & _NOT_EMBEDDABLE:
            return None
        subsetter = subset.Subsetter(options)
        subsetter.populate(text=text)
        subsetter.subset(font)
        font.flavor = "woff"
        font.save(data := io.BytesIO())
    return data.getvalue()


def font_rules(theme: Theme, text: str, looks: Iterable[tuple[bool, bool]] = _UPRIGHT) -> str:
    """CSS that sets ``--font`` to the theme's font, which it holds as far as the text needs.

    Each of the ``looks`` says whether it is bold, and whether italic.
    """
    face, rules = theme.typeface, []

    with using_matplotlib():
        face.install()
        # Given no bold or italic face, the browser makes one.
        files = {fonts.file_of(face.family, *look): look for look in sorted(looks, reverse=True)}
    for file, (bold, italic) in sorted(files.items(), key=lambda item: item[1]):
        if data := _woff(file, "".join(sorted({*text, *string.printable}))):
            source = f"url(data:font/woff;base64,{base64.b64encode(data).decode()})"
            look = f"font-weight: {'bold' if bold else 'normal'};" + " font-style: italic;" * italic
            rules.append(f"@font-face {{ font-family: theme; {look} src: {source}; }}\n")
    name = "".join(c if c.isalnum() or c == " " else f"\\{ord(c):06x}" for c in face.family)
    return "".join(rules) + f':root {{ --font: theme, "{name}"; }}\n'
