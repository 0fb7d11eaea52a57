"""The written lesson. What its code prints is checked with the other docs."""

import html
import json
import re
from pathlib import Path
from unittest import mock

import nbclient
import nbformat
import numpy as np
import pytest
from scipy.optimize import brentq

from morphq import lesson, queues, roots, viz
from morphq.lesson._source import SOURCE


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return lesson.build(tmp_path_factory.mktemp("class"))


def test_the_handout_has_pictures_and_exercises_and_the_answers_stand_apart(folder):
    handout, answers = (
        (folder / f"{name}.html").read_text("utf-8") for name in ("handout", "answers")
    )
    assert len(re.findall(r'<img alt="[^"]{20,}" src="data:image/svg', handout)) == 9
    assert handout.partition("Exercises")[2].count("<li>") == answers.count("<samp>") == 11
    assert "Divide out" in answers and "Divide out" not in handout and "Gunther" in handout
    assert "<samp>1.6 s\n0.1741\n7.8 s</samp>" in answers
    assert html.escape(viz.caption(viz.zeros(8))) in handout
    for page in (handout, answers):
        assert "<math" in page and not re.search(r"\$|\\[a-z]|http", page.partition("<body>")[2])


@pytest.mark.full
def test_the_notebook_runs_and_shows_its_figures_its_film_and_the_explorer(folder):
    notebook = nbformat.read(folder / "lesson.ipynb", 4)
    nbformat.validate(notebook)
    # A second of the film is enough to show that it plays.
    (film,) = [cell for cell in notebook.cells if cell.source == "animations.morph(4)"]
    film.source = f"film = {film.source}\nfilm.seconds = 1\nfilm"
    outputs = [
        o for cell in nbclient.execute(notebook, timeout=300).cells for o in cell.get("outputs", [])
    ]
    shown = [output["data"] for output in outputs if "data" in output]
    pages = "".join(data.get("text/html", "") for data in shown)
    assert sum("image/png" in data for data in shown) == 8
    assert (
        pages.count('src="data:video/mp4;base64,')
        == pages.count('<iframe srcdoc="&lt;!doctype')
        == 1
    )
    printed = "".join(output.text for output in outputs if output.output_type == "stream")
    assert printed.splitlines() == re.findall(
        r"^print\(.*\)  # (.*)", SOURCE.read_text("utf-8"), re.M
    )


def test_a_notebook_that_a_student_has_changed_is_kept(morphq):
    with mock.patch("morphq.lesson._build.pages", return_value=("", "")):
        assert morphq("lesson -o c")[::2] == morphq("lesson -o c")[::2] == (0, "")
        Path("c/lesson.ipynb").write_text("my work")
        assert "lesson-2.ipynb" in morphq("lesson -o c")[2]
    assert Path("c/lesson.ipynb").read_text() == "my work"
    assert json.loads(Path("c/lesson-2.ipynb").read_text("utf-8"))["nbformat"] == 4


def test_the_numbers_in_its_sentences():
    text, worst = " ".join(SOURCE.read_text("utf-8").split()), queues.worst_error
    chance, wait = queues.erlang_c(24, rho=0.8), queues.waiting_time(24, rho=0.8, service_time=12)
    limit = brentq(lambda x: np.exp(x) - 1 - x - x**2, 1, 3)
    assert 0 < limit / (1 + limit) ** 2 - worst(1e7).error < 3e-4
    model = 12 / (1 - 0.8**24)
    assert worst(14).error < 0.1 < worst(15).error
    # How far the worst utilization is from 1, against 1.79/m.
    shares = {m: (1 - worst(m).rho) * m / 1.79 for m in (15, 300, 3000)}
    assert shares[15] < 0.75 and shares[300] < 0.95 < 0.97 < shares[3000] < 1
    for claim in (
        rf"$W = {chance:.4f} \times 12/(24 \times 0.2) = {wait:.3f}$ ms",
        f"so $R = {12 + wait:.3f}$ ms",
        f"= {model:.3f}$ ms, which is {1 - model / (12 + wait):.1%} too low",
        f"wait is {model - 12:.3f} ms. The true wait is {wait / (model - 12):.1f} times",
        f"For five servers it is {abs(roots.erlang_zeros(5)).min():.2f},",
        f"{worst(15).rho:.3f}$ for 15 servers and {worst(64).rho:.3f} for 64",
        f"towards {limit / (1 + limit) ** 2:.2%}",
    ):
        assert claim in text


@pytest.mark.parametrize("m", [1, 3, 6])
def test_its_derivations(m):
    from math import factorial

    def normalizer(z):
        return sum((m * z) ** n / factorial(n) for n in range(m)) + (m * z) ** m / factorial(m) / (
            1 - z
        )

    z, step = np.array([0.7, -0.2 + 0.4j]), 1e-6
    denominator = (1 - z) ** 2 * normalizer(z) / np.prod(z[:, None] - roots.erlang_zeros(m), axis=1)
    assert denominator[0] == pytest.approx(denominator[1])
    slope = (normalizer(z + step) - normalizer(z - step)) / (2 * step)
    assert slope / (m * normalizer(z)) == pytest.approx(roots.complex_stretch(m, z))
    k = np.arange(1, 200)
    brackets = 1 - np.cumprod(m / (m + k))
    tail = (m * z) ** m / factorial(m) * (z[:, None] ** k @ brackets)
    assert normalizer(z) - np.exp(m * z) == pytest.approx(tail)
    assert 1e7 * roots.complex_stretch(m, 1e7) == pytest.approx((m - 2) / m, abs=1e-5)


def test_its_estimate_of_g():
    m, z = 4000, roots.erlang_zeros(4000)[500:2000:300]
    g = z / ((1 - z) ** 2 * m * np.sqrt(2 * np.pi * m))
    assert g * roots.szego_map(z) ** m == pytest.approx(z - 1, rel=0.02)


@pytest.mark.parametrize("name", ["handout", "answers"])
@pytest.mark.full
def test_on_a_phone_no_formula_is_cut_off(folder, browser, name):
    page = browser.new_page(viewport={"width": 390, "height": 750})
    page.goto((folder / f"{name}.html").as_uri())
    too_wide = "all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent)"
    assert page.eval_on_selector_all("html, .math.block", too_wide) == []
