import mpmath as mp
import numpy as np
import oracle
import pytest
from pytest import approx

from morphq import queues, roots

POINTS = [
    0.05j,
    -0.2,
    0.5 + 0.2j,
    -0.5 - 0.4j,
    0.97,
    0.99 + 0.05j,
    -0.6 + 0.8j,
    1.01 + 0.02j,
    2j,
    -3,
]


@pytest.mark.parametrize("m", [1, 2, 3, 8, 65, 700])
def test_both_models_match_mpmath(m):
    erlang = [oracle.complex_stretch(m, z) for z in POINTS]
    morphing = [complex(1 / (1 - mp.mpc(z) ** m)) for z in POINTS]
    assert roots.complex_stretch(m, POINTS) == approx(erlang, rel=1e-9, abs=0)
    assert roots.complex_stretch(m, POINTS, "morphing") == approx(morphing, rel=1e-9, abs=1e-320)


@pytest.mark.parametrize("m", [2.5, 39.5, 40.5, 4096])
def test_real_and_large_m_match_the_incomplete_gamma_function(m):
    with mp.workdps(40):
        odds = [
            m * mp.exp(m * z) * (m * z) ** -m * mp.gammainc(m, m * z) for z in map(mp.mpc, POINTS)
        ]
        truth = [
            complex(1 + 1 / (m * (1 - z) * (1 + (1 - z) * k)))
            for z, k in zip(map(mp.mpc, POINTS), odds, strict=True)
        ]
    assert roots.complex_stretch(m, POINTS) == approx(truth, rel=1e-9, abs=0)


@pytest.mark.parametrize("model", ["erlang", "morphing"])
def test_nothing_overflows_and_only_the_pole_is_infinite(model):
    x = np.linspace(-3, 3, 193)
    grid = x + 1j * x[:, None] * 0.999
    values = roots.complex_stretch(4095, grid, model)
    assert values.shape == grid.shape
    assert not np.isnan(values).any()
    assert grid[np.isinf(values)].tolist() == [1]
    assert roots.complex_stretch(4095, 0, model) == 1


@pytest.mark.parametrize("model", ["erlang", "morphing"])
@pytest.mark.parametrize("m", [1, 2, 9, 200])
def test_the_zeros_alone_fix_the_stretch(model, m):
    zeros = getattr(roots, f"{model}_zeros")(m)
    rho = np.linspace(0, 0.999, 30)
    assert roots.stretch_from_zeros(zeros, rho) == approx(queues.stretch(m, rho, model), rel=1e-11)
    assert roots.stretch_from_zeros(zeros, POINTS) == approx(
        roots.complex_stretch(m, POINTS, model), rel=1e-9
    )
    assert roots.stretch_from_zeros(zeros, 1) == np.inf


def test_a_nan_is_refused():
    with pytest.raises(ValueError, match="z must be finite"):
        roots.complex_stretch(8, [0.5, np.nan])


def test_the_very_largest_points_are_no_poles():
    z = 1e308 + 1e308j
    assert abs(roots.complex_stretch(8, z) - (3.75e-309 - 3.75e-309j)) < 1e-320
    assert abs(roots.stretch_from_zeros(roots.erlang_zeros(8), z)) < 1e-14
