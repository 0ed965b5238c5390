"""Prices for many groups: the gap that whole processes prove, with the check, and how long they take."""

import json
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from time import monotonic

import numpy as np
import pandas as pd
from scipy.sparse import coo_array

from benchmarks import networks
from benchmarks.bounds import Row
from benchmarks.processes import apart, run_python

COLUMNS = ("Network", "Groups", "Influence", "Time limit, s", "Gap", "Boxes", "Processor, s", "Clock, s")
# The number of groups, the influence on the average agent as a multiple of the mean width, and the time limit.
CASES = ((2, 0.5, None), (3, 0.5, None), (5, 0.5, None), (10, 0.5, None), (5, 2, 60))
PERSONAL_COLUMNS = ("Network", "Side", "Influence", "Gap", "Gain over one price", "Processor, s", "`solve`, s")


def write(ties: Callable[[], coo_array], count: int, influence: float, edges: Path, agents: Path) -> None:
    """All ties weigh the same. The groups are of equal size, by mean value."""
    matrix = ties()
    drawn = networks.with_valuations(matrix)
    weight = float(f"{influence * (drawn.high - drawn.low).mean() * matrix.shape[0] / matrix.nnz:.3g}")
    pd.DataFrame({"source": matrix.row, "target": matrix.col, "weight": weight}).to_csv(edges, index=False)
    ranks = np.argsort(np.argsort(drawn.low + drawn.high, kind="stable"))
    groups = [f"g{group}" for group in ranks * count // len(ranks)]
    pd.DataFrame({"low": drawn.low, "high": drawn.high, "group": groups}).to_csv(agents, index_label="id")


def rows(name: str, ties: Callable[[], coo_array]) -> Iterator[Row]:
    for count, influence, limit in CASES:
        with TemporaryDirectory() as folder:
            edges, agents = Path(folder, "edges.csv"), Path(folder, "agents.csv")
            apart(write, ties, count, influence, edges, agents)
            began, timed = monotonic(), ("--time-limit", limit) if limit else ()
            run = run_python(
                "-m", "pricecert", "groups", edges, "--agents", agents, "--epsilon", 0.01, *timed, "--json"
            )
        found, clock = json.loads(run.output), monotonic() - began
        gap = 1 - Fraction(found["revenue"]) / Fraction(found["revenue_bound"])
        figures = f"{float(gap):.2%}", f"{found['boxes']:,}", f"{run.seconds:.1f}", f"{clock:.1f}"
        yield name, str(count), str(influence), str(limit or ""), *figures


def personal_rows(name: str, ties: Callable[[], coo_array], optimistic: bool) -> Iterator[Row]:
    """`--personal` also solves for one price, to give its gain."""
    for influence in (0.5, 2) if optimistic else (0.5, 2, 8):
        with TemporaryDirectory() as folder:
            edges, agents = Path(folder, "edges.csv"), Path(folder, "agents.csv")
            apart(write, ties, 1, influence, edges, agents)
            given = edges, "--agents", agents, "--json", *(["--optimistic"] if optimistic else [])
            run, one = (
                run_python("-m", "pricecert", "groups", *given, "--personal"),
                run_python("-m", "pricecert", "solve", *given),
            )
        found = json.loads(run.output)
        gain = Fraction(found["gain"]) / Fraction(found["one_price_revenue_bound"])
        figures = (
            f"{float(Fraction(found['epsilon'])):.2g}",
            f"{float(gain):.0%}",
            f"{run.seconds:.1f}",
            f"{one.seconds:.1f}",
        )
        yield name, "optimistic" if optimistic else "pessimistic", str(influence), *figures
