"""A film is a list of named cues, whose times follow from their order."""

import numpy as np
import pytest
from pytest import approx

from morphq.animations._timeline import Timeline, chapter


def timeline(first=2.0, middle=True):
    return Timeline(
        chapter("One", draw=first, name=0.5),
        chapter("Two", zoom=0.1).only_if(middle),
        chapter("Three", mark=1),
    )


def test_cues_follow_one_another_and_a_longer_one_moves_all_that_come_after():
    short, long = timeline(), timeline(first=5)
    assert (short.span("draw"), short.span("name")) == ((0, 2), (2, 2.5))
    assert [caption for _, caption in short.chapters] == ["One", "Two", "Three"]
    assert short.end("name") < short.chapter_end("name") == short.chapters[1][0]
    assert short.chapters[1][0] < short.start("zoom")
    for cue in ("name", "zoom", "mark"):
        assert np.subtract(long.span(cue), short.span(cue)) == approx([3, 3])
    assert long.seconds - short.seconds == approx(3)


@pytest.mark.parametrize("cue", ["draw", "zoom", "mark"])
def test_however_short_a_cue_is_it_runs_forward_and_is_done_by_its_chapters_end(cue):
    film = timeline()
    moments = [film.at(seconds) for seconds in np.linspace(0, film.seconds, 500).tolist()]
    for shares in ([now.progress(cue) for now in moments], [now.shown(cue) for now in moments]):
        assert shares == sorted(shares) and shares[0] == 0
    end = film.at(film.chapter_end(cue))
    assert end.progress(cue) == end.shown(cue) == 1


def test_what_is_shown_until_a_chapter_is_whole_to_the_end_of_the_one_before():
    film = timeline()
    assert film.at(film.chapter_end("name")).shown("name", until="zoom") == approx(1)
    assert film.at(film.start("zoom")).shown("name", until="zoom") == 0


def test_the_cues_of_a_chapter_that_is_left_out_never_come():
    film = timeline(middle=False)
    end = film.at(film.seconds)
    assert len(film.chapters) == 2 and film.seconds < timeline().seconds
    assert (end.progress("zoom"), end.shown("zoom"), end.shown(until="zoom")) == (0, 0, 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: timeline().at(0).progress("zom"), "no cue 'zom'.*zoom"),
        (lambda: timeline().at(0).shown(until="end"), "no cue 'end'"),
        (lambda: timeline().at(0).shown("mark", until="draw"), "'draw' must come after 'mark'"),
        (lambda: Timeline(chapter("", a=1), chapter("", a=1)), "'a' must come once"),
        (lambda: Timeline(chapter("", a=0)), "take some time"),
    ],
)
def test_a_mistake_in_a_cue_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
