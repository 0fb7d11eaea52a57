"""Among other Python code: notebooks, pickles, seaborn and threads."""

import pickle
import threading
from concurrent.futures import ThreadPoolExecutor

import layout
import matplotlib
import mpmath
import nbclient
import pytest
from figures import only_in_full, some_films_in_quick
from matplotlib.figure import Figure
from nbformat.v4 import new_code_cell, new_notebook

from morphq import animations, queues, roots, viz
from morphq.gallery._items import FIGURES, SCENES

pytestmark = pytest.mark.usefixtures("coarse_meshes")
SMALL = (320, 180)


def settings():
    return dict(matplotlib.rcParams.copy())


@pytest.mark.full
def test_a_notebook_still_shows_plots_after_a_first_one_inside_a_theme():
    cells = [
        "import matplotlib.pyplot as plt\nfrom morphq import viz",
        "with viz.theme('dark', size=(320, 180)):\n    viz.zeros(ax=plt.subplots()[1])",
        "plt.plot([1, 2]);",
    ]
    notebook = nbclient.execute(new_notebook(cells=list(map(new_code_cell, cells))), timeout=300)
    shown = [sum("image/png" in o.get("data", ()) for o in c.outputs) for c in notebook.cells]
    assert shown == [0, 1, 1]


def test_leaving_a_theme_restores_the_style_and_nothing_else():
    with matplotlib.rc_context({"lines.marker": "x"}):
        before = settings()
        session = {"interactive": True, "savefig.directory": "talk"}
        with viz.theme("dark"):
            matplotlib.rcParams.update(session | {"lines.marker": "o", "axes.labelcolor": "red"})
            assert viz.stretch(4).xaxis.label.get_color() == "red"
        assert settings() == before | session


@pytest.mark.parametrize("options", [{"m": 1e4}, {"surface": True}])
def test_other_axes_pickle_too(options):
    with viz.theme("paper", size=(300, 300)):
        drawing = viz.error_map(**options)
    twin = pickle.loads(pickle.dumps(drawing))
    assert viz.save(twin, "a.png").read_bytes() == viz.save(drawing, "b.png").read_bytes()


@pytest.mark.parametrize("name", some_films_in_quick(SCENES))
def test_a_scene_pickles_with_its_theme(name):
    with viz.theme("dark", size=SMALL):
        scene = SCENES[name]()
    frame = scene.frame(0.6)
    assert (pickle.loads(pickle.dumps(scene)).frame(0.6) == frame).all()


@pytest.mark.parametrize(
    "style", ["talk", only_in_full("poster"), only_in_full("paper"), "large labels"]
)
@pytest.mark.parametrize("name", ["approximations", "zeros", "error-map", "corrections"])
def test_text_keeps_its_ranks_in_the_users_style(name, style):
    import seaborn

    with matplotlib.rc_context():
        if style == "large labels":
            matplotlib.rcParams.update({"axes.labelsize": 30, "xtick.labelsize": "xx-large"})
        else:
            seaborn.set_theme(style)
        figure = FIGURES[name]().get_figure(root=True)
        texts = layout.drawn_texts(figure)

    assert max(texts, key=lambda text: text[2])[0] == figure.get_suptitle()
    assert [
        fault for fault in layout.faults(figure, "paper") if fault.startswith(("cut", "over"))
    ] == []


def picture(theme=None):
    if theme:
        with viz.theme(theme, size=SMALL):
            return picture()
    return viz.save(viz.zeros(8), f"{threading.get_ident()}.png").read_bytes()


def test_threads_each_get_their_own_theme_and_leave_the_settings_alone():
    before, themes = settings(), [None, "dark", "paper", "light"]
    alone = list(map(picture, themes))
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(picture, themes * 3, timeout=300)) == alone * 3
    assert settings() == before


def test_threads_started_inside_a_theme_take_it():
    before, dark = settings(), picture("dark")
    with viz.theme("dark", size=SMALL), ThreadPoolExecutor(4) as threads:
        assert set(threads.map(picture, [None] * 4, timeout=300)) == {dark}
        assert Figure().get_facecolor()[0] < 0.1
    assert settings() == before


def test_threads_share_a_scene():
    scene = animations.zeros(8)

    def film(number):
        path = scene.save(f"{number}.webp", seconds=0.4, size=SMALL)
        return path.read_bytes(), scene.frame(0.5, size=SMALL).tobytes()

    with ThreadPoolExecutor(3) as threads:
        assert set(threads.map(film, range(3), timeout=300)) == {film(3)}


def test_threads_do_not_upset_each_others_precision():
    def numbers(digits):
        return roots.precise_zeros(40, digits), queues.morphing_error(2 + 1e-12, 1 - 1e-9)

    digits, before = [5, 200, 20, 100] * 2, mpmath.mp.prec
    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(numbers, digits)) == list(map(numbers, digits))
    assert mpmath.mp.prec == before
