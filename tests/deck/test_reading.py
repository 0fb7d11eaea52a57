"""Talk files as people write them: each gives what the writer meant, or says why not."""

import re
import warnings
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from talks import STORED, block, plan_of, talk_of

from morphq._common.checks import Mistakes
from morphq._common.system.text_files import read_text
from morphq.deck._reading.markdown import parser
from morphq.deck._report import Report
from morphq.deck._slides import Paragraph, PictureCommand, Run, UserPicture, plain


def shown(text):
    """The words of each slide, and the warnings."""
    talk, notes = talk_of(text)
    slides = [
        [s.heading or (), *(b.runs for b in s.body if isinstance(b, Paragraph))]
        for s in talk.slides
    ]
    return [[plain(runs) for runs in slide] for slide in slides], notes


def test_a_talk_of_version_1_opens_whole():
    talk, notes = talk_of(STORED.read_text("utf-8"))
    cover, words, figure, film, beside, end = talk.slides
    assert (talk.title, talk.author, talk.theme.value, talk.aspect, notes) == (
        ("Three servers: a short talk", "The capacity team", "dark", "16:9", [])
    )
    assert [plain(p.runs) for p in cover.body + cover.notes] == [
        "On ρ^3 and its neighbours", "The capacity team 2027-01-05", "Say hello."
    ]  # fmt: skip
    first, one, within, two, formula, cost = words.body
    assert [run for run in first.runs if any(run[1:])] == [
        Run("bold", bold=True),
        Run("aside", italic=True),
        Run("some code", code=True),
        Run("a link", link="https://example.org/a?b=1&c=2"),
    ]
    assert [(p.depth, p.marker) for p in (one, within, two)] == [(1, "1."), (2, "•"), (1, "2.")]
    assert plain(one.runs) == "First, x_k^2 ≤ (a + b)/2"
    assert formula.formula.source == r"R = \frac{S}{1 - \rho}"
    assert cost.runs == (Run("It costs $5 and $6."),)
    assert [plain(p.runs) for p in words.notes] == ["Two paragraphs.", "And a point, on ρ."]
    assert figure.heading is None
    assert figure.body[0].source == PictureCommand(
        36, False, "poles", {"m": 3, "rho": [0, 0.9]}, in_turn=True
    )
    assert film.body[0].source == PictureCommand(
        42, True, "correction", {"m": 3}, in_turn=True, seconds=3, draft=True
    )
    assert film.cues == [(48, 1)] and len(film.notes) == 2
    assert beside.body[1].source == UserPicture(57, Path("square.png"), "A green square")
    assert (plain(end.heading), end.body) == ("The end", [])


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_other_encodings_and_line_ends(encoding, line_end):
    text = STORED.read_text("utf-8").replace("Words", "Größe")
    Path("t.md").write_bytes(text.replace("\n", line_end).encode(encoding))
    assert talk_of(read_text(Path("t.md"), "talk file", 10**6)) == talk_of(text)


def test_a_stray_byte_spoils_nothing_and_another_code_page_gets_a_warning():
    Path("t.md").write_bytes("# Szegő\n".encode() + "Größe".encode("cp1252"))
    assert read_text(Path("t.md"), "talk file", 99) == "# Szegő\nGröße"
    Path("t.md").write_bytes("„Größe“, hétérogénéité".encode("cp1252"))
    assert read_text(Path("t.md"), "talk file", 99) == "„Größe“, hétérogénéité"
    for words, page in (("Очередь", "cp1251"), ("贾搬告被", "gbk"), ("ケウグセケ", "cp932")):
        Path("t.md").write_bytes(f"# A\n{words}".encode(page))
        with pytest.warns(UserWarning, match="t.md, line 2: this is not UTF-8"):
            read_text(Path("t.md"), "talk file", 99)


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        ("title: Queues: a story #3", "Queues: a story #3"),
        ("Title : “Curly: quotes”", "Curly: quotes"),
        ("title: ‘Erlang’s’", "Erlang’s"),
        ("title: 'It''s here' # a remark", "It's here"),
        (r'title: "On $\rho$ and \"load\""', 'On ρ and "load"'),
        ('title: "Fast" and "slow"', '"Fast" and "slow"'),
        ("title: >\n  Over two\n  lines", "Over two lines"),
        ("title: Over two\n  lines", "Over two lines"),
        ("title: [Draft] no", "[Draft] no"),
        ("title: [A, B]", "A, B"),
        ("title:\n  - name: A\n    affiliation: C\n- B".replace("\n- ", "\n  - "), "A (C), B"),
        ("# a comment\ntitle: 1.10", "1.10"),
        ("  title: indented", "indented"),
    ],
)
def test_front_matter(written, meant):
    talk, notes = talk_of(f"\n\n--- \n{written}\n...\n# Next")
    assert (talk.title, len(talk.slides), notes) == (meant, 2, [])


