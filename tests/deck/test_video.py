"""A talk as a video: its shots, its marks and subtitles, and what it keeps from build to build."""

import re
import signal
import sys
import time
from pathlib import Path
from unittest import mock

import numpy as np
import psutil
import pypdfium2
import pytest
from PIL import Image, ImageCms
from talks import GREEN, block, sample_in
from videos import FPS, about, chapters_of, cues_of, ffmpeg, frames_of, steps_of

from morphq import deck
from morphq._common.system.ffmpeg import executable
from morphq.animations._encoders.pieces import MOTION, STILL, Cutter
from morphq.deck import _render_queue

# A dot crosses the page at an even pace, in two chapters of a second.
GLIDE = """
from matplotlib.patches import Ellipse
from morphq.animations import Scene

def stage(figure):
    ax = figure.add_axes((0, 0, 1, 1), xlim=(-0.1, 1.1), ylim=(-1, 1))
    ax.set_axis_off()
    dot = ax.add_patch(Ellipse((0, 0), 0.04, 0.15, color="red"))
    def update(t):
        dot.set_center((t, 0))
        return [dot]
    return update

glide = Scene(stage, seconds=2, chapters=[(0, ""), (0.5, "")])
"""


def notes(*clicks):
    return "\n::: notes\n" + "\n\n. . .\n\n".join(clicks) + "\n:::\n\n"


def build(text, **options):
    Path("t.md").write_text(text, encoding="utf-8")
    return deck.build("t.md", "t.mp4", **{"draft": True, **options})


def places_of_the_dot(frames):
    redness = np.clip(frames[..., 0].astype(int) - frames[..., 1] - 8, 0, None).sum(axis=1)
    return redness @ np.arange(frames.shape[2]) / np.maximum(redness.sum(axis=1), 1)


def test_a_silent_video_has_its_shots_subtitles_and_chapters(morphq):
    odd = r"`a=b; #c <b>&amp; {\an8} \N --> {x}\`"
    text = f"---\nlang: de\n---\n# {odd}\nOne\n\n. . .\n\n![](square.png)\n"
    text += notes("First words. [Smile.] And more.", odd) + "# The $x^2$\n" + "Read this. " * 9
    Image.new("RGB", (400, 400), GREEN).save("square.png")
    Path("t.md").write_text(text)
    assert morphq("deck t.md --draft -o t.mp4") == (0, "t.mp4\nt.vtt\n", "")
    streams = re.findall(r"Stream #\S+: (\w+): (\w+)", log := about("t.mp4"))
    assert streams[:2] == [("Video", "h264"), ("Subtitle", "mov_text")] and "Audio" not in log
    assert "960x540" in log and "yuv420p(tv, bt709" in log and "(deu): Subtitle" in log

    cues, (first, second) = cues_of("t.vtt"), chapters_of("t.mp4")
    assert [cue[2] for cue in cues] == ["First words.", "And more.", odd.strip("`")]
    assert "<" not in Path("t.vtt").read_text()
    track = ffmpeg("-i", "t.mp4", "-map", "0:s", "-c", "copy", "-f", "data", "-")[0].decode()
    assert odd.strip("`") in track.replace("\u2060", "") and "styl" not in track
    assert (first[2].strip(), second[2]) == (odd.strip("`"), "The x²")
    assert (cues[0][0], first[0], first[1]) == (0, 0, second[0]) and cues[-1][1] < second[0]
    # With no notes, a slide stays for as long as it takes to read.
    assert 5 < second[1] - second[0] < 9

    # It changes only in the two dissolves, each of which starts with its words, and only one way.
    frames = frames_of("t.mp4")
    assert len(frames) == round(second[1] * FPS)
    cuts = [round(start * FPS) for start in (cues[2][0], second[0])]
    changing = np.flatnonzero(steps_of(frames) > 4)
    assert [*changing] == [cut + n for cut in cuts for n in range(7)]
    for cut in cuts:
        shades = frames[cut - 1 : cut + 7].mean(axis=(1, 2, 3))
        assert len(set(np.sign(np.diff(shades)))) == 1
    assert (abs(frames[cuts[1] - 1].astype(int) - GREEN).max(axis=2) < 3).mean() > 0.1
    # The foot is left to the subtitles.
    assert np.ptp(frames[:, -12:]) < 3


