"""The talk as an MP4, with its sound, subtitles and chapter marks; and the subtitles beside it."""

import os
import re
import shutil
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

from ..._common import limits
from ..._common.system import files, temporary
from ..._common.types import PathLike, Progress
from ...animations._encoders.ffmpeg import run
from ...animations._encoders.formats import chapter_list
from ...animations._encoders.pieces import MOTION, STILL, Cutter
from .._layouts import HEIGHT
from .._planned import Plan
from .._render_queue import Clip, Job, RenderQueue
from .._video import narration, painting, recordings, sound, subtitles
from .._video.narration import Narration
from .._video.piper import Voice
from .._video.script import shown
from .._video.shots import Click, Shot, clicks_of, shots_of
from .._video.sound import Placed
from .._video.speech import spoken
from .pdf_sheets import Page, write_pages

# Pixels to a point, and frames a second: of a video, and of a draft.
_QUALITY = {False: (2, 30), True: (1, 15)}
# In seconds: how long the last subtitle of a shot outstays its words.
_LINGER = 0.5
# A clip's own sound is raised by no more than this, since it may be only the hum of a room.
_MOST_GAIN = 10
# The limiter is there for the few peaks that the gain takes too high.
_AAC = ["-af", "alimiter=limit=0.84:level=0:latency=1", "-c:a", "aac", "-aac_coder", "fast"]
# An MP4 names a language by three letters.
_CODES = "ar ara cs ces da dan de deu el ell en eng es spa fi fin fr fra he heb hi hin hu hun "
_CODES += "it ita ja jpn ko kor nl nld no nor pl pol pt por ru rus sv swe tr tur uk ukr zh zho"
_LANGUAGES = dict(re.findall(r"(\w+) (\w+)", _CODES))


def _check_length(shots: Sequence[Shot], fps: int) -> None:
    if late := [shot for shot in shots if shot.end > limits.VIDEO_SECONDS * fps]:
        hours, place = limits.VIDEO_SECONDS // 3600, late[0].click.place
        raise ValueError(f"a video may last {hours} hours, and this passes that on slide {place}")


def _narrations(
    plan: Plan,
    clicks: Sequence[Click],
    voice: PathLike | None,
    scratch: Path,
    renders: RenderQueue,
    progress: Progress | None,
) -> list[Narration]:
    unheard = [narration.read(click.sentences) for click in clicks]
    if voice is None:
        return unheard
    if not os.fspath(voice):
        raise ValueError("the voice's name is empty")
    if os.path.isdir(voice := files.resolve(voice)):  # noqa: PTH112
        expected = {c.place: each.seconds for c, each in zip(clicks, unheard, strict=True)}
        heard = recordings.read(voice, expected, scratch)
        lengths = ([len(spoken(each.runs, {})) + 1 for each in click.sentences] for click in clicks)
        return [
            narration.recorded(letters, heard[click.place]) if click.place in heard else silent
            for click, letters, silent in zip(clicks, lengths, unheard, strict=True)
        ]
    if voice.suffix.lower() != ".onnx":
        raise ValueError(f"there is no folder of recordings '{voice}', and it is no Piper .onnx")
    speaker = Voice(voice)
    # Or it would speak for hours, only to be refused.
    _check_length([*shots_of(plan, clicks, unheard, 1)], 1)
    say = partial(spoken, pronounce=plan.talk.pronounce, is_english=speaker.is_english)
    lines = [[say(each.runs) for each in click.sentences] for click in clicks]
    sounds = speaker.say(
        (line for each in lines for line in each), scratch, renders.cache, progress
    )
    return [
        narration.in_turn(click.sentences, [*map(sounds.get, said)])
        for click, said in zip(clicks, lines, strict=True)
    ]


def _pieces(
    plan: Plan,
    shots: Sequence[Shot],
    cutter: Cutter,
    scratch: Path,
    renders: RenderQueue,
    progress: Progress | None,
) -> Path:
    """Render those that are not in the cache, and join them all into one stream."""
    pages = [Page(plan.layouts.width, HEIGHT, shot.ground) for shot in shots]
    write_pages(plan, pages, words := scratch / "words.pdf")
    folders = []
    for page, shot in enumerate(shots):
        render = partial(painting.render, cutter, words, page, shot.layers)
        job = Job([STILL, *[MOTION] * bool(shot.motion)], render, 1 + shot.motion)
        about = shot.look(False), shot.look(True), [layer.frames for layer in shot.layers]
        folders.append(renders.add(job, plan.theme, cutter, about))
    renders.render(progress)
    # A dissolve is made from the pieces on either side of it, so it matches them.
    dissolves = {}
    for shot, before, own in zip(shots[1:], folders, folders[1:], strict=False):
        if shot.dissolve:
            ends = before / STILL, own / (MOTION if shot.motion else STILL)
            job = Job([MOTION], partial(cutter.dissolve, *ends, shot.dissolve))
            dissolves[shot.start] = renders.add(job, plan.theme, before.name, own.name)
    grey = renders.add(Job([MOTION], cutter.repeats), plan.theme, cutter)
    renders.render(None)
    repeats = (grey / MOTION).read_bytes()
    with (scratch / "video.h264").open("wb") as stream:
        for shot, folder in zip(shots, folders, strict=True):
            for moving in filter(None, [dissolves.get(shot.start), *[folder] * bool(shot.motion)]):
                with (moving / MOTION).open("rb") as piece:
                    shutil.copyfileobj(piece, stream)
            stream.writelines(cutter.held((folder / STILL).read_bytes(), shot.hold, repeats))
    return Path(stream.name)


