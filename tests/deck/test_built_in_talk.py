"""The built-in talk: every number in its words is computed here, and all of it fits."""

import re

import numpy as np
from talks import body_of, plan_of

from morphq import queues, roots
from morphq.deck._build import BUILT_IN
from morphq.deck._render_queue import Clip
from morphq.deck._slides import plain
from morphq.deck._video.shots import clicks_of
from morphq.deck._video.speech import spoken as said

TEXT = BUILT_IN.read_text("utf-8")
# Words that hold a digit or a number's name, but state no result.
NO_RESULTS = (
    r"t_j = \\left.*?\$\$|```morphq.*?```|aspect: 16:9|version: 1|\((19\d\d|20\d\d)\)|in 19(17|24)"
    r"|two halves|outer two|1 ?- ?(\\rho|z)|\(1 \+ (a|\\rho)|m ?- ?1|\|w\| [<>=] 1|= 1 \+ \\text"
    r"|k=0|talk\.mp4|\[6pt\]|frac\{1\}\{1 \+"
)


def claims():
    """Each sentence with a number in it, written out from the library's own values."""
    stretch, worst = queues.stretch, lambda m: float(queues.worst_error(m).error)
    waits = [12 * (stretch(24, 0.8, model) - 1) for model in ("morphing", "erlang")]
    first = next(m for m in range(3, 99) if worst(m) > 0.1)
    exact = [m for m in range(1, 9) if worst(m) < 1e-15]
    inside = [m for m in range(2, 200) if (abs(roots.erlang_zeros(m)[1:]) < 1).all()]
    constant, linear, square, cube = roots.erlang_polynomial(3)
    assert [[*roots.erlang_polynomial(m)] for m in exact] == [[-1, 1], [-1, 0, 1]]
    assert exact == [1, 2] and inside == [*range(3, 200)] and square == 1
    assert (
        abs((1 - cube * 0.6**3 / (-constant - linear * 0.6 - 0.6**2)) * stretch(3, 0.6) - 1) < 1e-12
    )
    assert abs(12 * (stretch(24, 0.8, "sakasegawa") - 1) / waits[1] - 1) < 0.2
    assert 9 < waits[1] / waits[0] < 10
    assert max(map(worst, np.geomspace(3, 1e7, 30))) < 0.23 < worst(1e7) + 0.001
    assert 0.249 < np.log(1e300) / (4 * (1 + np.log(1e300))) < 0.25 > queues.error_bound(1e7)
    return [
        f"At 50% that is **{stretch(1, 0.5):.0f}** times",
        f"At 90% it is **{stretch(1, 0.9):.0f}**",
        f"At 99% it is **{stretch(1, 0.99):.0f}**",
        "between 90% and 99%",
        "each runs at 80% utilization",
        f"lines take {stretch(8, 0.8, 'parallel'):.0f} service times",
        f"takes {stretch(8, 0.8):.2f}, and the fast server {stretch(8, 0.8, 'fast'):.2f}",
        *(rf"| {m} | $1 - \rho{power}$ | $1 - \rho{power}$ |" for m, power in ((1, ""), (2, "^2"))),
        "and right for two",
        r"For three, Erlang’s is not $1 - \rho^3$",
        rf"$1 - {cube}\rho^3/({-constant} + {-linear}\rho - \rho^2)$",
        rf"At 75% utilization the shortcut gives ${stretch(3, 0.75, 'morphing'):.3f}\,S$",
        rf"the truth is ${stretch(3, 0.75):.3f}\,S$",
        "For the first two candles",
        "for one server and for two",
        "exact up to two servers",
        "takes three lines",
        "a factor of ten",
        "for three servers or more",
        "Beyond two servers",
        rf"about ${abs(1 - roots.erlang_zeros(1e6)[1]) * 1000:.0f}/\sqrt{{m}}$",
        "has 24 workers",
        "takes **12 ms**",
        "busy **80%**",
        "our 24 workers, at 80%",
        f"only {queues.morphing_error(24, 0.8):.1%} too low",
        f"It is {waits[1]:.2g} ms: nearly ten times the shortcut’s {waits[0]:.2g} ms",
        f"passes 10% at {first} servers, and is {worst(64):.0%} at 64 servers",
        "just under 23%",
        "tends to 25%",
        f"within 10% up to {first - 1} servers, and always within **23%**",
    ]


def test_every_number_is_right_and_none_goes_unchecked():
    text = " ".join(TEXT.split())
    for claim in claims():
        assert claim in text
        text = text.replace(claim, "")
    left = re.sub(NO_RESULTS, "", text)
    assert re.findall(r".{0,20}(?:\d|\b(?:two|three|four|five|ten|hundred)\b).{0,20}", left) == []


def test_its_notes_can_be_spoken_as_they_stand():
    plan, _ = plan_of(TEXT)
    clicks = clicks_of(plan)
    assert all(click.sentences for click in clicks)
    text = " ".join(said(s.runs, plan.talk.pronounce) for click in clicks for s in click.sentences)
    assert set(re.findall(r"[^a-zA-Z\d ]", text)) <= set(".,:?'’-%é")
    assert not re.search(r"\b(Ask|Pause|Point|room|Leave this|read it out)\b", text)


def test_it_is_laid_out_with_no_warning_and_is_about_twenty_minutes():
    plan, notes = plan_of(TEXT)
    assert notes == []
    for planned in plan.slides:
        assert planned.title and len(planned.notes) == planned.stops and all(planned.notes)
    clips = [view for view in plan.views if isinstance(view, Clip)]
    assert len(clips) < 30
    spoken = sum(len(plain(p.runs).split()) for s in plan.slides for n in s.notes for p in n)
    shown = [p for s in plan.slides for text in body_of(s) for p in text.paragraphs]
    read = sum(len(plain(p.runs).split()) for p in shown)
    # At 120 words a minute, with the films watched in silence.
    assert 17 < (spoken + read) / 120 + sum(clip.seconds for clip in clips) / 60 < 23