@pytest.mark.parametrize("count", [0, 2, 299, 300, 301, 602])
def test_a_still_is_held_for_any_count_of_frames_with_nothing_encoded(count):
    cutter, here = Cutter((64, 48), 30), Path.cwd()
    picture = np.random.default_rng(1).integers(0, 256, (48, 64, 4), np.uint8)
    cutter.still(picture, here)
    cutter.repeats(here)
    still, repeats = Path(STILL).read_bytes(), Path(MOTION).read_bytes()
    # An MP4 has room for one set of headers.
    assert still.partition(b"\0\0\1\x06")[0] == repeats.partition(b"\0\0\1\x06")[0]
    Path("held.h264").write_bytes(repeats + b"".join(cutter.held(still, count, repeats)))
    frames = frames_of("held.h264", (64, 48))[300:]
    assert len(frames) == count and (frames == frames_of(STILL, (64, 48))).all()


@pytest.mark.parametrize(
    ("words", "slowed"),
    [
        pytest.param("", 1, marks=pytest.mark.full),
        ("Twenty-two characters.", 22 / 15),
        pytest.param(
            "These words take far longer than twice the chapter does.", 2, marks=pytest.mark.full
        ),
    ],
)
def test_a_chapter_is_slowed_to_its_words_and_then_holds(words, slowed):
    Path("mine.py").write_text(GLIDE)
    build("# A\n" + block("animate mine.py --chapters") + notes(words, "Go."), run_code=True)
    places = places_of_the_dot(frames_of("t.mp4", (480, 270)))
    moves, count = np.diff(places), round(slowed * FPS)
    half = (places[-1] - places[0]) / (2 - 1 / count)
    second = round(cues_of("t.vtt")[-1][0] * FPS)
    # Evenly, with no frame doubled; then at rest; then straight on, at its own pace.
    assert moves[: count - 1] == pytest.approx(half / count, abs=0.4)
    assert second > count and abs(moves[count - 1 : second - 1]).max() < 0.2
    assert moves[second - 1 : second + FPS - 1] == pytest.approx(half / FPS, abs=0.4)


@pytest.mark.full
def test_two_of_one_film_step_together_and_stay_for_the_next_click():
    Path("mine.py").write_text(GLIDE)
    column = "::: column\n" + block("animate mine.py") + ":::\n"
    build(f"# A\n:::: columns\n{column * 2}::::\n\n. . .\n\nDone", run_code=True)
    left, right = map(places_of_the_dot, np.split(frames_of("t.mp4", (480, 270)), 2, axis=2))
    assert np.ptp(right - left) < 1 and (np.diff(left[: 2 * FPS]) > 3).all()
    assert np.ptp(left[2 * FPS - 1 :]) < 0.5 and len(left) >= 4 * FPS


@pytest.mark.full
def test_a_gif_keeps_moving():
    reds = [Image.new("RGB", (200, 200), (level, 0, 0)) for level in (250, 150, 50)]
    reds[0].save("a.gif", save_all=True, append_images=reds[1:], duration=200, loop=0)
    build("# A\n![](a.gif)")
    shades = frames_of("t.mp4")[:, 60, 96, 0].astype(int)
    assert len(shades) > 3 * FPS
    assert abs(shades - np.resize(np.repeat([250, 150, 50], 3), len(shades))).max() < 4


@pytest.mark.full
@pytest.mark.parametrize(("theme", "aspect"), [("light", "16:9"), ("dark", "4:3")])
def test_each_shot_ends_as_its_page_of_the_pdf_does(theme, aspect):
    text = f"---\ntitle: T\ntheme: {theme}\naspect: {aspect}\nfooter: F\n---\n"
    text += "# A $x^2$\n- b\n\n$$\\frac{a}{b}$$\n\n| a | b |\n|-|-|\n| 1 | 2 |\n\n"
    text += f"# B\nBeside it\n{block('plot zeros')}"
    text += f"# C\n{block('animate zeros --chapter 1 --seconds 4')}"
    build(text, draft=False)
    assert f"{1920 if aspect == '16:9' else 1440}x1080" in about("t.mp4")
    frames = frames_of("t.mp4", (240, 135))
    with pypdfium2.PdfDocument(deck.build("t.md", "t.pdf")) as pages:
        for page, (_, end, _) in zip(pages, chapters_of("t.mp4"), strict=True):
            drawn = page.render(4).to_pil().resize((240, 135), Image.Resampling.BOX)
            errors = abs(frames[round(30 * end) - 1] - np.asarray(drawn).astype(int))
            assert errors.mean() < 1 and errors.max() < 60


