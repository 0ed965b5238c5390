"""A fuzz run: search, shrink, and confirm in a fresh process."""

import time
from collections import deque
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, Future
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial

from pricecert.api.instance import Instance
from pricecert.api.workers import collect, submit
from pricecert.judging.fuzzing.examining import Finding, Judge
from pricecert.judging.fuzzing.generating import Plan
from pricecert.judging.fuzzing.replies import Ask, Failure, Reply
from pricecert.judging.fuzzing.shrinking import OutOfTime, smallest
from pricecert.judging.fuzzing.solvers import Function, Isolated, Program
from proofs_checks.strategies import Family, in_family
from verifier.errors import Undecided
from verifier.format.progress import Progress
from verifier.smt.prover import patience

SHRINK_SECONDS = 20.0
LARGE_TIMEOUTS = 6  # large instances that nobody asked for may take as long as this many time-outs in all
_BATCHES_AHEAD = 64
_CALLS_AN_AGENT = 12  # at most: the probe prices around its two breakpoints and its jump

Batch = list[Instance]
Tried = tuple[list[int], Finding | None]  # the sizes of the instances that passed, and the finding after them


@dataclass
class Search:
    """`too_slow` says that large instances were left out, since the solver took too long on them."""

    passed: list[int] = field(default_factory=list)
    finding: Finding | None = None
    too_slow: bool = False


@dataclass(frozen=True)
class Hunt:
    """`seconds` is the limit for each call of the solver."""

    solver: Function | Program
    judge: Judge
    seconds: float

    def search(self, plan: Plan, executor: Executor | None, progress: Progress) -> Search:
        """Up to the first finding, which does not depend on the executor."""
        search = Search()

        def follow(results: Iterable[Tried]) -> None:
            for sizes, search.finding in results:
                search.passed += sizes
                if search.finding:
                    return
                progress(f"{len(search.passed):,} instances passed", len(search.passed) / plan.total)

        with Isolated(self.solver, self.seconds) as solver:
            solver.start()  # here, since a solver that cannot start is the user's to mend, not a lost worker

            def tried(batches: Iterable[Batch]) -> Iterable[Tried]:
                if executor is not None:
                    return self._spread(batches, executor)
                return (self._try(solver, [instance]) for batch in batches for instance in batch)

            follow(tried(plan.small()))
            if search.finding is None and plan.insists:
                follow(tried(plan.large()))
            elif search.finding is None:
                patient = self._while_quick(solver)
                try:
                    follow(self._try(patient, batch) for batch in plan.large())
                except OutOfTime:
                    search.too_slow = True
        return search

    def replay(self, instance: Instance, price: Fraction | None, *, show_output: bool = False) -> Finding | None:
        """In a fresh process, at one price or at all the probe prices."""
        with Isolated(self.solver, self.seconds, show_output=show_output) as solver:
            return self.judge.examine(solver, instance, None if price is None else [price])

    def reduce(self, finding: Finding, family: Family) -> tuple[Finding, str]:
        """The smallest finding that recurs in a fresh process, and what it needs in order to recur.

        That is its "price" alone, all the prices of its "instance", or the whole "run" up to it.
        """
        with Isolated(self.solver, self.seconds) as solver:
            ask = partial(self._impatiently, solver) if finding.failure.kind == "timeout" else solver
            least = smallest(finding, self.judge, ask, partial(in_family, family=family), SHRINK_SECONDS)
        for candidate in [finding] if least is finding else [least, finding]:
            if again := self.replay(candidate.instance, candidate.price):
                return again, "price"
            if candidate.price is not None and (again := self.replay(candidate.instance, None)):
                return again, "instance"
        if finding.failure.kind == "timeout":  # a busy machine, as likely as a fault
            raise Undecided(f"one call took over {self.seconds:g} s, but not when repeated; raise --timeout")
        return finding, "run"

    def _try(self, ask: Ask, batch: Batch) -> Tried:
        sizes: list[int] = []
        for instance in batch:
            if finding := self.judge.examine(ask, instance):
                return sizes, finding
            sizes.append(len(instance))
        return sizes, None

    def _spread(self, batches: Iterable[Batch], executor: Executor) -> Iterator[Tried]:
        """The results in the order of the batches. Each is awaited for as long as all its calls may take."""
        pending: deque[tuple[Future[Tried], float]] = deque()
        for batch in batches:
            calls = _CALLS_AN_AGENT * sum(map(len, batch))
            pending.append((submit(executor, self._try_alone, batch), patience(calls * self.seconds)))
            while pending and (pending[0][0].done() or len(pending) >= _BATCHES_AHEAD):
                yield collect(*pending.popleft())
        while pending:
            yield collect(*pending.popleft())

    def _try_alone(self, batch: Batch) -> Tried:
        with Isolated(self.solver, self.seconds) as solver:
            return self._try(solver, batch)

    def _while_quick(self, solver: Isolated) -> Ask:
        """A solver may be right and still take exponential time, so here a slow one only ends the search."""
        left = LARGE_TIMEOUTS * self.seconds

        def ask(instance: Instance, price: Fraction | None) -> Reply | Failure:
            nonlocal left
            if left <= 0:
                raise OutOfTime
            started, outcome = time.monotonic(), solver(instance, price)
            left -= time.monotonic() - started
            if isinstance(outcome, Failure) and outcome.kind == "timeout":
                raise OutOfTime
            return outcome

        return ask

    def _impatiently(self, solver: Isolated, instance: Instance, price: Fraction | None) -> Reply | Failure:
        """While shrinking a hang we wait less for each call. A trivial request first lets a program start up."""
        if not solver.is_running:
            warm_up = solver(Instance.build([(0, 1)]), None if price is None else Fraction(2))
            if isinstance(warm_up, Failure) and warm_up.kind == "timeout":
                raise OutOfTime
        return solver(instance, price, self.seconds / 10)
