"""The written lesson. What the handout's code prints is checked with the docs, and its theorems in
tests/proofs."""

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
from morphq.lesson._source import HANDOUT, PLAN, TASKS


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return lesson.build(tmp_path_factory.mktemp("class"))


def test_the_handout_has_pictures_and_exercises_and_the_answers_stand_apart(folder):
    handout, answers = (
        (folder / f"{name}.html").read_text("utf-8") for name in ("handout", "answers")
    )
    assert len(re.findall(r'<img alt="[^"]{20,}" src="data:image/svg', handout)) == 11
    assert handout.partition("<h2>Exercises")[2].count("<li>") == answers.count("<samp>") == 16
    assert "Divide out" in answers and "Divide out" not in handout and "Gunther" in handout
    assert "<samp>6.1 1.6 0.4\n0.2853 0.1741 0.102\n17.1 7.8 3.7</samp>" in answers
    assert html.escape(viz.caption(viz.zeros(8))) in handout
    for page in (handout, answers):
        assert "<math" in page and not re.search(r"\$|\\[a-z]|http", page.partition("<body>")[2])


@pytest.mark.full
def test_the_answered_notebook_runs_and_shows_its_figures_its_film_and_the_explorer(folder):
    notebook = nbformat.read(folder / "answers.ipynb", 4)
    nbformat.validate(notebook)
    # A second of the film is enough to show that it plays.
    (film,) = [cell for cell in notebook.cells if cell.source == "animations.morph(4)"]
    film.source = f"film = {film.source}\nfilm.seconds = 1\nfilm"
    outputs = [
        o for cell in nbclient.execute(notebook, timeout=300).cells for o in cell.get("outputs", [])
    ]
    shown = [output["data"] for output in outputs if "data" in output]
    pages = "".join(data.get("text/html", "") for data in shown)
    assert sum("image/png" in data for data in shown) == 5
    assert (
        pages.count('src="data:video/mp4;base64,')
        == pages.count('<iframe srcdoc="&lt;!doctype')
        == 1
    )
    printed = "".join(output.text for output in outputs if output.output_type == "stream")
    assert printed.splitlines() == re.findall(
        r"^print\(.*\)  # (.*)", TASKS.read_text("utf-8"), re.M
    )


def test_the_students_notebook_has_an_empty_cell_for_each_task(folder):
    tasks, answers = (nbformat.read(folder / f"{name}.ipynb", 4) for name in ("lesson", "answers"))
    nbformat.validate(tasks)
    assert "pip install" in tasks.cells[0].source
    pairs = zip(tasks.cells, answers.cells, strict=True)
    left = [(task.cell_type, task.source) for task, answer in pairs if task != answer]
    assert left == [("code", "")] * len(re.findall(r"^## \d", TASKS.read_text("utf-8"), re.M))
    assert len(left) == 7 and not any("print(" in cell.source for cell in tasks.cells)


def test_the_plan_fills_two_classes_and_agrees_with_the_handouts_steps(folder):
    def numbers(words):
        ends = [int(n) for n in re.findall(r"\d+", words)]
        return [*range(ends[0], ends[-1] + 1)]

    headings = re.findall(r"^## (\d+)\. .*\((steps? .*)\)$", HANDOUT.read_text("utf-8"), re.M)
    classes = [
        re.findall(r"^\| (\d+) \| (.*?) \| (\d+) \|", part, re.M)
        for part in PLAN.read_text("utf-8").split("\n## ")[1:]
    ]
    assert [sum(int(row[0]) for row in rows) for rows in classes] == [50, 50]
    planned = [(section, numbers(steps)) for rows in classes for _, steps, section in rows]
    assert planned == [(section, numbers(steps)) for section, steps in headings]
    assert [step for _, steps in planned for step in steps] == [*range(1, 17)]
    assert (folder / "plan.html").read_text("utf-8").count("<table>") == 2


@pytest.mark.parametrize("name", ["lesson", "answers"])
def test_a_notebook_that_has_been_changed_is_kept(morphq, name):
    with (
        mock.patch("morphq.lesson._build.pages", return_value=("", "")),
        mock.patch("morphq.explorer.html", return_value=""),
    ):
        assert morphq("lesson -o c")[::2] == morphq("lesson -o c")[::2] == (0, "")
        Path(f"c/{name}.ipynb").write_text("my work")
        assert f"{name}-2.ipynb" in morphq("lesson -o c")[2]
    assert Path(f"c/{name}.ipynb").read_text() == "my work"
    assert json.loads(Path(f"c/{name}-2.ipynb").read_text("utf-8"))["nbformat"] == 4


def test_the_numbers_in_its_sentences():
    text, worst = " ".join(HANDOUT.read_text("utf-8").split()), queues.worst_error
    chance, wait = queues.erlang_c(24, rho=0.8), queues.waiting_time(24, rho=0.8, service_time=12)
    limit = brentq(lambda x: np.exp(x) - 1 - x - x**2, 1, 3)
    assert 0 < limit / (1 + limit) ** 2 - worst(1e7).error < 3e-4
    model = 12 / (1 - 0.8**24)
    assert worst(14).error < 0.1 < worst(15).error
    servers = np.arange(20, 40)
    guess, truth = (
        servers[np.argmax(12 * queues.model_wait(servers, 19.2 / servers, model) < 0.2)]
        for model in ("morphing", "erlang")
    )
    assert queues.stretch(3, 0.5) == pytest.approx((2 + 1 - 1 / 4) / (2 + 1 - 1 / 4 - 3 / 8))
    for claim in (
        rf"$W = {chance:.4f} \times 12/(24 \times 0.2) = {wait:.3f}$ ms",
        f"so $R = {12 + wait:.3f}$ ms",
        f"= {model:.3f}$ ms, which is {1 - model / (12 + wait):.1%} too low",
        f"wait is {model - 12:.3f} ms. The true wait is {wait / (model - 12):.1f} times",
        f"For five servers it is {abs(roots.erlang_zeros(5)).min():.2f},",
        f"{worst(15).rho:.3f}$ for 15 servers and {worst(64).rho:.3f} for 64",
        f"says that {guess} workers will do, and Erlang that it takes {truth}",
        f"greatest at $y = {limit:.3f}$",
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


@pytest.mark.parametrize("name", ["handout", "answers", "plan"])
@pytest.mark.full
def test_on_a_phone_no_formula_is_cut_off(folder, browser, name):
    page = browser.new_page(viewport={"width": 390, "height": 750})
    page.goto((folder / f"{name}.html").as_uri())
    too_wide = "all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.textContent)"
    assert page.eval_on_selector_all("html, .math.block", too_wide) == []
