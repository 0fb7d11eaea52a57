"""The figures that give reasons: each draws the numbers that its title speaks of."""

from fractions import Fraction

import numpy as np
import oracle
import pytest
from artists import named, points, words, xy
from pytest import approx

from morphq import queues, roots, viz


def arrows(ax, gid):
    """Tails and tips, read back from the outlines."""
    outlines = [path.vertices @ [1, 1j] for path in named(ax, gid)[0].get_paths()]
    return np.array([((each[0] + each[6]) / 2, each[3]) for each in outlines]).T


@pytest.mark.parametrize("model", ["morphing", "erlang"])
@pytest.mark.parametrize("m", [3, 8, 32])
def test_the_arrows_join_head_to_tail_and_end_at_the_stretch(m, model):
    loads = [0, 0.6, 0.99]
    figure = viz.poles(m, model=model, rho=loads[::-1])
    for ax, rho in zip(figure.axes[:3], loads, strict=True):
        (tails, tips), (turn, end) = arrows(ax, "other-poles"), arrows(ax, "fast-queue")
        assert len(tips) == m - 1
        assert np.append(0, tips) == approx(np.append(tails, turn), abs=1e-12)
        assert end - turn == approx(1 / (m * (1 - rho)))
        exact = oracle.complex_stretch(m, rho) if model == "erlang" else 1 / (1 - rho**m)
        assert end == approx(exact)
        assert f"{exact.real:#.3g}" in words(figure)
        zeros = (roots.erlang_zeros if model == "erlang" else roots.morphing_zeros)(m)
        assert np.sort(abs(tips - tails)) == approx(np.sort(1 / (m * abs(zeros[1:] - rho))))
        # An angle is true only if both axes have one scale.
        assert ax.bbox.width / np.ptp(ax.get_xlim()) == approx(
            ax.bbox.height / np.ptp(ax.get_ylim())
        )
    for ax, rho in zip(figure.axes[3:], loads, strict=True):
        assert points(ax, "distance-to-1") == approx([rho, 1])
        assert points(ax, "distances")[1::3] == approx(zeros[1:])
    assert f"gives {1 / (m * (1 - loads[-1])):.3g}" in viz.caption(figure)
    assert ("equal terms" in words(viz.poles(m, model=model))) == (model == "morphing")


def test_the_utilizations_of_poles_from_the_command_line(morphq):
    for typed, steps in (("0,50%,0.9", "1. 0%\n  2. 50%\n  3. 90%"), ("0,75", "1. 75%\nLayers")):
        assert steps in morphq(f"plot poles --rho {typed} --list")[1]
    assert "rho must hold from 1 to 4 values" in morphq("plot poles --rho .1,.2,.3,.4,.5")[2]


@pytest.mark.parametrize(("m", "radius"), [(3, 0.816497), (4, 0.656454), (8, 0.4799), (64, None)])
def test_the_partial_sums_leave_the_curve_at_the_edge_of_the_disc(m, radius):
    figure, nearest = viz.series(m), abs(roots.erlang_zeros(m)).min()
    assert named(figure, "disc")[0].get_radius() == approx(radius or nearest, abs=1e-6)
    assert abs(points(figure, "nearest-pole")) == approx(xy(figure, "limit")[0][0])
    assert f"{nearest:.0%}" in words(figure)
    plane, chart = figure.axes
    plane.apply_aspect()
    foot, edge = (ax.transData.transform((nearest, 0)) for ax in (chart, plane))
    assert foot[0] == approx(edge[0]) and foot[1] > plane.bbox.y1
    fan = named(figure, "guide-sums")[0].get_segments()
    first = [float(c) for c in roots.stretch_series(m, m + 1)]
    assert fan[0][:, 1] == approx(np.polynomial.polynomial.polyval(fan[0][:, 0], first))
    assert len(fan) > 90 and nearest < fan[-1][-1, 0] < 1.07 * nearest
    assert len(named(figure, "nearest-pole")) == (1 if "A pole" in figure.get_suptitle() else 2)
    order = max(int(name[4:]) for name in viz.layers(figure) if name.startswith("sum-"))
    rho, sums = xy(figure, f"sum-{order}")
    error = abs(sums - queues.stretch(m, rho))
    assert error[rho < 0.9 * nearest].max() < 1e-4
    assert error[-1] > 0.5 and nearest < rho[-1] < 1.07 * nearest
    at = Fraction(rho[-1]).limit_denominator(10**9)
    exact = sum(c * at**j for j, c in enumerate(roots.stretch_series(m, order + 1)))
    assert sums[-1] == approx(float(exact), abs=1e-6)


@pytest.mark.parametrize("m", [8, 25, 256])
def test_the_two_planes_are_each_others_image(m):
    disc, teardrop = viz.conformal(m).axes
    assert points(teardrop, "erlang-zeros") == approx(roots.erlang_zeros(m))
    assert points(disc, "morphing-zeros") ** m == approx(np.ones(m))
    for gid in ("erlang-zeros", "morphing-zeros", "grid", "partners"):
        z = points(teardrop, gid)
        assert points(disc, gid) == approx(z * np.exp(1 - z), nan_ok=True)
    assert roots.szego_distance(points(teardrop, "szego-curve")).max() < 1e-7
    for ax, rim, degrees in ((disc, "unit-circle", 180), (teardrop, "szego-curve", 90)):
        first, _, second = points(ax, "tangents") - 1
        assert abs(np.angle(second / first, deg=True)) == approx(degrees)
        assert abs(np.angle((points(ax, rim)[1] - 1) / first)) < 0.1
        assert ax.dataLim.x0 > ax.get_xlim()[0] and ax.dataLim.y1 < ax.get_ylim()[1]


@pytest.mark.parametrize("m", [16, 48, 96])
def test_field_lines_follow_the_conjugate_of_the_stretch_and_are_even_inside(m):
    ax = viz.field(m)
    rho, stretch = xy(ax.figure, "real-stretch")
    assert stretch[::40] == approx([oracle.complex_stretch(m, each).real for each in rho[::40]])
    pieces = [path.vertices @ [1, 1j] for path in named(ax, "field-lines")[0].get_paths()]
    line = np.concatenate([np.append(piece, [np.nan] * 4) for piece in pieces])
    starts, ends = line[:-4:4], line[4::4]
    whole = abs(ends - starts) < 0.02
    middles, along = ((starts + ends) / 2)[whole], (ends - starts)[whole]
    clear = abs(middles[:, None] - roots.erlang_zeros(m)).min(axis=1) > 0.06
    turned = along * roots.complex_stretch(m, middles)
    assert clear.sum() > 1000 and abs(np.sin(np.angle(turned[clear]))).max() < 0.02
    crossings = line[1:][np.diff(line.real > 0.1) & (abs(np.diff(line)) < 0.01)].imag
    gaps = np.diff(np.sort(crossings[abs(crossings) < 0.3]))
    assert len(gaps) > 6 and gaps == approx(gaps.mean(), rel=0.03)
    heads = np.array(
        [path.vertices[:3] @ [1, 1j] for path in named(ax, "directions")[0].get_paths()]
    )
    base = heads[:, 1:].mean(axis=1)
    pointing = (heads[:, 0] - base) * roots.complex_stretch(m, (heads[:, 0] + base) / 2)
    assert np.angle(pointing) == approx(0, abs=1e-6)
