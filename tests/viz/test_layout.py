"""No text is cut off, overlaps, or is too small or faint, in any theme, shape or wording."""

import layout
import pytest
from matplotlib.figure import Figure

from morphq import queues, viz
from morphq.gallery._items import FIGURES

pytestmark = pytest.mark.usefixtures("coarse_meshes")
# Layout does not depend on the number of pixels, so small pictures stand in for large.
LOOKS = [
    ("light", (960, 540)),
    ("paper", (600, 600)),
    ("dark", (720, 540)),
    ("light", (540, 540)),
    ("dark", (405, 720)),
]
EXTREMES = {
    "zeros": [
        {"m": 1},
        {"m": 2},
        {"m": 256, "partners": True},
        {"m": 100_000},
        {"m": 1e7, "window": (-0.2784657, -0.2784647, 0, 1e-6)},
        {"window": (0, 1.2, -0.1, 0.2)},
        {"m": 256, "window": (-0.3, -0.27, -0.1, 0.1)},
    ],
    "convergence": [{"m": [3, 4, 5, 6, 7, 8, 9, 1e6]}],
    "szego": [{"m": 2}, {"m": 10_000}],
    "distances": [{"m": 2}, {"m": 10, "rho": 0.1}, {"m": 256, "rho": 1e-9}],
    "poles": [
        {"m": 3},
        {"m": 3, "model": "erlang"},
        {"m": 32, "rho": [0, 0.5, 0.99, 0.999]},
        {"rho": 0.1},
    ],
    "series": [{"m": 3}, {"m": 64}],
    "conformal": [{"m": 8}, {"m": 256}],
    "field": [{"m": 16}, {"m": 96}],
    "corner": [{"m": [16, 1e2, 1e3, 1e4, 2e4, 5e4, 1e5, 1e6]}],
    "diagram": [{"m": 1}, {"m": 8}, {"m": 16}],
    "stretch": [
        {"m": [1, 1e3, 1e5, 1e7]},
        {"models": queues.MODELS},
        {"m": 24, "service_time": "1200us", "rho": 0.999},
        {"m": [2, 8], "rho": 0},
    ],
    "error-map": [{"m": 1e7}, {"surface": True}, {"m": 4, "surface": True}],
    "error-bound": [{"m": 10}],
    "approximations": [{"m": 2}, {"m": 64}, {"m": 1000}],
    "corrections": [{"m": 2}, {"m": range(2, 10)}],
    "numbers-game": [{"m": 32, "rho": 0.99}, {"m": 2, "rho": 0}],
    "five-steps": [{"m": 1000, "title": "A long title, of many words " * 7}],
}


def faults_of(name, theme, size, words=None, **options):
    with viz.theme(theme, size=size, words=words):
        return layout.faults(FIGURES[name](**options).get_figure(root=True), theme)


@pytest.mark.parametrize(("theme", "size"), LOOKS)
@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_in_every_theme(name, theme, size):
    assert not "; ".join(faults_of(name, theme, size))


@pytest.mark.parametrize(("theme", "size"), LOOKS[:2])
@pytest.mark.parametrize("name", FIGURES)
def test_every_figure_copes_with_longer_words(name, theme, size):
    found = faults_of(name, theme, size, layout.longer_words())
    # Where room is tight they may shrink below the usual floor, though not on a wide slide.
    assert not "; ".join(f for f in found if size == LOOKS[0][1] or not f.startswith("too small"))


@pytest.mark.parametrize(("name", "options"), [(n, o) for n in EXTREMES for o in EXTREMES[n]])
@pytest.mark.filterwarnings("ignore:none of Erlang")
def test_at_the_ends_of_each_range(name, options):
    assert not "; ".join(faults_of(name, "light", (960, 540), **options))
    assert not "; ".join(faults_of(name, "paper", (600, 600), **options))


@pytest.mark.parametrize("engine", [None, "compressed"])
@pytest.mark.parametrize("name", ["zeros", "distances", "corner"])
def test_a_key_stays_inside_the_users_figure(name, engine):
    with viz.theme("light", size=(960, 540)):
        figure = Figure(layout=engine)
        FIGURES[name](ax=figure.subplots(1, 2)[0])
        assert layout.faults(figure, "light") == []


def test_the_check_finds_each_kind_of_fault():
    figure = Figure(figsize=(13.3, 7.5), dpi=50)
    for x, y, text, size in [
        (0.99, 0.5, "edge", 20),
        (0.1, 0.1, "tiny", 8),
        *[(0.5, 0.5, "x", 20)] * 2,
    ]:
        figure.text(x, y, text, fontsize=size)
    figure.text(0.3, 0.8, "pale", fontsize=20, color="#dd8a00")
    assert layout.faults(figure, "light") == [
        "cut off: 'edge'",
        "too small: 'tiny'",
        "hard to read: 'pale'",
        "overlap: 'x' and 'x'",
    ]