@pytest.mark.parametrize(
    ("written", "meant"), [("4:3", "4:3"), ('"16:9" # wide', "16:9"), ("4 x 3", "4:3")]
)
def test_aspects(written, meant):
    talk, _ = talk_of(f"---\naspect: {written}\n---\nText")
    assert (talk.aspect, len(talk.slides)) == (meant, 1)


@pytest.mark.parametrize(
    "line",
    [
        "morphq plot zeros -m 5 --title 'Five “dots”'",
        "$ .venv/bin/morphq Plot Zeros --servers=5 --title='Five “dots”'  # mine",
        'python3 -m morphq plot zeros \\\n  -m 5 \\\n  --title "Five “dots”"',
        "# a remark\n\nplot\u00a0zeros –m 5 —title ‘Five “dots”’",
    ],
)
def test_a_command_as_it_was_pasted(line):
    for opening in ("```morphq", "``` {.morphq}", "```{MorphQ}"):
        (slide,) = talk_of(f"{opening}\n{line}\n```")[0].slides
        assert slide.body[0].source._replace(line=0) == PictureCommand(
            0, False, "zeros", {"m": 5}, "Five “dots”"
        )


@pytest.mark.parametrize("opening", ["::: notes", ":::notes", "::: {.notes}", ":::: Notes ::::"])
def test_notes(opening):
    (slide,) = talk_of(f"# A\n- seen\n{opening}\n- heard\n:::\nand seen")[0].slides
    assert [plain(p.runs) for p in slide.notes] == ["heard"]
    assert [plain(p.runs) for p in slide.body] == ["seen", "and seen"]


def test_other_programs_settings_get_a_warning_that_says_what_happens_here():
    talk, (marp, date) = talk_of("---\nmarp: true\ndate: last-modified\n---")
    assert marp.startswith("line 2: this is not Marp") and date.startswith("line 3: 'last-mod")
    assert re.fullmatch(r"\d{4}-\d\d-\d\d", plain(talk.slides[0].body[0].runs))


