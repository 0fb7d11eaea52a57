"""The films that give reasons: what moves in them is computed, and true."""

import re
from pathlib import Path

import numpy as np
import pytest
from artists import Stage, discs
from pytest import approx

from morphq import animations, queues, roots
from morphq._drawing.box import Box
from morphq.animations._plane_view import plane_and_panel
from morphq.animations._relief import Eye, Relief
from morphq.animations._scenes import conformal, landscape, poles
from morphq.animations._scenes.landscape_ground import CEILING, Ground


def line_of(stage, t, name):
    return stage.marks(t, name)[-1].path.vertices @ [1, 1j]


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
    stage, story, ground = Stage(animations.landscape(5)), landscape.story_for(5), Ground(5)
    shots = landscape.shots_on(stage.page)

    def side_view(chapter, name):
        eye, t = shots[chapter].eye(ground), story.end[chapter] / story.seconds
        drawn = line_of(stage, t, name) - eye.origin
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
        for mark in stage.marks(story.end["above"] / story.seconds, "cap")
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
    """Tails and tips, in ems."""
    rows = np.concatenate(
        [line_of(stage, t, f"{model}-{part}") for part in ("arrows", "fast-queue")]
    )
    rows = rows.reshape(-1, 9)
    return (rows[:, 0] + rows[:, 6]) / 2, rows[:, 3]


@pytest.mark.parametrize("m", [3, 8, 16])
def test_the_chain_the_lanes_and_the_readouts_agree(m):
    stage, story = Stage(animations.poles(m)), poles.story_for(m)
    rooms = poles.rooms_on(stage.page)
    scale, broken = poles.scale_in(rooms.lower, m), set()
    for now in np.linspace(story.end["chain"], story.end["fast"], 15).tolist():
        t, rho = now / story.seconds, poles.utilization_at(story, m, now)
        (tails, tips), stretch = chain_of(stage, t, "morphing"), 1 / (1 - rho**m)
        assert len(tips) == m and tails[1:] == approx(tips[:-1])
        assert (tails[-1] - tails[0]) / scale == approx(stretch - 1 / (m * (1 - rho)))
        # The last arrow is true to scale unless it shows a break, which is past the axis's end.
        broken.add(is_broken := bool(stage.marks(t, "break")))
        assert ((tips[-1] - tails[0]) / scale == approx(stretch)) != is_broken
        if is_broken:
            assert line_of(stage, t, "break").real.min() > line_of(stage, t, "axis").real.max()
        assert tips.real.max() < rooms.lower.right and tips.imag.max() < rooms.upper.bottom
        lanes = m * (1 - rho) * stretch
        assert len(stage.marks(t, "lane")) == np.ceil(lanes - 1e-9)
        written = [text.words for text in stage.texts(t)]
        assert {f"{rho:.1%}", f"{lanes:#.3g}", f"{m / lanes:#.3g}"} <= set(written)
        assert written.count(f"{stretch:#.3g}") >= 2, "at the chain's tip, and by the lanes"
    assert broken == {False, True} and lanes < 1.05
    assert f"{1 / (m * (1 - rho)):#.3g}" in written, "the broken arrow's own length"
    assert "length" in written
    tails, tips = chain_of(stage, story.end["chain"] / story.seconds, "morphing")
    assert tips - tails == approx(np.full(m, (tips[-1] - tails[0]) / m))

    rho = poles.utilization_at(story, m, story.seconds)
    (tails, tips), (exact_tails, exact_tips) = (
        chain_of(stage, 1, k) for k in ("morphing", "erlang")
    )
    assert exact_tips[-1] - exact_tails[-1] == approx(tips[-1] - tails[-1])
    assert exact_tails[1:] == approx(exact_tips[:-1])
    length = (exact_tips[-1] - exact_tails[0]) / scale
    assert length == approx(queues.stretch(m, rho))
    gap = np.ptp(line_of(stage, 1, "error").real) / scale
    assert gap == approx(queues.stretch(m, rho) - 1 / (1 - rho**m))
    total = stage.marks(1, f"{queues.stretch(m, rho):.4f}")[0]
    assert total.path.vertices[:, 0].max() < line_of(stage, 1, "morphing-zeros").real.min()
    assert not stage.marks(1, "lane"), "the lanes are the morphing model's alone"
    written = [text.words for text in stage.texts(1)]
    model, exact = sorted(float(word) for word in written if re.fullmatch(r"1\.\d+", word))[:2]
    assert f"So morphing is {1 - model / exact:.1%} too low" in written


@pytest.mark.parametrize("m", [8, 32])
def test_every_frame_of_the_bend_is_a_true_map_of_the_same_points(m):
    stage, story = Stage(animations.conformal(m)), conformal.story_for(m)
    box, zeros = plane_and_panel(stage.page)[0], roots.erlang_zeros(m)
    bends = []
    for now in [
        *np.linspace(story.start["bend"], story.end["bend"], 7).tolist(),
        story.end["whole"],
    ]:
        t, bend = now / story.seconds, conformal.bend_at(story, now)
        view = conformal.view_at(story, box, m, now)
        z = stage.centres(t, "erlang-zeros", view)
        assert z * np.exp(bend * (1 - z)) == approx(zeros * np.exp(1 - zeros))
        rim = stage.in_data(stage.marks(t, "rim")[0].path.vertices, view)
        assert abs(rim * np.exp(bend * (1 - rim))) == approx(1)
        bends.append(bend)
    assert (bends[0], bends[-1]) == (0, 1) and bends == sorted(bends)
    assert z == approx(zeros)
    assert (abs(view.place(z).imag - box.y) < box.height / 2).all()
    assert stage.centres(1, "erlang-zeros", view) == approx(roots.erlang_zeros(8 * m))
    assert str(8 * m) in stage.words(1)
    order = [mark.name for _, mark in stage.at(1)]
    assert order.index("partners") < order.index("rim") < order.index("erlang-zeros")


def test_the_sectors_are_halved_and_an_angle_is_named_only_while_it_is_true():
    stage, story = Stage(animations.conformal()), conformal.story_for(32)
    for chapter, degrees in (("turn", 30), ("corner", 15)):
        t = story.end[chapter] / story.seconds
        sectors = [mark.path.vertices @ [1, 1j] for mark in stage.marks(t, "sector")]
        angles = [abs(np.angle((s[-2] - s[0]) / (s[1] - s[0]), deg=True)) for s in sectors]
        assert angles == approx([degrees] * 6, abs=0.2)
    for now in np.linspace(0, story.seconds, 61).tolist():
        written = {text.words for text in stage.texts(now / story.seconds)}
        assert "90°" not in written or conformal.bend_at(story, now) == 1
        assert "180°" not in written or conformal.bend_at(story, now) < 1


def test_neither_the_ground_nor_the_shading_under_the_stick_pops_in():
    scene = animations.landscape()
    for start in (2.9, 8.6):
        times = (start + np.arange(20) / 30) / scene.seconds
        frames = np.array([scene.frame(t, size=(320, 180)) for t in times], dtype=int)
        changes = abs(np.diff(frames, axis=0)).mean(axis=(1, 2, 3))
        assert (changes[1:-1] < 2 * np.maximum(changes[:-2], changes[2:]) + 0.02).all()
