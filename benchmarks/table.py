"""The rows that can be measured, by name."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from benchmarks import bounds, coq, coq_kinds, exact, groups, networks, price_lists, release, surveys
from benchmarks.bounds import Row
from benchmarks.processes import apart

_SCALES = (0.02, 0.2)
_GENERATED = {
    "bounds": ("100,000 agents", 100_000, False),
    "digits": ("100,000 agents, 17-digit weights", 100_000, True),
    "million": ("1,000,000 agents", 1_000_000, False),
}
_CURVE_AGENTS = 500
_CURVE_COLUMNS = ("Whole curve", "Ours, s", "FLINT for each event, s", "Its exact check, s", "Certificate, MB")


def _print(columns: Row, rows: Iterable[Row]) -> None:
    print(f"| {' | '.join(columns)} |\n{'|---' * len(columns)}|")
    for row in rows:
        print(f"| {' | '.join(row)} |", flush=True)
    print()


def _curve(path: Path | None, undirected: bool, scale: float) -> Row:
    instance = exact.from_file(str(path), scale, undirected) if path else exact.attached(_CURVE_AGENTS)
    curve = exact.solve_and_check(instance)
    name = f"{path.name}, scale {scale}" if path else f"{_CURVE_AGENTS} agents"
    seconds = curve.solve_seconds, exact.flint_seconds(curve.facts), curve.check_seconds
    return name, *(f"{each:.1f}" for each in seconds), f"{curve.certificate_bytes / 1e6:.0f}"


def _tables(path: Path | None, scales: list[float], undirected: bool, runs: int) -> dict[str, Callable[[], None]]:
    """Nothing is measured until its table is printed."""

    def curves() -> Iterator[Row]:
        return (apart(_curve, path, undirected, scale) for scale in (scales if path else scales[:1]))

    def speeds(name: str) -> Iterator[Row]:
        for scale in scales if path else ():
            yield bounds.speed(
                f"{path.name}, scale {scale}", partial(bounds.scaled_file, path, undirected, scale), runs
            )
        if not path:
            label, size, long = _GENERATED[name]
            yield bounds.speed(label, partial(networks.generated, size, 10 * size, long_weights=long), runs)

    def survey_rows() -> Iterator[Row]:
        for scale in scales if path else ():
            yield from surveys.rows(
                f"{path.name}, scale {scale}", partial(bounds.scaled_file, path, undirected, scale), runs
            )
        if not path:
            label, size, _ = _GENERATED["bounds"]
            yield from surveys.rows(label, partial(networks.generated, size, 10 * size), runs)

    def list_rows() -> Iterator[Row]:
        for scale in scales if path else ():
            weights = partial(bounds.scaled_file, path, undirected, scale)
            yield from price_lists.rows(f"{path.name}, scale {scale}", weights)
        if not path:
            yield from price_lists.rows("100,000 agents", partial(networks.generated, 100_000, 10**6))

    def release_rows() -> Iterator[Row]:
        if not path:
            return release.rows(None, runs)
        weights = partial(bounds.scaled_file, path, undirected, scales[-1])
        return release.rows((f"{path.name}, scale {scales[-1]}", weights), runs)

    def personal_rows() -> Iterator[Row]:
        if path:
            return groups.personal_rows(path.name, partial(networks.from_file, path, undirected), optimistic=False)
        return groups.personal_rows("100,000 agents", partial(networks.generated, 100_000, 10**6), optimistic=True)

    def group_rows() -> Iterator[Row]:
        ties = partial(networks.from_file, path, undirected) if path else partial(networks.generated, 1_000, 20_000)
        yield from groups.rows(path.name if path else "1,000 agents", ties)

    tables = {
        name: partial(_print, bounds.SPEED_COLUMNS, speeds(name)) for name in (["bounds"] if path else _GENERATED)
    }
    if path:
        tables["misses"] = lambda: _print(bounds.MISS_COLUMNS, [bounds.misses(path, undirected)])
    return tables | {
        "survey": partial(_print, surveys.COLUMNS, survey_rows()),
        "lists": partial(_print, price_lists.COLUMNS, list_rows()),
        "groups": partial(_print, groups.COLUMNS, group_rows()),
        "personal": partial(_print, groups.PERSONAL_COLUMNS, personal_rows()),
        "optimum": partial(exact.main, path and str(path), undirected),
        "exact": partial(_print, _CURVE_COLUMNS, curves()),
        "release": partial(_print, release.COLUMNS, release_rows()),
        "coq": partial(coq.main, [str(path)] if path else []),
        **({} if path else {"coq-kinds": coq_kinds.main}),
    }


def main(
    path: Annotated[Path | None, typer.Argument(metavar="[FILE]", help="A network; valuations are drawn.")] = None,
    scale: Annotated[list[float] | None, typer.Option(help="Factor for FILE's weights; 0.02 and 0.2 if none.")] = None,
    undirected: Annotated[bool, typer.Option("--undirected", help="Each edge of FILE works both ways.")] = False,
    only: Annotated[list[str] | None, typer.Option(help="A table's name; see docs/benchmarks.md.")] = None,
    runs: Annotated[int, typer.Option(min=1, help="How often to run each process of the bounds tables.")] = 3,
) -> None:
    """Print tables of processor seconds. With FILE and no --only, just those of the bounds method."""
    tables = _tables(path, scale or list(_SCALES), undirected, runs)
    if not tables.keys() >= set(only or ()):
        raise typer.BadParameter(f"choose from {', '.join(tables)}", param_hint="--only")
    for name in only or (["bounds", "misses"] if path else tables):
        tables[name]()
