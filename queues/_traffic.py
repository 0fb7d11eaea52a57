"""The arguments that every formula starts from, checked and broadcast once."""

from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .._common import checks
from .._common.types import Floats


@dataclass(frozen=True)
class Traffic:
    """m servers at utilization ρ, as flat arrays.

    ``spare`` is 1 − ρ, kept apart because it loses digits when formed from a rounded ρ = a/m.
    """

    m: Floats
    rho: Floats
    spare: Floats
    shape: tuple[int, ...]

    @classmethod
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
            return cls(count, amount, 1 - amount, shape)
        return cls(count, amount / count, (count - amount) / count, shape)

    def where(self, mask: np.ndarray) -> "Traffic":
        m = self.m[mask]
        return Traffic(m, self.rho[mask], self.spare[mask], m.shape)

    def saturated(self) -> "Traffic":
        """The same traffic with every overload brought back to ρ = 1."""
        return Traffic(self.m, np.minimum(self.rho, 1), np.maximum(self.spare, 0), self.shape)

    @property
    def log_rho(self) -> Floats:
        return np.where(self.rho > 0.5, np.log1p(-self.spare), np.log(self.rho))

    def shaped(self, values: Floats) -> Any:
        """Give results the shape of the arguments: a NumPy scalar for scalars."""
        return values.reshape(self.shape)[()]


def limits_allowed() -> np.errstate:
    """Let ln 0, 1/0 and underflow take their limits: they are the answers at ρ = 0 and 1."""
    return np.errstate(all="ignore")
