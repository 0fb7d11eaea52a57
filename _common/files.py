"""Safe writes: an output appears whole, or what was there stays as it was."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from .types import PathLike


def resolve(path: PathLike) -> Path:
    """Return the path meant, with ``~`` expanded."""
    if not os.fspath(path):
        raise ValueError("the output path is empty")
    # Path.expanduser raises on a name such as "~draft.png"; this leaves it as typed.
    return Path(os.path.expanduser(path))  # noqa: PTH111


def names_folder(path: PathLike) -> bool:
    """Tell whether the path was written with a closing slash."""
    return os.fspath(path).endswith(("/", os.sep))


def ending(path: PathLike, allowed: Iterable[str], note: str = "") -> str:
    """Return the file's ending in lower case, or list those that work."""
    known = list(allowed)
    suffix = resolve(path).suffix.lower().removeprefix(".")
    if suffix not in known or names_folder(path):
        listed = ", ".join(f".{name}" for name in known)
        raise ValueError(f"the output must end in one of {listed}{note}; got '{os.fspath(path)}'")
    return suffix


def _cannot_write(path: Path, error: OSError) -> OSError:
    """Name the user's file in an error, not our temporary one."""
    return OSError(error.errno, error.strerror, str(path)) if error.errno else error


@contextmanager
def _folders(folder: Path) -> Iterator[None]:
    """Make the missing folders, and take back those that are left empty."""
    missing = [step for step in (folder, *folder.parents) if not step.exists()]
    try:
        try:
            folder.mkdir(parents=True, exist_ok=True)
        except FileExistsError:
            raise OSError(errno.ENOTDIR, os.strerror(errno.ENOTDIR)) from None
        yield
    finally:
        for step in missing:
            with suppress(OSError):
                step.rmdir()


def _scratch_name(folder: Path) -> Path:
    return folder / f".morphq-{secrets.token_hex(6)}.part"


@contextmanager
def _scratch_file(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """Yield an empty file beside the target, and the target with its links followed."""
    shown = resolve(path)
    try:
        target = Path(os.path.realpath(shown))
        if target.is_dir() or names_folder(path):
            raise OSError(errno.EISDIR, "That is a folder, not a file")
        if target.exists() and not target.is_file():
            raise OSError(errno.EINVAL, "That is not an ordinary file")
        if target.exists() and not os.access(target, os.W_OK):
            raise OSError(errno.EACCES, os.strerror(errno.EACCES))
        with _folders(target.parent):
            scratch = _scratch_name(target.parent)
            try:
                scratch.touch(exist_ok=False)
                yield scratch, target
            finally:
                scratch.unlink(missing_ok=True)
    except OSError as error:
        raise _cannot_write(shown, error) from None


def check_writable(path: PathLike) -> None:
    """Raise OSError now if the file could not be written later. Leaves nothing behind."""
    with _scratch_file(path):
        pass


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a temporary file, which takes the place of ``path`` if the block succeeds."""
    with _scratch_file(path) as (scratch, target):
        yield scratch
        if target.exists():
            shutil.copymode(target, scratch)
        scratch.replace(target)


@contextmanager
def filling(folder: PathLike) -> Iterator[Path]:
    """Yield a temporary folder, whose files move into ``folder`` if the block succeeds."""
    target = resolve(folder)
    try:
        with _folders(target):
            scratch = _scratch_name(target)
            try:
                scratch.mkdir()
                yield scratch
                finished = sorted(scratch.iterdir())
                if in_the_way := [file.name for file in finished if (target / file.name).is_dir()]:
                    raise OSError(errno.EISDIR, f"A folder in it is named {in_the_way[0]}")
                for file in finished:
                    file.replace(target / file.name)
            finally:
                shutil.rmtree(scratch, ignore_errors=True)
    except OSError as error:
        raise _cannot_write(target, error) from None


def write_text(path: PathLike, text: str) -> Path:
    """Write UTF-8 text safely, and return the path written."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
    return resolve(path)
