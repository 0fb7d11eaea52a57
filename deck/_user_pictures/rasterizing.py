"""Runs the libraries that draw an SVG or a PDF.

They get a process of their own, since a small file can keep them busy for hours, or crash them.
"""

import json
import subprocess
import sys
from pathlib import Path
from typing import Any

from ..._common import limits
from ..._common.system.processes import popen_options

# Twice a full slide of HD, so that a drawing is sharp on any screen.
_FULL_SLIDE = (3840, 2160)


def run(program: str, source: Path, folder: Path, /, **order: Any) -> Any:
    """Run a file from beside this one in the folder, and return what it prints.

    It is run by its path, so that it need not import morphq. ``source`` is for messages.
    """
    try:
        done = subprocess.run(
            [sys.executable, "-P", Path(__file__).with_name(program)],
            input=json.dumps({"room": _FULL_SLIDE, **order}).encode(),
            capture_output=True,
            cwd=folder,
            timeout=limits.DRAWING_SECONDS,
            check=False,
            **popen_options(),
        )
    except subprocess.TimeoutExpired:
        raise ValueError(
            f"'{source.name}' takes over {limits.DRAWING_SECONDS} s to draw: save it as a PNG"
        ) from None
    if done.returncode:
        complaints = done.stderr.decode(errors="replace").strip().splitlines()
        reason = complaints[-1][:200] if complaints else "it cannot be drawn"
        raise ValueError(f"cannot read the picture '{source}': {reason}")
    return json.loads(done.stdout.splitlines()[-1])
