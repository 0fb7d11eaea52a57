import functools
import shlex
import warnings
from unittest import mock

import pytest
from hypothesis import settings

from morphq import queues
from morphq.cli import main

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, max_examples=150
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True, scope="session")
def simulate_once():
    """The simulation figure is drawn many times over, and its customers need serving only once."""
    with mock.patch("morphq.viz._figures.simulation.queues", wraps=queues) as wrapped:
        wrapped.simulate = functools.cache(queues.simulate)
        yield


@pytest.fixture
def morphq(capsys):
    """Runs a command in this process. Gives its exit status, stdout and stderr."""

    def run(line):
        capsys.readouterr()
        with warnings.catch_warnings():
            warnings.simplefilter("default")
            status = main(shlex.split(line))
        return status, *capsys.readouterr()

    return run
