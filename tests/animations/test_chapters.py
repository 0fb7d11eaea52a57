"""Chapters, captions and loops, for our films and for a user's."""

import re
import subprocess
from pathlib import Path

import imageio_ffmpeg
import numpy as np
import pytest
from figures import only_in_full, some_films_in_quick
from films import Screen, screen_of
from PIL import Image
from pytest import approx

from morphq import animations, viz
from morphq.gallery._items import SCENES

SIZE = (320, 180)
OWN = [(0, "First: $5 = #1; \\"), (0.4, "Second <é>")]


def filling_dot(figure):
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, 1), ylim=(0, 1), facecolor="#00ff00")
    (dot,) = ax.plot([], [], "o")
    return lambda t: dot.set_data([t], [0.5]) or dot


def marks_in(path):
    command = [imageio_ffmpeg.get_ffmpeg_exe(), "-i", path]
    report = subprocess.run(command, capture_output=True, encoding="utf-8").stderr
    found = re.findall(r"start ([\d.]+), end ([\d.]+)\s+Metadata:\s+title\s+: (.*)", report)
    return [(float(start), float(end), title.strip()) for start, end, title in found]


@pytest.mark.parametrize("name", some_films_in_quick(SCENES))
def test_each_chapter_ends_on_a_whole_frame_with_its_own_caption(name):
    screen = screen_of(name)
    chapters = screen.scene.chapters
    assert [c.start for c in chapters] == [0, *(c.end for c in chapters[:-1])]
    assert len(chapters) > 2 and chapters[-1].end == 1
    for _, end, caption in chapters:
        # A clip's last frame falls up to a frame before the end.
        for t in (end, end - 1 / 15 / screen.scene.seconds):
            texts = [mark for mark in screen.strokes(t) if mark.font_size]
            assert texts[-1].name.replace("$", "") == caption
            assert {text.alpha for text in texts} == {1}


@pytest.mark.parametrize(
    "make", [animations.szego, lambda: animations.Scene(filling_dot, chapters=OWN)]
)
def test_the_chapters_join_into_the_whole_film(make):
    scene, options = make(), {"seconds": 2, "fps": 8, "size": SIZE}

    def frames(folder):
        return [file.read_bytes() for file in sorted(folder.iterdir())]

    parts = [
        frames(scene.save(f"{n}/", chapter=n, **options)) for n in range(1, len(scene.chapters) + 1)
    ]
    assert all(parts)
    assert [frame for part in parts for frame in part] == frames(scene.save("whole/", **options))


@pytest.mark.parametrize("name", ["a.mp4", "a.webm"])
def test_a_video_carries_chapter_marks(name):
    scene = animations.Scene(filling_dot, seconds=2, chapters=OWN)
    assert marks_in(scene.save(name, size=SIZE, fps=10, captions=False)) == [
        (0, approx(0.8), OWN[0][1]),
        (approx(0.8), approx(2), OWN[1][1]),
    ]
    assert marks_in(scene.save(name, size=SIZE, fps=10, chapter=2)) == []


def test_marks_and_chapters_are_in_the_themes_words():
    scene = animations.szego()
    words = {"Divide them by $n$ to keep them in view": "Durch $n$ teilen"}
    with viz.theme(words=words):
        assert scene.chapters[1].caption == "Durch n teilen"
        assert marks_in(scene.save("a.mp4", seconds=1, size=SIZE))[1][2] == "Durch n teilen"
    assert scene.chapters[1].caption == "Divide them by n to keep them in view"


def test_a_users_captions_get_a_strip_of_their_own_and_are_plain_text():
    scene = animations.Scene(filling_dot, chapters=OWN)
    assert scene.chapters == [(0, 0.4, OWN[0][1]), (0.4, 1, OWN[1][1])]
    assert Screen(scene).words(0.4)[0] == OWN[0][1]

    def green_rows(**options):
        return (scene.frame(0.2, size=SIZE, **options)[:, 150] == (0, 255, 0)).all(axis=1).sum()

    assert 160 < green_rows() < 170 < 177 < green_rows(captions=False)
    assert scene.frame(0.2, size=SIZE)[172:].min() < 150
    assert animations.Scene(filling_dot).chapters == [(0, 1, "")]


@pytest.mark.parametrize("name", [n if n == "correction" else only_in_full(n) for n in SCENES])
def test_without_captions_the_picture_takes_their_room(name):
    with_them, without = screen_of(name), Screen(SCENES[name](), captions=False)
    assert without.page.body.height == approx(with_them.page.body.height + 2.3)
    assert with_them.words(1)[-1] not in without.words(1)


def test_commands(morphq):
    film = "animate correction --seconds 1 --size 160x90"
    assert morphq(f"{film} --chapters -o f.mp4") == (0, "f-1.mp4\nf-2.mp4\nf-3.mp4\n", "")
    assert morphq(f"{film} --chapter 2 -o g.mp4")[0] == 0
    assert Path("g.mp4").read_bytes() == Path("f-2.mp4").read_bytes()
    assert morphq(f"{film} --chapters -o h/")[1].split() == [
        f"{Path(f'h-{n}/x')}"[:-1] for n in "123"
    ]
    assert morphq(f"{film} --chapters --at 100% --no-captions")[0] == 0
    scene = animations.correction()
    with Image.open("correction-2.png") as image:
        still = scene.frame(scene.chapters[1].end, size=(160, 90), captions=False)
        assert (np.asarray(image)[..., :3] == still).all()
    assert (
        morphq("animate correction --list")[1].splitlines()[2].endswith(scene.chapters[2].caption)
    )


@pytest.mark.parametrize(("ending", "once"), [("gif", None), ("webp", 1)])
def test_a_film_can_play_once(morphq, ending, once):
    for flag, loop in (("", 0), ("--no-loop", once)):
        morphq(f"animate zeros --seconds 0.2 --size 160x90 {flag} -o a.{ending}")
        with Image.open(f"a.{ending}") as image:
            assert image.info.get("loop") == loop


@pytest.mark.parametrize(
    "chapters",
    [
        [(0.1, "a")],
        [(0, "a"), (0, "b")],
        [(0, "a"), (1, "b")],
        [(0, "a"), (0.6, "b"), (0.3, "c")],
        ["a"],
        3,
        [(0, 1)],
    ],
)
def test_bad_chapters_are_refused(chapters):
    with pytest.raises(ValueError, match=r"chapters must be pairs|caption must be text"):
        animations.Scene(filling_dot, chapters=chapters)


def test_a_range_of_chapters_is_their_very_frames_with_their_marks(morphq):
    scene = animations.Scene(filling_dot, seconds=2, chapters=[*OWN, (0.7, "Third")])
    for name, chapter in (("two", 2), ("three", 3), ("both", (2, 3))):
        scene.save(f"{name}/", chapter=chapter, fps=5, size=SIZE)
    two, three, both = (
        [p.read_bytes() for p in sorted(Path(name).iterdir())] for name in ("two", "three", "both")
    )
    assert both == two + three
    marks = marks_in(str(scene.save("a.mp4", chapter=(2, 3), fps=10, size=SIZE)))
    assert marks == [(0, approx(0.6), "Second <é>"), (approx(0.6), approx(1.2), "Third")]
    line = "animate zeros --draft --at 1 -o z.png"
    assert morphq(f"{line} --chapters 2-3") == (0, "z-2.png\nz-3.png\n", "")
    morphq(f"{line} --chapter 1-3")
    assert Path("z.png").read_bytes() == Path("z-3.png").read_bytes()
