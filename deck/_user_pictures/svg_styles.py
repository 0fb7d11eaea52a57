"""An SVG's CSS, cut down to what names no file, and what resvg and browsers draw alike."""

import re
from collections.abc import Iterable
from typing import Any

import tinycss2

# Any other function might name a file.
_FUNCTIONS = re.compile(
    r"rgba?|hsla?|calc|matrix|(translate|scale|skew)[xy]?|rotate|rect|blur|brightness|contrast"
    r"|drop-shadow|grayscale|hue-rotate|invert|opacity|saturate|sepia"
)
_AT_RULES = {"import": "linked style sheets", "font-face": "own fonts", "keyframes": "animation"}
_IDLE = ("animation", "transition", "color-scheme", "cursor", "-")
_DEEPEST, _LONGEST = 8, 10_000
_SKIP: dict[str, Any] = {"skip_comments": True, "skip_whitespace": True}


class Styles:
    """``generics`` has an installed font for each generic family, such as serif."""

    def __init__(self, generics: dict[str, str], left_out: set[str]) -> None:
        self._generics, self._left_out = generics, left_out
        self._variables: dict[str, list[Any]] = {}

    def _function(self, token: Any, depth: int) -> str | None:
        name, arguments = token.lower_name, token.arguments
        comma = next((n for n, each in enumerate(arguments) if each == ","), len(arguments))
        first = tinycss2.serialize(arguments[:comma]).strip()
        if name == "url":
            return self._reference(first.strip("\"'"))
        if name == "light-dark":  # as draw.io writes each colour
            return self._text(arguments[:comma], depth)
        if name == "var":
            return self._text(self._variables.get(first) or arguments[comma + 1 :], depth) or None
        if _FUNCTIONS.fullmatch(name) and (inside := self._text(arguments, depth)) is not None:
            return f"{name}({inside})"
        return None

    def _reference(self, address: str) -> str | None:
        if re.fullmatch(r"#[^\s\"'()\\]+", address):
            return f"url({address})"
        self._left_out.add("linked files")
        return None

    def _text(self, tokens: Iterable[Any], depth: int = 0) -> str | None:
        """None if any of it must go."""
        text = ""
        for token in tokens:
            if depth > _DEEPEST or token.type in ("error", "at-keyword") or "block" in token.type:
                return None
            if token.type == "function":
                part = self._function(token, depth + 1)
            else:
                part = self._reference(token.value) if token.type == "url" else token.serialize()
            if part is None or len(text) > _LONGEST:
                return None
            # Apart, a name and a bracket cannot join up as a function.
            text += f" {part}" if token.type == "function" and text[-1:].strip() else part
        return text.strip()

    def _with_stand_in(self, families: str) -> str:
        """resvg draws no text at all in a font that is missing."""
        if families in ("inherit", "initial", "unset"):
            return families
        found = re.search(r"""(?<![\w'"-])(sans-serif|serif|monospace)(?![\w'"-])""", families)
        if found:
            return f"{families[: found.start()]}'{self._generics[found[1]]}', {found[1]}"
        generic = "sans-serif"
        if re.search("mono|courier|consol|menlo", families, re.IGNORECASE):
            generic = "monospace"
        elif re.search("times|roman|georgia|cambria|garamond|serif", families, re.IGNORECASE):
            generic = "serif"
        return f"{families}, '{self._generics[generic]}', {generic}"

    def value(self, name: str, value: str | list[Any]) -> str | None:
        """Of an attribute or a property. None if it must go."""
        if isinstance(value, str):
            value = tinycss2.parse_component_value_list(value, skip_comments=True)
        text = self._text(value)
        if text and name in ("font", "font-family"):
            return self._with_stand_in(text)
        return text

    def declarations(self, source: str | list[Any]) -> str:
        kept = []
        for each in tinycss2.parse_blocks_contents(source, **_SKIP):
            if each.type != "declaration":
                continue
            if each.name.startswith("--"):
                self._variables[each.name] = each.value
            name = each.lower_name
            if name.startswith(_IDLE) or not re.fullmatch("[a-z-]+", name):
                continue
            if value := self.value(name, each.value):
                kept.append(f"{name}:{value}{' !important' * each.important}")
        return ";".join(kept)

    def sheet(self, source: str) -> str:
        kept = []
        for rule in tinycss2.parse_stylesheet(source, **_SKIP):
            if rule.type == "at-rule" and rule.lower_at_keyword in _AT_RULES:
                self._left_out.add(_AT_RULES[rule.lower_at_keyword])
            elif rule.type == "qualified-rule":
                selector = tinycss2.serialize(rule.prelude).strip()
                declarations = self.declarations(rule.content)
                if not re.search(r"[\\@]|url\(", selector, re.IGNORECASE):
                    kept.append(f"{selector}{{{declarations}}}")
        return "\n".join(kept)
