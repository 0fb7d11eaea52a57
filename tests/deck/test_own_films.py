"""A film of the user's own in a talk: it runs only when that is allowed."""

import os
import pickle
from pathlib import Path

import pytest
from own_films import LINE, color_of, paint, write, write_kit_film
from pptx import Presentation
from talks import block

from morphq import deck
from morphq._common.system import watching
from morphq.animations._loading import OwnFilm

TELLTALE = "open('ran', 'w').close()\nmine = _flat('red')"


@pytest.fixture
def rendered(monkeypatch):
    """The jobs that were run: in this process, but pickled as for a worker."""
    done = []

    def run_all(jobs, _):
        done.extend(jobs)
        return [pickle.loads(pickle.dumps(job))() for job in jobs]

    monkeypatch.setattr("morphq.deck._render_queue.run_all", run_all)
    return done


@pytest.mark.parametrize("option", ["", "--run-code", "--help"])
def test_nothing_but_the_builder_can_let_it_run(morphq, monkeypatch, option):
    monkeypatch.setenv("MORPHQ_RUN_CODE", "1")  # which is the filter's
    write(TELLTALE)
    settings = "---\nrun-code: true\nrun_code: true\nmorphq-run-code: true\n---\n"
    Path("t.md").write_text(settings + block(f"animate mine.py {option}"))
    status, _, err = morphq("deck t.md")
    reason = f"take {option} out" if option else "If you trust it, give --run-code"
    assert (status, "t.md, line 7: " in err, reason in err) == (2, True, True), err
    assert sorted(os.listdir()) == ["mine.py", "t.md"]  # noqa: PTH208


def test_a_worker_renders_it_with_its_arguments_and_its_own_neighbours(morphq):
    for folder, color in (("a", "red"), ("b", "blue")):
        write(
            "def mine(n):\n    import shades\n    return _flat(shades.ALL[n])", f"{folder}/mine.py"
        )
        Path(folder, "shades.py").write_text(f"ALL = [None, '{color}']")
    blocks = [block(f"animate {file} -n 1 --at 0") for file in ("mine.py", r"..\b\mine.py:mine")]
    Path("a/t.md").write_text("# A\n".join(blocks))
    assert morphq("deck a/t.md --run-code -o out/") == (0, f"out{os.sep}\n", "")
    assert color_of("out/mine-film-n-1-at-0.png") == "#ff0000"
    assert color_of("out/mine-mine-film-n-1-at-0.png") == "#0000ff"


def test_its_chapters_are_clicks_in_the_talks_theme_under_its_title(rendered):
    write_kit_film("frame.plane().circle()")
    Path("t.md").write_text("---\ntheme: dark\n---\n" + block("animate mine.py --chapters --fps 3"))
    deck.build("t.md", "t.pptx", run_code=True, draft=True)
    assert [slide.shapes.title.text for slide in Presentation("t.pptx").slides] == ["Mine"] * 2
    deck.build("t.md", "out/", run_code=True, draft=True)
    assert len(rendered) == 2 and color_of("out/mine-film-2-poster.jpg") < "#20"


def test_it_is_rendered_again_only_when_one_of_its_files_changes(rendered, monkeypatch):
    def wait(seen):
        assert {file: watching._stamp(file) for file in seen} != seen

    monkeypatch.setattr(watching, "_wait_for_change", wait)
    monkeypatch.setattr("morphq.deck._layouts.Rect.pixels", property(lambda _: (128, 72)))
    write_kit_film("import names; frame.plane((1, 2, 1, 2)).image(names.PHOTO)", "a/mine.py")
    Path("a/names.py").write_text("PHOTO = 'one.png'")
    paint("a/one.png", "red")
    paint("a/two.png", "lime")
    Path("t.md").write_text(text := block("animate a/mine.py --at 0"))
    results, seen = deck.watch("t.md", "out/", run_code=True), []
    for edit in (
        lambda: None,
        lambda: Path("t.md").write_text(f"{text}\n# More\nwords"),
        lambda: paint("a/one.png", "blue"),
        lambda: Path("a/names.py").write_text("PHOTO = 'two.png' "),
        lambda: write("mine = _flat('black')", "a/mine.py"),
    ):
        edit()
        assert next(results) == Path("out")
        seen.append((color_of("out/mine-film-at-0.png"), len(rendered)))
    assert seen == [("#ff0000", 1), ("#ff0000", 1), ("#0000ff", 2), ("#00ff00", 3), ("#000000", 4)]


def test_a_save_during_a_build_cannot_spoil_the_cache():
    write("mine = _flat('red')")
    (checked := OwnFilm(Path("mine.py"), None)).made({})
    write("mine = _flat('blue')")
    with pytest.raises(ValueError, match="changed while"):
        pickle.loads(pickle.dumps(checked)).scene({})


def test_all_mistakes_are_listed_before_anything_is_rendered(morphq, rendered):
    write_kit_film("now.seconds < 1 or lost", "late.py")
    write("1 / 0", "early.py")
    write("mine = _flat('red')")
    lines = ["mine.py", "late.py", "early.py", "none.py", "mine.py --sheet"]
    Path("t.md").write_text("# A\n".join(block(f"animate {line}") for line in lines))
    status, _, err = morphq("deck t.md --run-code")
    expected = [
        "6: late.py, line 5, at ",
        f"10: early.py, line {LINE}: ",
        "14: there is no",
        "18: ",
    ]
    assert (status, rendered) == (2, [])
    for line, start in zip(err.splitlines(), expected, strict=True):
        assert line.startswith(f"morphq: t.md, line {start}")


def test_the_output_never_replaces_the_film(morphq):
    write("mine = _flat('red')")
    Path("t.html").symlink_to("mine.py")
    Path("t.md").write_text(block("animate mine.py"))
    status, _, err = morphq("deck t.md --run-code -o t.html")
    assert (status, "needs another name" in err) == (2, True)
    assert "_flat" in Path("mine.py").read_text()
