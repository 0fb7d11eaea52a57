"""LaTeX as TeX sees it: commands, spaces and single characters."""

import re
import warnings
from collections.abc import Iterable

_TOKEN = re.compile(r"\\[a-zA-Z]+|\\.|\s+|.", re.DOTALL)
_PERCENT = re.compile(r"\\[^,]|(\d(?:[ ~]|\\,)?)?%(?=(.*))")


def split(latex: str) -> list[str]:
    return [re.sub(r"\s+", " ", token) for token in _TOKEN.findall(latex)]


def is_command(token: str) -> bool:
    return re.fullmatch(r"\\[a-zA-Z]+", token) is not None


def join(tokens: Iterable[str]) -> str:
    """With a space wherever a letter would lengthen a command's name."""
    parts = [""]
    for token in filter(None, tokens):
        if token[0].isalpha() and is_command(parts[-1]):
            parts.append(" ")
        parts.append(token)
    return "".join(parts)


def without_comments(latex: str, allowed: bool) -> str:
    """To LaTeX a bare % starts a comment, and would hide the rest. After a digit it is a sign."""

    def uncommented(line: str) -> str:
        for found in _PERCENT.finditer(line):
            number, rest = found.groups()
            if rest is None:
                continue
            if number is None and not allowed:
                raise ValueError(r"it cannot hold a comment. For a sign, write \%")
            if number is None:
                return line[: found.end() - 1]
            if allowed and number[-1] == " " and not re.match(r"\s*($|\\[\\,;]|[&}.,)])", rest):
                doubt = rf"'%{rest}' is left out as a comment. For a sign, write \%"
                warnings.warn(doubt, stacklevel=2)
                return line[: found.end() - 1]
        return line

    return re.sub(
        r"(\\.)|%", lambda m: m[1] or r"\%", "\n".join(map(uncommented, latex.split("\n")))
    )


class Tokens:
    """Those still to be read."""

    def __init__(self, tokens: Iterable[str]) -> None:
        self._stack = list(tokens)[::-1]

    def __bool__(self) -> bool:
        return bool(self._stack)

    def push(self, tokens: list[str]) -> None:
        self._stack += reversed(tokens)

    def pop(self) -> str:
        return self._stack.pop() if self._stack else ""

    def peek(self) -> str:
        """The next one that is not a space, or nothing at the end."""
        return next((token for token in reversed(self._stack) if token != " "), "")

    def accept(self, token: str) -> bool:
        """Pass that token, if it comes next."""
        if found := self.peek() == token:
            self.skip_spaces()
            self.pop()
        return found

    def skip_spaces(self) -> None:
        while self._stack[-1:] == [" "]:
            self._stack.pop()

    def ahead(self, pattern: str) -> re.Match[str] | None:
        """Match the next few, and leave them unread."""
        return re.match(pattern, "".join(self._stack[:-20:-1]))

    def holds(self, token: str) -> bool:
        return token in self._stack

    def rest(self) -> list[str]:
        rest, self._stack = self._stack[::-1], []
        return rest

    def until(self, closer: str) -> list[str]:
        """Those before the next closer that is outside braces, which is passed too."""
        taken, depth = [], 0
        while (token := self.pop()) != closer or depth:
            depth += (token == "{") - (token == "}")
            if not token or depth < 0:
                raise ValueError(f"a closing {closer} is missing")
            taken.append(token)
        return taken

    def argument(self, command: str) -> list[str]:
        """One token, or what is in braces."""
        if (token := self.peek()) in ("", "}", "&", r"\\"):
            raise ValueError(f"{command} lacks an argument")
        self.accept(token)
        return self.until("}") if token == "{" else [token]

    def option(self) -> list[str] | None:
        """What is in square brackets, if they come next."""
        return self.until("]") if self.accept("[") else None
