import mpmath as mp
import numpy as np
import pytest
from pytest import approx

from morphq import roots


@pytest.mark.parametrize("points", [3, 4, 100, 1025, 400_001])
def test_the_curve_is_closed_and_meets_its_equation(points):
    curve = roots.szego_curve(points)
    assert len(curve) == points
    assert curve[0] == curve[-1] == 1
    assert (curve == curve[::-1].conj()).all()
    assert (abs(curve) <= 1).all()
    assert abs(abs(curve * np.exp(1 - curve)) - 1).max() < 1e-13


@pytest.mark.parametrize("points", [1000, 400_001])
def test_points_are_evenly_spaced_right_into_the_corner(points):
    steps = abs(np.diff(roots.szego_curve(points)))
    assert steps.max() / steps.min() < 1 + 1e-5


def test_the_corner_the_leftmost_point_and_the_area():
    curve = roots.szego_curve(20_001)
    assert np.angle((curve[-2] - 1) / (curve[1] - 1), deg=True) == approx(90, abs=0.01)
    assert curve.real.min() == approx(-0.278464542761074, abs=1e-15)  # OEIS A202357
    assert (curve[:-1].conj() * curve[1:]).imag.sum() / 2 == approx(0.731445, abs=1e-6)


def test_distance_along_a_normal_is_the_length_of_the_step():
    on_curve = roots.szego_curve(2001)[1:-1]
    normal = (1 / on_curve - 1).conj()
    for step in (0, 1e-9, 1e-4, 0.3, 50):
        off_curve = on_curve + step * normal / abs(normal)
        assert roots.szego_distance(off_curve) == approx(step, abs=1e-13)


def test_distance_matches_brute_force_inside_and_outside():
    points = np.random.default_rng(0).uniform(-0.6, 1.2, (20, 10, 2)) @ [1, 1j]
    brute = abs(points[..., None] - roots.szego_curve(20_001)).min(axis=-1)
    assert roots.szego_distance(points) == approx(brute, abs=1e-5)
    assert (roots.szego_distance(points) <= brute + 1e-13).all()
    assert roots.szego_distance([1, 1e300]).tolist() == [0, 1e300]


@pytest.mark.parametrize(("m", "scaled"), [(256, 1.209), (10**7, 1.322)])
def test_the_farthest_zero_closes_in_like_one_over_root_m(m, scaled):
    assert roots.szego_distance(roots.erlang_zeros(m)[:128]).max() * m**0.5 == approx(
        scaled, abs=2e-3
    )


def test_halfin_whitt_zeros_match_mpmath():
    zeros = roots.halfin_whitt_zeros(100_000)
    assert zeros[:2] == approx([1.73263378109 + 3.60218300259j, 2.86462551986 + 4.47165709232j])
    with mp.workdps(50):
        for beta in zeros[[0, 1, 7, 500, -1]]:
            truth = mp.findroot(
                lambda b: 1 + b * mp.sqrt(mp.pi / 2) * mp.exp(b * b / 2) * mp.erfc(-b / mp.sqrt(2)),
                (mp.mpc(beta), mp.mpc(beta) + 1e-9),
            )
            assert abs(truth - beta) < 1e-13 * abs(beta)


def test_erlangs_zeros_settle_on_them_at_the_corner():
    beta = (1 - roots.erlang_zeros(10**6)[:-6:-1]) * 1000
    assert beta == approx(roots.halfin_whitt_zeros(5), abs=0.03)
