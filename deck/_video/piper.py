"""Speech by Piper. That is under the GPL, so it is never imported: its own command is run."""

import hashlib
import json
import os
import re
import subprocess
import sys
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from ..._common.system import sources
from ..._common.system.processes import running
from ..._common.types import Progress
from .._cache import Cache
from . import sound
from .sound import Sound

_SPEECH = "speech.wav"
# Voices learn from books read aloud, and a lecture is a little slower.
_SLOWNESS = 1.1
_TO_GET_ONE = "To download one: python -m piper.download_voices en_US-ljspeech-medium"


class Voice:
    """Making one checks that it can be used."""

    def __init__(self, model: Path) -> None:
        self._model, settings = model, model.with_name(f"{model.name}.json")
        try:
            version = metadata.version("piper-tts")
        except metadata.PackageNotFoundError:
            raise ValueError(
                "a voice needs Piper, which is the extra morphq[voice]. "
                "To install it: pip install piper-tts"
            ) from None
        try:
            with sources.will_read(model).open("rb") as file:
                digest = hashlib.file_digest(file, "sha256")
            digest.update(written := sources.will_read(settings).read_bytes())
            own = json.loads(written)
            self.is_english = own["espeak"]["voice"].startswith("en")
            self._slowness = _SLOWNESS * own.get("inference", {}).get("length_scale", 1)
        except OSError as error:
            fault = f"cannot read the voice's file '{error.filename}': {error.strerror}"
            raise ValueError(f"{fault}. {_TO_GET_ONE}") from None
        except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
            raise ValueError(f"'{settings}' is not a Piper voice's. {_TO_GET_ONE}") from None
        self._identity = version, digest.hexdigest(), self._slowness

    def say(
        self, lines: Iterable[str], scratch: Path, cache: Cache, progress: Progress | None
    ) -> dict[str, Sound]:
        """Those that make a sound. Each is cached by itself, so that an edit changes no other."""
        folders = {}
        # Piper fails on a line with nothing to say.
        for line in (line for line in lines if re.search(r"[^\W_]", line)):
            key = hashlib.sha256(ascii((self._identity, line)).encode()).hexdigest()[:32]
            (folder := scratch / key).mkdir(exist_ok=True)
            folders[line] = folder
        due = {line: f for line, f in folders.items() if not cache.fetch(f.name, [_SPEECH], f)}
        if due:
            self._speak(due, scratch, cache, progress)
        sounds = {}
        for line, folder in folders.items():
            if whole := sound.decoded(folder / _SPEECH, folder / "speech.raw", channels=1):
                sounds[line] = sound.trimmed(whole)
        return sounds

    def _speak(
        self, due: dict[str, Path], scratch: Path, cache: Cache, progress: Progress | None
    ) -> None:
        (scratch / "lines.txt").write_text("\n".join(due), encoding="utf-8")
        command = [sys.executable, "-P", "-m", "piper", f"--model={self._model.absolute()}"]
        command += ["--input-file", "lines.txt", "--output-dir", ".", "--no-normalize"]
        command += ["--length-scale", f"{self._slowness}"]
        # Its library could otherwise report to its makers.
        settings = {"cwd": scratch, "env": os.environ | {"ORT_DISABLE_TELEMETRY": "1"}}
        folders, done, last = [*due.values()], 0, "it gave no reason"
        with running(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, **settings) as run:
            for said in run.stderr:
                last = said.decode(errors="replace").strip() or last
                if (written := re.search(r":Wrote .*?(\d+\.wav)$", last)) and done < len(due):
                    (scratch / written[1]).replace(folders[done] / _SPEECH)
                    cache.store(folders[done].name, [_SPEECH], folders[done])
                    done += 1
                    if progress:
                        progress(done, len(due))
        if done < len(due):
            fault = f"Piper could not speak with '{self._model}', which may be damaged"
            raise ValueError(f"{fault}: {last[:300]}")