@pytest.mark.full
def test_a_photograph_keeps_its_colours():
    usual = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = re.sub(b"[rb]XYZ", lambda tag: b"bXYZ" if tag[0] == b"rXYZ" else b"rXYZ", usual)
    Image.new("RGB", (400, 400), (200, 90, 40)).save("a.jpg", icc_profile=swapped)
    Image.fromarray(np.full((400, 400), 100 * 257, np.uint16)).save("b.png")
    video = build("# A\n![](a.jpg)\n\n# B\n![](b.png)")
    assert abs(frames_of(video)[[0, -1], 60, 96] - np.array([(40, 90, 200), [100] * 3])).max() < 4


@pytest.mark.full
def test_the_stored_talk_becomes_a_video():
    with pytest.warns(UserWarning, match="slide 4 has 3 clicks, and its notes end at 4.2"):
        video = deck.build(sample_in(Path()), "t.mp4", draft=True)
    assert len(frames_of(video)) == round(chapters_of(video)[-1][1] * FPS)


@pytest.mark.full
def test_a_changed_sentence_renders_one_shot_at_most():
    Path("mine.py").write_text(GLIDE)
    text = "# A" + notes("Hello.") + "# B\n" + block("animate mine.py --chapters")
    text += notes("Twenty-two characters.", "Go.") + "# C"
    old = build(text, run_code=True).read_bytes()
    with mock.patch.object(_render_queue, "run_all", wraps=_render_queue.run_all) as run_all:
        assert build(text, run_code=True).read_bytes() == old
        assert build(text.replace("Hello", "Hello there"), run_code=True).read_bytes() != old
        assert not run_all.called
        build(text.replace("Twenty-two", "Eighteen"), run_code=True)
        assert [len(call.args[0]) for call in run_all.call_args_list] == [1]


@pytest.mark.full
def test_a_long_slide_keeps_its_chapter_mark():
    video = build(("# A" + notes("This is said again and again, for ten minutes. " * 180)) * 3)
    starts = [start for start, _, _ in chapters_of(video)]
    assert starts == pytest.approx([cue[0] for cue in cues_of("t.vtt")[::180]], abs=0.002)
    assert starts[1] > 600
    assert "Data: bin_data (text" in about(video) and "not found" not in about(video)


def test_a_video_past_three_hours_is_refused_before_any_rendering(morphq, monkeypatch):
    monkeypatch.setattr(_render_queue.RenderQueue, "render", None)
    Path("t.md").write_text(
        ("# A" + notes("This is said again and again, for an hour. " * 1200)) * 4
    )
    status, _, err = morphq("deck t.md -o t.mp4")
    assert status == 2 and "may last 3 hours, and this passes that on slide 3" in err


def test_the_subtitles_never_replace_an_input(morphq):
    Path("t.vtt").write_text("# A")
    status, _, err = morphq("deck t.vtt -o t.mp4")
    assert (status, "one of the inputs" in err, Path("t.vtt").read_text()) == (2, True, "# A")


@pytest.mark.full
@pytest.mark.skipif(sys.platform == "win32", reason="signals")
@pytest.mark.parametrize("stage", ["pipe:0", "+faststart"])
def test_an_interrupt_leaves_the_old_files_and_no_process(stage, tmp_path, monkeypatch):
    """While a shot is rendered, and while all are joined. There, ffmpeg is held up."""
    slow, waiting = tmp_path / "slow", tmp_path / "waiting"
    delay = f'"{executable()}" -re "$@"' if stage == "pipe:0" else "sleep 600"
    hang = f'case "$*" in *{stage}*) touch "{waiting}"; exec {delay};; esac'
    slow.write_text(f'#!/bin/sh\n{hang}\nexec "{executable()}" "$@"\n')
    slow.chmod(0o755)
    for folder in ("out", "scratch"):
        Path(folder).mkdir()
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", str(slow))
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    Path("t.md").write_text(block(f"animate zeros --seconds {300 if stage == 'pipe:0' else 1}"))
    for name in ("t.mp4", "t.vtt"):
        Path("out", name).write_text("old")
    run = psutil.Popen(
        [sys.executable, "-m", "morphq", "deck", "t.md", "--draft", "-o", "out/t.mp4"]
    )
    while not waiting.exists() and run.poll() is None:
        time.sleep(0.05)
    children = run.children(recursive=True)
    run.send_signal(signal.SIGINT)
    assert run.wait() in (130, -signal.SIGINT) and children
    assert not any(child.is_running() for child in children)
    assert [file.read_text() for file in Path("out").iterdir()] == ["old", "old"]
    assert not [*Path("scratch").iterdir()]
