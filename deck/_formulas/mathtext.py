"""LaTeX in a talk. Within a line it becomes styled text, which every slide program can edit and
wrap. On a line of its own it is set by matplotlib's mathtext."""

import html
import html.entities
import re
import unicodedata
import warnings
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from ..._common import checks
from ..._drawing.theme.phrasebook import check_mathematics
from .._slides import Formula, Run, Runs

_LONGEST = 1_000
# Lines do not break at these spaces. The second is narrow.
_SPACE, _THIN = "\u00a0", "\u202f"
_RELATIONS = "=≈≠≡≢∼≃∝<>≤≥≪≫→←↔⇒⇐⇔⟹⟺↦∈∉⊂⊆"
_OPERATIONS = "+−±∓×·⋅÷∘"
_ACCENTS = {
    "^": "\u0302",
    "~": "\u0303",
    "¯": "\u0304",
    "―": "\u0305",
    "˙": "\u0307",
    "→": "\u20d7",
}
_SMALL_DIGITS = {1: "⁰¹²³⁴⁵⁶⁷⁸⁹", -1: "₀₁₂₃₄₅₆₇₈₉"}
_GREEK = [
    f"\\{name}" for name, code in html.entities.name2codepoint.items() if 0x3B1 <= code <= 0x3C9
]
_ROOTS = ("msqrt", "mroot")
_TOO_TALL = "it does not fit within a line. Put it between $$ and $$"
_LIMITS = r"(?:\s*[_^]\s*(?:\{(?:[^{}]|\{[^{}]*\})*\}|\\[a-zA-Z]+|[^\W_]))+"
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
    (r"\\not\s*=", r"\\neq "),
    (r"\\bmod\b", r"\\;\\mathrm{mod}\\;"),
    (r"\\tag\{([^{}]*)\}", r"\\qquad\\mathrm{(\1)}"),
    (r"\\label\{[^{}]*\}", ""),
    (r"\\([dt]?frac)\s*(\d)\s*(\w)", r"\\\1{\2}{\3}"),
    # It leaves no room after an operator's limits.
    (rf"\\(?:sum|prod|lim|max|min){_LIMITS}", r"\g<0>\\;"),
    (r"\\sqrt\s*(\d)", r"\\sqrt{\1}"),
    (r"\\(begin|end)\{(aligned|align|gather|gathered|split|equation)\*?\}|(?<!\\)&", ""),
)


def _checked(source: str) -> str:
    """To LaTeX a bare % starts a comment, and would hide the rest. After a digit it is a sign."""
    if len(source) > _LONGEST:
        raise ValueError(f"a formula may have at most {_LONGEST:,} characters; got {len(source):,}")
    latex = re.sub(r"(\d(?:\s|\\,)?)%", r"\1\\%", source)
    if "%" in re.sub(r"\\.", "", latex):
        raise ValueError(rf"the mathematics ${source}$ cannot hold a comment. For a sign, write \%")
    return latex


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
    latex = " ".join(_checked(source).split())
    for pattern, replacement in _REWRITTEN:
        latex = re.sub(pattern, replacement, latex)
    if environment := re.search(r"\\begin\{(\w+)", latex):
        raise ValueError(f"'{environment[1]}' is not supported: write each line as a formula")
    lines = [line.strip() for line in re.split(r"\\\\", latex) if line.strip()]
    formulas = [Formula(line, _full_size_fractions(line)) for line in lines]
    for formula in formulas:
        try:
            check_mathematics(formula.latex)
        except ValueError as error:  # it quotes what was rewritten, and not what was typed
            reason = str(error).rpartition("cannot be set: ")[2]
            raise ValueError(f"the mathematics $${source}$$ cannot be set: {reason}") from None
    return formulas


def inline(source: str) -> Runs:
    """Raises ValueError if it cannot be set on one line."""
    latex = _checked(source)
    try:
        bare = re.sub(r"\\.", "", latex)
        if bare.count("{") != bare.count("}"):
            raise ValueError("its braces do not pair up")
        negated = re.sub(r"\\not\s*(=|\\equiv\b)", lambda m: "≠" if m[1] == "=" else "≢", latex)
        if re.search(r"\\not(?![a-zA-Z])(?!\s*\\in\b)", negated):
            raise ValueError(r"write the sign itself, such as \neq, in place of \not")
        # The converter would run two lines together, and leave these marks out.
        if re.search(r"\\(\\|underline\b)", latex):
            raise ValueError(_TOO_TALL)
        if re.search(r"\\(text)?color\b", latex):
            raise ValueError("a formula cannot have colours of its own")
        runs = tuple(_runs(convert_to_element(negated), script=0))
    except Exception as error:  # the library's own have no common base, and no words
        reason = error if type(error) is ValueError else "it is not complete LaTeX"
        raise ValueError(f"the mathematics ${source}$ cannot be set: {reason}") from None
    if any(run.script and run.text in ("^", "_") for run in runs):
        warnings.warn(
            f"a line has one level of scripts, so ${source}$ is shown with ^( or _(. "
            "Between $$ and $$ it is set in full",
            stacklevel=2,
        )
    return runs


def _text_of(node: Element) -> str:
    return html.unescape("".join(node.itertext()))


