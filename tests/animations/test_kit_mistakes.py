"""A mistake in a film is found before any rendering, and is told in the user's own terms."""

import pickle
import runpy
import sys
import traceback
from pathlib import Path

import numpy as np
import pytest
from films import short

SOURCE = """\
from morphq.animations import chapter, film

def helper(share):
    return 1 / (share < 0.99)

@film(chapter("One", first=1), chapter("Two", second=2))
def mine(frame, now):
    frame.plane().dots({}, name="dot")
"""


def test_it_has_the_file_the_line_and_the_moment_and_nothing_is_written():
    Path("mine.py").write_text(SOURCE.format('helper(now.share("second"))'))
    scene, done = runpy.run_path("mine.py")["mine"], []
    with pytest.raises(ValueError) as caught:
        scene.save("a.mp4", progress=lambda *counts: done.append(counts))
    assert str(caught.value) == "mine.py, line 4, at 4.0 s: ZeroDivisionError: division by zero"
    assert "During handling" not in "".join(traceback.format_exception(caught.value))
    assert not done and not Path("a.mp4").exists()


def test_a_decorated_film_pickles_by_its_name(monkeypatch):
    Path("pickled.py").write_text(SOURCE.format(0))
    monkeypatch.syspath_prepend(".")
    scene = __import__("pickled").mine
    data = pickle.dumps(scene)
    del sys.modules["pickled"]
    assert pickle.loads(data).marks(0)["dot"] == [0]
    del sys.modules["pickled"]


@pytest.mark.parametrize(
    ("draw", "message"),
    [
        (lambda f: f.plane().dots(0, color="erlnag"), "one of background, ink.*mean 'erlang'"),
        (lambda f: f.plane().dots(0, color=3), "color must be one of"),
        (lambda f: f.plane().dots("a"), "points must be complex numbers"),
        (lambda f: f.plane().dots([[1], [1, 2]]), "points must be complex numbers"),
        (lambda f: f.plane().dots([1, 2], [1, 2, 3]), "x and y must be of one length"),
        (lambda f: f.plane().dots(np.zeros(10**6 + 1)), "at most 1,000,000 points"),
        (lambda f: f.plane().dots([1, 2], size=[1]), "size must be one number, or 2"),
        (lambda f: f.plane().dots(0, size=-1), "size must be a number from 0"),
        (lambda f: f.plane().dots(0, shape="star"), "shape must be one of dot, ring, diamond"),
        (lambda f: f.plane().dots(0, name=[]), "name must be text"),
        (lambda f: f.plane().curve([0, 1], drawn=np.nan), "drawn must be a number"),
        (lambda f: f.plane((0, 0, 0, 1)), "window must be"),
        (lambda f: f.plane().zeros(0), "m must be a number from 1"),
        (lambda f: f.plane().zeros(2, "fast"), "model must be one of erlang, morphing, expon"),
        (lambda f: f.plane().paint(3), "f must be a function"),
        (lambda f: f.plane().paint(lambda z: [1, 2]), "f must return a number for each point"),
        (lambda f: f.plane().grid(lambda z: z.nothing), "AttributeError"),
        (lambda f: f.plane().image("absent.png"), "there is no picture 'absent.png'"),
        (lambda f: f.plane().image(__file__), "cannot be read"),
        (lambda f: f.plane().image([1, 2]), "pixels must be rows"),
        (lambda f: f.plane().image(lambda *_: [[0]]), "must return .* rows of"),
        (lambda f: f.plane().label([0, 1], "a"), "one point, such as 1 . 2j; got 2"),
        (lambda f: f.plane().label(0, 3), "words must be text"),
        (lambda f: f.plane().label(0, "a", toward="up"), "toward must be"),
        (lambda f: f.chart((1, 0), (0, 1)), r"x must be a range \(low, high\)"),
        (
            lambda f: f.chart((0, 1), (0, 1), log="y"),
            "y, on a log axis, must be a number .* above 0",
        ),
        (lambda f: f.chart((0, 1), (0, 1), log=True), 'log must be "x", "y", "xy"'),
        (lambda f: f.chart((0, 1), (0, 1), names="ab"), "names must be a pair"),
        (lambda f: f.queue(17, 0.5), "m must be a whole number from 1 to 16"),
        (lambda f: f.queue(2, 80), "rho must be a number from 0 to 2"),
        (lambda f: f.split(1, 0), "each share must be"),
        (lambda f: f.split(), "the number of shares"),
        (lambda f: f.readout("a", None), "value must be a number"),
        (lambda f: f.formula(r"\frac{1}"), "the mathematics .* cannot be set"),
        (lambda f: f.formula(r"\textcolor{erlnag}{x}"), "erlang"),
        (lambda f: f.formula("\frac{1}{z}"), "eaten a backslash"),
        (lambda f: f.plane().curve([0, 1], lw=2), "'lw'.* Use size="),
        (lambda f: f.plane().text("a"), "It has: area, arrow, .*label"),
        (lambda f: f.faded("half"), "opacity must be a number"),
    ],
)
def test_bad_values_are_named(draw, message):
    with pytest.raises(ValueError, match=rf"mistakes.py, line \d+, at 0.0 s: .*{message}"):
        short(lambda frame, now: draw(frame)).marks(0)


def test_slips_that_would_pass_in_silence_are_told():
    with pytest.raises(ValueError, match=r"line \d+: write 'with frame.faded"):
        short(lambda frame, now: frame.faded(0.5)).marks(0)
    with pytest.warns(UserWarning, match="one moment gave two pictures"):
        short(lambda frame, now: frame.plane().dots(np.random.default_rng().random())).marks(0)
    with pytest.warns(UserWarning, match="a label is plain text"):
        short(lambda frame, now: frame.plane().label(0.5j, "$z_0$")).marks(0)
