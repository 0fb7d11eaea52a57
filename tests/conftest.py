import functools
import gc
import os
import shlex
import threading
import warnings
from unittest import mock

import pytest
from browser import PATIENCE, find_chromium
from hypothesis import HealthCheck, settings
from hypothesis.internal.conjecture import providers
from matplotlib import rcParams
from matplotlib.mathtext import MathTextParser
from PIL import Image
from playwright.sync_api import expect, sync_playwright

from morphq import queues
from morphq.animations._films.morph import film as morph
from morphq.cli import main
from morphq.lesson._pages import pages

# For a deep run: pytest --hypothesis-profile deep --hypothesis-seed N -m hypothesis
quick = settings(
    derandomize=True,
    deadline=None,
    database=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow],
)
settings.register_profile("deep", quick, derandomize=False, max_examples=5000)
settings.register_profile("seeded", quick)
settings.register_profile("quick", quick, max_examples=50)
expect.set_options(timeout=1000 * PATIENCE)
# Hypothesis mixes in constants from whichever modules it takes to be local, which depends on the
# clone's name and on the tests that ran before. It has no setting against that.
providers._get_local_constants = providers.Constants


def pytest_addoption(parser):
    parser.addoption("--full", action="store_true", help="run the tests that are marked full too")


def pytest_configure(config):
    if not config.getoption("--hypothesis-profile"):
        settings.load_profile("seeded" if config.getoption("--full") else "quick")


def pytest_collection_modifyitems(config, items):
    if not config.getoption("--full"):
        config.hook.pytest_deselected(items=[i for i in items if i.get_closest_marker("full")])
        items[:] = [item for item in items if not item.get_closest_marker("full")]


def pytest_collection_finish():
    """A figure is thousands of objects, and the collector would keep searching all the rest too."""
    gc.freeze()
    gc.set_threshold(100_000, 5, 5)


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True, scope="session")
def simulate_once():
    """The simulation and the films of queues are drawn many times. Their customers come once."""
    with (
        mock.patch("morphq.viz._simulation.queues", wraps=queues) as wrapped,
        mock.patch.object(morph, "Traffic", functools.cache(morph.Traffic)),
    ):
        wrapped.simulate = functools.cache(queues.simulate)
        yield


@pytest.fixture
def loosely_packed():
    """The same pixels in a fraction of the time, where no other process's bytes are compared."""
    save = Image.Image.save

    def loosely(image, *target, **options):
        return save(image, *target, **{"compress_level": 1, **options})

    with mock.patch.object(Image.Image, "save", loosely):
        yield


@pytest.fixture(autouse=True, scope="session")
def set_each_formula_once():
    """Matplotlib parses it anew for each figure. The key holds all that the result depends on."""
    parse, known = MathTextParser.parse, {}
    names = [name for name in rcParams if name.startswith(("mathtext.", "font.", "text."))]

    def remembered(parser, formula, dpi=72, prop=None, **options):
        look = repr(([rcParams[name] for name in names], options))
        key = parser._output_type, formula, dpi, prop and prop.copy(), look, threading.get_ident()
        if key not in known:
            known[key] = parse(parser, formula, dpi, prop, **options)
        return known[key]

    with mock.patch.object(MathTextParser, "parse", remembered):
        yield


@pytest.fixture
def coarse_meshes(monkeypatch):
    """For tests of words, layout and steps, which would spend most of their time on these."""
    monkeypatch.setattr("morphq._drawing.marks.relief._MOST_PIXELS", 120)
    monkeypatch.setattr("morphq.viz._error_map._MESH", {False: (121, 70), True: (61, 40)})
    monkeypatch.setattr("morphq.viz._portrait._PIXELS", 160)
    monkeypatch.setattr("morphq.viz._field._COLUMNS", 250)


@pytest.fixture(autouse=True, scope="session")
def draw_the_handout_once():
    once = functools.cache(lambda cells: pages(list(cells)))
    with mock.patch("morphq.lesson._build.pages", lambda cells: once(tuple(cells))):
        yield


@pytest.fixture(autouse=True, scope="session")
def a_cache_of_their_own(tmp_path_factory):
    with mock.patch.dict("os.environ", MORPHQ_CACHE=str(tmp_path_factory.mktemp("cache"))):
        yield


@pytest.fixture(scope="module")
def browser():
    if not find_chromium():
        reason = "no browser: install Chromium, or set CHROMIUM to its path"
        pytest.fail(reason) if os.environ.get("CI") else pytest.skip(reason)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=find_chromium())


@pytest.fixture
def morphq(capsys):
    """Runs a command in this process. Gives its exit status, stdout and stderr."""

    def run(line):
        capsys.readouterr()
        with warnings.catch_warnings():
            warnings.simplefilter("default")
            status = main(shlex.split(line))
        return status, *capsys.readouterr()

    return run
