"""``morphq animate mine.py``, with ``--new`` and ``--watch``."""

import os
import sys
from pathlib import Path

import pytest
from own_films import LINE, STILL, TINY, color_of, paint, write, write_kit_film

from morphq._common.commands.picture_options import split_film
from morphq._common.system import watching

RED, LIME, BLUE = "#ff0000", "#00ff00", "#0000ff"
PHOTO = 'frame.plane().image("photo.png")'


def refusal(morphq, line):
    status, out, err = morphq(line)
    assert (status, out, err.count("\n")) == (2, "", 1), err
    return err


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("mine.py", ("mine.py", None)),
        ("a/Mine.PY:", ("a/Mine.PY", None)),
        (r"C:\a\mine.py", (r"C:\a\mine.py", None)),
        (r"C:\a.py\mine.py:journey", (r"C:\a.py\mine.py", "journey")),
        ("C:mine.py:journey", ("C:mine.py", "journey")),
        ("zeros", None),
        (r"C:\a.py\zeros", None),
    ],
)
def test_a_file_and_a_name(word, parts):
    assert split_film(word) == parts


def test_the_starter_is_a_film_and_never_replaces_a_file(morphq):
    assert morphq("animate --new a/first.py") == (0, f"a{os.sep}first.py\n", "")
    assert "morphq animate first.py" in Path("a/first.py").read_text("utf-8")
    assert morphq(f"animate a/first.py:journey {TINY} --sheet") == (
        0,
        "first-journey-sheet.png\n",
        "",
    )
    Path("a/first.py").write_text("mine")
    for line in ("--new a/first.py", "a/first.py --new"):
        assert "there already" in refusal(morphq, f"animate {line}")
    assert Path("a/first.py").read_text() == "mine"
    assert ".py" in refusal(morphq, "animate --new first.txt")


def test_a_kit_film_takes_the_shared_options(morphq):
    write_kit_film("frame.plane().circle()")
    assert morphq(f"animate mine.py {STILL} --theme dark") == (0, "mine.png\n", "")
    assert color_of("mine.png") == "#11151c"
    stills = []
    for option in ("", "--title Mine", "--title Other", "--no-title"):
        morphq(f"animate mine.py {STILL} {option}")
        stills.append(Path("mine.png").read_bytes())
    assert stills[0] == stills[1] and len({*stills}) == 3
    assert morphq(f"animate mine.py {TINY} --fps 4 --chapters")[1] == "mine-1.mp4\nmine-2.mp4\n"


def test_only_films_count_as_films_and_nothing_is_called_to_find_out(morphq):
    write("""
        import numpy as np
        from morphq import animations
        from morphq.animations import zeros
        red = also_red = _flat("red")
        _private = _flat("lime")
        def tinted(color="blue"): return _flat(color)
        def ours(): return animations.zeros(4)
        def helper(): return np.zeros(3)
        def main(): _flat("red").save("never.mp4")
        if __name__ == "__main__": main()
    """)
    assert "has 3 films: red, tinted, ours. Name one" in refusal(morphq, "animate mine.py")
    assert "Did you mean 'tinted'" in refusal(morphq, "animate mine.py:tintde")
    assert "helper must return a film" in refusal(morphq, "animate mine.py:helper")
    assert morphq(f"animate mine.py:_private {STILL} -o a.png")[0] == 0
    assert (color_of("a.png"), sorted(os.listdir())) == (LIME, ["a.png", "mine.py"])  # noqa: PTH208


@pytest.mark.parametrize(
    ("signature", "options", "values"),
    [
        ("m=8, p=0.5, on=False, dot=True", "-m 4.5 -p 80% --on --no-dot", (4.5, 0.8, True, False)),
        ("n: int, /, x: float = 1, *, s: str = None", "-n 1e3 -x -2 -s 07", (1000, -2.0, "07")),
        ("a, b=None, c: 'int | None' = None, d: 'Lost' = 2", "-a hi -b 3 -c 4", ("hi", 3, 4, 2)),
        ("k=1, K=2, a_b=(1, 2), z=1j", "-K 5 --a-b -3,4 -z -1+2i", (1, 5, (-3, 4), -1 + 2j)),
        ("title='A', _own=1, f=None, g={}, h=0", "--title B --h 2", ("B", 1, None, {}, 2)),
    ],
)  # fmt: skip
def test_options_come_from_the_signature(morphq, signature, options, values):
    write(f"def mine({signature}):\n    print(tuple(locals().values()))\n    return _flat('red')")
    status, out, err = morphq(f"animate mine.py {TINY} --list {options}")
    assert (status, out.splitlines()[:1], err) == (0, [repr(values)], "")


@pytest.mark.parametrize(
    ("signature", "options", "message"),
    [
        ("m", "", "'animate mine.py' needs -m"),
        ("n: int = 1", "-n 1.5", "-n: '1.5' is not a whole number"),
        ("model: Literal['erlang', 'fast']", "--model erlnag", "Did you mean 'erlang'"),
        ("speed=1", "--sped 2", "Did you mean --speed?"),
        ("size=3", "", "'size' would be the option --size, which is taken"),
        ("loop=True", "", "--no-loop, which is taken"),
        ("table: dict", "", "'table' needs a default"),
    ],
)
def test_bad_options(morphq, signature, options, message):
    write(f"from typing import Literal\ndef mine({signature}): return _flat('red')")
    assert message in refusal(morphq, f"animate mine.py {options}")


