"""Each formula of the lectures is read as it is written and evaluated, and each number computed."""

import math
import re

import numpy as np
import pytest
from latex_values import value_of
from scipy.optimize import brentq, minimize_scalar
from scipy.special import lambertw

from morphq import queues, roots
from morphq.lesson._source import LECTURES

BODIES = [source.read_text("utf-8").partition("\n---\n")[2] for source in LECTURES]
SLIDES = dict(re.findall(r"^# (.*)\n((?:(?!# ).*\n)*)", "".join(BODIES), re.M))
DISPLAY = re.compile(r"\$\$(.*?)\$\$")
RELATION = re.compile(r"(\\overset\{\?\}\{=\}|\\approx|\\ge\b|(?<!_\{.)=|<|>)")
# Servers and utilizations.
POINTS = [(3, 0.2), (4, 0.55), (7, 0.9)]
COMPLEX = -0.2 + 0.15j
# What the dots stand for, and the other few things that are for people to read.
SPELLED_OUT = {
    r"1 + \rho + \rho^2 + \cdots": r"\sum_{k=0}^{300} \rho^k",
    r"1 + \rho + \cdots + \rho^{m-1}": r"\sum_{k=0}^{m-1} \rho^k",
    r"\left(1 - \tfrac{1}{m}\right) \left(1 - \tfrac{2}{m}\right) \cdots "
    r"\left(1 - \tfrac{j - 1}{m}\right)": r"\prod_{k=1}^{j-1} (1 - k/m)",
    r"(z - z_1) \cdots (z - z_m)": r"\prod_{k=1}^{m} (z - z_k)",
    r"(z - z_1) \cdots (z - z_{m-1})": r"\prod_{k=1}^{m-1} (z - z_k)",
    r"d_1\,d_2 \cdots d_m": r"\prod_{k=1}^{m} |\rho - z_k|",
    r"1 + z + \cdots": r"\sum_{k=0}^{40} z^k",
    r"1 + \tfrac{mz}{m + 1} + \cdots": r"\sum_{k=0}^{40} (mz)^k m!/(m + k)!",
    r"1 + \frac{z}{z_k} + \frac{z^2}{z_k^2} + \cdots": r"\sum_{n=0}^{60} (z/z_k)^n",
    r"z_1,\ z_2}{= \frac{-2 \pm": r"z_1}{= \frac{-2 +",
    r"W_0(-w/e)": r"\Lambert_{-w/e}",
    r"\min(n, m)": r"\busy_n",
}
# Formulas that state no equation, or only the start of a series. Another test has them.
NO_EQUATIONS = ("too large", "3z + (z^5 + 1)", r"\frac{125}{24}")


def meanings(m, rho, z=COMPLEX, service=1.7, **others):
    """Each letter from its definition, by way of the chances of the states. None uses morphq."""
    load, present = m * rho, np.arange(600)
    weights = np.cumprod([1, *(load / np.minimum(present[1:], m))])
    chances = weights / weights.sum()
    time = present @ chances / (load / service)
    # These are the weights as a power series in z; times 1 - z, all but m of its terms cancel.
    series = np.cumprod([1, *(m / np.minimum(present[1:], m))])
    polynomial = np.diff(series, prepend=0)[m - 1 :: -1]
    zeros = [*sorted(np.roots(polynomial), key=lambda zero: -zero.imag), 1]
    tail = np.cumprod([1, *(m * z / (m + present[1:]))]).sum()
    names = {"m": m, "rho": rho, "z": z, "a": load, "S": service, "lambda": load / service}
    names |= {"R": time, "W": time - service, "C": chances[m:].sum(), "y": -m * np.log(rho)}
    names |= {"Z": weights.sum(), "Z'": present @ weights / rho, "e": np.e, "i": 1j}
    names |= {
        "D": np.polyval(polynomial, z),
        "c": polynomial[0],
        "H": tail,
        "G": 1 - (1 - z) * tail,
    }
    names |= {"w": z * np.exp(1 - z), "tau": (m / np.e) ** m / math.factorial(m)}
    names |= {"p_": chances.__getitem__, "t_": lambda j: math.perm(m, j) / m**j}
    names |= {"z_": lambda k: zeros[k - 1], "busy_": lambda n: min(n, m), "Lambert_": lambertw}
    model = service / (1 - rho**m)
    names |= {"model": model, "error": 1 - model / time, "L": m * (1 - rho) * model / service}
    names |= {"mean n": present @ chances, "series": series}
    return names | {"n": m - 1, "j": 3, "k": 2} | others


