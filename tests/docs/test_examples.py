"""Every example in the README, the docs and the docstrings runs."""

import doctest
import importlib
import pkgutil
import re
from pathlib import Path

import pytest
from figures import only_in_full
from talks import plan_of

import morphq as package
from morphq import queues, roots
from morphq.animations._encoders import formats
from morphq.cli._main import _COMMANDS, _prepare
from morphq.deck._build import BUILT_IN
from morphq.deck._video.shots import clicks_of
from morphq.deck._video.speech import spoken

pytestmark = pytest.mark.usefixtures("coarse_meshes", "loosely_packed")
ROOT = Path(__file__).parents[2]
PAGES = [ROOT / "README.md", ROOT / "lesson/lesson.md", *sorted((ROOT / "docs").glob("*.md"))]
PUBLIC = ["queues", "roots", "viz", "animations", "explorer", "lesson", "gallery", "deck", "cli"]
SLOW_EXAMPLES = ("morphq.viz.", "morphq.gallery.", "morphq.lesson.")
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


@pytest.fixture(autouse=True)
def no_workers(monkeypatch):
    """Starting them would take longer than these examples do."""
    monkeypatch.setattr("morphq.gallery._build.run_all", lambda jobs, _: [job() for job in jobs])


@pytest.fixture
def short_talk(monkeypatch, tmp_path_factory):
    """The built-in talk takes over a minute to render, which is left to the install check."""
    text = re.sub(r"```morphq\n.*?```|\n\. \. \.\n", "", BUILT_IN.read_text("utf-8"), flags=re.S)
    short = tmp_path_factory.mktemp("talk") / "talk.md"
    short.write_text(text.partition("\n# Erlang solved")[0], "utf-8")
    monkeypatch.setattr("morphq.deck._build.BUILT_IN", short)


@pytest.mark.usefixtures("short_films")
@pytest.mark.parametrize(
    "example",
    [only_in_full(e) if e.name.startswith(SLOW_EXAMPLES) else e for e in EXAMPLES],
    ids=lambda example: example.name,
)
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
    """A comment after a print shows what it prints. An ellipsis there stands for more digits."""
    printed, shown = [], []
    names = {"print": lambda *values: printed.append(" ".join(map(str, values)))}
    for block in blocks(page, "python"):
        exec(block, names)
        shown += re.findall(r"^print\(.*\)  # (.*)", block, re.M)
    assert names.keys() & {"viz", "journey"}
    for line, comment in zip(printed, shown, strict=True):
        assert re.fullmatch(re.escape(comment).replace("…", r"\d*"), line), (line, comment)


@pytest.mark.usefixtures("short_films", "short_talk")
@pytest.mark.parametrize(
    "block",
    [
        block if page.name == "README.md" else only_in_full(block)
        for page in PAGES
        for block in blocks(page, "sh")
        if "\nmorphq " in f"\n{block}"
    ],
)
def test_commands_in_the_docs(morphq, block):
    for line in re.findall(r"^morphq (.*?)(?: +# .*)?$", block, re.M):
        status, out, err = morphq(line)
        assert (status, bool(out), err) == (0, True, ""), line


def test_the_talk_file_in_the_docs():
    (text,) = re.findall(
        r"^````markdown\n(.*?)^````", (ROOT / "docs/decks.md").read_text("utf-8"), re.M | re.S
    )
    plan, warnings = plan_of(text)
    assert ([sheet.stops for sheet in plan.slides], warnings) == ([1, 2, 4, 1], [])


def test_what_the_page_on_videos_says_is_said():
    page = (ROOT / "docs/videos.md").read_text("utf-8")
    plan, warnings = plan_of(re.findall(r"^````markdown\n(.*?)^````", page, re.M | re.S)[0])
    last = clicks_of(plan)[1].sentences[-1]
    assert warnings == [] and "the pee ninety-nine is" in spoken(last.runs, plan.talk.pronounce)
    rows = re.findall(r"^\| `(.*)` \| (.*) \|$", page, re.M)
    assert len(rows) > 5
    for written, said in rows:
        (click,) = clicks_of(plan_of(f"# A\n::: notes\n{written}\n:::")[0])
        assert spoken(click.sentences[0].runs, {}) == said


def test_the_theme_file_in_the_docs(morphq):
    (text,) = blocks(ROOT / "docs/themes.md", "toml")
    Path("t.toml").write_text(text, "utf-8")
    assert morphq("plot zeros --theme t.toml -o a.svg") == (0, "a.svg\n", "")
    assert "Einheitswurzeln" in Path("a.svg").read_text("utf-8")


@pytest.mark.parametrize("page", [*PAGES, ROOT / "gallery/README.md"], ids=lambda p: p.name)
def test_links_lead_somewhere(page):
    for target in re.findall(r'(?:\]\(|src=")([\w./-]+\.\w+)[)"#]', page.read_text("utf-8")):
        assert (page.parent / target).exists(), target


def test_the_output_of_a_command_in_the_docs(morphq):
    sessions = [block for page in PAGES for block in blocks(page, "console")]
    assert sessions
    for session in sessions:
        command, _, shown = session.partition("\n")
        assert morphq(command.removeprefix("$ morphq "))[1].startswith(shown)


def test_the_figures_that_the_mathematics_page_quotes():
    text = " ".join((ROOT / "docs/mathematics.md").read_text("utf-8").split())
    radii = [abs(roots.erlang_zeros(m)).min() for m in (3, 4, 8, 256)]
    waits = [queues.stretch(24, 0.8, model) - 1 for model in ("erlang", "morphing")]
    for claim in (
        "{:.3f} at m = 3, {:.3f} at m = 4, {:.3f} at m = 8 and {:.3f} at m = 256".format(*radii),
        f"W₀(1/e) = {-roots.szego_map_inverse(-1).real:.4f}",
        f"its R is {queues.morphing_error(24, 0.8):.1%} too low",
        f"the true wait is {waits[0] / waits[1]:.1f} times",
        f"{queues.worst_error(15).rho:.3f} at m = 15, against {1 - 1.7932821329 / 15:.3f}",
    ):
        assert claim in text


def test_every_option_has_a_line_of_help(monkeypatch, capsys):
    monkeypatch.setenv("COLUMNS", "400")
    rows = []
    for name in _COMMANDS:
        app = _prepare([name])
        for item in [item for item in app[name] if not item.startswith("-")] or [""]:
            words = [name, item] if item else [name]
            _prepare([*words]).help_print(words)
            rows += [(name, row) for row in re.findall(r"^│(.*)│$", capsys.readouterr().out, re.M)]
    assert len(rows) > 400
    for name, row in rows:
        assert re.match(r" [ *]{0,3}[-A-Z].*?  +\w\S* .*\w", row), (name, row)


def test_the_citation_has_this_version():
    assert f"\nversion: {package.__version__}\n" in (ROOT / "CITATION.cff").read_text("utf-8")