@pytest.mark.parametrize(
    ("text", "slides"),
    [
        ("a\n---\nb\n\n---\n\n# C\n\n---", [["", "a"], ["", "b"], ["C"]]),
        ("---\n# A\n---\nb", [["A"], ["", "b"]]),
        ("Head\n====\nb\n\nMore\n-----", [["Head", "b"], ["More"]]),
        ("#\u00a0A\n• b\n\n—\n\nc", [["A", "b"], ["", "c"]]),
        ("From $5 to $6 ($7-$8). \\$x\\$", [["", "From $5 to $6 ($7-$8). $x$"]]),
        ("From 5 $ to 6 $, or $ 7 to $ 8", [["", "From 5 $ to 6 $, or $ 7 to $ 8"]]),
        ("a <!-- unseen --> b\n\n<!--\n# no\n-->", [["", "a b"]]),
        ("5$, or 6$ and 10$^3$", [["", "5$, or 6$ and 10^3"]]),
        (r"\(a^2\) in \[1\], C:\Users\me", [["", r"a^2 in [1], C:\Users\me"]]),
        (
            "a \\[ x \\]. b\n\\begin{align*}\nx &= 1 \\\\\n- y\n\\end{align*}\nc",
            [["", "a", "b", "c"]],
        ),
        ("\\newcommand{\\E}[1]{#1^2}\n\n$\\E{x}$", [["", "x^2"]]),
        ("::: hidden\n$$\\def\\E{e}$$\n:::\n$\\E$", [["", "e"]]),
        ("---\nheader-includes:\n- \\newcommand{\\E}{e}\n---\n$\\E$", [["", "e"]]),
        ("**結論：**窓口、\n待ち**「行列」**と", [["", "結論：窓口、待ち「行列」と"]]),
        ("```\n$$\n- a | b\n$$\n```\n- `$$` a\n- `$$`", [["", "$$ - a | b $$", "$$ a", "$$"]]),
        (
            "# A {#first .unnumbered}\nA. K. Erlang, me@a2020.org",
            [["A", "A. K. Erlang, me@a2020.org"]],
        ),
        ("---\nslide-level: 2\n---\n## A\n### B\nc", [["A", "B", "c"]]),
        ("\x1b[1;32mok\x1b[0m", [["", "ok"]]),
        ("<!-- unseen --> *seen*", [["", "seen"]]),
        ("before $$x$$ after\n\n$$y$$ and on", [["", "before", "after", "and on"]]),
        ("$$\na\n=\nb\n- c\n$$\nd", [["", "d"]]),
        ("$$ a\n+ b $$\nd", [["", "d"]]),
        ("> said\n\n```python\nif a:\n    b\n```", [["", "said", "if a: b"]]),
        ("[a][b] &amp; 1 < 2\n\n[b]: https://example.org", [["", "a & 1 < 2"]]),
    ],
)
def test_what_needs_no_warning(text, slides):
    assert shown(text) == (slides, [])