def at_z(m, _):
    """The time and the weights, continued to a complex utilization."""
    names = meanings(m, 0.5)
    total = np.polynomial.Polynomial(names["series"])
    value, slope = total(COMPLEX), total.deriv()(COMPLEX)
    time = roots.complex_stretch(m, COMPLEX) * names["S"]
    return names | {"Z": value, "Z'": slope, "R": time, "W": time - names["S"]}


def of_the_model(m, rho):
    names = meanings(m, rho, z=rho)
    wait = names["model"] - names["S"]
    names |= {"R": names["model"], "W": wait, "C": wait / names["S"] * m * (1 - rho)}
    return names | {"t_": lambda j: 1 - (j - 1) / m, "omega_": lambda k: np.exp(2j * np.pi * k / m)}


def at_a_zero(m, rho):
    return meanings(m, rho, z=meanings(m, rho)["z_"](1))


def with_servers(m, chosen=meanings):
    return lambda _, rho: chosen(m, rho)


def call_centre(*_):
    waits = {m: meanings(m, 10 / m, service=3 * 60)["W"] for m in (14, 15)}
    return {"rho": 200 * 3 / 60 / 14, "W_": waits.get}


def call_centre_by_the_model(*_):
    return call_centre() | {"W_": lambda m: 180 * queues.model_wait(m, 10 / m, "morphing")}


def web_service(*_):
    return meanings(24, 0.8, service=12)


def web_service_by_the_model(*_):
    return web_service() | {"R": web_service()["model"]}


# By the start of a slide's title: what the letters mean there, or in each of its formulas.
SETTINGS = {
    "Vote: one server": with_servers(1),
    "The hockey stick": with_servers(1),
    "For two servers": with_servers(2),
    "Vote: two servers": with_servers(2),
    "Guess the next": [with_servers(1), with_servers(2), of_the_model],
    "Vote: three": with_servers(3, of_the_model),
    "At three servers": with_servers(3),
    "With the last factor": of_the_model,
    "The guess is a model": of_the_model,
    "A web service": [web_service] * 3 + [web_service_by_the_model],
    "The model orders": [call_centre_by_the_model, call_centre, call_centre],
    "What we have found": of_the_model,
    "For next time": with_servers(3, at_a_zero),
    "Exercise 5": with_servers(3, at_a_zero),
    "For three servers": with_servers(3),
    "The zeros alone": [at_z, at_z, meanings],
    "The morphing model obeys": of_the_model,
    "So each pole": at_z,
    "Both formulas": [at_z, of_the_model],
    "Why a teardrop": at_z,
    "What is left over": at_z,
    "At a zero": at_a_zero,
}


def sides(formula):
    """Its expressions, with the relations between them. A line that goes on starts with ''."""
    for written, meant in SPELLED_OUT.items():
        formula = formula.replace(written, meant)
    if formula.startswith(r"\step"):
        depth = np.cumsum([(c == "{") - (c == "}") for c in formula])
        first, second, _ = (n for n, c in enumerate(formula) if c == "}" and not depth[n])
        formula = formula[len(r"\step{") : first] + formula[first + 2 : second]
    formula = re.sub(r"\\text\{ m?s\}", "", formula.replace(r"\text{mean } n", r"\text{mean n}"))
    return [part.strip() for part in RELATION.split(formula)]


def last_side(start, line):
    """Of one formula on the slide whose title starts so."""
    (text,) = (text for title, text in SLIDES.items() if title.startswith(start))
    return sides(DISPLAY.findall(text)[line])[-1]


