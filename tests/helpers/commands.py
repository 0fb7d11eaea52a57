"""Runs the command line as a user would, in a process of its own."""

import os
import subprocess
import sys

MORPHQ = [sys.executable, "-m", "morphq"]


def run(*arguments, env=None, **options):
    return subprocess.run(
        [*MORPHQ, *arguments],
        env=os.environ | (env or {}),
        capture_output=True,
        check=False,
        **options,
    )
