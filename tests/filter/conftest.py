import io
import warnings
from types import SimpleNamespace

import pytest
from pandoc_runs import convert

from morphq.cli._filter import main


@pytest.fixture
def rendered(monkeypatch):
    """The jobs that were run. They run in this process, which is quicker for so few."""
    done = []

    def run_all(jobs, _):
        done.extend(jobs)
        return [job() for job in jobs]

    monkeypatch.setattr("morphq.deck._render_queue.run_all", run_all)
    return done


@pytest.fixture
def run_filter(capsys, monkeypatch):
    """In this process. Gives the exit status, stdout and stderr."""

    def run(document, *arguments):
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(document.encode()), "ascii"))
        with warnings.catch_warnings(action="default"):
            status = main(arguments)
        return status, *capsys.readouterr()

    return run


@pytest.fixture
def filtered(run_filter, rendered):
    """Pandoc reads and writes, and the filter runs in this process between the two."""

    def run(markdown, format, *options, version=3):
        read = convert(markdown, "-t", "json", version=version, filtered=False)
        status, out, err = run_filter(read.stdout, format)
        if status == 0:
            writing = ["-f", "json", "-t", format, "--wrap=none", *options]
            written = convert(out, *writing, version=version, filtered=False)
            assert written.returncode == 0, written.stderr
            out = written.stdout
        return SimpleNamespace(status=status, out=out, err=err)

    return run
