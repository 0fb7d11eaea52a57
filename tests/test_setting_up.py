"""The Makefile with a Python that is too old, and these tests on other systems."""

import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from systems import posix_only

ROOT = Path(__file__).parents[1]


def make(*arguments):
    command = ["make", "-f", str(ROOT / "Makefile"), *arguments]
    return subprocess.run(command, capture_output=True, text=True)


@posix_only
@pytest.mark.skipif(not shutil.which("make"), reason="needs make")
@pytest.mark.full
def test_an_old_python_is_refused_first_and_its_venv_does_not_spoil_the_next_try():
    Path("pyproject.toml").touch()
    old = Path("old-python").resolve()
    old.write_text('#!/bin/sh\n[ "$1" = --version ] && echo Python 3.9.6')
    old.chmod(0o755)
    refused = make("demo", f"PYTHON={old}")
    assert refused.returncode
    assert f"needs Python 3.11 or later, and {old} is Python 3.9.6" in refused.stderr
    assert not Path(".venv").exists()

    Path(".venv/bin").mkdir(parents=True)
    Path(".venv/bin/python").symlink_to(old)
    assert make(".venv/.is-sound", f"PYTHON={sys.executable}").returncode == 0
    assert subprocess.run([".venv/bin/python", "-c", "import tomllib"]).returncode == 0


@pytest.mark.full
def test_the_tests_are_collected_without_what_windows_lacks():
    code = """
import os, signal, sys, psutil, pytest, playwright.sync_api, nbclient
sys.modules.update(dict.fromkeys(["resource", "pty", "fcntl", "termios"]))
for module, names in [(signal, "SIGKILL SIGHUP SIGXFSZ"), (os, "killpg setsid mkfifo geteuid")]:
    for name in names.split():
        vars(module).pop(name, None)
sys.exit(pytest.main(["--collect-only", "-q", "-p", "no:cacheprovider", sys.argv[1]]))
"""
    result = subprocess.run([sys.executable, "-c", code, ROOT / "tests"], capture_output=True)
    assert result.returncode == 0, result.stdout[-3000:]


def test_the_cases_drawn_do_not_depend_on_the_modules_around(monkeypatch):
    drawn = []

    @given(st.floats(0, 1))
    def draw(x):
        drawn.append(x)

    draw()
    first, drawn[:] = drawn[:], []
    Path("constants.py").write_text(f"NUMBERS = {[k / 997 for k in range(997)]}")
    monkeypatch.syspath_prepend(Path.cwd())
    __import__("constants")
    draw()
    assert drawn == first