def _atom(node: Element, script: int) -> Run:
    """A letter, a number, a sign or a word."""
    text = re.sub(r"\\([%&#_$])", r"\1", _text_of(node))  # these stay escaped within \text
    if text.startswith("\\") and len(text) > 1:
        hint = checks.suggestion(text, _GREEK) or " A talk cannot define one"
        raise ValueError(f"there is no command {text}.{hint}")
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


def _is_sign(node: Element | None, signs: str) -> bool:
    """Nothing at all counts as one, at either end of a row."""
    return node is None or (node.tag in ("mo", "mi") and _text_of(node) in set(signs))


def _alone(node: Element) -> Element:
    """What is in braces that hold one thing."""
    return _alone(node[0]) if node.tag in _GROUPS and len(node) == 1 else node


def _in_brackets(runs: list[Run], script: int) -> list[Run]:
    return [Run("(", script=script), *runs, Run(")", script=script)]


def _is_name(node: Element) -> bool:
    """Of a function or a large operator, perhaps with scripts."""
    head = node[0] if node.tag.startswith(("msu", "mund")) else node
    return head.tag in ("mi", "mo") and bool(re.fullmatch("[a-zA-Z]{2,}|[∑∏∫]", _text_of(head)))


def _row(row: list[Element], script: int) -> list[Run]:
    """With space about relations and operations, and after a function's name."""
    runs: list[Run] = []
    nodes = [_alone(node) for node in row]
    # A space says nothing of what a fraction is next to.
    solid = [None, *(node for node in nodes if node.tag != "mspace"), None]
    neighbours = dict(zip(solid[1:], zip(solid, solid[2:], strict=False), strict=False))
    for node in nodes:
        parts, text, (before, after) = (
            _runs(node, script),
            _text_of(node),
            neighbours.get(node, (None, None)),
        )
        after_operand = not _is_sign(before, _RELATIONS + _OPERATIONS + "([{,;")
        open_ended = not _is_sign(after, _RELATIONS + "+−±∓)]},;.")
        # Written with a slash or a bare root, these would swallow what is beside them.
        divides = before is not None and _is_sign(before, "÷")
        if (node.tag == "mfrac" and (after_operand or divides or open_ended)) or (
            node.tag in _ROOTS and open_ended
        ):
            parts = _in_brackets(parts, script)
        if not script and _is_sign(node, _RELATIONS + _OPERATIONS * after_operand):
            # A line may break after a relation.
            parts = [Run(_SPACE * bool(runs) + text + (" " if text in _RELATIONS else _SPACE))]
        elif node.tag == "mo" and text in (",", ";") and not script and node in row:
            parts.append(Run(" "))
        elif before is not None and _is_name(before) and text[:1] not in "([":
            parts.insert(0, Run(_THIN, script=script))
        runs += parts
    return runs


def _bracketed(node: Element, script: int, products_too: bool) -> list[Run]:
    """In brackets, if it would otherwise not be read as one thing."""
    node = _alone(node)
    parts = list(node) if node.tag in _GROUPS else [node]
    loose = any(_is_sign(p, _OPERATIONS + "/") or p.tag == "mfrac" or _is_name(p) for p in parts)
    runs = _runs(node, script)
    return _in_brackets(runs, script) if loose or (products_too and len(parts) > 1) else runs


def _script(node: Element, level: int, script: int) -> list[Run]:
    """Text has one level of scripts. Within one, digits have small forms, and the rest ^( or _(."""
    text = _text_of(node)
    if not text.strip("′″‴"):
        return _runs(node, script)
    if not script:
        return _runs(node, level)
    if re.fullmatch("[0-9]+", text) and _alone(node).tag == "mn":
        return [Run("".join(_SMALL_DIGITS[level][int(digit)] for digit in text), script=script)]
    return [
        Run("^" if level > 0 else "_", script=script),
        *_in_brackets(_runs(node, script), script),
    ]


def _accented(runs: list[Run], accent: str, script: int) -> list[Run]:
    """Text marks each letter by itself, and only bars join up. A subscript can do without, but
    the mean of a square is not the square of the mean."""
    base = "".join(run.text for run in runs if run.script == script)
    if any(run.script > script for run in runs) or (len(base) > 1 and accent != _ACCENTS["―"]):
        raise ValueError(_TOO_TALL)
    return [
        run._replace(text="".join(c + accent for c in run.text)) if run.script == script else run
        for run in runs
    ]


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
        return _accented(_runs(parts[0], script), accent, script)
    levels = {"msub": [-1], "munder": [-1], "msup": [1], "msubsup": [-1, 1], "munderover": [-1, 1]}
    if tag in levels:
        scripts = zip(parts[1:], levels[tag], strict=False)
        if len(parts) <= len(levels[tag]):
            raise ValueError("it is not complete LaTeX")
        base = _runs(parts[0], script)
        if _alone(parts[0]).tag in ("mfrac", *_ROOTS):
            base = _in_brackets(base, script)
        return base + [r for p, level in scripts for r in _script(p, level, script)]
    if tag == "mfrac" and node.get("linethickness") != "0":
        over = Run("/", script=script)
        return [*_bracketed(parts[0], script, False), over, *_bracketed(parts[1], script, True)]
    if tag in _ROOTS:
        index = _script(parts[1], 1, script) if tag == "mroot" else []
        return [*index, Run("√", script=script), *_bracketed(parts[0], script, True)]
    raise ValueError(_TOO_TALL)
