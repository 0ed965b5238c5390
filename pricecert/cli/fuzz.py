import shlex
from dataclasses import dataclass
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pricecert.cli.options import Json, Optimistic, WorkerOptions
from pricecert.cli.outcome import EXIT_CODES, check_output
from pricecert.cli.terminal import progress, say, say_json
from pricecert.judging.tolerance import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.values import exact
from pricecert.report.phrases import counted
from verifier.errors import InputError
from verifier.numbers import number_text

if TYPE_CHECKING:
    from pricecert.judging.fuzzing.hunt import Hunt
    from pricecert.judging.fuzzing.judging import Finding


@dataclass(frozen=True)
class SearchOptions:
    examples: Annotated[int, typer.Option(metavar="N", min=1, help="How many instances to try.")] = 400
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed repeats a run.")] = 0
    family: Annotated[
        str, typer.Option(metavar="F", help="all, continuous (no fixed valuations) or dominant (diagonally).")
    ] = "all"
    max_agents: Annotated[int, typer.Option(metavar="N", min=1, max=50, help="The largest instance.")] = 6


@dataclass(frozen=True)
class JudgeOptions:
    optimistic: Optimistic = False
    tolerance: Annotated[str, typer.Option(metavar="T", help="How far a probability may be off.")] = DEFAULT_TOLERANCE
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="A longer call counts as a hang.")] = 5.0


def run(
    solver: Annotated[
        str, typer.Argument(metavar="FILE.py:FUNCTION", help="Takes (instance, price); gives probabilities.")
    ],
    search: SearchOptions,
    judging: JudgeOptions,
    workers: WorkerOptions,
    save: Annotated[str | None, typer.Option(metavar="FILE", help="Where a failing instance goes.")] = None,
    replay: Annotated[
        str | None, typer.Option(metavar="FILE", help="Try only this instance, and show what the solver prints.")
    ] = None,
    price: Annotated[str | None, typer.Option(metavar="P", help="With --replay: try only this price.")] = None,
    as_json: Json = False,
) -> int:
    """Hunt for an instance on which your solver is wrong. This runs the code in FILE.py."""
    from pricecert.api.instance import load
    from pricecert.judging.fuzzing.reporting import Report, save_instance

    hunt = _hunt(solver, search, judging)
    check_output(save, str(hunt.target.source))
    if replay is None:
        if price is not None:
            raise InputError("--price goes with --replay")
        passed, finding, needs = _search(hunt, search, workers)
        counts = {"examples": passed + bool(finding), "seed": search.seed}
    else:
        if save is not None or search != SearchOptions():
            raise InputError("--replay tries one instance, so the options of a search do not go with it")
        finding = hunt.replay(load(replay), None if price is None else exact(price, "--price"), show_output=True)
        needs, counts = "price", {"examples": 1}
    if finding is None:
        tried = replay or f"{counted(counts['examples'], 'instance')} (family {search.family}, seed {search.seed})"
        return _print({"verdict": "passed"} | counts, f"Passed: no fault found on {tried}.", as_json)

    file = replay or save_instance(finding.instance, save)
    words = _changed(search) if needs == "run" else ["--replay", file]
    if needs == "price" and (replay is None or price is not None):
        words += ["--price", number_text(finding.price)]
    report = Report(finding, needs, file, shlex.join(["pricecert", "fuzz", solver, *words, *_changed(judging)]))
    return _print(report.to_dict() | counts, str(report), as_json)


def _hunt(solver: str, search: SearchOptions, judging: JudgeOptions) -> "Hunt":
    from pricecert.judging.fuzzing.hunt import Hunt
    from pricecert.judging.fuzzing.isolation import Target
    from pricecert.judging.fuzzing.judging import Judge

    if not 0 < judging.timeout <= 1_000_000:
        raise InputError("--timeout must be a positive number of seconds, at most 1,000,000")
    judge = Judge(judging.optimistic, read_tolerance(judging.tolerance))
    family: Any = search.family  # the strategy refuses an unknown one
    return Hunt(Target.parse(solver), judge, family, judging.timeout)


def _search(hunt: "Hunt", search: SearchOptions, workers: WorkerOptions) -> tuple[int, "Finding | None", str]:
    from pricecert.judging.fuzzing.generating import batches
    from pricecert.testing import instances

    generated = batches(instances(hunt.family, max_agents=search.max_agents), search.examples, search.seed)
    with progress("Fuzzing") as update:
        with workers.workers() as executor:
            passed, finding = hunt.search(generated, executor, update)
        if finding is None:
            return passed, None, ""
        update("shrinking a failure")
        return passed, *hunt.reduce(finding)


def _changed(options: SearchOptions | JudgeOptions) -> list[str]:
    """The words that give those options which are not at their defaults."""
    words = []
    for name, value in vars(options).items():
        if value != getattr(type(options), name):
            words += [f"--{name.replace('_', '-')}", *([] if value is True else [str(value)])]
    return words


def _print(fields: dict[str, Any], text: str, as_json: bool) -> int:
    if as_json:
        say_json(fields)
    else:
        say(text)
    return EXIT_CODES[fields["verdict"]]
