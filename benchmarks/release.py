"""This checkout beside an earlier release, whose source comes from git. Each job is a whole process."""

import compileall
import io
import json
import os
import subprocess
import tarfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from scipy.sparse import coo_array

from algorithms.sweep import certificates
from benchmarks import guess, networks
from benchmarks.bounds import Row, write_network
from benchmarks.exact import attached
from benchmarks.processes import Run, apart, run_python

RELEASE = "028b47f"
COLUMNS = ("Work", f"Release {RELEASE}", "Ours", "Release ÷ ours")
_CHECKOUT = Path(__file__).resolve().parent.parent
_PACKAGES = ("pricecert", "algorithms", "verifier")
_SOLVE = "import pricecert, sys; pricecert.solve(pricecert.load(sys.argv[1]), method='exact')"

Weights = Callable[[], coo_array]


def rows(page: tuple[str, Weights] | None, runs: int) -> Iterator[Row]:
    """The row for a page needs a network, with its name. Only the short jobs are run more than once."""
    with comparison() as beside:
        yield beside.check_of_a_curve("z3", 100)
        yield beside.check_of_a_curve("sympy", 200)
        yield beside.karate(runs)
        yield beside.two_solves(300)
        if page:
            yield beside.page(*page)
        yield beside.bounds(100_000, runs)
        yield beside.bounds(1_000_000, 1)


@contextmanager
def comparison() -> Iterator["Comparison"]:
    archive = subprocess.run(["git", "archive", RELEASE, *_PACKAGES], cwd=_CHECKOUT, capture_output=True, check=True)
    with TemporaryDirectory() as folder:
        sources = Path(folder, "release"), _CHECKOUT
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            files.extractall(sources[0], filter="data")
        for source in sources:
            for package in _PACKAGES:
                compileall.compile_dir(source / package, quiet=1)  # as an installation does
        yield Comparison(sources, Path(folder))


@dataclass(frozen=True)
class Comparison:
    """`sources` are the release and the checkout. `folder` takes the inputs and outputs."""

    sources: tuple[Path, Path]
    folder: Path

    def check_of_a_curve(self, engine: str, agents: int) -> Row:
        apart(_write_curve, agents, saved := self.folder / "curve.cert")
        return self._timed(f"{engine}, the whole curve of {agents} agents", 1, "verify", saved, "--engine", engine)

    def karate(self, runs: int) -> Row:
        words = "solve", _CHECKOUT / "examples" / "karate.json", "--engine", "all"
        return self._timed("The karate club with `--engine all`", runs, *words)

    def page(self, name: str, weights: Weights) -> Row:
        edges, agents = self._network(weights)
        return self._timed(f"The page of {name}", 1, "report", edges, "--agents", agents, "-o", self.folder / "a.html")

    def bounds(self, size: int, runs: int) -> Row:
        edges, agents = self._network(partial(networks.generated, size, 10 * size))
        baseline = median(run_python(guess.__file__, edges, agents).seconds for _ in range(runs))
        old, new = self._medians(runs, "solve", edges, "--agents", agents, "--method", "bounds")
        cells = (
            f"{run.seconds:.1f} s, {run.seconds / baseline:.1f} times the guess, {run.peak_bytes / 1e6:,.0f} MB"
            for run in (old, new)
        )
        return f"Bounds on {size:,} agents", *cells, f"{old.seconds / new.seconds:.1f}"

    def two_solves(self, agents: int) -> Row:
        """By the clock, so it needs two idle cores. Nothing limits BLAS threads from outside."""
        (network := self.folder / "network.json").write_text(json.dumps(attached(agents).to_dict()))
        unlimited = {key: value for key, value in os.environ.items() if not key.endswith("_NUM_THREADS")}

        def seconds(source: Path, solves: int) -> float:
            solve = partial(run_python, "-c", _SOLVE, environment=_importing(source, unlimited))
            started = time.perf_counter()
            with ThreadPoolExecutor(solves) as threads:
                list(threads.map(solve, [network] * solves))
            return time.perf_counter() - started

        old, new = ((seconds(source, 1), seconds(source, 2)) for source in self.sources)
        cells = (f"{two:.1f} s, {two / one:.1f} times one alone" for one, two in (old, new))
        return f"Two exact solves of {agents} agents at once", *cells, f"{old[1] / new[1]:.1f}"

    def _network(self, weights: Weights) -> tuple[Path, Path]:
        files = self.folder / "edges.csv", self.folder / "agents.csv"
        apart(write_network, weights, *files)
        return files

    def _timed(self, work: str, runs: int, *words: object) -> Row:
        old, new = (run.seconds for run in self._medians(runs, *words))
        return work, f"{old:.1f} s", f"{new:.1f} s", f"{old / new:.1f}"

    def _medians(self, runs: int, *words: object) -> list[Run]:
        """Each source's middle run. They take turns, so that a change in the machine's load meets both."""
        environments = [_importing(source, dict(os.environ)) for source in self.sources]
        turns = [
            [run_python("-m", "pricecert", *words, environment=each) for each in environments] for _ in range(runs)
        ]
        return [sorted(side, key=lambda run: run.seconds)[runs // 2] for side in zip(*turns, strict=True)]


def _importing(source: Path, environment: dict[str, str]) -> dict[str, str]:
    """Python would otherwise look in the current folder first."""
    return environment | {"PYTHONPATH": str(source), "PYTHONSAFEPATH": "1"}


def _write_curve(agents: int, path: Path) -> None:
    certificates.curve(attached(agents)).save(path)