def test_help(morphq, monkeypatch):
    monkeypatch.setenv("COLUMNS", "200")
    write('''
        def mine(rho=0.5, other=1):
            """Our pool.

            Args:
                rho: How busy it is.
            """
            return _flat("red")
    ''')
    status, out, _ = morphq("animate mine.py --watch --help")
    assert status == 0 and all(s in out for s in ("Our pool.", "How busy", "--other", "--watch"))
    assert "--new mine.py" in morphq("animate --help")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("def (:", f"mine.py, line {LINE}: SyntaxError"),
        ("\n\nx = 1\n1 / 0", f"mine.py, line {LINE + 1}: ZeroDivisionError"),
        ("import broken", "broken.py, line 2: NameError"),
        ("import unfinished", "unfinished.py, line 1: SyntaxError"),
        ("raise SystemExit(0)", f"mine.py, line {LINE}: "),
        ("open('none.csv')", f"mine.py, line {LINE}: FileNotFoundError"),
        ("def mine(): return _flat(lost)", f"mine.py, line {LINE}: NameError"),
        ("mine = Scene(lambda figure: lambda t: [] if t < 1 else lost)", f"mine.py, line {LINE}"),
        ("\0", "mine.py"),
        ("", "mine.py has no film"),
    ],
)
def test_a_mistake_is_one_line_with_its_place(morphq, text, message):
    write(text)
    Path("broken.py").write_text("\nlost")
    Path("unfinished.py").write_text("x = (")
    assert message in refusal(morphq, f"animate mine.py {TINY} --fps 1")
    assert not Path("mine.mp4").exists()


def test_slips_in_the_name(morphq):
    write_kit_film("lost")
    assert "mine.py, line 5, at " in refusal(morphq, f"animate mine.py {TINY}")
    assert "Did you mean 'animate mine.py:a'" in refusal(morphq, "animate mine:a")
    assert "Did you mean 'animate mine.py'" in refusal(morphq, "plot mine.py")
    assert "--new none.py" in refusal(morphq, "animate none.py --watch")


def test_its_modules_are_found_beside_it_and_leave_no_trace(morphq):
    write(
        """
        import dataclasses, os, shades
        os.chdir("a")
        @dataclasses.dataclass
        class Look:
            color: "str"
        def mine():
            from parts.more import BLUE
            return _flat(Look((shades.RED, 0, BLUE)).color)
        """,
        "a/queue.py",
    )
    Path("a/shades.py").write_text("RED = 1")
    Path("a/parts").mkdir()
    Path("a/parts/more.py").write_text("BLUE = 1")
    before = sys.path[:], sys.meta_path[:]
    assert morphq(f"animate a/queue.py {STILL}") == (0, "queue.png\n", "")
    assert color_of("queue.png") == "#ff00ff" and (sys.path, sys.meta_path) == before
    assert not {"shades", "parts"} & {*sys.modules} and not [*Path().rglob("__pycache__")]


@pytest.mark.parametrize(
    "options",
    ["--at 0 -o photo.png", "--sheet -o photo.png", "-o link.mp4", "--sheet --chapters -o x.png"],
)
def test_no_output_replaces_a_source(morphq, options):
    write_kit_film(PHOTO)
    paint("photo.png", RED)
    Path("link.mp4").symlink_to("mine.py")
    Path("x-2.png").symlink_to("photo.png")
    before = {file: file.read_bytes() for file in Path().iterdir()}
    assert "needs another name" in refusal(morphq, f"animate mine.py {TINY} {options}")
    assert {file: file.read_bytes() for file in Path().iterdir()} == before


@pytest.fixture
def watched(morphq, monkeypatch):
    """Makes each edit in turn, which the watch must notice. Gives the colours, and stderr."""

    def run(*edits):
        colors, left = [], [*edits]

        def wait(seen):
            colors.append(color_of("mine.png") if Path("mine.png").exists() else None)
            if not left:
                raise KeyboardInterrupt
            left.pop(0)()
            assert {file: watching._stamp(file) for file in seen} != seen

        monkeypatch.setattr(watching, "_wait_for_change", wait)
        status, _, err = morphq(f"animate --watch mine.py {STILL}")
        assert status == 130
        return colors, err.splitlines()[1:-1]

    return run


def test_a_watch_outlasts_mistakes_and_sees_a_quick_save(watched):
    def shade(color):
        """With the size and the second of the last save, for which bytecode would pass."""
        Path("shades.py").write_text(f"COLOR = '{color}'")
        os.utime("shades.py", ns=(0, 10**18 + int(color[1:], 16)))

    write("def (:")
    colors, said = watched(
        lambda: write("from shades import COLOR\nmine = _flat(COLOR)"),
        lambda: shade(RED),
        lambda: shade(BLUE),
        lambda: write("def mine(m): return _flat('red')"),
        lambda: Path("mine.py").unlink(),
        lambda: write("mine = _flat('lime')"),
    )
    assert colors == [None, None, RED, BLUE, BLUE, BLUE, LIME]
    for line, words in zip(said, ["SyntaxError", "'shades'", "needs -m", "no file"], strict=True):
        assert words in line


def test_a_watch_follows_a_picture(watched):
    write_kit_film(PHOTO)
    colors, said = watched(lambda: paint("photo.png", RED), lambda: paint("photo.png", BLUE))
    assert (colors, len(said)) == ([None, RED, BLUE], 1)


def test_a_slip_in_the_command_ends_a_watch_at_once(morphq):
    write("mine = _flat('red')")
    status, _, err = morphq("animate mine.py --watch --shet")
    assert (status, "Did you mean --sheet?" in err) == (2, True)
