"""The bounds method beside the guess of `guess.py`: what a proof costs, and how often the guess is wrong."""

import json
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from scipy.sparse import coo_array

import pricecert
from benchmarks import guess, networks
from benchmarks.processes import apart, run_python

MISS = 1e-4
MEAN_INFLOWS, SEEDS = (1, 2, 4, 8), range(5)
SPEED_COLUMNS = ("Network", "Ours, s", "Guess, s", "Ours ÷ guess", "Peak, MB", "Certificate, MB")
MISS_COLUMNS = ("Network", "Agents", "Runs", f"Missed by more than {MISS:.2%}", "Worst miss")

Row = tuple[str, ...]


def scaled_file(path: Path, undirected: bool, scale: float) -> coo_array:
    return networks.times(networks.from_file(path, undirected), scale)


def write_network(weights: Callable[[], coo_array], edges: Path, agents: Path) -> None:
    networks.with_valuations(weights()).write(edges, agents)


def speed(name: str, weights: Callable[[], coo_array], runs: int) -> Row:
    """Medians of whole processes that start from two CSV files. One more run saves the certificate."""
    with TemporaryDirectory() as folder:
        edges, agents, saved = (Path(folder, file) for file in ("edges.csv", "agents.csv", "best.cert"))
        apart(write_network, weights, edges, agents)
        solve = "-m", "pricecert", "solve", edges, "--agents", agents, "--method", "bounds", "--json"
        proved = json.loads(run_python(*solve, "--certificate", saved).output)
        ours, theirs = zip(
            *((run_python(*solve), run_python(guess.__file__, edges, agents)) for _ in range(runs)), strict=True
        )
        size = saved.stat().st_size
    if proved["widened"] or float(theirs[0].output.split()[1]) > Fraction(proved["revenue_bound"]) * (1 + 1e-9):
        raise ArithmeticError(f"{name}: the gap is open or the guess is above the bound, so the times mean nothing")
    proof, baseline = (median(run.seconds for run in side) for side in (ours, theirs))
    peak = max(run.peak_bytes for run in ours)
    return (
        name,
        f"{proof:.1f}",
        f"{baseline:.1f}",
        f"{proof / baseline:.1f}",
        f"{peak / 1e6:,.0f}",
        f"{size / 1e6:,.0f}",
    )


def misses(path: Path, undirected: bool) -> Row:
    weights = networks.from_file(path, undirected)
    found = list(_shortfalls(weights))
    missed = sum(miss > MISS for miss in found)
    return path.name, f"{weights.shape[0]:,}", str(len(found)), str(missed), f"{max(0, *found):.3%}"


def _shortfalls(weights: coo_array) -> Iterator[float]:
    """How much less the guess earns than our price is proved to, as a share."""
    for inflow, seed in product(MEAN_INFLOWS, SEEDS):
        network = networks.with_valuations(networks.times(weights, inflow * weights.shape[0] / weights.sum()), seed)
        instance = pricecert.Instance.from_arrays(network.low, network.high, network.weights)
        _, guessed = guess.best_guess(network.low, network.high, network.weights.T.tocsr())
        yield 1 - guessed / float(pricecert.solve(instance, method="bounds").guaranteed_revenue)
