"""The film `landscape`, and the renderer of its ground."""

import re
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from films import Screen, parts, when
from pytest import approx

from morphq import animations, queues, roots
from morphq._drawing.layout.box import Box
from morphq._drawing.marks.ground import CEILING, Ground
from morphq._drawing.marks.relief import Eye, Relief


@pytest.fixture(scope="module")
def screen():
    return Screen(animations.landscape(5), size=(480, 270))


@pytest.mark.parametrize("m", [2, 5, 16])
def test_the_ground_is_the_modulus_of_the_stretch_and_each_cap_holds_its_pole(m):
    ground, z = Ground(m), np.add.outer(np.linspace(-1.2, 1.4, 41), 1j * np.linspace(0.01, 1, 23))
    single = ground.height(z.real.astype(np.float32), z.imag.astype(np.float32))
    assert single == approx(np.minimum(abs(roots.complex_stretch(m, z)), CEILING), abs=1e-4)
    for cap, pole in zip(ground.caps(), roots.erlang_zeros(m), strict=True):
        assert abs(roots.complex_stretch(m, cap)) == approx(CEILING, rel=2e-3)
        assert abs(np.angle((cap[1:] - pole) / (cap[:-1] - pole)).sum()) == approx(2 * np.pi)


@pytest.mark.parametrize(("degrees", "front"), [(25, 0), (35, -0.4), (60, -1), (90, -1)])
def test_the_renderer_shows_what_a_ray_would_meet_first(degrees, front):
    def height(x, y):
        return 4 * np.exp(-(x**2 + (abs(y) - 0.5) ** 2) / 0.03)

    def paint(x, y, _):
        """Each point's colour tells its y."""
        return np.repeat(np.rint(127.5 * (y + 1)).astype(np.uint8)[..., None], 4, axis=-1)

    eye = Eye(0, 10, 2, np.radians(degrees))
    relief = Relief(height, paint, (-1, 1, 1), 1, eye, 20)
    box = relief.bounds(eye, front)
    seen = relief.pixels(eye, front, box, (200, 150))[..., 0] / 127.5 - 1
    y, wrong, total = np.linspace(front, 1, 4000), 0, 0
    for column in range(2, 200, 7):
        x = (box.left + box.width * (column + 0.5) / 200) / eye.scale
        level = eye.place(x + 1j * y, height(x, y)).imag
        for row in range(150):
            ray = box.bottom + box.height * (row + 0.5) / 150
            if level[0] < ray < level.max() - 0.2:
                total += 1
                wrong += abs(seen[row, column] - y[(level >= ray).argmax()]) > 0.04
    # Only pixels on an outline mix two distances.
    assert total > 1000 and wrong < 0.015 * total


def test_an_upright_edge_and_the_skyline_are_smoothed():
    def height(x, y):
        return np.maximum(4 - 30 * abs(x), 0.3 * x + 0.5) + 0 * y

    eye = Eye(0, 10, 2, 0.3)
    relief = Relief(
        height, lambda x, y, h: np.full((*y.shape, 4), 255, np.uint8), (-1, 1, 1), 1, eye, 10
    )
    alpha = relief.pixels(eye, 0, Box(-10, 0, 20, 12), (200, 120))[..., 3] / 255
    x = (np.arange(200) + 0.5) / 100 - 1
    assert alpha.sum(axis=0) == approx(10 * eye.place(x + 1j, height(x, 1)).imag, abs=1.1)
    assert alpha.sum(axis=0)[:80] == approx(10 * eye.place(1j, height(x, 1)).imag[:80], abs=0.02)
    partly = (alpha > 0.1) & (alpha < 0.9)
    assert partly[50:95, 85:115].any(axis=1).mean() > 0.5


def test_it_opens_on_the_hockey_stick_which_is_the_edge_of_the_cut(screen):
    def side_view(cue, name):
        marks = screen.marks(when(screen.scene, cue))
        # The upright axis ends where the peaks are cut off.
        return marks[name].real, CEILING * marks[name].imag / marks["axes"][0].imag

    for cue in ("stick", "tilt"):
        rho, stretch = side_view(cue, "hockey-stick")
        assert stretch == approx(queues.stretch(5, rho))
        assert stretch[-1] == approx(CEILING, rel=1e-3)
    x, edge = side_view("axis", "cut")
    assert edge == approx(np.minimum(abs(roots.complex_stretch(5, x)), CEILING))


def test_the_zeros_are_laid_on_the_map_and_end_on_the_lit_peaks(screen):
    above, last = screen.marks(when(screen.scene, "dots")), screen.marks(1)
    assert above["erlang-zeros"] == approx(roots.erlang_zeros(5))
    assert last["erlang-zeros"].real == approx(roots.erlang_zeros(5).real)
    for marks in (above, last):
        caps = [cap.mean() for cap in parts(marks["caps"])]
        assert caps == approx(marks["erlang-zeros"], abs=0.012)
    assert "ground" in last and "ground" not in above and "ground" not in screen.marks(0)


def test_the_ground_keeps_between_the_title_and_the_caption(screen):
    body = screen.page.body
    for frame in screen.strokes_at(np.linspace(0, 1, 60)):
        for stroke in (each for each in frame if each.name in ("ground", "face")):
            assert (stroke.path.vertices.min(axis=0) > np.array(body[:2]) - 0.1).all()
            assert (stroke.path.vertices.max(axis=0) < np.array([body.right, body.top]) + 0.8).all()


def test_a_still_of_an_early_chapter_samples_the_ground_only_coarsely():
    with mock.patch.object(Ground, "relief", autospec=True, side_effect=Ground.relief) as relief:
        animations.landscape().frame(0.1, size=(960, 540))
    assert max(call.args[-1] for call in relief.call_args_list) <= 4


def test_a_vector_still_of_the_landscape_holds_the_ground_as_one_picture():
    animations.landscape().save("a.svg", at=0.5, size=(480, 270))
    (image,) = re.findall(r"<image.*?>", Path("a.svg").read_text("utf-8"), re.S)
    # In points, of a page that is 960 wide.
    assert 750 < float(re.search(r'width="([\d.]+)"', image)[1]) < 900


def test_neither_the_ground_nor_the_shading_under_the_stick_pops_in():
    scene = animations.landscape()
    for cue in ("knee", "tilt"):
        times = when(scene, cue, 0) + (np.arange(20) / 30 - 0.1) / scene.seconds
        frames = np.array([scene.frame(t, size=(320, 180)) for t in times], dtype=int)
        changes = abs(np.diff(frames, axis=0)).mean(axis=(1, 2, 3))
        assert (changes[1:-1] < 2 * np.maximum(changes[:-2], changes[2:]) + 0.02).all()
