"""Streaming frames to the ffmpeg that imageio bundles.

The process is ours from start to end, since imageio's writers can miss a failed encode.
"""

import os
import subprocess
from collections.abc import Iterable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from numpy.typing import NDArray

from ..._common.system import ffmpeg, temporary
from ..._common.system.processes import popen_options
from ..._common.types import Pixels, Size

# A frame is megabytes; with Linux's usual 64 KiB the two processes would mostly trade places.
_PIPE_BYTES = 2**20


def _start(command: Sequence[str], folder: Path, log: IO[bytes]) -> subprocess.Popen[Any]:
    program = ffmpeg.executable()
    try:
        # Python ignores SIGXFSZ; inheriting that turns a file-size limit into an ordinary error.
        return subprocess.Popen(
            [program, *command],
            cwd=folder,
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
            stderr=log,
            restore_signals=False,
            **popen_options(),
        )
    except OSError as error:
        raise OSError(f"ffmpeg did not start: {error.strerror}{ffmpeg.blame()}") from None


def _failure(status: int, log: str) -> OSError:
    """One line on why the encoder stopped."""
    if status < 0:
        return OSError(f"the video encoder was stopped by signal {-status}")
    reason = log.strip().partition("\n")[0] or "it gave no reason"
    return OSError(f"the video encoder failed with status {status}: {reason}{ffmpeg.blame()}")


def encode(
    frames: Iterable[Pixels],
    size: Size,
    fps: float,
    options: Sequence[str],
    output: Path,
    *,
    layout: str = "rgb0",
) -> None:
    """Feed frames to ffmpeg, or raise OSError."""
    source = ["-f", "rawvideo", "-pix_fmt", layout, "-r", f"{fps:.10g}"]
    run([*source, "-s", "{}x{}".format(*size), "-i", "pipe:0", *options], output, frames)


def run(options: Sequence[str], output: Path, feed: Iterable[NDArray[Any]] = ()) -> None:
    """Have ffmpeg write a file, with ``feed`` as its pipe:0. No process outlives the call."""
    command = ["-v", "error", "-y", *options]
    with temporary.folder() as folder, (folder / "log").open("w+b") as log:
        # Run in the output's folder, ffmpeg never sees a colon or a % in the user's path.
        process = _start([*command, f"file:{output.name}"], output.parent, log)
        assert process.stdin is not None
        took_all = False
        try:
            _smooth_the_flow(process, process.stdin.fileno())
            took_all = _feed(process, feed)
            process.wait()
        finally:
            process.kill()
            process.wait()
            with suppress(OSError):
                process.stdin.close()
        log.seek(0)
        complaints = log.read().decode(errors="replace")
        ffmpeg.check_room(complaints)
        if process.returncode or not took_all:
            raise _failure(process.returncode, complaints)


def _smooth_the_flow(process: subprocess.Popen[bytes], pipe: int) -> None:
    """Where the system allows: let drawing run before encoding, and widen the pipe between."""
    with suppress(AttributeError, OSError):
        os.setpriority(os.PRIO_PROCESS, process.pid, os.getpriority(os.PRIO_PROCESS, 0) + 5)
    with suppress(ImportError, AttributeError, OSError):
        import fcntl  # not on Windows

        fcntl.fcntl(pipe, fcntl.F_SETPIPE_SZ, _PIPE_BYTES)


def _feed(process: subprocess.Popen[bytes], frames: Iterable[NDArray[Any]]) -> bool:
    """Return whether the encoder took every frame."""
    assert process.stdin is not None
    for frame in frames:
        try:
            process.stdin.write(frame.data)
            process.stdin.flush()
        except OSError:
            return False
    with suppress(OSError):  # its exit status tells whether it was done
        process.stdin.close()
    return True
