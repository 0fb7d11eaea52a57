"""Round numbers for an axis, and how they are written."""

import math

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def round_values(low: float, high: float, is_log: bool, most: float) -> list[float]:
    """Those in the range, with about ``most`` steps between them at the most."""
    if is_log and (decades := math.log10(high) - math.log10(low)) > 0.7:
        leads = (1, 2, 5) if most > 3 * decades else (1, 3) if most > 1.7 * decades else (1,)
        step = math.ceil(decades / most)
        powers = range(math.floor(math.log10(low) / step), math.ceil(math.log10(high) / step) + 1)
        values = [float(f"{lead}e{k * step}") for k in powers for lead in leads]
        return [x for x in values if low * (1 - 1e-9) <= x <= high * (1 + 1e-9)]
    least = (high - low) / most
    unit = 10.0 ** math.floor(math.log10(least))
    step = next(unit * k for k in (1, 2, 5, 10) if unit * k >= least * (1 - 1e-9))
    counts = range(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1)
    return [float(f"{k * step:.14g}") for k in counts]


def power_of_ten(power: int) -> str:
    return "10" + str(power).translate(_SUPERSCRIPTS)


def written(value: float, as_percent: bool = False) -> str:
    value = 100 * value + 0 if as_percent else value + 0
    digits = f"{value:,.13g}"
    lead, _, power = f"{value:.12e}".partition("e")
    if not -5 < int(power) < 7:
        lead = lead.rstrip("0").rstrip(".")
        digits = f"{lead}×{power_of_ten(int(power))}".removeprefix("1×")
    return digits.replace("-", "−") + "%" * as_percent
