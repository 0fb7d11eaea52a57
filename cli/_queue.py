"""``morphq queue`` and ``morphq simulate``."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from decimal import Decimal
from typing import Annotated, Any

from .. import queues
from .._common import checks, limits
from ..queues._models import schwartz_reach
from ..queues._systems import SYSTEMS
from . import _values as values
from ._output import Format, Output, choose_format, emit, record, table
from ._terminal import progress_bar

Servers = Annotated[Any, values.option(values.number, "M", "-m", "--servers")]
_APPROXIMATIONS = ("morphing", "sakasegawa", "schwartz", "parallel", "fast")
_MEASURES = {
    "erlang_b": "Erlang B (lost, if none could wait)",
    "erlang_c": "Erlang C (chance of waiting)",
    "waiting_time": "Waiting time",
    "residence_time": "Residence time",
    "queue_length": "Queue length (waiting)",
    "in_system": "In system",
    "throughput": "Throughput",
    "morphing_factor": "Morphing factor",
}


def _product(first: float, second: float) -> Decimal:
    """Of the decimals typed: in floats 0.57 × 100 is below 57, and 57 servers would seem to do."""
    return Decimal(repr(first)) * Decimal(repr(second))


def _refuse_if_unstable(m: float, load: Decimal) -> None:
    if float(load) >= m:
        rho = load / Decimal(m)
        hint = f"did you mean {rho:.0f}%? As given, " if 10 <= rho < 100 else ""
        raise ValueError(
            f"{hint}the queue is unstable: a load of {checks.show(float(load))} erlangs on "
            f"m = {checks.show(m)} is a utilization of {rho:.4g}, so the wait is "
            f"infinite. It needs {checks.show(math.floor(load) + 1)} servers or more"
        )


def queue(
    *,
    m: Servers,
    rho: Annotated[float | None, values.option(values.share, "X")] = None,
    arrival_rate: Annotated[float | None, values.option(values.number, "X")] = None,
    service_time: Annotated[float, values.option(values.number, "X")] = 1,
    format: Format = None,
    output: Output = None,
) -> None:
    """Solve an M/M/m queue exactly, and show each approximation with its error.

    Example: morphq queue -m 8 --rho 75%

    Parameters
    ----------
    m
        Servers, from 1 to 10,000,000. Need not be whole.
    rho
        Utilization of each server, below 1 (100%). Give this or --arrival-rate.
    arrival_rate
        Customers in one unit of time.
    service_time
        Mean service time, in any unit. The times printed are in that unit.
    """
    format = choose_format(format, output)
    checks.servers(m)
    checks.real("--service-time", service_time, 1e-100, 1e100)
    if rho is not None and arrival_rate is None:
        rho = checks.real("--rho", rho, 0)
        load, traffic = _product(rho, m), {"rho": rho}
    elif arrival_rate is not None and rho is None:
        load = _product(checks.real("--arrival-rate", arrival_rate, 0), service_time)
        traffic = {"load": float(load)}
    else:
        raise ValueError("give exactly one of --rho and --arrival-rate")
    _refuse_if_unstable(m, load)
    rho = float(float(load) / m if rho is None else rho)

    fields: dict[str, Any] = {
        "servers": m,
        "utilization": rho,
        "load": float(load),
        "arrival_rate": float(load / Decimal(repr(service_time))),
        "service_time": float(service_time),
        "erlang_b": queues.erlang_b(m, **traffic),
        "erlang_c": queues.erlang_c(m, **traffic),
        "waiting_time": queues.waiting_time(m, **traffic, service_time=service_time),
        "residence_time": queues.residence_time(m, **traffic, service_time=service_time),
        "queue_length": queues.queue_length(m, **traffic),
        "in_system": queues.in_system(m, **traffic),
        "throughput": queues.throughput(m, **traffic, service_time=service_time),
        "morphing_factor": queues.morphing_factor(m, rho),
    }
    for model in _APPROXIMATIONS:
        holds = model != "schwartz" or rho < schwartz_reach(m) * (1 - 1e-15)
        fields[f"{model}_residence_time"] = (
            service_time * queues.stretch(m, rho, model) if holds else None
        )
        fields[f"{model}_error"] = queues.model_error(m, rho, model) if holds else None
    emit(_queue_table(fields) if format == "table" else record(fields, format), output)


def _queue_table(fields: dict[str, Any]) -> Iterator[str]:
    yield "M/M/{servers:.12g} at utilization {utilization:.12g} ".format(**fields)
    yield "(arrival rate {arrival_rate:.12g}, service time {service_time:.12g})\n\n".format(
        **fields
    )
    yield from table([(name, f"{fields[key]:.6g}") for key, name in _MEASURES.items()])
    rows = [
        ("Model", "Residence time", "Error"),
        ("erlang", f"{fields['residence_time']:.6g}", "exact"),
    ]
    for model in _APPROXIMATIONS:
        time, error = fields[f"{model}_residence_time"], fields[f"{model}_error"]
        if time is None:
            rows.append((model, "-", "does not hold at this load"))
        else:
            side = " low" if error > 0 else " high" if error < 0 else ""
            rows.append((model, f"{time:.6g}", f"{100 * abs(error):.4g}%{side}"))
    yield "\n"
    yield from table(rows)


def simulate(
    *,
    m: Servers,
    rho: Annotated[float, values.option(values.share, "X")],
    customers: Annotated[int, values.option(values.number, "N")] = 1_000_000,
    seed: Annotated[int, values.option(values.number, "N")] = 0,
    compare: bool = False,
    format: Format = None,
    output: Output = None,
) -> None:
    """Simulate an M/M/m queue: the mean residence time, in service times, with a 95% interval.

    Example: morphq simulate -m 10 --rho 0.9 --compare

    Parameters
    ----------
    m
        Servers: a whole number from 1 to 10,000,000.
    rho
        Utilization of each server, from 1e-6 and below 1 (100%).
    customers
        How many to count, after a warm-up: from 10 to 100,000,000.
    seed
        Seed of the random numbers.
    compare
        Also run m parallel queues and one fast queue, on the same customers.
    """
    format = choose_format(format, output)
    m = checks.whole("m", m, 1, limits.SERVERS)
    _refuse_if_unstable(m, _product(checks.real("--rho", rho, 0), m))
    fields: dict[str, Any] = {"servers": m, "utilization": rho, "seed": seed}
    rows = [("Model", "Residence time", "95% interval", "Exact")]
    for model in SYSTEMS if compare else ("erlang",):
        with progress_bar(f"Simulating {model}") as progress:
            run = queues.simulate(m, rho, model, customers=customers, seed=seed, progress=progress)
        exact, prefix = queues.stretch(m, rho, model), "" if model == "erlang" else f"{model}_"
        fields |= {prefix + key: value for key, value in (asdict(run) | {"exact": exact}).items()}
        rows.append(
            (
                model,
                f"{run.residence_time:.6g}",
                f"{run.ci_low:.6g} to {run.ci_high:.6g}",
                f"{exact:.6g}",
            )
        )
    heading = f"M/M/{m} at utilization {rho:.12g}: {customers:,} customers, seed {seed}\n\n"
    emit([heading, *table(rows)] if format == "table" else record(fields, format), output)
