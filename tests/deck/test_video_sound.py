"""A video's sound: the speaker's recordings, a clip's own, and a Piper voice."""

import os
import re
import subprocess
import sys
from importlib import metadata
from pathlib import Path
from unittest import mock

import numpy as np
import pytest
from pypdf import PdfReader
from videos import (
    FPS,
    RATE,
    about,
    bursts_in,
    chapters_of,
    cues_of,
    ffmpeg,
    frames_of,
    loudness_of,
    record,
    sound_of,
    steps_of,
    tone,
)

from morphq import deck
from morphq._common import limits
from morphq.deck._video import narration, piper, recordings, sound

TALK = "# A\n::: notes\nOne. Two is far longer.\n:::\n# B\nb\n\n. . .\n\nc\n\n. . .\n\nd\n"
TALK += "::: notes\nThree.\n\n. . .\n\nFour.\n\n. . .\n\n[Wait.]\n:::"
PAUSE = np.zeros(RATE // 2)


@pytest.fixture(autouse=True)
def talk(in_an_empty_folder):
    Path("t.md").write_text(TALK)
    Path("takes").mkdir()


@pytest.fixture
def no_rendering(monkeypatch):
    monkeypatch.setattr("morphq.deck._render_queue.RenderQueue.render", None)


def test_recordings_start_with_their_pictures_at_one_loudness_and_with_no_click(morphq):
    record("takes/1.wav", PAUSE, tone(0.9, 0.02), PAUSE, tone(1.1, 0.02), PAUSE, PAUSE)
    record("takes/02.wav", tone(1, 0.9, rate=22_050), rate=22_050)
    record("raw.wav", tone(1.5))
    ffmpeg("-i", "raw.wav", "-ac", 2, "takes/2.2.M4A")
    for name in ("3.wav", "2.4.ogg", "intro.mp3", "readme.txt", "._1.wav", "1.aup3"):
        Path("takes", name).write_text("")
    status, out, err = morphq("deck t.md --voice takes --draft")
    assert (status, out) == (0, "t.mp4\nt.vtt\n")
    spare, missing = err.splitlines()
    assert spare.endswith("no click is named as 2.4.ogg, 3.wav, intro.mp3")
    assert "no recording for 2.3, which" in missing
    assert re.search(r"Audio: aac \(LC\).* 48000 Hz, stereo", about("t.mp4"))

    samples, cues, frames = sound_of("t.mp4"), cues_of("t.vtt"), frames_of("t.mp4")
    starts, ends = np.transpose(bursts_in(samples))
    assert ends - starts == pytest.approx([0.9, 1.1, 1, 1.5], abs=0.03)
    assert starts == pytest.approx([cue[0] for cue in cues], abs=0.02)
    changing = np.flatnonzero(steps_of(frames) > 2)
    cuts = changing[np.diff(changing, prepend=0) > 3] / FPS
    assert cuts[:2] == pytest.approx(starts[2:], abs=0.02)
    assert cuts - ends[1:] == pytest.approx(0.85, abs=0.1)
    assert len(samples) / RATE == pytest.approx(len(frames) / FPS, abs=0.03)
    for start, end in zip(starts[[0, 2, 3]], ends[1:], strict=True):
        assert loudness_of("t.mp4", "-ss", start, "-to", end) == pytest.approx(-16, abs=1)
    # The second recording is cut off at its crests, and yet nothing is steeper than its tone.
    cut_off = samples[round((starts[2] - 0.1) * RATE) : round((ends[2] + 0.1) * RATE), 0]
    assert abs(np.diff(cut_off)).max() < 1.3 * 2 * np.pi * 440 / RATE * cut_off.max()


def test_a_take_is_cut_to_its_words_through_noise_and_the_clicks_of_a_mouse():
    click = tone(0.03, 0.9, 3000)
    take = np.concatenate([PAUSE, click, PAUSE, PAUSE, tone(2), PAUSE, click, PAUSE])
    record("a.wav", take + np.random.default_rng(1).normal(0, 0.005, len(take)))
    kept = sound.trimmed(sound.decoded(Path("a.wav"), Path("a.raw").absolute(), channels=1))
    assert (kept.start, kept.end) == pytest.approx((1.52, 3.56), abs=0.02)


def test_a_soft_first_and_last_sound_are_not_taken_for_noise():
    record("a.wav", hiss := tone(0.2, 0.008, 4000), tone(1), hiss)
    kept = sound.trimmed(sound.decoded(Path("a.wav"), Path("a.raw").absolute(), channels=1))
    assert (kept.start, kept.end) == pytest.approx((0, 1.4), abs=0.01)


def test_a_recording_that_cannot_be_of_its_notes_gets_a_warning():
    for number, seconds in enumerate((20, 1, 9, 20), start=1):
        record(f"takes/{number}.wav", tone(seconds))
    with pytest.warns(UserWarning, match="the recording for 1, 2 is far longer or shorter"):
        recordings.read(Path("takes"), {"1": 2, "2": 15, "3": 5, "4": 0}, Path.cwd())


@pytest.mark.full
@pytest.mark.filterwarnings("ignore:.*far longer or shorter")
def test_the_end_of_a_long_talk_is_as_well_in_step_as_its_start():
    count = 40
    Path("t.md").write_text("".join(f"# {n}\n::: notes\nWords.\n:::\n" for n in range(count)))
    for n in range(count):
        record(f"takes/{n + 1}.wav", tone(20 + n / 7, rate=11_025), rate=11_025)
    video = deck.build("t.md", "t.mp4", voice="takes", draft=True)
    starts = [start for start, _, _ in chapters_of(video)]
    assert starts[-1] > 900 and starts == pytest.approx([c[0] for c in cues_of("t.vtt")], abs=0.002)
    for start in (starts[1], starts[-1]):
        part = ["-ss", start - 0.5, "-i", video, "-t", 1]
        ffmpeg(*part, "part.wav")
        assert bursts_in(sound_of("part.wav"))[0][0] == pytest.approx(0.5, abs=0.02)
    packets = ffmpeg("-i", video, "-map", "0:v", "-c", "copy", "-f", "framecrc", "-")[0].decode()
    tick = float(re.search(r"#tb 0: 1/(\d+)", packets)[1])
    rows = re.findall(r"^0, +\d+, +(\d+),.*?0x\w+(, F=0x0)?", packets, re.MULTILINE)
    assert [int(time) / tick for time, _ in rows] == pytest.approx(np.arange(len(rows)) / FPS)
    assert {round(start * FPS) for start in starts} <= {
        n for n, row in enumerate(rows) if not row[1]
    }


def test_a_subtitle_waits_for_the_pause_in_a_recording():
    hesitation = np.zeros(RATE // 10)
    record("a.wav", tone(1), hesitation, tone(1.6), PAUSE, tone(1.4), PAUSE, tone(6))
    heard = sound.decoded(Path("a.wav"), Path("a.raw").absolute(), channels=1)
    # The last two sentences have no pause between them.
    assert narration.recorded([20, 20, 30, 30], heard).times == pytest.approx(
        [0, 3.2, 5.1, 8.1, 11.1], abs=0.02
    )


def test_every_bad_recording_is_named_before_any_rendering(morphq, no_rendering, monkeypatch):
    Path("t.md").write_text("".join(f"# {n}\n" for n in range(9)))
    noise = np.random.default_rng(1).normal(0, 0.1, 4 * RATE)
    record("whole.wav", noise)
    for number, ending in enumerate(("wav", "mp3", "flac", "m4a"), start=1):
        ffmpeg("-i", "whole.wav", file := Path(f"takes/{number}.{ending}"))
        file.write_bytes(file.read_bytes()[: file.stat().st_size // 2])
    record("takes/5.wav", noise / 100)
    Path("takes/6.wav").write_text("words")
    record("takes/7.wav", noise, noise)
    monkeypatch.setattr(limits, "RECORDING_BYTES", 500_000)
    for name in ("8.wav", "8.1.wav"):
        record(f"takes/{name}", noise)
    Path("takes/9.wav").mkdir()
    Path("t.mp4").write_text("old")
    status, _, err = morphq("deck t.md --voice takes")
    faults = [*["damaged, cut short"] * 4, "is silent", "no sound", "at most 500,000", "Keep one"]
    assert (status, Path("t.mp4").read_text(), Path("t.vtt").exists()) == (2, "old", False)
    for number, (line, fault) in enumerate(
        zip(err.splitlines(), [*faults, "no file"], strict=True)
    ):
        assert f"{number + 1}." in line and fault in line


@pytest.mark.parametrize(
    ("seconds", "fault"), [(4, "1.wav' lasts over"), (2, "2.wav' takes it past")]
)
def test_an_overlong_recording_is_named(morphq, no_rendering, monkeypatch, seconds, fault):
    monkeypatch.setattr(limits, "VIDEO_SECONDS", 3)
    for number in (1, 2):
        record(f"takes/{number}.wav", tone(seconds))
    status, _, err = morphq("deck t.md --voice takes")
    assert status == 2 and fault in err


@pytest.mark.full
@pytest.mark.parametrize(
    "ending", ["mp3", "flac", "ogg", "opus", "aiff", "aac", "webm", "wma", "mov"]
)
def test_any_whole_sound_file_will_do(ending):
    record("a.wav", tone(2))
    picture = ["-f", "lavfi", "-i", "color=d=4:s=32x32"] * (ending == "mov")
    ffmpeg("-i", "a.wav", *picture, f"file:100%: a.{ending}")
    whole = sound.decoded(Path(f"100%: a.{ending}"), Path("a.raw").absolute(), channels=1)
    assert whole.end == pytest.approx(2, abs=0.1)


@pytest.mark.full
def test_a_clip_keeps_its_sound_and_gives_way_to_the_voice():
    flash = "color=black:s=320x180:r=30:d=5,drawbox=c=white:t=fill:enable='gte(t,4)'"
    record("own.wav", tone(4, 0.05, 1000), PAUSE, PAUSE)
    ffmpeg("-f", "lavfi", "-i", flash, "-i", "own.wav", "-pix_fmt", "yuv420p", "clip.mp4")
    Path("t.md").write_text("# A\n# B\n![](clip.mp4)")
    record("takes/1.wav", tone(1))
    record("takes/2.wav", tone(1.4))
    video = deck.build("t.md", "t.mp4", voice="takes", draft=True)
    samples, (_, (start, end, _)) = sound_of(video), chapters_of(video)

    def level(at):
        part = samples[round((start + at) * RATE) :][: RATE // 2, 0]
        return abs(part @ np.exp(2j * np.pi * 1000 * np.arange(len(part)) / RATE))

    assert end - start == pytest.approx(5.4, abs=0.07)
    assert level(0.6) / level(3) == pytest.approx(0.25, abs=0.02)
    assert loudness_of(video, "-ss", start + 3, "-t", 1) == pytest.approx(-16, abs=1)
    is_dark = frames_of(video)[:, 60, 96, 0] < 128
    flashed = (np.flatnonzero(is_dark)[-1] + 1) / FPS
    assert bursts_in(samples)[-1][1] == pytest.approx(flashed, abs=1 / FPS)


def test_the_script_names_each_recording():
    pages = PdfReader(deck.build("t.md", "script.pdf", notes=True)).pages
    names = [re.findall(r"[\d.]+\.wav", page.extract_text()) for page in pages]
    assert names == [["1.wav"], ["2.1.wav", "2.2.wav", "2.3.wav"]]


@pytest.mark.full
@pytest.mark.filterwarnings("ignore:.*has no recording")
def test_a_watch_hears_of_a_new_recording():
    builds = deck.watch("t.md", "t.mp4", voice="takes", draft=True)
    assert "Audio" not in about(next(builds))
    record("takes/2.2.wav", tone(1))
    assert "Audio" in about(next(builds))


@pytest.mark.parametrize(
    ("voice", "settings", "message"),
    [
        ("''", None, "name is empty"),
        ("none", None, "there is no folder of recordings 'none'"),
        (".", None, "has no recordings. For a Piper voice, name 'v.onnx'"),
        ("none.onnx", None, "'none.onnx': No such file or directory. To download one: python -m"),
        ("v.onnx", None, "'v.onnx.json': No such file"),
        ("v.onnx", "[]", "'v.onnx.json' is not a Piper voice's"),
        pytest.param(
            "v.onnx",
            '{"espeak": {"voice": "en"}}',
            "Piper could not speak with 'v.onnx'",
            marks=pytest.mark.full,
        ),
    ],
)
def test_a_bad_voice(morphq, no_rendering, voice, settings, message):
    Path("v.onnx").write_text("no model")
    if settings:
        Path("v.onnx.json").write_text(settings)
    status, _, err = morphq(f"deck t.md --voice {voice}")
    assert (status, message in err, err.count("\n")) == (2, True, 1), err


def test_without_piper_the_message_says_what_to_install(morphq, no_rendering, monkeypatch):
    monkeypatch.setattr(piper, "metadata", absent := mock.Mock(wraps=metadata))
    absent.PackageNotFoundError = absent.version.side_effect = metadata.PackageNotFoundError
    status, _, err = morphq("deck t.md --voice v.onnx")
    assert status == 2 and "morphq[voice]" in err and "pip install piper-tts" in err


@pytest.mark.full
def test_a_real_voice_reads_the_notes():
    name = "en_US-ljspeech-medium"
    if subprocess.run(
        [sys.executable, "-m", "piper.download_voices", name], check=False
    ).returncode:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("the voice could not be downloaded")
    first = r"The time is $S/(1-\rho^m)$ in an M/M/m queue. [Wait a very long time.] Szegő knew."
    text = f"# A\n::: notes\n{first}\n:::\n# B\n::: notes\n--help me\n\n???\n\nThank you.\n:::"
    Path("t.md").write_text(text, encoding="utf-8")
    video = deck.build("t.md", "t.mp4", voice=f"{name}.onnx", draft=True)
    cues, samples = cues_of("t.vtt"), sound_of(video)
    assert "piper" not in sys.modules and loudness_of(video) == pytest.approx(-16, abs=1)
    assert [cue[2] for cue in cues[-4:]] == ["Szegő knew.", "--help me", "???", "Thank you."]
    assert cues[-3][0] == pytest.approx(chapters_of(video)[1][0], abs=0.002)
    assert 3 < cues[-4][0] < 8 and abs(samples).max() < 1
    for start, end, words in cues[-4:]:
        before, during = (
            samples[round(a * RATE) : round(b * RATE)]
            for a, b in ((start - 0.3, start - 0.05), (start, min(start + 0.4, end)))
        )
        assert abs(before).max() < 0.001 and (abs(during).max() > 0.01) == (words != "???")

    Path("t.md").write_text(text.replace("Thank you", "Goodbye"), encoding="utf-8")
    with mock.patch.object(
        piper.Voice, "_speak", autospec=True, side_effect=piper.Voice._speak
    ) as speak:
        deck.build("t.md", "t.mp4", voice=f"{name}.onnx", draft=True)
    assert [*speak.call_args.args[1]] == ["Goodbye."] and cues_of("t.vtt")[:-1] == cues[:-1]
