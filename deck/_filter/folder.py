"""The folder that a document's pictures go in. No file in it is ever replaced or deleted."""

import filecmp
import hashlib
import itertools
import os
import re
import shutil
from pathlib import Path

from ..._common.system import files

DEFAULT = "morphq-files"
# Any other sign means something to a browser, to LaTeX or to Windows.
_SIGNS = "-_.,+()'"


class Folder:
    def __init__(self, name: str) -> None:
        """Raises ValueError unless it lies in the working folder, wherever links may lead."""
        here = Path(os.path.realpath(Path.cwd()))
        real = Path(os.path.realpath(here / name.replace("\\", "/")))
        if name.startswith("~") or not real.is_relative_to(here):
            raise ValueError(f"'{name}' leads out of '{here}', where the pictures must stay")
        self._path = real.relative_to(here)
        plain = rf"[\w /{re.escape(_SIGNS)}]|[^\x00-\x7f]"
        if sign := re.sub(plain, "", self._path.as_posix())[:1]:
            raise ValueError(f"a folder's name cannot hold {sign!r}; got '{name}'")
        for step in (self._path, *self._path.parents):
            if os.path.lexists(step) and not os.path.isdir(step):  # noqa: PTH112
                raise ValueError(f"'{step}' is not a folder")

    def check_writable(self) -> None:
        try:
            files.check_writable(files.free_name(self._path / "picture"))
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(self._path)) from None

    def add(self, source: Path, name: str) -> str:
        """Copy a file in, unless it is there, and return its address for the document.

        It is named after its content too, so documents and formats can share the folder.
        """
        with source.open("rb") as file:
            stem = f"{name}-{hashlib.file_digest(file, 'sha256').hexdigest()[:8]}"
        paths = (
            self._path / f"{stem}{f'-{n}' if n > 1 else ''}{source.suffix}"
            for n in itertools.count(1)
        )
        path = next(each for each in paths if not os.path.lexists(each) or _same(each, source))
        if not os.path.lexists(path):
            with files.replacing(path) as scratch:
                shutil.copyfile(source, scratch)
        return path.as_posix().replace(" ", "%20")


def _same(path: Path, source: Path) -> bool:
    return path.is_file() and filecmp.cmp(path, source, shallow=False)