def holds(left, relation, right, names):
    a, b = value_of(left, names), value_of(right, names)
    if relation in (r"\ge", "<", ">"):
        return a < b if relation == "<" else a > b
    if (relation, right) == (r"\approx", "1"):
        return 1 < a < (64 * names["m"] ** 1.5) ** (1 / names["m"])
    if digits := re.fullmatch(r"(?:\\boxed\{)?\d+\.(\d+) ?\}?", right):
        return round(a, len(digits[1])) == b
    # Erlang's C is given to four places.
    return a == pytest.approx(b, rel=1e-3 if re.search(r"0\.\d{4}", right) else 1e-9, abs=1e-12)


def faults(title, text):
    formulas = [part for each in DISPLAY.findall(text) for part in each.split(r"\qquad\qquad")]
    formulas = [each for each in formulas if not any(words in each for words in NO_EQUATIONS)]
    setting = next((each for start, each in SETTINGS.items() if title.startswith(start)), meanings)
    settings, last = setting if isinstance(setting, list) else [setting] * len(formulas), None
    for formula, setting in zip(formulas, settings, strict=True):
        parts = sides(formula)
        # A polynomial that stands alone is one whose zeros are asked for.
        parts = [parts[0] or last, *(parts[1:] or ["=", "0"])]
        last = parts[-1]
        for names in (setting(*point) for point in POINTS):
            for n in range(0, len(parts) - 1, 2):
                if not holds(*parts[n : n + 3], names):
                    yield " ".join(parts[n : n + 3])


def test_every_line_of_every_derivation():
    assert len(SLIDES) == "".join(BODIES).count("\n# ")
    assert [fault for slide in SLIDES.items() for fault in faults(*slide)] == []


def test_a_slip_in_a_derivation_would_be_found():
    title = "An exact equation for $D$"
    assert [*faults(title, SLIDES[title].replace("m^m e^{-m}", "m^m e^{m}"))]


def test_what_is_said_between_the_lines():
    for m, rho in POINTS:
        names = meanings(m, rho)
        assert value_of(r"(mz)^m/m!/D", meanings(m, rho, z=rho)) == pytest.approx(names["C"])
        assert names["c"] * m == pytest.approx(m**m / math.factorial(m))
        assert names["tau"] * np.sqrt(2 * np.pi * m) == pytest.approx(1, rel=0.03)
        assert abs(COMPLEX) / (4 * m + 2) < abs(names["G"]) < abs(COMPLEX)
        matches = np.isclose(names["series"][:20], [m**n / math.factorial(n) for n in range(20)])
        assert matches.argmin() == m + 1
    assert sum(abs(np.roots([1, 0, 0, 0, 3, 1])) < 1) == 1
    # Elsewhere these are only compared at a zero.
    cubic, factored = (last_side("Exercise 5", line) for line in (0, 1))
    assert all(value_of(cubic, {"z": z}) == value_of(factored, {"z": z}) for z in range(4))
    start = last_side("Vote: what light", 0).removesuffix(r"+ \cdots")
    series = np.polynomial.Polynomial(np.array(roots.stretch_series(5, 7), float))
    assert all(value_of(start, {"rho": x}) == pytest.approx(series(x)) for x in range(7))
    rho = np.linspace(0.3, 0.999, 99)
    ratio = queues.model_wait(24, rho, "erlang") / queues.model_wait(24, rho, "morphing")
    assert (np.diff(ratio) < 0).all()
    distances = [
        np.sort(abs(0.85 - zeros(8))) for zeros in (roots.erlang_zeros, roots.morphing_zeros)
    ]
    assert distances[0].prod() < distances[1].prod() and (distances[0] > distances[1]).any()


