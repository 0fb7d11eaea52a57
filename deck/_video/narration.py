"""When each sentence of a click is said: read in silence, in a recording, or by a voice."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

import numpy as np

from . import sound
from .script import Sentence
from .sound import Placed, Sound
from .subtitles import reading_time

# In seconds: after a sentence, and after a paragraph.
_PAUSES = {False: 0.4, True: 0.75}
# A level under this share of a loud one is a pause. So far from a guess, it may be the one.
_PAUSE_LEVEL, _GUESS_SECONDS = 0.03, 1.2


class Narration(NamedTuple):
    """From the start of its shot: when each sentence starts, and when the last has ended."""

    times: Sequence[float]
    sounds: Sequence[Placed] = ()

    @property
    def seconds(self) -> float:
        return self.times[-1]


def read(sentences: Sequence[Sentence]) -> Narration:
    return Narration([0, *accumulate(reading_time(each.text) for each in sentences)])


def in_turn(sentences: Sequence[Sentence], sounds: Sequence[Sound | None]) -> Narration:
    """From a sound for each sentence that can be said."""
    times = [0.0]
    for sentence, own in zip(sentences, sounds, strict=True):
        pause = _PAUSES[sentence.ends_paragraph] * (len(times) < len(sentences))
        times.append(times[-1] + (own.seconds if own else reading_time(sentence.text)) + pause)
    return Narration(
        times, [Placed(own, at) for own, at in zip(sounds, times, strict=False) if own]
    )


def recorded(lengths: Sequence[int], recording: Sound) -> Narration:
    """A sentence's start is guessed from the letters before it, and moved to the end of a pause."""
    is_heard = sound.is_heard(recording, _PAUSE_LEVEL)
    edges = np.diff(np.concatenate([[1], is_heard, [1]]).astype(int))
    starts, ends = (np.flatnonzero(edges == edge) / sound.LEVELS for edge in (-1, 1))
    # By the end of each pause, how long the speaker has really spoken.
    spoken, whole = ends - np.cumsum(ends - starts), is_heard.sum() / sound.LEVELS
    times, done = [0.0], 0.0
    for index, length in enumerate(lengths[:-1]):
        share = length / sum(lengths[index:])
        guess = done + share * (whole - done)
        worth = (ends - starts) * np.exp(-(((spoken - guess) / _GUESS_SECONDS) ** 2))
        worth[(spoken <= done) | (spoken >= whole)] = 0
        if worth.max(initial=0) > 0.05:
            time, done = float(ends[worth.argmax()]), float(spoken[worth.argmax()])
        else:
            time, done = guess + float((ends - starts)[spoken <= guess].sum()), guess
        times.append(time)
    return Narration([*times, recording.seconds], [Placed(recording, 0)])
