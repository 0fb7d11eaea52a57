"""A video's words: sentences, directions, subtitles, and mathematics as it is said."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from talks import plan_of, talk_of

from morphq.deck._slides import Paragraph, Run
from morphq.deck._video import subtitles
from morphq.deck._video.script import sentences
from morphq.deck._video.shots import clicks_of
from morphq.deck._video.speech import spoken


def read(notes, settings=""):
    talk, warned = talk_of(f"---\nlang: en\n{settings}\n---\n# A\n::: notes\n{notes}\n:::")
    assert warned == []
    return sentences(talk.slides[0].notes), talk.pronounce


def said(notes, settings="", **options):
    found, pronounce = read(notes, settings)
    return " ".join(spoken(each.runs, pronounce, **options) for each in found)


@pytest.mark.parametrize(
    ("notes", "shown"),
    [
        ("One. Two? *Three* “four!” 5 is 0.5.", ["One.", "Two?", "Three “four!”", "5 is 0.5."]),
        ("Dr. A. K. Erlang, e.g. Here. Vs. that", ["Dr. A. K. Erlang, e.g. Here.", "Vs. that"]),
        ("[Wait.] Look [point *at* $x$], and see. [Go [on].]", ["Look, and see."]),
        ("Yes. [One.\n\nTwo.]\n\n[Only this].\n\nNo.", ["Yes.", "No."]),
        (
            "In $[0, 1]$ is `x[0]`. $m$ is [a link](https://a.b).",
            ["In [0, 1] is x[0].", "m is a link."],
        ),
        ("E[T] is in [0, 1] [2]. See[this one].", ["E[T] is in [0, 1].", "See."]),
        ("So z. B. Gunther et al. 2020. Yes", ["So z. B. Gunther et al. 2020.", "Yes"]),
        ("- One\n- Two<br>lines", ["One", "Two lines"]),
        (r"$\rho^{m-1} t_j e^{q}z^{Nq}$", ["ρᵐ⁻¹tⱼe^qz^(Nq)"]),
        ("一つ。二つ。", ["一つ。", "二つ。"]),
    ],
)
def test_the_sentences(notes, shown):
    assert [" ".join(each.text.split()) for each in read(notes)[0]] == shown


def test_an_endless_sentence_is_cut_and_loses_nothing():
    found = [each.text for each in read("and on it goes, " * 200 + "x" * 900)[0]]
    assert max(map(len, found)) <= 401 and all(each.endswith(",") for each in found[:8])
    assert "".join(found).replace(" ", "") == "andonitgoes," * 200 + "x" * 900


def test_notes_that_end_before_their_clicks_get_a_warning():
    plan, _ = plan_of("# A\na\n\n. . .\n\nb\n::: notes\nOne.\n:::\n# B\na\n\n. . .\n\nb")
    with pytest.warns(
        UserWarning, match="slide 1 has 2 clicks, and its notes end at 1.1"
    ) as caught:
        clicks_of(plan)
    assert len(caught) == 1


def test_a_bracket_with_no_partner_gets_a_warning():
    plan, _ = plan_of("# A\na\n\n. . .\n\nb\n::: notes\n$[0, 1)$\n\n. . .\n\n[Pause. Go on.\n:::")
    with pytest.warns(UserWarning, match="slide 1.2, a square bracket has no partner") as caught:
        clicks_of(plan)
    assert len(caught) == 1


@pytest.mark.parametrize(
    ("notes", "words"),
    [
        (r"$R = S/(1-\rho^m)$", "R equals S over 1 minus rho to the M"),
        ("R = S/(1−ρᵐ).", "R equals S over 1 minus rho to the M."),
        (r"$\frac{a^m}{m!}$ a load", "eigh to the M over M factorial a load"),
        (r"$(1-\rho)^2 x^3$", "1 minus rho, all squared times X cubed"),
        (r"$(mz)^m$", "M Z, all to the M"),
        (r"$x^{m-1} + 1$", "X to the M minus 1, plus 1"),
        (r"$10^{-12}$ 10⁶", "10 to the minus 12 10 to the 6"),
        (r"$4/\sqrt{2\pi m}$", "4 over the square root of 2 pi M"),
        (r"$m\,(1 - z)$ $f(x)$ $\ln(x)$", "M times 1 minus Z F of X log of X"),
        (r"$|w| < 1$", "the modulus of W is less than 1"),
        (r"$\lambda/\mu \approx p_0$", "lambda over mu is about P sub 0"),
        (r"$\sum_{k=0}^m k$", "the sum from K equals 0 to M of K"),
        (r"M/M/m, M/M/1, (M/D/m) $M/M/\infty$", "M M M, M M 1, M D M M M infinity"),
        ("12 ms, 1 ms and 3/4", "12 milliseconds, 1 millisecond and 3 over 4"),
        ("A cat and/or a dog, on 1/2/2020!", "A cat and/or a dog, on 1/2/2020!"),
        ("E[T] and Var[T]", "E of T and Var of T"),
        ("Szegő’s `[[x]]`", "Segguh’s x"),
    ],
)
def test_mathematics_is_said_as_a_lecturer_would(notes, words):
    assert said(notes) == words


@pytest.mark.parametrize(
    "table",
    [
        "pronounce:\n  Szegő: Seggo\n  ρ: row\n  p99: 'pee [[nˈaɪn]]'",
        "pronounce: {Szegő: Seggo, ρ: row, p99: 'pee [[nˈaɪn]]'}",
    ],
)
def test_pronounce_changes_the_sound_and_not_the_spelling(table):
    notes = r"P99 by Szegő: ρ, $\rho^2$ and p999."
    assert said(notes, table) == "pee [[nˈaɪn]] by Seggo: row, row squared and p999."
    assert read(notes, table)[0][0].text == "P99 by Szegő: ρ, ρ² and p999."
    assert said("Szegő: 3/4 ms", table, is_english=False) == "Seggo: 3/4 ms"


def test_an_accent_may_be_a_character_of_its_own():
    assert said("Szego\u030b and Padé", "pronounce:\n  Pade\u0301: Pahday") == "Segguh and Pahday"


@pytest.mark.parametrize("value", ["slowly", "[a, b]", "\n  a: b\n  c: [[d]]"])
def test_another_form_of_pronounce_is_no_mistake(value):
    talk, (warning,) = talk_of(f"---\npronounce: {value}\n---\n# A")
    assert "line 2: pronounce takes indented lines" in warning
    assert talk.pronounce == ({"a": "b"} if ":" in value else {})


@given(st.text("ab1 ρ²ₖ^_/|()[]{}√∑−!.,\\$\u0304\u00a0ß漢", max_size=40), st.booleans())
def test_any_text_can_be_said_on_one_line(text, is_math):
    for each in sentences([Paragraph((Run(text, is_math=is_math),))]):
        assert not re.search(r"[\n\[\]]", spoken(each.runs, {}))
        assert each.text


@given(st.lists(st.text("abc,漢\u00a0", min_size=1, max_size=60), min_size=1, max_size=30))
def test_subtitles_are_two_short_lines_that_fill_their_time_and_lose_nothing(words):
    cues = subtitles.cues(text := "x " + " ".join(words), 2, 9)
    lines = [line for cue in cues for line in cue.lines]
    assert all(len(cue.lines) <= 2 for cue in cues)
    assert all(0 < len(line) + line.count("漢") <= 42 for line in lines)
    assert "".join("".join(lines).split()) == "".join(text.split())
    assert [cue.start for cue in cues] == [2, *(cue.end for cue in cues[:-1])]
    assert cues[-1].end == pytest.approx(9)


def test_subtitles_break_where_a_reader_would():
    text = "The curve is flat, and then it goes through the roof, and so engineers call it a stick."
    assert [cue.lines for cue in subtitles.cues(text, 0, 1)] == [
        ("The curve is flat,", "and then it goes through the roof,"),
        ("and so engineers call it a stick.",),
    ]
