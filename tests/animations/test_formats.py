"""Each format is decoded again, and held against the scene's own frames."""

import subprocess
from itertools import pairwise
from pathlib import Path

import imageio.v3 as iio
import imageio_ffmpeg
import numpy as np
import pytest
from PIL import Image, ImageSequence
from scipy.ndimage import maximum_filter, minimum_filter

from morphq import animations, viz
from morphq._drawing.theme.palette import DARK, LIGHT

SIZE = (480, 270)


@pytest.fixture(scope="module")
def scene():
    return animations.morph()


def decode(path):
    command = [
        imageio_ffmpeg.get_ffmpeg_exe(),
        "-i",
        str(path),
        "-sws_flags",
        "accurate_rnd+full_chroma_int",
    ]
    run = subprocess.run(
        [*command, "-f", "rawvideo", "-pix_fmt", "rgb24", "-"], capture_output=True, check=True
    )
    return np.frombuffer(run.stdout, np.uint8).astype(np.int16), run.stderr.decode()


def test_the_default_film_is_full_hd_h264_that_any_player_takes():
    path = animations.zeros().save("a.mp4", seconds=0.5)
    pixels, report = decode(path)
    frames = pixels.reshape(-1, 1080, 1920, 3)
    assert len(frames) == 15
    for fact in (
        "h264",
        "yuv420p(tv, bt709/bt709/iec61966-2-1",
        "1920x1080",
        "30 fps",
        "Duration: 00:00:00.50",
    ):
        assert fact in report
    assert all(abs(a - b).max() > 60 for a, b in pairwise(frames[2:13]))
    data = path.read_bytes()
    assert data.index(b"moov") < data.index(b"mdat")


@pytest.mark.parametrize(("name", "codec"), [("a.mp4", "h264"), ("a.WebM", "vp9")])
def test_video_follows_the_frames(scene, name, codec):
    pixels, report = decode(scene.save(name, seconds=1.1, fps=10, size=SIZE))
    frames = pixels.reshape(11, 270, 480, 3)
    truth = np.array([scene.frame(k / 10, size=SIZE) for k in range(11)])
    assert codec in report
    assert "bt709/bt709/iec61966-2-1" in report
    for k in range(9):
        assert abs(frames[k] - truth).mean(axis=(1, 2, 3)).argmin() == k


@pytest.mark.parametrize(("theme", "palette"), [("light", LIGHT), ("dark", DARK)])
def test_mp4_colours_match_the_stills_in_flat_areas_that_stay_still(theme, palette):
    colors = [palette.erlang, palette.morphing, palette.szego, palette.simulation, palette.guide]

    def swatches(figure):
        figure.add_subplot().bar(range(5), 1, color=colors)
        return lambda t: []

    for film in (animations.Scene(swatches), animations.morph()):
        look = {"theme": theme, "size": (640, 360)}
        frames = np.array([film.frame(t, **look) for t in np.linspace(0, 1, 9)])
        decoded = decode(film.save("a.mp4", seconds=0.3, **look))[0].reshape(frames.shape)
        codes = frames @ [65536, 256, 1]
        flat_and_still = minimum_filter(codes.min(axis=0), 17) == maximum_filter(
            codes.max(axis=0), 17
        )
        assert flat_and_still.mean() > 0.2
        assert abs(decoded - frames)[:, flat_and_still].max() <= 4


def pillow_frames(path):
    with Image.open(path) as image:
        assert image.info["loop"] == 0
        frames = [
            (np.array(f.convert("RGB"), int), f.info["duration"])
            for f in ImageSequence.Iterator(image)
        ]
    return np.array([frame for frame, _ in frames]), [duration for _, duration in frames]


@pytest.mark.parametrize("fps", [None, 30])
def test_a_gif_loops_lasts_as_asked_and_does_not_flicker(scene, fps):
    frames, durations = pillow_frames(scene.save("a.gif", seconds=1.5, fps=fps, size=SIZE))
    assert sum(durations) == pytest.approx(1500, abs=10 if fps else 0)
    truth = np.array([scene.frame(t, size=SIZE) for t in np.linspace(0, 1, len(frames))])
    unchanged = (truth[1:] == truth[:-1]).all(axis=-1)
    assert (frames[1:] == frames[:-1])[unchanged].all()
    assert abs(frames - truth).mean() < 1


def test_a_webp_is_lossless(scene):
    frames, durations = pillow_frames(scene.save("a.webp", seconds=2, fps=30, size=(481, 271)))
    assert (sum(durations), len(frames)) == (2000, 60)
    assert all((frames[k] == scene.frame(k / 59, size=(481, 271))).all() for k in range(60))


