"""What holds for each figure as a slide. All these checks share one build of it."""

import pickle
import re

import layout
import numpy as np
import pytest
from figures import rows, slide, some_in_quick, whole
from matplotlib.lines import Line2D

from morphq import viz
from morphq._drawing.layout.record import parts_of, role_of
from morphq._drawing.layout.steps import showing
from morphq.gallery._items import FIGURES

pytestmark = pytest.mark.usefixtures("coarse_meshes", "loosely_packed")
# In these a step may take the whole stage, and the last is then the summary.
RESTAGED = ("five-steps", "szego", "portrait", "series")


@pytest.fixture(params=FIGURES, scope="module")
def name(request):
    return request.param


def test_each_step_adds_something_moves_nothing_and_is_easy_to_read(name):
    figure, names = whole(slide(name)), viz.steps(slide(name))
    assert len(set(names)) == len(names) > 1
    before = None
    for step, called in enumerate(names, start=1):
        with showing(figure, step):
            texts, picture = seen = layout.rendered(figure)
            assert layout.faults(figure, "stage", seen=seen) == [], called
        assert len(layout.words_in(texts, figure)) <= 22, called
        places = {(text.words, *text.box.extents.round(3)) for text in texts}
        if before:
            assert (picture != before[1]).any() or places != before[0], called
        if before and name not in RESTAGED:
            # Whatever shifted would leave background where there was ink.
            erased = (before[1].max(axis=-1) < 128) & (picture.min(axis=-1) > 250)
            assert erased.sum() < 120 and before[0] <= places, called
        before = places, picture
    texts, picture = layout.rendered(figure)
    assert (picture == before[1]).all(), "the last step is the whole figure"
    assert len(layout.words_in(texts, figure)) <= 16
    assert len(figure.get_suptitle().split()) <= 9


def test_every_line_is_a_listed_layer_and_the_figure_has_numbers(name):
    layers, parts = viz.layers(slide(name)), list(parts_of(whole(slide(name))))
    for line in (part for part in parts if isinstance(part, Line2D)):
        assert line in layers[line.get_gid()]
    # EPS would draw anything that is partly clear as solid.
    assert {part.get_alpha() for part in parts} <= {None, 1}
    found = rows(slide(name))
    assert found
    assert {re.sub(r"/\d$", "", layer) for layer in found} <= set(layers)


def test_the_caption_is_a_few_plain_sentences_that_name_each_symbol_shown(name):
    caption = viz.caption(slide(name))
    assert 20 < len(caption.split()) < 100 and caption.endswith(".")
    assert not re.search(r"[$\\{}\n_^]| - ", caption)
    shown = " ".join(text.words for text in layout.drawn_texts(whole(slide(name))))
    latex = " ".join(shown.replace(r"\rho", "ρ").split("$")[1::2])
    mathematics = re.sub(r"\\(text)?color\{\w+\}|\\[A-Za-z]+", "", latex)
    for symbol in set(re.findall("[A-Za-zρ]", mathematics)) - {"k"}:
        assert re.search(rf"(?<![A-Za-z]){symbol}(?![A-Za-z])", caption), symbol


@pytest.mark.parametrize("name", some_in_quick(FIGURES))
def test_it_pickles_with_its_theme_its_steps_and_its_caption(name):
    drawing = slide(name)
    twin = pickle.loads(pickle.dumps(drawing))
    assert (viz.steps(twin), viz.caption(twin)) == (viz.steps(drawing), viz.caption(drawing))
    first, second = (viz.save(each, "a.png", step=2).read_bytes() for each in (twin, drawing))
    assert first == second


@pytest.mark.parametrize("name", some_in_quick(FIGURES))
def test_explain_shows_every_layer_and_the_caption_and_keeps_the_steps_and_numbers(name):
    with viz.theme("dark", size=(800, 450), explain=True):
        explained = FIGURES[name]()
    figure, plain = whole(explained), slide(name)
    assert layout.faults(figure, "dark") == []
    layers = viz.layers(explained)
    lines = " ".join(line.get_text() for line in layers["caption"])
    lines = lines.replace("^m", "ᵐ").replace("_k", "ₖ").replace(" - ", " − ")
    assert re.sub(r"[${}]", "", lines) == viz.caption(explained) == viz.caption(plain)
    assert "caption" not in viz.layers(plain)
    for gid in rows(plain):
        part = layers[re.sub(r"/\d$", "", gid)][0]
        assert not role_of(part).withheld and part.axes.get_visible(), gid
    assert (viz.steps(explained), set(rows(explained))) == (viz.steps(plain), set(rows(plain)))


@pytest.mark.parametrize("name", some_in_quick(FIGURES))
def test_a_mark_finds_room(name):
    drawing = pickle.loads(pickle.dumps(slide(name)))
    (across, up), figure = (
        role_of(viz.layers(drawing)["title"][0]).drawing.panels[0].readings,
        whole(drawing),
    )
    text = viz.mark(drawing, (np.mean(across), np.mean(up)), "Look here")
    assert layout.faults(figure, "stage") == []
    with showing(figure, len(viz.steps(drawing)) - 1):
        assert not text.get_visible()
