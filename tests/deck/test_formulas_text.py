"""Mathematics within a line, a talk's own commands, and what is refused."""

import re
from contextlib import nullcontext
from pathlib import Path

import pytest

import morphq
from morphq.deck._formulas import Macros, displayed, inline


def marked(latex, macros=None):
    """With *italic*, **bold**, ^{raised} and _{lowered} text, and plain spaces."""
    parts = []
    for run in inline(latex, macros or Macros()):
        stars = "*" * (run.italic + 2 * run.bold)
        parts.append({0: "%s", 1: "^{%s}", -1: "_{%s}"}[run.script] % f"{stars}{run.text}{stars}")
    return re.sub(r"\s", " ", "".join(parts))


def bare(latex, macros=None):
    return marked(latex, macros).replace("*", "").replace("}^{", "").replace("}_{", "")


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"R = S/(1-\rho^m)", "*R* = *S*/(1 − *ρ*^{*m*})"),
        (r"\mathrm{e}\Gamma \mathbf{x} \boldsymbol{\pi}", "eΓ**x*****π***"),
        (r"\mathbb P \mathcal{N} \mathbb{1} \mathfrak{g}", "ℙ𝒩𝟙𝔤"),
        (r"\mathbf{\phi} \mathit{h}", "**ϕ***h*"),
        (r"\mathbf{\smash{x}} \mathrm{\operatorname{a}b}", "**x**a b"),
        (r"\text{if $x$ is \textbf{à 到}}", "if *x* is **à 到**"),
        (r"^3", "^{3}"),
    ],
)
def test_every_letter_keeps_its_style(latex, text):
    assert marked(latex) == text


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"N \sim \mathrm{Exp}(\mu - \lambda)", "N ∼ Exp(μ − λ)"),
        (r"\rho := -\lambda", "ρ := −λ"),
        (r"P(A \cup B \mid C)", "P(A ∪ B | C)"),
        (r"A \not\perp B \not= C", "A ⊥̸ B ≠ C"),
        (r"S \stackrel{iid}{\sim} F \xrightarrow{d} G", "S ∼^{iid} F →^{d} G"),
        (r"\operatorname{Var}(X) + 2\log_2 n", "Var(X) + 2 log_{2} n"),
        (r"\binom{n}{k}", "(n choose k)"),
        (r"x^{a+b}, 1{,}000, \dots", "x^{a+b}, 1,000, …"),
        (r"e^{-x^2} X_{t_n} 90^\circ f_1''", "e^{−x²}X_{tₙ}90°f″_{1}"),
        (r"\rho = 80% \to \text{95\%}", "ρ = 80% → 95%"),
        (r"\hat{p_n} + \overline{z}", "p̂_{n} + z\u0304"),
        (r"a \eqdef b", "a ≝ b"),
        # Brackets keep what a rule or a root's bar held together.
        (r"2\frac{1}{2} + \frac{1}{2}x + \frac12", "2(1/2) + (1/2)x + 1/2"),
        (r"1/\frac{a}{b} = \frac{\ln x}{y} \div \frac bc", "1/(a/b) = ((ln x)/y) ÷ (b/c)"),
        (r"\frac{1}{m(1-\rho)} - \frac{(a+b)}{|c|}", "1/(m(1 − ρ)) − (a + b)/|c|"),
        (r"\frac{1}{\mathbf{xy}} + \frac{a}{{bc}^2}", "1/(xy) + a/(bc^{2})"),
        (r"\sqrt{2}x + \sqrt{2m} + \sqrt{x^2}", "(√2)x + √(2m) + √(x^{2})"),
        (r"{\frac{a}{b}}^2 + {x^a}^b", "(a/b)^{2} + (x^{a})^{b}"),
    ],
)
def test_a_line_reads_as_the_formula_does(latex, text):
    assert bare(latex) == text


def test_a_line_breaks_after_a_relation_and_nowhere_in_a_sum():
    assert "".join(run.text for run in inline("a+b=c", Macros())).split(" ")[1:] == ["c"]


@pytest.mark.parametrize(
    "latex",
    [
        r"\overline{S^2}",
        r"\hat{ab}",
        r"a \\ b",
        r"\color{red} a",
        r"\cancel{a}",
        r"\overset{2}{x}",
        r"\begin{cases} a \\ b \end{cases}",
    ],
)
def test_what_a_line_would_change_is_sent_to_a_display(latex):
    with pytest.raises(ValueError, match=r"between \$\$ and \$\$"):
        inline(latex, Macros())
    assert displayed(latex, Macros())


@pytest.mark.parametrize(
    ("latex", "text", "doubt"),
    [
        (r"{\bb R} \mathbold{x} {\default e}", "ℝxe", None),
        (r"\unicode{x3B1} \unicode{945} \unicode{x7B}", "αα{", None),
        (r"\verb|a_b|", "a_b", None),
        (r"a \kern{0.25em} b \mskip{4mu} c", "a b c", None),
        (r"\mathsfbf{x}", "𝗑", r"set as \\mathsf"),
        (r"\href{https://example.org}{x}", "x", "left out"),
        (r"a \raise 1em{b} \rule[1pt]{1em}{2pt}", "ab", "left out"),
        (r"a \above 1pt b", "a/b", "left out"),
        (r"\fcolorbox{red}{blue}{a b}", "a b", "left out"),
        (r"\underbrace{a + b}_n", "(a + b)⏟_{n}", "comes after"),
        (r"\underrightarrow{x}", "x→", "comes after"),
    ],
)
def test_a_rare_command_that_a_stored_talk_may_hold_is_still_set(latex, text, doubt):
    with pytest.warns(UserWarning, match=doubt) if doubt else nullcontext():
        assert bare(latex) == text
        assert displayed(latex, Macros())