@pytest.mark.parametrize(
    ("text", "kept", "warning"),
    [
        ("a    b\n---  --\n1    2", "a b --- -- 1 2", "only a table with |"),
        (
            "----------\na    b\n---  --\n1    2\n\n3\n----------",
            "---------- a b --- -- 1 2 3 ----------",
            "only a table with |",
        ),
        ("+--+--+\n|a |b |\n+--+--+", "+--+--+ |a |b | +--+--+", "only a table with |"),
        ("| a line", "| a line", "a line block"),
        (r"\textbf{x} \pause", r"\textbf{x} \pause", "LaTeX outside"),
        (r"So\footnote{x}", r"So\footnote{x}", "LaTeX outside"),
        ("`r mean(x)`", "r mean(x)", "code that runs"),
        ("`{python} 1`", "{python} 1", "code that runs"),
        ("`x`{=latex}", "x", "{latex} is ignored"),
        ("```mermaid\nA\n```", "A", "nothing in a talk runs"),
        ('```{.c code-line-numbers="2"}\nx\n```', "x", "{code-line-numbers=2} is ignored"),
        ("<!-- _class: lead -->", "A", "another tool's setting"),
        ('<!-- .slide: data-background="red" -->', "A", "another tool's setting"),
        ("class: center, middle", "class: center, middle", "another tool's setting"),
        (".pull-left[a]", ".pull-left[a]", "another tool's setting"),
        ("words\n--", "words", "the -- under this"),
        ("## {.smaller}\nb", "b", "{.smaller} is ignored"),
        ("...", "...", "a pause that is not"),
        ("<!-- pause -->", "A", "another tool's setting"),
        ("- a {.fragment}", "a {.fragment}", "a class after words"),
        ("a <!-- b\n\nc -->", "c -->", "a comment that outlasts"),
        ("> - a", "a", "a quoted list shows at once"),
        ("::: incremental\na\n:::", "a", "this holds no list"),
        ('::: {.theorem name="Mine"}\n:::', "Mine", "'::: {.theorem"),
        ("see @fig-one", "see @fig-one", "a citation"),
        ("(a) alpha", "(a) alpha", "this kind of list"),
        ("iv. four", "iv. four", "this kind of list"),
        ("#. one", "#. one", "this kind of list"),
        ("::: incrmental\n- a\n:::", "a", "'::: incrmental' is not"),
        ("![](a.png){width=wide}", "A", "width must be in %"),
        ("[^a]: unused", "A", "this defines a footnote"),
        ("Note: say this", "Note: say this", "the audience will see this"),
        ("::: callout-tip\n## Mind\n:::", "Mind", "'::: callout-tip' is not"),
        ("::: part\n# B\n:::", "B", "'::: part' is not"),
        ("$$\nx\n$$ {#eq-two}", "A", "{#eq-two} is ignored"),
        ('# B {background-color="red"}', "B", "{background-color=red} is ignored"),
        ("![w:100](a.png)", "A", "'w:100' does not size"),
        ("<script>alert(1)</script>", "<script>alert(1)</script>", "HTML"),
        ("a <b onclick=x>c", "a <b onclick=x>c", "HTML"),
        ("[here](javascript:alert(1))", "here", "a link must start"),
        ("[here](file:///etc/passwd)", "here", "a link must start"),
        ("a[^1]", "a[^1]", "this footnote has no line"),
        ("~~old~~", "~~old~~", "struck-out"),
        ("```{python}\nprint(1)\n```", "print(1)", "nothing in a talk runs"),
        ("```\nplot zeros\n```", "plot zeros", "this is shown as code"),
        ("a. alpha", "a. alpha", "this kind of list"),
        ("$e^{a_q}$", "e^a^_(^q^)", "a line has one level of scripts"),
        ("So $ a = b $", "So $ a = b $", "a space just inside"),
        ("$x^2 $", "$x^2 $", "a space just inside"),
        ("a $$ b", "a $$ b", "a $$ with no partner"),
        ("- - - - - a", "a", "a list has 4 levels"),
        ("[![](a.png)](https://example.org)", "A", "a picture cannot be a link"),
        ("H~2~O", "H~2~O", "a script outside"),
        ("$$x$$ {#eq-one}", "A", "{#eq-one} is ignored"),
        ("#Tight", "#Tight", "this is shown as text"),
        ("# B {.smaller}", "B", "{.smaller} is ignored"),
        ("# ![Logo](a.png)", "Logo", "a picture cannot go here"),
        ("[unused]: https://example.org", "A", "this defines a link"),
        ("![](a.png){.border}", "A", "{.border} is ignored"),
        ("![](a.png) or ![](b.png)", "or", "outside columns a slide holds one"),
    ],
)
def test_what_is_not_supported_is_kept_and_its_line_named(text, kept, warning):
    slides, notes = shown(f"# A\n\n{text}")
    assert slides[-1][-1] == kept
    assert notes and all(note.startswith(f"line 3: {warning}") for note in notes)
    assert not any(
        r.link for s in talk_of(text)[0].slides for p in s.body for r in getattr(p, "runs", ())
    )


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("---\ntitle: A\ntitle: B\n---", 3, "already set, on line 2"),
        ("---\nversion: 2\n---", 2, "reads talks of version 1"),
        ("---\naspect: wide\n---", 2, "16:9 or 4:3"),
        ("\n---\ntitle: A\n# B", 2, "need a line --- to end them"),
        ("# A\n::: notes\nx\n# B", 2, "before the heading on line 4"),
        ("# A\n::: ntoes\nx\n:::", 2, "Did you mean 'notes'"),
        ("# A\n```morphq\nplot zeros\n# B", 2, "needs a line ```"),
        ("```morph\nplot zeros\n```", 1, "Did you mean 'morphq'"),
        (block("plot zeros\nplot szego"), 1, "holds one line"),
        (block("plot zeroes"), 2, "Did you mean 'zeros'"),
        (block("plot morph"), 2, "Did you mean 'animate morph'"),
        (block("rm -rf x"), 2, "one of plot, animate"),
        (block("plot zeros; touch x"), 2, "got 'zeros;'"),
        (block("plot zeros -o x.png"), 2, "cannot name an output"),
        (block("plot zeros --output=x.png"), 2, "cannot name an output"),
        (block("plot zeros -ox.png"), 2, "no option -o"),
        (block("plot zeros --chapters"), 2, "Did you mean --steps"),
        (block("plot zeros --title 'open"), 2, "never closed"),
        (block("plot zeros -m 0"), 2, "m must be"),
        (block("plot zeros --step 9"), 2, "from 1 to 4; got 9"),
        (block("plot zeros --theme none.toml"), 2, "cannot read the theme file"),
        (block("animate morph --chapter 6"), 2, "from 1 to 5; got 6"),
        (block("animate morph --fps 100"), 2, "fps must be"),
        (block("animate morph --at 99s"), 2, "--at"),
        (block("animate morph --chapters --seconds 0.1"), 2, "too short"),
        (block("animate zeros --seconds 600") * 4, 11, "30 minutes of film"),
        ("# A\n" * 301, 301, "at most 300 slides"),
        ("a\nb $\\foo$", 2, r"\\foo is unknown"),
        ("$\\lamda$", 1, r"Did you mean '\\lambda'"),
        ("a\n\n$$\n\\foo\n$$", 3, r"\\foo is unknown"),
        ("# A\n::: hidden\nx\n# B", 2, "needs a line ::: to end it"),
        ("|a" * 13 + "\n" + "|-" * 13, 1, "at most 12 columns and 30 rows; got 13"),
        ("a|b\n-|-\n" + "1|2\n" * 31, 1, "at most 12 columns and 30 rows; got 2 and 31"),
        ("# A\n" + ". . .\n\na\n\n" * 120 + "# B\n" * 180, 661, "at most 300 slides"),
        (block("plot stretch --rho 80"), 2, "For 80%, write 0.8"),
        ("---\ntitle: A\nlogo: sqare.png\n---", 3, "Did you mean 'square.png'"),
        ("![](a.svg)", 1, "a.svg"),
        ("a $x^$", 1, "cannot be set"),
        ("# A\n\n$$\\frac{1$$", 3, "cannot be set"),
        ("![](https://example.org/a.png)", 1, "never fetched"),
        ("![](my file.png)", 1, "with spaces"),
        ("\n![](sqare.png)", 2, "Did you mean 'square.png'"),
        ("![](t.txt)", 1, "no whole PNG"),
        ("![](cut.png)", 1, "cannot read the picture"),
        ("# A\n" + "word " * 30_000, 1, "far more text"),
        ("- a\n" * 9000, 2000, "far more text"),
        ("<!-- open\n# A", 1, "needs -->"),
        ("<!-- open\n\n# B\n\ntext <!-- x --> more", 1, "needs -->"),
        ("```python\na\n# B\n" + block("plot zeros"), 1, "needs a line ```"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_each_mistake_has_its_line(text, line, message):
    Image.effect_noise((64, 64), 50).save("square.png")
    Path("cut.png").write_bytes(Path("square.png").read_bytes()[:2000])
    for name in ("t.txt", "a.svg"):
        Path(name).write_text("words")
    with pytest.raises(Mistakes, match=rf"^t\.md, line {line}: [^\n]*{message}[^\n]*$"):
        plan_of(text)


def test_another_tools_settings_are_warnings():
    talk, notes = talk_of("---\ntitel: A\nlang: High German\nreference-doc: a.docx\ntoc: true\n---")
    assert (talk.language, talk.template) == ("en", None)
    ends = ["Did you mean 'title'?", "is ignored", "is ignored", "with morphq-filter"]
    assert [note[-len(end) :] for note, end in zip(notes, ends, strict=True)] == ends


def test_quartos_authors_are_named_with_their_institutes():
    authors = """---
author:
  - name: A One
    orcid: 0000-0000
    corresponding: true
    affiliations: [{ref: first}]
  - name: {given: B, family: Two}
    affiliations: [{name: Second, city: Far}]
affiliations: [{id: first, name: First}]
"""
    assert talk_of(authors + "---")[0].author == "A One (First), B Two (Second)"
    talk, notes = talk_of(authors + "institute: First\n---")
    assert (plain(talk.slides[0].body[0].runs), notes) == ("A One, B Two (Second) First", [])


def test_like_warnings_are_counted_together_and_hide_no_other():
    _, notes = talk_of("".join(f"# A {{.kind{n}}}\n" for n in range(60)) + "~~old~~")
    assert [note[:22] for note in notes] == ["line 1: {.kind0} is ig", "line 61: struck-out te"]
    assert notes[0].endswith("morphq-filter (59 more like it, on lines 2, 3, 4, 5, 6, 7, 8, 9…)")


def test_warnings_that_name_different_things_are_each_given_up_to_a_point():
    _, notes = talk_of("".join(f"\\do{letter}\n\n" for letter in "abcdefghijklmn"))
    assert len(notes) == 10 and all(
        f"'\\do{c}'" in note for c, note in zip("abcdefghij", notes, strict=True)
    )
    assert notes[-1].endswith("(4 more like it, on lines 21, 23, 25, 27)")


def test_a_heading_that_pandoc_would_keep_within_a_slide_gets_a_warning():
    slides, notes = shown("## A\na\n\n### B\nb")
    assert slides == [["A", "a"], ["B", "b"]] and notes[0].endswith("set slide-level: 2")


@pytest.mark.parametrize("slide", ["# A\n", "a\n\n---\n"])
def test_a_vast_file_is_refused_before_the_rest_is_read(slide):
    env = {}
    assert len(parser().parse(slide * 100_000, env)) < 5000 and env["stopped"] < 5000
    with pytest.raises(Mistakes, match="at most 300 slides"):
        talk_of(slide * 5000)


def test_a_librarys_deprecation_is_no_fault_of_the_talk():
    class Outdated(UserWarning, DeprecationWarning):
        pass

    with (report := Report("t.md")).at(1):
        warnings.warn("old", Outdated, stacklevel=1)
        warnings.warn("yours", stacklevel=1)
    with pytest.warns(UserWarning) as caught:
        report.deliver()
    assert [str(each.message) for each in caught] == ["t.md, line 1: yours"]


def test_a_heading_or_a_rule_in_the_notes_stays_there():
    talk, warned = talk_of("# A\n::: notes\n# B\n\n---\nc\n:::")
    assert [[plain(p.runs) for p in slide.notes] for slide in talk.slides] == [["B", "c"]]
    assert warned == [f"line {n}: this is in the notes, so it starts no slide" for n in (3, 5)]


def test_a_list_may_count_from_0():
    (slide,) = talk_of("0. idle\n1. busy\n\n- a")[0].slides
    assert [paragraph.marker for paragraph in slide.body] == ["0.", "1.", "•"]


PARTS = [
    "# ",
    "\n",
    "\n\n",
    "---",
    "::: notes",
    ":::",
    "```",
    "morphq",
    "$",
    "$$",
    "- ",
    "1. ",
    "> ",
]
PARTS += [
    "*",
    "[",
    "](",
    ")",
    "![",
    "<",
    "|",
    "\\",
    "{",
    "}",
    "^",
    "_",
    "title: ",
    " ",
    "\t",
    "&#1;",
]
PARTS += [
    ". . .",
    "::: column",
    "::: fragment",
    "{.hidden}",
    "[^1]",
    "[^1]: ",
    "^[",
    "\n-|-\n",
    "--  --",
]


@settings(max_examples=settings().max_examples * 4)
@given(st.lists(st.sampled_from([*PARTS, "x", "plot zeros", r"\frac", r"\sqrt"]), max_size=25))
def test_any_text_is_read_or_refused_by_line(parts):
    try:
        talk, notes = talk_of("".join(parts))
    except Mistakes as error:
        notes = [line.removeprefix("t.md, ") for line in str(error).splitlines()]
    else:
        assert not any(slide.is_blank for slide in talk.slides)
    last = "".join(parts).count("\n") + 1
    assert all(1 <= int(re.match(r"line (\d+): ", note)[1]) <= last for note in notes)
