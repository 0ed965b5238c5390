"""What raw survey answers cost against uniform values, on the same network. The answers are synthetic."""

import json
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import numpy as np
import pandas as pd
from scipy.sparse import coo_array

from benchmarks import networks
from benchmarks.bounds import Row
from benchmarks.processes import apart, run_python

COLUMNS = ("Network", "Side", "Survey, s", "Uniform, s", "Survey ÷ uniform", "Peak, MB")
SEGMENTS, ANSWERS, GAP = 5, 200, "1e-4"


def write_files(weights: Callable[[], coo_array], folder: Path) -> None:
    """A segment's answers are log-normal around 3, 4, 5, 6 or 7, in cents."""
    network, random = networks.with_valuations(weights()), np.random.default_rng(0)
    network.write(folder / "edges.csv", folder / "intervals.csv")
    segments = np.array([f"segment{k}" for k in range(SEGMENTS)])
    pd.DataFrame({"group": random.choice(segments, len(network.low))}).to_csv(folder / "segments.csv", index_label="id")
    values = random.lognormal(np.log(3 + np.arange(SEGMENTS)).repeat(ANSWERS), 0.45).round(2)
    pd.DataFrame({"group": segments.repeat(ANSWERS), "value": values}).to_csv(folder / "survey.csv", index=False)


def _solve(runs: int, *words: object) -> tuple[float, int]:
    """The median seconds and the peak bytes of whole processes."""
    done = [
        run_python("-m", "pricecert", "solve", *words, "--method", "bounds", "--gap", GAP, "--json")
        for _ in range(runs)
    ]
    if json.loads(done[0].output)["widened"]:
        raise ArithmeticError("the gap is open, so the time means nothing")
    return median(run.seconds for run in done), max(run.peak_bytes for run in done)


def rows(name: str, weights: Callable[[], coo_array], runs: int) -> Iterator[Row]:
    with TemporaryDirectory() as temporary:
        apart(write_files, weights, folder := Path(temporary))
        for side, flags in ("pessimistic", []), ("optimistic", ["--optimistic"]):
            start = runs, folder / "edges.csv", *flags, "--agents"
            uniform, _ = _solve(*start, folder / "intervals.csv")
            seconds, peak = _solve(*start, folder / "segments.csv", "--survey", folder / "survey.csv")
            yield name, side, f"{seconds:.1f}", f"{uniform:.1f}", f"{seconds / uniform:.1f}", f"{peak / 1e6:,.0f}"
