"""The film `poles`: every arrow is a term of the sum, to one scale."""

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, box_of, parts, when
from pytest import approx

from morphq import animations, queues, roots


@pytest.fixture(scope="module", params=[only_in_full(3), 8, only_in_full(16)])
def m(request):
    return request.param


@pytest.fixture(scope="module")
def screen(m):
    return Screen(animations.poles(m))


def test_the_chain_adds_up_to_the_time_and_its_last_arrow_is_the_fast_queue(screen, m):
    lengths = []
    for t in np.linspace(when(screen.scene, "total"), when(screen.scene, "name"), 25):
        marks, words = screen.marks(t), screen.words(t)
        rho = marks.get("utilization", [0])[0].real
        tails, tips = np.transpose([*parts(marks["morphing-arrows"]), marks["fast-queue"]])
        assert len(tips) == m and tails == approx([0, *tips[:-1]])
        assert tips[-1] == approx(1 / (1 - rho**m))
        assert tips[-1] - tails[-1] == approx(1 / (m * (1 - rho)))
        assert f"{1 / (1 - rho**m):.2f}" in words
        assert rho < 0.01 or f"{rho:.1%}" in words
        lengths.append(box_of(*screen.strokes(t, "fast-queue")).width)
    assert lengths[-1] > 0.5 * screen.page.body.width and np.diff(lengths).min() > -1e-9


def test_erlangs_chain_starts_level_with_it_and_ends_farther_with_the_same_arrow(screen, m):
    marks, body = screen.marks(1), screen.page.body
    rho, joints, same = marks["utilization"][0].real, marks["erlang-arrows"], marks["same-arrow"]
    exact = queues.stretch(m, rho)
    assert len(joints) == m and joints[0].real == 0 and same[0] == approx(joints[-1])
    assert same[1] - joints[0] == approx(exact)
    assert np.diff(same) == approx(np.diff(marks["fast-queue"]))
    assert marks["erlang-zeros"] == approx(roots.erlang_zeros(m)[:0:-1])
    gap = np.ptp(marks["error"].real)
    assert gap == approx(exact - 1 / (1 - rho**m))
    assert {f"{rho:.1%}", f"{gap / exact:.1%} short"} <= set(screen.words(1))
    assert box_of(*screen.strokes(1, "same-arrow")).x1 < body.right
    (arch,) = screen.strokes(1, "erlang-arrows")
    assert np.nanmin((arch.path.vertices @ [1, 1j]).imag) > body.bottom
