"""Whatever a stage of one's own does, a frame of its film is its still."""

from unittest import mock

import numpy as np
import pytest
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.transforms import Affine2D
from PIL import Image

from morphq import viz
from morphq.animations import Scene

SIZE = (320, 180)
CHAPTERS = [(0, "First"), (0.5, "Second")]
X = np.linspace(0, 1, 20)
# Stages in which the background can be kept, and those in which it cannot.
KEPT, REDRAWN = [], []


def case(kind):
    return lambda stage: kind.append(stage) or stage


def plot(figure, **options):
    """Axes with a wide bar, and the update that moves it."""
    ax = figure.add_subplot(xlim=(0, 1), ylim=(0, 1), xticks=[0, 1], yticks=[0, 1], **options)
    (bar,) = ax.plot([], [], linewidth=30, zorder=1, label="bar", clip_on=False)

    def move(t):
        bar.set_data([0, 1.1 * t], [0.5, 0.4 + t / 2])
        return [bar]

    return ax, bar, move


def also(move, change):
    return lambda t: (change(t), move(t))[1]


@case(KEPT)
def under_a_label_a_spine_and_other_axes(figure):
    ax, _, move = plot(figure)
    ax.text(0.3, 0.5, "Over it", zorder=10, bbox={"fc": "white"})
    figure.add_axes((0.6, 0.5, 0.1, 0.3), xticks=[], yticks=[])
    figure.text(0.2, 0.5, "And this")
    return move


@case(KEPT)
def a_figures_line_between_two_axes(figure):
    figure.add_axes((0.1, 0.1, 0.4, 0.8), zorder=-1).axison = False
    figure.add_axes((0.4, 0.2, 0.2, 0.6), zorder=5, xticks=[], yticks=[], facecolor="grey")
    line = figure.add_artist(Line2D([], [], linewidth=20, animated=True))
    return also(lambda t: line, lambda t: line.set_data([0, t], [0.5, 0.5]))


@case(KEPT)
def a_legend_that_dodges(figure):
    ax, bar, move = plot(figure)
    bar.set_zorder(9)
    ax.legend(loc="best")
    figure.legend(loc="lower center")
    return move


@case(KEPT)
def an_image_with_its_scale(figure):
    image = figure.add_subplot().imshow(np.eye(3), vmin=0, vmax=1)
    figure.colorbar(image)
    return also(lambda t: [image], lambda t: image.set_data(t * np.eye(3)))


@case(KEPT)
def polar_axes_in_a_subfigure(figure):
    return plot(figure.subfigures(1, 2)[1], projection="polar")[2]


@case(KEPT)
def constrained(figure):
    figure.set_layout_engine("constrained")
    figure.suptitle("A title")
    return plot(figure, aspect="equal", xlabel="x")[2]


@case(KEPT)
def one_of_our_figures(figure):
    (dots,) = viz.layers(viz.zeros(4, ax=figure.add_subplot()))["erlang-zeros"]
    return also(lambda t: [dots], lambda t: dots.set_markersize(5 + 30 * t))


@case(KEPT)
def nothing_moves(figure):
    plot(figure)[0].plot(X, X, animated=True)
    return lambda t: []


@case(REDRAWN)
def limits(figure):
    figure.set_layout_engine("tight")
    ax, _, move = plot(figure)
    return also(move, lambda t: ax.set_xlim(0, 1 + 9 * t))


@case(REDRAWN)
def limits_that_keep_an_aspect(figure):
    ax = figure.add_subplot()
    ax.plot(X, X)
    ax.axis("equal")
    return also(lambda t: [], lambda t: ax.set_xlim(-3 * t, 1 + 3 * t, auto=True))


@case(REDRAWN)
def a_title(figure):
    ax = plot(figure)[0]
    return lambda t: [ax.set_title(f"t = {t}")]


@case(REDRAWN)
def an_attribute(figure):
    ax, _, move = plot(figure)
    note = ax.annotate("Here", (0, 0), (0.2, 0.2), arrowprops={}, zorder=0)
    return also(move, lambda t: setattr(note, "xy", (t, 0.1)))


@case(REDRAWN)
def a_transform(figure):
    (ax, _, move), turn = plot(figure), Affine2D()
    ax.plot(X, X / 9, transform=turn + ax.transData, zorder=0)
    return also(move, lambda t: turn.clear().rotate(t))


@case(REDRAWN)
def an_array(figure):
    ax, _, move = plot(figure)
    places = ax.scatter([0.5], [0.1], 400, zorder=0).get_offsets()
    return also(move, lambda t: places.put(0, t))


@case(REDRAWN)
def a_formatter(figure):
    (ax, _, move), now = plot(figure), []
    ax.set_axisbelow(True)
    ax.xaxis.set_major_formatter(lambda x, _: f"{x + now[-1]}")
    return also(move, now.append)


