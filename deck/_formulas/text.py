"""A formula within a line: styled text, which every slide program can edit and wrap."""

import unicodedata
import warnings
from itertools import groupby

from ..._drawing.latex.tree import (
    Accent,
    Box,
    Fenced,
    Fraction,
    Letters,
    Node,
    Operator,
    Root,
    Row,
    Scripts,
    Sign,
    Space,
    Styled,
    Table,
)
from .._accents import MARKED
from .._slides import Run, Runs

# Lines do not break at these spaces. The second is narrow.
_SPACE, _THIN = "\u00a0", "\u202f"
# Signs of the same shape that more text fonts have; and selectors of shape, which none has.
_COMMONER = str.maketrans("⋅∣⟂", "·|⊥", "\ufe00\ufe01")
# As superscripts, these have forms that stand high by themselves.
_RAISED = {"∗": "*", "∘": "°"} | {prime: prime for prime in "′″‴⁗"}
SMALL = {
    1: dict(
        zip(
            "0123456789+−=()abcdefghijklmnoprstuvwxyz",
            "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ᵃᵇᶜᵈᵉᶠᵍʰⁱʲᵏˡᵐⁿᵒᵖʳˢᵗᵘᵛʷˣʸᶻ",
            strict=True,
        )
    ),
    -1: dict(
        zip("0123456789+−=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", strict=True)
    ),
}
# A font puts a long line beside its letter, and a short one over or under it.
_LINES = {"\u0305": "\u0304", "\u0332": "\u0331"}
# Marks that would otherwise climb onto the letter before them.
_ALONE = str.maketrans("\u20d6\u20d7\u20e1\u0303", "←→↔~")
_DISPLAY_IT = "Put it between $$ and $$"
_TOO_TALL = f"a line of text cannot show it. {_DISPLAY_IT}"


def as_text(row: Row, quoted: str) -> Runs:
    """Raises ValueError if a line would change its meaning."""
    runs = _row(row, 0)
    if any(run.script and run.text in ("^", "_") for run in runs):
        warnings.warn(
            f"a line has one level of scripts, so {quoted} is shown with ^( or _(. "
            "Between $$ and $$ it is set in full",
            stacklevel=2,
        )
    runs = [run._replace(lifts_marks=bool(MARKED.search(run.text))) for run in runs]
    return tuple(
        look._replace(
            # As one character, d with a check would be the Czech ď.
            text=unicodedata.normalize(
                "NFD" if look.lifts_marks else "NFC", "".join(run.text for run in alike)
            )
        )
        for look, alike in groupby(runs, lambda run: run._replace(text=""))
    )


def _flat(row: Row) -> list[Node]:
    """Without the wrappings that mean nothing to text, and with each cell after the last."""
    nodes: list[Node] = []
    for node in row:
        match node:
            case Styled(color="", bold=False):
                nodes += _flat(node.base)
            case Box(effect=effect) if "smash" in effect or "lap" in effect:
                nodes += _flat(node.base)
            case Box(effect="vphantom"):
                pass
            case Table(cells=(cells,)):
                for cell, (gap, rules) in zip(cells, node.across, strict=False):
                    nodes += [*[Sign("|", "ord")] * rules, Space(gap), *_flat(cell)]
            case _:
                nodes.append(node)
    return nodes


def _role(node: Node | None) -> str:
    match node:
        case Sign():
            return node.role
        case Scripts(base=(Sign(role="rel") | Scripts(limits="always") as base,)):
            return _role(base)
    return "end" if node is None else "ord"


def _in_brackets(runs: list[Run], script: int) -> list[Run]:
    return [Run("(", script=script), *runs, Run(")", script=script)]


def _space(ems: float, before: Node | None, after: Node | None) -> str:
    """A line may break after a relation or a comma, but not in 1,000."""
    match before, after:
        case Sign(text=","), Letters(text=text) if text[:3].isdigit() and len(text) >= 3:
            return _THIN
    if ems > 0 and _role(before) in ("rel", "punct"):
        return _SPACE * round(4 * ems - 1) + " "
    return "" if ems < 0.1 else _THIN if ems < 0.2 else _SPACE * round(4 * ems)


def _row(row: Row, script: int) -> list[Run]:
    runs: list[Run] = []
    nodes = _flat(row)
    # A space says nothing of what a fraction is next to.
    solid = [None, *(node for node in nodes if not isinstance(node, Space)), None]
    index = 0
    for node in nodes:
        if isinstance(node, Space):
            runs.append(Run(_space(node.ems, solid[index], solid[index + 1]), script=script))
            continue
        index += 1
        before, after, parts = solid[index - 1], solid[index + 1], _runs(node, script)
        # Written with a slash or a bare root, these would swallow what is beside them.
        is_free_before = _role(before) in ("end", "rel", "open", "punct") or (
            isinstance(before, Sign) and before.text in "+−±∓×⋅·"
        )
        is_free_after = _role(after) in ("end", "rel", "punct") or (
            isinstance(after, Sign | Letters) and after.text in tuple("+−±∓)]}.")
        )
        is_slashed = isinstance(node, Fraction) and node.ruled
        if (is_slashed and not (is_free_before and is_free_after)) or (
            isinstance(node, Root) and not (is_free_after and (is_free_before or not node.index))
        ):
            parts = _in_brackets(parts, script)
        runs += parts
    return [run for run in runs if run.text]


