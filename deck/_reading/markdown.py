"""The Markdown of pandoc and Quarto, as far as a talk needs it, and as people really type it."""

import re
from functools import cache

from markdown_it import MarkdownIt
from markdown_it.rules_block import StateBlock
from mdit_py_plugins.dollarmath import dollarmath_plugin

from .inline import UNWRITABLE

# The blocks that one of ours may interrupt, with no blank line before it.
_INTERRUPTS = ["paragraph", "reference", "blockquote", "list"]
# The parser drops what is nested deeper. A list counts twice, and its own limit is only 20.
_DEEPEST = 40


def _division(state: StateBlock, line: int, _end: int, only_asking: bool) -> bool:
    """A line of colons is a token of its own. The reader pairs them up, as pandoc does."""
    text = state.src[state.bMarks[line] + state.tShift[line] : state.eMarks[line]]
    if not text.startswith(":::"):
        return False
    if not only_asking:
        token = state.push("division", "", 0)
        token.info, token.map = text.strip(": \t"), [line, line + 1]
        state.line = line + 1
    return True


@cache
def parser() -> MarkdownIt:
    markdown = MarkdownIt("commonmark", {"maxNesting": _DEEPEST}).enable("table")
    # As in pandoc, a dollar next to a space or before a digit is only a dollar: "$5 and $6".
    markdown.use(dollarmath_plugin, allow_space=False, allow_digits=False, double_inline=True)
    # Displays are read within their paragraph. The block rule drops what follows one on its line.
    markdown.disable("math_block")
    markdown.block.ruler.before("table", "division", _division, {"alt": _INTERRUPTS})
    # Addresses are checked where there is a line to blame.
    vars(markdown).update(validateLink=lambda _: True, normalizeLink=str)
    return markdown


def tidied(text: str) -> str:
    """Undo what word processors and web pages do to text. No line moves."""
    # Characters of no width, and the colours of output that was pasted from a terminal.
    text = UNWRITABLE.sub(" ", re.sub(r"[\u200b\ufeff]|\x1b\[[\d;]*m", "", text))
    text = re.sub(r"(?m)^[ \u00a0]*(#+|[-*+]|\d+[.)]|:::+)?[ \u00a0]+", _with_plain_spaces, text)
    text = re.sub(r"(?m)^( *)[•◦▪][ \t]+", r"\1- ", text)
    text = re.sub(r"(?m)^(—[—–-]*|[–-]+[—–][—–-]*|––+)[ \t]*$", "---", text)
    # A display's own lines may start with - or +, or be a lone =, and are no Markdown.
    display = r"(?m)^([ \t]*\$\$)([^\n$]*\n(?:[^\n$]+\n){0,40}[^\n$]*)\$\$( ?\{[^\n{}]*\})?"
    return re.sub(display, _on_one_line, text)


def _with_plain_spaces(match: re.Match[str]) -> str:
    return match[0].replace("\u00a0", " ")


def _on_one_line(match: re.Match[str]) -> str:
    return f"{match[1]}{' '.join(match[2].split())}$${match[3] or ''}" + "\n" * match[0].count("\n")
