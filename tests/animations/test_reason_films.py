"""The films that give reasons: what moves in them is computed, and true."""

import re
from pathlib import Path

import numpy as np
import pytest
from artists import Stage, discs, in_plane
from figures import only_in_full
from pytest import approx

from morphq import animations, queues, roots
from morphq._drawing.layout.box import Box
from morphq._drawing.marks.ground import CEILING, Ground
from morphq._drawing.marks.relief import Eye, Relief
from morphq.animations._plane_view import plane_room
from morphq.animations._scenes import conformal, poles
from morphq.animations._scenes.landscape import film as landscape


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


def test_the_landscape_opens_on_the_hockey_stick_and_ends_on_the_zeros():
    stage, timeline, ground = Stage(animations.landscape(5)), landscape.timeline_for(5), Ground(5)
    shots = landscape.shots_on(stage.page)

    def side_view(chapter, name):
        eye, t = shots[chapter].eye(ground), timeline.chapter_end(chapter) / timeline.seconds
        drawn = stage.line(t, name) - eye.origin
        return drawn.real / eye.scale, drawn.imag / eye.rise / np.cos(eye.tilt)

    for chapter in ("stick", "tilt"):
        rho, stretch = side_view(chapter, "hockey-stick")
        assert stretch == approx(queues.stretch(5, rho.clip(0)))
        assert stretch[-1] == approx(CEILING, rel=1e-3)
    x, edge = side_view("axis", "cut")
    assert edge == approx(np.minimum(abs(roots.complex_stretch(5, x)), CEILING))
    eye = shots["above"].eye(ground)
    dots, _ = discs(stage.marks(1, "erlang-zeros"))
    assert (dots - eye.origin) / eye.scale == approx(roots.erlang_zeros(5))
    caps = [
        mark.path.vertices @ [1, 1j]
        for mark in stage.marks(timeline.chapter_end("above") / timeline.seconds, "cap")
    ]
    assert [cap.mean() for cap in caps] == approx(dots, abs=0.15)
    assert not stage.marks(0, "ground") and not stage.marks(1, "ground")
    for t in np.linspace(0, 1, 60):
        for mark in stage.marks(t, "ground") + stage.marks(t, "face"):
            low, high = mark.path.vertices.min(axis=0), mark.path.vertices.max(axis=0)
            body = stage.page.body
            assert (low > np.array(body[:2]) - 0.1).all()
            assert (high < np.array([body.right, body.top]) + 0.8).all()


def test_a_vector_still_of_the_landscape_holds_the_ground_as_one_picture():
    animations.landscape().save("a.svg", at=0.5, size=(480, 270))
    (image,) = re.findall(r"<image.*?>", Path("a.svg").read_text("utf-8"), re.S)
    # In points, of a page that is 960 wide.
    assert 750 < float(re.search(r'width="([\d.]+)"', image)[1]) < 900


def chain_of(stage, t, model):
    """Tails and tips, in ems. Both chains end with the one arrow of the fast queue."""
    rows = np.concatenate([stage.line(t, name) for name in (f"{model}-arrows", "fast-queue")])
    rows = rows.reshape(-1, 9)
    return (rows[:, 0] + rows[:, 6]) / 2, rows[:, 3]


