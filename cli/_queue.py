"""``morphq queue`` and ``morphq simulate``."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Annotated, Any

from .. import queues
from .._common import checks, limits
from .._common.commands import options, parsing
from .._common.limits import schwartz_reach
from .._common.numerics.simulated_queues import SYSTEMS
from ._output import Format, Output, choose_format, emit, record, table
from ._terminal import progress_bar
from ._traffic import load_at, load_from, stable_load

Servers = Annotated[Any, options.option(parsing.number, "M", "-m", "--servers")]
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


def queue(
    *,
    m: Servers,
    rho: Annotated[float | None, options.option(parsing.share, "X")] = None,
    load: Annotated[float | None, options.option(parsing.number, "X")] = None,
    arrival_rate: Annotated[Any, options.option(parsing.rate, "RATE")] = None,
    service_time: Annotated[Any, options.option(parsing.duration, "TIME")] = None,
    format: Format = None,
    output: Output = None,
) -> None:
    """Solve an M/M/m queue exactly, and show each approximation with its error.

    Example: morphq queue -m 14 --arrival-rate 100/30min --service-time 3min

    Parameters
    ----------
    m
        Servers, from 1 to 10,000,000. Need not be whole.
    rho
        Utilization of each server, below 1 (100%). Give this, --load or --arrival-rate.
    load
        Offered load, in erlangs: the arrival rate times the service time.
    arrival_rate
        Such as 1600/s, 200/h or 100/30min; or a bare number, for one unit of time.
    service_time
        Mean service time, such as 12ms or 3min; or a bare number, by default 1. The times and
        rates printed are in its unit.
    """
    format = choose_format(format, output)
    checks.servers(m)
    service, unit = service_time or parsing.Duration(1)
    checks.real("--service-time", service, 1e-100, 1e100)
    if [rho, load, arrival_rate].count(None) != 2:
        raise ValueError("give exactly one of --rho, --load and --arrival-rate")
    if rho is not None:
        offered, traffic = load_at(m, rho), {"rho": rho}
    else:
        offered = load_from(m, arrival_rate, service_time) if load is None else stable_load(m, load)
        traffic = {"load": float(offered)}
    rho = float(float(offered) / m if rho is None else rho)

    fields: dict[str, Any] = {
        "servers": m,
        "utilization": rho,
        "load": float(offered),
        "arrival_rate": float(offered / parsing.exact(service)),
        "service_time": float(service),
        "erlang_b": queues.erlang_b(m, **traffic),
        "erlang_c": queues.erlang_c(m, **traffic),
        "waiting_time": queues.waiting_time(m, **traffic, service_time=service),
        "residence_time": queues.residence_time(m, **traffic, service_time=service),
        "queue_length": queues.queue_length(m, **traffic),
        "in_system": queues.in_system(m, **traffic),
        "throughput": queues.throughput(m, **traffic, service_time=service),
        "morphing_factor": queues.morphing_factor(m, rho),
    }
    for model in _APPROXIMATIONS:
        holds = model != "schwartz" or rho < schwartz_reach(m) * (1 - 1e-15)
        fields[f"{model}_residence_time"] = (
            service * queues.stretch(m, rho, model) if holds else None
        )
        fields[f"{model}_error"] = queues.model_error(m, rho, model) if holds else None
    if unit:
        fields["time_unit"] = unit
    emit(_queue_table(fields) if format == "table" else record(fields, format), output)


def _queue_table(fields: dict[str, Any]) -> Iterator[str]:
    unit = fields.get("time_unit")
    of_time, of_rate = (f" {unit}", f"/{unit}") if unit else ("", "")
    units = {"waiting_time": of_time, "residence_time": of_time, "throughput": of_rate}
    yield f"M/M/{fields['servers']:.12g} at utilization {fields['utilization']:.12g} "
    yield f"(arrival rate {fields['arrival_rate']:.12g}{of_rate}, "
    yield f"service time {fields['service_time']:.12g}{of_time})\n\n"
    yield from table(
        [(name, f"{fields[key]:.6g}{units.get(key, '')}") for key, name in _MEASURES.items()]
    )
    rows = [
        ("Model", "Residence time", "Error"),
        ("erlang", f"{fields['residence_time']:.6g}{of_time}", "exact"),
    ]
    for model in _APPROXIMATIONS:
        time, error = fields[f"{model}_residence_time"], fields[f"{model}_error"]
        if time is None:
            rows.append((model, "-", "does not hold at this load"))
        else:
            side = " low" if error > 0 else " high" if error < 0 else ""
            rows.append((model, f"{time:.6g}{of_time}", f"{100 * abs(error):.4g}%{side}"))
    yield "\n"
    yield from table(rows)


def simulate(
    *,
    m: Servers,
    rho: Annotated[float, options.option(parsing.share, "X")],
    customers: Annotated[int, options.option(parsing.number, "N")] = 1_000_000,
    seed: Annotated[int, options.option(parsing.number, "N")] = 0,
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
    load_at(m, rho)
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
