import pytest

from morphq._common.checks import nearest

KNOWN = "title notes dark zeros erlang mark transparent chapters square.png b.png".split()  # noqa: SIM905


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("titel", "title"),
        ("ntoes", "notes"),
        ("DRAK", "dark"),
        ("zeroes", "zeros"),
        ("rlang", "erlang"),
        ("trasnparnet", "transparent"),
        ("chap", "chapters"),
        ("square.jpg", "square.png"),
    ],
)
def test_a_slip_gets_a_hint(typed, meant):
    assert nearest(typed, KNOWN) == meant


@pytest.mark.parametrize(
    "typed",
    ["lang", "subtitle", "no-transparent", "park", "quotes", "votes", "marker", "a.png", ""],
)
def test_another_word_gets_none(typed):
    assert nearest(typed, KNOWN) is None


def test_a_phrase_may_be_out_by_a_word():
    assert nearest("The roots of unity", ["Roots of unity", "Zeros"]) == "Roots of unity"