@pytest.mark.parametrize("m", [only_in_full(3), 8, only_in_full(16)])
def test_every_arrow_of_the_chain_is_true_to_one_scale(m):
    stage, timeline, lengths = Stage(animations.poles(m)), poles.the_timeline(), []
    # With no traffic the chain is one service time long.
    scale = np.diff(stage.line(timeline.end("total") / timeline.seconds, "measure")[[0, -1]].real)[
        0
    ]
    for seconds in np.linspace(timeline.end("total"), timeline.end("name"), 25).tolist():
        t, rho = seconds / timeline.seconds, poles.utilization_at(timeline.at(seconds), m)
        tails, tips = chain_of(stage, t, "morphing")
        assert len(tips) == m and tails[1:] == approx(tips[:-1])
        assert (tips[-1] - tails[0]) / scale == approx(1 / (1 - rho**m))
        assert (tips[-1] - tails[-1]) / scale == approx(1 / (m * (1 - rho)))
        assert f"{1 / (1 - rho**m):.2f}" in stage.words(t)
        assert not rho or f"{rho:.1%}" in stage.words(t)
        lengths.append(abs(tips[-1] - tails[-1]))
    assert lengths[-1] > 0.5 * stage.page.body.width and np.diff(lengths).min() > -1e-9

    tails, tips = chain_of(stage, 1, "erlang")
    assert len(tips) == m and tails[1:] == approx(tips[:-1])
    assert (tips[-1] - tails[0]) / scale == approx(queues.stretch(m, rho))
    assert tips.real.max() < stage.page.body.right and tips.imag.min() > stage.page.body.bottom
    gap = np.ptp(stage.line(1, "error").real) / scale
    assert gap == approx(queues.stretch(m, rho) - 1 / (1 - rho**m))
    assert {f"{rho:.1%}", f"{gap / queues.stretch(m, rho):.1%} short"} <= set(stage.words(1))


@pytest.mark.parametrize("m", [8, 32])
def test_every_frame_of_the_bend_is_a_true_map_of_the_same_points(m):
    stage, timeline = Stage(animations.conformal(m)), conformal.timeline_for(m)
    box, zeros = plane_room(stage.page), roots.erlang_zeros(m)
    bends = []
    for seconds in [*np.linspace(*timeline.span("bend"), 7).tolist(), timeline.end("real_line")]:
        t, now = seconds / timeline.seconds, timeline.at(seconds)
        bend, view = conformal.bend_at(now), conformal.view_at(now, box, m)
        z = stage.centres(t, "erlang-zeros", view)
        assert z * np.exp(bend * (1 - z)) == approx(zeros * np.exp(1 - zeros))
        rim = in_plane(stage.line(t, "rim"), view)
        # The bend is seen whole, from its start to its end.
        assert (abs(view.place(z).imag - box.y) < box.height / 2).all()
        assert abs(rim * np.exp(bend * (1 - rim))) == approx(1)
        bends.append(bend)
    assert (bends[0], bends[-1]) == (0, 1) and bends == sorted(bends)
    assert z == approx(zeros)
    view = conformal.view_at(timeline.at(timeline.seconds), box, m)
    assert stage.centres(1, "erlang-zeros", view) == approx(roots.erlang_zeros(4 * m))
    assert str(4 * m) in stage.words(1)
    order = [mark.name for _, mark in stage.at(1)]
    assert order.index("partners") < order.index("rim") < order.index("erlang-zeros")


def test_the_sectors_are_halved_and_an_angle_is_named_only_while_it_is_true():
    stage, timeline = Stage(animations.conformal()), conformal.timeline_for(32)
    for cue, degrees in (("half_turn", 30), ("right_angle", 15)):
        t = timeline.end(cue) / timeline.seconds
        sectors = [mark.path.vertices @ [1, 1j] for mark in stage.marks(t, "sector")]
        angles = [abs(np.angle((s[-2] - s[0]) / (s[1] - s[0]), deg=True)) for s in sectors]
        assert angles == approx([degrees] * 6, abs=0.2)
    for now in np.linspace(0, timeline.seconds, 61).tolist():
        written = {text.words for text in stage.texts(now / timeline.seconds)}
        assert "90°" not in written or conformal.bend_at(timeline.at(now)) == 1
        assert "180°" not in written or conformal.bend_at(timeline.at(now)) < 1


def test_neither_the_ground_nor_the_shading_under_the_stick_pops_in():
    scene = animations.landscape()
    for start in (2.9, 8.6):
        times = (start + np.arange(20) / 30) / scene.seconds
        frames = np.array([scene.frame(t, size=(320, 180)) for t in times], dtype=int)
        changes = abs(np.diff(frames, axis=0)).mean(axis=(1, 2, 3))
        assert (changes[1:-1] < 2 * np.maximum(changes[:-2], changes[2:]) + 0.02).all()
