"""Mathematics in a talk."""

import pytest

from morphq.deck._formulas import mathtext as mathematics
from morphq.deck._slides import plain


@pytest.mark.parametrize(
    ("latex", "text"),
    [
        (r"R = S/(1-\rho^m)", "*R* = *S*/(1 − *ρ*^*m*)"),
        (r"-x + e^{-x^2}", "−*x* + *e*^−^*x*^²"),
        (r"2\frac{1}{2} + \frac{1}{2}\,x", "2(1/2) + (1/2) *x*"),
        (r"1/\frac{a}{b} = \frac{\ln x}{y}", "1/(*a*/*b*) = (ln *x*)/*y*"),
        (r"\sqrt{2}x \not= {\frac{a}{b}}^2", "(√2)*x* ≠ (*a*/*b*)^2"),
        (r"x^{a+b}, 1{,}000", "*x*^*a*^+^*b*, 1,000"),
        (r"\rho = 80% \to R = 5S", "*ρ* = 80% → *R* = 5*S*"),
        (r"\text{95\%}", "95%"),
        (r"a \div \frac{b}{c}", "*a* ÷ (*b*/*c*)"),
        (r"\hat{p_n} + \overline{AB}", "*p̂*_*n* + *A̅B̅*"),
        (r"\frac{1}{m(1-\rho)} \ge \sqrt{2m}", "1/(*m*(1 − *ρ*)) ≥ √(2*m*)"),
        (r"\ln z, \mathrm{e}\Gamma'\,\text{if } 5\%", "ln *z*, eΓ′ if 5%"),
        (r"\sum_{k=0}^m \hat x_k", "∑_*k*_=0^*m* *x̂*_*k*"),
    ],
)
def test_mathematics_within_a_line(latex, text):
    from morphq.deck._reading.inline import merged

    runs = merged(list(mathematics.inline(latex)))
    marked = [run._replace(text=f"*{run.text}*") if run.italic else run for run in runs]
    assert plain(marked) == text


def test_a_display_takes_what_people_write_for_latex():
    lines = mathematics.displayed(
        r"\begin{aligned} a &\le \frac12 \\ &= e^{\frac{x}{2}} \end{aligned}"
    )
    assert [line.latex for line in lines] == [r"a \leq \dfrac{1}{2}", r"= e^{\frac{x}{2}}"]
    (line,) = mathematics.displayed(r"\sum\limits_{k=0}^{m-1}\frac{a}{k} = 80%")
    assert line.latex == r"\sum_{k=0}^{m-1}\;\dfrac{a}{k} = 80\%"


@pytest.mark.parametrize(
    "latex", [r"\overline{S^2}", r"\hat{ab}", "a % b", r"a \\ b", r"\color{red} a"]
)
def test_mathematics_that_a_line_would_change_is_refused(latex):
    with pytest.raises(ValueError, match=r"between \$\$|a comment|colours"):
        mathematics.inline(latex)
