"""`python -m benchmarks.coq [FACEBOOK SLASHDOT]`: the Coq checker beside the exact engine, in processor seconds.

Each time covers reading a saved certificate and checking it. `--engine coq` runs both checks, so it takes their sum.
"""

import sys
import tempfile
import warnings
from collections.abc import Callable, Iterator
from fractions import Fraction
from math import exp
from pathlib import Path
from time import process_time

import pricecert
from algorithms.bounds.certificates import best_price
from algorithms.optimum.certificates import optimum
from algorithms.sweep.certificates import curve, point
from benchmarks import exact, networks
from verifier.check import sizes_of, verify
from verifier.coq import estimate
from verifier.coq.hinting import find_hints
from verifier.coq.kernel import prove
from verifier.format.certificate import Certificate
from verifier.model.distribution import Distribution
from verifier.model.instance import Instance

SCALES = (0.02, 0.2)


def chain(size: int = 3000) -> Instance:
    """Below the price 1 the first agent buys, and then each agent brings in the next."""
    values = [(Fraction(1), Fraction(2))] + [(Fraction(0), Fraction(1, 10))] * (size - 1)
    return Instance.build(values, [(i, i + 1, Fraction(1)) for i in range(size - 1)])


def generated(long_weights: bool, size: int = 100_000) -> Instance:
    """It is read from two CSV files, as a user's would be."""
    with tempfile.TemporaryDirectory() as folder:
        edges, agents = Path(folder, "edges.csv"), Path(folder, "agents.csv")
        networks.with_valuations(networks.generated(size, 10 * size, long_weights=long_weights)).write(edges, agents)
        with warnings.catch_warnings(action="ignore"):
            return pricecert.load(edges, agents=agents)


def with_segments(instance: Instance, width: Fraction | int) -> Instance:
    """Five synthetic segments. Each has 200 bands of this width, one every tenth, that are likeliest around 3 to 7."""

    def segment(peak: int) -> Distribution:
        counts = [1 + round(60 * exp(-(((k / 10 - peak) / 3) ** 2))) for k in range(200)]
        bands = [(Fraction(k, 10), Fraction(k, 10) + width, count) for k, count in enumerate(counts)]
        return Distribution.mixture(f"around {peak}", bands)

    segments = [segment(peak) for peak in range(3, 8)]
    return instance.with_distributions([segments[agent % 5] for agent in range(len(instance))])


def certificates(facebook: str = "", slashdot: str = "") -> Iterator[tuple[str, Certificate]]:
    yield "curve, 500 agents", curve(exact.attached(500))
    yield "bounds, a chain of 3,000 agents", best_price(chain(), False)
    yield "point, the same chain", point(chain(), False, Fraction(1))
    for scale in SCALES if facebook else ():
        instance = exact.from_file(facebook, scale, undirected=True)
        yield f"bounds, Facebook, scale {scale}", best_price(instance, False)
        yield f"optimum, Facebook, scale {scale}", optimum(instance)
    for scale in SCALES if slashdot else ():
        yield f"bounds, Slashdot, scale {scale}", best_price(exact.from_file(slashdot, scale, undirected=False), False)
    for digits, long_weights in ("3-digit", False), ("17-digit", True):
        yield f"bounds, 100,000 agents, {digits} weights", best_price(generated(long_weights), False)
    for name, width in ("answers", 0), ("bands", Fraction(1, 10)):
        surveyed = with_segments(generated(long_weights=False), width)
        yield f"bounds, 100,000 agents, 5 segments of 200 {name}", best_price(surveyed, False, Fraction(1, 10**4))


def seconds(check: Callable[[Path], object], path: Path) -> float:
    started = process_time()
    check(path)
    return process_time() - started


def by_coq(path: Path) -> object:
    with path.open("rb") as lines:
        return prove(path.name, lines, find_hints)


def by_exact(path: Path) -> object:
    return verify(Certificate.open(path))


def print_times(named: Iterator[tuple[str, Certificate]]) -> None:
    print("| Certificate | MB | Coq checker, s | Its estimate, s | Exact engine, s |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "benchmark.cert"
        for name, certificate in named:
            certificate.save(path)
            expected = sum(estimate.seconds(sizes_of(certificate)))
            times = f"{seconds(by_coq, path):.1f} | {expected:.1f} | {seconds(by_exact, path):.1f}"
            print(f"| {name} | {path.stat().st_size / 1e6:.0f} | {times} |", flush=True)


def main(arguments: list[str]) -> None:
    print_times(certificates(*arguments))


if __name__ == "__main__":
    main(sys.argv[1:])