def _outside_brackets(row: Row) -> list[Node]:
    """Its terms and signs, in which a whole bracket counts as its opening sign."""
    outside: list[Node] = []
    depth, nodes = 0, _flat(row)[::-1]
    while nodes:
        node = nodes.pop()
        if isinstance(node, Scripts | Styled):
            nodes += _flat(node.base)[::-1]
        elif not isinstance(node, Space):
            is_bracket = isinstance(node, Sign) and node.text != "!"
            if depth <= 0 and _role(node) != "close":
                outside.append(node)
            depth += is_bracket * ((_role(node) == "open") - (_role(node) == "close"))
    bars = [index for index, node in enumerate(outside) if node == Sign("|", "ord")]
    return outside[:1] if bars == [0, len(outside) - 1] else outside


def _is_operator(node: Node) -> bool:
    """Whether it is a function's name, or a large sign."""
    if isinstance(node, Letters):
        return not (node.is_prose or node.bold or node.italic) and node.text[1:].isalpha()
    return isinstance(node, Operator) or _role(node) == "op"


def _as_one(row: Row, script: int, products_too: bool) -> list[Run]:
    """In brackets, if it would otherwise not be read as one thing."""
    outside, runs = _outside_brackets(row), _row(row, script)

    def is_loose(node: Node) -> bool:
        match node:
            case Sign(role="rel" | "bin" | "punct") | Sign("/") | Fraction(ruled=True):
                return True
            case Letters(text, is_prose=True):
                return " " in text.strip()
            case Letters(text, bold=True) if products_too:
                return len(text) > 1 and not text.isdigit()
        return len(outside) > 1 and (products_too or _is_operator(node))

    return _in_brackets(runs, script) if any(map(is_loose, outside)) else runs


def _script(row: Row, level: int, script: int) -> list[Run]:
    """Text has one level of scripts. Within one, some characters have small forms."""
    if not row:
        return []
    match row:
        case (Sign(text=text), *rest) if level > 0 and text in _RAISED:
            if not rest or text == _RAISED[text]:
                return [Run(_RAISED[text], script=script), *_script(tuple(rest), level, script)]
    # The label of an arrow is padded.
    if isinstance(row[0], Space) and isinstance(row[-1], Space):
        row = row[1:-1]
    runs = _row(row, script or level)
    if not script:
        return runs
    if all(character in SMALL[level] for run in runs for character in run.text):
        return [run._replace(text="".join(map(SMALL[level].__getitem__, run.text))) for run in runs]
    return [Run("^" if level > 0 else "_", script=script), *_in_brackets(runs, script)]


def _scripts(node: Scripts, script: int) -> list[Run]:
    base = _row(node.base, script)
    match _flat(node.base)[-1:]:
        case [Fraction(ruled=True) | Root()]:
            base = _in_brackets(base, script)
        case [Scripts() as inner] if (inner.above and node.above) or (inner.below and node.below):
            base = _in_brackets(base, script)
        # Raised beside anything but a relation or an operator, it would be read as a power.
        case [last] if node.limits == "always" and node.above:
            if _role(last) not in ("rel", "bin") and not _is_operator(last):
                raise ValueError(_TOO_TALL)
    below, above = _script(node.below, -1, script), _script(node.above, 1, script)
    raised = [run for run in above if run.script == script == 0]
    return [*base, *raised, *below, *above[len(raised) :]]


def _accented(node: Accent, script: int) -> list[Run]:
    """Text marks each letter by itself. A subscript can do without, but the mean
    of a square is not the square of the mean."""
    if node.below and node.wide and node.mark not in _LINES:
        warnings.warn(f"within a line, a mark underneath comes after. {_DISPLAY_IT}", stacklevel=2)
        return [*_as_one(node.base, script, True), Run(node.mark.translate(_ALONE), script=script)]
    runs = _row(node.base, script)
    base = "".join(run.text for run in runs if run.script == script)
    is_one = sum(not unicodedata.combining(character) for character in base) == 1
    if (
        any(run.script > script for run in runs)
        or not (is_one or node.mark in _LINES)
        or not unicodedata.combining(node.mark)
        or (node.below and unicodedata.combining(node.mark) > 220)
    ):
        raise ValueError(_TOO_TALL)
    if not is_one:
        warnings.warn(
            f"within a line, each of '{base}' gets its own bar. {_DISPLAY_IT}", stacklevel=2
        )
    mark = _LINES.get(node.mark, node.mark)
    return [
        run._replace(text=mark.join([run.text] if is_one else run.text) + mark)
        if run.script == script
        else run
        for run in runs
    ]


def _runs(node: Node, script: int) -> list[Run]:
    match node:
        case Letters():
            return [Run(node.text.translate(_COMMONER), node.bold, node.italic, script=script)]
        case Sign():
            return [Run(node.text.translate(_COMMONER), script=script)]
        case Scripts():
            return _scripts(node, script)
        case Accent():
            return _accented(node, script)
        case Fraction(ruled=True):
            above, below = _as_one(node.above, script, False), _as_one(node.below, script, True)
            return [*above, Run("/", script=script), *below]
        case Root():
            index = _script(node.index, 1, script)
            base = _as_one(node.base, script, True)
            # The root of a square is not the square of the root.
            if base and base[-1].script > script:
                base = _in_brackets(base, script)
            return [*index, Run("√", script=script), *base]
        case Fenced():
            match _flat(node.base):
                case [Sign("("), Fraction(above, below, ruled=False), Sign(")")]:
                    choose = Letters(f"{_SPACE}choose{_SPACE}")
                    return _in_brackets(_row((*above, choose, *below), script), script)
            return _row(node.base, script)
        case Operator():
            return _row(node.base, script)
        case Styled(color=""):
            return [run._replace(bold=True) for run in _row(node.base, script)]
        case Styled():
            raise ValueError(f"within a line it cannot have colours of its own. {_DISPLAY_IT}")
    raise ValueError(_TOO_TALL)
