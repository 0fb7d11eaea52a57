"""Round numbers for an axis, and how they are written."""

import math
from typing import NamedTuple

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
# A rule that would give more than this was chosen for quite another range.
_MOST = 40


class Rule(NamedTuple):
    """Ticks a step apart; or, with ``leads``, those digits in every ``step``-th decade."""

    step: float
    leads: tuple[int, ...] = ()

    @classmethod
    def for_range(cls, low: float, high: float, is_log: bool, most: float) -> "Rule":
        """For about ``most`` steps at the most."""
        decades = math.log10(high / low) if is_log else 0
        if decades > 0.7:
            leads = (1, 2, 5) if most > 3 * decades else (1, 3) if most > 1.7 * decades else (1,)
            return cls(math.ceil(decades / most), leads)
        least = (high - low) / most
        unit = 10.0 ** math.floor(math.log10(least))
        return cls(next(unit * k for k in (1, 2, 5, 10) if unit * k >= least * (1 - 1e-9)))

    def values(self, low: float, high: float) -> list[float]:
        """With one beyond each end, which may be on its way in or out."""
        ends = (math.log10(low), math.log10(high)) if self.leads else (low, high)
        counts = range(math.floor(ends[0] / self.step), math.ceil(ends[1] / self.step) + 1)
        if counts.stop - counts.start > _MOST:
            return []
        if self.leads:
            return [float(f"{lead}e{k * int(self.step)}") for k in counts for lead in self.leads]
        return [float(f"{k * self.step:.14g}") for k in counts]


def written(value: float, as_percent: bool = False) -> str:
    value = 100 * value + 0 if as_percent else value + 0
    digits = f"{value:,.13g}"
    lead, _, power = f"{value:.12e}".partition("e")
    if not -5 < int(power) < 7:
        lead = lead.rstrip("0").rstrip(".")
        digits = f"{lead}×10".removeprefix("1×") + str(int(power)).translate(_SUPERSCRIPTS)
    return digits.replace("-", "−") + "%" * as_percent
