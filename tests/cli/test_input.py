"""Values as people type them, refusals, and help."""

from pathlib import Path
from types import SimpleNamespace

import pytest
from PIL import Image
from systems import posix_only

from morphq import viz
from morphq._common.commands import parsing
from morphq.gallery._items import FIGURES, SCENES

COMMANDS = ["zeros", "poly", "queue", "simulate", "explore", "gallery", "theme"]
COMMANDS += [f"plot {name}" for name in FIGURES] + [f"animate {name}" for name in SCENES]


@pytest.mark.parametrize(
    ("read", "text", "meant"),
    [
        (parsing.number, "1e6", 10**6),
        (parsing.number, "1_000_000", 10**6),
        (parsing.number, "1,000,000", 10**6),
        (parsing.number, " 4,5 ", 4.5),
        (parsing.share, "0,750", 0.75),
        (parsing.share, "99,9 %", 0.999),
        (parsing.share, "7%", 0.07),
        (parsing.numbers, "1,2,4", [1, 2, 4]),
        (parsing.numbers, "1, 2, 4", [1, 2, 4]),
        (parsing.numbers, "16,256,1e4", [16, 256, 10_000]),
        (parsing.size, "800 X 600", (800, 600)),
        (parsing.size, "4K", (3840, 2160)),
        (parsing.seconds, "2.5s", 2.5),
        (parsing.seconds, "1.5 min", 90),
        (parsing.duration, "250µs", (250, "us")),
        (parsing.duration, " 0,5 Hours", (0.5, "h")),
        (parsing.duration, "1e3ms", (1000, "ms")),
        (parsing.duration, "1e3", (1000, None)),
        (parsing.rate, "100 / 30 mins", (100, (30, "min"))),
        (parsing.rate, "200 per hour", (200, (1, "h"))),
        (parsing.rate, "2.5", (2.5, None)),
    ],
)
def test_values_as_typed(read, text, meant):
    assert read(text) == meant


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("zeros 1,000", "ambiguous"),
        ("plot stretch -m 1,000", "ambiguous"),
        ("plot zeros -m 8,16", "not a list"),
        ("plot stretch -m 2 -m 4", "multiple times"),
        ("plot stretch -m 1 2 4", "-m 1,2,4"),
        ("plot morph", "Did you mean 'animate morph'"),
        ("zeros eight", "not a number"),
        ("zeros nan", "not a number"),
        ("zeros 1e999999999", "not a number"),
        ("zeros -8", "from 1 to 10,000,000; got -8"),
        ("zeros 10000001", "to 10,000,000"),
        ("zeros 2001 --digits 20", "to 2,000"),
        ("zeros 8 --digits 1001", "to 1,000"),
        ("zeros 8 --of erlnag", "Did you mean 'erlang'"),
        ("zeros 8 -o a.xlsx", ".txt, .csv, .json"),
        ("poly 2001", "to 2,000"),
        ("queue -m 8", "exactly one"),
        ("queue --rho 0.5", "-m"),
        ("queue -m 8 --rho -0.5", "at least 0"),
        ("queue -m 8 --rho 75", "did you mean 75%"),
        ("queue -m 8 --rho 1e300", "unstable"),
        ("queue -m 8 --arrival-rate 1e300 --service-time 1e99", "unstable"),
        ("queue -m 8 --rho 0.5 --service-time 0", "--service-time"),
        ("queue -m 8 --rho 99.5", "did you mean 99.5%"),
        ("queue -m 8 --rho 0.5 --load 4", "exactly one"),
        ("queue -m 8 --load -1", "--load must"),
        ("queue -m 8 --arrival-rate 5/s", "only --arrival-rate has a unit"),
        ("queue -m 8 --arrival-rate 5/s --service-time 1", "only --arrival-rate has a unit"),
        ("queue -m 8 --arrival-rate 5 --service-time 1s", "only --service-time has a unit"),
        ("queue -m 8 --arrival-rate 5/0s --service-time 1s", "not a rate"),
        ("queue -m 8 --arrival-rate 5s --service-time 1s", "not a rate"),
        ("queue -m 8 --arrival-rate 5/30 --service-time 1s", "not a rate"),
        ("queue -m 8 --rho 0.5 --service-time 3m", "Write min or ms"),
        ("queue -m 8 --rho 0.5 --service-time 3minuts", "Did you mean 'minutes'"),
        ("queue -m 8 --rho 0.5 --service-time 3 min", "--service-time 3min"),
        ("plot zeros --szgeo", "Did you mean --szego?"),
        ("plot zeros --lang de", "--lang. A theme sets the language"),
        ("plot zeros --erlang-colour red", "A theme sets the language, the colours"),
        ("animate morph --font-size 20", "'morphq theme -o mine.toml'"),
        ("queue -m 8 --rho 0.5 --lang de", "See 'morphq queue --help'"),
        ("plot zeros --dark", "Did you mean --theme dark?"),
        ("animate race --speed 2", "Did you mean --seconds?"),
        ("plot zeros --step 2 --steps", "not both"),
        ("plot zeros --step 0", "from 1 to 4"),
        ("plot zeros --window 0,1", "not a window"),
        ("plot zeros --theme none.toml", "cannot read the theme file 'none.toml'"),
        ("plot zeros --transparent -o a.jpg", "cannot be transparent"),
        ("animate morph --chapter 6", "from 1 to 5"),
        ("animate morph --chapter 2 --chapters", "not both"),
        ("animate morph --chapters --seconds 0.1 --size 160x90", "has no frame"),
        ("animate morph --chapters -o a.avi", "got 'a.avi'"),
        ("plot zeros --chapters", "Did you mean --steps?"),
        ("queue -m 4 --arrival-rate 100rps --service-time 5ms", "such as 1600/s"),
        ("theme drak", "Did you mean 'dark'"),
        ("plot zeros 8", "as in -m 8"),
        ("plot zeros --title my talk", '--title "my talk"'),
        ("animate morph --transparent", "a still, .webp or PNG frames"),
        ("simulate -m 2 --rho 0.5 --customers 100000001", "to 100,000,000"),
        ("plto zeros", "Did you mean 'plot'"),
        ("plot error_mop", "Did you mean 'error-map'"),
        ("plot zeros --theme drak", "Did you mean 'dark'"),
        ("plot zeros --size 8193x4000", "to 8,192"),
        ("plot zeros --size big", "WIDTHxHEIGHT"),
        ("plot zeros -o new/a.bmp", ".png, .pdf, .svg"),
        ("plot zeros -o ''", "empty"),
        ("plot diagram -m 17 -o new/a.png", "from 1 to 16"),
        ("plot zeros --title a --no-title", "not both"),
        ("animate morph -m 17", "from 1 to 16"),
        ("animate morph --seconds 601", "at most 600"),
        ("animate morph --seconds 0 --at 1s", "seconds"),
        ("animate morph --at 6", "Did you mean 6s or 6%?"),
        ("animate morph -o a.png", "--at"),
        ("animate race --rho 99%", "to 0.95"),
        ("explore -o a.pdf", ".html"),
        ("gallery zerso", "Did you mean 'zeros'"),
        ("gallery morph --size 641x360", "even sides"),
    ],
)
def test_bad_input_gets_one_line_and_leaves_nothing(morphq, line, cause):
    status, out, err = morphq(line)
    assert (status, out, err.count("\n")) == (2, "", 1)
    assert cause in err
    assert not list(Path().iterdir())


