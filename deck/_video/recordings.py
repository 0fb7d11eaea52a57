"""The speaker's own recordings: a folder with a file for each click."""

import re
import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path

from ..._common import limits
from ..._common.checks import Mistakes
from ..._common.system import sources
from . import sound
from .sound import Sound

_NAME = re.compile(r"(\d{1,9})(?:\.(\d{1,9}))?\.\d*[a-zA-Z]\w*")
# Only for telling a recording from the other files in a folder, such as its editor's.
_ENDINGS = (".wav", ".m4a", ".mp3", ".flac", ".ogg", ".opus", ".aac", ".aif", ".aiff", ".wma")
_MOST_NAMED = 12


def _listed(names: Sequence[str]) -> str:
    more = len(names) - _MOST_NAMED
    return ", ".join(names[:_MOST_NAMED]) + f" and {more:,} more" * (more > 0)


def _files_by_place(folder: Path, places: Sequence[str]) -> dict[str, list[Path]]:
    known = {place if "." in place else f"{place}.1": place for place in places}
    found: dict[str, list[Path]] = {place: [] for place in places}
    spare = []
    try:
        listed = sorted(file for file in folder.iterdir() if not file.name.startswith("."))
    except OSError as error:
        raise ValueError(f"cannot read the recordings in '{folder}': {error.strerror}") from None
    for file in listed:
        name = _NAME.fullmatch(file.name)
        if name and (place := known.get(f"{int(name[1])}.{int(name[2] or 1)}")):
            found[place].append(sources.will_read(file))
        elif name or file.suffix.lower() in _ENDINGS:
            sources.spare(file)
            spare.append(file.name)
    for each in found.values():
        each[:] = [file for file in each if file.suffix.lower() in _ENDINGS] or each
    if not any(found.values()) and (voices := [file for file in listed if file.suffix == ".onnx"]):
        raise ValueError(f"'{folder}' has no recordings. For a Piper voice, name '{voices[0]}'")
    if spare:
        warnings.warn(f"in '{folder}', no click is named as {_listed(spare)}", stacklevel=2)
    if missing := [place for place in places if not found[place]]:
        message = f"'{folder}' has no recording for {_listed(missing)}, which will be silent"
        warnings.warn(f"{message}. --notes prints the script, with each click's name", stacklevel=2)
    # A watch looks out for the missing ones.
    for ending in {".wav", *(each[0].suffix for each in found.values() if each)}:
        for place in missing:
            sources.will_read(folder / f"{place}{ending}")
    return {place: each for place, each in found.items() if each}


def _recording(file: Path, copy: Path) -> Sound:
    if not file.is_file():
        raise ValueError(f"cannot read '{file}': it is no file")
    if (size := file.stat().st_size) > limits.RECORDING_BYTES:
        most = f"{limits.RECORDING_BYTES:,}"
        raise ValueError(f"a recording may have at most {most} bytes; '{file}' has {size:,}")
    if not (whole := sound.decoded(file, copy, channels=1)):
        raise ValueError(f"'{file}' is silent. Record it again, or delete it")
    return sound.trimmed(whole)


def read(folder: Path, expected: Mapping[str, float], scratch: Path) -> dict[str, Sound]:
    """By place, given how long the notes of each take. All their mistakes are raised together."""
    found: dict[str, Sound] = {}
    mistakes, seconds = [], 0.0
    for place, files in _files_by_place(folder, [*expected]).items():
        try:
            if len(files) > 1:
                names = _listed([file.name for file in files])
                raise ValueError(f"'{folder}' has {names} for the one click {place}. Keep one")
            found[place] = _recording(files[0], scratch / f"{place}.raw")
        except ValueError as error:
            mistakes.append(str(error))
            continue
        if (seconds := seconds + found[place].seconds) > limits.VIDEO_SECONDS:
            hours = limits.VIDEO_SECONDS // 3600
            mistakes.append(f"a video may last {hours} hours, and '{files[0]}' takes it past that")
            break
    if mistakes:
        raise Mistakes("\n".join(mistakes))
    # As when a slide was added, and the files were not renamed.
    lengths = {place: sorted([s.seconds, expected[place]]) for place, s in found.items()}
    if odd := [place for place, (short, long) in lengths.items() if 0 < 3 * short < long - 5]:
        fault = f"the recording for {_listed(odd)} is far longer or shorter than its notes"
        warnings.warn(f"in '{folder}', {fault}, so the subtitles may not fit", stacklevel=2)
    return found
