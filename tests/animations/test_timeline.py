"""A film is a list of named cues, whose times follow from their order."""

import numpy as np
import pytest
from pytest import approx

from morphq.animations import Moment, chapter, film
from morphq.animations._kit.timeline import DISC, Timeline


def timeline(first=2.0, middle=True):
    return Timeline(
        chapter("One", draw=first, name=0.5),
        chapter("Two", zoom=0.1).only_if(middle),
        chapter("Three", mark=1),
    )


def during(cue, share, **options):
    start, end = timeline(**options).spans[cue]
    return Moment(timeline(**options), start + share * (end - start))


def test_cues_follow_one_another_and_a_longer_one_moves_all_that_come_after():
    short, long = timeline(), timeline(first=5)
    assert (short.spans["draw"], short.spans["name"]) == ((0, 2), (2, 2.5))
    assert [caption for _, caption in short.chapters] == ["One", "Two", "Three"]
    assert short.spans["name"][1] < short.rests[0] == short.chapters[1][0] < short.spans["zoom"][0]
    for cue in ("name", "zoom", "mark"):
        assert np.subtract(long.spans[cue], short.spans[cue]) == approx([3, 3])
    assert long.seconds - short.seconds == approx(3)


@pytest.mark.parametrize(("number", "cue"), [(0, "draw"), (1, "zoom"), (2, "mark")])
def test_however_short_a_cue_is_it_runs_forward_and_is_done_by_its_chapters_end(number, cue):
    line = timeline()
    moments = [Moment(line, seconds) for seconds in np.linspace(0, line.seconds, 500).tolist()]
    for shares in ([now.progress(cue) for now in moments], [now.shown(cue) for now in moments]):
        assert shares == sorted(shares) and shares[0] == 0
    end = Moment(line, line.rests[number])
    assert end.progress(cue) == end.shown(cue) == 1


def test_what_is_shown_until_a_chapter_is_whole_to_the_end_of_the_one_before():
    assert Moment(timeline(), timeline().rests[0]).shown("name", until="zoom") == approx(1)
    assert during("zoom", 0).shown("name", until="zoom") == 0


def test_the_cues_of_a_chapter_that_is_left_out_never_come():
    line = timeline(middle=False)
    end = Moment(line, line.seconds)
    assert len(line.chapters) == 2 and line.seconds < timeline().seconds
    assert (end.progress("zoom"), end.shown("zoom"), end.shown(until="zoom")) == (0, 0, 1)
    assert end.value(1, zoom=2) == 1


def test_a_value_goes_to_each_goal_in_the_order_of_the_cues_and_lands_on_it_exactly():
    goals = {"mark": 0.1, "draw": 256}
    assert during("draw", 0.5).value(2, **goals) == approx(129)
    assert during("draw", 0.5).value(4, log=True, **goals) == approx(32)
    assert during("zoom", 0.5).value(3, log=True, **goals) == 256
    assert during("mark", 1).value(3, log=True, **goals) == 0.1
    assert during("draw", 0.5).value(0, draw=[2, 4j]) == approx([1, 2j])


def test_a_window_zooms_evenly_in_the_logarithm_about_the_point_that_both_ends_share():
    start, goal = np.array([0, 2, -1, 1]), 1 + np.array([-1, 1, -2, 0]) * 1e-6
    for share in (0.1, 0.5, 0.9):
        now = during("draw", share)
        left, right, bottom, top = now.window(start, draw=goal)
        assert (right - left, top - bottom) == approx([2 * 1e-6 ** now.progress("draw")] * 2)
        assert ((left + right) / 2, top) == approx((1, 1))
    assert during("draw", 0).window(draw=goal) == during("mark", 1).window(goal, mark=None) == DISC
    assert during("draw", 0.5).window((0, 1, 0, 1), draw=(2, 3, 0, 1)) == approx((1, 2, 0, 1))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: during("draw", 0).progress("zom"), "no cue 'zom'.*draw, name, zoom, mark.*'zoom'"),
        (lambda: during("draw", 0).shown(until="end"), "no cue 'end'"),
        (lambda: during("draw", 0).value(0, end=1), "no cue 'end'"),
        (lambda: during("draw", 0).value(0, draw=1, log=True), "with log, start must .* above 0"),
        (lambda: during("draw", 0).window(mark=(1, 0, 0, 1)), r"mark must be \(x0, x1, y0, y1\)"),
        (lambda: during("draw", 0).shown("mark", until="draw"), "'draw' must come after 'mark'"),
        (lambda: film(chapter("", a=1), chapter("", a=1)), "'a' must come once"),
        (lambda: chapter("", a=0), "the cue 'a' must be a number that is above 0"),
        (lambda: film(print), r"as in: @film\(chapter"),
        (lambda: film(), "chapters must be a whole number from 1 to 200; got 0"),
        (lambda: film(*[chapter("")] * 201), "from 1 to 200; got 201"),
        (lambda: film(chapter("", a=400, b=400)), "length in seconds"),
        (lambda: film(chapter(""), title=3), "title must be text"),
        (lambda: film(chapter(""))(3), "needs a function"),
    ],
)
def test_a_mistake_in_a_cue_is_named(call, message):
    with pytest.raises(ValueError, match=message):
        call()
