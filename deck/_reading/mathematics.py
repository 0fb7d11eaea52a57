"""LaTeX in a talk. Within a line it becomes styled text, which every slide program can edit and
wrap. On a line of its own it is set by matplotlib's mathtext."""

import html
import re
import unicodedata
from collections.abc import Iterable
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ..._drawing.phrasebook import check_mathematics
from .._slides import Formula, Run, Runs

_LONGEST = 1_000
# Lines do not break at these spaces. The second is narrow.
_SPACE, _THIN = "\u00a0", "\u202f"
_RELATIONS = "=≈≠≡∼≃∝<>≤≥≪≫→←↔⇒⇐⇔⟹⟺↦∈∉⊂⊆"
_OPERATIONS = "+−±∓×·⋅÷∘"
_ACCENTS = {
    "^": "\u0302",
    "~": "\u0303",
    "¯": "\u0304",
    "―": "\u0305",
    "˙": "\u0307",
    "→": "\u20d7",
}
_GROUPS = ("math", "mrow", "mstyle", "mpadded")
# What mathtext lacks, with its nearest equal.
_REWRITTEN = (
    (r"\\(le|ge)(?![a-zA-Z])", r"\\\1q"),
    (r"\\iff(?![a-zA-Z])", r"\\Longleftrightarrow"),
    (r"\\implies(?![a-zA-Z])", r"\\Longrightarrow"),
    (r"\\[lr]vert(?![a-zA-Z])", "|"),
    (r"\\(displaystyle|limits|nonumber|notag|[bB]igg?[lr]?)(?![a-zA-Z])", ""),
    (r"\\textbf\b", r"\\mathbf"),
    (r"\\bm\b", r"\\boldsymbol"),
    (r"\\([dt]?frac)\s*(\d)\s*(\w)", r"\\\1{\2}{\3}"),
    (r"\\sqrt\s*(\d)", r"\\sqrt{\1}"),
    (r"\\(begin|end)\{(aligned|align|gather|gathered|split|equation)\*?\}|(?<!\\)&", ""),
)


def _check_length(source: str) -> None:
    if len(source) > _LONGEST:
        raise ValueError(f"a formula may have at most {_LONGEST:,} characters; got {len(source):,}")


def _full_size_fractions(latex: str) -> str:
    """As in a display: outermost fractions are large, and those in braces or scripts small."""
    depth, parts = 0, re.split(r"(\\[a-zA-Z]+|\\.|[{}])", latex)
    for index, part in enumerate(parts):
        depth += (part == "{") - (part == "}")
        if part in (r"\frac", r"\tfrac"):
            parts[index] = r"\dfrac" if part == r"\frac" and not depth else r"\frac"
    return "".join(parts)


def displayed(source: str) -> list[Formula]:
    """A formula for each of its lines. Raises ValueError if one cannot be set."""
    _check_length(source)
    latex = " ".join(source.split())
    for pattern, replacement in _REWRITTEN:
        latex = re.sub(pattern, replacement, latex)
    lines = [line.strip() for line in re.split(r"\\\\", latex) if line.strip()]
    formulas = [Formula(line, _full_size_fractions(line)) for line in lines]
    for formula in formulas:
        check_mathematics(formula.mathtext)
    return formulas


def inline(source: str) -> Runs:
    """Raises ValueError if it cannot be set on one line."""
    _check_length(source)
    try:
        bare = re.sub(r"\\.", "", source)
        if bare.count("{") != bare.count("}"):
            raise ValueError("its braces do not pair up")
        return tuple(_runs(convert_to_element(source), script=0))
    except Exception as error:  # the library's own have no common base, and no words
        reason = error if type(error) is ValueError else "it is not complete LaTeX"
        raise ValueError(f"the mathematics ${source}$ cannot be set: {reason}") from None


def _text_of(node: Element) -> str:
    return html.unescape("".join(node.itertext()))


