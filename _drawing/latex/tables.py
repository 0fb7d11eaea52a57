"""LaTeX's environments: how each one aligns, spaces and fences its cells."""

import re
from dataclasses import dataclass, field, replace

from ..._common import checks
from .tokens import Tokens, join, split
from .tree import Table

_EMS = {"em": 1, "ex": 0.43, "mu": 1 / 18, "pt": 0.1, "mm": 0.285, "cm": 2.85, "in": 7.23}
_LENGTH = re.compile(rf"([-+]?(?:\d{{1,3}}\.?\d*|\.\d+))({'|'.join(_EMS)})")
_MOST_LINES = 50


@dataclass
class Line:
    """A row of an environment, in LaTeX."""

    cells: list[str] = field(default_factory=list)
    tag: str = ""
    # What stands above it: rules, and further ems.
    rules: int = 0
    skip: float = 0


@dataclass(frozen=True)
class Environment:
    # These two repeat across the columns. A gap is in ems, and follows its column.
    aligns: str = "c"
    gaps: tuple[float, ...] = (1,)
    style: str = r"\displaystyle"
    fences: tuple[str, str] | None = None
    # In ems: the least height of a row, and the space between two.
    strut: float = 1
    leading: float = 0.5


_ALIGNED = Environment("rl", (0, 2))
_MATRIX = Environment(style=r"\textstyle", strut=0.9, leading=0.42)
_SMALL = Environment(gaps=(0.35,), style=r"\scriptstyle", strut=0.55, leading=0.15)
_CASES = Environment("l", style=r"\textstyle", fences=(r"\{\mkern2mu", "."), leading=0.4)
_FENCES = {
    "p": ("(", ")"),
    "b": ("[", "]"),
    "B": (r"\{", r"\}"),
    "v": ("|", "|"),
    "V": (r"\|",) * 2,
}
ENVIRONMENTS = {
    **dict.fromkeys(("align", "aligned", "flalign", "split"), _ALIGNED),
    **dict.fromkeys(("alignat", "alignedat"), replace(_ALIGNED, gaps=(0,))),
    **dict.fromkeys(("equation", "displaymath", "gather", "gathered"), Environment()),
    **dict.fromkeys(("multline", "multlined"), Environment()),
    "eqnarray": Environment("rcl", (0, 0, 2)),
    "array": _MATRIX,
    "darray": Environment(),
    "subarray": _SMALL,
    "matrix": _MATRIX,
    "smallmatrix": _SMALL,
    **{f"{kind}matrix": replace(_MATRIX, fences=pair) for kind, pair in _FENCES.items()},
    **{f"{kind}smallmatrix": replace(_SMALL, fences=pair) for kind, pair in _FENCES.items()},
    "cases": _CASES,
    "dcases": replace(_CASES, style=r"\displaystyle", leading=0.5),
    "rcases": replace(_CASES, fences=(".", r"\}")),
}


def ems(length: str) -> float | None:
    """None if it is not a length."""
    found = _LENGTH.fullmatch(length.replace(" ", ""))
    return float(found[1]) * _EMS[found[2]] if found else None


def environment(name: str) -> Environment:
    if found := ENVIRONMENTS.get(name.removesuffix("*")):
        return found
    raise ValueError(f"the environment '{name}' is unknown.{checks.suggestion(name, ENVIRONMENTS)}")


def _array_columns(columns: str) -> tuple[str, list[tuple[float, int]]]:
    """Read such as r|cc: the alignments, and each boundary."""
    aligns, across, tokens = "", [(0.0, 0)], Tokens(split(columns))
    for _ in range(4 * _MOST_LINES):
        gap, rules = across[-1]
        match token := tokens.pop():
            case "":
                across[-1] = (gap if rules else 0, rules)
                return aligns, across
            case "l" | "c" | "r":
                aligns += token
                across.append((1, 0))
            case "|":
                across[-1] = (1, rules + 1)
            case "*" if re.fullmatch(r"\d\d?", count := join(tokens.argument(token))):
                tokens.push(tokens.argument(token) * int(count))
            case "@" if (between := join(tokens.argument(token))) in ("", r"\,", r"\;", r"\quad"):
                across[-1] = ({"": 0, r"\,": 0.17, r"\;": 0.28, r"\quad": 1}[between], rules)
            case " ":
                pass
            case _:
                break
    raise ValueError(f"an array's columns must be made of l, c, r, | and @{{}}; got '{columns}'")


def arranged(name: str, columns: str, lines: list[Line]) -> tuple[Table, list[list[str]]]:
    """The table, as yet without cells; and those in LaTeX, each ready to be parsed alone."""
    shape = environment(name)
    # A last \\ starts no row, but rules may follow it.
    closing = lines.pop() if len(lines) > 1 and lines[-1].cells == [""] else Line()
    lines[-1].tag = lines[-1].tag or closing.tag
    count = max(len(line.cells) for line in lines)
    if max(count, len(lines)) > _MOST_LINES:
        raise ValueError(f"it may have at most {_MOST_LINES} rows, and as many columns")
    if count > 1 and shape == Environment() and name != "darray":
        shape = _ALIGNED
    aligns = ((columns or shape.aligns) * count)[:count]
    across = [(0.0, 0), *((gap, 0) for gap in (shape.gaps * count)[: count - 1]), (0.0, 0)]
    if name in ("array", "darray", "subarray"):
        aligns, across = _array_columns(columns)
        if count > len(aligns):
            raise ValueError(f"a row has {count} cells, but '{columns}' has {len(aligns)} columns")
    rows = [line.cells + [""] * (len(aligns) - len(line.cells)) for line in lines]
    all_aligns = [aligns] * len(rows)
    if not shape.gaps[0]:
        # An empty group beside a sign gives it the space that it would have in an unbroken line.
        beside = {"r": "{}{{}}", "c": "{{}}{}{{}}", "l": "{{}}{}"}
        rows = [
            [beside[a].format(cell) for a, cell in zip(aligns, row, strict=True)] for row in rows
        ]
    elif name.startswith("multline") and len(rows) > 1:
        rows = [[rows[0][0] + r"{}\qquad"], *([r"\qquad{}" + row[0]] for row in rows[1:])]
        all_aligns = ["l", *"c" * (len(rows) - 2), "r"]
    if any(line.tag for line in lines):
        rows = [[*row, line.tag] for row, line in zip(rows, lines, strict=True)]
        all_aligns = [each + "r" for each in all_aligns]
        across[-1:] = [(2, across[-1][1]), (0, 0)]
    down = [(line.skip + shape.leading, line.rules) for line in (*lines, closing)]
    for edge in (0, -1):
        down[edge] = down[edge] if down[edge][1] else (0, 0)
    table = Table((), tuple(all_aligns), tuple(across), tuple(down), shape.strut)
    return table, [[f"{shape.style} {cell}" for cell in row] for row in rows]
