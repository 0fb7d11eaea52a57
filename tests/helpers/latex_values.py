"""The value of a formula as it is written in LaTeX, so that a test checks the very text."""

import math
import re

import numpy as np
from numpy.polynomial.legendre import leggauss

_TOKEN = re.compile(r"\\text\{[^}]*\}|\\[a-zA-Z]+|\d+(?:\.\d+)?|\S")
_UNSEEN = re.compile(r"\\(?:left|right|boxed)\b|\\[, ]")
_ENDS = {"+", "-", ")", "}", "ds", ""}
_NODES, _WEIGHTS = leggauss(24)


class _Reader:
    """Each method reads on from the present token, and gives a function of the names' values."""

    def __init__(self, latex):
        self.tokens = _TOKEN.findall(_UNSEEN.sub(" ", latex).replace("ds", "§"))
        self.tokens = ["ds" if token == "§" else token for token in self.tokens] + [""]
        self.within_bars = False

    def take(self, *wanted):
        return self.tokens.pop(0) if self.tokens[0] in wanted else None

    def until(self, closing):
        inner = self.sum()
        assert self.tokens.pop(0) == closing
        return inner

    def sum(self):
        terms = []
        while (sign := self.take("+", "-")) or not terms:
            terms.append((-1 if sign == "-" else 1, self.product()))
        return lambda names: sum(sign * term(names) for sign, term in terms)

    def product(self):
        factors = []
        while self.tokens[0] not in _ENDS and not (self.within_bars and self.tokens[0] == "|"):
            sign = self.take("/", r"\div", r"\cdot", r"\times")
            factors.append((-1 if sign in ("/", r"\div") else 1, self.power()))
        assert factors
        return lambda names: math.prod(factor(names) ** power for power, factor in factors)

    def power(self):
        base = self.atom()
        if self.take("!"):
            return lambda names: math.factorial(base(names))
        if self.take("^"):
            exponent = self.atom()
            return lambda names: base(names) ** exponent(names)
        return base

    def atom(self):
        match token := self.tokens.pop(0):
            case "(" | "{":
                return self.until(")" if token == "(" else "}")
            case "|":
                self.within_bars = True
                inner, self.within_bars = self.until("|"), False
                return lambda names: abs(inner(names))
            case r"\frac" | r"\tfrac":
                above, below = self.atom(), self.atom()
                return lambda names: above(names) / below(names)
            case r"\sqrt":
                inner = self.atom()
                return lambda names: np.sqrt(inner(names))
            case r"\sum" | r"\prod":
                return self.over_a_range(sum if token == r"\sum" else math.prod)
            case r"\int":
                assert [self.tokens.pop(0) for _ in range(4)] == ["_", "0", "^", "1"]
                inner = self.until("ds")
                return lambda names: inner(names | {"s": (_NODES + 1) / 2}) @ _WEIGHTS / 2
            case _ if token[0].isdigit():
                return lambda _: float(token) if "." in token else int(token)
        name = re.sub(r"\\text|[\\{}]", "", token).strip() + (self.take("'") or "")
        if self.take("_"):
            index = self.atom()
            return lambda names: names[f"{name}_"](index(names))
        return lambda names: names[name]

    def over_a_range(self, gather):
        _, _, letter, _ = (self.tokens.pop(0) for _ in range(4))
        first = self.until("}")
        assert self.take("^")
        last, term = self.atom(), self.product()
        return lambda names: gather(
            term(names | {letter: n}) for n in range(first(names), last(names) + 1)
        )


def value_of(latex, names):
    """A letter with a subscript, as in t_j, is looked up as the function ``t_``."""
    return _Reader(latex).until("")(names)
