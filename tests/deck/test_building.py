"""The command, and the cache."""

import os
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from unittest import mock

import pytest
from PIL import Image
from pptx import Presentation
from talks import block, plan_of

from morphq import deck, viz
from morphq._drawing.theme.themes import Theme
from morphq.deck import _cache, _formulas
from morphq.deck._build import BUILT_IN

TALK = "---\ntitle: T\n---\n# A\n$$x^2$$"


@pytest.fixture
def cache(monkeypatch, tmp_path):
    monkeypatch.setenv("MORPHQ_CACHE", str(tmp_path / "cache"))
    Path("t.md").write_text(TALK)
    return tmp_path / "cache" / "decks"


def test_new_writes_the_built_in_talk_and_never_overwrites(morphq):
    assert morphq("deck --new sub/mine.md") == (0, f"sub{os.sep}mine.md\n", "")
    assert Path("sub/mine.md").read_text("utf-8") == BUILT_IN.read_text("utf-8")
    Path("sub/mine.md").write_text("edited")
    status, _, err = morphq("deck --new sub/mine.md")
    assert (status, "is there already" in err, Path("sub/mine.md").read_text()) == (
        2,
        True,
        "edited",
    )
    assert morphq("deck --new a.md -o a.pptx")[0] == morphq("deck --new a.pptx")[0] == 2
    assert [path.name for path in Path().iterdir()] == ["sub"]


def test_all_mistakes_are_listed_before_any_rendering_and_the_old_output_stays(morphq, monkeypatch):
    monkeypatch.setattr("morphq.deck._render_queue.RenderQueue.render", None)
    text = f"---\ntheme: none.toml\n---\n{block('plot zeros')}"
    text += f"# B\n{block('plot zeros -m 0')}\n<b>$\\foo$"
    Path("t.md").write_text(text)
    Path("t.pptx").write_text("old")
    status, out, err = morphq("deck t.md")
    assert (status, out, Path("t.pptx").read_text()) == (2, "", "old")
    assert [
        line.split(": ")[1:3][line.startswith("morphq: warning")] for line in err.splitlines()
    ] == [f"t.md, line {n}" for n in (12, 2, 9, 12)]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("deck none.md", "cannot read the talk file 'none.md'"),
        ("deck empty.md", "has no slides"),
        ("deck big.md", "at most 1,048,576 bytes"),
        ("deck -o a.key", ".pptx, .html, .htm, .pdf, .mp4, or in /"),
        ("deck -o empty.md/a.pdf", "cannot write"),
        ("deck --notes -o a.pptx", "printed to a .pdf"),
        ("deck --voice . -o a.pptx", "a voice is for a video"),
        ("deck --new a.md --voice .", "--new only writes"),
        ("deck --watch", "needs a talk file"),
        ("deck none.md --watch", "cannot read the talk file"),
        ("deck --theme drak", "Did you mean 'dark'"),
    ],
)
def test_bad_commands(morphq, line, message):
    Path("empty.md").write_text("\n<!-- later -->\n")
    Path("big.md").write_text("a" * (2**20 + 1))
    status, _, err = morphq(line)
    assert (status, message in err, err.count("\n")) == (2, True, 1), err


