"""The exact sweep beside one FLINT solve for each event, its check, and the exact optimum as a whole process.

Times are processor seconds. `python -m benchmarks.exact [FILE]` prints the rows for whole processes.
"""

import random
from dataclasses import dataclass
from fractions import Fraction
from pathlib import Path
from tempfile import TemporaryDirectory
from time import process_time
from typing import Annotated

import networkx
import typer

import pricecert
from algorithms.sweep import certificates
from algorithms.sweep.linear import solve_with_flint
from algorithms.sweep.market import Market
from benchmarks.processes import run_python
from verifier.check import verify
from verifier.kinds.sweep.facts import CurveFacts
from verifier.model.instance import Instance
from verifier.model.numbers import decimal_text


@dataclass(frozen=True)
class Curve:
    solve_seconds: float
    check_seconds: float
    certificate_bytes: int
    facts: CurveFacts


def with_three_digits(size: int, influences: list[tuple[int, int, Fraction]], seed: int = 0) -> Instance:
    """Synthetic valuations: lows from 0.00 to 5.00 and widths from 1.00 to 9.99."""
    draw = random.Random(seed)
    lows = [Fraction(draw.randint(0, 500), 100) for _ in range(size)]
    return Instance.build([(low, low + Fraction(draw.randint(100, 999), 100)) for low in lows], influences)


def attached(size: int, seed: int = 0) -> Instance:
    """Preferential attachment with 8 influences on an agent on average, each from 0.001 to 0.200."""
    draw, graph = random.Random(seed), networkx.barabasi_albert_graph(size, 4, seed).to_directed()
    return with_three_digits(size, [(a, b, Fraction(draw.randint(1, 200), 1000)) for a, b in graph.edges], seed)


def from_file(path: str, scale: float, undirected: bool) -> Instance:
    read = pricecert.load(path, valuation=(0, 1), scale=scale, undirected=undirected)
    return with_three_digits(len(read), list(read.influences()))


def solve_and_check(instance: Instance) -> Curve:
    started = process_time()
    certificate = certificates.curve(instance)
    size = sum(map(len, certificate.records.lines()))
    solved = process_time()
    facts = verify(certificate).facts_of(CurveFacts)
    return Curve(solved - started, process_time() - solved, size, facts)


def flint_seconds(facts: CurveFacts) -> float:
    """The solves alone, on the working sets of a known curve: less than any sweep built on them would take."""
    market, started = Market(facts.setting), process_time()
    for piece in facts.segments[2:-1:2]:
        solve_with_flint(market, {i: market.rate[i] for i, state in enumerate(piece.structure) if state == "W"})
    return process_time() - started


def whole_process(instance: Instance, command: str, *options: str) -> tuple[float, int]:
    """The processor seconds and peak bytes of a command that reads two CSV files, solves, checks and prints."""
    with TemporaryDirectory() as folder:
        edges, agents = Path(folder, "edges.csv"), Path(folder, "agents.csv")
        ties = (f"{source},{target},{decimal_text(weight)}" for source, target, weight in instance.influences())
        edges.write_text("\n".join(["source,target,weight", *ties]))
        values = enumerate(zip(map(decimal_text, instance.low), map(decimal_text, instance.high), strict=True))
        agents.write_text("\n".join(["id,low,high", *(f"{i},{low},{high}" for i, (low, high) in values)]))
        run = run_python("-m", "pricecert", command, str(edges), "--agents", str(agents), *options)
    return run.seconds, run.peak_bytes


def main(
    path: Annotated[str | None, typer.Argument(metavar="[FILE]", help="A network; valuations are drawn.")] = None,
    undirected: Annotated[bool, typer.Option("--undirected", help="Each edge of FILE works both ways.")] = False,
) -> None:
    """Time the exact optimum and one exact equilibrium, by default on 10,000 agents by preferential attachment."""
    if path:
        networks = {f"{Path(path).name}, scale {scale}": from_file(path, scale, undirected) for scale in (0.02, 0.2)}
    else:
        networks = {"10,000 agents, preferential attachment": attached(10_000)}
    jobs = {
        "exact optimum": ("solve", "--method", "optimum"),
        "exact equilibrium at 4": ("equilibrium", "--method", "exact", "--price", "4"),
    }
    print("| Work | Ours, s | Peak, MB |\n|---|---|---|")
    for name, instance in networks.items():
        for work, words in jobs.items():
            seconds, peak = whole_process(instance, *words)
            print(f"| {work}: {name} | {seconds:.1f} | {peak / 1e6:,.0f} |", flush=True)


if __name__ == "__main__":
    typer.run(main)
