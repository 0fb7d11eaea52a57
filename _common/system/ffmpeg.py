"""Finding the ffmpeg that imageio bundles, or the one that the user chose."""

import errno
import os
import shutil
from pathlib import Path

from . import files

_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)
_VARIABLE = "IMAGEIO_FFMPEG_EXE"
_REMEDY = "Correct that variable, or unset it to use the ffmpeg that comes with morphq"


def executable() -> str:
    """An absolute path, since ffmpeg is run in another folder."""
    if chosen := os.environ.get(_VARIABLE):
        path = files.resolve(chosen)
        found = shutil.which(path) or shutil.which(path.absolute())
        if not found:
            fault = "is not a program" if path.exists() else "does not exist"
            raise FileNotFoundError(
                f"ffmpeg cannot run: {_VARIABLE} names '{chosen}', which {fault}. {_REMEDY}"
            )
        return str(Path(found).absolute())
    import imageio_ffmpeg  # slow to import

    try:
        return imageio_ffmpeg.get_ffmpeg_exe()
    except RuntimeError:
        raise OSError("ffmpeg was not found: reinstall imageio-ffmpeg from its wheel") from None


def blame() -> str:
    """What to add to a failure, if the user chose the ffmpeg."""
    chosen = os.environ.get(_VARIABLE)
    return f". {_VARIABLE} names '{chosen}' as ffmpeg. {_REMEDY}" if chosen else ""


def check_room(log: str) -> None:
    """Raise OSError if ffmpeg's log tells of a full disk. It may still have exited with 0."""
    for code in _FULL:
        if os.strerror(code) in log:
            raise OSError(code, os.strerror(code))