@pytest.mark.parametrize(
    "line",
    [
        "plot simulation -o file/a.png",
        "animate race -o file/a.mp4",
        "animate race -o file/",
        "zeros 1e7 -o file/a.csv",
        "gallery -o file",
    ],
)
def test_an_output_that_cannot_be_written_is_refused_before_the_work(morphq, monkeypatch, line):
    for costly in (
        "_common.numerics.simulated_queues.stream",
        "roots._zeros.solve_into",
        "gallery._build.run_all",
    ):
        monkeypatch.setattr(f"morphq.{costly}", None)
    Path("file").write_text("mine")
    status, _, err = morphq(line)
    assert status == 2
    assert err.startswith("morphq: cannot write 'file")
    assert Path("file").read_text() == "mine"


@pytest.mark.parametrize(
    "name", ["my talk/é ü", pytest.param("a:b", marks=posix_only), "-dash", "100%d", "~/home"]
)
def test_awkward_paths(morphq, monkeypatch, tmp_path, name):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("USERPROFILE", str(tmp_path))
    for command, ending in (("plot zeros", "PNG"), ("animate zeros --seconds 0.1", "mp4")):
        status, out, _ = morphq(f"{command} --size 160x90 -o '{name}.{ending}'")
        assert status == 0
        assert Path(out.strip()) == Path(f"{name}.{ending}").expanduser()
        assert Path(out.strip()).stat().st_size


