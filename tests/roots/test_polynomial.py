import math
from fractions import Fraction

import pytest

from morphq import queues, roots

# From Gunther's slides, highest power first, with the rows for 1, 2 and 6 multiplied by −1.
SLIDES = {
    1: [1, -1],
    2: [1, 0, -1],
    3: [3, 1, -2, -2],
    4: [8, 4, -3, -6, -3],
    5: [125, 75, -20, -84, -72, -24],
    6: [54, 36, 0, -30, -35, -20, -5],
    7: [16807, 12005, 2058, -7350, -10920, -8280, -3600, -720],
    8: [16384, 12288, 3584, -5376, -10080, -9240, -5355, -1890, -315],
}


@pytest.mark.parametrize("m", SLIDES)
def test_the_table_in_the_slides(m):
    assert roots.erlang_polynomial(m) == SLIDES[m][::-1]


@pytest.mark.parametrize("m", [9, 60, 500])
def test_the_ratio_of_polynomials_is_erlangs_stretch(m):
    coefficients = roots.erlang_polynomial(m)
    terms = [c * Fraction(7, 8) ** k for k, c in enumerate(coefficients)]
    assert math.gcd(*coefficients) == 1
    assert float(sum(terms[:-1]) / sum(terms)) == pytest.approx(queues.stretch(m, 7 / 8), rel=1e-14)


@pytest.mark.parametrize("m", [0, 2.5, 2001])
def test_the_limit(m):
    with pytest.raises(ValueError, match="whole number from 1 to 2,000"):
        roots.erlang_polynomial(m)
