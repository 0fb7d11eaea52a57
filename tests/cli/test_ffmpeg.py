"""An ffmpeg of the user's own, named in the environment."""

from pathlib import Path

import imageio_ffmpeg
import pytest
from systems import posix_only

FILM = "animate zeros --size 160x90 --seconds 0.1 -o"
pytestmark = posix_only


@pytest.mark.parametrize("named", ["tools/my-ffmpeg", "./my-ffmpeg", "my-ffmpeg", "~/my-ffmpeg"])
def test_a_relative_path_works(morphq, monkeypatch, tmp_path, named):
    monkeypatch.setenv("HOME", str(tmp_path))
    Path("tools").mkdir()
    Path(named).expanduser().symlink_to(imageio_ffmpeg.get_ffmpeg_exe())
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", named)
    assert morphq(f"{FILM} films/a.gif") == (0, "films/a.gif\n", "")


@pytest.mark.parametrize(
    ("text", "mode", "cause"),
    [
        (None, 0, "does not exist"),
        ("", 0o644, "is not a program"),
        ("no program", 0o755, "did not start"),
        ("#!/bin/sh\necho Unknown encoder >&2; exit 8", 0o755, "Unknown encoder"),
    ],
)
@pytest.mark.parametrize("output", ["e.mp4", "e/"])
def test_a_bad_one_is_named_with_its_variable(morphq, monkeypatch, text, mode, cause, output):
    if text is not None:
        Path("mine").write_text(text), Path("mine").chmod(mode)
    monkeypatch.setenv("IMAGEIO_FFMPEG_EXE", "mine")
    status, _, err = morphq(f"{FILM} {output}")
    assert (status, err.count("\n")) == (1 if mode == 0o755 else 2, 1)
    assert all(words in err for words in ("ffmpeg", "IMAGEIO_FFMPEG_EXE names 'mine'", cause))
    assert "cannot write" not in err
    assert not Path(output).exists()