def _sounds(shots: Sequence[Shot], fps: int, scratch: Path) -> Iterator[Placed]:
    for shot in shots:
        start, voice = shot.start / fps, shot.narration.sounds
        yield from (each._replace(at=start + each.at) for each in voice)
        for number, (clip, frames) in enumerate(shot.layers):
            if not (isinstance(clip, Clip) and clip.has_sound and frames):
                continue
            if own := sound.decoded(clip.video, scratch / f"{shot.start}-{number}.raw", channels=2):
                own = own._replace(end=min(own.end, frames / fps), gain=min(own.gain, _MOST_GAIN))
                spoken_until = start + shot.narration.seconds * bool(voice)
                yield Placed(own, start + shot.dissolve / fps, spoken_until)


def _cues(shots: Sequence[Shot], fps: int) -> Iterator[subtitles.Cue]:
    for shot in shots:
        times = [shot.start / fps + time for time in shot.narration.times]
        times[-1] += _LINGER
        for sentence, start, end in zip(shot.click.sentences, times, times[1:], strict=False):
            yield from subtitles.cues(sentence.text, start, end)


def _chapters(plan: Plan, shots: Sequence[Shot], fps: int) -> str:
    marks = []
    for shot in (shot for shot in shots if not shot.click.stop):
        slide = shot.click.planned
        name = shown(slide.title.paragraphs[0].runs) if slide.title else f"{slide.number}"
        marks.append((shot.start, name))
    return chapter_list(marks, shots[-1].end, fps, title=plan.title, artist=plan.talk.author)


def _wrap(
    plan: Plan, shots: Sequence[Shot], fps: int, stream: Path, video: Path, vtt: Path
) -> None:
    """Put the stream in an MP4, with all that goes with it."""
    cues, placed = [*_cues(shots, fps)], [*_sounds(shots, fps, stream.parent)]
    chapters, track = stream.with_name("chapters.txt"), stream.with_name("subtitles.ass")
    texts = _chapters(plan, shots, fps), subtitles.as_ass(cues), subtitles.as_vtt(cues)
    for file, text in zip((chapters, track, vtt), texts, strict=True):
        file.write_text(text, encoding="utf-8", newline="\n")
    inputs = ["-f", "ffmetadata", "-i", f"file:{chapters}", "-f", "h264", "-i", f"file:{stream}"]
    options = ["-c:v", "copy", "-bsf:v", f"setts=ts=N/{fps}/TB", "-movflags", "+faststart"]
    # On a finer clock, a slide of six minutes would overflow the track of chapters.
    options += ["-movie_timescale", "1000"]
    if placed:
        inputs += ["-f", "f32le", "-ar", f"{sound.RATE}", "-ac", "2", "-i", "pipe:0"]
        options += [*_AAC, "-b:a", "128k"]
    if cues:
        inputs += ["-f", "ass", "-i", f"file:{track}"]
        options += ["-c:s", "mov_text"]
    language = _LANGUAGES.get(plan.talk.language.lower().partition("-")[0], "und")
    options += ["-metadata:s", f"language={language}", "-map_metadata", "0", "-map_chapters", "0"]
    samples = sound.track(placed, shots[-1].end / fps) if placed else ()
    run([*inputs, *options, "-f", "mp4"], video, samples)


def write(
    plan: Plan,
    path: Path,
    renders: RenderQueue,
    voice: PathLike | None,
    draft: bool,
    progress: Progress | None,
) -> None:
    """Nothing is rendered until the voice has been checked, and the video's length is known."""
    (scale, fps), clicks = _QUALITY[draft], clicks_of(plan)
    cutter = Cutter((round(scale * plan.layouts.width), scale * HEIGHT), fps)
    files.check_writable(vtt := path.with_suffix(".vtt"))
    with temporary.folder() as scratch:
        narrations = _narrations(plan, clicks, voice, scratch, renders, progress)
        _check_length(shots := [*shots_of(plan, clicks, narrations, fps)], fps)
        for view in plan.views:
            if isinstance(view, Clip) and view.film:
                renders.drop(view)
        renders.render(progress)
        stream = _pieces(plan, shots, cutter, scratch, renders, progress)
        with files.together(path, [path.name, vtt.name]) as targets:
            _wrap(plan, shots, fps, stream, *targets.values())
