"""`python -m benchmarks.coq [FACEBOOK SLASHDOT]`: the Coq checker beside the exact engine, in processor seconds.

Each time covers reading a saved certificate and checking it. `--engine coq` runs both checks, so it takes their sum.
"""

import sys
import tempfile
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from time import process_time

import pricecert
from benchmarks import exact
from verifier.certificate import Certificate
from verifier.check import verify
from verifier.coq.guide import Guide
from verifier.coq.kernel import proved
from verifier.instance import Instance

SCALES = (0.02, 0.2)


def chain(size: int = 3000) -> Instance:
    """Below the price 1 the first agent buys, and then each agent brings in the next."""
    values = [(Fraction(1), Fraction(2))] + [(Fraction(0), Fraction(1, 10))] * (size - 1)
    return Instance.build(values, [(i, i + 1, Fraction(1)) for i in range(size - 1)])


def questions(facebook: str | None = None, slashdot: str | None = None) -> Iterator[tuple[str, Instance, str]]:
    yield "curve, 500 agents", exact.attached(500), "exact"
    yield "bounds, a chain of 3,000 agents", chain(), "bounds"
    for scale in SCALES if facebook else ():
        instance = exact.from_file(str(facebook), scale, undirected=True)
        yield from ((f"{method}, Facebook, scale {scale}", instance, method) for method in ("bounds", "optimum"))
    for scale in SCALES if slashdot else ():
        yield f"bounds, Slashdot, scale {scale}", exact.from_file(str(slashdot), scale, undirected=False), "bounds"


def seconds(check: Callable[[Path], object], path: Path) -> float:
    started = process_time()
    check(path)
    return process_time() - started


def by_coq(path: Path) -> object:
    with path.open("rb") as lines:
        return proved(lines, Guide(path.name))


def by_exact(path: Path) -> object:
    return verify(Certificate.open(path))


def main(arguments: list[str]) -> None:
    print("| Certificate | MB | Coq checker, s | Exact engine, s |\n|---|---|---|---|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "benchmark.cert"
        for name, instance, method in questions(*arguments):
            pricecert.solve(instance, method=method).save(path)
            times = f"{seconds(by_coq, path):.1f} | {seconds(by_exact, path):.1f}"
            print(f"| {name} | {path.stat().st_size / 1e6:.0f} | {times} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
