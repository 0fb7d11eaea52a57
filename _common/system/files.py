"""Safe writes: an output appears whole, or what was there stays as it was."""

import errno
import itertools
import os
import shutil
import warnings
from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from pathlib import Path

from ..types import PathLike
from . import all_or_nothing, sources
from .processes import unwinding

# What people take for the ending of a file, and would not give to a folder on purpose.
_FILE_ENDINGS = (
    "csv doc docx eps gif htm html ipynb jpeg jpg json key md mov mp4 odp pdf png ppt pptx svg tar "
    "tex tif tiff txt webm webp zip"
)
# These are no fault of the path that was given.
DISK_FAULTS = (errno.ENOSPC, errno.EFBIG, errno.EDQUOT, errno.EIO)
CACHE_VARIABLE = "MORPHQ_CACHE"


def resolve(path: PathLike) -> Path:
    """Return the path meant, with ``~`` expanded."""
    if not os.fspath(path):
        raise ValueError("the output path is empty")
    # Path.expanduser raises on a name such as "~draft.png"; this leaves it as typed.
    return Path(os.path.expanduser(path))  # noqa: PTH111


def cache_folder() -> Path:
    """Where morphq keeps what it can make again."""
    import platformdirs

    chosen = os.environ.get(CACHE_VARIABLE)
    return (resolve(chosen) if chosen else platformdirs.user_cache_path("morphq", False)).absolute()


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


def warn_if_named_like_a_file(folder: PathLike) -> None:
    """For an output that is always a folder: its name may show that a file was expected."""
    path = resolve(folder)
    like_a_file = path.suffix.lower().removeprefix(".") in _FILE_ENDINGS.split()
    if like_a_file and not names_folder(folder) and not path.exists():
        warnings.warn(f"'{path}' will be a folder, not a {path.suffix} file", stacklevel=2)


@contextmanager
def _blaming(shown: Path, scratch: Path) -> Iterator[None]:
    """Name the user's file in an error, not our temporary one. Other files keep their names."""
    try:
        yield
    except OSError as error:
        named = Path(str(error.filename)) if error.filename else scratch
        if error.errno and (named.is_relative_to(scratch) or named in scratch.parents):
            raise OSError(error.errno, error.strerror, str(shown)) from None
        raise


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


@contextmanager
def _scratch_file(path: PathLike) -> Iterator[Path]:
    """Yield an empty file beside the one that the path leads to."""
    shown = resolve(path)
    if names_folder(path):
        raise OSError(errno.EISDIR, "That is a folder, not a file", str(shown))
    scratch = all_or_nothing.scratch_name(all_or_nothing.real_target(shown).parent)
    with unwinding(), _blaming(shown, scratch), _folders(scratch.parent):
        try:
            scratch.touch(exist_ok=False)
            yield scratch
        finally:
            with suppress(OSError):
                all_or_nothing.patiently(Path.unlink, scratch)


def check_writable(path: PathLike) -> None:
    """Raise OSError now if the file could not be written later. Leaves nothing behind."""
    with _scratch_file(path):
        pass


def free_name(wanted: Path) -> Path:
    """That path, or the first with a number after its name that is not taken."""
    names = (wanted.with_stem(wanted.stem + (f"-{n}" if n > 1 else "")) for n in itertools.count(1))
    return next(name for name in names if not os.path.lexists(name))


def _set_aside(scratch: Path, wanted: Path, error: OSError) -> OSError:
    """Keep finished work that could not land under a free name, and say where it is."""
    kept = free_name(wanted)
    try:
        all_or_nothing.patiently(shutil.move, scratch, kept)
    except OSError:
        return error
    cause = "It may be open in another program" if all_or_nothing.is_held(error) else error.strerror
    outcome = f"Nothing was replaced, and the new result is in '{kept}'"
    return OSError(error.errno, f"{cause}. {outcome}", error.filename)


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """Yield a temporary file, which takes the place of ``path`` if the block succeeds."""
    shown = resolve(path)
    with _scratch_file(path) as scratch:
        yield scratch
        try:
            all_or_nothing.land({shown: scratch})
        except OSError as error:
            if not all_or_nothing.is_held(error):
                raise
            raise _set_aside(scratch, shown.with_stem(f"{shown.stem}-new"), error) from None


@contextmanager
def filling(
    folder: PathLike, outdated: Callable[[Path], bool] = lambda _: False, blamed: Path | None = None
) -> Iterator[Path]:
    """Yield a temporary folder, whose files all move into ``folder`` if the block succeeds.

    Other files there are left alone, but for those that are ``outdated``, which are deleted.
    """
    shown = resolve(folder)
    scratch = all_or_nothing.scratch_name(Path(os.path.realpath(shown)))
    with unwinding(), _blaming(blamed or shown, scratch), _folders(scratch.parent):
        try:
            for old in filter(outdated, scratch.parent.iterdir()):  # before the work is done
                sources.check_spared(old)
            scratch.mkdir()
            yield scratch
            new_files = {shown / file.name: file for file in sorted(scratch.iterdir())}
            old_files = [file for file in shown.iterdir() if file not in new_files]
            try:
                all_or_nothing.land(new_files, filter(outdated, old_files))
            except OSError as error:
                if error.errno in DISK_FAULTS:
                    raise
                raise _set_aside(scratch, shown / "morphq-new", error) from None
        finally:
            shutil.rmtree(scratch, ignore_errors=True)


@contextmanager
def together(path: PathLike, names: Iterable[str]) -> Iterator[dict[Path, Path]]:
    """Yield the files of those names beside ``path``, each with the temporary file to write for it.

    They all land if the block succeeds.
    """
    shown = resolve(path)
    paths = [*map(shown.with_name, names)]
    for each in paths:
        check_writable(each)
    with filling(shown.parent, blamed=shown) as scratch:
        yield {each: scratch / each.name for each in paths}


def numbered(path: PathLike, numbers: Iterable[int]) -> AbstractContextManager[dict[Path, Path]]:
    """For z.png, write z-1.png, z-2.png and so on `together`."""
    shown = resolve(path)
    return together(path, (f"{shown.stem}-{number}{shown.suffix}" for number in numbers))


def write_text(path: PathLike, text: str) -> Path:
    """Write UTF-8 text safely, and return the path written."""
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8", newline="\n")
    return resolve(path)


def write_new(path: PathLike, text: str) -> Path:
    """As `write_text`, but a file that is there already is an OSError."""
    target = resolve(path)
    check_writable(path)
    target.parent.mkdir(parents=True, exist_ok=True)
    try:
        target.touch(exist_ok=False)  # claims the name, even against another program
    except FileExistsError:
        raise OSError(
            errno.EEXIST, "It is there already, and is left as it is", str(target)
        ) from None
    try:
        return write_text(path, text)
    except BaseException:
        target.unlink(missing_ok=True)
        raise
