"""The film of the rays. The light itself is checked in tests/viz/test_rays.py."""

import subprocess

import numpy as np
import pytest
from films import screen_of, short, when
from imageio_ffmpeg import get_ffmpeg_exe
from pytest import approx

from morphq import animations, roots


def picture(screen, t):
    with screen.theme.applied():
        return screen.camera.shoot(t)[::-1, :, :3].astype(int)


def test_it_opens_on_the_wait_and_its_light_has_the_poles_of_the_m_that_it_states():
    screen = screen_of("rays")
    scene = screen.scene
    wait = screen.marks(when(scene, "ask"))["wait"]
    assert wait.imag == approx(0.12 * wait.real**12 / (1 - wait.real**12))
    for cue, m, solve in (
        ("poles", 12, roots.morphing_zeros),
        ("exact", 12, roots.erlang_zeros),
        ("race", 10**6, roots.erlang_zeros),
        ("last", 128, roots.erlang_zeros),
    ):
        t = when(scene, cue)
        zero, one = screen.strokes(t, "real-ray")[0].path.vertices @ [1, 1j]
        places = screen.page.pixels_per_em * (zero + (one - zero) * solve(m)[[1, 2, -1]])
        darkness = picture(screen, t)[places.imag.astype(int), places.real.astype(int)].sum(axis=1)
        assert darkness.max() < 330 and f"{m:,}" in screen.words(t)


def test_the_counter_races_while_the_tip_stands_still():
    screen = screen_of("rays")
    early, late = (picture(screen, when(screen.scene, "race", share)) for share in (0.6, 1))
    assert abs(early - late)[290:440, 450:700].mean() < 6 < 255 - late[290:440, 450:700].mean()


def test_the_mark_lies_over_what_is_under_it_and_takes_a_colour():
    def draw(frame, now):
        plane = frame.plane()
        plane.area([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j], color="#ffff00", opacity=1)
        plane.rays(4, "morphing", color="blue")

    frame = short(draw, 0.1).frame(1, size=(320, 180))
    assert tuple(frame[50, 200]) == (255, 255, 0) and frame[30, 160].argmax() == 2


def test_moving_poles_need_a_small_whole_m():
    with pytest.raises(
        ValueError, match="while the poles move, must be a whole number from 1 to 16"
    ):
        short(lambda frame, _: frame.plane().rays(40, "morphing", to="erlang", by=0.5)).marks(0)


@pytest.mark.full
def test_the_encoded_film_is_as_smooth_as_its_frames():
    scene, size = animations.rays(2000), (960, 540)
    film = scene.save("a.mp4", chapter=6, size=size, theme="dark")
    crop = ["-vf", "crop=90:50:330:200", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"]
    decoded = subprocess.run([get_ffmpeg_exe(), "-i", film, *crop], capture_output=True).stdout
    shown = np.frombuffer(decoded, np.uint8).reshape(-1, 50, 90, 3)[..., 2].astype(int)
    drawn = scene.frame(1, size=size, theme="dark")[200:250, 330:420, 2]
    assert np.ptp(drawn) > 15 and abs(shown[-1] - drawn).max() <= 8
    assert abs(np.diff(shown[-1], axis=1)).max() <= 5 and np.ptp(shown[-12:], axis=0).max() <= 3