def test_numbered_frames_replace_an_older_film_and_nothing_else(scene):
    scene.save("50%d é/", seconds=1, fps=6, size=SIZE)
    Path("50%d é/frame-notes.png").write_text("mine")
    folder = scene.save("50%d é/", seconds=1, fps=3, size=SIZE)
    names = sorted(path.name for path in folder.iterdir())
    assert names == ["frame-00001.png", "frame-00002.png", "frame-00003.png", "frame-notes.png"]
    with Image.open(folder / names[1]) as image:
        assert (np.asarray(image) == scene.frame(0.5, size=SIZE)).all()


def test_a_still_is_the_frame_in_pixels_or_in_vectors(scene):
    with Image.open(scene.save("a.png", at=0.6, size=SIZE)) as image:
        assert (np.asarray(image)[..., :3] == scene.frame(0.6, size=SIZE)).all()
    svg, pdf = (
        scene.save("a.svg", at=0.5).read_text("utf-8"),
        scene.save("a.pdf", at=0.6).read_bytes(),
    )
    assert LIGHT.simulation in svg
    assert "<image" not in svg
    assert b"/Subtype /Image" not in pdf
    assert b"/Type3" not in pdf


def test_a_draft_is_small(scene):
    report = decode(scene.save("a.mp4", seconds=1, draft=True))[1]
    assert "640x360" in report
    assert "15 fps" in report


def test_a_scene_of_ones_own_leaves_no_trace_of_earlier_frames():
    def stage(figure):
        (dot,) = figure.add_subplot(xlim=(0, 1), ylim=(0, 1)).plot(
            [], [], "s", color="#ff0000", ms=40
        )
        return lambda t: [dot.set_data([0.1 + 0.8 * t], [0.5]) or dot]

    film = animations.Scene(stage)
    left, right = (
        np.nonzero((film.frame(t, size=SIZE) == (255, 0, 0)).all(axis=-1))[1] for t in (0, 1)
    )
    assert left.max() < 130 < 370 < right.min()


@pytest.mark.parametrize("name", ["a.mp4", "a.webm", "a.gif", "a.webp", "a/"])
@pytest.mark.filterwarnings("ignore::ResourceWarning")  # imageio's reader leaves its pipes open
def test_imageio_reads_each_format_back(name):
    film = animations.zeros()
    path = film.save(name, seconds=1, fps=5, size=SIZE)
    frames = map(iio.imread, sorted(path.iterdir())) if path.is_dir() else iio.imiter(path)
    frames = np.array([frame[..., :3] for frame in frames], int)
    truth = np.array([film.frame(k / 4, size=SIZE) for k in range(5)])
    assert frames.shape == truth.shape
    assert [abs(frame - truth).mean(axis=(1, 2, 3)).argmin() for frame in frames] == [0, 1, 2, 3, 4]
    assert abs(frames - truth).mean() < 3


def crossing_dot(figure):
    figure.patch.set_alpha(0)
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1))
    ax.set_axis_off()
    (dot,) = ax.plot([], [], "o", color="#ff0000", ms=80, alpha=0.8)
    return lambda t: dot.set_data([0.1 + 0.8 * t], [0.5]) or dot


@pytest.mark.parametrize("name", ["a.webp", "a/"])
def test_a_clear_background_stays_clear_behind_what_moves(name):
    film = animations.Scene(crossing_dot, seconds=1)
    path = film.save(name, fps=5, size=SIZE)
    frames = map(iio.imread, sorted(path.iterdir())) if path.is_dir() else iio.imiter(path)
    for k, frame in enumerate(frames):
        still = iio.imread(film.save("still.png", at=k / 4, size=SIZE))
        assert (frame[..., 3] == still[..., 3]).all()
        assert (frame == still)[still[..., 3] > 0].all()
        assert 0.9 < (frame[..., 3] == 0).mean() < 1
    assert k == 4


def test_a_webp_declares_its_alpha(scene):
    data = scene.save("a.webp", seconds=0.1, size=SIZE).read_bytes()
    assert (data[12:16], data[20]) == (b"VP8X", 0b10010)


def test_where_nothing_can_be_clear_the_themes_background_shows():
    frame = animations.Scene(crossing_dot).frame(0.5, theme="dark", size=SIZE)
    background = np.array(list(bytes.fromhex(DARK.background[1:])))
    assert (frame[0, 0] == background).all()
    assert frame[135, 240] == pytest.approx(0.2 * background + (204, 0, 0), abs=2)


def test_a_still_is_transparent_by_theme_by_argument_or_by_flag(scene, morphq):
    with viz.theme("dark", transparent=True):
        scene.save("a.png", at=0.5, size=SIZE)
        assert scene.frame(0.5, size=SIZE)[0, 0].max() < 40
    scene.save("b.png", at=0.5, size=SIZE, transparent=True)
    morphq("animate zeros --at 0.5 --draft --transparent -o c.png")
    for name in "abc":
        assert (iio.imread(f"{name}.png")[..., 3] == 0).mean() > 0.5