def _atom(node: Element, script: int) -> Run:
    """A letter, a number, a sign or a word."""
    text = _text_of(node)
    if text.startswith("\\") and len(text) > 1:
        raise ValueError(f"there is no command {text}")
    names = [unicodedata.name(character, "") for character in text]
    if (
        all(re.match("MATHEMATICAL (BOLD|ITALIC) (?!SCRIPT|FRAKTUR)", name) for name in names)
        and text
    ):
        bold, italic = "BOLD" in names[0], "ITALIC" in names[0]
        return Run(unicodedata.normalize("NFKC", text), bold, italic, script=script)
    # The converter writes an upright Latin letter as an entity, and an italic one plainly.
    letter = len(text) == 1 and (
        (text == node.text and text.isalpha()) or "GREEK SMALL" in names[0]
    )
    bold = "bold" in node.get("mathvariant", "")
    italic = node.tag == "mi" and letter and node.get("mathvariant") != "normal"
    return Run(text, bold, italic, script=script)


def _row(nodes: Iterable[Element], script: int) -> list[Run]:
    """With space about relations and operations, and after a function's name."""
    runs: list[Run] = []
    after_operand = after_name = False
    for node in nodes:
        parts, text = _runs(node, script), _text_of(node)
        is_sign = node.tag in ("mo", "mi") and len(text) == 1
        if (
            is_sign
            and not script
            and (text in _RELATIONS or (text in _OPERATIONS and after_operand))
        ):
            # A line may break after a relation.
            parts = [Run(_SPACE * bool(runs) + text + (" " if text in _RELATIONS else _SPACE))]
        elif text in (",", ";") and node.tag == "mo" and not script and after_operand:
            parts.append(Run(" "))
        elif after_name and text[:1] not in "([":
            parts.insert(0, Run(_THIN, script=script))
        runs += parts
        head = _text_of(node[0]) if node.tag.startswith(("msu", "mund")) else text
        after_name = node.tag != "mtext" and bool(re.fullmatch("[a-zA-Z]{2,}|[∑∏∫]", head))
        after_name &= node.tag not in (*_GROUPS, "mfrac", "msqrt")
        after_operand = not (is_sign and text in _RELATIONS + _OPERATIONS + "([{,;")
    return runs


def _bracketed(node: Element, script: int, products_too: bool) -> list[Run]:
    """In brackets, if it would otherwise not be read as one thing."""
    runs, parts = _runs(node, script), list(node) if node.tag in _GROUPS else [node]
    signs = [
        part for part in parts if _text_of(part) in ("+", "−", "±", "/") or part.tag == "mfrac"
    ]
    whole = not signs and not (products_too and len(parts) > 1)
    return runs if whole else [Run("(", script=script), *runs, Run(")", script=script)]


def _script(node: Element, level: int, script: int) -> list[Run]:
    """Text has one level of scripts, so one within another is written with ^ or _."""
    if _text_of(node).strip("′″‴") == "":
        return _runs(node, script)
    if not script:
        return _runs(node, level)
    return [Run("^" if level > 0 else "_", script=script), *_bracketed(node, script, True)]


def _runs(node: Element, script: int) -> list[Run]:
    tag, parts = node.tag, list(node)
    if tag in _GROUPS:
        return _row(parts, script)
    if tag in ("mi", "mn", "mo", "mtext"):
        return [_atom(node, script)]
    if tag == "mspace":
        width = float(re.sub(r"[^\d.-]", "", node.get("width", "")) or 0)
        return [Run(_THIN if width < 0.25 else _SPACE * round(4 * width), script=script)] * (
            width > 0
        )
    if tag == "mover" and (accent := _ACCENTS.get(_text_of(parts[1]))):
        *before, last = _runs(parts[0], script)
        return [*before, last._replace(text=last.text + accent)]
    levels = {"msub": [-1], "munder": [-1], "msup": [1], "msubsup": [-1, 1], "munderover": [-1, 1]}
    if tag in levels:
        scripts = zip(parts[1:], levels[tag], strict=False)
        if len(parts) <= len(levels[tag]):
            raise ValueError("it is not complete LaTeX")
        return _runs(parts[0], script) + [
            r for p, level in scripts for r in _script(p, level, script)
        ]
    if tag == "mfrac" and node.get("linethickness") != "0":
        over = Run("/", script=script)
        return [*_bracketed(parts[0], script, False), over, *_bracketed(parts[1], script, True)]
    if tag in ("msqrt", "mroot"):
        index = _script(parts[1], 1, script) if tag == "mroot" else []
        return [*index, Run("√", script=script), *_bracketed(parts[0], script, True)]
    raise ValueError("it does not fit within a line. Put it between $$ and $$")