@case(REDRAWN)
def a_note_pinned_to_what_moves(figure):
    ax, bar, move = plot(figure)
    ax.annotate("End", (1, 0), xycoords=bar, zorder=0, annotation_clip=False)
    return move


@case(REDRAWN)
def depths(figure):
    ax, bar, move = plot(figure)
    ax.plot(X, X, linewidth=20, color="red")
    return also(move, lambda t: bar.set_zorder(4 * t))


@case(REDRAWN)
def artists_come_and_go(figure):
    ax, _, move = plot(figure)

    def change(t):
        for patch in ax.patches:
            patch.remove()
        if t > 0.5:
            ax.add_patch(Circle((t, 0.2), 0.1, zorder=0))

    return also(move, change)


@case(REDRAWN)
def others_are_returned(figure):
    ax, bar, move = plot(figure)
    text = ax.text(0, 0.1, "", zorder=0)
    return also(lambda t: [text if t > 0.5 else bar], lambda t: (move(t), text.set_text(t)))


@case(REDRAWN)
def all_anew(figure):
    figure.set_layout_engine("constrained")
    return lambda t: (figure.clear(), plot(figure)[2](t))[1]


@case(REDRAWN)
def a_turning_view(figure):
    ax = figure.add_subplot(projection="3d", xticks=[], yticks=[], zticks=[])
    return also(lambda t: [], lambda t: ax.view_init(30, 90 * t))


@case(REDRAWN)
def dots_in_space(figure):
    ax = figure.add_subplot(projection="3d", xticks=[], yticks=[], zticks=[])
    dots = ax.scatter(X, X, X)

    def update(t):
        dots.set_offsets(np.column_stack([X, X]))
        dots.set_3d_properties(t * X, "z")
        return [dots]

    return update


def still(scene, t):
    with Image.open(scene.save("a.png", at=t, size=SIZE)) as image:
        return np.asarray(image)[..., :3]


@pytest.mark.parametrize("chapters", [CHAPTERS, pytest.param([], marks=pytest.mark.full)])
@pytest.mark.parametrize("stage", KEPT + REDRAWN)
def test_a_frame_is_its_still_whatever_came_before(stage, chapters):
    scene = Scene(stage, chapters=chapters)
    scene.frame(0, size=SIZE)
    with mock.patch.object(Figure, "draw", autospec=True, side_effect=Figure.draw) as whole:
        frames = {t: scene.frame(t, size=SIZE) for t in (1, 0.7, 0.2)}
    assert whole.call_count == (0 if stage in KEPT else 3)
    for t in (1, 0.2):
        assert (frames[t] == still(scene, t)).all()
    assert (frames[1][-12:] != 255).any() or not chapters


def test_the_background_is_kept_again_once_a_zoom_has_ended():
    def stage(figure):
        ax, _, move = plot(figure)
        return also(
            move, lambda t: (end := 1 + min(t, 0.1)) == ax.get_xlim()[1] or ax.set_xlim(0, end)
        )

    scene = Scene(stage)
    for t in np.linspace(0, 0.9, 16):
        scene.frame(t, size=SIZE)
    with mock.patch.object(Figure, "draw") as whole:
        frame = scene.frame(1, size=SIZE)
    assert not whole.called and (frame == still(scene, 1)).all()


@pytest.mark.parametrize(
    "measure",
    [Figure.get_size_inches, lambda figure: figure.bbox.size, lambda f: f.get_window_extent().size],
)
def test_a_circle_stays_round_above_the_captions(measure):
    def stage(figure):
        figure.text(0, 0, " ").get_window_extent()
        width, height = measure(figure)
        ax = figure.add_axes((0, 0, 1, 1), xlim=(0, width / height), ylim=(0, 1))
        ax.add_patch(Circle((1, 0.5), 0.5, color="red"))
        return lambda t: []

    frame = Scene(stage, chapters=CHAPTERS).frame(1, size=SIZE)
    rows, columns = np.nonzero((frame == (255, 0, 0)).all(axis=-1))
    assert frame.shape == (180, 320, 3) and 150 < np.ptp(rows) < 172
    assert abs(np.ptp(rows) - np.ptp(columns)) <= 1


@pytest.mark.parametrize("engine", ["constrained", "tight"])
def test_an_engine_and_a_figures_legend_keep_out_of_the_strip(engine):
    def stage(figure):
        figure.set_layout_engine(engine)
        move = plot(figure, xlabel="x")[2]
        figure.legend(loc="lower left")
        return move

    blank = Scene(lambda _: lambda t: [], chapters=CHAPTERS).frame(1, size=SIZE)
    assert (Scene(stage, chapters=CHAPTERS).frame(1, size=SIZE)[-12:] == blank[-12:]).all()


def test_a_vector_still_is_the_whole_page():
    sizes = [
        Scene(constrained, chapters=chapters)
        .save("a.svg", at=1)
        .read_text()
        .split("viewBox")[1][:30]
        for chapters in (CHAPTERS, [])
    ]
    assert sizes[0] == sizes[1]
