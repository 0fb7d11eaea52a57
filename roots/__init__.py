"""The complex plane: Erlang's polynomial, its zeros, the Szegő curve, and R(z)."""

from ._corner import halfin_whitt_zeros
from ._polynomial import erlang_polynomial
from ._precise import precise_zeros
from ._stretch import complex_stretch, stretch_from_zeros
from ._szego import szego_curve, szego_distance
from ._zeros import erlang_zeros, exponential_zeros, morphing_zeros

__all__ = [
    "complex_stretch",
    "erlang_polynomial",
    "erlang_zeros",
    "exponential_zeros",
    "halfin_whitt_zeros",
    "morphing_zeros",
    "precise_zeros",
    "stretch_from_zeros",
    "szego_curve",
    "szego_distance",
]
