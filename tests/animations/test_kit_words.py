"""Labels, readouts, words and formulas find their own places."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from figures import only_in_full
from films import Screen, box_of, discs, short, when
from PIL import Image
from pytest import approx

from morphq._drawing.theme.palette import LIGHT
from morphq.animations import chapter, film

EXAMPLES = Path(__file__).parents[2] / "examples"
SHAPES = [(960, 540), only_in_full((540, 540)), only_in_full((540, 960))]


def middle(stroke):
    return complex(*box_of(stroke).get_points().mean(axis=0))


def distance(box, points):
    across = np.maximum(abs(points.real - box.intervalx.mean()) - box.width / 2, 0)
    return np.nanmin(
        np.hypot(across, np.maximum(abs(points.imag - box.intervaly.mean()) - box.height / 2, 0))
    )


@pytest.mark.parametrize("size", [(960, 540), only_in_full((540, 960))])
def test_a_label_stays_by_its_curve_and_in_view_through_a_zoom_and_never_jumps(size):
    scene = runpy.run_path(str(EXAMPLES / "zeros_zoom.py"))["journey"]
    screen, places = Screen(scene, size=size), []
    for strokes in screen.strokes_at(
        np.arange(when(scene, "grow", 0.1), 1, 1 / 30 / scene.seconds)
    ):
        named = {stroke.name: stroke for stroke in strokes}
        label, curve = named["Szegő curve"], named["szego-curve"].path.vertices @ [1, 1j]
        assert label.alpha == 1 and label.fill == LIGHT.text(LIGHT.szego)
        assert distance(box_of(label), curve) < (7 if "leader" in named else 1.5)
        places.append(middle(label))
    assert abs(np.diff(places)).max() < 1 and abs(np.diff(places, 2)).max() < 0.6
    assert distance(box_of(label), curve) > 0.2


def test_a_label_rides_with_a_dot_as_its_number_changes_and_takes_the_hint():
    def draw(frame, now):
        plane, x = frame.plane(ticks=()), now.value(0.1, go=0.9)
        plane.label(plane.dots(x + 0.5j * x, name="dot"), f"at {x:.2f}", toward=-1j)

    for strokes in Screen(short(draw)).strokes_at(np.linspace(0, 1, 9)):
        dot, label = discs(strokes[:1])[0][0], strokes[-1]
        assert middle(label) - dot == approx(-2.25j, abs=0.05)


def test_a_label_is_placed_for_its_whole_life_clear_of_what_is_still_to_come():
    def draw(frame, now):
        plane = frame.plane(ticks=())
        plane.label(0, "Here", toward=1j)
        with frame.faded(now.shown("late")):
            plane.area([-1 + 0.03j, 1 + 0.03j, 1 + 1j, -1 + 1j], opacity=1)

    screen = Screen(film(chapter("", early=1), chapter("", late=1))(draw))
    first, last = (middle(screen.strokes(t, "Here")[0]) for t in (0, 1))
    assert first == approx(last) and first.imag < screen.page.body.y


@pytest.mark.parametrize("size", SHAPES)
def test_labels_keep_clear_of_each_other_the_marks_and_the_edge(size):
    def draw(frame, now):
        chart = frame.chart((0, 1), (0, 5), names=("across", "up"))
        for model in ("parallel", "erlang", "fast"):
            chart.label(chart.stretch(4, model), model.upper())
        chart.label((0, 5), "Corner"), chart.label((0, 5), "Again")

    screen = Screen(short(draw), size=size)
    strokes = screen.strokes(1)
    curves = [
        s.path.vertices @ [1, 1j] for s in strokes if s.name in ("parallel", "erlang", "fast")
    ]
    labels = [s for s in strokes if s.font_size and s.name[0].isupper()]
    assert len(labels) == 5 and not screen.faults(1)
    assert min(distance(box_of(label), curve) for label in labels for curve in curves) > 0.1


def test_a_label_goes_on_its_own_side_of_a_neighbour():
    def draw(frame, now):
        plane = frame.plane(ticks=())
        lines = [
            plane.curve([-1 + y, 1 + y], color=c) for y, c in ((0, "szego"), (0.03j, "erlang"))
        ]
        plane.label(lines[0], "Lower"), plane.label(lines[1], "Upper")

    screen = Screen(short(draw))
    lower, upper = (middle(screen.strokes(1, words)[0]).imag for words in ("Lower", "Upper"))
    assert lower < screen.page.body.y < upper


def test_a_label_with_no_clear_place_is_warned_of_with_its_line():
    def draw(frame, now):
        plane = frame.plane()
        plane.area([-9 - 9j, 9 - 9j, 9j], opacity=1)
        plane.label(0, "Lost")

    line = draw.__code__.co_firstlineno + 3
    with pytest.warns(
        UserWarning, match=rf"words.py, line {line}, at 1.6 s: the label 'Lost' has no"
    ):
        assert Screen(short(draw)).strokes(1, "halo")


def test_a_label_leaves_the_frame_with_its_point():
    screen = Screen(short(lambda f, now: f.plane().label(now.value(0, go=9), "Away")))
    assert "Away" in screen.words(0) and "Away" not in screen.words(1)


def test_words_are_plain_text():
    typed = r"$5 or $6, \frac <é>"

    def draw(frame, now):
        frame.chart((0, 1), (0, 1), names=(typed, "")).label((0.5, 0.5), typed)
        frame.readout(typed, "$1$"), frame.text(typed)

    screen = Screen(film(chapter(typed, go=1), title=typed)(draw))
    texts = [text for text in screen.texts(1) if " ".join(text.words.split()) == typed]
    assert len(texts) == 6 and not screen.faults(1) and screen.scene.title == typed
    outlines = {len(s.path) for s in screen.strokes(1) if s.name == typed and s.font_size}
    assert len(outlines) == 2, "regular and bold"


@pytest.mark.parametrize(
    ("start", "end", "shown"),
    [
        (1, 2000.0, "2,000"),
        (0, 0.5, "0.500"),
        (-12.34, 5, "5.0"),
        (0.6, 1.234e-9, "1.23×10⁻⁹"),
        (0.5j, 0.25 - 0.5j, "0.250 − 0.500i"),
    ],
)
def test_a_readout_keeps_its_place_and_its_decimals(start, end, shown):
    def draw(frame, now):
        value = now.value(start, go=end)
        frame.plane()
        with frame.faded(now.share("go") < 0.5):
            frame.readout("gone", 1)
        frame.readout("value", round(value) if start == 1 else value)

    screen = Screen(short(draw))
    assert len({middle(screen.strokes(t, "value")[0]) for t in np.linspace(0, 1, 9)}) == 1
    assert screen.words(1)[-2:] == ["value", shown] and not screen.faults(1)


@pytest.mark.parametrize("size", SHAPES)
@pytest.mark.parametrize("panel", ["plane", "chart", "queue", "none"])
def test_notices_keep_off_the_picture_and_each_other(panel, size):
    def draw(frame, now):
        if panel == "plane":
            frame.plane().circle()
        elif panel == "chart":
            frame.chart((0, 1), (0, 5), names=("across", "up")).stretch(9)
        elif panel == "queue":
            frame.queue(2, 0.5)
        frame.readout("first", 10), frame.readout("second", "50%")
        frame.formula(r"\frac{a}{b}"), frame.text("Some words")

    screen = Screen(short(draw, title="A title"), size=size)
    assert not screen.faults(1) and len(screen.words(1)) >= 7
    marks = [
        s.path.vertices @ [1, 1j] for s in screen.strokes(1) if not s.font_size and not s.picture
    ]
    notices = [s for s in screen.strokes(1) if s.name in ("first", "50%", "Some words")]
    assert all(distance(box_of(words), mark) > 0.2 for words in notices for mark in marks)
    if panel == "none":
        assert middle(notices[-1]).real == approx(screen.page.body.x, abs=0.3)


def test_the_glyphs_that_two_formulas_share_glide_and_the_others_fade():
    first, second = r"x + \frac{a}{b}", r"\frac{a}{b} - \textcolor{erlang}{y}"
    scene = short(lambda f, now: f.formula(first, to=second, by=now.share("go")))
    screen = Screen(scene)

    def points(strokes):
        return np.sort(np.concatenate([s.path.vertices @ [1, 1j] for s in strokes]))

    def alone(latex):
        drawn = points(Screen(short(lambda f, _: f.formula(latex))).strokes(1))
        return drawn - drawn[0]

    for t, latex in ((0, first), (1, second)):
        drawn = points(screen.strokes(t))
        assert drawn - drawn[0] == approx(alone(latex))
    assert LIGHT.erlang in {stroke.fill for stroke in screen.strokes(1)}
    moments = [screen.strokes(when(scene, "go", share)) for share in (0.2, 0.4, 0.6, 0.8)]
    shared = [points(s for s in strokes if s.alpha == 1) for strokes in moments]
    for each in shared:
        assert each - each[0] == approx(alone(r"\frac{a}{b}"), abs=0.02)
    assert (np.diff([each[0].real for each in shared]) < -0.5).all()
    assert [any(0 < s.alpha < 1 for s in strokes) for strokes in moments] == [1, 0, 0, 1]


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("picture", ["area", "image"])
def test_the_title_and_the_caption_are_read_over_a_picture_that_has_no_edge_round_them(
    theme, picture
):
    def draw(frame, now):
        plane = frame.plane(ticks=())
        if picture == "area":
            plane.area([-9 - 9j, 9 - 9j, 9j], opacity=1)
        else:
            plane.image(np.full((2, 2), float(theme == "dark")), (-9, 9, -9, 9))

    scene = film(chapter("The caption", go=0.1), title="The title")(draw)
    assert not Screen(scene, theme).hard_to_read(1)
    column = scene.frame(1, theme=theme, size=(1920, 1080))[:, 45, 0].astype(int)
    assert np.ptp(column) > 150 and abs(np.diff(column)).max() < 12


def test_on_a_clear_page_the_picture_keeps_between_the_words():
    scene = film(chapter("A", go=0.1), title="B")(
        lambda f, _: f.plane().area([-9 - 9j, 9 - 9j, 9j], opacity=1)
    )
    with Image.open(scene.save("a.png", at=1, size=(320, 180), transparent=True)) as image:
        alpha = np.asarray(image)[:, -1, 3]
    assert (alpha[0], alpha[90], alpha[-1]) == (0, 255, 0)


def test_a_formula_leaves_room_for_the_readouts_under_it_and_may_have_dollars():
    rooms = []

    def draw(frame, now):
        _, part = frame.split(3, 1)
        with frame.faded(0):
            rooms.append(part.canvas().window)
        part.formula(r"$\frac{z^3}{z}$"), part.readout("a", 1), part.readout("b", 2)

    boxes = [box_of(stroke) for stroke in Screen(short(draw), size=(540, 960)).strokes(1)]
    assert rooms[-1][2] < min(box.y0 for box in boxes) < max(box.y1 for box in boxes) < rooms[-1][3]
