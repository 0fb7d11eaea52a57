"""What other tools' Markdown has and ours lacks. The parser takes it for plain text."""

import re

# Each is looked for in a stretch of text, where ^ is the start of a line.
_IN_TEXT = {
    "a citation": r"\[-?@[\w:-]+|(?<![\w@])@([a-z]{2,4}[-:]\w|\w+\d{4})",
    "struck-out text": r"~~\S",
    "a shortcode": r"\{\{<",
    "a pause that is not a line . . . of its own": r"^(\. \. \.|\.{3}$|…$|．{3})",
    "a comment that outlasts its paragraph": "<!--",
    "a class after words": r"(?<!\])\{\.[a-z][\w-]*\}",
    "a check box": r"^\[[ xX]\] ",
    "a span": r"\]\{([.#]|[\w-]+=)",
    "a script outside mathematics": r"\w(~[^\s~]+~|\^[^\s^]+\^)",
    "this kind of list": (
        r"^(([a-z#]|[ivx]{2,4}|[IVX]{2,4})[.)]|[A-Z](\)|\. )|\((\w|[ivx]+|@\w*)\)) +\S"
    ),
    "a caption or a definition": r"^[:~] +\S",
    "a line block, or a table with no line of dashes,": r"^\| ",
    "a title block with %": r"^% \w",
    "a space just inside a formula's dollars": (
        r"(?<!\d )(?<!\d)\$( [^\d$][^$]*|[a-zA-Z][^$]*[=^_][^$]* )\$(?! ?\d)"
    ),
    "a $$ with no partner in its paragraph": r"\$\$",
    # A path on Windows has a letter, a colon or a dot before each backslash.
    "LaTeX outside a pair of dollars": r"(?<![\w:.\\])\\[a-zA-Z]{2,}|\\[a-zA-Z]+(?=\{)",
    # Those of remark, Slidev and Deckset.
    "another tool's setting for a slide": (
        r"^(class|layout|name|template|count|exclude|transition|background(-\w+)?): \S"
        r"|^\.[a-z][\w-]*\[|^::\w+::$|^\[\.[\w-]+:|^--$"
    ),
}
_PATTERNS = {name: re.compile(pattern) for name, pattern in _IN_TEXT.items()}
# Those of Marp and reveal.js, which are comments.
SETTING_IN_COMMENT = re.compile(
    r"<!--\s*(\.(slide|element):|_\w+:|(class|paginate|header|footer|style|color|theme|"
    r"background\w*|transition|layout): |pause\s*-->)"
)
RUNNING_CODE = re.compile(r"(r|\{(r|python|julia|ojs)\}) [^-+*/=<>]")


def found_in(text: str, starts_line: bool) -> list[str]:
    text = text if starts_line else f" {text}"
    found = {name: pattern.search(text) for name, pattern in _PATTERNS.items()}
    # Each command and setting has a warning of its own, since some hold what must not be seen.
    return [
        name + f" ('{match[0].partition(': ')[0]}')" * name.startswith(("LaTeX", "another"))
        for name, match in found.items()
        if match
    ]


def starts_item(text: str) -> bool:
    """Such a line keeps its place, though its list is not known."""
    return bool(_PATTERNS["this kind of list"].match(text))
