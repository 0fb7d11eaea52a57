"""Every example in the README, the docs and the docstrings runs."""

import doctest
import importlib
import pkgutil
import re
import runpy
from pathlib import Path

import nbclient
import nbformat
import pytest
from talks import plan_of

import morphq as package
from morphq.animations._encoders import formats
from morphq.deck._build import BUILT_IN

ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = ["queues", "roots", "viz", "animations", "explorer", "gallery", "deck", "cli"]
EXAMPLES = [
    example
    for folder in [*PUBLIC, "_drawing"]
    for module in pkgutil.walk_packages([str(ROOT / folder)], f"morphq.{folder}.")
    for example in doctest.DocTestFinder().find(importlib.import_module(module.name))
    if example.examples
]


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


@pytest.fixture
def short_films(monkeypatch):
    """Three frames of each film go through the real encoder, not all of them."""
    reel = formats.Reel
    monkeypatch.setattr(
        formats, "Reel", lambda shoot, size, fps, times, *_: reel(shoot, size, fps, times[:3])
    )


@pytest.fixture
def short_talk(monkeypatch, tmp_path_factory):
    """The built-in talk takes over a minute to render, which is left to the install check."""
    text = re.sub(r"```morphq\n.*?```", "", BUILT_IN.read_text("utf-8"), flags=re.S)
    short = tmp_path_factory.mktemp("talk") / "talk.md"
    short.write_text(text.partition("\n# Erlang solved")[0], "utf-8")
    monkeypatch.setattr("morphq.deck._build.BUILT_IN", short)


@pytest.mark.usefixtures("short_films")
@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_docstring(example):
    assert doctest.DocTestRunner().run(example).failed == 0


@pytest.mark.parametrize("folder", PUBLIC)
def test_each_public_name_is_in_the_reference_and_each_function_has_an_example(folder):
    module, reference = (
        importlib.import_module(f"morphq.{folder}"),
        (ROOT / "docs/python.md").read_text("utf-8"),
    )
    for name in module.__all__:
        assert f"`{name}" in reference
        item = getattr(module, name)
        assert ">>>" in item.__doc__ or isinstance(item, type | tuple)


@pytest.mark.usefixtures("short_films")
@pytest.mark.parametrize("page", [p for p in PAGES if blocks(p, "python")], ids=lambda p: p.name)
def test_python_in_the_docs(page):
    names = {}
    for block in blocks(page, "python"):
        exec(block, names)
    assert "viz" in names


@pytest.mark.usefixtures("short_films", "short_talk")
@pytest.mark.parametrize(
    "block",
    [block for page in PAGES for block in blocks(page, "sh") if "\nmorphq " in f"\n{block}"],
)
def test_commands_in_the_docs(morphq, block):
    for line in re.findall(r"^morphq (.*)", block, re.M):
        status, out, err = morphq(line)
        assert (status, bool(out), err) == (0, True, ""), line


def test_the_talk_file_in_the_docs():
    (text,) = re.findall(
        r"^````markdown\n(.*?)^````", (ROOT / "docs/decks.md").read_text("utf-8"), re.M | re.S
    )
    plan, warnings = plan_of(text)
    assert ([len(sheet.views) for sheet in plan.sheets], warnings) == ([1, 1, 4, 1], [])


def test_the_theme_file_in_the_docs(morphq):
    (text,) = blocks(ROOT / "docs/themes.md", "toml")
    Path("t.toml").write_text(text, "utf-8")
    assert morphq("plot zeros --theme t.toml -o a.svg") == (0, "a.svg\n", "")
    assert "Einheitswurzeln" in Path("a.svg").read_text("utf-8")


@pytest.mark.parametrize("page", [*PAGES, ROOT / "gallery/README.md"], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r'(?:\]\(|src=")([\w./-]+\.\w+)[)"#]', page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_the_notebook_is_the_lesson_and_shows_its_figures_and_film_inline():
    text = (ROOT / "docs/lesson.ipynb").read_text("utf-8")
    assert text == runpy.run_path(str(ROOT / "docs/tools/make_notebook.py"))["notebook_text"](), (
        "run make notebook"
    )
    notebook = nbclient.execute(nbformat.reads(text, 4), timeout=300)
    shown = [
        output["data"]
        for cell in notebook.cells
        for output in cell.get("outputs", [])
        if "data" in output
    ]
    assert sum("image/png" in data for data in shown) == 6
    assert sum('src="data:video/mp4;base64,' in data.get("text/html", "") for data in shown) == 1


def test_the_citation_has_this_version():
    assert f"\nversion: {package.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
