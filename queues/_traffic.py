"""The arguments that every formula starts from, checked and broadcast once."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks
from .._common.types import Floats

# Below this a float has fewer than its 53 bits.
_SMALLEST_NORMAL = float(np.finfo(np.float64).smallest_normal)


@dataclass(frozen=True)
class Traffic:
    """m servers at utilization ρ, as flat arrays.

    ``spare`` is 1 − ρ, kept apart because it loses digits when formed from a rounded ρ = a/m.
    Next to underflow ρ or the ``load`` a loses digits too: ``by_load`` says which was given.
    """

    m: Floats
    rho: Floats
    spare: Floats
    load: Floats
    shape: tuple[int, ...]
    by_load: bool = False

    @classmethod
    @np.errstate(over="ignore", under="ignore")
    def of(
        cls, m: ArrayLike, rho: ArrayLike | None = None, load: ArrayLike | None = None
    ) -> "Traffic":
        if (rho is None) == (load is None):
            given = "neither" if rho is None else "both"
            raise ValueError(f"give exactly one of load (a = λS) and rho (a/m); got {given}")
        name, value = ("rho", rho) if load is None else ("load", load)
        assert value is not None
        count, amount = np.broadcast_arrays(checks.servers(m), checks.reals(name, value, 0))
        shape = count.shape
        count, amount = count.ravel(), amount.ravel() + 0.0  # turns −0.0 into 0.0
        if load is None:
            return cls(count, amount, 1 - amount, amount * count, shape)
        return cls(count, amount / count, (count - amount) / count, amount, shape, by_load=True)

    def where(self, mask: np.ndarray) -> "Traffic":
        m = self.m[mask]
        return Traffic(m, self.rho[mask], self.spare[mask], self.load[mask], m.shape, self.by_load)

    def saturated(self) -> "Traffic":
        """The same traffic with every overload brought back to ρ = 1."""
        rho, load = np.minimum(self.rho, 1), np.minimum(self.load, self.m)
        return replace(self, rho=rho, spare=np.maximum(self.spare, 0), load=load)

    @property
    def faint(self) -> np.ndarray:
        """Where ρ is so small as to have lost digits."""
        return self.rho < _SMALLEST_NORMAL

    @property
    def log_rho(self) -> Floats:
        result = np.where(self.rho > 0.5, np.log1p(-self.spare), np.log(self.rho))
        if self.by_load and (faint := self.faint).any():
            result[faint] = np.log(self.load[faint]) - np.log(self.m[faint])
        return result

    def shaped(self, values: Floats) -> Any:
        """Give results the shape of the arguments: a NumPy scalar for scalars."""
        return values.reshape(self.shape)[()]


def limits_allowed() -> np.errstate:
    """Let ln 0, 1/0 and underflow take their limits: they are the answers at ρ = 0 and 1."""
    return np.errstate(all="ignore")