def test_options_reach_the_figure_and_the_scene(morphq):
    assert morphq("plot Error_Bound -m 1e3 --size 320x240 --transparent")[:2] == (
        0,
        "error-bound.png\n",
    )
    with Image.open("error-bound.png") as image:
        assert (image.size, image.getpixel((0, 0))[3]) == ((320, 240), 0)
    morphq("plot zeros --no-szego --title '-$5 & $10' -o a.svg")
    assert "szego-curve" not in Path("a.svg").read_text("utf-8")
    assert "<!-- -$5 &amp; $10 -->" in Path("a.svg").read_text("utf-8")
    for at, name in (("50%", "a.png"), ("2s --seconds 4", "b.png")):
        assert morphq(f"animate morph -m 3 --seed 2 --at {at} --size 320x180 -o {name}")[0] == 0
    assert Path("a.png").read_bytes() == Path("b.png").read_bytes()


@pytest.mark.parametrize("command", COMMANDS)
def test_help_gives_an_example_and_the_defaults(morphq, command):
    status, out, _ = morphq(f"{command} --help")
    assert status == 0
    assert f"Example: morphq {command}" in out
    assert "default" in out


def test_explore_opens_the_browser_only_without_an_output(morphq, monkeypatch):
    opened = []
    monkeypatch.setattr("webbrowser.open", lambda address: opened.append(address) or True)
    assert morphq("explore -o lesson.html") == (0, "lesson.html\n", "")
    assert morphq("explore") == (0, "explorer.html\n", "")
    assert opened == [Path("explorer.html").resolve().as_uri()]


@pytest.mark.parametrize(
    ("line", "question"),
    [
        ("queue -m 14 --arrival-rate 100 --service-time 3", "share a unit of time?"),
        ("queue -m 14 --arrival-rate 100", "leave out --service-time?"),
        ("queue -m 14 --arrival-rate 5 --service-time 3", None),
        ("queue -m 14 --arrival-rate 100/min --service-time 3min", None),
        ("queue -m 14 --load 300", None),
        ("plot zeros --show", None),
        ("plot zeros --theme blue", None),
        ("plot stretch --models fifo", None),
        ("animate morph --at 500", None),
        ("solve", None),
    ],
)
def test_a_refusal_asks_only_what_is_likely(morphq, line, question):
    status, _, err = morphq(line)
    assert (status, err.count("?")) == (2, bool(question))
    assert not question or question in err


def test_a_gallery_named_like_a_file_gets_a_warning(morphq, monkeypatch):
    monkeypatch.setattr("morphq.gallery._build.run_all", lambda jobs, _: [job() for job in jobs])
    status, _, err = morphq("gallery explorer -o talk.pptx")
    assert (status, err) == (0, "morphq: warning: 'talk.pptx' will be a folder, not a .pptx file\n")
    assert Path("talk.pptx/index.html").exists()
    for meant in ("talk.pptx", "slides.pdf/", "talk.v2"):
        assert morphq(f"gallery explorer -o {meant}")[::2] == (0, "")


@pytest.mark.parametrize(
    "typed_as", ["-0.5,1.1,0,0.8", "'-0,5; 1,1; 0; 0,8'", "'(-0.5, 1.1, 0, 0.8)'"]
)
def test_a_window_as_typed(morphq, typed_as):
    assert morphq(f"plot zeros --window {typed_as} -o a.csv")[0] == 0
    viz.save(viz.zeros(window=(-0.5, 1.1, 0, 0.8)), "b.csv")
    assert Path("a.csv").read_text() == Path("b.csv").read_text()


@posix_only
@pytest.mark.parametrize(("system", "opener"), [("linux", "xdg-open"), ("darwin", "open")])
def test_open_hands_the_file_to_the_systems_viewer(morphq, monkeypatch, tmp_path, system, opener):
    monkeypatch.setattr("morphq.cli._viewer.sys", SimpleNamespace(platform=system))
    monkeypatch.setattr("morphq.cli._viewer._PATIENCE", 300)
    monkeypatch.setenv("PATH", str(tmp_path))
    line = "plot diagram --size 160x90 --open -o '-a; $b.png'"
    assert morphq(line) == (
        0,
        "-a; $b.png\n",
        "morphq: no viewer was found; open the file yourself\n",
    )
    Path(opener).write_text('#!/bin/sh\nprintf %s "$1" > opened'), Path(opener).chmod(0o755)
    assert morphq(line) == (0, "-a; $b.png\n", "")
    assert Path("opened").read_text() == str(Path("-a; $b.png").absolute())


def test_open_on_windows(morphq, monkeypatch):
    opened = []
    monkeypatch.setattr("morphq.cli._viewer.sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr("os.startfile", opened.append, raising=False)
    morphq("animate zeros --seconds 0.1 --size 160x90 --open")
    assert opened == [Path("zeros.mp4").absolute()]