def test_a_theme_file_is_found_beside_the_talk_and_the_option_outranks_it(morphq):
    Path("talks").mkdir()
    Path("talks/mine.toml").write_text('font = "DejaVu Serif"\n[colors]\nbackground = "#fff0e0"')
    Path("talks/t.md").write_text("---\ntheme: mine.toml\naspect: 4:3\n---\n# A\nb")
    assert morphq("deck talks/t.md") == (0, "t.pptx\n", "")
    assert Presentation("t.pptx").slide_width == 9_144_000
    for option, color in (("", "#fff0e0"), ("--theme dark", "#11151c")):
        morphq(f"deck talks/t.md {option} -o t.html")
        assert f"--background: {color};" in Path("t.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["metropolis", "night", "[default, mine.scss]", "mine.scss"])
def test_another_tools_theme_is_only_a_warning(morphq, name):
    Path("mine.scss").write_text("body {}")
    Path("t.md").write_text(f"---\ntheme: {name}\n---\nb")
    status, _, err = morphq("deck t.md -o a/")
    assert (status, err.count("\n"), "warning: t.md, line 2: " in err) == (0, 1, True)


def test_a_watch_follows_the_talk_and_its_files_and_outlasts_a_mistake():
    def title():
        return Presentation("t.pptx").slides[0].shapes.title.text

    Path("t.md").write_text("# First\na")
    results = deck.watch("t.md", "t.pptx")
    assert next(results) == Path("t.pptx") and title() == "First"
    Path("t.md").write_text("# Second\n![](a.png)")
    assert "line 2: there is no picture" in str(next(results)) and title() == "First"
    Image.new("RGB", (4, 4)).save("a.png")
    assert next(results) == Path("t.pptx") and title() == "Second"
    Path("t.md").unlink()
    assert "cannot read the talk file" in str(next(results))
    Path("t.md").write_text("# Third\na")
    assert next(results) == Path("t.pptx") and title() == "Third"


def test_the_watch_command_reports_each_result_until_it_is_interrupted(morphq, monkeypatch):
    edits = iter(["# A\n$\\foo$", "# B\nb"])

    def wait(_):
        if not (text := next(edits, None)):
            raise KeyboardInterrupt
        Path("t.md").write_text(text)

    monkeypatch.setattr("morphq._common.system.watching._wait_for_change", wait)
    Path("t.md").write_text("# A\na")
    status, out, err = morphq("deck t.md --watch")
    assert (status, out) == (130, "t.pptx\n" * 2) and "morphq: t.md, line 2: " in err


def test_the_output_never_replaces_a_file_that_the_talk_is_made_from(morphq):
    Path("mine.pdf").write_text("the only copy")
    Path("t.md").write_text("![](mine.pdf)")
    status, _, err = morphq("deck t.md -o mine.pdf")
    assert (status, "needs another name" in err) == (2, True)
    assert Path("mine.pdf").read_text() == "the only copy"


def test_all_that_affects_a_picture_is_in_its_key(monkeypatch):
    def key(options="", before="# A\n", theme="light"):
        return (
            plan_of(before + block(f"animate correction {options}"), theme)[0]
            .views[0]
            .video.parent.name
        )

    options = [
        "-m 3",
        "--seconds 5",
        "--fps 20",
        "--draft",
        "--no-captions",
        "--chapter 2",
        "--title B",
    ]
    keys = [key(), *map(key, options), key(theme="dark"), key(before="# A\ntext\n")]
    assert key(before="# Other words\n::: notes\nx\n:::\n") == keys[0]
    assert key("--chapters") == key("--chapter 1")
    monkeypatch.setattr(_cache, "_renderer", lambda: "other code")
    assert len({*keys, key()}) == len(keys) + 1
    light = Theme.built_in("light")
    others = [
        replace(light, words=(("a", "b"),)),
        replace(light, palette=replace(light.palette, ink="#000")),
    ]
    assert len({_cache.fingerprint(theme) for theme in (light, *others)}) == 3


@pytest.mark.parametrize("damage", ["cut", "flipped", "swapped"])
@pytest.mark.full
def test_a_damaged_entry_is_rendered_again(cache, damage):
    whole = deck.build("t.md", "a.pdf").read_bytes()
    entries = {file: file.read_bytes() for file in cache.iterdir()}
    for (file, data), other in zip(entries.items(), reversed(entries.values()), strict=True):
        flipped = data[:500] + bytes([data[500] ^ 1]) + data[501:]
        file.write_bytes({"cut": data[:-99], "flipped": flipped, "swapped": other}[damage])
    with mock.patch.object(_formulas, "draw", wraps=_formulas.draw) as rendered:
        assert deck.build("t.md", "b.pdf").read_bytes() == whole
        deck.build("t.md", "c/")
    assert rendered.call_count == 1


def test_two_builds_at_once_while_the_cache_is_being_emptied(cache, monkeypatch):
    monkeypatch.setattr(_cache, "MOST_BYTES", 0)
    with ThreadPoolExecutor() as threads:
        first, second = threads.map(lambda n: deck.build("t.md", f"{n}.pdf").read_bytes(), "12")
    assert first == second and not [*cache.iterdir()]


def test_the_cache_drops_what_was_used_longest_ago(cache, monkeypatch):
    store = _cache.Cache()
    Path("a").write_bytes(bytes(1000))
    for age, key in enumerate(["new", "old", "used"]):
        store.store(key, ["a"], Path())
        os.utime(cache / f"{key}.zip", (0, 1000 - age))
    (cache / ".morphq-0.part").touch()
    os.utime(cache / ".morphq-0.part", (0, 0))
    assert store.fetch("used", ["a"], Path())
    monkeypatch.setattr(_cache, "MOST_BYTES", 2500)
    store.trim()
    assert sorted(file.name for file in cache.iterdir()) == ["new.zip", "used.zip"]


def test_a_cache_that_cannot_be_written_costs_only_a_warning(cache, morphq):
    cache.parent.write_text("a file in the way")
    status, out, err = morphq("deck t.md -o a.pdf")
    assert (status, out, err.count("\n"), "cannot be written" in err) == (0, "a.pdf\n", 1, True)


def test_ranges_marks_and_captions_in_a_talk():
    lines = ["plot zeros --steps 2-3", "plot zeros --step 2-3 --mark '0,0: Here' --explain"]
    lines += [
        "animate zeros --chapters 4-5",
        "animate zeros --chapter 2-4",
        "animate zeros --chapters",
    ]
    plan, warnings = plan_of("\n---\n\n".join(map(block, lines)))
    steps, span, chapters, clip, every = (slide.views for slide in plan.slides)
    assert ([view.name for view in (*steps, *span)], warnings) == (
        ["zeros-2", "zeros-3", "zeros-2-3"],
        [],
    )
    assert steps[0].alt == f"{viz.caption(viz.zeros())} Step 2 of 4: Erlang’s zeros."
    assert [view.video for view in chapters] == [view.video for view in every[3:]]
    assert [*clip[0].ends] == [2, 3, 4]
    assert clip[0].seconds == pytest.approx(sum(view.seconds for view in every[1:4]))
    with pytest.raises(ValueError, match=r"line 2: a mark's x must be in view"):
        plan_of(block("plot zeros --mark '5,0: Far'"))


@pytest.mark.full
def test_a_mark_and_a_range_reach_the_rendered_picture():
    Path("t.md").write_text(
        block("plot zeros --step 2-3 --mark '0,0: Here'")
        + "\n---\n\n"
        + block("plot zeros --mark '0,0: Here'")
    )
    deck.build("t.md", "out/")
    span, marked = (Path(f"out/{name}.svg").read_text("utf-8") for name in ("zeros-2-3", "zeros"))
    assert 'id="erlang-zeros"' in span and 'id="morphing-zeros"' not in span
    assert "<!-- Here -->" in marked
