"""Names for the types that recur in signatures."""

import os
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Complexes = NDArray[np.complex128]
PathLike = str | os.PathLike[str]
Size = tuple[int, int]
# Called with the amount done and the total.
Progress = Callable[[int, int], None]
