"""Runs each measurement in a process of its own, and prints the table."""

import multiprocessing
import resource
import sys
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Annotated

import typer

import pricecert
from benchmarks import bounds, exact, networks

_EXACT_AGENTS, _SMT_AGENTS = 600, 150
_SCALES = (0.02, 0.2)
Row = tuple[str, float, str, float | None]  # the work, our seconds, the baseline, its seconds


def bounds_rows(scale: float, path: str | None = None, undirected: bool = False) -> list[Row]:
    network = (
        networks.from_file(path, scale, undirected=undirected) if path else networks.generated(100_000, 10**6, scale)
    )
    both = bounds.compare(network)
    return [(f"bounds: {network.name}", both.ours.seconds, "float grid", both.baseline.seconds)]


def million_rows() -> list[Row]:
    tenth, whole = (run.building_seconds + run.seconds for run in bounds.scaling())
    return [("bounds: 1,000,000 agents", whole, "a tenth of the size", tenth)]


def curve_rows(scale: float = 1, path: str | None = None, undirected: bool = False) -> list[Row]:
    instance = exact.from_file(path, scale, undirected) if path else exact.attached(500)
    curve = exact.solve_and_check(instance)
    work = f"{len(instance)} agents" + (f", scale {scale}" if path else "")
    return [
        (f"exact curve: {work}", curve.solve_seconds, "FLINT per event", exact.flint_seconds(curve.facts)),
        (
            f"exact check: {work}, {curve.certificate_bytes / 1e6:.0f} MB",
            curve.check_seconds,
            "our solve",
            curve.solve_seconds,
        ),
    ]


def z3_rows(scale: float = 1, path: str | None = None, undirected: bool = False) -> list[Row]:
    instance = exact.from_file(path, scale, undirected) if path else exact.attached(100)
    work = f"z3: {len(instance)} agents" + (f", scale {scale}" if path else "")
    return [(work, exact.solve_and_check(instance, "z3").check_seconds, "", None)]


def _measured(job: Callable[..., list[Row]], *arguments: object) -> tuple[list[Row], int]:
    rows = job(*arguments)
    return rows, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (1 if sys.platform == "darwin" else 1024)


def _jobs(path: str | None, scales: list[float], undirected: bool) -> list[tuple[str, Callable[..., list[Row]], tuple]]:
    if path is None:
        generated = [("bounds", bounds_rows, (scale,)) for scale in scales]
        return [*generated, ("million", million_rows, ()), ("exact", curve_rows, ()), ("z3", z3_rows, ())]
    size = len(pricecert.load(path, valuation=(0, 1), undirected=undirected))
    kinds = [("bounds", bounds_rows, size), ("exact", curve_rows, _EXACT_AGENTS), ("z3", z3_rows, _SMT_AGENTS)]
    return [(name, job, (scale, path, undirected)) for name, job, most in kinds if size <= most for scale in scales]


def main(
    path: Annotated[str | None, typer.Argument(metavar="[FILE]", help="A network; valuations are drawn.")] = None,
    scale: Annotated[list[float] | None, typer.Option(help="Weights' factor; by default 0.02 and 0.2.")] = None,
    undirected: Annotated[bool, typer.Option("--undirected", help="Each edge of FILE works both ways.")] = False,
    only: Annotated[list[str] | None, typer.Option(help="bounds, million, exact or z3.")] = None,
) -> None:
    """Print a table of processor seconds, their ratio, and the peak memory of each measurement's process."""
    jobs = [job for job in _jobs(path, scale or list(_SCALES), undirected) if not only or job[0] in only]
    if not jobs:
        raise typer.BadParameter("no benchmark of that name suits this network", param_hint="--only")
    print("| Work | Ours, s | Baseline | Baseline, s | Baseline ÷ ours | Peak, MB |\n|---|---|---|---|---|---|")
    for _, job, arguments in jobs:
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            rows, peak = process.submit(_measured, job, *arguments).result()
        for work, ours, baseline, theirs in rows:
            against = " | " if theirs is None else f"{theirs:.2f} | {theirs / ours:.3g}"
            print(f"| {work} | {ours:.2f} | {baseline} | {against} | {peak / 1e6:,.0f} |", flush=True)
