"""A film of the user's own goes through the filter only if the environment allows it."""

from pathlib import Path

import pytest
from own_films import write, write_kit_film
from talks import block


@pytest.mark.parametrize("value", ["", pytest.param("0", marks=pytest.mark.full)])
def test_no_metadata_can_let_it_run(filtered, monkeypatch, value):
    monkeypatch.setenv("MORPHQ_RUN_CODE", value)
    write("open('ran', 'w').close()\nmine = _flat('red')")
    settings = "---\nMORPHQ_RUN_CODE: 1\nmorphq-run-code: true\nrun-code: true\n---\n"
    result = filtered(settings + block("animate mine.py"), "revealjs")
    assert (result.status, "MORPHQ_RUN_CODE to 1" in result.err) == (2, True)
    assert not Path("ran").exists()


def test_its_chapters_are_fragments_and_what_it_prints_stays_out(filtered, monkeypatch):
    monkeypatch.setenv("MORPHQ_RUN_CODE", "1")
    write_kit_film("print('{'); frame.plane().circle()")
    result = filtered(block("animate mine.py --chapters --draft --fps 3"), "revealjs")
    assert (result.status, result.out.count("<video"), "Mine</h" in result.out) == (0, 2, True)
