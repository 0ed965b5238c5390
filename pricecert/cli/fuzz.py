import shlex
from dataclasses import asdict, dataclass
from itertools import chain
from typing import TYPE_CHECKING, Annotated, Any

import typer

from pricecert.answers.words import counted
from pricecert.cli.ending import give_verdict
from pricecert.cli.options import Json, Optimistic, WorkerOptions, as_typed
from pricecert.cli.outcome import check_output
from pricecert.cli.terminal import progress, say_json, tell
from pricecert.judging.judgement import DEFAULT_TOLERANCE, read_tolerance
from pricecert.reading.values import exact
from verifier.errors import InputError
from verifier.model.numbers import number_text

if TYPE_CHECKING:
    from pricecert.judging.fuzzing.examining import Judge
    from pricecert.judging.fuzzing.generating import Plan
    from pricecert.judging.fuzzing.hunt import Hunt, Search

Text = str | None
_NO_PROOF = "This is a test, and no proof that the solver is right."


def _search_option(metavar: str, text: str, **limits: Any) -> Any:
    return typer.Option(metavar=metavar, help=text, rich_help_panel="Which instances", **limits)


@dataclass(frozen=True)
class SearchOptions:
    examples: Annotated[
        int | None, _search_option("N", "How many instances to try: 400, or 40 of the family large.", min=1)
    ] = None
    seed: Annotated[int, _search_option("S", "The same seed repeats a run.")] = 0
    family: Annotated[
        str, _search_option("F", "all, continuous (no fixed valuations), dominant (diagonally) or large.")
    ] = "all"
    max_agents: Annotated[
        int | None, _search_option("N", "By default most have up to 6 agents, and a few 30 to 200.", min=1, max=200)
    ] = None


@dataclass(frozen=True)
class JudgeOptions:
    target: Annotated[str, typer.Option(metavar="T", help="What the solver gives: probabilities or best-price.")] = (
        "probabilities"
    )
    optimistic: Optimistic = False
    tolerance: Annotated[str, typer.Option(metavar="T", help="Absolute for probabilities, relative for revenue.")] = (
        DEFAULT_TOLERANCE
    )
    timeout: Annotated[float, typer.Option(metavar="SECONDS", help="A longer call counts as a hang.")] = 5.0


def run(
    search: SearchOptions,
    judging: JudgeOptions,
    workers: WorkerOptions,
    solver: Annotated[
        Text,
        typer.Argument(metavar="FILE.py:FUNCTION", help="Takes (instance, price), or for best-price (instance)."),
    ] = None,
    command: Annotated[
        Text, typer.Option(metavar="CMD", help="Or a program in any language, which reads and writes JSON lines.")
    ] = None,
    export: Annotated[Text, typer.Option(metavar="FILE", help="Or run no solver, and write certified cases.")] = None,
    save: Annotated[Text, typer.Option(metavar="FILE", help="Where a failing instance goes.")] = None,
    replay: Annotated[
        Text, typer.Option(metavar="FILE", help="Try only this instance, and show what the solver prints.")
    ] = None,
    price: Annotated[Text, typer.Option(metavar="P", help="With --replay: try only this price.")] = None,
    as_json: Json = False,
) -> int:
    """Hunt for an instance on which your solver is wrong. This runs your code. A pass is no proof."""
    from pricecert.api.instance import load
    from pricecert.judging.fuzzing.examining import Judge, read_target
    from pricecert.judging.fuzzing.generating import Plan
    from pricecert.judging.fuzzing.hunt import Search
    from pricecert.judging.fuzzing.output import Refutation, save_instance
    from proofs_checks.strategies import read_family

    if [solver, command, export].count(None) != 2:
        raise InputError("give one of FILE.py:FUNCTION, --command and --export")
    subject = "the function" if command is None else "the program"
    judge = Judge(judging.optimistic, read_tolerance(judging.tolerance), read_target(judging.target), subject)
    plan = Plan(**asdict(search))
    if price is not None and (replay is None or judge.target == "best-price"):
        raise InputError("--price goes with --replay, for the target probabilities")
    if export is not None:
        if save is not None or replay is not None or workers != WorkerOptions():
            raise InputError("--export runs no solver, so --save, --replay, --jobs and --scheduler do not go with it")
        return _export(export, plan, judge, as_json)
    hunt, needs = _hunt(solver, command, judge, judging.timeout, save), "price"
    if replay is None:
        with progress("Fuzzing") as update:
            with workers.workers() as executor:
                found = hunt.search(plan, executor, update)
            if found.finding is not None:
                update("shrinking a failure")
                found.finding, needs = hunt.reduce(found.finding, read_family(plan.family))
        counts = {"examples": len(found.passed) + bool(found.finding), "seed": search.seed}
    else:
        if save is not None or search != SearchOptions():
            raise InputError("--replay tries one instance, so the options of a search do not go with it")
        instance, at = load(replay), None if price is None else exact(price, "--price")
        found, counts = Search([len(instance)], hunt.replay(instance, at, show_output=True)), {"examples": 1}
    if (finding := found.finding) is None:
        return _passed(found, replay or _described(len(found.passed), plan), counts, as_json)

    file = replay or save_instance(finding.instance, save)
    words = as_typed(vars(search), SearchOptions) if needs == "run" else ["--replay", file]
    if needs == "price" and finding.price is not None and (replay is None or price is not None):
        words += ["--price", number_text(finding.price)]
    named = [solver] if solver is not None else ["--command", str(command)]
    again = shlex.join(["pricecert", "fuzz", *named, *words, *as_typed(vars(judging), JudgeOptions)])
    report = Refutation(finding, judge.optimistic, needs, file, again)
    return give_verdict(report.to_dict() | counts, str(report), as_json)


def _hunt(solver: Text, command: Text, judge: "Judge", seconds: float, save: Text) -> "Hunt":
    from pricecert.judging.fuzzing.hunt import Hunt
    from pricecert.judging.fuzzing.solvers import Function, Program

    if not 0 < seconds <= 1_000_000:
        raise InputError("--timeout must be a positive number of seconds, at most 1,000,000")
    if solver is None:
        program = Program.parse(command or "")
        check_output(save, *program.words)
        return Hunt(program, judge, seconds)
    function = Function.parse(solver, judge.target == "best-price")
    check_output(save, str(function.source))
    return Hunt(function, judge, seconds)


def _export(path: str, plan: "Plan", judge: "Judge", as_json: bool) -> int:
    from pricecert.judging.fuzzing.output import export

    check_output(path)
    with progress("Exporting") as update:
        instances = chain.from_iterable(chain(plan.small(), plan.large()))
        count, cases = export(path, instances, judge, plan.total, update)
    if as_json:
        say_json({"verdict": "verified", "file": path, "cases": cases, "examples": count, "seed": plan.seed})
    else:
        tell(f"Wrote {counted(cases, 'certified case')} on {_described(count, plan)} to {path}.")
    return 0


def _described(count: int, plan: "Plan") -> str:
    return f"{counted(count, 'instance')} (family {plan.family}, seed {plan.seed})"


def _passed(search: "Search", tried: str, counts: dict[str, int], as_json: bool) -> int:
    most = max(search.passed)
    reason = f"no fault found on {tried}. {_NO_PROOF}"
    if search.too_slow:
        reason += (
            f" It was too slow for some large instances, so the largest that passed has {counted(most, 'agent')}; "
            "with --max-agents 200, a time-out on those is a finding."
        )
    fields = {"verdict": "passed", "reason": reason, "most_agents": most, "too_slow": search.too_slow}
    return give_verdict(fields | counts, f"Passed: {reason}", as_json)
