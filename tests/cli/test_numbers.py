import csv
import io
import json
from decimal import Decimal
from pathlib import Path

import pytest
from pytest import approx

from morphq import queues, roots


@pytest.mark.parametrize("family", ["erlang", "morphing", "exponential"])
def test_zeros_carry_full_precision(morphq, family):
    truth = getattr(roots, f"{family}_zeros")(9).tolist()
    as_csv = list(csv.DictReader(io.StringIO(morphq(f"zeros 9 --of {family} --format csv")[1])))
    as_json = json.loads(morphq(f"ZEROS -m 9 --of {family.upper()} --format JSON")[1])
    for rows in (as_csv, as_json):
        assert list(rows[0]) == ["k", "re", "im"]
        assert [complex(float(row["re"]), float(row["im"])) for row in rows] == truth
    table = [line.split() for line in morphq(f"zeros 9 --of {family}")[1].splitlines()[1:]]
    assert [complex(float(x), float(y)) for _, x, y in table] == approx(truth, abs=1e-14)


def test_digits_are_rounded_rightly(morphq):
    rows = json.loads(morphq("zeros 3 --digits 28 --format json")[1])
    assert rows[1] == {"k": 1, "re": str(Decimal(-2) / 3), "im": "0.4714045207910316829338962414"}
    assert morphq("zeros 2 --digits 1 --format csv")[1] == "k,re,im\n0,1,0.0\n1,-1,0.0\n"


def test_poly_prints_the_polynomial_and_a_formula_that_gives_example_1(morphq):
    assert "P_3(rho) = 3 rho^3 + rho^2 - 2 rho - 2\n" in morphq("poly 3")[1]
    assert (
        r"P_{3}(\rho) &= 3 \rho^{3} + \rho^{2} - 2 \rho - 2" in morphq("poly 3 --format latex")[1]
    )
    lines = morphq("poly 8")[1].replace("^", "**").replace(" rho", "*rho").splitlines()
    q = eval(lines[-1].split("=")[1], {"rho": 0.75})
    formula = lines[2].split("=")[1].replace("|", "abs(", 1).replace("|", ")")
    assert round(eval(formula, {"rho": 0.75, "Q": lambda _: q}), 5) == 1.17849


def test_poly_passes_pythons_cap_on_digits(morphq):
    printed = json.loads(morphq("poly 2000 --format json")[1], parse_int=Decimal)["coefficients"]
    assert printed[-1].adjusted() > 4300
    assert [int(c) for c in printed[::500]] == roots.erlang_polynomial(2000)[::500]


@pytest.mark.parametrize(
    "load", ["--rho 75%", "--rho 0,75", "--rho=.75", "--arrival-rate 3", "--load 6"]
)
def test_queue(morphq, load):
    found = json.loads(morphq(f"queue -m 8 {load} --service-time 2 --format json")[1])
    assert (found["servers"], found["utilization"]) == (8, 0.75)
    assert found["erlang_b"] == queues.erlang_b(8, rho=0.75)
    assert found["erlang_c"] == queues.erlang_c(8, rho=0.75)
    assert found["residence_time"] == approx(2 * 1.17849, abs=1e-5) == found["waiting_time"] + 2
    assert found["morphing_residence_time"] == approx(2 * 1.11125, abs=1e-5)
    assert found["in_system"] == approx(found["queue_length"] + 6) == 3 * found["residence_time"]


@pytest.mark.parametrize(
    ("traffic", "unit", "service"),
    [
        ("--arrival-rate 100/30min --service-time 3min", "min", 3),
        ("--arrival-rate 200/h --service-time '180 s'", "s", 180),
        ("--load 10 --service-time 12ms", "ms", 12),
    ],
)
def test_queue_with_units(morphq, traffic, unit, service):
    found = json.loads(morphq(f"queue -m 14 {traffic} --format json")[1])
    assert (found["time_unit"], found["service_time"], found["load"]) == (unit, service, 10)
    assert found["erlang_c"] == approx(0.174131933595, abs=1e-12)
    assert found["waiting_time"] == approx(0.174131933595 * service / 4)
    assert found["arrival_rate"] == approx(10 / service) == found["throughput"]
    assert f"{found['waiting_time']:.6g} {unit}\n" in morphq(f"queue -m 14 {traffic}")[1]
    assert "time_unit" not in morphq("queue -m 14 --load 10 --format csv")[1]


def test_queue_shows_each_error_even_a_tiny_one(morphq):
    assert "morphing     1.11125          5.706% low" in morphq("queue -m 8 --rho 0.75")[1]
    assert "3.036e-203% low" in morphq("queue -m 128 --rho 0.01")[1]
    assert "does not hold" in morphq("queue -m 128 --rho 0.9")[1]
    assert morphq("queue -m 1e7 --rho 0")[::2] == (0, "")


@pytest.mark.parametrize(
    ("line", "needed"),
    [
        ("queue -m 14 --arrival-rate 15.9", 16),
        ("queue -m 4 --rho 100%", 5),
        ("queue -m 57 --arrival-rate 0.57 --service-time 100", 58),
        ("simulate -m 10 --rho 1.25", 13),
    ],
)
def test_an_unstable_queue_says_how_many_servers_it_needs(morphq, line, needed):
    status, out, err = morphq(line)
    assert (status, out) == (2, "")
    assert "unstable" in err
    assert f"needs {needed} servers" in err


def test_simulate(morphq):
    line = "simulate -m 4 --rho 50% --customers 4e4 --seed 9007199254740993 --compare -o run.csv"
    assert morphq(line) == (0, "run.csv\n", "")
    (row,) = csv.DictReader(Path("run.csv").read_text().splitlines())
    for prefix, model in {"": "erlang", "parallel_": "parallel", "fast_": "fast"}.items():
        run = queues.simulate(4, 0.5, model, customers=40_000, seed=2**53 + 1)
        for key in ("residence_time", "ci_low", "ci_high"):
            assert float(row[prefix + key]) == getattr(run, key)


def test_a_short_run_gets_one_line_of_warning(morphq):
    status, out, err = morphq("simulate -m 4 --rho 0.99 --customers 1_000")
    assert status == 0
    assert "95% interval" in out
    assert err.startswith("morphq: warning: 1,000 customers are too few")
    assert err.count("\n") == 1
