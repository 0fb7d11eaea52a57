"""The simulation against Ciw, and the cost of Erlang C as m grows.

Run: python benchmarks/queues.py
"""

from functools import partial

import ciw
import numpy as np
from measure import machine, timed, verdict

from morphq import queues

SERVERS, RHO = 10, 0.8


def run_ciw(customers: int) -> None:
    network = ciw.create_network(
        arrival_distributions=[ciw.dists.Exponential(SERVERS * RHO)],
        service_distributions=[ciw.dists.Exponential(1)],
        number_of_servers=[SERVERS],
    )
    ciw.seed(0)
    ciw.Simulation(network).simulate_until_max_customers(customers)


if __name__ == "__main__":
    print(machine())
    ours = 5e6 / timed(lambda: queues.simulate(SERVERS, RHO, customers=5_000_000), 3)[0]
    theirs = 5e4 / timed(lambda: run_ciw(50_000), 3)[0]
    verdict("million customers a second", ours / 1e6, 1, True)
    verdict("morphq / Ciw", ours / theirs, 30, True)

    loads = np.linspace(0, 1, 100_000)
    for m in (10, 10**4, 10**7):
        seconds = timed(partial(queues.erlang_c, m, rho=loads))[0]
        print(f"Erlang C at m = {m:,}: {1e9 * seconds / len(loads):.0f} ns a value")
