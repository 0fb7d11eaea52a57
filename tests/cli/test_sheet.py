"""``--sheet``: a film on one page."""

from pathlib import Path

import numpy as np
import pytest
from own_films import TINY, write
from PIL import Image

from morphq.animations._sheet import _grid_for

# Its red tells the time.
CLOCK = """
    from matplotlib.patches import Rectangle
    def stage(figure):
        patch = figure.add_artist(Rectangle((0, 0), 1, 1, antialiased=False))
        return lambda t: patch.set_color((t, 0, 1)) or [patch]
    clock = Scene(stage, seconds=10, chapters=[(0, "One"), (0.4, "Two $"), (0.8, "")])
"""


def times_on(name):
    """In the order of reading."""
    with Image.open(name) as image:
        pixels = np.asarray(image).reshape(-1, 3)
    reds = pixels[(pixels[:, 1] == 0) & (pixels[:, 2] == 255), 0]
    return [red / 25.5 for red in dict.fromkeys(reds.tolist())]


def test_it_has_the_start_middle_and_end_of_each_chapter(morphq):
    write(CLOCK)
    line = f"animate mine.py {TINY} --sheet --no-captions"
    assert morphq(f"{line} --theme dark") == (0, "mine-sheet.png\n", "")
    expected = [0, 2, 4, 4.44, 6, 8, 8.44, 9, 10]
    assert times_on("mine-sheet.png") == pytest.approx(expected, abs=0.03)
    with Image.open("mine-sheet.png") as image:
        assert max(image.getpixel((0, 0))) < 64
    assert morphq(f"{line} --chapters 2-3 -o s.png")[1] == "s-2.png\ns-3.png\n"
    assert times_on("s-2.png") == pytest.approx(expected[3:6], abs=0.03)


@pytest.mark.full
def test_our_films_have_one_too(morphq):
    assert morphq("animate zeros --sheet --draft -o z.jpg") == (0, "z.jpg\n", "")


@pytest.mark.parametrize("film", [(1920, 1080), (1080, 1920), (64, 256), (8192, 2048), (999, 997)])
@pytest.mark.parametrize("chapters", [1, 2, 7, 13, 200])
def test_frames_keep_their_shape_and_their_distance_on_a_page_that_can_be_opened(film, chapters):
    grid = _grid_for(film, chapters)
    assert grid.frame[0] / grid.frame[1] == pytest.approx(film[0] / film[1], rel=0.02)
    assert max(grid.size) < 6100 and max(grid.frame) <= 4 * min(grid.frame)
    corners = np.array([grid.corner(n, moment) for n in range(chapters) for moment in range(3)])
    assert (corners + grid.frame < grid.size).all()
    assert (abs(corners[:, None] - corners) < grid.frame).all(axis=2).sum() == len(corners)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--at 0.5", "--sheet or --at"),
        ("--transparent", "--sheet or --transparent"),
        ("-o a.mp4", ".png, .jpg, .jpeg for a sheet"),
        ("-o a/", "for a sheet"),
        ("--chapter 9", "chapter must be"),
        ("--seconds 0", "seconds must be"),
    ],
)
def test_what_a_sheet_refuses(morphq, options, message):
    status, _, err = morphq(f"animate zeros --sheet {options}")
    assert (status, message in err, [*Path().iterdir()]) == (2, True, []), err
