"""Sizes on paper, and the detail of painted layers."""

import re
from pathlib import Path

import numpy as np
import pypdfium2 as pdfium
import pytest
from figures import only_in_full, whole
from matplotlib.figure import Figure
from PIL import Image

from morphq import animations, viz


def pictures_in(path):
    return [part for part in pdfium.PdfDocument(path)[0].get_objects() if part.type == 3]


@pytest.mark.parametrize(
    ("size", "millimetres", "pixels"),
    [
        ("A0", (841, 1189), (4966, 7021)),
        ("a1-Landscape", (841, 594), (4966, 3507)),
        ("A10", (26, 37), (153, 218)),
        ("120x90cm", (1200, 900), (7086, 5314)),
        ("48 x 36 in", (1219.2, 914.4), (7200, 5400)),
        ("200.5x100mm", (200.5, 100), (1184, 590)),
        ("200x100cm", (2000, 1000), (8192, 4096)),
    ],
)
def test_a_poster_has_its_size_and_150_dots_an_inch_up_to_the_most_pixels(
    size, millimetres, pixels
):
    with viz.theme(size=size):
        figure = Figure()
    assert figure.get_size_inches() * 25.4 == pytest.approx(millimetres)
    assert tuple(figure.bbox.size.astype(int)) == pixels


def test_the_files_state_that_size(morphq):
    for ending in ("pdf", "svg", "png"):
        assert morphq(f"plot diagram --size 20x10cm -o a.{ending}")[0] == 0
    points = pytest.approx(np.array([20, 10]) / 2.54 * 72)
    assert pdfium.PdfDocument("a.pdf")[0].get_size() == points
    assert [*map(float, re.findall(r'"([\d.]+)pt"', Path("a.svg").read_text("utf-8")))] == points
    with Image.open("a.png") as png:
        assert (png.size, round(png.info["dpi"][0])) == ((1181, 590), 150)


@pytest.mark.parametrize("theme", ["light", "paper"])
@pytest.mark.parametrize("size", ["4x3cm", "32x24cm"])
def test_it_is_laid_out_as_a_picture_of_that_shape(theme, size):
    def places(size):
        with viz.theme(theme, size=size):
            ax = viz.stretch()
        page = whole(ax).transFigure.inverted()
        boxes = [part.get_window_extent().transformed(page) for part in (ax, *ax.texts)]
        # Where two spots are equally clear, a label may take either.
        return [*boxes[0].p0, *np.ravel([box.size for box in boxes])]

    assert np.allclose(places(size), places((800, 600)), atol=0.01)


@pytest.mark.parametrize(
    "name", ["rays", *map(only_in_full, ("landscape", "portrait", "error_map", "all_zeros"))]
)
def test_painted_layers_have_150_dots_an_inch(name):
    with viz.theme(size="40x24cm"):
        pictures = pictures_in(viz.save(getattr(viz, name)(8), "a.pdf"))
    assert pictures
    for facts in (picture.get_metadata() for picture in pictures):
        assert min(facts.horizontal_dpi, facts.vertical_dpi) > 149.9


@pytest.mark.usefixtures("coarse_meshes")
def test_the_ground_of_a_poster_is_sampled_afresh_and_not_enlarged():
    with viz.theme(size="40x24cm"):
        (ground,) = pictures_in(viz.save(viz.landscape(), "a.pdf"))
    pixels = ground.get_bitmap().to_numpy()
    assert (pixels[:, 1:] != pixels[:, :-1]).any(axis=(0, 2)).mean() > 0.99


def test_a_posters_portrait_has_a_sample_for_each_dot():
    with viz.theme(size="60x30cm"):
        images = [image for ax in viz.portrait().axes for image in ax.images]
    assert images
    for image in images:
        assert image.get_array().shape[1] >= image.get_window_extent().width - 1


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("plot zeros --size A11", "A1-landscape"),
        ("plot zeros --size 501x400cm", "2.5 to 500 cm"),
        ("plot zeros --size 0x0in", "2.5 to 500 cm"),
        ("plot zeros --size 100x20cm", "4 times"),
        ("animate zeros --size A0", "must be in pixels"),
        ("animate zeros --size A0 --at 1", "must be in pixels"),
        ("gallery --size A4", "must be in pixels"),
    ],
)
def test_what_cannot_be_a_poster_is_refused(morphq, line, message):
    status, _, error = morphq(line)
    assert status == 2 and message in " ".join(error.split())


def test_a_film_in_a_posters_theme_is_refused():
    with viz.theme(size="A4"), pytest.raises(ValueError, match="must be in pixels"):
        animations.zeros().save("a.mp4")
