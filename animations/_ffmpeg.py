"""Streaming frames to the ffmpeg that imageio bundles.

The process is ours from start to end, since imageio's writers can miss a failed encode.
"""

import errno
import os
import subprocess
import tempfile
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path

import imageio_ffmpeg

from .._common.types import Size
from ._camera import Pixels

# A frame is megabytes; with Linux's usual 64 KiB the two processes would mostly trade places.
_PIPE_BYTES = 2**20
_FULL = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT)


def _executable() -> str:
    try:
        return imageio_ffmpeg.get_ffmpeg_exe()
    except RuntimeError:
        raise OSError("ffmpeg was not found: reinstall imageio-ffmpeg from its wheel") from None


def _failure(status: int, log: str) -> OSError:
    """One line on why the encoder stopped."""
    for code in _FULL:
        if os.strerror(code) in log:
            return OSError(code, os.strerror(code))
    if status < 0:
        return OSError(f"the video encoder was stopped by signal {-status}")
    reason = log.strip().partition("\n")[0] or "it gave no reason"
    return OSError(f"the video encoder failed with status {status}: {reason}")


def encode(
    frames: Iterable[Pixels], size: Size, fps: float, options: Sequence[str], output: Path
) -> None:
    """Feed RGBA frames to ffmpeg, or raise OSError. No process outlives the call."""
    source = [
        "-f",
        "rawvideo",
        "-pix_fmt",
        "rgb0",
        "-s",
        "{}x{}".format(*size),
        "-r",
        f"{fps:.10g}",
    ]
    command = [_executable(), "-v", "error", "-y", *source, "-i", "pipe:0", *options]
    with tempfile.TemporaryFile() as log:
        # Run in the output's folder, ffmpeg never sees a colon or a % in the user's path. Python
        # ignores SIGXFSZ; inheriting that turns a file-size limit into an ordinary error.
        process = subprocess.Popen(
            [*command, f"file:{output.name}"],
            cwd=output.parent,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=log,
            restore_signals=False,
        )
        assert process.stdin is not None
        took_all = False
        try:
            _smooth_the_flow(process, process.stdin.fileno())
            took_all = _feed(process, frames)
            process.wait()
        finally:
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()
        log.seek(0)
        complaints = log.read().decode(errors="replace")
    # ffmpeg can log a failed write and still exit with 0.
    if process.returncode or not took_all or any(os.strerror(code) in complaints for code in _FULL):
        raise _failure(process.returncode, complaints)


def _smooth_the_flow(process: subprocess.Popen[bytes], pipe: int) -> None:
    """Where the system allows: let drawing run before encoding, and widen the pipe between."""
    with suppress(AttributeError, OSError):
        os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + 5)
    with suppress(ImportError, AttributeError, OSError):
        import fcntl  # not on Windows

        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _feed(process: subprocess.Popen[bytes], frames: Iterable[Pixels]) -> bool:
    """Return whether the encoder took every frame."""
    assert process.stdin is not None
    for frame in frames:
        try:
            process.stdin.write(frame.data)
            process.stdin.flush()
        except OSError:
            return False
    process.stdin.close()
    return True
