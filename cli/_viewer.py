"""Shows a file in whichever program the system has for it."""

import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path
from typing import Any

from .._common.system.processes import popen_options
from ._terminal import say

# In seconds. An opener that fails does so at once; one that works may wait for its viewer.
_PATIENCE = 1.5


def _opened(path: Path) -> bool:
    if sys.platform == "win32":
        os.startfile(path)
        return True
    if not (opener := shutil.which("open" if sys.platform == "darwin" else "xdg-open")):
        return False
    quiet: dict[str, Any] = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.DEVNULL)
    process = subprocess.Popen([opener, path], **quiet | popen_options(shielded=True))
    waiting = threading.Thread(target=process.wait, daemon=True)
    waiting.start()
    waiting.join(_PATIENCE)
    return not process.returncode


def show(path: Path) -> None:
    """The file is written already, so a missing viewer is no failure."""
    try:
        if _opened(path.absolute()):
            return
    except OSError:
        pass
    say("no viewer was found; open the file yourself")
