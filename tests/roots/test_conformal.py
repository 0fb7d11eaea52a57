import mpmath as mp
import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from pytest import approx

from morphq import roots

BENDS = st.one_of(
    st.floats(0, 1),
    st.floats(-300, 0).map(lambda power: 10**power),
    st.floats(-16, 0).map(lambda power: 1 - 10**power),
)
ANGLES = st.floats(-np.pi, np.pi)


def exact_inverse(w, bend):
    with mp.workdps(80):
        b, w = mp.mpf(bend), mp.mpc(w) + mp.mpc(0, "1e-70") * (w.imag == 0 and w.real > 1)
        return complex(-mp.lambertw(-b * w * mp.exp(-b)) / b if b else w)


@given(BENDS, st.floats(-17, 0), ANGLES)
@example(1.0, -16.0, 0.0)
@example(5e-324, -1.0, 1.0)
def test_the_inverse_keeps_its_digits_in_the_disc_right_up_to_the_branch_point(bend, power, angle):
    for w in (1 - 10**power * np.exp(0.5j * angle), 10 ** (3 * power) * np.exp(1j * angle)):
        w = complex(w / max(abs(w), 1))
        assert roots.szego_map_inverse(w, bend) == approx(exact_inverse(w, bend), rel=1e-14, abs=0)


@given(st.one_of(st.floats(-16, 1), st.floats(1, 308)), ANGLES)
@example(-9.0, 0.0)
@example(0.0, 0.0)
def test_the_full_inverse_keeps_its_digits_anywhere(power, angle):
    w = complex(1 + 10**power * np.exp(1j * angle))
    assert roots.szego_map_inverse(w) == approx(exact_inverse(w, 1), rel=1e-14, abs=0)


@given(BENDS, st.floats(-3, 2), ANGLES)
def test_the_map_against_mpmath(bend, power, angle):
    z = complex(10**power * np.exp(1j * angle))
    with mp.workdps(40):
        exact = complex(z * mp.exp(bend * (1 - mp.mpc(z))))
    assert roots.szego_map(z, bend) == approx(exact, rel=1e-15 * (1 + abs(z)), abs=0)


@pytest.mark.parametrize("bend", [0, 1e-300, 0.3, 1 - 1e-12, 1])
def test_there_and_back_with_0_and_1_in_place(bend):
    z = roots.erlang_zeros(32).reshape(4, 8)
    assert roots.szego_map_inverse(roots.szego_map(z, bend), bend) == approx(z, rel=1e-14)
    assert roots.szego_map_inverse([0, 1], bend).tolist() == [0, 1]
    assert roots.szego_map([0, 1], bend).tolist() == [0, 1]
    assert np.ndim(roots.szego_map(0.5, bend)) == np.ndim(roots.szego_map_inverse(0.5, bend)) == 0


def test_the_circle_becomes_the_szego_curve_and_its_half_turn_a_right_angle():
    rim = roots.szego_map_inverse(np.exp(1j * np.linspace(-np.pi, np.pi, 201)))
    assert roots.szego_distance(rim).max() < 1e-13
    above, below = roots.szego_map_inverse(np.exp([1e-14j, -1e-14j])) - 1
    assert np.angle(below / above) == approx(np.pi / 2, abs=1e-6)


def test_the_cut_belongs_to_the_upper_side_and_overflow_is_infinite():
    on_cut = roots.szego_map_inverse([complex(2, 0.0), complex(2, -0.0), 2 + 1e-300j, 2 - 1e-300j])
    assert on_cut[0] == on_cut[1] == on_cut[2] == on_cut[3].conjugate() and on_cut[0].imag > 0
    assert roots.szego_map([-1000 + 1j, 1000]).tolist() == [np.inf, 0]


@pytest.mark.parametrize("m", [*range(3, 40), 256, 1000, 10**5])
def test_erlangs_zeros_are_a_nearly_regular_polygon_outside_the_circle(m):
    w = roots.szego_map(roots.erlang_zeros(m))[1:]
    assert abs(np.angle(w / roots.morphing_zeros(m)[1:])).max() < 2 * np.pi / m / 8
    assert abs(w).min() > 1


@pytest.mark.parametrize("function", [roots.szego_map, roots.szego_map_inverse])
def test_bad_values_are_named(function):
    with pytest.raises(ValueError, match=r"bend must be a number from 0 to 1; got 1\.5"):
        function(0, 1.5)
    with pytest.raises(ValueError, match=r"[zw] must be finite"):
        function(np.inf)