def claims():
    """Each phrase with a result in it, written out from computed values."""
    worst, stretch, web = queues.worst_error, queues.stretch, web_service()
    ceiling = last_side("Line 3", 1)
    peak = minimize_scalar(lambda y: -value_of(ceiling, {"y": y, "e": np.e}), bounds=(0.1, 9))
    assert peak.x == pytest.approx(brentq(lambda y: np.exp(y) - 1 - y - y**2, 1, 3), rel=1e-4)
    bound, guessed = -peak.fun, web["model"] - 12
    agents = np.arange(11, 20)
    waits = [180 * queues.model_wait(agents, 10 / agents, each) for each in ("morphing", "erlang")]
    ordered, needed = (agents[np.argmax(wait < 5)] for wait in waits)
    chances = queues.erlang_c(np.array([14, 15]), load=10)
    match = {m: meanings(m, 0.7)["Z"] / np.exp(0.7 * m) for m in (3, 12, 48)}
    radius = abs(roots.erlang_zeros(5)).min()
    within = next(m for m in range(3, 99) if worst(m + 1).error > 0.1)
    assert round(web["W"] / guessed) == 10 and round(1 / web["C"]) == 5
    return [
        "at 80% utilization",
        "from 0.5 to 0.9",
        f"| {0.9 / 0.5:.1f} times | 5 times | {stretch(1, 0.9):.0f} times |",
        f"B: {stretch(1, 0.9) / stretch(1, 0.5):.0f} times",
        f"from {1 - 0.5:.1f} to {1 - 0.9:.1f}",
        rf"0.75$ the guess gives ${stretch(3, 0.75, 'morphing'):.3f}\,S$",
        rf"It is ${stretch(3, 0.75):.3f}\,S$",
        r"make 8 lanes. At $\rho = 0.5$",
        "| Still 8 | 4 | 1 |",
        f"B: about {meanings(8, 0.5)['L']:.0f}.",
        f"is nearly {8 / meanings(8, 0.5)['L']:.0f}.",
        f"eight servers the error peaks at {worst(8).error:.1%}",
        "Nears 100%",
        f"$y = {peak.x:.3f}$, where it is **{bound:.2%}**",
        f"towards {bound:.2%}",
        f"under {math.ceil(100 * bound)}%",
        *(f"| {m} | {worst(m).error:.1%} | {worst(m).rho:.3f} |" for m in (3, 14, 15, 64)),
        f"within 10% up to {within} servers",
        "24 workers. A request takes 12 ms, and 1,600 arrive",
        f"only {web['error']:.1%} too low",
        f"| {web['error']:.0%} longer",
        f"{web['W']:.3f} ms is left, against {guessed:.3f} ms",
        f"is {web['W'] / guessed:.1f} times as long",
        "200 calls an hour, of 3 minutes",
        "under **5 seconds**",
        f"is {chances[0]:.4f} for 14, and {chances[1]:.4f} for 15",
        f"orders {ordered}, but it takes {needed}",
        f"load is {200 * 3 / 60:.0f}, and $S$ is {3 * 60} seconds",
        f"gives {waits[0][13 - 11]:.1f} seconds with 13 agents, and with {ordered} it",
        "grows to 256",
        "for 4 servers",
        "are for 16.",
        "are for 64.",
        "With 256",
        "are for 256 servers",
        f"to {radius:.2f}",
        f"three servers, $Z$ is {match[3]:.3f} times $e^{{mz}}$ at $z = 0.7$",
        "match at 0.7",
        f"is {match[12]:.3f} for 12 servers, and {match[48]:.3f} for 48",
    ]


# These hold digits but state no result: places in the lesson, years, and 0 and 1 themselves.
NO_RESULTS = (
    r"```morphq.*?```|width=\S+|\b(?:1917|2017)\b"
    r"|(?i:section|minute|step|exercise|task|theorem|line)s? "
    r"\d+(?:(?:, | and | to )\d+)*| [12]\. [A-Z]|At 1/2|(?<![\d.])[01](?!\.?\d|%)"
)
# Within dollars a small whole number is a part of a formula.
IN_FORMULAS = r"(?<![\d.])[2-5](?!\.?\d)"


def test_every_number_is_right_and_none_goes_unchecked():
    def without_formula(display):
        return display[1].rpartition("}{")[2] if display[1].startswith(r"\step") else ""

    text = " ".join(DISPLAY.sub(without_formula, "".join(BODIES)).split())
    for claim in claims():
        assert claim in text
        text = text.replace(claim, "$" * (claim.count("$") % 2))
    text = re.sub(r"\$.*?\$", lambda inline: re.sub(IN_FORMULAS, "", inline[0]), text)
    assert re.findall(r".{0,20}\d.{0,20}", re.sub(NO_RESULTS, "", text)) == []