@pytest.mark.parametrize(
    ("latex", "doubt"),
    [("x_{A_B}", "one level of scripts"), ("R & D", r"write \\&"), ("{a & b}", "left out")],
)
def test_a_doubt_is_raised_each_time(latex, doubt):
    for _ in range(2):
        with pytest.warns(UserWarning, match=doubt):
            inline(latex, Macros())


@pytest.mark.parametrize("read", [inline, displayed])
@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\lamda", r"\lamda is unknown. Did you mean '\lambda'?"),
        (r"\rightarow", r"Did you mean '\rightarrow'?"),
        (r"\text{a \E}", r"\E is unknown. If it is yours, define it"),
        (r"\begin{algned} a \end{algned}", "Did you mean 'aligned'?"),
        (r"\begin{cases} a \end{matrix}", r"lacks its \end{cases}"),
        (r"\begin{array}{c} a & b \end{array}", "a row has 2 cells"),
        (r"\frac{a \\ b}{c}", "cannot stand within braces"),
        (r"\textcolor{grene}{a}", "Did you mean 'green'?"),
        (r"\frac{a}", "lacks an argument"),
        (r"\left( a", r"\right is missing"),
        (r"\eqref{a}", "nothing is numbered"),
        ("a}", "} has no {"),
        ("a^b^c", "two superscripts"),
        ("a % b", "cannot hold a comment"),
    ],
)
def test_an_error_quotes_the_source_and_names_the_cause(read, latex, cause):
    with pytest.raises(ValueError, match=f"{re.escape(latex)}.*{re.escape(cause)}"):
        read(latex, Macros())


def test_a_display_of_several_lines_has_comments():
    assert displayed("\na = 80% + b % of {all\n+ c\n", Macros()).latex == r"a = 80\% + b + c"
    with pytest.warns(UserWarning, match="left out as a comment"):
        assert displayed("\na = 1 % the first\n", Macros()).latex == "a = 1"


@pytest.mark.parametrize(
    ("definitions", "latex", "text"),
    [
        (r"\newcommand{\E}{\mathbb{E}}", r"\E[W]", "𝔼[W]"),
        (r"\newcommand\f[2][n]{#2_{#1}}", r"\f{x} \f[k]y", "x_{n}y_{k}"),
        (r"\def\swap#1#2{#2#1}", r"\swap a\alpha", "αa"),
        (r"\DeclareMathOperator*{\argmax}{am}", r"\argmax_x f", "am_{x} f"),
        (r"\def\a{1}\renewcommand{\a}{2}\providecommand{\a}{3}", r"\a", "2"),
        (r"\providecommand{\alpha}{3}", r"\alpha", "α"),
        (r"\def\a{x+y}\def\b{u+v}", r"\frac\a\b + \sqrt\a", "(x + y)/(u + v) + √(x + y)"),
    ],
)
def test_a_talk_defines_its_own_commands(definitions, latex, text):
    macros = Macros()
    assert macros.take(f"Before {definitions} after") == "Before  after"
    assert bare(latex, macros) == text
    assert displayed(definitions, Macros()) is None


def test_words_about_commands_define_nothing():
    words = r"Use \newcommand or \def, as in C:\default\x"
    assert Macros().take(words) == words


def test_a_talk_has_at_most_200_commands():
    macros = Macros()
    macros.take("".join(rf"\def\{'a' * count}{{x}}" for count in range(1, 201)))
    macros.take(r"\def\a{y}")
    with pytest.raises(ValueError, match="at most 200"):
        macros.take(r"\def\b{x}")


@pytest.mark.parametrize(
    ("latex", "cause"),
    [
        (r"\def\a{\a}\a", "call themselves"),
        (r"\def\a#1{\a{#1#1}}\a x", "call themselves"),
        (r"\def\a{" + "x" * 5001 + r"}\a\a", "at most 10,000 characters"),
        ("{" * 99 + "}" * 99, "nested"),
        (r"\sqrt" * 1900 + "2", "without braces"),
        (r"a\\" * 99, "at most 50 rows"),
    ],
    ids=range(6),
)
def test_a_formula_without_bounds_is_refused_briefly(latex, cause):
    with pytest.raises(ValueError, match=cause) as error:
        displayed(latex, Macros())
    assert len(str(error.value)) < 200


@pytest.mark.parametrize(
    "latex",
    [
        r"\hspace{0.5} \genfrac{(}{)}{0}{}{a}{b} \left< a \right> \big. x^2'",
        r"\mathdefault{a} \mathbfit{b} \widebar{c} \'e \leftparen \BbbR \AA \/",
        r"a &= b \label{c} \nonumber \\ &= d \tag{1} \\",
    ],
)
def test_what_matplotlib_reads_is_read_too(latex):
    assert displayed(latex, Macros())


@pytest.mark.parametrize("file", ["deck/talk.md", "lesson/lesson.md"])
def test_morphqs_own_formulas_raise_no_doubt(file):
    text = (Path(morphq.__file__).parent / file).read_text(encoding="utf-8")
    for display, within in re.findall(r"\$\$([^$]+)\$\$|\$([^$]+)\$", text):
        assert displayed(display, Macros()) if display else inline(within, Macros())


def test_a_bar_over_several_letters_and_a_doubtful_percent_get_a_warning():
    with pytest.warns(UserWarning, match="each of 'AB' gets its own bar"):
        assert "".join(run.text for run in inline(r"\overline{AB}", Macros())) == "\u0100B\u0304"
    with pytest.warns(UserWarning, match="left out as a comment"):
        assert displayed("\ny = x^2 % + 3x\n", Macros()).latex == "y = x^2"
